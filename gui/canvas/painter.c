#include "canvas/painter.h"

#include "draw/arrangement.h"
#include "draw/graph.h"

struct WeberPainter {
  char *family;
  WeberMap *map;

  WeberLettering *lettering;
  WeberSite *arranged; /* the site that `points` were found for */
  WeberPoint *points;
  WeberRect shape; /* the area that they are stretched for */
};

WeberOrder *weber_order_new(void) {
  WeberOrder *order = g_new(WeberOrder, 1);
  *order = (WeberOrder){.view = {.fit = TRUE, .palette = weber_palette(FALSE)},
                        .density = 1,
                        .options.lifted = WEBER_NONE};
  return order;
}

void weber_order_free(WeberOrder *order) {
  g_clear_pointer(&order->site, weber_site_free);
  g_clear_pointer(&order->view.selection, g_array_unref);
  g_clear_pointer(&order->subgraph, g_array_unref);
  g_free(order->placement);
  g_free(order->other);
  g_free(order->points);
  g_free(order);
}

WeberPainter *weber_painter_new(const char *family) {
  WeberPainter *painter = g_new0(WeberPainter, 1);
  painter->family = g_strdup(family);
  return painter;
}

void weber_painter_free(WeberPainter *painter) {
  g_clear_pointer(&painter->map, weber_map_free);
  g_clear_pointer(&painter->lettering, weber_lettering_free);
  g_clear_pointer(&painter->arranged, weber_site_free);
  g_free(painter->points);
  g_free(painter->family);
  g_free(painter);
}

static WeberLayout *paint_map(WeberPainter *painter, const WeberOrder *order, cairo_t *cr) {
  if (!painter->map)
    painter->map = weber_map_new(weber_lettering_new_for_screen(painter->family));
  if (order->dragging_spots)
    weber_map_drag_spots(painter->map, order->site, order->placement);
  else
    weber_map_set_site(painter->map, order->site, order->placement, order->other);
  return weber_map_draw(painter->map, cr, &order->view, &order->options);
}

static gint64 pair_key(guint first, guint second) {
  return (gint64)MIN(first, second) * G_MAXINT + MAX(first, second);
}

static gint64 link_key(const WeberSite *site, guint link) {
  return pair_key(weber_site_get_ref(site, WEBER_KIND_LINK, link, WEBER_REF_FROM),
                  weber_site_get_ref(site, WEBER_KIND_LINK, link, WEBER_REF_TO));
}

static gboolean has_same_graph(const WeberSite *site, const WeberSite *other) {
  guint n_links = weber_site_count(site, WEBER_KIND_LINK);
  if (!other || weber_site_count(other, WEBER_KIND_LINK) != n_links ||
      weber_site_count(other, WEBER_KIND_OBJECT) != weber_site_count(site, WEBER_KIND_OBJECT))
    return FALSE;
  for (guint link = 0; link < n_links; link++)
    if (link_key(site, link) != link_key(other, link))
      return FALSE;
  return TRUE;
}

static WeberPoint *arrange(WeberPainter *painter, const WeberOrder *order) {
  if (!has_same_graph(order->site, painter->arranged)) {
    g_clear_pointer(&painter->arranged, weber_site_free);
    g_free(painter->points);
    painter->arranged = weber_site_copy(order->site);
    painter->points = weber_arrange_graph(order->site);
  }
  if (order->view.fit)
    painter->shape = order->view.viewport.area;
  guint n_objects = weber_site_count(order->site, WEBER_KIND_OBJECT);
  WeberPoint *points = g_memdup2(painter->points, n_objects * sizeof *points);
  weber_arrangement_stretch(points, n_objects, painter->shape);
  return points;
}

/* Says for each link whether it lies on one of the edges. */
static guint8 *mark_subgraph(const WeberSite *site, const GArray *ends) {
  g_autofree gint64 *keys = g_new(gint64, ends->len / 2);
  g_autoptr(GHashTable) edges = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (guint i = 0; i < ends->len; i += 2) {
    keys[i / 2] = pair_key(g_array_index(ends, guint, i), g_array_index(ends, guint, i + 1));
    g_hash_table_add(edges, &keys[i / 2]);
  }
  guint n_links = weber_site_count(site, WEBER_KIND_LINK);
  guint8 *marks = g_new(guint8, n_links);
  for (guint link = 0; link < n_links; link++)
    marks[link] = (guint8)g_hash_table_contains(edges, &(gint64){link_key(site, link)});
  return marks;
}

static WeberLayout *paint_graph(WeberPainter *painter, const WeberOrder *order, cairo_t *cr) {
  if (!painter->lettering)
    painter->lettering = weber_lettering_new_for_screen(painter->family);
  g_autofree WeberPoint *arranged = order->points ? NULL : arrange(painter, order);
  g_autofree guint *placed = weber_site_get_placement(order->site, WEBER_NONE, NULL);
  g_autofree guint8 *subgraph =
      order->subgraph ? mark_subgraph(order->site, order->subgraph) : NULL;
  WeberGraphPicture picture = {order->site, order->placement ? order->placement : placed,
                               order->points ? order->points : arranged, subgraph};
  return weber_graph_picture_draw(&picture, cr, painter->lettering, &order->view);
}

WeberLayout *weber_painter_paint(WeberPainter *painter, const WeberOrder *order,
                                 cairo_surface_t **surface) {
  WeberRect area = order->view.viewport.area;
  *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)area.width * order->density,
                                        (int)area.height * order->density);
  cairo_surface_set_device_scale(*surface, order->density, order->density);
  cairo_t *cr = cairo_create(*surface);
  WeberLayout *layout = (order->graph ? paint_graph : paint_map)(painter, order, cr);
  cairo_destroy(cr);
  cairo_surface_flush(*surface);
  return layout;
}
