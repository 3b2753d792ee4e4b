/* The panel in which solvers are ticked, set up and started. */
#pragma once

#include "compare/comparison.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_SOLVER_LIST (weber_solver_list_get_type())
G_DECLARE_FINAL_TYPE(WeberSolverList, weber_solver_list, WEBER, SOLVER_LIST, GtkBox)

void weber_solver_list_open(WeberSolverList *self, WeberComparison *comparison);
