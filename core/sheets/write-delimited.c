/* Sheets as CSV or TSV, in one file or in a folder. */
#include "base/atomic-file.h"
#include "base/numbers.h"
#include "sheets/cell-text.h"
#include "sheets/vocabulary.h"
#include "sheets/writer.h"

#include <errno.h>
#include <string.h>

/* Without it, Excel takes UTF-8 for a code page. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct {
  WeberWriter writer;
  char *folder; /* NULL for one file */
  char delimiter;
  GPtrArray *files; /* of WeberAtomicFile; the last is being written */
  guint n_sheets;
  GString *row;
  GError *error;
} Delimited;

static gboolean open_file(Delimited *self, const char *path, GError **error) {
  WeberAtomicFile *file = weber_atomic_file_open(path, error);
  if (file) {
    g_ptr_array_add(self->files, file);
    fputs(BYTE_ORDER_MARK, weber_atomic_file_get_stream(file));
  }
  return file != NULL;
}

static FILE *stream_of(const Delimited *self) {
  return weber_atomic_file_get_stream(self->files->pdata[self->files->len - 1]);
}

static gboolean begin_section(WeberWriter *writer, const char *name, gboolean empty) {
  Delimited *self = (Delimited *)writer;
  if (!empty)
    fprintf(stream_of(self), "%s[%s]\n", self->n_sheets++ ? "\n" : "", name);
  return !empty;
}

static gboolean begin_file(WeberWriter *writer, const char *name, gboolean empty) {
  Delimited *self = (Delimited *)writer;
  const gboolean result = weber_words_match(WEBER_WORDS_RESULT, name) != WEBER_MATCH_NONE;
  g_autofree char *stem = g_ascii_strdown(result ? strchr(name, ' ') + 1 : name, -1);
  g_autofree char *folder = g_build_filename(self->folder, result ? "results" : NULL, NULL);
  g_autofree char *file = g_strconcat(g_strdelimit(stem, " ", '-'), ".csv", NULL);
  g_autofree char *path = g_build_filename(folder, file, NULL);
  if (self->error || (empty && !g_file_test(path, G_FILE_TEST_EXISTS)))
    return FALSE;
  if (g_mkdir_with_parents(folder, 0777) == 0)
    return open_file(self, path, &self->error);
  const int failure = errno;
  g_autofree char *shown = g_filename_display_name(folder);
  g_set_error(&self->error, G_FILE_ERROR, g_file_error_from_errno(failure), "%s: %s", shown,
              g_strerror(failure));
  return FALSE;
}

static void write_text(WeberWriter *writer, const char *text) {
  Delimited *self = (Delimited *)writer;
  weber_text_append_field(self->row, text, self->delimiter);
  g_string_append_c(self->row, self->delimiter);
}

static void write_number(WeberWriter *writer, double finite) {
  Delimited *self = (Delimited *)writer;
  g_string_append(self->row, weber_exact_text(finite).text);
  g_string_append_c(self->row, self->delimiter);
}

static void end_row(WeberWriter *writer) {
  Delimited *self = (Delimited *)writer;
  self->row->str[self->row->len - 1] = '\n';
  fwrite(self->row->str, 1, self->row->len, stream_of(self));
  g_string_truncate(self->row, 0);
}

static gboolean commit(WeberWriter *writer, GError **error) {
  Delimited *self = (Delimited *)writer;
  /* A file that did not fit on the disk fails before any other replaces its old one. */
  for (guint i = 0; i < self->files->len && !self->error; i++) {
    FILE *stream = weber_atomic_file_get_stream(self->files->pdata[i]);
    if (fflush(stream) != 0 || ferror(stream))
      return weber_atomic_file_commit(self->files->pdata[i], error);
  }
  for (guint i = 0; i < self->files->len && !self->error; i++)
    weber_atomic_file_commit(self->files->pdata[i], &self->error);
  if (!self->error)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&self->error));
  return FALSE;
}

static void free_writer(WeberWriter *writer) {
  Delimited *self = (Delimited *)writer;
  g_free(self->folder);
  g_ptr_array_unref(self->files);
  g_string_free(self->row, TRUE);
  g_clear_error(&self->error);
  g_free(self);
}

static WeberWriter *delimited_new(const char *folder, char delimiter) {
  Delimited *self = g_new(Delimited, 1);
  *self = (Delimited){
      {folder ? begin_file : begin_section, write_text, write_number, end_row, commit, free_writer},
      g_strdup(folder),
      delimiter,
      g_ptr_array_new_with_free_func((GDestroyNotify)weber_atomic_file_free),
      .row = g_string_new(NULL)};
  return &self->writer;
}

WeberWriter *weber_writer_new_delimited(const char *path, char delimiter, GError **error) {
  g_autoptr(WeberWriter) writer = delimited_new(NULL, delimiter);
  return open_file((Delimited *)writer, path, error) ? g_steal_pointer(&writer) : NULL;
}

WeberWriter *weber_writer_new_folder(const char *path) { return delimited_new(path, ','); }
