/* weber report, and weber convert, which writes the same files without solving. */
#include "base/atomic-file.h"
#include "commands.h"
#include "common/command.h"
#include "common/run-options.h"
#include "common/watch.h"
#include "placement.h"
#include "report/geojson.h"
#include "report/output.h"
#include "sheets.h"
#include "tables.h"

#include <stdlib.h>
#include <string.h>

/* The solvers that run only for comparison each get this share of the time limit. */
#define COMPARISON_SHARE 0.1
#define DEFAULT_SECONDS 10.0

static const CliSyntax report_syntax = {
    "report",
    N_("FILE -o OUT"),
    N_("Solves a site, and writes a report, pictures or tables of the best placement."),
    N_("OUT is told by its extension:\n"
       "  .pdf               the report\n"
       "  .svg .png          a picture: map, baseline, graph, flows or solvers\n"
       "  .xlsx .csv .tsv    the site and the results, which “weber import” reads again\n"
       "  FOLDER/            the same, as a CSV file for each table\n"
       "  .geojson           positions, clients and flows of a geographic site\n\n"
       "By default auto solves the site, within 10 seconds, and for the comparison every other\n"
       "solver gets a tenth of its time limit. The exit status is that of “weber solve”.\n\n"
       "Examples:\n"
       "  weber report site.weber -o report.pdf -o results.xlsx\n"
       "  weber report site.weber --solvers auto,tabu,vns --time-limit 30 -o report.pdf\n"
       "  weber report solved.weber --no-solve --picture flows -o flows.svg\n"),
    1,
    1,
};

typedef struct {
  CliRunOptions run;
  char *solvers, *format, *placement, *picture_id, *to;
  char **outputs;
  gboolean no_solve;
  WeberPicture picture;
} Request;

static void request_clear(Request *request) {
  cli_run_options_clear(&request->run);
  g_free(request->solvers);
  g_free(request->format);
  g_free(request->placement);
  g_free(request->picture_id);
  g_free(request->to);
  g_strfreev(request->outputs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static char *title_of(const char *path) {
  char *title = g_filename_display_basename(path);
  char *dot = strrchr(title, '.');
  if (dot && dot > title)
    *dot = '\0';
  return title;
}

static gboolean is_same_file(const char *path, const char *other) {
  g_autofree char *one = realpath(path, NULL);
  g_autofree char *two = realpath(other, NULL);
  return one && g_strcmp0(one, two) == 0;
}

/* Minutes of solving must not end in "no such folder". */
static gboolean check_output(const char *path, const char *input, const WeberSite *site,
                             GError **error) {
  const WeberOutput output = weber_output_from_path(path);
  const char *lack = output == WEBER_N_OUTPUTS
                         ? _("the name must end in .pdf, .svg, .png, .xlsx, .csv, .tsv, .geojson "
                             "or a slash")
                     : is_same_file(path, input)      ? _("the output would replace the input")
                     : output == WEBER_OUTPUT_GEOJSON ? weber_geojson_lack(site)
                                                      : NULL;
  if (lack) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE, "%s: %s", path, lack);
    return FALSE;
  }
  if (output == WEBER_OUTPUT_FOLDER ||
      (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)))
    return TRUE;
  g_autoptr(WeberAtomicFile) trial = weber_atomic_file_open(path, error);
  return trial != NULL;
}

static gboolean shows_solvers(const Request *request) {
  for (char **path = request->outputs; *path; path++) {
    const WeberOutput output = weber_output_from_path(*path);
    if (weber_output_is_picture(output) ? request->picture == WEBER_PICTURE_SOLVERS
                                        : output != WEBER_OUTPUT_GEOJSON)
      return TRUE;
  }
  return FALSE;
}

/* Returns the site's own placement if a solver can start from it, or NULL. */
static guint *find_start(const WeberSite *site) {
  gsize n = 0;
  g_autofree guint *placed = weber_site_get_placement(site, WEBER_NONE, &n);
  g_autoptr(WeberEvaluation) evaluation = weber_evaluation_new(site, placed, n, NULL);
  return evaluation && weber_evaluation_count_faults(evaluation) == 0 ? g_steal_pointer(&placed)
                                                                      : NULL;
}

static gboolean add_comparison(GPtrArray *runs, const CliRunOptions *limits,
                               WeberRegistry *registry, const GPtrArray *chosen,
                               const WeberInstance *instance, GError **error) {
  g_autoptr(GPtrArray) others = weber_registry_list(registry);
  g_autoptr(WeberOptions) options = cli_run_options_budgets(limits);
  const double seconds = isfinite(limits->time_limit) ? limits->time_limit : DEFAULT_SECONDS;
  weber_options_set_time_limit(options, seconds * COMPARISON_SHARE);
  for (guint i = 0; i < others->len; i++) {
    if (others->pdata[i] == chosen->pdata[0])
      continue;
    WeberRun *run = weber_run_new(others->pdata[i], instance, options, error);
    if (!run)
      return FALSE;
    g_ptr_array_add(runs, run);
  }
  return TRUE;
}

static GPtrArray *solve(const Request *request, const WeberSite *site, const char *path,
                        GError **error) {
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_autoptr(GPtrArray) solvers =
      cli_find_solvers(registry, request->solvers ? request->solvers : "auto", error);
  g_autoptr(WeberInstance) instance = solvers ? cli_compile(site, path, error) : NULL;
  if (!instance)
    return NULL;
  CliRunOptions limits = request->run;
  if (limits.time_limit == 0)
    limits.time_limit = DEFAULT_SECONDS;
  /* The report on a solved site is no worse than its placement, but a comparison must be fair. */
  g_autofree guint *start = solvers->len == 1 ? find_start(site) : NULL;
  g_autoptr(GPtrArray) runs = cli_run_options_make_runs(&limits, solvers, instance, start, error);
  if (!runs || (!request->solvers && shows_solvers(request) &&
                !add_comparison(runs, &limits, registry, solvers, instance, error)))
    return NULL;
  return cli_watch(runs, limits.threads);
}

static int write_outputs(const Request *request, const WeberSite *site, const char *path,
                         const guint *placement, const GPtrArray *results) {
  g_autofree char *title = title_of(path);
  g_autoptr(WeberFindings) findings = weber_findings_new(site, title, placement, results);
  const WeberSubject subject = {findings, request->picture};
  g_autoptr(GError) error = NULL;
  for (char **output = request->outputs; *output; output++) {
    const WeberOutput kind =
        request->to ? weber_output_from_extension(request->to) : weber_output_from_path(*output);
    if (!weber_output_write(kind, &subject, g_str_equal(*output, "-") ? "/dev/stdout" : *output,
                            &error))
      return cli_fail(error);
  }
  return CLI_EXIT_OK;
}

static int report(const Request *request, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = cli_load_any(path, request->format, &error);
  for (char **output = request->outputs; *output && !error; output++)
    check_output(*output, path, site, &error);
  g_autofree guint *given = request->placement && !error
                                ? cli_read_placement(site, request->placement, NULL, &error)
                                : NULL;
  g_autoptr(GPtrArray) results =
      error || request->no_solve ? NULL : solve(request, site, path, &error);
  if (error)
    return cli_fail(error);
  if (given || !results)
    return write_outputs(request, site, path, given, results);
  const WeberResult *best = weber_best_result(results);
  g_autofree char *reason = weber_result_explain(best, site);
  if (!reason)
    return write_outputs(request, site, path, weber_result_get_placement(best, NULL), results);
  cli_say(_("%s: nothing is written, since there is no placement: %s"), path, reason);
  return cli_exit_status(weber_result_get_status(best));
}

int weber_report_main(int argc, char **argv) {
  g_auto(Request) request = {.run = CLI_RUN_OPTIONS_INIT};
  const GOptionEntry entries[] = {
      {"solvers", 's', 0, G_OPTION_ARG_STRING, &request.solvers,
       N_("Run only these solvers, each with the whole time limit"), N_("ID,ID…")},
      {"solver", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_STRING, &request.solvers, NULL, NULL},
      {"placement", 0, 0, G_OPTION_ARG_FILENAME, &request.placement,
       N_("Report on this scenario or placement file, and not on the best"), N_("PLACEMENT")},
      {"no-solve", 'n', 0, G_OPTION_ARG_NONE, &request.no_solve,
       N_("Run no solver, and take the objects where the site has them"), NULL},
      {"picture", 0, 0, G_OPTION_ARG_STRING, &request.picture_id,
       N_("Draw this picture in SVG and PNG files (map)"), N_("NAME")},
      CLI_FORMAT_OPTION(&request.format),
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &request.outputs,
       N_("Write this file; may be repeated"), N_("OUT")},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&report_syntax, entries, cli_run_options_group(&request.run), &argc, &argv))
    return CLI_EXIT_USAGE;
  if (!request.outputs)
    return cli_fail_usage(_("say where the report goes, with -o OUT.pdf"));
  while (request.picture_id && !g_str_equal(request.picture_id, weber_picture_id(request.picture)))
    if (++request.picture == WEBER_N_PICTURES)
      return cli_fail_usage(_("%s takes %s, not “%s”"), "--picture",
                            "map|baseline|graph|flows|solvers", request.picture_id);
  return report(&request, argv[1]);
}

int weber_convert_sheets_main(int argc, char **argv) {
  /* weber itself answers --help. */
  static const CliSyntax syntax = {"convert", N_("IN OUT"), NULL, NULL, 2, 2};
  g_auto(Request) request = {.run = CLI_RUN_OPTIONS_INIT};
  const GOptionEntry entries[] = {
      CLI_FORMAT_OPTION(&request.format),
      {"to", 0, 0, G_OPTION_ARG_STRING, &request.to, NULL, NULL},
      G_OPTION_ENTRY_NULL,
  };
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = cli_load_any(argv[1], request.format, &error);
  if (!site)
    return cli_fail(error);
  if ((request.to ? weber_output_from_extension(request.to) : weber_output_from_path(argv[2])) ==
      WEBER_N_OUTPUTS)
    return cli_save(site, argv[2], request.to, &error) ? CLI_EXIT_OK : cli_fail(error);
  request.outputs = g_strdupv((char *[]){argv[2], NULL});
  return write_outputs(&request, site, argv[1], NULL, NULL);
}
