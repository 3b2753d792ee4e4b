#include "sheets/clipboard.h"

#include "base/numbers.h"
#include "sheets/book.h"
#include "sheets/cell-text.h"
#include "sheets/import.h"
#include "sheets/sheet-limits.h"
#include "sheets/spelling.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>
#include <string.h>

static gboolean check_size(const char *text, GError **error) {
  if (strlen(text) <= WEBER_MAX_SHEET_FILE_BYTES)
    return TRUE;
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
              _("%s: The text is larger than the limit of %u MiB."), _("Pasted cells"),
              WEBER_MAX_SHEET_FILE_BYTES >> 20);
  return FALSE;
}

static GPtrArray *read_cells(const char *text, char delimiter, gboolean keep_empty_rows,
                             GError **error) {
  if (!check_size(text, error))
    return NULL;
  char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GBytes) bytes = g_bytes_new_take(valid, strlen(valid));
  const WeberGridOrigin origin = {
      .file = (char *)_("Pasted cells"), .delimiter = delimiter, .pasted = TRUE};
  g_autoptr(GPtrArray) grids = weber_book_new();
  return weber_read_delimited(bytes, &origin, keep_empty_rows, grids, error)
             ? g_steal_pointer(&grids)
             : NULL;
}

WeberGrid *weber_clipboard_parse(const char *text, GError **error) {
  g_autoptr(GPtrArray) grids = read_cells(text, '\t', TRUE, error);
  return grids ? weber_grid_ref(grids->pdata[0]) : NULL;
}

GPtrArray *weber_clipboard_read_book(const char *text, GError **error) {
  return read_cells(text, strchr(text, '\t') ? '\t' : 0, FALSE, error);
}

/* Every cell ends with a tab, and the end of a row takes the place of the last one. */
void weber_clipboard_add_text(GString *cells, const char *text) {
  weber_text_append_field(cells, text, '\t');
  g_string_append_c(cells, '\t');
}

void weber_clipboard_add_number(GString *cells, double value) {
  const WeberNumberText number = weber_exact_text(value);
  for (const char *at = number.text; *at && !isnan(value); at++) {
    if (*at == '.')
      g_string_append(cells, nl_langinfo(RADIXCHAR));
    else
      g_string_append_c(cells, *at);
  }
  g_string_append_c(cells, '\t');
}

void weber_clipboard_end_row(GString *cells) {
  if (cells->len > 0 && cells->str[cells->len - 1] == '\t')
    g_string_truncate(cells, cells->len - 1);
  g_string_append_c(cells, '\n');
}

gboolean weber_parse_typed_number(const char *text, double *value, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autoptr(GString) tidy = g_string_new(NULL);
  weber_text_append_tidy(tidy, valid, strlen(valid));
  const WeberSpelling spelling = weber_spell(tidy->str);
  const WeberDecimal decimal = weber_decimal_of_locale(spelling.mark);
  if (spelling.kind == WEBER_SPELLING_FORBIDDEN || spelling.kind == WEBER_SPELLING_UNLIMITED) {
    *value = INFINITY;
    return TRUE;
  }
  if (spelling.kind == WEBER_SPELLING_NUMBER ||
      (spelling.kind == WEBER_SPELLING_TWO_WAYS && decimal)) {
    *value = weber_spelling_value(&spelling, decimal);
    return TRUE;
  }
  g_autofree char *complaint = weber_spelling_complaint(&spelling, tidy->str);
  g_set_error_literal(error, WEBER_ERROR,
                      spelling.kind == WEBER_SPELLING_TWO_WAYS ? WEBER_ERROR_AMBIGUOUS
                                                               : WEBER_ERROR_INVALID,
                      complaint);
  return FALSE;
}

gboolean weber_clipboard_has_heading(const char *text, WeberTable table) {
  g_autoptr(GPtrArray) grids = read_cells(text, '\t', FALSE, NULL);
  if (!grids)
    return FALSE;
  const WeberMapping mapping = weber_mapping_guess(grids->pdata[0], table);
  return mapping.heading_row != WEBER_NONE && !weber_mapping_find_missing(&mapping);
}

WeberSite *weber_clipboard_import(const WeberSite *site, WeberTable table, const char *text,
                                  char **notes, GError **error) {
  if (notes)
    *notes = NULL;
  g_autoptr(GPtrArray) grids = read_cells(text, '\t', FALSE, error);
  if (!grids)
    return NULL;
  const WeberImportOptions options = {.omitted = WEBER_OMITTED_KEEP, .baseline_name = _("Today")};
  g_autofree WeberMapping *mappings = g_new(WeberMapping, grids->len);
  for (guint i = 0; i < grids->len; i++)
    mappings[i] = weber_mapping_guess(grids->pdata[i], i == 0 ? table : WEBER_TABLE_NONE);
  g_auto(WeberImportLog) log;
  WeberSite *result = weber_import(site, mappings, grids->len, &options, &log, error);
  if (result && notes && log.notes->len > 0) {
    g_ptr_array_add(log.notes, NULL);
    *notes = g_strjoinv("\n", (char **)log.notes->pdata);
  }
  return result;
}
