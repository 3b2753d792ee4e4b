/* Telling which table a sheet holds, by its name, its title and its headings. */
#pragma once

#include "sheets/mapping.h"

/* Appends to `mappings`, an array of WeberMapping, one for each of `grids`. A grid that holds no
 * table, or one that `mappings` had at the start, gets WEBER_TABLE_NONE. `site`, unless NULL, helps
 * to tell distances from flows. If two sheets of a file fit a table equally, the first takes it,
 * and the function fails with WEBER_ERROR_AMBIGUOUS after doing all its work. */
gboolean weber_recognise_tables(GArray *mappings, const GPtrArray *grids, const WeberSite *site,
                                GError **error);

/* Whether the grid is one that an export writes for people only. */
gboolean weber_grid_is_result(const WeberGrid *grid);
