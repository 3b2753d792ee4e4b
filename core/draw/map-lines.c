/* Roads, flows, clients and rules. */
#include "draw/map-private.h"

#include "base/numbers.h"

#include <glib/gi18n-lib.h>

#define ROAD_WIDTH 5.0
#define WIDEST_FLOW 11.0
#define BEND 0.1
#define MOST_ROAD_FLOWS 4000
#define MOST_EMPHASISED 150
#define MOST_RULES 300

/* Straight flows are chosen until they would cross the picture about this many times. */
#define MOST_CROSSINGS 44.0

/* The share of the picture that flows may ink. */
#define INK 0.06

/* Between halls closer than this there is no room to show a flow. */
#define LEAST_GAP 16.0

static gboolean is_in_sight(const WeberScene *scene, WeberPoint a, WeberPoint b) {
  return weber_rect_overlaps(weber_rect_grow(weber_rect_spanning(a, b), 20), scene->easel.area);
}

static void note_flows(WeberScene *scene, const WeberFlowChoice *choice, guint n_in_sight) {
  WeberEasel *easel = &scene->easel;
  g_autofree char *key = g_strdup_printf(
      /* Translators: stands after a line as wide as a flow of this weight. */
      _("flow of %s"), weber_readable_text(choice->heaviest).text);
  WeberPoint sample = weber_easel_note(easel, key, 28);
  if (!isnan(sample.x)) {
    weber_fill_rounded(easel->cr, weber_rect_around(sample, 20, choice->widest), 1,
                       easel->palette->flow);
  }
  if (choice->flows->len == n_in_sight)
    return;
  g_autofree char *text = g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "heaviest %u of %u flow", "heaviest %u of %u flows", n_in_sight),
      choice->flows->len, n_in_sight);
  weber_easel_note(easel, text, 0);
}

WeberFlowChoice weber_scene_choose_flows(WeberScene *scene, const GArray *flows, double heaviest) {
  WeberFlowChoice choice = {.flows = g_array_new(FALSE, FALSE, sizeof(WeberFlow))};
  if (flows->len == 0)
    return choice;
  choice.heaviest = MAX(heaviest, weber_flow_amount(&g_array_index(flows, WeberFlow, 0)));
  WeberRect content = weber_viewport_rect_to_screen(scene->viewport, scene->atlas->bounds);
  double side = sqrt(MIN(content.width, scene->easel.area.width) *
                     MIN(content.height, scene->easel.area.height));
  double length_left = MOST_CROSSINGS * side;
  double ink = 0;
  guint n_in_sight = 0;
  for (guint i = 0; i < flows->len; i++) {
    const WeberFlow *flow = &g_array_index(flows, WeberFlow, i);
    WeberPoint from = weber_viewport_to_screen(scene->viewport, flow->ends[0]);
    WeberPoint to = weber_viewport_to_screen(scene->viewport, flow->ends[1]);
    if (!is_in_sight(scene, from, to))
      continue;
    n_in_sight++;
    if (flow->on_road ? choice.flows->len >= MOST_ROAD_FLOWS : length_left < 0)
      continue;
    double length = CLAMP(weber_point_distance(from, to), side / 12, side);
    length_left -= flow->on_road ? 0 : length;
    ink += length * weber_flow_amount(flow) / choice.heaviest;
    g_array_append_vals(choice.flows, flow, 1);
  }
  choice.widest = CLAMP(INK * side * side / MAX(ink, 1), 2, CLAMP(side / 45, 2, WIDEST_FLOW));
  note_flows(scene, &choice, n_in_sight);
  return choice;
}

/* Returns what stands at one end of a flow, and so hides that part of it. */
static WeberRect cover_of(const WeberScene *scene, guint spot, WeberPoint point) {
  if (spot == WEBER_NONE)
    return weber_rect_around(point, 0, 0);
  if (spot >= scene->atlas->n_positions)
    return weber_rect_around(point, WEBER_CLIENT_SIZE, WEBER_CLIENT_SIZE);
  const WeberPlace *place = &scene->places[spot];
  if (place->form == WEBER_FORM_HALL)
    return place->footprint;
  return weber_rect_contains(place->rect, point)
             ? place->rect
             : weber_rect_around(point, 2 * scene->dot_radius, 2 * scene->dot_radius);
}

static gboolean is_hall(const WeberScene *scene, guint spot) {
  return spot < scene->atlas->n_positions && scene->places[spot].form == WEBER_FORM_HALL;
}

typedef struct {
  WeberPoint ends[2];
  WeberPoint bend; /* the control point of a parabola */
  gboolean above;
} Course;

static Course plot_course(const WeberScene *scene, const WeberFlow *flow) {
  WeberPoint a = weber_viewport_to_screen(scene->viewport, flow->ends[0]);
  WeberPoint b = weber_viewport_to_screen(scene->viewport, flow->ends[1]);
  WeberRect covers[2] = {cover_of(scene, flow->spots[0], a), cover_of(scene, flow->spots[1], b)};
  Course course = {.ends = {weber_rect_exit(covers[0], a, b), weber_rect_exit(covers[1], b, a)}};
  double gap = weber_point_distance(a, b) - weber_point_distance(a, course.ends[0]) -
               weber_point_distance(b, course.ends[1]);
  course.above =
      gap < LEAST_GAP && is_hall(scene, flow->spots[0]) && is_hall(scene, flow->spots[1]);
  if (course.above) {
    course.ends[0] = weber_rect_exit(weber_rect_grow(covers[0], -LEAST_GAP / 2), a, b);
    course.ends[1] = weber_rect_exit(weber_rect_grow(covers[1], -LEAST_GAP / 2), b, a);
  }
  course.bend = weber_point_between(course.ends[0], course.ends[1], 0.5);
  if (!flow->on_road && gap > 3 * LEAST_GAP) {
    /* The bend parts flows that would lie on one line, as they do on a grid. */
    course.bend.x += BEND * (course.ends[1].y - course.ends[0].y);
    course.bend.y -= BEND * (course.ends[1].x - course.ends[0].x);
    course.ends[0] = weber_rect_exit(covers[0], a, course.bend);
    course.ends[1] = weber_rect_exit(covers[1], b, course.bend);
  }
  return course;
}

static void paint_chevron(WeberScene *scene, WeberPoint from, WeberPoint to, double width) {
  double length = weber_point_distance(from, to);
  if (width < 4 || length < 2.2 * width)
    return;
  WeberPoint tip = weber_point_between(from, to, 0.5 + 0.35 * width / length);
  weber_paint_arrowhead(scene->easel.cr, from, tip, 0.72 * width,
                        weber_colour_fade(scene->easel.palette->background, 0.85));
}

static void paint_flow(WeberScene *scene, const WeberFlow *flow, Course course, double width,
                       WeberColour colour, gboolean heads) {
  cairo_t *cr = scene->easel.cr;
  guint goal = flow->towards[1] > flow->towards[0];
  gboolean directed = flow->towards[goal] >= 0.7 * weber_flow_amount(flow);
  double head = 5 + 1.1 * width;
  double reach = weber_point_distance(course.ends[goal], course.bend);
  if (heads && directed && !flow->on_road && reach > head / 2) {
    weber_paint_arrowhead(cr, course.bend, course.ends[goal], head, colour);
    course.ends[goal] = weber_point_between(course.ends[goal], course.bend, (head - 1) / reach);
    if (reach < head)
      course.bend = weber_point_between(course.ends[0], course.ends[1], 0.5);
  }
  gboolean repels = flow->repelling > weber_flow_amount(flow) / 2;
  cairo_set_line_cap(cr, flow->on_road && !repels ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
  weber_set_dashes(cr, repels ? width : 0);
  weber_paint_curve(cr, course.ends[0], course.bend, course.ends[1], colour, width);
  if (directed && flow->on_road)
    paint_chevron(scene, course.ends[1 - goal], course.ends[goal], width);
}

/* The lightest go first, so that the heaviest lie on top. */
static void paint_layer(WeberScene *scene, const WeberFlowChoice *choice, const GArray *flows,
                        guint n_flows, const WeberColour *accent, double strength, gboolean above) {
  const WeberPalette *palette = scene->easel.palette;
  for (guint i = n_flows; i-- > 0;) {
    const WeberFlow *flow = &g_array_index(flows, WeberFlow, i);
    Course course = plot_course(scene, flow);
    if (course.above != above || !is_in_sight(scene, course.ends[0], course.ends[1]))
      continue;
    double share = weber_flow_amount(flow) / choice->heaviest;
    gboolean to_client = !flow->on_road && flow->spots[1] >= scene->atlas->n_positions;
    WeberColour colour = accent ? *accent : to_client ? palette->client : palette->flow;
    double depth = flow->on_road || accent ? 1 : 0.45 + 0.55 * sqrt(share);
    paint_flow(scene, flow, course, MAX(share * choice->widest, accent || flow->on_road ? 1.5 : 1),
               weber_colour_mix(palette->background, colour, strength * depth), i < 60);
  }
}

void weber_scene_paint_flows(WeberScene *scene, const WeberFlowChoice *choice,
                             const GArray *emphasised, gboolean above) {
  guint n_emphasised = emphasised ? emphasised->len : 0;
  if (n_emphasised > 0 && !g_array_index(emphasised, WeberFlow, 0).on_road)
    n_emphasised = MIN(n_emphasised, MOST_EMPHASISED);
  gboolean muted = n_emphasised > 0 || scene->easel.layout->lifted != WEBER_NONE;
  double strength = muted ? 0.35 : choice->flows->len > 60 ? 0.7 : 1;
  cairo_save(scene->easel.cr);
  cairo_set_tolerance(scene->easel.cr, 0.25);
  paint_layer(scene, choice, choice->flows, choice->flows->len, NULL, strength, above);
  paint_layer(scene, choice, emphasised, n_emphasised, &scene->easel.palette->accent, 1, above);
  cairo_restore(scene->easel.cr);
}

void weber_scene_paint_roads(WeberScene *scene) {
  WeberEasel *easel = &scene->easel;
  guint n_roads = weber_site_count(easel->site, WEBER_KIND_ROAD);
  /* Roads are thin while distances do not follow them. */
  double width = weber_site_get_metric(easel->site) == WEBER_METRIC_NETWORK ? ROAD_WIDTH : 1.5;
  for (WeberItem road = {WEBER_KIND_ROAD, 0}; road.index < n_roads; road.index++) {
    WeberPoint from = scene->spots[weber_atlas_road_end(scene->atlas, road.index, WEBER_REF_FROM)];
    WeberPoint to = scene->spots[weber_atlas_road_end(scene->atlas, road.index, WEBER_REF_TO)];
    if (!is_in_sight(scene, from, to))
      continue;
    double length = weber_point_distance(from, to);
    if (easel->marks[WEBER_KIND_ROAD][road.index] & WEBER_MARK_SELECTED)
      weber_paint_line(easel->cr, from, to, weber_colour_fade(easel->palette->accent, 0.6),
                       WIDEST_FLOW + 5);
    weber_paint_line(easel->cr, from, to, easel->palette->road, CLAMP(length / 4, 1, width));
    if (weber_site_get_one_way(easel->site, road.index) && length > 24)
      weber_paint_arrowhead(easel->cr, from, weber_point_between(from, to, 0.5 + 6 / length), 12,
                            easel->palette->outline);
    weber_layout_add_track(easel->layout, road, from, to);
  }
}

void weber_scene_paint_junctions(WeberScene *scene, gboolean all) {
  WeberEasel *easel = &scene->easel;
  const WeberAtlas *atlas = scene->atlas;
  for (guint spot = atlas->n_positions + atlas->n_clients; spot < atlas->n_spots; spot++) {
    WeberItem item = weber_atlas_item(atlas, spot);
    WeberMark marks = easel->marks[item.kind][item.index];
    if (!weber_rect_contains(easel->area, scene->spots[spot]))
      continue;
    weber_layout_add_target(easel->layout, item, weber_rect_around(scene->spots[spot], 8, 8));
    if (!all && !marks)
      continue;
    WeberColour colour = weber_mark_colour(easel->palette, marks, easel->palette->dim_text);
    weber_path_marker(easel->cr, WEBER_MARKER_CIRCLE, scene->spots[spot], marks ? 5 : 3.5);
    weber_fill_and_stroke(easel->cr, easel->palette->surface, colour, marks ? 3 : 1.5);
  }
}

void weber_scene_paint_clients(WeberScene *scene) {
  WeberEasel *easel = &scene->easel;
  double radius = scene->atlas->n_clients > 300 ? 2.5 : 4.5;
  for (WeberItem client = {WEBER_KIND_CLIENT, 0}; client.index < scene->atlas->n_clients;
       client.index++) {
    WeberPoint point = scene->spots[weber_atlas_spot(scene->atlas, client)];
    WeberMark marks = easel->marks[client.kind][client.index];
    if (!is_in_sight(scene, point, point))
      continue;
    weber_path_marker(easel->cr, WEBER_MARKER_DIAMOND, point, marks ? 6 : radius);
    weber_fill_and_stroke(easel->cr,
                          weber_mark_colour(easel->palette, marks, easel->palette->client),
                          easel->palette->background, 1);
    weber_layout_add_target(easel->layout, client,
                            weber_rect_around(point, WEBER_CLIENT_SIZE, WEBER_CLIENT_SIZE));
  }
}

static void paint_rule(WeberScene *scene, WeberItem item, WeberMark marks) {
  WeberEasel *easel = &scene->easel;
  WeberItem ends[2];
  WeberRect rects[2];
  for (guint end = 0; end < 2; end++) {
    ends[end] =
        (WeberItem){WEBER_KIND_OBJECT, weber_site_get_ref(easel->site, item.kind, item.index,
                                                          end ? WEBER_REF_TO : WEBER_REF_FROM)};
    if (!weber_layout_locate(easel->layout, ends[end], &rects[end]))
      return;
  }
  if (scene->placement[ends[0].index] == scene->placement[ends[1].index])
    return;
  WeberPoint a = weber_rect_centre(rects[0]);
  WeberPoint b = weber_rect_centre(rects[1]);
  WeberPoint from = weber_rect_exit(rects[0], a, b);
  WeberPoint to = weber_rect_exit(rects[1], b, a);
  weber_set_dashes(easel->cr, 2);
  weber_paint_line(easel->cr, from, to,
                   marks & WEBER_MARK_FAULT ? easel->palette->bad : easel->palette->accent, 2);
  weber_set_dashes(easel->cr, 0);
  weber_layout_add_track(easel->layout, item, from, to);
}

/* Rules show when they are broken or selected, and so does a link that forbids its ends' places. */
void weber_scene_paint_rules(WeberScene *scene) {
  static const WeberKind kinds[] = {WEBER_KIND_RULE, WEBER_KIND_LINK};
  guint left = MOST_RULES;
  for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
    guint count = weber_site_count(scene->easel.site, kinds[k]);
    WeberMark wanted = WEBER_MARK_FAULT | (kinds[k] == WEBER_KIND_RULE ? WEBER_MARK_SELECTED : 0);
    for (WeberItem item = {kinds[k], 0}; item.index < count && left > 0; item.index++) {
      if (scene->easel.marks[item.kind][item.index] & wanted) {
        paint_rule(scene, item, scene->easel.marks[item.kind][item.index]);
        left--;
      }
    }
  }
}
