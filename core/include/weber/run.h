/* Running solvers: one at a time, or as a comparison. */
#pragma once

#include <weber/registry.h>

G_BEGIN_DECLS

/**
 * WeberRun:
 *
 * One solver at work on one instance. Safe on any thread. A run has no callbacks: a front end
 * asks for its result on a timer.
 */
typedef struct WeberRun WeberRun;

/**
 * WeberRunState:
 * @WEBER_RUN_WAITING: not started yet
 * @WEBER_RUN_RUNNING: at work
 * @WEBER_RUN_DONE: ended, for whatever reason
 */
typedef enum {
  WEBER_RUN_WAITING,
  WEBER_RUN_RUNNING,
  WEBER_RUN_DONE,
} WeberRunState;

WEBER_API GType weber_run_get_type(void);

/**
 * weber_run_new:
 * @options: (nullable): budgets and parameters
 *
 * Returns: (transfer full): a waiting run, or %NULL with @error set if a parameter is unknown or
 *   out of range, or the start does not fit @instance
 */
WEBER_API WeberRun *weber_run_new(WeberSolver *solver, const WeberInstance *instance,
                                  const WeberOptions *options, GError **error);
WEBER_API WeberRun *weber_run_ref(WeberRun *run);

/**
 * weber_run_unref:
 *
 * Never blocks. A run at work holds a reference of its own, so stop one that is no longer wanted.
 */
WEBER_API void weber_run_unref(WeberRun *run);

/**
 * weber_run_execute:
 *
 * Does the run on this thread, or waits for it if it was started.
 *
 * Returns: (transfer full): its result
 */
WEBER_API WeberResult *weber_run_execute(WeberRun *run);

/**
 * weber_run_start:
 *
 * Does a waiting run on a thread of its own.
 */
WEBER_API void weber_run_start(WeberRun *run);

/**
 * weber_run_stop:
 *
 * Asks the run to end with what it has. Returns at once, and is safe in a signal handler.
 */
WEBER_API void weber_run_stop(WeberRun *run);

/**
 * weber_run_wait:
 * @seconds: how long at most, or infinity
 *
 * Returns: whether the run is done
 */
WEBER_API gboolean weber_run_wait(WeberRun *run, double seconds);
WEBER_API WeberRunState weber_run_get_state(const WeberRun *run);

/**
 * weber_run_get_progress:
 *
 * Returns: from 0 to 1: the solver's own figure or the share of the time limit, whichever is more
 */
WEBER_API double weber_run_get_progress(WeberRun *run);

/**
 * weber_run_get_result:
 *
 * Takes O(objects).
 *
 * Returns: (transfer full): the result, or while the run is not done its state so far
 */
WEBER_API WeberResult *weber_run_get_result(WeberRun *run);

/**
 * weber_run_start_comparison:
 * @runs: (array length=n_runs): waiting runs
 * @threads: the most threads at work in all; 0 for one for each core
 *
 * Starts the runs in order, each as soon as its thread budget is free, so that their times are
 * fair. Returns at once. Runs on one instance share nothing while they work, but a run whose bound
 * lies above the cost of another's placement fails, even after it is done.
 */
WEBER_API void weber_run_start_comparison(WeberRun *const *runs, gsize n_runs, guint threads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberRun, weber_run_unref)

G_END_DECLS
