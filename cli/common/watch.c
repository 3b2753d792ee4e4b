#include "common/watch.h"

#include "common/figures.h"
#include "common/terminal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define REFRESH_SECONDS 0.15

static void stop_all(void *data) {
  const GPtrArray *runs = data;
  for (guint i = 0; i < runs->len; i++)
    weber_run_stop(runs->pdata[i]);
}

static void show_progress(const GPtrArray *runs, guint current) {
  double progress = 0;
  for (guint i = 0; i < runs->len; i++) {
    if (weber_run_get_state(runs->pdata[i]) != WEBER_RUN_WAITING)
      progress += weber_run_get_progress(runs->pdata[i]) / runs->len;
  }
  g_autoptr(WeberResult) result = weber_run_get_result(runs->pdata[current]);
  g_autofree char *text = g_strdup_printf(
      _("%s  %.1f s  cost %s  bound %s  ε %s"), weber_result_get_solver(result),
      weber_result_get_seconds(result), cli_cost_text(weber_result_get_cost(result)).text,
      cli_cost_text(weber_result_get_bound(result)).text,
      cli_ratio_text(weber_result_get_epsilon(result)).text);
  cli_progress_show(progress, text);
}

GPtrArray *cli_watch(GPtrArray *runs, guint threads) {
  const gboolean shown = cli_progress_wanted();
  cli_catch_interrupts(stop_all, runs);
  if (runs->len > 1)
    weber_run_start_comparison((WeberRun *const *)runs->pdata, runs->len, threads);
  else if (shown)
    weber_run_start(runs->pdata[0]);
  else
    weber_result_unref(weber_run_execute(runs->pdata[0]));
  for (guint i = 0; i < runs->len; i++) {
    while (!weber_run_wait(runs->pdata[i], shown ? REFRESH_SECONDS : INFINITY))
      show_progress(runs, i);
  }
  cli_release_interrupts();
  if (shown)
    cli_progress_clear();
  /* A later run can disprove an earlier one, so no result is read before all are done. */
  GPtrArray *results = g_ptr_array_new_with_free_func((GDestroyNotify)weber_result_unref);
  for (guint i = 0; i < runs->len; i++)
    g_ptr_array_add(results, weber_run_get_result(runs->pdata[i]));
  return results;
}
