/* What a grid is read as: which table, where its heading is and what each column holds. */
#pragma once

#include "sheets/grid.h"
#include "sheets/vocabulary.h"

/* Plain data, which may be copied. It holds no reference to its grid. */
typedef struct {
  const WeberGrid *grid;
  WeberTable table;
  gboolean chart;     /* names run along the top and down one side */
  guint heading_row;  /* or WEBER_NONE */
  guint label_column; /* of a chart */
  guint value_column; /* its first, which lies before the labels if they stand among the values */

  /* Of a list, for each WeberColumn. */
  guint columns[WEBER_N_COLUMNS];    /* where it is, or WEBER_NONE */
  guint rivals[WEBER_N_COLUMNS];     /* a column that fits as well, or WEBER_NONE */
  gboolean guessed[WEBER_N_COLUMNS]; /* its heading is not a known word */
} WeberMapping;

/* Finds the layout, the heading and the columns of a grid that holds `table`. */
WeberMapping weber_mapping_guess(const WeberGrid *grid, WeberTable table);

/* These overrule the guess. The first two find again what follows from them. */
void weber_mapping_set_chart(WeberMapping *mapping, gboolean chart);
void weber_mapping_set_heading_row(WeberMapping *mapping, guint row);

/* WEBER_COLUMN_NONE makes `column` ignored, and WEBER_NONE leaves `meaning` without a column. */
void weber_mapping_assign(WeberMapping *mapping, WeberColumn meaning, guint column);

WeberColumn weber_mapping_meaning(const WeberMapping *mapping, guint column);

static inline gboolean weber_mapping_has(const WeberMapping *mapping, WeberColumn meaning) {
  return mapping->columns[meaning] != WEBER_NONE;
}

/* Returns the heading of a column, or "". */
const char *weber_mapping_heading(const WeberMapping *mapping, guint column);

/* Returns the first row below the heading. */
static inline guint weber_mapping_first_row(const WeberMapping *mapping) {
  return mapping->heading_row == WEBER_NONE ? 0 : mapping->heading_row + 1;
}

/* Returns a column that the table cannot do without and lacks, or WEBER_COLUMN_NONE. */
WeberColumn weber_mapping_find_missing(const WeberMapping *mapping);

/* Whether the first cells below the heading are mostly numbers, or signs that stand for them. */
gboolean weber_mapping_holds_numbers(const WeberMapping *mapping, guint column);

/* Whether one of the cells below the heading is `name`, letter case aside. */
gboolean weber_mapping_holds_name(const WeberMapping *mapping, guint column, const char *name);
