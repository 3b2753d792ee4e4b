/* The application's solvers, and a record of those at work in case one brings it down.
 *
 * The signal `changed` says that the list of solvers is another: it has been loaded, or the user
 * has switched a plugin on or off. */
#pragma once

#include <weber/weber.h>

#define WEBER_TYPE_SOLVER_HOST (weber_solver_host_get_type())
G_DECLARE_FINAL_TYPE(WeberSolverHost, weber_solver_host, WEBER, SOLVER_HOST, GObject)

/* `record` is the file that lists the modules at work, or NULL to keep none. */
WeberSolverHost *weber_solver_host_new(const char *record);

/* Searches the plugin folders on another thread, without the modules in `switched_off`. */
void weber_solver_host_load(WeberSolverHost *self, const char *const *switched_off);

/* Both return NULL until the first `changed`, and are valid until the next. */
WeberRegistry *weber_solver_host_get_registry(WeberSolverHost *self);
GPtrArray *weber_solver_host_get_solvers(WeberSolverHost *self);

/* Keeps `solver` on record until `run` is done. Call it before the run starts. Whoever made the run
 * stops it when it is no longer wanted. */
void weber_solver_host_watch(WeberSolverHost *self, WeberSolver *solver, WeberRun *run);

/* The same for other work, such as weber_solver_check() or an experiment. Safe on any thread. */
void weber_solver_host_enter(WeberSolverHost *self, WeberSolver *solver);
void weber_solver_host_leave(WeberSolverHost *self, WeberSolver *solver);
gboolean weber_solver_host_is_idle(WeberSolverHost *self);

/* The plugin folders, in the order in which they are searched. */
typedef enum {
  WEBER_ORIGIN_SEARCH_PATH,
  WEBER_ORIGIN_USER,
  WEBER_ORIGIN_BUILT_IN,
  WEBER_ORIGIN_NONE,
} WeberOrigin;

WeberOrigin weber_module_origin(const char *path);
