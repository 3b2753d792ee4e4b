/* Any two names, between a form feed, must come back from an export as they were. */
#include "../round-trip.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const outputs[] = {"site.csv", "site.tsv", "site.xlsx"};
  g_autofree char *text = g_utf8_make_valid(size ? (const char *)data : "", (gssize)size);
  g_auto(GStrv) names = g_strsplit(text, "\f", 2);
  if (size > 200 || g_strv_length(names) < 2 || !*names[0] || !*names[1] ||
      g_str_equal(names[0], names[1]))
    return 0;
  g_autoptr(WeberSite) site = site_named(names[0], names[1]);
  g_autofree char *path = fuzz_path(outputs[size % G_N_ELEMENTS(outputs)]);
  g_assert_true(survives_round_trip(site, path));
  return 0;
}
