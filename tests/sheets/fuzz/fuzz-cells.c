/* Typed numbers and angles, and pasted cells. */
#include "../round-trip.h"
#include "fuzz.h"
#include "sheets/clipboard.h"
#include "sheets/spelling.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
  double value = 0;
  if (weber_parse_typed_number(text, &value, NULL))
    g_assert_true(isfinite(value) || value > 0);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  if (weber_spell_angle(valid, &value))
    g_assert_false(isnan(value));
  g_autoptr(WeberGrid) grid = weber_clipboard_parse(text, NULL);
  g_autoptr(WeberSite) site = site_named("A", "B");
  const WeberTable table = WEBER_TABLE_POSITIONS + size % (WEBER_N_TABLES - 1);
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) pasted = weber_clipboard_import(site, table, text, NULL, &error);
  if (!pasted)
    fuzz_check_error(error, "Pasted cells");
  return 0;
}
