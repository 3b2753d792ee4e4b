/* Editing a site keeps its lists consistent, and never touches a copy. */
#include "support.h"

#include <math.h>

static void remove_one(WeberSite *site, WeberKind kind, guint index) {
  weber_site_remove(site, kind, &index, 1);
}

static void assert_values(const WeberSite *site, WeberKind kind, guint index,
                          const double *expected, gsize count) {
  gsize n_values = 0;
  const double *values = weber_site_get_values(site, kind, index, &n_values);
  g_assert_cmpmem(values, n_values * sizeof(double), expected, count * sizeof(double));
}

static void ids_are_unique_within_a_kind(void) {
  g_autoptr(WeberSite) site = support_site(2, 1);
  g_assert_cmpuint(weber_site_add(site, WEBER_KIND_OBJECT, "o1"), ==, WEBER_NONE);
  g_assert_cmpuint(weber_site_add(site, WEBER_KIND_CLIENT, "o1"), ==, 0);
  g_assert_false(weber_site_set_id(site, WEBER_KIND_OBJECT, 0, "o1"));
  g_assert_true(weber_site_set_id(site, WEBER_KIND_OBJECT, 0, "press"));
  g_assert_cmpuint(weber_site_find(site, WEBER_KIND_OBJECT, "press"), ==, 0);
  g_assert_cmpuint(weber_site_find(site, WEBER_KIND_OBJECT, "o0"), ==, WEBER_NONE);
  g_assert_cmpstr(weber_site_get_name(site, WEBER_KIND_OBJECT, 0), ==, "press");
}

static void fields_refuse_values_out_of_range(void) {
  g_autoptr(WeberSite) site = support_site(1, 1);
  g_assert_false(weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_SIZE, -1));
  g_assert_false(weber_site_set_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_SIZE, NAN));
  g_assert_false(weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_X, INFINITY));
  g_assert_true(weber_site_set_number(site, WEBER_KIND_POSITION, 0, WEBER_FIELD_X, -3));
  g_assert_cmpfloat(weber_site_get_number(site, WEBER_KIND_OBJECT, 0, WEBER_FIELD_SIZE), ==, 1);
}

static void removing_an_object_takes_its_links(void) {
  g_autoptr(WeberSite) site = support_site(3, 2);
  weber_site_add_link(site, 0, 1, 5);
  weber_site_add_link(site, 2, 1, 7);
  weber_site_add_rule(site, WEBER_RULE_APART, 2, 0, 0);
  weber_site_add_demand(site, 0, weber_site_add(site, WEBER_KIND_CLIENT, "shop"), 1);
  weber_site_set_placement(site, weber_site_add(site, WEBER_KIND_SCENARIO, "today"),
                           (const guint[]){0, 0, 1}, 3);
  remove_one(site, WEBER_KIND_OBJECT, 0);

  g_assert_cmpuint(weber_site_count(site, WEBER_KIND_RULE), ==, 0);
  g_assert_cmpuint(weber_site_count(site, WEBER_KIND_DEMAND), ==, 0);
  g_assert_cmpuint(weber_site_count(site, WEBER_KIND_LINK), ==, 1);
  g_assert_cmpuint(weber_site_get_ref(site, WEBER_KIND_LINK, 0, WEBER_REF_FROM), ==, 1);
  g_assert_cmpuint(weber_site_get_ref(site, WEBER_KIND_LINK, 0, WEBER_REF_TO), ==, 0);
  g_assert_cmpuint(weber_site_find(site, WEBER_KIND_OBJECT, "o2"), ==, 1);
  g_autofree guint *today = weber_site_get_placement(site, 0, NULL);
  g_assert_cmpmem(today, 2 * sizeof(guint), ((const guint[]){0, 1}), 2 * sizeof(guint));
}

static void values_follow_the_positions(void) {
  g_autoptr(WeberSite) site = support_site(2, 3);
  weber_site_set_values(site, WEBER_KIND_OBJECT, 0, (const double[]){1, 2, 3}, 3);
  weber_site_set_values(site, WEBER_KIND_LINK, weber_site_add_link(site, 0, 1, 0),
                        (const double[]){1, 2, 3, 4, 5, 6, 7, 8, 9}, 9);
  weber_site_share_table(site, weber_site_add_link(site, 1, 0, 0), 0);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 0, WEBER_REF_PIN, 1);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, 1, WEBER_REF_PIN, 2);
  weber_site_add_road(site, WEBER_KIND_POSITION, 0, WEBER_KIND_POSITION, 1);
  remove_one(site, WEBER_KIND_POSITION, 1);
  weber_site_add(site, WEBER_KIND_POSITION, "new");

  assert_values(site, WEBER_KIND_OBJECT, 0, (const double[]){1, 3, 0}, 3);
  assert_values(site, WEBER_KIND_LINK, 1, (const double[]){1, 3, 0, 7, 9, 0, 0, 0, 0}, 9);
  g_assert_true(weber_site_get_values(site, WEBER_KIND_LINK, 0, NULL) ==
                weber_site_get_values(site, WEBER_KIND_LINK, 1, NULL));
  g_assert_cmpuint(weber_site_get_ref(site, WEBER_KIND_OBJECT, 0, WEBER_REF_PIN), ==, WEBER_NONE);
  g_assert_cmpuint(weber_site_get_ref(site, WEBER_KIND_OBJECT, 1, WEBER_REF_PIN), ==, 1);
  g_assert_cmpuint(weber_site_count(site, WEBER_KIND_ROAD), ==, 0);
}

static void the_baseline_follows_its_scenario(void) {
  g_autoptr(WeberSite) site = support_site(1, 1);
  weber_site_add(site, WEBER_KIND_SCENARIO, "idea");
  weber_site_set_baseline(site, weber_site_add(site, WEBER_KIND_SCENARIO, "today"));
  remove_one(site, WEBER_KIND_SCENARIO, 0);
  g_assert_cmpuint(weber_site_get_baseline(site), ==, 0);
  remove_one(site, WEBER_KIND_SCENARIO, 0);
  g_assert_cmpuint(weber_site_get_baseline(site), ==, WEBER_NONE);
}

static void edits_leave_a_copy_alone(void) {
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberSite) twin = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    g_autoptr(WeberSite) copy = weber_site_copy(site);
    weber_site_set_name(site, WEBER_KIND_OBJECT, 0, "renamed");
    g_assert_false(weber_site_equal(site, copy));
    weber_site_add(site, WEBER_KIND_POSITION, "new");
    remove_one(site, seed % 2 ? WEBER_KIND_OBJECT : WEBER_KIND_POSITION, 0);
    g_assert_true(weber_site_equal(copy, twin));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/site", ids_are_unique_within_a_kind);
  SUPPORT_ADD("/site", fields_refuse_values_out_of_range);
  SUPPORT_ADD("/site", removing_an_object_takes_its_links);
  SUPPORT_ADD("/site", values_follow_the_positions);
  SUPPORT_ADD("/site", the_baseline_follows_its_scenario);
  SUPPORT_ADD("/site", edits_leave_a_copy_alone);
  return g_test_run();
}
