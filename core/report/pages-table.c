/* A listing in type: names to the left, and numbers to the right with their decimals in line. */
#include "base/numbers.h"
#include "draw/shapes.h"
#include "report/pages.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <string.h>

#define ROW_HEIGHT 24.0
#define ROW_PADDING 3.0
#define HEADING_HEIGHT 44.0
#define GUTTER 20.0
#define BAR_WIDTH 110.0
#define CELL_LINES 2
#define WHOLE_ROWS 8U /* a table of no more rows is not split */

/* Headings wrap, so they ask for no more than this. */
#define HEADING_WIDTH 105.0

/* The largest number of a column is shown with this many digits, or all that are whole. */
#define DIGITS 5
#define RATIO_DECIMALS 4

typedef struct {
  WeberPages *pages;
  const WeberListing *listing;
  int decimals[WEBER_LISTING_COLUMNS];
  double widths[WEBER_LISTING_COLUMNS];
} Table;

static double round_to(double value, int decimals) {
  const double scale = pow(10, decimals);
  return decimals > 0 ? round(value * scale) / scale : round(value);
}

static int count_decimals(const WeberListing *listing, guint column) {
  double largest = 0;
  for (guint row = 0; row < listing->n_rows; row++) {
    const double value = weber_listing_get(listing, row, column).number;
    largest = isfinite(value) ? fmax(largest, fabs(value)) : largest;
  }
  const int most = largest > 0 ? DIGITS - 1 - (int)floor(log10(fmax(largest, 1e-100))) : 0;
  int decimals = 0;
  for (guint row = 0; row < listing->n_rows; row++) {
    const double value = weber_listing_get(listing, row, column).number;
    while (decimals < most && isfinite(value) && round_to(value, decimals) != round_to(value, most))
      decimals++;
  }
  return decimals;
}

static char *format_number(double value, int decimals) {
  GString *text = g_string_new(weber_readable_text(round_to(value, decimals)).text);
  if (isfinite(value) && decimals > 0 && decimals < 10 && !strchr(text->str, 'e')) {
    const char *radix = nl_langinfo(RADIXCHAR);
    if (!strstr(text->str, radix))
      g_string_append(text, radix);
    while (strlen(strstr(text->str, radix)) < strlen(radix) + (gsize)decimals)
      g_string_append_c(text, '0');
  }
  return g_string_free(text, FALSE);
}

static char *format_cell(const Table *table, guint row, guint column) {
  const WeberFigure figure = weber_listing_get(table->listing, row, column);
  switch (table->listing->kinds[column]) {
  case WEBER_FIGURE_TEXT:
    return g_strdup(figure.text);
  case WEBER_FIGURE_RATIO:
    return format_number(ceil(figure.number * 1e4 - 1e-9) / 1e4, RATIO_DECIMALS);
  case WEBER_FIGURE_SHARE:
    if (isfinite(figure.number))
      return g_strdup_printf(_("%s%%"), weber_readable_text(round(100 * figure.number)).text);
    G_GNUC_FALLTHROUGH;
  default:
    return format_number(figure.number, table->decimals[column]);
  }
}

static gboolean is_text(const Table *table, guint column) {
  return table->listing->kinds[column] == WEBER_FIGURE_TEXT;
}

static gboolean is_total(const Table *table, guint row) {
  return table->listing->has_total && row + 1 == table->listing->n_rows;
}

/* A `row` of WEBER_NONE is that of the headings. */
static PangoLayout *shape_cell(const Table *table, guint row, guint column, double width) {
  if (row == WEBER_NONE)
    return weber_pages_shape(table->pages, table->listing->headings[column], WEBER_TYPEFACE_NOTE,
                             width, CELL_LINES + 1);
  g_autofree char *text = format_cell(table, row, column);
  return weber_pages_shape(table->pages, text,
                           is_total(table, row) ? WEBER_TYPEFACE_STRONG : WEBER_TYPEFACE_BODY,
                           width, CELL_LINES);
}

static double natural_width(const Table *table, guint column) {
  g_autoptr(PangoLayout) heading = shape_cell(table, WEBER_NONE, column, HEADING_WIDTH);
  double width = weber_shaped_size(heading).x;
  for (guint row = 0; row < table->listing->n_rows; row++) {
    g_autoptr(PangoLayout) cell = shape_cell(table, row, column, WEBER_TEXT_WIDTH / 2);
    width = fmax(width, weber_shaped_size(cell).x);
  }
  return ceil(width) + (table->listing->kinds[column] == WEBER_FIGURE_SHARE ? BAR_WIDTH + 8 : 1);
}

/* All columns share spare room, and names alone give up what is lacking. */
static void lay_out(Table *table) {
  const guint n_columns = table->listing->n_columns;
  double spare = WEBER_TEXT_WIDTH - GUTTER * (n_columns - 1);
  double of_names = 0;
  for (guint column = 0; column < n_columns; column++) {
    table->decimals[column] = count_decimals(table->listing, column);
    table->widths[column] = natural_width(table, column);
    spare -= table->widths[column];
    of_names += is_text(table, column) ? table->widths[column] : 0;
  }
  for (guint column = 0; column < n_columns; column++) {
    if (spare >= 0)
      table->widths[column] += spare / n_columns;
    else if (is_text(table, column))
      table->widths[column] *= fmax(1 + spare / of_names, 0.1);
  }
}

static void paint_rule(const WeberPages *pages, WeberColour colour) {
  weber_paint_line(pages->cr, (WeberPoint){WEBER_PAGE_MARGIN, pages->y},
                   (WeberPoint){WEBER_PAGE_MARGIN + WEBER_TEXT_WIDTH, pages->y}, colour, 0.75);
}

static void paint_bar(const WeberPages *pages, double x, double share) {
  const WeberPalette *palette = pages->palette;
  WeberRect bar = {x, pages->y + ROW_HEIGHT / 2 - 4, BAR_WIDTH, 8};
  if (isnan(share))
    return;
  weber_path_rounded(pages->cr, bar, 2);
  weber_fill(pages->cr, weber_colour_fade(palette->text, 0.1));
  bar.width *= fmin(share, 1);
  weber_path_rounded(pages->cr, bar, fmin(2, bar.width / 2));
  weber_fill(pages->cr, share > 1 + 1e-9 ? palette->bad : palette->accent);
}

static void add_row(const Table *table, guint row) {
  WeberPages *pages = table->pages;
  const WeberListing *listing = table->listing;
  const gboolean heading = row == WEBER_NONE;
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_object_unref);
  double height = ROW_HEIGHT;
  for (guint column = 0; column < listing->n_columns; column++) {
    PangoLayout *cell = shape_cell(table, row, column, table->widths[column]);
    pango_layout_set_alignment(cell, is_text(table, column) ? PANGO_ALIGN_LEFT : PANGO_ALIGN_RIGHT);
    height = fmax(height, weber_shaped_size(cell).y + 2 * ROW_PADDING);
    g_ptr_array_add(cells, cell);
  }
  double x = WEBER_PAGE_MARGIN;
  for (guint column = 0; column < listing->n_columns; column++) {
    const double slack = height - weber_shaped_size(cells->pdata[column]).y;
    weber_pages_show(pages, cells->pdata[column], x,
                     pages->y + (heading ? slack - ROW_PADDING : slack / 2),
                     heading ? pages->palette->dim_text : pages->palette->text);
    x += table->widths[column];
    if (!heading && listing->kinds[column] == WEBER_FIGURE_SHARE)
      paint_bar(pages, x - BAR_WIDTH - 50, weber_listing_get(listing, row, column).number);
    x += GUTTER;
  }
  pages->y += height;
  if (!is_total(table, row))
    paint_rule(pages, heading || is_total(table, row + 1) ? pages->palette->dim_text
                                                          : pages->palette->grid);
}

double weber_table_opening_height(const WeberListing *listing) {
  return HEADING_HEIGHT + ROW_HEIGHT * (1 + (listing->n_rows > WHOLE_ROWS ? 4 : listing->n_rows));
}

void weber_pages_add_table(WeberPages *pages, const WeberListing *listing) {
  Table table = {.pages = pages, .listing = listing};
  lay_out(&table);
  weber_pages_need(pages, weber_table_opening_height(listing));
  for (guint row = 0; row < listing->n_rows; row++) {
    /* The last row is not left alone on a page. */
    if (weber_pages_need(pages, ROW_HEIGHT * (row + 2 == listing->n_rows ? 2.7 : 1.7)) || row == 0)
      add_row(&table, WEBER_NONE);
    add_row(&table, row);
  }
  pages->y += 12;
}
