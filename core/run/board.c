#include "run/board.h"

#include "base/numbers.h"
#include "model/instance-private.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* A solver's figure may differ from the core's by this share of the cost's scale before it counts
 * as false. This only decides what is a failure; a proof has to meet the much tighter cutoff. */
#define HONEST_ERROR 1e-10

enum { MAX_TRACE = 2048 };

Board *board_new(const WeberInstance *instance) {
  Board *board = g_new0(Board, 1);
  board->instance = instance;
  atomic_init(&board->cost, INFINITY);
  atomic_init(&board->cutoff, INFINITY);
  atomic_init(&board->bound, -INFINITY);
  pthread_mutex_init(&board->mutex, NULL);
  board->trace = g_array_new(FALSE, FALSE, sizeof(TracePoint));
  return board;
}

void board_free(Board *board) {
  g_free(board->placement);
  g_free(board->failure);
  g_free(board->subgraph);
  g_array_unref(board->trace);
  pthread_mutex_destroy(&board->mutex);
  g_free(board);
}

void board_open(Board *board, double now) {
  HOLD(&board->mutex);
  board->started = now;
}

static gboolean is_whole(const Board *board) {
  return weber_instance_has(board->instance, WEBER_TRAIT_WHOLE);
}

/* How far above a whole number a bound may lie by rounding error, and still not be rounded up. */
static double rounding_slack(double value) { return MIN(0.5, 1e-6 + 1e-12 * fabs(value)); }

static double cutoff_for(const Board *board, double cost, double scale) {
  if (is_whole(board))
    return cost - 1 + 2 * rounding_slack(cost);
  /* Two sums of the same terms in different orders differ by about this much at most. */
  const double terms = (double)board->instance->n + board->instance->n_edges;
  return cost - scale * DBL_EPSILON * (4 + 2 * sqrt(terms));
}

static void fail_locked(Board *board, char *reason) {
  if (board->failure)
    g_free(reason);
  else
    board->failure = reason;
  board->decided = TRUE;
}

void board_fail(Board *board, char *reason) {
  HOLD(&board->mutex);
  fail_locked(board, reason);
}

static void refute_locked(Board *board, double cost, double scale) {
  if (isinf(cost) || board->bound <= cost + HONEST_ERROR * scale)
    return;
  if (isinf(board->bound))
    fail_locked(board,
                g_strdup_printf(_("the solver claimed that no placement exists, but one costs %s"),
                                weber_exact_text(cost).text));
  else
    fail_locked(board,
                g_strdup_printf(_("the solver gave the false bound %s: a known placement costs %s"),
                                weber_exact_text(board->bound).text, weber_exact_text(cost).text));
}

static gboolean is_proven(const Board *board) { return board->bound >= board->cutoff; }

static TracePoint read_figures(const Board *board) {
  const double cost = board->cost;
  const double bound = is_proven(board) ? cost : board->bound;
  return (TracePoint){machine_now() - board->started, isfinite(cost) ? cost : NAN,
                      isfinite(bound) ? bound : NAN};
}

static void record(Board *board) {
  GArray *trace = board->trace;
  if (trace->len == MAX_TRACE) {
    for (guint i = 0; i < MAX_TRACE / 2; i++)
      g_array_index(trace, TracePoint, i) = g_array_index(trace, TracePoint, 2 * i);
    g_array_set_size(trace, MAX_TRACE / 2);
  }
  const TracePoint point = read_figures(board);
  g_array_append_val(trace, point);
}

static void settle(Board *board) {
  refute_locked(board, board->cost, board->scale);
  if (is_proven(board))
    board->decided = TRUE;
  record(board);
}

/* Returns what is wrong with an offer, or NULL. */
static char *find_fault(const WeberInstance *instance, const guint *placement, double cost,
                        double claimed) {
  for (guint i = 0; i < instance->n && isinf(cost); i++)
    if (placement[i] >= instance->m)
      return g_strdup_printf(
          _("the solver gave a position out of range: index %u for the object at index %u"),
          placement[i], i);
  if (isinf(cost))
    return g_strdup(
        _("the solver offered a placement that breaks a capacity, a rule or a forbidden cost"));
  if (isnan(claimed) || claimed == cost ||
      fabs(claimed - cost) <= HONEST_ERROR * instance_cost_scale(instance, placement))
    return NULL;
  return g_strdup_printf(_("the solver claimed the cost %s for a placement that costs %s"),
                         weber_exact_text(claimed).text, weber_exact_text(cost).text);
}

gboolean board_offer(Board *board, const guint *placement, double claimed) {
  const WeberInstance *instance = board->instance;
  if (!placement) {
    board_fail(board, g_strdup(_("the solver offered a null placement")));
    return FALSE;
  }
  const double cost = weber_instance_cost(instance, placement, instance->n);
  char *fault = find_fault(instance, placement, cost, claimed);
  if (fault)
    board_fail(board, fault);
  if (fault || cost >= board->cost)
    return FALSE;
  const double scale = instance_cost_scale(instance, placement);

  HOLD(&board->mutex);
  if (cost >= board->cost)
    return FALSE;
  if (!board->placement)
    board->placement = g_new(guint, instance->n);
  memcpy(board->placement, placement, instance->n * sizeof(guint));
  board->scale = scale;
  board->cost = cost;
  board->cutoff = MIN(board->cutoff, cutoff_for(board, cost, scale));
  settle(board);
  return TRUE;
}

void board_offer_bound(Board *board, double bound) {
  if (isnan(bound)) {
    board_fail(board, g_strdup(_("the solver gave a bound that is not a number")));
    return;
  }
  if (is_whole(board))
    bound = ceil(bound - rounding_slack(bound)) + 0.0;
  if (bound <= board->bound)
    return;
  HOLD(&board->mutex);
  board->bound = MAX(board->bound, bound);
  settle(board);
}

void board_offer_subgraph(Board *board, const guint *edges, guint n_edges) {
  HOLD(&board->mutex);
  for (guint i = 0; i < n_edges; i++) {
    if (!edges || edges[i] >= board->instance->n_edges) {
      fail_locked(board, g_strdup(_("the solver named an edge that does not exist")));
      return;
    }
  }
  g_free(board->subgraph);
  board->subgraph = g_memdup2(edges, n_edges * sizeof(guint));
  board->n_subgraph = n_edges;
}

gboolean board_find_conflict(Board *board) {
  const Conflict conflict = conflict_find(board->instance);
  if (conflict.kind == CONFLICT_NONE)
    return FALSE;
  HOLD(&board->mutex);
  board->conflict = conflict;
  board->bound = INFINITY;
  settle(board);
  return TRUE;
}

double board_get_best(Board *board, guint *placement) {
  if (!placement)
    return board->cost;
  HOLD(&board->mutex);
  if (board->placement)
    memcpy(placement, board->placement, board->instance->n * sizeof(guint));
  return board->cost;
}

void board_cross_check(Board *board, Board *witness) {
  pthread_mutex_lock(&witness->mutex);
  const double cost = witness->cost;
  const double scale = witness->scale;
  pthread_mutex_unlock(&witness->mutex);
  HOLD(&board->mutex);
  refute_locked(board, cost, MAX(scale, board->scale));
}

WeberResult *board_read(Board *board, const char *solver) {
  HOLD(&board->mutex);
  if (board->failure)
    return result_new(solver, WEBER_STATUS_FAILED, g_strdup(board->failure));
  if (!board->placement && is_proven(board)) {
    WeberResult *result = result_new(
        solver, WEBER_STATUS_INFEASIBLE,
        g_strdup(_("no placement meets all the capacities, rules, pins and forbidden placements "
                   "at once")));
    result->conflict = board->conflict;
    return result;
  }
  WeberResult *result = result_new(solver, WEBER_STATUS_UNKNOWN, NULL);
  if (board->placement) {
    result->status = is_proven(board) ? WEBER_STATUS_OPTIMAL : WEBER_STATUS_FEASIBLE;
    result->n_objects = board->instance->n;
    result->placement = g_memdup2(board->placement, result->n_objects * sizeof(guint));
  }
  const TracePoint figures = read_figures(board);
  result->cost = figures.cost;
  result->bound = figures.bound;
  result->n_trace = board->trace->len;
  result->trace = g_memdup2(board->trace->data, result->n_trace * sizeof(TracePoint));
  result->n_subgraph = board->n_subgraph;
  result->subgraph = g_memdup2(board->subgraph, board->n_subgraph * sizeof(guint));
  return result;
}
