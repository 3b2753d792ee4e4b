/* The window's life, and keeping its frame in step with the document. */
#include "window/window-private.h"

#include "app/settings.h"
#include "compare/compare-view.h"
#include "graph/graph-view.h"
#include "inspector/inspector.h"
#include "map/map-view.h"
#include "sidebar/sidebar.h"
#include "tables/tables-view.h"
#include "widgets/widgets.h"
#include "window/status-bar.h"
#include "window/welcome.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(WeberWindow, weber_window, ADW_TYPE_APPLICATION_WINDOW)

static void add_view(WeberWindow *self, GtkWidget *view, const char *name, const char *title) {
  g_autofree char *icon = g_strdup_printf("weber-view-%s-symbolic", name);
  adw_view_stack_add_titled_with_icon(self->views, view, name, title, icon);
}

static void add_views(WeberWindow *self) {
  add_view(self, weber_map_view_new(self->document), "map", _("Map"));
  add_view(self, weber_graph_view_new(self->document), "graph", _("Graph"));
  add_view(self, self->tables = weber_tables_view_new(self->document), "tables", _("Tables"));
  add_view(self, weber_compare_view_new(self->document), "compare", _("Compare"));
}

/* A window leaves the welcome page with its document's first change, and never returns. */
static gboolean has_site(WeberWindow *self) {
  return weber_document_get_revision(self->document) > 1;
}

gboolean weber_window_is_editing(WeberWindow *self) {
  return has_site(self) && !self->loading_path;
}

gboolean weber_window_is_vacant(WeberWindow *self) {
  return !has_site(self) && !self->loading_path;
}

void weber_window_show_page(WeberWindow *self) {
  gboolean editing = weber_window_is_editing(self);
  gtk_stack_set_visible_child_name(self->pages, editing              ? "editor"
                                                : self->loading_path ? "loading"
                                                                     : "welcome");
  weber_widget_hide_other_pages(gtk_stack_get_visible_child(self->pages));
  adw_view_switcher_title_set_view_switcher_enabled(self->switcher, editing);
  gtk_widget_set_visible(self->history_buttons, editing);
  gtk_widget_set_visible(self->editor_buttons, editing);
  weber_window_update_actions(self);
}

/* Tables and Compare need the whole width. */
void weber_window_update_panels(WeberWindow *self) {
  const char *view = adw_view_stack_get_visible_child_name(self->views);
  gboolean drawn = g_strcmp0(view, "map") == 0 || g_strcmp0(view, "graph") == 0;
  gboolean shown = drawn && weber_window_get_toggle(self, "show-panels");
  weber_widget_hide_other_pages(adw_view_stack_get_visible_child(self->views));
  gtk_widget_set_visible(GTK_WIDGET(self->sidebar_slot), shown);
  gtk_widget_set_visible(GTK_WIDGET(self->inspector_slot), shown);
}

void weber_window_show_view(WeberWindow *self, const char *name) {
  GtkWidget *view = adw_view_stack_get_child_by_name(self->views, name);
  if (!view)
    return;
  adw_view_stack_set_visible_child(self->views, view);
  if (!gtk_widget_grab_focus(view))
    gtk_widget_child_focus(view, GTK_DIR_TAB_FORWARD);
}

/* The newest message replaces the last, which would otherwise hold it up. */
void weber_window_toast(WeberWindow *self, const char *message) {
  g_autofree char *markup = g_markup_escape_text(message, -1);
  if (self->toast)
    adw_toast_dismiss(self->toast);
  g_set_weak_pointer(&self->toast, adw_toast_new(markup));
  adw_toast_overlay_add_toast(self->toasts, self->toast);
}

static void name_step(GtkWidget *button, const char *verb, const char *step) {
  g_autofree char *tooltip = step ? g_strdup_printf("%s: %s", verb, step) : g_strdup(verb);
  gtk_widget_set_tooltip_text(button, tooltip);
  weber_widget_set_label(button, tooltip);
}

static void state_changed(WeberWindow *self) {
  g_autofree char *name =
      has_site(self) ? weber_document_dup_title(self->document) : g_strdup(_("Weber Planner"));
  g_autofree char *title =
      g_strconcat(weber_document_is_modified(self->document) ? "• " : "", name, NULL);
  gtk_window_set_title(GTK_WINDOW(self), title);
  name_step(self->undo_button, _("Undo"), weber_document_get_undo_name(self->document));
  name_step(self->redo_button, _("Redo"), weber_document_get_redo_name(self->document));
  weber_window_show_page(self);
}

static void solving_changed(WeberWindow *self) {
  gboolean active = weber_solving_is_active(self->solving);
  adw_button_content_set_label(self->solve_content, active ? _("Stop") : _("Solve"));
  adw_button_content_set_icon_name(self->solve_content, active ? "media-playback-stop-symbolic"
                                                               : "media-playback-start-symbolic");
  weber_widget_set_label(gtk_widget_get_parent(GTK_WIDGET(self->solve_content)),
                         active ? _("Stop") : _("Solve"));
  weber_widget_set_class(self->solve_button, "suggested-action", !active);
  weber_window_update_actions(self);
}

static void list_recent_files(WeberWindow *self) {
  g_auto(GStrv) paths =
      weber_settings_get_paths(weber_application_get_settings(self->application), "recent-files");
  g_menu_remove_all(self->recent_menu);
  for (gsize i = 0; paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename(paths[i]);
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.open-path", "^ay", paths[i]);
    g_menu_append_item(self->recent_menu, item);
  }
}

/* A file that is still being read keeps a closed window alive, so this cannot wait for dispose. */
static void let_go(WeberWindow *self) {
  if (self->closed)
    return;
  self->closed = TRUE;
  g_signal_handlers_disconnect_by_data(self->document, self);
  g_signal_handlers_disconnect_by_data(self->solving, self);
  g_signal_handlers_disconnect_by_data(self->views, self);
  g_cancellable_cancel(self->loading);
  weber_solving_abandon(self->solving);
  g_clear_object(&self->chooser);
  g_clear_weak_pointer(&self->toast);
}

static void close_now(WeberWindow *self, const char *unused) {
  GSettings *settings = weber_application_get_settings(self->application);
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings, "window-maximized", gtk_window_is_maximized(GTK_WINDOW(self)));
  weber_session_drop(weber_application_get_session(self->application), self->document);
  let_go(self);
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean close_request(GtkWindow *window) {
  weber_window_leave_site(WEBER_WINDOW(window), close_now, NULL);
  return TRUE;
}

static void weber_window_dispose(GObject *object) {
  let_go(WEBER_WINDOW(object));
  G_OBJECT_CLASS(weber_window_parent_class)->dispose(object);
}

static void weber_window_finalize(GObject *object) {
  WeberWindow *self = WEBER_WINDOW(object);
  g_object_unref(self->solving);
  g_object_unref(self->document);
  g_clear_object(&self->loading);
  g_free(self->loading_path);
  g_free(self->sequel_path);
  G_OBJECT_CLASS(weber_window_parent_class)->finalize(object);
}

static void weber_window_class_init(WeberWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_window_dispose;
  G_OBJECT_CLASS(class)->finalize = weber_window_finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("window/window.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, welcome_slot);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, sidebar_slot);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, inspector_slot);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, status_slot);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, views);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, loading_label);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, history_buttons);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, editor_buttons);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, undo_button);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, redo_button);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, solve_button);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, solve_content);
  gtk_widget_class_bind_template_child(widget_class, WeberWindow, recent_menu);
  /* Not accelerators, since a text field must see these keys first. */
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Delete, 0, "win.delete", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F2, 0, "win.rename", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "win.deselect", NULL);
}

static void weber_window_init(WeberWindow *self) { gtk_widget_init_template(GTK_WIDGET(self)); }

static void follow(WeberWindow *self, gpointer source, const char *signal, GCallback handler) {
  g_signal_connect_object(source, signal, handler, self, G_CONNECT_SWAPPED);
}

static void restore_size(WeberWindow *self, GSettings *settings) {
  int width = 0;
  int height = 0;
  g_settings_get(settings, "window-size", "(ii)", &width, &height);
  GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
  g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, 0);
  GdkRectangle screen = {0, 0, width, height};
  if (monitor)
    gdk_monitor_get_geometry(monitor, &screen);
  gtk_window_set_default_size(GTK_WINDOW(self), CLAMP(width, 0, screen.width),
                              CLAMP(height, 0, screen.height));
  if (g_settings_get_boolean(settings, "window-maximized"))
    gtk_window_maximize(GTK_WINDOW(self));
}

WeberWindow *weber_window_new(WeberApplication *application) {
  WeberWindow *self = g_object_new(WEBER_TYPE_WINDOW, "application", application, NULL);
  GSettings *settings = weber_application_get_settings(application);
  self->application = application;
  self->document = weber_document_new(weber_application_get_host(application));
  self->solving = weber_solving_new(self->document);
  weber_session_keep(weber_application_get_session(application), self->document);

  weber_window_init_actions(self);
  weber_window_init_files(self);
  add_views(self);
  adw_bin_set_child(self->welcome_slot, weber_welcome_new(settings));
  adw_bin_set_child(self->sidebar_slot, weber_sidebar_new(self->document));
  adw_bin_set_child(self->inspector_slot, weber_inspector_new(self->document));
  adw_bin_set_child(self->status_slot, weber_status_bar_new(self->document, self->solving));
  weber_widget_label_buttons(GTK_WIDGET(self));

  follow(self, self->document, "state-changed", G_CALLBACK(state_changed));
  follow(self, self->document, "selection-changed", G_CALLBACK(weber_window_update_actions));
  follow(self, self->document, "message", G_CALLBACK(weber_window_toast));
  follow(self, self->solving, "changed", G_CALLBACK(solving_changed));
  follow(self, self->solving, "gave-up", G_CALLBACK(weber_alert));
  follow(self, self->views, "notify::visible-child", G_CALLBACK(weber_window_update_panels));
  follow(self, settings, "changed::recent-files", G_CALLBACK(list_recent_files));
  state_changed(self);
  solving_changed(self);
  list_recent_files(self);
  weber_window_update_panels(self);
  restore_size(self, settings);
  return self;
}
