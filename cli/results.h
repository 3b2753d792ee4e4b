/* What solve and compare share: from a file to results, and from results to output. */
#pragma once

#include "common/run-options.h"

/* The options of both commands. */
typedef struct {
  CliRunOptions run;
  char *solvers; /* ids between commas; NULL for all */
  char *format, *start, *output;
  gboolean json;
  guint total_threads; /* for all runs at once; 0 for one for each core */
} CliRequest;

void cli_request_clear(CliRequest *request);

/* Loads the file into `site`, runs the solvers and returns a WeberResult for each. */
GPtrArray *cli_request_run(const CliRequest *request, const char *path, WeberSite **site,
                           GError **error);

/* Writes `json` to the request's output, or, if that is a .weber file, the site with the placement
 * of `best`. Does nothing without an output. */
gboolean cli_request_save(const CliRequest *request, const WeberSite *site, const WeberResult *best,
                          const GString *json, GError **error);

void cli_json_result(GString *json, const WeberSite *site, const WeberResult *result);

/* The status in the user's language. */
const char *cli_status_text(const WeberResult *result);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliRequest, cli_request_clear)
