#include "canvas/map-edits.h"

#include "document/edits.h"

#include <glib/gi18n-lib.h>

/* The share of a grid's spacing that its positions cover; the rest is aisles. */
#define GRID_COVER 0.8

static const WeberKind spot_kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT, WEBER_KIND_JUNCTION};

/* Drops the noise that sums leave in the last digits, which people would see in the tables. */
static double tidy(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.10g", value), NULL);
}

static WeberPoint coordinates_of(const WeberSite *site, WeberItem item) {
  return (WeberPoint){weber_site_get_number(site, item.kind, item.index, WEBER_FIELD_X),
                      weber_site_get_number(site, item.kind, item.index, WEBER_FIELD_Y)};
}

static void set_number(WeberSite *site, WeberItem item, WeberField field, double value) {
  weber_site_set_number(site, item.kind, item.index, field, tidy(value));
}

WeberPoint weber_get_spot(const WeberSite *site, const WeberAtlas *atlas, WeberItem item) {
  WeberPoint coordinates = coordinates_of(site, item);
  if (isnan(coordinates.x) || isnan(coordinates.y))
    return atlas->points[weber_atlas_spot(atlas, item)];
  return weber_atlas_project(atlas, coordinates);
}

void weber_set_spot(WeberSite *site, const WeberAtlas *atlas, WeberItem item, WeberPoint point) {
  WeberPoint coordinates = weber_atlas_unproject(atlas, point);
  if (atlas->geographic) /* to about a metre */
    coordinates = (WeberPoint){round(coordinates.x * 1e5) / 1e5, round(coordinates.y * 1e5) / 1e5};
  set_number(site, item, WEBER_FIELD_X, coordinates.x);
  set_number(site, item, WEBER_FIELD_Y, coordinates.y);
}

void weber_set_footprint(WeberSite *site, const WeberAtlas *atlas, guint position, WeberRect rect) {
  WeberItem item = {WEBER_KIND_POSITION, position};
  weber_set_spot(site, atlas, item, weber_rect_centre(rect));
  if (atlas->geographic || rect.width == 0 || rect.height == 0)
    return;
  set_number(site, item, WEBER_FIELD_WIDTH, rect.width);
  set_number(site, item, WEBER_FIELD_HEIGHT, rect.height);
}

WeberSite *weber_copy_as_drawn(const WeberSite *site, const WeberAtlas *atlas) {
  WeberSite *copy = weber_site_copy(site);
  if (weber_site_get_metric(site) != WEBER_METRIC_MATRIX)
    return copy;
  for (guint spot = 0; spot < atlas->n_spots; spot++) {
    WeberItem item = weber_atlas_item(atlas, spot);
    if (item.index < weber_site_count(site, item.kind) && isnan(coordinates_of(site, item).x))
      weber_set_spot(copy, atlas, item, atlas->points[spot]);
  }
  return copy;
}

static void remind_of_distances(WeberDocument *document) {
  if (weber_site_get_metric(weber_document_get_site(document)) == WEBER_METRIC_MATRIX)
    weber_document_tell(document, _("This site’s distances are a table: enter the new ones there"));
}

void weber_edit_add_spot(WeberDocument *document, const WeberAtlas *atlas, WeberKind kind,
                         WeberRect rect) {
  WeberSite *site = weber_copy_as_drawn(weber_document_get_site(document), atlas);
  WeberItem item = {kind, weber_add_named(site, kind)};
  if (kind == WEBER_KIND_POSITION)
    weber_set_footprint(site, atlas, item.index, rect);
  else
    weber_set_spot(site, atlas, item, weber_rect_centre(rect));
  weber_document_commit(document, kind == WEBER_KIND_POSITION ? _("Add Position") : _("Add Client"),
                        site);
  weber_document_select(document, kind, item.index);
  remind_of_distances(document);
}

/* Adds the two halves of `road`, which share a length that was given. */
static void fork_road(WeberSite *site, guint road, WeberItem junction) {
  WeberItem whole = {WEBER_KIND_ROAD, road};
  WeberItem stops[] = {weber_item_end(site, whole, WEBER_REF_FROM), junction,
                       weber_item_end(site, whole, WEBER_REF_TO)};
  double length = weber_site_get_number(site, WEBER_KIND_ROAD, road, WEBER_FIELD_DISTANCE);
  double straight =
      weber_point_distance(coordinates_of(site, stops[0]), coordinates_of(site, stops[2]));
  for (guint i = 0; i < 2; i++) {
    WeberItem half = {WEBER_KIND_ROAD, weber_site_add_road(site, stops[i].kind, stops[i].index,
                                                           stops[i + 1].kind, stops[i + 1].index)};
    double part =
        weber_point_distance(coordinates_of(site, stops[i]), coordinates_of(site, stops[i + 1]));
    weber_site_set_one_way(site, half.index, weber_site_get_one_way(site, road));
    if (!isnan(length))
      set_number(site, half, WEBER_FIELD_DISTANCE, length * part / straight);
  }
}

static WeberItem make_road_end(WeberSite *site, const WeberAtlas *atlas, WeberRoadEnd end,
                               GArray *forked) {
  if (end.item.index != WEBER_NONE && end.item.kind != WEBER_KIND_ROAD)
    return end.item;
  WeberItem junction = {WEBER_KIND_JUNCTION, weber_add_named(site, WEBER_KIND_JUNCTION)};
  weber_set_spot(site, atlas, junction, end.point);
  if (end.item.index != WEBER_NONE) {
    fork_road(site, end.item.index, junction);
    g_array_append_val(forked, end.item.index);
  }
  return junction;
}

WeberItem weber_edit_draw_road(WeberDocument *document, const WeberAtlas *atlas, WeberRoadEnd from,
                               WeberRoadEnd to) {
  WeberSite *site = weber_copy_as_drawn(weber_document_get_site(document), atlas);
  g_autoptr(GArray) forked = g_array_new(FALSE, FALSE, sizeof(guint));
  WeberItem start = make_road_end(site, atlas, from, forked);
  WeberItem end = make_road_end(site, atlas, to, forked);
  if (forked->len > 0)
    weber_site_remove(site, WEBER_KIND_ROAD, (const guint *)forked->data, forked->len);
  weber_document_begin_gesture(document);
  weber_document_commit(document, _("Add Road"), site);
  weber_edit_add_road(document, start, end);
  weber_document_end_gesture(document, TRUE);
  return end;
}

/* Returns the upper left corner of a new grid, on a multiple of its spacing. */
static WeberPoint find_grid_corner(const WeberAtlas *atlas, WeberGrid grid) {
  WeberPoint corner = {0, grid.rows * grid.down};
  if (atlas->n_positions > 0) {
    WeberRect taken = weber_atlas_footprint(atlas, 0);
    for (guint p = 1; p < atlas->n_positions; p++)
      taken = weber_rect_union(taken, weber_atlas_footprint(atlas, p));
    corner = (WeberPoint){taken.x, taken.y - grid.down};
  } else if (atlas->geographic || weber_site_get_plan(atlas->site, NULL, NULL, NULL, NULL)) {
    WeberPoint middle = weber_rect_centre(atlas->bounds);
    corner = (WeberPoint){middle.x - grid.columns * grid.across / 2,
                          middle.y + grid.rows * grid.down / 2};
  }
  return (WeberPoint){round(2 * corner.x / grid.across) * grid.across / 2,
                      round(2 * corner.y / grid.down) * grid.down / 2};
}

void weber_edit_add_grid(WeberDocument *document, const WeberAtlas *atlas, WeberGrid grid) {
  WeberSite *site = weber_copy_as_drawn(weber_document_get_site(document), atlas);
  WeberPoint corner = find_grid_corner(atlas, grid);
  g_autoptr(GArray) added = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  for (guint row = 0; row < grid.rows; row++) {
    for (guint column = 0; column < grid.columns; column++) {
      WeberItem item = {WEBER_KIND_POSITION, weber_add_named(site, WEBER_KIND_POSITION)};
      WeberPoint middle = {corner.x + (column + 0.5) * grid.across,
                           corner.y - (row + 0.5) * grid.down};
      weber_set_footprint(
          site, atlas, item.index,
          weber_rect_around(middle, GRID_COVER * grid.across, GRID_COVER * grid.down));
      weber_site_set_number(site, item.kind, item.index, WEBER_FIELD_CAPACITY, grid.capacity);
      g_array_append_val(added, item);
    }
  }
  weber_document_commit(document, _("Add Grid of Positions"), site);
  weber_document_set_selection(document, (const WeberItem *)added->data, added->len);
  remind_of_distances(document);
}

void weber_edit_set_plan(WeberDocument *document, const WeberAtlas *atlas, GBytes *image,
                         double aspect) {
  WeberSite *site = weber_copy_as_drawn(weber_document_get_site(document), atlas);
  WeberRect rect = atlas->bounds;
  if (weber_atlas_plan(atlas, &rect) || atlas->n_spots == 0) {
    rect.height = rect.width / aspect;
  } else {
    double width = 1.2 * MAX(atlas->bounds.width, atlas->bounds.height * aspect);
    rect = weber_rect_around(weber_rect_centre(atlas->bounds), width, width / aspect);
  }
  WeberPoint near = weber_atlas_unproject(atlas, weber_rect_corner(rect, 0));
  WeberPoint far = weber_atlas_unproject(atlas, weber_rect_corner(rect, 3));
  weber_site_set_plan(site, image, near.x, near.y, rect.width, far.y - near.y);
  weber_document_commit(document, _("Set Floor Plan"), site);
}

void weber_edit_remove_plan(WeberDocument *document) {
  WeberSite *site = weber_site_copy(weber_document_get_site(document));
  weber_site_set_plan(site, NULL, 0, 0, 0, 0);
  weber_document_commit(document, _("Remove Floor Plan"), site);
}

static void scale_spot(WeberSite *site, WeberItem item, WeberPoint fixed, double factor) {
  WeberPoint point = weber_point_between(fixed, coordinates_of(site, item), factor);
  set_number(site, item, WEBER_FIELD_X, point.x);
  set_number(site, item, WEBER_FIELD_Y, point.y);
  for (WeberField field = WEBER_FIELD_WIDTH;
       item.kind == WEBER_KIND_POSITION && field <= WEBER_FIELD_HEIGHT; field++)
    set_number(site, item, field,
               factor * weber_site_get_number(site, item.kind, item.index, field));
}

void weber_edit_scale_plan(WeberDocument *document, WeberPoint fixed, double factor,
                           gboolean with_spots) {
  WeberRect rect;
  GBytes *image = weber_site_get_plan(weber_document_get_site(document), &rect.x, &rect.y,
                                      &rect.width, &rect.height);
  if (!image || !isnormal(factor * rect.width) || !isnormal(factor * rect.height))
    return;
  WeberSite *site = weber_site_copy(weber_document_get_site(document));
  WeberPoint corner = weber_point_between(fixed, weber_rect_corner(rect, 0), factor);
  weber_site_set_plan(site, image, corner.x, corner.y, factor * rect.width, factor * rect.height);
  for (gsize k = 0; with_spots && k < G_N_ELEMENTS(spot_kinds); k++)
    for (guint index = 0; index < weber_site_count(site, spot_kinds[k]); index++)
      scale_spot(site, (WeberItem){spot_kinds[k], index}, fixed, factor);
  weber_document_commit(document, _("Scale Floor Plan"), site);
}
