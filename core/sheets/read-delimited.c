/* CSV and its kin, through libcsv. It is fed a line at a time, so that a stray quote can be told
 * from a cell with a line break, and never swallows the rows below it. */
#include "sheets/book.h"
#include "sheets/sheet-limits.h"
#include "sheets/vocabulary.h"

#include <csv.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#define SNIFFED_BYTES (32U << 10)
#define HEADING_ROWS 10
#define HEADING_CELLS 20

typedef struct {
  struct csv_parser parser;
  const WeberGridOrigin *origin;
  GPtrArray *grids;
  WeberGrid *grid;
  WeberGridBudget budget;
  guint row_number;
  guint column;
  gboolean in_row;
  GError *error;
} Reader;

typedef enum { QUOTING_STRICT, QUOTING_LOOSE, QUOTING_NONE } Quoting;

static void take_field(void *text, size_t length, void *data) {
  Reader *reader = data;
  if (!reader->error)
    weber_grid_add_cell(reader->grid, reader->column++, WEBER_CELL_TEXT, text, length,
                        &reader->budget, &reader->error);
}

static void end_row(int terminator, void *data) {
  Reader *reader = data;
  reader->in_row = FALSE;
}

static int is_space(unsigned char c) { return c == ' '; }

static void *realloc_within_limit(void *memory, size_t size) {
  return size > 2 * WEBER_MAX_CELL_BYTES ? NULL : realloc(memory, size);
}

static void reset_parser(Reader *reader, Quoting quoting) {
  struct csv_parser *parser = &reader->parser;
  csv_free(parser);
  csv_init(parser, CSV_REPALL_NL | (quoting == QUOTING_STRICT ? CSV_STRICT : 0));
  csv_set_delim(parser, (unsigned char)reader->origin->delimiter);
  csv_set_quote(parser, quoting == QUOTING_NONE ? '\0' : '"');
  csv_set_space_func(parser, is_space);
  csv_set_realloc_func(parser, realloc_within_limit);
  csv_set_blk_size(parser, 4096);
}

/* Returns the length of the line at `at`, and in `next` where the next one starts. */
static gsize measure_line(const char *at, const char *end, const char **next) {
  const char *stop = at;
  while (stop < end && *stop != '\n' && *stop != '\r')
    stop++;
  *next = stop + (stop < end) + (stop + 1 < end && stop[0] == '\r' && stop[1] == '\n');
  return (gsize)(stop - at);
}

/* Parses one row and moves past it. Only strict quoting lets it run over several lines. */
static gboolean try_row(Reader *reader, Quoting quoting, const char **at, const char *end) {
  if (!weber_grid_begin_row(reader->grid, reader->row_number, &reader->error))
    return FALSE;
  reader->column = 0;
  reader->in_row = TRUE;
  const char *next = *at;
  do {
    const char *line = next;
    const gboolean ended = line + measure_line(line, end, &next) < end;
    const gsize length = (gsize)(next - line);
    if (csv_parse(&reader->parser, line, length, take_field, end_row, reader) != length ||
        (!ended && csv_parse(&reader->parser, "\n", 1, take_field, end_row, reader) != 1))
      break;
  } while (reader->in_row && quoting == QUOTING_STRICT && next < end && !reader->error);
  if (reader->in_row || reader->error)
    return FALSE;
  *at = next;
  return TRUE;
}

static gboolean has_odd_quotes(const char *at, const char *end) {
  const char *next = NULL;
  const gsize length = measure_line(at, end, &next);
  gsize quotes = 0;
  for (gsize i = 0; i < length; i++)
    quotes += at[i] == '"';
  return quotes % 2;
}

static gboolean read_row(Reader *reader, const char **at, const char *end) {
  for (Quoting quoting = QUOTING_STRICT;; quoting++) {
    if (try_row(reader, quoting, at, end)) {
      if (quoting != QUOTING_STRICT)
        reset_parser(reader, QUOTING_STRICT);
      return TRUE;
    }
    if (reader->error)
      return FALSE;
    const guint row = weber_grid_count_rows(reader->grid) - 1;
    if (csv_error(&reader->parser) == CSV_ENOMEM)
      return weber_grid_fail(reader->grid, row, reader->column, &reader->error,
                             WEBER_ERROR_TOO_LARGE,
                             _("The cell is longer than the limit of %u KiB, or lacks its closing "
                               "quotation mark."),
                             WEBER_MAX_CELL_BYTES >> 10);
    if (quoting == QUOTING_NONE || (quoting == QUOTING_LOOSE && has_odd_quotes(*at, end)))
      return weber_grid_fail(reader->grid, row, reader->column, &reader->error, WEBER_ERROR_INVALID,
                             _("A quotation mark opens the cell, and none closes it."));
    weber_grid_drop_last_row(reader->grid);
    reset_parser(reader, quoting + 1);
  }
}

static gboolean add_grid(Reader *reader, const char *sheet) {
  const WeberGridOrigin *origin = reader->origin;
  reader->grid = weber_book_add_grid(reader->grids, origin->file, sheet, &reader->error);
  if (!reader->grid)
    return FALSE;
  WeberGridOrigin *own = weber_grid_edit_origin(reader->grid);

  own->pasted = origin->pasted;
  own->delimiter = origin->delimiter;
  return TRUE;
}

/* Returns the name in the last row, if that row is nothing but the name of a table in brackets. */
static char *section_name(const WeberGrid *grid) {
  const guint row = weber_grid_count_rows(grid) - 1;
  if (weber_grid_count_filled(grid, row) != 1)
    return NULL;
  const WeberCell cell = weber_grid_filled(grid, row, 0);
  if (cell.type != WEBER_CELL_TEXT || cell.text[0] != '[' || !g_str_has_suffix(cell.text, "]"))
    return NULL;
  g_autofree char *name = g_strndup(cell.text + 1, strlen(cell.text) - 2);
  WeberMatch match = WEBER_MATCH_NONE;
  weber_table_from_name(name, &match);
  const gboolean result = weber_words_match(WEBER_WORDS_RESULT, name) != WEBER_MATCH_NONE;
  return result || match >= WEBER_MATCH_SYNONYM ? g_steal_pointer(&name) : NULL;
}

static void end_file_row(Reader *reader) {
  const gboolean first = weber_grid_count_rows(reader->grid) == 1;
  WeberGridOrigin *origin = weber_grid_edit_origin(reader->grid);
  g_autofree char *section = first || origin->sheet ? section_name(reader->grid) : NULL;
  if (!section) {
    weber_grid_drop_row_if_empty(reader->grid);
    return;
  }
  weber_grid_drop_last_row(reader->grid);
  if (origin->sheet)
    add_grid(reader, section);
  else
    origin->sheet = g_steal_pointer(&section);
}

static gboolean read_rows(const char *at, const char *end, guint lines_above,
                          const WeberGridOrigin *origin, gboolean keep_empty_rows, GPtrArray *grids,
                          GError **error) {
  Reader reader = {.origin = origin, .grids = grids, .row_number = lines_above};
  reset_parser(&reader, QUOTING_STRICT);
  add_grid(&reader, NULL);
  while (at < end && !reader.error) {
    reader.row_number++;
    if (!keep_empty_rows && (*at == '\n' || *at == '\r'))
      measure_line(at, end, &at);
    else if (read_row(&reader, &at, end) && !keep_empty_rows)
      end_file_row(&reader);
  }
  csv_free(&reader.parser);
  if (reader.error)
    g_propagate_error(error, reader.error);
  return !reader.error;
}

static guint count_headings(const WeberGrid *grid, guint row) {
  static const WeberTable tables[] = {WEBER_TABLE_POSITIONS, WEBER_TABLE_OBJECTS,
                                      WEBER_TABLE_LINKS};
  guint count = 0;
  for (guint i = 0; i < MIN(weber_grid_count_filled(grid, row), HEADING_CELLS); i++) {
    const char *text = weber_grid_filled(grid, row, i).text;
    WeberMatch match = WEBER_MATCH_NONE;
    for (gsize t = 0; t < G_N_ELEMENTS(tables) && match < WEBER_MATCH_SYNONYM; t++)
      weber_column_from_heading(tables[t], text, &match);
    count += match >= WEBER_MATCH_SYNONYM;
  }
  return count;
}

static gboolean stands_outside_quotes(const char *text, gsize size, char delimiter) {
  gboolean quoted = FALSE;
  for (gsize i = 0; i < size; i++) {
    const gboolean may_open = i == 0 || strchr(",;|\t\r\n\"", text[i - 1]);
    if (text[i] == '"')
      quoted = !quoted && may_open;
    else if (text[i] == delimiter && !quoted)
      return TRUE;
  }
  return FALSE;
}

/* Known headings side by side speak for a delimiter most, and then the rows that it splits. */
static double score_delimiter(const char *text, gsize size, char delimiter) {
  if (!stands_outside_quotes(text, size, delimiter))
    return 0;
  const WeberGridOrigin origin = {.file = (char *)"", .delimiter = delimiter};
  g_autoptr(GPtrArray) grids = weber_book_new();
  read_rows(text, text + size, 0, &origin, FALSE, grids, NULL);
  guint split = 0;
  guint headings = 0;
  for (guint i = 0; i < grids->len; i++) {
    const WeberGrid *grid = grids->pdata[i];
    for (guint row = 0; row < weber_grid_count_rows(grid); row++) {
      split += weber_grid_row_width(grid, row) > 1;
      const guint count = row < HEADING_ROWS && i == 0 ? count_headings(grid, row) : 0;
      headings = MAX(headings, count);
    }
  }
  /* Commas also stand in numbers and in prose. */
  return split * (delimiter == ',' ? 0.7 : 1) * (headings > 1 ? 100 : 1);
}

static char sniff_delimiter(const char *text, gsize size) {
  const char *valid_end = NULL;
  g_utf8_validate_len(text, MIN(size, SNIFFED_BYTES), &valid_end);
  char best = ',';
  double most = 0;
  for (const char *candidate = "\t;|,"; *candidate; candidate++) {
    const double score = score_delimiter(text, (gsize)(valid_end - text), *candidate);
    if (score > most) {
      most = score;
      best = *candidate;
    }
  }
  return best;
}

gboolean weber_read_delimited(GBytes *utf8, const WeberGridOrigin *origin, gboolean keep_empty_rows,
                              GPtrArray *grids, GError **error) {
  gsize size = 0;
  const char *text = g_bytes_get_data(utf8, &size);
  if (size == 0)
    text = "";
  const char *end = text + size;
  WeberGridOrigin found = *origin;
  const char *second_line = NULL;
  /* Excel obeys a first line such as "sep=;". */
  const gboolean declared = measure_line(text, end, &second_line) == 5 &&
                            g_ascii_strncasecmp(text, "sep=", 4) == 0 && strchr(",;|\t", text[4]);
  if (!found.delimiter)
    found.delimiter = declared ? text[4] : sniff_delimiter(text, size);
  return read_rows(declared ? second_line : text, end, declared, &found, keep_empty_rows, grids,
                   error);
}
