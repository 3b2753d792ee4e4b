/* Tables about two items, whether they come as a list or as a chart. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>

#define SAMPLED_LABELS 20U

static gboolean is_known(const WeberSource *source, WeberKind kind, const char *name) {
  return weber_names_find(weber_importer_names(source->importer, kind), name) != WEBER_NONE;
}

static gboolean find_end(const WeberSource *source, guint row, WeberCell cell, WeberKind kind,
                         WeberEnd *end) {
  if (source->mapping->table == WEBER_TABLE_DISTANCES && !is_known(source, kind, cell.text) &&
      is_known(source, WEBER_KIND_CLIENT, cell.text))
    kind = WEBER_KIND_CLIENT;
  *end = (WeberEnd){kind, weber_source_refer(source, row, cell, kind)};
  return end->index != WEBER_NONE;
}

static gboolean read_list(const WeberSource *source, const WeberKind kinds[2], WeberPairFunc take,
                          void *data) {
  const WeberColumn *meanings = weber_table_columns(source->mapping->table, NULL);
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    WeberPair pair = {.row = row, .value = weber_source_cell(source, row, meanings[2])};
    if (!find_end(source, row, weber_source_cell(source, row, meanings[0]), kinds[0],
                  &pair.first) ||
        !find_end(source, row, weber_source_cell(source, row, meanings[1]), kinds[1],
                  &pair.second) ||
        (take && !take(source, &pair, data)))
      return FALSE;
  }
  return TRUE;
}

static WeberCell side_label(const WeberSource *source, guint nth) {
  return weber_grid_merged_cell(source->grid, weber_source_row(source, nth),
                                source->mapping->label_column);
}

static WeberCell top_label(const WeberSource *source, guint nth) {
  const WeberMapping *mapping = source->mapping;
  const guint column = g_array_index(source->columns, guint, nth);
  WeberCell cell = weber_grid_merged_cell(source->grid, mapping->heading_row, column);
  /* A from-to chart may number its rows, and head its columns with those numbers. */
  const gboolean numbered =
      mapping->label_column > 0 && mapping->label_column < mapping->value_column &&
      nth < source->rows->len && g_ascii_isdigit(*cell.text) &&
      weber_table_columns(mapping->table, NULL)[0] == WEBER_COLUMN_FROM &&
      g_str_equal(cell.text, weber_grid_text(source->grid, weber_source_row(source, nth),
                                             mapping->label_column - 1));
  if (numbered)
    cell.text = side_label(source, nth).text;
  return cell;
}

static gboolean lies_transposed(const WeberSource *source, const WeberKind kinds[2]) {
  int votes = 0;
  for (guint i = 0; i < MIN(source->rows->len, SAMPLED_LABELS); i++) {
    const char *name = side_label(source, i).text;
    votes += is_known(source, kinds[1], name) - is_known(source, kinds[0], name);
  }
  for (guint i = 0; i < MIN(source->columns->len, SAMPLED_LABELS); i++) {
    const char *name = top_label(source, i).text;
    votes += is_known(source, kinds[0], name) - is_known(source, kinds[1], name);
  }
  return votes > 0 && !source->importer->exported;
}

/* Finds the items along the top or down the side, each of which may stand there once. */
static gboolean find_labels(const WeberSource *source, gboolean top, WeberKind kind,
                            WeberEnd *ends) {
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < (top ? source->columns : source->rows)->len; i++) {
    const guint row = top ? source->mapping->heading_row : weber_source_row(source, i);
    const WeberCell label = top ? top_label(source, i) : side_label(source, i);
    WeberEnd *end = &ends[top ? label.column : i];
    if (!find_end(source, row, label, kind, end))
      return FALSE;
    if (!g_hash_table_add(seen, GUINT_TO_POINTER(2 * end->index + (end->kind == kind) + 1))) {
      g_autofree char *name = weber_text_excerpt(label.text);
      return weber_source_fail(source, row, label.column, WEBER_ERROR_INVALID,
                               _("“%s” stands twice along this side of the chart."), name);
    }
  }
  return TRUE;
}

static gboolean read_chart(const WeberSource *source, const WeberKind kinds[2], WeberPairFunc take,
                           void *data) {
  const WeberGrid *grid = source->grid;
  const gboolean transposed = lies_transposed(source, kinds);
  g_autofree WeberEnd *side = g_new(WeberEnd, source->rows->len + 1);
  g_autofree WeberEnd *top = g_new(WeberEnd, weber_grid_count_columns(grid));
  for (guint column = 0; column < weber_grid_count_columns(grid); column++)
    top[column].index = WEBER_NONE;
  if (!find_labels(source, TRUE, kinds[!transposed], top) ||
      !find_labels(source, FALSE, kinds[transposed], side))
    return FALSE;
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    for (guint nth = 0; nth < weber_grid_count_filled(grid, row); nth++) {
      const WeberCell cell = weber_grid_filled(grid, row, nth);
      const WeberEnd ends[] = {side[i], top[cell.column]};
      if (ends[1].index != WEBER_NONE &&
          !take(source, &(WeberPair){ends[transposed], ends[!transposed], row, cell}, data))
        return FALSE;
    }
  }
  return TRUE;
}

gboolean weber_source_read_pairs(const WeberSource *source, WeberKind first, WeberKind second,
                                 WeberPairFunc take, void *data) {
  const WeberKind kinds[] = {first, second};
  if (source->mapping->chart)
    return read_chart(source, kinds, take, data);
  /* Rows of values have a place for each position, so no position may appear while they fill. */
  const gboolean adds_positions =
      second == WEBER_KIND_POSITION && source->importer->derives[second];
  return (!adds_positions || read_list(source, kinds, NULL, NULL)) &&
         read_list(source, kinds, take, data);
}
