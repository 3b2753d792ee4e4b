/* Every format of sites. Whatever is read must compile or say why, and survive saving. */
#include "fuzz.h"

/* A few bytes can rightly ask for tables of many megabytes, which would only slow the search. */
enum { MAX_POSITIONS = 40 };

static void exercise(const WeberSite *site) {
  g_autofree char *path = fuzz_path("saved");
  g_autoptr(GError) error = NULL;
  weber_site_save(site, path, "weber", &error);
  g_assert_no_error(error);
  g_autoptr(WeberSite) again = weber_site_load(path, NULL, &error);
  g_assert_no_error(error);
  g_assert_true(weber_site_equal(site, again));
  weber_site_save(site, path, "lp", NULL);
  weber_site_save(site, path, "mps", NULL);
  if (weber_site_save(site, path, "wcsp", NULL)) {
    g_autoptr(WeberSite) tables = weber_site_load(path, NULL, &error);
    g_assert_no_error(error);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *path = fuzz_write("site", data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = weber_site_load(path, NULL, &error);
  if (!site)
    fuzz_check_error(error, path);
  else if (weber_site_count(site, WEBER_KIND_POSITION) <= MAX_POSITIONS)
    exercise(site);
  return 0;
}
