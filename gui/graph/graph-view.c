#include "graph/graph-view.h"

#include <adwaita.h>

GtkWidget *weber_graph_view_new(WeberDocument *document) { return adw_bin_new(); }
