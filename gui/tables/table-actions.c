#include "tables/table-actions.h"

#include "document/edits.h"
#include "document/summary.h"
#include "exchange/exchange.h"
#include "sheets/clipboard.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GtkWidget *view;
  WeberSheet *sheet;
  WeberCellGrid *grid;
  WeberDocument *document;
} Target;

static void copy(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Target *target = data;
  g_autofree char *cells = weber_sheet_copy(target->sheet);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(target->view), cells);
}

static void copy_table(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Target *target = data;
  g_autofree char *cells = weber_sheet_copy_table(target->sheet);
  gdk_clipboard_set_text(gtk_widget_get_clipboard(target->view), cells);
  weber_document_tell(target->document, _("Copied the table with its headings"));
}

static void text_read(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWidget) view = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!gtk_widget_get_mapped(view))
    return;
  const Target *target = g_object_get_data(G_OBJECT(view), "table-target");
  GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(view));
  g_autofree char *notes = NULL;
  g_autoptr(GError) error = NULL;
  if (!text) {
    weber_document_tell(target->document, _("Copy some cells in a spreadsheet first"));
  } else if (weber_sheet_paste(target->sheet, text, &notes, &error)) {
    if (notes && strchr(notes, '\n'))
      weber_alert(window, _("Notes on the Pasted Cells"), notes);
    else if (notes)
      weber_document_tell(target->document, notes);
  } else if (error->code == WEBER_ERROR_AMBIGUOUS &&
             weber_sheet_get_table(target->sheet) != WEBER_TABLE_LINK_COSTS &&
             weber_clipboard_has_heading(text, weber_sheet_get_table(target->sheet))) {
    weber_exchange_import_cells(window, target->document, text,
                                weber_sheet_get_table(target->sheet));
  } else {
    g_autofree char *reason = weber_as_sentence(error->message);
    weber_alert(window, _("Nothing Was Pasted"), reason);
  }
}

static void paste(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Target *target = data;
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(target->view), NULL, text_read,
                                g_object_ref(target->view));
}

static void select_all(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_sheet_select_all(((const Target *)data)->sheet);
}

static void sort(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberSheet *sheet = ((const Target *)data)->sheet;
  weber_sheet_sort(sheet, weber_sheet_get_cursor(sheet).column);
}

static void add_row(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Target *target = data;
  weber_sheet_move(target->sheet, (WeberAddress){G_MAXUINT, 0}, FALSE);
  weber_cell_grid_edit(target->grid, NULL);
}

static void delete_rows(GSimpleAction *action, GVariant *parameter, gpointer data) {
  const Target *target = data;
  guint n = weber_sheet_delete_rows(target->sheet);
  g_autofree char *news =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Deleted %u row", "Deleted %u rows", n), n);
  if (n > 0)
    weber_document_tell(target->document, news);
}

static void fill(const Target *target, const char *text) {
  g_autoptr(GError) error = NULL;
  if (!weber_sheet_fill(target->sheet, text, &error))
    weber_document_tell(target->document, error->message);
}

/* A row cannot do without its first cell, so it goes with it. */
static void clear(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberSheet *sheet = ((const Target *)data)->sheet;
  if (weber_table_is_list(weber_sheet_get_table(sheet)) &&
      weber_sheet_get_range(sheet).first.column == 0)
    delete_rows(action, parameter, data);
  else
    fill(data, "");
}

static void forbid(GSimpleAction *action, GVariant *parameter, gpointer data) { fill(data, "inf"); }

static void type_distances(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_edit_set_metric(((const Target *)data)->document, WEBER_METRIC_MATRIX);
}

static void enable(GActionMap *actions, const char *name, gboolean enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name)), enabled);
}

static void update(WeberSheet *sheet, GActionMap *actions) {
  gboolean list = weber_table_is_list(weber_sheet_get_table(sheet));
  gboolean filled = weber_sheet_count_rows(sheet) > (list ? 1 : 0);
  WeberRange range = weber_sheet_get_range(sheet);
  enable(actions, "add-row", list);
  enable(actions, "delete-rows",
         list && weber_sheet_get_item(sheet, range.first.row).index != WEBER_NONE);
  enable(actions, "forbid", !list && filled && !weber_sheet_is_derived(sheet));
  enable(actions, "type-distances", filled && weber_sheet_is_derived(sheet));
  enable(actions, "copy-table", list || filled);
}

void weber_table_actions_install(GtkWidget *view, WeberSheet *sheet, WeberCellGrid *grid) {
  static const GActionEntry entries[] = {
      {.name = "copy", .activate = copy},
      {.name = "copy-table", .activate = copy_table},
      {.name = "paste", .activate = paste},
      {.name = "select-all", .activate = select_all},
      {.name = "sort", .activate = sort},
      {.name = "add-row", .activate = add_row},
      {.name = "delete-rows", .activate = delete_rows},
      {.name = "clear", .activate = clear},
      {.name = "forbid", .activate = forbid},
      {.name = "type-distances", .activate = type_distances},
  };
  Target *target = g_new(Target, 1);
  *target = (Target){view, sheet, grid, weber_sheet_get_document(sheet)};
  g_object_set_data_full(G_OBJECT(view), "table-target", target, g_free);
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(actions), entries, G_N_ELEMENTS(entries), target);
  gtk_widget_insert_action_group(view, "table", G_ACTION_GROUP(actions));
  g_signal_connect_object(sheet, "changed", G_CALLBACK(update), actions, 0);
  g_signal_connect_object(sheet, "moved", G_CALLBACK(update), actions, 0);
  update(sheet, G_ACTION_MAP(actions));
}
