/* Reading single cells of a table, and saying what is wrong with them. */
#include "base/numbers.h"
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Further notes are only counted. */
#define MAX_NOTES 200

gboolean weber_source_fail(const WeberSource *source, guint row, guint column, WeberError code,
                           const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return weber_grid_fail(source->grid, row, column, &source->importer->error, code, "%s", cause);
}

void weber_importer_note(WeberImporter *importer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  if (importer->log->notes->len < MAX_NOTES)
    g_ptr_array_add(importer->log->notes, g_strdup_vprintf(format, arguments));
  else
    importer->muted_notes++;
  va_end(arguments);
}

void weber_source_note(const WeberSource *source, guint row, guint column, const char *format,
                       ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *remark = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *place = weber_grid_place(source->grid, row, column);
  weber_importer_note(source->importer, "%s: %s", place, remark);
}

WeberCell weber_source_cell(const WeberSource *source, guint row, WeberColumn meaning) {
  const guint column = source->mapping->columns[meaning];
  if (column == WEBER_NONE)
    return (WeberCell){WEBER_CELL_EMPTY, WEBER_NONE, ""};
  return weber_grid_merged_cell(source->grid, row, column);
}

static gboolean check_content(const WeberSource *source, guint row, WeberCell cell) {
  g_autofree char *excerpt = cell.type == WEBER_CELL_ERROR ? weber_text_excerpt(cell.text) : NULL;
  switch (cell.type) {
  case WEBER_CELL_DATE:
    return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                             _("The spreadsheet has turned this cell into a date or a time. Format "
                               "it as text or as a number, and type it again."));
  case WEBER_CELL_ERROR:
    return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                             _("The formula gives the error %s."), excerpt);
  case WEBER_CELL_UNCALCULATED:
    return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                             _("The formula was saved without its value. Recalculate the workbook "
                               "in a spreadsheet program, and save it again."));
  default:
    return TRUE;
  }
}

gboolean weber_source_check_name(const WeberSource *source, guint row, WeberCell cell) {
  if (cell.type == WEBER_CELL_EMPTY)
    return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                             _("A name is missing."));
  return check_content(source, row, cell);
}

static WeberDecimal decimal_of_clues(WeberClues clues, WeberDecimal doubted) {
  if (clues.marks)
    return clues.marks == WEBER_DECIMAL_EITHER ? WEBER_DECIMAL_UNKNOWN : clues.marks;
  /* Where spaces set thousands apart, a point or a comma does not. */
  return clues.spaced ? doubted : WEBER_DECIMAL_UNKNOWN;
}

/* Returns the decimal mark for a number such as "1,234", from the nearest clue. */
static WeberDecimal settle_decimal(const WeberSource *source, guint column, WeberDecimal doubted) {
  const WeberGridOrigin *origin = weber_grid_origin(source->grid);
  const WeberColumn meaning = weber_mapping_meaning(source->mapping, column);
  if (meaning == WEBER_COLUMN_LONGITUDE || meaning == WEBER_COLUMN_LATITUDE)
    return doubted;
  WeberDecimal decimal = source->importer->options->decimal;
  if (!decimal)
    decimal = decimal_of_clues(source->clues[column], doubted);
  if (!decimal)
    decimal = decimal_of_clues(source->own, doubted);
  if (decimal || source->own.marks)
    return decimal;
  /* With commas between its fields, a file that shows no decimal comma has none. */
  if (doubted == WEBER_DECIMAL_POINT && origin->delimiter == ',')
    return doubted;
  decimal = decimal_of_clues(source->siblings, doubted);
  if (!decimal && origin->pasted)
    return weber_decimal_of_locale(doubted);
  return !decimal && doubted == WEBER_DECIMAL_POINT && origin->delimiter != ';' ? doubted : decimal;
}

static gboolean complain(const WeberSource *source, guint row, WeberCell cell,
                         const WeberSpelling *spelling) {
  const gboolean two_ways = spelling->kind == WEBER_SPELLING_TWO_WAYS;
  g_autofree char *complaint = weber_spelling_complaint(spelling, cell.text);
  if (two_ways)
    source->importer->log->question = WEBER_QUESTION_DECIMAL;
  return weber_source_fail(source, row, cell.column,
                           two_ways ? WEBER_ERROR_AMBIGUOUS : WEBER_ERROR_INVALID, "%s", complaint);
}

gboolean weber_source_refuse(const WeberSource *source, guint row, WeberCell cell) {
  const WeberSpelling spelling = {.kind = *cell.text ? WEBER_SPELLING_TEXT : WEBER_SPELLING_EMPTY};
  return complain(source, row, cell, &spelling);
}

/* A reading that rests on no flag and on no number in its own column is noted, once a table. */
static void note_decimal(const WeberSource *source, guint row, WeberCell cell,
                         const WeberSpelling *spelling) {
  WeberImporter *importer = source->importer;
  const WeberClues *clues = &source->clues[cell.column];
  const WeberColumn meaning = weber_mapping_meaning(source->mapping, cell.column);
  const gboolean usual = spelling->mark == WEBER_DECIMAL_POINT &&
                         spelling->value != spelling->grouped &&
                         weber_grid_origin(source->grid)->delimiter == ',';
  if (importer->doubted == source->grid || importer->exported || importer->options->decimal ||
      usual || clues->marks || clues->spaced || meaning == WEBER_COLUMN_LONGITUDE ||
      meaning == WEBER_COLUMN_LATITUDE)
    return;
  importer->doubted = source->grid;
  weber_source_note(source, row, cell.column,
                    _("“%s” is read as %s, and the numbers like it in the same way."), cell.text,
                    weber_readable_text(spelling->value).text);
}

gboolean weber_source_spell(const WeberSource *source, guint row, WeberCell cell,
                            WeberSpelling *spelling) {
  *spelling = weber_spell_cell(cell);
  if (spelling->kind == WEBER_SPELLING_TWO_WAYS) {
    const WeberDecimal decimal = settle_decimal(source, cell.column, spelling->mark);
    if (!decimal)
      return complain(source, row, cell, spelling);
    spelling->value = weber_spelling_value(spelling, decimal);
    spelling->kind = WEBER_SPELLING_NUMBER;
    note_decimal(source, row, cell, spelling);
  }
  if (spelling->kind == WEBER_SPELLING_TEXT || spelling->kind == WEBER_SPELLING_OVERFLOW)
    return check_content(source, row, cell) && complain(source, row, cell, spelling);
  if (!spelling->unit)
    return TRUE;
  const guint unit = source->mapping->chart ? source->own.unit : source->clues[cell.column].unit;
  return !unit || spelling->unit == unit ||
         weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                           _("“%s” has another unit than the numbers before it, and units are not "
                             "converted."),
                           cell.text);
}

gboolean weber_source_number(const WeberSource *source, guint row, WeberCell cell, double *value) {
  WeberSpelling spelling;
  if (!weber_source_spell(source, row, cell, &spelling))
    return FALSE;
  if (spelling.kind == WEBER_SPELLING_FORBIDDEN || spelling.kind == WEBER_SPELLING_UNLIMITED)
    return weber_source_refuse(source, row, cell);
  if (spelling.kind == WEBER_SPELLING_NUMBER)
    *value = spelling.value;
  return TRUE;
}

gboolean weber_source_set_field(const WeberSource *source, guint row, WeberCell cell,
                                WeberKind kind, guint index, WeberField field, double absent) {
  double value = absent;
  if (field == WEBER_FIELD_CAPACITY && weber_spell_cell(cell).kind == WEBER_SPELLING_UNLIMITED)
    value = INFINITY;
  else if (!weber_source_number(source, row, cell, &value))
    return FALSE;
  if (weber_site_set_number(source->importer->site, kind, index, field, value))
    return TRUE;
  if (isnan(value))
    return weber_source_refuse(source, row, cell);
  return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                           _("“%s” is negative, which this column does not allow."), cell.text);
}
