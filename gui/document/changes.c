#include "document/changes.h"

#include <math.h>
#include <string.h>

#define FIELD(name) (1U << WEBER_FIELD_##name)

/* The numbers of each kind that reach the instance. */
static const guint problem_fields[WEBER_N_KINDS] = {
    [WEBER_KIND_POSITION] = FIELD(X) | FIELD(Y) | FIELD(CAPACITY),
    [WEBER_KIND_OBJECT] = FIELD(SIZE) | FIELD(MOVE_PRICE) | FIELD(MOVE_RATE),
    [WEBER_KIND_CLIENT] = FIELD(X) | FIELD(Y),
    [WEBER_KIND_JUNCTION] = FIELD(X) | FIELD(Y),
    [WEBER_KIND_LINK] = FIELD(WEIGHT),
    [WEBER_KIND_DEMAND] = FIELD(WEIGHT),
    [WEBER_KIND_RULE] = FIELD(DISTANCE),
    [WEBER_KIND_ROAD] = FIELD(DISTANCE),
};

WeberItem weber_item_end(const WeberSite *site, WeberItem item, WeberRef end) {
  return (WeberItem){weber_site_get_ref_kind(site, item.kind, item.index, end),
                     weber_site_get_ref(site, item.kind, item.index, end)};
}

static gboolean same_numbers(const WeberSite *a, const WeberSite *b, WeberItem item) {
  for (guint field = 0; problem_fields[item.kind] >> field; field++) {
    if (!(problem_fields[item.kind] & (1U << field)))
      continue;
    double x = weber_site_get_number(a, item.kind, item.index, field);
    double y = weber_site_get_number(b, item.kind, item.index, field);
    if (x != y && !(isnan(x) && isnan(y)))
      return FALSE;
  }
  return TRUE;
}

static gboolean same_values(const WeberSite *a, const WeberSite *b, WeberItem item) {
  gsize n = 0;
  const double *x = weber_site_get_values(a, item.kind, item.index, &n);
  const double *y = weber_site_get_values(b, item.kind, item.index, NULL);
  return x == y || (x && y && memcmp((const char *)x, (const char *)y, n * sizeof *x) == 0);
}

static gboolean same_ref(const WeberSite *a, const WeberSite *b, WeberItem item, WeberRef ref) {
  return weber_item_equal(weber_item_end(a, item, ref), weber_item_end(b, item, ref));
}

static gboolean same_terms(const WeberSite *a, const WeberSite *b, WeberItem item) {
  if (!same_numbers(a, b, item))
    return FALSE;
  if (!weber_kind_has_id(item.kind) &&
      !(same_ref(a, b, item, WEBER_REF_FROM) && same_ref(a, b, item, WEBER_REF_TO)))
    return FALSE;
  switch (item.kind) {
  case WEBER_KIND_OBJECT:
    return same_ref(a, b, item, WEBER_REF_PIN) && same_values(a, b, item);
  case WEBER_KIND_POSITION:
  case WEBER_KIND_CLIENT:
  case WEBER_KIND_LINK:
    return same_values(a, b, item);
  case WEBER_KIND_RULE:
    return weber_site_get_rule(a, item.index) == weber_site_get_rule(b, item.index);
  case WEBER_KIND_ROAD:
    return weber_site_get_one_way(a, item.index) == weber_site_get_one_way(b, item.index);
  default:
    return TRUE;
  }
}

static gboolean same_placement(const WeberSite *a, guint in_a, const WeberSite *b, guint in_b) {
  gsize n = 0;
  g_autofree guint *x = weber_site_get_placement(a, in_a, &n);
  g_autofree guint *y = weber_site_get_placement(b, in_b, NULL);
  return n == 0 || memcmp(x, y, n * sizeof *x) == 0;
}

static gboolean moving_has_a_price(const WeberSite *site) {
  for (guint i = 0; i < weber_site_count(site, WEBER_KIND_OBJECT); i++)
    if (weber_site_get_number(site, WEBER_KIND_OBJECT, i, WEBER_FIELD_MOVE_PRICE) != 0 ||
        weber_site_get_number(site, WEBER_KIND_OBJECT, i, WEBER_FIELD_MOVE_RATE) != 0)
      return TRUE;
  return FALSE;
}

static gboolean same_baseline(const WeberSite *a, const WeberSite *b) {
  guint in_a = weber_site_get_baseline(a);
  guint in_b = weber_site_get_baseline(b);
  if (in_a == WEBER_NONE || in_b == WEBER_NONE)
    return in_a == in_b;
  return same_placement(a, in_a, b, in_b);
}

static gboolean same_problem(const WeberSite *a, const WeberSite *b) {
  if (weber_site_get_metric(a) != weber_site_get_metric(b) ||
      weber_site_get_fixed_cost(a) != weber_site_get_fixed_cost(b))
    return FALSE;
  for (WeberKind kind = 0; kind < WEBER_N_KINDS; kind++)
    if (kind != WEBER_KIND_SCENARIO && weber_site_count(a, kind) != weber_site_count(b, kind))
      return FALSE;
  for (WeberKind kind = 0; kind < WEBER_N_KINDS; kind++) {
    guint n = kind == WEBER_KIND_SCENARIO ? 0 : weber_site_count(a, kind);
    for (guint i = 0; i < n; i++)
      if (!same_terms(a, b, (WeberItem){kind, i}))
        return FALSE;
  }
  return same_baseline(a, b) || !moving_has_a_price(a);
}

static gboolean only_placement_differs(const WeberSite *before, const WeberSite *after) {
  gsize n = 0;
  g_autofree guint *placement = weber_site_get_placement(before, WEBER_NONE, &n);
  g_autoptr(WeberSite) put_back = weber_site_copy(after);
  weber_site_set_placement(put_back, WEBER_NONE, placement, n);
  return weber_site_equal(before, put_back);
}

WeberChange weber_find_changes(const WeberSite *before, const WeberSite *after) {
  if (weber_site_equal(before, after))
    return 0;
  WeberChange changes = WEBER_CHANGE_OTHER;
  for (WeberKind kind = 0; kind < WEBER_N_KINDS; kind++)
    if (weber_site_count(before, kind) != weber_site_count(after, kind))
      changes |= WEBER_CHANGE_ITEMS;
  if (weber_site_count(before, WEBER_KIND_OBJECT) != weber_site_count(after, WEBER_KIND_OBJECT) ||
      !same_placement(before, WEBER_NONE, after, WEBER_NONE)) {
    if (!(changes & WEBER_CHANGE_ITEMS) && only_placement_differs(before, after))
      return WEBER_CHANGE_PLACEMENT;
    changes |= WEBER_CHANGE_PLACEMENT;
  }
  return same_problem(before, after) ? changes : changes | WEBER_CHANGE_PROBLEM;
}
