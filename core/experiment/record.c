#include "experiment/record.h"

#include "io/input.h"

#include <glib/gi18n-lib.h>
#include <weber/result.h>

G_STATIC_ASSERT((int)WEBER_END_FAILED == (int)WEBER_STATUS_FAILED);

typedef enum { TEXT, NUMBER, WHOLE, END } Type;

#define COLUMN(name, type, member)                                                                 \
  { name, type, offsetof(WeberRecord, member) }

static const struct {
  const char *name;
  Type type;
  gsize offset;
} columns[] = {
    COLUMN("instance", TEXT, instance), COLUMN("solver", TEXT, solver),
    COLUMN("seed", WHOLE, seed),        COLUMN("status", END, end),
    COLUMN("cost", NUMBER, cost),       COLUMN("bound", NUMBER, bound),
    COLUMN("epsilon", NUMBER, epsilon), COLUMN("seconds", NUMBER, seconds),
    COLUMN("memory", NUMBER, memory),   COLUMN("series", TEXT, series),
    COLUMN("objects", NUMBER, objects), COLUMN("positions", NUMBER, positions),
    COLUMN("edges", NUMBER, edges),     COLUMN("known", NUMBER, known),
    COLUMN("plugin", TEXT, plugin),     COLUMN("settings", TEXT, settings),
    COLUMN("run", WHOLE, run),          COLUMN("reason", TEXT, reason),
};

const char *weber_end_to_string(WeberEnd end) {
  if (end <= WEBER_END_FAILED)
    return weber_status_to_string((WeberStatus)end);
  return end == WEBER_END_CRASHED ? "crashed" : "overran";
}

void weber_record_add_heading(GString *table) {
  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++)
    weber_rows_add_text(table, columns[i].name);
  weber_rows_end_row(table);
}

void weber_record_add(GString *table, const WeberRecord *record) {
  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
    const void *member = (const char *)record + columns[i].offset;
    if (columns[i].type == TEXT)
      weber_rows_add_text(table, *(const char *const *)member);
    else if (columns[i].type == NUMBER)
      weber_rows_add_number(table, *(const double *)member);
    else if (columns[i].type == WHOLE)
      weber_rows_add_whole(table, *(const guint64 *)member);
    else
      weber_rows_add_text(table, weber_end_to_string(record->end));
  }
  weber_rows_end_row(table);
}

typedef struct {
  WeberRecordFunc func;
  void *data;
} Listener;

static WeberEnd read_end(WeberRows *rows, const char *word) {
  for (WeberEnd end = 0; end < WEBER_N_ENDS; end++) {
    if (g_str_equal(weber_end_to_string(end), word))
      return end;
  }
  weber_rows_fail(rows, _("“%s” is not the status of a run"), weber_excerpt(word, -1).text);
  return WEBER_END_FAILED;
}

static void on_row(WeberRows *rows, const char *const *fields, void *data) {
  const Listener *listener = data;
  WeberRecord record = {0};
  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++) {
    void *member = (char *)&record + columns[i].offset;
    if (columns[i].type == TEXT)
      *(const char **)member = fields[i];
    else if (columns[i].type == NUMBER)
      *(double *)member = weber_rows_number(rows, fields[i]);
    else if (columns[i].type == WHOLE)
      *(guint64 *)member = weber_rows_whole(rows, fields[i]);
    else
      record.end = read_end(rows, fields[i]);
  }
  listener->func(rows, &record, listener->data);
}

gboolean weber_records_read(const char *path, WeberRecordFunc func, void *data, GError **error) {
  const char *names[G_N_ELEMENTS(columns) + 1] = {0};
  for (gsize i = 0; i < G_N_ELEMENTS(columns); i++)
    names[i] = columns[i].name;
  return weber_rows_read(path, names, FALSE, on_row, &(Listener){func, data}, error);
}
