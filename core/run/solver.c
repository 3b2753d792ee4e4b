/* Loading one module, and believing none of its description unchecked. */
#include "run/solver-private.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>
#include <math.h>
#include <string.h>

/* The structs as version 1 released them. A later field may be absent from a plugin; these not. */
#define FIRST_PLUGIN_SIZE (G_STRUCT_OFFSET(WeberPlugin, solve) + sizeof(gpointer))
#define FIRST_PARAM_SIZE (G_STRUCT_OFFSET(WeberParam, choices) + sizeof(gpointer))

G_DEFINE_BOXED_TYPE(WeberSolver, weber_solver, weber_solver_ref, weber_solver_unref)

gboolean is_identifier(const char *text) {
  return text && *text && text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-_")] == '\0';
}

static const WeberPlugin *open_module(const char *path, GError **error) {
  GModule *module = g_module_open(path, G_MODULE_BIND_LOCAL);
  if (!module) {
    const char *cause = g_module_error();
    if (g_str_has_prefix(cause, path))
      cause += strlen(path) + strspn(cause + strlen(path), ": ");
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("it cannot be loaded: %s"), cause);
    return NULL;
  }
  /* Results and threads may point into a module for as long as the process lives. */
  g_module_make_resident(module);
  gpointer symbol = NULL;
  if (!g_module_symbol(module, "weber_plugin_describe", &symbol) || !symbol) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                        _("it does not export the symbol weber_plugin_describe"));
    return NULL;
  }
  const WeberPlugin *description = ((const WeberPlugin *(*)(void))symbol)();
  if (!description)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("it gives no description"));
  return description;
}

static gboolean check_description(const WeberPlugin *given, GError **error) {
  if (given->abi != WEBER_PLUGIN_ABI) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED,
                _("it was built for plugin ABI %u, and this Weber has ABI %d"), given->abi,
                WEBER_PLUGIN_ABI);
    return FALSE;
  }
  const char *fault = NULL;
  if (given->size < FIRST_PLUGIN_SIZE || given->param_size < FIRST_PARAM_SIZE)
    fault = _("its description is too short; begin it with WEBER_PLUGIN_HEAD");
  else if (!is_identifier(given->id))
    fault = _("its id is not made of lower-case letters, digits and hyphens");
  else if (!given->solve)
    fault = _("it has no solve function");
  else if (given->n_params > 0 && !given->params)
    fault = _("it counts parameters but lists none");
  if (fault)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, fault);
  return !fault;
}

static const char *translate(const WeberPlugin *plugin, const char *text, const char *fallback) {
  if (!text || !*text || !g_utf8_validate(text, -1, NULL))
    return fallback;
  return plugin->domain ? dgettext(plugin->domain, text) : text;
}

static gboolean copy_params(WeberPlugin *plugin, GError **error) {
  const char *given = (const char *)plugin->params;
  WeberParam *params = g_new0(WeberParam, plugin->n_params);
  plugin->params = params;
  for (guint i = 0; i < plugin->n_params; i++) {
    memcpy(&params[i], given + (gsize)i * plugin->param_size,
           MIN(plugin->param_size, sizeof(WeberParam)));
    if (!param_is_valid(&params[i]) || params_find(plugin, params[i].name) != i) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                  _("its parameter %u has a bad or repeated name, or a default out of range"),
                  i + 1);
      return FALSE;
    }
    params[i].label = translate(plugin, params[i].label, params[i].name);
    params[i].help = translate(plugin, params[i].help, "");
  }
  return TRUE;
}

WeberSolver *solver_load(WeberRegistry *registry, const char *path, GError **error) {
  const WeberPlugin *given = open_module(path, error);
  if (!given || !check_description(given, error))
    return NULL;
  WeberSolver *solver = g_new0(WeberSolver, 1);
  solver->registry = registry;
  solver->path = g_strdup(path);
  WeberPlugin *plugin = &solver->plugin;
  memcpy(plugin, given, MIN(given->size, sizeof *plugin));
  plugin->name = translate(plugin, plugin->name, plugin->id);
  plugin->summary = translate(plugin, plugin->summary, "");
  plugin->time_limit = plugin->time_limit > 0 ? plugin->time_limit : INFINITY;
  if (!copy_params(plugin, error))
    g_clear_pointer(&solver, solver_free);
  return solver;
}

void solver_free(WeberSolver *solver) {
  g_free((gpointer)solver->plugin.params);
  g_free(solver->path);
  g_free(solver);
}

WeberSolver *weber_solver_ref(WeberSolver *solver) {
  weber_registry_ref(solver->registry);
  return solver;
}

void weber_solver_unref(WeberSolver *solver) {
  if (solver)
    weber_registry_unref(solver->registry);
}

const char *weber_solver_get_id(const WeberSolver *solver) { return solver->plugin.id; }

const char *weber_solver_get_name(const WeberSolver *solver) { return solver->plugin.name; }

const char *weber_solver_get_summary(const WeberSolver *solver) { return solver->plugin.summary; }

const char *weber_solver_get_path(const WeberSolver *solver) { return solver->path; }

double weber_solver_get_time_limit(const WeberSolver *solver) { return solver->plugin.time_limit; }

guint weber_solver_count_params(const WeberSolver *solver) { return solver->plugin.n_params; }

const WeberParam *weber_solver_get_param(const WeberSolver *solver, guint index) {
  g_return_val_if_fail(index < solver->plugin.n_params, NULL);
  return &solver->plugin.params[index];
}
