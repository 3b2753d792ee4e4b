/* The default solver: a portfolio of the others, which share the best placement and bound.
 *
 * Branch and bound leads. It drops positions by dual ascent, hands what is narrow to the dynamic
 * programs, and on most sites has a proof before anything else is even loaded. Otherwise a second
 * thread looks for placements and for other bounds, until the gap closes fast enough for all the
 * threads to be better spent on the proof. One thread takes the same parts in turns. */
#include "team.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The part of the time for a first look, and the most seconds for it. */
#define PROBE_SHARE 0.1
#define LONGEST_PROBE 2.0

/* How long the search has to itself, since stopping a helper would take longer than many proofs. */
#define HEAD_START 0.02

typedef struct {
  Team team;
  double probe;          /* seconds */
  gboolean all_to_proof; /* the finder's verdict */
} Portfolio;

static const WeberParam params[] = {
    {"iterations", N_("Iterations"),
     N_("The iteration limit of each solver in the portfolio; 0 for none. Under a limit they run "
        "one after another, and the run is repeatable."),
     WEBER_PARAM_INTEGER, 0, 0, 1e9, NULL},
};

/* A search gains about as much bound each time its time doubles. `earlier` is the bound after a
 * quarter of the probe. */
static gboolean proof_is_in_reach(const Portfolio *portfolio, double earlier) {
  WeberContext *context = portfolio->team.context;
  double bound = weber_context_get_bound(context);
  double doublings = log2(weber_context_get_threads(context) *
                          MIN(weber_context_get_time_left(context) / portfolio->probe, 1e3));
  return isfinite(earlier) &&
         weber_context_get_best(context, NULL) - bound < (bound - earlier) * doublings;
}

static void find_placements(Portfolio *portfolio, guint threads) {
  Team *team = &portfolio->team;
  if (!weber_instance_has(team->instance, WEBER_TRAIT_CAPACITIES))
    team_await_prover(team, HEAD_START);
  team_find(team, portfolio->probe / 4, threads);
  double earlier = weber_context_get_bound(team->context);
  team_find(team, portfolio->probe * 3 / 4, threads);
  /* The search has to start again to take more threads, which a large site does not repay. */
  if (team_is_proving(team) && !team_is_large(team) && proof_is_in_reach(portfolio, earlier)) {
    portfolio->all_to_proof = TRUE;
    weber_context_stop_children(team->context);
    return;
  }
  team_bound(team, 3 * portfolio->probe, threads);
  team_find(team, INFINITY, threads);
}

static void play_part(guint task, guint worker, gpointer data) {
  Portfolio *portfolio = data;
  guint threads = weber_context_get_threads(portfolio->team.context);
  if (task == 0)
    team_prove(&portfolio->team, INFINITY, threads - threads / 2);
  else
    find_placements(portfolio, threads / 2);
}

static void run_side_by_side(Portfolio *portfolio) {
  Team *team = &portfolio->team;
  weber_context_parallel(team->context, 2, play_part, portfolio);
  if (portfolio->all_to_proof) {
    team_prove(team, INFINITY, 0);
    team_find(team, INFINITY, 0);
  }
}

static void run_in_turns(Portfolio *portfolio) {
  Team *team = &portfolio->team;
  team_prove(team, team_is_large(team) ? 5 * portfolio->probe : portfolio->probe / 8, 1);
  team_find(team, portfolio->probe, 1);
  team_bound(team, portfolio->probe, 1);
  if (!team_is_large(team) || isinf(weber_context_get_time_left(team->context)))
    team_prove(team, 0.8 * weber_context_get_time_left(team->context), 1);
  team_find(team, INFINITY, 1);
}

static void run_counted(Team *team) {
  team_prove(team, INFINITY, 1);
  team_find(team, INFINITY, 1);
  team_bound(team, INFINITY, 1);
  team_prove(team, INFINITY, 1);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  Portfolio portfolio = {
      .probe = MIN(PROBE_SHARE * weber_context_get_time_left(context), LONGEST_PROBE)};
  Team *team = &portfolio.team;
  team_init(team, context, instance, (guint64)weber_context_get_param(context, "iterations"));
  if (team->iterations > 0)
    run_counted(team);
  else if (weber_context_get_threads(context) > 1)
    run_side_by_side(&portfolio);
  else
    run_in_turns(&portfolio);
  team_finish(team);
}

WEBER_PLUGIN(.id = "auto", .name = N_("Automatic"),
             .summary = N_("Runs the solvers that suit the site, and stops at a proof or at the "
                           "time limit."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .solve = solve)
