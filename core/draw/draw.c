#include "draw/draw.h"

#include "draw/arrangement.h"
#include "draw/graph.h"
#include "draw/map.h"

void weber_draw_map(cairo_t *cr, WeberRect area, const WeberSite *site, const guint *placement,
                    const guint *other, const WeberPalette *palette) {
  g_autoptr(WeberMap) map = weber_map_new(weber_lettering_new());
  WeberView view = {.viewport.area = area, .fit = TRUE, .palette = palette};
  weber_map_set_site(map, site, placement, other);
  weber_layout_free(weber_map_draw(map, cr, &view, NULL));
}

double weber_draw_map_aspect(const WeberSite *site) {
  g_autoptr(WeberAtlas) atlas = weber_atlas_new(site, NULL);
  return atlas->bounds.width / atlas->bounds.height;
}

void weber_draw_graph(cairo_t *cr, WeberRect area, const WeberSite *site, const guint *placement,
                      const WeberPalette *palette) {
  g_autoptr(WeberLettering) lettering = weber_lettering_new();
  g_autofree WeberPoint *points = weber_arrange_graph(site);
  weber_arrangement_stretch(points, weber_site_count(site, WEBER_KIND_OBJECT), area);
  g_autofree guint *placed = placement ? NULL : weber_site_get_placement(site, WEBER_NONE, NULL);
  WeberGraphPicture picture = {site, placement ? placement : placed, points, NULL};
  WeberView view = {.viewport.area = area, .fit = TRUE, .palette = palette};
  weber_layout_free(weber_graph_picture_draw(&picture, cr, lettering, &view));
}
