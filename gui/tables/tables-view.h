/* The Tables view: a list of the site's tables, and one of them to edit. */
#pragma once

#include "document/document.h"
#include "sheets/vocabulary.h"

#include <adwaita.h>

#define WEBER_TYPE_TABLES_VIEW (weber_tables_view_get_type())
G_DECLARE_FINAL_TYPE(WeberTablesView, weber_tables_view, WEBER, TABLES_VIEW, AdwBin)

GtkWidget *weber_tables_view_new(WeberDocument *document);

/* Shows the table with this weber_table_id(). */
void weber_tables_view_show(WeberTablesView *self, const char *id);
