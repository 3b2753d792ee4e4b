/* An instance costs what its site says. */
#include "support.h"

#include <math.h>

static double cost_of(const WeberSite *site, const guint *placement) {
  g_autoptr(WeberInstance) instance = support_compile(site);
  return weber_instance_cost(instance, placement, weber_instance_count_objects(instance));
}

static void draw_placement(WeberRandom *random, const WeberSite *site, guint *placement) {
  for (guint i = 0; i < weber_site_count(site, WEBER_KIND_OBJECT); i++)
    placement[i] = weber_random_below(random, weber_site_count(site, WEBER_KIND_POSITION));
}

/* Adds what the sample sites leave out, since it all folds into placement costs. */
static void add_folded_costs(WeberSite *site, WeberRandom *random) {
  const guint client = weber_site_add(site, WEBER_KIND_CLIENT, "shop");
  weber_site_set_number(site, WEBER_KIND_CLIENT, client, WEBER_FIELD_X, 2);
  weber_site_set_number(site, WEBER_KIND_CLIENT, client, WEBER_FIELD_Y, 9);
  weber_site_add_demand(site, 0, client, 3);
  weber_site_add_link(site, 0, 0, 2);
  weber_site_set_fixed_cost(site, 11);
  guint today[16];
  draw_placement(random, site, today);
  weber_site_set_baseline(site, weber_site_add(site, WEBER_KIND_SCENARIO, "today"));
  weber_site_set_placement(site, 0, today, weber_site_count(site, WEBER_KIND_OBJECT));
  weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_MOVE_PRICE, 5);
  weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_MOVE_RATE, 2);
}

static void agrees_with_the_evaluation_of_its_site(void) {
  for (guint seed = 0; seed < 600; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_WIDE);
    WeberRandom random = weber_random_new(seed, 1);
    add_folded_costs(site, &random);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const guint n = weber_instance_count_objects(instance);
    for (guint trial = 0; trial < 20; trial++) {
      guint placement[16];
      draw_placement(&random, site, placement);
      g_autoptr(WeberEvaluation) evaluation = weber_evaluation_new(site, placement, n, NULL);
      const double cost = weber_instance_cost(instance, placement, n);
      g_assert_cmpint(isfinite(cost) != 0, ==, weber_evaluation_count_faults(evaluation) == 0);
      if (isfinite(cost))
        g_assert_cmpfloat_with_epsilon(
            cost, weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL), 1e-9);
      if (isfinite(cost) && weber_instance_has(instance, WEBER_TRAIT_WHOLE))
        g_assert_cmpfloat(cost, ==, floor(cost));
    }
  }
}

static void assert_terms_give_the_cost(const WeberInstance *instance, guint edge, guint object) {
  const gsize m = weber_instance_count_positions(instance);
  const double *from = weber_instance_get_distances(instance, FALSE);
  const double *to = weber_instance_get_distances(instance, TRUE);
  double weight;
  double back;
  const double *table = weber_instance_get_edge_terms(instance, edge, object, &weight, &back);
  for (gsize cell = 0; cell < m * m; cell++)
    g_assert_cmpfloat(weight * from[cell] + back * to[cell] + (table ? table[cell] : 0), ==,
                      weber_instance_edge_cost(instance, edge, object, cell / m, cell % m));
}

static void an_edge_is_the_same_from_both_ends(void) {
  for (guint seed = 0; seed < 300; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberInstance) instance = support_compile(site);
    for (guint object = 0; object < weber_instance_count_objects(instance); object++) {
      const guint *edges = NULL;
      const guint degree = weber_instance_get_neighbours(instance, object, NULL, &edges);
      for (guint i = 0; i < degree; i++)
        assert_terms_give_the_cost(instance, edges[i], object);
    }
  }
}

static void links_between_a_pair_make_one_edge_without_a_table(void) {
  g_autoptr(WeberSite) site = support_site(3, 4);
  weber_site_add_link(site, 0, 1, 2);
  weber_site_add_link(site, 1, 0, 3);
  weber_site_add_link(site, 1, 2, 0);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_assert_cmpuint(weber_instance_count_edges(instance), ==, 1);
  g_assert_false(weber_instance_has(instance, WEBER_TRAIT_TABLES));
  g_assert_cmpfloat(cost_of(site, (const guint[]){0, 3, 1}), ==, 15);
}

static void moving_is_priced_from_the_baseline(void) {
  g_autoptr(WeberSite) site = support_site(1, 4);
  weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_MOVE_PRICE, 100);
  weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_MOVE_RATE, 7);
  g_assert_cmpfloat(cost_of(site, (const guint[]){3}), ==, 0);
  weber_site_set_baseline(site, weber_site_add(site, WEBER_KIND_SCENARIO, "today"));
  weber_site_set_placement(site, 0, (const guint[]){1}, 1);
  g_assert_cmpfloat(cost_of(site, (const guint[]){1}), ==, 0);
  g_assert_cmpfloat(cost_of(site, (const guint[]){3}), ==, 114);
}

static void rules_allow_their_own_distance(void) {
  g_autoptr(WeberSite) site = support_site(2, 4);
  weber_site_add_rule(site, WEBER_RULE_AT_LEAST, 0, 1, 1);
  weber_site_add_rule(site, WEBER_RULE_AT_MOST, 1, 0, 2);
  for (guint p = 0; p < 4; p++)
    g_assert_cmpfloat(cost_of(site, (const guint[]){0, p}), ==, p == 1 || p == 2 ? 0 : INFINITY);
}

static void decimal_sizes_fill_a_capacity_exactly(void) {
  g_autoptr(WeberSite) site = support_site(2, 1);
  weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_SIZE, 0.1);
  weber_site_set_number(site, WEBER_KIND_OBJECT, 1, WEBER_FIELD_SIZE, 0.2);
  weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_CAPACITY, 0.3);
  g_assert_cmpfloat(cost_of(site, (const guint[]){0, 0}), ==, 0);
  weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_CAPACITY, 0.2999);
  g_assert_cmpfloat(cost_of(site, (const guint[]){0, 0}), ==, INFINITY);
}

static void a_derived_instance_keeps_what_it_is_asked_to(void) {
  g_autoptr(WeberSite) site = support_site(3, 3);
  weber_site_add_link(site, 0, 1, 2);
  weber_site_add_link(site, 1, 2, 10);
  weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_CAPACITY, 1);
  WeberInstance *instance = support_compile(site);
  const double costs[9] = {0.5};
  g_autoptr(WeberInstance) derived =
      weber_instance_derive(instance, costs, (const guint[]){1}, 1, FALSE);
  g_assert_true(weber_instance_has(instance, WEBER_TRAIT_CAPACITIES));
  weber_instance_unref(instance);
  g_assert_false(weber_instance_has(derived, WEBER_TRAIT_CAPACITIES | WEBER_TRAIT_WHOLE));
  g_assert_cmpfloat(weber_instance_cost(derived, (const guint[]){0, 2, 0}, 3), ==, 20.5);
}

static void assert_refused(const WeberSite *site, const char *words) {
  g_autoptr(GError) error = NULL;
  g_assert_null(weber_instance_new(site, &error));
  g_assert_error(error, WEBER_ERROR, WEBER_ERROR_INVALID);
  g_assert_nonnull(g_strrstr(error->message, words));
}

static void sites_that_cannot_be_costed_are_refused(void) {
  g_autoptr(WeberSite) empty = support_site(0, 2);
  assert_refused(empty, "no objects");
  g_autoptr(WeberSite) site = support_site(2, 3);
  weber_site_add_link(site, 0, 1, 1e308);
  assert_refused(site, "overflow");
  weber_site_add(site, WEBER_KIND_POSITION, "nowhere");
  assert_refused(site, "“nowhere” has no coordinates");
  weber_site_set_number(site, WEBER_KIND_LINK, 0, WEBER_FIELD_WEIGHT, 0);
  g_assert_cmpfloat(cost_of(site, (const guint[]){0, 3}), ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/instance", agrees_with_the_evaluation_of_its_site);
  SUPPORT_ADD("/instance", an_edge_is_the_same_from_both_ends);
  SUPPORT_ADD("/instance", links_between_a_pair_make_one_edge_without_a_table);
  SUPPORT_ADD("/instance", moving_is_priced_from_the_baseline);
  SUPPORT_ADD("/instance", rules_allow_their_own_distance);
  SUPPORT_ADD("/instance", decimal_sizes_fill_a_capacity_exactly);
  SUPPORT_ADD("/instance", a_derived_instance_keeps_what_it_is_asked_to);
  SUPPORT_ADD("/instance", sites_that_cannot_be_costed_are_refused);
  return g_test_run();
}
