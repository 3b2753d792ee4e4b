/* Editing a sheet's cells and rows. */
#include "tables/writer.h"

#include "document/edits.h"

#include <glib/gi18n-lib.h>

static WeberSite *copy_site(WeberSheet *self) {
  return weber_site_copy(weber_document_get_site(weber_sheet_get_document(self)));
}

static double distance_between(const WeberSite *site, guint from, guint to) {
  const double *row = weber_site_get_values(site, WEBER_KIND_POSITION, from, NULL);
  return row ? row[to] : 0;
}

/* Most distances are the same both ways, so one above the diagonal takes an equal twin along. */
gboolean weber_sheet_write(WeberSheet *self, WeberSite *site, const char *text, GError **error) {
  WeberAddress cell = weber_sheet_get_cursor(self);
  WeberItem item = weber_sheet_get_item(self, cell.row);
  WeberItem twin = {WEBER_KIND_POSITION, cell.column - 1};
  gboolean both_ways = weber_sheet_get_table(self) == WEBER_TABLE_DISTANCES &&
                       cell.column > item.index + 1 &&
                       distance_between(site, item.index, twin.index) ==
                           distance_between(site, twin.index, item.index);
  g_auto(WeberWriter) writer = {.sheet = self, .site = site};
  return weber_writer_put(&writer, item, cell.column, text, error) &&
         (!both_ways || weber_writer_put(&writer, twin, item.index + 1, text, error));
}

void weber_sheet_choose(WeberSheet *self, guint choice) {
  WeberAddress cell = weber_sheet_get_cursor(self);
  WeberSite *site = copy_site(self);
  weber_field_choose(site, weber_sheet_get_item(self, cell.row),
                     weber_sheet_get_field(self, cell.column), choice);
  weber_document_commit(weber_sheet_get_document(self), _("Edit"), site);
}

gboolean weber_sheet_add_row(WeberSheet *self, GError **error) {
  WeberDocument *document = weber_sheet_get_document(self);
  WeberKind kind = weber_table_kind(weber_sheet_get_table(self));
  g_autoptr(WeberSite) site = copy_site(self);
  guint index = weber_add_item(site, kind, error);
  if (index == WEBER_NONE)
    return FALSE;
  weber_document_set_selection(document, NULL, 0);
  weber_document_commit(document, _("Add Row"), g_steal_pointer(&site));
  weber_document_select(document, kind, index);
  return TRUE;
}

guint weber_sheet_delete_rows(WeberSheet *self) {
  WeberDocument *document = weber_sheet_get_document(self);
  WeberRange range = weber_sheet_get_range(self);
  if (!weber_table_is_list(weber_sheet_get_table(self)))
    return 0;
  guint n = 0;
  weber_sheet_select(self, range.last, range.first);
  weber_document_get_selection(document, &n);
  weber_edit_delete_selection(document);
  weber_sheet_move(self, range.first, FALSE);
  return n;
}

static gboolean fill_range(WeberSheet *self, WeberSite *site, const char *text, GError **error) {
  WeberRange range = weber_sheet_get_range(self);
  guint left = MAX(range.first.column, !weber_table_is_list(weber_sheet_get_table(self)));
  g_auto(WeberWriter) writer = {.sheet = self, .site = site};
  for (guint row = range.first.row; row <= range.last.row && weber_sheet_count_rows(self); row++) {
    WeberItem item = weber_sheet_get_item(self, row);
    for (guint column = left; column <= range.last.column && item.index != WEBER_NONE; column++)
      if (!weber_writer_put(&writer, item, column, text, error)) {
        weber_writer_locate(&writer, (WeberAddress){row, column}, error);
        return FALSE;
      }
  }
  return TRUE;
}

gboolean weber_sheet_fill(WeberSheet *self, const char *text, GError **error) {
  g_autoptr(WeberSite) site = copy_site(self);
  if (!fill_range(self, site, text, error))
    return FALSE;
  weber_document_commit(weber_sheet_get_document(self), *text ? _("Edit") : _("Clear Cells"),
                        g_steal_pointer(&site));
  return TRUE;
}
