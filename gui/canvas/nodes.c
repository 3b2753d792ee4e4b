#include "canvas/nodes.h"

#define MOST_NEWCOMERS 10

/* Points that turn by this angle never fall on one another. */
#define GOLDEN_ANGLE 2.39996

void weber_nodes_clear(WeberNodes *nodes) {
  g_clear_pointer(&nodes->site, weber_site_free);
  g_clear_pointer(&nodes->points, g_free);
}

void weber_nodes_keep(WeberNodes *nodes, const WeberLayout *layout) {
  if (nodes->site)
    return;
  guint n_objects = weber_site_count(layout->site, WEBER_KIND_OBJECT);
  nodes->site = weber_site_copy(layout->site);
  nodes->points = g_new(WeberPoint, n_objects);
  for (guint object = 0; object < n_objects; object++)
    nodes->points[object] = weber_viewport_to_plane(&layout->viewport, layout->anchors[object]);
}

static WeberPoint find_room(const WeberSite *site, const WeberPoint *points, guint object,
                            WeberRect box) {
  WeberPoint near = {box.x + box.width / 2, box.y - 1};
  for (guint link = 0; link < weber_site_count(site, WEBER_KIND_LINK); link++) {
    guint from = weber_site_get_ref(site, WEBER_KIND_LINK, link, WEBER_REF_FROM);
    guint to = weber_site_get_ref(site, WEBER_KIND_LINK, link, WEBER_REF_TO);
    guint other = from == object ? to : from;
    if ((from == object || to == object) && !isnan(points[other].x))
      near = points[other];
  }
  return (WeberPoint){near.x + 0.7 * cos(object * GOLDEN_ANGLE),
                      near.y + 0.7 * sin(object * GOLDEN_ANGLE)};
}

void weber_nodes_follow(WeberNodes *nodes, const WeberSite *site) {
  if (!nodes->site)
    return;
  guint n_before = weber_site_count(nodes->site, WEBER_KIND_OBJECT);
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  WeberRect box = weber_rect_of_points(nodes->points, n_before);
  g_autofree WeberPoint *points = g_new(WeberPoint, n_objects);
  guint n_new = 0;
  for (guint object = 0; object < n_objects; object++) {
    const char *id = weber_site_get_id(site, WEBER_KIND_OBJECT, object);
    /* Renaming may change an id, but not the count. */
    guint old =
        n_objects == n_before ? object : weber_site_find(nodes->site, WEBER_KIND_OBJECT, id);
    points[object] = old == WEBER_NONE ? (WeberPoint){NAN, NAN} : nodes->points[old];
    n_new += old == WEBER_NONE;
  }
  weber_nodes_clear(nodes);
  if (n_new > MOST_NEWCOMERS)
    return;
  for (guint object = 0; object < n_objects; object++)
    if (isnan(points[object].x))
      points[object] = find_room(site, points, object, box);
  *nodes = (WeberNodes){weber_site_copy(site), g_steal_pointer(&points)};
}
