/* Plates and lines written straight into an image. A map is thousands of them, and cairo's general
 * scan converter takes ten times as long over each.
 *
 * Each function returns FALSE without drawing where only cairo will do: on a vector surface, under
 * a rotation, or with dashes. The clip must be a rectangle. */
#pragma once

#include "draw/palette.h"
#include "draw/rect.h"

#include <cairo.h>

/* The outline lies inside `rect`. */
gboolean weber_raster_plate(cairo_t *cr, WeberRect rect, double radius, WeberColour fill,
                            WeberColour outline, double width);

/* A parabola with the control point `bend`, and the context's line caps. */
gboolean weber_raster_curve(cairo_t *cr, WeberPoint from, WeberPoint bend, WeberPoint to,
                            WeberColour colour, double width);
