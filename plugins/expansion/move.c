/* With x = 1 for an object that goes, an edge costs E(x,y). Written as
 *
 *   E(0,0) + a·x + b·y + [x = 0, y = 1]·p + [x = 1, y = 0]·q,   a + b = E(1,1) - E(0,0),
 *
 * it is two arcs of capacities p and q, and a share of each end's terminal arc. Where p + q would
 * be negative, as on costs that are no metric, the cut is made to overrate the mixed cases, so that
 * what it finds is never worse than staying (Rother and others 2005). */
#include "move.h"

#include <float.h>
#include <math.h>

/* The changes in an edge's cost when its first end, its second or both go. */
typedef struct {
  double first;
  double second;
  double both;
} Changes;

/* The shares a and b. */
typedef struct {
  double first;
  double second;
} Shares;

double expansion_estimate(const WeberInstance *instance) {
  return cut_estimate(instance) + sizeof(Term) * (weber_instance_count_edges(instance) + 4.0) +
         sizeof(long double) * (weber_instance_count_objects(instance) + 4.0);
}

gboolean expansion_init(Expansion *expansion, WeberContext *context,
                        const WeberInstance *instance) {
  *expansion = (Expansion){
      .instance = instance,
      .n = weber_instance_count_objects(instance),
      .m = weber_instance_count_positions(instance),
      .n_edges = weber_instance_count_edges(instance),
      .distances = weber_instance_get_distances(instance, FALSE),
      .random = weber_random_new(weber_context_get_seed(context), 0),
  };
  expansion->terms = weber_context_alloc(context, expansion->n_edges + 1, sizeof(Term));
  if (!expansion->terms || !cut_init(&expansion->cut, context, instance))
    return FALSE;
  for (guint edge = 0; edge < expansion->n_edges; edge++) {
    Term *term = &expansion->terms[edge];
    weber_instance_get_edge_ends(instance, edge, &term->ends[0], &term->ends[1]);
    term->table = weber_instance_get_edge_terms(instance, edge, term->ends[0], &term->weight,
                                                &term->back_weight);
    if (cut_must_stop(&expansion->cut, 1))
      return FALSE;
  }
  return TRUE;
}

static inline double cost_of(const Expansion *expansion, const Term *term, gsize u, gsize v) {
  const gsize m = expansion->m;
  double cost = term->weight * expansion->distances[u * m + v];
  if (term->back_weight != 0)
    cost += term->back_weight * expansion->distances[v * m + u];
  return term->table ? cost + term->table[u * m + v] : cost;
}

static Changes changes_of(const Expansion *expansion, const Term *term, guint position) {
  const guint u = expansion->placement[term->ends[0]];
  const guint v = expansion->placement[term->ends[1]];
  const double stay = cost_of(expansion, term, u, v);
  return (Changes){cost_of(expansion, term, position, v) - stay,
                   cost_of(expansion, term, u, position) - stay,
                   cost_of(expansion, term, position, position) - stay};
}

/* For a finite `both`. Even shares leave the least flow to send. */
static Shares share_out(Changes changes) {
  const double least = changes.both - changes.second;
  const double first = least <= changes.first ? CLAMP(changes.both / 2, least, changes.first)
                                              : changes.first + floor((least - changes.first) / 2);
  return (Shares){first, changes.both - first};
}

static void add_edge(Expansion *expansion, guint edge, guint position) {
  const Term *term = &expansion->terms[edge];
  const Changes changes = changes_of(expansion, term, position);
  double *residuals = expansion->cut.residuals + 2 * (gsize)edge;
  Shares shares = {changes.first, changes.second};
  if (changes.both < INFINITY) {
    shares = share_out(changes);
    residuals[0] = MAX(changes.second - shares.second, 0);
    residuals[1] = MAX(changes.first - shares.first, 0);
  } else {
    /* No cut can say "not both", so one of the two must stay. */
    if (shares.first < INFINITY && shares.second < INFINITY)
      *(weber_random_below(&expansion->random, 2) ? &shares.first : &shares.second) = INFINITY;
    residuals[0] = residuals[1] = 0;
  }
  expansion->cut.nodes[term->ends[0]].excess += shares.first;
  expansion->cut.nodes[term->ends[1]].excess += shares.second;
}

static const double *costs_of(const Expansion *expansion, guint object) {
  return weber_instance_get_costs(expansion->instance) + (gsize)object * expansion->m;
}

gboolean expansion_cut(Expansion *expansion, guint position, double toll) {
  const double *sizes = weber_instance_get_sizes(expansion->instance);
  for (guint object = 0; object < expansion->n; object++) {
    const double *costs = costs_of(expansion, object);
    const guint here = expansion->placement[object];
    expansion->cut.nodes[object].excess =
        here == position ? 0 : costs[position] - costs[here] + toll * sizes[object];
  }
  for (guint edge = 0; edge < expansion->n_edges; edge++) {
    add_edge(expansion, edge, position);
    if (edge % 1024 == 0 && cut_must_stop(&expansion->cut, 1024))
      return FALSE;
  }
  return cut_solve(&expansion->cut);
}

/* Any shares a, b split the change in cost into a part for each object and one for each edge, and
 * the parts' least values add up to a bound. The shares that the flow has left make it tight. */
static long double bound_edge(const Expansion *expansion, guint edge, guint position,
                              long double *object_changes, long double *magnitude) {
  const Term *term = &expansion->terms[edge];
  const guint u = expansion->placement[term->ends[0]];
  const guint v = expansion->placement[term->ends[1]];
  const long double stay = cost_of(expansion, term, u, v);
  const long double first = cost_of(expansion, term, position, v) - stay;
  const long double second = cost_of(expansion, term, u, position) - stay;
  const long double both = cost_of(expansion, term, position, position) - stay;
  if (isinf(both)) {
    /* On a submodular edge one end cannot go alone either, and so cannot go at all. */
    object_changes[term->ends[0]] += first;
    object_changes[term->ends[1]] += second;
    return isinf(first) || isinf(second) ? 0 : -INFINITY;
  }
  const double *residuals = expansion->cut.residuals + 2 * (gsize)edge;
  /* The arc with the smaller residual has lost fewer digits. */
  long double a =
      residuals[1] <= residuals[0] ? first - residuals[1] : both - second + residuals[0];
  if (isinf(first) && isinf(second))
    a = 0;
  object_changes[term->ends[0]] += a;
  object_changes[term->ends[1]] += both - a;
  *magnitude += fabsl(a) + fabsl(both) + fabsl(stay);
  return MIN(0, MIN(first - a, second - (both - a)));
}

double expansion_bound_saving(Expansion *expansion, guint position) {
  WeberContext *context = expansion->cut.context;
  long double *object_changes = weber_context_alloc(context, expansion->n, sizeof(long double));
  if (!object_changes)
    return INFINITY;
  long double change = 0;
  long double magnitude = 0;
  for (guint edge = 0; edge < expansion->n_edges; edge++)
    change += bound_edge(expansion, edge, position, object_changes, &magnitude);
  for (guint object = 0; object < expansion->n; object++) {
    const double *costs = costs_of(expansion, object);
    const long double stay = costs[expansion->placement[object]];
    change += MIN(object_changes[object] + (costs[position] - stay), 0);
    magnitude += fabsl(stay);
  }
  weber_context_free(context, object_changes);
  if (weber_instance_has(expansion->instance, WEBER_TRAIT_WHOLE))
    magnitude = 0;
  return (double)(16 * LDBL_EPSILON * magnitude - change);
}

double expansion_rate(const Expansion *expansion, guint position, double *size) {
  const double *sizes = weber_instance_get_sizes(expansion->instance);
  double change = 0;
  double magnitude = 0;
  *size = 0;
  for (guint object = 0; object < expansion->n; object++) {
    if (!expansion_goes(expansion, object, position))
      continue;
    const guint here = expansion->placement[object];
    *size += sizes[object];
    change += costs_of(expansion, object)[position] - costs_of(expansion, object)[here];
    magnitude += fabs(costs_of(expansion, object)[here]);
    const guint *neighbours;
    const guint *edges;
    const guint degree =
        weber_instance_get_neighbours(expansion->instance, object, &neighbours, &edges);
    for (guint k = 0; k < degree; k++) {
      const gboolean both = expansion_goes(expansion, neighbours[k], position);
      if (both && neighbours[k] < object)
        continue;
      const Changes changes = changes_of(expansion, &expansion->terms[edges[k]], position);
      const double term = both                     ? changes.both
                          : object < neighbours[k] ? changes.first
                                                   : changes.second;
      change += term;
      magnitude += fabs(term);
    }
  }
  const gboolean exact = weber_instance_has(expansion->instance, WEBER_TRAIT_WHOLE);
  return exact || change < -magnitude * 0x1p-48 ? change : 0;
}

gboolean expansion_is_submodular(const Expansion *expansion) {
  for (const Term *term = expansion->terms; term < expansion->terms + expansion->n_edges; term++) {
    const long double together[] = {cost_of(expansion, term, 0, 0), cost_of(expansion, term, 1, 1)};
    const long double apart[] = {cost_of(expansion, term, 0, 1), cost_of(expansion, term, 1, 0)};
    if (together[0] + together[1] > apart[0] + apart[1])
      return FALSE;
  }
  return TRUE;
}
