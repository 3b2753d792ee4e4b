/* weber-experiment, which “weber experiment” runs in its place. */
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "common/terminal.h"
#include "experiment/charts.h"
#include "ranks.h"

#include <glib/gi18n-lib.h>

enum { MAX_JOBS = 512, EXIT_INTERRUPTED = 130 };

static const CliSyntax syntax = {
    "experiment",
    N_("PLAN -o DIR"),
    N_("Runs a plan of instances × solvers × seeds, and sums it up in tables and charts."),
    N_("Each finished run is added to DIR/runs.csv, and the same command resumes an experiment\n"
       "that was stopped. Without PLAN it only sums up what DIR holds. Under mpirun the runs go "
       "to\n"
       "the ranks as they become free.\n\n"
       "A plan:\n"
       "  <experiment version=\"1\" time-limit=\"5\" seeds=\"1-3\">\n"
       "    <generate family=\"random\" objects=\"20 40 80\" density=\"0.3\" count=\"5\"/>\n"
       "    <files path=\"sites/*.weber\"/>\n"
       "    <solver id=\"apx-k\"><param name=\"k\" value=\"1 2\"/></solver>\n"
       "    <solver id=\"vns\"/>\n"
       "  </experiment>\n"),
    0,
    1,
};

typedef struct {
  const char *plan;
  char *folder;
  int jobs;
  gboolean dry_run, log;
  WeberRanks ranks;
  gboolean complete;
} Request;

static char *describe_progress(const WeberProgress *progress) {
  if (isnan(progress->seconds_left))
    return g_strdup_printf(_("%u of %u done"), progress->done, progress->total);
  return g_strdup_printf(_("%u of %u done, about %s left"), progress->done, progress->total,
                         cli_time_text(progress->seconds_left).text);
}

static gboolean on_progress(const WeberProgress *progress, void *data) {
  Request *request = data;
  const WeberRecord *record = progress->record;
  const gboolean shown = cli_progress_wanted();
  g_autofree char *text = describe_progress(progress);
  if (record && (request->log || record->end >= WEBER_END_FAILED)) {
    if (shown)
      cli_progress_clear();
    g_printerr(_("%s: %s on %s, seed %s: %s %s\n"), text, record->solver, record->instance,
               weber_exact_text((double)record->seed).text, weber_end_to_string(record->end),
               *record->reason ? record->reason : cli_cost_text(record->cost).text);
  }
  if (shown)
    cli_progress_show((double)progress->done / progress->total, text);
  request->complete = progress->done == progress->total;
  return !cli_interrupted();
}

static void print_summary(const WeberSummary *summary) {
  g_autoptr(CliTable) table = cli_table_new("llrrrrrrl");
  for (guint column = 0; column < WEBER_SUMMARY_COLUMNS; column++)
    cli_table_add(table, weber_summary_heading(column));
  for (guint i = 0; i < summary->rows->len; i++) {
    const WeberSummaryRow *row = &g_array_index(summary->rows, WeberSummaryRow, i);
    for (guint column = 0; column < WEBER_SUMMARY_COLUMNS; column++) {
      g_autofree char *cell = weber_summary_cell(summary, row, column);
      cli_table_add(table, column == 0 && i > 0 && row[-1].series == row->series ? "" : cell);
    }
  }
  cli_table_print(table);
}

static int sum_up(const char *folder) {
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSummary) summary = weber_summary_read(folder, &error);
  if (!summary)
    return cli_fail(error);
  print_summary(summary);
  g_autofree char *warning = weber_summary_warning(summary);
  if (warning)
    cli_say("%s", warning);
  return weber_summary_publish(summary, folder, &error) ? CLI_EXIT_OK : cli_fail(error);
}

static int print_size(const WeberPlan *plan) {
  double seconds = 0;
  for (guint job = 0; job < plan->jobs->len; job++)
    seconds += weber_plan_job(plan, job)->solver->limits.seconds;
  g_autoptr(CliTable) table = cli_table_new("lr");
  cli_table_add_row(table, _("Instances"), weber_exact_text(plan->instances->len).text);
  cli_table_add_row(table, _("Solvers"), weber_exact_text(plan->solvers->len).text);
  cli_table_add_row(table, _("Runs"), weber_exact_text(plan->jobs->len).text);
  cli_table_add_row(table, _("Sum of the time limits"), cli_time_text(seconds).text);
  cli_table_print(table);
  return CLI_EXIT_OK;
}

static WeberPlan *read_plan(const char *path, GError **error) {
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_autoptr(WeberPlan) plan = weber_plan_read(path, error);
  return plan && weber_plan_prepare(plan, registry, error) ? g_steal_pointer(&plan) : NULL;
}

static int fail_all(const Request *request, const GError *error) {
  const int status = cli_fail(error);
  ranks_abort(&request->ranks, status);
  return status;
}

/* Under a launcher a signal ends every rank, which the journal survives. */
static int conduct(Request *request, const WeberPlan *plan, WeberJournal *journal) {
  g_autoptr(GError) error = NULL;
  if (request->ranks.size == 1)
    cli_catch_interrupts(NULL, NULL);
  request->complete = TRUE;
  const gboolean sound = weber_conduct(plan, journal, &request->ranks, (guint)request->jobs,
                                       on_progress, request, &error);
  if (cli_progress_wanted())
    cli_progress_clear();
  if (!sound)
    return fail_all(request, error);
  const int status = sum_up(request->folder);
  if (request->complete)
    return status;
  cli_say(_("stopped; the same command goes on from here"));
  return EXIT_INTERRUPTED;
}

static int run_plan(Request *request) {
  const gboolean conducts = request->ranks.rank == 0;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberPlan) plan = read_plan(request->plan, &error);
  if (request->dry_run)
    return !conducts ? CLI_EXIT_OK : plan ? print_size(plan) : cli_fail(error);
  g_autoptr(WeberJournal) journal =
      plan && conducts ? weber_journal_open(request->folder, plan, &error) : NULL;
  const gboolean agreed = ranks_agree(&request->ranks, error ? 0 : weber_plan_digest(plan));
  if (error)
    return conducts || !agreed ? cli_fail(error) : CLI_EXIT_FAILURE;
  if (!agreed && conducts)
    cli_say(_("the ranks do not all see the same plan, files and solvers"));
  if (!agreed)
    return CLI_EXIT_FAILURE;
  if (conducts)
    return conduct(request, plan, journal);
  return weber_serve(plan, &request->ranks, &error) ? CLI_EXIT_OK : fail_all(request, error);
}

static int run(Request *request, int argc, char **argv) {
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request->folder,
       N_("Keep the runs, tables and charts in this folder"), N_("DIR")},
      {"jobs", 'j', 0, G_OPTION_ARG_INT, &request->jobs, N_("Do N runs at once on each rank (1)"),
       "N"},
      {"log", 0, 0, G_OPTION_ARG_NONE, &request->log,
       N_("Print a line for each run, with the time left"), NULL},
      {"dry-run", 0, 0, G_OPTION_ARG_NONE, &request->dry_run,
       N_("Only check the plan, and count its runs"), NULL},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  request->plan = argv[1];
  if (request->dry_run ? !request->plan : !request->folder)
    return cli_fail_usage(_("an argument is missing; the usage is: %s %s"), "weber experiment",
                          _(syntax.operands));
  if (request->jobs < 1 || request->jobs > MAX_JOBS)
    return cli_fail_usage(_("--jobs takes a whole number from 1 to %d"), MAX_JOBS);
  if (!ranks_join(&request->ranks))
    return CLI_EXIT_FAILURE;
  int status = CLI_EXIT_OK;
  if (request->plan)
    status = run_plan(request);
  else if (request->ranks.rank == 0)
    status = sum_up(request->folder);
  ranks_leave();
  return status;
}

int main(int argc, char **argv) {
  cli_begin();
  const int skipped = argc > 1 && g_str_equal(argv[1], "experiment");
  Request request = {.jobs = 1};
  const int status = run(&request, argc - skipped, argv + skipped);
  g_free(request.folder);
  return cli_end(status);
}
