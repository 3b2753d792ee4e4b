/* runs.csv, through to the tables and the charts' data. */
#include "experiment/charts.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_autofree char *path = fuzz_write(WEBER_RUNS_FILE, data, size);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSummary) summary = weber_summary_read(folder, &error);
  if (!summary) {
    fuzz_check_error(error, path);
    return 0;
  }
  g_autoptr(GString) table = weber_summary_to_csv(summary);
  g_assert_true(g_utf8_validate(table->str, (gssize)table->len, NULL));
  for (guint i = 0; i < summary->rows->len * WEBER_SUMMARY_COLUMNS; i++) {
    const guint row = i / WEBER_SUMMARY_COLUMNS;
    g_free(weber_summary_cell(summary, &g_array_index(summary->rows, WeberSummaryRow, row),
                              i % WEBER_SUMMARY_COLUMNS));
  }
  g_ptr_array_unref(weber_summary_chart(summary));
  return 0;
}
