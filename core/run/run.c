/* A run as its caller sees it: starting, stopping, waiting and reading. */
#include "run/run-private.h"

#include <math.h>

G_DEFINE_BOXED_TYPE(WeberRun, weber_run, weber_run_ref, weber_run_unref)

WeberRun *weber_run_new(WeberSolver *solver, const WeberInstance *instance,
                        const WeberOptions *options, GError **error) {
  g_return_val_if_fail(solver && instance, NULL);
  WeberContext *context = context_new(NULL, solver, instance, options, error);
  if (!context)
    return NULL;
  WeberRun *run = g_new0(WeberRun, 1);
  atomic_init(&run->refs, 1);
  atomic_init(&run->state, WEBER_RUN_WAITING);
  run->context = context;
  pthread_mutex_init(&run->mutex, NULL);
  pthread_cond_init(&run->done, NULL);
  return run;
}

WeberRun *weber_run_ref(WeberRun *run) {
  run->refs++;
  return run;
}

void weber_run_unref(WeberRun *run) {
  if (!run || --run->refs > 0)
    return;
  context_free(run->context);
  pthread_cond_destroy(&run->done);
  pthread_mutex_destroy(&run->mutex);
  g_free(run);
}

static gboolean claim(WeberRun *run) {
  int waiting = WEBER_RUN_WAITING;
  return atomic_compare_exchange_strong(&run->state, &waiting, WEBER_RUN_RUNNING);
}

static void perform(WeberRun *run) {
  context_execute(run->context);
  if (run->on_end)
    run->on_end(run->on_end_data);
  HOLD(&run->mutex);
  run->state = WEBER_RUN_DONE;
  pthread_cond_broadcast(&run->done);
}

WeberResult *weber_run_execute(WeberRun *run) {
  g_return_val_if_fail(run, NULL);
  if (claim(run))
    perform(run);
  else
    weber_run_wait(run, INFINITY);
  return weber_run_get_result(run);
}

static void *perform_and_release(void *run) {
  perform(run);
  weber_run_unref(run);
  return NULL;
}

void weber_run_start(WeberRun *run) {
  g_return_if_fail(run);
  if (claim(run))
    machine_detach(perform_and_release, weber_run_ref(run));
}

void weber_run_stop(WeberRun *run) {
  if (run->state != WEBER_RUN_DONE)
    run->context->stopped = TRUE;
}

gboolean weber_run_wait(WeberRun *run, double seconds) {
  const double deadline = machine_now() + seconds;
  HOLD(&run->mutex);
  while (run->state != WEBER_RUN_DONE && machine_now() < deadline)
    machine_wait_until(&run->done, &run->mutex, deadline);
  return run->state == WEBER_RUN_DONE;
}

WeberRunState weber_run_get_state(const WeberRun *run) { return run->state; }

double weber_run_get_progress(WeberRun *run) {
  if (run->state == WEBER_RUN_DONE)
    return 1;
  const WeberContext *context = run->context;
  const double of_time = (machine_now() - context->started) / context->options->time_limit;
  return fmin(1, fmax(context->progress, of_time));
}

WeberResult *weber_run_get_result(WeberRun *run) { return context_read(run->context); }
