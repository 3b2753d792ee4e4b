/* A site as a whole: its life, its equality, and what it says once. */
#include "model/site-private.h"

#include <math.h>

G_DEFINE_BOXED_TYPE(WeberSite, weber_site, weber_site_copy, weber_site_free)

WeberSite *weber_site_new(void) {
  WeberSite *site = g_new0(WeberSite, 1);
  for (guint kind = 0; kind < N_KINDS; kind++)
    site->lists[kind] = list_new();
  site->baseline = WEBER_NONE;
  return site;
}

WeberSite *weber_site_copy(const WeberSite *site) {
  g_return_val_if_fail(site, NULL);
  WeberSite *copy = g_memdup2(site, sizeof *site);
  for (guint kind = 0; kind < N_KINDS; kind++)
    copy->lists[kind]->refs++;
  for (guint text = 0; text < N_TEXTS; text++)
    block_ref(copy->texts[text]);
  if (copy->plan)
    g_bytes_ref(copy->plan);
  return copy;
}

void weber_site_free(WeberSite *site) {
  if (!site)
    return;
  for (guint kind = 0; kind < N_KINDS; kind++)
    list_unref(site->lists[kind]);
  for (guint text = 0; text < N_TEXTS; text++)
    block_unref(site->texts[text]);
  g_clear_pointer(&site->plan, g_bytes_unref);
  g_free(site);
}

static gboolean numbers_equal(const double *a, const double *b, gsize count) {
  for (gsize i = 0; i < count; i++)
    if (a[i] != b[i] && !(isnan(a[i]) && isnan(b[i])))
      return FALSE;
  return TRUE;
}

static gboolean values_equal(const Block *a, const Block *b, WeberKind kind) {
  if (block_equal(a, b))
    return TRUE;
  /* Zero and minus zero differ only in their bytes. */
  return a && b && kind != WEBER_KIND_SCENARIO &&
         numbers_equal(a->data, b->data, a->size / sizeof(double));
}

static gboolean items_equal(const Item *a, const Item *b, WeberKind kind) {
  for (guint end = 0; end < 2; end++)
    if (a->ref[end] != b->ref[end] || a->ref_kind[end] != b->ref_kind[end])
      return FALSE;
  return a->choice == b->choice && numbers_equal(a->number, b->number, N_SLOTS) &&
         block_equal(a->id, b->id) && block_equal(a->name, b->name) &&
         values_equal(a->values, b->values, kind);
}

static gboolean lists_equal(const WeberSite *site, const WeberSite *other, WeberKind kind) {
  if (site->lists[kind] == other->lists[kind])
    return TRUE;
  for (guint i = 0; i < site_count(site, kind); i++)
    if (!items_equal(site_item(site, kind, i), site_item(other, kind, i), kind))
      return FALSE;
  return TRUE;
}

static gboolean plans_equal(const WeberSite *site, const WeberSite *other) {
  return numbers_equal(site->plan_box, other->plan_box, G_N_ELEMENTS(site->plan_box)) &&
         (site->plan == other->plan ||
          (site->plan && other->plan && g_bytes_equal(site->plan, other->plan)));
}

gboolean weber_site_equal(const WeberSite *site, const WeberSite *other) {
  g_return_val_if_fail(site && other, FALSE);
  for (guint kind = 0; kind < N_KINDS; kind++)
    if (site_count(site, kind) != site_count(other, kind) || !lists_equal(site, other, kind))
      return FALSE;
  for (guint text = 0; text < N_TEXTS; text++)
    if (!block_equal(site->texts[text], other->texts[text]))
      return FALSE;
  return site->metric == other->metric && site->baseline == other->baseline &&
         site->fixed_cost == other->fixed_cost && plans_equal(site, other);
}

guint weber_site_get_baseline(const WeberSite *site) { return site->baseline; }

void weber_site_set_baseline(WeberSite *site, guint scenario) {
  g_return_if_fail(scenario == WEBER_NONE || site_holds(site, WEBER_KIND_SCENARIO, scenario));
  site->baseline = scenario;
}

WeberMetric weber_site_get_metric(const WeberSite *site) { return site->metric; }

void weber_site_set_metric(WeberSite *site, WeberMetric metric) {
  g_return_if_fail((guint)metric <= WEBER_METRIC_MATRIX);
  site->metric = metric;
}

double weber_site_get_fixed_cost(const WeberSite *site) { return site->fixed_cost; }

void weber_site_set_fixed_cost(WeberSite *site, double cost) {
  g_return_if_fail(isfinite(cost));
  site->fixed_cost = cost;
}

const char *weber_site_get_text(const WeberSite *site, WeberText which) {
  g_return_val_if_fail((guint)which < N_TEXTS, "");
  return site->texts[which] ? block_text(site->texts[which]) : "";
}

void weber_site_set_text(WeberSite *site, WeberText which, const char *text) {
  g_return_if_fail((guint)which < N_TEXTS);
  block_take(&site->texts[which], text && *text ? block_new_text(text) : NULL);
}

GBytes *weber_site_get_plan(const WeberSite *site, double *x, double *y, double *width,
                            double *height) {
  double *const out[] = {x, y, width, height};
  for (gsize i = 0; i < G_N_ELEMENTS(out); i++)
    if (out[i])
      *out[i] = site->plan_box[i];
  return site->plan;
}

void weber_site_set_plan(WeberSite *site, GBytes *image, double x, double y, double width,
                         double height) {
  g_return_if_fail(!image || (isfinite(x) && isfinite(y) && isfinite(width) && isfinite(height)));
  const double box[] = {x, y, width, height};
  for (gsize i = 0; i < G_N_ELEMENTS(box); i++)
    site->plan_box[i] = image ? box[i] : 0;
  if (image)
    g_bytes_ref(image);
  g_clear_pointer(&site->plan, g_bytes_unref);
  site->plan = image;
}
