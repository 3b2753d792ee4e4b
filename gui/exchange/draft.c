#include "exchange/draft.h"

#include "sheets/clipboard.h"
#include "sheets/recognise.h"

static void clear_sheet(gpointer data) {
  WeberDraftSheet *sheet = data;
  g_clear_pointer(&sheet->path, g_ref_string_release);
  g_clear_pointer(&sheet->cells, g_ref_string_release);
  g_clear_pointer(&sheet->grid, weber_grid_unref);
  g_clear_error(&sheet->error);
}

static void insert_copy(GArray *sheets, guint index, WeberDraftSheet sheet) {
  sheet.path = sheet.path ? g_ref_string_acquire(sheet.path) : NULL;
  sheet.cells = sheet.cells ? g_ref_string_acquire(sheet.cells) : NULL;
  sheet.grid = sheet.grid ? weber_grid_ref(sheet.grid) : NULL;
  sheet.error = sheet.error ? g_error_copy(sheet.error) : NULL;
  g_array_insert_val(sheets, index, sheet);
}

WeberDraft *weber_draft_new(void) {
  WeberDraft *draft = g_new0(WeberDraft, 1);
  draft->sheets = g_array_new(FALSE, FALSE, sizeof(WeberDraftSheet));
  draft->log.mapping = WEBER_NONE;
  g_array_set_clear_func(draft->sheets, clear_sheet);
  return draft;
}

WeberDraft *weber_draft_copy(const WeberDraft *draft) {
  WeberDraft *copy = weber_draft_new();
  for (guint i = 0; i < draft->sheets->len; i++)
    insert_copy(copy->sheets, i, *weber_draft_sheet(draft, i));
  copy->n_sources = draft->n_sources;
  return copy;
}

void weber_draft_free(WeberDraft *draft) {
  g_array_unref(draft->sheets);
  g_clear_pointer(&draft->base, weber_site_free);
  g_clear_pointer(&draft->site, weber_site_free);
  g_clear_error(&draft->error);
  weber_import_log_clear(&draft->log);
  g_free(draft);
}

void weber_draft_add(WeberDraft *draft, const char *path, const char *cells, WeberTable table) {
  for (guint i = draft->sheets->len; path && i-- > 0;) {
    if (g_strcmp0(weber_draft_sheet(draft, i)->path, path) == 0)
      g_array_remove_index(draft->sheets, i);
  }
  const WeberDraftSheet sheet = {draft->n_sources++, path ? g_ref_string_new(path) : NULL,
                                 path ? NULL : g_ref_string_new(cells), .mapping.table = table};
  g_array_append_val(draft->sheets, sheet);
}

/* Returns how many there were. */
static guint remove_siblings(WeberDraft *draft, guint *index) {
  const guint source = weber_draft_sheet(draft, *index)->source;
  const guint before = draft->sheets->len;
  while (*index > 0 && weber_draft_sheet(draft, *index - 1)->source == source)
    --*index;
  while (*index + 1 < draft->sheets->len && weber_draft_sheet(draft, *index + 1)->source == source)
    g_array_remove_index(draft->sheets, *index + 1);
  return before - draft->sheets->len;
}

void weber_draft_remove(WeberDraft *draft, guint index) {
  remove_siblings(draft, &index);
  g_array_remove_index(draft->sheets, index);
}

void weber_draft_reread(WeberDraft *draft, guint index, WeberTextOptions text) {
  const gboolean alone = remove_siblings(draft, &index) == 0;
  WeberDraftSheet *sheet = weber_draft_sheet(draft, index);
  g_clear_pointer(&sheet->grid, weber_grid_unref);
  g_clear_error(&sheet->error);
  sheet->text = text;
  sheet->mapping = (WeberMapping){.table = alone ? sheet->mapping.table : WEBER_TABLE_NONE};
}

/* Puts a sheet for each grid in the place of the one at `index`. `all` has the grids so far. */
static void read_source(WeberDraft *draft, guint index, GPtrArray *all, GPtrArray *unknown) {
  WeberDraftSheet *unread = weber_draft_sheet(draft, index);
  g_autoptr(GPtrArray) grids = unread->path
                                   ? weber_book_load(unread->path, &unread->text, &unread->error)
                                   : weber_clipboard_read_book(unread->cells, &unread->error);
  if (!grids || !weber_book_extend(all, grids, &unread->error))
    return;
  WeberDraftSheet sheet = *unread;
  const WeberTable table = grids->len == 1 ? unread->mapping.table : WEBER_TABLE_NONE;
  for (guint i = 0; i < grids->len; i++) {
    sheet.grid = grids->pdata[i];
    sheet.mapping = weber_mapping_guess(sheet.grid, table);
    insert_copy(draft->sheets, index + 1 + i, sheet);
    if (!table)
      g_ptr_array_add(unknown, sheet.grid);
  }
  g_array_remove_index(draft->sheets, index);
}

/* Of two sheets that fit one table the first takes it, and the dialog shows which. */
static void recognise(const WeberDraft *draft, const GPtrArray *unknown) {
  g_autoptr(GArray) mappings = g_array_new(FALSE, FALSE, sizeof(WeberMapping));
  for (guint i = 0; i < draft->sheets->len; i++) {
    const WeberDraftSheet *sheet = weber_draft_sheet(draft, i);
    if (sheet->grid && sheet->mapping.table)
      g_array_append_val(mappings, sheet->mapping);
  }
  guint next = mappings->len;
  weber_recognise_tables(mappings, unknown, draft->base, NULL);
  for (guint i = 0; i < draft->sheets->len && next < mappings->len; i++)
    if (weber_draft_sheet(draft, i)->grid == g_array_index(mappings, WeberMapping, next).grid)
      weber_draft_sheet(draft, i)->mapping = g_array_index(mappings, WeberMapping, next++);
}

void weber_draft_settle(WeberDraft *draft) {
  g_autoptr(GPtrArray) all = weber_book_new();
  g_autoptr(GPtrArray) unknown = g_ptr_array_new();
  for (guint i = 0; i < draft->sheets->len; i++)
    if (weber_draft_sheet(draft, i)->grid)
      g_ptr_array_add(all, weber_grid_ref(weber_draft_sheet(draft, i)->grid));
  for (guint i = 0; i < draft->sheets->len; i++)
    if (!weber_draft_sheet(draft, i)->grid && !weber_draft_sheet(draft, i)->error)
      read_source(draft, i, all, unknown);
  recognise(draft, unknown);

  g_autofree WeberMapping *mappings = g_new(WeberMapping, draft->sheets->len + 1);
  for (guint i = 0; i < draft->sheets->len; i++) {
    const WeberDraftSheet *sheet = weber_draft_sheet(draft, i);
    if (sheet->error) {
      draft->error = g_error_copy(sheet->error);
      draft->log.mapping = i;
      return;
    }
    mappings[i] = sheet->mapping;
  }
  if (draft->sheets->len > 0)
    draft->site = weber_import(draft->base, mappings, draft->sheets->len, &draft->options,
                               &draft->log, &draft->error);
}
