/* The budgets and parameters of a run. */
#pragma once

#include <weber/base.h>

G_BEGIN_DECLS

/**
 * WeberOptions:
 *
 * What a caller chooses for a run. A run takes a copy. For each budget 0 means the default, which
 * in a child run is what its parent has left.
 */
typedef struct WeberOptions WeberOptions;

WEBER_API GType weber_options_get_type(void);

/**
 * weber_options_new:
 *
 * Returns: (transfer full): the default options
 */
WEBER_API WeberOptions *weber_options_new(void);
WEBER_API WeberOptions *weber_options_copy(const WeberOptions *options);

/**
 * weber_options_free: (skip)
 */
WEBER_API void weber_options_free(WeberOptions *options);

/**
 * weber_options_set_time_limit:
 * @seconds: wall time, or infinity for no limit; by default the solver's own limit
 */
WEBER_API void weber_options_set_time_limit(WeberOptions *options, double seconds);

/**
 * weber_options_set_threads:
 * @threads: the most that may work at once; by default one for each core
 */
WEBER_API void weber_options_set_threads(WeberOptions *options, guint threads);

/**
 * weber_options_set_memory_limit:
 * @bytes: what the solver may allocate beside the instance; by default half of what the process
 *   can have
 */
WEBER_API void weber_options_set_memory_limit(WeberOptions *options, guint64 bytes);

/**
 * weber_options_set_seed:
 * @seed: any number; 1 by default
 */
WEBER_API void weber_options_set_seed(WeberOptions *options, guint64 seed);

/**
 * weber_options_set_target:
 * @cost: the run stops once it has a placement that costs no more than this
 */
WEBER_API void weber_options_set_target(WeberOptions *options, double cost);

/**
 * weber_options_set_target_epsilon:
 * @epsilon: the run stops once it has certified this ratio to the optimum; 1 by default
 */
WEBER_API void weber_options_set_target_epsilon(WeberOptions *options, double epsilon);

/**
 * weber_options_set_start:
 * @placement: (array length=n_objects) (nullable): a position for every object
 *
 * The placement need not be feasible. If it is, the result is no worse.
 */
WEBER_API void weber_options_set_start(WeberOptions *options, const guint *placement,
                                       gsize n_objects);

/**
 * weber_options_set_param:
 * @value: as on the command line: "30", "0.05", "true" or the name of a choice
 *
 * The name and value are checked when a run is made.
 */
WEBER_API void weber_options_set_param(WeberOptions *options, const char *name, const char *value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberOptions, weber_options_free)

G_END_DECLS
