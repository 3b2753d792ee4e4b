#include "model/conflict.h"

#include "base/numbers.h"
#include "model/instance-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Returns the first position from `start` on where an object is allowed, or m. */
static guint next_allowed(const WeberInstance *instance, guint object, guint start) {
  const double *costs = instance->costs->data + (gsize)object * instance->m;
  while (start < instance->m && isinf(costs[start]))
    start++;
  return start;
}

static Conflict find_homeless(const WeberInstance *instance) {
  double roomiest = 0;
  for (guint p = 0; p < instance->m; p++)
    roomiest = MAX(roomiest, instance->capacities->data[p]);
  for (guint i = 0; i < instance->n; i++) {
    if (instance->sizes->data[i] > roomiest)
      return (Conflict){CONFLICT_TOO_LARGE, i, 0, instance->sizes->data[i], roomiest};
    if (next_allowed(instance, i, 0) == instance->m)
      return (Conflict){.kind = CONFLICT_NO_POSITION, .first = i};
  }
  return (Conflict){0};
}

static Conflict find_overload(const WeberInstance *instance) {
  g_autofree double *forced = g_new0(double, instance->m);
  double needed = 0;
  for (guint i = 0; i < instance->n; i++) {
    needed += instance->sizes->data[i];
    const guint first = next_allowed(instance, i, 0);
    if (next_allowed(instance, i, first + 1) == instance->m)
      forced[first] += instance->sizes->data[i];
  }
  double available = 0;
  for (guint p = 0; p < instance->m; p++)
    available += instance->capacities->data[p];
  if (needed > available)
    return (Conflict){CONFLICT_TOTAL_SIZE, 0, 0, needed, available};
  for (guint p = 0; p < instance->m; p++)
    if (forced[p] > instance->capacities->data[p])
      return (Conflict){CONFLICT_OVERFULL, p, 0, forced[p], instance->capacities->data[p]};
  return (Conflict){0};
}

static gboolean edge_allows_a_pair(const WeberInstance *instance, const Edge *edge) {
  const guint m = instance->m;
  const double both = instance->sizes->data[edge->first] + instance->sizes->data[edge->second];
  for (guint u = next_allowed(instance, edge->first, 0); u < m;
       u = next_allowed(instance, edge->first, u + 1))
    for (guint v = next_allowed(instance, edge->second, 0); v < m;
         v = next_allowed(instance, edge->second, v + 1))
      if (isfinite(edge->table->cells->data[(gsize)u * m + v]) &&
          (u != v || both <= instance->capacities->data[u]))
        return TRUE;
  return FALSE;
}

Conflict conflict_find(const WeberInstance *instance) {
  Conflict conflict = find_homeless(instance);
  if (conflict.kind == CONFLICT_NONE && (instance->traits & WEBER_TRAIT_CAPACITIES))
    conflict = find_overload(instance);
  for (guint e = 0; e < instance->n_edges && conflict.kind == CONFLICT_NONE; e++) {
    const Edge *edge = &instance->edges[e];
    if (edge->table && edge->table->spread.infinite && !edge_allows_a_pair(instance, edge))
      conflict = (Conflict){.kind = CONFLICT_PAIR, .first = edge->first, .second = edge->second};
  }
  return conflict;
}

static char *name_of(const WeberSite *site, WeberKind kind, guint index) {
  if (site && index < weber_site_count(site, kind))
    return g_strdup(weber_site_get_name(site, kind, index));
  return g_strdup_printf("#%u", index + 1);
}

static gboolean is_pinned(const WeberSite *site, guint object) {
  return site && object < weber_site_count(site, WEBER_KIND_OBJECT) &&
         weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN) != WEBER_NONE;
}

char *conflict_describe(const Conflict *conflict, const WeberSite *site) {
  g_autofree char *first =
      name_of(site, conflict->kind == CONFLICT_OVERFULL ? WEBER_KIND_POSITION : WEBER_KIND_OBJECT,
              conflict->first);
  g_autofree char *second = name_of(site, WEBER_KIND_OBJECT, conflict->second);
  const WeberNumberText needed = weber_readable_text(conflict->needed);
  const WeberNumberText available = weber_readable_text(conflict->available);
  switch (conflict->kind) {
  case CONFLICT_NO_POSITION:
    if (is_pinned(site, conflict->first))
      return g_strdup_printf(
          _("“%s” is pinned to a position where it is not allowed or does not fit"), first);
    return g_strdup_printf(_("“%s” has no allowed position"), first);
  case CONFLICT_TOO_LARGE:
    return g_strdup_printf(_("“%s” has size %s, and the largest capacity is %s"), first,
                           needed.text, available.text);
  case CONFLICT_TOTAL_SIZE:
    return g_strdup_printf(
        _("the objects need %s in total, and the capacity of the positions is %s"), needed.text,
        available.text);
  case CONFLICT_OVERFULL:
    return g_strdup_printf(_("the objects that must stand on “%s” need %s, and its capacity is %s"),
                           first, needed.text, available.text);
  case CONFLICT_PAIR:
    if (is_pinned(site, conflict->first) && is_pinned(site, conflict->second))
      return g_strdup_printf(
          _("“%s” and “%s” are pinned where a rule or link between them forbids"), first, second);
    return g_strdup_printf(
        _("no positions for “%s” and “%s” meet the rules and links between them"), first, second);
  default:
    return NULL;
  }
}
