#include "team.h"

#include <math.h>
#include <time.h>

/* Above this many objects, tabu search sees only a window of them at a time. */
enum { MOST_SMALL = 256 };

/* The parameters that a solver has: none, "iterations", or "patience" too. */
typedef enum { PLAIN, COUNTED, PATIENT } Settings;

typedef struct {
  const char *id;
  Settings settings;
} Player;

typedef struct {
  double seconds;
  guint threads;
  guint64 stream; /* of random numbers */
} Turn;

/* On their own graphs the dynamic programs fit where memory is too short for the search. */
static const Player provers[] = {
    {"branch-and-bound", COUNTED}, {"tree", PLAIN}, {"cycle", PLAIN}, {0}};
static const Player eliminators[] = {{"tree", PLAIN}, {"k-tree", PLAIN}, {0}};
static const Player bounders[] = {{"dual", COUNTED}, {"apx", PLAIN}, {0}};
static const Player small_finders[] = {
    {"tabu", PATIENT}, {"annealing", PATIENT}, {"vns", PATIENT}, {0}};
static const Player openers[] = {{"expansion", COUNTED}, {0}};
static const Player large_finders[] = {
    {"vns", PATIENT}, {"annealing", PATIENT}, {"tabu", PATIENT}, {0}};
static const Player packers[] = {{"annealing", PATIENT}, {"tabu", PATIENT}, {"vns", PATIENT}, {0}};

void team_init(Team *team, WeberContext *context, const WeberInstance *instance,
               guint64 iterations) {
  *team =
      (Team){.context = context, .instance = instance, .iterations = iterations, .proving = TRUE};
  pthread_mutex_init(&team->lock, NULL);
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&team->prover_ended, &attributes);
  pthread_condattr_destroy(&attributes);
}

void team_finish(Team *team) {
  if (!team->accepted && team->refusal != NULL)
    weber_context_decline(team->context, "%s", team->refusal);
  g_free(team->refusal);
  pthread_cond_destroy(&team->prover_ended);
  pthread_mutex_destroy(&team->lock);
}

static WeberOptions *make_options(const Team *team, Turn turn, Settings settings) {
  WeberOptions *options = weber_options_new();
  weber_options_set_time_limit(options, MAX(turn.seconds, 1e-6));
  weber_options_set_threads(options, turn.threads);
  weber_options_set_seed(options, weber_context_get_seed(team->context) + (turn.stream << 32));
  if (settings >= COUNTED && team->iterations > 0) {
    g_autofree char *count = g_strdup_printf("%" G_GUINT64_FORMAT, team->iterations);
    weber_options_set_param(options, "iterations", count);
  }
  gboolean limited = team->iterations > 0 ||
                     isfinite(MIN(turn.seconds, weber_context_get_time_left(team->context)));
  if (settings == PATIENT && limited)
    weber_options_set_param(options, "patience", "0");
  return options;
}

/* Returns the result of the first of `players` that accepts the site, or NULL. */
static WeberResult *try_players(Team *team, const Player *players, Turn turn) {
  for (; players->id != NULL && !team->dismissed && !weber_context_should_stop(team->context);
       players++) {
    g_autoptr(WeberOptions) options = make_options(team, turn, players->settings);
    g_autoptr(WeberResult) result =
        weber_context_run_child(team->context, players->id, team->instance, options);
    WeberStatus status = weber_result_get_status(result);
    gboolean accepted = status != WEBER_STATUS_DECLINED && status != WEBER_STATUS_FAILED;
    pthread_mutex_lock(&team->lock);
    team->accepted |= accepted;
    if (!accepted && team->refusal == NULL)
      team->refusal = weber_result_explain(result, NULL);
    pthread_mutex_unlock(&team->lock);
    if (accepted)
      return g_steal_pointer(&result);
  }
  return NULL;
}

static WeberResult *play(Team *team, const Player *players, Turn turn) {
  team->playing++;
  WeberResult *result = try_players(team, players, turn);
  team->playing--;
  return result;
}

/* `result` is of a search that began at the start of the run, or soon after. */
static double measure_pace(const WeberResult *result) {
  double earlier = NAN;
  for (guint point = 0; point < weber_result_count_trace(result); point++) {
    double seconds = 0;
    double cost = 0;
    double bound = 0;
    weber_result_get_trace(result, point, &seconds, &cost, &bound);
    if (seconds <= weber_result_get_seconds(result) / 4 || isnan(earlier))
      earlier = bound;
  }
  return isnan(earlier) ? 0 : (weber_result_get_bound(result) - earlier) / 2;
}

double team_prove(Team *team, double seconds, guint threads) {
  g_autoptr(WeberResult) result = play(team, provers, (Turn){seconds, threads, 0});
  pthread_mutex_lock(&team->lock);
  team->proving = FALSE;
  pthread_cond_broadcast(&team->prover_ended);
  pthread_mutex_unlock(&team->lock);
  return result != NULL ? measure_pace(result) : 0;
}

/* What a child finds is shared at once, so its result is often of no further use. */
static void discard(WeberResult *result) { g_clear_pointer(&result, weber_result_unref); }

void team_eliminate(Team *team) { discard(play(team, eliminators, (Turn){INFINITY, 0, 0})); }

void team_find(Team *team, double seconds, guint threads) {
  Turn turn = {seconds, threads, team->searches++};
  const Player *players = small_finders;
  if (weber_instance_count_objects(team->instance) > MOST_SMALL)
    players = weber_instance_has(team->instance, WEBER_TRAIT_CAPACITIES) ? packers : large_finders;
  if (players == large_finders && turn.stream == 0) {
    g_autoptr(WeberResult) opening = play(team, openers, turn);
    turn.seconds -= opening != NULL ? weber_result_get_seconds(opening) : 0;
  }
  discard(play(team, players, turn));
}

void team_bound(Team *team, double seconds, guint threads) {
  discard(play(team, bounders, (Turn){seconds, threads, 0}));
}

void team_dismiss(Team *team) {
  team->dismissed = TRUE;
  /* A solver that is just starting misses the first call. */
  while (team->playing > 0) {
    weber_context_stop_children(team->context);
    g_usleep(200);
  }
}

void team_await_prover(Team *team, double seconds) {
  const gint64 second = 1000000000;
  struct timespec until;
  clock_gettime(CLOCK_MONOTONIC, &until);
  gint64 nanoseconds = until.tv_nsec + (gint64)(seconds * (double)second);
  until.tv_sec += nanoseconds / second;
  until.tv_nsec = nanoseconds % second;
  pthread_mutex_lock(&team->lock);
  while (team->proving && pthread_cond_timedwait(&team->prover_ended, &team->lock, &until) == 0)
    continue;
  pthread_mutex_unlock(&team->lock);
}
