/* The default solver: a portfolio of the others, which share the best placement and bound.
 *
 * Branch and bound leads. It drops positions by dual ascent, hands what is narrow to the dynamic
 * programs, and on most sites has a proof before anything else is even loaded. Otherwise half of
 * the threads look for placements. A search gains about as much bound each time its time doubles,
 * so a first look tells where that will end: near a proof, and it gets all the threads; or far from
 * one, and other bounds and more placements are worth more. One thread takes the parts in turns. */
#include "team.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The share of the time for the first look, and the most seconds for it. */
#define LOOK_SHARE 0.15
#define LONGEST_LOOK 1.0

/* How long the search has to itself, since stopping a helper would take longer than many proofs. */
#define HEAD_START 0.005

/* The search goes on if it promises to close this share of the gap. */
#define WORTHWHILE_SHARE 0.05

/* Dual ascent on a site of this many edges × positions² takes a good part of a second. */
#define SLOW_ASCENT 1e8

/* The most seconds for another bound or a dynamic program, which may come to nothing. */
#define LONGEST_DETOUR 60.0

/* Steps of a dynamic program in a second on one thread, once rows have this many positions. */
#define ELIMINATION_SPEED 1e10
#define FULL_ROW 32.0

/* Among up to 2 to this power of placements, the first look finds the best one almost always. */
#define FEW_PLACEMENTS 110

typedef struct {
  Team team;
  double look;     /* seconds */
  double forecast; /* the bound that the search promises by the end */
  gboolean narrow;
} Portfolio;

static const WeberParam params[] = {
    {"iterations", N_("Iterations"),
     N_("The iteration limit of each solver in the portfolio; 0 for none. Under a limit they run "
        "one after another, and the run is repeatable."),
     WEBER_PARAM_INTEGER, 0, 0, 1e9, NULL},
};

static double time_left(const Portfolio *portfolio) {
  return weber_context_get_time_left(portfolio->team.context);
}

/* Returns the steps in one pass over the edges. */
static double count_pairs(const WeberInstance *instance) {
  return weber_instance_count_edges(instance) * pow(weber_instance_count_positions(instance), 2);
}

/* Whether the search is too slow to start for it to be stopped and started again. */
static gboolean is_large(const Portfolio *portfolio) {
  const WeberInstance *instance = portfolio->team.instance;
  return !weber_instance_has(instance, WEBER_TRAIT_CAPACITIES) &&
         count_pairs(instance) > SLOW_ASCENT * portfolio->look;
}

/* On a forest one pass of the dynamic program is less work than a sweep of the ascent. */
static gboolean is_quick_forest(const Portfolio *portfolio) {
  const WeberInstance *instance = portfolio->team.instance;
  return !weber_instance_has(instance, WEBER_TRAIT_CAPACITIES) &&
         weber_instance_count_edges(instance) < weber_instance_count_objects(instance) &&
         count_pairs(instance) < ELIMINATION_SPEED * time_left(portfolio) / 20 &&
         weber_graph_count_cycles(instance) == 0;
}

/* Whether a dynamic program over all the allowed positions would end in half of the time left. */
static gboolean is_narrow(const Portfolio *portfolio) {
  const WeberContext *context = portfolio->team.context;
  const WeberInstance *instance = portfolio->team.instance;
  if (weber_instance_has(instance, WEBER_TRAIT_CAPACITIES) || weber_context_should_stop(context))
    return FALSE;
  double fullness = MIN(weber_instance_count_positions(instance) / FULL_ROW, 1);
  double speed = ELIMINATION_SPEED * fullness * fullness * weber_context_get_threads(context);
  double seconds = MIN(time_left(portfolio) / 2, LONGEST_DETOUR);
  g_autoptr(WeberElimination) plan =
      weber_elimination_new(instance, NULL, 0, NULL, NULL, speed * seconds);
  return plan != NULL;
}

static gboolean has_few_placements(const WeberInstance *instance) {
  return weber_instance_count_objects(instance) * log2(weber_instance_count_positions(instance)) <=
         FEW_PLACEMENTS;
}

/* Returns whether a proof is in reach. Searches speed up near their end, hence the optimism. */
static gboolean take_first_look(Portfolio *portfolio, guint threads) {
  WeberContext *context = portfolio->team.context;
  double pace = team_prove(&portfolio->team, portfolio->look, threads);
  double longer =
      time_left(portfolio) / portfolio->look * weber_context_get_threads(context) / threads;
  double gain = pace * log2(CLAMP(longer, 1, 1e3));
  portfolio->forecast = weber_context_get_bound(context) + gain;
  portfolio->narrow = is_narrow(portfolio);
  double best = weber_context_get_best(context, NULL);
  return portfolio->narrow || portfolio->forecast + gain > best ||
         (best < INFINITY && has_few_placements(portfolio->team.instance));
}

/* Without a placement, it may yet show that there is none. */
static gboolean search_is_worthwhile(const Portfolio *portfolio) {
  double best = weber_context_get_best(portfolio->team.context, NULL);
  double bound = weber_context_get_bound(portfolio->team.context);
  return best == INFINITY || portfolio->forecast - bound > WORTHWHILE_SHARE * (best - bound);
}

static double time_for_bounds(const Portfolio *portfolio) {
  return MIN(time_left(portfolio) / 2, LONGEST_DETOUR);
}

static void lead(Portfolio *portfolio, guint threads) {
  Team *team = &portfolio->team;
  if (is_large(portfolio)) {
    team_prove(team, INFINITY, threads);
  } else if (take_first_look(portfolio, threads)) {
    team_dismiss(team);
    return;
  }
  team_bound(team, time_for_bounds(portfolio), threads);
  if (isinf(time_left(portfolio)))
    return;
  if (search_is_worthwhile(portfolio))
    team_prove(team, INFINITY, threads);
  team_find(team, INFINITY, threads);
}

/* Whether the gap is so wide that the linear relaxation is the wrong bound for the site. */
static gboolean gap_is_wide(WeberContext *context) {
  double best = weber_context_get_best(context, NULL);
  double bound = weber_context_get_bound(context);
  return isfinite(bound) && best - bound > fabs(best) / 4;
}

static void follow(Portfolio *portfolio, guint threads) {
  Team *team = &portfolio->team;
  team_await_prover(team, HEAD_START);
  if (is_large(portfolio) && isfinite(time_left(portfolio))) {
    team_find(team, time_left(portfolio) / 2, threads);
    if (gap_is_wide(team->context))
      team_bound(team, time_for_bounds(portfolio), threads);
  }
  team_find(team, INFINITY, threads);
}

static void play_part(guint task, guint worker, gpointer data) {
  Portfolio *portfolio = data;
  guint threads = weber_context_get_threads(portfolio->team.context);
  if (task == 0)
    lead(portfolio, threads - threads / 2);
  else
    follow(portfolio, threads / 2);
}

static void run_side_by_side(Portfolio *portfolio) {
  Team *team = &portfolio->team;
  weber_context_parallel(team->context, 2, play_part, portfolio);
  team->dismissed = FALSE;
  if (portfolio->narrow)
    team_eliminate(team);
  team_prove(team, 0.95 * time_left(portfolio), 0);
  team_find(team, INFINITY, 0);
}

static void run_in_turns(Portfolio *portfolio) {
  Team *team = &portfolio->team;
  gboolean in_reach = FALSE;
  if (is_large(portfolio))
    team_prove(team, 0.7 * time_left(portfolio), 1);
  else
    in_reach = take_first_look(portfolio, 1);
  if (portfolio->narrow)
    team_eliminate(team);
  team_find(team, in_reach ? portfolio->look / 4 : portfolio->look, 1);
  if (!in_reach && (!is_large(portfolio) || gap_is_wide(team->context)))
    team_bound(team, time_for_bounds(portfolio) / 2, 1);
  if (in_reach || isinf(time_left(portfolio)))
    team_prove(team, 0.9 * time_left(portfolio), 1);
  else if (!is_large(portfolio) && search_is_worthwhile(portfolio))
    team_prove(team, 0.7 * time_left(portfolio), 1);
  team_find(team, INFINITY, 1);
}

/* The second search has the better placement to prune with. */
static void run_counted(Team *team) {
  team_prove(team, INFINITY, 1);
  team_find(team, INFINITY, 1);
  team_bound(team, INFINITY, 1);
  team_prove(team, INFINITY, 1);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  Portfolio portfolio = {
      .look = MIN(LOOK_SHARE * weber_context_get_time_left(context), LONGEST_LOOK),
      .forecast = -INFINITY,
  };
  Team *team = &portfolio.team;
  team_init(team, context, instance, (guint64)weber_context_get_param(context, "iterations"));
  if (is_quick_forest(&portfolio))
    team_eliminate(team);
  if (team->iterations > 0)
    run_counted(team);
  else if (weber_context_get_threads(context) > 1)
    run_side_by_side(&portfolio);
  else
    run_in_turns(&portfolio);
  /* The solvers that the plan counted on may all have been missing. */
  if (weber_context_get_bound(context) == -INFINITY)
    team_bound(team, INFINITY, 0);
  team_finish(team);
}

WEBER_PLUGIN(.id = "auto", .name = N_("Automatic"),
             .summary = N_("Runs the solvers that suit the site, and stops at a proof or at the "
                           "time limit."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .solve = solve)
