/* Draws the small sites on which solvers are held against enumeration. */
#include "check/sample.h"

#include <math.h>

enum { MAX_OBJECTS = 9, MAX_POSITIONS = 7, MAX_PLACEMENTS = 20000 };

typedef struct {
  WeberSite *site;
  WeberRandom random;
  guint features;
  guint n, m;
  guint range; /* of the costs; a small one makes ties */
  guint order[MAX_OBJECTS];
} Sampler;

static guint below(Sampler *sampler, guint limit) {
  return weber_random_below(&sampler->random, limit);
}

static gboolean one_in(Sampler *sampler, guint odds) { return below(sampler, odds) == 0; }

static gboolean has(const Sampler *sampler, WeberSampleFeatures feature) {
  return (sampler->features & feature) != 0;
}

static double draw_amount(Sampler *sampler, guint range) {
  double amount = below(sampler, range);
  if (has(sampler, WEBER_SAMPLE_FRACTIONS))
    amount += below(sampler, 1000) / 1000.0;
  return amount;
}

static double draw_cost(Sampler *sampler, guint range) {
  double cost = draw_amount(sampler, range);
  if (has(sampler, WEBER_SAMPLE_WIDE) && one_in(sampler, 3))
    cost *= pow(10, has(sampler, WEBER_SAMPLE_FRACTIONS) ? below(sampler, 14) - 3.0
                                                         : below(sampler, 11));
  return has(sampler, WEBER_SAMPLE_NEGATIVE) && one_in(sampler, 3) ? -cost : cost;
}

static void draw_costs(Sampler *sampler, WeberKind kind, guint index, guint count) {
  double values[MAX_POSITIONS * MAX_POSITIONS];
  for (guint i = 0; i < count; i++)
    values[i] = has(sampler, WEBER_SAMPLE_FORBIDDEN) && one_in(sampler, 7)
                    ? INFINITY
                    : draw_cost(sampler, 4 * sampler->range);
  weber_site_set_values(sampler->site, kind, index, values, count);
}

static void add_items(const Sampler *sampler, WeberKind kind, char initial, guint count) {
  for (guint i = 0; i < count; i++) {
    g_autofree char *id = g_strdup_printf("%c%u", initial, i);
    weber_site_add(sampler->site, kind, id);
  }
}

static void draw_positions(Sampler *sampler) {
  WeberSite *site = sampler->site;
  add_items(sampler, WEBER_KIND_POSITION, 'p', sampler->m);
  const gboolean matrix = has(sampler, WEBER_SAMPLE_MATRIX);
  const gboolean no_way = has(sampler, WEBER_SAMPLE_FORBIDDEN) && one_in(sampler, 3);
  weber_site_set_metric(site, matrix                                 ? WEBER_METRIC_MATRIX
                              : has(sampler, WEBER_SAMPLE_FRACTIONS) ? WEBER_METRIC_EUCLIDEAN
                                                                     : WEBER_METRIC_MANHATTAN);
  for (guint p = 0; p < sampler->m; p++) {
    weber_site_set_number(site, WEBER_KIND_POSITION, p, WEBER_FIELD_X, below(sampler, 6));
    weber_site_set_number(site, WEBER_KIND_POSITION, p, WEBER_FIELD_Y, below(sampler, 6));
    double row[MAX_POSITIONS];
    for (guint q = 0; q < sampler->m; q++)
      row[q] = no_way && q != p && one_in(sampler, 6) ? INFINITY : draw_amount(sampler, 10);
    if (matrix)
      weber_site_set_values(site, WEBER_KIND_POSITION, p, row, sampler->m);
  }
}

static void draw_objects(Sampler *sampler) {
  add_items(sampler, WEBER_KIND_OBJECT, 'o', sampler->n);
  const gboolean free_to_place = one_in(sampler, 10);
  for (guint i = 0; i < sampler->n; i++) {
    if (!free_to_place)
      draw_costs(sampler, WEBER_KIND_OBJECT, i, sampler->m);
    if (has(sampler, WEBER_SAMPLE_FORBIDDEN) && one_in(sampler, 12))
      weber_site_set_ref(sampler->site, WEBER_KIND_OBJECT, i, WEBER_REF_PIN,
                         below(sampler, sampler->m));
    const guint slot = below(sampler, i + 1);
    sampler->order[i] = sampler->order[slot];
    sampler->order[slot] = i;
  }
}

/* Links the objects at two places of the random order: one way, the other, or both. */
static void draw_link(Sampler *sampler, guint a, guint b) {
  const guint ends[] = {sampler->order[a], sampler->order[b]};
  guint from = below(sampler, 2);
  for (guint count = one_in(sampler, 5) ? 2 : 1; count > 0; count--, from = 1 - from) {
    const gboolean table = has(sampler, WEBER_SAMPLE_TABLES) && one_in(sampler, 2);
    const double weight = table && !one_in(sampler, 4) ? 0 : 1 + draw_cost(sampler, sampler->range);
    const guint link = weber_site_add_link(sampler->site, ends[from], ends[1 - from], weight);
    if (table)
      draw_costs(sampler, WEBER_KIND_LINK, link, sampler->m * sampler->m);
  }
}

static void draw_graph(Sampler *sampler) {
  enum { NO_LINKS, TREE, FOREST, CYCLE, BAND, SPARSE, DENSE, COMPLETE, N_SHAPES };
  const guint shape = below(sampler, N_SHAPES);
  for (guint i = 1; i < sampler->n; i++) {
    if (shape == TREE || (shape == FOREST && !one_in(sampler, 4)))
      draw_link(sampler, i, below(sampler, i));
    for (guint j = 0; j < i; j++)
      if ((shape == CYCLE && (j == i - 1 || (j == 0 && i == sampler->n - 1))) ||
          (shape == BAND && i - j <= 2) || (shape == SPARSE && one_in(sampler, 3)) ||
          (shape == DENSE && !one_in(sampler, 3)) || shape == COMPLETE)
        draw_link(sampler, i, j);
  }
}

static void draw_rules(Sampler *sampler) {
  for (guint count = 1 + below(sampler, 3); count > 0 && sampler->n > 1; count--) {
    const guint from = below(sampler, sampler->n);
    const guint to = (from + 1 + below(sampler, sampler->n - 1)) % sampler->n;
    const WeberRule rule = below(sampler, WEBER_RULE_APART + 1);
    weber_site_add_rule(sampler->site, rule, from, to, below(sampler, 6));
  }
}

static void draw_capacities(Sampler *sampler) {
  WeberSite *site = sampler->site;
  const gboolean one_each = sampler->n <= sampler->m && one_in(sampler, 2);
  double total = 0;
  for (guint i = 0; i < sampler->n && !one_each; i++) {
    const double size = one_in(sampler, 15) ? 0 : 1 + draw_amount(sampler, 5);
    weber_site_set_number(site, WEBER_KIND_OBJECT, i, WEBER_FIELD_SIZE, size);
    total += size;
  }
  for (guint p = 0; p < sampler->m; p++) {
    const double share = ceil(total / sampler->m * (0.8 + below(sampler, 12) / 10.0));
    weber_site_set_number(site, WEBER_KIND_POSITION, p, WEBER_FIELD_CAPACITY,
                          one_each              ? 1
                          : one_in(sampler, 12) ? INFINITY
                                                : share);
  }
}

WeberSite *weber_sample_site(guint64 seed, WeberSampleFeatures allowed) {
  Sampler sampler = {.site = weber_site_new(), .random = weber_random_new(seed, 0)};
  for (guint feature = 1; feature < WEBER_SAMPLE_ALL; feature <<= 1)
    if (below(&sampler, 5) < 2)
      sampler.features |= feature & allowed;
  sampler.m = one_in(&sampler, 20) ? 1 : 2 + below(&sampler, MAX_POSITIONS - 1);
  guint most = MAX_OBJECTS;
  while (pow(sampler.m, most) > MAX_PLACEMENTS)
    most--;
  sampler.n = most - below(&sampler, one_in(&sampler, 4) ? most : 2);
  sampler.range = one_in(&sampler, 4) ? 2 : 12;

  draw_positions(&sampler);
  draw_objects(&sampler);
  draw_graph(&sampler);
  if (has(&sampler, WEBER_SAMPLE_RULES))
    draw_rules(&sampler);
  if (has(&sampler, WEBER_SAMPLE_CAPACITIES))
    draw_capacities(&sampler);
  return sampler.site;
}
