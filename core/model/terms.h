/* What the compiler and the evaluation must agree on: the meaning of distances, rules and
 * capacities. */
#pragma once

#include "model/site-private.h"

#include <math.h>
#include <weber/geometry.h>

/* Sets `geometry`, to NULL if nothing in the site depends on distance: positions then need no
 * coordinates. */
gboolean geometry_new_if_needed(const WeberSite *site, WeberGeometry **geometry, GError **error);

/* Writes the m×m distances between the positions. */
void geometry_fill_distances(WeberGeometry *geometry, double *distances);

/* A weight needs a way; without one even a negative weight forbids. */
static inline double weighted(double weight, double distance) {
  return weight == 0 ? 0 : isinf(distance) ? INFINITY : weight * distance;
}

/* What an object pays for standing on `position` when it stands on `today` now. */
static inline double moving_cost(WeberGeometry *geometry, const Item *object, guint today,
                                 guint position) {
  if (today == WEBER_NONE || today == position)
    return 0;
  const double rate = object->number[SLOT_MOVE_RATE];
  const double distance =
      rate == 0 ? 0 : weber_geometry_distance(geometry, today, WEBER_KIND_POSITION, position);
  return object->number[SLOT_MOVE_PRICE] + weighted(rate, distance);
}

/* Whether a rule holds on two positions. A gap of 0.3 is met by points at 0.1 and 0.4, whichever
 * way their difference rounds. */
static inline gboolean rule_holds(WeberGeometry *geometry, const Item *rule, guint a, guint b) {
  if (rule->choice == WEBER_RULE_TOGETHER || rule->choice == WEBER_RULE_APART)
    return (a == b) == (rule->choice == WEBER_RULE_TOGETHER);
  const double there = weber_geometry_distance(geometry, a, WEBER_KIND_POSITION, b);
  const double back = weber_geometry_distance(geometry, b, WEBER_KIND_POSITION, a);
  const double limit = rule->number[SLOT_DISTANCE];
  if (rule->choice == WEBER_RULE_AT_LEAST)
    return MIN(there, back) >= limit * (1 - 1e-12);
  return MAX(there, back) <= limit * (1 + 1e-12);
}

static inline gboolean sizes_are_whole(const WeberSite *site) {
  for (guint i = 0; i < site_count(site, WEBER_KIND_OBJECT); i++) {
    const double size = site_item(site, WEBER_KIND_OBJECT, i)->number[SLOT_SIZE];
    if (size != floor(size))
      return FALSE;
  }
  return TRUE;
}

/* The most load that a position takes. Sizes 0.1 and 0.2 fit a capacity of 0.3, in whatever order
 * a solver has added and subtracted them. */
static inline double usable_capacity(const Item *position, gboolean whole_sizes) {
  const double capacity = position->number[SLOT_CAPACITY];
  return whole_sizes ? floor(capacity) : capacity * (1 + 1e-10);
}
