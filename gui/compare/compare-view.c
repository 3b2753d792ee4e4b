#include "compare/compare-view.h"

#include <adwaita.h>

GtkWidget *weber_compare_view_new(WeberDocument *document) { return adw_bin_new(); }
