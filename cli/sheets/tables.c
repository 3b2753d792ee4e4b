#include "tables.h"

#include "common/command.h"
#include "sheets/cell-text.h"
#include "sheets/recognise.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  const CliTables *given;
  const WeberSite *base;
  GHashTable *books; /* from a path to its grids, so that each file is read once */
  GPtrArray *grids;  /* of all of them */
  GArray *mappings;
} Intake;

static const GPtrArray *load(Intake *self, const char *path, GError **error) {
  GPtrArray *book = g_hash_table_lookup(self->books, path);
  if (book)
    return book;
  book = weber_book_load(g_str_equal(path, "-") ? "/dev/stdin" : path, &self->given->text, error);
  if (!book)
    return NULL;
  g_hash_table_insert(self->books, g_strdup(path), book);
  return weber_book_extend(self->grids, book, error) ? book : NULL;
}

static const char *sheet_of(const WeberGrid *grid) {
  const char *sheet = weber_grid_origin(grid)->sheet;
  return sheet ? sheet : "";
}

static const WeberGrid *find_sheet(const GPtrArray *book, const char *name) {
  g_autofree char *wanted = weber_text_name_key(name);
  for (guint i = 0; i < book->len; i++) {
    g_autofree char *key = weber_text_name_key(sheet_of(book->pdata[i]));
    if (g_str_equal(key, wanted))
      return book->pdata[i];
  }
  return NULL;
}

/* Returns the only sheet with content, or else the one that is recognised as `table`. */
static const WeberGrid *choose_sheet(const Intake *self, const GPtrArray *book, WeberTable table) {
  const WeberGrid *filled = book->pdata[0];
  guint n_filled = 0;
  for (guint i = 0; i < book->len; i++) {
    if (weber_grid_count_rows(book->pdata[i]) > 0) {
      filled = book->pdata[i];
      n_filled++;
    }
  }
  if (n_filled <= 1)
    return filled;
  g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(WeberMapping));
  const gboolean settled = weber_recognise_tables(found, book, self->base, NULL);
  for (guint i = 0; settled && i < found->len; i++)
    if (g_array_index(found, WeberMapping, i).table == table)
      return book->pdata[i];
  return NULL;
}

static gboolean add_table(Intake *self, WeberTable table, const char *source, GError **error) {
  const char *colon = g_file_test(source, G_FILE_TEST_EXISTS) ? NULL : strrchr(source, ':');
  g_autofree char *path = colon ? g_strndup(source, (gsize)(colon - source)) : g_strdup(source);
  const GPtrArray *book = load(self, path, error);
  if (!book)
    return FALSE;
  const WeberGrid *grid = colon ? find_sheet(book, colon + 1) : choose_sheet(self, book, table);
  if (grid) {
    const WeberMapping mapping = weber_mapping_guess(grid, table);
    g_array_append_val(self->mappings, mapping);
    return TRUE;
  }
  g_autoptr(GString) sheets = g_string_new(NULL);
  for (guint i = 0; i < book->len; i++)
    g_string_append_printf(sheets, "%s“%s”", i ? ", " : "", sheet_of(book->pdata[i]));
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_AMBIGUOUS,
              _("%s: Name one of its sheets, as in --%s %s:SHEET. They are %s."), path,
              weber_table_id(table), path, sheets->str);
  return FALSE;
}

static gboolean is_mapped(const Intake *self, const WeberGrid *grid) {
  for (guint i = 0; i < self->mappings->len; i++)
    if (g_array_index(self->mappings, WeberMapping, i).grid == grid)
      return TRUE;
  return FALSE;
}

static char *advise(const WeberImportLog *log, const GArray *mappings) {
  switch (log->question) {
  case WEBER_QUESTION_DECIMAL:
    return g_strdup(_("Say which with --decimal point or --decimal comma."));
  case WEBER_QUESTION_SYMMETRIC:
    return g_strdup(_("Say which with --symmetric once or --symmetric both."));
  case WEBER_QUESTION_BLANK_COSTS:
    return g_strdup(_("Say which with --blank-costs zero or --blank-costs forbidden."));
  case WEBER_QUESTION_TABLE:
    return g_strdup(_("Say what each holds, as in --links FILE or --links BOOK.xlsx:SHEET."));
  case WEBER_QUESTION_COLUMN: {
    g_autofree char *column = cli_column_id(log->column);
    return g_strdup_printf(
        _("Say which with --column %s.%s=HEADING."),
        weber_table_id(g_array_index(mappings, WeberMapping, log->mapping).table), column);
  }
  default:
    return NULL;
  }
}

static gboolean map_tables(Intake *self, WeberImportLog *log, GError **error) {
  for (WeberTable table = WEBER_TABLE_POSITIONS; table < WEBER_N_TABLES; table++)
    for (char **source = self->given->tables[table]; source && *source; source++)
      if (!add_table(self, table, *source, error))
        return FALSE;
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  for (char **file = self->given->files; file && *file; file++) {
    const GPtrArray *book = load(self, *file, error);
    if (!book)
      return FALSE;
    for (guint i = 0; i < book->len; i++)
      if (!is_mapped(self, book->pdata[i]) && !g_ptr_array_find(others, book->pdata[i], NULL))
        g_ptr_array_add(others, book->pdata[i]);
  }
  if (weber_recognise_tables(self->mappings, others, self->base, error))
    return cli_lay_out(self->given, self->mappings, error);
  log->question = WEBER_QUESTION_TABLE;
  return FALSE;
}

WeberSite *cli_import(const CliTables *given, const WeberSite *base, GError **error) {
  g_autoptr(GHashTable) books =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GPtrArray) grids = weber_book_new();
  g_autoptr(GArray) mappings = g_array_new(FALSE, FALSE, sizeof(WeberMapping));
  g_auto(WeberImportLog) log = {.notes = NULL};
  g_autoptr(GError) failure = NULL;
  WeberSite *site = map_tables(&(Intake){given, base, books, grids, mappings}, &log, &failure)
                        ? weber_import(base, (WeberMapping *)(void *)mappings->data, mappings->len,
                                       &given->options, &log, &failure)
                        : NULL;
  for (guint i = 0; log.notes && i < log.notes->len; i++)
    cli_say(_("note: %s"), (const char *)log.notes->pdata[i]);
  if (failure) {
    g_autofree char *advice = advise(&log, mappings);
    g_set_error(error, failure->domain, failure->code, "%s%s%s", failure->message,
                advice ? " " : "", advice ? advice : "");
  }
  return site;
}

WeberSite *cli_load_any(const char *path, const char *format, GError **error) {
  if (format || !(weber_is_table_file(path) || g_file_test(path, G_FILE_TEST_IS_DIR)))
    return cli_load(path, format, error);
  g_autoptr(GError) failure = NULL;
  WeberSite *site =
      cli_import(&(CliTables){.files = (char *[]){(char *)path, NULL}}, NULL, &failure);
  if (failure)
    g_set_error(error, failure->domain, failure->code, "%s%s%s", failure->message,
                g_error_matches(failure, WEBER_ERROR, WEBER_ERROR_AMBIGUOUS) ? " " : "",
                g_error_matches(failure, WEBER_ERROR, WEBER_ERROR_AMBIGUOUS)
                    ? _("“weber import” takes that flag.")
                    : "");
  return site;
}
