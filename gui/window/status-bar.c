#include "window/status-bar.h"

#include "document/summary.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_FAULTS_LISTED 30

struct _WeberStatusBar {
  AdwBin parent_instance;
  WeberDocument *document;
  WeberSolving *solving;
  double baseline; /* its cost, kept while the document computes */
  GtkLabel *cost, *saving, *quality, *parts, *faults_label;
  GtkMenuButton *faults_button;
  GtkListBox *faults_list;
  GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(WeberStatusBar, weber_status_bar, ADW_TYPE_BIN)

/* A placement that leaves objects out costs less for that alone, so it is compared with nothing. */
static gboolean is_complete(const WeberSite *site, guint scenario) {
  gsize n = 0;
  g_autofree guint *placement = weber_site_get_placement(site, scenario, &n);
  for (gsize i = 0; i < n; i++)
    if (placement[i] == WEBER_NONE)
      return FALSE;
  return TRUE;
}

static void show_cost(WeberStatusBar *self, double cost, gboolean comparable) {
  const WeberSite *site = weber_document_get_site(self->document);
  g_autofree char *figure = weber_describe_cost(site, cost);
  g_autofree char *text = g_strdup_printf(_("Cost %s"), figure);
  g_autofree char *saving = comparable ? weber_describe_saving(site, cost, self->baseline) : NULL;
  weber_label_show(self->cost, text);
  weber_label_show(self->saving, saving);
  weber_widget_set_class(GTK_WIDGET(self->saving), "success",
                         cost < self->baseline - 1e-9 * fabs(self->baseline));
}

static void show_faults(WeberStatusBar *self, guint n) {
  g_autofree char *text =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u problem", "%u problems", n), n);
  weber_label_show(self->faults_label, text);
  weber_widget_set_label(gtk_widget_get_first_child(GTK_WIDGET(self->faults_button)), text);
  gtk_widget_set_visible(GTK_WIDGET(self->faults_button), n > 0);
}

static char *judge(WeberStatusBar *self, double cost, gboolean feasible) {
  const WeberOutcome *outcome = weber_document_get_outcome(self->document);
  if (!weber_document_is_current(self->document, outcome))
    return NULL;
  if (weber_result_get_status(outcome->result) == WEBER_STATUS_INFEASIBLE)
    return g_strdup(_("no placement is possible"));
  if (!feasible)
    return NULL;
  char *quality = weber_describe_quality(outcome->result, cost);
  return quality ? quality : g_strdup(_("not proven optimal"));
}

static void show_placement(WeberStatusBar *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  const WeberEvaluation *now = weber_document_get_evaluation(self->document);
  const WeberEvaluation *baseline = weber_document_get_baseline_evaluation(self->document);
  self->baseline = baseline && is_complete(site, weber_site_get_baseline(site))
                       ? weber_evaluation_get_cost(baseline, WEBER_PART_TOTAL)
                       : NAN;
  gsize n = 0;
  g_autofree guint *placed = weber_site_get_placement(site, WEBER_NONE, &n);
  gboolean begun = FALSE;
  for (gsize i = 0; i < n; i++)
    begun |= placed[i] != WEBER_NONE;
  gboolean solvable = n > 0 && weber_site_count(site, WEBER_KIND_POSITION) > 0;
  double cost = now && begun ? weber_evaluation_get_cost(now, WEBER_PART_TOTAL) : NAN;
  guint n_faults = !now ? 1 : begun ? weber_evaluation_count_faults(now) : 0;
  g_autofree char *quality = judge(self, cost, begun && n_faults == 0);
  g_autofree char *parts = now && begun ? weber_describe_parts(now) : NULL;
  const char *hint = !solvable ? _("Add positions and objects to begin")
                     : !begun  ? _("Press Solve to place the objects")
                               : NULL;
  show_cost(self, cost, is_complete(site, WEBER_NONE));
  show_faults(self, n_faults);
  weber_label_show(self->quality, quality ? quality : hint);
  weber_label_show(self->parts, parts);
}

static void show_run(WeberStatusBar *self) {
  const WeberResult *result = weber_solving_get_result(self->solving);
  double cost = result ? weber_result_get_cost(result) : NAN;
  g_autofree char *quality = isnan(cost) ? NULL : weber_describe_quality(result, cost);
  if (!isnan(cost)) {
    show_cost(self, cost, TRUE);
    show_faults(self, 0);
  }
  weber_label_show(self->quality, quality ? quality : _("Solving…"));
  weber_label_show(self->parts, NULL);
  gtk_progress_bar_set_fraction(self->progress, weber_solving_get_progress(self->solving));
}

/* While the document computes, the last figures stay, so that nothing flickers. */
static void update(WeberStatusBar *self) {
  gboolean solving = weber_solving_is_active(self->solving);
  double previewed = NAN;
  gtk_widget_set_visible(GTK_WIDGET(self->progress), solving);
  if (solving) {
    show_run(self);
  } else if (weber_document_get_preview(self->document, &previewed)) {
    show_cost(self, previewed, is_complete(weber_document_get_site(self->document), WEBER_NONE));
    weber_label_show(self->quality, NULL);
  } else if (!weber_document_is_computing(self->document)) {
    show_placement(self);
  }
}

static void site_changed(WeberStatusBar *self, WeberChange changes) {
  gtk_menu_button_popdown(self->faults_button);
  if (changes & WEBER_CHANGE_PROBLEM)
    weber_label_show(self->quality, NULL);
  if (changes & WEBER_CHANGE_RESET) {
    show_cost(self, NAN, FALSE);
    show_faults(self, 0);
    weber_label_show(self->parts, NULL);
  }
}

static void add_fault(WeberStatusBar *self, const char *text, gboolean selects) {
  g_autofree char *sentence = weber_as_sentence(text);
  AdwActionRow *row = weber_action_row_new(sentence, NULL);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), selects);
  gtk_list_box_append(self->faults_list, GTK_WIDGET(row));
}

static void list_faults(WeberStatusBar *self) {
  const WeberEvaluation *now = weber_document_get_evaluation(self->document);
  const char *obstacle = weber_document_get_obstacle(self->document);
  guint n = now ? weber_evaluation_count_faults(now) : 0;
  weber_list_box_clear(self->faults_list);
  for (guint i = 0; i < MIN(n, MAX_FAULTS_LISTED); i++)
    add_fault(self, weber_evaluation_get_fault(now, i, NULL, NULL), TRUE);
  if (n > MAX_FAULTS_LISTED) {
    guint rest = n - MAX_FAULTS_LISTED;
    g_autofree char *more =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "and %u more", "and %u more", rest), rest);
    add_fault(self, more, FALSE);
  }
  if (!now && obstacle)
    add_fault(self, obstacle, FALSE);
}

static void fault_activated(WeberStatusBar *self, GtkListBoxRow *row) {
  const WeberEvaluation *now = weber_document_get_evaluation(self->document);
  guint fault = gtk_list_box_row_get_index(row);
  gtk_menu_button_popdown(self->faults_button);
  if (!now || fault >= weber_evaluation_count_faults(now))
    return;
  WeberItem item;
  weber_evaluation_get_fault(now, fault, &item.kind, &item.index);
  weber_document_set_selection(self->document, &item, 1);
  weber_document_reveal_selection(self->document);
}

static void weber_status_bar_dispose(GObject *object) {
  WeberStatusBar *self = WEBER_STATUS_BAR(object);
  g_clear_object(&self->document);
  g_clear_object(&self->solving);
  G_OBJECT_CLASS(weber_status_bar_parent_class)->dispose(object);
}

static void weber_status_bar_class_init(WeberStatusBarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_status_bar_dispose;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("window/status-bar.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, cost);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, saving);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, quality);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, parts);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, faults_label);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, faults_button);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, faults_list);
  gtk_widget_class_bind_template_child(widget_class, WeberStatusBar, progress);
  gtk_widget_class_bind_template_callback(widget_class, list_faults);
  gtk_widget_class_bind_template_callback(widget_class, fault_activated);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
}

static void weber_status_bar_init(WeberStatusBar *self) {
  self->baseline = NAN;
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *weber_status_bar_new(WeberDocument *document, WeberSolving *solving) {
  static const char *const signals[] = {"computed", "preview-changed", "outcomes-changed"};
  WeberStatusBar *self = g_object_new(WEBER_TYPE_STATUS_BAR, NULL);
  self->document = g_object_ref(document);
  self->solving = g_object_ref(solving);
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_connect_object(document, signals[i], G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(site_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(solving, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET(self);
}
