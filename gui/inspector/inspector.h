/* The panel that shows and edits the selection, or the site's settings when nothing is selected. */
#pragma once

#include "document/document.h"

#include <adwaita.h>

#define WEBER_TYPE_INSPECTOR (weber_inspector_get_type())
G_DECLARE_FINAL_TYPE(WeberInspector, weber_inspector, WEBER, INSPECTOR, AdwBin)

/* Grabbing its focus goes to its first entry: a name, a weight or the site's title. */
GtkWidget *weber_inspector_new(WeberDocument *document);
