/* Making a move-cost table: its memory, its arcs, and how careful its sums must be. */
#include "local/table.h"

#include <string.h>
#include <weber/kernel.h>

#define ALIGNMENT 64U

/* Hands out the parts of one block. Without a block it only measures. */
typedef struct {
  char *block;
  gsize used;
} Layout;

/* The least and the greatest magnitude among finite numbers other than zero. */
typedef struct {
  double least;
  double greatest;
} Span;

static gpointer take(Layout *layout, gsize count, gsize size) {
  gpointer part = layout->block ? layout->block + layout->used : NULL;
  layout->used += (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  return part;
}

static Marks take_marks(Layout *layout, guint count) {
  Marks marks = {0};
  marks.items = take(layout, count, sizeof(guint));
  marks.has = take(layout, count, sizeof(guint8));
  return marks;
}

/* Returns the size of the block that holds the table, and points the table into it. */
static gsize lay_out(WeberMoves *moves, const WeberInstance *instance, gpointer block) {
  const guint n = moves->n = weber_instance_count_objects(instance);
  const guint m = moves->m = weber_instance_count_positions(instance);
  const gsize stride = moves->stride = (gsize)(m + ROW_GROUP - 1) / ROW_GROUP * ROW_GROUP;
  Layout layout = {block, 0};
  take(&layout, 1, sizeof *moves);
  moves->first_arc = take(&layout, n + 1, sizeof(guint));
  moves->arcs = take(&layout, 2 * (gsize)weber_instance_count_edges(instance), sizeof(Arc));
  if (n <= FEW_OBJECTS)
    moves->arc_between = take(&layout, n * n, sizeof(guint16));
  moves->placement = take(&layout, n, sizeof(guint));
  moves->rows = take(&layout, n * stride, sizeof(double));
  if (!weber_instance_has(instance, WEBER_TRAIT_WHOLE))
    moves->errors = take(&layout, n * stride, sizeof(double));
  if (weber_instance_has(instance, WEBER_TRAIT_FORBIDDEN_PAIRS))
    moves->conflicts = take(&layout, n * stride, sizeof(double));
  moves->loads = take(&layout, stride, sizeof(double));
  moves->load_errors = take(&layout, stride, sizeof(double));
  moves->room = take(&layout, stride, sizeof(double));
  moves->tolls = take(&layout, stride, sizeof(double));
  moves->overload_weights = take(&layout, stride, sizeof(double));
  moves->first_member = take(&layout, m, sizeof(guint));
  moves->next_member = take(&layout, n, sizeof(guint));
  moves->previous_member = take(&layout, n, sizeof(guint));
  moves->unrated = take_marks(&layout, n);
  moves->unswapped = take_marks(&layout, n);
  moves->freed = take_marks(&layout, m);
  moves->gains = take(&layout, n, sizeof(double));
  moves->winners = take(&layout, 2 * (gsize)n, sizeof(guint));
  moves->there = take(&layout, stride, sizeof(double));
  moves->back = take(&layout, stride, sizeof(double));
  moves->merged = take(&layout, n, sizeof(Arc));
  moves->offenders = take(&layout, n + m, sizeof(guint));
  moves->left = take(&layout, n, sizeof(guint));
  moves->shuns_until = take(&layout, n, sizeof(guint64));
  return layout.used;
}

double weber_moves_estimate(const WeberInstance *instance) {
  g_return_val_if_fail(instance != NULL, 0);
  WeberMoves measured = {0};
  return (double)lay_out(&measured, instance, NULL);
}

static const RowLoops *choose_loops(void) {
#ifdef __x86_64__
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX512)
    return &weber_row_loops_avx512;
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX2)
    return &weber_row_loops_avx2;
#endif
  return &weber_row_loops_portable;
}

/* Going through the other ends in order leaves each object's arcs sorted. */
static gboolean gather_arcs(WeberMoves *moves) {
  guint *filled = moves->offenders;
  for (guint object = 0; object < moves->n; object++)
    moves->first_arc[object + 1] =
        moves->first_arc[object] +
        weber_instance_get_neighbours(moves->instance, object, NULL, NULL);
  for (guint other = 0; other < moves->n; other++) {
    const guint *neighbours;
    const guint *edges;
    const guint degree = weber_instance_get_neighbours(moves->instance, other, &neighbours, &edges);
    for (guint k = 0; k < degree; k++) {
      const guint object = neighbours[k];
      Arc *arc = moves->arcs + moves->first_arc[object] + filled[object]++;
      arc->other = other;
      arc->edge = edges[k];
      arc->table = weber_instance_get_edge_terms(moves->instance, edges[k], object, &arc->weight,
                                                 &arc->back_weight);
      if (moves->arc_between)
        moves->arc_between[object * moves->n + other] = (guint16)filled[object];
    }
    if (must_stop(moves, 16 * (gsize)degree))
      return FALSE;
  }
  return TRUE;
}

static void widen(Span *span, double value) {
  const double size = fabs(value);
  if (size > 0 && size < INFINITY) {
    span->least = MIN(span->least, size);
    span->greatest = MAX(span->greatest, size);
  }
}

static gboolean widen_by_rows(WeberMoves *moves, Span *span, const double *values, guint n_rows) {
  for (gsize row = 0; row < n_rows; row++) {
    for (guint v = 0; v < moves->m; v++)
      widen(span, values[row * moves->m + v]);
    if (must_stop(moves, moves->m))
      return FALSE;
  }
  return TRUE;
}

/* Finds the magnitudes of all that edges add to the table. */
static gboolean span_edges(WeberMoves *moves, Span *span) {
  Span distances = {INFINITY, 0};
  if (!widen_by_rows(moves, &distances, moves->distances, moves->m))
    return FALSE;
  g_autoptr(GHashTable) seen = moves->has_tables ? g_hash_table_new(NULL, NULL) : NULL;
  for (guint object = 0; object < moves->n; object++) {
    const Arc *arcs = arcs_of(moves, object);
    for (const Arc *arc = arcs; arc < arcs + degree_of(moves, object); arc++) {
      if (arc->weight != 0) {
        widen(span, arc->weight * distances.least);
        widen(span, arc->weight * distances.greatest);
      }
      if (arc->table && arc->other > object && g_hash_table_add(seen, (gpointer)arc->table) &&
          !widen_by_rows(moves, span, arc->table, moves->m))
        return FALSE;
    }
    if (must_stop(moves, 4 * (gsize)degree_of(moves, object)))
      return FALSE;
  }
  return TRUE;
}

/* Plain sums are several times faster, and do while the least cost stands far above the rounding
 * error of the greatest. The pages of an unused `errors` are never touched. */
static gboolean choose_precision(WeberMoves *moves) {
  Span span = {INFINITY, 0};
  if (!span_edges(moves, &span))
    return FALSE;
  guint degree = 1;
  for (guint object = 0; object < moves->n; object++)
    degree = MAX(degree, degree_of(moves, object));
  const double edge_sum = span.greatest * degree;
  if (!widen_by_rows(moves, &span, weber_instance_get_costs(moves->instance), moves->n))
    return FALSE;
  if (MAX(edge_sum, span.greatest) < span.least * 0x1p32)
    moves->errors = NULL;
  moves->noise = moves->errors ? MIN(edge_sum * 0x1p-92, span.least * 0x1p-10) : edge_sum * 0x1p-42;
  return TRUE;
}

static gboolean sizes_are_whole(const WeberMoves *moves) {
  for (guint object = 0; object < moves->n; object++) {
    if (moves->sizes[object] > G_MAXINT || moves->sizes[object] != (int)moves->sizes[object])
      return FALSE;
  }
  return TRUE;
}

WeberMoves *weber_moves_new(const WeberInstance *instance, WeberContext *context) {
  g_return_val_if_fail(instance != NULL, NULL);
  const gsize bytes = (gsize)weber_moves_estimate(instance);
  g_autoptr(WeberMoves) moves =
      context ? weber_context_alloc(context, bytes, 1) : g_aligned_alloc0(bytes, 1, ALIGNMENT);
  if (!moves)
    return NULL;
  lay_out(moves, instance, moves);
  moves->instance = instance;
  moves->context = context;
  moves->loops = choose_loops();
  moves->distances = weber_instance_get_distances(instance, FALSE);
  if (weber_instance_has(instance, WEBER_TRAIT_ASYMMETRIC))
    moves->back_distances = weber_instance_get_distances(instance, TRUE);
  moves->sizes = weber_instance_get_sizes(instance);
  moves->capacities = weber_instance_get_capacities(instance);
  moves->has_capacities = weber_instance_has(instance, WEBER_TRAIT_CAPACITIES);
  moves->has_tables = weber_instance_has(instance, WEBER_TRAIT_TABLES);
  moves->whole = weber_instance_has(instance, WEBER_TRAIT_WHOLE);
  moves->whole_sizes = sizes_are_whole(moves);
  for (guint v = 0; v < moves->stride; v++)
    moves->overload_weights[v] = 1;
  if (!gather_arcs(moves) || (!moves->whole && !choose_precision(moves)))
    return NULL;
  return g_steal_pointer(&moves);
}

void weber_moves_free(WeberMoves *moves) {
  if (moves && moves->context)
    weber_context_free(moves->context, moves);
  else
    g_aligned_free(moves);
}
