/* The least sum of several tables over an axis that they share, as blocks of min-plus products:
 *
 *   result[x₁]…[xₖ] = min over v of Σ term[v][some of the x]
 *
 * Some axes are taken as the rows of a matrix and some as its columns, such that no term varies
 * with both. For each value of the other axes, the terms then add up to a left and a right matrix.
 * Where no such split exists, the left matrix has one row. */
#pragma once

#include "kernel/loops.h"

#include <weber/plugin.h>

#define MOST_AXES 44

/* The most rows, columns and depth of a block: two panels of this size fit a second-level cache. */
#define BLOCK_SIDE 256

/* Below this many steps, a second thread costs more than it saves. */
#define LEAST_SHARED_STEPS 2e6

typedef guint64 Axes; /* a bit for each */

typedef struct {
  const void *cells;
  gsize depth_stride;
  gsize strides[MOST_AXES]; /* in cells; 0 on an axis with which it does not vary */
} Term;

typedef struct {
  guint depth;
  guint n_axes;
  guint sizes[MOST_AXES];
  Term *terms;
  guint n_terms;
  Axes rows, columns; /* several axes of either kind have at most BLOCK_SIDE values together */
} Contraction;

/* Who does the work, and where. */
typedef struct {
  WeberContext *context; /* may be NULL */
  const Loops *loops;
  guint n_workers; /* 1, or all the threads of the context */
  char *panels;    /* two for each worker */
  gsize panel_bytes;
} Crew;

/* Returns the bytes of a panel, for contractions up to this depth and this size of result. */
gsize contraction_panel_bytes(gsize depth, gsize cells, gsize cell_size);

/* Chooses the rows and the columns. Where it is all the same, later axes become columns. */
void contraction_split(Contraction *contraction);

/* Gives the strides of the result: it is dense, with the columns innermost and then the rows. */
void contraction_get_strides(const Contraction *contraction, gsize *strides);

/* Returns FALSE if the run stopped. */
gboolean contraction_run(const Contraction *contraction, const Crew *crew, void *result);

static inline gboolean axes_have(Axes axes, guint axis) { return axes >> axis & 1; }

static inline Axes term_axes(const Term *term, guint n_axes) {
  Axes axes = 0;
  for (guint axis = 0; axis < MIN(n_axes, MOST_AXES); axis++)
    axes |= (Axes)(term->strides[axis] != 0) << axis;
  return axes;
}

static inline gsize contraction_count(const Contraction *contraction, Axes axes) {
  gsize count = 1;
  for (guint axis = 0; axis < contraction->n_axes; axis++)
    count *= axes_have(axes, axis) ? contraction->sizes[axis] : 1;
  return count;
}
