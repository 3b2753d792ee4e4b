/* The inner loops. LOOPS names this build of them. */
#include "kernel/loops.h"

#include "kernel/vector.h"

#include <math.h>

#define CACHE_LINE 64
#define MOST_RUNS 4
#define UNROLLED _Pragma("GCC unroll 8")

static void add_source(Cell *restrict row, guint length, const Source *source, gsize level) {
  const Cell *restrict cells = (const Cell *)source->cells + level * source->depth_stride;
  if (source->offsets) {
    for (guint i = 0; i < length; i++)
      row[i] += cells[source->offsets[i]];
  } else {
    for (guint i = 0; i < length; i++)
      row[i] += cells[i * source->stride];
  }
}

INLINE Vector sum_cells(Cell constant, const Cell *const *runs, guint count, gsize at,
                        guint lanes) {
  Vector sum = vector_of(constant);
  UNROLLED for (guint run = 0; run < count; run++) { sum += vector_load(runs[run] + at, lanes); }
  return sum;
}

/* Fills a panel with the sums of `count` sources of adjacent cells, and of those that are constant
 * along a row. `count` is a constant, so that the runs stay in registers. */
INLINE void pack_runs(Cell *row, guint depth, guint length, const Source *const *plain, guint count,
                      const Source *sources, guint n_sources) {
  for (gsize level = 0; level < depth; level++, row += panel_stride(length)) {
    const Cell *runs[MOST_RUNS];
    UNROLLED for (guint run = 0; run < count; run++) {
      runs[run] = (const Cell *)plain[run]->cells + level * plain[run]->depth_stride;
    }
    Cell constant = 0;
    for (guint i = 0; i < n_sources && count < n_sources; i++)
      if (sources[i].stride == 0)
        constant += ((const Cell *)sources[i].cells)[level * sources[i].depth_stride];
    gsize at = 0;
    for (; at + LANES <= length; at += LANES)
      *(Vector *)(row + at) = sum_cells(constant, runs, count, at, LANES);
    if (at < length)
      *(Vector *)(row + at) = sum_cells(constant, runs, count, at, (guint)(length - at));
  }
}

static void pack(void *panel, guint depth, guint length, const Source *sources, guint n_sources) {
  const Source *plain[MOST_RUNS];
  guint n_runs = 0;
  guint done = 0;
  for (; done < n_sources && n_runs < MOST_RUNS; done++) {
    if (sources[done].offsets || sources[done].stride > 1)
      break;
    if (sources[done].stride == 1)
      plain[n_runs++] = &sources[done];
  }
  if (n_runs == 0)
    pack_runs(panel, depth, length, plain, 0, sources, done);
  else if (n_runs == 1)
    pack_runs(panel, depth, length, plain, 1, sources, done);
  else if (n_runs == 2)
    pack_runs(panel, depth, length, plain, 2, sources, done);
  else if (n_runs == 3)
    pack_runs(panel, depth, length, plain, 3, sources, done);
  else
    pack_runs(panel, depth, length, plain, MOST_RUNS, sources, done);
  for (; done < n_sources; done++)
    for (gsize level = 0; level < depth; level++)
      add_source((Cell *)panel + level * panel_stride(length), length, &sources[done], level);
}

/* `rows` and `vectors` are constants, so that the tile lives in registers. While the arithmetic
 * runs, the memory is idle: each unit of depth fetches one line of what the next block will read.
 */
INLINE void multiply_tile(const Block *block, guint row, guint column, guint rows, guint vectors,
                          const char *ahead, gsize ahead_stride) {
  const gsize left_stride = panel_stride(block->rows);
  const gsize right_stride = panel_stride(block->columns);
  const gsize product_stride = block->product_stride;
  const guint columns_left = block->columns - column;
  const Cell *left = (const Cell *)block->left + row;
  const Cell *right = (const Cell *)block->right + column;
  Cell *product = (Cell *)block->product + row * product_stride + column;

  Vector least[TILE_ROWS][TILE_VECTORS];
  UNROLLED for (guint r = 0; r < rows; r++) {
    UNROLLED for (guint v = 0; v < vectors; v++) {
      const Cell *cells = product + r * product_stride + v * LANES;
      __builtin_prefetch(cells, 1);
      least[r][v] =
          block->continues ? vector_load(cells, columns_left - v * LANES) : vector_of(INFINITY);
    }
  }
  for (guint level = block->depth; level > 0; level--) {
    __builtin_prefetch(ahead, 0, 2);
    UNROLLED for (guint r = 0; r < rows; r++) {
      const Vector base = vector_of(left[r]);
      UNROLLED for (guint v = 0; v < vectors; v++) {
        least[r][v] = vector_min(least[r][v], base + ((const Vector *)right)[v]);
      }
    }
    left += left_stride;
    right += right_stride;
    ahead += ahead_stride;
  }
  UNROLLED for (guint r = 0; r < rows; r++) {
    UNROLLED for (guint v = 0; v < vectors; v++) {
      vector_store(product + r * product_stride + v * LANES, least[r][v], columns_left - v * LANES);
    }
  }
}

INLINE void multiply_rows(const Block *block, guint row, guint rows, gsize *fetched) {
  guint vectors_left = (block->columns + LANES - 1) / LANES;
  for (guint column = 0; vectors_left > 0;) {
    /* A tile of one vector would wait for its own minima. */
    const guint vectors = vectors_left == TILE_VECTORS + 1 && TILE_VECTORS > 2
                              ? TILE_VECTORS - 1
                              : MIN(vectors_left, TILE_VECTORS);
    const gboolean fetches = *fetched < block->ahead.bytes;
    const char *ahead = fetches ? block->ahead.start + *fetched : block->left;
    const gsize ahead_stride = fetches ? block->ahead.stride : 0;
    *fetched += CACHE_LINE;
    if (vectors == TILE_VECTORS)
      multiply_tile(block, row, column, rows, TILE_VECTORS, ahead, ahead_stride);
#if TILE_VECTORS == 4
    else if (vectors == 3)
      multiply_tile(block, row, column, rows, 3, ahead, ahead_stride);
    else if (vectors == 2)
      multiply_tile(block, row, column, rows, 2, ahead, ahead_stride);
#endif
    else
      multiply_tile(block, row, column, rows, 1, ahead, ahead_stride);
    column += vectors * LANES;
    vectors_left -= vectors;
  }
}

static void multiply(const Block *block) {
  gsize fetched = 0;
  guint row = 0;
  for (; row + TILE_ROWS <= block->rows; row += TILE_ROWS)
    multiply_rows(block, row, TILE_ROWS, &fetched);
  for (; row < block->rows; row++)
    multiply_rows(block, row, 1, &fetched);
}

static void add(void *sums, const void *cells, gsize stride, gsize count) {
  Cell *restrict to = sums;
  const Cell *restrict from = cells;
  for (gsize i = 0; i < count; i++)
    to[i] += from[i * stride];
}

static void add_to_line(double *restrict line, const void *cells, gsize stride, guint count) {
  for (gsize i = 0; i < count; i++)
    line[i] += ((const Cell *)cells)[i * stride];
}

static void store_line(void *cells, const double *restrict line, guint count) {
  for (gsize i = 0; i < count; i++)
    ((Cell *)cells)[i] = (Cell)line[i];
}

INLINE double edge_cost(const EdgeRow *row, gsize position) {
  return row->weight * row->from[position] + row->back_weight * row->to[position] +
         (row->table ? row->table[position] : 0);
}

/* Runs a statement for each index `i` and `cost` of an EdgeRow, in a loop for each kind of row. */
#define FOR_EACH_COST(given, statement)                                                            \
  const EdgeRow edge = *(given);                                                                   \
  const gboolean plain = !edge.table && edge.back_weight == 0;                                     \
  if (edge.positions) {                                                                            \
    for (gsize i = 0; i < edge.count; i++) {                                                       \
      const gsize position = edge.positions[i];                                                    \
      const double cost = plain ? edge.weight * edge.from[position] : edge_cost(&edge, position);  \
      statement;                                                                                   \
    }                                                                                              \
  } else if (plain) {                                                                              \
    for (gsize i = 0; i < edge.count; i++) {                                                       \
      const double cost = edge.weight * edge.from[i];                                              \
      statement;                                                                                   \
    }                                                                                              \
  } else {                                                                                         \
    for (gsize i = 0; i < edge.count; i++) {                                                       \
      const double cost = edge_cost(&edge, i);                                                     \
      statement;                                                                                   \
    }                                                                                              \
  }

static void store_edge(void *restrict cells, const EdgeRow *row) {
  FOR_EACH_COST(row, ((Cell *)cells)[i] = (Cell)cost)
}

static void add_edge_to_line(double *restrict line, const EdgeRow *row) {
  FOR_EACH_COST(row, line[i] += cost)
}

static void relax_line(double *restrict line, double base, const EdgeRow *row) {
  FOR_EACH_COST(row, line[i] = MIN(base + cost, line[i]))
}

const Loops LOOPS = {sizeof(Cell), pack,       multiply,         add,       add_to_line,
                     store_line,   store_edge, add_edge_to_line, relax_line};
