#include "experiment/rows.h"

#include "base/numbers.h"
#include "io/input.h"

#include <csv.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum { MAX_ROW_BYTES = 1 << 20, PIECE_BYTES = 1 << 14 };

struct WeberRows {
  WeberInput *input;
  const char *const *columns;
  WeberRowFunc func;
  void *data;
  guint line;
  guint width;       /* of the heading; 0 until it is read */
  guint *places;     /* where each column stands */
  GPtrArray *fields; /* of the row at hand */
  gsize row_bytes;
};

void weber_rows_fail(WeberRows *rows, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  weber_input_fail_at(rows->input, rows->line, WEBER_ERROR_INVALID, "%s", message);
}

double weber_rows_number(WeberRows *rows, const char *field) {
  double number = NAN;
  const WeberNumberKind kind = weber_parse_number(field, strlen(field), &number);
  if (*field && kind != WEBER_NUMBER_FINITE)
    weber_input_fail_number(rows->input, rows->line, kind, field, strlen(field));
  return kind == WEBER_NUMBER_FINITE ? number : NAN;
}

guint64 weber_rows_whole(WeberRows *rows, const char *field) {
  guint64 number = 0;
  if (*field && !g_ascii_string_to_unsigned(field, 10, 0, G_MAXUINT64, &number, NULL))
    weber_rows_fail(rows, _("“%s” is not a whole number"), weber_excerpt(field, -1).text);
  return number;
}

static void on_field(void *text, size_t length, void *data) {
  WeberRows *rows = data;
  const char *field = length ? text : "";
  const gboolean guarded = *field == '\'';
  g_ptr_array_add(rows->fields, g_utf8_make_valid(field + guarded, (gssize)length - guarded));
}

static gboolean same_heading(const void *field, const void *column) {
  return g_ascii_strcasecmp(field, column) == 0;
}

static void read_heading(WeberRows *rows) {
  rows->width = rows->fields->len;
  for (guint i = 0; rows->columns[i]; i++) {
    if (!g_ptr_array_find_with_equal_func(rows->fields, rows->columns[i], same_heading,
                                          &rows->places[i]))
      weber_rows_fail(rows, _("the first row, between its commas, names no column “%s”"),
                      rows->columns[i]);
  }
}

static void read_row(WeberRows *rows) {
  if (rows->fields->len != rows->width) {
    weber_rows_fail(rows, _("the count of fields is %u, where the heading has %u"),
                    rows->fields->len, rows->width);
    return;
  }
  const guint n_columns = g_strv_length((char **)rows->columns);
  g_autofree const char **fields = g_new(const char *, n_columns);
  for (guint i = 0; i < n_columns; i++)
    fields[i] = rows->fields->pdata[rows->places[i]];
  rows->func(rows, fields, rows->data);
}

static void on_row(int end, void *data) {
  WeberRows *rows = data;
  gboolean empty = TRUE;
  for (guint i = 0; i < rows->fields->len; i++)
    empty &= !*(const char *)rows->fields->pdata[i];
  if (!empty && weber_input_ok(rows->input))
    (rows->width ? read_row : read_heading)(rows);
  g_ptr_array_set_size(rows->fields, 0);
  rows->line += end == '\n';
  rows->row_bytes = 0;
}

static void parse(WeberRows *rows, gboolean take_unended) {
  struct csv_parser parser;
  csv_init(&parser, CSV_REPALL_NL);
  char piece[PIECE_BYTES];
  for (gsize size; (size = weber_input_read_bytes(rows->input, piece, sizeof piece));) {
    rows->row_bytes += size;
    csv_parse(&parser, piece, size, on_field, on_row, rows);
    weber_input_check_limit(rows->input, rows->line, _("bytes of text"), (double)rows->row_bytes,
                            MAX_ROW_BYTES);
  }
  if (take_unended)
    csv_fini(&parser, on_field, on_row, rows);
  csv_free(&parser);
}

gboolean weber_rows_read(const char *path, const char *const *columns, gboolean take_unended,
                         WeberRowFunc func, void *data, GError **error) {
  g_autoptr(WeberInput) input = weber_input_open(path, error);
  if (!input)
    return FALSE;
  g_autofree guint *places = g_new0(guint, g_strv_length((char **)columns));
  g_autoptr(GPtrArray) fields = g_ptr_array_new_with_free_func(g_free);
  WeberRows rows = {input, columns, func, data, .line = 1, .places = places, .fields = fields};
  parse(&rows, take_unended);
  return weber_input_finish(input, error);
}

void weber_rows_flatten(char *text) {
  for (; *text; text++) {
    if (g_ascii_iscntrl(*text))
      *text = ' ';
  }
}

void weber_rows_add_text(GString *table, const char *text) {
  g_autofree char *field = g_strconcat(*text && strchr("=+-@'", *text) ? "'" : "", text, NULL);
  weber_rows_flatten(field);
  if (strpbrk(field, ",;\"") || *field == ' ' || g_str_has_suffix(field, " ")) {
    g_auto(GStrv) parts = g_strsplit(field, "\"", -1);
    g_autofree char *doubled = g_strjoinv("\"\"", parts);
    g_string_append_printf(table, "\"%s\",", doubled);
  } else {
    g_string_append_printf(table, "%s,", field);
  }
}

void weber_rows_add_number(GString *table, double number) {
  g_string_append_printf(table, "%s,", isfinite(number) ? weber_exact_text(number).text : "");
}

void weber_rows_add_whole(GString *table, guint64 number) {
  g_string_append_printf(table, "%" G_GUINT64_FORMAT ",", number);
}

void weber_rows_end_row(GString *table) { table->str[table->len - 1] = '\n'; }

void weber_rows_add_heading(GString *table, const char *const *columns) {
  for (; *columns; columns++)
    weber_rows_add_text(table, *columns);
  weber_rows_end_row(table);
}
