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

/* The share of visits that lead uphill at the start of a cycle, and at its end. */
#define MOLTEN 0.1
#define MOLTEN_WITH_SWAPS 0.35
#define FROZEN 0.015

#define GROWTH 4.0      /* of the length from one cycle to the next */
#define LAST_SHARE 0.85 /* of what is left, for the last cycle to cool in */

typedef struct {
  Chain *chain;
  double sweeps;
  double most_sweeps;
  double patience;
  double offered_cost;
  double offer_sweep;
  double melting_point;
  double freezing_point;
  gboolean over;
} Schedule;

static void offer_best(Schedule *schedule) {
  const Chain *chain = schedule->chain;
  if (chain->best_cost >= schedule->offered_cost)
    return;
  schedule->offered_cost = chain->best_cost;
  /* Only the run can tell progress from a cost that was added up in another order. */
  if (weber_instance_cost(chain->instance, chain->best, chain->n) < INFINITY &&
      weber_context_offer(chain->context, chain->best, NAN))
    schedule->offer_sweep = schedule->sweeps;
}

/* Returns the share of visits that led uphill. */
static double sweep(Schedule *schedule, double firmness, double pace) {
  Chain *chain = schedule->chain;
  double climbs = 0;
  prices_adapt(&chain->prices, chain->temperature, firmness, pace);
  schedule->over = !chain_sweep(chain, &climbs) || ++schedule->sweeps >= schedule->most_sweeps;
  offer_best(schedule);
  return climbs / chain->n;
}

static void quench(Schedule *schedule) {
  Chain *chain = schedule->chain;
  if (weber_moves_repair(chain->moves, weber_random_next(&chain->random), 0))
    weber_moves_descend(chain->moves);
  chain_keep_if_best(chain);
  offer_best(schedule);
}

/* Returns the geometric mean of some random moves' costs. */
static double sample_changes(Chain *chain) {
  double logs = 0;
  guint count = 0;
  for (guint k = 0; k < 256; k++) {
    const guint object = weber_random_below(&chain->random, chain->n);
    const guint position = weber_random_below(&chain->random, chain->m);
    const double change = fabs(weber_moves_rate_move(chain->moves, object, position, NULL, NULL));
    if (change > 0 && change < INFINITY) {
      logs += log(change);
      count++;
    }
  }
  return count > 0 ? exp(logs / count) : 1;
}

static double molten_activity(const Chain *chain) {
  return chain->has_swaps ? MOLTEN_WITH_SWAPS : MOLTEN;
}

static void find_melting_point(Schedule *schedule) {
  Chain *chain = schedule->chain;
  chain->temperature = sample_changes(chain) / 8;
  for (guint k = 0; k < 24 && !schedule->over; k++) {
    const double shortfall = log(molten_activity(chain) / (sweep(schedule, 0, 0.2) + 1e-9));
    chain->temperature *= pow(1.3, CLAMP(shortfall, -1, 1));
  }
  schedule->melting_point = chain->temperature;
  schedule->freezing_point = chain->temperature / 8;
}

/* Makes the constraints ever dearer until they all hold. */
static void harden(Schedule *schedule, double length, double pace) {
  Chain *chain = schedule->chain;
  const double rigour = chain->prices.rigour;
  for (guint64 done = 0;
       (double)done < length && !schedule->over && !weber_moves_is_feasible(chain->moves); done++) {
    chain->prices.rigour = rigour * pow(30, (double)done / length);
    sweep(schedule, 1, pace);
  }
  const gboolean mended = weber_moves_is_feasible(chain->moves);
  chain->prices.rigour = CLAMP(mended ? rigour / 1.2 : rigour * 1.5, 1, 100);
}

/* The sweeps at one end of a cycle. */
typedef struct {
  double activity; /* their sum */
  double count;
} Tally;

/* Returns the factor for the temperature that brings its activity nearer to `wanted`. */
static double correct(Tally tally, double wanted, double eagerness) {
  if (tally.count == 0)
    return 1;
  const double factor = pow(wanted / (tally.activity / tally.count + 1e-9), eagerness);
  return CLAMP(factor, 0.5, 2);
}

/* Cools over so many sweeps, or over `seconds` if finite. A `warmth` of 1 melts the placement. */
static void run_cycle(Schedule *schedule, double length, double seconds, double warmth) {
  Chain *chain = schedule->chain;
  const double pace = MIN(0.8 / sqrt(length / warmth), 0.3);
  const double time_before = weber_context_get_time_left(chain->context);
  Tally hot = {0};
  Tally cold = {0};
  double share = 0;
  for (guint64 done = 1; share < 1 && !schedule->over; done++) {
    const double progress = 1 - warmth * (1 - share);
    chain->temperature =
        schedule->melting_point * pow(schedule->freezing_point / schedule->melting_point, progress);
    const double activity = sweep(schedule, progress, pace);
    Tally *end = progress < 0.1 ? &hot : progress > 0.9 ? &cold : NULL;
    if (end != NULL)
      *end = (Tally){end->activity + activity, end->count + 1};
    share = seconds < INFINITY
                ? (time_before - weber_context_get_time_left(chain->context)) / seconds
                : (double)done / length;
  }
  schedule->melting_point *= correct(hot, molten_activity(chain), 0.7);
  schedule->freezing_point =
      MIN(schedule->freezing_point * correct(cold, FROZEN, 0.35), schedule->melting_point / 2);
  harden(schedule, 10 + length / 6, pace);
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

/* Cycles grow up to a length, and the last one takes the time that is left. Once a length has been
 * tried from a melt, most cycles are short ones that only warm the best placement. */
static void anneal(Schedule *schedule) {
  Chain *chain = schedule->chain;
  if (!resume(schedule, weber_context_get_start(chain->context)))
    return;
  quench(schedule);
  find_melting_point(schedule);
  const double longest = CLAMP(chain->n * (chain->m / 4.0), 4, 100) * chain->n;
  const gboolean by_clock = isinf(schedule->most_sweeps);
  double length = 16;
  double speed = INFINITY; /* sweeps in a second */
  double slowest = 0;      /* the longest cycle that melted the placement */
  do {
    const double time_left = weber_context_get_time_left(chain->context);
    const double sweeps_before = schedule->sweeps;
    const double left =
        LAST_SHARE * (by_clock ? time_left * speed : schedule->most_sweeps - schedule->sweeps);
    const gboolean last = left < length * (length < longest ? 1 + GROWTH : 1);
    const double sweeps = last ? MAX(left, 1) : length;
    const gboolean melt = sweeps > slowest || (!last && weber_random_real(&chain->random) < 0.3);
    const double warmth = melt ? 1 : 0.3 + 0.4 * weber_random_real(&chain->random);
    /* Where costs differ by orders of magnitude, no heat that suits the small ones melts it all. */
    if (melt && length >= longest && !chain_scatter(chain))
      return;
    run_cycle(schedule, melt || last ? sweeps : sweeps * 0.3,
              last && by_clock ? LAST_SHARE * time_left : INFINITY, warmth);
    slowest = MAX(slowest, sweeps);
    if (time_left < INFINITY)
      speed = (schedule->sweeps - sweeps_before) /
              (time_left - weber_context_get_time_left(chain->context));
    length = MIN(length * GROWTH, longest);
  } while (!schedule->over && schedule->sweeps - schedule->offer_sweep < schedule->patience &&
           resume(schedule, chain->placement));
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

WEBER_PLUGIN(
        .id = "annealing", .name = N_("Simulated annealing"),
        .summary =
            N_("Heats and slowly cools a placement; a good choice on large sites with capacities."),
        .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
        .time_limit = 10, .check = check, .solve = solve)
