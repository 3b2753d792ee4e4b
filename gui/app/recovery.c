#include "app/recovery.h"

#include "app/settings.h"

#include <glib/gi18n-lib.h>

static WeberApplication *application_of(WeberWindow *window) {
  return WEBER_APPLICATION(gtk_window_get_application(GTK_WINDOW(window)));
}

static void work_answered(WeberWindow *window, const char *response) {
  WeberApplication *application = application_of(window);
  WeberSession *session = weber_application_get_session(application);
  GPtrArray *sites = weber_session_get_left_sites(session);
  for (guint i = 0; i < sites->len; i++) {
    const WeberLeftSite *left = sites->pdata[i];
    if (g_str_equal(response, "discard")) {
      weber_session_discard(session, left);
    } else if (g_str_equal(response, "recover")) {
      gboolean fits =
          i == 0 && (weber_window_is_vacant(window) || weber_window_has_file(window, left->origin));
      weber_window_recover(fits ? window : weber_window_new(application), left);
    }
  }
}

static void append_quoted(GString *list, const char *name) {
  g_string_append(list, list->len ? ", " : "");
  g_string_append_printf(list, _("“%s”"), name);
}

/* Escape puts the question off to the next start, so that no slip loses the work. */
static void offer_work(WeberWindow *window) {
  GPtrArray *sites =
      weber_session_get_left_sites(weber_application_get_session(application_of(window)));
  if (sites->len == 0)
    return;
  g_autoptr(GString) titles = g_string_new(NULL);
  for (guint i = 0; i < sites->len; i++)
    append_quoted(titles, ((const WeberLeftSite *)sites->pdata[i])->title);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(window), _("Recover Unsaved Work?"), NULL));
  adw_message_dialog_format_body(
      dialog, _("The planner ended unexpectedly, but it kept your changes to %s."), titles->str);
  adw_message_dialog_add_responses(dialog, "discard", _("_Discard"), "recover", _("_Recover"),
                                   NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "recover");
  g_signal_connect_object(dialog, "response", G_CALLBACK(work_answered), window, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void suspects_answered(WeberWindow *window, const char *response) {
  WeberApplication *application = application_of(window);
  GSettings *settings = weber_application_get_settings(application);
  gboolean crashed = FALSE;
  GPtrArray *suspects =
      weber_session_get_suspects(weber_application_get_session(application), &crashed);
  /* A change of the setting loads plugins, which must wait for the whole list. */
  g_signal_handlers_block_by_func(settings, weber_application_load_plugins, application);
  for (guint i = 0; i < suspects->len && g_str_equal(response, "switch-off"); i++)
    weber_settings_list_path(settings, "switched-off-plugins", suspects->pdata[i], TRUE);
  g_signal_handlers_unblock_by_func(settings, weber_application_load_plugins, application);
  weber_application_load_plugins(application);
  offer_work(window);
}

static char *accuse(const GPtrArray *suspects, gboolean crashed) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < suspects->len; i++) {
    g_autofree char *name = g_filename_display_basename(suspects->pdata[i]);
    append_quoted(names, name);
  }
  if (crashed)
    return g_strdup_printf(_("The plugin %s crashed and brought the planner down."), names->str);
  return g_strdup_printf(
      g_dngettext(GETTEXT_PACKAGE, "The plugin %s was running when the planner ended unexpectedly.",
                  "The plugins %s were running when the planner ended unexpectedly.",
                  suspects->len),
      names->str);
}

void weber_recovery_begin(WeberApplication *application, WeberWindow *window) {
  gboolean crashed = FALSE;
  const GPtrArray *suspects =
      weber_session_get_suspects(weber_application_get_session(application), &crashed);
  if (suspects->len == 0) {
    suspects_answered(window, "keep");
    return;
  }
  g_autofree char *accusation = accuse(suspects, crashed);
  const char *heading = g_dngettext(GETTEXT_PACKAGE, "Switch Off the Plugin?",
                                    "Switch Off the Plugins?", suspects->len);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), heading, NULL));
  adw_message_dialog_format_body(dialog, "%s\n\n%s", accusation,
                                 _("You can change this later under Plugins in the main menu."));
  adw_message_dialog_add_responses(dialog, "keep", _("_Keep On"), "switch-off", _("_Switch Off"),
                                   NULL);
  if (crashed)
    adw_message_dialog_set_response_appearance(dialog, "switch-off", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, crashed ? "switch-off" : "keep");
  g_signal_connect_object(dialog, "response", G_CALLBACK(suspects_answered), window,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}
