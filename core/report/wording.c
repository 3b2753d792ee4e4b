#include "report/wording.h"

#include "base/numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* An evaluation and an instance add the same terms in different orders. */
#define ROUNDING 1e-12

gboolean weber_same_cost(double a, double b) {
  return fabs(a - b) <= ROUNDING * fmax(fabs(a), fabs(b));
}

char *weber_describe_share(double share, double (*rounding)(double)) {
  double percent = 100 * share;
  double step = percent >= 10 ? 1 : fmin(0.1, pow(10, floor(log10(percent))));
  double steps = percent / step;
  if (fabs(steps - round(steps)) > ROUNDING * steps)
    steps = rounding(steps);
  /* Translators: a percentage, such as “18%”. */
  return g_strdup_printf(_("%s%%"), weber_readable_text(round(steps) * step).text);
}

char *weber_describe_difference(double cost, double reference, double (*rounding)(double)) {
  if (reference > 0 && cost >= 0)
    return weber_describe_share(fabs(cost - reference) / reference, rounding);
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
  if (weber_same_cost(cost, baseline))
    /* Translators: %s is the name of a scenario, such as “Today”. */
    return g_strdup_printf(_("same as %s"), name);
  g_autofree char *difference = weber_describe_difference(cost, baseline, round);
  if (cost < baseline)
    /* Translators: as in “18% below Today”. */
    return g_strdup_printf(_("%s below %s"), difference, name);
  /* Translators: as in “3% above Today”. */
  return g_strdup_printf(_("%s above %s"), difference, name);
}

char *weber_describe_quality(const WeberResult *result, double cost) {
  gboolean proven = weber_result_get_status(result) == WEBER_STATUS_OPTIMAL;
  double bound = proven ? weber_result_get_cost(result) : weber_result_get_bound(result);
  if (proven && weber_same_cost(cost, bound))
    return g_strdup(_("proven optimal"));
  if (!isfinite(bound) || !(cost > bound))
    return NULL;
  g_autofree char *gap = weber_describe_difference(cost, bound, proven ? round : ceil);
  if (proven)
    return g_strdup_printf(_("%s above the best possible"), gap);
  return g_strdup_printf(_("at most %s above the best possible"), gap);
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
