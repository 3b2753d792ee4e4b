/* Where a site's positions, clients and junctions lie on the plane of its map. */
#pragma once

#include "draw/item.h"
#include "draw/rect.h"

static inline gboolean weber_kind_is_spot(WeberKind kind) {
  return kind == WEBER_KIND_POSITION || kind == WEBER_KIND_CLIENT || kind == WEBER_KIND_JUNCTION;
}

/* Immutable. Positions, clients and junctions are numbered through, in that order, as spots. */
typedef struct {
  WeberSite *site;
  guint n_positions, n_clients, n_spots;
  WeberPoint *points;
  WeberRect bounds;    /* of all that is drawn; never without a size */
  gboolean geographic; /* the plane is Mercator's, in degrees of longitude */
  gboolean wrapped;    /* the site lies across the date line, so the west counts from 180 to 360 */
  gboolean derived;    /* the points were worked out from the distances */
} WeberAtlas;

/* `previous` may be NULL; it saves working the points out again from the same distances. */
WeberAtlas *weber_atlas_new(const WeberSite *site, const WeberAtlas *previous);
WeberAtlas *weber_atlas_ref(WeberAtlas *atlas);
void weber_atlas_unref(WeberAtlas *atlas);

guint weber_atlas_spot(const WeberAtlas *atlas, WeberItem item);
WeberItem weber_atlas_item(const WeberAtlas *atlas, guint spot);

/* Returns the spot at the end `ref` of a road. */
guint weber_atlas_road_end(const WeberAtlas *atlas, guint road, WeberRef ref);

/* From the site's coordinates to the plane, and back. */
WeberPoint weber_atlas_project(const WeberAtlas *atlas, WeberPoint coordinates);
WeberPoint weber_atlas_unproject(const WeberAtlas *atlas, WeberPoint point);

/* Returns the ground that a position covers, which has no size unless the site gives it one. */
WeberRect weber_atlas_footprint(const WeberAtlas *atlas, guint position);

/* Returns the floor plan, or NULL, and where it lies. */
GBytes *weber_atlas_plan(const WeberAtlas *atlas, WeberRect *rect);

/* Returns the site's distance for one unit of the plane at `point`. */
double weber_atlas_unit_length(const WeberAtlas *atlas, WeberPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberAtlas, weber_atlas_unref)
