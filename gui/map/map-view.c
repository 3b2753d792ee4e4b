#include "map/map-view.h"

#include <adwaita.h>

GtkWidget *weber_map_view_new(WeberDocument *document) { return adw_bin_new(); }
