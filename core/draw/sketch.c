#include "draw/sketch.h"

#include "draw/easel.h"

#define HANDLE_SIZE 8.0
#define CROSSHAIR_REACH 11.0
#define REMARK_DROP 18.0

gboolean weber_sketch_is_empty(const WeberSketch *sketch) {
  return sketch->band.width == 0 && sketch->target.width == 0 && sketch->handles.width == 0 &&
         !sketch->crosshair && !sketch->carried && !sketch->remark && sketch->n_threads == 0;
}

static void paint_handles(cairo_t *cr, WeberRect rect, const WeberPalette *palette) {
  for (guint corner = 0; corner < 4; corner++)
    weber_paint_plate(cr,
                      weber_rect_round(weber_rect_around(weber_rect_corner(rect, corner),
                                                         HANDLE_SIZE, HANDLE_SIZE)),
                      2, palette->surface, palette->accent, 1.5);
}

static void paint_threads(const WeberSketch *sketch, cairo_t *cr, const WeberPalette *palette) {
  WeberColour colour = weber_colour_fade(palette->accent, sketch->carried ? 0.6 : 1);
  for (guint i = 0; i < sketch->n_threads; i++) {
    WeberPoint from = sketch->threads[i];
    weber_paint_line(cr, from, sketch->pointer, colour, sketch->carried ? 1.5 : 2);
    weber_path_marker(cr, WEBER_MARKER_CIRCLE, from, sketch->carried ? 2 : 3.5);
    weber_fill(cr, palette->accent);
    if (sketch->arrow && weber_point_distance(from, sketch->pointer) > 12)
      weber_paint_arrowhead(cr, from, sketch->pointer, 11, colour);
  }
}

static void paint_crosshair(cairo_t *cr, WeberPoint point, const WeberPalette *palette) {
  cairo_move_to(cr, round(point.x) - CROSSHAIR_REACH, round(point.y));
  cairo_rel_line_to(cr, 2 * CROSSHAIR_REACH, 0);
  cairo_move_to(cr, round(point.x), round(point.y) - CROSSHAIR_REACH);
  cairo_rel_line_to(cr, 0, 2 * CROSSHAIR_REACH);
  weber_stroke(cr, palette->accent, 2);
}

static void paint_carried(cairo_t *cr, const WeberLabel *label, WeberPoint point,
                          const WeberPalette *palette) {
  WeberRect rect = weber_rect_round(
      weber_rect_around(point, label->width + weber_chip_padding(0) + 4, WEBER_CHIP_HEIGHT + 4));
  weber_fill_rounded(cr, (WeberRect){rect.x - 1, rect.y + 1, rect.width + 2, rect.height + 2}, 7,
                     (WeberColour){0, 0, 0, 0.2});
  WeberColour ink;
  weber_chip_paint(cr, palette, rect, WEBER_MARK_SELECTED, palette->accent, &ink);
  weber_label_paint_centred(label, cr, weber_rect_centre(rect), ink);
}

static void paint_remark(const WeberSketch *sketch, cairo_t *cr, const WeberLabel *label,
                         WeberRect area, const WeberPalette *palette) {
  WeberRect rect = {0, sketch->pointer.y + REMARK_DROP, label->width + 16, label->height + 6};
  rect.x = MAX(MIN(sketch->pointer.x - rect.width / 2, area.x + area.width - rect.width - 2),
               area.x + 2);
  if (rect.y + rect.height > area.y + area.height)
    rect.y = sketch->pointer.y - REMARK_DROP - rect.height;
  WeberColour colour = sketch->tone < 0   ? palette->good
                       : sketch->tone > 0 ? palette->bad
                                          : palette->dim_text;
  rect = weber_rect_round(rect);
  weber_paint_plate(cr, rect, rect.height / 2, palette->surface, colour, 1);
  weber_label_paint_centred(label, cr, weber_rect_centre(rect), colour);
}

void weber_sketch_draw(const WeberSketch *sketch, cairo_t *cr, WeberRect area,
                       WeberLettering *lettering, const WeberPalette *palette) {
  WeberColour wash = weber_colour_fade(palette->accent, 0.12);
  WeberRect sight = weber_rect_grow(area, 20);
  weber_lettering_trim(lettering);
  cairo_save(cr);
  weber_begin_picture(cr, area);
  if (sketch->target.width > 0 && weber_rect_overlaps(sketch->target, sight))
    weber_paint_plate(
        cr, weber_rect_round(weber_rect_grow(weber_rect_intersect(sketch->target, sight), 3)), 7,
        weber_colour_fade(wash, 0.3), palette->accent, 2);
  if (sketch->band.width > 0)
    weber_paint_plate(cr, weber_rect_round(sketch->band), 2, wash, palette->accent, 1);
  if (sketch->handles.width > 0)
    paint_handles(cr, sketch->handles, palette);
  paint_threads(sketch, cr, palette);
  if (sketch->crosshair)
    paint_crosshair(cr, sketch->pointer, palette);
  if (sketch->carried)
    paint_carried(
        cr, weber_lettering_get(lettering, sketch->carried, WEBER_FACE_BODY, WEBER_CHIP_WIDEST),
        sketch->pointer, palette);
  if (sketch->remark)
    paint_remark(sketch, cr,
                 weber_lettering_get(lettering, sketch->remark, WEBER_FACE_STRONG, area.width - 24),
                 area, palette);
  cairo_restore(cr);
}
