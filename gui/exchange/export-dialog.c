/* The export dialog. It examines the site on one thread, and writes the file on another. */
#include "exchange/exchange-private.h"
#include "report/output.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define WEBER_TYPE_EXPORT_DIALOG (weber_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(WeberExportDialog, weber_export_dialog, WEBER, EXPORT_DIALOG, AdwWindow)

static const struct {
  WeberOutput output;
  const char *title, *subtitle;
} offers[] = {
    {WEBER_OUTPUT_PDF, N_("Report (PDF)"), N_("Map, savings, certificate, moves, loads and flows")},
    {WEBER_OUTPUT_XLSX, N_("Workbook (xlsx)"), N_("The site and the results; it imports again")},
    {WEBER_OUTPUT_FOLDER, N_("Tables (CSV)"),
     N_("The same, as a folder with a file for each table")},
    {WEBER_OUTPUT_SVG, N_("Drawing (SVG)"), N_("A map or a chart that stays sharp at any size")},
    {WEBER_OUTPUT_PNG, N_("Image (PNG)"), N_("A map or a chart for slides and messages")},
    {WEBER_OUTPUT_GEOJSON, N_("Map Data (GeoJSON)"), N_("Positions, clients and flows for a GIS")},
};

struct _WeberExportDialog {
  AdwWindow parent_instance;
  WeberDocument *document;
  WeberFindings *findings; /* NULL until the site is examined */
  GtkNativeDialog *chooser;
  guint offer;
  WeberSubject subject; /* this and the next are what the worker writes */
  char *path;           /* NULL unless it is at work */

  GtkListBox *formats;
  AdwComboRow *picture;
  GtkLabel *obstacle;
  GtkWidget *content, *export_button, *cancel_button, *spinner;
};

G_DEFINE_FINAL_TYPE(WeberExportDialog, weber_export_dialog, ADW_TYPE_WINDOW)

static WeberOutput chosen_output(const WeberExportDialog *self) {
  return offers[self->offer].output;
}

static void update(WeberExportDialog *self) {
  const gboolean busy = !self->findings || self->path;
  if (!busy)
    self->subject = (WeberSubject){self->findings, adw_combo_row_get_selected(self->picture)};
  const char *lack = busy ? NULL : weber_output_lack(chosen_output(self), &self->subject);
  weber_label_show(self->obstacle, lack);
  gtk_widget_set_sensitive(GTK_WIDGET(self->picture), weber_output_is_picture(chosen_output(self)));
  gtk_widget_set_sensitive(self->export_button, !busy && !lack);
  gtk_widget_set_sensitive(self->content, !self->path);
  gtk_widget_set_sensitive(self->cancel_button, !self->path);
  gtk_widget_set_visible(self->spinner, busy);
}

static void offer_toggled(GtkCheckButton *button, WeberExportDialog *self) {
  GtkWidget *row = gtk_widget_get_ancestor(GTK_WIDGET(button), GTK_TYPE_LIST_BOX_ROW);
  if (gtk_check_button_get_active(button))
    self->offer = (guint)gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row));
  update(self);
}

static void write_file(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const WeberExportDialog *self = source;
  GError *error = NULL;
  if (weber_output_write(chosen_output(self), &self->subject, self->path, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void written(GObject *source, GAsyncResult *result, gpointer data) {
  WeberExportDialog *self = WEBER_EXPORT_DIALOG(source);
  g_autofree char *path = g_steal_pointer(&self->path);
  g_autoptr(GError) error = NULL;
  g_application_release(g_application_get_default());
  if (!g_task_propagate_boolean(G_TASK(result), &error)) {
    update(self);
    weber_alert(GTK_WINDOW(self), _("Could Not Export"), error->message);
    return;
  }
  g_autofree char *name = g_filename_display_basename(path);
  g_autofree char *message = g_strdup_printf(_("Exported “%s”"), name);
  weber_document_tell(self->document, message);
  gtk_window_destroy(GTK_WINDOW(self));
}

static char *with_extension(const WeberExportDialog *self, const char *name) {
  const char *extension = weber_output_extension(chosen_output(self));
  return g_strconcat(name, *extension ? "." : "", extension, NULL);
}

static void file_chosen(WeberExportDialog *self, int response) {
  g_autoptr(GtkNativeDialog) chooser = g_steal_pointer(&self->chooser);
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  const char *typed = file ? weber_local_path(GTK_WINDOW(self), file) : NULL;
  if (!typed)
    return;
  g_autofree char *full = with_extension(self, typed);
  /* The chooser has asked about replacing only the name as it was typed. */
  const gboolean extend = weber_output_from_path(typed) != chosen_output(self) &&
                          !g_file_test(full, G_FILE_TEST_EXISTS);
  self->path = g_strdup(extend ? full : typed);
  update(self);
  g_application_hold(g_application_get_default());
  g_autoptr(GTask) task = g_task_new(self, NULL, written, NULL);
  g_task_run_in_thread(task, write_file);
}

static void choose_file(WeberExportDialog *self) {
  if (self->chooser)
    return;
  self->chooser = GTK_NATIVE_DIALOG(gtk_file_chooser_native_new(
      _("Export As"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL));
  const gboolean picture = weber_output_is_picture(chosen_output(self));
  g_autofree char *stem = g_strconcat(self->findings->title, picture ? " " : NULL,
                                      weber_picture_id(self->subject.picture), NULL);
  g_autofree char *name = with_extension(self, g_strdelimit(stem, "/\n", '-'));
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(self->chooser), name);
  gtk_native_dialog_set_modal(self->chooser, TRUE);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(file_chosen), self);
  gtk_native_dialog_show(self->chooser);
}

static void examine(GTask *task, gpointer source, gpointer input, GCancellable *cancellable) {
  g_task_return_pointer(task, weber_report_input_examine(input),
                        (GDestroyNotify)weber_findings_free);
}

static void examined(GObject *source, GAsyncResult *result, gpointer data) {
  WeberExportDialog *self = WEBER_EXPORT_DIALOG(source);
  self->findings = g_task_propagate_pointer(G_TASK(result), NULL);
  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    update(self);
}

static gboolean close_request(GtkWindow *window) {
  return WEBER_EXPORT_DIALOG(window)->path ||
         GTK_WINDOW_CLASS(weber_export_dialog_parent_class)->close_request(window);
}

static void finalize(GObject *object) {
  WeberExportDialog *self = WEBER_EXPORT_DIALOG(object);
  g_clear_pointer(&self->findings, weber_findings_free);
  g_clear_object(&self->chooser);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(weber_export_dialog_parent_class)->finalize(object);
}

static void weber_export_dialog_class_init(WeberExportDialogClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource(widget, WEBER_UI("exchange/export-dialog.ui"));
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, formats);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, picture);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, obstacle);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, content);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, export_button);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, cancel_button);
  gtk_widget_class_bind_template_child(widget, WeberExportDialog, spinner);
  gtk_widget_class_bind_template_callback(widget, choose_file);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void weber_export_dialog_init(WeberExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  GtkCheckButton *first = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(offers); i++) {
    AdwActionRow *row = weber_action_row_new(_(offers[i].title), _(offers[i].subtitle));
    GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "group", first, "active", !first,
                                     "valign", GTK_ALIGN_CENTER, NULL);
    first = first ? first : GTK_CHECK_BUTTON(button);
    adw_action_row_add_prefix(row, button);
    adw_action_row_set_activatable_widget(row, button);
    gtk_list_box_append(self->formats, GTK_WIDGET(row));
    g_signal_connect(button, "toggled", G_CALLBACK(offer_toggled), self);
  }
  g_autoptr(GtkStringList) pictures = gtk_string_list_new(NULL);
  for (WeberPicture picture = WEBER_PICTURE_MAP; picture < WEBER_N_PICTURES; picture++)
    gtk_string_list_append(pictures, weber_picture_label(picture));
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(first));
  adw_combo_row_set_model(self->picture, G_LIST_MODEL(pictures));
  g_signal_connect_swapped(self->picture, "notify::selected", G_CALLBACK(update), self);
  update(self);
}

void weber_exchange_export(GtkWindow *parent, WeberDocument *document) {
  WeberExportDialog *self = g_object_new(WEBER_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
  self->document = g_object_ref(document);
  g_autoptr(GTask) task = g_task_new(self, NULL, examined, NULL);
  g_task_set_task_data(task, weber_report_input_new(document), weber_report_input_free);
  g_task_run_in_thread(task, examine);
  gtk_window_present(GTK_WINDOW(self));
}
