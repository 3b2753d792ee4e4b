/* The Map view: the site as a picture, with the tools that edit it. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

GtkWidget *weber_map_view_new(WeberDocument *document);
