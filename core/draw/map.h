/* The map of a site, drawn again and again as it is edited, moved and zoomed. */
#pragma once

#include "draw/layout.h"
#include "draw/lettering.h"

/* Keeps whatever one picture can hand on to the next. It belongs to one thread at a time. */
typedef struct WeberMap WeberMap;

typedef struct {
  guint lifted;       /* an object whose moves are priced on every position, or WEBER_NONE */
  gboolean grid;      /* whether to show the grid that edits snap to */
  gboolean junctions; /* whether to show every junction, not just the selected ones */
} WeberMapOptions;

/* Takes `lettering` over. */
WeberMap *weber_map_new(WeberLettering *lettering);
void weber_map_free(WeberMap *map);

/* Sets what is shown, which is quick if it is the same as before. A NULL `placement` means the
 * objects' placed positions. Objects that `other`, if not NULL, places elsewhere are marked. */
void weber_map_set_site(WeberMap *map, const WeberSite *site, const guint *placement,
                        const guint *other);

/* The same for a site in which spots are being dragged. Where finding all routes again would take
 * longer than a frame, the flows keep their roads until the next weber_map_set_site(). */
void weber_map_drag_spots(WeberMap *map, const WeberSite *site, const guint *placement);

/* Draws the site that was set. `options` may be NULL. */
WeberLayout *weber_map_draw(WeberMap *map, cairo_t *cr, const WeberView *view,
                            const WeberMapOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberMap, weber_map_free)
