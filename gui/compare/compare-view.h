/* The Compare view: several solvers on one site, with their results side by side. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

/* The view stops its runs when it is disposed of. */
GtkWidget *weber_compare_view_new(WeberDocument *document);
