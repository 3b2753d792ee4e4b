#include "sites.h"

#include "support.h"

#include <math.h>
#include <weber/random.h>

enum { DEPARTMENT = 8, LINKS_PER_OBJECT = 3 };

static double distance_between(const WeberSite *site, guint position, guint other) {
  double offsets[2];
  for (WeberField axis = WEBER_FIELD_X; axis <= WEBER_FIELD_Y; axis++)
    offsets[axis] = weber_site_get_number(site, WEBER_KIND_POSITION, position, axis) -
                    weber_site_get_number(site, WEBER_KIND_POSITION, other, axis);
  return hypot(offsets[0], offsets[1]);
}

static void add_links(WeberSite *site, guint n, WeberRandom *random) {
  for (guint k = 0; k < LINKS_PER_OBJECT * n; k++) {
    const guint from = weber_random_below(random, n);
    const guint to = k % 4 == 0
                         ? weber_random_below(random, n)
                         : from / DEPARTMENT * DEPARTMENT + weber_random_below(random, DEPARTMENT);
    if (to != from && to < n)
      weber_site_add_link(site, from, to, round(pow(50, weber_random_real(random))));
  }
}

static void add_rule(WeberSite *site, guint from, guint to, const guint *hidden) {
  const double distance = distance_between(site, hidden[from], hidden[to]);
  if (distance == 0)
    weber_site_add_rule(site, WEBER_RULE_TOGETHER, from, to, 0);
  else if (distance < 40)
    weber_site_add_rule(site, WEBER_RULE_AT_MOST, from, to, 10 * ceil(distance / 10 + 0.01));
  else
    weber_site_add_rule(site, WEBER_RULE_AT_LEAST, from, to, distance < 60 ? 30 : 50);
}

WeberSite *planned_site(guint n_objects, guint n_positions, double slack, guint n_rules,
                        guint64 seed) {
  WeberRandom random = weber_random_new(seed, 0);
  WeberSite *site = support_site(n_objects, n_positions);
  g_autofree guint *hidden = g_new(guint, n_objects);
  g_autofree double *loads = g_new0(double, n_positions);
  g_autofree double *costs = g_new(double, n_positions);
  for (guint object = 0; object < n_objects; object++) {
    const double size = 1 + weber_random_below(&random, 20);
    hidden[object] = weber_random_below(&random, n_positions);
    loads[hidden[object]] += size;
    for (guint v = 0; v < n_positions; v++)
      costs[v] = v != hidden[object] && weber_random_below(&random, 10) == 0
                     ? INFINITY
                     : size * 40 * weber_random_real(&random);
    weber_site_set_number(site, WEBER_KIND_OBJECT, object, WEBER_FIELD_SIZE, size);
    weber_site_set_values(site, WEBER_KIND_OBJECT, object, costs, n_positions);
  }
  for (guint v = 0; v < n_positions; v++) {
    for (WeberField axis = WEBER_FIELD_X; axis <= WEBER_FIELD_Y; axis++)
      weber_site_set_number(site, WEBER_KIND_POSITION, v, axis, 100 * weber_random_real(&random));
    weber_site_set_number(site, WEBER_KIND_POSITION, v, WEBER_FIELD_CAPACITY,
                          floor(loads[v] * (1 + slack)));
  }
  add_links(site, n_objects, &random);
  for (guint k = 0; k < n_rules; k++) {
    const guint from = weber_random_below(&random, n_objects);
    add_rule(site, from, (from + 1 + weber_random_below(&random, n_objects - 1)) % n_objects,
             hidden);
  }
  return site;
}

WeberInstance *generated_instance(const char *settings, guint64 seed) {
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = weber_site_generate("random", settings, seed, &error);
  g_assert_no_error(error);
  return support_compile(site);
}
