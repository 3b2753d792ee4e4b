/* The inner loops, which are built for each vector width and for cells of float and of double. */
#pragma once

#include <glib.h>

/* Rows of a panel are padded to a multiple of this many cells. */
#define PANEL_ALIGNMENT 16

/* Where the entries of one term of a panel lie, counted in cells. */
typedef struct {
  const void *cells;
  gsize depth_stride;
  gsize stride;         /* along a row of the panel; 0 if the term is constant there */
  const gsize *offsets; /* in place of `stride`, unless NULL */
} Source;

/* Memory that will soon be read: `depth` runs of `bytes` each, `stride` bytes apart. */
typedef struct {
  const char *start;
  gsize stride, bytes;
} Lookahead;

/* One block of a min-plus product. Both panels have a row for each unit of depth. */
typedef struct {
  const void *left, *right;
  guint rows, columns, depth;
  void *product;
  gsize product_stride;
  gboolean continues; /* the product already holds the minimum over an earlier part of the depth */
  Lookahead ahead;
} Block;

/* The costs of an edge with one end on a given position, as weber_instance_get_edge_terms() gives
 * them. They are wanted for `count` positions of the other end. */
typedef struct {
  double weight, back_weight;
  const double *from, *to, *table;
  const guint *positions; /* NULL for all */
  guint count;
} EdgeRow;

typedef struct {
  gsize cell_size;

  /* Fills `depth` padded rows of `length` cells with the sum of the sources. */
  void (*pack)(void *panel, guint depth, guint length, const Source *sources, guint n_sources);
  void (*multiply)(const Block *block);

  /* Adds `count` cells that are `stride` apart to as many adjacent ones. */
  void (*add)(void *sums, const void *cells, gsize stride, gsize count);

  /* The same, to doubles. */
  void (*add_to_line)(double *line, const void *cells, gsize stride, guint count);
  void (*store_line)(void *cells, const double *line, guint count);

  void (*store_edge)(void *cells, const EdgeRow *row);
  void (*add_edge_to_line)(double *line, const EdgeRow *row);

  /* Lowers each entry of `line` to `base` plus the edge's cost, where that is less. */
  void (*relax_line)(double *line, double base, const EdgeRow *row);
} Loops;

static inline gsize panel_stride(gsize length) {
  return (length + PANEL_ALIGNMENT - 1) / PANEL_ALIGNMENT * PANEL_ALIGNMENT;
}

/* Returns the loops of the path in use. */
const Loops *loops_choose(gboolean single_precision);

extern const Loops loops_portable_float, loops_portable_double;
extern const Loops loops_avx2_float, loops_avx2_double;
extern const Loops loops_avx512_float, loops_avx512_double;
