/* All that a solver plugin defines, and all that it says to the core.
 *
 * A plugin is a shared module that describes itself with WEBER_PLUGIN(). Several runs may use it at
 * once, so it keeps no mutable global state. Unless marked otherwise, a weber_context_ function may
 * be called from any thread of the run. */
#pragma once

#include <weber/instance.h>
#include <weber/options.h>
#include <weber/result.h>

G_BEGIN_DECLS

/**
 * WEBER_PLUGIN_ABI:
 *
 * The version of this interface. The structs below can grow at their ends without changing it.
 */
#define WEBER_PLUGIN_ABI 1

/**
 * WeberContext:
 *
 * A run as its solver sees it. Valid from the call of `check` until `solve` returns.
 */
typedef struct WeberContext WeberContext;

/**
 * WeberParamType:
 * @WEBER_PARAM_INTEGER: a whole number in a range
 * @WEBER_PARAM_REAL: a number in a range
 * @WEBER_PARAM_BOOLEAN: 0 or 1, written "false" or "true"
 * @WEBER_PARAM_CHOICE: the index of one of several words
 */
typedef enum {
  WEBER_PARAM_INTEGER,
  WEBER_PARAM_REAL,
  WEBER_PARAM_BOOLEAN,
  WEBER_PARAM_CHOICE,
} WeberParamType;

/**
 * WeberParam:
 * @name: what `--param` calls it; call an iteration limit "iterations"
 * @label: a few words for a form
 * @help: a sentence on what it does
 * @type: its type
 * @initial: its default value
 * @minimum: the least value of an integer or real
 * @maximum: the greatest
 * @choices: (array zero-terminated=1): the words of a choice, ending in %NULL
 */
typedef struct {
  const char *name;
  const char *label;
  const char *help;
  WeberParamType type;
  double initial;
  double minimum;
  double maximum;
  const char *const *choices;
} WeberParam;

/**
 * WeberPlugin: (skip)
 * @abi: set by WEBER_PLUGIN_HEAD
 * @size: set by WEBER_PLUGIN_HEAD
 * @param_size: set by WEBER_PLUGIN_HEAD
 * @id: lower-case letters, digits and hyphens; the module loads fastest when named `ID.so`
 * @name: a few words for people
 * @summary: one sentence for people
 * @domain: the gettext domain of the names, labels and help, or %NULL
 * @params: the parameters
 * @n_params: how many
 * @time_limit: seconds after which to stop if the user sets no limit; 0 for never
 * @check: optional. Says quickly whether the solver applies, by weber_context_decline() and
 *   weber_context_estimate(). Called before every `solve`, and alone by the front ends.
 * @solve: does the work, on the thread that called `check`. Every object has an allowed position.
 */
typedef struct {
  guint32 abi;
  guint32 size;
  guint32 param_size;
  const char *id;
  const char *name;
  const char *summary;
  const char *domain;
  const WeberParam *params;
  guint n_params;
  double time_limit;
  void (*check)(WeberContext *context, const WeberInstance *instance);
  void (*solve)(WeberContext *context, const WeberInstance *instance);
} WeberPlugin;

#ifndef __GI_SCANNER__
/* The one symbol that a module exports. */
WEBER_API const WeberPlugin *weber_plugin_describe(void);

/* The first fields of every description. */
#define WEBER_PLUGIN_HEAD                                                                          \
  .abi = WEBER_PLUGIN_ABI, .size = sizeof(WeberPlugin), .param_size = sizeof(WeberParam)

/* Defines that symbol: WEBER_PLUGIN(.id = "mine", .name = "Mine", .solve = solve) */
#define WEBER_PLUGIN(...)                                                                          \
  const WeberPlugin *weber_plugin_describe(void) {                                                 \
    static const WeberPlugin description = {WEBER_PLUGIN_HEAD, __VA_ARGS__};                       \
    return &description;                                                                           \
  }
#endif

/**
 * weber_context_get_param:
 * @name: a parameter of this plugin
 *
 * Returns: its value, within its range
 */
WEBER_API double weber_context_get_param(const WeberContext *context, const char *name);

/**
 * weber_context_get_start: (skip)
 *
 * Returns: (nullable): the caller's starting placement: in range, but perhaps not feasible
 */
WEBER_API const guint *weber_context_get_start(const WeberContext *context);

/**
 * weber_context_get_seed:
 *
 * Returns: the seed for weber_random_new() and every other random choice
 */
WEBER_API guint64 weber_context_get_seed(const WeberContext *context);

/**
 * weber_context_get_threads:
 *
 * Returns: how many threads may work at once, at least 1
 */
WEBER_API guint weber_context_get_threads(const WeberContext *context);

/**
 * weber_context_get_memory_left:
 *
 * Returns: the bytes of the memory budget that are not in use
 */
WEBER_API guint64 weber_context_get_memory_left(const WeberContext *context);

/**
 * weber_context_get_time_left:
 *
 * Returns: seconds until the time limit, or infinity
 */
WEBER_API double weber_context_get_time_left(const WeberContext *context);

/**
 * weber_context_should_stop:
 *
 * Costs about as much as reading the clock. Ask at least every 50 ms, set-up included.
 *
 * Returns: whether to return now: time is up, the user said stop, or the run is decided
 */
WEBER_API gboolean weber_context_should_stop(const WeberContext *context);

/**
 * weber_context_decline:
 * @format: why, for a planner: "needs a graph without cycles; this one has 14"
 *
 * Ends the run as declined. From `solve` it only stops a run that already has a placement.
 */
WEBER_API void weber_context_decline(WeberContext *context, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/**
 * weber_context_estimate:
 * @bytes: the least memory with which the solver works; above the budget, the core declines
 * @steps: about how many elementary steps it takes, or 0 if that is open
 *
 * For `check`.
 */
WEBER_API void weber_context_estimate(WeberContext *context, double bytes, double steps);

/**
 * weber_context_set_state: (skip)
 * @destroy: (nullable): called on @state when the run or the lone check ends
 *
 * Lets `check` hand its analysis to `solve`. Only for the thread that calls those.
 */
WEBER_API void weber_context_set_state(WeberContext *context, gpointer state,
                                       GDestroyNotify destroy);

/**
 * weber_context_get_state: (skip)
 *
 * Returns: (nullable): what weber_context_set_state() was given
 */
WEBER_API gpointer weber_context_get_state(const WeberContext *context);

/**
 * weber_context_offer: (skip)
 * @placement: a feasible placement, which is copied if it is the best so far
 * @cost: what the solver takes it to cost, or NaN to claim nothing
 *
 * The core recomputes the cost in O(objects + positions + edges). A placement that is not feasible,
 * or a wrong @cost, fails the run.
 *
 * Returns: whether it is the best so far
 */
WEBER_API gboolean weber_context_offer(WeberContext *context, const guint *placement, double cost);

/**
 * weber_context_offer_bound:
 * @bound: a cost that no placement is below. The cost of the best placement says that it is
 *   optimal, and infinity that none exists.
 *
 * On whole-number data the core rounds it up. It forgives the last few bits of a sum of doubles;
 * subtract any larger rounding error first. A bound above a known placement fails the run.
 */
WEBER_API void weber_context_offer_bound(WeberContext *context, double bound);

/**
 * weber_context_offer_subgraph: (skip)
 * @edges: the edges that the solver took exactly, for the planner to show
 */
WEBER_API void weber_context_offer_subgraph(WeberContext *context, const guint *edges,
                                            guint n_edges);

/**
 * weber_context_set_progress:
 * @fraction: how much of the work is done, from 0 to 1
 */
WEBER_API void weber_context_set_progress(WeberContext *context, double fraction);

/**
 * weber_context_fail:
 *
 * Ends the run as failed, for the reason given.
 */
WEBER_API void weber_context_fail(WeberContext *context, const char *format, ...)
    G_GNUC_PRINTF(2, 3);

/**
 * weber_context_get_best: (skip)
 * @placement: (nullable): receives the best placement, if there is one
 *
 * Covers the start, and all that the runs sharing this instance with this one have offered.
 *
 * Returns: the best cost so far, or infinity
 */
WEBER_API double weber_context_get_best(WeberContext *context, guint *placement);

/**
 * weber_context_get_bound:
 *
 * Returns: the best bound so far, or minus infinity
 */
WEBER_API double weber_context_get_bound(const WeberContext *context);

/**
 * weber_context_get_cutoff:
 *
 * One atomic read.
 *
 * Returns: the least bound that proves the best placement optimal, or infinity if there is none.
 *   A part of the search whose bound is at least this holds nothing better.
 */
WEBER_API double weber_context_get_cutoff(const WeberContext *context);

/**
 * weber_context_alloc: (skip)
 *
 * Allocates @count × @size zeroed bytes, aligned to 64, against the memory budget. What is not
 * freed goes when the run ends. When the budget or the system refuses, this declines the run.
 *
 * Returns: (nullable): the memory, or %NULL
 */
WEBER_API gpointer weber_context_alloc(WeberContext *context, gsize count, gsize size);

/**
 * weber_context_free: (skip)
 * @memory: (nullable): from weber_context_alloc() on the same context
 */
WEBER_API void weber_context_free(WeberContext *context, gpointer memory);

/**
 * WeberTaskFunc:
 * @task: which task to do
 * @worker: below the thread budget, and not in use by a task running at the same time
 * @data: the caller's data
 */
typedef void (*WeberTaskFunc)(guint task, guint worker, gpointer data);

/**
 * weber_context_parallel:
 * @func: (scope call): called once for each task, in rising order of their starts
 *
 * Runs the tasks within the thread budget and returns when all are done. The threads are kept, so
 * a call costs microseconds. A call from inside a task runs its tasks in turn, all as worker 0.
 */
WEBER_API void weber_context_parallel(WeberContext *context, guint n_tasks, WeberTaskFunc func,
                                      gpointer data);

/**
 * weber_context_run_child:
 * @solver: the id of another solver
 * @instance: this run's instance, or any other, such as a derived one
 * @options: (nullable): its budgets are cut to what this run has left; its seed is this run's
 *   unless set. Inside a task of weber_context_parallel() the default is one thread.
 *
 * Runs another solver on this thread. It stops when this run does. A child on this run's own
 * instance shares the best placement and bound with it, both ways and at once, and its failure
 * fails this run; children started from parallel tasks thus make a portfolio. A child on another
 * instance shares nothing. A solver that is not installed is declined.
 *
 * Returns: (transfer full): the child's result
 */
WEBER_API WeberResult *weber_context_run_child(WeberContext *context, const char *solver,
                                               const WeberInstance *instance,
                                               const WeberOptions *options);

/**
 * weber_context_stop_children:
 *
 * Tells the child runs that are under way to stop. Later ones are not affected.
 */
WEBER_API void weber_context_stop_children(WeberContext *context);

G_END_DECLS
