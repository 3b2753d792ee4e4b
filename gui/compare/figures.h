/* A comparison as the cells of a table and as a chart. No widgets. */
#pragma once

#include "compare/comparison.h"
#include "draw/chart.h"

typedef enum {
  WEBER_FIGURE_SOLVER,
  WEBER_FIGURE_STATUS,
  WEBER_FIGURE_COST,
  WEBER_FIGURE_BOUND,
  WEBER_FIGURE_EPSILON,
  WEBER_FIGURE_GAP,
  WEBER_FIGURE_TIME,
  WEBER_N_FIGURES,
} WeberFigure;

/* Return a column's heading, and a sentence that explains it or NULL. */
const char *weber_figure_heading(WeberFigure figure);
const char *weber_figure_help(WeberFigure figure);
char *weber_figure_text(WeberComparison *comparison, const WeberEntry *entry, WeberFigure figure);

/* Returns why a finished entry has no placement, or NULL. */
char *weber_entry_explain(const WeberEntry *entry);

/* Returns lines with the entry's title, parameters, seed and memory. */
char *weber_entry_details(const WeberEntry *entry);

/* Charts the entries that solved the same problem as the newest one. */
WeberChart *weber_comparison_chart(WeberComparison *comparison);
