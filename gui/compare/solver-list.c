#include "compare/solver-list.h"

#include "canvas/controls.h"
#include "compare/solver-row.h"
#include "document/summary.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _WeberSolverList {
  GtkBox parent;
  GtkListBox *list;
  GtkLabel *obstacle;
  GtkSpinButton *seconds, *threads, *seed;
  GtkSwitch *from_placement;
  GtkWidget *run_button, *stop_button;

  WeberComparison *comparison; /* NULL once the panel is disposed of */
  WeberDocument *document;
  GPtrArray *rows;
  guint64 checked; /* the problem that the rows' reasons speak of, or 0 */
  gboolean checking;
};

G_DEFINE_FINAL_TYPE(WeberSolverList, weber_solver_list, GTK_TYPE_BOX)

/* The solvers are asked whether they apply on another thread, since that is their own code. */
typedef struct {
  WeberSolverHost *host;
  WeberInstance *instance;
  GPtrArray *rows;
  GArray *contenders;
  GPtrArray *reasons;
} Check;

static void update(WeberSolverList *self);

static gboolean set_start(WeberSolverList *self, WeberOptions *options) {
  gsize n_objects = 0;
  g_autofree guint *placement =
      weber_site_get_placement(weber_document_get_site(self->document), WEBER_NONE, &n_objects);
  for (gsize object = 0; object < n_objects; object++)
    if (placement[object] == WEBER_NONE)
      return FALSE;
  weber_options_set_start(options, placement, n_objects);
  return TRUE;
}

/* Sets `variant` to the settings that differ from the defaults. */
static WeberOptions *read_options(WeberSolverList *self, char **variant) {
  WeberOptions *options = weber_options_new();
  double seconds = gtk_spin_button_get_value(self->seconds);
  guint threads = (guint)gtk_spin_button_get_value_as_int(self->threads);
  guint seed = (guint)gtk_spin_button_get_value_as_int(self->seed);
  weber_options_set_time_limit(options, seconds);
  weber_options_set_threads(options, threads);
  weber_options_set_seed(options, seed);

  g_autoptr(GPtrArray) notes = g_ptr_array_new_null_terminated(4, g_free, TRUE);
  if (threads > 1)
    g_ptr_array_add(
        notes,
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u thread", "%u threads", threads), threads));
  if (seed != 1)
    g_ptr_array_add(notes, g_strdup_printf(_("seed %u"), seed));
  if (gtk_switch_get_active(self->from_placement) && set_start(self, options))
    g_ptr_array_add(notes, g_strdup(_("from the placement")));
  *variant = g_strjoinv(", ", (char **)notes->pdata);
  return options;
}

static GArray *list_contenders(WeberSolverList *self, gboolean ticked_only) {
  g_autofree char *variant = NULL;
  g_autoptr(WeberOptions) options = read_options(self, &variant);
  GArray *contenders = weber_contenders_new();
  for (guint i = 0; i < self->rows->len; i++) {
    if (ticked_only && !weber_solver_row_is_ticked(self->rows->pdata[i]))
      continue;
    WeberContender contender =
        weber_solver_row_get_contender(self->rows->pdata[i], options, variant);
    g_array_append_val(contenders, contender);
  }
  return contenders;
}

static void ask_solvers(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Check *check = data;
  for (guint i = 0; i < check->contenders->len; i++) {
    const WeberContender *contender = &g_array_index(check->contenders, WeberContender, i);
    weber_solver_host_enter(check->host, contender->solver);
    g_ptr_array_add(check->reasons, weber_solver_check(contender->solver, check->instance,
                                                       contender->options, NULL, NULL));
    weber_solver_host_leave(check->host, contender->solver);
  }
  g_task_return_boolean(task, TRUE);
}

static void take_answers(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberSolverList) self = data;
  g_autofree Check *check = g_task_get_task_data(G_TASK(result));
  self->checking = FALSE;
  if (self->comparison) {
    for (guint i = 0; check->rows == self->rows && i < check->reasons->len; i++)
      weber_solver_row_set_reason(self->rows->pdata[i], check->reasons->pdata[i]);
    gtk_list_box_invalidate_sort(self->list);
    update(self);
  }
  g_object_unref(check->host);
  weber_instance_unref(check->instance);
  g_ptr_array_unref(check->rows);
  g_array_unref(check->contenders);
  g_ptr_array_unref(check->reasons);
}

static void start_check(WeberSolverList *self, const WeberInstance *instance) {
  Check *check = g_new(Check, 1);
  *check = (Check){g_object_ref(weber_document_get_host(self->document)),
                   weber_instance_ref(instance), g_ptr_array_ref(self->rows),
                   list_contenders(self, FALSE), g_ptr_array_new_with_free_func(g_free)};
  self->checking = TRUE;
  self->checked = weber_document_get_problem(self->document);
  g_autoptr(GTask) task = g_task_new(NULL, NULL, take_answers, g_object_ref(self));
  g_task_set_task_data(task, check, NULL);
  g_task_run_in_thread(task, ask_solvers);
}

static void update_buttons(WeberSolverList *self) {
  gboolean running = weber_comparison_is_running(self->comparison);
  gboolean any_ticked = FALSE;
  for (guint i = 0; i < self->rows->len; i++)
    any_ticked |= weber_solver_row_is_ticked(self->rows->pdata[i]);
  GtkWidget *shown = running ? self->stop_button : self->run_button;
  GtkWidget *hidden = running ? self->run_button : self->stop_button;
  gboolean focused = gtk_widget_is_focus(hidden);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "solvers.run",
                                any_ticked && weber_document_get_instance(self->document));
  gtk_widget_show(shown);
  if (focused)
    gtk_widget_grab_focus(shown);
  gtk_widget_hide(hidden);
}

static void update(WeberSolverList *self) {
  const WeberInstance *instance = weber_document_get_instance(self->document);
  const char *obstacle = weber_document_get_obstacle(self->document);
  g_autofree char *sentence = obstacle ? weber_as_sentence(obstacle) : NULL;
  weber_label_show(self->obstacle, sentence);
  if (instance && !self->checking && self->checked != weber_document_get_problem(self->document) &&
      gtk_widget_get_mapped(GTK_WIDGET(self)))
    start_check(self, instance);
  update_buttons(self);
}

static void check_again(WeberSolverList *self) {
  self->checked = 0;
  update(self);
}

static void list_solvers(WeberSolverList *self) {
  /* A first comparison that applies to any site: a proof against three searches. */
  static const char *const ticked[] = {"annealing", "branch-and-bound", "tabu", "vns", NULL};
  const GPtrArray *solvers = weber_solver_host_get_solvers(weber_document_get_host(self->document));
  g_ptr_array_unref(self->rows);
  self->rows = g_ptr_array_new();
  weber_list_box_clear(self->list);
  for (guint i = 0; solvers && i < solvers->len; i++) {
    WeberSolver *solver = solvers->pdata[i];
    WeberSolverRow *row =
        weber_solver_row_new(solver, g_strv_contains(ticked, weber_solver_get_id(solver)));
    g_signal_connect_object(row, "toggled", G_CALLBACK(update_buttons), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(row, "edited", G_CALLBACK(check_again), self, G_CONNECT_SWAPPED);
    gtk_list_box_append(self->list, GTK_WIDGET(row));
    g_ptr_array_add(self->rows, row);
  }
  check_again(self);
}

static void run(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberSolverList *self = WEBER_SOLVER_LIST(widget);
  if (weber_comparison_is_running(self->comparison) || !weber_document_get_instance(self->document))
    return;
  gtk_spin_button_update(self->seconds);
  gtk_spin_button_update(self->threads);
  gtk_spin_button_update(self->seed);
  g_autoptr(GArray) contenders = list_contenders(self, TRUE);
  weber_comparison_start(self->comparison, contenders);
}

static void stop(GtkWidget *widget, const char *action, GVariant *parameter) {
  weber_comparison_stop_all(WEBER_SOLVER_LIST(widget)->comparison);
}

static void on_row_activated(GtkListBox *list, WeberSolverRow *row) {
  weber_solver_row_toggle(row);
}

void weber_solver_list_open(WeberSolverList *self, WeberComparison *comparison) {
  self->comparison = g_object_ref(comparison);
  self->document = weber_comparison_get_document(comparison);
  g_signal_connect_object(comparison, "changed", G_CALLBACK(update_buttons), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->document, "computed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(weber_document_get_host(self->document), "changed",
                          G_CALLBACK(list_solvers), self, G_CONNECT_SWAPPED);
  g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
  list_solvers(self);
}

static void weber_solver_list_dispose(GObject *object) {
  WeberSolverList *self = WEBER_SOLVER_LIST(object);
  for (guint i = 0; self->comparison && i < self->rows->len; i++)
    g_signal_handlers_disconnect_by_data(self->rows->pdata[i], self);
  g_clear_object(&self->comparison);
  g_clear_pointer(&self->rows, g_ptr_array_unref);
  G_OBJECT_CLASS(weber_solver_list_parent_class)->dispose(object);
}

static void weber_solver_list_class_init(WeberSolverListClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_solver_list_dispose;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("solver-list.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, list);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, obstacle);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, seconds);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, threads);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, seed);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, from_placement);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, run_button);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverList, stop_button);
  gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
  gtk_widget_class_install_action(widget_class, "solvers.run", NULL, run);
  gtk_widget_class_install_action(widget_class, "solvers.stop", NULL, stop);
}

static void weber_solver_list_init(WeberSolverList *self) {
  self->rows = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_list_box_set_sort_func(self->list, weber_solver_row_compare, NULL, NULL);
  gtk_spin_button_set_range(self->threads, 1, g_get_num_processors());
  weber_spin_button_show_briefly(self->seconds);
}
