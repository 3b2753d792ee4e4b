/* Block-coordinate ascent on the dual of the linear relaxation (TRW-S, Kolmogorov 2006):
 *
 *   maximise Σ_i min_u (b_i(u) + Σ_j λ_ij(u))  subject to  λ_ij(u) + λ_ji(v) ≤ c_ij(u, v)
 *
 * The messages λ are rounded to placements along the way, and positions whose reduced cost exceeds
 * the gap are dropped, so the bound can pass that of the relaxation. Capacities enter through
 * Lagrange multipliers. An iteration takes at most 2·edges·m² steps, and edges·m numbers are kept.
 * The ascent itself is in ../network. Where it leaves a wide gap, spectral.c tries another bound.
 */
#include "prices.h"
#include "spectral.h"

#include <glib/gi18n-lib.h>

enum { WINDOW = 32 };

/* The ascent has ended when a window of iterations closes less than this share of the gap. */
#define LEAST_PROGRESS 1e-3

/* As a share of the best cost. */
#define WIDE_GAP 0.02

typedef struct {
  Workspace space;
  Network *network;
  Prices *prices; /* NULL unless capacities can bind */
  WeberMoves *moves;
  guint *placement;
  double bound;
  double window_bound;
  gboolean tried_spectrum;
} Ascent;

static const WeberParam params[] = {
    {"iterations", N_("Iterations"),
     N_("How many times to sweep over the links at most; 0 for as long as the bound rises."),
     WEBER_PARAM_INTEGER, 0, 0, 1e15, NULL},
};

static gboolean may_need_repair(const WeberInstance *instance) {
  return weber_instance_has(instance, WEBER_TRAIT_CAPACITIES | WEBER_TRAIT_FORBIDDEN_PAIRS);
}

static void check(WeberContext *context, const WeberInstance *instance) {
  double repair = may_need_repair(instance) ? weber_moves_estimate(instance) : 0;
  weber_context_estimate(context, 1.5 * network_estimate(instance) + repair, 0);
}

static void repair(Ascent *ascent, guint64 iteration) {
  WeberContext *context = ascent->space.context;
  if (ascent->moves == NULL)
    ascent->moves = weber_moves_new(ascent->space.instance, context);
  if (ascent->moves != NULL && weber_moves_reset(ascent->moves, ascent->placement) &&
      weber_moves_repair(ascent->moves, weber_context_get_seed(context) + iteration, 0)) {
    weber_moves_descend(ascent->moves);
    weber_moves_offer(ascent->moves);
  }
}

/* Offers the placement of the latest rounding, which gave `cost`. */
static void offer_rounding(Ascent *ascent, double cost, guint64 iteration) {
  network_write_choices(ascent->network, ascent->placement);
  if (ascent->prices != NULL || cost == INFINITY)
    repair(ascent, iteration);
  else if (cost < weber_context_get_cutoff(ascent->space.context))
    weber_context_offer(ascent->space.context, ascent->placement, NAN);
}

/* Returns whether a gap is left. */
static gboolean offer_bound(const Ascent *ascent) {
  WeberContext *context = ascent->space.context;
  gboolean open = ascent->bound < weber_context_get_cutoff(context);
  weber_context_offer_bound(context, open ? ascent->bound : weber_context_get_best(context, NULL));
  return open;
}

static gboolean has_stalled(Ascent *ascent) {
  double best = weber_context_get_best(ascent->space.context, NULL);
  double gap = best < INFINITY ? best - ascent->bound : fabs(ascent->bound);
  double progress = ascent->bound - ascent->window_bound;
  ascent->window_bound = ascent->bound;
  return progress <= LEAST_PROGRESS * gap;
}

/* Prepares the next sweep where no capacity binds. Returns whether it is worth making. */
static gboolean advance(Ascent *ascent, double bound, guint64 iteration) {
  if (iteration % WINDOW == 0 && network_drop_dominated(ascent->network) == 0 &&
      has_stalled(ascent))
    return FALSE;
  if (network_is_loose(ascent->network) && network_can_shrink(ascent->network))
    ascent->network = network_shrink(ascent->network, ascent->placement);
  else
    network_extrapolate(ascent->network, bound);
  return !ascent->space.stopped;
}

static void try_spectrum(Ascent *ascent, guint64 iterations) {
  WeberContext *context = ascent->space.context;
  double best = weber_context_get_best(context, NULL);
  if (ascent->tried_spectrum || ascent->space.stopped ||
      best - weber_context_get_bound(context) < WIDE_GAP * fabs(best) ||
      weber_context_should_stop(context))
    return;
  ascent->tried_spectrum = TRUE;
  spectral_offer_bound(context, ascent->space.instance, iterations);
}

static void ascend(Ascent *ascent, guint64 iterations) {
  Workspace *space = &ascent->space;
  guint64 next_rounding = 1;
  for (guint64 iteration = 1;; iteration++) {
    double bound = network_sweep(ascent->network, weber_context_get_cutoff(space->context));
    ascent->bound = MAX(ascent->bound, bound);
    if (!offer_bound(ascent) || space->stopped)
      return;
    gboolean due =
        iteration == next_rounding || iteration == iterations || ascent->network->n_nodes == 0;
    double cost = due || ascent->prices != NULL ? network_round(ascent->network) : INFINITY;
    if (space->stopped)
      return;
    if (due) {
      offer_rounding(ascent, cost, iteration);
      next_rounding = iteration + 1 + MIN(iteration / 4, WINDOW / 2);
    }
    if (ascent->network->n_nodes == 0)
      ascent->bound = INFINITY;
    else if (iteration == WINDOW)
      try_spectrum(ascent, iterations);
    if (!offer_bound(ascent) || iteration == iterations ||
        !(ascent->prices != NULL ? prices_update(ascent->prices, ascent->network, bound)
                                 : advance(ascent, bound, iteration)))
      return;
  }
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  gboolean capacities = weber_instance_has(instance, WEBER_TRAIT_CAPACITIES);
  Ascent ascent = {.bound = -INFINITY, .window_bound = -INFINITY};
  if (workspace_init(&ascent.space, context, instance)) {
    ascent.placement = workspace_new(&ascent.space, guint, weber_instance_count_objects(instance));
    ascent.prices = capacities ? prices_new(&ascent.space) : NULL;
    ascent.network = network_new(&ascent.space, !capacities);
  }
  guint64 iterations = (guint64)weber_context_get_param(context, "iterations");
  if (!ascent.space.stopped)
    ascend(&ascent, iterations);
  try_spectrum(&ascent, iterations);
  weber_moves_free(ascent.moves);
  workspace_clear(&ascent.space);
}

WEBER_PLUGIN(.id = "dual", .name = N_("Dual ascent"),
             .summary = N_("Raises a lower bound by passing messages along the links, and rounds "
                           "them to placements; often that is a proof."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
