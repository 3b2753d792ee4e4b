/* Seeded descent on a sum of blemishes. */
#include "draw/untangle.h"

#define MOST_POINTS 60
#define MOST_LINKS 120
#define ROUNDS 150
#define LONGEST_JUMP 1.6
#define POINT_CLEARANCE 0.75
#define LINK_CLEARANCE 0.36

typedef struct {
  WeberPoint *points;
  guint n_points;
  const guint *starts, *near;
} Tangle;

static double turn(WeberPoint a, WeberPoint b, WeberPoint c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static gboolean cross(WeberPoint a, WeberPoint b, WeberPoint c, WeberPoint d) {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

static double squared(double x, double y) { return x * x + y * y; }

/* From 1 where two things meet to 0 where they keep their clearance. */
static double closeness(WeberPoint a, WeberPoint b, double clearance) {
  double share = squared(a.x - b.x, a.y - b.y) / (clearance * clearance);
  return share < 1 ? 1 - sqrt(share) : 0;
}

static double grazing(WeberPoint point, WeberPoint from, WeberPoint to) {
  double along = ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) /
                 MAX(squared(to.x - from.x, to.y - from.y), 1e-9);
  return along > 0 && along < 1
             ? closeness(point, weber_point_between(from, to, along), LINK_CLEARANCE)
             : 0;
}

/* Returns the blemishes in which one point has a part. */
static double blame(const Tangle *tangle, guint point) {
  const WeberPoint *at = tangle->points;
  const guint *first = &tangle->near[tangle->starts[point]];
  const guint *last = &tangle->near[tangle->starts[point + 1]];
  double sum = 0;
  for (const guint *end = first; end < last; end++)
    sum += 0.5 * pow(weber_point_distance(at[point], at[*end]) - 1, 2);
  for (guint other = 0; other < tangle->n_points; other++) {
    if (other == point)
      continue;
    sum += 10 * closeness(at[point], at[other], POINT_CLEARANCE);
    for (const guint *end = first; end < last; end++)
      sum += *end == other ? 0 : 5 * grazing(at[other], at[point], at[*end]);
    for (guint e = tangle->starts[other]; e < tangle->starts[other + 1]; e++) {
      guint far = tangle->near[e];
      if (far < other || far == point)
        continue;
      sum += 5 * grazing(at[point], at[other], at[far]);
      for (const guint *end = first; end < last; end++)
        sum += *end != other && *end != far && cross(at[point], at[*end], at[other], at[far]);
    }
  }
  return sum;
}

void weber_untangle(WeberPoint *points, guint n_points, const guint *starts, const guint *near) {
  if (n_points < 4 || n_points > MOST_POINTS || starts[n_points] > 2 * MOST_LINKS)
    return;
  const Tangle tangle = {points, n_points, starts, near};
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (guint round = 0; round < ROUNDS; round++) {
    double reach = LONGEST_JUMP * (ROUNDS - round) / ROUNDS;
    for (guint point = 0; point < n_points; point++) {
      WeberPoint old = points[point];
      double before = blame(&tangle, point);
      points[point].x += g_rand_double_range(random, -reach, reach);
      points[point].y += g_rand_double_range(random, -reach, reach);
      /* A gain too small to see is not worth the symmetry that it breaks. */
      if (blame(&tangle, point) > before - 0.15)
        points[point] = old;
    }
  }
}
