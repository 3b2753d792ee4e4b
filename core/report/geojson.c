#include "report/geojson.h"

#include "io/json.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double coordinate(const WeberSite *site, WeberKind kind, guint index, WeberField axis) {
  return weber_site_get_number(site, kind, index, axis);
}

static gboolean are_degrees(const WeberSite *site, WeberKind kind) {
  for (guint i = 0; i < weber_site_count(site, kind); i++)
    if (!(fabs(coordinate(site, kind, i, WEBER_FIELD_X)) <= 360 &&
          fabs(coordinate(site, kind, i, WEBER_FIELD_Y)) <= 90))
      return FALSE;
  return TRUE;
}

const char *weber_geojson_lack(const WeberSite *site) {
  /* Distances from a route planner leave the coordinates free to be degrees. */
  const WeberMetric metric = weber_site_get_metric(site);
  return (metric == WEBER_METRIC_GEODESIC || metric == WEBER_METRIC_MATRIX) &&
                 are_degrees(site, WEBER_KIND_POSITION) && are_degrees(site, WEBER_KIND_CLIENT)
             ? NULL
             : _("GeoJSON needs a site whose coordinates are longitudes and latitudes.");
}

static void add_point(GString *json, const char *key, const WeberSite *site, WeberKind kind,
                      guint index) {
  weber_json_open(json, key, '[');
  weber_json_number(json, NULL, remainder(coordinate(site, kind, index, WEBER_FIELD_X), 360));
  weber_json_number(json, NULL, coordinate(site, kind, index, WEBER_FIELD_Y));
  weber_json_close(json, ']');
}

static void open_feature(GString *json, const char *shape) {
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "type", "Feature");
  weber_json_open(json, "geometry", '{');
  weber_json_text(json, "type", shape);
}

static void open_properties(GString *json, const char *kind) {
  weber_json_close(json, '}');
  weber_json_open(json, "properties", '{');
  weber_json_text(json, "kind", kind);
}

static void close_feature(GString *json) { g_string_append(json, "}}\n"); }

static void open_point(GString *json, const WeberSite *site, WeberKind kind, guint index) {
  open_feature(json, "Point");
  add_point(json, "coordinates", site, kind, index);
  open_properties(json, kind == WEBER_KIND_POSITION ? "position" : "client");
  weber_json_text(json, "id", weber_site_get_id(site, kind, index));
  weber_json_text(json, "name", weber_site_get_name(site, kind, index));
}

static void add_positions(GString *json, const WeberFindings *findings) {
  const WeberSite *site = findings->site;
  const guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  /* The objects of each position, as lists that end in n. */
  g_autofree guint *first = g_new(guint, m + 1);
  g_autofree guint *next = g_new(guint, n + 1);
  for (guint position = 0; position <= m; position++)
    first[position] = n;
  for (guint object = n; object-- > 0;) {
    guint *head = &first[MIN(findings->placement[object], m)];
    next[object] = *head;
    *head = object;
  }
  for (guint position = 0; position < m; position++) {
    open_point(json, site, WEBER_KIND_POSITION, position);
    weber_json_number(
        json, "capacity",
        weber_site_get_number(site, WEBER_KIND_POSITION, position, WEBER_FIELD_CAPACITY));
    if (findings->placed)
      weber_json_number(json, "load", weber_evaluation_get_load(findings->evaluation, position));
    weber_json_open(json, "objects", '[');
    for (guint object = first[position]; object < n; object = next[object])
      weber_json_text(json, NULL, weber_site_get_name(site, WEBER_KIND_OBJECT, object));
    weber_json_close(json, ']');
    close_feature(json);
  }
}

static void add_traffic(GString *json, const WeberFindings *findings, const WeberTraffic *traffic) {
  const WeberSite *site = findings->site;
  const gboolean link = traffic->kind == WEBER_KIND_LINK;
  const guint from =
      findings->placement[weber_site_get_ref(site, traffic->kind, traffic->index, WEBER_REF_FROM)];
  const guint end = weber_site_get_ref(site, traffic->kind, traffic->index, WEBER_REF_TO);
  const guint to = link ? findings->placement[end] : end;
  if (isnan(traffic->distance) || (link && from == to))
    return;
  open_feature(json, "LineString");
  weber_json_open(json, "coordinates", '[');
  add_point(json, NULL, site, WEBER_KIND_POSITION, from);
  add_point(json, NULL, site, link ? WEBER_KIND_POSITION : WEBER_KIND_CLIENT, to);
  weber_json_close(json, ']');
  open_properties(json, link ? "link" : "demand");
  weber_json_text(json, "from", weber_traffic_name(site, traffic, WEBER_REF_FROM));
  weber_json_text(json, "to", weber_traffic_name(site, traffic, WEBER_REF_TO));
  weber_json_number(json, "weight", traffic->weight);
  weber_json_number(json, "distance", traffic->distance);
  weber_json_number(json, "cost", traffic->cost);
  close_feature(json);
}

GBytes *weber_findings_to_geojson(const WeberFindings *findings) {
  GString *json = g_string_new(NULL);
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "type", "FeatureCollection");
  weber_json_text(json, "name", findings->title);
  weber_json_open(json, "features", '[');
  add_positions(json, findings);
  for (guint client = 0; client < weber_site_count(findings->site, WEBER_KIND_CLIENT); client++) {
    open_point(json, findings->site, WEBER_KIND_CLIENT, client);
    close_feature(json);
  }
  for (guint i = 0; i < findings->traffic->len; i++)
    add_traffic(json, findings, &g_array_index(findings->traffic, WeberTraffic, i));
  g_string_append(json, "]}\n");
  return g_string_free_to_bytes(json);
}
