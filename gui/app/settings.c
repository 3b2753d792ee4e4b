#include "app/settings.h"

#include "base/paths.h"
#include "config.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#define MAX_RECENT 6

/* A key file, unlike dconf, needs no session bus: a plugin that crashes stays switched off on any
 * desktop. The schema is the program's own copy, so a private prefix needs no environment. */
GSettings *weber_settings_new(GError **error) {
  g_autofree char *folder = weber_locate("gui", WEBER_DATADIR);
  g_autoptr(GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory(folder, NULL, TRUE, error);
  if (!source)
    return NULL;
  g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(source, WEBER_APP_ID, FALSE);
  g_autofree char *file = g_build_filename(g_get_user_config_dir(), "weber", "planner.ini", NULL);
  g_autoptr(GSettingsBackend) backend =
      g_keyfile_settings_backend_new(file, "/org/weber/Planner/", "Planner");
  return g_settings_new_full(schema, backend, NULL);
}

GStrv weber_settings_get_paths(GSettings *settings, const char *key) {
  g_autoptr(GVariant) paths = g_settings_get_value(settings, key);
  return g_variant_dup_bytestring_array(paths, NULL);
}

static void rewrite(GSettings *settings, const char *key, const char *path, gboolean listed,
                    guint most) {
  g_auto(GStrv) old = weber_settings_get_paths(settings, key);
  g_autoptr(GPtrArray) paths = g_ptr_array_new();
  if (listed)
    g_ptr_array_add(paths, (gpointer)path);
  for (gsize i = 0; old[i] && paths->len < most; i++)
    if (!g_str_equal(old[i], path))
      g_ptr_array_add(paths, old[i]);
  g_settings_set_value(
      settings, key, g_variant_new_bytestring_array((const char *const *)paths->pdata, paths->len));
}

void weber_settings_list_path(GSettings *settings, const char *key, const char *path,
                              gboolean listed) {
  rewrite(settings, key, path, listed, G_MAXUINT);
}

void weber_settings_add_recent(GSettings *settings, const char *path) {
  rewrite(settings, "recent-files", path, TRUE, MAX_RECENT);
}

char *weber_shown_path(const char *path) {
  const char *home = g_get_home_dir();
  gsize length = strlen(home);
  if (!g_str_has_prefix(path, home) || (path[length] && path[length] != G_DIR_SEPARATOR))
    return g_filename_display_name(path);
  g_autofree char *rest = g_filename_display_name(path + length);
  return g_strconcat("~", rest, NULL);
}
