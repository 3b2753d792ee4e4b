#include "fuzz.h"

#include <glib/gstdio.h>

static char *folder;

static void remove_folder(void) {
  g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);
  for (const char *name; (name = g_dir_read_name(files));) {
    g_autofree char *path = fuzz_path(name);
    g_unlink(path);
  }
  g_rmdir(folder);
}

char *fuzz_path(const char *name) {
  if (!folder) {
    folder = g_dir_make_tmp("weber-fuzz-XXXXXX", NULL);
    atexit(remove_folder);
  }
  return g_build_filename(folder, name, NULL);
}

char *fuzz_write(const char *name, const void *data, size_t size) {
  char *path = fuzz_path(name);
  g_unlink(path);
  g_assert_true(g_file_set_contents_full(path, size ? data : "", (gssize)size,
                                         G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

void fuzz_check_error(const GError *error, const char *path) {
  g_assert_true(g_utf8_validate(error->message, -1, NULL));
  g_assert_true(g_str_has_prefix(error->message, path));
}
