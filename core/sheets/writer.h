/* Writing sheets cell by cell, the same in every locale. Text never becomes a formula, and an
 * import reads every cell back as it was given. */
#pragma once

#include <weber/base.h>

typedef struct WeberWriter WeberWriter;

/* A failure on the way is kept for `commit`, and no file changes before that. */
struct WeberWriter {
  /* Starts a sheet, whose first row is its heading. Returns FALSE if it is to be left out, as an
   * `empty` one is unless it replaces a file of an earlier export. */
  gboolean (*begin)(WeberWriter *writer, const char *name, gboolean empty);
  void (*text)(WeberWriter *writer, const char *text);
  void (*number)(WeberWriter *writer, double finite);
  void (*end_row)(WeberWriter *writer);
  gboolean (*commit)(WeberWriter *writer, GError **error);
  void (*free)(WeberWriter *writer);
};

WeberWriter *weber_writer_new_workbook(const char *path, GError **error);

/* One file, in which a line such as "[Positions]" starts each sheet. */
WeberWriter *weber_writer_new_delimited(const char *path, char delimiter, GError **error);

/* A CSV file for each sheet. Results go to a folder of their own inside, which no import reads. */
WeberWriter *weber_writer_new_folder(const char *path);

static inline void weber_writer_free(WeberWriter *writer) { writer->free(writer); }

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberWriter, weber_writer_free)
