/* Comma-separated tables with a heading, one row to a line, the same in every locale. */
#pragma once

#include <glib.h>

typedef struct WeberRows WeberRows;

/* Gets a row's fields in the order of the columns that were asked for. */
typedef void (*WeberRowFunc)(WeberRows *rows, const char *const *fields, void *data);

/* Reads the NULL-terminated `columns`, wherever they stand. A last row without its line end may be
 * half written, and counts only if `take_unended`. */
gboolean weber_rows_read(const char *path, const char *const *columns, gboolean take_unended,
                         WeberRowFunc func, void *data, GError **error);

/* For a WeberRowFunc: these stop the reading with an error at the row's line. An empty field is
 * NaN, or 0. */
double weber_rows_number(WeberRows *rows, const char *field);
guint64 weber_rows_whole(WeberRows *rows, const char *field);
void weber_rows_fail(WeberRows *rows, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Each appends a field and a comma. A text that a spreadsheet would take for a formula gets an
 * apostrophe, which reading removes. A number that is not finite is empty. */
void weber_rows_add_text(GString *table, const char *text);
void weber_rows_add_number(GString *table, double number);
void weber_rows_add_whole(GString *table, guint64 number);
void weber_rows_end_row(GString *table);
void weber_rows_add_heading(GString *table, const char *const *columns);

/* Turns control characters into spaces, as writing does. */
void weber_rows_flatten(char *text);
