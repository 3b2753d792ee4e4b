/* The commands on a sheet, as the actions "table.…". */
#pragma once

#include "tables/cell-grid.h"

/* Gives the actions to `view`, which holds `grid`, and keeps them enabled as they apply. */
void weber_table_actions_install(GtkWidget *view, WeberSheet *sheet, WeberCellGrid *grid);
