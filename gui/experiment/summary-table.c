/* A row is one string with its cells between line ends, which no name in a summary holds. */
#include "experiment/summary-table.h"

enum { NAME_CHARACTERS = 48 };

static gboolean holds_words(guint column) {
  return column < 2 || column == WEBER_SUMMARY_COLUMNS - 1;
}

static void on_setup(GtkListItemFactory *factory, GtkListItem *item, void *data) {
  const guint column = GPOINTER_TO_UINT(data);
  GtkLabel *label = GTK_LABEL(gtk_label_new(NULL));
  gtk_label_set_xalign(label, holds_words(column) ? 0 : 1);
  gtk_widget_add_css_class(GTK_WIDGET(label), "numeric");
  if (column < 2) {
    gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_MIDDLE);
    gtk_label_set_max_width_chars(label, NAME_CHARACTERS);
  }
  gtk_list_item_set_child(item, GTK_WIDGET(label));
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item, void *data) {
  const guint column = GPOINTER_TO_UINT(data);
  g_auto(GStrv) cells =
      g_strsplit(gtk_string_object_get_string(gtk_list_item_get_item(item)), "\n", -1);
  GtkWidget *label = gtk_list_item_get_child(item);
  gtk_label_set_text(GTK_LABEL(label), cells[column]);
  gtk_widget_set_tooltip_text(label, column < 2 ? cells[column] : NULL);
}

void weber_summary_table_set_up(GtkColumnView *view) {
  for (guint index = 0; index < WEBER_SUMMARY_COLUMNS; index++) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(on_setup), GUINT_TO_POINTER(index));
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), GUINT_TO_POINTER(index));
    g_autoptr(GtkColumnViewColumn) column =
        gtk_column_view_column_new(weber_summary_heading(index), factory);
    gtk_column_view_column_set_resizable(column, TRUE);
    gtk_column_view_column_set_expand(column, holds_words(index));
    gtk_column_view_append_column(view, column);
  }
  g_autoptr(GtkSelectionModel) rows =
      GTK_SELECTION_MODEL(gtk_no_selection_new(G_LIST_MODEL(gtk_string_list_new(NULL))));
  gtk_column_view_set_model(view, rows);
}

static char *describe_row(const WeberSummary *summary, guint index) {
  GString *row = g_string_new(NULL);
  for (guint column = 0; column < WEBER_SUMMARY_COLUMNS; column++) {
    g_autofree char *cell =
        weber_summary_cell(summary, &g_array_index(summary->rows, WeberSummaryRow, index), column);
    weber_rows_flatten(cell);
    g_string_append_printf(row, "%s\n", cell);
  }
  return g_string_free(row, FALSE);
}

void weber_summary_table_show(GtkColumnView *view, const WeberSummary *summary) {
  GListModel *model = gtk_no_selection_get_model(GTK_NO_SELECTION(gtk_column_view_get_model(view)));
  GtkStringList *shown = GTK_STRING_LIST(model);
  g_auto(GStrv) rows = g_new0(char *, summary->rows->len + 1);
  guint same = 0;
  for (guint i = 0; i < summary->rows->len; i++) {
    rows[i] = describe_row(summary, i);
    same += same == i && g_strcmp0(rows[i], gtk_string_list_get_string(shown, i)) == 0;
  }
  gtk_string_list_splice(shown, same, g_list_model_get_n_items(model) - same,
                         (const char *const *)rows + same);
}
