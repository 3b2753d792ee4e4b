#include "draw/flows.h"

#define GREATEST_AMOUNT 1e100

static guint hash_flow(gconstpointer data) {
  const WeberFlow *flow = data;
  if (!flow->on_road)
    return flow->spots[0] * 2654435761U + flow->spots[1];
  double mixed = flow->ends[0].x + 1.37 * flow->ends[0].y + 2.71 * flow->ends[1].x +
                 3.93 * flow->ends[1].y + 0.0;
  return g_double_hash(&mixed) * 31 + g_int64_hash(&(gint64){(gint64)fmod(mixed * 64, 1e9)});
}

static gboolean same_line(gconstpointer first, gconstpointer second) {
  const WeberFlow *a = first;
  const WeberFlow *b = second;
  if (a->on_road != b->on_road)
    return FALSE;
  if (!a->on_road)
    return a->spots[0] == b->spots[0] && a->spots[1] == b->spots[1];
  return a->ends[0].x == b->ends[0].x && a->ends[0].y == b->ends[0].y &&
         a->ends[1].x == b->ends[1].x && a->ends[1].y == b->ends[1].y;
}

static gboolean runs_backwards(const WeberFlow *flow) {
  if (!flow->on_road)
    return flow->spots[0] > flow->spots[1];
  return flow->ends[0].x != flow->ends[1].x ? flow->ends[0].x > flow->ends[1].x
                                            : flow->ends[0].y > flow->ends[1].y;
}

/* Adds `flow` to the one on the same line, whichever way that was first travelled. */
static void merge(GHashTable *flows, WeberFlow flow) {
  if (runs_backwards(&flow))
    flow = (WeberFlow){{flow.ends[1], flow.ends[0]},
                       {flow.spots[1], flow.spots[0]},
                       {flow.towards[1], flow.towards[0]},
                       flow.repelling,
                       flow.on_road};
  WeberFlow *known = g_hash_table_lookup(flows, &flow);
  if (!known) {
    g_hash_table_add(flows, g_memdup2(&flow, sizeof flow));
    return;
  }
  known->repelling += flow.repelling;
  for (guint end = 0; end < 2; end++) {
    known->towards[end] += flow.towards[end];
    known->spots[end] = MIN(known->spots[end], flow.spots[end]);
  }
}

/* A link that is only a table has no weight, and is as heavy as what it costs now. */
static double weigh(const WeberAtlas *atlas, WeberItem item, guint from, guint to) {
  double weight = weber_site_get_number(atlas->site, item.kind, item.index, WEBER_FIELD_WEIGHT);
  if (weight == 0 && item.kind == WEBER_KIND_LINK) {
    const double *table = weber_site_get_values(atlas->site, item.kind, item.index, NULL);
    weight = table ? table[(gsize)from * atlas->n_positions + to] : 0;
  }
  return isfinite(weight) ? CLAMP(weight, -GREATEST_AMOUNT, GREATEST_AMOUNT) : 0;
}

static void bundle(GHashTable *pairs, const WeberAtlas *atlas, const guint *placement,
                   WeberItem item) {
  guint from = placement[weber_site_get_ref(atlas->site, item.kind, item.index, WEBER_REF_FROM)];
  guint to = weber_site_get_ref(atlas->site, item.kind, item.index, WEBER_REF_TO);
  to = item.kind == WEBER_KIND_LINK ? placement[to] : atlas->n_positions + to;
  if (from == WEBER_NONE || to == WEBER_NONE || from == to)
    return;
  double weight = weigh(atlas, item, from, to);
  if (weight != 0)
    merge(pairs, (WeberFlow){.ends = {atlas->points[from], atlas->points[to]},
                             .spots = {from, to},
                             .towards = {0, fabs(weight)},
                             .repelling = MAX(-weight, 0)});
}

/* Lays what goes towards one end of a pair on the roads, or straight across if none leads there. */
static void route(GHashTable *flows, const WeberAtlas *atlas, WeberGeometry *geometry,
                  const WeberFlow *pair, guint end) {
  double amount = pair->towards[end];
  if (amount == 0)
    return;
  guint from = pair->spots[1 - end];
  guint to = pair->spots[end];
  WeberItem goal = weber_atlas_item(atlas, to);
  gsize n_values = 0;
  g_autofree double *way = weber_geometry_route(geometry, from, goal.kind, goal.index, &n_values);
  WeberFlow flow = {.ends = {pair->ends[1 - end], pair->ends[end]},
                    .spots = {from, to},
                    .towards = {0, amount},
                    .repelling = pair->repelling * amount / weber_flow_amount(pair),
                    .on_road = way != NULL};
  if (!way)
    merge(flows, flow);
  for (gsize i = 0; way && i + 3 < n_values; i += 2) {
    flow.ends[0] = weber_atlas_project(atlas, (WeberPoint){way[i], way[i + 1]});
    flow.ends[1] = weber_atlas_project(atlas, (WeberPoint){way[i + 2], way[i + 3]});
    flow.spots[0] = i == 0 ? from : WEBER_NONE;
    flow.spots[1] = i + 4 == n_values ? to : WEBER_NONE;
    merge(flows, flow);
  }
}

static int heaviest_first(gconstpointer first, gconstpointer second) {
  double a = weber_flow_amount(first);
  double b = weber_flow_amount(second);
  return (a < b) - (a > b);
}

static GArray *list_flows(GHashTable *flows) {
  GArray *list = g_array_sized_new(FALSE, FALSE, sizeof(WeberFlow), g_hash_table_size(flows));
  GHashTableIter iter;
  gpointer flow;
  g_hash_table_iter_init(&iter, flows);
  while (g_hash_table_iter_next(&iter, &flow, NULL))
    g_array_append_vals(list, flow, 1);
  g_array_sort(list, heaviest_first);
  return list;
}

GArray *weber_flows_new(const WeberAtlas *atlas, WeberGeometry *geometry, const guint *placement,
                        WeberFlowFilter filter, gconstpointer data) {
  static const WeberKind kinds[] = {WEBER_KIND_LINK, WEBER_KIND_DEMAND};
  g_autoptr(GHashTable) flows = g_hash_table_new_full(hash_flow, same_line, g_free, NULL);
  for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
    guint count = weber_site_count(atlas->site, kinds[k]);
    for (WeberItem item = {kinds[k], 0}; item.index < count; item.index++)
      if (!filter || filter(item, data))
        bundle(flows, atlas, placement, item);
  }
  g_autoptr(GArray) pairs = list_flows(flows);
  if (!geometry || weber_site_get_metric(atlas->site) != WEBER_METRIC_NETWORK ||
      weber_site_count(atlas->site, WEBER_KIND_ROAD) == 0)
    return g_steal_pointer(&pairs);

  g_hash_table_remove_all(flows);
  for (guint i = 0; i < 2 * pairs->len; i++)
    route(flows, atlas, geometry, &g_array_index(pairs, WeberFlow, i / 2), i % 2);
  return list_flows(flows);
}

static guint hash_point(gconstpointer data) {
  const WeberPoint *point = data;
  return g_int64_hash(&(gint64){(gint64)fmod((point->x + 1009.3 * point->y) * 64, 1e9)});
}

static gboolean same_point(gconstpointer first, gconstpointer second) {
  const WeberPoint *a = first;
  const WeberPoint *b = second;
  return a->x == b->x && a->y == b->y;
}

void weber_flows_follow(GArray *flows, const WeberAtlas *before, const WeberAtlas *after) {
  g_autoptr(GHashTable) moves = g_hash_table_new(hash_point, same_point);
  for (guint spot = 0; spot < before->n_spots; spot++)
    if (!same_point(&before->points[spot], &after->points[spot]))
      g_hash_table_insert(moves, &before->points[spot], &after->points[spot]);
  for (guint i = 0; i < 2 * flows->len; i++) {
    WeberPoint *end = &g_array_index(flows, WeberFlow, i / 2).ends[i % 2];
    const WeberPoint *moved = g_hash_table_lookup(moves, end);
    *end = moved ? *moved : *end;
  }
}
