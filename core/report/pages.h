/* Setting text, tables and pictures on A4 pages, from the top down. Every text is plain text. */
#pragma once

#include "draw/draw.h"
#include "report/listings.h"

#include <pango/pangocairo.h>

/* In the units of pictures, of which a point holds 1.5, so that their labels are 8 points high. */
#define WEBER_PAGE_UNITS_PER_POINT 1.5
#define WEBER_PAGE_WIDTH (595.28 * WEBER_PAGE_UNITS_PER_POINT)
#define WEBER_PAGE_HEIGHT (841.89 * WEBER_PAGE_UNITS_PER_POINT)
#define WEBER_PAGE_MARGIN 76.0
#define WEBER_TEXT_WIDTH (WEBER_PAGE_WIDTH - 2 * WEBER_PAGE_MARGIN)

typedef enum {
  WEBER_TYPEFACE_BODY,
  WEBER_TYPEFACE_STRONG,
  WEBER_TYPEFACE_NOTE,
  WEBER_TYPEFACE_HEADING,
  WEBER_TYPEFACE_FIGURE,
  WEBER_TYPEFACE_TITLE,
} WeberTypeface;

typedef struct {
  GPtrArray *sheets; /* of cairo recording surfaces */
  cairo_t *cr;       /* on the last of them */
  double y;          /* where the next block goes */
  PangoContext *context;
  const WeberPalette *palette;
} WeberPages;

WeberPages *weber_pages_new(void);
void weber_pages_free(WeberPages *pages);

/* Returns the height that is left on the page. */
double weber_pages_room(const WeberPages *pages);

/* Turns the page unless `height` is left on it, and returns whether it did. */
gboolean weber_pages_need(WeberPages *pages, double height);

/* Returns text wrapped to `width`, and cut short after `lines`. */
PangoLayout *weber_pages_shape(const WeberPages *pages, const char *text, WeberTypeface face,
                               double width, int lines);
WeberPoint weber_shaped_size(PangoLayout *shaped);
void weber_pages_show(const WeberPages *pages, PangoLayout *shaped, double x, double y,
                      WeberColour colour);

/* A heading stays on one page with the `following` height. */
void weber_pages_add_heading(WeberPages *pages, const char *text, double following);
void weber_pages_add_text(WeberPages *pages, const char *text, WeberTypeface face);
void weber_pages_add_picture(WeberPages *pages, double height, WeberDrawFunc draw,
                             gconstpointer data);

/* A table that runs over pages repeats its headings. The other function returns the height of the
 * rows that should not be parted from a heading above them. */
void weber_pages_add_table(WeberPages *pages, const WeberListing *listing);
double weber_table_opening_height(const WeberListing *listing);

/* Puts `footer` and its number on every page. Nothing can be added after it. */
void weber_pages_finish(WeberPages *pages, const char *footer);

/* Draws a finished page as large as fits into `width` and `height`. */
void weber_pages_paint(const WeberPages *pages, guint page, cairo_t *cr, double width,
                       double height);

/* Returns the content of a PDF file. */
GBytes *weber_pages_to_pdf(const WeberPages *pages, const char *title, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberPages, weber_pages_free)
