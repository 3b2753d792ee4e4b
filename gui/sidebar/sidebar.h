/* The lists of objects, positions and scenarios beside the Map and the Graph. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_ITEM_LIST (weber_item_list_get_type())
G_DECLARE_FINAL_TYPE(WeberItemList, weber_item_list, WEBER, ITEM_LIST, GtkBox)

GtkWidget *weber_sidebar_new(WeberDocument *document);
