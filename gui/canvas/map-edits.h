/* The edits that only a map offers. Points lie on the plane of `atlas` unless stated. No widgets.
 */
#pragma once

#include "document/document.h"
#include "draw/atlas.h"

/* Returns a copy of `site` that can take a point without the others jumping: points that `atlas`
 * worked out from the distances become coordinates, which leaves the distances as they are. */
WeberSite *weber_copy_as_drawn(const WeberSite *site, const WeberAtlas *atlas);

/* Returns where a spot that `atlas` knows lies in `site`, or else where it is drawn. */
WeberPoint weber_get_spot(const WeberSite *site, const WeberAtlas *atlas, WeberItem item);
void weber_set_spot(WeberSite *site, const WeberAtlas *atlas, WeberItem item, WeberPoint point);
void weber_set_footprint(WeberSite *site, const WeberAtlas *atlas, guint position, WeberRect rect);

/* The rest are one step of the history each. */

/* Adds a position or a client in the middle of `rect`. A position takes its size too. */
void weber_edit_add_spot(WeberDocument *document, const WeberAtlas *atlas, WeberKind kind,
                         WeberRect rect);

/* A spot; or a road, to be forked at `point`; or no item, for a new junction at `point`. */
typedef struct {
  WeberItem item;
  WeberPoint point;
} WeberRoadEnd;

/* Returns the spot at which the new road ends. */
WeberItem weber_edit_draw_road(WeberDocument *document, const WeberAtlas *atlas, WeberRoadEnd from,
                               WeberRoadEnd to);

typedef struct {
  guint columns, rows;
  double across, down; /* from one middle to the next */
  double capacity;
} WeberGrid;

/* Adds and selects positions in rows: below those that there are, or else on the floor plan. */
void weber_edit_add_grid(WeberDocument *document, const WeberAtlas *atlas, WeberGrid grid);

/* Lays an image whose width is `aspect` times its height over the old plan, or else under all that
 * there is. */
void weber_edit_set_plan(WeberDocument *document, const WeberAtlas *atlas, GBytes *image,
                         double aspect);
void weber_edit_remove_plan(WeberDocument *document);

/* Enlarges the floor plan by `factor` around `fixed`, in the site's coordinates. `with_spots` keeps
 * positions, clients and junctions where they are on the plan. */
void weber_edit_scale_plan(WeberDocument *document, WeberPoint fixed, double factor,
                           gboolean with_spots);
