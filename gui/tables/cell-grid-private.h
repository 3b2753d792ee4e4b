/* What the files of the cell grid share. */
#pragma once

#include "tables/cell-grid.h"
#include "widgets/value-entry.h"

#define WEBER_CELL_PADDING 10

struct _WeberCellGrid {
  GtkWidget parent_instance;
  WeberSheet *sheet;
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */

  /* The row numbers and the first column stay in place while the rest scroll. */
  int row_height;
  GArray *edges; /* of int: where each column starts, and where the last one ends */
  gboolean measured;
  gboolean revealing;

  GtkWidget *cursor; /* holds the focus, and tells a screen reader of its cell */
  WeberValueEntry *editor;
  GtkWidget *menu;
  gboolean editing;
  guint run_start; /* the column to which Enter returns after a run of Tabs, or WEBER_NONE */
  gboolean dragging, opening; /* what the press of the pointer has begun */
};

/* Returns where a cell is in the widget, which may be out of sight. */
GdkRectangle weber_cell_grid_locate(WeberCellGrid *self, WeberAddress cell);

/* The row is WEBER_NONE on the headings, and the column on the row numbers. Past the last of
 * either, it is their count. */
WeberAddress weber_cell_grid_pick(WeberCellGrid *self, double x, double y);

/* Returns a cell's text for people. The caller frees it. */
char *weber_cell_grid_dup_text(WeberCellGrid *self, WeberAddress cell);

void weber_cell_grid_remeasure(WeberCellGrid *self);
void weber_cell_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);
void weber_cell_grid_add_controllers(WeberCellGrid *self);
void weber_cell_grid_add_editor(WeberCellGrid *self);
void weber_cell_grid_close_editor(WeberCellGrid *self);

/* Move the cursor as Tab and Enter do. The first returns FALSE at the end of the table. */
gboolean weber_cell_grid_step_across(WeberCellGrid *self, gboolean forward);
void weber_cell_grid_step_down(WeberCellGrid *self, gboolean forward);
