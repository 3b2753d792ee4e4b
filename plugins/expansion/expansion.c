/* α-expansion (Boykov, Veksler and Zabih 2001).
 *
 * For each position α in turn, a minimum cut finds the best set of objects to send to α while the
 * others stay, and the move is made if it lowers the cost. On a metric the result is within twice
 * the optimum. On two positions it is the optimum, with a proof, if every edge is submodular: then
 * F(y) + F(x) ≥ F(x ∨ y) + F(x ∧ y), and both terms on the right are expansions of x.
 * Where α lacks room, a toll on size is raised until those that go fit.
 *
 * A sweep takes m cuts on a graph of n nodes and E edges, each about O(n + E) in practice. */
#include "move.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <weber/moves.h>

#define MOST_TOLLS 8U   /* cuts that look for the toll of a position */
#define MOST_REPAIRS 8U /* tries to find a feasible start */

typedef struct {
  WeberContext *context;
  Expansion expansion;
  WeberMoves *moves;
  guint *next;  /* the placement after an expansion */
  guint *order; /* the positions, shuffled */
  gboolean provable;
  double saving; /* the most that the sweep's expansions could have saved, if `provable` */
  gboolean stopped;
} Solver;

static void note_next(Solver *solver, guint position) {
  const Expansion *expansion = &solver->expansion;
  for (guint object = 0; object < expansion->n; object++)
    solver->next[object] =
        expansion_goes(expansion, object, position) ? position : expansion->placement[object];
}

/* Returns whether an expansion fits and lowers the cost; if so, it is in `next`. */
static gboolean find_expansion(Solver *solver, guint position) {
  Expansion *expansion = &solver->expansion;
  const double load = weber_moves_get_loads(solver->moves)[position];
  const double capacity = weber_instance_get_capacities(expansion->instance)[position];
  double best = 0;
  double toll = 0;
  double too_low = 0;
  double enough = INFINITY;
  for (guint tries = 0; tries < MOST_TOLLS; tries++) {
    solver->stopped = !expansion_cut(expansion, position, toll);
    if (solver->stopped)
      return FALSE;
    double size;
    const double change = expansion_rate(expansion, position, &size);
    const gboolean fits = change >= 0 || load + size <= capacity;
    if (fits && change < best) {
      best = change;
      note_next(solver, position);
    }
    if (fits && tries == 0)
      break;
    *(fits ? &enough : &too_low) = toll;
    /* At a toll of its mean saving, a set that is too large gains nothing. */
    toll = enough < INFINITY ? (too_low + enough) / 2 : -change / size;
  }
  return best < 0;
}

static gboolean sweep(Solver *solver) {
  Expansion *expansion = &solver->expansion;
  for (guint position = 0; position < expansion->m; position++) {
    const guint place = weber_random_below(&expansion->random, position + 1);
    solver->order[position] = solver->order[place];
    solver->order[place] = position;
  }
  gboolean improved = FALSE;
  solver->saving = 0;
  for (guint k = 0; k < expansion->m && !solver->stopped; k++) {
    if (find_expansion(solver, solver->order[k])) {
      improved = TRUE;
      solver->stopped = !weber_moves_reset(solver->moves, solver->next);
      weber_moves_offer(solver->moves);
    } else if (solver->provable && !solver->stopped) {
      solver->saving += expansion_bound_saving(expansion, solver->order[k]);
    }
    solver->stopped = solver->stopped || cut_must_stop(&expansion->cut, expansion->n);
  }
  return improved;
}

/* Swaps, and single moves that truncation hid, are the descent's part. */
static gboolean polish(Solver *solver) {
  const gboolean improved = weber_moves_descend(solver->moves);
  weber_moves_offer(solver->moves);
  return improved;
}

static gboolean find_start(Solver *solver) {
  const gboolean known = weber_context_get_best(solver->context, solver->next) < INFINITY;
  if (!weber_moves_reset(solver->moves,
                         known ? solver->next : weber_context_get_start(solver->context)))
    return FALSE;
  for (guint tries = 0; tries < MOST_REPAIRS; tries++) {
    if (weber_moves_repair(solver->moves, weber_random_next(&solver->expansion.random), 0)) {
      weber_moves_offer(solver->moves);
      return TRUE;
    }
  }
  return FALSE;
}

static void converge(Solver *solver) {
  const Expansion *expansion = &solver->expansion;
  const double most_sweeps = weber_context_get_param(solver->context, "iterations");
  solver->provable = expansion->m <= 2 &&
                     !weber_instance_has(expansion->instance, WEBER_TRAIT_CAPACITIES) &&
                     (expansion->m == 1 || expansion_is_submodular(expansion));
  for (guint64 done = 0; most_sweeps == 0 || (double)done < most_sweeps; done++) {
    const gboolean expanded = sweep(solver);
    if (solver->stopped)
      return;
    if (polish(solver) || expanded)
      continue;
    if (solver->provable && solver->saving < INFINITY)
      weber_context_offer_bound(
          solver->context,
          weber_instance_cost(expansion->instance, expansion->placement, expansion->n) -
              solver->saving);
    return;
  }
}

static void check(WeberContext *context, const WeberInstance *instance) {
  const double indices =
      weber_instance_count_objects(instance) + weber_instance_count_positions(instance) + 32.0;
  weber_context_estimate(
      context, weber_moves_estimate(instance) + expansion_estimate(instance) + 4 * indices, 0);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, context);
  Solver solver = {.context = context, .moves = moves};
  if (!moves || !expansion_init(&solver.expansion, context, instance))
    return;
  solver.next =
      weber_context_alloc(context, solver.expansion.n + solver.expansion.m, sizeof(guint));
  if (!solver.next)
    return;
  solver.order = solver.next + solver.expansion.n;
  solver.expansion.placement = weber_moves_get_placement(moves);
  if (find_start(&solver))
    converge(&solver);
}

static const WeberParam params[] = {
    {"iterations", N_("Sweeps"),
     N_("The most passes over all positions; 0 goes on until a pass brings nothing."),
     WEBER_PARAM_INTEGER, 0, 0, 1e9, NULL},
};

WEBER_PLUGIN(.id = "expansion", .name = N_("Expansion moves"),
             .summary = N_("Sends whole groups of objects to one position at a time, by minimum "
                           "cuts; exact for two positions."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
