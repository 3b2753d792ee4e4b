#include "draw/rect.h"

WeberRect weber_rect_intersect(WeberRect a, WeberRect b) {
  double x = MAX(a.x, b.x);
  double y = MAX(a.y, b.y);
  return (WeberRect){x, y, MIN(a.x + a.width, b.x + b.width) - x,
                     MIN(a.y + a.height, b.y + b.height) - y};
}

WeberRect weber_rect_union(WeberRect a, WeberRect b) {
  WeberPoint least = {MIN(a.x, b.x), MIN(a.y, b.y)};
  WeberPoint most = {MAX(a.x + a.width, b.x + b.width), MAX(a.y + a.height, b.y + b.height)};
  return weber_rect_spanning(least, most);
}

WeberRect weber_rect_of_points(const WeberPoint *points, guint n_points) {
  if (n_points == 0)
    return (WeberRect){0};
  WeberPoint least = points[0];
  WeberPoint most = points[0];
  for (guint i = 1; i < n_points; i++) {
    least = (WeberPoint){MIN(least.x, points[i].x), MIN(least.y, points[i].y)};
    most = (WeberPoint){MAX(most.x, points[i].x), MAX(most.y, points[i].y)};
  }
  return weber_rect_spanning(least, most);
}

WeberRect weber_rect_round(WeberRect rect) {
  double x = floor(rect.x + 0.5);
  double y = floor(rect.y + 0.5);
  return (WeberRect){x, y, floor(rect.x + rect.width + 0.5) - x,
                     floor(rect.y + rect.height + 0.5) - y};
}

static double share_to_edge(double from, double to, double low, double high) {
  if (to > high && to > from)
    return (high - from) / (to - from);
  if (to < low && to < from)
    return (low - from) / (to - from);
  return 1;
}

WeberPoint weber_rect_exit(WeberRect rect, WeberPoint inside, WeberPoint towards) {
  double across = share_to_edge(inside.x, towards.x, rect.x, rect.x + rect.width);
  double down = share_to_edge(inside.y, towards.y, rect.y, rect.y + rect.height);
  return weber_point_between(inside, towards, MAX(0, MIN(across, down)));
}

double weber_segment_distance(WeberPoint a, WeberPoint b, WeberPoint point) {
  double dx = b.x - a.x;
  double dy = b.y - a.y;
  double square = dx * dx + dy * dy;
  double share = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
  return weber_point_distance(point, weber_point_between(a, b, CLAMP(share, 0, 1)));
}
