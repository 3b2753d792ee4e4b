#include "compare/solver-row.h"

#include "canvas/controls.h"
#include "document/summary.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A spin button cannot take an endless range, and this is where doubles stop counting exactly. */
#define GREATEST_VALUE 9e15

#define FORM_WIDTH 480
#define FORM_TALLEST 420

struct _WeberSolverRow {
  GtkListBoxRow parent;
  GtkCheckButton *tick;
  GtkLabel *title, *subtitle;
  GtkMenuButton *button;
  GtkListBox *form;
  GtkWidget *scroller;

  WeberSolver *solver;
  GPtrArray *fields; /* a widget for each parameter */
  gboolean wanted;   /* the user's tick, which outlasts a time of being greyed */
  gboolean applies;
  gboolean leading; /* it was ticked from the start */
};

G_DEFINE_FINAL_TYPE(WeberSolverRow, weber_solver_row, GTK_TYPE_LIST_BOX_ROW)

static double read_field(GtkWidget *field) {
  if (GTK_IS_SWITCH(field))
    return gtk_switch_get_active(GTK_SWITCH(field));
  if (GTK_IS_DROP_DOWN(field))
    return gtk_drop_down_get_selected(GTK_DROP_DOWN(field));
  return gtk_spin_button_get_value(GTK_SPIN_BUTTON(field));
}

static void write_field(GtkWidget *field, double value) {
  if (GTK_IS_SWITCH(field))
    gtk_switch_set_active(GTK_SWITCH(field), value != 0);
  else if (GTK_IS_DROP_DOWN(field))
    gtk_drop_down_set_selected(GTK_DROP_DOWN(field), (guint)value);
  else
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(field), value);
}

static double held(double value) { return CLAMP(value, -GREATEST_VALUE, GREATEST_VALUE); }

static GtkWidget *make_spin_button(const WeberParam *param) {
  gboolean whole = param->type == WEBER_PARAM_INTEGER;
  double size =
      param->initial != 0 ? fabs(held(param->initial)) : MIN(param->maximum - param->minimum, 10);
  double step = whole || size == 0 ? 1 : pow(10, floor(log10(size) - 0.5));
  GtkAdjustment *range = gtk_adjustment_new(held(param->initial), held(param->minimum),
                                            held(param->maximum), step, 10 * step, 0);
  GtkWidget *field = gtk_spin_button_new(range, step, whole ? 0 : 12);
  gtk_editable_set_width_chars(GTK_EDITABLE(field), 7);
  gtk_editable_set_max_width_chars(GTK_EDITABLE(field), 7);
  if (!whole)
    weber_spin_button_show_briefly(GTK_SPIN_BUTTON(field));
  return field;
}

static void on_edited(WeberSolverRow *self) { g_signal_emit_by_name(self, "edited"); }

static void add_field(WeberSolverRow *self, const WeberParam *param) {
  GtkWidget *field;
  const char *signal = "notify::value";
  if (param->type == WEBER_PARAM_BOOLEAN) {
    field = gtk_switch_new();
    signal = "notify::active";
  } else if (param->type == WEBER_PARAM_CHOICE) {
    field = gtk_drop_down_new_from_strings(param->choices);
    signal = "notify::selected";
  } else {
    field = make_spin_button(param);
  }
  const char *label = param->label ? param->label : param->name;
  write_field(field, param->initial);
  gtk_widget_set_valign(field, GTK_ALIGN_CENTER);
  weber_widget_set_label(field, label);
  g_signal_connect_swapped(field, signal, G_CALLBACK(on_edited), self);
  g_ptr_array_add(self->fields, field);

  AdwActionRow *row = weber_action_row_new(label, param->help);
  adw_action_row_add_suffix(row, field);
  gtk_widget_set_focusable(GTK_WIDGET(row), FALSE);
  gtk_list_box_append(self->form, GTK_WIDGET(row));
}

static void reset(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberSolverRow *self = WEBER_SOLVER_ROW(widget);
  for (guint i = 0; i < self->fields->len; i++)
    write_field(self->fields->pdata[i], weber_solver_get_param(self->solver, i)->initial);
}

/* A scrolled window would ask for the height that the form has without wrapped lines. */
static void on_form_shown(WeberSolverRow *self) {
  int width, height;
  gtk_widget_measure(GTK_WIDGET(self->form), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL,
                     NULL);
  width = MAX(width, FORM_WIDTH);
  gtk_widget_measure(GTK_WIDGET(self->form), GTK_ORIENTATION_VERTICAL, width, NULL, &height, NULL,
                     NULL);
  gtk_widget_set_size_request(self->scroller, width, MIN(height, FORM_TALLEST));
}

/* A number that is typed counts without Enter. */
static void on_form_closed(WeberSolverRow *self) {
  for (guint i = 0; i < self->fields->len; i++)
    if (GTK_IS_SPIN_BUTTON(self->fields->pdata[i]))
      gtk_spin_button_update(self->fields->pdata[i]);
}

static void on_toggled(WeberSolverRow *self) {
  if (self->applies)
    self->wanted = gtk_check_button_get_active(self->tick);
  g_signal_emit_by_name(self, "toggled");
}

WeberSolverRow *weber_solver_row_new(WeberSolver *solver, gboolean ticked) {
  WeberSolverRow *self = g_object_new(WEBER_TYPE_SOLVER_ROW, NULL);
  const char *name = weber_solver_get_name(solver);
  self->solver = weber_solver_ref(solver);
  self->wanted = self->leading = ticked;
  gtk_label_set_text(self->title, name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), weber_solver_get_summary(solver));
  weber_widget_set_label(GTK_WIDGET(self->tick), name);
  for (guint i = 0; i < weber_solver_count_params(solver); i++)
    add_field(self, weber_solver_get_param(solver, i));
  g_autofree char *purpose = g_strdup_printf(_("Parameters of “%s”"), name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->button), purpose);
  gtk_widget_set_visible(GTK_WIDGET(self->button), self->fields->len > 0);
  weber_widget_label_buttons(GTK_WIDGET(self));
  weber_solver_row_set_reason(self, NULL);
  return self;
}

void weber_solver_row_set_reason(WeberSolverRow *self, const char *reason) {
  g_autofree char *sentence = reason ? weber_as_sentence(reason) : NULL;
  const char *text = reason ? sentence : weber_solver_get_summary(self->solver);
  self->applies = reason == NULL;
  gtk_check_button_set_active(self->tick, self->applies && self->wanted);
  gtk_widget_set_sensitive(GTK_WIDGET(self->tick), self->applies);
  gtk_widget_set_sensitive(GTK_WIDGET(self->title), self->applies);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(self), self->applies);
  weber_label_show(self->subtitle, sentence);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->tick), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text ? text : "", -1);
}

gboolean weber_solver_row_is_ticked(WeberSolverRow *self) { return self->applies && self->wanted; }

void weber_solver_row_toggle(WeberSolverRow *self) {
  gtk_check_button_set_active(self->tick, self->applies && !self->wanted);
}

WeberContender weber_solver_row_get_contender(WeberSolverRow *self, const WeberOptions *options,
                                              const char *variant) {
  WeberOptions *own = weber_options_copy(options);
  GString *settings = g_string_new(variant);
  for (guint i = 0; i < self->fields->len; i++) {
    const WeberParam *param = weber_solver_get_param(self->solver, i);
    double value = read_field(self->fields->pdata[i]);
    if (param->type == WEBER_PARAM_INTEGER)
      value = round(value);
    if (fabs(value - held(param->initial)) <= 1e-9 * fabs(value))
      continue;
    g_autofree char *text = weber_param_format(param, value);
    weber_options_set_param(own, param->name, text);
    g_string_append_printf(settings, "%s%s=%s", settings->len ? ", " : "", param->name, text);
  }
  return (WeberContender){weber_solver_ref(self->solver), own, g_string_free(settings, FALSE)};
}

int weber_solver_row_compare(GtkListBoxRow *first, GtkListBoxRow *second, gpointer unused) {
  const WeberSolverRow *a = WEBER_SOLVER_ROW(first);
  const WeberSolverRow *b = WEBER_SOLVER_ROW(second);
  if (a->applies != b->applies)
    return b->applies - a->applies;
  if (a->leading != b->leading)
    return b->leading - a->leading;
  return g_utf8_collate(weber_solver_get_name(a->solver), weber_solver_get_name(b->solver));
}

static void weber_solver_row_finalize(GObject *object) {
  WeberSolverRow *self = WEBER_SOLVER_ROW(object);
  g_ptr_array_unref(self->fields);
  weber_solver_unref(self->solver);
  G_OBJECT_CLASS(weber_solver_row_parent_class)->finalize(object);
}

static void weber_solver_row_class_init(WeberSolverRowClass *class) {
  static const char *const signals[] = {"toggled", "edited"};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_solver_row_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("solver-row.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, tick);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, title);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, subtitle);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, button);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, form);
  gtk_widget_class_bind_template_child(widget_class, WeberSolverRow, scroller);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_form_shown);
  gtk_widget_class_bind_template_callback(widget_class, on_form_closed);
  gtk_widget_class_install_action(widget_class, "solver.reset", NULL, reset);
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], WEBER_TYPE_SOLVER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void weber_solver_row_init(WeberSolverRow *self) {
  self->fields = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
