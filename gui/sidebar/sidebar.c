#include "sidebar/sidebar.h"

#include "base/numbers.h"
#include "document/edits.h"
#include "sidebar/item-model.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SIDEBAR_WIDTH 190
#define SCENARIOS_HEIGHT 100

static const struct {
  WeberKind kind;
  const char *title, *action, *add, *hint;
} sections[] = {
    {WEBER_KIND_OBJECT, N_("Objects"), "win.add-object", N_("Add Object"),
     N_("The things to place")},
    {WEBER_KIND_POSITION, N_("Positions"), "win.add-position", N_("Add Position"),
     N_("The places where they can stand")},
    {WEBER_KIND_SCENARIO, N_("Scenarios"), "win.add-scenario", N_("Save Scenario"),
     N_("Save today’s placement to count savings from it")},
};

struct _WeberItemList {
  GtkBox parent_instance;
  WeberDocument *document;
  WeberKind kind;
  GHashTable *rows; /* the GtkListItem that are bound */
  GtkLabel *title, *count, *hint;
  GtkWidget *add_button, *scroller;
  GtkListView *list;
};

G_DEFINE_FINAL_TYPE(WeberItemList, weber_item_list, GTK_TYPE_BOX)

/* What a row says after the name. */
typedef struct {
  const char *icon, *meaning;
  char *figure;
} Marks;

static gboolean is_too_full(const WeberEvaluation *now, guint position) {
  for (guint fault = 0; now && fault < weber_evaluation_count_faults(now); fault++) {
    WeberItem item;
    weber_evaluation_get_fault(now, fault, &item.kind, &item.index);
    if (weber_item_equal(item, (WeberItem){WEBER_KIND_POSITION, position}))
      return TRUE;
  }
  return FALSE;
}

static Marks mark_position(WeberItemList *self, const WeberSite *site, guint position) {
  const WeberEvaluation *now = weber_document_get_evaluation(self->document);
  double capacity = weber_site_get_number(site, self->kind, position, WEBER_FIELD_CAPACITY);
  double load = now ? weber_evaluation_get_load(now, position) : 0;
  Marks marks = {0};
  if (is_too_full(now, position))
    marks = (Marks){"dialog-warning-symbolic", _("Too full"), NULL};
  if (now && isfinite(capacity) && capacity > 0)
    marks.figure =
        g_strdup_printf(_("%s%%"), weber_readable_text(round(100 * load / capacity)).text);
  else if (load > 0)
    marks.figure = g_strdup(weber_readable_text(load).text);
  return marks;
}

static Marks mark_scenario(WeberItemList *self, const WeberSite *site, guint scenario) {
  const WeberEvaluation *then = weber_document_get_scenario_evaluation(self->document, scenario);
  Marks marks = {0};
  if (weber_site_get_baseline(site) == scenario)
    marks = (Marks){"starred-symbolic", _("Baseline"), NULL};
  else if (then && weber_evaluation_count_faults(then) > 0)
    marks = (Marks){"dialog-warning-symbolic", _("Has problems"), NULL};
  double cost = then ? weber_evaluation_get_cost(then, WEBER_PART_TOTAL) : NAN;
  marks.figure = g_strdup(weber_readable_text(fabs(cost) < 1000 ? cost : round(cost)).text);
  return marks;
}

static Marks mark_item(WeberItemList *self, const WeberSite *site, guint index) {
  if (self->kind == WEBER_KIND_POSITION)
    return mark_position(self, site, index);
  if (self->kind == WEBER_KIND_SCENARIO)
    return mark_scenario(self, site, index);
  gboolean pinned = weber_site_get_ref(site, self->kind, index, WEBER_REF_PIN) != WEBER_NONE;
  return pinned ? (Marks){"view-pin-symbolic", _("Pinned"), NULL} : (Marks){0};
}

static void fill_row(WeberItemList *self, GtkListItem *row) {
  const WeberSite *site = weber_document_get_site(self->document);
  guint index = gtk_list_item_get_position(row);
  GtkWidget *name = gtk_widget_get_first_child(gtk_list_item_get_child(row));
  GtkWidget *icon = gtk_widget_get_next_sibling(name);
  GtkLabel *figure = GTK_LABEL(gtk_widget_get_next_sibling(icon));
  if (index >= weber_site_count(site, self->kind))
    return;
  const char *text = weber_site_get_name(site, self->kind, index);
  weber_label_show(GTK_LABEL(name), text);
  GtkWidget *holder = gtk_widget_get_parent(gtk_list_item_get_child(row));
  if (holder)
    weber_widget_set_label(holder, text);
  /* While the document computes, the last figures stay, so that nothing flickers. */
  if (self->kind != WEBER_KIND_OBJECT && weber_document_is_computing(self->document))
    return;
  Marks marks = mark_item(self, site, index);
  gtk_widget_set_visible(icon, marks.icon != NULL);
  if (marks.icon) {
    gtk_image_set_from_icon_name(GTK_IMAGE(icon), marks.icon);
    gtk_widget_set_tooltip_text(icon, marks.meaning);
    weber_widget_set_label(icon, marks.meaning);
  }
  weber_label_show(figure, marks.figure);
  g_free(marks.figure);
}

static void set_up_row(WeberItemList *self, GtkListItem *row) {
  GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  gtk_box_append(box, weber_name_new(""));
  gtk_box_append(box, g_object_new(GTK_TYPE_IMAGE, "pixel-size", 14, "visible", FALSE, NULL));
  gtk_box_append(box, weber_figure_new());
  gtk_list_item_set_child(row, GTK_WIDGET(box));
}

static void bind_row(WeberItemList *self, GtkListItem *row) {
  g_hash_table_add(self->rows, row);
  fill_row(self, row);
}

static void unbind_row(WeberItemList *self, GtkListItem *row) {
  g_hash_table_remove(self->rows, row);
}

static void update(WeberItemList *self) {
  guint count = weber_site_count(weber_document_get_site(self->document), self->kind);
  GHashTableIter rows;
  g_hash_table_iter_init(&rows, self->rows);
  for (gpointer row = NULL; g_hash_table_iter_next(&rows, &row, NULL);)
    fill_row(self, row);
  gtk_label_set_text(self->count, count ? weber_readable_text(count).text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->hint), count == 0);
  gtk_widget_set_visible(self->scroller, count > 0);
}

static void scroll_to_selection(WeberItemList *self) {
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n);
  if (n == 1 && items->kind == self->kind)
    gtk_widget_activate_action(GTK_WIDGET(self->list), "list.scroll-to-item", "u", items->index);
}

static void row_activated(WeberItemList *self, guint index) {
  weber_document_select(self->document, self->kind, index);
  if (self->kind == WEBER_KIND_SCENARIO)
    weber_edit_use_scenario(self->document, index);
  else
    gtk_widget_activate_action(GTK_WIDGET(self), "win.rename", NULL);
}

static void weber_item_list_finalize(GObject *object) {
  WeberItemList *self = WEBER_ITEM_LIST(object);
  g_object_unref(self->document);
  g_hash_table_unref(self->rows);
  G_OBJECT_CLASS(weber_item_list_parent_class)->finalize(object);
}

static void weber_item_list_class_init(WeberItemListClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_item_list_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("sidebar/item-list.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, title);
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, count);
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, hint);
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, add_button);
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, scroller);
  gtk_widget_class_bind_template_child(widget_class, WeberItemList, list);
  gtk_widget_class_bind_template_callback(widget_class, row_activated);
}

static void weber_item_list_init(WeberItemList *self) {
  self->rows = g_hash_table_new(NULL, NULL);
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void follow(WeberItemList *self, gpointer source, const char *signal, GCallback handler) {
  g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

static GtkWidget *item_list_new(WeberDocument *document, gsize section) {
  WeberItemList *self = g_object_new(WEBER_TYPE_ITEM_LIST, NULL);
  self->document = g_object_ref(document);
  self->kind = sections[section].kind;
  gtk_label_set_text(self->title, _(sections[section].title));
  gtk_label_set_text(self->hint, _(sections[section].hint));
  weber_widget_set_label(GTK_WIDGET(self->list), _(sections[section].title));
  g_object_set(self->add_button, "action-name", sections[section].action, "tooltip-text",
               _(sections[section].add), NULL);
  gboolean grows = self->kind != WEBER_KIND_SCENARIO;
  gtk_widget_set_vexpand(GTK_WIDGET(self), grows);
  g_object_set(self->scroller, "vexpand", grows, "propagate-natural-height", !grows,
               "max-content-height", grows ? -1 : SCENARIOS_HEIGHT, NULL);

  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_autoptr(GtkSelectionModel) model = weber_item_model_new(document, self->kind);
  follow(self, factory, "setup", G_CALLBACK(set_up_row));
  follow(self, factory, "bind", G_CALLBACK(bind_row));
  follow(self, factory, "unbind", G_CALLBACK(unbind_row));
  g_object_set(self->list, "factory", factory, "model", model, NULL);
  follow(self, document, "changed", G_CALLBACK(update));
  follow(self, document, "computed", G_CALLBACK(update));
  follow(self, document, "selection-changed", G_CALLBACK(scroll_to_selection));
  update(self);
  return GTK_WIDGET(self);
}

GtkWidget *weber_sidebar_new(WeberDocument *document) {
  GtkWidget *sidebar = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_widget_set_size_request(sidebar, SIDEBAR_WIDTH, -1);
  for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
    if (i > 0)
      gtk_box_append(GTK_BOX(sidebar), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
    gtk_box_append(GTK_BOX(sidebar), item_list_new(document, i));
  }
  return sidebar;
}
