/* The items of one kind as a list whose selection is the document's. A row's position is its item's
 * index, and the row's object says nothing more. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_ITEM_MODEL (weber_item_model_get_type())
G_DECLARE_FINAL_TYPE(WeberItemModel, weber_item_model, WEBER, ITEM_MODEL, GObject)

GtkSelectionModel *weber_item_model_new(WeberDocument *document, WeberKind kind);
