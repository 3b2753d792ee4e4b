/* Copying cells to a spreadsheet, and pasting them from one. */
#include "tables/writer.h"

#include "document/edits.h"
#include "sheets/clipboard.h"

#include <glib/gi18n-lib.h>

static void add_cell(GString *cells, WeberSheet *self, WeberAddress cell) {
  WeberValue value = weber_sheet_get_value(self, cell);
  if (value.text)
    weber_clipboard_add_text(cells, value.blank ? "" : value.text);
  else
    weber_clipboard_add_number(cells, value.number);
}

char *weber_sheet_copy(WeberSheet *self) {
  WeberRange range = weber_sheet_get_range(self);
  GString *cells = g_string_new(NULL);
  for (guint row = range.first.row; row <= range.last.row; row++) {
    if (weber_sheet_get_item(self, row).index == WEBER_NONE)
      break;
    for (guint column = range.first.column; column <= range.last.column; column++)
      add_cell(cells, self, (WeberAddress){row, column});
    weber_clipboard_end_row(cells);
  }
  return g_string_free(cells, FALSE);
}

/* An import would take these two for other things: the baseline, and the name of a table. */
static gboolean is_imported(WeberColumn field) {
  return field != WEBER_COLUMN_POSITION && field != WEBER_COLUMN_COST_TABLE;
}

static char *dup_import_heading(WeberSheet *self, guint column) {
  WeberTable table = weber_sheet_get_table(self);
  if (weber_table_is_list(table))
    return g_strdup(weber_column_heading(weber_sheet_get_field(self, column)));
  if (column > 0)
    return weber_sheet_dup_heading(self, column);
  return weber_table_corner(table == WEBER_TABLE_LINK_COSTS ? WEBER_TABLE_DISTANCES : table);
}

char *weber_sheet_copy_table(WeberSheet *self) {
  guint n_columns = weber_sheet_count_columns(self);
  GString *cells = g_string_new(NULL);
  for (guint column = 0; column < n_columns; column++) {
    g_autofree char *heading = dup_import_heading(self, column);
    if (is_imported(weber_sheet_get_field(self, column)))
      weber_clipboard_add_text(cells, heading);
  }
  weber_clipboard_end_row(cells);
  for (guint row = 0; weber_sheet_get_item(self, row).index != WEBER_NONE; row++) {
    for (guint column = 0; column < n_columns; column++)
      if (is_imported(weber_sheet_get_field(self, column)))
        add_cell(cells, self, (WeberAddress){row, column});
    weber_clipboard_end_row(cells);
  }
  return g_string_free(cells, FALSE);
}

/* The cells of `grid` from row `skipped` on, and where they go. */
typedef struct {
  const WeberGrid *grid;
  guint skipped;
  WeberRange range;
} Block;

static gboolean check_room(WeberSheet *self, WeberRange range, GError **error) {
  gboolean grows = weber_table_is_list(weber_sheet_get_table(self));
  gboolean too_wide = range.last.column >= weber_sheet_count_columns(self);
  if (!too_wide && (grows || range.last.row < weber_sheet_count_rows(self)))
    return TRUE;
  g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                      too_wide ? _("The pasted cells reach past the last column")
                               : _("The pasted cells reach past the last row"));
  return FALSE;
}

/* Finding a free spot for each of thousands of rows would be slow, and they bring their own. */
static guint add_pasted_item(WeberSite *site, WeberKind kind, const Block *block, GError **error) {
  guint n_rows = block->range.last.row - block->range.first.row;
  gboolean by_hand = n_rows < 200 || !weber_kind_has_id(kind);
  return by_hand ? weber_add_item(site, kind, error) : weber_add_named(site, kind);
}

static gboolean write_block(WeberSheet *self, WeberSite *site, const Block *block, GError **error) {
  g_auto(WeberWriter) writer = {.sheet = self, .site = site};
  const WeberRange range = block->range;
  for (guint row = range.first.row; row <= range.last.row; row++) {
    guint from = row - range.first.row + block->skipped;
    WeberItem item = weber_sheet_get_item(self, row);
    gboolean added = item.index == WEBER_NONE;
    if (added && weber_grid_count_filled(block->grid, from) == 0)
      continue;
    if (added)
      item.index = add_pasted_item(site, item.kind, block, error);
    if (item.index == WEBER_NONE)
      return FALSE;
    for (guint column = range.first.column; column <= range.last.column; column++) {
      const char *text = weber_grid_text(block->grid, from, column - range.first.column);
      if (!weber_writer_put(&writer, item, column, text, error)) {
        weber_writer_locate(&writer, (WeberAddress){row, column}, error);
        return FALSE;
      }
    }
  }
  return TRUE;
}

static gboolean paste_block(WeberSheet *self, Block block, GError **error) {
  WeberDocument *document = weber_sheet_get_document(self);
  WeberAddress first = block.range.first;
  block.range.last = (WeberAddress){
      first.row + weber_grid_count_rows(block.grid) - block.skipped - 1,
      first.column + weber_grid_count_columns(block.grid) - 1,
  };
  g_autoptr(WeberSite) site = weber_site_copy(weber_document_get_site(document));
  if (!check_room(self, block.range, error) || !write_block(self, site, &block, error))
    return FALSE;
  weber_document_commit(document, _("Paste"), g_steal_pointer(&site));
  gboolean descending = FALSE;
  if (weber_sheet_get_sorting(self, &descending) == WEBER_NONE)
    weber_sheet_select(self, block.range.last, first);
  return TRUE;
}

/* Whether the grid is a link's costs as weber_sheet_copy_table() gives them. */
static gboolean has_own_headings(WeberSheet *self, const WeberGrid *grid) {
  guint n_columns = weber_sheet_count_columns(self);
  gboolean same = weber_grid_count_columns(grid) == n_columns && weber_grid_count_rows(grid) > 1;
  for (guint column = 0; same && column < n_columns; column++) {
    g_autofree char *heading = dup_import_heading(self, column);
    same = g_str_equal(heading, weber_grid_text(grid, 0, column));
  }
  return same;
}

static gboolean is_number(const char *text) {
  double number = 0;
  return weber_parse_typed_number(text, &number, NULL);
}

/* An import takes any block of numbers for a chart of numbered items. Here a first row with numbers
 * is a heading only beside a chart's corner. */
static gboolean has_headings(WeberSheet *self, const WeberGrid *grid, const char *text) {
  WeberTable table = weber_sheet_get_table(self);
  guint n_columns = weber_grid_count_columns(grid);
  guint n_filled = weber_grid_count_filled(grid, 0);
  gboolean numbers = FALSE;
  for (guint i = 0; i < n_filled && !numbers; i++)
    numbers = is_number(weber_grid_filled(grid, 0, i).text);
  const char *corner = weber_grid_text(grid, 0, 0);
  gboolean wide = weber_table_is_list(table) || n_columns == weber_sheet_count_columns(self);
  gboolean cornered = strchr(corner, '\\') || (!*corner && n_filled + 1 == n_columns && wide);
  gboolean is_chart = weber_table_may_be_chart(table);
  return table != WEBER_TABLE_LINK_COSTS && weber_grid_count_rows(grid) > 1 && n_filled > 0 &&
         (!is_chart || !numbers || cornered) && weber_clipboard_has_heading(text, table);
}

static gboolean import(WeberSheet *self, const char *text, char **notes, GError **error) {
  WeberDocument *document = weber_sheet_get_document(self);
  WeberSite *site = weber_clipboard_import(weber_document_get_site(document),
                                           weber_sheet_get_table(self), text, notes, error);
  if (site)
    weber_document_commit(document, _("Paste"), site);
  return site != NULL;
}

gboolean weber_sheet_paste(WeberSheet *self, const char *text, char **notes, GError **error) {
  WeberTable table = weber_sheet_get_table(self);
  g_autoptr(WeberGrid) grid = weber_clipboard_parse(text, error);
  if (!grid)
    return FALSE;
  guint n_rows = weber_grid_count_rows(grid);
  guint n_columns = weber_grid_count_columns(grid);
  WeberRange range = weber_sheet_get_range(self);
  gboolean on_item = weber_sheet_get_item(self, range.first.row).index != WEBER_NONE;
  gboolean on_chart_names = !weber_table_is_list(table) && range.last.column == 0;
  if (n_rows == 0 || n_columns == 0)
    return weber_sheet_fill(self, "", error);
  if (n_rows == 1 && n_columns == 1 && on_item && !on_chart_names)
    return weber_sheet_fill(self, weber_grid_text(grid, 0, 0), error);
  if (table == WEBER_TABLE_LINK_COSTS && has_own_headings(self, grid))
    return paste_block(self, (Block){.grid = grid, .skipped = 1}, error);
  if (has_headings(self, grid, text))
    return import(self, text, notes, error);
  /* Bare numbers are never meant for a chart's names. */
  if (!weber_table_is_list(table) && range.first.column == 0 &&
      n_columns < weber_sheet_count_columns(self) && is_number(weber_grid_text(grid, 0, 0)))
    range.first.column = 1;
  return paste_block(self, (Block){grid, 0, range}, error);
}
