/* Simulated annealing over moves and swaps.
 *
 * A step that raises the cost by Δ is taken with odds exp(-Δ/T) (Kirkpatrick, Gelatt and Vecchi
 * 1983). Capacities and rules may be broken, at a price that adapts. No temperature is given in
 * advance: each cycle heats the best placement until enough objects move, then cools it until
 * almost none does, and more slowly than the cycle before.
 *
 * A sweep takes O(n·m), plus O(m) for each edge of each object that moves. */
#include "chain.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define COOLING 0.85 /* from one stage to the next */
#define FROZEN 0.004 /* climbs for each visit, below which cooling is over */

typedef struct {
  Chain *chain;
  double sweeps;
  double most_sweeps;
  double patience;
  double offered_cost;
  double offer_sweep;
  gboolean over;
} Schedule;

static void offer_best(Schedule *schedule) {
  const Chain *chain = schedule->chain;
  if (chain->best_cost >= schedule->offered_cost)
    return;
  schedule->offered_cost = chain->best_cost;
  schedule->offer_sweep = schedule->sweeps;
  if (weber_instance_cost(chain->instance, chain->best, chain->n) < INFINITY)
    weber_context_offer(chain->context, chain->best, NAN);
}

/* Stays at one temperature. Returns the share of visits that led uphill. */
static double run_stage(Schedule *schedule, double length) {
  double climbs = 0;
  guint64 done = 0;
  for (; (double)done < length && !schedule->over; done++) {
    schedule->over =
        !chain_sweep(schedule->chain, &climbs) || ++schedule->sweeps >= schedule->most_sweeps;
    offer_best(schedule);
  }
  return climbs / MAX((double)done, 1) / schedule->chain->n;
}

static void quench(Schedule *schedule) {
  Chain *chain = schedule->chain;
  if (weber_moves_repair(chain->moves, weber_random_next(&chain->random), 0))
    weber_moves_descend(chain->moves);
  chain_keep_if_best(chain);
  offer_best(schedule);
}

static void run_cycle(Schedule *schedule, double stage_length) {
  Chain *chain = schedule->chain;
  const double probe = ceil(64.0 / chain->n);
  /* Gentle heat keeps what is good about the placement, and strong heat forgets it. */
  const double activity = 0.05 * pow(8, weber_random_real(&chain->random));
  while (!schedule->over && run_stage(schedule, probe) < activity &&
         chain->temperature < chain->greatest_change)
    chain->temperature *= 1.3;
  while (!schedule->over && run_stage(schedule, stage_length * probe) > FROZEN)
    chain->temperature *= COOLING;
  quench(schedule);
}

/* Goes on from the run's best placement, which another solver may have found. */
static gboolean resume(Schedule *schedule, const guint *fallback) {
  Chain *chain = schedule->chain;
  const double shared = weber_context_get_best(chain->context, chain->best);
  if (shared < INFINITY)
    chain->best_cost = schedule->offered_cost = shared;
  return weber_moves_reset(chain->moves, shared < INFINITY ? chain->best : fallback);
}

static void anneal(Schedule *schedule) {
  Chain *chain = schedule->chain;
  if (!resume(schedule, weber_context_get_start(chain->context)))
    return;
  chain_calibrate(chain);
  quench(schedule);
  chain->temperature = chain->least_change / 4;
  double stage_length = 1;
  do {
    const double time_before = weber_context_get_time_left(chain->context);
    run_cycle(schedule, ceil(stage_length));
    /* A cycle that is cut off while hot is wasted, so the last one is made to fit. */
    const double time_left = weber_context_get_time_left(chain->context);
    const gboolean by_clock = isinf(schedule->most_sweeps) && time_left < time_before;
    const double fit = by_clock ? 0.9 * time_left / (time_before - time_left) : INFINITY;
    const double growth = chain->n > 512 ? 2 : 1.1;
    stage_length = MAX(stage_length * (fit < 2 * growth ? fit : growth), 1);
  } while (!schedule->over && schedule->sweeps - schedule->offer_sweep < schedule->patience &&
           resume(schedule, weber_moves_get_placement(chain->moves)));
}

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  Schedule schedule;
} Plan;

static void run_stream(guint stream, guint worker, gpointer data) {
  const Plan *plan = data;
  Schedule schedule = plan->schedule;
  schedule.chain = chain_new(plan->context, plan->instance, stream);
  if (!schedule.chain)
    return;
  anneal(&schedule);
  weber_moves_free(schedule.chain->moves);
}

static void check(WeberContext *context, const WeberInstance *instance) {
  weber_context_estimate(context, chain_estimate(instance), 0);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  Plan plan = {context, instance, .schedule.offered_cost = INFINITY};
  const double usual = 200 + 50.0 * MIN(weber_instance_count_objects(instance), 50) *
                                 MIN(weber_instance_count_positions(instance), 50);
  const double patience = usual * weber_context_get_param(context, "patience");
  plan.schedule.patience = patience > 0 ? patience : INFINITY;
  plan.schedule.most_sweeps = weber_context_get_param(context, "iterations");
  /* Chains on several threads take up each other's results, so only one is repeatable. */
  guint n_chains = 1;
  if (plan.schedule.most_sweeps == 0) {
    plan.schedule.most_sweeps = INFINITY;
    const double room = (double)weber_context_get_memory_left(context) / chain_estimate(instance);
    n_chains = (guint)CLAMP(room, 1, weber_context_get_threads(context));
  }
  weber_context_parallel(context, n_chains, run_stream, &plan);
}

static const WeberParam params[] = {
    {.name = "iterations",
     .label = N_("Sweeps"),
     .help = N_("The most visits to each object, on one thread; 0 sets no limit."),
     .type = WEBER_PARAM_INTEGER,
     .maximum = 1e15},
    {.name = "patience",
     .label = N_("Patience"),
     .help =
         N_("How long to go on without an improvement: 1 suits the size of the site, 2 is twice "
            "as long, and 0 never gives up."),
     .type = WEBER_PARAM_REAL,
     .initial = 1,
     .maximum = 1e9},
};

WEBER_PLUGIN(.id = "annealing", .name = N_("Simulated annealing"),
             .summary = N_("Heats and slowly cools a placement; a good choice on large sites."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
