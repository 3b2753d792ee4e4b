#include "approximation.h"

#include "relaxation.h"

#include <math.h>

/* A repair that gives up proves nothing, so it gets several seeds. */
#define REPAIR_ATTEMPTS 8

typedef struct {
  Relaxation *relaxation;
  Subgraph *subgraph;
} Approximation;

static void approximation_free(gpointer data) {
  Approximation *approximation = data;
  subgraph_free(approximation->subgraph);
  relaxation_free(approximation->relaxation);
  g_free(approximation);
}

void approximation_check(WeberContext *context, const WeberInstance *instance, guint k) {
  Relaxation *relaxation = relaxation_new(context, instance, k);
  /* GREEDY need not find a k-tree again that it is given. */
  Subgraph *subgraph = subgraph_take_whole(relaxation);
  if (!subgraph)
    subgraph = subgraph_grow(relaxation, NULL, NULL);
  const Approximation approximation = {relaxation, subgraph};
  weber_context_set_state(context, g_memdup2(&approximation, sizeof approximation),
                          approximation_free);

  const double bytes = subgraph_estimate(subgraph, relaxation);
  const gboolean may_repair =
      weber_instance_has(instance, WEBER_TRAIT_CAPACITIES | WEBER_TRAIT_FORBIDDEN_PAIRS);
  if (isfinite(bytes))
    weber_context_estimate(context, MAX(bytes, may_repair ? weber_moves_estimate(instance) : 0),
                           weber_elimination_get_steps(subgraph->plan));
}

static void repair(WeberContext *context, const WeberInstance *instance, const guint *placement) {
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, context);
  WeberRandom random = weber_random_new(weber_context_get_seed(context), 0);
  for (guint attempt = 0; attempt < REPAIR_ATTEMPTS; attempt++) {
    if (!moves || weber_context_should_stop(context) || !weber_moves_reset(moves, placement))
      return;
    if (weber_moves_repair(moves, weber_random_next(&random), 0)) {
      weber_moves_descend(moves);
      weber_moves_offer(moves);
      return;
    }
  }
}

void approximation_solve(WeberContext *context, const WeberInstance *instance) {
  const Approximation *approximation = weber_context_get_state(context);
  const Subgraph *subgraph = approximation->subgraph;
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint *placement = g_new(guint, n);
  const double bound = subgraph_solve(subgraph, approximation->relaxation, TRUE, placement);
  if (isnan(bound))
    return;
  weber_context_offer_subgraph(context, subgraph->edges, subgraph->n_edges);
  weber_context_offer_bound(context, bound);
  if (isinf(bound))
    return;
  if (isfinite(weber_instance_cost(instance, placement, n)))
    weber_context_offer(context, placement, NAN);
  else
    repair(context, instance, placement);
}
