#include "board.h"

#include <math.h>
#include <string.h>
#include <weber/kernel.h>

#define N_MATRICES 9U

static gsize padded(guint count) { return (gsize)(count + BLOCK - 1) / BLOCK * BLOCK; }

static gboolean holds_one_each(const WeberInstance *instance) {
  const double *sizes = weber_instance_get_sizes(instance);
  const double *capacities = weber_instance_get_capacities(instance);
  double least = INFINITY;
  double greatest = 0;
  for (guint object = 0; object < weber_instance_count_objects(instance); object++) {
    least = MIN(least, sizes[object]);
    greatest = MAX(greatest, sizes[object]);
  }
  for (guint v = 0; v < weber_instance_count_positions(instance); v++) {
    if (capacities[v] < greatest || capacities[v] >= 2 * least)
      return FALSE;
  }
  return TRUE;
}

/* The finite magnitudes other than zero among some numbers. */
typedef struct {
  double greatest;
  double logs;
  guint count;
} Scale;

static void scale_add(Scale *scale, double value) {
  if (value == 0 || isinf(value))
    return;
  scale->greatest = MAX(scale->greatest, fabs(value));
  scale->logs += log2(fabs(value));
  scale->count++;
}

/* Returns the bits between a typical magnitude and the greatest; infinity if floats cannot hold
 * products of such. */
static double scale_bits(const Scale *scale) {
  if (scale->count == 0)
    return 0;
  const double top = log2(scale->greatest);
  return fabs(top) < 40 ? top - scale->logs / scale->count : INFINITY;
}

static gboolean floats_suffice(const WeberInstance *instance) {
  const guint m = weber_instance_count_positions(instance);
  Scale weights = {0};
  Scale distances = {0};
  Scale costs = {0};
  for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++) {
    guint ends[2];
    double terms[2];
    weber_instance_get_edge_ends(instance, edge, &ends[0], &ends[1]);
    weber_instance_get_edge_terms(instance, edge, ends[0], &terms[0], &terms[1]);
    scale_add(&weights, fabs(terms[0]) + fabs(terms[1]));
  }
  for (guint pair = 0; pair < m * m; pair++)
    scale_add(&distances, weber_instance_get_distances(instance, FALSE)[pair]);
  for (guint cell = 0; cell < weber_instance_count_objects(instance) * m; cell++)
    scale_add(&costs, weber_instance_get_costs(instance)[cell]);
  return scale_bits(&weights) + scale_bits(&distances) < 18 && scale_bits(&costs) < 18 &&
         costs.greatest < weights.greatest * distances.greatest * 0x1p12;
}

gboolean board_suits(const WeberInstance *instance) {
  const guint m = weber_instance_count_positions(instance);
  return m <= MOST_PIECES && weber_instance_count_objects(instance) <= m &&
         !weber_instance_has(instance, WEBER_TRAIT_TABLES) && holds_one_each(instance) &&
         floats_suffice(instance);
}

static gsize count_cells(gsize stride) { return (N_MATRICES * stride + 5) * stride; }

double board_estimate(const WeberInstance *instance) {
  return 4.0 * (double)count_cells(padded(weber_instance_count_positions(instance))) + 64;
}

static void copy_weights(Board *board, const WeberInstance *instance) {
  for (guint object = 0; object < board->n_objects; object++) {
    const guint *neighbours;
    const guint *edges;
    const guint degree = weber_instance_get_neighbours(instance, object, &neighbours, &edges);
    for (guint k = 0; k < degree; k++) {
      const gsize cell = object * board->stride + neighbours[k];
      double weight;
      double back_weight;
      weber_instance_get_edge_terms(instance, edges[k], object, &weight, &back_weight);
      board->weights[0][cell] = (float)weight;
      board->weights[1][cell] = (float)back_weight;
      board->bonds[cell] = (float)(weight + back_weight);
      if (weight != back_weight && weber_instance_has(instance, WEBER_TRAIT_ASYMMETRIC))
        board->n_sides = 2;
    }
  }
}

/* Where the weights are the same both ways, the two directions add up to one symmetric distance. */
static void copy_distances(Board *board, const WeberInstance *instance) {
  const gsize m = board->n_pieces;
  const double *distances = weber_instance_get_distances(instance, FALSE);
  const gboolean folded =
      board->n_sides == 1 && weber_instance_has(instance, WEBER_TRAIT_ASYMMETRIC);
  for (gsize u = 0; u < m; u++) {
    for (gsize v = 0; v < m; v++) {
      const gsize cell = u * board->stride + v;
      const double there = distances[u * m + v];
      const double back = distances[v * m + u];
      board->distances[0][cell] = (float)(folded ? there + back : there);
      board->distances[1][cell] = (float)back;
      board->spans[cell] = (float)(there + back - distances[u * m + u] - distances[v * m + v]);
    }
  }
}

static const BoardLoops *widest_loops(void) {
#ifdef __x86_64__
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX512)
    return &board_loops_avx512;
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX2)
    return &board_loops_avx2;
#endif
  return &board_loops_portable;
}

static gpointer take(char **memory, gsize cells) {
  *memory += 4 * cells;
  return *memory - 4 * cells;
}

gboolean board_init(Board *board, WeberContext *context, const WeberInstance *instance) {
  const guint m = weber_instance_count_positions(instance);
  const gsize stride = padded(m);
  char *memory = weber_context_alloc(context, count_cells(stride), 4);
  if (!memory)
    return FALSE;
  *board = (Board){.loops = widest_loops(), .n_pieces = m, .stride = stride, .n_sides = 1};
  board->n_objects = weber_instance_count_objects(instance);
  float **const matrices[] = {&board->weights[0],   &board->weights[1], &board->distances[0],
                              &board->distances[1], &board->bonds,      &board->spans,
                              &board->rows,         &board->changes};
  float **const vectors[] = {&board->present, &board->pulls, &board->shifts, &board->detours};
  for (gsize k = 0; k < G_N_ELEMENTS(matrices); k++)
    *matrices[k] = take(&memory, stride * stride);
  for (gsize k = 0; k < G_N_ELEMENTS(vectors); k++)
    *vectors[k] = take(&memory, stride);
  board->waits = take(&memory, stride * stride);
  board->positions = take(&memory, stride);
  for (gsize cell = 0; cell < stride * stride; cell++)
    board->changes[cell] = INFINITY;
  copy_weights(board, instance);
  copy_distances(board, instance);
  return TRUE;
}

/* Rates the swaps of a piece with those from `begin` to `end`, which are all on one side of it. */
G_ALWAYS_INLINE static inline void rate_range(Board *board, gsize piece, gsize begin, gsize end,
                                              gboolean lower) {
  const gsize stride = board->stride;
  const gsize here = board->positions[piece];
  const float *row = board->rows + piece * stride;
  const float *column = board->rows + here;
  const float *bonds = board->bonds + piece * stride;
  const float *spans = board->spans + here * stride;
  const float present = board->present[piece];
  for (gsize other = begin; other < end; other++) {
    const gsize there = board->positions[other];
    const gsize cell = lower ? pair_cell(other, piece) : pair_cell(piece, other);
    board->changes[cell] = (row[there] - present) +
                           (column[other * stride] - board->present[other]) +
                           bonds[other] * spans[there];
  }
}

/* Two blanks make no pair. */
static void rate_piece(Board *board, guint piece) {
  rate_range(board, piece, 0, MIN(piece, board->n_objects), TRUE);
  if (piece < board->n_objects)
    rate_range(board, piece, piece + 1, board->n_pieces, FALSE);
}

static void note_present(Board *board) {
  for (gsize object = 0; object < board->n_objects; object++)
    board->present[object] = board->rows[object * board->stride + board->positions[object]];
}

void board_load(Board *board, const WeberMoves *moves) {
  gboolean taken[MOST_PIECES] = {FALSE};
  for (guint object = 0; object < board->n_objects; object++) {
    const double *row = weber_moves_get_row(moves, object, NULL);
    const guint position = board->positions[object] = weber_moves_get_placement(moves)[object];
    taken[position] = TRUE;
    /* Only differences within a row count, and small numbers keep more digits of those. */
    for (guint v = 0; v < board->n_pieces; v++)
      board->rows[object * board->stride + v] = (float)(row[v] - row[position]);
  }
  for (guint v = 0, blank = board->n_objects; v < board->n_pieces; v++) {
    if (!taken[v])
      board->positions[blank++] = v;
  }
  memset(board->waits, 0, board->stride * board->stride * sizeof *board->waits);
  note_present(board);
  for (guint piece = 1; piece < board->n_pieces; piece++)
    rate_range(board, piece, 0, MIN(piece, board->n_objects), TRUE);
}

static void follow_side(Board *board, Pair pair, guint side) {
  const gsize stride = board->stride;
  const float *weights = board->weights[side];
  const float *to = board->distances[side] + board->positions[pair.first] * stride;
  const float *from = board->distances[side] + board->positions[pair.second] * stride;
  for (gsize k = 0; k < board->n_pieces; k++) {
    board->pulls[k] = weights[pair.first * stride + k] - weights[pair.second * stride + k];
    board->detours[k] = to[k] - from[k];
    board->shifts[k] = to[board->positions[k]] - from[board->positions[k]];
  }
  board->loops->update(board);
}

void board_swap(Board *board, Pair pair, gint32 until) {
  const guint from = board->positions[pair.first];
  const guint to = board->positions[pair.second];
  board->waits[pair_cell(pair.first, pair.second)] = until;
  board->positions[pair.first] = to;
  board->positions[pair.second] = from;
  for (guint side = 0; side < board->n_sides; side++)
    follow_side(board, pair, side);
  note_present(board);
  rate_piece(board, pair.first);
  rate_piece(board, pair.second);
}
