/* One solver in the Compare view: a tick, and a form built from its plugin's description.
 *
 * Signals, without arguments: `toggled` for the tick, and `edited` for the parameters. */
#pragma once

#include "compare/comparison.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_SOLVER_ROW (weber_solver_row_get_type())
G_DECLARE_FINAL_TYPE(WeberSolverRow, weber_solver_row, WEBER, SOLVER_ROW, GtkListBoxRow)

WeberSolverRow *weber_solver_row_new(WeberSolver *solver, gboolean ticked);

/* Greys the row with `reason`, or with NULL lets it be ticked again. */
void weber_solver_row_set_reason(WeberSolverRow *self, const char *reason);
gboolean weber_solver_row_is_ticked(WeberSolverRow *self);
void weber_solver_row_toggle(WeberSolverRow *self);

/* Returns the solver with `options` and its own parameters. `variant` says how `options` differ
 * from the defaults. */
WeberContender weber_solver_row_get_contender(WeberSolverRow *self, const WeberOptions *options,
                                              const char *variant);

/* Solvers that apply come first, led by those ticked from the start, and then they go by name. */
int weber_solver_row_compare(GtkListBoxRow *first, GtkListBoxRow *second, gpointer unused);
