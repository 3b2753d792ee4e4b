/* The page of a window that has no site yet: new, open, import, recent files and the examples. */
#pragma once

#include <adwaita.h>

#define WEBER_TYPE_WELCOME (weber_welcome_get_type())
G_DECLARE_FINAL_TYPE(WeberWelcome, weber_welcome, WEBER, WELCOME, AdwBin)

GtkWidget *weber_welcome_new(GSettings *settings);
