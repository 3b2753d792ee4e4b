/* The table of formats, and recognising one by a file's content. */
#include "io/formats.h"

#include "base/atomic-file.h"
#include "base/numbers.h"
#include "base/site-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/format.h>

typedef struct {
  const char *name; /* also its extension */
  WeberReader *read;
  WeberWriter *write;
  WeberCounter *count; /* for the formats that hold nothing but numbers */
} Format;

enum { FORMAT_WEBER, FORMAT_WCSP };

static const Format formats[] = {
    [FORMAT_WEBER] = {"weber", weber_read_weber, weber_write_weber, NULL},
    [FORMAT_WCSP] = {"wcsp", weber_read_wcsp, weber_write_wcsp, NULL},
    {"tap", weber_read_tap, NULL, weber_count_tap},
    {"ctap", weber_read_ctap, NULL, weber_count_ctap},
    {"qsap", weber_read_qsap, NULL, weber_count_qsap},
    {"gqap", weber_read_gqap, NULL, weber_count_gqap},
    {"qaplib", weber_read_qaplib, NULL, weber_count_qaplib},
    {"lp", NULL, weber_write_lp, NULL},
    {"mps", NULL, weber_write_mps, NULL},
};
static const Format *const formats_end = formats + G_N_ELEMENTS(formats);

static const Format *find_format(const char *name) {
  for (const Format *format = formats; format < formats_end; format++) {
    if (g_ascii_strcasecmp(format->name, name) == 0)
      return format;
  }
  return NULL;
}

static const char *extension_of(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot + 1 : "";
}

static void list_name(GString *list, const Format *format) {
  g_string_append_printf(list, "%s%s", list->len ? ", " : "", format->name);
}

static char *list_formats(gboolean writable) {
  GString *list = g_string_new(NULL);
  for (const Format *format = formats; format < formats_end; format++) {
    if (writable ? format->write != NULL : format->read != NULL)
      list_name(list, format);
  }
  return g_string_free(list, FALSE);
}

/* What tells the matrix formats apart. */
typedef struct {
  double n, m, count;
  guint first_line, last_line;
} Shape;

/* Counting comes before any reading, so that no header can ask for memory that its file does not
 * fill. The words are checked as they are read, or else by explain_misfit(). */
static Shape measure(WeberInput *input) {
  Shape shape = {.first_line = weber_input_get_line(input)};
  double header[2] = {0};
  gsize count = 0;
  gsize length = 0;
  for (const char *word; (word = weber_input_read_word(input, &length)); count++) {
    if (count < 2 && weber_parse_number(word, length, &header[count]) != WEBER_NUMBER_FINITE)
      header[count] = 0;
  }
  shape.n = header[0];
  shape.m = header[1];
  shape.count = (double)count;
  shape.last_line = weber_input_get_line(input);
  weber_input_rewind(input);
  return shape;
}

static gboolean is_size(double value) { return value >= 1 && value == trunc(value); }

/* Returns the count of numbers that `format` asks of a file with this header, or infinity. */
static double expected_count(const Format *format, const Shape *shape) {
  if (!format->count || !is_size(shape->n))
    return INFINITY;
  const gboolean has_m = format->count(2, 1) != format->count(2, 2);
  return has_m && !is_size(shape->m) ? INFINITY : format->count(shape->n, shape->m);
}

static void explain_misfit(WeberInput *input, const Format *format, const Shape *shape) {
  while (weber_input_peek(input) >= 0)
    weber_input_read_number(input);
  const double expected = expected_count(format, shape);
  if (!weber_input_check_limit(input, shape->first_line, _("objects"), shape->n, WEBER_MAX_OBJECTS))
    return;
  if (!isfinite(expected))
    weber_input_fail_at(input, shape->first_line, WEBER_ERROR_INVALID,
                        _("the sizes at the start of the file must be whole numbers from 1 up"));
  else
    weber_input_fail_at(input, shape->last_line, WEBER_ERROR_INVALID,
                        shape->count < expected
                            ? _("the file ends too early: its count of numbers is %s, where a %s "
                                "file that starts like it has %s")
                            : _("the file goes on too long: its count of numbers is %s, where a %s "
                                "file that starts like it has %s"),
                        weber_exact_text(shape->count).text, format->name,
                        weber_exact_text(expected).text);
}

static gboolean starts_like_wcsp(WeberInput *input) {
  const gboolean found = weber_wcsp_header_follows(input);
  weber_input_rewind(input);
  return found;
}

/* Returns the only matrix format, among all or just `only`, that has the file's count of numbers.
 */
static const Format *fit_matrix_format(WeberInput *input, const Format *only) {
  const Shape shape = measure(input);
  g_autoptr(GString) fitting = g_string_new(NULL);
  guint n_fitting = 0;
  const Format *nearest = only ? only : find_format("qaplib");
  for (const Format *format = formats; format < formats_end; format++) {
    const double miss = fabs(expected_count(format, &shape) - shape.count);
    if (only && format != only)
      continue;
    if (miss < fabs(expected_count(nearest, &shape) - shape.count))
      nearest = format;
    if (miss == 0) {
      list_name(fitting, format);
      n_fitting++;
    }
  }
  if (n_fitting == 1)
    return nearest;
  if (n_fitting > 1)
    weber_input_fail_at(input, shape.first_line, WEBER_ERROR_AMBIGUOUS,
                        _("the count of numbers fits several formats (%s); choose with --format"),
                        fitting->str);
  else if (!only && starts_like_wcsp(input)) /* its name may be a number */
    return &formats[FORMAT_WCSP];
  else
    explain_misfit(input, nearest, &shape);
  return NULL;
}

static gboolean starts_with_number(WeberInput *input) {
  gsize length = 0;
  double value = 0;
  const char *word = weber_input_read_word(input, &length);
  const gboolean found = word && weber_parse_number(word, length, &value) != WEBER_NUMBER_INVALID;
  weber_input_rewind(input);
  return found;
}

/* The extension only settles which reader gets to explain a file that none can take. */
static const Format *recognise(WeberInput *input, const char *path) {
  if (weber_input_peek(input) == '<')
    return &formats[FORMAT_WEBER];
  const Format *named = find_format(extension_of(path));
  const gboolean numeric = starts_with_number(input);
  if ((!numeric || named == &formats[FORMAT_WCSP]) && starts_like_wcsp(input))
    return &formats[FORMAT_WCSP];
  if (numeric)
    return fit_matrix_format(input, NULL);
  if (named && named->read && !named->count)
    return named;
  gsize length = 0;
  const char *word = weber_input_read_word(input, &length);
  g_autofree char *list = list_formats(FALSE);
  if (word)
    weber_input_fail(input, WEBER_ERROR_INVALID,
                     _("“%s” starts none of the formats that Weber reads (%s)"),
                     weber_excerpt(word, (gssize)length).text, list);
  return NULL;
}

WeberSite *weber_site_load(const char *path, const char *format, GError **error) {
  g_return_val_if_fail(path, NULL);
  const Format *chosen = format ? find_format(format) : NULL;
  if (format && !(chosen && chosen->read)) {
    g_autofree char *list = list_formats(FALSE);
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE,
                _("cannot read the format “%s”; choose from %s"), weber_excerpt(format, -1).text,
                list);
    return NULL;
  }
  g_autoptr(WeberInput) input = weber_input_open(path, error);
  if (!input)
    return NULL;
  if (weber_input_peek(input) < 0)
    weber_input_fail(input, WEBER_ERROR_INVALID, _("the file is empty"));
  else if (!chosen)
    chosen = recognise(input, path);
  else if (chosen->count)
    chosen = fit_matrix_format(input, chosen);
  g_autoptr(WeberSite) site = weber_site_new();
  if (chosen && weber_input_ok(input))
    chosen->read(input, site);
  return weber_input_finish(input, error) ? g_steal_pointer(&site) : NULL;
}

gboolean weber_site_save(const WeberSite *site, const char *path, const char *format,
                         GError **error) {
  g_return_val_if_fail(site && path, FALSE);
  const char *wanted = format ? format : extension_of(path);
  const gboolean plain = !format && (!*wanted || g_ascii_strcasecmp(wanted, "xml") == 0);
  const Format *chosen = plain ? &formats[FORMAT_WEBER] : find_format(wanted);
  g_autofree char *name = g_filename_display_name(path);
  if (!chosen || !chosen->write) {
    g_autofree char *list = list_formats(TRUE);
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE,
                _("%s: cannot write the format “%s”; choose from %s"), name,
                weber_excerpt(wanted, -1).text, list);
    return FALSE;
  }
  g_autoptr(WeberAtomicFile) file = weber_atomic_file_open(path, error);
  if (!file)
    return FALSE;
  if (!chosen->write(site, weber_atomic_file_get_stream(file), error)) {
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  return weber_atomic_file_commit(file, error);
}
