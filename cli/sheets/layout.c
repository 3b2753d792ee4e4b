/* The flags that overrule how a table is read: --layout, --heading-row and --column. */
#include "sheets/cell-text.h"
#include "tables.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SEARCHED_ROWS 30U

/* "TABLE=VALUE" or "TABLE.COLUMN=VALUE" */
typedef struct {
  const char *flag, *text;
  const char *column; /* or NULL */
  const char *value;
} Setting;

typedef gboolean (*Apply)(WeberMapping *mapping, const Setting *setting, GError **error);

static gboolean refuse(const Setting *setting, const char *cause, GError **error) {
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE, "%s %s: %s", setting->flag, setting->text,
              cause);
  return FALSE;
}

char *cli_column_id(WeberColumn column) {
  return g_strdelimit(g_strdup(weber_column_heading(column)), " ", '-');
}

static gboolean set_layout(WeberMapping *mapping, const Setting *setting, GError **error) {
  const gboolean chart = g_str_equal(setting->value, "chart");
  if (!chart && !g_str_equal(setting->value, "list"))
    return refuse(setting, _("the layout must be “list” or “chart”"), error);
  if (chart && !weber_table_may_be_chart(mapping->table))
    return refuse(setting, _("this table is always a list"), error);
  weber_mapping_set_chart(mapping, chart);
  return TRUE;
}

static gboolean set_heading_row(WeberMapping *mapping, const Setting *setting, GError **error) {
  guint64 number = 0;
  guint row = WEBER_NONE;
  if (!g_str_equal(setting->value, "none")) {
    if (g_ascii_string_to_unsigned(setting->value, 10, 1, G_MAXUINT, &number, NULL))
      row = weber_grid_find_row(mapping->grid, (guint)number);
    if (row == WEBER_NONE)
      return refuse(setting, _("give the number of a row that is not empty, or “none”"), error);
  }
  weber_mapping_set_heading_row(mapping, row);
  return TRUE;
}

static guint find_heading(const WeberMapping *mapping, const char *heading) {
  g_autofree char *wanted = weber_text_name_key(heading);
  for (guint column = 0; column < weber_grid_count_columns(mapping->grid); column++) {
    g_autofree char *key = weber_text_name_key(weber_mapping_heading(mapping, column));
    if (g_str_equal(key, wanted))
      return column;
  }
  return WEBER_NONE;
}

/* Reads "C" or "3". */
static guint find_by_place(const WeberGrid *grid, const char *text) {
  guint64 number = 0;
  const char *rest = text;
  const guint column = g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT, &number, NULL)
                           ? (guint)number - 1
                           : weber_column_from_letters(&rest);
  return column < weber_grid_count_columns(grid) && (number || !*rest) ? column : WEBER_NONE;
}

/* Headings that Weber does not know may have been taken for a chart or for data. */
static gboolean find_heading_row(WeberMapping *mapping, const Setting *setting, GError **error) {
  if (mapping->chart)
    weber_mapping_set_chart(mapping, FALSE);
  if (!*setting->value || find_heading(mapping, setting->value) != WEBER_NONE ||
      find_by_place(mapping->grid, setting->value) != WEBER_NONE)
    return TRUE;
  WeberMapping trial = *mapping;
  for (guint row = 0; row < MIN(weber_grid_count_rows(mapping->grid), SEARCHED_ROWS); row++) {
    trial.heading_row = row;
    if (find_heading(&trial, setting->value) != WEBER_NONE) {
      weber_mapping_set_heading_row(mapping, row);
      break;
    }
  }
  return TRUE;
}

static gboolean set_column(WeberMapping *mapping, const Setting *setting, GError **error) {
  g_autoptr(GString) known = g_string_new(NULL);
  WeberColumn meaning = WEBER_COLUMN_NONE;
  for (const WeberColumn *each = weber_table_columns(mapping->table, NULL); *each; each++) {
    g_autofree char *id = cli_column_id(*each);
    meaning = g_strcmp0(id, setting->column) == 0 ? *each : meaning;
    g_string_append_printf(known, "%s%s", known->len ? ", " : "", id);
  }
  if (!meaning) {
    g_autofree char *cause =
        g_strdup_printf(_("write TABLE.COLUMN=HEADING, with one of the columns %s"), known->str);
    return refuse(setting, cause, error);
  }
  guint column = *setting->value ? find_heading(mapping, setting->value) : WEBER_NONE;
  if (column == WEBER_NONE)
    column = find_by_place(mapping->grid, setting->value);
  if (column == WEBER_NONE && *setting->value)
    return weber_grid_fail(mapping->grid, mapping->heading_row, WEBER_NONE, error,
                           WEBER_ERROR_INVALID, _("There is no column “%s”."), setting->value);
  weber_mapping_assign(mapping, meaning, column);
  return TRUE;
}

static gboolean apply_one(GArray *mappings, const char *flag, const char *text, Apply apply,
                          GError **error) {
  g_auto(GStrv) sides = g_strsplit(text, "=", 2);
  Setting setting = {.flag = flag, .text = text};
  if (g_strv_length(sides) < 2 || !*sides[0])
    return refuse(&setting, _("a table and “=” must come first"), error);
  g_auto(GStrv) path = g_strsplit(sides[0], ".", 2);
  setting.column = path[1];
  setting.value = sides[1];
  gboolean found = FALSE;
  for (guint i = 0; i < mappings->len; i++) {
    WeberMapping *mapping = &g_array_index(mappings, WeberMapping, i);
    if (!mapping->table || !g_str_equal(weber_table_id(mapping->table), path[0]))
      continue;
    if (!apply(mapping, &setting, error))
      return FALSE;
    found = TRUE;
  }
  return found || refuse(&setting, _("no such table is being imported"), error);
}

static gboolean apply_all(GArray *mappings, const char *flag, char **texts, Apply apply,
                          GError **error) {
  for (; texts && *texts; texts++)
    if (!apply_one(mappings, flag, *texts, apply, error))
      return FALSE;
  return TRUE;
}

gboolean cli_lay_out(const CliTables *given, GArray *mappings, GError **error) {
  return apply_all(mappings, "--layout", given->layouts, set_layout, error) &&
         apply_all(mappings, "--column", given->columns, find_heading_row, error) &&
         apply_all(mappings, "--heading-row", given->heading_rows, set_heading_row, error) &&
         apply_all(mappings, "--column", given->columns, set_column, error);
}
