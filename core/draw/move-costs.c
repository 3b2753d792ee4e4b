#include "draw/move-costs.h"

#include "base/numbers.h"
#include "draw/item.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Sums of sizes and of road lengths may be off in their last bits. */
#define SLACK (1 + 1e-9)

typedef struct {
  const WeberSite *site;
  WeberGeometry *geometry;
  guint n_objects, n_positions;
  guint *placement; /* a copy, in which moves are tried */
  guint *baseline;
  GArray **terms; /* for each object that may move: the links, demands and rules that name it */
} Pricing;

typedef struct {
  double cost;
  WeberObstacle obstacle;
} Sum;

static void add_cost(Sum *sum, double cost) {
  if (isfinite(cost))
    sum->cost += cost;
  else
    sum->obstacle = WEBER_OBSTACLE_FORBIDDEN;
}

static double weighted(const Pricing *pricing, double weight, guint from, WeberKind kind,
                       guint to) {
  return weight == 0 ? 0 : weight * weber_geometry_distance(pricing->geometry, from, kind, to);
}

static gboolean keeps_rule(const Pricing *pricing, guint rule, guint u, guint v) {
  WeberRule kind = weber_site_get_rule(pricing->site, rule);
  if (kind == WEBER_RULE_TOGETHER || kind == WEBER_RULE_APART)
    return (u == v) == (kind == WEBER_RULE_TOGETHER);
  double limit = weber_site_get_number(pricing->site, WEBER_KIND_RULE, rule, WEBER_FIELD_DISTANCE);
  double there = weighted(pricing, 1, u, WEBER_KIND_POSITION, v);
  double back = weighted(pricing, 1, v, WEBER_KIND_POSITION, u);
  return kind == WEBER_RULE_AT_LEAST ? MIN(there, back) * SLACK >= limit
                                     : MAX(there, back) <= limit * SLACK;
}

static void add_term(const Pricing *pricing, WeberItem term, Sum *sum) {
  const WeberSite *site = pricing->site;
  guint u = pricing->placement[weber_site_get_ref(site, term.kind, term.index, WEBER_REF_FROM)];
  guint to = weber_site_get_ref(site, term.kind, term.index, WEBER_REF_TO);
  guint v = term.kind == WEBER_KIND_DEMAND ? to : pricing->placement[to];
  if (u == WEBER_NONE || v == WEBER_NONE)
    return;
  if (term.kind == WEBER_KIND_RULE) {
    if (!keeps_rule(pricing, term.index, u, v))
      sum->obstacle = MAX(sum->obstacle, WEBER_OBSTACLE_RULE);
    return;
  }
  double weight = weber_site_get_number(site, term.kind, term.index, WEBER_FIELD_WEIGHT);
  if (term.kind == WEBER_KIND_DEMAND) {
    add_cost(sum, weighted(pricing, weight, u, WEBER_KIND_CLIENT, v));
    return;
  }
  const double *table = weber_site_get_values(site, WEBER_KIND_LINK, term.index, NULL);
  add_cost(sum, weighted(pricing, weight, u, WEBER_KIND_POSITION, v) +
                    (table ? table[(gsize)u * pricing->n_positions + v] : 0));
}

static double object_number(const Pricing *pricing, guint object, WeberField field) {
  return weber_site_get_number(pricing->site, WEBER_KIND_OBJECT, object, field);
}

/* Puts `object` on `position`, and returns all the costs in which it has a part. */
static Sum put(Pricing *pricing, guint object, guint position) {
  Sum sum = {0};
  pricing->placement[object] = position;
  if (position == WEBER_NONE)
    return sum;
  const double *costs = weber_site_get_values(pricing->site, WEBER_KIND_OBJECT, object, NULL);
  add_cost(&sum, costs ? costs[position] : 0);
  guint home = pricing->baseline ? pricing->baseline[object] : WEBER_NONE;
  if (home != WEBER_NONE && home != position) {
    double rate = object_number(pricing, object, WEBER_FIELD_MOVE_RATE);
    add_cost(&sum, object_number(pricing, object, WEBER_FIELD_MOVE_PRICE) +
                       weighted(pricing, rate, home, WEBER_KIND_POSITION, position));
  }
  const GArray *terms = pricing->terms[object];
  for (guint i = 0; i < terms->len; i++)
    add_term(pricing, g_array_index(terms, WeberItem, i), &sum);
  return sum;
}

static void collect_terms(Pricing *pricing) {
  static const WeberKind kinds[] = {WEBER_KIND_LINK, WEBER_KIND_DEMAND, WEBER_KIND_RULE};
  for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
    guint count = weber_site_count(pricing->site, kinds[k]);
    for (WeberItem term = {kinds[k], 0}; term.index < count; term.index++) {
      guint from = weber_site_get_ref(pricing->site, term.kind, term.index, WEBER_REF_FROM);
      guint to = weber_site_get_ref(pricing->site, term.kind, term.index, WEBER_REF_TO);
      if (pricing->terms[from])
        g_array_append_val(pricing->terms[from], term);
      if (term.kind != WEBER_KIND_DEMAND && to != from && pricing->terms[to])
        g_array_append_val(pricing->terms[to], term);
    }
  }
}

static gboolean holds(const Pricing *pricing, guint position, double load) {
  return load <= SLACK * weber_site_get_number(pricing->site, WEBER_KIND_POSITION, position,
                                               WEBER_FIELD_CAPACITY);
}

/* Finds the positions that lack room, and who could make it. */
static void check_room(Pricing *pricing, guint object, gboolean swap, WeberMovePrice *prices) {
  g_autofree double *loads = g_new0(double, pricing->n_positions);
  g_autofree guint *counts = g_new0(guint, pricing->n_positions);
  g_autofree guint *tenants = g_new0(guint, pricing->n_positions);
  for (guint other = 0; other < pricing->n_objects; other++) {
    guint position = pricing->placement[other];
    if (other == object || position == WEBER_NONE)
      continue;
    loads[position] += object_number(pricing, other, WEBER_FIELD_SIZE);
    counts[position]++;
    tenants[position] = other;
  }
  guint origin = pricing->placement[object];
  double size = object_number(pricing, object, WEBER_FIELD_SIZE);
  for (guint p = 0; p < pricing->n_positions; p++) {
    prices[p] = (WeberMovePrice){.partner = WEBER_NONE};
    if (holds(pricing, p, loads[p] + size))
      continue;
    if (swap && origin != WEBER_NONE && p != origin && counts[p] == 1 && holds(pricing, p, size) &&
        holds(pricing, origin, loads[origin] + loads[p]) &&
        weber_site_get_ref(pricing->site, WEBER_KIND_OBJECT, tenants[p], WEBER_REF_PIN) ==
            WEBER_NONE) {
      prices[p].partner = tenants[p];
      pricing->terms[tenants[p]] = g_array_new(FALSE, FALSE, sizeof(WeberItem));
    } else {
      prices[p].obstacle = WEBER_OBSTACLE_CAPACITY;
    }
  }
}

/* A swap is two moves, one after the other. */
static void price_move(Pricing *pricing, guint object, guint origin, guint position,
                       WeberMovePrice *price) {
  Sum sum = put(pricing, object, position);
  price->change = sum.cost;
  if (price->partner != WEBER_NONE) {
    Sum partner_sum = put(pricing, price->partner, origin);
    sum.obstacle = MAX(partner_sum.obstacle, put(pricing, object, position).obstacle);
    price->change += partner_sum.cost - put(pricing, price->partner, position).cost;
  }
  price->obstacle = MAX(price->obstacle, sum.obstacle);
}

WeberMovePrice *weber_price_moves(const WeberSite *site, WeberGeometry *geometry,
                                  const guint *placement, guint object, gboolean swap) {
  guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  guint m = weber_site_count(site, WEBER_KIND_POSITION);
  g_return_val_if_fail(object < n, NULL);
  guint scenario = weber_site_get_baseline(site);
  g_autofree guint *baseline =
      scenario == WEBER_NONE ? NULL : weber_site_get_placement(site, scenario, NULL);
  g_autofree guint *trial = g_memdup2(placement, n * sizeof *placement);
  g_autofree GArray **terms = g_new0(GArray *, n);
  Pricing pricing = {site, geometry, n, m, trial, baseline, terms};

  WeberMovePrice *prices = g_new(WeberMovePrice, m);
  terms[object] = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  check_room(&pricing, object, swap, prices);
  collect_terms(&pricing);
  double before = put(&pricing, object, placement[object]).cost;
  for (guint p = 0; p < m; p++) {
    price_move(&pricing, object, placement[object], p, &prices[p]);
    prices[p].change -= before;
    if (fabs(prices[p].change) < 1e-12 * fabs(before))
      prices[p].change = 0;
  }
  for (guint i = 0; i < n; i++)
    g_clear_pointer(&terms[i], g_array_unref);
  return prices;
}

const char *weber_obstacle_describe(WeberObstacle obstacle) {
  switch (obstacle) {
  case WEBER_OBSTACLE_CAPACITY:
    return _("no room");
  case WEBER_OBSTACLE_RULE:
    return _("breaks a rule");
  case WEBER_OBSTACLE_FORBIDDEN:
    return _("forbidden");
  default:
    return NULL;
  }
}

char *weber_change_text(double change) {
  if (change == 0 || !isfinite(change))
    return g_strdup(weber_readable_text(change).text);
  double power = pow(10, CLAMP(2 - floor(log10(fabs(change))), 0, 100));
  return g_strconcat(change < 0 ? "−" : "+",
                     weber_readable_text(round(fabs(change) * power) / power).text, NULL);
}
