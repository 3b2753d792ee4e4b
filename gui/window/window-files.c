/* New, Open and Save, and asking before unsaved work is left. */
#include "window/window-private.h"

#include "app/settings.h"
#include "exchange/exchange.h"
#include "experiment/experiment-window.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

static void save(WeberWindow *self);

static void forget_sequel(WeberWindow *self) {
  self->sequel = NULL;
  g_clear_pointer(&self->sequel_path, g_free);
}

static void run_sequel(WeberWindow *self) {
  WeberSequel sequel = self->sequel;
  g_autofree char *path = g_steal_pointer(&self->sequel_path);
  self->sequel = NULL;
  if (sequel)
    sequel(self, path);
}

static void leaving_answered(WeberWindow *self, const char *response, GtkWindow *dialog) {
  self->asking = FALSE;
  /* The dialog may outlive the window, and GTK 4.8 would then touch a freed parent. */
  gtk_window_set_transient_for(dialog, NULL);
  if (g_str_equal(response, "save"))
    save(self);
  else if (g_str_equal(response, "discard"))
    run_sequel(self);
  else
    forget_sequel(self);
}

void weber_window_leave_site(WeberWindow *self, WeberSequel sequel, const char *path) {
  if (self->asking || self->chooser)
    return;
  forget_sequel(self);
  if (!weber_document_is_modified(self->document)) {
    sequel(self, path);
    return;
  }
  self->asking = TRUE;
  self->sequel = sequel;
  self->sequel_path = g_strdup(path);
  g_autofree char *title = weber_document_dup_title(self->document);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Save Changes?"), NULL));
  adw_message_dialog_format_body(dialog, _("“%s” has changes that will be lost unless you save."),
                                 title);
  adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  adw_message_dialog_set_close_response(dialog, "cancel");
  g_signal_connect_object(dialog, "response", G_CALLBACK(leaving_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void remember_file(WeberWindow *self) {
  const char *origin = weber_document_get_origin(self->document);
  /* The welcome page lists the examples anyway. */
  if (origin && (weber_document_get_path(self->document) || !g_str_has_suffix(origin, ".weber")))
    weber_settings_add_recent(weber_application_get_settings(self->application), origin);
}

static void failure_answered(WeberWindow *self, const char *response) {
  if (g_str_equal(response, "save-as"))
    g_action_group_activate_action(G_ACTION_GROUP(self), "save-as", NULL);
  else
    forget_sequel(self);
}

static void report_failed_save(WeberWindow *self, const GError *error) {
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Could Not Save"), NULL));
  adw_message_dialog_format_body(dialog, "%s\n\n%s", error->message,
                                 _("Your changes are still here, and no file was altered."));
  adw_message_dialog_add_responses(dialog, "close", _("_Close"), "save-as", _("Save _As…"), NULL);
  adw_message_dialog_set_default_response(dialog, "save-as");
  g_signal_connect_object(dialog, "response", G_CALLBACK(failure_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void saved(GObject *document, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberWindow) self = data;
  g_autoptr(GError) error = NULL;
  weber_document_save_finish(WEBER_DOCUMENT(document), result, &error);
  g_application_release(G_APPLICATION(self->application));
  if (self->closed)
    return;
  if (error) {
    report_failed_save(self, error);
    return;
  }
  remember_file(self);
  weber_window_toast(self, _("Saved"));
  /* Edits made during the save are unsaved, so the question may have to be put again. */
  g_autofree char *path = g_strdup(self->sequel_path);
  if (self->sequel)
    weber_window_leave_site(self, self->sequel, path);
}

static void save_to(WeberWindow *self, const char *path) {
  g_application_hold(G_APPLICATION(self->application));
  weber_document_save_async(self->document, path, saved, g_object_ref(self));
}

static GtkFileChooser *make_chooser(WeberWindow *self, const char *title,
                                    GtkFileChooserAction action, GCallback answered) {
  g_clear_object(&self->chooser);
  self->chooser =
      GTK_NATIVE_DIALOG(gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL));
  gtk_native_dialog_set_modal(self->chooser, TRUE);
  g_signal_connect_swapped(self->chooser, "response", answered, self);
  return GTK_FILE_CHOOSER(self->chooser);
}

/* Ends the chooser, and returns the file that was chosen or NULL. */
static GFile *take_choice(WeberWindow *self, int response) {
  g_autoptr(GtkNativeDialog) chooser = g_steal_pointer(&self->chooser);
  return response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                         : NULL;
}

static void replacing_answered(WeberWindow *self, const char *response, GObject *dialog) {
  if (g_str_equal(response, "replace"))
    save_to(self, g_object_get_data(dialog, "path"));
  else
    forget_sequel(self);
}

static void ask_to_replace(WeberWindow *self, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), _("Replace the File?"), NULL));
  adw_message_dialog_format_body(dialog, _("A file named “%s” is already there."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_object_set_data_full(G_OBJECT(dialog), "path", g_strdup(path), g_free);
  g_signal_connect_object(dialog, "response", G_CALLBACK(replacing_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void save_chosen(WeberWindow *self, int response) {
  g_autoptr(GFile) file = take_choice(self, response);
  const char *path = file ? weber_local_path(GTK_WINDOW(self), file) : NULL;
  if (!path) {
    forget_sequel(self);
    return;
  }
  gboolean complete = g_str_has_suffix(path, ".weber");
  g_autofree char *full = g_strconcat(path, complete ? "" : ".weber", NULL);
  /* The chooser has asked only about the name as it was typed. */
  if (!complete && g_file_test(full, G_FILE_TEST_EXISTS))
    ask_to_replace(self, full);
  else
    save_to(self, full);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *patterns) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  g_auto(GStrv) each = g_strsplit(patterns, " ", -1);
  gtk_file_filter_set_name(filter, name);
  for (gsize i = 0; each[i]; i++)
    gtk_file_filter_add_pattern(filter, each[i]);
  gtk_file_chooser_add_filter(chooser, filter);
}

static void save_as(WeberWindow *self) {
  GtkFileChooser *chooser =
      make_chooser(self, _("Save Site"), GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(save_chosen));
  add_filter(chooser, _("Sites"), "*.weber");
  const char *path = weber_document_get_path(self->document);
  if (path) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    gtk_file_chooser_set_file(chooser, file, NULL);
  } else {
    g_autofree char *title = weber_document_dup_title(self->document);
    g_autofree char *name = g_strconcat(g_strdelimit(title, "/\n", '-'), ".weber", NULL);
    gtk_file_chooser_set_current_name(chooser, name);
  }
  gtk_native_dialog_show(self->chooser);
}

static void save(WeberWindow *self) {
  const char *path = weber_document_get_path(self->document);
  if (path)
    save_to(self, path);
  else
    save_as(self);
}

static void end_loading(WeberWindow *self) {
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
  g_clear_pointer(&self->loading_path, g_free);
  weber_window_show_page(self);
}

static void begin_loading(WeberWindow *self, const char *path, const char *name) {
  g_autofree char *text = g_strdup_printf(_("Opening “%s”…"), name);
  end_loading(self);
  if (weber_solving_is_active(self->solving))
    weber_solving_abandon(self->solving);
  self->loading = g_cancellable_new();
  self->loading_path = g_strdup(path);
  gtk_label_set_text(self->loading_label, text);
  weber_window_show_page(self);
}

static void loaded(GObject *document, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberWindow) self = data;
  g_autoptr(GError) error = NULL;
  weber_document_load_finish(WEBER_DOCUMENT(document), result, &error);
  if (self->closed || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_NOENT))
    weber_settings_list_path(weber_application_get_settings(self->application), "recent-files",
                             self->loading_path, FALSE);
  end_loading(self);
  if (error) {
    weber_alert(GTK_WINDOW(self), _("Could Not Open the File"), error->message);
  } else {
    remember_file(self);
    weber_window_show_view(self, "map");
  }
}

static void load(WeberWindow *self, const char *path) {
  g_autofree char *name = g_filename_display_basename(path);
  begin_loading(self, path, name);
  weber_document_load_async(self->document, path, self->loading, loaded, g_object_ref(self));
}

static void recovered(GObject *session, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberWindow) self = data;
  g_autoptr(GError) error = NULL;
  weber_session_recover_finish(WEBER_SESSION(session), result, &error);
  if (self->closed)
    return;
  end_loading(self);
  if (error)
    weber_alert(GTK_WINDOW(self), _("Could Not Recover the Work"), error->message);
  else
    weber_window_show_view(self, "map");
}

void weber_window_recover(WeberWindow *self, const WeberLeftSite *left) {
  begin_loading(self, left->path, left->title);
  weber_session_recover_async(weber_application_get_session(self->application), left,
                              self->document, recovered, g_object_ref(self));
  gtk_window_present(GTK_WINDOW(self));
}

gboolean weber_window_has_file(WeberWindow *self, const char *path) {
  const char *open =
      self->loading_path ? self->loading_path : weber_document_get_origin(self->document);
  return path && g_strcmp0(open, path) == 0;
}

void weber_window_open(WeberWindow *self, GFile *const *files, guint n_files) {
  if (weber_exchange_are_tables(files, n_files)) {
    weber_exchange_import(GTK_WINDOW(self), self->document, files, n_files);
    return;
  }
  const char *path = weber_local_path(GTK_WINDOW(self), files[0]);
  if (!path)
    return;
  if (g_file_test(path, G_FILE_TEST_IS_DIR))
    weber_experiment_open(GTK_WINDOW(self), path);
  else
    weber_window_leave_site(self, load, path);
}

static void open_chosen(WeberWindow *self, int response) {
  g_autoptr(GFile) file = take_choice(self, response);
  if (file)
    weber_window_open(self, &file, 1);
}

static void start_afresh(WeberWindow *self, const char *unused) {
  end_loading(self);
  weber_document_reset(self->document, weber_site_new(), NULL, FALSE, FALSE);
  weber_window_show_view(self, "map");
}

static void new_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_window_leave_site(self, start_afresh, NULL);
}

static void open_action(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberWindow *self = data;
  GtkFileChooser *chooser =
      make_chooser(self, _("Open Site"), GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK(open_chosen));
  /* Formats are known by their content, and public instances have all sorts of names. */
  add_filter(chooser, _("All Files"), "*");
  add_filter(chooser, _("Sites"), "*.weber");
  gtk_native_dialog_show(self->chooser);
}

static void open_experiment_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_experiment_open(self, NULL);
}

static void open_path_action(GSimpleAction *action, GVariant *path, gpointer self) {
  g_autoptr(GFile) file = g_file_new_for_path(g_variant_get_bytestring(path));
  weber_window_open(self, &file, 1);
}

static void cancel_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  end_loading(self);
}

static void save_action(GSimpleAction *action, GVariant *parameter, gpointer self) { save(self); }

static void save_as_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  save_as(self);
}

static void import_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_exchange_import(self, WEBER_WINDOW(self)->document, NULL, 0);
}

static void export_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_exchange_export(self, WEBER_WINDOW(self)->document);
}

static void print_action(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_exchange_print(self, WEBER_WINDOW(self)->document);
}

static gboolean files_dropped(WeberWindow *self, const GValue *value) {
  g_autoptr(GPtrArray) files = g_ptr_array_new();
  for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
    g_ptr_array_add(files, link->data);
  if (files->len)
    weber_window_open(self, (GFile *const *)files->pdata, files->len);
  return files->len > 0;
}

void weber_window_init_files(WeberWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "new", .activate = new_action},
      {.name = "open", .activate = open_action},
      {.name = "open-path", .activate = open_path_action, .parameter_type = "ay"},
      {.name = "open-experiment", .activate = open_experiment_action},
      {.name = "cancel-opening", .activate = cancel_action},
      {.name = "save", .activate = save_action},
      {.name = "save-as", .activate = save_as_action},
      {.name = "import", .activate = import_action},
      {.name = "export", .activate = export_action},
      {.name = "print", .activate = print_action},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(files_dropped), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
