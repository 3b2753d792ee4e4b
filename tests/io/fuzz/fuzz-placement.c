/* Placements as JSON, rows and lists. Whatever is read must be in range. */
#include "fuzz.h"
#include "placement.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  enum { COUNT = 3 };
  g_autoptr(WeberSite) site = weber_site_new();
  for (guint i = 0; i < COUNT; i++) {
    weber_site_add(site, WEBER_KIND_POSITION, (char[]){(char)('1' + i), '\0'});
    weber_site_add(site, WEBER_KIND_OBJECT, (char[]){(char)('a' + i), '\0'});
  }
  g_autofree char *path = fuzz_write(size % 4 ? "placement" : "placement.sln", data, size);
  g_autoptr(GError) error = NULL;
  g_autofree guint *placement = cli_read_placement(site, path, NULL, &error);
  if (!placement)
    fuzz_check_error(error, path);
  for (guint object = 0; placement && object < COUNT; object++)
    g_assert_true(placement[object] < COUNT || placement[object] == WEBER_NONE);
  return 0;
}
