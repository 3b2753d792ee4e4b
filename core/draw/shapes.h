/* The small shapes from which maps, graphs and charts are made. */
#pragma once

#include "draw/palette.h"

#include <cairo.h>

typedef enum {
  WEBER_MARKER_CIRCLE,
  WEBER_MARKER_SQUARE,
  WEBER_MARKER_TRIANGLE,
  WEBER_MARKER_DIAMOND,
  WEBER_MARKER_FUNNEL,
  WEBER_MARKER_STAR,
  WEBER_MARKER_SPARK,
  WEBER_N_MARKERS,
} WeberMarker;

/* Signs are drawn around a point, in a square of this side. */
#define WEBER_SIGN_SIZE 12.0

void weber_set_colour(cairo_t *cr, WeberColour colour);

/* Dashes the lines that follow, in proportion to their width; 0 makes them solid again. */
void weber_set_dashes(cairo_t *cr, double width);

/* Clips to `area`, and sets the line style that all pictures start from. */
void weber_begin_picture(cairo_t *cr, WeberRect area);

void weber_path_rounded(cairo_t *cr, WeberRect rect, double radius);
void weber_path_marker(cairo_t *cr, WeberMarker marker, WeberPoint centre, double radius);

void weber_fill(cairo_t *cr, WeberColour colour);
void weber_stroke(cairo_t *cr, WeberColour colour, double width);
void weber_fill_and_stroke(cairo_t *cr, WeberColour fill, WeberColour outline, double width);

void weber_paint_line(cairo_t *cr, WeberPoint from, WeberPoint to, WeberColour colour,
                      double width);

/* A rounded rectangle, with its outline inside `rect`. */
void weber_paint_plate(cairo_t *cr, WeberRect rect, double radius, WeberColour fill,
                       WeberColour outline, double width);

/* Diagonal stripes over `rect`. */
void weber_fill_rounded(cairo_t *cr, WeberRect rect, double radius, WeberColour colour);

/* A parabola with the control point `bend`. */
void weber_paint_curve(cairo_t *cr, WeberPoint from, WeberPoint bend, WeberPoint to,
                       WeberColour colour, double width);

void weber_paint_hatching(cairo_t *cr, WeberRect rect, WeberColour colour);

/* A head `size` long that ends at `tip` and points away from `from`. */
void weber_paint_arrowhead(cairo_t *cr, WeberPoint from, WeberPoint tip, double size,
                           WeberColour colour);

void weber_paint_pin_sign(cairo_t *cr, WeberPoint centre, WeberColour colour);
void weber_paint_moved_sign(cairo_t *cr, WeberPoint centre, WeberColour colour);
void weber_paint_fault_sign(cairo_t *cr, WeberPoint centre, const WeberPalette *palette);
