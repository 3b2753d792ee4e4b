#include "tables.h"

#include "../round-trip.h"
#include "sheets/book.h"
#include "sheets/import.h"
#include "sheets/recognise.h"

static void import(const WeberSite *base, const WeberMapping *mappings, guint n, guint choices,
                   const char *name) {
  const WeberImportOptions options = {choices % 3, choices / 3 % 3, choices / 9 % 3,
                                      .omitted = choices / 27 % 3};
  g_autoptr(GError) error = NULL;
  g_auto(WeberImportLog) log;
  g_autoptr(WeberSite) site = weber_import(base, mappings, n, &options, &log, &error);
  for (guint i = 0; i < log.notes->len; i++)
    g_assert_true(g_utf8_validate(log.notes->pdata[i], -1, NULL));
  if (site)
    g_free(weber_site_summary(site));
  else
    fuzz_check_error(error, name);
}

void fuzz_tables(const char *name, const void *data, size_t size) {
  g_autoptr(GBytes) content = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) grids = weber_book_read(content, name, NULL, &error);
  if (!grids) {
    fuzz_check_error(error, name);
    return;
  }
  const guint choices = g_bytes_hash(content);
  g_autoptr(WeberSite) full = choices / 81 % 2 ? site_named("A", "B") : NULL;
  g_autoptr(GArray) mappings = g_array_new(FALSE, FALSE, sizeof(WeberMapping));
  weber_recognise_tables(mappings, grids, full, NULL);
  import(full, (WeberMapping *)(void *)mappings->data, mappings->len, choices, name);

  WeberMapping forced = weber_mapping_guess(grids->pdata[0], choices / 162 % WEBER_N_TABLES);
  /* As a user may in the dialog. */
  if (forced.table && choices >> 20 & 1)
    weber_mapping_set_chart(&forced, !forced.chart);
  if (forced.table && choices >> 21 & 1)
    weber_mapping_set_heading_row(&forced, choices >> 22 & 7);
  import(full, &forced, 1, choices, name);
}
