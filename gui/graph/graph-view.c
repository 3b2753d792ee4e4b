#include "graph/graph-view.h"

#include "canvas/stage.h"
#include "graph/structure.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define WEBER_TYPE_GRAPH_VIEW (weber_graph_view_get_type())
G_DECLARE_FINAL_TYPE(WeberGraphView, weber_graph_view, WEBER, GRAPH_VIEW, GtkBox)

struct _WeberGraphView {
  GtkBox parent;
  WeberStage *stage;
  GtkWidget *empty_page, *highlight_bar;
  GtkLabel *structure, *figures, *highlight;

  WeberDocument *document; /* NULL once the view is disposed of */
  guint64 described;       /* the problem that `structure` speaks of */
  gboolean describing;
};

G_DEFINE_FINAL_TYPE(WeberGraphView, weber_graph_view, GTK_TYPE_BOX)

typedef struct {
  WeberInstance *instance;
  WeberSolverHost *host;
  WeberRegistry *registry;
} Question;

static void update_structure(WeberGraphView *self);

static void answer(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Question *question = data;
  g_task_return_pointer(
      task, weber_describe_structure(question->instance, question->host, question->registry),
      g_free);
}

static void take_answer(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberGraphView) self = data;
  g_autofree Question *question = g_task_get_task_data(G_TASK(result));
  g_autofree char *text = g_task_propagate_pointer(G_TASK(result), NULL);
  weber_instance_unref(question->instance);
  g_object_unref(question->host);
  g_clear_pointer(&question->registry, weber_registry_unref);
  self->describing = FALSE;
  if (!self->document)
    return;
  gtk_label_set_text(self->structure, text);
  update_structure(self);
}

static void update_structure(WeberGraphView *self) {
  guint64 problem = weber_document_get_problem(self->document);
  if (self->describing || self->described == problem || !gtk_widget_get_mapped(GTK_WIDGET(self)) ||
      weber_document_is_computing(self->document))
    return;
  self->described = problem;
  const WeberInstance *instance = weber_document_get_instance(self->document);
  if (!instance) {
    gtk_label_set_text(self->structure, _("The structure is named once the site can be solved."));
    return;
  }
  WeberSolverHost *host = weber_document_get_host(self->document);
  WeberRegistry *registry = weber_solver_host_get_registry(host);
  Question *question = g_new(Question, 1);
  *question = (Question){weber_instance_ref(instance), g_object_ref(host),
                         registry ? weber_registry_ref(registry) : NULL};
  self->describing = TRUE;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, take_answer, g_object_ref(self));
  g_task_set_task_data(task, question, NULL);
  g_task_run_in_thread(task, answer);
}

static void on_solvers_changed(WeberGraphView *self) {
  self->described = 0;
  update_structure(self);
}

static void update_figures(WeberGraphView *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  guint n_links = weber_site_count(site, WEBER_KIND_LINK);
  g_autofree char *objects = g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "%u object", "%u objects", n_objects), n_objects);
  g_autofree char *links =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u link", "%u links", n_links), n_links);
  g_autofree char *text = g_strjoin(" · ", objects, links, _("coloured by position"), NULL);
  gtk_label_set_text(self->figures, text);
  WeberTool tool = weber_editor_get_tool(weber_stage_get_editor(self->stage));
  gtk_widget_set_visible(self->empty_page, n_objects == 0 && tool == WEBER_TOOL_SELECT);
}

static void update_highlight(WeberGraphView *self) {
  gsize n_edges = 0;
  const char *caption = NULL;
  weber_document_get_highlight(self->document, &n_edges, &caption);
  weber_label_show(self->highlight, caption);
  gtk_widget_set_visible(self->highlight_bar, n_edges > 0);
}

static void clear_highlight(GtkWidget *widget, const char *action, GVariant *parameter) {
  weber_document_set_highlight(WEBER_GRAPH_VIEW(widget)->document, NULL, 0, NULL);
}

GtkWidget *weber_graph_view_new(WeberDocument *document) {
  WeberGraphView *self = g_object_new(WEBER_TYPE_GRAPH_VIEW, NULL);
  self->document = g_object_ref(document);
  weber_stage_open(self->stage, document, TRUE, GTK_WIDGET(self));
  g_signal_connect_swapped(document, "changed", G_CALLBACK(update_figures), self);
  g_signal_connect_swapped(document, "computed", G_CALLBACK(update_structure), self);
  g_signal_connect_swapped(document, "highlight-changed", G_CALLBACK(update_highlight), self);
  g_signal_connect_swapped(weber_document_get_host(document), "changed",
                           G_CALLBACK(on_solvers_changed), self);
  g_signal_connect_swapped(weber_stage_get_editor(self->stage), "tool-changed",
                           G_CALLBACK(update_figures), self);
  g_signal_connect_after(self, "map", G_CALLBACK(update_structure), NULL);
  update_figures(self);
  return GTK_WIDGET(self);
}

static gboolean weber_graph_view_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(WEBER_GRAPH_VIEW(widget)->stage));
}

static void weber_graph_view_dispose(GObject *object) {
  WeberGraphView *self = WEBER_GRAPH_VIEW(object);
  if (self->document) {
    g_signal_handlers_disconnect_by_data(weber_document_get_host(self->document), self);
    g_signal_handlers_disconnect_by_data(self->document, self);
  }
  g_clear_object(&self->document);
  G_OBJECT_CLASS(weber_graph_view_parent_class)->dispose(object);
}

static void weber_graph_view_class_init(WeberGraphViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_graph_view_dispose;
  widget_class->grab_focus = weber_graph_view_grab_focus;
  g_type_ensure(WEBER_TYPE_STAGE);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("graph-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, stage);
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, empty_page);
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, highlight_bar);
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, structure);
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, figures);
  gtk_widget_class_bind_template_child(widget_class, WeberGraphView, highlight);
  gtk_widget_class_install_action(widget_class, "graph.clear-highlight", NULL, clear_highlight);
}

static void weber_graph_view_init(WeberGraphView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
