/* Lists of what the selected item is tied to. A row selects its own item. */
#include "inspector/page.h"

#include "base/numbers.h"
#include "document/edits.h"
#include "document/summary.h"
#include "widgets/picker.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_LISTED 12

static gboolean is_tied(const WeberSite *site, WeberItem tie, WeberItem item) {
  if (tie.kind == WEBER_KIND_OBJECT)
    return weber_item_equal(weber_item_end(site, tie, WEBER_REF_PLACED), item);
  return weber_item_equal(weber_item_end(site, tie, WEBER_REF_FROM), item) ||
         weber_item_equal(weber_item_end(site, tie, WEBER_REF_TO), item);
}

static char *name_tie(const WeberSite *site, WeberItem tie, WeberItem item) {
  if (tie.kind == WEBER_KIND_OBJECT)
    return weber_describe_item(site, tie);
  gboolean leaves = weber_item_equal(weber_item_end(site, tie, WEBER_REF_FROM), item);
  WeberItem other = weber_item_end(site, tie, leaves ? WEBER_REF_TO : WEBER_REF_FROM);
  const char *arrow = tie.kind != WEBER_KIND_LINK ? "" : leaves ? "→ " : "← ";
  return g_strconcat(arrow, weber_site_get_name(site, other.kind, other.index), NULL);
}

static char *measure_tie(const WeberSite *site, WeberItem tie) {
  WeberColumn field = tie.kind == WEBER_KIND_OBJECT ? WEBER_COLUMN_SIZE
                      : tie.kind == WEBER_KIND_RULE ? WEBER_COLUMN_DISTANCE
                                                    : WEBER_COLUMN_WEIGHT;
  WeberValue value = weber_field_get(site, tie, field);
  WeberNumberText number = weber_readable_text(value.number);
  if (tie.kind == WEBER_KIND_RULE)
    return g_strjoin(" ", weber_rule_label(weber_site_get_rule(site, tie.index)),
                     value.blank ? NULL : number.text, NULL);
  if (tie.kind == WEBER_KIND_LINK && weber_site_get_values(site, tie.kind, tie.index, NULL))
    return value.number != 0 ? g_strdup_printf(_("%s and a table"), number.text)
                             : g_strdup(_("a table"));
  return g_strdup(number.text);
}

/* Rows are used again, so that the focus stays on one while the site changes. */
static void show_line(GtkListBox *list, guint nth, const char *name, const char *figure,
                      guint index) {
  GtkListBoxRow *line = gtk_list_box_get_row_at_index(list, (int)nth);
  if (!line) {
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    gtk_box_append(box, weber_name_new(""));
    gtk_box_append(box, weber_figure_new());
    line = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
    gtk_list_box_append(list, GTK_WIDGET(line));
  }
  GtkWidget *box = gtk_list_box_row_get_child(line);
  weber_label_show(GTK_LABEL(gtk_widget_get_first_child(box)), name);
  weber_label_show(GTK_LABEL(gtk_widget_get_last_child(box)), figure);
  weber_widget_set_label(GTK_WIDGET(line), name);
  g_object_set_data(G_OBJECT(line), "index", GUINT_TO_POINTER(index));
}

static void show_ties(WeberRow *row) {
  const WeberSite *site = weber_row_get_site(row);
  GtkListBox *list = GTK_LIST_BOX(row->widget);
  WeberItem item = weber_row_get_item(row);
  guint count = weber_site_count(site, row->detail);
  guint n = 0;
  for (WeberItem tie = {row->detail, 0}; tie.index < count; tie.index++) {
    if (!is_tied(site, tie, item) || n++ >= MOST_LISTED)
      continue;
    g_autofree char *name = name_tie(site, tie, item);
    g_autofree char *figure = measure_tie(site, tie);
    show_line(list, n - 1, name, figure, tie.index);
  }
  if (n > MOST_LISTED) {
    guint rest = n - MOST_LISTED;
    g_autofree char *more =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "and %u more", "and %u more", rest), rest);
    show_line(list, MOST_LISTED, more, NULL, WEBER_NONE);
  }
  int n_lines = (int)MIN(n, MOST_LISTED + 1);
  for (GtkListBoxRow *line; (line = gtk_list_box_get_row_at_index(list, n_lines));)
    gtk_list_box_remove(list, GTK_WIDGET(line));
  gtk_widget_set_visible(row->widget, n > 0);
}

/* The last line of a long list selects all of it, in the Tables view. */
static void line_activated(WeberRow *row, GObject *line) {
  const WeberSite *site = weber_row_get_site(row);
  WeberDocument *document = row->document;
  guint index = GPOINTER_TO_UINT(g_object_get_data(line, "index"));
  GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(row->widget));
  g_autoptr(GArray) ties = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  for (WeberItem tie = {row->detail, 0}; tie.index < weber_site_count(site, tie.kind); tie.index++)
    if (index == WEBER_NONE ? is_tied(site, tie, weber_row_get_item(row)) : tie.index == index)
      g_array_append_val(ties, tie);
  weber_document_set_selection(document, &g_array_index(ties, WeberItem, 0), ties->len);
  if (index == WEBER_NONE)
    gtk_widget_activate_action(window, "win.show-view", "s", "tables");
}

static WeberKind kind_to_pick(const WeberRow *row) {
  gboolean for_client =
      row->detail == WEBER_KIND_DEMAND && weber_row_get_item(row).kind == WEBER_KIND_OBJECT;
  return for_client ? WEBER_KIND_CLIENT : WEBER_KIND_OBJECT;
}

static void picked(gpointer data, guint other, gboolean tabbed) {
  const WeberRow *row = data;
  WeberDocument *document = row->document;
  WeberItem item = weber_row_get_item(row);
  GtkWidget *window = GTK_WIDGET(gtk_widget_get_root(row->widget));
  if (row->detail == WEBER_KIND_OBJECT) {
    weber_edit_move_objects(document, &other, 1, item.index);
    return;
  }
  if (row->detail == WEBER_KIND_DEMAND && item.kind == WEBER_KIND_CLIENT)
    weber_edit_add_demand(document, other, item.index);
  else if (row->detail == WEBER_KIND_DEMAND)
    weber_edit_add_demand(document, item.index, other);
  else if (other == item.index)
    weber_document_tell(document, _("Choose another object than this one"));
  else if (row->detail == WEBER_KIND_LINK)
    weber_edit_add_link(document, item.index, other);
  else
    weber_edit_add_rule(document, item.index, other);
  if (!weber_document_is_selected(document, item.kind, item.index))
    gtk_widget_activate_action(window, "win.rename", NULL);
}

static void add_tie(WeberRow *row, GtkWidget *button) {
  WeberKind kind = kind_to_pick(row);
  if (weber_site_count(weber_row_get_site(row), kind) == 0)
    weber_document_tell(row->document, kind == WEBER_KIND_CLIENT ? _("Add clients first.")
                                                                 : _("Add objects first."));
  else
    weber_picker_show(button, row->document,
                      weber_list_names(weber_row_get_site(row), WEBER_KIND_BIT(kind)), picked, row);
}

static void add_list(WeberPage *self, WeberKind kind, const char *title, const char *add) {
  WeberRow *row = weber_page_add_row(self, show_ties, kind);
  GtkWidget *button = gtk_button_new_from_icon_name("list-add-symbolic");
  gtk_widget_add_css_class(button, "flat");
  gtk_widget_set_tooltip_text(button, add);
  weber_widget_set_label(button, add);
  gtk_box_append(weber_page_put_heading(self, title), button);
  weber_page_put(self, row, NULL,
                 g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL));
  gtk_widget_add_css_class(row->widget, "boxed-list");
  weber_widget_set_label(row->widget, title);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(add_tie), row);
  g_signal_connect_swapped(row->widget, "row-activated", G_CALLBACK(line_activated), row);
}

static void show_forbidden(WeberRow *row) {
  gsize n = 0;
  const double *costs = weber_site_get_values(weber_row_get_site(row), WEBER_KIND_OBJECT,
                                              weber_row_get_item(row).index, &n);
  guint forbidden = 0;
  for (gsize u = 0; costs && u < n; u++)
    forbidden += isinf(costs[u]) != 0;
  g_autofree char *text = g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "%u position", "%u positions", forbidden), forbidden);
  weber_row_show_text(row, forbidden ? text : _("none"));
}

static void show_load(WeberRow *row) {
  const WeberEvaluation *now = weber_document_get_evaluation(row->document);
  if (now)
    weber_row_show_text(
        row,
        weber_readable_text(weber_evaluation_get_load(now, weber_row_get_item(row).index)).text);
}

void weber_page_add_relations(WeberPage *self, WeberKind kind) {
  if (kind == WEBER_KIND_OBJECT) {
    weber_page_add_best_move(self);
    add_list(self, WEBER_KIND_LINK, _("Links"), _("Add Link"));
    add_list(self, WEBER_KIND_DEMAND, _("Clients"), _("Add Demand"));
    add_list(self, WEBER_KIND_RULE, _("Rules"), _("Add Rule"));
    weber_page_put_heading(self, _("Placement Costs"));
    weber_page_put_figure(self, weber_page_add_row(self, show_forbidden, 0), _("Forbidden"));
    weber_page_put_action(self, _("Edit Placement Costs"), "win.show-table",
                          weber_table_id(WEBER_TABLE_COSTS));
  } else if (kind == WEBER_KIND_POSITION) {
    add_list(self, WEBER_KIND_OBJECT, _("Objects Here"), _("Bring an Object Here"));
    weber_page_put_figure(self, weber_page_add_row(self, show_load, 0), _("Total size"));
  } else if (kind == WEBER_KIND_CLIENT) {
    add_list(self, WEBER_KIND_DEMAND, _("Served By"), _("Add Demand"));
  } else if (kind == WEBER_KIND_LINK) {
    weber_page_put_hint(self, _("A link costs its weight times the distance. It can also have a "
                                "cost for each pair of positions."));
    weber_page_put_action(self, _("Edit Cost Table"), "win.show-table",
                          weber_table_id(WEBER_TABLE_LINK_COSTS));
  } else if (kind == WEBER_KIND_SCENARIO) {
    weber_page_add_scenario(self);
  }
}
