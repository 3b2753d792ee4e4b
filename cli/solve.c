/* weber solve */
#include "breakdown.h"
#include "commands.h"
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"
#include "results.h"

#include <stdio.h>
#include <string.h>

static const CliSyntax syntax = {
    "solve",
    N_("FILE"),
    N_("Finds a placement of least cost, and says how close to the best it is proven to be."),
    N_("Defaults are in brackets. Ctrl-C prints the best result so far.\n"
       "“weber solvers” lists the solvers, and “weber solvers ID” the parameters of one.\n\n"
       "Exit status: 0 with a placement, 1 for bad input or a failure, 2 for bad usage,\n"
       "3 if no placement exists or none was found, 4 if the solver declined.\n\n"
       "Examples:\n"
       "  weber solve site.weber -o solved.weber\n"
       "  weber solve site.weber --solver apx-k --param k=2 --time-limit 30 --json\n"),
    1,
    1,
};

static void print_placement(const WeberSite *site, const guint *placement) {
  const guint baseline = weber_site_get_baseline(site);
  g_autofree guint *before =
      baseline == WEBER_NONE ? NULL : weber_site_get_placement(site, baseline, NULL);
  g_autoptr(CliTable) table = cli_table_new(before ? "lll" : "ll");
  cli_table_add_row(table, _("Object"), _("Position"), _("Moves from"));
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++) {
    const gboolean moves =
        before && before[object] != WEBER_NONE && before[object] != placement[object];
    cli_table_add_row(table, weber_site_get_name(site, WEBER_KIND_OBJECT, object),
                      weber_site_get_name(site, WEBER_KIND_POSITION, placement[object]),
                      moves ? weber_site_get_name(site, WEBER_KIND_POSITION, before[object]) : "");
  }
  cli_table_print(table);
}

static void print_figures(const WeberSite *site, const WeberResult *result) {
  g_autofree char *reason = weber_result_explain(result, site);
  g_autoptr(CliTable) table = cli_table_new("lw");
  cli_table_add_row(table, _("Solver"), weber_result_get_solver(result));
  cli_table_add_row(table, _("Status"), cli_status_text(result));
  if (reason) {
    cli_table_add_row(table, _("Reason"), reason);
  } else {
    cli_table_add_row(table, _("Cost"), cli_cost_text(weber_result_get_cost(result)).text);
    cli_table_add_row(table, _("Bound"), cli_cost_text(weber_result_get_bound(result)).text);
    cli_table_add_row(table, "ε", cli_ratio_text(weber_result_get_epsilon(result)).text);
  }
  cli_table_add_row(table, _("Time"), cli_time_text(weber_result_get_seconds(result)).text);
  cli_table_print(table);
}

/* The figures come last, where a long placement cannot scroll them away. */
static void print_result(const WeberSite *site, const WeberResult *result) {
  gsize n = 0;
  const guint *placement = weber_result_get_placement(result, &n);
  g_autoptr(WeberEvaluation) evaluation =
      placement ? weber_evaluation_new(site, placement, n, NULL) : NULL;
  if (evaluation) {
    print_placement(site, placement);
    g_print("\n");
    cli_print_breakdown(site, evaluation);
    g_print("\n");
  }
  print_figures(site, result);
}

int weber_solve_main(int argc, char **argv) {
  g_auto(CliRequest) request = {.run = CLI_RUN_OPTIONS_INIT};
  const GOptionEntry entries[] = {
      {"solver", 's', 0, G_OPTION_ARG_STRING, &request.solvers, N_("Use this solver (auto)"),
       N_("ID")},
      CLI_START_OPTION(&request.start),
      CLI_FORMAT_OPTION(&request.format),
      CLI_JSON_OPTION(&request.json),
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request.output,
       N_("Also save the result (.json) or the placed site (.weber)"), N_("OUT")},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, cli_run_options_group(&request.run), &argc, &argv))
    return CLI_EXIT_USAGE;
  if (!request.solvers)
    request.solvers = g_strdup("auto");
  if (strpbrk(request.solvers, ", "))
    return cli_fail_usage(_("--solver takes one solver; “weber compare” runs several"));

  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = NULL;
  g_autoptr(GPtrArray) results = cli_request_run(&request, argv[1], &site, &error);
  if (!results)
    return cli_fail(error);
  const WeberResult *result = results->pdata[0];
  g_autoptr(GString) json = g_string_new(NULL);
  cli_json_result(json, site, result);
  const gboolean saved = cli_request_save(&request, site, result, json, &error);
  if (request.json)
    puts(json->str);
  else
    print_result(site, result);
  return saved ? cli_exit_status(weber_result_get_status(result)) : cli_fail(error);
}
