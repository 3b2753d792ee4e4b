#include "report/pages.h"

#include "draw/shapes.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

#define BOTTOM (WEBER_PAGE_HEIGHT - WEBER_PAGE_MARGIN - 8)
#define PARAGRAPH_LINES 30
#define PARAGRAPH_GAP 10
#define HEADING_GAP 20
#define HEADING_HEIGHT 34

/* Shaping takes time, and no cell or paragraph shows more. */
#define MOST_CHARACTERS 4000

static void turn_page(WeberPages *self) {
  const cairo_rectangle_t extents = {0, 0, ceil(WEBER_PAGE_WIDTH), ceil(WEBER_PAGE_HEIGHT)};
  cairo_surface_t *sheet = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &extents);
  g_ptr_array_add(self->sheets, sheet);
  g_clear_pointer(&self->cr, cairo_destroy);
  self->cr = cairo_create(sheet);
  self->y = WEBER_PAGE_MARGIN;
}

WeberPages *weber_pages_new(void) {
  WeberPages *self = g_new0(WeberPages, 1);
  self->sheets = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
  self->palette = weber_palette(FALSE);
  self->context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(self->context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(self->context, FALSE);
  turn_page(self);
  return self;
}

void weber_pages_free(WeberPages *pages) {
  g_clear_pointer(&pages->cr, cairo_destroy);
  g_clear_object(&pages->context);
  g_ptr_array_unref(pages->sheets);
  g_free(pages);
}

double weber_pages_room(const WeberPages *pages) { return BOTTOM - pages->y; }

gboolean weber_pages_need(WeberPages *pages, double height) {
  const gboolean full = height > weber_pages_room(pages) && pages->y > WEBER_PAGE_MARGIN;
  if (full)
    turn_page(pages);
  return full;
}

PangoLayout *weber_pages_shape(const WeberPages *pages, const char *text, WeberTypeface face,
                               double width, int lines) {
  static const char *const fonts[] = {
      [WEBER_TYPEFACE_BODY] = "Cantarell, sans-serif 14px",
      [WEBER_TYPEFACE_STRONG] = "Cantarell, sans-serif Bold 14px",
      [WEBER_TYPEFACE_NOTE] = "Cantarell, sans-serif 12.5px",
      [WEBER_TYPEFACE_HEADING] = "Cantarell, sans-serif Bold 19px",
      [WEBER_TYPEFACE_FIGURE] = "Cantarell, sans-serif Bold 24px",
      [WEBER_TYPEFACE_TITLE] = "Cantarell, sans-serif Bold 32px",
  };
  g_autofree char *line = g_utf8_make_valid(text, -1);
  if (g_utf8_strlen(line, -1) > MOST_CHARACTERS)
    *g_utf8_offset_to_pointer(line, MOST_CHARACTERS) = '\0';
  PangoLayout *shaped = pango_layout_new(pages->context);
  g_autoptr(PangoFontDescription) font = pango_font_description_from_string(fonts[face]);
  pango_layout_set_font_description(shaped, font);
  pango_layout_set_auto_dir(shaped, FALSE);
  pango_layout_set_single_paragraph_mode(shaped, TRUE);
  pango_layout_set_text(shaped, g_strdelimit(line, "\n\r\t", ' '), -1);
  pango_layout_set_width(shaped, pango_units_from_double(width));
  pango_layout_set_wrap(shaped, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize(shaped, PANGO_ELLIPSIZE_END);
  pango_layout_set_height(shaped, -lines);
  return shaped;
}

WeberPoint weber_shaped_size(PangoLayout *shaped) {
  int width = 0;
  int height = 0;
  pango_layout_get_size(shaped, &width, &height);
  return (WeberPoint){pango_units_to_double(width), pango_units_to_double(height)};
}

void weber_pages_show(const WeberPages *pages, PangoLayout *shaped, double x, double y,
                      WeberColour colour) {
  weber_set_colour(pages->cr, colour);
  cairo_move_to(pages->cr, x, y);
  pango_cairo_show_layout(pages->cr, shaped);
  cairo_new_path(pages->cr);
}

void weber_pages_add_heading(WeberPages *pages, const char *text, double following) {
  if (!weber_pages_need(pages, HEADING_GAP + HEADING_HEIGHT + following))
    pages->y += HEADING_GAP;
  g_autoptr(PangoLayout) shaped =
      weber_pages_shape(pages, text, WEBER_TYPEFACE_HEADING, WEBER_TEXT_WIDTH, 1);
  weber_pages_show(pages, shaped, WEBER_PAGE_MARGIN, pages->y, pages->palette->text);
  pages->y += HEADING_HEIGHT;
}

void weber_pages_add_text(WeberPages *pages, const char *text, WeberTypeface face) {
  g_autoptr(PangoLayout) shaped = weber_pages_shape(
      pages, text, face, WEBER_TEXT_WIDTH, face == WEBER_TYPEFACE_TITLE ? 2 : PARAGRAPH_LINES);
  pango_layout_set_spacing(shaped, 2 * PANGO_SCALE);
  const double height = weber_shaped_size(shaped).y;
  weber_pages_need(pages, height);
  weber_pages_show(pages, shaped, WEBER_PAGE_MARGIN, pages->y,
                   face == WEBER_TYPEFACE_NOTE ? pages->palette->dim_text : pages->palette->text);
  pages->y += height + PARAGRAPH_GAP;
}

void weber_pages_add_picture(WeberPages *pages, double height, WeberDrawFunc draw,
                             gconstpointer data) {
  weber_pages_need(pages, height);
  cairo_save(pages->cr);
  draw(pages->cr, (WeberRect){WEBER_PAGE_MARGIN, round(pages->y), WEBER_TEXT_WIDTH, height},
       pages->palette, data);
  cairo_restore(pages->cr);
  pages->y += height + PARAGRAPH_GAP;
}

void weber_pages_finish(WeberPages *pages, const char *footer) {
  const double y = WEBER_PAGE_HEIGHT - WEBER_PAGE_MARGIN + 12;
  g_autoptr(PangoLayout) left =
      weber_pages_shape(pages, footer, WEBER_TYPEFACE_NOTE, WEBER_TEXT_WIDTH * 0.7, 1);
  for (guint page = 0; page < pages->sheets->len; page++) {
    g_autofree char *number = g_strdup_printf(_("Page %u of %u"), page + 1, pages->sheets->len);
    g_autoptr(PangoLayout) right =
        weber_pages_shape(pages, number, WEBER_TYPEFACE_NOTE, WEBER_TEXT_WIDTH, 1);
    pango_layout_set_alignment(right, PANGO_ALIGN_RIGHT);
    cairo_destroy(pages->cr);
    pages->cr = cairo_create(pages->sheets->pdata[page]);
    weber_pages_show(pages, left, WEBER_PAGE_MARGIN, y, pages->palette->dim_text);
    weber_pages_show(pages, right, WEBER_PAGE_MARGIN, y, pages->palette->dim_text);
  }
  /* Pango's fonts belong to this thread, and the pages may go to another. */
  g_clear_object(&pages->context);
}

void weber_pages_paint(const WeberPages *pages, guint page, cairo_t *cr, double width,
                       double height) {
  const double scale = fmin(width / WEBER_PAGE_WIDTH, height / WEBER_PAGE_HEIGHT);
  cairo_save(cr);
  cairo_translate(cr, (width - scale * WEBER_PAGE_WIDTH) / 2, 0);
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, pages->sheets->pdata[page], 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *weber_pages_to_pdf(const WeberPages *pages, const char *title, GError **error) {
  const double width = WEBER_PAGE_WIDTH / WEBER_PAGE_UNITS_PER_POINT;
  const double height = WEBER_PAGE_HEIGHT / WEBER_PAGE_UNITS_PER_POINT;
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append, bytes, width, height);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Weber");
  cairo_t *cr = cairo_create(surface);
  for (guint page = 0; page < pages->sheets->len; page++) {
    weber_pages_paint(pages, page, cr, width, height);
    cairo_show_page(cr);
  }
  cairo_surface_finish(surface);
  const cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE, _("The report cannot be drawn: %s"),
              cairo_status_to_string(status));
  return NULL;
}
