#include "base/paths.h"

#include <link.h>
#include <string.h>

static int find_library(struct dl_phdr_info *object, size_t size, void *data) {
  const char **path = data;
  if (!strstr(object->dlpi_name, "/libweber.so"))
    return 0;
  *path = object->dlpi_name;
  return 1;
}

char *weber_locate(const char *built, const char *installed) {
  const char *library = NULL;
  dl_iterate_phdr(find_library, &library);
  if (library) {
    g_autofree char *folder = g_path_get_dirname(library);
    g_autofree char *marker = g_build_filename(folder, "base", "uninstalled", NULL);
    if (g_file_test(marker, G_FILE_TEST_EXISTS)) {
      g_autofree char *path = g_build_filename(folder, "..", built, NULL);
      return g_canonicalize_filename(path, NULL);
    }
  }
  return g_strdup(installed);
}
