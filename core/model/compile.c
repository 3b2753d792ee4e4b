/* From a site to an instance: folds all that concerns one object into its placement costs, and all
 * that concerns two into one edge. */
#include "base/site-limits.h"
#include "model/instance-private.h"
#include "model/terms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* No number in a site, and no product of a weight and a distance, may be larger. Sums of millions
 * of them then cannot overflow, here or in a solver. */
#define LARGEST_TERM 1e280

typedef struct {
  const WeberSite *site;
  WeberGeometry *geometry;
  WeberInstance *instance;
  const Table *no_way;    /* infinite where no way leads; NULL if one always does */
  GHashTable *rule_masks; /* a rule's Item → its Table; equal rules share one */
  gboolean overflow;
} Compiler;

static gboolean check_size(const WeberSite *site, GError **error) {
  const guint64 n = site_count(site, WEBER_KIND_OBJECT);
  const guint64 m = site_count(site, WEBER_KIND_POSITION);
  const guint64 links =
      (guint64)site_count(site, WEBER_KIND_LINK) + site_count(site, WEBER_KIND_RULE);
  if (n == 0 || m == 0)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                        n == 0 ? _("the site has no objects") : _("the site has no positions"));
  else if (n > WEBER_MAX_OBJECTS || m > WEBER_MAX_POSITIONS || links > WEBER_MAX_LINKS ||
           n * m > WEBER_MAX_CELLS)
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("the site is too large: the limits are %u objects, %u positions, %u links and "
                  "rules, and %u for objects × positions"),
                WEBER_MAX_OBJECTS, WEBER_MAX_POSITIONS, WEBER_MAX_LINKS, WEBER_MAX_CELLS);
  else
    return TRUE;
  return FALSE;
}

static Block *new_square(const Compiler *compiler) {
  return block_new(NULL, (gsize)compiler->instance->m * compiler->instance->m * sizeof(double));
}

static const Table *take_table(const Compiler *compiler, Block *cells) {
  const Table *table = table_set_add(compiler->instance->tables, cells);
  block_unref(cells);
  return table;
}

static void compile_distances(Compiler *compiler) {
  Block *distances = new_square(compiler);
  Block *no_way = NULL;
  if (compiler->geometry)
    geometry_fill_distances(compiler->geometry, distances->data);
  for (gsize i = 0; i < distances->size / sizeof(double); i++) {
    if (isinf(distances->data[i])) {
      no_way = no_way ? no_way : new_square(compiler);
      no_way->data[i] = INFINITY;
      distances->data[i] = 0;
    }
  }
  compiler->instance->distances = take_table(compiler, distances);
  compiler->no_way = no_way ? take_table(compiler, no_way) : NULL;
}

static double *costs_of(const Compiler *compiler, guint object) {
  return compiler->instance->costs->data + (gsize)object * compiler->instance->m;
}

static double checked(Compiler *compiler, double term) {
  compiler->overflow |= term != INFINITY && !(fabs(term) <= LARGEST_TERM);
  return term;
}

static double checked_product(Compiler *compiler, double weight, double distance) {
  compiler->overflow |= isfinite(distance) && !(fabs(weight * distance) <= LARGEST_TERM);
  return weighted(weight, distance);
}

static void fold_moving(Compiler *compiler, guint object) {
  const Item *item = site_item(compiler->site, WEBER_KIND_OBJECT, object);
  if (item->number[SLOT_MOVE_PRICE] == 0 && item->number[SLOT_MOVE_RATE] == 0)
    return;
  const guint today = site_scenario_position(compiler->site, compiler->site->baseline, object);
  checked(compiler, item->number[SLOT_MOVE_PRICE]);
  checked_product(compiler, item->number[SLOT_MOVE_RATE],
                  compiler->instance->distances->spread.largest);
  for (guint p = 0; p < compiler->instance->m; p++)
    costs_of(compiler, object)[p] += moving_cost(compiler->geometry, item, today, p);
}

static void compile_objects(Compiler *compiler) {
  const WeberSite *site = compiler->site;
  const WeberInstance *instance = compiler->instance;
  const gboolean whole_sizes = sizes_are_whole(site);
  double least_capacity = INFINITY;
  for (guint p = 0; p < instance->m; p++) {
    const double capacity = usable_capacity(site_item(site, WEBER_KIND_POSITION, p), whole_sizes);
    instance->capacities->data[p] = capacity;
    least_capacity = MIN(least_capacity, capacity);
  }
  for (guint i = 0; i < instance->n; i++) {
    const Item *object = site_item(site, WEBER_KIND_OBJECT, i);
    const double size = instance->sizes->data[i] = checked(compiler, object->number[SLOT_SIZE]);
    const guint pin = object->ref[REF_PIN];
    double *costs = costs_of(compiler, i);
    if (object->values)
      memcpy(costs, object->values->data, object->values->size);
    fold_moving(compiler, i);
    for (guint p = 0; p < instance->m && (pin != WEBER_NONE || size > least_capacity); p++)
      if ((pin != WEBER_NONE && p != pin) || size > instance->capacities->data[p])
        costs[p] = INFINITY;
  }
  for (guint p = 0; p < instance->m; p++)
    costs_of(compiler, 0)[p] += checked(compiler, site->fixed_cost);
}

static void fold_demands(Compiler *compiler) {
  for (guint i = 0; i < site_count(compiler->site, WEBER_KIND_DEMAND); i++) {
    const Item *demand = site_item(compiler->site, WEBER_KIND_DEMAND, i);
    double *costs = costs_of(compiler, demand->ref[REF_FROM]);
    for (guint p = 0; p < compiler->instance->m; p++)
      costs[p] += checked_product(
          compiler, demand->number[SLOT_WEIGHT],
          weber_geometry_distance(compiler->geometry, p, WEBER_KIND_CLIENT, demand->ref[REF_TO]));
  }
}

static guint hash_rule(gconstpointer rule) {
  return g_double_hash(&((const Item *)rule)->number[SLOT_DISTANCE]);
}

static gboolean rules_equal(gconstpointer first, gconstpointer second) {
  const Item *a = first;
  const Item *b = second;
  return a->choice == b->choice && a->number[SLOT_DISTANCE] == b->number[SLOT_DISTANCE];
}

static const Table *rule_mask(const Compiler *compiler, const Item *rule) {
  const Table *mask = g_hash_table_lookup(compiler->rule_masks, rule);
  if (mask)
    return mask;
  const guint m = compiler->instance->m;
  Block *cells = new_square(compiler);
  for (guint u = 0; u < m; u++)
    for (guint v = 0; v < m; v++)
      cells->data[(gsize)u * m + v] = rule_holds(compiler->geometry, rule, u, v) ? 0 : INFINITY;
  mask = take_table(compiler, cells);
  g_hash_table_insert(compiler->rule_masks, (gpointer)rule, (gpointer)mask);
  return mask;
}

/* Links and rules are numbered as one list of ties, links first. */
static const Item *tie_at(const WeberSite *site, guint tie) {
  const guint n_links = site_count(site, WEBER_KIND_LINK);
  return tie < n_links ? site_item(site, WEBER_KIND_LINK, tie)
                       : site_item(site, WEBER_KIND_RULE, tie - n_links);
}

static void add_table(Compiler *compiler, Edge *edge, const Table *table, gboolean turned) {
  checked(compiler, table->spread.largest);
  if (table->spread.largest > 0 || table->spread.infinite)
    edge->table =
        table_set_sum(compiler->instance->tables, edge->table, turned ? table->transposed : table);
}

static void add_tie(Compiler *compiler, Edge *edge, guint tie) {
  const Item *item = tie_at(compiler->site, tie);
  const gboolean turned = item->ref[REF_FROM] != edge->first;
  if (tie >= site_count(compiler->site, WEBER_KIND_LINK)) {
    add_table(compiler, edge, rule_mask(compiler, item), turned);
    return;
  }
  const Table *distances = compiler->instance->distances;
  const double weight = checked(compiler, item->number[SLOT_WEIGHT]);
  checked_product(compiler, weight, distances->spread.largest);
  *(turned && distances->transposed != distances ? &edge->back_weight : &edge->weight) += weight;
  if (weight != 0 && compiler->no_way)
    add_table(compiler, edge, compiler->no_way, turned);
  if (item->values)
    add_table(compiler, edge, table_set_add(compiler->instance->tables, item->values), turned);
}

/* An edge from an object to itself sees only the diagonal. */
static void fold_loop(const Compiler *compiler, const Edge *loop) {
  const gsize m = compiler->instance->m;
  for (gsize p = 0; p < m; p++)
    costs_of(compiler, loop->first)[p] +=
        loop->weight * compiler->instance->distances->cells->data[p * m + p] +
        (loop->table ? loop->table->cells->data[p * m + p] : 0);
}

/* Chains the ties by their lower object, each chain in the site's order. */
static void chain_ties(const WeberSite *site, guint n_ties, guint *first_tie, guint *next_tie) {
  memset(first_tie, 0xff, site_count(site, WEBER_KIND_OBJECT) * sizeof(guint));
  for (guint tie = n_ties; tie-- > 0;) {
    const guint *ends = tie_at(site, tie)->ref;
    next_tie[tie] = first_tie[MIN(ends[0], ends[1])];
    first_tie[MIN(ends[0], ends[1])] = tie;
  }
}

static gboolean tables_fit(const WeberInstance *instance, GError **error) {
  /* The distances and their gaps are not the user's tables. */
  const guint64 allowed = WEBER_MAX_CELLS / ((guint64)instance->m * instance->m) + 2;
  if (table_set_count(instance->tables) <= allowed)
    return TRUE;
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
              _("the site is too large: its distinct link tables and rules, each positions × "
                "positions, hold more than %u numbers"),
              WEBER_MAX_CELLS);
  return FALSE;
}

static gboolean compile_edges(Compiler *compiler, GError **error) {
  const WeberSite *site = compiler->site;
  WeberInstance *instance = compiler->instance;
  const guint n_ties = site_count(site, WEBER_KIND_LINK) + site_count(site, WEBER_KIND_RULE);
  g_autofree guint *first_tie = g_new(guint, instance->n);
  g_autofree guint *next_tie = g_new(guint, n_ties);
  g_autofree guint *edge_to = g_new0(guint, instance->n);
  chain_ties(site, n_ties, first_tie, next_tie);

  Edge *edges = instance->edges = g_new(Edge, n_ties);
  guint count = 0;
  for (guint first = 0; first < instance->n; first++) {
    for (guint tie = first_tie[first]; tie != WEBER_NONE; tie = next_tie[tie]) {
      const guint *ends = tie_at(site, tie)->ref;
      const guint second = MAX(ends[0], ends[1]);
      const guint known = edge_to[second];
      if (known >= count || edges[known].first != first || edges[known].second != second) {
        edge_to[second] = count;
        edges[count++] = (Edge){.first = first, .second = second};
      }
      add_tie(compiler, &edges[edge_to[second]], tie);
      if (!tables_fit(instance, error))
        return FALSE;
    }
  }
  for (guint e = 0; e < count; e++) {
    if (edges[e].first == edges[e].second)
      fold_loop(compiler, &edges[e]);
    else if (edges[e].weight != 0 || edges[e].back_weight != 0 || edges[e].table)
      edges[instance->n_edges++] = edges[e];
  }
  return TRUE;
}

WeberInstance *weber_instance_new(const WeberSite *site, GError **error) {
  g_return_val_if_fail(site, NULL);
  g_autoptr(WeberGeometry) geometry = NULL;
  if (!check_size(site, error) || !geometry_new_if_needed(site, &geometry, error))
    return NULL;

  g_autoptr(WeberInstance) instance = g_new0(WeberInstance, 1);
  atomic_init(&instance->refs, 1);
  instance->n = site_count(site, WEBER_KIND_OBJECT);
  instance->m = site_count(site, WEBER_KIND_POSITION);
  instance->costs = block_new(NULL, (gsize)instance->n * instance->m * sizeof(double));
  instance->sizes = block_new(NULL, instance->n * sizeof(double));
  instance->capacities = block_new(NULL, instance->m * sizeof(double));
  instance->tables = table_set_new(instance->m);

  g_autoptr(GHashTable) rule_masks = g_hash_table_new(hash_rule, rules_equal);
  Compiler compiler = {site, geometry, instance, NULL, rule_masks, FALSE};
  compile_distances(&compiler);
  compile_objects(&compiler);
  fold_demands(&compiler);
  if (!compile_edges(&compiler, error))
    return NULL;
  instance_finish(instance);
  if (compiler.overflow || !(instance->reach <= LARGEST_TERM)) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                        _("the costs or sizes are so large that their sum could overflow"));
    return NULL;
  }
  return g_steal_pointer(&instance);
}
