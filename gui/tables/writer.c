#include "tables/writer.h"

#include "sheets/clipboard.h"

#include <glib/gi18n-lib.h>

static void put_back(WeberWriter *writer) {
  if (!writer->values)
    return;
  gboolean any = FALSE;
  for (gsize i = 0; i < writer->n_values && !any; i++)
    any = writer->values[i] != 0;
  weber_site_set_values(writer->site, writer->holder.kind, writer->holder.index,
                        any ? writer->values : NULL, any ? writer->n_values : 0);
  g_clear_pointer(&writer->values, g_free);
}

static double *take_out(WeberWriter *writer, WeberItem holder, gsize n_values) {
  if (writer->values && weber_item_equal(holder, writer->holder))
    return writer->values;
  put_back(writer);
  const double *old = weber_site_get_values(writer->site, holder.kind, holder.index, NULL);
  writer->holder = holder;
  writer->n_values = n_values;
  writer->values = old ? g_memdup2(old, n_values * sizeof *old) : g_new0(double, n_values);
  return writer->values;
}

void weber_writer_clear(WeberWriter *writer) {
  put_back(writer);
  weber_lookup_clear(&writer->lookup);
}

static gboolean put_number(WeberWriter *writer, WeberItem item, guint position, const char *text,
                           GError **error) {
  if (weber_sheet_is_derived(writer->sheet)) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                        _("These distances follow from the map"));
    return FALSE;
  }
  double number = 0;
  if (*text && !weber_parse_typed_number(text, &number, error))
    return FALSE;
  gsize m = weber_site_count(writer->site, WEBER_KIND_POSITION);
  if (weber_sheet_get_table(writer->sheet) == WEBER_TABLE_LINK_COSTS) {
    WeberItem link = {WEBER_KIND_LINK, weber_sheet_get_link(writer->sheet)};
    take_out(writer, link, m * m)[item.index * m + position] = number;
  } else {
    take_out(writer, item, m)[position] = number;
  }
  return TRUE;
}

gboolean weber_writer_put(WeberWriter *writer, WeberItem item, guint column, const char *text,
                          GError **error) {
  if (column > 0 && !weber_table_is_list(weber_sheet_get_table(writer->sheet)))
    return put_number(writer, item, column - 1, text, error);
  return weber_field_set(writer->site, item, weber_sheet_get_field(writer->sheet, column), text,
                         &writer->lookup, error);
}

void weber_writer_locate(const WeberWriter *writer, WeberAddress cell, GError **error) {
  g_autofree char *heading = weber_sheet_dup_heading(writer->sheet, cell.column);
  g_prefix_error(error, _("Row %u, column “%s”: "), cell.row + 1, heading);
}
