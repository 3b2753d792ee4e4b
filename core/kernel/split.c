/* Choosing the rows and columns of a contraction. */
#include "kernel/contraction.h"

/* Rough costs in cycles. They are the same on every path, so that all add in the same order. */
#define COPY_COST 0.25   /* to pack a cell that lies next to the last one */
#define GATHER_COST 1.5  /* to pack any other */
#define ROW_COST 8.0     /* to start on a row of a term */
#define PRODUCT_COST 0.1 /* of one step, in full vectors */

/* A result up to this size is not worth a search. */
#define FEW_CELLS 64

typedef struct {
  const Contraction *contraction;
  Axes partners[MOST_AXES]; /* the axes that share a term with each */
} Splitter;

/* Adds the latest axes that fit a block and share no term with the other side. */
static Axes widen(const Splitter *splitter, Axes side, Axes other_side) {
  const Contraction *contraction = splitter->contraction;
  gsize count = contraction_count(contraction, side);
  for (guint axis = contraction->n_axes; axis-- > 0;) {
    if (!axes_have(side, axis) && !(splitter->partners[axis] & other_side) &&
        count * contraction->sizes[axis] <= BLOCK_SIDE) {
      side |= (Axes)1 << axis;
      count *= contraction->sizes[axis];
    }
  }
  return side;
}

static double packing_cost(const Contraction *contraction, Axes side) {
  const double length = (double)contraction_count(contraction, side);
  double cost = ROW_COST;
  for (guint i = 0; i < contraction->n_terms; i++) {
    const Term *term = &contraction->terms[i];
    gboolean varies = FALSE;
    gboolean adjacent = TRUE;
    gsize count = 1;
    for (guint axis = contraction->n_axes; axis-- > 0;) {
      if (axes_have(side, axis)) {
        varies |= term->strides[axis] != 0;
        adjacent &= term->strides[axis] == count;
        count *= contraction->sizes[axis];
      }
    }
    cost += varies ? ROW_COST + length * (adjacent ? COPY_COST : GATHER_COST) : 0;
  }
  return cost;
}

static double cost_of_step(const Contraction *contraction, Axes rows, Axes columns) {
  const double n_rows = (double)contraction_count(contraction, rows);
  const gsize n_columns = contraction_count(contraction, columns);
  return (packing_cost(contraction, rows) + packing_cost(contraction, columns) +
          PRODUCT_COST * n_rows * (double)panel_stride(n_columns)) /
         (n_rows * (double)n_columns);
}

static void consider(const Splitter *splitter, Axes rows, Axes columns, Contraction *best,
                     double *least) {
  columns = widen(splitter, columns, rows);
  rows = rows ? widen(splitter, rows, columns) : 0;
  const double cost = cost_of_step(best, rows, columns);
  if (cost < *least) {
    *least = cost;
    best->rows = rows;
    best->columns = columns;
  }
}

void contraction_split(Contraction *contraction) {
  const guint n_axes = contraction->n_axes;
  contraction->rows = 0;
  contraction->columns = ((Axes)1 << n_axes) - 1;
  if (contraction_count(contraction, contraction->columns) <= FEW_CELLS)
    return;

  Splitter splitter = {contraction, {0}};
  for (guint i = 0; i < contraction->n_terms; i++) {
    const Axes axes = term_axes(&contraction->terms[i], n_axes);
    for (guint axis = 0; axis < n_axes; axis++)
      splitter.partners[axis] |= (axes_have(axes, axis) ? axes : 0) | (Axes)1 << axis;
  }
  double least = G_MAXDOUBLE;
  for (guint column = n_axes; column-- > 0;) {
    consider(&splitter, 0, (Axes)1 << column, contraction, &least);
    for (guint row = n_axes; row-- > 0;)
      if (!axes_have(splitter.partners[column], row))
        consider(&splitter, (Axes)1 << row, (Axes)1 << column, contraction, &least);
  }
}

void contraction_get_strides(const Contraction *contraction, gsize *strides) {
  const Axes kinds[] = {contraction->columns, contraction->rows,
                        ~(contraction->columns | contraction->rows)};
  gsize stride = 1;
  for (gsize kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
    for (guint axis = contraction->n_axes; axis-- > 0;) {
      if (axes_have(kinds[kind], axis)) {
        strides[axis] = stride;
        stride *= contraction->sizes[axis];
      }
    }
  }
}
