#include "results.h"

#include "base/atomic-file.h"
#include "breakdown.h"
#include "commands.h"
#include "common/command.h"
#include "common/watch.h"
#include "io/json.h"
#include "placement.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void cli_request_clear(CliRequest *request) {
  cli_run_options_clear(&request->run);
  g_free(request->solvers);
  g_free(request->format);
  g_free(request->start);
  g_free(request->output);
}

static gboolean names_a_site(const char *path) {
  const char *extension = strrchr(path, '.');
  return extension && g_ascii_strcasecmp(extension, ".weber") == 0;
}

/* Hours of solving must not end in "no such folder". */
static gboolean check_output(const char *output, const char *input, GError **error) {
  g_autofree char *one = realpath(output, NULL);
  g_autofree char *other = realpath(input, NULL);
  if (cli_is_for_sheets(output) || (one && !g_strcmp0(one, other) && !names_a_site(output))) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE,
                _("%s: results go to a .json or a .weber file; “weber convert” and “weber report” "
                  "make other formats from the latter"),
                output);
    return FALSE;
  }
  if (g_file_test(output, G_FILE_TEST_EXISTS) && !g_file_test(output, G_FILE_TEST_IS_REGULAR))
    return TRUE;
  g_autoptr(WeberAtomicFile) trial = weber_atomic_file_open(output, error);
  return trial != NULL;
}

GPtrArray *cli_request_run(const CliRequest *request, const char *path, WeberSite **site,
                           GError **error) {
  if (request->output && !check_output(request->output, path, error))
    return NULL;
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_autoptr(GPtrArray) solvers = cli_find_solvers(registry, request->solvers, error);
  if (!solvers || !(*site = cli_load(path, request->format, error)))
    return NULL;
  g_autoptr(WeberInstance) instance = cli_compile(*site, path, error);
  if (!instance)
    return NULL;
  g_autofree guint *start = request->start ? cli_read_start(*site, request->start, error) : NULL;
  if (request->start && !start)
    return NULL;
  g_autoptr(GPtrArray) runs =
      cli_run_options_make_runs(&request->run, solvers, instance, start, error);
  return runs ? cli_watch(runs, request->total_threads) : NULL;
}

/* A scenario that the site already has is never replaced. */
static void keep_placement(WeberSite *site, const WeberResult *result) {
  gsize n = 0;
  const guint *placement = weber_result_get_placement(result, &n);
  const char *solver = weber_result_get_solver(result);
  guint scenario = weber_site_add(site, WEBER_KIND_SCENARIO, solver);
  for (guint number = 2; scenario == WEBER_NONE; number++) {
    g_autofree char *id = g_strdup_printf("%s-%u", solver, number);
    scenario = weber_site_add(site, WEBER_KIND_SCENARIO, id);
  }
  weber_site_set_placement(site, scenario, placement, n);
  weber_site_set_placement(site, WEBER_NONE, placement, n);
}

gboolean cli_request_save(const CliRequest *request, const WeberSite *site, const WeberResult *best,
                          const GString *json, GError **error) {
  if (!request->output)
    return TRUE;
  if (!names_a_site(request->output)) {
    g_autofree char *line = g_strconcat(json->str, "\n", NULL);
    return weber_write_atomically(request->output, line, json->len + 1, error);
  }
  if (!weber_result_get_placement(best, NULL)) {
    cli_say(_("%s is not written, since there is no placement"), request->output);
    return TRUE;
  }
  g_autoptr(WeberSite) placed = weber_site_copy(site);
  keep_placement(placed, best);
  return weber_site_save(placed, request->output, "weber", error);
}

static void append_params(GString *json, const WeberResult *result) {
  weber_json_open(json, "params", '{');
  for (const char *const *param = weber_result_get_params(result); *param; param++) {
    g_auto(GStrv) sides = g_strsplit(*param, "=", 2);
    weber_json_text(json, sides[0], sides[1]);
  }
  weber_json_close(json, '}');
}

void cli_json_result(GString *json, const WeberSite *site, const WeberResult *result) {
  g_autofree char *reason = weber_result_explain(result, site);
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "solver", weber_result_get_solver(result));
  weber_json_text(json, "status", weber_status_to_string(weber_result_get_status(result)));
  if (reason)
    weber_json_text(json, "reason", reason);
  weber_json_number(json, "cost", weber_result_get_cost(result));
  weber_json_number(json, "bound", weber_result_get_bound(result));
  weber_json_number(json, "epsilon", weber_result_get_epsilon(result));
  weber_json_number(json, "seconds", round(weber_result_get_seconds(result) * 1e9) / 1e9);
  weber_json_whole(json, "memory", weber_result_get_peak_memory(result));
  weber_json_whole(json, "seed", weber_result_get_seed(result));
  append_params(json, result);
  weber_json_placement(json, site, weber_result_get_placement(result, NULL));
  weber_json_close(json, '}');
}

const char *cli_status_text(const WeberResult *result) {
  static const char *const words[] = {
      [WEBER_STATUS_OPTIMAL] = N_("optimal"),       [WEBER_STATUS_FEASIBLE] = N_("feasible"),
      [WEBER_STATUS_INFEASIBLE] = N_("infeasible"), [WEBER_STATUS_UNKNOWN] = N_("unknown"),
      [WEBER_STATUS_DECLINED] = N_("declined"),     [WEBER_STATUS_FAILED] = N_("failed"),
  };
  return _(words[weber_result_get_status(result)]);
}
