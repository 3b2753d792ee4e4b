#include "exchange/exchange-private.h"

#include "sheets/book.h"

struct WeberReportInput {
  WeberSite *site;
  char *title;
  GPtrArray *results;
};

gboolean weber_exchange_are_tables(GFile *const *files, guint n_files) {
  for (guint i = 0; i < n_files; i++)
    if (!g_file_peek_path(files[i]) || !weber_is_table_file(g_file_peek_path(files[i])))
      return FALSE;
  return n_files > 0;
}

static void add_result(GPtrArray *results, WeberDocument *document, const WeberOutcome *outcome) {
  if (outcome && weber_document_is_current(document, outcome) &&
      !g_ptr_array_find(results, outcome->result, NULL))
    g_ptr_array_add(results, weber_result_ref(outcome->result));
}

WeberReportInput *weber_report_input_new(WeberDocument *document) {
  WeberReportInput *input = g_new(WeberReportInput, 1);
  *input = (WeberReportInput){weber_site_copy(weber_document_get_site(document)),
                              weber_document_dup_title(document),
                              g_ptr_array_new_with_free_func((GDestroyNotify)weber_result_unref)};
  add_result(input->results, document, weber_document_get_outcome(document));
  guint n = 0;
  const WeberOutcome *comparison = weber_document_get_comparison(document, &n);
  for (guint i = 0; i < n; i++)
    add_result(input->results, document, &comparison[i]);
  return input;
}

void weber_report_input_free(gpointer input) {
  WeberReportInput *self = input;
  weber_site_free(self->site);
  g_free(self->title);
  g_ptr_array_unref(self->results);
  g_free(self);
}

WeberFindings *weber_report_input_examine(const WeberReportInput *input) {
  return weber_findings_new(input->site, input->title, NULL, input->results);
}
