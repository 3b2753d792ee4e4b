/* weber solvers */
#include "commands.h"
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"

#include <math.h>
#include <stdio.h>

static const CliSyntax syntax = {
    "solvers",
    N_("[ID]"),
    N_("Lists the solvers, or describes one with its parameters."),
    N_("Solvers are looked for in the folders of WEBER_PLUGIN_PATH, then in\n"
       "~/.local/share/weber/plugins, then among those installed. A module that is skipped is\n"
       "named on standard error, with the reason.\n"),
    0,
    1,
};

static void append_param(GString *json, const WeberParam *param) {
  static const char *const types[] = {"integer", "real", "boolean", "choice"};
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "name", param->name);
  weber_json_text(json, "label", param->label);
  weber_json_text(json, "help", param->help);
  weber_json_text(json, "type", types[param->type]);
  if (param->type == WEBER_PARAM_BOOLEAN) {
    weber_json_boolean(json, "default", param->initial != 0);
  } else if (param->type == WEBER_PARAM_CHOICE) {
    weber_json_text(json, "default", param->choices[(gsize)param->initial]);
    weber_json_open(json, "choices", '[');
    for (const char *const *choice = param->choices; *choice; choice++)
      weber_json_text(json, NULL, *choice);
    weber_json_close(json, ']');
  } else {
    weber_json_number(json, "default", param->initial);
    weber_json_number(json, "minimum", param->minimum);
    weber_json_number(json, "maximum", param->maximum);
  }
  weber_json_close(json, '}');
}

static void append_solver(GString *json, const WeberSolver *solver) {
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "id", weber_solver_get_id(solver));
  weber_json_text(json, "name", weber_solver_get_name(solver));
  weber_json_text(json, "summary", weber_solver_get_summary(solver));
  weber_json_text(json, "path", weber_solver_get_path(solver));
  weber_json_number(json, "time_limit", weber_solver_get_time_limit(solver));
  weber_json_open(json, "params", '[');
  for (guint i = 0; i < weber_solver_count_params(solver); i++)
    append_param(json, weber_solver_get_param(solver, i));
  weber_json_close(json, ']');
  weber_json_close(json, '}');
}

static char *describe_values(const WeberParam *param) {
  if (param->type == WEBER_PARAM_BOOLEAN)
    return g_strdup("true, false");
  if (param->type == WEBER_PARAM_CHOICE)
    return g_strjoinv(", ", (char **)param->choices);
  const WeberNumberText least = weber_exact_text(param->minimum);
  if (param->maximum >= G_MAXINT)
    return g_strdup_printf(_("from %s up"), least.text);
  return g_strdup_printf(_("from %s to %s"), least.text, weber_exact_text(param->maximum).text);
}

static void print_params(const WeberSolver *solver) {
  g_autoptr(CliTable) table = cli_table_new("llw");
  for (guint i = 0; i < weber_solver_count_params(solver); i++) {
    const WeberParam *param = weber_solver_get_param(solver, i);
    g_autofree char *initial = weber_param_format(param, param->initial);
    g_autofree char *setting = g_strconcat(param->name, "=", initial, NULL);
    g_autofree char *values = describe_values(param);
    g_autofree char *heading = g_strdup_printf("%s (%s)", param->label, values);
    cli_table_add_row(table, "", setting, heading);
    if (*param->help)
      cli_table_add_row(table, "", "", param->help);
  }
  g_print("\n%s\n", weber_solver_count_params(solver) ? _("Parameters, with their defaults:")
                                                      : _("It has no parameters."));
  cli_table_print(table);
}

static void print_solver(const WeberSolver *solver) {
  const double limit = weber_solver_get_time_limit(solver);
  g_autoptr(CliTable) table = cli_table_new("lw");
  cli_table_add_row(table, _("Solver"), weber_solver_get_id(solver));
  cli_table_add_row(table, _("Name"), weber_solver_get_name(solver));
  cli_table_add_row(table, _("Summary"), weber_solver_get_summary(solver));
  cli_table_add_row(table, _("Time limit"), cli_time_text(limit).text);
  cli_table_add_row(table, _("Module"), weber_solver_get_path(solver));
  cli_table_print(table);
  print_params(solver);
}

static void print_list(const GPtrArray *solvers) {
  g_autoptr(CliTable) table = cli_table_new("lw");
  for (guint i = 0; i < solvers->len; i++)
    cli_table_add_row(table, weber_solver_get_id(solvers->pdata[i]),
                      weber_solver_get_summary(solvers->pdata[i]));
  cli_table_print(table);
  g_print("\n%s\n", _("“weber solvers ID” shows the parameters of one."));
}

static void report_skipped(WeberRegistry *registry) {
  for (guint i = 0; i < weber_registry_count_skipped(registry); i++) {
    const char *reason = NULL;
    const char *path = weber_registry_get_skipped(registry, i, &reason);
    cli_say(_("skipped %s: %s"), path, reason);
  }
}

static int list_solvers(WeberRegistry *registry, gboolean as_json) {
  g_autoptr(GPtrArray) solvers = weber_registry_list(registry);
  g_autoptr(GString) json = g_string_new("[");
  for (guint i = 0; i < solvers->len; i++)
    append_solver(json, solvers->pdata[i]);
  weber_json_close(json, ']');
  if (as_json)
    puts(json->str);
  else
    print_list(solvers);
  report_skipped(registry);
  return CLI_EXIT_OK;
}

int weber_solvers_main(int argc, char **argv) {
  gboolean as_json = FALSE;
  const GOptionEntry entries[] = {CLI_JSON_OPTION(&as_json), G_OPTION_ENTRY_NULL};
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  if (argc == 1)
    return list_solvers(registry, as_json);
  g_autoptr(GError) error = NULL;
  const WeberSolver *solver = weber_registry_find(registry, argv[1], &error);
  if (!solver)
    return cli_fail(error);
  g_autoptr(GString) json = g_string_new(NULL);
  append_solver(json, solver);
  if (as_json)
    puts(json->str);
  else
    print_solver(solver);
  return CLI_EXIT_OK;
}
