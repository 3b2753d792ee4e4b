/* Stands in for libFuzzer in the tests: gives a target each file of a folder. */
#include "fuzz.h"

int main(int argc, char **argv) {
  g_autoptr(GDir) files = g_dir_open(argv[1], 0, NULL);
  guint count = 0;
  for (const char *name; (name = g_dir_read_name(files)); count++) {
    g_autofree char *path = g_build_filename(argv[1], name, NULL);
    g_autofree char *content = NULL;
    gsize size = 0;
    g_printerr("%s\n", name);
    g_assert_true(g_file_get_contents(path, &content, &size, NULL));
    LLVMFuzzerTestOneInput((const uint8_t *)content, size);
  }
  return count == 0;
}
