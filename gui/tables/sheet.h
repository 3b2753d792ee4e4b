/* One table of a document as rows of cells, with its order and its cursor. No widgets.
 *
 * A list has a row for each item and a column for each field, and ends with a spare row that
 * becomes an item when it is written to. A chart has a column of names and one for each position.
 * The rows under the cursor are the document's selection.
 *
 * Signals: `changed` when the cells or their order may be others; `moved` when the cursor is. */
#pragma once

#include "document/document.h"
#include "document/fields.h"

#define WEBER_TYPE_SHEET (weber_sheet_get_type())
G_DECLARE_FINAL_TYPE(WeberSheet, weber_sheet, WEBER, SHEET, GObject)

typedef struct {
  guint row, column;
} WeberAddress;

/* Both corners belong to it. */
typedef struct {
  WeberAddress first, last;
} WeberRange;

/* What the rows of a table stand for; of link costs, the positions of the link's first object. */
WeberKind weber_table_kind(WeberTable table);
gboolean weber_table_is_list(WeberTable table);

WeberSheet *weber_sheet_new(WeberDocument *document);
WeberDocument *weber_sheet_get_document(WeberSheet *self);
WeberTable weber_sheet_get_table(WeberSheet *self);
void weber_sheet_set_table(WeberSheet *self, WeberTable table);

/* The link whose costs are shown: the one that is selected, or WEBER_NONE. */
guint weber_sheet_get_link(WeberSheet *self);

guint weber_sheet_count_rows(WeberSheet *self);
guint weber_sheet_count_columns(WeberSheet *self);

/* The index is WEBER_NONE for the spare row. */
WeberItem weber_sheet_get_item(WeberSheet *self, guint row);
gboolean weber_sheet_is_selected(WeberSheet *self, guint row);

/* A chart's numbers are WEBER_COLUMN_COST or WEBER_COLUMN_DISTANCE. */
WeberColumn weber_sheet_get_field(WeberSheet *self, guint column);
char *weber_sheet_dup_heading(WeberSheet *self, guint column);
WeberValue weber_sheet_get_value(WeberSheet *self, WeberAddress cell);

/* Whether the table holds distances that follow from coordinates, which cannot be edited. */
gboolean weber_sheet_is_derived(WeberSheet *self);

/* Each call for one column takes the next step: ascending, descending, the file's order. Rows keep
 * their places while cells are edited. */
void weber_sheet_sort(WeberSheet *self, guint column);

/* Returns the column, or WEBER_NONE. */
guint weber_sheet_get_sorting(WeberSheet *self, gboolean *descending);

WeberAddress weber_sheet_get_cursor(WeberSheet *self);
WeberRange weber_sheet_get_range(WeberSheet *self);

/* Addresses are brought within the table. With `extend` the range keeps its other corner. */
void weber_sheet_move(WeberSheet *self, WeberAddress cursor, gboolean extend);
void weber_sheet_select(WeberSheet *self, WeberAddress anchor, WeberAddress cursor);
void weber_sheet_select_all(WeberSheet *self);

/* Editing, in sheet-edits.c and sheet-clipboard.c. What fails changes nothing. */

/* Writes to the cursor's cell of `site`, a copy of the document's. The row must not be spare. */
gboolean weber_sheet_write(WeberSheet *self, WeberSite *site, const char *text, GError **error);

/* The rest are one step of the history each. */

/* Takes one of weber_field_choices() for the cursor's cell. */
void weber_sheet_choose(WeberSheet *self, guint choice);

/* Appends an item to a list, and puts the cursor on its row. */
gboolean weber_sheet_add_row(WeberSheet *self, GError **error);

/* Returns how many items of a list it deleted. */
guint weber_sheet_delete_rows(WeberSheet *self);

/* Writes `text` to every cell of the range, but for the names of a chart. */
gboolean weber_sheet_fill(WeberSheet *self, const char *text, GError **error);

/* Returns the range as a spreadsheet would copy it, or the whole table as an import reads it. */
char *weber_sheet_copy(WeberSheet *self);
char *weber_sheet_copy_table(WeberSheet *self);

/* Cells with headings are imported; see weber_clipboard_import() for `notes` and the errors. Others
 * go to the range, a single one to all its cells, and a list grows to hold them. */
gboolean weber_sheet_paste(WeberSheet *self, const char *text, char **notes, GError **error);
