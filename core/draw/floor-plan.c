#include "draw/floor-plan.h"

#include "draw/shapes.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n-lib.h>
#include <librsvg/rsvg.h>
#include <string.h>
#include <weber/base.h>

#define MOST_MEGAPIXELS 150
#define LONGEST_SIDE 4096.0
#define OPACITY 0.85

struct WeberFloorPlan {
  RsvgHandle *drawing; /* or else */
  GPtrArray *pictures; /* each half the size of the one before */
  double width, height;
  gboolean light;

  /* The last rendering: a map is drawn again far more often than it is moved. */
  cairo_surface_t *kept;
  WeberRect kept_rect, kept_area;
  double kept_density;
  gboolean kept_inverted;
};

static const char *find_raster_type(GBytes *image) {
  gsize size;
  const char *data = g_bytes_get_data(image, &size);
  if (size >= 4 && memcmp(data, "\x89PNG", 4) == 0)
    return "png";
  return size >= 2 && memcmp(data, "\xff\xd8", 2) == 0 ? "jpeg" : NULL;
}

static void limit_size(GdkPixbufLoader *loader, int width, int height, gpointer data) {
  gboolean *too_large = data;
  *too_large = (double)width * height > MOST_MEGAPIXELS * 1e6;
  double shrink = LONGEST_SIDE / MAX(width, height);
  if (*too_large)
    gdk_pixbuf_loader_set_size(loader, 0, 0); /* which ends the loading */
  else if (shrink < 1)
    gdk_pixbuf_loader_set_size(loader, (int)ceil(width * shrink), (int)ceil(height * shrink));
}

static cairo_surface_t *convert_pixbuf(const GdkPixbuf *pixbuf) {
  int width = gdk_pixbuf_get_width(pixbuf);
  int height = gdk_pixbuf_get_height(pixbuf);
  int channels = gdk_pixbuf_get_n_channels(pixbuf);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  guint32 *pixel = (guint32 *)cairo_image_surface_get_data(surface);
  for (int y = 0; pixel && y < height; y++) {
    const guint8 *in = gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
    for (int x = 0; x < width; x++, in += channels) {
      guint alpha = channels == 4 ? in[3] : 255;
      *pixel++ = alpha << 24 | (in[0] * alpha / 255) << 16 | (in[1] * alpha / 255) << 8 |
                 in[2] * alpha / 255;
    }
  }
  cairo_surface_mark_dirty(surface);
  return surface;
}

static void stretch_picture(cairo_t *cr, cairo_surface_t *picture, WeberRect rect) {
  int width = cairo_image_surface_get_width(picture);
  int height = cairo_image_surface_get_height(picture);
  cairo_save(cr);
  cairo_translate(cr, rect.x, rect.y);
  cairo_scale(cr, rect.width / MAX(width, 1), rect.height / MAX(height, 1));
  cairo_set_source_surface(cr, picture, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_fill(cr);
  cairo_restore(cr);
}

/* Thin lines survive being scaled down only in steps of a half. */
static GPtrArray *halve_repeatedly(cairo_surface_t *picture) {
  GPtrArray *pictures = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
  g_ptr_array_add(pictures, picture);
  int width = cairo_image_surface_get_width(picture);
  int height = cairo_image_surface_get_height(picture);
  while (MIN(width, height) >= 64) {
    width /= 2;
    height /= 2;
    cairo_surface_t *half = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(half);
    stretch_picture(cr, picture, (WeberRect){0, 0, width, height});
    cairo_destroy(cr);
    g_ptr_array_add(pictures, picture = half);
  }
  return pictures;
}

static gboolean load_picture(WeberFloorPlan *plan, GBytes *image, const char *type,
                             GError **error) {
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, error);
  if (!loader)
    return FALSE;
  gboolean too_large = FALSE;
  g_signal_connect(loader, "size-prepared", G_CALLBACK(limit_size), &too_large);
  g_autoptr(GError) failure = NULL;
  gboolean loaded = gdk_pixbuf_loader_write_bytes(loader, image, &failure) &&
                    gdk_pixbuf_loader_close(loader, &failure) &&
                    gdk_pixbuf_loader_get_pixbuf(loader);
  if (too_large) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("The image has more than %d megapixels"), MOST_MEGAPIXELS);
    return FALSE;
  }
  if (!loaded) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("The image is damaged: %s"),
                failure ? failure->message : type);
    return FALSE;
  }
  g_autoptr(GdkPixbuf) upright =
      gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
  plan->width = gdk_pixbuf_get_width(upright);
  plan->height = gdk_pixbuf_get_height(upright);
  plan->pictures = halve_repeatedly(convert_pixbuf(upright));
  return TRUE;
}

static gboolean load_drawing(WeberFloorPlan *plan, GBytes *image, GError **error) {
  gsize size;
  const guint8 *data = g_bytes_get_data(image, &size);
  plan->drawing = size > 0 ? rsvg_handle_new_from_data(data, size, NULL) : NULL;
  if (!plan->drawing) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                        _("This is not a PNG, JPEG or SVG image"));
    return FALSE;
  }
  if (!rsvg_handle_get_intrinsic_size_in_pixels(plan->drawing, &plan->width, &plan->height)) {
    gboolean has_box;
    RsvgRectangle box = {0};
    rsvg_handle_get_intrinsic_dimensions(plan->drawing, NULL, NULL, NULL, NULL, &has_box, &box);
    if (!has_box)
      rsvg_handle_get_geometry_for_layer(plan->drawing, NULL, &(RsvgRectangle){0, 0, 1000, 1000},
                                         &box, NULL, NULL);
    plan->width = box.width + (has_box ? 0 : box.x);
    plan->height = box.height + (has_box ? 0 : box.y);
  }
  if (!(MIN(plan->width, plan->height) > 1e-6 && MAX(plan->width, plan->height) < 1e9)) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("The drawing has no size"));
    return FALSE;
  }
  return TRUE;
}

/* `density` is the number of pixels for each unit. */
static void render(const WeberFloorPlan *plan, cairo_t *cr, WeberRect rect, double density) {
  if (plan->pictures) {
    guint level = 0;
    while (level + 1 < plan->pictures->len &&
           ldexp(plan->width, -(int)level) > 1.6 * rect.width * density)
      level++;
    stretch_picture(cr, plan->pictures->pdata[level], rect);
    return;
  }
  cairo_save(cr);
  cairo_translate(cr, rect.x, rect.y);
  cairo_scale(cr, rect.width / plan->width, rect.height / plan->height);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  rsvg_handle_render_document(plan->drawing, cr, &(RsvgRectangle){0, 0, plan->width, plan->height},
                              NULL);
  cairo_restore(cr);
}

static cairo_surface_t *rasterise(const WeberFloorPlan *plan, WeberRect rect, WeberRect area,
                                  double density) {
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_ARGB32, (int)ceil(area.width * density), (int)ceil(area.height * density));
  cairo_t *cr = cairo_create(surface);
  cairo_scale(cr, density, density);
  cairo_translate(cr, -area.x, -area.y);
  render(plan, cr, rect, density);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  return surface;
}

static gsize count_pixels(cairo_surface_t *surface) {
  return (gsize)cairo_image_surface_get_width(surface) * cairo_image_surface_get_height(surface);
}

static gboolean is_light(const WeberFloorPlan *plan) {
  const WeberRect thumbnail = {0, 0, 24, 24};
  cairo_surface_t *surface = rasterise(plan, thumbnail, thumbnail, 1);
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
  gsize n_pixels = count_pixels(surface);
  gsize green_on_white = 0;
  for (gsize i = 0; i < n_pixels; i++)
    green_on_white += (pixels[i] >> 8 & 255) + 255 - (pixels[i] >> 24);
  cairo_surface_destroy(surface);
  return green_on_white > 128 * n_pixels;
}

/* Keeps each hue, and takes white to the grey of a dark window, not to black. */
static void invert_lightness(cairo_surface_t *surface) {
  guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);
  gsize n_pixels = count_pixels(surface);
  for (gsize i = 0; i < n_pixels; i++) {
    int alpha = (int)(pixels[i] >> 24);
    int red = (int)(pixels[i] >> 16 & 255);
    int green = (int)(pixels[i] >> 8 & 255);
    int blue = (int)(pixels[i] & 255);
    int shift = alpha - MAX(red, MAX(green, blue)) - MIN(red, MIN(green, blue));
    int floor_grey = alpha * 30;
    pixels[i] = (guint32)alpha << 24 | (guint32)(((red + shift) * 180 + floor_grey) >> 8) << 16 |
                (guint32)(((green + shift) * 180 + floor_grey) >> 8) << 8 |
                (guint32)(((blue + shift) * 180 + floor_grey) >> 8);
  }
  cairo_surface_mark_dirty(surface);
}

WeberFloorPlan *weber_floor_plan_new(GBytes *image, GError **error) {
  g_autoptr(WeberFloorPlan) plan = g_new0(WeberFloorPlan, 1);
  const char *type = find_raster_type(image);
  if (!(type ? load_picture(plan, image, type, error) : load_drawing(plan, image, error)))
    return NULL;
  plan->light = is_light(plan);
  return g_steal_pointer(&plan);
}

void weber_floor_plan_free(WeberFloorPlan *plan) {
  g_clear_object(&plan->drawing);
  g_clear_pointer(&plan->pictures, g_ptr_array_unref);
  g_clear_pointer(&plan->kept, cairo_surface_destroy);
  g_free(plan);
}

double weber_floor_plan_get_aspect(const WeberFloorPlan *plan) {
  return plan->width / plan->height;
}

static void keep_rendering(WeberFloorPlan *plan, WeberRect rect, WeberRect area, double density,
                           gboolean inverted) {
  if (plan->kept && weber_rect_equal(rect, plan->kept_rect) &&
      weber_rect_equal(area, plan->kept_area) && density == plan->kept_density &&
      inverted == plan->kept_inverted)
    return;
  g_clear_pointer(&plan->kept, cairo_surface_destroy);
  plan->kept = rasterise(plan, rect, area, density);
  if (inverted)
    invert_lightness(plan->kept);
  cairo_surface_set_device_scale(plan->kept, density, density);
  plan->kept_rect = rect;
  plan->kept_area = area;
  plan->kept_density = density;
  plan->kept_inverted = inverted;
}

void weber_floor_plan_paint(WeberFloorPlan *plan, cairo_t *cr, WeberRect rect, WeberRect area,
                            const WeberPalette *palette) {
  area = weber_rect_round(weber_rect_intersect(area, rect));
  if (area.width < 1 || area.height < 1)
    return;
  gboolean on_pixels = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
  gboolean inverted = palette->dark && plan->light;
  double density = 1;
  double unused = 0;
  cairo_user_to_device_distance(cr, &density, &unused);
  double device_scale;
  cairo_surface_get_device_scale(cairo_get_target(cr), &device_scale, &unused);
  density = on_pixels ? fabs(density) * device_scale : 3;

  cairo_save(cr);
  weber_begin_picture(cr, area);
  if (on_pixels || inverted) {
    keep_rendering(plan, rect, area, density, inverted);
    cairo_set_source_surface(cr, plan->kept, area.x, area.y);
    cairo_paint_with_alpha(cr, OPACITY);
  } else {
    render(plan, cr, rect, density);
    weber_set_colour(cr, weber_colour_fade(palette->background, 1 - OPACITY));
    cairo_paint(cr);
  }
  cairo_restore(cr);
}
