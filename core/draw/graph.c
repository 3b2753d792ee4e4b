#include "draw/graph.h"

#include "draw/easel.h"

#include <glib/gi18n-lib.h>

#define TALL_NODE 34.0
#define WIDEST_LINK 6.0
#define MOST_HEADS 250
#define MOST_EMPHASISED 1500
#define MOST_CROSSINGS 110.0

/* One link may take this much of the screen, so that a small graph is not blown up. */
#define GREATEST_FIT 130.0

typedef struct {
  WeberRect rect;
  const WeberLabel *name;     /* NULL for a dot */
  const WeberLabel *position; /* may be NULL */
  guint claim;
} Node;

typedef struct {
  guint index;
  double weight;
} Ranked;

typedef struct {
  WeberEasel easel;
  const WeberGraphPicture *picture;
  guint n_objects;
  Node *nodes;
  double heaviest, widest;
} Drawing;

static WeberRect find_bounds(const WeberGraphPicture *picture, guint n_objects) {
  WeberRect box = weber_rect_of_points(picture->points, n_objects);
  return weber_rect_around(weber_rect_centre(box), MAX(box.width, 1), MAX(box.height, 1));
}

static void fit(Drawing *drawing) {
  WeberLayout *layout = drawing->easel.layout;
  WeberRect area = drawing->easel.area;
  WeberPoint middle = weber_rect_centre(area);
  double width = area.width - 2 * MIN(drawing->n_objects > 300 ? 20 : 72, area.width / 8);
  double height = area.height - 2 * MIN(28, area.height / 8) - WEBER_FOOT_HEIGHT / 2;
  middle.y -= WEBER_FOOT_HEIGHT / 4;
  weber_viewport_fit(&layout->viewport, layout->bounds,
                     weber_rect_around(middle, MIN(width, layout->bounds.width * GREATEST_FIT),
                                       MIN(height, layout->bounds.height * GREATEST_FIT)));
}

static gboolean grow(Drawing *drawing, guint object, double width, double height) {
  static const WeberPoint shifts[] = {{0, 0}, {0.3, 0}, {-0.3, 0}, {0, 0.35}, {0, -0.35}};
  WeberEasel *easel = &drawing->easel;
  Node *node = &drawing->nodes[object];
  WeberPoint point = easel->layout->anchors[object];
  for (guint i = 0; i < G_N_ELEMENTS(shifts); i++) {
    WeberPoint centre = {point.x + shifts[i].x * width, point.y + shifts[i].y * height};
    WeberRect rect = weber_rect_round(weber_rect_around(centre, width, height));
    if (weber_rect_encloses(easel->limits, rect) &&
        weber_room_is_free(easel->room, rect, 3, node->claim)) {
      weber_room_move(easel->room, node->claim, node->rect = rect);
      return TRUE;
    }
  }
  return FALSE;
}

static void grow_name(Drawing *drawing, guint object, double widest) {
  WeberItem item = {WEBER_KIND_OBJECT, object};
  const WeberLabel *name = weber_easel_name(&drawing->easel, item, WEBER_FACE_BODY, widest);
  double padding = weber_chip_padding(drawing->easel.marks[item.kind][object]);
  if (name != drawing->nodes[object].name &&
      grow(drawing, object, name->width + padding, WEBER_CHIP_HEIGHT))
    drawing->nodes[object].name = name;
}

/* The position's name says in words what the colour shows. */
static void grow_position(Drawing *drawing, guint object) {
  Node *node = &drawing->nodes[object];
  WeberItem item = {WEBER_KIND_POSITION, drawing->picture->placement[object]};
  if (!node->name || item.index == WEBER_NONE)
    return;
  const WeberLabel *label = weber_easel_name(&drawing->easel, item, WEBER_FACE_SMALL, 110);
  double padding = weber_chip_padding(drawing->easel.marks[WEBER_KIND_OBJECT][object]);
  if (grow(drawing, object, MAX(node->name->width, label->width) + padding + 2, TALL_NODE))
    node->position = label;
}

static void arrange_nodes(Drawing *drawing) {
  WeberEasel *easel = &drawing->easel;
  double size = CLAMP(easel->layout->viewport.scale * 0.42, 3, 11);
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint object = 0; object < drawing->n_objects; object++) {
    Node *node = &drawing->nodes[object];
    node->rect = weber_rect_around(easel->layout->anchors[object], size, size);
    if (weber_rect_overlaps(node->rect, weber_rect_grow(easel->area, 80))) {
      node->claim = weber_room_take(easel->room, node->rect);
      g_array_append_val(shown, object);
    }
  }
  const guint *objects = (const guint *)shown->data;
  double room = easel->area.width * easel->area.height / MAX(shown->len, 1);
  /* Among very many dots, the few names that happen to fit would only distract. */
  for (guint i = 0; i < shown->len && room > 1200; i++)
    grow_name(drawing, objects[i], 64);
  for (guint i = 0; i < shown->len && room > 1200; i++)
    grow_name(drawing, objects[i], WEBER_CHIP_WIDEST);
  for (guint i = 0; i < shown->len && room > 8000; i++)
    grow_position(drawing, objects[i]);
}

static void paint_node(Drawing *drawing, guint object) {
  WeberEasel *easel = &drawing->easel;
  const Node *node = &drawing->nodes[object];
  guint position = drawing->picture->placement[object];
  WeberMark marks = easel->marks[WEBER_KIND_OBJECT][object];
  WeberColour colour = position == WEBER_NONE ? easel->palette->outline
                                              : weber_palette_series(easel->palette, position);
  weber_layout_add_target(easel->layout, (WeberItem){WEBER_KIND_OBJECT, object}, node->rect);
  if (!node->name) {
    gboolean selected = marks & WEBER_MARK_SELECTED;
    weber_path_marker(easel->cr, position == WEBER_NONE ? 0 : position % WEBER_N_MARKERS,
                      weber_rect_centre(node->rect), node->rect.width * 0.42 + (selected ? 2 : 0));
    if (selected)
      weber_fill_and_stroke(easel->cr, colour, easel->palette->text, 2);
    else
      weber_fill(easel->cr, colour);
    return;
  }
  WeberColour ink;
  double x = weber_chip_paint(easel->cr, easel->palette, node->rect, marks, colour, &ink);
  weber_easel_caption(easel, node->name, x + (node->position ? 1 : 0),
                      node->rect.y + (node->position ? 2 : 1), ink);
  if (node->position)
    weber_easel_caption(easel, node->position, x + 1, node->rect.y + 2 + node->name->height,
                        marks & WEBER_MARK_SELECTED ? ink : easel->palette->dim_text);
}

static guint end_of(const Drawing *drawing, WeberItem item, WeberRef ref) {
  return weber_site_get_ref(drawing->easel.site, item.kind, item.index, ref);
}

/* Returns FALSE for a link that cannot be seen: a loop, or one out of sight. */
static gboolean find_ends(const Drawing *drawing, WeberItem item, WeberPoint *from,
                          WeberPoint *to) {
  WeberRect first = drawing->nodes[end_of(drawing, item, WEBER_REF_FROM)].rect;
  WeberRect second = drawing->nodes[end_of(drawing, item, WEBER_REF_TO)].rect;
  WeberPoint a = weber_rect_centre(first);
  WeberPoint b = weber_rect_centre(second);
  *from = weber_rect_exit(first, a, b);
  *to = weber_rect_exit(second, b, a);
  return weber_point_distance(a, b) > 0 &&
         weber_rect_overlaps(weber_rect_grow(weber_rect_spanning(a, b), 4), drawing->easel.area);
}

static double weight_of(const Drawing *drawing, guint link) {
  return weber_site_get_number(drawing->easel.site, WEBER_KIND_LINK, link, WEBER_FIELD_WEIGHT);
}

static void paint_link(Drawing *drawing, guint link, WeberColour colour, double least_width,
                       gboolean head) {
  cairo_t *cr = drawing->easel.cr;
  WeberItem item = {WEBER_KIND_LINK, link};
  WeberPoint from, to;
  if (!find_ends(drawing, item, &from, &to))
    return;
  weber_layout_add_track(drawing->easel.layout, item, from, to);
  double weight = weight_of(drawing, link);
  double width = drawing->heaviest > 0 ? fabs(weight) / drawing->heaviest * drawing->widest : 0;
  width = MAX(width, least_width);
  double length = weber_point_distance(from, to);
  double size = 6 + 1.2 * width;
  if (head && length > 1.3 * size) {
    weber_paint_arrowhead(cr, from, to, size, colour);
    to = weber_point_between(to, from, (size - 1) / length);
  }
  weber_set_dashes(cr, weight < 0 ? width : 0);
  weber_paint_line(cr, from, to, colour, width);
}

static int heaviest_first(gconstpointer first, gconstpointer second) {
  const Ranked *a = first;
  const Ranked *b = second;
  return (a->weight < b->weight) - (a->weight > b->weight);
}

/* Returns as many of the heaviest links in sight as can be told apart. */
static GArray *choose_links(Drawing *drawing) {
  WeberEasel *easel = &drawing->easel;
  GArray *links = g_array_new(FALSE, FALSE, sizeof(Ranked));
  guint n_links = weber_site_count(easel->site, WEBER_KIND_LINK);
  WeberPoint from, to;
  for (guint link = 0; link < n_links; link++) {
    Ranked ranked = {link, fabs(weight_of(drawing, link))};
    drawing->heaviest = MAX(drawing->heaviest, ranked.weight);
    if (find_ends(drawing, (WeberItem){WEBER_KIND_LINK, link}, &from, &to))
      g_array_append_val(links, ranked);
  }
  g_array_sort(links, heaviest_first);
  double side = sqrt(easel->area.width * easel->area.height);
  double crossings = 0;
  guint count = 0;
  for (; count < links->len && crossings < MOST_CROSSINGS; count++) {
    find_ends(drawing, (WeberItem){WEBER_KIND_LINK, g_array_index(links, Ranked, count).index},
              &from, &to);
    crossings += CLAMP(weber_point_distance(from, to) / side, 0.01, 1);
  }
  drawing->widest =
      CLAMP(MIN(70 / MAX(crossings, 1), easel->layout->viewport.scale / 10), 1, WIDEST_LINK);
  if (count < links->len) {
    g_autofree char *text = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "heaviest %u of %u link",
                                                        "heaviest %u of %u links", links->len),
                                            count, links->len);
    weber_easel_note(easel, text, 0);
  }
  return g_array_set_size(links, count);
}

static gboolean is_selected(const Drawing *drawing, WeberItem item) {
  guint8 *const *marks = drawing->easel.marks;
  return (marks[item.kind][item.index] |
          marks[WEBER_KIND_OBJECT][end_of(drawing, item, WEBER_REF_FROM)] |
          marks[WEBER_KIND_OBJECT][end_of(drawing, item, WEBER_REF_TO)]) &
         WEBER_MARK_SELECTED;
}

static void paint_links(Drawing *drawing, const GArray *chosen) {
  const WeberPalette *palette = drawing->easel.palette;
  const guint8 *subgraph = drawing->picture->subgraph;
  /* In a dense graph the heads would pile up, and widths are too fine to show the weights. */
  gboolean heads = chosen->len <= MIN(MOST_HEADS, 4 * drawing->n_objects);
  for (guint i = chosen->len; i-- > 0;) {
    Ranked link = g_array_index(chosen, Ranked, i);
    double share = drawing->heaviest > 0 ? link.weight / drawing->heaviest : 1;
    double strength = subgraph ? 0.25 : heads ? 0.8 : 0.18 + 0.37 * share * share;
    paint_link(drawing, link.index, weber_colour_mix(palette->background, palette->flow, strength),
               1, heads);
  }

  guint n_links = weber_site_count(drawing->easel.site, WEBER_KIND_LINK);
  for (guint link = 0, left = 4 * MOST_EMPHASISED; subgraph && link < n_links && left > 0; link++) {
    if (subgraph[link]) {
      paint_link(drawing, link, palette->text, MIN(2.5, drawing->widest + 0.3), heads);
      left--;
    }
  }
  for (guint link = 0, left = MOST_EMPHASISED; link < n_links && left > 0; link++) {
    if (is_selected(drawing, (WeberItem){WEBER_KIND_LINK, link})) {
      gboolean itself = drawing->easel.marks[WEBER_KIND_LINK][link] != 0;
      paint_link(drawing, link, palette->accent, itself ? 3.5 : 1.2, heads || itself);
      left--;
    }
  }
}

static void paint_rules(Drawing *drawing) {
  static const double dots[] = {0, 5};
  WeberEasel *easel = &drawing->easel;
  guint n_rules = weber_site_count(easel->site, WEBER_KIND_RULE);
  if (n_rules == 0)
    return;
  cairo_set_line_cap(easel->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_dash(easel->cr, dots, 2, 0);
  WeberPoint from, to;
  for (WeberItem rule = {WEBER_KIND_RULE, 0}; rule.index < MIN(n_rules, MOST_EMPHASISED);
       rule.index++) {
    if (!find_ends(drawing, rule, &from, &to))
      continue;
    weber_paint_line(easel->cr, from, to,
                     is_selected(drawing, rule) ? easel->palette->accent : easel->palette->warning,
                     2.2);
    weber_layout_add_track(easel->layout, rule, from, to);
  }
  WeberPoint key = weber_easel_note(easel, _("rule"), 28);
  if (!isnan(key.x))
    weber_paint_line(easel->cr, (WeberPoint){key.x - 10, key.y}, (WeberPoint){key.x + 10, key.y},
                     easel->palette->warning, 2.2);
}

WeberLayout *weber_graph_picture_draw(const WeberGraphPicture *picture, cairo_t *cr,
                                      WeberLettering *lettering, const WeberView *view) {
  guint n_objects = weber_site_count(picture->site, WEBER_KIND_OBJECT);
  g_autofree Node *nodes = g_new0(Node, n_objects);
  Drawing drawing = {.picture = picture, .n_objects = n_objects, .nodes = nodes};
  WeberEasel *easel = &drawing.easel;
  weber_easel_begin(easel, cr, lettering, picture->site, view, find_bounds(picture, n_objects));
  easel->layout->placement = g_memdup2(picture->placement, n_objects * sizeof(guint));
  if (view->fit)
    fit(&drawing);
  for (guint object = 0; object < n_objects; object++)
    easel->layout->anchors[object] =
        weber_viewport_to_screen(&easel->layout->viewport, picture->points[object]);
  arrange_nodes(&drawing);

  g_autoptr(GArray) links = choose_links(&drawing);
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  paint_links(&drawing, links);
  paint_rules(&drawing);
  cairo_restore(cr);
  for (guint object = 0; object < n_objects; object++)
    if (weber_rect_overlaps(nodes[object].rect, easel->area))
      paint_node(&drawing, object);
  return weber_easel_finish(easel);
}
