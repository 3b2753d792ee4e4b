/* Finding solver plugins, and asking what they are. */
#pragma once

#include <weber/plugin.h>

G_BEGIN_DECLS

/**
 * WeberRegistry:
 *
 * The solvers found in a list of folders. A module is loaded when it is first needed and never
 * unloaded. Of two solvers with one id, the one in the earlier folder wins. Safe on any thread.
 */
typedef struct WeberRegistry WeberRegistry;

/**
 * WeberSolver:
 *
 * A loaded plugin. A reference to it keeps its registry alive.
 */
typedef struct WeberSolver WeberSolver;

WEBER_API GType weber_registry_get_type(void);

/**
 * weber_registry_new:
 * @folders: (array zero-terminated=1) (nullable): where to look; %NULL for the folders in
 *   `WEBER_PLUGIN_PATH`, then the user's plugin folder, then the installed one
 *
 * Returns: (transfer full): a registry that has loaded nothing yet
 */
WEBER_API WeberRegistry *weber_registry_new(const char *const *folders);
WEBER_API WeberRegistry *weber_registry_ref(WeberRegistry *registry);
WEBER_API void weber_registry_unref(WeberRegistry *registry);

/**
 * weber_registry_get_user_folder:
 *
 * Returns: (transfer full) (type filename): the user's plugin folder, which may not exist yet
 */
WEBER_API char *weber_registry_get_user_folder(void);

/**
 * weber_registry_switch_off:
 * @path: (type filename): a module, as weber_solver_get_path() gives it
 *
 * Skips that module without loading it. Call it before the registry is first searched.
 */
WEBER_API void weber_registry_switch_off(WeberRegistry *registry, const char *path);

/**
 * weber_registry_load:
 * @path: (type filename): a module anywhere
 *
 * Loads a module ahead of the folders. Call it before the registry is first searched.
 *
 * Returns: (transfer none): its solver, or %NULL with @error set
 */
WEBER_API WeberSolver *weber_registry_load(WeberRegistry *registry, const char *path,
                                           GError **error);

/**
 * weber_registry_find:
 *
 * Returns: (transfer none): the solver with @id, or %NULL with @error set
 */
WEBER_API WeberSolver *weber_registry_find(WeberRegistry *registry, const char *id, GError **error);

/**
 * weber_registry_list:
 *
 * Returns: (transfer container) (element-type WeberSolver): all solvers, ordered by id
 */
WEBER_API GPtrArray *weber_registry_list(WeberRegistry *registry);

/**
 * weber_registry_count_skipped:
 *
 * Returns: how many modules in the folders are broken, duplicates, of another ABI or switched off
 */
WEBER_API guint weber_registry_count_skipped(WeberRegistry *registry);

/**
 * weber_registry_get_skipped:
 * @reason: (out) (optional) (transfer none): why it was skipped
 *
 * Returns: (type filename): the path of a skipped module
 */
WEBER_API const char *weber_registry_get_skipped(WeberRegistry *registry, guint index,
                                                 const char **reason);

WEBER_API GType weber_solver_get_type(void);
WEBER_API WeberSolver *weber_solver_ref(WeberSolver *solver);
WEBER_API void weber_solver_unref(WeberSolver *solver);

WEBER_API const char *weber_solver_get_id(const WeberSolver *solver);

/**
 * weber_solver_get_name:
 *
 * Returns: the name, in the user's language
 */
WEBER_API const char *weber_solver_get_name(const WeberSolver *solver);

/**
 * weber_solver_get_summary:
 *
 * Returns: the summary, in the user's language
 */
WEBER_API const char *weber_solver_get_summary(const WeberSolver *solver);

/**
 * weber_solver_get_path:
 *
 * Returns: (type filename): the module that the solver came from
 */
WEBER_API const char *weber_solver_get_path(const WeberSolver *solver);

/**
 * weber_solver_get_time_limit:
 *
 * Returns: the seconds after which it stops by default, or infinity
 */
WEBER_API double weber_solver_get_time_limit(const WeberSolver *solver);
WEBER_API guint weber_solver_count_params(const WeberSolver *solver);

/**
 * weber_solver_get_param:
 *
 * Returns: (transfer none): a parameter, with its label and help in the user's language
 */
WEBER_API const WeberParam *weber_solver_get_param(const WeberSolver *solver, guint index);

/**
 * weber_param_format:
 *
 * Returns: (transfer full): @value as weber_options_set_param() takes it
 */
WEBER_API char *weber_param_format(const WeberParam *param, double value);

/**
 * weber_solver_check:
 * @options: (nullable): the parameters and budgets to check under
 * @bytes: (out) (optional): the solver's estimate of its memory, or 0
 * @steps: (out) (optional): its estimate of its work, or 0
 *
 * Returns: (transfer full) (nullable): why the solver does not apply, or %NULL if it does
 */
WEBER_API char *weber_solver_check(WeberSolver *solver, const WeberInstance *instance,
                                   const WeberOptions *options, double *bytes, double *steps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberRegistry, weber_registry_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberSolver, weber_solver_unref)

G_END_DECLS
