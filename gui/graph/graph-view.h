/* The Graph view: the objects and links, laid out automatically, and their structure. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

GtkWidget *weber_graph_view_new(WeberDocument *document);
