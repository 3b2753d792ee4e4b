#include "document/summary.h"

#include "base/numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

const char *weber_part_label(WeberPart part) {
  static const char *const labels[] = {
      [WEBER_PART_TOTAL] = NC_("part of the cost", "total"),
      [WEBER_PART_PLACEMENT] = NC_("part of the cost", "placement"),
      [WEBER_PART_LINKS] = NC_("part of the cost", "links"),
      [WEBER_PART_CLIENTS] = NC_("part of the cost", "clients"),
      [WEBER_PART_MOVING] = NC_("part of the cost", "moving"),
      [WEBER_PART_FIXED] = NC_("part of the cost", "fixed"),
  };
  return g_dpgettext2(GETTEXT_PACKAGE, "part of the cost", labels[part]);
}

char *weber_describe_parts(const WeberEvaluation *evaluation) {
  double total = weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL);
  gboolean as_shares = TRUE;
  for (WeberPart part = WEBER_PART_PLACEMENT; part <= WEBER_PART_FIXED; part++)
    as_shares &= weber_evaluation_get_cost(evaluation, part) >= 0;
  GString *text = g_string_new(NULL);
  for (WeberPart part = WEBER_PART_PLACEMENT; part <= WEBER_PART_FIXED; part++) {
    double cost = weber_evaluation_get_cost(evaluation, part);
    if (cost == 0)
      continue;
    g_autofree char *figure = as_shares ? weber_describe_share(cost / total, round)
                                        : g_strdup(weber_readable_text(cost).text);
    g_string_append_printf(text, "%s%s %s", text->len ? " · " : "", weber_part_label(part), figure);
  }
  return g_string_free(text, text->len == 0);
}

char *weber_describe_solution(const WeberEvaluation *before, const WeberResult *result) {
  double cost = weber_result_get_cost(result);
  if (!before || weber_evaluation_count_faults(before) > 0)
    return g_strdup_printf(_("Found a placement that costs %s"), weber_readable_text(cost).text);
  double old_cost = weber_evaluation_get_cost(before, WEBER_PART_TOTAL);
  if (cost < old_cost && !weber_same_cost(cost, old_cost)) {
    g_autofree char *saving = weber_describe_difference(cost, old_cost, round);
    return g_strdup_printf(_("The cost fell by %s, from %s to %s"), saving,
                           weber_readable_text(old_cost).text, weber_readable_text(cost).text);
  }
  return g_strdup(weber_result_get_status(result) == WEBER_STATUS_OPTIMAL
                      ? _("This placement is already the best possible")
                      : _("No cheaper placement was found"));
}

char *weber_describe_item(const WeberSite *site, WeberItem item) {
  if (weber_kind_has_id(item.kind))
    return g_strdup(weber_site_get_name(site, item.kind, item.index));
  WeberItem from = weber_item_end(site, item, WEBER_REF_FROM);
  WeberItem to = weber_item_end(site, item, WEBER_REF_TO);
  gboolean directed = item.kind == WEBER_KIND_ROAD ? weber_site_get_one_way(site, item.index)
                                                   : item.kind != WEBER_KIND_RULE;
  return g_strconcat(weber_site_get_name(site, from.kind, from.index), directed ? " → " : " – ",
                     weber_site_get_name(site, to.kind, to.index), NULL);
}

const char *weber_metric_label(WeberMetric metric) {
  static const char *const labels[] = {
      [WEBER_METRIC_EUCLIDEAN] = N_("Straight lines"),
      [WEBER_METRIC_MANHATTAN] = N_("At right angles"),
      [WEBER_METRIC_GEODESIC] = N_("On the globe"),
      [WEBER_METRIC_NETWORK] = N_("Along roads"),
      [WEBER_METRIC_MATRIX] = N_("From a table"),
  };
  return _(labels[metric]);
}
