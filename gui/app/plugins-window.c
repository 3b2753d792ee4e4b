#include "app/plugins-window.h"

#include "app/settings.h"
#include "document/summary.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _WeberPluginsWindow {
  AdwWindow parent_instance;
  WeberApplication *application;
  gboolean switching; /* the next list differs only by a switch that the user has just set */
  GtkListBox *user_list, *path_list, *built_in_list, *skipped_list;
  GtkWidget *path_group, *skipped_group;
  AdwPreferencesGroup *user_group;
};

G_DEFINE_FINAL_TYPE(WeberPluginsWindow, weber_plugins_window, ADW_TYPE_WINDOW)

static void switched(GtkSwitch *toggle, GParamSpec *property, WeberPluginsWindow *self) {
  const char *path = g_object_get_data(G_OBJECT(toggle), "path");
  self->switching = !gtk_switch_get_active(toggle);
  weber_settings_list_path(weber_application_get_settings(self->application),
                           "switched-off-plugins", path, !gtk_switch_get_active(toggle));
}

static void add_module(WeberPluginsWindow *self, const char *path, const char *name,
                       const char *about, gboolean on) {
  GtkListBox *lists[] = {self->path_list, self->user_list, self->built_in_list, self->path_list};
  WeberOrigin origin = weber_module_origin(path);
  g_autofree char *shown = weber_shown_path(path);
  g_autofree char *details =
      origin == WEBER_ORIGIN_BUILT_IN ? g_strdup(about) : g_strconcat(about, "\n", shown, NULL);
  AdwActionRow *row = weber_action_row_new(name, g_strstrip(details));
  GtkWidget *toggle = g_object_new(GTK_TYPE_SWITCH, "active", on, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set_data_full(G_OBJECT(toggle), "path", g_strdup(path), g_free);
  g_signal_connect(toggle, "notify::active", G_CALLBACK(switched), self);
  gtk_widget_set_tooltip_text(GTK_WIDGET(row), shown);
  adw_action_row_add_suffix(row, toggle);
  adw_action_row_set_activatable_widget(row, toggle);
  gtk_list_box_append(lists[origin], GTK_WIDGET(row));
}

static void add_skipped(WeberPluginsWindow *self, WeberRegistry *registry) {
  g_auto(GStrv) switched_off = weber_settings_get_paths(
      weber_application_get_settings(self->application), "switched-off-plugins");
  for (guint i = 0; i < weber_registry_count_skipped(registry); i++) {
    const char *reason = NULL;
    const char *path = weber_registry_get_skipped(registry, i, &reason);
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *sentence = weber_as_sentence(reason);
    if (g_strv_contains((const char *const *)switched_off, path)) {
      add_module(self, path, name, sentence, FALSE);
      continue;
    }
    g_autofree char *shown = weber_shown_path(path);
    g_autofree char *details = g_strconcat(sentence, "\n", shown, NULL);
    AdwActionRow *row = weber_action_row_new(name, details);
    adw_action_row_set_icon_name(row, "dialog-warning-symbolic");
    gtk_list_box_append(self->skipped_list, GTK_WIDGET(row));
  }
}

static void fill(WeberPluginsWindow *self) {
  WeberSolverHost *host = weber_application_get_host(self->application);
  const GPtrArray *solvers = weber_solver_host_get_solvers(host);
  gboolean switching = self->switching;
  self->switching = FALSE;
  if (!solvers || switching)
    return;
  weber_list_box_clear(self->user_list);
  weber_list_box_clear(self->path_list);
  weber_list_box_clear(self->built_in_list);
  weber_list_box_clear(self->skipped_list);
  add_skipped(self, weber_solver_host_get_registry(host));
  for (guint i = 0; i < solvers->len; i++) {
    const WeberSolver *solver = solvers->pdata[i];
    g_autofree char *name =
        g_strdup_printf("%s (%s)", weber_solver_get_name(solver), weber_solver_get_id(solver));
    add_module(self, weber_solver_get_path(solver), name, weber_solver_get_summary(solver), TRUE);
  }
  gtk_widget_set_visible(self->path_group, !!gtk_list_box_get_row_at_index(self->path_list, 0));
  gtk_widget_set_visible(self->skipped_group,
                         !!gtk_list_box_get_row_at_index(self->skipped_list, 0));
}

static void folder_opened(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GError) error = NULL;
  if (gtk_show_uri_full_finish(GTK_WINDOW(source), result, &error))
    return;
  g_autofree char *folder = weber_registry_get_user_folder();
  g_autofree char *shown = weber_shown_path(folder);
  g_autofree char *body = g_strconcat(error->message, "\n\n", shown, NULL);
  weber_alert(GTK_WINDOW(source), _("Could Not Open the Folder"), body);
}

static void open_folder(GtkWidget *widget, const char *name, GVariant *parameter) {
  g_autofree char *folder = weber_registry_get_user_folder();
  g_autofree char *uri = g_filename_to_uri(folder, NULL, NULL);
  g_mkdir_with_parents(folder, 0755);
  gtk_show_uri_full(GTK_WINDOW(widget), uri, GDK_CURRENT_TIME, NULL, folder_opened, NULL);
}

static void search_again(GtkWidget *widget, const char *name, GVariant *parameter) {
  weber_application_load_plugins(WEBER_PLUGINS_WINDOW(widget)->application);
}

static void weber_plugins_window_class_init(WeberPluginsWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("app/plugins-window.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, user_list);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, path_list);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, built_in_list);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, skipped_list);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, user_group);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, path_group);
  gtk_widget_class_bind_template_child(widget_class, WeberPluginsWindow, skipped_group);
  gtk_widget_class_install_action(widget_class, "plugins.open-folder", NULL, open_folder);
  gtk_widget_class_install_action(widget_class, "plugins.search", NULL, search_again);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void weber_plugins_window_init(WeberPluginsWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autofree char *folder = weber_registry_get_user_folder();
  g_autofree char *shown = weber_shown_path(folder);
  g_autofree char *markup = g_markup_escape_text(shown, -1);
  adw_preferences_group_set_description(self->user_group, markup);
}

void weber_plugins_window_show(WeberApplication *application, GtkWindow *parent) {
  WeberPluginsWindow *self = g_object_new(WEBER_TYPE_PLUGINS_WINDOW, "transient-for", parent, NULL);
  self->application = application;
  g_signal_connect_object(weber_application_get_host(application), "changed", G_CALLBACK(fill),
                          self, G_CONNECT_SWAPPED);
  fill(self);
  /* The user may have added a module since the start. */
  weber_application_load_plugins(application);
  gtk_window_present(GTK_WINDOW(self));
}
