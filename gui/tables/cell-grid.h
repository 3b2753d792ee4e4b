/* A sheet on the screen, worked like a spreadsheet. Only the cells in sight are drawn, however many
 * rows and columns there are. It goes in a scrolled window, under the actions of the Tables view.
 */
#pragma once

#include "tables/sheet.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_CELL_GRID (weber_cell_grid_get_type())
G_DECLARE_FINAL_TYPE(WeberCellGrid, weber_cell_grid, WEBER, CELL_GRID, GtkWidget)

WeberCellGrid *weber_cell_grid_new(WeberSheet *sheet, GMenuModel *menu);

/* Begins to edit the cursor's cell, with `typed` in place of its text unless that is NULL. */
void weber_cell_grid_edit(WeberCellGrid *self, const char *typed);
