/* What the planner remembers between starts. */
#pragma once

#include <gio/gio.h>

/* Returns NULL with `error` set if the installation lacks its schema. */
GSettings *weber_settings_new(GError **error);

/* For the keys that hold lists of paths. */
GStrv weber_settings_get_paths(GSettings *settings, const char *key);

/* Puts `path` first in the list, or with `listed` FALSE takes it out. */
void weber_settings_list_path(GSettings *settings, const char *key, const char *path,
                              gboolean listed);

void weber_settings_add_recent(GSettings *settings, const char *path);

/* Returns a path for people, with "~" for their home. The caller frees it. */
char *weber_shown_path(const char *path);
