#include "experiment/experiment-window.h"

#include "experiment/charts.h"
#include "experiment/summary-table.h"
#include "widgets/widgets.h"

#include <glib/gi18n.h>

enum { RELOAD_MILLISECONDS = 2000, CHART_MARGIN = 12 };

/* What a worker thread makes of the folder. */
typedef struct {
  WeberSummary *summary;
  GPtrArray *charts;
} Content;

struct _WeberExperimentWindow {
  AdwWindow parent_instance;
  char *folder;
  Content *content;
  GFileMonitor *monitor;
  GCancellable *loading; /* NULL when idle */
  gboolean outdated;     /* the file changed after the last reading began */
  GtkStack *states;
  AdwStatusPage *problem;
  GtkColumnView *table;
  GtkLabel *totals, *warning;
  GtkStringList *chart_titles;
  GtkSingleSelection *chosen_chart;
  GtkDrawingArea *chart;
};

G_DEFINE_FINAL_TYPE(WeberExperimentWindow, weber_experiment_window, ADW_TYPE_WINDOW)

static void free_content(void *data) {
  Content *content = data;
  weber_summary_free(content->summary);
  g_ptr_array_unref(content->charts);
  g_free(content);
}

static void draw_chart(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data) {
  const WeberExperimentWindow *self = data;
  const guint chosen = gtk_single_selection_get_selected(self->chosen_chart);
  if (!self->content || chosen >= self->content->charts->len)
    return;
  const WeberNamedChart *named = self->content->charts->pdata[chosen];
  weber_chart_draw(named->chart, cr,
                   weber_rect_grow((WeberRect){0, 0, width, height}, -CHART_MARGIN),
                   weber_palette(adw_style_manager_get_dark(adw_style_manager_get_default())));
}

static void list_charts(WeberExperimentWindow *self) {
  const GPtrArray *charts = self->content->charts;
  g_autofree const char **titles = g_new0(const char *, charts->len + 1);
  guint chosen = 0;
  const char *before = gtk_string_list_get_string(
      self->chart_titles, gtk_single_selection_get_selected(self->chosen_chart));
  for (guint i = 0; i < charts->len; i++) {
    titles[i] = ((const WeberNamedChart *)charts->pdata[i])->title;
    chosen = g_strcmp0(titles[i], before) == 0 ? i : chosen;
  }
  gtk_string_list_splice(self->chart_titles, 0,
                         g_list_model_get_n_items(G_LIST_MODEL(self->chart_titles)), titles);
  gtk_single_selection_set_selected(self->chosen_chart, chosen);
  gtk_widget_queue_draw(GTK_WIDGET(self->chart));
}

static void show_problem(WeberExperimentWindow *self, const char *title, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_status_page_set_title(self->problem, title);
  adw_status_page_set_description(self->problem, markup);
  gtk_stack_set_visible_child_name(self->states, "problem");
}

static void show_content(WeberExperimentWindow *self, Content *content) {
  g_clear_pointer(&self->content, free_content);
  self->content = content;
  const WeberSummary *summary = content->summary;
  g_autofree char *totals =
      g_strdup_printf(_("Runs: %u. Instances: %u. Figures are means ± standard deviations; δ is "
                        "the distance from the best known cost."),
                      summary->runs->len, summary->instances->len);
  g_autofree char *warning = weber_summary_warning(summary);
  gtk_label_set_text(self->totals, totals);
  weber_label_show(self->warning, warning);
  weber_summary_table_show(self->table, summary);
  list_charts(self);
  if (summary->runs->len > 0)
    gtk_stack_set_visible_child_name(self->states, "content");
  else
    show_problem(self, _("No Runs Yet"), _("They appear here as they finish."));
}

static void read_folder(GTask *task, void *source, void *folder, GCancellable *cancellable) {
  GError *error = NULL;
  Content content = {weber_summary_read(folder, &error), NULL};
  if (!content.summary) {
    g_task_return_error(task, error);
    return;
  }
  content.charts = weber_summary_chart(content.summary);
  g_task_return_pointer(task, g_memdup2(&content, sizeof content), free_content);
}

static void reload(WeberExperimentWindow *self);

static void on_read(GObject *source, GAsyncResult *result, void *data) {
  g_autoptr(GError) error = NULL;
  Content *content = g_task_propagate_pointer(G_TASK(result), &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  WeberExperimentWindow *self = data;
  g_clear_object(&self->loading);
  if (content)
    show_content(self, content);
  else if (g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    show_problem(self, _("No Experiment Here"),
                 _("This folder has no runs.csv. Choose one that “weber experiment” wrote."));
  else
    show_problem(self, _("Cannot Read the Experiment"), error->message);
  if (self->outdated)
    reload(self);
}

static void reload(WeberExperimentWindow *self) {
  self->outdated = self->loading != NULL;
  if (self->loading)
    return;
  self->loading = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(NULL, self->loading, on_read, self);
  g_task_set_task_data(task, g_strdup(self->folder), g_free);
  g_task_run_in_thread(task, read_folder);
}

static void on_reload(GtkWidget *widget, const char *action, GVariant *parameter) {
  reload(WEBER_EXPERIMENT_WINDOW(widget));
}

static void on_show_folder(GtkWidget *widget, const char *action, GVariant *parameter) {
  g_autoptr(GFile) folder = g_file_new_for_path(WEBER_EXPERIMENT_WINDOW(widget)->folder);
  g_autofree char *uri = g_file_get_uri(folder);
  gtk_show_uri(GTK_WINDOW(widget), uri, GDK_CURRENT_TIME);
}

static void follow(WeberExperimentWindow *self, const char *folder) {
  self->folder = g_canonicalize_filename(folder, NULL);
  g_autofree char *name = g_filename_display_basename(self->folder);
  g_autofree char *title = g_strdup_printf(_("Experiment “%s”"), name);
  gtk_window_set_title(GTK_WINDOW(self), title);
  g_autoptr(GFile) runs = g_file_new_build_filename(self->folder, WEBER_RUNS_FILE, NULL);
  self->monitor = g_file_monitor_file(runs, G_FILE_MONITOR_NONE, NULL, NULL);
  if (self->monitor) {
    g_file_monitor_set_rate_limit(self->monitor, RELOAD_MILLISECONDS);
    g_signal_connect_object(self->monitor, "changed", G_CALLBACK(reload), self, G_CONNECT_SWAPPED);
  }
  reload(self);
}

static void weber_experiment_window_dispose(GObject *object) {
  WeberExperimentWindow *self = WEBER_EXPERIMENT_WINDOW(object);
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
  if (self->monitor)
    g_file_monitor_cancel(self->monitor);
  g_clear_object(&self->monitor);
  g_clear_pointer(&self->content, free_content);
  g_clear_pointer(&self->folder, g_free);
  G_OBJECT_CLASS(weber_experiment_window_parent_class)->dispose(object);
}

static void weber_experiment_window_class_init(WeberExperimentWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_experiment_window_dispose;
  gtk_widget_class_set_template_from_resource(widget, WEBER_UI("experiment/experiment-window.ui"));
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, states);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, problem);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, table);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, totals);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, warning);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, chart_titles);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, chosen_chart);
  gtk_widget_class_bind_template_child(widget, WeberExperimentWindow, chart);
  gtk_widget_class_install_action(widget, "experiment.reload", NULL, on_reload);
  gtk_widget_class_install_action(widget, "experiment.show-folder", NULL, on_show_folder);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_F5, 0, "experiment.reload", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void weber_experiment_window_init(WeberExperimentWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  weber_summary_table_set_up(self->table);
  weber_widget_label_buttons(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(self->chart, draw_chart, self, NULL);
  g_signal_connect_object(self->chosen_chart, "notify::selected", G_CALLBACK(gtk_widget_queue_draw),
                          self->chart, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(gtk_widget_queue_draw), self->chart, G_CONNECT_SWAPPED);
}

static void on_folder_chosen(GtkNativeDialog *dialog, int response, void *data) {
  g_autoptr(GtkWindow) parent = data;
  g_autoptr(GFile) folder =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  if (folder && g_file_peek_path(folder))
    weber_experiment_open(parent, g_file_peek_path(folder));
  g_object_unref(dialog);
}

void weber_experiment_open(GtkWindow *parent, const char *folder) {
  if (folder) {
    WeberExperimentWindow *self =
        g_object_new(WEBER_TYPE_EXPERIMENT_WINDOW, "transient-for", parent, NULL);
    follow(self, folder);
    gtk_window_present(GTK_WINDOW(self));
    return;
  }
  GtkNativeDialog *dialog = GTK_NATIVE_DIALOG(gtk_file_chooser_native_new(
      _("Open Experiment"), parent, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _("_Open"), NULL));
  gtk_native_dialog_set_modal(dialog, TRUE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_folder_chosen), g_object_ref(parent));
  gtk_native_dialog_show(dialog);
}
