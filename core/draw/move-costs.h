/* What it would cost to move one object, in the terms of its site. */
#pragma once

#include <weber/geometry.h>

/* In rising order of severity. */
typedef enum {
  WEBER_OBSTACLE_NONE,
  WEBER_OBSTACLE_CAPACITY,
  WEBER_OBSTACLE_RULE,
  WEBER_OBSTACLE_FORBIDDEN, /* a placement cost, a link or a way */
} WeberObstacle;

typedef struct {
  double change; /* of the total of a WeberEvaluation */
  WeberObstacle obstacle;
  guint partner; /* the object that goes the other way to make room, or WEBER_NONE */
} WeberMovePrice;

/* Returns the price of taking `object` to each position, which the caller frees. The object's own
 * pin is no obstacle. With `swap`, it changes places with an object that has a position to itself
 * and leaves no room there. `placement` may hold WEBER_NONE.
 *
 * Takes O(site + positions × the object's links) distances from `geometry`. */
WeberMovePrice *weber_price_moves(const WeberSite *site, WeberGeometry *geometry,
                                  const guint *placement, guint object, gboolean swap);

/* Returns a word or two for a label, or NULL for no obstacle. */
const char *weber_obstacle_describe(WeberObstacle obstacle);

/* Returns a change of cost with its sign and no needless decimals, such as "+310". */
char *weber_change_text(double change);
