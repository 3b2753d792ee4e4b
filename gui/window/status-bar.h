/* The line under the views: the cost, the saving, what is proven, and what is wrong. */
#pragma once

#include "document/solving.h"

#include <adwaita.h>

#define WEBER_TYPE_STATUS_BAR (weber_status_bar_get_type())
G_DECLARE_FINAL_TYPE(WeberStatusBar, weber_status_bar, WEBER, STATUS_BAR, AdwBin)

GtkWidget *weber_status_bar_new(WeberDocument *document, WeberSolving *solving);
