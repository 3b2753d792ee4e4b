#include "sheets/mapping.h"

#include "sheets/cell-text.h"
#include "sheets/spelling.h"

#include <string.h>

/* How far the guesses look. */
#define TOP_ROWS 30U
#define SAMPLE_ROWS 40U
#define SAMPLE_CELLS 40U
#define LIST_COLUMNS 300U
#define NAME_ROWS 20000U

static guint rows_until(const WeberGrid *grid, guint first, guint count) {
  return MIN(weber_grid_count_rows(grid), first + count);
}

static gboolean is_number(WeberCell cell) {
  return weber_spell_cell(cell).kind >= WEBER_SPELLING_OVERFLOW;
}

static gboolean row_has_number(const WeberGrid *grid, guint row) {
  for (guint i = 0; i < MIN(weber_grid_count_filled(grid, row), SAMPLE_CELLS); i++)
    if (is_number(weber_grid_filled(grid, row, i)))
      return TRUE;
  return FALSE;
}

typedef struct {
  guint values;
  guint words;
} Tally;

static void tally_column(const WeberGrid *grid, guint first_row, guint column, Tally *tally) {
  for (guint row = first_row; row < rows_until(grid, first_row, SAMPLE_ROWS); row++) {
    const WeberCell cell = weber_grid_cell(grid, row, column);
    const gboolean word = cell.type < WEBER_CELL_NUMBER && cell.type != WEBER_CELL_EMPTY &&
                          weber_spell_cell(cell).kind == WEBER_SPELLING_TEXT;
    tally->words += word;
    tally->values += !word && cell.type != WEBER_CELL_EMPTY;
  }
}

static Tally tally_below(const WeberMapping *mapping, guint column) {
  Tally tally = {0, 0};
  tally_column(mapping->grid, weber_mapping_first_row(mapping), column, &tally);
  return tally;
}

gboolean weber_mapping_holds_numbers(const WeberMapping *mapping, guint column) {
  const Tally tally = tally_below(mapping, column);
  return tally.values > tally.words;
}

static gboolean holds_words(const WeberMapping *mapping, guint column) {
  const Tally tally = tally_below(mapping, column);
  return tally.words > 0 && tally.words >= tally.values;
}

gboolean weber_mapping_holds_name(const WeberMapping *mapping, guint column, const char *name) {
  g_autofree char *wanted = weber_text_name_key(name);
  const guint first = weber_mapping_first_row(mapping);
  for (guint row = first; *name && row < rows_until(mapping->grid, first, NAME_ROWS); row++) {
    g_autofree char *key = weber_text_name_key(weber_grid_text(mapping->grid, row, column));
    if (g_str_equal(key, wanted))
      return TRUE;
  }
  return FALSE;
}

const char *weber_mapping_heading(const WeberMapping *mapping, guint column) {
  const WeberGrid *grid = mapping->grid;
  const guint row = mapping->heading_row;
  if (row == WEBER_NONE)
    return "";
  const char *text = weber_grid_merged_cell(grid, row, column).text;
  /* A heading may take two rows, as where "Coordinates" stands over "X" and "Y". */
  const gboolean stacked =
      !*text && row > 0 && weber_grid_count_filled(grid, row - 1) > 1 &&
      weber_grid_row_number(grid, row - 1) + 1 == weber_grid_row_number(grid, row);
  return stacked ? weber_grid_text(grid, row - 1, column) : text;
}

WeberColumn weber_mapping_meaning(const WeberMapping *mapping, guint column) {
  for (WeberColumn meaning = WEBER_COLUMN_NAME; meaning < WEBER_N_COLUMNS; meaning++)
    if (mapping->columns[meaning] == column)
      return meaning;
  return WEBER_COLUMN_NONE;
}

void weber_mapping_assign(WeberMapping *mapping, WeberColumn meaning, guint column) {
  for (WeberColumn other = WEBER_COLUMN_NAME; other < WEBER_N_COLUMNS; other++) {
    if (mapping->columns[other] == column)
      mapping->columns[other] = mapping->rivals[other];
    if (mapping->rivals[other] == column || mapping->rivals[other] == mapping->columns[other])
      mapping->rivals[other] = WEBER_NONE;
  }
  if (meaning != WEBER_COLUMN_NONE) {
    mapping->columns[meaning] = column;
    mapping->rivals[meaning] = WEBER_NONE;
    mapping->guessed[meaning] = FALSE;
  }
}

static void forget_columns(WeberMapping *mapping) {
  for (WeberColumn meaning = WEBER_COLUMN_NONE; meaning < WEBER_N_COLUMNS; meaning++) {
    mapping->columns[meaning] = mapping->rivals[meaning] = WEBER_NONE;
    mapping->guessed[meaning] = FALSE;
  }
}

WeberColumn weber_mapping_find_missing(const WeberMapping *mapping) {
  guint n_required = 0;
  const WeberColumn *columns = weber_table_columns(mapping->table, &n_required);
  /* Points without names are numbered. */
  const gboolean named = weber_mapping_has(mapping, WEBER_COLUMN_ID) ||
                         weber_mapping_has(mapping, WEBER_COLUMN_X) ||
                         weber_mapping_has(mapping, WEBER_COLUMN_LONGITUDE);
  for (guint i = 0; i < n_required && !mapping->chart; i++)
    if (!weber_mapping_has(mapping, columns[i]) && !(columns[i] == WEBER_COLUMN_NAME && named))
      return columns[i];
  for (WeberColumn x = WEBER_COLUMN_X; x <= WEBER_COLUMN_LONGITUDE; x += 2)
    if (weber_mapping_has(mapping, x) != weber_mapping_has(mapping, x + 1))
      return weber_mapping_has(mapping, x) ? x + 1 : x;
  return WEBER_COLUMN_NONE;
}

/* A known word among others is weak evidence, so the cells beneath must agree with it. */
static gboolean may_match_in_part(const WeberMapping *mapping, WeberColumn meaning, guint column) {
  if (meaning == WEBER_COLUMN_WIDTH || meaning == WEBER_COLUMN_HEIGHT)
    return FALSE;
  if (meaning >= WEBER_COLUMN_X)
    return meaning == WEBER_COLUMN_LONGITUDE || meaning == WEBER_COLUMN_LATITUDE ||
           weber_mapping_holds_numbers(mapping, column);
  if (meaning == WEBER_COLUMN_OBJECT)
    return mapping->table != WEBER_TABLE_CLIENTS;
  return meaning != WEBER_COLUMN_ID && meaning != WEBER_COLUMN_PIN && meaning != WEBER_COLUMN_TODAY;
}

/* Maps the known headings among the first columns, and returns the sum of their matches. */
static guint match_headings(WeberMapping *mapping, guint n_columns) {
  WeberMatch best[WEBER_N_COLUMNS] = {WEBER_MATCH_NONE};
  forget_columns(mapping);
  for (guint column = 0; column < MIN(weber_grid_count_columns(mapping->grid), n_columns);
       column++) {
    const char *heading = weber_mapping_heading(mapping, column);
    WeberMatch match = WEBER_MATCH_NONE;
    const WeberColumn meaning = *heading && !g_ascii_isdigit(*heading)
                                    ? weber_column_from_heading(mapping->table, heading, &match)
                                    : WEBER_COLUMN_NONE;
    if (!meaning || (match == WEBER_MATCH_PART && !may_match_in_part(mapping, meaning, column)))
      continue;
    if (match > best[meaning]) {
      weber_mapping_assign(mapping, meaning, column);
      mapping->guessed[meaning] = match == WEBER_MATCH_PART;
      best[meaning] = match;
    } else if (match == best[meaning] && meaning != WEBER_COLUMN_NAME &&
               mapping->table != WEBER_TABLE_LINK_COSTS) {
      mapping->rivals[meaning] = column;
    }
  }
  guint score = 0;
  for (WeberColumn meaning = WEBER_COLUMN_NAME; meaning < WEBER_N_COLUMNS; meaning++)
    score += best[meaning] >= WEBER_MATCH_SYNONYM ? best[meaning] : 0;
  return score;
}

static gboolean counts_rows(const WeberMapping *mapping, guint column) {
  const WeberGrid *grid = mapping->grid;
  const guint first = weber_mapping_first_row(mapping);
  for (guint row = first; row < rows_until(grid, first, 3); row++)
    if (weber_spell_cell(weber_grid_cell(grid, row, column)).value != row - first + 1)
      return FALSE;
  return TRUE;
}

/* Gives `meaning` the first of the spare columns that fit it, and the second as a rival. */
static void take_spare_column(WeberMapping *mapping, WeberColumn meaning) {
  if (weber_mapping_has(mapping, meaning))
    return;
  const guint n_columns = MIN(weber_grid_count_columns(mapping->grid), LIST_COLUMNS);
  for (guint column = 0; column < n_columns; column++) {
    const char *heading = weber_mapping_heading(mapping, column);
    if (weber_mapping_meaning(mapping, column) || weber_words_match(WEBER_WORDS_REMARK, heading))
      continue;
    const gboolean fits = meaning >= WEBER_COLUMN_X
                              ? weber_mapping_holds_numbers(mapping, column) &&
                                    (column > 0 || !counts_rows(mapping, column))
                              : holds_words(mapping, column);
    if (fits && !weber_mapping_has(mapping, meaning)) {
      mapping->columns[meaning] = column;
      mapping->guessed[meaning] = TRUE;
    } else if (fits && meaning >= WEBER_COLUMN_X) {
      mapping->rivals[meaning] = column;
    }
  }
}

static void fill_gaps(WeberMapping *mapping) {
  const WeberTable table = mapping->table;
  const gboolean named = weber_table_columns(table, NULL)[0] == WEBER_COLUMN_NAME;
  if (named && !weber_mapping_has(mapping, WEBER_COLUMN_ID)) {
    take_spare_column(mapping, WEBER_COLUMN_NAME);
    if (!weber_mapping_has(mapping, WEBER_COLUMN_NAME) && !weber_mapping_meaning(mapping, 0) &&
        !weber_grid_origin(mapping->grid)->features && weber_mapping_holds_numbers(mapping, 0)) {
      mapping->columns[WEBER_COLUMN_NAME] = 0;
      mapping->guessed[WEBER_COLUMN_NAME] = TRUE;
    }
  }
  if (!weber_mapping_find_missing(mapping) &&
      (table == WEBER_TABLE_LINKS || table == WEBER_TABLE_DEMANDS))
    take_spare_column(mapping, WEBER_COLUMN_WEIGHT);
  /* Alone, a height is that of the ceiling. */
  if (!weber_mapping_has(mapping, WEBER_COLUMN_WIDTH))
    weber_mapping_assign(mapping, WEBER_COLUMN_HEIGHT, WEBER_NONE);
  if (weber_mapping_has(mapping, WEBER_COLUMN_X) && weber_mapping_has(mapping, WEBER_COLUMN_Y)) {
    weber_mapping_assign(mapping, WEBER_COLUMN_LONGITUDE, WEBER_NONE);
    weber_mapping_assign(mapping, WEBER_COLUMN_LATITUDE, WEBER_NONE);
  }
}

static guint first_filled_column(const WeberGrid *grid) {
  const guint n_rows = weber_grid_count_rows(grid);
  guint first = WEBER_NONE;
  /* A title may stand further left than its table, so the top of a long table is passed over. */
  for (guint row = MIN(n_rows / 2, TOP_ROWS); row < rows_until(grid, TOP_ROWS, SAMPLE_ROWS); row++)
    if (weber_grid_count_filled(grid, row) > 0)
      first = MIN(first, weber_grid_filled(grid, row, 0).column);
  return first == WEBER_NONE ? 0 : first;
}

static void map_by_order(WeberMapping *mapping) {
  forget_columns(mapping);
  const WeberColumn *meaning = weber_table_columns(mapping->table, NULL);
  for (guint column = first_filled_column(mapping->grid);
       *meaning && column < weber_grid_count_columns(mapping->grid); column++, meaning++) {
    const gboolean usual = *meaning != WEBER_COLUMN_LONGITUDE && *meaning != WEBER_COLUMN_ID &&
                           *meaning != WEBER_COLUMN_COST_TABLE;
    if (!usual)
      break;
    mapping->columns[*meaning] = column;
  }
}

void weber_mapping_set_heading_row(WeberMapping *mapping, guint row) {
  mapping->heading_row = row < weber_grid_count_rows(mapping->grid) ? row : WEBER_NONE;
  if (mapping->chart) {
    forget_columns(mapping);
  } else if (mapping->heading_row == WEBER_NONE) {
    map_by_order(mapping);
  } else {
    match_headings(mapping, LIST_COLUMNS);
    fill_gaps(mapping);
  }
}

static guint find_known_heading(WeberMapping mapping) {
  const WeberGrid *grid = mapping.grid;
  guint best_row = WEBER_NONE;
  guint best = 0;
  for (guint row = 0; row < rows_until(grid, 0, TOP_ROWS); row++) {
    const gboolean has_number = row_has_number(grid, row);
    const gboolean title = weber_grid_count_filled(grid, row) == 1 &&
                           row + 1 < weber_grid_count_rows(grid) &&
                           weber_grid_count_filled(grid, row + 1) > 1;
    if (has_number && best > WEBER_MATCH_EXACT)
      break;
    mapping.heading_row = row;
    const guint score = match_headings(&mapping, SAMPLE_CELLS);
    const gboolean sure = score > WEBER_MATCH_EXACT;
    if (score > best && (sure || (!has_number && !title))) {
      best = score;
      best_row = row;
    }
  }
  return best_row;
}

/* Returns the first row of words alone that has a word above a column of numbers. */
static guint find_unknown_heading(WeberMapping mapping) {
  const WeberGrid *grid = mapping.grid;
  for (guint row = 0; row < rows_until(grid, 0, TOP_ROWS); row++) {
    const guint count = weber_grid_count_filled(grid, row);
    if (count > 1 && row_has_number(grid, row))
      break;
    mapping.heading_row = row;
    for (guint i = 1; i < MIN(count, SAMPLE_CELLS); i++)
      if (weber_mapping_holds_numbers(&mapping, weber_grid_filled(grid, row, i).column))
        return row;
  }
  return WEBER_NONE;
}

static guint count_right_of(const WeberGrid *grid, guint row, guint column) {
  const guint count = weber_grid_count_filled(grid, row);
  guint left = 0;
  while (left < count && weber_grid_filled(grid, row, left).column <= column)
    left++;
  return count - left;
}

static gboolean has_exported_corner(const WeberMapping *mapping) {
  g_autofree char *corner = weber_table_corner(mapping->table);
  return weber_grid_count_rows(mapping->grid) > 0 &&
         g_str_equal(weber_grid_text(mapping->grid, 0, 0), corner);
}

/* The heading of a chart is its first row that is nearly as full as any. */
static guint find_chart_heading(const WeberGrid *grid, guint label_column) {
  guint most = 1;
  for (guint row = 0; row < rows_until(grid, 0, TOP_ROWS); row++)
    most = MAX(most, count_right_of(grid, row, label_column));
  for (guint row = 0; row < rows_until(grid, 0, TOP_ROWS); row++)
    if (count_right_of(grid, row, label_column) * 10 >= most * 6)
      return row;
  return 0;
}

/* Returns a column of names further right that is headed as the side of this chart would be. */
static guint find_later_labels(const WeberMapping *chart) {
  const WeberColumn side = weber_table_columns(chart->table, NULL)[0];
  for (guint column = chart->value_column; column < weber_grid_count_columns(chart->grid);
       column++) {
    WeberMatch match = WEBER_MATCH_NONE;
    if (holds_words(chart, column) &&
        weber_column_from_heading(chart->table, weber_mapping_heading(chart, column), &match) ==
            side &&
        match >= WEBER_MATCH_SYNONYM)
      return column;
  }
  return WEBER_NONE;
}

static void lay_out_chart(WeberMapping *mapping) {
  const gboolean exported = has_exported_corner(mapping);
  const guint first = exported ? 0 : first_filled_column(mapping->grid);
  mapping->label_column = first;
  weber_mapping_set_heading_row(mapping, exported ? 0 : find_chart_heading(mapping->grid, first));
  /* The names may follow a column of row numbers, or one that only says "From". */
  const Tally side = tally_below(mapping, first);
  if (!exported && holds_words(mapping, first + 1) && side.words <= 1 &&
      side.words < tally_below(mapping, first + 1).words) {
    mapping->label_column++;
    weber_mapping_set_heading_row(mapping, find_chart_heading(mapping->grid, first + 1));
  }
  mapping->value_column = mapping->label_column + 1;
  const guint later = !exported && side.words == 0 && mapping->label_column == first
                          ? find_later_labels(mapping)
                          : WEBER_NONE;
  if (later != WEBER_NONE) {
    mapping->label_column = later;
    mapping->value_column = first;
  }
}

void weber_mapping_set_chart(WeberMapping *mapping, gboolean chart) {
  mapping->chart = chart && weber_table_may_be_chart(mapping->table);
  if (mapping->chart) {
    lay_out_chart(mapping);
    return;
  }
  const guint known = find_known_heading(*mapping);
  weber_mapping_set_heading_row(mapping,
                                known != WEBER_NONE ? known : find_unknown_heading(*mapping));
}

static gboolean looks_like_chart(const WeberMapping *chart) {
  const WeberGrid *grid = chart->grid;
  if (chart->heading_row == WEBER_NONE ||
      is_number(weber_grid_cell(grid, chart->heading_row, chart->label_column)))
    return FALSE;
  if (chart->value_column < chart->label_column)
    return !holds_words(chart, chart->value_column + 1) &&
           !holds_words(chart, chart->label_column + 1);
  const guint n_columns = MIN(weber_grid_count_columns(grid), chart->label_column + SAMPLE_CELLS);
  if (holds_words(chart, chart->label_column + 1) || n_columns <= chart->label_column + 1)
    return FALSE;
  if (weber_table_columns(chart->table, NULL)[0] != WEBER_COLUMN_FROM ||
      n_columns > chart->label_column + 4)
    return TRUE;
  /* A narrow from-to chart may as well be a list under unknown headings, unless it shares names. */
  for (guint column = chart->label_column + 1; column < n_columns; column++)
    if (weber_mapping_holds_name(chart, chart->label_column, weber_mapping_heading(chart, column)))
      return TRUE;
  return !*weber_grid_text(grid, chart->heading_row, chart->label_column);
}

static gboolean looks_like_list(const WeberMapping *list) {
  if (list->heading_row == WEBER_NONE || weber_mapping_find_missing(list))
    return FALSE;
  const WeberColumn meaning = weber_table_columns(list->table, NULL)[1];
  const guint second = list->columns[meaning];
  /* The objects of a chart may be named "Start" and "End". */
  return holds_words(list, second) ||
         (!list->guessed[meaning] &&
          !weber_mapping_holds_name(list, first_filled_column(list->grid),
                                    weber_mapping_heading(list, second))) ||
         second == first_filled_column(list->grid);
}

WeberMapping weber_mapping_guess(const WeberGrid *grid, WeberTable table) {
  WeberMapping list = {.grid = grid, .table = table, .heading_row = WEBER_NONE};
  forget_columns(&list);
  if (table == WEBER_TABLE_NONE)
    return list;
  weber_mapping_set_chart(&list, FALSE);
  if (!weber_table_may_be_chart(table))
    return list;
  const gboolean exported = has_exported_corner(&list);
  if (!exported && looks_like_list(&list))
    return list;
  WeberMapping chart = list;
  weber_mapping_set_chart(&chart, TRUE);
  return exported || looks_like_chart(&chart) ? chart : list;
}
