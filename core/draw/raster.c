/* A pixel is covered as far as its middle lies within half a pixel of the shape's edge. */
#include "draw/raster.h"

/* How far, in pixels, the pieces of a curve may stray from it. */
#define FLATNESS 0.1
#define MOST_PIECES 256

/* Pairs are indexed by axis, so that steep and level lines share their code. */
typedef struct {
  cairo_surface_t *surface;
  guint32 *pixels;
  gssize steps[2];
  int least[2], most[2]; /* of the clip; `most` lies outside */
  double scale;
  WeberPoint origin;
} Raster;

/* Alpha, red, green and blue from 0 to 255, premultiplied. */
typedef float Ink __attribute__((vector_size(16)));

static inline double within(double value, double least, double most) {
  return value > least ? (value < most ? value : most) : least;
}

static WeberPoint to_pixels(const Raster *raster, WeberPoint point) {
  return (WeberPoint){raster->origin.x + point.x * raster->scale,
                      raster->origin.y + point.y * raster->scale};
}

static gboolean open_raster(Raster *raster, cairo_t *cr) {
  cairo_surface_t *surface = cairo_get_group_target(cr);
  if (cairo_surface_get_type(surface) != CAIRO_SURFACE_TYPE_IMAGE || cairo_status(cr) ||
      cairo_get_dash_count(cr) > 0)
    return FALSE;
  cairo_format_t format = cairo_image_surface_get_format(surface);
  cairo_matrix_t matrix;
  WeberPoint density, offset, first, last;
  cairo_get_matrix(cr, &matrix);
  cairo_surface_get_device_scale(surface, &density.x, &density.y);
  cairo_surface_get_device_offset(surface, &offset.x, &offset.y);
  if ((format != CAIRO_FORMAT_ARGB32 && format != CAIRO_FORMAT_RGB24) || matrix.xy != 0 ||
      matrix.yx != 0 || matrix.xx <= 0 || matrix.xx * density.x != matrix.yy * density.y)
    return FALSE;
  cairo_surface_flush(surface);
  *raster =
      (Raster){.surface = surface,
               .pixels = (gpointer)cairo_image_surface_get_data(surface),
               .steps = {1, cairo_image_surface_get_stride(surface) / 4},
               .scale = matrix.xx * density.x,
               .origin = {offset.x + matrix.x0 * density.x, offset.y + matrix.y0 * density.y}};
  cairo_clip_extents(cr, &first.x, &first.y, &last.x, &last.y);
  first = to_pixels(raster, first);
  last = to_pixels(raster, last);
  int width = cairo_image_surface_get_width(surface);
  int height = cairo_image_surface_get_height(surface);
  raster->least[0] = (int)within(first.x + 0.5, 0, width);
  raster->least[1] = (int)within(first.y + 0.5, 0, height);
  raster->most[0] = (int)within(last.x + 0.5, 0, width);
  raster->most[1] = (int)within(last.y + 0.5, 0, height);
  return TRUE;
}

/* Returns the first pixel whose middle lies beyond `coordinate`, within the clip. */
static inline int pixel_after(const Raster *raster, int axis, double coordinate) {
  return (int)within(coordinate + 0.5, raster->least[axis], raster->most[axis]);
}

static Ink ink_of(WeberColour colour) {
  return (Ink){1, (float)colour.red, (float)colour.green, (float)colour.blue} *
         (float)(255 * colour.alpha);
}

static inline guint32 pack(Ink ink) {
  typedef int Levels __attribute__((vector_size(16)));
  Levels levels = __builtin_convertvector(ink + 0.5F, Levels);
  return (guint32)levels[0] << 24 | (guint32)(levels[1] << 16 | levels[2] << 8 | levels[3]);
}

/* Lays one pixel over another, two channels to a multiplication. */
static inline guint32 over(guint32 top, guint32 bottom) {
  guint32 rest = 255 - (top >> 24);
  guint32 even = (bottom & 0xff00ff) * rest + 0x800080;
  guint32 odd = (bottom >> 8 & 0xff00ff) * rest + 0x800080;
  return top + ((even + (even >> 8 & 0xff00ff)) >> 8 & 0xff00ff) +
         ((odd + (odd >> 8 & 0xff00ff)) & 0xff00ff00);
}

typedef struct {
  WeberPoint centre;
  WeberPoint reach; /* from the centre to those of the corners' arcs */
  double radius, width;
  Ink fill, outline;
} Plate;

/* `dx` and `dy` count outwards from the centre of the nearest arc. */
static inline guint32 shade(const Plate *plate, double dx, double dy) {
  double depth = plate->radius - (dx > 0 && dy > 0 ? sqrt(dx * dx + dy * dy) : MAX(dx, dy));
  float inner = (float)within(depth - plate->width + 0.5, 0, 1);
  float outer = (float)within(depth + 0.5, 0, 1);
  return pack(plate->fill * inner + plate->outline * (outer - inner));
}

static void shade_side(const Plate *plate, guint32 *row, int first, int last, double dy) {
  for (int x = first; x < last; x++)
    row[x] = over(shade(plate, fabs(x + 0.5 - plate->centre.x) - plate->reach.x, dy), row[x]);
}

static void fill_span(guint32 *row, int first, int last, guint32 pixel) {
  if (pixel >> 24 == 255) {
    for (int x = first; x < last; x++)
      row[x] = pixel;
  } else {
    for (int x = first; x < last; x++)
      row[x] = over(pixel, row[x]);
  }
}

gboolean weber_raster_plate(cairo_t *cr, WeberRect rect, double radius, WeberColour fill,
                            WeberColour outline, double width) {
  Raster raster;
  if (!open_raster(&raster, cr))
    return FALSE;
  WeberPoint half = {rect.width * raster.scale / 2, rect.height * raster.scale / 2};
  radius = within(radius * raster.scale, 0, MIN(half.x, half.y));
  const Plate plate = {to_pixels(&raster, weber_rect_centre(rect)),
                       {half.x - radius, half.y - radius},
                       radius,
                       width * raster.scale,
                       ink_of(fill),
                       ink_of(outline)};
  int left = pixel_after(&raster, 0, plate.centre.x - half.x - 0.5);
  int right = pixel_after(&raster, 0, plate.centre.x + half.x + 0.5);
  int bottom = pixel_after(&raster, 1, plate.centre.y + half.y + 0.5);
  for (int y = pixel_after(&raster, 1, plate.centre.y - half.y - 0.5); y < bottom; y++) {
    guint32 *row = raster.pixels + y * raster.steps[1];
    double dy = fabs(y + 0.5 - plate.centre.y) - plate.reach.y;
    double flat = MAX(half.x - MAX(dy > 0 ? radius : 0, plate.width + 0.5), 0);
    int first = pixel_after(&raster, 0, plate.centre.x - flat);
    int last = pixel_after(&raster, 0, plate.centre.x + flat);
    shade_side(&plate, row, left, first, dy);
    fill_span(row, first, last, shade(&plate, -INFINITY, dy));
    shade_side(&plate, row, last, right, dy);
  }
  cairo_surface_mark_dirty(raster.surface);
  return TRUE;
}

/* Its points have x along `axis`, and x rises from piece to piece. So each pixel belongs to one
 * piece, and none is inked twice at a joint. */
typedef struct {
  int axis;
  double half_width;
  gboolean round;
  Ink ink;
} Pen;

static void draw_piece(const Raster *raster, const Pen *pen, WeberPoint a, WeberPoint b,
                       gboolean starts, gboolean ends) {
  double length = weber_point_distance(a, b);
  WeberPoint way = {(b.x - a.x) / length, (b.y - a.y) / length};
  double edge = pen->half_width + 0.5;
  double slope = way.y / way.x;
  double reach = edge / way.x;
  int last = pixel_after(raster, pen->axis, b.x + (ends ? edge : 0));
  for (int x = pixel_after(raster, pen->axis, a.x - (starts ? edge : 0)); x < last; x++) {
    double dx = x + 0.5 - a.x;
    guint32 *column = raster->pixels + x * raster->steps[pen->axis];
    int end = pixel_after(raster, !pen->axis, a.y + dx * slope + reach);
    for (int y = pixel_after(raster, !pen->axis, a.y + dx * slope - reach); y < end; y++) {
      double dy = y + 0.5 - a.y;
      double aside = fabs(dy * way.x - dx * way.y);
      double along = dx * way.x + dy * way.y;
      double beyond = MAX(starts ? -along : -1, ends ? along - length : -1);
      if (pen->round && beyond > 0)
        aside = sqrt(aside * aside + beyond * beyond);
      double cover = within(edge - aside, 0, 1) * (pen->round ? 1 : within(0.5 - beyond, 0, 1));
      guint32 *pixel = column + y * raster->steps[!pen->axis];
      *pixel = over(pack(pen->ink * (float)cover), *pixel);
    }
  }
}

static gboolean runs_along(WeberPoint from, WeberPoint to) {
  return fabs(to.y - from.y) < 3 * (to.x - from.x);
}

gboolean weber_raster_curve(cairo_t *cr, WeberPoint from, WeberPoint bend, WeberPoint to,
                            WeberColour colour, double width) {
  Raster raster;
  if (!open_raster(&raster, cr) || width * raster.scale < 1)
    return FALSE;
  const Pen pen = {fabs(to.y - from.y) > fabs(to.x - from.x), width * raster.scale / 2,
                   cairo_get_line_cap(cr) == CAIRO_LINE_CAP_ROUND, ink_of(colour)};
  gboolean falls = pen.axis ? to.y < from.y : to.x < from.x;
  WeberPoint p[] = {falls ? to : from, bend, falls ? from : to};
  for (gsize i = 0; i < G_N_ELEMENTS(p); i++) {
    WeberPoint point = to_pixels(&raster, p[i]);
    p[i] = pen.axis ? (WeberPoint){point.y, point.x} : point;
  }
  if (!runs_along(p[0], p[1]) || !runs_along(p[1], p[2]))
    return FALSE;
  double sag = weber_point_distance(p[1], weber_point_between(p[0], p[2], 0.5)) / 2;
  int n_pieces = (int)within(ceil(sqrt(sag / FLATNESS)), 1, MOST_PIECES);
  WeberPoint start = p[0];
  for (int piece = 1; piece <= n_pieces; piece++) {
    double t = (double)piece / n_pieces;
    WeberPoint end = weber_point_between(weber_point_between(p[0], p[1], t),
                                         weber_point_between(p[1], p[2], t), t);
    draw_piece(&raster, &pen, start, end, piece == 1, piece == n_pieces);
    start = end;
  }
  cairo_surface_mark_dirty(raster.surface);
  return TRUE;
}
