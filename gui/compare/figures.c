#include "compare/figures.h"

#include "base/numbers.h"
#include "document/summary.h"

#include <glib/gi18n-lib.h>

/* Earlier points are drawn at this time, as a logarithmic axis has no zero. */
#define FIRST_SECOND 1e-4

const char *weber_figure_heading(WeberFigure figure) {
  static const char *const headings[WEBER_N_FIGURES] = {
      N_("Solver"), N_("Status"), N_("Cost"), N_("Bound"), "ε", N_("Above Best"), N_("Time")};
  return _(headings[figure]);
}

const char *weber_figure_help(WeberFigure figure) {
  static const char *const helps[WEBER_N_FIGURES] = {
      [WEBER_FIGURE_BOUND] = N_("No placement can cost less than this"),
      [WEBER_FIGURE_EPSILON] = N_("The cost divided by the bound; 1 means proven optimal"),
      [WEBER_FIGURE_GAP] = N_("How far the cost lies above the best one in this table"),
  };
  return helps[figure] ? _(helps[figure]) : NULL;
}

static const char *status_text(WeberComparison *comparison, const WeberEntry *entry) {
  static const char *const words[] = {
      [WEBER_STATUS_OPTIMAL] = N_("Optimal"),       [WEBER_STATUS_FEASIBLE] = N_("Feasible"),
      [WEBER_STATUS_INFEASIBLE] = N_("Infeasible"), [WEBER_STATUS_UNKNOWN] = N_("None found"),
      [WEBER_STATUS_DECLINED] = N_("Declined"),     [WEBER_STATUS_FAILED] = N_("Failed"),
  };
  WeberStatus status = weber_result_get_status(entry->outcome.result);
  if (!weber_document_is_current(weber_comparison_get_document(comparison), &entry->outcome))
    return _("Out of date");
  if (entry->state != WEBER_RUN_DONE)
    return entry->state == WEBER_RUN_WAITING ? _("Waiting") : _("Running");
  if (entry->stopped && (status == WEBER_STATUS_FEASIBLE || status == WEBER_STATUS_UNKNOWN))
    return _("Stopped");
  return _(words[status]);
}

/* Rounds up, so that only a proof reads as 1 and only the best as no gap. */
static WeberNumberText rounded_up(double value, double parts) {
  return weber_readable_text(ceil(value * parts * (1 - 1e-12)) / parts);
}

static char *gap_text(double cost, double best) {
  if (isnan(cost))
    return g_strdup(weber_readable_text(NAN).text);
  if (cost - best <= 1e-12 * fabs(best))
    /* Translators: in the column "Above Best", for the least cost. */
    return g_strdup(_("best"));
  if (best == 0)
    return g_strconcat("+", weber_readable_text(cost).text, NULL);
  double percent = 100 * (cost - best) / fabs(best);
  /* Translators: how far a cost lies above the best. */
  return g_strdup_printf(_("+%s%%"), rounded_up(percent, percent < 10 ? 100 : 10).text);
}

static char *time_text(const WeberEntry *entry) {
  double seconds = weber_result_get_seconds(entry->outcome.result);
  if (entry->state == WEBER_RUN_WAITING || isnan(seconds))
    return g_strdup(weber_readable_text(NAN).text);
  if (seconds < 1 && entry->state == WEBER_RUN_DONE)
    /* Translators: milliseconds. */
    return g_strdup_printf(_("%.*f ms"), seconds < 0.01, seconds * 1000);
  /* Translators: seconds. */
  return g_strdup_printf(_("%.1f s"), seconds);
}

char *weber_figure_text(WeberComparison *comparison, const WeberEntry *entry, WeberFigure figure) {
  const WeberResult *result = entry->outcome.result;
  switch (figure) {
  case WEBER_FIGURE_SOLVER:
    return g_strdup(entry->title);
  case WEBER_FIGURE_STATUS:
    return g_strdup(status_text(comparison, entry));
  case WEBER_FIGURE_COST:
    return g_strdup(weber_readable_text(weber_result_get_cost(result)).text);
  case WEBER_FIGURE_BOUND:
    return g_strdup(weber_readable_text(weber_result_get_bound(result)).text);
  case WEBER_FIGURE_EPSILON:
    return g_strdup(rounded_up(weber_result_get_epsilon(result), 1000).text);
  case WEBER_FIGURE_GAP:
    return gap_text(weber_result_get_cost(result), weber_comparison_get_best(comparison, entry));
  default:
    return time_text(entry);
  }
}

char *weber_entry_explain(const WeberEntry *entry) {
  g_autofree char *reason = entry->state == WEBER_RUN_DONE
                                ? weber_result_explain(entry->outcome.result, entry->site)
                                : NULL;
  return reason ? weber_as_sentence(reason) : NULL;
}

char *weber_entry_details(const WeberEntry *entry) {
  const WeberResult *result = entry->outcome.result;
  GString *text = g_string_new(entry->title);
  for (const char *const *param = weber_result_get_params(result); param && *param; param++)
    g_string_append_printf(text, "\n%s", *param);
  g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, weber_result_get_seed(result));
  g_autofree char *memory = g_format_size(weber_result_get_peak_memory(result));
  g_string_append_c(text, '\n');
  g_string_append_printf(text, _("Seed %s, peak memory %s"), seed, memory);
  return g_string_free(text, FALSE);
}

static void chart_entry(WeberChart *chart, const WeberEntry *entry, guint style) {
  const WeberResult *result = entry->outcome.result;
  guint costs = weber_chart_add_series(chart, entry->title, WEBER_SERIES_STEP, style, FALSE);
  guint bounds = weber_chart_add_series(chart, NULL, WEBER_SERIES_STEP, style, TRUE);
  guint n_points = weber_result_count_trace(result);
  for (guint point = 0; point <= n_points; point++) {
    double seconds = weber_result_get_seconds(result);
    double cost = weber_result_get_cost(result);
    double bound = weber_result_get_bound(result);
    if (point < n_points)
      weber_result_get_trace(result, point, &seconds, &cost, &bound);
    weber_chart_add_point(chart, costs, fmax(seconds, FIRST_SECOND), cost);
    weber_chart_add_point(chart, bounds, fmax(seconds, FIRST_SECOND), bound);
  }
}

WeberChart *weber_comparison_chart(WeberComparison *comparison) {
  const GPtrArray *entries = weber_comparison_get_entries(comparison);
  WeberChart *chart = weber_chart_new(NULL);
  weber_chart_set_axis(chart, WEBER_AXIS_X, _("Seconds"), TRUE);
  weber_chart_set_axis(chart, WEBER_AXIS_Y, _("Cost (solid) and lower bound (dashed)"), FALSE);
  double least = NAN;
  double greatest = NAN;
  for (guint i = 0; i < entries->len; i++) {
    const WeberEntry *entry = entries->pdata[i];
    const WeberEntry *newest = entries->pdata[entries->len - 1];
    const WeberResult *result = entry->outcome.result;
    if (entry->outcome.problem != newest->outcome.problem ||
        weber_result_get_status(result) > WEBER_STATUS_UNKNOWN)
      continue;
    chart_entry(chart, entry, i);
    least = fmin(least, fmin(weber_result_get_cost(result), weber_result_get_bound(result)));
    greatest = fmax(greatest, fmax(weber_result_get_cost(result), weber_result_get_bound(result)));
  }
  /* The first placements and bounds are far off, and would flatten the differences at the end. */
  double margin = fmax(greatest - least, 0.2 * fabs(greatest)) * 0.6;
  weber_chart_limit_range(chart, WEBER_AXIS_Y, least - margin, greatest + margin);
  return chart;
}
