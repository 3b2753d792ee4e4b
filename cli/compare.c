/* weber compare */
#include "commands.h"
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"
#include "results.h"

#include <math.h>
#include <stdio.h>

static const CliSyntax syntax = {
    "compare",
    N_("FILE"),
    N_("Runs several solvers on one site under the same limits, and lists cost, ε and time."),
    N_("Defaults are in brackets. The limits hold for each solver. A parameter without an id goes\n"
       "to every solver that has it. Ctrl-C prints the results so far.\n"
       "The exit status is that of “weber solve” for the best result.\n\n"
       "Examples:\n"
       "  weber compare site.weber --time-limit 2\n"
       "  weber compare site.weber --solvers apx,apx-k,vns --param apx-k.k=2 --json\n"),
    1,
    1,
};

static int order(double one, double other) { return (one > other) - (one < other); }

/* A failure says more than a refusal does. */
static int rank_of(const WeberResult *result) {
  const WeberStatus status = weber_result_get_status(result);
  return status == WEBER_STATUS_DECLINED ? WEBER_STATUS_FAILED + 1 : (int)status;
}

static int better_first(const void *one, const void *other) {
  const WeberResult *a = *(WeberResult *const *)one, *b = *(WeberResult *const *)other;
  if (rank_of(a) != rank_of(b))
    return rank_of(a) - rank_of(b);
  if (!weber_result_get_placement(a, NULL))
    return 0;
  const int by_cost = order(weber_result_get_cost(a), weber_result_get_cost(b));
  return by_cost ? by_cost : order(weber_result_get_seconds(a), weber_result_get_seconds(b));
}

static void print_figures(const GPtrArray *ranked) {
  const double best = weber_result_get_cost(ranked->pdata[0]);
  g_autoptr(CliTable) table = cli_table_new("llrrrrrr");
  cli_table_add_row(table, _("Solver"), _("Status"), _("Cost"), _("Above best"), _("Bound"), "ε",
                    _("Time"), _("Memory"));
  for (guint i = 0; i < ranked->len; i++) {
    const WeberResult *result = ranked->pdata[i];
    const double cost = weber_result_get_cost(result);
    if (weber_result_get_status(result) != WEBER_STATUS_DECLINED)
      cli_table_add_row(table, weber_result_get_solver(result), cli_status_text(result),
                        cli_cost_text(cost).text,
                        cli_share_text(cost <= best ? 0 : (cost - best) / fabs(best)).text,
                        cli_cost_text(weber_result_get_bound(result)).text,
                        cli_ratio_text(weber_result_get_epsilon(result)).text,
                        cli_time_text(weber_result_get_seconds(result)).text,
                        cli_bytes_text((double)weber_result_get_peak_memory(result)).text);
  }
  cli_table_print(table);
}

static void print_results(const WeberSite *site, const GPtrArray *ranked) {
  const gboolean any_ran = weber_result_get_status(ranked->pdata[0]) != WEBER_STATUS_DECLINED;
  if (any_ran)
    print_figures(ranked);
  if (any_ran && !weber_result_get_placement(ranked->pdata[ranked->len - 1], NULL))
    g_print("\n");
  g_autoptr(CliTable) reasons = cli_table_new("llw");
  for (guint i = 0; i < ranked->len; i++) {
    const WeberResult *result = ranked->pdata[i];
    g_autofree char *reason = weber_result_explain(result, site);
    if (reason)
      cli_table_add_row(reasons, weber_result_get_solver(result), cli_status_text(result), reason);
  }
  cli_table_print(reasons);
}

/* The runs that work at once share the threads. */
static void share_threads(CliRequest *request, guint jobs) {
  const guint threads = request->run.threads ? request->run.threads : g_get_num_processors();
  if (jobs > 1) {
    request->run.threads = MAX(threads / jobs, 1);
    request->total_threads = request->run.threads * jobs;
  } else {
    request->total_threads = request->run.threads;
  }
}

int weber_compare_main(int argc, char **argv) {
  g_auto(CliRequest) request = {.run = CLI_RUN_OPTIONS_INIT};
  int jobs = 1;
  const GOptionEntry entries[] = {
      {"solvers", 's', 0, G_OPTION_ARG_STRING, &request.solvers, N_("Run these solvers (all)"),
       N_("ID,ID…")},
      {"jobs", 'j', 0, G_OPTION_ARG_INT, &jobs, N_("Run N at once, sharing the threads (1)"), "N"},
      CLI_START_OPTION(&request.start),
      CLI_FORMAT_OPTION(&request.format),
      CLI_JSON_OPTION(&request.json),
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request.output,
       N_("Also save the results (.json) or the best (.weber)"), N_("OUT")},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, cli_run_options_group(&request.run), &argc, &argv))
    return CLI_EXIT_USAGE;
  if (jobs < 1)
    return cli_fail_usage(_("--jobs takes a whole number from 1 up"));
  share_threads(&request, (guint)jobs);

  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = NULL;
  g_autoptr(GPtrArray) results = cli_request_run(&request, argv[1], &site, &error);
  if (!results)
    return cli_fail(error);
  g_autoptr(GString) json = g_string_new(NULL);
  weber_json_open(json, NULL, '[');
  for (guint i = 0; i < results->len; i++)
    cli_json_result(json, site, results->pdata[i]);
  weber_json_close(json, ']');
  g_ptr_array_sort(results, better_first);
  const WeberResult *best = results->pdata[0];
  const gboolean saved = cli_request_save(&request, site, best, json, &error);
  if (request.json)
    puts(json->str);
  else
    print_results(site, results);
  return saved ? cli_exit_status(weber_result_get_status(best)) : cli_fail(error);
}
