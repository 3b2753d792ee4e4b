/* The links and demands of a placement, added up along the lines of a map. */
#pragma once

#include "draw/atlas.h"

#include <weber/geometry.h>

/* All that goes between two spots, or along one stretch of road. */
typedef struct {
  WeberPoint ends[2]; /* on the plane */
  guint spots[2];     /* those at the ends, or WEBER_NONE on the way */
  double towards[2];  /* how much goes towards each end; not negative */
  double repelling;   /* how much of it comes from negative weights */
  gboolean on_road;
} WeberFlow;

static inline double weber_flow_amount(const WeberFlow *flow) {
  return flow->towards[0] + flow->towards[1];
}

/* Says whether a link or a demand counts. */
typedef gboolean (*WeberFlowFilter)(WeberItem item, gconstpointer data);

/* Returns an array of WeberFlow, the heaviest first. Flows follow the roads where `geometry`
 * has a route. `geometry` and `filter` may be NULL. */
GArray *weber_flows_new(const WeberAtlas *atlas, WeberGeometry *geometry, const guint *placement,
                        WeberFlowFilter filter, gconstpointer data);

/* Moves the ends of flows along with the spots that they lie on. The atlases have the same spots.
 */
void weber_flows_follow(GArray *flows, const WeberAtlas *before, const WeberAtlas *after);
