#include "report/findings.h"

#include "report/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static int order(double one, double other) { return (one > other) - (one < other); }

static int better_first(gconstpointer first, gconstpointer second) {
  const WeberResult *a = *(WeberResult *const *)first;
  const WeberResult *b = *(WeberResult *const *)second;
  const gboolean both_place =
      weber_result_get_placement(a, NULL) && weber_result_get_placement(b, NULL);
  return both_place && !weber_same_cost(weber_result_get_cost(a), weber_result_get_cost(b))
             ? order(weber_result_get_cost(a), weber_result_get_cost(b))
             : order(weber_result_get_status(a), weber_result_get_status(b));
}

const WeberResult *weber_best_result(const GPtrArray *results) {
  const WeberResult *best = NULL;
  for (guint i = 0; i < results->len; i++)
    if (!best || better_first(&results->pdata[i], &best) < 0)
      best = results->pdata[i];
  return best;
}

static double bound_of(const WeberResult *result) {
  const WeberStatus status = result ? weber_result_get_status(result) : WEBER_STATUS_FAILED;
  return status == WEBER_STATUS_OPTIMAL ? weber_result_get_cost(result)
         : status == WEBER_STATUS_FEASIBLE || status == WEBER_STATUS_UNKNOWN
             ? weber_result_get_bound(result)
             : NAN;
}

double weber_findings_bound(const WeberFindings *findings) { return bound_of(findings->proof); }

static void rank_results(WeberFindings *self, const GPtrArray *results) {
  self->results = g_ptr_array_new_with_free_func((GDestroyNotify)weber_result_unref);
  for (guint i = 0; results && i < results->len; i++)
    g_ptr_array_add(self->results, weber_result_ref(results->pdata[i]));
  g_ptr_array_sort(self->results, better_first);
  for (guint i = 0; i < self->results->len; i++) {
    const WeberResult *result = self->results->pdata[i];
    if (isfinite(bound_of(result)) && !(bound_of(result) <= bound_of(self->proof)))
      self->proof = result;
    if (weber_result_get_status(result) == WEBER_STATUS_OPTIMAL) {
      self->proof = result;
      break;
    }
  }
}

/* Returns NaN unless `placement` has both ends. `table` gets the entry of a link's own table. */
static double measure(const WeberFindings *self, const guint *placement, WeberKind kind,
                      guint index, double *table) {
  const gboolean link = kind == WEBER_KIND_LINK;
  const guint from = placement[weber_site_get_ref(self->site, kind, index, WEBER_REF_FROM)];
  const guint end = weber_site_get_ref(self->site, kind, index, WEBER_REF_TO);
  const guint to = link ? placement[end] : end;
  *table = 0;
  if (from == WEBER_NONE || to == WEBER_NONE)
    return NAN;
  const double *values = link ? weber_site_get_values(self->site, kind, index, NULL) : NULL;
  if (values)
    *table = values[(gsize)from * weber_site_count(self->site, WEBER_KIND_POSITION) + to];
  return weber_geometry_distance(self->geometry, from,
                                 link ? WEBER_KIND_POSITION : WEBER_KIND_CLIENT, to);
}

static int heavier_first(gconstpointer first, gconstpointer second) {
  const WeberTraffic *a = first;
  const WeberTraffic *b = second;
  const int by_weight = order(fabs(b->weight), fabs(a->weight));
  return by_weight ? by_weight : order(fmax(fabs(b->cost), 0), fmax(fabs(a->cost), 0));
}

static void gather_traffic(WeberFindings *self) {
  for (WeberKind kind = WEBER_KIND_LINK; kind <= WEBER_KIND_DEMAND; kind++) {
    for (guint i = 0; i < weber_site_count(self->site, kind); i++) {
      WeberTraffic traffic = {kind, i, .distance_before = NAN};
      double table = 0;
      if (self->before)
        traffic.distance_before = measure(self, self->before, kind, i, &table);
      traffic.weight = weber_site_get_number(self->site, kind, i, WEBER_FIELD_WEIGHT);
      traffic.distance = measure(self, self->placement, kind, i, &table);
      const gboolean weightless = traffic.weight == 0 && !isnan(traffic.distance);
      traffic.cost = table + (weightless                ? 0
                              : isinf(traffic.distance) ? INFINITY
                                                        : traffic.weight * traffic.distance);
      g_array_append_val(self->traffic, traffic);
    }
  }
  g_array_sort(self->traffic, heavier_first);
}

static gsize count_placed(const guint *placement, gsize n) {
  gsize count = 0;
  for (gsize object = 0; placement && object < n; object++)
    count += placement[object] != WEBER_NONE;
  return count;
}

WeberFindings *weber_findings_new(const WeberSite *site, const char *title, const guint *placement,
                                  const GPtrArray *results) {
  WeberFindings *self = g_new0(WeberFindings, 1);
  const gsize n = weber_site_count(site, WEBER_KIND_OBJECT);
  const char *own_title = weber_site_get_text(site, WEBER_TEXT_TITLE);
  self->title = g_strdup(*own_title ? own_title : title);
  self->site = weber_site_copy(site);
  if (placement)
    weber_site_set_placement(self->site, WEBER_NONE, placement, n);
  self->placement = weber_site_get_placement(self->site, WEBER_NONE, NULL);
  if (weber_site_get_baseline(site) != WEBER_NONE)
    self->before = weber_site_get_placement(site, weber_site_get_baseline(site), NULL);
  self->traffic = g_array_new(FALSE, FALSE, sizeof(WeberTraffic));
  rank_results(self, results);
  self->geometry = weber_geometry_new(site, &self->obstacle);
  if (self->geometry)
    self->evaluation = weber_evaluation_new(site, self->placement, n, &self->obstacle);
  self->placed = self->evaluation && count_placed(self->placement, n) > 0;
  if (!self->placed)
    return self;
  if (count_placed(self->before, n) == n)
    self->baseline = weber_evaluation_new(site, self->before, n, NULL);
  gather_traffic(self);
  return self;
}

void weber_findings_free(WeberFindings *findings) {
  g_ptr_array_unref(findings->results);
  g_array_unref(findings->traffic);
  g_clear_pointer(&findings->baseline, weber_evaluation_unref);
  g_clear_pointer(&findings->evaluation, weber_evaluation_unref);
  g_clear_pointer(&findings->geometry, weber_geometry_unref);
  g_clear_error(&findings->obstacle);
  g_free(findings->before);
  g_free(findings->placement);
  g_free(findings->title);
  weber_site_free(findings->site);
  g_free(findings);
}

const char *weber_findings_lack(const WeberFindings *findings) {
  if (findings->obstacle)
    return findings->obstacle->message;
  return findings->placed ? NULL : _("No object is placed yet. Solve the site first.");
}

gboolean weber_findings_moves(const WeberFindings *findings, guint object) {
  return findings->before && findings->before[object] != WEBER_NONE &&
         findings->placement[object] != WEBER_NONE &&
         findings->before[object] != findings->placement[object];
}

const char *weber_traffic_name(const WeberSite *site, const WeberTraffic *traffic, WeberRef end) {
  return weber_site_get_name(site,
                             weber_site_get_ref_kind(site, traffic->kind, traffic->index, end),
                             weber_site_get_ref(site, traffic->kind, traffic->index, end));
}
