#include "draw/viewport.h"

#include "draw/axis.h"

/* cairo's fixed-point coordinates end at about twice this. */
#define FARTHEST 4e6

#define LEAST_CONTENT_SIZE 24.0
#define GREATEST_CONTENT_SIZE 1e6
#define LEAST_GRID_SPACING 12.0

WeberPoint weber_viewport_to_screen(const WeberViewport *viewport, WeberPoint point) {
  WeberPoint middle = weber_rect_centre(viewport->area);
  double dx = (point.x - viewport->centre.x) * viewport->scale;
  double dy = (point.y - viewport->centre.y) * viewport->scale;
  return (WeberPoint){middle.x + CLAMP(dx, -FARTHEST, FARTHEST),
                      middle.y - CLAMP(dy, -FARTHEST, FARTHEST)};
}

WeberRect weber_viewport_rect_to_screen(const WeberViewport *viewport, WeberRect rect) {
  WeberPoint far = {rect.x + rect.width, rect.y + rect.height};
  return weber_rect_spanning(weber_viewport_to_screen(viewport, (WeberPoint){rect.x, rect.y}),
                             weber_viewport_to_screen(viewport, far));
}

WeberPoint weber_viewport_to_plane(const WeberViewport *viewport, WeberPoint point) {
  WeberPoint middle = weber_rect_centre(viewport->area);
  return (WeberPoint){viewport->centre.x + (point.x - middle.x) / viewport->scale,
                      viewport->centre.y - (point.y - middle.y) / viewport->scale};
}

void weber_viewport_fit(WeberViewport *viewport, WeberRect bounds, WeberRect frame) {
  viewport->scale = MIN(MAX(frame.width, 1) / bounds.width, MAX(frame.height, 1) / bounds.height);
  viewport->centre = weber_rect_centre(bounds);
  WeberPoint wanted = weber_rect_centre(frame);
  WeberPoint middle = weber_rect_centre(viewport->area);
  weber_viewport_pan(viewport, wanted.x - middle.x, wanted.y - middle.y);
}

void weber_viewport_pan(WeberViewport *viewport, double dx, double dy) {
  viewport->centre.x -= dx / viewport->scale;
  viewport->centre.y += dy / viewport->scale;
}

void weber_viewport_zoom(WeberViewport *viewport, double factor, WeberPoint around,
                         WeberRect bounds) {
  double size = MAX(bounds.width, bounds.height) * viewport->scale;
  factor = CLAMP(factor, MIN(1, LEAST_CONTENT_SIZE / size), MAX(1, GREATEST_CONTENT_SIZE / size));
  WeberPoint fixed = weber_viewport_to_plane(viewport, around);
  viewport->scale *= factor;
  viewport->centre = weber_point_between(fixed, viewport->centre, 1 / factor);
}

double weber_viewport_grid_step(const WeberViewport *viewport) {
  return weber_round_step(LEAST_GRID_SPACING / viewport->scale);
}

gboolean weber_viewport_equal(const WeberViewport *viewport, const WeberViewport *other) {
  return viewport->scale == other->scale && viewport->centre.x == other->centre.x &&
         viewport->centre.y == other->centre.y && weber_rect_equal(viewport->area, other->area);
}
