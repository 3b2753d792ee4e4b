/* The live table of a comparison. Its rows' buttons use the actions "compare.stop", ".adopt",
 * ".save", ".show-sides", ".show-subgraph" and ".remove", each with the id of an entry.
 *
 * The signal `selection-changed` has no arguments. */
#pragma once

#include "compare/comparison.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_RESULT_TABLE (weber_result_table_get_type())
G_DECLARE_FINAL_TYPE(WeberResultTable, weber_result_table, WEBER, RESULT_TABLE, GtkBox)

void weber_result_table_open(WeberResultTable *self, WeberComparison *comparison);

/* Returns the ids of the selected entries. */
GArray *weber_result_table_get_selection(WeberResultTable *self);
