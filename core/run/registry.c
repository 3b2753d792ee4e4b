/* Which module answers to an id. Within a folder ID.so comes first, so that a process which wants
 * one solver loads one module. */
#include "base/paths.h"
#include "config.h"
#include "run/machine.h"
#include "run/solver-private.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>
#include <string.h>

typedef struct {
  char *path;
  WeberSolver *solver; /* NULL if it did not load */
  char *reason;        /* why it is skipped */
} Module;

struct WeberRegistry {
  atomic_uint refs;
  pthread_mutex_t mutex;
  GPtrArray *folders;
  GHashTable *modules; /* path → Module, for each one tried or switched off */
  GHashTable *winners; /* id → WeberSolver */
  GPtrArray *skipped;  /* of Module; NULL until every folder has been searched */
};

G_DEFINE_BOXED_TYPE(WeberRegistry, weber_registry, weber_registry_ref, weber_registry_unref)

static void module_free(gpointer data) {
  Module *module = data;
  g_clear_pointer(&module->solver, solver_free);
  g_free(module->path);
  g_free(module->reason);
  g_free(module);
}

static void add_folders(WeberRegistry *registry, const char *const *folders) {
  for (; *folders; folders++) {
    /* An empty entry, as in "a::b", would mean the current folder. */
    g_autofree char *path = **folders ? g_canonicalize_filename(*folders, NULL) : NULL;
    if (path && !g_ptr_array_find_with_equal_func(registry->folders, path, g_str_equal, NULL))
      g_ptr_array_add(registry->folders, g_steal_pointer(&path));
  }
}

static void add_default_folders(WeberRegistry *registry) {
  const char *variable = g_getenv("WEBER_PLUGIN_PATH");
  g_auto(GStrv) listed = g_strsplit(variable ? variable : "", G_SEARCHPATH_SEPARATOR_S, -1);
  g_autofree char *user = weber_registry_get_user_folder();
  g_autofree char *installed = weber_locate("plugins", WEBER_PLUGINDIR);
  add_folders(registry, (const char *const *)listed);
  add_folders(registry, (const char *const[]){user, installed, NULL});
}

char *weber_registry_get_user_folder(void) {
  return g_build_filename(g_get_user_data_dir(), "weber", "plugins", NULL);
}

WeberRegistry *weber_registry_new(const char *const *folders) {
  WeberRegistry *registry = g_new0(WeberRegistry, 1);
  atomic_init(&registry->refs, 1);
  pthread_mutex_init(&registry->mutex, NULL);
  registry->folders = g_ptr_array_new_with_free_func(g_free);
  registry->modules = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, module_free);
  registry->winners = g_hash_table_new(g_str_hash, g_str_equal);
  if (folders)
    add_folders(registry, folders);
  else
    add_default_folders(registry);
  return registry;
}

WeberRegistry *weber_registry_ref(WeberRegistry *registry) {
  registry->refs++;
  return registry;
}

void weber_registry_unref(WeberRegistry *registry) {
  if (!registry || --registry->refs > 0)
    return;
  g_clear_pointer(&registry->skipped, g_ptr_array_unref);
  g_hash_table_unref(registry->winners);
  g_hash_table_unref(registry->modules);
  g_ptr_array_unref(registry->folders);
  pthread_mutex_destroy(&registry->mutex);
  g_free(registry);
}

static Module *add_module(WeberRegistry *registry, const char *path) {
  Module *module = g_new0(Module, 1);
  module->path = g_strdup(path);
  g_hash_table_insert(registry->modules, module->path, module);
  return module;
}

static Module *get_module(WeberRegistry *registry, const char *path) {
  Module *module = g_hash_table_lookup(registry->modules, path);
  if (module)
    return module;
  module = add_module(registry, path);
  g_autoptr(GError) error = NULL;
  module->solver = solver_load(registry, path, &error);
  module->reason = error ? g_strdup(error->message) : NULL;
  return module;
}

void weber_registry_switch_off(WeberRegistry *registry, const char *path) {
  g_return_if_fail(registry && path);
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  HOLD(&registry->mutex);
  if (!g_hash_table_contains(registry->modules, absolute))
    add_module(registry, absolute)->reason = g_strdup(_("it is switched off"));
}

static WeberSolver *crown(WeberRegistry *registry, WeberSolver *solver) {
  g_hash_table_insert(registry->winners, (gpointer)solver->plugin.id, solver);
  return solver;
}

WeberSolver *weber_registry_load(WeberRegistry *registry, const char *path, GError **error) {
  g_return_val_if_fail(registry && path, NULL);
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  HOLD(&registry->mutex);
  const Module *module = get_module(registry, absolute);
  if (module->solver)
    return crown(registry, module->solver);
  g_autofree char *shown = g_filename_display_name(path);
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, "%s: %s", shown, module->reason);
  return NULL;
}

static int compare_paths(gconstpointer a, gconstpointer b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns the paths of a folder's modules, sorted so that every machine sees one order. */
static GPtrArray *list_modules(const char *folder) {
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    if (g_str_has_suffix(name, ".so"))
      g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(paths, compare_paths);
  return paths;
}

static WeberSolver *solver_if_named(WeberRegistry *registry, const char *path, const char *id) {
  WeberSolver *solver = get_module(registry, path)->solver;
  return solver && strcmp(solver->plugin.id, id) == 0 ? solver : NULL;
}

static WeberSolver *search_folder(WeberRegistry *registry, const char *folder, const char *id) {
  g_autofree char *likely = g_strconcat(folder, G_DIR_SEPARATOR_S, id, ".so", NULL);
  WeberSolver *solver =
      g_file_test(likely, G_FILE_TEST_EXISTS) ? solver_if_named(registry, likely, id) : NULL;
  if (solver)
    return solver;
  g_autoptr(GPtrArray) paths = list_modules(folder);
  for (guint i = 0; i < paths->len && !solver; i++)
    solver = solver_if_named(registry, paths->pdata[i], id);
  return solver;
}

static WeberSolver *search(WeberRegistry *registry, const char *id) {
  WeberSolver *solver = g_hash_table_lookup(registry->winners, id);
  for (guint i = 0; i < registry->folders->len && !solver && is_identifier(id); i++)
    solver = search_folder(registry, registry->folders->pdata[i], id);
  return solver ? crown(registry, solver) : NULL;
}

static void search_everything(WeberRegistry *registry) {
  if (registry->skipped)
    return;
  registry->skipped = g_ptr_array_new();
  for (guint folder = 0; folder < registry->folders->len; folder++) {
    g_autoptr(GPtrArray) paths = list_modules(registry->folders->pdata[folder]);
    for (guint i = 0; i < paths->len; i++) {
      Module *module = get_module(registry, paths->pdata[i]);
      const WeberSolver *winner =
          module->solver ? search(registry, module->solver->plugin.id) : NULL;
      if (winner && winner != module->solver) {
        g_autofree char *shown = g_filename_display_name(winner->path);
        module->reason = g_strdup_printf(_("it is a duplicate: the id “%s” is taken by %s"),
                                         winner->plugin.id, shown);
      }
      if (module->reason)
        g_ptr_array_add(registry->skipped, module);
    }
  }
}

static int compare_solvers(gconstpointer a, gconstpointer b) {
  return strcmp((*(WeberSolver *const *)a)->plugin.id, (*(WeberSolver *const *)b)->plugin.id);
}

GPtrArray *weber_registry_list(WeberRegistry *registry) {
  HOLD(&registry->mutex);
  search_everything(registry);
  GPtrArray *solvers = g_ptr_array_new();
  GHashTableIter iter;
  g_hash_table_iter_init(&iter, registry->winners);
  for (gpointer solver; g_hash_table_iter_next(&iter, NULL, &solver);)
    g_ptr_array_add(solvers, solver);
  g_ptr_array_sort(solvers, compare_solvers);
  return solvers;
}

static char *explain_absence(WeberRegistry *registry, const char *id) {
  g_autofree char *suffix = g_strconcat(G_DIR_SEPARATOR_S, id, ".so", NULL);
  for (guint i = 0; i < weber_registry_count_skipped(registry); i++) {
    const char *reason = NULL;
    g_autofree char *path =
        g_filename_display_name(weber_registry_get_skipped(registry, i, &reason));
    if (g_str_has_suffix(path, suffix))
      return g_strdup_printf(_("no solver “%s”; %s was skipped because %s"), id, path, reason);
  }
  g_autoptr(GPtrArray) solvers = weber_registry_list(registry);
  if (solvers->len == 0)
    return g_strdup_printf(_("no solver “%s”; no plugin is installed"), id);
  g_autoptr(GString) ids = g_string_new(NULL);
  for (guint i = 0; i < solvers->len; i++)
    g_string_append_printf(ids, "%s%s", i ? ", " : "", weber_solver_get_id(solvers->pdata[i]));
  return g_strdup_printf(_("no solver “%s”; there are %s"), id, ids->str);
}

WeberSolver *weber_registry_find(WeberRegistry *registry, const char *id, GError **error) {
  g_return_val_if_fail(registry && id, NULL);
  pthread_mutex_lock(&registry->mutex);
  WeberSolver *solver = search(registry, id);
  pthread_mutex_unlock(&registry->mutex);
  if (!solver && error) {
    g_autofree char *message = explain_absence(registry, id);
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_USAGE, message);
  }
  return solver;
}

guint weber_registry_count_skipped(WeberRegistry *registry) {
  HOLD(&registry->mutex);
  search_everything(registry);
  return registry->skipped->len;
}

const char *weber_registry_get_skipped(WeberRegistry *registry, guint index, const char **reason) {
  g_return_val_if_fail(index < weber_registry_count_skipped(registry), NULL);
  const Module *module = registry->skipped->pdata[index];
  if (reason)
    *reason = module->reason;
  return module->path;
}
