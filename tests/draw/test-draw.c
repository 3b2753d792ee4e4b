#include "draw/arrangement.h"
#include "draw/draw.h"
#include "draw/floor-plan.h"
#include "draw/flows.h"
#include "draw/graph.h"
#include "draw/map.h"
#include "draw/shapes.h"
#include "sites.h"
#include "support.h"

#include <libxml/parser.h>
#include <string.h>

static WeberSite *load_example(const char *name) {
  g_autofree char *path =
      g_build_filename(g_getenv("WEBER_SOURCE_ROOT"), "data", "examples", name, NULL);
  g_autoptr(GError) error = NULL;
  WeberSite *site = weber_site_load(path, NULL, &error);
  g_assert_no_error(error);
  return site;
}

static GPtrArray *list_sites(void) {
  GPtrArray *sites = g_ptr_array_new_with_free_func((GDestroyNotify)weber_site_free);
  g_ptr_array_add(sites, load_example("factory.weber"));
  g_ptr_array_add(sites, load_example("supply-chain.weber"));
  g_ptr_array_add(sites, load_example("cluster.weber"));
  g_ptr_array_add(sites, weber_site_new());
  g_ptr_array_add(sites, sites_make(SITES_POINTS, 1, 1, 0));
  g_ptr_array_add(sites, weber_site_generate("tree", "objects=60 positions=9", 1, NULL));
  for (SitesStyle style = 0; style < SITES_N_STYLES; style++) {
    g_ptr_array_add(sites, sites_make(style, 90, 6, 100));
    g_ptr_array_add(sites, sites_make(style, 300, 200, 600));
  }
  return sites;
}

static cairo_t *new_context(int width, int height) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create(surface);
  cairo_surface_destroy(surface);
  return cr;
}

static guint check_labels(const WeberLayout *layout, gboolean fitted) {
  const WeberRect *texts = (const WeberRect *)layout->texts->data;
  for (guint i = 0; i < layout->texts->len; i++) {
    WeberRect text = weber_rect_grow(texts[i], -0.51);
    g_assert_true(!fitted || weber_rect_encloses(layout->viewport.area, text));
    for (guint j = 0; j < i; j++)
      g_assert_false(weber_rect_overlaps(text, weber_rect_grow(texts[j], -0.51)));
  }
  return layout->texts->len;
}

typedef WeberLayout *Draw(cairo_t *cr, const WeberView *view, guint round, gpointer data);

/* Fits the picture in areas of many shapes, and zooms in and out of each. */
static guint check_views(Draw *draw, gpointer data) {
  static const WeberRect areas[] = {{0, 0, 220, 160}, {0, 0, 500, 470}, {0, 0, 1100, 600}};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  cairo_t *cr = new_context(1100, 600);
  guint n_labels = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(areas); i++) {
    WeberView view = {.viewport.area = areas[i], .palette = weber_palette(i == 1)};
    for (guint round = 0; round < 8; round++) {
      view.fit = round < 2;
      g_autoptr(WeberLayout) layout = draw(cr, &view, round, data);
      n_labels += check_labels(layout, view.fit);
      view.viewport = layout->viewport;
      WeberPoint around = {g_rand_double(random) * areas[i].width,
                           g_rand_double(random) * areas[i].height};
      weber_viewport_zoom(&view.viewport, round == 1 ? 0.4 : 1.8, around, layout->bounds);
    }
  }
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  return n_labels;
}

static WeberLayout *draw_map(cairo_t *cr, const WeberView *view, guint round, gpointer map) {
  return weber_map_draw(map, cr, view, &(WeberMapOptions){.lifted = round % 2 ? 0 : WEBER_NONE});
}

static void labels_on_a_map_never_overlap(void) {
  g_autoptr(GPtrArray) sites = list_sites();
  g_autoptr(WeberMap) map = weber_map_new(weber_lettering_new());
  for (guint i = 0; i < sites->len; i++) {
    g_test_message("site %u", i);
    weber_map_set_site(map, sites->pdata[i], NULL, NULL);
    g_assert_cmpuint(check_views(draw_map, map), >=,
                     weber_site_count(sites->pdata[i], WEBER_KIND_POSITION));
  }
}

static WeberLayout *draw_graph(cairo_t *cr, const WeberView *view, guint round, gpointer picture) {
  WeberLettering *lettering = weber_lettering_new();
  WeberLayout *layout = weber_graph_picture_draw(picture, cr, lettering, view);
  weber_lettering_free(lettering);
  return layout;
}

static void labels_on_a_graph_never_overlap(void) {
  g_autoptr(GPtrArray) sites = list_sites();
  for (guint i = 0; i < sites->len; i++) {
    const WeberSite *site = sites->pdata[i];
    g_autofree guint *placement = weber_site_get_placement(site, WEBER_NONE, NULL);
    g_autofree WeberPoint *points = weber_arrange_graph(site);
    g_assert_cmpuint(check_views(draw_graph, &(WeberGraphPicture){site, placement, points, NULL}),
                     >=, MIN(weber_site_count(site, WEBER_KIND_OBJECT), 20));
  }
}

static void draw_site_map(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                          gconstpointer site) {
  weber_draw_map(cr, area, site, NULL, NULL, palette);
}

static void draw_site_graph(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                            gconstpointer site) {
  weber_draw_graph(cr, area, site, NULL, palette);
}

static GBytes *draw_named(const char *name, guint picture) {
  const WeberPalette *palette = weber_palette(FALSE);
  g_autoptr(WeberSite) site = sites_make(SITES_POINTS, 2, 2, 1);
  weber_site_set_name(site, WEBER_KIND_OBJECT, 0, name);
  weber_site_set_name(site, WEBER_KIND_POSITION, 0, name);
  weber_site_set_text(site, WEBER_TEXT_DISTANCE_UNIT, name);
  if (picture < 2)
    return weber_draw_image(WEBER_IMAGE_SVG, 600, 400, palette,
                            picture ? draw_site_graph : draw_site_map, site, NULL);
  g_autoptr(WeberChart) chart = weber_chart_new(name);
  weber_chart_set_axis(chart, WEBER_AXIS_X, name, FALSE);
  weber_chart_add_point(chart, weber_chart_add_series(chart, name, WEBER_SERIES_LINE, 0, FALSE), 1,
                        1);
  return weber_draw_chart_image(WEBER_IMAGE_SVG, 600, 400, palette, chart, NULL);
}

/* Returns how many glyphs an SVG file shows, once it is known to be well formed and free of `tag`.
 */
static guint count_glyphs(GBytes *svg, const char *tag) {
  gsize size = 0;
  const char *data = g_bytes_get_data(svg, &size);
  g_autofree char *text = g_strndup(data, size);
  xmlDoc *document = xmlReadMemory(text, (int)size, NULL, NULL, XML_PARSE_NONET);
  g_assert_nonnull(document);
  xmlFreeDoc(document);
  g_assert_null(strstr(text, tag));
  guint count = 0;
  for (const char *at = text; (at = strstr(at, "href=\"#glyph")); at++)
    count++;
  return count;
}

static void users_text_stays_text_in_svg(void) {
  static const char *const names[] = {"<b>x</b>", "&amp;]]>", "\"/><b>=1"};
  for (guint picture = 0; picture < 3; picture++) {
    g_autoptr(GBytes) plain = draw_named("iiiiiiii", picture);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
      g_autoptr(GBytes) svg = draw_named(names[i], picture);
      g_assert_cmpuint(count_glyphs(svg, "<b>"), ==, count_glyphs(plain, "<b>"));
      g_assert_cmpuint(count_glyphs(svg, "<b>"), >=, strlen(names[i]));
    }
  }
}

static void paint_shape(cairo_t *cr, guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  const WeberPalette *palette = weber_palette(FALSE);
  WeberPoint a = {g_rand_double_range(random, -10, 70), g_rand_double_range(random, -10, 70)};
  WeberPoint b = {g_rand_double_range(random, -10, 70), g_rand_double_range(random, -10, 70)};
  WeberPoint bend = {(a.x + b.x) / 2 + (b.y - a.y) / 10, (a.y + b.y) / 2 - (b.x - a.x) / 10};
  cairo_scale(cr, 1 + seed % 2, 1 + seed % 2);
  cairo_translate(cr, 3, -2);
  weber_begin_picture(cr, (WeberRect){2, 6, 50, 52});
  weber_set_colour(cr, palette->background);
  cairo_paint(cr);
  cairo_set_line_cap(cr, seed % 5 < 2 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  if (seed % 3 == 0)
    weber_paint_plate(cr, weber_rect_grow(weber_rect_spanning(a, b), 3), 3 + seed % 7,
                      weber_colour_fade(palette->good, 0.6), palette->bad, 1 + seed % 2);
  else
    weber_paint_curve(cr, a, bend, b, weber_colour_fade(palette->text, 0.8), 1 + seed % 7);
}

/* Shapes drawn on a recording go through cairo's own scan converter. */
static void shapes_in_an_image_look_as_cairo_draws_them(void) {
  enum { SIDE = 128 };
  for (guint seed = 0; seed < 300; seed++) {
    cairo_t *direct = new_context(SIDE, SIDE);
    cairo_t *replayed = new_context(SIDE, SIDE);
    cairo_surface_t *recording = cairo_recording_surface_create(
        CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, SIDE, SIDE});
    cairo_t *recorder = cairo_create(recording);
    paint_shape(direct, seed);
    paint_shape(recorder, seed);
    cairo_set_source_surface(replayed, recording, 0, 0);
    cairo_paint(replayed);
    const guchar *ours = cairo_image_surface_get_data(cairo_get_target(direct));
    const guchar *theirs = cairo_image_surface_get_data(cairo_get_target(replayed));
    /* Only the tips of a curve may differ much, and by less than half a pixel. */
    guint n_off = 0;
    for (guint i = 0; i < 4 * SIDE * SIDE; i++) {
      g_assert_cmpint(ABS(ours[i] - theirs[i]), <, 110);
      n_off += ABS(ours[i] - theirs[i]) > 56;
    }
    g_assert_cmpuint(n_off, <=, 12);
    cairo_surface_destroy(recording);
    cairo_destroy(recorder);
    cairo_destroy(replayed);
    cairo_destroy(direct);
  }
}

static double total_cost(const WeberSite *site, const guint *placement, guint *n_faults) {
  g_autoptr(WeberEvaluation) evaluation =
      weber_evaluation_new(site, placement, weber_site_count(site, WEBER_KIND_OBJECT), NULL);
  *n_faults = weber_evaluation_count_faults(evaluation);
  return weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL);
}

static void check_prices(const char *example) {
  g_autoptr(WeberSite) site = load_example(example);
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  gsize n_objects = 0;
  guint n_faults = 0;
  g_autofree guint *placement = weber_site_get_placement(site, WEBER_NONE, &n_objects);
  double before = total_cost(site, placement, &n_faults);
  g_assert_cmpuint(n_faults, ==, 0);
  for (guint object = 0; object < n_objects; object++) {
    g_autofree WeberMovePrice *prices = weber_price_moves(site, geometry, placement, object, TRUE);
    gboolean pinned =
        weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN) != WEBER_NONE;
    for (guint p = 0; p < weber_site_count(site, WEBER_KIND_POSITION) && !pinned; p++) {
      g_autofree guint *moved = g_memdup2(placement, n_objects * sizeof *placement);
      if (prices[p].partner != WEBER_NONE)
        moved[prices[p].partner] = placement[object];
      moved[object] = p;
      double after = total_cost(site, moved, &n_faults);
      g_assert_cmpint(n_faults > 0, ==, prices[p].obstacle != WEBER_OBSTACLE_NONE);
      g_assert_cmpfloat_with_epsilon(before + prices[p].change, after, 1e-9 * before);
    }
  }
}

static void the_price_of_a_move_is_the_change_of_the_total(void) {
  check_prices("factory.weber");
  check_prices("supply-chain.weber");
  check_prices("cluster.weber");
}

static void flows_are_bundled_and_follow_the_roads(void) {
  g_autoptr(WeberSite) site = sites_make(SITES_HALLS, 4, 6, 0);
  const guint placement[] = {0, 0, 2, 1};
  weber_site_add_link(site, 0, 2, 3);
  weber_site_add_link(site, 2, 1, 4);
  weber_site_add_link(site, 3, 2, 1);
  weber_site_add_link(site, 0, 1, 50);
  g_autoptr(WeberAtlas) atlas = weber_atlas_new(site, NULL);
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  g_autoptr(GArray) flows = weber_flows_new(atlas, geometry, placement, NULL, NULL);
  g_assert_cmpuint(flows->len, ==, 2);
  for (guint i = 0; i < 2; i++) {
    const WeberFlow *flow = &g_array_index(flows, WeberFlow, i);
    g_assert_cmpfloat(weber_flow_amount(flow), ==, 8 - i);
    g_assert_cmpfloat(flow->ends[0].x, ==, atlas->points[1 - i].x);
    g_assert_cmpfloat(flow->ends[1].x, ==, atlas->points[2 - i].x);
  }
}

static void a_distance_matrix_is_laid_out_true_to_scale(void) {
  g_autoptr(WeberSite) site = sites_make(SITES_MATRIX, 2, 40, 1);
  g_autoptr(WeberAtlas) atlas = weber_atlas_new(site, NULL);
  g_assert_true(atlas->derived);
  double total = 0;
  double error = 0;
  for (guint from = 0; from < 40; from++) {
    const double *row = weber_site_get_values(site, WEBER_KIND_POSITION, from, NULL);
    for (guint to = 0; to < from; to++) {
      total += row[to];
      error += fabs(weber_point_distance(atlas->points[from], atlas->points[to]) - row[to]);
    }
  }
  /* Positions that nearly meet are set apart. */
  g_assert_cmpfloat(error, <, 0.05 * total);
}

static void a_floor_plan_is_an_image_or_is_refused(void) {
  g_autoptr(WeberSite) site = weber_site_new();
  for (WeberImageFormat format = WEBER_IMAGE_PNG; format <= WEBER_IMAGE_SVG; format++) {
    g_autoptr(GBytes) image =
        weber_draw_image(format, 300, 100, weber_palette(FALSE), draw_site_map, site, NULL);
    g_autoptr(WeberFloorPlan) plan = weber_floor_plan_new(image, NULL);
    g_assert_cmpfloat_with_epsilon(weber_floor_plan_get_aspect(plan), 3, 0.01);
    g_autoptr(GBytes) stub = g_bytes_new_from_bytes(image, 0, 30);
    g_autoptr(GError) error = NULL;
    g_assert_null(weber_floor_plan_new(stub, &error));
    g_assert_nonnull(error);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/draw", labels_on_a_map_never_overlap);
  SUPPORT_ADD("/draw", labels_on_a_graph_never_overlap);
  SUPPORT_ADD("/draw", users_text_stays_text_in_svg);
  SUPPORT_ADD("/draw", shapes_in_an_image_look_as_cairo_draws_them);
  SUPPORT_ADD("/draw", the_price_of_a_move_is_the_change_of_the_total);
  SUPPORT_ADD("/draw", flows_are_bundled_and_follow_the_roads);
  SUPPORT_ADD("/draw", a_distance_matrix_is_laid_out_true_to_scale);
  SUPPORT_ADD("/draw", a_floor_plan_is_an_image_or_is_refused);
  return g_test_run();
}
