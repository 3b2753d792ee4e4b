/* Pictures as the content of PNG and SVG files. */
#include "draw/draw.h"

#include "draw/shapes.h"

#include <cairo-svg.h>
#include <glib/gi18n-lib.h>

#define PNG_SCALE 2

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *create_surface(WeberImageFormat format, int width, int height,
                                       GByteArray *bytes) {
  if (format == WEBER_IMAGE_SVG) {
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(append, bytes, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    return surface;
  }
  cairo_surface_t *surface = cairo_image_surface_create(
      CAIRO_FORMAT_RGB24, MIN(width, G_MAXINT16) * PNG_SCALE, MIN(height, G_MAXINT16) * PNG_SCALE);
  cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
  return surface;
}

GBytes *weber_draw_image(WeberImageFormat format, int width, int height,
                         const WeberPalette *palette, WeberDrawFunc draw, gconstpointer data,
                         GError **error) {
  g_return_val_if_fail(width > 0 && height > 0, NULL);
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface = create_surface(format, width, height, bytes);
  cairo_t *cr = cairo_create(surface);
  if (cairo_status(cr) == CAIRO_STATUS_SUCCESS) {
    weber_set_colour(cr, palette->dark ? palette->background : palette->surface);
    cairo_paint(cr);
    draw(cr, (WeberRect){0, 0, width, height}, palette, data);
  }
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (status == CAIRO_STATUS_SUCCESS && format == WEBER_IMAGE_PNG)
    status = cairo_surface_write_to_png_stream(surface, append, bytes);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE, _("The picture cannot be drawn: %s"),
                cairo_status_to_string(status));
    return NULL;
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

static void draw_chart(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                       gconstpointer chart) {
  weber_chart_draw(chart, cr, weber_rect_grow(area, -8), palette);
}

GBytes *weber_draw_chart_image(WeberImageFormat format, int width, int height,
                               const WeberPalette *palette, const WeberChart *chart,
                               GError **error) {
  return weber_draw_image(format, width, height, palette, draw_chart, chart, error);
}
