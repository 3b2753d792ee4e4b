/* Each kind of distance, against figures worked out apart. */
#include "support.h"

#include <math.h>

static guint put(WeberSite *site, WeberKind kind, const char *id, double x, double y) {
  const guint index = weber_site_add(site, kind, id);
  weber_site_set_number(site, kind, index, WEBER_FIELD_X, x);
  weber_site_set_number(site, kind, index, WEBER_FIELD_Y, y);
  return index;
}

static double distance(WeberSite *site, WeberMetric metric, guint from, guint to) {
  weber_site_set_metric(site, metric);
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  return weber_geometry_distance(geometry, from, WEBER_KIND_POSITION, to);
}

static WeberSite *two_positions(double x, double y) {
  WeberSite *site = weber_site_new();
  put(site, WEBER_KIND_POSITION, "a", 0, 0);
  put(site, WEBER_KIND_POSITION, "b", x, y);
  return site;
}

static void plane_distances(void) {
  g_autoptr(WeberSite) site = two_positions(3, 4);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_EUCLIDEAN, 0, 1), ==, 5);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_MANHATTAN, 0, 1), ==, 7);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_NETWORK, 0, 1), ==, 5);
}

static void a_quarter_meridian_is_ten_thousand_kilometres(void) {
  g_autoptr(WeberSite) site = two_positions(77, 90);
  g_assert_cmpfloat_with_epsilon(distance(site, WEBER_METRIC_GEODESIC, 0, 1), 10007.557, 0.001);
  put(site, WEBER_KIND_CLIENT, "beyond the pole", 0, 91);
  g_autoptr(GError) error = NULL;
  g_assert_null(weber_geometry_new(site, &error));
  g_assert_error(error, WEBER_ERROR, WEBER_ERROR_INVALID);
}

static void a_matrix_is_taken_as_given(void) {
  g_autoptr(WeberSite) site = two_positions(NAN, NAN);
  weber_site_set_values(site, WEBER_KIND_POSITION, 0, (const double[]){26, 5}, 2);
  weber_site_set_values(site, WEBER_KIND_POSITION, 1, (const double[]){9, 0}, 2);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_MATRIX, 0, 0), ==, 26);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_MATRIX, 0, 1), ==, 5);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_MATRIX, 1, 0), ==, 9);
}

static void roads_take_the_shortest_allowed_way(void) {
  g_autoptr(WeberSite) site = two_positions(3, 4);
  const guint corner = put(site, WEBER_KIND_JUNCTION, "corner", 3, 0);
  weber_site_add_road(site, WEBER_KIND_POSITION, 0, WEBER_KIND_JUNCTION, corner);
  weber_site_set_one_way(
      site, weber_site_add_road(site, WEBER_KIND_JUNCTION, corner, WEBER_KIND_POSITION, 1), TRUE);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_NETWORK, 0, 1), ==, 7);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_NETWORK, 1, 0), ==, INFINITY);
  const guint bypass = weber_site_add_road(site, WEBER_KIND_POSITION, 0, WEBER_KIND_POSITION, 1);
  weber_site_set_number(site, WEBER_KIND_ROAD, bypass, WEBER_FIELD_DISTANCE, 20);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_NETWORK, 1, 0), ==, 20);

  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  gsize count = 0;
  g_autofree double *route = weber_geometry_route(geometry, 0, WEBER_KIND_POSITION, 1, &count);
  const double expected[] = {0, 0, 3, 0, 3, 4};
  g_assert_cmpmem(route, count * sizeof(double), expected, sizeof expected);

  const guint aside = put(site, WEBER_KIND_POSITION, "off the road", 3, -2);
  g_assert_cmpfloat(distance(site, WEBER_METRIC_NETWORK, aside, 0), ==, 5);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/geometry", plane_distances);
  SUPPORT_ADD("/geometry", a_quarter_meridian_is_ten_thousand_kilometres);
  SUPPORT_ADD("/geometry", a_matrix_is_taken_as_given);
  SUPPORT_ADD("/geometry", roads_take_the_shortest_allowed_way);
  return g_test_run();
}
