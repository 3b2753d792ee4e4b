/* The cells of one sheet, whatever file they came from. */
#pragma once

#include <weber/base.h>

/* Only cells with content take memory. A grid does not change once it is read, so threads may
 * share it. Rows and columns count from 0. */
typedef struct WeberGrid WeberGrid;

typedef enum {
  WEBER_CELL_EMPTY,
  WEBER_CELL_TEXT,         /* as typed, without stray spaces; it may spell a number */
  WEBER_CELL_LITERAL,      /* marked as text by an apostrophe, and kept to the letter */
  WEBER_CELL_NUMBER,       /* stored as a number; its text is in the C locale */
  WEBER_CELL_DATE,         /* a number that the workbook shows as a date or a time */
  WEBER_CELL_ERROR,        /* a failed formula, such as #REF! */
  WEBER_CELL_UNCALCULATED, /* a formula that was saved without its value */
} WeberCellType;

typedef struct {
  WeberCellType type;
  guint column;
  const char *text; /* valid UTF-8; lives as long as the grid */
} WeberCell;

typedef struct {
  char *file;           /* for messages */
  char *sheet;          /* or NULL, where the file has one table */
  char *encoding;       /* of a text file, else NULL */
  gboolean guessed;     /* nothing in the file marks the encoding */
  char delimiter;       /* of delimited text, else 0 */
  gboolean pasted;      /* from the clipboard, so in the spelling of the locale */
  gboolean hidden;      /* a hidden sheet */
  gboolean features;    /* rows are GeoJSON features */
  guint other_features; /* those that are no points, and so no rows */
} WeberGridOrigin;

/* What the grids of one file have taken so far. */
typedef struct {
  gsize cells;
  gsize bytes;
} WeberGridBudget;

WeberGrid *weber_grid_ref(WeberGrid *grid);
void weber_grid_unref(WeberGrid *grid);

guint weber_grid_count_rows(const WeberGrid *grid);
guint weber_grid_count_columns(const WeberGrid *grid);

/* Returns "" for an empty cell, also beyond the last column. */
const char *weber_grid_text(const WeberGrid *grid, guint row, guint column);
WeberCell weber_grid_cell(const WeberGrid *grid, guint row, guint column);

/* Likewise, but a cell that is merged with those above it gives their content. */
WeberCell weber_grid_merged_cell(const WeberGrid *grid, guint row, guint column);

/* The cells of a row that have content, from left to right. */
guint weber_grid_count_filled(const WeberGrid *grid, guint row);
WeberCell weber_grid_filled(const WeberGrid *grid, guint row, guint nth);

/* Returns the number that a spreadsheet shows beside the row; grids of files omit empty rows. */
guint weber_grid_row_number(const WeberGrid *grid, guint row);

/* Returns the row that has this number, or WEBER_NONE. */
guint weber_grid_find_row(const WeberGrid *grid, guint number);

/* Returns how many fields the row had, empty ones included. */
guint weber_grid_row_width(const WeberGrid *grid, guint row);
const WeberGridOrigin *weber_grid_origin(const WeberGrid *grid);

/* Returns a place for messages, such as "book.xlsx, sheet “Links”, row 5, cell C5". The column,
 * or the row and the column, may be WEBER_NONE. */
char *weber_grid_place(const WeberGrid *grid, guint row, guint column);

/* Sets an error whose message starts with that place, and returns FALSE. */
gboolean weber_grid_fail(const WeberGrid *grid, guint row, guint column, GError **error,
                         WeberError code, const char *format, ...) G_GNUC_PRINTF(6, 7);

typedef struct {
  char text[8];
} WeberColumnLetters;

WeberColumnLetters weber_column_letters(guint column);

/* Reads the letters at the start of `text` and moves past them. Returns WEBER_NONE without any. */
guint weber_column_from_letters(const char **text);

/* Adds a grid to what an import holds. Fails past the limits. */
gboolean weber_grid_charge(const WeberGrid *grid, WeberGridBudget *budget, GError **error);

/* For readers: rows are added from the top, and their cells from the left. */
WeberGrid *weber_grid_new(const char *file, const char *sheet);
WeberGridOrigin *weber_grid_edit_origin(WeberGrid *grid);
gboolean weber_grid_begin_row(WeberGrid *grid, guint number, GError **error);
gboolean weber_grid_add_cell(WeberGrid *grid, guint column, WeberCellType type, const char *text,
                             gsize length, WeberGridBudget *budget, GError **error);
void weber_grid_drop_last_row(WeberGrid *grid);
void weber_grid_drop_row_if_empty(WeberGrid *grid);
void weber_grid_add_merge(WeberGrid *grid, guint column, guint first_number, guint last_number);
void weber_grid_finish(WeberGrid *grid);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberGrid, weber_grid_unref)
