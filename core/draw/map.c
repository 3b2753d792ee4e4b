#include "draw/map-private.h"

#include "draw/floor-plan.h"

#include <glib/gi18n-lib.h>
#include <string.h>
#include <weber/evaluation.h>

/* Positions times roads: about what routing the flows takes. */
#define MOST_LIVE_ROUTING 5000

struct WeberMap {
  WeberLettering *lettering;
  WeberAtlas *atlas;
  WeberGeometry *geometry; /* NULL if the site has none, and then so is the evaluation */
  WeberEvaluation *evaluation;
  GBytes *image;
  WeberFloorPlan *plan; /* NULL if the image cannot be read */
  guint *placement;
  guint *other;
  double other_heaviest; /* of the flows under `other` */
  GArray *flows;
  WeberAtlas *routed; /* if not NULL, the older atlas that the geometry and flows belong to */
};

WeberMap *weber_map_new(WeberLettering *lettering) {
  WeberMap *map = g_new0(WeberMap, 1);
  map->lettering = lettering;
  return map;
}

static void forget_placement(WeberMap *map) {
  g_clear_pointer(&map->evaluation, weber_evaluation_unref);
  g_clear_pointer(&map->flows, g_array_unref);
  g_clear_pointer(&map->routed, weber_atlas_unref);
  g_clear_pointer(&map->placement, g_free);
}

static void set_image(WeberMap *map, GBytes *image) {
  if (image == map->image || (image && map->image && g_bytes_equal(image, map->image)))
    return;
  g_clear_pointer(&map->image, g_bytes_unref);
  g_clear_pointer(&map->plan, weber_floor_plan_free);
  if (image) {
    map->image = g_bytes_ref(image);
    map->plan = weber_floor_plan_new(image, NULL);
  }
}

void weber_map_free(WeberMap *map) {
  forget_placement(map);
  set_image(map, NULL);
  g_clear_pointer(&map->geometry, weber_geometry_unref);
  g_clear_pointer(&map->atlas, weber_atlas_unref);
  weber_lettering_free(map->lettering);
  g_free(map->other);
  g_free(map);
}

/* Two maps side by side must draw their flows on one scale. */
static void set_other(WeberMap *map, const guint *other, guint n_objects) {
  g_free(map->other);
  map->other = g_memdup2(other, n_objects * sizeof *other);
  map->other_heaviest = 0;
  if (!map->other)
    return;
  g_autofree guint *known = g_new(guint, n_objects);
  for (guint object = 0; object < n_objects; object++)
    known[object] = other[object] < map->atlas->n_positions ? other[object] : WEBER_NONE;
  g_autoptr(GArray) flows = weber_flows_new(map->atlas, map->geometry, known, NULL, NULL);
  if (flows->len > 0)
    map->other_heaviest = weber_flow_amount(&g_array_index(flows, WeberFlow, 0));
}

void weber_map_set_site(WeberMap *map, const WeberSite *site, const guint *placement,
                        const guint *other) {
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  gsize size = n_objects * sizeof(guint);
  g_autofree guint *shown =
      placement ? g_memdup2(placement, size) : weber_site_get_placement(site, WEBER_NONE, NULL);
  gboolean same_site = map->atlas && !map->routed && weber_site_equal(map->atlas->site, site);
  if (!same_site) {
    g_autoptr(WeberAtlas) previous = map->atlas;
    map->atlas = weber_atlas_new(site, previous);
    g_clear_pointer(&map->geometry, weber_geometry_unref);
    map->geometry = weber_geometry_new(site, NULL);
    set_image(map, weber_site_get_plan(site, NULL, NULL, NULL, NULL));
  }
  if (!same_site || !other || !map->other || memcmp(other, map->other, size) != 0)
    set_other(map, other, n_objects);
  if (same_site && (size == 0 || memcmp(shown, map->placement, size) == 0))
    return;
  forget_placement(map);
  map->placement = g_steal_pointer(&shown);
  map->flows = weber_flows_new(map->atlas, map->geometry, map->placement, NULL, NULL);
  if (map->geometry && n_objects > 0)
    map->evaluation = weber_evaluation_new(site, map->placement, n_objects, NULL);
}

static gboolean has_same_counts(const WeberSite *site, const WeberSite *other) {
  for (WeberKind kind = 0; kind <= WEBER_KIND_ROAD; kind++)
    if (weber_site_count(site, kind) != weber_site_count(other, kind))
      return FALSE;
  return TRUE;
}

void weber_map_drag_spots(WeberMap *map, const WeberSite *site, const guint *placement) {
  double routing =
      (double)weber_site_count(site, WEBER_KIND_POSITION) * weber_site_count(site, WEBER_KIND_ROAD);
  if (routing <= MOST_LIVE_ROUTING || !map->atlas || !has_same_counts(site, map->atlas->site)) {
    weber_map_set_site(map, site, placement, NULL);
    return;
  }
  g_autoptr(WeberAtlas) previous = map->atlas;
  map->atlas = weber_atlas_new(site, previous);
  if (!map->routed)
    map->routed = weber_atlas_ref(previous);
}

static void mark_faults(const WeberMap *map, WeberEasel *easel) {
  guint n_faults = map->evaluation ? weber_evaluation_count_faults(map->evaluation) : 0;
  for (guint fault = 0; fault < n_faults; fault++) {
    WeberItem item;
    weber_evaluation_get_fault(map->evaluation, fault, &item.kind, &item.index);
    /* Lying in the tray says enough about an object without a position. */
    if (item.kind == WEBER_KIND_OBJECT && map->placement[item.index] == WEBER_NONE)
      continue;
    easel->marks[item.kind][item.index] |= WEBER_MARK_FAULT;
    if (item.kind == WEBER_KIND_OBJECT || item.kind == WEBER_KIND_POSITION)
      continue;
    for (WeberRef ref = WEBER_REF_FROM; ref <= WEBER_REF_TO; ref++)
      easel->marks[weber_site_get_ref_kind(easel->site, item.kind, item.index, ref)]
                  [weber_site_get_ref(easel->site, item.kind, item.index, ref)] |= WEBER_MARK_FAULT;
  }
}

static void lift(const WeberMap *map, WeberScene *scene, guint object) {
  WeberLayout *layout = scene->easel.layout;
  scene->easel.marks[WEBER_KIND_OBJECT][object] |= WEBER_MARK_LIFTED | WEBER_MARK_SELECTED;
  layout->lifted = object;
  if (!map->geometry)
    return;
  layout->prices = weber_price_moves(layout->site, map->geometry, map->placement, object, TRUE);
  scene->plain_chips = TRUE;
  for (guint p = 0; p < scene->atlas->n_positions; p++)
    if (layout->prices[p].obstacle != WEBER_OBSTACLE_FORBIDDEN)
      scene->greatest_change = MAX(scene->greatest_change, fabs(layout->prices[p].change));
}

static WeberPlace *place_of(const WeberScene *scene, guint object) {
  return &scene->places[MIN(scene->placement[object], scene->atlas->n_positions)];
}

/* Shares `roster` out among the places. */
static void gather_objects(WeberScene *scene, guint *roster, guint n_objects) {
  const WeberSite *site = scene->easel.site;
  for (guint object = 0; object < n_objects; object++) {
    WeberPlace *place = place_of(scene, object);
    place->n_objects++;
    place->fill += weber_site_get_number(site, WEBER_KIND_OBJECT, object, WEBER_FIELD_SIZE);
  }
  for (guint p = 0, start = 0; p <= scene->atlas->n_positions && roster; p++) {
    scene->places[p].objects = roster + start;
    start += scene->places[p].n_objects;
    scene->places[p].n_objects = 0;
  }
  for (int marked = TRUE; marked >= FALSE; marked--) {
    for (guint object = 0; object < n_objects; object++) {
      WeberMark marks = scene->easel.marks[WEBER_KIND_OBJECT][object];
      WeberPlace *place = place_of(scene, object);
      if (((marks & (WEBER_MARK_FAULT | WEBER_MARK_CHANGED)) != 0) == marked)
        place->objects[place->n_objects++] = object;
    }
  }
}

/* Cards stand out beyond their points, while halls and plans end where the bounds do. */
static void fit(const WeberMap *map, WeberScene *scene, double top) {
  const WeberAtlas *atlas = map->atlas;
  gboolean bare_points = FALSE;
  for (guint p = 0; p < atlas->n_positions && !map->plan; p++)
    bare_points |= weber_atlas_footprint(atlas, p).width == 0;
  WeberRect area = scene->easel.area;
  double side = bare_points ? MIN(70, area.width / 10) : 12;
  double edge = bare_points ? MIN(48, area.height / 11) : 12;
  WeberRect frame = {area.x + side, area.y + top + edge, area.width - 2 * side,
                     area.height - top - 2 * edge - (WEBER_FOOT_HEIGHT - 12)};
  weber_viewport_fit(&scene->easel.layout->viewport, atlas->bounds, frame);
}

static void locate_places(WeberScene *scene) {
  const WeberAtlas *atlas = scene->atlas;
  for (guint spot = 0; spot < atlas->n_spots; spot++)
    scene->spots[spot] = weber_viewport_to_screen(scene->viewport, atlas->points[spot]);
  for (guint p = 0; p < atlas->n_positions; p++) {
    WeberPlace *place = &scene->places[p];
    double capacity =
        weber_site_get_number(atlas->site, WEBER_KIND_POSITION, p, WEBER_FIELD_CAPACITY);
    place->fill = isinf(capacity) ? NAN : place->fill > 0 ? place->fill / capacity : 0;
    place->marks = scene->easel.marks[WEBER_KIND_POSITION][p];
    place->point = scene->spots[p];
    place->footprint = weber_rect_round(
        weber_viewport_rect_to_screen(scene->viewport, weber_atlas_footprint(atlas, p)));
    for (guint i = 0; i < place->n_objects; i++)
      scene->easel.layout->anchors[place->objects[i]] = place->point;
  }
}

static gboolean touches_selection(WeberItem item, gconstpointer data) {
  const WeberScene *scene = data;
  guint8 *const *marks = scene->easel.marks;
  WeberMark found = marks[item.kind][item.index];
  for (WeberRef ref = WEBER_REF_FROM; ref <= WEBER_REF_TO; ref++) {
    WeberKind kind = weber_site_get_ref_kind(scene->easel.site, item.kind, item.index, ref);
    guint end = weber_site_get_ref(scene->easel.site, item.kind, item.index, ref);
    found |= marks[kind][end];
    if (kind == WEBER_KIND_OBJECT && scene->placement[end] != WEBER_NONE)
      found |= marks[WEBER_KIND_POSITION][scene->placement[end]];
  }
  return (found & WEBER_MARK_SELECTED) != 0;
}

static void paint_backdrop(const WeberMap *map, WeberScene *scene, gboolean grid) {
  WeberEasel *easel = &scene->easel;
  WeberRect rect;
  if (map->plan && weber_atlas_plan(map->atlas, &rect))
    weber_floor_plan_paint(map->plan, easel->cr,
                           weber_viewport_rect_to_screen(scene->viewport, rect), easel->area,
                           easel->palette);
  if (map->atlas->geographic)
    weber_scene_paint_graticule(scene);
  else if (grid && !map->atlas->derived)
    weber_scene_paint_grid(scene);
}

static void add_notes(const WeberMap *map, WeberScene *scene) {
  WeberEasel *easel = &scene->easel;
  if (map->image && !map->plan)
    weber_easel_note(easel, _("The floor plan cannot be read"), 0);
  if (map->atlas->derived)
    weber_easel_note(easel, _("Laid out from the distances"), 0);
}

static void paint_scene(const WeberMap *map, WeberScene *scene, const WeberView *view,
                        const WeberMapOptions *options) {
  g_autoptr(GArray) emphasised = NULL;
  g_autoptr(GArray) moved = map->routed ? g_array_copy(map->flows) : NULL;
  if (moved)
    weber_flows_follow(moved, map->routed, map->atlas);
  else if (options->lifted == WEBER_NONE && view->selection && view->selection->len > 0)
    emphasised =
        weber_flows_new(map->atlas, map->geometry, map->placement, touches_selection, scene);
  paint_backdrop(map, scene, options->grid);
  weber_scene_paint_roads(scene);
  weber_scene_paint_scale(scene);
  WeberFlowChoice choice =
      weber_scene_choose_flows(scene, moved ? moved : map->flows, map->other_heaviest);
  add_notes(map, scene);
  weber_scene_arrange(scene);
  weber_scene_paint_flows(scene, &choice, emphasised, FALSE);
  weber_scene_paint_footprints(scene);
  weber_scene_paint_flows(scene, &choice, emphasised, TRUE);
  weber_scene_paint_clients(scene);
  weber_scene_paint_places(scene);
  weber_scene_paint_junctions(scene, options->junctions);
  weber_scene_paint_rules(scene);
  weber_scene_paint_tray(scene);
  if (map->atlas->geographic)
    weber_scene_label_graticule(scene);
  g_array_unref(choice.flows);
}

WeberLayout *weber_map_draw(WeberMap *map, cairo_t *cr, const WeberView *view,
                            const WeberMapOptions *options) {
  static const WeberMapOptions plain = {.lifted = WEBER_NONE};
  g_return_val_if_fail(map->atlas, NULL);
  options = options ? options : &plain;
  const WeberSite *site = map->atlas->site;
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  g_autofree WeberPlace *places = g_new0(WeberPlace, map->atlas->n_positions + 1);
  g_autofree WeberPoint *spots = g_new(WeberPoint, map->atlas->n_spots);
  g_autofree guint *roster = g_new(guint, n_objects);
  WeberScene scene = {.atlas = map->atlas,
                      .placement = map->placement,
                      .places = places,
                      .spots = spots,
                      .plain_chips = map->other != NULL};
  weber_easel_begin(&scene.easel, cr, map->lettering, site, view, map->atlas->bounds);
  scene.easel.layout->atlas = weber_atlas_ref(map->atlas);
  scene.easel.layout->placement = g_memdup2(map->placement, n_objects * sizeof(guint));
  if (map->evaluation)
    scene.easel.layout->evaluation = weber_evaluation_ref(map->evaluation);
  scene.viewport = &scene.easel.layout->viewport;

  mark_faults(map, &scene.easel);
  for (guint object = 0; map->other && object < n_objects; object++)
    if (map->other[object] != map->placement[object])
      scene.easel.marks[WEBER_KIND_OBJECT][object] |= WEBER_MARK_CHANGED;
  if (options->lifted < n_objects)
    lift(map, &scene, options->lifted);
  gather_objects(&scene, roster, n_objects);
  double top = weber_scene_arrange_tray(&scene);
  if (view->fit)
    fit(map, &scene, top);
  locate_places(&scene);
  paint_scene(map, &scene, view, options);
  return weber_easel_finish(&scene.easel);
}
