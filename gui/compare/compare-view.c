#include "compare/compare-view.h"

#include "canvas/controls.h"
#include "compare/figures.h"
#include "compare/result-table.h"
#include "compare/side-by-side.h"
#include "compare/solver-list.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define WEBER_TYPE_COMPARE_VIEW (weber_compare_view_get_type())
G_DECLARE_FINAL_TYPE(WeberCompareView, weber_compare_view, WEBER, COMPARE_VIEW, GtkBox)

struct _WeberCompareView {
  GtkBox parent;
  GtkStack *pages;
  GtkWidget *empty_page, *results, *clear_button, *zoom_buttons;
  GtkLabel *state;
  WeberSolverList *solvers;
  WeberResultTable *table;
  GtkDrawingArea *chart;
  WeberSideBySide *sides;

  WeberComparison *comparison;
};

G_DEFINE_FINAL_TYPE(WeberCompareView, weber_compare_view, GTK_TYPE_BOX)

static void draw_chart(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  g_autoptr(WeberChart) chart = weber_comparison_chart(WEBER_COMPARE_VIEW(data)->comparison);
  weber_chart_draw(chart, cr, (WeberRect){0, 0, width, height},
                   weber_palette(adw_style_manager_get_dark(adw_style_manager_get_default())));
}

static char *describe_state(WeberComparison *comparison) {
  const GPtrArray *entries = weber_comparison_get_entries(comparison);
  guint counts[WEBER_RUN_DONE + 1] = {0};
  gboolean current = TRUE;
  for (guint i = 0; i < entries->len; i++) {
    const WeberEntry *entry = entries->pdata[i];
    counts[entry->state]++;
    current &=
        weber_document_is_current(weber_comparison_get_document(comparison), &entry->outcome);
  }
  if (counts[WEBER_RUN_WAITING] > 0)
    /* Translators: numbers of runs. */
    return g_strdup_printf(_("Running: %u · waiting for a free core: %u"),
                           counts[WEBER_RUN_RUNNING], counts[WEBER_RUN_WAITING]);
  if (counts[WEBER_RUN_RUNNING] > 0)
    /* Translators: a number of runs. */
    return g_strdup_printf(_("Running: %u"), counts[WEBER_RUN_RUNNING]);
  return g_strdup(current ? "" : _("The site has changed since some of these runs"));
}

static void update(WeberCompareView *self) {
  gboolean any = weber_comparison_get_entries(self->comparison)->len > 0;
  gboolean on_sides = gtk_stack_get_visible_child(self->pages) == GTK_WIDGET(self->sides);
  g_autofree char *state = describe_state(self->comparison);
  gtk_label_set_text(self->state, state);
  gtk_widget_set_visible(self->empty_page, !any);
  gtk_widget_set_visible(self->results, any);
  gtk_widget_set_visible(self->clear_button, any && !on_sides);
  gtk_widget_set_visible(self->zoom_buttons, on_sides);
  gtk_widget_queue_draw(GTK_WIDGET(self->chart));
}

static void on_page_changed(WeberCompareView *self) {
  weber_widget_hide_other_pages(gtk_stack_get_visible_child(self->pages));
  update(self);
}

static void suggest_sides(WeberCompareView *self) {
  g_autoptr(GArray) ids = weber_result_table_get_selection(self->table);
  weber_side_by_side_suggest(self->sides, ids);
}

/* The entry stands beside another that is selected, or else beside the baseline. */
static void show_sides(WeberCompareView *self, guint id) {
  g_autoptr(GArray) ids = weber_result_table_get_selection(self->table);
  for (guint i = ids->len; i-- > 0;)
    if (g_array_index(ids, guint, i) == id)
      g_array_remove_index(ids, i);
  g_array_set_size(ids, MIN(ids->len, 1));
  g_array_append_val(ids, id);
  weber_side_by_side_suggest(self->sides, ids);
  gtk_stack_set_visible_child(self->pages, GTK_WIDGET(self->sides));
}

static void show_subgraph(WeberCompareView *self, guint id) {
  weber_comparison_highlight(self->comparison, id);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.show-view", "s", "graph");
}

static void act_on_entry(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberCompareView *self = WEBER_COMPARE_VIEW(widget);
  guint id = g_variant_get_uint32(parameter);
  if (g_str_equal(action, "compare.stop"))
    weber_comparison_stop(self->comparison, id);
  else if (g_str_equal(action, "compare.adopt"))
    weber_comparison_adopt(self->comparison, id);
  else if (g_str_equal(action, "compare.save"))
    weber_comparison_save_scenario(self->comparison, id);
  else if (g_str_equal(action, "compare.show-sides"))
    show_sides(self, id);
  else if (g_str_equal(action, "compare.show-subgraph"))
    show_subgraph(self, id);
  else
    weber_comparison_remove(self->comparison, id);
}

static void clear(GtkWidget *widget, const char *action, GVariant *parameter) {
  weber_comparison_clear(WEBER_COMPARE_VIEW(widget)->comparison);
}

static void zoom(GtkWidget *widget, const char *action, GVariant *steps) {
  weber_side_by_side_zoom(WEBER_COMPARE_VIEW(widget)->sides, g_variant_get_int32(steps));
}

static void follow(WeberCompareView *self, gpointer source, const char *signal, GCallback handler) {
  g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

GtkWidget *weber_compare_view_new(WeberDocument *document) {
  WeberCompareView *self = g_object_new(WEBER_TYPE_COMPARE_VIEW, NULL);
  self->comparison = weber_comparison_new(document);
  weber_solver_list_open(self->solvers, self->comparison);
  weber_result_table_open(self->table, self->comparison);
  weber_side_by_side_open(self->sides, self->comparison);
  gtk_drawing_area_set_draw_func(self->chart, draw_chart, self, NULL);
  follow(self, self->comparison, "changed", G_CALLBACK(update));
  follow(self, self->comparison, "entries-changed", G_CALLBACK(suggest_sides));
  follow(self, self->table, "selection-changed", G_CALLBACK(suggest_sides));
  follow(self, self->pages, "notify::visible-child", G_CALLBACK(on_page_changed));
  follow(self, adw_style_manager_get_default(), "notify::dark", G_CALLBACK(update));
  on_page_changed(self);
  return GTK_WIDGET(self);
}

static void weber_compare_view_dispose(GObject *object) {
  WeberCompareView *self = WEBER_COMPARE_VIEW(object);
  if (self->comparison) {
    g_signal_handlers_disconnect_by_data(self->table, self);
    g_signal_handlers_disconnect_by_data(self->pages, self);
    g_object_run_dispose(G_OBJECT(self->comparison));
  }
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(weber_compare_view_parent_class)->dispose(object);
}

static void weber_compare_view_class_init(WeberCompareViewClass *class) {
  static const char *const entry_actions[] = {"compare.stop",          "compare.adopt",
                                              "compare.save",          "compare.show-sides",
                                              "compare.show-subgraph", "compare.remove"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_compare_view_dispose;
  g_type_ensure(WEBER_TYPE_SOLVER_LIST);
  g_type_ensure(WEBER_TYPE_RESULT_TABLE);
  g_type_ensure(WEBER_TYPE_SIDE_BY_SIDE);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("compare-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, pages);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, empty_page);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, results);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, clear_button);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, zoom_buttons);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, state);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, solvers);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, table);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, chart);
  gtk_widget_class_bind_template_child(widget_class, WeberCompareView, sides);
  for (gsize i = 0; i < G_N_ELEMENTS(entry_actions); i++)
    gtk_widget_class_install_action(widget_class, entry_actions[i], "u", act_on_entry);
  gtk_widget_class_install_action(widget_class, "compare.clear", NULL, clear);
  gtk_widget_class_install_action(widget_class, "compare.zoom", "i", zoom);
  weber_add_style_sheet(WEBER_UI("compare.css"));
}

static void weber_compare_view_init(WeberCompareView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
