/* Sequential tree-reweighted message passing (Kolmogorov 2006). The nodes are visited in order and
 * then in reverse. Node i adds up its beliefs B = costs + incoming messages, keeps their least as
 * its part of the bound, and sends the rest on to the nodes j that are still to come:
 *
 *   message_ij(v) = min_u share_ij · (B(u) − min B) − message_ji(u) + c_ij(u, v)
 *
 * The parts of all nodes add up to a bound at every moment, so a choice can be dropped once B(u) in
 * place of min B lifts that sum to the limit. A message costs (live choices of i) × (choices of j),
 * or × m while the edge reads the instance's matrices and has no table of its own. */
#include "passes.h"

#define INLINE static inline __attribute__((always_inline))

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#ifdef PASSES_AVX2
#define PASSES passes_avx2
enum { LANES = 4 };
#else
#define PASSES passes_plain
enum { LANES = 2 };
#endif

enum { MOST_VECTORS = 8 };

/* Picking an entry costs as much as running over this many. */
enum { SCATTERED = 8 };

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

#ifdef PASSES_AVX2
INLINE Lanes spread(double value) { return _mm256_set1_pd(value); }
INLINE Lanes lesser(Lanes a, Lanes b) { return _mm256_min_pd(a, b); }
INLINE Lanes multiply_add(Lanes a, Lanes b, Lanes c) { return _mm256_fmadd_pd(a, b, c); }
#else
INLINE Lanes spread(double value) { return (Lanes){value, value}; }
INLINE Lanes multiply_add(Lanes a, Lanes b, Lanes c) { return a * b + c; }
#if defined(__x86_64__)
INLINE Lanes lesser(Lanes a, Lanes b) { return _mm_min_pd(a, b); }
#else
INLINE Lanes lesser(Lanes a, Lanes b) { return (Lanes){MIN(a[0], b[0]), MIN(a[1], b[1])}; }
#endif
#endif

INLINE Lanes load(const double *values) { return *(const Lanes *)values; }
INLINE void store(double *values, Lanes lanes) { *(Lanes *)values = lanes; }

/* Takes the columns from `start` to `end` in registers. The last vector may overlap the one before
 * it, so that the rows need no padding. */
INLINE void project_block(const Terms *terms, guint n_terms, gsize stride, const Rows *rows,
                          gsize start, gsize end, guint n_vectors, double *out) {
  Lanes least[MOST_VECTORS];
#pragma GCC unroll 8
  for (guint vector = 0; vector < n_vectors; vector++)
    least[vector] = spread(INFINITY);
  for (guint row = 0; row < rows->count; row++) {
    gsize first = rows->rows[row] * stride;
    Lanes offset = spread(rows->offsets[row]);
#pragma GCC unroll 8
    for (guint vector = 0; vector < n_vectors; vector++) {
      gsize column = vector + 1 < n_vectors ? start + vector * LANES : end - LANES;
      Lanes sum = offset;
#pragma GCC unroll 3
      for (guint term = 0; term < n_terms; term++)
        sum = multiply_add(spread(terms->weights[term]),
                           load(terms->matrices[term] + first + column), sum);
      least[vector] = lesser(least[vector], sum);
    }
  }
#pragma GCC unroll 8
  for (guint vector = 0; vector < n_vectors; vector++)
    store(out + (vector + 1 < n_vectors ? start + vector * LANES : end - LANES), least[vector]);
}

INLINE void project_columns(const Terms *terms, guint n_terms, gsize columns, const Rows *rows,
                            double *out) {
  gsize start = 0;
  for (; start + MOST_VECTORS * LANES < columns; start += MOST_VECTORS * LANES)
    project_block(terms, n_terms, columns, rows, start, start + MOST_VECTORS * LANES, MOST_VECTORS,
                  out);
  switch ((columns - start + LANES - 1) / LANES) {
#define REMAINDER(n_vectors)                                                                       \
  case n_vectors:                                                                                  \
    project_block(terms, n_terms, columns, rows, start, columns, n_vectors, out);                  \
    break
    REMAINDER(1);
    REMAINDER(2);
    REMAINDER(3);
    REMAINDER(4);
    REMAINDER(5);
    REMAINDER(6);
    REMAINDER(7);
  default:
    REMAINDER(8);
  }
}

static void project(const Terms *terms, guint n_positions, const Rows *rows, double *out) {
  if (terms->count == 1)
    project_columns(terms, 1, n_positions, rows, out);
  else
    project_columns(terms, G_N_ELEMENTS(terms->weights), n_positions, rows, out);
}

INLINE void project_table(const double *table, guint width, const Rows *rows, double *out) {
  project_columns(&(const Terms){.weights = {1}, .matrices = {table}}, 1, width, rows, out);
}

/* Picks the entries one by one, for a node that has few of the positions left. */
static void project_scattered(const Terms *terms, gsize stride, const Rows *rows, const Node *to,
                              double *restrict out) {
  double weight = terms->weights[0];
  for (guint choice = 0; choice < to->size; choice++)
    out[choice] = INFINITY;
  for (guint row = 0; row < rows->count; row++) {
    const double *entries = terms->matrices[0] + rows->rows[row] * stride;
    double offset = rows->offsets[row];
    for (guint choice = 0; choice < to->size; choice++) {
      double sum = offset + weight * entries[to->positions[choice]];
      out[choice] = MIN(sum, out[choice]);
    }
  }
}

/* `rows` are positions here, not choices. */
static void project_terms(Workspace *space, const Terms *terms, const Rows *rows, const Node *to,
                          double *out) {
  if (terms->count == 1 && to->size * SCATTERED < space->n_positions) {
    project_scattered(terms, space->n_positions, rows, to, out);
    return;
  }
  project(terms, space->n_positions, rows, space->wide_row);
  for (guint choice = 0; choice < to->size; choice++)
    out[choice] = space->wide_row[to->positions[choice]];
}

static void collect(Workspace *space, const Node *node, const Arc *arc, const Rows *rows,
                    double *out) {
  if (arc->back != NULL) {
    project_table(arc->back, node->width, rows, out);
    return;
  }
  Rows positions = {rows->count, space->indices, rows->offsets};
  for (guint row = 0; row < rows->count; row++)
    positions.rows[row] = arc->other->positions[rows->rows[row]];
  project_terms(space, arc->back_terms, &positions, node, out);
}

/* Sets the beliefs of `node`, and returns their least. */
INLINE double gather_beliefs(const Node *node) {
  Lanes least = spread(INFINITY);
  for (guint start = 0; start < node->width; start += LANES) {
    Lanes sum = load(node->costs + start);
    Lanes other_sum = spread(0);
    guint arc = 0;
    for (; arc + 1 < node->n_arcs; arc += 2) {
      sum += load(node->arcs[arc].message + start);
      other_sum += load(node->arcs[arc + 1].message + start);
    }
    if (arc < node->n_arcs)
      sum += load(node->arcs[arc].message + start);
    sum += other_sum;
    store(node->beliefs + start, sum);
    least = lesser(least, sum);
  }
  double lowest = least[0];
  for (guint lane = 1; lane < LANES; lane++)
    lowest = MIN(lowest, least[lane]);
  return lowest;
}

/* Lists in the workspace the choices whose excess keeps `bound` below `limit`; drops the others. */
INLINE void keep_promising(Workspace *space, Node *node, double share, double bound, double limit) {
  guint count = 0;
  for (guint choice = 0; choice < node->size; choice++) {
    double excess = node->beliefs[choice] - node->least;
    gboolean keep = bound + excess < limit;
    space->chosen.rows[count] = choice;
    space->indices[count] = node->positions[choice];
    space->excess[count] = excess * share;
    count += keep;
    node->costs[choice] += (const double[]){INFINITY, 0}[keep];
  }
  space->chosen.count = node->live = count;
}

INLINE guint64 send_messages(Workspace *space, const Arc *arc, const Arc *end) {
  const Rows choices = space->chosen;
  const Rows positions = {choices.count, space->indices, choices.offsets};
  const double *excess = space->excess;
  guint64 steps = 0;
  for (; arc < end; arc++) {
    double strength = arc->strength;
    for (guint row = 0; row < choices.count; row++)
      choices.offsets[row] = strength * excess[row] - arc->message[choices.rows[row]];
    if (arc->table != NULL) {
      project_table(arc->table, arc->other->width, &choices, arc->message);
      steps += (choices.count + 8) * (arc->other->width + 16);
    } else {
      project_terms(space, arc->terms, &positions, arc->other, arc->message);
      steps += (guint64)(choices.count + 8) * space->n_positions * arc->terms->count;
    }
  }
  return steps;
}

/* Visits the nodes in one direction. `bound` is the sum of their parts, or minus infinity if those
 * are not known yet. Returns the new sum. */
static double pass(Network *network, gboolean forward, double bound, double limit) {
  Workspace *space = network->space;
  long double sum = network->constant;
  for (guint step = 0; step < network->n_nodes; step++) {
    Node *node = &network->nodes[forward ? step : network->n_nodes - 1 - step];
    double least = gather_beliefs(node);
    if (least == INFINITY)
      return INFINITY;
    bound += least - node->least;
    node->least = least;
    sum += least;
    if (bound >= limit)
      return bound;
    keep_promising(space, node, node->shares[forward], bound, limit);
    const Arc *middle = node->arcs + node->n_earlier;
    guint64 steps = send_messages(space, forward ? middle : node->arcs,
                                  forward ? node->arcs + node->n_arcs : middle);
    if (!workspace_spend(space, steps + 32 * (guint64)node->width))
      return -INFINITY;
  }
  return (double)sum;
}

static double sweep(Network *network, double limit) {
  double bound = network->swept ? network->constant : -INFINITY;
  for (guint node = 0; node < network->n_nodes; node++)
    bound += network->nodes[node].least;
  bound = pass(network, TRUE, bound, limit);
  if (bound >= limit || network->space->stopped)
    return bound;
  network->swept = TRUE;
  return pass(network, FALSE, bound, limit);
}

const Passes PASSES = {project, collect, sweep};
