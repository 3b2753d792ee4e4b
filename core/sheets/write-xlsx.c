/* Sheets as a workbook, through libxlsxwriter, which holds one row in memory at a time. */
#include "base/atomic-file.h"
#include "base/numbers.h"
#include "sheets/cell-text.h"
#include "sheets/vocabulary.h"
#include "sheets/workbook.h"
#include "sheets/writer.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <unistd.h>
#include <xlsxwriter.h>

#define SIZED_COLUMNS 64U
#define LEAST_WIDTH 9
#define GREATEST_WIDTH 50

/* The day that zip files count from. With it, one site always gives the same bytes. */
#define CREATED 315532800

typedef struct {
  WeberWriter writer;
  char *name;
  WeberAtomicFile *file;
  char *scratch;   /* the library writes by name and seeks, so it cannot have `file` */
  locale_t locale; /* the one to go back to; the library prints numbers in that of the thread */
  lxw_workbook *book;
  lxw_format *heading;
  lxw_worksheet *sheet;
  gboolean exact; /* the sheet is for importing again */
  guint row, column;
  guint8 widths[SIZED_COLUMNS];
  GString *cell;
  lxw_error status;
} Workbook;

static void keep_status(Workbook *self, lxw_error status) {
  self->status = self->status ? self->status : status;
}

static void size_columns(Workbook *self) {
  for (guint column = 0; column < SIZED_COLUMNS && self->widths[column]; column++) {
    worksheet_set_column(self->sheet, column, column, self->widths[column] + 2, NULL);
    self->widths[column] = 0;
  }
}

static gboolean begin(WeberWriter *writer, const char *name, gboolean empty) {
  Workbook *self = (Workbook *)writer;
  if (empty || self->status)
    return FALSE;
  size_columns(self);
  self->sheet = workbook_add_worksheet(self->book, name);
  if (!self->sheet) {
    keep_status(self, LXW_ERROR_CREATING_TMPFILE);
    return FALSE;
  }
  self->exact = weber_words_match(WEBER_WORDS_RESULT, name) == WEBER_MATCH_NONE;
  self->row = 0;
  worksheet_freeze_panes(self->sheet, 1, 0);
  return TRUE;
}

static void end_cell(Workbook *self, const char *shown) {
  const glong width = CLAMP(g_utf8_strlen(shown, 4L * GREATEST_WIDTH), LEAST_WIDTH, GREATEST_WIDTH);
  if (self->column < SIZED_COLUMNS)
    self->widths[self->column] = (guint8)MAX(self->widths[self->column], width);
  self->column++;
}

static void write_text(WeberWriter *writer, const char *text) {
  Workbook *self = (Workbook *)writer;
  g_string_assign(self->cell, self->exact && weber_text_needs_typed_guard(text) ? "'" : "");
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const gunichar c = g_utf8_get_char(at);
    /* The library takes text that starts with "<r>" for XML of its own. */
    if (weber_is_xlsx_escape(at) || c == '\r' || c == 0xFFFE || c == 0xFFFF ||
        (at == text && g_str_has_prefix(text, "<r>")))
      g_string_append_printf(self->cell, "_x%04X_", c);
    else
      g_string_append_unichar(self->cell, c);
  }
  if (*text && !self->status)
    self->status = worksheet_write_string(self->sheet, self->row, self->column, self->cell->str,
                                          self->row == 0 ? self->heading : NULL);
  end_cell(self, text);
}

static gboolean fits_sixteen_digits(double value) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  return g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.16g", value), NULL) == value;
}

static void write_number(WeberWriter *writer, double finite) {
  Workbook *self = (Workbook *)writer;
  const WeberNumberText shown = weber_exact_text(finite);
  /* The library writes 16 digits. A number that needs 17 keeps them as text. */
  if (self->exact && strlen(shown.text) > 16 && !fits_sixteen_digits(finite)) {
    write_text(writer, shown.text);
    return;
  }
  if (!self->status)
    self->status = worksheet_write_number(self->sheet, self->row, self->column, finite, NULL);
  end_cell(self, shown.text);
}

static void end_row(WeberWriter *writer) {
  Workbook *self = (Workbook *)writer;
  self->row++;
  self->column = 0;
}

static void close_book(Workbook *self) {
  size_columns(self);
  keep_status(self, workbook_close(g_steal_pointer(&self->book)));
}

static gboolean fail(const Workbook *self, GError **error) {
  if (self->status == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE ||
      self->status == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED)
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The site has more rows or a longer name than a workbook holds. CSV has no "
                  "such limits."),
                self->name);
  else
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED,
                _("%s: The workbook cannot be put together in %s: %s"), self->name, g_get_tmp_dir(),
                lxw_strerror(self->status));
  return FALSE;
}

static gboolean commit(WeberWriter *writer, GError **error) {
  Workbook *self = (Workbook *)writer;
  close_book(self);
  if (self->status)
    return fail(self, error);
  g_autoptr(GMappedFile) content = g_mapped_file_new(self->scratch, FALSE, error);
  if (!content)
    return FALSE;
  fwrite(g_mapped_file_get_contents(content), 1, g_mapped_file_get_length(content),
         weber_atomic_file_get_stream(self->file));
  return weber_atomic_file_commit(self->file, error);
}

static void free_writer(WeberWriter *writer) {
  Workbook *self = (Workbook *)writer;
  if (self->book)
    close_book(self);
  freelocale(uselocale(self->locale));
  g_unlink(self->scratch);
  g_free(self->scratch);
  weber_atomic_file_free(self->file);
  g_string_free(self->cell, TRUE);
  g_free(self->name);
  g_free(self);
}

WeberWriter *weber_writer_new_workbook(const char *path, GError **error) {
  g_autoptr(WeberAtomicFile) file = weber_atomic_file_open(path, error);
  char *scratch = NULL;
  const int descriptor = file ? g_file_open_tmp("weber-XXXXXX.xlsx", &scratch, error) : -1;
  if (descriptor < 0)
    return NULL;
  close(descriptor);
  Workbook *self = g_new(Workbook, 1);
  *self = (Workbook){{begin, write_text, write_number, end_row, commit, free_writer},
                     g_filename_display_name(path),
                     g_steal_pointer(&file),
                     scratch,
                     .cell = g_string_new(NULL)};
  self->locale = uselocale(newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale((locale_t)0))));
  lxw_workbook_options options = {.constant_memory = LXW_TRUE, .tmpdir = (char *)g_get_tmp_dir()};
  self->book = workbook_new_opt(scratch, &options);
  workbook_set_properties(self->book, &(lxw_doc_properties){.created = CREATED});
  self->heading = workbook_add_format(self->book);
  format_set_bold(self->heading);
  format_set_bottom(self->heading, LXW_BORDER_THIN);
  return &self->writer;
}
