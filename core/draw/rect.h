/* Points and rectangles. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
  double x, y;
} WeberPoint;

typedef struct {
  double x, y, width, height;
} WeberRect;

static inline double weber_point_distance(WeberPoint a, WeberPoint b) {
  return hypot(a.x - b.x, a.y - b.y);
}

static inline WeberPoint weber_point_between(WeberPoint a, WeberPoint b, double share) {
  return (WeberPoint){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

static inline WeberPoint weber_rect_centre(WeberRect rect) {
  return (WeberPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

/* Corners count from 0 to 3, and `corner ^ 3` is the opposite one. */
static inline WeberPoint weber_rect_corner(WeberRect rect, guint corner) {
  return (WeberPoint){rect.x + (corner & 1 ? rect.width : 0),
                      rect.y + (corner & 2 ? rect.height : 0)};
}

static inline WeberRect weber_rect_around(WeberPoint centre, double width, double height) {
  return (WeberRect){centre.x - width / 2, centre.y - height / 2, width, height};
}

static inline WeberRect weber_rect_spanning(WeberPoint a, WeberPoint b) {
  return (WeberRect){MIN(a.x, b.x), MIN(a.y, b.y), fabs(a.x - b.x), fabs(a.y - b.y)};
}

static inline WeberRect weber_rect_grow(WeberRect rect, double margin) {
  return (WeberRect){rect.x - margin, rect.y - margin, rect.width + 2 * margin,
                     rect.height + 2 * margin};
}

static inline gboolean weber_rect_contains(WeberRect rect, WeberPoint point) {
  return point.x >= rect.x && point.x <= rect.x + rect.width && point.y >= rect.y &&
         point.y <= rect.y + rect.height;
}

static inline gboolean weber_rect_encloses(WeberRect outer, WeberRect inner) {
  return inner.x >= outer.x && inner.x + inner.width <= outer.x + outer.width &&
         inner.y >= outer.y && inner.y + inner.height <= outer.y + outer.height;
}

static inline gboolean weber_rect_equal(WeberRect a, WeberRect b) {
  return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline gboolean weber_rect_overlaps(WeberRect a, WeberRect b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* Returns the common part, which has no positive size if there is none. */
WeberRect weber_rect_intersect(WeberRect a, WeberRect b);
WeberRect weber_rect_union(WeberRect a, WeberRect b);

/* Returns the smallest rectangle that holds the points; an empty one at the origin for none. */
WeberRect weber_rect_of_points(const WeberPoint *points, guint n_points);

/* Returns the rectangle with its edges on whole units, so that they are drawn sharply. */
WeberRect weber_rect_round(WeberRect rect);

/* Returns where the line from `inside` to `towards` leaves the rectangle, or else `towards`. */
WeberPoint weber_rect_exit(WeberRect rect, WeberPoint inside, WeberPoint towards);

/* Returns how far `point` is from the line between `a` and `b`. */
double weber_segment_distance(WeberPoint a, WeberPoint b, WeberPoint point);
