/* Cells on the clipboard, and numbers as people type them. */
#pragma once

#include "sheets/grid.h"
#include "sheets/vocabulary.h"

#include <weber/site.h>

/* Splits what a spreadsheet copied at tabs and line ends. Empty rows are kept. Read the result
 * with weber_grid_count_rows(), weber_grid_count_columns() and weber_grid_text(). */
WeberGrid *weber_clipboard_parse(const char *text, GError **error);

/* Returns the grids of pasted text for an import, which may also be CSV. */
GPtrArray *weber_clipboard_read_book(const char *text, GError **error);

/* These build text for a spreadsheet, cell by cell. Text never becomes a formula there, and comes
 * back unchanged from weber_clipboard_parse(). A number has all its digits and the locale's decimal
 * mark; NaN is an empty cell and infinity "inf". */
void weber_clipboard_add_text(GString *cells, const char *text);
void weber_clipboard_add_number(GString *cells, double value);
void weber_clipboard_end_row(GString *cells);

/* Reads "1 250,5", "1,250.5", "−3", "1e6" or "€12"; the locale settles "1,234". Words for
 * forbidden or unlimited, such as "x", "inf" and "∞", give infinity. Empty text is an error. */
gboolean weber_parse_typed_number(const char *text, double *value, GError **error);

/* Whether the text starts as a whole table does, with headings or as a chart. */
gboolean weber_clipboard_has_heading(const char *text, WeberTable table);

/* Returns a copy of `site` with the cells, with or without headings, imported as `table`. Items
 * are updated by name or added, and none is removed. `notes`, unless NULL, gets lines to show and
 * free, or NULL. WEBER_ERROR_AMBIGUOUS means that the import dialog can settle it. */
WeberSite *weber_clipboard_import(const WeberSite *site, WeberTable table, const char *text,
                                  char **notes, GError **error);
