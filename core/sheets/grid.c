#include "sheets/grid.h"

#include "base/numbers.h"
#include "sheets/cell-text.h"
#include "sheets/sheet-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  guint32 offset;
  guint16 column;
  guint8 type;
} Cell;

typedef struct {
  guint32 first_cell;
  guint32 number;
  guint32 width;
} Row;

typedef struct {
  guint column;
  guint first_number;
  guint last_number;
} Merge;

struct WeberGrid {
  WeberGridOrigin origin;
  GString *text;
  GArray *cells;
  GArray *rows;
  GArray *merges;
  guint n_columns;
};

WeberGrid *weber_grid_new(const char *file, const char *sheet) {
  WeberGrid *grid = g_atomic_rc_box_new0(WeberGrid);
  grid->origin.file = g_strdup(file);
  grid->origin.sheet = g_strdup(sheet);
  grid->text = g_string_new(NULL);
  grid->cells = g_array_new(FALSE, FALSE, sizeof(Cell));
  grid->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  grid->merges = g_array_new(FALSE, FALSE, sizeof(Merge));
  return grid;
}

static void clear_grid(gpointer data) {
  WeberGrid *grid = data;
  g_free(grid->origin.file);
  g_free(grid->origin.sheet);
  g_free(grid->origin.encoding);
  g_string_free(grid->text, TRUE);
  g_array_unref(grid->cells);
  g_array_unref(grid->rows);
  g_array_unref(grid->merges);
}

WeberGrid *weber_grid_ref(WeberGrid *grid) { return g_atomic_rc_box_acquire(grid); }

void weber_grid_unref(WeberGrid *grid) { g_atomic_rc_box_release_full(grid, clear_grid); }

guint weber_grid_count_rows(const WeberGrid *grid) { return grid->rows->len; }

guint weber_grid_count_columns(const WeberGrid *grid) { return grid->n_columns; }

const WeberGridOrigin *weber_grid_origin(const WeberGrid *grid) { return &grid->origin; }

WeberGridOrigin *weber_grid_edit_origin(WeberGrid *grid) { return &grid->origin; }

static Row *row_at(const WeberGrid *grid, guint row) {
  return &g_array_index(grid->rows, Row, row);
}

guint weber_grid_row_number(const WeberGrid *grid, guint row) { return row_at(grid, row)->number; }

guint weber_grid_row_width(const WeberGrid *grid, guint row) { return row_at(grid, row)->width; }

guint weber_grid_count_filled(const WeberGrid *grid, guint row) {
  const guint end =
      row + 1 < grid->rows->len ? row_at(grid, row + 1)->first_cell : grid->cells->len;
  return end - row_at(grid, row)->first_cell;
}

WeberCell weber_grid_filled(const WeberGrid *grid, guint row, guint nth) {
  const Cell *cell = &g_array_index(grid->cells, Cell, row_at(grid, row)->first_cell + nth);
  return (WeberCell){cell->type, cell->column, grid->text->str + cell->offset};
}

WeberCell weber_grid_cell(const WeberGrid *grid, guint row, guint column) {
  guint low = 0;
  guint high = weber_grid_count_filled(grid, row);
  guint middle = column < high ? column : high / 2; /* right at once where no cell is empty */
  while (low < high) {
    const WeberCell cell = weber_grid_filled(grid, row, middle);
    if (cell.column == column)
      return cell;
    if (cell.column < column)
      low = middle + 1;
    else
      high = middle;
    middle = low + (high - low) / 2;
  }
  return (WeberCell){WEBER_CELL_EMPTY, column, ""};
}

const char *weber_grid_text(const WeberGrid *grid, guint row, guint column) {
  return weber_grid_cell(grid, row, column).text;
}

static int compare_merges(gconstpointer first, gconstpointer second) {
  const Merge *a = first;
  const Merge *b = second;
  if (a->column != b->column)
    return a->column < b->column ? -1 : 1;
  return (a->first_number > b->first_number) - (a->first_number < b->first_number);
}

static int compare_with_merge(gconstpointer key, gconstpointer item) {
  const Merge *cell = key;
  const Merge *merge = item;
  const gboolean inside = cell->column == merge->column &&
                          cell->first_number >= merge->first_number &&
                          cell->first_number <= merge->last_number;
  return inside ? 0 : compare_merges(key, item);
}

static int compare_rows(gconstpointer first, gconstpointer second) {
  const Row *a = first;
  const Row *b = second;
  return (a->number > b->number) - (a->number < b->number);
}

guint weber_grid_find_row(const WeberGrid *grid, guint number) {
  guint row = WEBER_NONE;
  return g_array_binary_search(grid->rows, &(Row){.number = number}, compare_rows, &row)
             ? row
             : WEBER_NONE;
}

WeberCell weber_grid_merged_cell(const WeberGrid *grid, guint row, guint column) {
  const WeberCell cell = weber_grid_cell(grid, row, column);
  if (cell.type != WEBER_CELL_EMPTY || grid->merges->len == 0)
    return cell;
  const Merge key = {column, weber_grid_row_number(grid, row), 0};
  const Merge *merge =
      bsearch(&key, grid->merges->data, grid->merges->len, sizeof key, compare_with_merge);
  if (!merge)
    return cell;
  const guint top = weber_grid_find_row(grid, merge->first_number);
  return top != WEBER_NONE ? weber_grid_cell(grid, top, column) : cell;
}

WeberColumnLetters weber_column_letters(guint column) {
  WeberColumnLetters letters = {""};
  gsize length = 0;
  for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / 26)
    letters.text[length++] = (char)('A' + (rest - 1) % 26);
  g_strreverse(letters.text);
  return letters;
}

guint weber_column_from_letters(const char **text) {
  guint number = 0;
  for (; g_ascii_isalpha(**text); ++*text) {
    number = number * 26 + (guint)(g_ascii_toupper(**text) - 'A' + 1);
    number = MIN(number, WEBER_MAX_SHEET_COLUMNS + 1);
  }
  return number > 0 ? number - 1 : WEBER_NONE;
}

char *weber_grid_place(const WeberGrid *grid, guint row, guint column) {
  const WeberGridOrigin *origin = &grid->origin;
  g_autofree char *table = origin->sheet && !origin->features
                               ? g_strdup_printf(_("%s, sheet “%s”"), origin->file, origin->sheet)
                               : g_strdup(origin->file);
  if (row == WEBER_NONE)
    return g_steal_pointer(&table);
  const guint number = weber_grid_row_number(grid, row);
  if (origin->features)
    return number ? g_strdup_printf(_("%s, feature %u"), table, number) : g_steal_pointer(&table);
  if (column == WEBER_NONE)
    return g_strdup_printf(_("%s, row %u"), table, number);
  g_autofree char *cell = g_strdup_printf("%s%u", weber_column_letters(column).text, number);
  return g_strdup_printf(_("%s, row %u, cell %s"), table, number, cell);
}

gboolean weber_grid_fail(const WeberGrid *grid, guint row, guint column, GError **error,
                         WeberError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *place = weber_grid_place(grid, row, column);
  g_set_error(error, WEBER_ERROR, (int)code, "%s: %s", place, cause);
  return FALSE;
}

static gboolean charge(const WeberGrid *grid, WeberGridBudget *budget, gsize cells, gsize bytes,
                       GError **error) {
  budget->cells += cells;
  budget->bytes += bytes;
  if (budget->cells > WEBER_MAX_SHEET_CELLS)
    return weber_grid_fail(grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_TOO_LARGE,
                           _("The tables have more cells than the limit of %s."),
                           weber_readable_text(WEBER_MAX_SHEET_CELLS).text);
  if (budget->bytes > WEBER_MAX_SHEET_TEXT_BYTES)
    return weber_grid_fail(grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_TOO_LARGE,
                           _("The cells hold more text than the limit of %u MiB."),
                           WEBER_MAX_SHEET_TEXT_BYTES >> 20);
  return TRUE;
}

gboolean weber_grid_charge(const WeberGrid *grid, WeberGridBudget *budget, GError **error) {
  return charge(grid, budget, grid->cells->len, grid->text->len, error);
}

gboolean weber_grid_begin_row(WeberGrid *grid, guint number, GError **error) {
  if (grid->rows->len >= WEBER_MAX_SHEET_ROWS)
    return weber_grid_fail(grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_TOO_LARGE,
                           _("The table has more rows than the limit of %s."),
                           weber_readable_text(WEBER_MAX_SHEET_ROWS).text);
  const Row row = {grid->cells->len, number, 0};
  g_array_append_val(grid->rows, row);
  return TRUE;
}

/* Appends the text of a cell, and returns its type once guards are taken off. */
static WeberCellType store_text(GString *pool, WeberCellType type, const char *text, gsize length) {
  if (type == WEBER_CELL_TEXT && length > 1 && text[0] == '\'') {
    g_autofree char *rest = g_strndup(text + 1, length - 1);
    if (weber_text_needs_guard(rest)) {
      g_string_append(pool, rest);
      return WEBER_CELL_LITERAL;
    }
  }
  /* Programs write ="007" so that a spreadsheet keeps the zeros. */
  if (type == WEBER_CELL_TEXT && length > 3 && text[0] == '=' && text[1] == '"' &&
      memchr(text + 2, '"', length - 2) == text + length - 1)
    weber_text_append_tidy(pool, text + 2, length - 3);
  else
    weber_text_append_tidy(pool, text, length);
  return type;
}

gboolean weber_grid_add_cell(WeberGrid *grid, guint column, WeberCellType type, const char *text,
                             gsize length, WeberGridBudget *budget, GError **error) {
  const guint row = grid->rows->len - 1;
  row_at(grid, row)->width = column + 1;
  if (length == 0)
    return TRUE;
  if (column >= WEBER_MAX_SHEET_COLUMNS)
    return weber_grid_fail(grid, row, WEBER_NONE, error, WEBER_ERROR_TOO_LARGE,
                           _("The row has more columns than the limit of %s."),
                           weber_readable_text(WEBER_MAX_SHEET_COLUMNS).text);
  if (length > WEBER_MAX_CELL_BYTES)
    return weber_grid_fail(grid, row, column, error, WEBER_ERROR_TOO_LARGE,
                           _("The cell is longer than the limit of %u KiB."),
                           WEBER_MAX_CELL_BYTES >> 10);
  if (!charge(grid, budget, 1, length + 1, error))
    return FALSE;

  Cell cell = {(guint32)grid->text->len, (guint16)column, 0};
  cell.type = store_text(grid->text, type, text, length);
  if (grid->text->len == cell.offset)
    return TRUE;
  g_string_append_c(grid->text, '\0');
  g_array_append_val(grid->cells, cell);
  grid->n_columns = MAX(grid->n_columns, column + 1);
  return TRUE;
}

void weber_grid_drop_last_row(WeberGrid *grid) {
  const guint row = grid->rows->len - 1;
  const guint first = row_at(grid, row)->first_cell;
  if (first < grid->cells->len)
    g_string_truncate(grid->text, g_array_index(grid->cells, Cell, first).offset);
  g_array_set_size(grid->cells, first);
  g_array_set_size(grid->rows, row);
}

void weber_grid_drop_row_if_empty(WeberGrid *grid) {
  if (weber_grid_count_filled(grid, grid->rows->len - 1) == 0)
    weber_grid_drop_last_row(grid);
}

void weber_grid_add_merge(WeberGrid *grid, guint column, guint first_number, guint last_number) {
  const Merge merge = {column, first_number, last_number};
  if (grid->merges->len < grid->cells->len)
    g_array_append_val(grid->merges, merge);
}

void weber_grid_finish(WeberGrid *grid) { g_array_sort(grid->merges, compare_merges); }
