/* Which part of a plane is shown where. On the plane y grows upwards, on the screen downwards. */
#pragma once

#include "draw/rect.h"

typedef struct {
  WeberRect area;    /* on the screen */
  WeberPoint centre; /* the point of the plane in the middle of the area */
  double scale;      /* screen units for each unit of the plane */
} WeberViewport;

WeberPoint weber_viewport_to_screen(const WeberViewport *viewport, WeberPoint point);
WeberRect weber_viewport_rect_to_screen(const WeberViewport *viewport, WeberRect rect);
WeberPoint weber_viewport_to_plane(const WeberViewport *viewport, WeberPoint point);

/* Shows `bounds`, which must have a size, as large as fits `frame` on the screen. */
void weber_viewport_fit(WeberViewport *viewport, WeberRect bounds, WeberRect frame);

/* Moves the picture by that much on the screen. */
void weber_viewport_pan(WeberViewport *viewport, double dx, double dy);

/* Enlarges the picture by `factor` around a point of the screen, but only as far as is of use for
 * content within `bounds`. */
void weber_viewport_zoom(WeberViewport *viewport, double factor, WeberPoint around,
                         WeberRect bounds);

/* Returns a round length of the plane that suits a grid at this scale. */
double weber_viewport_grid_step(const WeberViewport *viewport);

gboolean weber_viewport_equal(const WeberViewport *viewport, const WeberViewport *other);
