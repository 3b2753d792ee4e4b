/* The cells of a workbook's sheets. A formula gives the value that was saved with it. Sizes that a
 * sheet declares are never believed: only cells with content take memory. */
#include "base/numbers.h"
#include "sheets/book.h"
#include "sheets/sheet-limits.h"
#include "sheets/workbook.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef struct {
  const WeberWorkbook *book;
  WeberGrid *grid;
  WeberGridBudget *budget;
  guint row_number;
  guint next_column;
  gboolean in_row;
  gboolean in_cell;
  char type[12]; /* this and the rest are of the cell at hand */
  WeberCellStyle style;
  gboolean formula;
  WeberRichText rich;
} Sheet;

static gboolean fail_order(const Sheet *sheet, GError **error) {
  return weber_grid_fail(sheet->grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_INVALID,
                         _("The sheet is damaged: the cells are out of order after row %u."),
                         sheet->row_number);
}

static gboolean start_row(Sheet *sheet, const char **attributes, GError **error) {
  const char *given = weber_part_attribute(attributes, "r");
  const guint64 number = *given ? g_ascii_strtoull(given, NULL, 10) : sheet->row_number + 1ULL;
  if (sheet->in_row || number <= sheet->row_number || number > G_MAXINT32)
    return fail_order(sheet, error);
  sheet->row_number = (guint)number;
  sheet->next_column = 0;
  sheet->in_row = TRUE;
  return weber_grid_begin_row(sheet->grid, sheet->row_number, error);
}

static gboolean start_cell(Sheet *sheet, const char **attributes, GError **error) {
  const char *address = weber_part_attribute(attributes, "r");
  const guint column = *address ? weber_column_from_letters(&address) : sheet->next_column;
  if (!sheet->in_row || sheet->in_cell || column == WEBER_NONE || column < sheet->next_column)
    return fail_order(sheet, error);
  const GArray *styles = sheet->book->styles;
  const guint64 style = g_ascii_strtoull(weber_part_attribute(attributes, "s"), NULL, 10);
  sheet->style =
      style < styles->len ? g_array_index(styles, WeberCellStyle, style) : (WeberCellStyle){0};
  g_strlcpy(sheet->type, weber_part_attribute(attributes, "t"), sizeof sheet->type);
  sheet->next_column = column + 1;
  sheet->in_cell = TRUE;
  sheet->formula = FALSE;
  g_string_truncate(sheet->rich.text, 0);
  return TRUE;
}

static void add_merge(const Sheet *sheet, const char *range) {
  char *end = NULL;
  const guint column = weber_column_from_letters(&range);
  const guint first = (guint)g_ascii_strtoull(range, &end, 10);
  range = end + (*end == ':');
  weber_column_from_letters(&range);
  const guint last = (guint)g_ascii_strtoull(range, NULL, 10);
  if (last > first)
    weber_grid_add_merge(sheet->grid, column, first, last);
}

static void start_element(const char *name, const char **attributes, void *data, GError **error) {
  Sheet *sheet = data;
  if (g_str_equal(name, "c"))
    start_cell(sheet, attributes, error);
  else if (g_str_equal(name, "row"))
    start_row(sheet, attributes, error);
  else if (g_str_equal(name, "f"))
    sheet->formula = TRUE;
  else if (g_str_equal(name, "mergeCell"))
    add_merge(sheet, weber_part_attribute(attributes, "ref"));
  else if (sheet->in_cell)
    weber_rich_text_mark(&sheet->rich, name, TRUE);
}

static void add_text(const char *text, gsize length, void *data, GError **error) {
  Sheet *sheet = data;
  weber_rich_text_append(&sheet->rich, text, length);
}

static gboolean add_cell(const Sheet *sheet, WeberCellType type, const char *text, GError **error) {
  return weber_grid_add_cell(sheet->grid, sheet->next_column - 1, type, text, strlen(text),
                             sheet->budget, error);
}

static gboolean add_shared_string(const Sheet *sheet, const char *text, GError **error) {
  const WeberWorkbook *book = sheet->book;
  char *end = NULL;
  const guint64 index = g_ascii_strtoull(text, &end, 10);
  if (end == text || index >= book->string_offsets->len)
    return weber_grid_fail(sheet->grid, weber_grid_count_rows(sheet->grid) - 1,
                           sheet->next_column - 1, error, WEBER_ERROR_INVALID,
                           _("The sheet is damaged: the text of this cell is missing."));
  return add_cell(sheet, WEBER_CELL_TEXT,
                  book->strings->str + g_array_index(book->string_offsets, guint32, index), error);
}

static gboolean add_number(const Sheet *sheet, const char *text, GError **error) {
  char *end = NULL;
  const double value = g_ascii_strtod(text, &end);
  if (*end || !isfinite(value))
    return add_cell(sheet, WEBER_CELL_TEXT, text, error);
  /* The number may be a name, which should read 1.1 and not 1.1000000000000001. */
  WeberNumberText shown = weber_exact_text(value);
  if (sheet->style.digits > strlen(shown.text) && value >= 0 && value == floor(value))
    g_snprintf(shown.text, sizeof shown.text, "%0*.0f", sheet->style.digits, value);
  return add_cell(sheet, sheet->style.date ? WEBER_CELL_DATE : WEBER_CELL_NUMBER, shown.text,
                  error);
}

static gboolean end_cell(Sheet *sheet, GError **error) {
  const char *type = sheet->type;
  const gboolean numeric = !*type || g_str_equal(type, "n");
  weber_rich_text_unescape(&sheet->rich);
  const char *text = sheet->rich.text->str;
  sheet->in_cell = sheet->rich.in_text = FALSE;
  if (sheet->formula && numeric &&
      (!*text || (sheet->book->uncalculated && g_str_equal(text, "0"))))
    return add_cell(sheet, WEBER_CELL_UNCALCULATED, "=…", error);
  if (!*text)
    return TRUE;
  if (numeric)
    return add_number(sheet, text, error);
  if (g_str_equal(type, "s"))
    return add_shared_string(sheet, text, error);
  if (g_str_equal(type, "b"))
    return add_cell(sheet, WEBER_CELL_TEXT, *text == '0' ? "FALSE" : "TRUE", error);
  if (g_str_equal(type, "e"))
    return add_cell(sheet, WEBER_CELL_ERROR, text, error);
  return add_cell(sheet, g_str_equal(type, "d") ? WEBER_CELL_DATE : WEBER_CELL_TEXT, text, error);
}

static void end_element(const char *name, void *data, GError **error) {
  Sheet *sheet = data;
  if (g_str_equal(name, "c")) {
    end_cell(sheet, error);
  } else if (g_str_equal(name, "row")) {
    sheet->in_row = FALSE;
    weber_grid_drop_row_if_empty(sheet->grid);
  } else {
    weber_rich_text_mark(&sheet->rich, name, FALSE);
  }
}

gboolean weber_read_xlsx(GBytes *content, const char *name, GPtrArray *grids, GError **error) {
  static const WeberPartHandler handler = {start_element, end_element, add_text};
  g_auto(WeberWorkbook) book;
  if (!weber_workbook_open(&book, content, name, error))
    return FALSE;
  if (book.sheets->len == 0) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("%s: The file has no sheets."), name);
    return FALSE;
  }
  WeberGridBudget budget = {0, 0};
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < book.sheets->len; i++) {
    const WeberWorksheet *listed = &g_array_index(book.sheets, WeberWorksheet, i);
    Sheet sheet = {&book, weber_book_add_grid(grids, name, listed->name, error), &budget,
                   .rich.text = text};
    if (!sheet.grid || !weber_package_read(&book.package, listed->part, &handler, &sheet, error))
      return FALSE;
    weber_grid_edit_origin(sheet.grid)->hidden = listed->hidden;
    weber_grid_finish(sheet.grid);
  }
  return TRUE;
}
