#include "draw/shapes.h"

#include "draw/raster.h"

void weber_set_colour(cairo_t *cr, WeberColour colour) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

void weber_set_dashes(cairo_t *cr, double width) {
  const double dashes[] = {2 + 1.5 * width, 2 + 1.75 * width};
  cairo_set_dash(cr, dashes, width > 0 ? 2 : 0, 0);
}

void weber_begin_picture(cairo_t *cr, WeberRect area) {
  cairo_new_path(cr);
  cairo_rectangle(cr, area.x, area.y, MAX(area.width, 0), MAX(area.height, 0));
  cairo_clip(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  weber_set_dashes(cr, 0);
}

void weber_path_rounded(cairo_t *cr, WeberRect rect, double radius) {
  double r = MAX(0, MIN(radius, MIN(rect.width, rect.height) / 2));
  double right = rect.x + rect.width - r;
  double bottom = rect.y + rect.height - r;
  cairo_new_sub_path(cr);
  cairo_arc(cr, right, rect.y + r, r, -G_PI_2, 0);
  cairo_arc(cr, right, bottom, r, 0, G_PI_2);
  cairo_arc(cr, rect.x + r, bottom, r, G_PI_2, G_PI);
  cairo_arc(cr, rect.x + r, rect.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path(cr);
}

void weber_path_marker(cairo_t *cr, WeberMarker marker, WeberPoint centre, double radius) {
  /* Corners alternate between two radii, chosen so that all markers look equally large. */
  static const struct {
    guint corners;
    double turn, outer, inner;
  } polygons[WEBER_N_MARKERS] = {
      [WEBER_MARKER_SQUARE] = {4, G_PI_4, 1.25, 1.25}, [WEBER_MARKER_TRIANGLE] = {3, 0, 1.4, 1.4},
      [WEBER_MARKER_DIAMOND] = {4, 0, 1.3, 1.3},       [WEBER_MARKER_FUNNEL] = {3, G_PI, 1.4, 1.4},
      [WEBER_MARKER_STAR] = {10, 0, 1.5, 0.7},         [WEBER_MARKER_SPARK] = {8, G_PI_4, 1.6, 0.6},
  };
  cairo_new_sub_path(cr);
  if (marker == WEBER_MARKER_CIRCLE)
    cairo_arc(cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  for (guint i = 0; i < polygons[marker].corners; i++) {
    double angle = polygons[marker].turn + 2 * G_PI * i / polygons[marker].corners;
    double reach = radius * (i % 2 ? polygons[marker].inner : polygons[marker].outer);
    cairo_line_to(cr, centre.x + reach * sin(angle), centre.y - reach * cos(angle));
  }
  cairo_close_path(cr);
}

void weber_fill(cairo_t *cr, WeberColour colour) {
  weber_set_colour(cr, colour);
  cairo_fill(cr);
}

void weber_stroke(cairo_t *cr, WeberColour colour, double width) {
  weber_set_colour(cr, colour);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
}

void weber_fill_and_stroke(cairo_t *cr, WeberColour fill, WeberColour outline, double width) {
  weber_set_colour(cr, fill);
  cairo_fill_preserve(cr);
  weber_stroke(cr, outline, width);
}

void weber_paint_line(cairo_t *cr, WeberPoint from, WeberPoint to, WeberColour colour,
                      double width) {
  if (weber_raster_curve(cr, from, weber_point_between(from, to, 0.5), to, colour, width))
    return;
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  weber_stroke(cr, colour, width);
}

void weber_paint_curve(cairo_t *cr, WeberPoint from, WeberPoint bend, WeberPoint to,
                       WeberColour colour, double width) {
  if (weber_raster_curve(cr, from, bend, to, colour, width))
    return;
  WeberPoint first = weber_point_between(from, bend, 2.0 / 3);
  WeberPoint second = weber_point_between(to, bend, 2.0 / 3);
  cairo_move_to(cr, from.x, from.y);
  cairo_curve_to(cr, first.x, first.y, second.x, second.y, to.x, to.y);
  weber_stroke(cr, colour, width);
}

void weber_paint_plate(cairo_t *cr, WeberRect rect, double radius, WeberColour fill,
                       WeberColour outline, double width) {
  if (weber_raster_plate(cr, rect, radius, fill, outline, width))
    return;
  weber_path_rounded(cr, weber_rect_grow(rect, -width / 2), radius - width / 2);
  if (width > 0)
    weber_fill_and_stroke(cr, fill, outline, width);
  else
    weber_fill(cr, fill);
}

void weber_fill_rounded(cairo_t *cr, WeberRect rect, double radius, WeberColour colour) {
  weber_paint_plate(cr, rect, radius, colour, colour, 0);
}

void weber_paint_hatching(cairo_t *cr, WeberRect rect, WeberColour colour) {
  const double step = 9;
  cairo_save(cr);
  weber_begin_picture(cr, rect);
  int stripes = (int)((rect.width + rect.height) / step);
  for (int i = 1; i <= stripes; i++)
    weber_paint_line(cr, (WeberPoint){rect.x + i * step, rect.y},
                     (WeberPoint){rect.x + i * step - rect.height, rect.y + rect.height}, colour,
                     1);
  cairo_restore(cr);
}

void weber_paint_arrowhead(cairo_t *cr, WeberPoint from, WeberPoint tip, double size,
                           WeberColour colour) {
  double length = weber_point_distance(from, tip);
  if (length <= 0)
    return;
  double dx = (tip.x - from.x) / length * size;
  double dy = (tip.y - from.y) / length * size;
  cairo_move_to(cr, tip.x, tip.y);
  cairo_line_to(cr, tip.x - dx - 0.5 * dy, tip.y - dy + 0.5 * dx);
  cairo_line_to(cr, tip.x - dx + 0.5 * dy, tip.y - dy - 0.5 * dx);
  cairo_close_path(cr);
  weber_fill(cr, colour);
}

void weber_paint_pin_sign(cairo_t *cr, WeberPoint centre, WeberColour colour) {
  static const WeberPoint half[] = {{2.8, -5.5}, {2.8, -4.2}, {1.9, -4}, {1.9, -1},
                                    {4, 1},      {4, 2},      {0.7, 2},  {0.2, 6}};
  for (guint i = 0; i < G_N_ELEMENTS(half); i++)
    cairo_line_to(cr, centre.x + half[i].x, centre.y + half[i].y);
  for (guint i = G_N_ELEMENTS(half); i-- > 0;)
    cairo_line_to(cr, centre.x - half[i].x, centre.y + half[i].y);
  weber_fill(cr, colour);
}

void weber_paint_moved_sign(cairo_t *cr, WeberPoint centre, WeberColour colour) {
  cairo_move_to(cr, centre.x - 4, centre.y);
  cairo_rel_line_to(cr, 8, 0);
  cairo_rel_move_to(cr, -3.5, -3.5);
  cairo_rel_line_to(cr, 3.5, 3.5);
  cairo_rel_line_to(cr, -3.5, 3.5);
  weber_stroke(cr, colour, 1.7);
}

void weber_paint_fault_sign(cairo_t *cr, WeberPoint centre, const WeberPalette *palette) {
  weber_fill_rounded(cr, weber_rect_around(centre, WEBER_SIGN_SIZE, WEBER_SIGN_SIZE), INFINITY,
                     palette->bad);
  cairo_move_to(cr, centre.x, centre.y - 3);
  cairo_rel_line_to(cr, 0, 3.3);
  cairo_move_to(cr, centre.x, centre.y + 3);
  cairo_rel_line_to(cr, 0, 0.1);
  weber_stroke(cr, palette->background, 1.8);
}
