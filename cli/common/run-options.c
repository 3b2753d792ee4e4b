#include "common/run-options.h"

#include "io/number.h"
#include "io/quantity.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { MAX_THREADS = 4096 };

static gboolean refuse(GError **error, const char *option, const char *text, const char *wanted) {
  /* Translators: such as "--threads takes a whole number from 1 to 4096, not “x”". */
  g_set_error(error, G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, _("%s takes %s, not “%s”"), option,
              wanted, text);
  return FALSE;
}

static gboolean on_time_limit(const char *option, const char *text, void *data, GError **error) {
  g_autofree char *dotted = g_strdelimit(g_strdup(text), ",", '.');
  const char *comma = strchr(text, ',');
  const gboolean may_be_thousands = comma && strspn(comma + 1, G_CSET_DIGITS) == 3;
  return (!may_be_thousands && weber_parse_seconds(dotted, &((CliRunOptions *)data)->time_limit)) ||
         refuse(error, option, text, _("a positive time such as 2.5, 90s, 5m or inf"));
}

static gboolean on_threads(const char *option, const char *text, void *data, GError **error) {
  guint64 threads = 0;
  if (!g_ascii_string_to_unsigned(text, 10, 1, MAX_THREADS, &threads, NULL))
    return refuse(error, option, text, _("a whole number from 1 to 4096"));
  ((CliRunOptions *)data)->threads = (guint)threads;
  return TRUE;
}

static gboolean on_seed(const char *option, const char *text, void *data, GError **error) {
  CliRunOptions *given = data;
  return g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT64, &given->seed, NULL) ||
         refuse(error, option, text, _("a whole number from 0 up"));
}

static gboolean on_memory_limit(const char *option, const char *text, void *data, GError **error) {
  return weber_parse_bytes(text, &((CliRunOptions *)data)->memory_limit) ||
         refuse(error, option, text, _("a size such as 512M or 2G"));
}

static gboolean on_target(const char *option, const char *text, void *data, GError **error) {
  CliRunOptions *given = data;
  return weber_parse_number(text, strlen(text), &given->target) == WEBER_NUMBER_FINITE ||
         refuse(error, option, text, _("a number such as 1250.5"));
}

static gboolean on_epsilon(const char *option, const char *text, void *data, GError **error) {
  double *epsilon = &((CliRunOptions *)data)->epsilon;
  return (weber_parse_number(text, strlen(text), epsilon) == WEBER_NUMBER_FINITE &&
          *epsilon >= 1) ||
         refuse(error, option, text, _("a number from 1 up, such as 1.01"));
}

static gboolean on_param(const char *option, const char *text, void *data, GError **error) {
  CliRunOptions *given = data;
  if (*text == '=' || !strchr(text, '='))
    return refuse(error, option, text, _("NAME=VALUE"));
  if (!given->params)
    given->params = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(given->params, g_strdup(text));
  return TRUE;
}

GOptionGroup *cli_run_options_group(CliRunOptions *given) {
  static const GOptionEntry entries[] = {
      {"param", 'p', 0, G_OPTION_ARG_CALLBACK, on_param,
       N_("Set a solver's parameter; may be repeated"), N_("[ID.]NAME=VALUE")},
      {"time-limit", 't', 0, G_OPTION_ARG_CALLBACK, on_time_limit,
       N_("Stop a solver after this long (its own limit)"), N_("SECONDS")},
      {"target", 0, 0, G_OPTION_ARG_CALLBACK, on_target,
       N_("Stop at a placement that costs this or less"), N_("COST")},
      {"epsilon", 0, 0, G_OPTION_ARG_CALLBACK, on_epsilon,
       N_("Stop once cost / bound is this or less"), "X"},
      {"threads", 0, 0, G_OPTION_ARG_CALLBACK, on_threads,
       N_("Use at most N threads (one for each core)"), "N"},
      {"seed", 0, 0, G_OPTION_ARG_CALLBACK, on_seed, N_("Seed the random choices (1)"), "N"},
      {"memory-limit", 0, 0, G_OPTION_ARG_CALLBACK, on_memory_limit,
       N_("Limit a solver's memory, as 512M (half of all)"), N_("SIZE")},
      G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new("run", "", "", given, NULL);
  g_option_group_add_entries(group, entries);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  return group;
}

void cli_run_options_clear(CliRunOptions *given) {
  g_clear_pointer(&given->params, g_ptr_array_unref);
}

WeberOptions *cli_run_options_budgets(const CliRunOptions *given) {
  WeberOptions *options = weber_options_new();
  weber_options_set_time_limit(options, given->time_limit);
  weber_options_set_threads(options, given->threads);
  weber_options_set_memory_limit(options, given->memory_limit);
  weber_options_set_seed(options, given->seed);
  weber_options_set_target(options, given->target);
  weber_options_set_target_epsilon(options, given->epsilon);
  return options;
}

static gboolean has_param(const WeberSolver *solver, const char *name) {
  for (guint i = 0; i < weber_solver_count_params(solver); i++) {
    if (g_str_equal(weber_solver_get_param(solver, i)->name, name))
      return TRUE;
  }
  return FALSE;
}

/* A solver that is named, or is the only one, gets even a parameter that it lacks, so that the
 * error can list those that it has. */
static gboolean hand_out(const char *param, const GPtrArray *solvers, const GPtrArray *options,
                         GError **error) {
  g_auto(GStrv) sides = g_strsplit(param, "=", 2);
  g_auto(GStrv) path = g_strsplit(sides[0], ".", 2);
  const char *id = path[1] ? path[0] : NULL;
  const char *name = path[1] ? path[1] : path[0];
  gboolean taken = FALSE;
  for (guint i = 0; i < solvers->len; i++) {
    const WeberSolver *solver = solvers->pdata[i];
    if (id ? g_str_equal(id, weber_solver_get_id(solver))
           : solvers->len == 1 || has_param(solver, name)) {
      weber_options_set_param(options->pdata[i], name, sides[1]);
      taken = TRUE;
    }
  }
  if (!taken)
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE,
                _("none of the chosen solvers takes the parameter “%s”"), sides[0]);
  return taken;
}

GPtrArray *cli_run_options_make_runs(const CliRunOptions *given, const GPtrArray *solvers,
                                     const WeberInstance *instance, const guint *start,
                                     GError **error) {
  g_autoptr(GPtrArray) options = g_ptr_array_new_with_free_func((GDestroyNotify)weber_options_free);
  for (guint i = 0; i < solvers->len; i++) {
    g_ptr_array_add(options, cli_run_options_budgets(given));
    if (start)
      weber_options_set_start(options->pdata[i], start, weber_instance_count_objects(instance));
  }
  for (guint i = 0; given->params && i < given->params->len; i++) {
    if (!hand_out(given->params->pdata[i], solvers, options, error))
      return NULL;
  }
  g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)weber_run_unref);
  for (guint i = 0; i < solvers->len; i++) {
    WeberRun *run = weber_run_new(solvers->pdata[i], instance, options->pdata[i], error);
    if (!run)
      return NULL;
    g_ptr_array_add(runs, run);
  }
  return g_steal_pointer(&runs);
}

GPtrArray *cli_find_solvers(WeberRegistry *registry, const char *ids, GError **error) {
  g_autoptr(GPtrArray) solvers = ids ? g_ptr_array_new() : weber_registry_list(registry);
  g_auto(GStrv) words = g_strsplit_set(ids ? ids : "", ", ", -1);
  for (char **id = words; *id; id++) {
    if (!**id)
      continue;
    WeberSolver *solver = weber_registry_find(registry, *id, error);
    if (!solver)
      return NULL;
    if (!g_ptr_array_find(solvers, solver, NULL))
      g_ptr_array_add(solvers, solver);
  }
  if (solvers->len > 0)
    return g_steal_pointer(&solvers);
  g_set_error_literal(error, WEBER_ERROR, ids ? WEBER_ERROR_USAGE : WEBER_ERROR_UNSUPPORTED,
                      ids ? _("no solver is named") : _("no solver is installed"));
  return NULL;
}
