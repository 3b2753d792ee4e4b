/* The five kinds of distance. */
#include "model/roads.h"
#include "model/terms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The Earth's mean radius in kilometres. */
#define EARTH_RADIUS 6371.0088

struct WeberGeometry {
  atomic_uint refs;
  WeberSite *site;
  Roads *roads;
};

G_DEFINE_BOXED_TYPE(WeberGeometry, weber_geometry, weber_geometry_ref, weber_geometry_unref)

static gboolean check_points(const WeberSite *site, WeberKind kind, GError **error) {
  for (guint i = 0; i < site_count(site, kind); i++) {
    const double *number = site_item(site, kind, i)->number;
    if (isnan(number[SLOT_X]) || isnan(number[SLOT_Y])) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                  _("“%s” has no coordinates, and distances are measured from them"),
                  weber_site_get_name(site, kind, i));
      return FALSE;
    }
    if (site->metric == WEBER_METRIC_GEODESIC && fabs(number[SLOT_Y]) > 90) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                  _("the latitude (y) of “%s” is not between -90 and 90"),
                  weber_site_get_name(site, kind, i));
      return FALSE;
    }
    if (fabs(number[SLOT_X]) > 1e150 || fabs(number[SLOT_Y]) > 1e150) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                  _("the coordinates of “%s” are too large to measure distances from"),
                  weber_site_get_name(site, kind, i));
      return FALSE;
    }
  }
  return TRUE;
}

WeberGeometry *weber_geometry_new(const WeberSite *site, GError **error) {
  g_return_val_if_fail(site, NULL);
  const gboolean on_roads =
      site->metric == WEBER_METRIC_NETWORK && site_count(site, WEBER_KIND_ROAD) > 0;
  if (site->metric != WEBER_METRIC_MATRIX &&
      !(check_points(site, WEBER_KIND_POSITION, error) &&
        check_points(site, WEBER_KIND_CLIENT, error) &&
        (!on_roads || check_points(site, WEBER_KIND_JUNCTION, error))))
    return NULL;
  WeberGeometry *geometry = g_new0(WeberGeometry, 1);
  atomic_init(&geometry->refs, 1);
  geometry->site = weber_site_copy(site);
  geometry->roads = on_roads ? roads_new(site) : NULL;
  return geometry;
}

WeberGeometry *weber_geometry_ref(WeberGeometry *geometry) {
  geometry->refs++;
  return geometry;
}

void weber_geometry_unref(WeberGeometry *geometry) {
  if (!geometry || --geometry->refs > 0)
    return;
  g_clear_pointer(&geometry->roads, roads_free);
  weber_site_free(geometry->site);
  g_free(geometry);
}

static gboolean depends_on_distance(const WeberSite *site) {
  for (guint i = 0; i < site_count(site, WEBER_KIND_LINK); i++)
    if (site_item(site, WEBER_KIND_LINK, i)->number[SLOT_WEIGHT] != 0)
      return TRUE;
  for (guint i = 0; i < site_count(site, WEBER_KIND_RULE); i++)
    if (site_item(site, WEBER_KIND_RULE, i)->choice <= WEBER_RULE_AT_MOST)
      return TRUE;
  for (guint i = 0; i < site_count(site, WEBER_KIND_OBJECT); i++)
    if (site_item(site, WEBER_KIND_OBJECT, i)->number[SLOT_MOVE_RATE] != 0)
      return TRUE;
  return site_count(site, WEBER_KIND_DEMAND) > 0;
}

gboolean geometry_new_if_needed(const WeberSite *site, WeberGeometry **geometry, GError **error) {
  const gboolean needed = depends_on_distance(site);
  *geometry = weber_geometry_new(site, needed ? error : NULL);
  return *geometry || !needed;
}

/* The haversine formula, which keeps its digits over short distances. */
static double great_circle(const double *a, const double *b) {
  const double radians = G_PI / 180;
  const double north = sin(fabs(a[SLOT_Y] - b[SLOT_Y]) * radians / 2);
  const double east = sin(fabs(a[SLOT_X] - b[SLOT_X]) * radians / 2);
  const double shrink = cos(a[SLOT_Y] * radians) * cos(b[SLOT_Y] * radians);
  return 2 * EARTH_RADIUS * asin(sqrt(MIN(1, north * north + shrink * east * east)));
}

static inline double measure(const WeberGeometry *geometry, guint from, WeberKind to_kind,
                             guint to) {
  if (geometry->roads)
    return roads_distance(geometry->roads, from, to_kind, to);
  const Item *start = site_item(geometry->site, WEBER_KIND_POSITION, from);
  const Item *end = site_item(geometry->site, to_kind, to);
  const double dx = start->number[SLOT_X] - end->number[SLOT_X];
  const double dy = start->number[SLOT_Y] - end->number[SLOT_Y];
  switch (geometry->site->metric) {
  case WEBER_METRIC_MATRIX:
    return to_kind == WEBER_KIND_CLIENT ? item_value(end, from) : item_value(start, to);
  case WEBER_METRIC_MANHATTAN:
    return fabs(dx) + fabs(dy);
  case WEBER_METRIC_GEODESIC:
    return great_circle(start->number, end->number);
  default:
    return sqrt(dx * dx + dy * dy);
  }
}

static gboolean ends_exist(const WeberSite *site, guint from, WeberKind to_kind, guint to) {
  return (to_kind == WEBER_KIND_POSITION || to_kind == WEBER_KIND_CLIENT) &&
         site_holds(site, WEBER_KIND_POSITION, from) && site_holds(site, to_kind, to);
}

double weber_geometry_distance(WeberGeometry *geometry, guint from, WeberKind to_kind, guint to) {
  g_return_val_if_fail(geometry && ends_exist(geometry->site, from, to_kind, to), INFINITY);
  return measure(geometry, from, to_kind, to);
}

double *weber_geometry_route(WeberGeometry *geometry, guint from, WeberKind to_kind, guint to,
                             gsize *n_values) {
  *n_values = 0;
  g_return_val_if_fail(geometry && ends_exist(geometry->site, from, to_kind, to), NULL);
  return geometry->roads ? roads_route(geometry->roads, from, to_kind, to, n_values) : NULL;
}

void geometry_fill_distances(WeberGeometry *geometry, double *distances) {
  const gsize m = site_count(geometry->site, WEBER_KIND_POSITION);
  for (guint from = 0; from < m; from++)
    for (guint to = 0; to < m; to++)
      distances[from * m + to] = measure(geometry, from, WEBER_KIND_POSITION, to);
  /* A two-way path sums in opposite orders from its two ends. That is no asymmetry. */
  for (gsize from = 0; from < m && geometry->roads; from++) {
    for (gsize to = 0; to < from; to++) {
      const double there = distances[from * m + to];
      const double back = distances[to * m + from];
      if (fabs(there - back) <= 1e-14 * MIN(there, back))
        distances[from * m + to] = back;
    }
  }
}
