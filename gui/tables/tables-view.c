#include "tables/tables-view.h"

#include "base/numbers.h"
#include "document/summary.h"
#include "tables/table-actions.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

static const struct {
  WeberTable table;
  gboolean starts_group;
  const char *about;
} pages[] = {
    {WEBER_TABLE_OBJECTS, FALSE, N_("The things to place: shops, machines, depots or tasks.")},
    {WEBER_TABLE_POSITIONS, FALSE,
     N_("The places where objects can stand. Without a capacity, one can hold them all.")},
    {WEBER_TABLE_LINKS, FALSE,
     N_("A link costs its weight times the distance between its objects. A from-to chart can be "
        "pasted here with its headings.")},
    {WEBER_TABLE_RULES, FALSE,
     N_("Two objects at least or at most so far apart, on one position, or on different ones.")},
    {WEBER_TABLE_COSTS, TRUE,
     N_("What each object costs on each position. Type x where it must not stand.")},
    {WEBER_TABLE_LINK_COSTS, FALSE, NULL},
    {WEBER_TABLE_DISTANCES, FALSE,
     N_("From each row to each column. A distance typed above the diagonal holds both ways, "
        "unless the two differ.")},
    {WEBER_TABLE_CLIENTS, TRUE,
     N_("Fixed points that objects serve, such as gates or customers. Demands tie them to "
        "objects.")},
    {WEBER_TABLE_DEMANDS, FALSE,
     N_("A demand costs its weight times the distance from its object to its client.")},
    {WEBER_TABLE_CLIENT_DISTANCES, FALSE, N_("The distance to each client from each position.")},
    {WEBER_TABLE_ROADS, TRUE,
     N_("Ways between positions, clients and junctions. They count when the site measures "
        "distances along roads.")},
    {WEBER_TABLE_JUNCTIONS, FALSE, N_("The points where roads meet or bend.")},
};

struct _WeberTablesView {
  AdwBin parent_instance;
  WeberDocument *document;
  WeberSheet *sheet;
  WeberCellGrid *grid;
  GtkLabel *counts[G_N_ELEMENTS(pages)];
  GtkListBox *list;
  GtkStack *stack;
  GtkScrolledWindow *scroller;
  AdwStatusPage *empty;
  GtkLabel *about;
  GtkWidget *row_buttons, *forbid_button, *distances_button;
  GMenuModel *menu;
};

G_DEFINE_FINAL_TYPE(WeberTablesView, weber_tables_view, ADW_TYPE_BIN)

static char *describe_table(WeberTablesView *self, const char *about) {
  const WeberSite *site = weber_document_get_site(self->document);
  WeberItem link = {WEBER_KIND_LINK, weber_sheet_get_link(self->sheet)};
  if (weber_sheet_is_derived(self->sheet))
    /* Translators: %s is a way to measure, such as “Along roads”. */
    return g_strdup_printf(
        _("These follow from the map, with distances set to “%s” in Site Settings."),
        weber_metric_label(weber_site_get_metric(site)));
  if (about || link.index == WEBER_NONE)
    return g_strdup(about ? _(about) : NULL);
  g_autofree char *from = weber_describe_item(site, weber_item_end(site, link, WEBER_REF_FROM));
  g_autofree char *to = weber_describe_item(site, weber_item_end(site, link, WEBER_REF_TO));
  return g_strdup_printf(_("What the link costs on top of its weight, with “%s” on the row’s "
                           "position and “%s” on the column’s. Type x to forbid a pair."),
                         from, to);
}

static const char *describe_lack(WeberTablesView *self) {
  WeberTable table = weber_sheet_get_table(self->sheet);
  if (table == WEBER_TABLE_LINK_COSTS && weber_sheet_get_link(self->sheet) == WEBER_NONE)
    return _("Select one link under Links, to give it a cost for each pair of positions.");
  if (weber_sheet_count_columns(self->sheet) == 1)
    return _("Add positions first, or paste a chart with its headings.");
  return table == WEBER_TABLE_COSTS ? _("Add objects first.") : _("Add clients first.");
}

static void update(WeberTablesView *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  WeberTable table = weber_sheet_get_table(self->sheet);
  gboolean filled = weber_sheet_count_rows(self->sheet) > 0;
  gboolean derived = weber_sheet_is_derived(self->sheet);
  for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
    guint count = weber_site_count(site, weber_table_kind(pages[i].table));
    gboolean counted = count > 0 && weber_table_is_list(pages[i].table);
    weber_label_show(self->counts[i], counted ? weber_readable_text(count).text : NULL);
    if (pages[i].table != table)
      continue;
    g_autofree char *about = filled ? describe_table(self, pages[i].about) : NULL;
    weber_label_show(self->about, about);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, (int)i));
  }
  gtk_widget_set_visible(self->row_buttons, weber_table_is_list(table));
  gtk_widget_set_visible(self->forbid_button,
                         table == WEBER_TABLE_COSTS || table == WEBER_TABLE_LINK_COSTS);
  gtk_widget_set_visible(self->distances_button, derived);
  if (!filled) {
    adw_status_page_set_title(self->empty, weber_table_label(table));
    adw_status_page_set_description(self->empty, describe_lack(self));
  }
  gtk_stack_set_visible_child(self->stack,
                              filled ? GTK_WIDGET(self->scroller) : GTK_WIDGET(self->empty));
  weber_widget_hide_other_pages(gtk_stack_get_visible_child(self->stack));
}

static void show_table(WeberTablesView *self, WeberTable table) {
  if (table != weber_sheet_get_table(self->sheet))
    weber_sheet_set_table(self->sheet, table);
}

static void row_selected(WeberTablesView *self, GtkListBoxRow *row) {
  if (row && self->sheet)
    show_table(self, pages[gtk_list_box_row_get_index(row)].table);
}

static gboolean grab_focus(GtkWidget *widget) {
  WeberTablesView *self = WEBER_TABLES_VIEW(widget);
  return weber_sheet_count_rows(self->sheet) > 0
             ? gtk_widget_grab_focus(GTK_WIDGET(self->grid))
             : gtk_widget_grab_focus(GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
}

void weber_tables_view_show(WeberTablesView *self, const char *id) {
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    if (g_str_equal(weber_table_id(pages[i].table), id))
      show_table(self, pages[i].table);
}

/* Turns to a table that has the selected item, unless this one has. */
static void reveal(WeberTablesView *self) {
  guint n = 0;
  const WeberItem *item = weber_document_get_selection(self->document, &n);
  WeberTable table = weber_sheet_get_table(self->sheet);
  if (n == 0 || (item->kind == weber_table_kind(table) && table != WEBER_TABLE_LINK_COSTS))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    if (weber_table_is_list(pages[i].table) && weber_table_kind(pages[i].table) == item->kind)
      show_table(self, pages[i].table);
}

static gboolean turn_page(GtkWidget *widget, GVariant *by, gpointer data) {
  GtkListBox *list = WEBER_TABLES_VIEW(widget)->list;
  const int n = G_N_ELEMENTS(pages);
  int page = gtk_list_box_row_get_index(gtk_list_box_get_selected_row(list));
  gtk_list_box_select_row(
      list, gtk_list_box_get_row_at_index(list, (page + n + g_variant_get_int32(by)) % n));
  grab_focus(widget);
  return TRUE;
}

static void add_page(WeberTablesView *self, guint page) {
  const char *title = weber_table_label(pages[page].table);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  self->counts[page] = GTK_LABEL(weber_figure_new());
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", title, "wrap", TRUE, "xalign",
                                            0.0, "hexpand", TRUE, "max-width-chars", 16, NULL));
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->counts[page]));
  weber_widget_set_label(row, title);
  gtk_list_box_append(self->list, row);
  if (pages[page].starts_group)
    gtk_list_box_row_set_header(GTK_LIST_BOX_ROW(row),
                                gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
}

static void weber_tables_view_dispose(GObject *object) {
  WeberTablesView *self = WEBER_TABLES_VIEW(object);
  if (self->sheet)
    g_signal_handlers_disconnect_by_data(self->sheet, self);
  g_clear_object(&self->sheet);
  G_OBJECT_CLASS(weber_tables_view_parent_class)->dispose(object);
}

static void weber_tables_view_class_init(WeberTablesViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_tables_view_dispose;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("tables/tables-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, list);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, stack);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, scroller);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, empty);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, about);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, row_buttons);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, forbid_button);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, distances_button);
  gtk_widget_class_bind_template_child(widget_class, WeberTablesView, menu);
  gtk_widget_class_bind_template_callback(widget_class, row_selected);
  gtk_widget_class_bind_template_callback(widget_class, grab_focus);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Page_Down, GDK_CONTROL_MASK, turn_page, "i",
                               1);
  gtk_widget_class_add_binding(widget_class, GDK_KEY_Page_Up, GDK_CONTROL_MASK, turn_page, "i", -1);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "table.paste",
                                      NULL);
}

static void weber_tables_view_init(WeberTablesView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  for (guint page = 0; page < G_N_ELEMENTS(pages); page++)
    add_page(self, page);
}

GtkWidget *weber_tables_view_new(WeberDocument *document) {
  WeberTablesView *self = g_object_new(WEBER_TYPE_TABLES_VIEW, NULL);
  self->document = document;
  self->sheet = weber_sheet_new(document);
  self->grid = weber_cell_grid_new(self->sheet, self->menu);
  gtk_scrolled_window_set_child(self->scroller, GTK_WIDGET(self->grid));
  weber_table_actions_install(GTK_WIDGET(self), self->sheet, self->grid);
  g_signal_connect_swapped(self->sheet, "changed", G_CALLBACK(update), self);
  g_signal_connect_object(document, "reveal", G_CALLBACK(reveal), self, G_CONNECT_SWAPPED);
  g_signal_connect(self, "map", G_CALLBACK(reveal), NULL);
  update(self);
  return GTK_WIDGET(self);
}
