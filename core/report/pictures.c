#include "report/pictures.h"

#include <glib/gi18n-lib.h>

/* More points would only blot the chart. */
#define MOST_FLOWS 500U

static const struct {
  const char *id, *label;
} pictures[WEBER_N_PICTURES] = {
    [WEBER_PICTURE_MAP] = {"map", N_("Map")},
    [WEBER_PICTURE_BASELINE] = {"baseline", N_("Map of the baseline")},
    [WEBER_PICTURE_GRAPH] = {"graph", N_("Graph of the links")},
    [WEBER_PICTURE_FLOWS] = {"flows", N_("Distance–intensity chart")},
    [WEBER_PICTURE_SOLVERS] = {"solvers", N_("Progress of the solvers")},
};

const char *weber_picture_id(WeberPicture picture) { return pictures[picture].id; }

const char *weber_picture_label(WeberPicture picture) { return _(pictures[picture].label); }

const char *weber_subject_lack(const WeberSubject *subject) {
  const WeberFindings *findings = subject->findings;
  if (subject->picture == WEBER_PICTURE_BASELINE && !findings->before)
    return _("The site has no baseline.");
  if (subject->picture == WEBER_PICTURE_FLOWS && !findings->placed)
    return weber_findings_lack(findings);
  if (subject->picture == WEBER_PICTURE_FLOWS &&
      (findings->traffic->len == 0 ||
       g_array_index(findings->traffic, WeberTraffic, 0).weight == 0))
    return _("The site has no links with weights.");
  if (subject->picture == WEBER_PICTURE_SOLVERS &&
      (findings->results->len == 0 ||
       !weber_result_get_placement(findings->results->pdata[0], NULL)))
    return _("No solver has found a placement for the site as it is now.");
  return NULL;
}

double weber_subject_height(const WeberSubject *subject, double width) {
  if (subject->picture > WEBER_PICTURE_BASELINE)
    return width * (subject->picture == WEBER_PICTURE_GRAPH ? 0.75 : 0.5);
  const double aspect = weber_draw_map_aspect(subject->findings->site);
  return width * fmin(fmax(1.04 / aspect, 0.5), 0.85);
}

static void label_axis(WeberChart *chart, WeberAxis axis, const char *label, const char *unit) {
  g_autofree char *text = g_strconcat(label, *unit ? ", " : "", unit, NULL);
  weber_chart_set_axis(chart, axis, text, FALSE);
}

static WeberChart *chart_flows(const WeberFindings *findings) {
  const WeberSite *site = findings->site;
  WeberChart *chart = weber_chart_new(NULL);
  label_axis(chart, WEBER_AXIS_X, _("Distance"),
             weber_site_get_text(site, WEBER_TEXT_DISTANCE_UNIT));
  label_axis(chart, WEBER_AXIS_Y, _("Weight"), "");
  const guint before =
      findings->before ? weber_chart_add_series(chart,
                                                weber_site_get_name(site, WEBER_KIND_SCENARIO,
                                                                    weber_site_get_baseline(site)),
                                                WEBER_SERIES_SCATTER, 1, FALSE)
                       : WEBER_NONE;
  const guint after = weber_chart_add_series(chart, findings->before ? _("This placement") : NULL,
                                             WEBER_SERIES_SCATTER, 0, FALSE);
  for (guint i = 0; i < MIN(findings->traffic->len, MOST_FLOWS); i++) {
    const WeberTraffic *traffic = &g_array_index(findings->traffic, WeberTraffic, i);
    if (before != WEBER_NONE)
      weber_chart_add_point(chart, before, traffic->distance_before, traffic->weight);
    weber_chart_add_point(chart, after, traffic->distance, traffic->weight);
  }
  return chart;
}

static WeberChart *chart_solvers(const WeberFindings *findings) {
  WeberChart *chart = weber_chart_new(NULL);
  weber_chart_set_axis(chart, WEBER_AXIS_X, _("Seconds"), TRUE);
  label_axis(chart, WEBER_AXIS_Y, _("Cost"),
             weber_site_get_text(findings->site, WEBER_TEXT_COST_UNIT));
  for (guint i = 0; i < MIN(findings->results->len, WEBER_PALETTE_SERIES); i++) {
    const WeberResult *result = findings->results->pdata[i];
    if (!weber_result_get_placement(result, NULL))
      break;
    const guint series =
        weber_chart_add_series(chart, weber_result_get_solver(result), WEBER_SERIES_STEP, i, FALSE);
    for (guint point = 0; point < weber_result_count_trace(result); point++) {
      double seconds = 0;
      double cost = 0;
      weber_result_get_trace(result, point, &seconds, &cost, NULL);
      weber_chart_add_point(chart, series, seconds, cost);
    }
    weber_chart_add_point(chart, series, weber_result_get_seconds(result),
                          weber_result_get_cost(result));
  }
  return chart;
}

void weber_subject_draw(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                        gconstpointer subject) {
  const WeberFindings *findings = ((const WeberSubject *)subject)->findings;
  const WeberPicture picture = ((const WeberSubject *)subject)->picture;
  if (picture == WEBER_PICTURE_MAP) {
    weber_draw_map(cr, area, findings->site, findings->placement, findings->before, palette);
  } else if (picture == WEBER_PICTURE_BASELINE) {
    weber_draw_map(cr, area, findings->site, findings->before, NULL, palette);
  } else if (picture == WEBER_PICTURE_GRAPH) {
    weber_draw_graph(cr, area, findings->site, findings->placement, palette);
  } else {
    g_autoptr(WeberChart) chart =
        picture == WEBER_PICTURE_FLOWS ? chart_flows(findings) : chart_solvers(findings);
    weber_chart_draw(chart, cr, weber_rect_grow(area, -8), palette);
  }
}
