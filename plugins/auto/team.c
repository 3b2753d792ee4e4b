#include "team.h"

#include <math.h>
#include <time.h>

/* Above this many objects, tabu search sees only a window of them at a time. */
enum { MOST_SMALL = 256 };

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

gboolean team_is_large(const Team *team) {
  return weber_instance_count_objects(team->instance) > MOST_SMALL;
}

static WeberOptions *make_options(double seconds, guint threads) {
  WeberOptions *options = weber_options_new();
  weber_options_set_time_limit(options, MAX(seconds, 1e-6));
  weber_options_set_threads(options, threads);
  return options;
}

static WeberOptions *make_counted_options(const Team *team, double seconds, guint threads) {
  WeberOptions *options = make_options(seconds, threads);
  if (team->iterations > 0) {
    g_autofree char *count = g_strdup_printf("%" G_GUINT64_FORMAT, team->iterations);
    weber_options_set_param(options, "iterations", count);
  }
  return options;
}

/* Returns FALSE if `solver` declined, as when it is not installed or memory is short. */
static gboolean run(Team *team, const char *solver, const WeberOptions *options) {
  if (weber_context_should_stop(team->context))
    return TRUE;
  g_autoptr(WeberResult) result =
      weber_context_run_child(team->context, solver, team->instance, options);
  gboolean accepted = weber_result_get_status(result) != WEBER_STATUS_DECLINED;
  pthread_mutex_lock(&team->lock);
  team->accepted |= accepted;
  if (!accepted && team->refusal == NULL)
    team->refusal = weber_result_explain(result, NULL);
  pthread_mutex_unlock(&team->lock);
  return accepted;
}

void team_prove(Team *team, double seconds, guint threads) {
  g_autoptr(WeberOptions) options = make_counted_options(team, seconds, threads);
  /* On their own graphs these two need only a row for each object. */
  if (!run(team, "branch-and-bound", options)) {
    g_autoptr(WeberOptions) plain = make_options(seconds, threads);
    if (!run(team, "tree", plain))
      run(team, "cycle", plain);
  }
  pthread_mutex_lock(&team->lock);
  team->proving = FALSE;
  pthread_cond_broadcast(&team->prover_ended);
  pthread_mutex_unlock(&team->lock);
}

void team_find(Team *team, double seconds, guint threads) {
  g_autoptr(WeberOptions) options = make_counted_options(team, seconds, threads);
  weber_options_set_seed(options, weber_context_get_seed(team->context) + (team->searches++ << 32));
  if (team->iterations > 0 || isfinite(MIN(seconds, weber_context_get_time_left(team->context))))
    weber_options_set_param(options, "patience", "0");
  gboolean large = team_is_large(team);
  if (!run(team, large ? "annealing" : "tabu", options))
    run(team, large ? "vns" : "annealing", options);
}

void team_bound(Team *team, double seconds, guint threads) {
  g_autoptr(WeberOptions) options = make_counted_options(team, seconds, threads);
  if (!run(team, "dual", options)) {
    g_autoptr(WeberOptions) plain = make_options(seconds, threads);
    run(team, "apx", plain);
  }
}

gboolean team_is_proving(Team *team) {
  pthread_mutex_lock(&team->lock);
  gboolean proving = team->proving;
  pthread_mutex_unlock(&team->lock);
  return proving;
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
