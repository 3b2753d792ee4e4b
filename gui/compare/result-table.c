#include "compare/result-table.h"

#include "compare/figures.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
  guint id;
  GtkListBoxRow *widget;
  GtkLabel *cells[WEBER_N_FIGURES];
  GtkLabel *reason;
  GtkProgressBar *progress;
  GtkWidget *stop, *adopt;
} Row;

struct _WeberResultTable {
  GtkBox parent;
  GtkBox *header;
  GtkWidget *corner; /* above the buttons */
  GtkListBox *list;

  WeberComparison *comparison;
  GtkSizeGroup *columns[WEBER_N_FIGURES + 1];
  GArray *rows;
};

G_DEFINE_FINAL_TYPE(WeberResultTable, weber_result_table, GTK_TYPE_BOX)

static GtkLabel *add_cell(WeberResultTable *self, GtkBox *line, WeberFigure figure) {
  gboolean numeric = figure >= WEBER_FIGURE_COST;
  GtkLabel *cell = g_object_new(GTK_TYPE_LABEL, "xalign", numeric ? 1.0 : 0.0, NULL);
  if (figure == WEBER_FIGURE_SOLVER)
    g_object_set(cell, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", 10,
                 "max-width-chars", 10, NULL);
  if (numeric) {
    gtk_widget_add_css_class(GTK_WIDGET(cell), "numeric");
    gtk_label_set_width_chars(cell, 5);
  }
  gtk_size_group_add_widget(self->columns[figure], GTK_WIDGET(cell));
  gtk_box_append(line, GTK_WIDGET(cell));
  return cell;
}

static void append_item(GMenu *menu, const char *label, const char *action, guint id) {
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
  g_menu_item_set_action_and_target(item, action, "u", id);
  g_menu_append_item(menu, item);
}

static void fill_menu(GtkMenuButton *button, gpointer data) {
  WeberResultTable *self = data;
  guint id = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), "id"));
  const WeberEntry *entry = weber_comparison_find(self->comparison, id);
  gboolean usable = weber_comparison_is_usable(self->comparison, entry);
  g_autoptr(GMenu) menu = g_menu_new();
  if (entry->state == WEBER_RUN_DONE && weber_result_get_placement(entry->outcome.result, NULL))
    append_item(menu, _("Show Side _by Side"), "compare.show-sides", id);
  if (usable && weber_result_get_subgraph(entry->outcome.result, NULL))
    append_item(menu, _("Show Sub_graph"), "compare.show-subgraph", id);
  if (usable)
    append_item(menu, _("_Save as Scenario"), "compare.save", id);
  append_item(menu, _("_Remove"), "compare.remove", id);
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

/* Takes `label`, which names the entry, as every row has the same buttons. */
static GtkWidget *name_button(GtkBuilder *builder, const char *name, guint id, char *label) {
  g_autofree char *text = label;
  GtkWidget *button = GTK_WIDGET(gtk_builder_get_object(builder, name));
  gtk_widget_set_tooltip_text(button, text);
  if (GTK_IS_ACTIONABLE(button)) {
    g_autofree char *action = g_strconcat("compare.", name, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", id);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  }
  return button;
}

static void add_row(WeberResultTable *self, const WeberEntry *entry) {
  g_autoptr(GtkBuilder) builder = gtk_builder_new_from_resource(WEBER_UI("result-row.ui"));
  Row row = {
      .id = entry->id,
      .widget = GTK_LIST_BOX_ROW(gtk_builder_get_object(builder, "row")),
      .reason = GTK_LABEL(gtk_builder_get_object(builder, "reason")),
      .progress = GTK_PROGRESS_BAR(gtk_builder_get_object(builder, "progress")),
      .stop =
          name_button(builder, "stop", entry->id, g_strdup_printf(_("Stop “%s”"), entry->title)),
      .adopt = name_button(builder, "adopt", entry->id,
                           g_strdup_printf(_("Use the Placement of “%s”"), entry->title)),
  };
  GtkWidget *more = name_button(builder, "more", entry->id,
                                g_strdup_printf(_("More Actions for “%s”"), entry->title));
  g_object_set_data(G_OBJECT(more), "id", GUINT_TO_POINTER(entry->id));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(more), fill_menu, self, NULL);
  for (WeberFigure figure = 0; figure < WEBER_N_FIGURES; figure++)
    row.cells[figure] = add_cell(self, GTK_BOX(gtk_builder_get_object(builder, "cells")), figure);
  gtk_size_group_add_widget(self->columns[WEBER_N_FIGURES],
                            GTK_WIDGET(gtk_builder_get_object(builder, "buttons")));
  weber_widget_label_buttons(GTK_WIDGET(row.widget));
  gtk_list_box_append(self->list, GTK_WIDGET(row.widget));
  g_array_append_val(self->rows, row);
}

/* Entries keep their order and new ones come last, so the other rows can stay. */
static void update_rows(WeberResultTable *self) {
  for (guint i = self->rows->len; i-- > 0;) {
    Row row = g_array_index(self->rows, Row, i);
    if (!weber_comparison_find(self->comparison, row.id)) {
      g_array_remove_index(self->rows, i);
      gtk_list_box_remove(self->list, GTK_WIDGET(row.widget));
    }
  }
  const GPtrArray *entries = weber_comparison_get_entries(self->comparison);
  for (guint i = self->rows->len; i < entries->len; i++)
    add_row(self, entries->pdata[i]);
}

static void update_cells(WeberResultTable *self, const Row *row, const WeberEntry *entry) {
  g_autoptr(GString) spoken = g_string_new(NULL);
  for (WeberFigure figure = 0; figure < WEBER_N_FIGURES; figure++) {
    g_autofree char *text = weber_figure_text(self->comparison, entry, figure);
    if (!g_str_equal(text, gtk_label_get_text(row->cells[figure])))
      gtk_label_set_text(row->cells[figure], text);
    if (figure > WEBER_FIGURE_SOLVER)
      g_string_append_printf(spoken, "; %s ", weber_figure_heading(figure));
    g_string_append(spoken, text);
  }
  weber_widget_set_label(GTK_WIDGET(row->widget), spoken->str);
}

static void update_row(WeberResultTable *self, const Row *row, const WeberEntry *entry) {
  const WeberResult *result = entry->outcome.result;
  WeberStatus status = weber_result_get_status(result);
  gboolean done = entry->state == WEBER_RUN_DONE;
  gboolean current =
      weber_document_is_current(weber_comparison_get_document(self->comparison), &entry->outcome);
  g_autofree char *reason = weber_entry_explain(entry);
  g_autofree char *details = weber_entry_details(entry);
  update_cells(self, row, entry);
  weber_label_show(row->reason, reason);
  gtk_widget_set_tooltip_text(GTK_WIDGET(row->cells[WEBER_FIGURE_SOLVER]), details);

  GtkWidget *status_cell = GTK_WIDGET(row->cells[WEBER_FIGURE_STATUS]);
  weber_widget_set_class(status_cell, "success", current && done && status == WEBER_STATUS_OPTIMAL);
  weber_widget_set_class(status_cell, "error", current && status == WEBER_STATUS_FAILED);
  weber_widget_set_class(status_cell, "warning", !current);
  for (WeberFigure figure = WEBER_FIGURE_COST; figure < WEBER_N_FIGURES; figure++)
    weber_widget_set_class(GTK_WIDGET(row->cells[figure]), "dim-label", !current);
  weber_widget_set_class(GTK_WIDGET(row->cells[WEBER_FIGURE_COST]), "heading",
                         current && weber_result_get_cost(result) ==
                                        weber_comparison_get_best(self->comparison, entry));

  gtk_widget_set_visible(GTK_WIDGET(row->progress), entry->state == WEBER_RUN_RUNNING);
  gtk_progress_bar_set_fraction(row->progress, entry->progress);
  gtk_widget_set_visible(row->stop, !done);
  gtk_widget_set_visible(row->adopt, weber_comparison_is_usable(self->comparison, entry));
}

static void update(WeberResultTable *self) {
  for (guint i = 0; i < self->rows->len; i++) {
    const Row *row = &g_array_index(self->rows, Row, i);
    update_row(self, row, weber_comparison_find(self->comparison, row->id));
  }
}

GArray *weber_result_table_get_selection(WeberResultTable *self) {
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < self->rows->len; i++) {
    const Row *row = &g_array_index(self->rows, Row, i);
    if (gtk_list_box_row_is_selected(row->widget))
      g_array_append_val(ids, row->id);
  }
  return ids;
}

static void on_selection_changed(WeberResultTable *self) {
  g_signal_emit_by_name(self, "selection-changed");
}

static void on_row_activated(WeberResultTable *self, GtkListBoxRow *row) {
  gtk_widget_activate_action(GTK_WIDGET(self), "compare.show-sides", "u",
                             g_array_index(self->rows, Row, gtk_list_box_row_get_index(row)).id);
}

void weber_result_table_open(WeberResultTable *self, WeberComparison *comparison) {
  self->comparison = g_object_ref(comparison);
  g_signal_connect_object(comparison, "entries-changed", G_CALLBACK(update_rows), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(comparison, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void weber_result_table_dispose(GObject *object) {
  g_array_set_size(WEBER_RESULT_TABLE(object)->rows, 0);
  G_OBJECT_CLASS(weber_result_table_parent_class)->dispose(object);
}

static void weber_result_table_finalize(GObject *object) {
  WeberResultTable *self = WEBER_RESULT_TABLE(object);
  for (gsize i = 0; i < G_N_ELEMENTS(self->columns); i++)
    g_object_unref(self->columns[i]);
  g_array_unref(self->rows);
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(weber_result_table_parent_class)->finalize(object);
}

static void weber_result_table_class_init(WeberResultTableClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_result_table_dispose;
  G_OBJECT_CLASS(class)->finalize = weber_result_table_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("result-table.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberResultTable, header);
  gtk_widget_class_bind_template_child(widget_class, WeberResultTable, corner);
  gtk_widget_class_bind_template_child(widget_class, WeberResultTable, list);
  gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  g_signal_new("selection-changed", WEBER_TYPE_RESULT_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void weber_result_table_init(WeberResultTable *self) {
  self->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  gtk_widget_init_template(GTK_WIDGET(self));
  for (gsize i = 0; i < G_N_ELEMENTS(self->columns); i++)
    self->columns[i] = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  for (WeberFigure figure = 0; figure < WEBER_N_FIGURES; figure++) {
    GtkLabel *heading = add_cell(self, self->header, figure);
    gtk_label_set_text(heading, weber_figure_heading(figure));
    gtk_widget_set_tooltip_text(GTK_WIDGET(heading), weber_figure_help(figure));
  }
  gtk_size_group_add_widget(self->columns[WEBER_N_FIGURES], self->corner);
}
