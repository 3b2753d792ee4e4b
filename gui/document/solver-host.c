#include "document/solver-host.h"

#include "base/paths.h"
#include "config.h"

#include <gio/gio.h>
#include <pthread.h>

#define WATCH_MILLISECONDS 100

struct _WeberSolverHost {
  GObject parent_instance;
  WeberRegistry *registry;
  GPtrArray *solvers;
  GCancellable *loading;

  char *record;
  pthread_mutex_t lock;
  GPtrArray *at_work; /* the path of a module for each piece of its work */
};

G_DEFINE_FINAL_TYPE(WeberSolverHost, weber_solver_host, G_TYPE_OBJECT)

static void weber_solver_host_finalize(GObject *object) {
  WeberSolverHost *self = WEBER_SOLVER_HOST(object);
  g_clear_pointer(&self->solvers, g_ptr_array_unref);
  g_clear_pointer(&self->registry, weber_registry_unref);
  g_clear_object(&self->loading);
  g_free(self->record);
  pthread_mutex_destroy(&self->lock);
  g_ptr_array_unref(self->at_work);
  G_OBJECT_CLASS(weber_solver_host_parent_class)->finalize(object);
}

static void weber_solver_host_class_init(WeberSolverHostClass *class) {
  G_OBJECT_CLASS(class)->finalize = weber_solver_host_finalize;
  g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void weber_solver_host_init(WeberSolverHost *self) {
  pthread_mutex_init(&self->lock, NULL);
  self->at_work = g_ptr_array_new_null_terminated(1, g_free, TRUE);
}

WeberSolverHost *weber_solver_host_new(const char *record) {
  WeberSolverHost *self = g_object_new(WEBER_TYPE_SOLVER_HOST, NULL);
  self->record = g_strdup(record);
  return self;
}

static void search(GTask *task, gpointer source, gpointer registry, GCancellable *cancellable) {
  g_task_return_pointer(task, weber_registry_list(registry), (GDestroyNotify)g_ptr_array_unref);
}

static void searched(GObject *source, GAsyncResult *result, gpointer data) {
  WeberSolverHost *self = WEBER_SOLVER_HOST(source);
  GPtrArray *solvers = g_task_propagate_pointer(G_TASK(result), NULL);
  if (!solvers)
    return;
  /* The views let go of the old solvers only when they hear of the new. */
  G_GNUC_UNUSED g_autoptr(WeberRegistry) old_registry = self->registry;
  G_GNUC_UNUSED g_autoptr(GPtrArray) old_solvers = self->solvers;
  self->registry = weber_registry_ref(g_task_get_task_data(G_TASK(result)));
  self->solvers = solvers;
  g_signal_emit_by_name(self, "changed");
}

void weber_solver_host_load(WeberSolverHost *self, const char *const *switched_off) {
  WeberRegistry *registry = weber_registry_new(NULL);
  for (gsize i = 0; switched_off && switched_off[i]; i++)
    weber_registry_switch_off(registry, switched_off[i]);
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
  self->loading = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(self, self->loading, searched, NULL);
  g_task_set_task_data(task, registry, (GDestroyNotify)weber_registry_unref);
  g_task_run_in_thread(task, search);
}

WeberRegistry *weber_solver_host_get_registry(WeberSolverHost *self) { return self->registry; }

GPtrArray *weber_solver_host_get_solvers(WeberSolverHost *self) { return self->solvers; }

/* The record has to outlive this process only, not the machine, so it is never synced. */
static void write_record(WeberSolverHost *self) {
  if (!self->record)
    return;
  g_autofree char *lines = g_strjoinv("\n", (char **)self->at_work->pdata);
  g_file_set_contents_full(self->record, lines, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
}

void weber_solver_host_enter(WeberSolverHost *self, WeberSolver *solver) {
  pthread_mutex_lock(&self->lock);
  g_ptr_array_add(self->at_work, g_strdup(weber_solver_get_path(solver)));
  write_record(self);
  pthread_mutex_unlock(&self->lock);
}

void weber_solver_host_leave(WeberSolverHost *self, WeberSolver *solver) {
  pthread_mutex_lock(&self->lock);
  guint index = 0;
  if (g_ptr_array_find_with_equal_func(self->at_work, weber_solver_get_path(solver), g_str_equal,
                                       &index))
    g_ptr_array_remove_index(self->at_work, index);
  write_record(self);
  pthread_mutex_unlock(&self->lock);
}

gboolean weber_solver_host_is_idle(WeberSolverHost *self) {
  pthread_mutex_lock(&self->lock);
  gboolean idle = self->at_work->len == 0;
  pthread_mutex_unlock(&self->lock);
  return idle;
}

typedef struct {
  WeberSolverHost *host;
  WeberSolver *solver;
  WeberRun *run;
} Watch;

static gboolean look_at_run(gpointer data) {
  Watch *watch = data;
  if (weber_run_get_state(watch->run) != WEBER_RUN_DONE)
    return G_SOURCE_CONTINUE;
  weber_solver_host_leave(watch->host, watch->solver);
  weber_run_unref(watch->run);
  weber_solver_unref(watch->solver);
  g_object_unref(watch->host);
  g_free(watch);
  return G_SOURCE_REMOVE;
}

void weber_solver_host_watch(WeberSolverHost *self, WeberSolver *solver, WeberRun *run) {
  Watch *watch = g_new(Watch, 1);
  *watch = (Watch){g_object_ref(self), weber_solver_ref(solver), weber_run_ref(run)};
  weber_solver_host_enter(self, solver);
  g_timeout_add(WATCH_MILLISECONDS, look_at_run, watch);
}

static gboolean lies_in(const char *path, const char *folder) {
  g_autofree char *parent = g_path_get_dirname(path);
  g_autofree char *canonical = g_canonicalize_filename(folder, NULL);
  return *folder && g_str_equal(parent, canonical);
}

WeberOrigin weber_module_origin(const char *path) {
  g_autofree char *installed = weber_locate("plugins", WEBER_PLUGINDIR);
  g_autofree char *user = weber_registry_get_user_folder();
  if (lies_in(path, installed))
    return WEBER_ORIGIN_BUILT_IN;
  if (lies_in(path, user))
    return WEBER_ORIGIN_USER;
  const char *variable = g_getenv("WEBER_PLUGIN_PATH");
  g_auto(GStrv) folders = g_strsplit(variable ? variable : "", G_SEARCHPATH_SEPARATOR_S, -1);
  for (gsize i = 0; folders[i]; i++)
    if (lies_in(path, folders[i]))
      return WEBER_ORIGIN_SEARCH_PATH;
  return WEBER_ORIGIN_NONE;
}
