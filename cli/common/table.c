#include "common/table.h"

#include "common/terminal.h"

#include <string.h>
#include <unistd.h>

/* One very long name must not widen every row. */
enum { GAP = 2, MAX_COLUMN = 60, MIN_WRAPPED = 30 };

struct CliTable {
  char *alignments;
  guint n_columns;
  guint *widths;
  GPtrArray *cells;
};

CliTable *cli_table_new(const char *alignments) {
  CliTable *table = g_new(CliTable, 1);
  table->alignments = g_strdup(alignments);
  table->n_columns = (guint)strlen(alignments);
  table->widths = g_new0(guint, table->n_columns);
  table->cells = g_ptr_array_new_with_free_func(g_free);
  return table;
}

void cli_table_free(CliTable *table) {
  g_free(table->alignments);
  g_free(table->widths);
  g_ptr_array_unref(table->cells);
  g_free(table);
}

static guint width_of(const char *text) {
  guint width = 0;
  for (; *text; text = g_utf8_next_char(text)) {
    const gunichar character = g_utf8_get_char(text);
    width += g_unichar_iszerowidth(character) ? 0 : 1 + g_unichar_iswide(character);
  }
  return width;
}

void cli_table_add(CliTable *table, const char *text) {
  char *cell = g_utf8_make_valid(text, -1);
  for (char *at = cell; *at; at = g_utf8_next_char(at)) {
    if (g_unichar_iscntrl(g_utf8_get_char(at)))
      memset(at, ' ', (gsize)(g_utf8_next_char(at) - at));
  }
  const guint width = width_of(cell);
  guint *column = &table->widths[table->cells->len % table->n_columns];
  *column = CLAMP(width, *column, MAX_COLUMN);
  g_ptr_array_add(table->cells, cell);
}

void cli_table_add_row(CliTable *table, ...) {
  va_list cells;
  va_start(cells, table);
  for (guint column = 0; column < table->n_columns; column++)
    cli_table_add(table, va_arg(cells, const char *));
  va_end(cells);
}

static void pad(GString *out, guint columns) { g_string_append_printf(out, "%*s", columns, ""); }

static void append_wrapped(GString *out, const char *text, guint indent) {
  const guint room = MAX(cli_terminal_width(STDOUT_FILENO), indent + MIN_WRAPPED) - indent;
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  guint used = 0;
  for (char **word = words; *word; word++) {
    if (used > 0 && used + 1 + width_of(*word) >= room) {
      g_string_append_c(out, '\n');
      pad(out, indent);
      used = 0;
    }
    g_string_append_printf(out, "%s%s", used ? " " : "", *word);
    used += (used > 0) + width_of(*word);
  }
}

static void append_row(GString *out, const CliTable *table, char *const *cells) {
  guint indent = 0;
  for (guint column = 0; column < table->n_columns; column++) {
    const char alignment = table->alignments[column];
    const guint width = width_of(cells[column]);
    const guint spare = MAX(table->widths[column], width) - width;
    pad(out, alignment == 'r' ? spare : 0);
    if (alignment == 'w')
      append_wrapped(out, cells[column], indent);
    else
      g_string_append(out, cells[column]);
    pad(out, (alignment == 'r' ? 0 : spare) + GAP);
    indent += table->widths[column] + GAP;
  }
  while (out->len > 0 && out->str[out->len - 1] == ' ')
    g_string_truncate(out, out->len - 1);
  g_string_append_c(out, '\n');
}

void cli_table_print(const CliTable *table) {
  g_autoptr(GString) out = g_string_new(NULL);
  for (guint first = 0; first + table->n_columns <= table->cells->len; first += table->n_columns)
    append_row(out, table, (char *const *)table->cells->pdata + first);
  g_print("%s", out->str);
}

void cli_print_paragraph(const char *text) {
  g_autoptr(CliTable) table = cli_table_new("w");
  cli_table_add(table, text);
  cli_table_print(table);
}
