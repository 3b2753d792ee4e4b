#include "draw/atlas.h"

#include "draw/embedding.h"

#include <string.h>

#define RADIANS (G_PI / 180)
#define KILOMETRES_PER_DEGREE 111.195
#define POLAR_LATITUDE 85.0

/* Keeps differences of coordinates, and their squares, finite. */
#define FARTHEST 1e100

guint weber_atlas_spot(const WeberAtlas *atlas, WeberItem item) {
  return item.index + (item.kind != WEBER_KIND_POSITION ? atlas->n_positions : 0) +
         (item.kind == WEBER_KIND_JUNCTION ? atlas->n_clients : 0);
}

WeberItem weber_atlas_item(const WeberAtlas *atlas, guint spot) {
  if (spot < atlas->n_positions)
    return (WeberItem){WEBER_KIND_POSITION, spot};
  spot -= atlas->n_positions;
  return spot < atlas->n_clients ? (WeberItem){WEBER_KIND_CLIENT, spot}
                                 : (WeberItem){WEBER_KIND_JUNCTION, spot - atlas->n_clients};
}

guint weber_atlas_road_end(const WeberAtlas *atlas, guint road, WeberRef ref) {
  WeberItem end = {weber_site_get_ref_kind(atlas->site, WEBER_KIND_ROAD, road, ref),
                   weber_site_get_ref(atlas->site, WEBER_KIND_ROAD, road, ref)};
  return weber_atlas_spot(atlas, end);
}

WeberPoint weber_atlas_project(const WeberAtlas *atlas, WeberPoint coordinates) {
  double x = CLAMP(coordinates.x, -FARTHEST, FARTHEST);
  if (!atlas->geographic)
    return (WeberPoint){x, CLAMP(coordinates.y, -FARTHEST, FARTHEST)};
  double latitude = CLAMP(coordinates.y, -POLAR_LATITUDE, POLAR_LATITUDE);
  x = remainder(x, 360);
  return (WeberPoint){atlas->wrapped && x < 0 ? x + 360 : x,
                      asinh(tan(latitude * RADIANS)) / RADIANS};
}

WeberPoint weber_atlas_unproject(const WeberAtlas *atlas, WeberPoint point) {
  if (!atlas->geographic)
    return point;
  return (WeberPoint){remainder(point.x, 360), atan(sinh(point.y * RADIANS)) / RADIANS};
}

double weber_atlas_unit_length(const WeberAtlas *atlas, WeberPoint point) {
  return atlas->geographic ? KILOMETRES_PER_DEGREE / cosh(CLAMP(point.y, -180, 180) * RADIANS) : 1;
}

WeberRect weber_atlas_footprint(const WeberAtlas *atlas, guint position) {
  double width =
      weber_site_get_number(atlas->site, WEBER_KIND_POSITION, position, WEBER_FIELD_WIDTH);
  double height =
      weber_site_get_number(atlas->site, WEBER_KIND_POSITION, position, WEBER_FIELD_HEIGHT);
  if (atlas->derived || atlas->geographic || !(width > 0 && height > 0))
    width = height = 0;
  return weber_rect_around(atlas->points[position], MIN(width, FARTHEST), MIN(height, FARTHEST));
}

GBytes *weber_atlas_plan(const WeberAtlas *atlas, WeberRect *rect) {
  WeberRect box;
  GBytes *image = weber_site_get_plan(atlas->site, &box.x, &box.y, &box.width, &box.height);
  if (!image)
    return NULL;
  WeberPoint near = weber_atlas_project(atlas, (WeberPoint){box.x, box.y});
  WeberPoint far = weber_atlas_project(atlas, (WeberPoint){box.x + box.width, box.y + box.height});
  if (atlas->geographic)
    far.x = near.x + MIN(box.width, 360);
  *rect = weber_rect_spanning(near, far);
  return image;
}

static gboolean is_known(WeberPoint point) { return !isnan(point.x) && !isnan(point.y); }

static gboolean is_narrower_wrapped(const WeberPoint *coordinates, guint n_spots) {
  double west[2] = {INFINITY, INFINITY};
  double east[2] = {-INFINITY, -INFINITY};
  for (guint spot = 0; spot < n_spots; spot++) {
    double longitude = remainder(coordinates[spot].x, 360);
    for (guint wrapped = 0; wrapped < 2; wrapped++) {
      double x = wrapped && longitude < 0 ? longitude + 360 : longitude;
      west[wrapped] = fmin(west[wrapped], x);
      east[wrapped] = fmax(east[wrapped], x);
    }
  }
  return east[0] - west[0] > 180 && east[1] - west[1] < 180;
}

/* Returns how many positions have coordinates. */
static guint read_points(WeberAtlas *atlas) {
  for (guint spot = 0; spot < atlas->n_spots; spot++) {
    WeberItem item = weber_atlas_item(atlas, spot);
    atlas->points[spot].x =
        weber_site_get_number(atlas->site, item.kind, item.index, WEBER_FIELD_X);
    atlas->points[spot].y =
        weber_site_get_number(atlas->site, item.kind, item.index, WEBER_FIELD_Y);
  }
  atlas->wrapped = atlas->geographic && is_narrower_wrapped(atlas->points, atlas->n_spots);
  guint known = 0;
  for (guint spot = 0; spot < atlas->n_spots; spot++) {
    if (is_known(atlas->points[spot])) {
      atlas->points[spot] = weber_atlas_project(atlas, atlas->points[spot]);
      known += spot < atlas->n_positions;
    }
  }
  return known;
}

static const double *values_of(const WeberAtlas *atlas, guint spot) {
  WeberItem item = weber_atlas_item(atlas, spot);
  return weber_site_get_values(atlas->site, item.kind, item.index, NULL);
}

typedef struct {
  guint n_positions;
  const double **rows;
  double longest;
} Matrix;

static double entry(const Matrix *matrix, guint from, guint to) {
  double distance = matrix->rows[from] ? matrix->rows[from][to] : 0;
  return CLAMP(distance, 0, matrix->longest * 1.2);
}

static void measure_matrix(guint from, double *row, gconstpointer data) {
  const Matrix *matrix = data;
  for (guint to = 0; to < matrix->n_positions; to++)
    row[to] = to == from ? 0 : (entry(matrix, from, to) + entry(matrix, to, from)) / 2;
}

/* Close to its nearest positions, which is all that a client's distances can be trusted for. */
static WeberPoint locate_client(const WeberAtlas *atlas, guint spot, double longest) {
  const double *distances = values_of(atlas, spot);
  WeberPoint sum = {0, 0};
  double total = 0;
  for (guint p = 0; p < atlas->n_positions; p++) {
    double weight = pow(CLAMP(distances ? distances[p] / longest : 0, 0.01, 100), -4);
    sum = (WeberPoint){sum.x + weight * atlas->points[p].x, sum.y + weight * atlas->points[p].y};
    total += weight;
  }
  return (WeberPoint){sum.x / total, sum.y / total};
}

/* Returns FALSE if the distances say nothing. */
static gboolean derive_points(WeberAtlas *atlas) {
  guint m = atlas->n_positions;
  g_autofree const double **rows = g_new(const double *, m);
  Matrix matrix = {m, rows, 0};
  for (guint from = 0; from < m; from++) {
    rows[from] = values_of(atlas, from);
    for (guint to = 0; rows[from] && to < m; to++)
      if (to != from && rows[from][to] < FARTHEST)
        matrix.longest = MAX(matrix.longest, rows[from][to]);
  }
  if (matrix.longest < 1 / FARTHEST)
    return FALSE;
  weber_embed(&(WeberDistances){.n_points = m, .measure = measure_matrix, .data = &matrix},
              atlas->points);
  guint n_points = m + atlas->n_clients;
  for (guint spot = m; spot < n_points; spot++)
    atlas->points[spot] = locate_client(atlas, spot, matrix.longest);
  WeberRect box = weber_rect_of_points(atlas->points, m);
  double width = MAX(box.width, matrix.longest / 10);
  weber_spread(atlas->points, n_points, 0.62 * sqrt(width * MAX(box.height, width / 2) / n_points));
  return TRUE;
}

static gboolean has_same_distances(const WeberAtlas *atlas, const WeberAtlas *other) {
  if (!other || !other->derived || other->n_positions != atlas->n_positions ||
      other->n_clients != atlas->n_clients)
    return FALSE;
  for (guint spot = 0; spot < atlas->n_positions + atlas->n_clients; spot++) {
    const double *a = values_of(atlas, spot);
    const double *b = values_of(other, spot);
    if (a != b && (!a || !b || memcmp((const void *)a, b, atlas->n_positions * sizeof *a) != 0))
      return FALSE;
  }
  return TRUE;
}

/* Puts the spots that have no coordinates in rows below the others. */
static void park_the_rest(WeberAtlas *atlas) {
  g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(WeberPoint));
  for (guint spot = 0; spot < atlas->n_spots; spot++)
    if (is_known(atlas->points[spot]))
      g_array_append_val(known, atlas->points[spot]);
  WeberRect box = weber_rect_of_points((const WeberPoint *)known->data, known->len);
  guint columns = (guint)ceil(sqrt(atlas->n_spots - known->len));
  columns = known->len > 1 ? MAX(columns, 5) : columns;
  double size = MAX(box.width, box.height);
  double step = size > 0 ? size / MAX(columns - 1, 1) : atlas->geographic ? 1 : 20;
  for (guint spot = 0, parked = 0; spot < atlas->n_spots; spot++) {
    if (is_known(atlas->points[spot]))
      continue;
    guint row = parked / columns + 1;
    atlas->points[spot] = (WeberPoint){box.x + parked % columns * step, box.y - 0.75 * row * step};
    parked++;
  }
}

static WeberRect find_bounds(const WeberAtlas *atlas) {
  WeberRect bounds = weber_rect_of_points(atlas->points, atlas->n_spots);
  for (guint p = 0; p < atlas->n_positions; p++)
    bounds = weber_rect_union(bounds, weber_atlas_footprint(atlas, p));
  WeberRect plan;
  if (weber_atlas_plan(atlas, &plan))
    bounds = atlas->n_spots > 0 ? weber_rect_union(bounds, plan) : plan;
  else if (atlas->n_spots == 0)
    return atlas->geographic ? (WeberRect){-180, -70, 360, 160} : (WeberRect){0, 0, 100, 70};

  double size = MAX(bounds.width, bounds.height);
  double least = size > 1 / FARTHEST ? size / 4 : atlas->geographic ? 4 : 70;
  least = MAX(least, 1e-9 * MAX(fabs(bounds.x), fabs(bounds.y)));
  return weber_rect_around(weber_rect_centre(bounds), MAX(bounds.width, least),
                           MAX(bounds.height, least));
}

WeberAtlas *weber_atlas_new(const WeberSite *site, const WeberAtlas *previous) {
  WeberAtlas *atlas = g_atomic_rc_box_new0(WeberAtlas);
  atlas->site = weber_site_copy(site);
  atlas->n_positions = weber_site_count(site, WEBER_KIND_POSITION);
  atlas->n_clients = weber_site_count(site, WEBER_KIND_CLIENT);
  atlas->n_spots =
      atlas->n_positions + atlas->n_clients + weber_site_count(site, WEBER_KIND_JUNCTION);
  atlas->points = g_new(WeberPoint, atlas->n_spots);
  atlas->geographic = weber_site_get_metric(site) == WEBER_METRIC_GEODESIC;
  if (read_points(atlas) == 0 && weber_site_get_metric(site) == WEBER_METRIC_MATRIX) {
    gboolean same = has_same_distances(atlas, previous);
    if (same)
      memcpy(atlas->points, previous->points,
             (atlas->n_positions + atlas->n_clients) * sizeof(WeberPoint));
    atlas->derived = same || derive_points(atlas);
  }
  park_the_rest(atlas);
  atlas->bounds = find_bounds(atlas);
  return atlas;
}

WeberAtlas *weber_atlas_ref(WeberAtlas *atlas) { return g_atomic_rc_box_acquire(atlas); }

static void clear_atlas(gpointer data) {
  WeberAtlas *atlas = data;
  weber_site_free(atlas->site);
  g_free(atlas->points);
}

void weber_atlas_unref(WeberAtlas *atlas) { g_atomic_rc_box_release_full(atlas, clear_atlas); }
