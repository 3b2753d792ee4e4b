/* Telling the data of a table from its titles, totals, remarks and repeated headings. Whatever has
 * content and is left out gets a note. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define CHECKED_ROWS 50U
#define NAMED_COLUMNS 8U

/* Sums under either reading of numbers such as "1,234". */
typedef struct {
  double by_point;
  double by_comma;
} Sum;

typedef struct {
  WeberSource *source;
  guint keys[2];  /* the columns of the names that a row must have, or WEBER_NONE */
  guint8 *counts; /* for each column, whether it holds the table's numbers */
  Sum *sums;      /* of each column */
  Sum *subtotals; /* what those were at the last row of totals */
  guint end_row;  /* of the data; remarks follow */
} Body;

static void add_to(Sum *sum, const WeberSpelling *spelling) {
  if (spelling->kind >= WEBER_SPELLING_NUMBER) {
    sum->by_point += weber_spelling_value(spelling, WEBER_DECIMAL_POINT);
    sum->by_comma += weber_spelling_value(spelling, WEBER_DECIMAL_COMMA);
  }
}

/* Totals are often shown rounded. */
static gboolean is_sum(const WeberSpelling *spelling, Sum sum) {
  Sum own = {0, 0};
  add_to(&own, spelling);
  return fabs(own.by_point - sum.by_point) <= 0.002 * fabs(sum.by_point) ||
         fabs(own.by_comma - sum.by_comma) <= 0.002 * fabs(sum.by_comma);
}

static WeberMatch match_total(WeberCell cell) {
  return cell.type == WEBER_CELL_TEXT && !g_ascii_isdigit(*cell.text)
             ? weber_words_match(WEBER_WORDS_TOTAL, cell.text)
             : WEBER_MATCH_NONE;
}

static guint count_numbers(const Body *body, guint row, gboolean *are_sums) {
  const WeberGrid *grid = body->source->grid;
  guint count = 0;
  *are_sums = TRUE;
  for (guint i = 0; i < weber_grid_count_filled(grid, row); i++) {
    const WeberCell cell = weber_grid_filled(grid, row, i);
    const WeberSpelling spelling = weber_spell_cell(cell);
    if (!body->counts[cell.column] || spelling.kind < WEBER_SPELLING_NUMBER)
      continue;
    const Sum all = body->sums[cell.column];
    const Sum before = body->subtotals[cell.column];
    const Sum part = {all.by_point - before.by_point, all.by_comma - before.by_comma};
    *are_sums &= is_sum(&spelling, all) || (spelling.value != 0 && is_sum(&spelling, part));
    count++;
  }
  return count;
}

static gboolean is_totals_row(const Body *body, guint row) {
  const WeberGrid *grid = body->source->grid;
  guint n_names = 0;
  WeberMatch match = WEBER_MATCH_NONE;
  for (guint i = 0; i < 2 && body->keys[i] != WEBER_NONE; i++) {
    const WeberCell cell = weber_grid_merged_cell(grid, row, body->keys[i]);
    const WeberMatch own = match_total(cell);
    n_names += cell.type != WEBER_CELL_EMPTY && own != WEBER_MATCH_SYNONYM;
    match = MAX(match, own);
  }
  const gboolean pairs = body->keys[1] != WEBER_NONE;
  if (n_names == 0)
    match = MAX(match, match_total(weber_grid_filled(grid, row, 0)));
  if (n_names == 2 || (n_names == 1 && !match))
    return FALSE;
  gboolean are_sums = FALSE;
  const guint n_numbers = count_numbers(body, row, &are_sums);
  const guint n_above = body->source->rows->len;
  if (match == WEBER_MATCH_SYNONYM && n_names == 0)
    return pairs || are_sums || row + 1 >= body->end_row;
  return n_numbers > 0 && are_sums && n_above >= (match && pairs ? 1 : 2);
}

static gboolean repeats_heading(const WeberSource *source, guint row) {
  const guint heading = source->mapping->heading_row;
  const guint count = weber_grid_count_filled(source->grid, row);
  if (heading == WEBER_NONE || count < 2 || count != weber_grid_count_filled(source->grid, heading))
    return FALSE;
  for (guint i = 0; i < count; i++) {
    const WeberCell cell = weber_grid_filled(source->grid, row, i);
    if (!g_str_equal(cell.text, weber_grid_text(source->grid, heading, cell.column)))
      return FALSE;
  }
  return TRUE;
}

/* A comment, the units under a heading, or a row with nothing in the columns that are read. */
static gboolean is_remark(const Body *body, guint row) {
  const WeberSource *source = body->source;
  const WeberCell first = weber_grid_filled(source->grid, row, 0);
  if (row >= body->end_row ||
      (first.type == WEBER_CELL_TEXT &&
       (g_str_has_prefix(first.text, "# ") || g_str_has_prefix(first.text, "```")) &&
       weber_grid_count_filled(source->grid, row) == 1))
    return TRUE;
  for (guint i = 0; i < 2; i++)
    if (body->keys[i] != WEBER_NONE &&
        *weber_grid_merged_cell(source->grid, row, body->keys[i]).text)
      return FALSE;
  gboolean are_sums = FALSE;
  gboolean read = FALSE;
  for (guint i = 0; i < weber_grid_count_filled(source->grid, row) && !read; i++) {
    const guint column = weber_grid_filled(source->grid, row, i).column;
    read = body->counts[column] || weber_mapping_meaning(source->mapping, column);
  }
  return !read || (row == weber_mapping_first_row(source->mapping) &&
                   count_numbers(body, row, &are_sums) == 0 && body->keys[0] != WEBER_NONE);
}

/* Remarks under a table stand after a gap, each alone in its row. */
static guint find_end_row(const Body *body) {
  const WeberSource *source = body->source;
  const guint n_rows = weber_grid_count_rows(source->grid);
  const guint first = weber_mapping_first_row(source->mapping);
  guint end = n_rows;
  for (guint row = n_rows; row-- > first + 1;) {
    const guint count = weber_grid_count_filled(source->grid, row);
    if (count > 1 || weber_grid_count_filled(source->grid, first) == 1)
      break;
    if (weber_grid_row_number(source->grid, row) > weber_grid_row_number(source->grid, row - 1) + 1)
      end = row;
  }
  return end;
}

static void gather(WeberClues *clues, const WeberSpelling *spelling) {
  if (spelling->kind == WEBER_SPELLING_NUMBER)
    clues->marks |= spelling->mark;
  clues->spaced |= spelling->spaced;
  clues->unit = clues->unit ? clues->unit : spelling->unit;
}

/* An unquoted decimal comma in a file of commas pushes cells beyond the heading. */
static gboolean check_width(const WeberSource *source, guint row) {
  const WeberGrid *grid = source->grid;
  const guint heading = source->mapping->heading_row;
  const WeberCell last = weber_grid_filled(grid, row, weber_grid_count_filled(grid, row) - 1);
  if (heading == WEBER_NONE || weber_grid_origin(grid)->delimiter != ',' ||
      last.column < weber_grid_row_width(grid, heading) || !g_ascii_isdigit(*last.text))
    return TRUE;
  return weber_source_fail(source, row, last.column, WEBER_ERROR_INVALID,
                           _("The row has more cells than the heading. A number or a name with a "
                             "comma needs quotation marks around it."));
}

static gboolean take_row(Body *body, guint row) {
  WeberSource *source = body->source;
  for (guint i = 0; i < weber_grid_count_filled(source->grid, row); i++) {
    const WeberCell cell = weber_grid_filled(source->grid, row, i);
    if (!body->counts[cell.column])
      continue;
    const WeberSpelling spelling = weber_spell_cell(cell);
    add_to(&body->sums[cell.column], &spelling);
    gather(&source->clues[cell.column], &spelling);
    gather(&source->own, &spelling);
  }
  g_array_append_val(source->rows, row);
  return check_width(source, row);
}

static void note_row(const WeberSource *source, guint row, const char *sentence) {
  g_autofree char *excerpt = weber_text_excerpt(weber_grid_filled(source->grid, row, 0).text);
  weber_source_note(source, row, WEBER_NONE, "%s “%s”", sentence, excerpt);
}

static gboolean sort_rows(Body *body) {
  const WeberSource *source = body->source;
  const WeberGrid *grid = source->grid;
  const gboolean literal = source->importer->exported || weber_grid_origin(grid)->features;
  body->end_row = literal ? weber_grid_count_rows(grid) : find_end_row(body);
  for (guint row = 0; row < weber_grid_count_rows(grid); row++) {
    const guint count = weber_grid_count_filled(grid, row);
    if (row == source->mapping->heading_row || count == 0)
      continue;
    if (row < weber_mapping_first_row(source->mapping)) {
      note_row(source, row, _("Skipped above the heading:"));
    } else if (!weber_grid_origin(grid)->features && is_totals_row(body, row)) {
      note_row(source, row, _("Skipped as totals:"));
      for (guint i = 0; i < count; i++) {
        const guint column = weber_grid_filled(grid, row, i).column;
        body->subtotals[column] = body->sums[column];
      }
    } else if (!literal && repeats_heading(source, row)) {
      note_row(source, row, _("Skipped as a repeated heading:"));
    } else if (!literal && is_remark(body, row)) {
      note_row(source, row, _("Skipped as a remark:"));
    } else if (!take_row(body, row)) {
      return FALSE;
    }
  }
  return TRUE;
}

/* Whether the column of a chart adds up the columns that were taken before it. */
static gboolean sums_rows(const Body *body, guint column) {
  const WeberGrid *grid = body->source->grid;
  const guint first = weber_mapping_first_row(body->source->mapping);
  guint n_matches = 0;
  for (guint row = first; row < MIN(weber_grid_count_rows(grid), first + CHECKED_ROWS); row++) {
    Sum sum = {0, 0};
    for (guint i = 0; i < weber_grid_count_filled(grid, row); i++) {
      const WeberCell cell = weber_grid_filled(grid, row, i);
      if (body->counts[cell.column])
        add_to(&sum, (WeberSpelling[]){weber_spell_cell(cell)});
    }
    const WeberSpelling total = weber_spell_cell(weber_grid_cell(grid, row, column));
    if (total.kind >= WEBER_SPELLING_NUMBER && !is_sum(&total, sum))
      return FALSE;
    n_matches += total.kind >= WEBER_SPELLING_NUMBER;
  }
  return n_matches > 1;
}

static gboolean take_chart_column(const Body *body, guint column) {
  const WeberSource *source = body->source;
  const WeberMapping *mapping = source->mapping;
  const WeberCell heading = weber_grid_cell(source->grid, mapping->heading_row, column);
  const char *text = weber_mapping_heading(mapping, column);
  const WeberMatch total =
      *heading.text ? match_total(heading) : weber_words_match(WEBER_WORDS_TOTAL, text);
  const gboolean near_end = column + 3 >= weber_grid_count_columns(source->grid);
  if (total == WEBER_MATCH_SYNONYM || ((total || !*text) && near_end && sums_rows(body, column))) {
    weber_source_note(source, mapping->heading_row, column, _("The column is skipped as totals."));
    return FALSE;
  }
  const gboolean remark = !*text || weber_words_match(WEBER_WORDS_REMARK, text);
  return !remark || weber_mapping_holds_numbers(mapping, column);
}

/* Returns for each column whether it has anything below the heading. */
static guint8 *find_used_columns(const WeberSource *source) {
  guint8 *used = g_new0(guint8, weber_grid_count_columns(source->grid) + 1);
  for (guint row = weber_mapping_first_row(source->mapping);
       row < weber_grid_count_rows(source->grid); row++)
    for (guint i = 0; i < weber_grid_count_filled(source->grid, row); i++)
      used[weber_grid_filled(source->grid, row, i).column] = TRUE;
  return used;
}

static void append_column_name(GString *list, const WeberMapping *mapping, guint column) {
  g_autofree char *heading = weber_text_excerpt(weber_mapping_heading(mapping, column));
  g_string_append(list, list->len ? ", " : "");
  if (*heading)
    g_string_append_printf(list, "“%s”", heading);
  else
    g_string_append(list, weber_column_letters(column).text);
}

static void sort_columns(Body *body) {
  const WeberSource *source = body->source;
  const WeberMapping *mapping = source->mapping;
  g_autofree guint8 *used = find_used_columns(source);
  g_autoptr(GString) ignored = g_string_new(NULL);
  guint n_ignored = 0;
  for (guint column = 0; column < weber_grid_count_columns(source->grid); column++) {
    const WeberColumn meaning = weber_mapping_meaning(mapping, column);
    const guint n_notes = source->importer->log->notes->len;
    if (mapping->chart)
      body->counts[column] = column >= mapping->value_column && column != mapping->label_column &&
                             take_chart_column(body, column);
    else
      body->counts[column] =
          meaning >= WEBER_COLUMN_X || (!meaning && mapping->table == WEBER_TABLE_LINK_COSTS);
    const gboolean explained = meaning || source->importer->log->notes->len > n_notes ||
                               (mapping->chart && column == mapping->label_column);
    if (body->counts[column])
      g_array_append_val(source->columns, column);
    else if (used[column] && !explained && n_ignored++ < NAMED_COLUMNS)
      append_column_name(ignored, mapping, column);
  }
  if (n_ignored > 0)
    weber_source_note(
        source, WEBER_NONE, WEBER_NONE,
        ngettext("%u column is not read: %s%s", "%u columns are not read: %s%s", n_ignored),
        n_ignored, ignored->str, n_ignored > NAMED_COLUMNS ? ", …" : ".");
}

static gboolean ask_for_column(const WeberSource *source, WeberColumn meaning) {
  const WeberMapping *mapping = source->mapping;
  const gboolean missing = !weber_mapping_has(mapping, meaning);
  g_autoptr(GString) names = g_string_new(NULL);
  source->importer->log->question = WEBER_QUESTION_COLUMN;
  source->importer->log->column = meaning;
  if (!missing) {
    append_column_name(names, mapping, mapping->columns[meaning]);
    append_column_name(names, mapping, mapping->rivals[meaning]);
    return weber_source_fail(source, mapping->heading_row, WEBER_NONE, WEBER_ERROR_AMBIGUOUS,
                             _("More than one column may be “%s”: %s."),
                             weber_column_label(meaning), names->str);
  }
  for (guint column = 0; column < MIN(weber_grid_count_columns(source->grid), NAMED_COLUMNS);
       column++)
    append_column_name(names, mapping, column);
  return weber_source_fail(source, mapping->heading_row, WEBER_NONE, WEBER_ERROR_AMBIGUOUS,
                           _("The table “%s” needs a column “%s”, and has these: %s."),
                           weber_table_label(mapping->table), weber_column_label(meaning),
                           names->str);
}

static gboolean check_columns(const WeberSource *source) {
  const WeberMapping *mapping = source->mapping;
  if (weber_grid_count_columns(source->grid) == 0 ||
      (mapping->chart && mapping->heading_row == WEBER_NONE))
    return weber_source_fail(source, WEBER_NONE, WEBER_NONE, WEBER_ERROR_INVALID,
                             mapping->chart ? _("A chart needs a row of headings.")
                                            : _("The table is empty."));
  if (weber_mapping_find_missing(mapping))
    return ask_for_column(source, weber_mapping_find_missing(mapping));
  g_autoptr(GString) order = g_string_new(NULL);
  for (const WeberColumn *meaning = weber_table_columns(mapping->table, NULL); *meaning;
       meaning++) {
    if (mapping->rivals[*meaning] != WEBER_NONE)
      return ask_for_column(source, *meaning);
    if (!weber_mapping_has(mapping, *meaning))
      continue;
    g_string_append_printf(order, "%s%s = %s", order->len ? ", " : "",
                           weber_column_letters(mapping->columns[*meaning]).text,
                           weber_column_label(*meaning));
    if (mapping->guessed[*meaning])
      weber_source_note(source, mapping->heading_row, mapping->columns[*meaning],
                        _("This column is read as “%s”."), weber_column_label(*meaning));
  }
  if (mapping->heading_row == WEBER_NONE && !weber_grid_origin(source->grid)->pasted)
    weber_source_note(source, WEBER_NONE, WEBER_NONE,
                      _("There are no headings, so the columns are read in order: %s."),
                      order->str);
  return TRUE;
}

static void find_keys(Body *body) {
  const WeberMapping *mapping = body->source->mapping;
  guint n_required = 0;
  const WeberColumn *meanings = weber_table_columns(mapping->table, &n_required);
  const gboolean by_id =
      meanings[0] == WEBER_COLUMN_NAME && !weber_mapping_has(mapping, WEBER_COLUMN_NAME);
  body->keys[0] = mapping->chart ? mapping->label_column
                                 : mapping->columns[by_id ? WEBER_COLUMN_ID : meanings[0]];
  body->keys[1] = n_required > 1 ? mapping->columns[meanings[1]] : WEBER_NONE;
}

gboolean weber_source_open(WeberSource *source) {
  const guint n_columns = weber_grid_count_columns(source->grid) + 1;
  source->rows = g_array_new(FALSE, FALSE, sizeof(guint));
  source->columns = g_array_new(FALSE, FALSE, sizeof(guint));
  source->clues = g_new0(WeberClues, n_columns);
  if (!check_columns(source))
    return FALSE;
  g_autofree guint8 *counts = g_new0(guint8, n_columns);
  g_autofree Sum *sums = g_new0(Sum, 2 * n_columns);
  Body body = {source, .counts = counts, .sums = sums, .subtotals = sums + n_columns};
  find_keys(&body);
  sort_columns(&body);
  return sort_rows(&body);
}

void weber_source_close(WeberSource *source) {
  g_clear_pointer(&source->rows, g_array_unref);
  g_clear_pointer(&source->columns, g_array_unref);
  g_clear_pointer(&source->clues, g_free);
}
