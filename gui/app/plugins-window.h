/* The list of plugins: where each came from, which were skipped and why, and a switch for each. */
#pragma once

#include "app/application.h"

#define WEBER_TYPE_PLUGINS_WINDOW (weber_plugins_window_get_type())
G_DECLARE_FINAL_TYPE(WeberPluginsWindow, weber_plugins_window, WEBER, PLUGINS_WINDOW, AdwWindow)

void weber_plugins_window_show(WeberApplication *application, GtkWindow *parent);
