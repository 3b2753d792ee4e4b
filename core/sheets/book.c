#include "sheets/book.h"

#include "sheets/encoding.h"
#include "sheets/sheet-limits.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

GPtrArray *weber_book_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)weber_grid_unref);
}

WeberGrid *weber_book_add_grid(GPtrArray *grids, const char *file, const char *sheet,
                               GError **error) {
  if (grids->len >= WEBER_MAX_SHEETS) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The file has more sheets than the limit of %u."), file, WEBER_MAX_SHEETS);
    return NULL;
  }
  WeberGrid *grid = weber_grid_new(file, sheet);
  g_ptr_array_add(grids, grid);
  return grid;
}

static gboolean starts_with(GBytes *content, const char *magic) {
  gsize size = 0;
  const char *data = g_bytes_get_data(content, &size);
  return size >= strlen(magic) && memcmp(data, magic, strlen(magic)) == 0;
}

/* Whether the text opens with `first` and then one of `second`, blanks aside. */
static gboolean opens_with(GBytes *text, char first, const char *second) {
  gsize size = 0;
  const char *data = g_bytes_get_data(text, &size);
  gboolean seen = FALSE;
  for (gsize i = 0; i < size; i++) {
    if (g_ascii_isspace(data[i]))
      continue;
    if (seen || data[i] != first)
      return seen && strchr(second, data[i]);
    seen = TRUE;
  }
  return FALSE;
}

static gboolean refuse_format(const char *name, GError **error) {
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED,
              _("%s: Tables cannot be read from this kind of file, or it has a password. Save it "
                "as .xlsx or CSV, without a password."),
              name);
  return FALSE;
}

static gboolean read_text(GBytes *content, const char *name, const WeberTextOptions *options,
                          GPtrArray *grids, GError **error) {
  WeberGridOrigin origin = {.file = (char *)name, .delimiter = options->delimiter};
  g_autoptr(GBytes) text = weber_decode(content, options->encoding, &origin, error);
  gboolean done = FALSE;
  if (text && (opens_with(text, '{', "\"}") || g_str_has_suffix(name, ".geojson")))
    done = weber_read_geojson(text, name, grids, error);
  else if (text && opens_with(text, '<', "?!"))
    done = refuse_format(name, error);
  else if (text)
    done = weber_read_delimited(text, &origin, FALSE, grids, error);
  for (guint i = 0; done && i < grids->len; i++) {
    WeberGridOrigin *own = weber_grid_edit_origin(grids->pdata[i]);
    own->encoding = g_strdup(origin.encoding);
    own->guessed = origin.guessed;
  }
  g_free(origin.encoding);
  return done;
}

GPtrArray *weber_book_read(GBytes *content, const char *name, const WeberTextOptions *options,
                           GError **error) {
  const WeberTextOptions detect = {NULL, 0};
  g_autoptr(GPtrArray) grids = weber_book_new();
  gboolean done = FALSE;
  if (starts_with(content, "PK\3\4") || starts_with(content, "PK\5\6"))
    done = weber_read_xlsx(content, name, grids, error);
  else if (starts_with(content, "\xD0\xCF\x11\xE0") || starts_with(content, "%PDF-") ||
           starts_with(content, "\x1F\x8B"))
    done = refuse_format(name, error);
  else
    done = read_text(content, name, options ? options : &detect, grids, error);
  return done ? g_steal_pointer(&grids) : NULL;
}

/* Returns 0, or the number of the error. The size of a pipe is known only by reading it. */
static int read_all(int descriptor, GByteArray *content) {
  struct stat status;
  if (fstat(descriptor, &status) == 0 && status.st_size > WEBER_MAX_SHEET_FILE_BYTES)
    return EFBIG;
  for (;;) {
    guint8 chunk[65536];
    const gssize count = read(descriptor, chunk, sizeof chunk);
    if (count == 0)
      return 0;
    if (count < 0 && errno != EINTR)
      return errno;
    if (count > 0 && content->len + (gsize)count > WEBER_MAX_SHEET_FILE_BYTES)
      return EFBIG;
    g_byte_array_append(content, chunk, (guint)MAX(count, 0));
  }
}

static GPtrArray *load_file(const char *path, const WeberTextOptions *options, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GByteArray) buffer = g_byte_array_new();
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  const int failure = descriptor < 0 ? errno : read_all(descriptor, buffer);
  if (descriptor >= 0)
    close(descriptor);
  if (failure == EFBIG) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The file is larger than the limit of %u MiB."), name,
                WEBER_MAX_SHEET_FILE_BYTES >> 20);
    return NULL;
  }
  if (failure) {
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(failure), "%s: %s", name,
                g_strerror(failure));
    return NULL;
  }
  g_autoptr(GBytes) content = g_byte_array_free_to_bytes(g_steal_pointer(&buffer));
  return weber_book_read(content, name, options, error);
}

gboolean weber_is_table_file(const char *path) {
  /* The last three cannot be read, but are refused with the right advice. */
  static const char *const extensions[] = {".csv", ".geojson", ".tsv",  ".xlsm", ".xlsx",
                                           ".ods", ".xls",     ".xlsb", NULL};
  const char *dot = strrchr(path, '.');
  g_autofree char *extension = g_ascii_strdown(dot ? dot : "", -1);
  return g_strv_contains(extensions, extension);
}

static int compare_paths(gconstpointer first, gconstpointer second) {
  return strcmp(*(char *const *)first, *(char *const *)second);
}

static GPtrArray *list_table_files(const char *path, GError **error) {
  g_autoptr(GDir) folder = g_dir_open(path, 0, error);
  if (!folder)
    return NULL;
  GPtrArray *files = g_ptr_array_new_with_free_func(g_free);
  /* Spreadsheets leave lock files such as "~$book.xlsx" beside what they have open. */
  for (const char *name; (name = g_dir_read_name(folder));)
    if (weber_is_table_file(name) && !strchr(".~", *name))
      g_ptr_array_add(files, g_build_filename(path, name, NULL));
  g_ptr_array_sort(files, compare_paths);
  return files;
}

static GPtrArray *load_folder(const char *path, const WeberTextOptions *options, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GPtrArray) files = list_table_files(path, error);
  if (!files)
    return NULL;
  if (files->len == 0 || files->len > WEBER_MAX_SHEETS) {
    g_set_error(error, WEBER_ERROR, files->len ? WEBER_ERROR_TOO_LARGE : WEBER_ERROR_INVALID,
                _("%s: The folder must hold from 1 to %u CSV, TSV, xlsx or GeoJSON files."), name,
                WEBER_MAX_SHEETS);
    return NULL;
  }
  g_autoptr(GPtrArray) grids = weber_book_new();
  for (guint i = 0; i < files->len; i++) {
    g_autoptr(GPtrArray) more = load_file(files->pdata[i], options, error);
    if (!more || !weber_book_extend(grids, more, error))
      return NULL;
  }
  return g_steal_pointer(&grids);
}

GPtrArray *weber_book_load(const char *path, const WeberTextOptions *options, GError **error) {
  return g_file_test(path, G_FILE_TEST_IS_DIR) ? load_folder(path, options, error)
                                               : load_file(path, options, error);
}

gboolean weber_book_extend(GPtrArray *grids, const GPtrArray *more, GError **error) {
  WeberGridBudget budget = {0, 0};
  for (guint i = 0; i < more->len; i++)
    g_ptr_array_add(grids, weber_grid_ref(more->pdata[i]));
  for (guint i = 0; i < grids->len; i++)
    if (!weber_grid_charge(grids->pdata[i], &budget, error))
      return FALSE;
  return TRUE;
}
