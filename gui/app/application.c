#include "app/application.h"

#include "app/plugins-window.h"
#include "app/recovery.h"
#include "app/settings.h"
#include "config.h"
#include "document/blame.h"
#include "exchange/exchange.h"
#include "window/window.h"

#include <glib/gi18n-lib.h>

#define PATIENCE_AT_EXIT (2 * G_TIME_SPAN_SECOND)

struct _WeberApplication {
  AdwApplication parent_instance;
  GSettings *settings;
  WeberSession *session;
  WeberSolverHost *host;
  gboolean greeted;
};

G_DEFINE_FINAL_TYPE(WeberApplication, weber_application, ADW_TYPE_APPLICATION)

static const struct {
  const char *action;
  const char *keys[3];
} accelerators[] = {
    {"app.new-window", {"<Control><Shift>n"}},
    {"app.quit", {"<Control>q"}},
    {"window.close", {"<Control>w"}},
};

static void new_window(GSimpleAction *action, GVariant *parameter, gpointer self) {
  gtk_window_present(GTK_WINDOW(weber_window_new(self)));
}

/* Each window asks about its own unsaved work. */
static void quit(GSimpleAction *action, GVariant *parameter, gpointer self) {
  g_autolist(GtkWindow) windows = g_list_copy(gtk_application_get_windows(self));
  for (GList *link = windows; link; link = link->next)
    g_object_ref(link->data);
  for (GList *link = windows; link; link = link->next)
    gtk_window_close(link->data);
}

static void show_plugins(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_plugins_window_show(self, gtk_application_get_active_window(self));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer self) {
  adw_show_about_window(
      gtk_application_get_active_window(self), "application-name", _("Weber Planner"),
      "application-icon", WEBER_APP_ID, "version", WEBER_VERSION, "license-type",
      GTK_LICENSE_MIT_X11, "comments",
      _("Places linked shops, machines, depots or tasks on a set of positions at least cost, and "
        "says how far from the best possible the result can be."),
      NULL);
}

static void apply_style(WeberApplication *self) {
  g_autofree char *style = g_settings_get_string(self->settings, "style");
  adw_style_manager_set_color_scheme(adw_application_get_style_manager(ADW_APPLICATION(self)),
                                     g_str_equal(style, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(style, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                   : ADW_COLOR_SCHEME_DEFAULT);
}

static void add_actions(WeberApplication *self) {
  static const GActionEntry entries[] = {
      {.name = "new-window", .activate = new_window},
      {.name = "quit", .activate = quit},
      {.name = "plugins", .activate = show_plugins},
      {.name = "about", .activate = show_about},
  };
  static const char *const settings[] = {"style", "time-limit"};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
    g_autoptr(GAction) action = g_settings_create_action(self->settings, settings[i]);
    g_action_map_add_action(G_ACTION_MAP(self), action);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(GTK_APPLICATION(self), accelerators[i].action,
                                          accelerators[i].keys);
  weber_window_add_accelerators(GTK_APPLICATION(self));
}

static int handle_local_options(GApplication *application, GVariantDict *options) {
  if (g_variant_dict_contains(options, "version")) {
    g_print("weber-planner %s\n", WEBER_VERSION);
    return 0;
  }
  g_autoptr(GError) error = NULL;
  WEBER_APPLICATION(application)->settings = weber_settings_new(&error);
  if (!error)
    return -1;
  g_printerr(_("The installation is incomplete: %s\n"), error->message);
  return 1;
}

static void startup(GApplication *application) {
  WeberApplication *self = WEBER_APPLICATION(application);
  g_set_application_name(_("Weber Planner"));
  G_APPLICATION_CLASS(weber_application_parent_class)->startup(application);
  gtk_window_set_default_icon_name(WEBER_APP_ID);

  g_autofree char *root = g_build_filename(g_get_user_state_dir(), "weber", "recovery", NULL);
  self->session = weber_session_new(root);
  g_autofree char *record = weber_session_dup_record_path(self->session);
  g_autofree char *stack = weber_session_dup_stack_path(self->session);
  self->host = weber_solver_host_new(record);
  weber_blame_watch(stack);

  add_actions(self);
  g_signal_connect_object(self->settings, "changed::style", G_CALLBACK(apply_style), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->settings, "changed::switched-off-plugins",
                          G_CALLBACK(weber_application_load_plugins), self, G_CONNECT_SWAPPED);
  apply_style(self);
}

static void present(WeberApplication *self, WeberWindow *window) {
  gtk_window_present(GTK_WINDOW(window));
  if (!self->greeted)
    weber_recovery_begin(self, window);
  self->greeted = TRUE;
}

static void activate(GApplication *application) {
  WeberApplication *self = WEBER_APPLICATION(application);
  present(self, weber_window_new(self));
}

/* Returns the window that has `path` open, or else one that has nothing open. */
static WeberWindow *find_window(WeberApplication *self, const char *path) {
  WeberWindow *vacant = NULL;
  for (GList *link = gtk_application_get_windows(GTK_APPLICATION(self)); link; link = link->next) {
    if (!WEBER_IS_WINDOW(link->data))
      continue;
    if (weber_window_has_file(link->data, path))
      return link->data;
    if (!vacant && weber_window_is_vacant(link->data))
      vacant = link->data;
  }
  return vacant ? vacant : weber_window_new(self);
}

static void open_files(GApplication *application, GFile **files, int n_files, const char *hint) {
  WeberApplication *self = WEBER_APPLICATION(application);
  /* Tables that come together make one site. */
  int at_once = weber_exchange_are_tables(files, n_files) ? n_files : 1;
  for (int i = 0; i < n_files; i += at_once) {
    const char *path = g_file_peek_path(files[i]);
    WeberWindow *window = find_window(self, path);
    present(self, window);
    if (!weber_window_has_file(window, path))
      weber_window_open(window, files + i, at_once);
  }
}

/* Stopped solvers get a moment to end the processes that they started. */
static void shutdown_application(GApplication *application) {
  WeberApplication *self = WEBER_APPLICATION(application);
  gint64 deadline = g_get_monotonic_time() + PATIENCE_AT_EXIT;
  while (!weber_solver_host_is_idle(self->host) && g_get_monotonic_time() < deadline)
    if (!g_main_context_iteration(NULL, FALSE))
      g_usleep(G_TIME_SPAN_MILLISECOND);
  weber_session_close(self->session);
  G_APPLICATION_CLASS(weber_application_parent_class)->shutdown(application);
}

static void weber_application_finalize(GObject *object) {
  WeberApplication *self = WEBER_APPLICATION(object);
  g_clear_object(&self->settings);
  g_clear_object(&self->session);
  g_clear_object(&self->host);
  G_OBJECT_CLASS(weber_application_parent_class)->finalize(object);
}

static void weber_application_class_init(WeberApplicationClass *class) {
  GApplicationClass *application_class = G_APPLICATION_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_application_finalize;
  application_class->handle_local_options = handle_local_options;
  application_class->startup = startup;
  application_class->activate = activate;
  application_class->open = open_files;
  application_class->shutdown = shutdown_application;
}

static void weber_application_init(WeberApplication *self) {
  g_application_add_main_option(G_APPLICATION(self), "version", 0, G_OPTION_FLAG_NONE,
                                G_OPTION_ARG_NONE, _("Print the version and exit"), NULL);
  g_application_set_option_context_parameter_string(G_APPLICATION(self), _("[FILE…]"));
}

WeberApplication *weber_application_new(void) {
  return g_object_new(WEBER_TYPE_APPLICATION, "application-id", WEBER_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN, NULL);
}

GSettings *weber_application_get_settings(WeberApplication *self) { return self->settings; }

WeberSession *weber_application_get_session(WeberApplication *self) { return self->session; }

WeberSolverHost *weber_application_get_host(WeberApplication *self) { return self->host; }

void weber_application_load_plugins(WeberApplication *self) {
  g_auto(GStrv) switched_off = weber_settings_get_paths(self->settings, "switched-off-plugins");
  weber_solver_host_load(self->host, (const char *const *)switched_off);
}
