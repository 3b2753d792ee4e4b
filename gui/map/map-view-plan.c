/* Choosing a floor plan, and scaling it by a known length. */
#include "map/map-view-private.h"

#include "canvas/map-edits.h"
#include "draw/floor-plan.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

/* The image goes into the site's file, and into every copy kept for recovery. */
#define MOST_MEGABYTES 30

typedef struct {
  GFile *file;
  GBytes *image;
  double aspect;
} Reading;

static GtkWindow *window_of(WeberMapView *self) {
  return GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
}

static gboolean read_plan(Reading *reading, GError **error) {
  g_autoptr(GFileInfo) info =
      g_file_query_info(reading->file, G_FILE_ATTRIBUTE_STANDARD_SIZE, 0, NULL, error);
  if (!info)
    return FALSE;
  if (g_file_info_get_size(info) > (goffset)MOST_MEGABYTES * 1000 * 1000) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE, _("The file is larger than %d MB"),
                MOST_MEGABYTES);
    return FALSE;
  }
  reading->image = g_file_load_bytes(reading->file, NULL, NULL, error);
  g_autoptr(WeberFloorPlan) plan =
      reading->image ? weber_floor_plan_new(reading->image, error) : NULL;
  if (plan)
    reading->aspect = weber_floor_plan_get_aspect(plan);
  return plan != NULL;
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  GError *error = NULL;
  if (read_plan(data, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void show_failure(WeberMapView *self, GFile *file, const GError *error) {
  g_autofree char *base = g_file_get_basename(file);
  g_autofree char *name = g_filename_display_name(base);
  g_autofree char *heading = g_strdup_printf(_("Cannot Use “%s” as a Floor Plan"), name);
  weber_alert(window_of(self), heading, error->message);
}

static void use_plan(WeberMapView *self, const Reading *reading) {
  const WeberAtlas *atlas = weber_stage_get_atlas(self->stage);
  if (!atlas)
    return;
  gboolean replaces = weber_site_get_plan(atlas->site, NULL, NULL, NULL, NULL) != NULL;
  gboolean to_scale = !replaces && !atlas->geographic;
  weber_edit_set_plan(self->document, atlas, reading->image, reading->aspect);
  weber_stage_fit(self->stage);
  self->plan_is_new = TRUE;
  if (to_scale)
    gtk_widget_activate_action(GTK_WIDGET(self), "stage.tool", "s", "measure");
}

static void on_read(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberMapView) self = data;
  g_autofree Reading *reading = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  gboolean read = g_task_propagate_boolean(G_TASK(result), &error);
  if (self->document && window_of(self)) {
    if (read)
      use_plan(self, reading);
    else
      show_failure(self, reading->file, error);
  }
  g_clear_pointer(&reading->image, g_bytes_unref);
  g_object_unref(reading->file);
}

static void on_chosen(WeberMapView *self, int response) {
  g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
  GFile *file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
  if (!file)
    return;
  Reading *reading = g_new0(Reading, 1);
  reading->file = file;
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, g_object_ref(self));
  g_task_set_task_data(task, reading, NULL);
  g_task_run_in_thread(task, work);
}

void weber_map_view_choose_plan(WeberMapView *self) {
  static const char *const suffixes[] = {"png", "jpg", "jpeg", "svg"};
  if (self->chooser)
    return;
  self->chooser = gtk_file_chooser_native_new(_("Choose a Floor Plan"), window_of(self),
                                              GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, _("PNG, JPEG and SVG Images"));
  for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
    gtk_file_filter_add_suffix(filter, suffixes[i]);
  gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(self->chooser), filter);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_chosen), self);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

/* Takes either decimal mark. Returns NaN for anything but a positive number. */
static double read_length(GtkEditable *entry) {
  g_autofree char *text =
      g_strdelimit(g_strstrip(g_strdup(gtk_editable_get_text(entry))), ",", '.');
  char *end;
  double length = g_ascii_strtod(text, &end);
  return *end == '\0' && length > 0 && isfinite(length) ? length : NAN;
}

static void on_length_changed(GtkEditable *entry, AdwMessageDialog *dialog) {
  adw_message_dialog_set_response_enabled(dialog, "scale", !isnan(read_length(entry)));
}

static void on_scale(AdwMessageDialog *dialog, const char *response, WeberMapView *self) {
  double length = read_length(g_object_get_data(G_OBJECT(dialog), "length"));
  GtkCheckButton *with_spots = g_object_get_data(G_OBJECT(dialog), "with-spots");
  if (!self->document || isnan(length))
    return;
  WeberPoint from, to;
  weber_editor_get_measure(weber_stage_get_editor(self->stage), &from, &to);
  weber_edit_scale_plan(self->document, from, length / weber_point_distance(from, to),
                        gtk_check_button_get_active(with_spots));
  weber_stage_fit(self->stage);
}

void weber_map_view_ask_length(WeberMapView *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  g_autoptr(GtkBuilder) form = gtk_builder_new_from_resource(WEBER_UI("scale-dialog.ui"));
  GObject *dialog = gtk_builder_get_object(form, "dialog");
  GObject *length = gtk_builder_get_object(form, "length");
  GObject *with_spots = gtk_builder_get_object(form, "with_spots");
  const char *unit = weber_site_get_text(site, WEBER_TEXT_DISTANCE_UNIT);
  g_object_set(gtk_builder_get_object(form, "unit"), "label", unit, "visible", *unit != '\0', NULL);
  g_object_set(with_spots, "active", !self->plan_is_new, "visible",
               weber_stage_get_atlas(self->stage)->n_spots > 0, NULL);
  g_object_set_data(dialog, "length", length);
  g_object_set_data(dialog, "with-spots", with_spots);
  g_signal_connect(length, "changed", G_CALLBACK(on_length_changed), dialog);
  g_signal_connect_object(dialog, "response::scale", G_CALLBACK(on_scale), self, 0);
  gtk_window_set_transient_for(GTK_WINDOW(dialog), window_of(self));
  gtk_window_present(GTK_WINDOW(dialog));
  gtk_widget_grab_focus(GTK_WIDGET(length));
}
