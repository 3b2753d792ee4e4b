#include "document/summary.h"

#include "base/numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An evaluation and an instance add the same terms in different orders. */
#define ROUNDING 1e-12

static gboolean same_cost(double a, double b) {
  return fabs(a - b) <= ROUNDING * fmax(fabs(a), fabs(b));
}

/* Two digits from 1% on and one below that, rounded by `rounding`. */
static char *percent_text(double share, double (*rounding)(double)) {
  double percent = 100 * share;
  double step = percent >= 10 ? 1 : fmin(0.1, pow(10, floor(log10(percent))));
  double steps = percent / step;
  if (fabs(steps - round(steps)) > ROUNDING * steps)
    steps = rounding(steps);
  /* Translators: a percentage, such as “18%”. */
  return g_strdup_printf(_("%s%%"), weber_readable_text(round(steps) * step).text);
}

/* A share of a cost that is not positive means nothing, so then the difference itself is given. */
static char *difference_text(double cost, double reference, double (*rounding)(double)) {
  if (reference > 0 && cost >= 0)
    return percent_text(fabs(cost - reference) / reference, rounding);
  return g_strdup(weber_readable_text(fabs(cost - reference)).text);
}

char *weber_describe_cost(const WeberSite *site, double cost) {
  const char *unit = weber_site_get_text(site, WEBER_TEXT_COST_UNIT);
  return g_strconcat(weber_readable_text(cost).text, *unit ? " " : "", unit, NULL);
}

char *weber_describe_saving(const WeberSite *site, double cost, double baseline) {
  if (weber_site_get_baseline(site) == WEBER_NONE || !isfinite(cost) || !isfinite(baseline))
    return NULL;
  const char *name = weber_site_get_name(site, WEBER_KIND_SCENARIO, weber_site_get_baseline(site));
  if (same_cost(cost, baseline))
    /* Translators: %s is the name of a scenario, such as “Today”. */
    return g_strdup_printf(_("same as %s"), name);
  g_autofree char *difference = difference_text(cost, baseline, round);
  if (cost < baseline)
    /* Translators: as in “18% below Today”. */
    return g_strdup_printf(_("%s below %s"), difference, name);
  /* Translators: as in “3% above Today”. */
  return g_strdup_printf(_("%s above %s"), difference, name);
}

char *weber_describe_quality(const WeberResult *result, double cost) {
  gboolean proven = weber_result_get_status(result) == WEBER_STATUS_OPTIMAL;
  double bound = proven ? weber_result_get_cost(result) : weber_result_get_bound(result);
  if (proven && same_cost(cost, bound))
    return g_strdup(_("proven optimal"));
  if (!isfinite(bound) || !(cost > bound))
    return NULL;
  g_autofree char *gap = difference_text(cost, bound, proven ? round : ceil);
  if (proven)
    return g_strdup_printf(_("%s above the best possible"), gap);
  return g_strdup_printf(_("at most %s above the best possible"), gap);
}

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
    g_autofree char *figure =
        as_shares ? percent_text(cost / total, round) : g_strdup(weber_readable_text(cost).text);
    g_string_append_printf(text, "%s%s %s", text->len ? " · " : "", weber_part_label(part), figure);
  }
  return g_string_free(text, text->len == 0);
}

char *weber_describe_solution(const WeberEvaluation *before, const WeberResult *result) {
  double cost = weber_result_get_cost(result);
  if (!before || weber_evaluation_count_faults(before) > 0)
    return g_strdup_printf(_("Found a placement that costs %s"), weber_readable_text(cost).text);
  double old_cost = weber_evaluation_get_cost(before, WEBER_PART_TOTAL);
  if (cost < old_cost && !same_cost(cost, old_cost)) {
    g_autofree char *saving = difference_text(cost, old_cost, round);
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

char *weber_as_sentence(const char *reason) {
  GString *text = g_string_new(NULL);
  if (*reason) {
    g_string_append_unichar(text, g_unichar_totitle(g_utf8_get_char(reason)));
    g_string_append(text, g_utf8_next_char(reason));
    if (!strchr(".?!", text->str[text->len - 1]))
      g_string_append_c(text, '.');
  }
  return g_string_free(text, FALSE);
}
