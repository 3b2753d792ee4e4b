/* The tables and columns that a site is made of, and the words that people use for them. */
#pragma once

#include <weber/site.h>

/* In the order in which an import reads them. */
typedef enum {
  WEBER_TABLE_NONE,
  WEBER_TABLE_POSITIONS,
  WEBER_TABLE_CLIENTS,
  WEBER_TABLE_JUNCTIONS,
  WEBER_TABLE_DISTANCES,
  WEBER_TABLE_CLIENT_DISTANCES,
  WEBER_TABLE_OBJECTS,
  WEBER_TABLE_LINK_COSTS,
  WEBER_TABLE_LINKS,
  WEBER_TABLE_COSTS,
  WEBER_TABLE_DEMANDS,
  WEBER_TABLE_RULES,
  WEBER_TABLE_ROADS,
  WEBER_TABLE_PLACEMENT,
  WEBER_TABLE_SCENARIOS,
  WEBER_TABLE_SETTINGS,
  WEBER_TABLE_PLAN,
  WEBER_N_TABLES,
} WeberTable;

typedef enum {
  WEBER_COLUMN_NONE,
  WEBER_COLUMN_NAME,
  WEBER_COLUMN_ID,
  WEBER_COLUMN_FROM,
  WEBER_COLUMN_TO,
  WEBER_COLUMN_OBJECT,
  WEBER_COLUMN_POSITION,
  WEBER_COLUMN_CLIENT,
  WEBER_COLUMN_PIN,
  WEBER_COLUMN_TODAY,
  WEBER_COLUMN_RULE,
  WEBER_COLUMN_COST_TABLE,
  WEBER_COLUMN_FROM_KIND,
  WEBER_COLUMN_TO_KIND,
  WEBER_COLUMN_ONE_WAY,
  WEBER_COLUMN_SETTING,
  WEBER_COLUMN_VALUE,
  WEBER_COLUMN_X, /* this and all that follow hold numbers */
  WEBER_COLUMN_Y,
  WEBER_COLUMN_LONGITUDE,
  WEBER_COLUMN_LATITUDE,
  WEBER_COLUMN_CAPACITY,
  WEBER_COLUMN_WIDTH,
  WEBER_COLUMN_HEIGHT,
  WEBER_COLUMN_SIZE,
  WEBER_COLUMN_MOVE_PRICE,
  WEBER_COLUMN_MOVE_RATE,
  WEBER_COLUMN_WEIGHT,
  WEBER_COLUMN_COST,
  WEBER_COLUMN_DISTANCE,
  WEBER_COLUMN_AT_LEAST,
  WEBER_COLUMN_AT_MOST,
  WEBER_N_COLUMNS,
} WeberColumn;

/* How well some text stands for a table or a column. */
typedef enum {
  WEBER_MATCH_NONE,
  WEBER_MATCH_PART,    /* it has a known word among others */
  WEBER_MATCH_SYNONYM, /* it is a known word, perhaps with a unit */
  WEBER_MATCH_EXACT,   /* it is the word that an export writes, or its Russian twin */
} WeberMatch;

/* Words that have a meaning in a cell. */
typedef enum {
  WEBER_WORDS_FORBIDDEN,
  WEBER_WORDS_UNLIMITED,
  WEBER_WORDS_TOTAL,
  WEBER_WORDS_REMARK,
  WEBER_WORDS_YES,
  WEBER_WORDS_NO,
  WEBER_WORDS_RESULT,
} WeberWords;

typedef enum {
  WEBER_SETTING_TITLE, /* the first five are the values of WeberText */
  WEBER_SETTING_NOTES,
  WEBER_SETTING_DISTANCE_UNIT,
  WEBER_SETTING_COST_UNIT,
  WEBER_SETTING_SIZE_UNIT,
  WEBER_SETTING_METRIC,
  WEBER_SETTING_BASELINE,
  WEBER_SETTING_FIXED_COST, /* this and all that follow are numbers */
  WEBER_SETTING_PLAN_X,
  WEBER_SETTING_PLAN_Y,
  WEBER_SETTING_PLAN_WIDTH,
  WEBER_SETTING_PLAN_HEIGHT,
} WeberSetting;

/* Sets of words of which a cell names one. */
typedef enum {
  WEBER_TERMS_RULE,    /* WeberRule */
  WEBER_TERMS_METRIC,  /* WeberMetric */
  WEBER_TERMS_KIND,    /* WeberKind, up to junctions */
  WEBER_TERMS_SETTING, /* WeberSetting */
} WeberTerms;

/* Ids are for flags and file names, such as "link-costs"; sheet names and headings are what an
 * export writes in every locale; labels are in the user's language. */
const char *weber_table_id(WeberTable table);
const char *weber_table_sheet_name(WeberTable table);
const char *weber_table_label(WeberTable table);
const char *weber_column_heading(WeberColumn column);
const char *weber_column_label(WeberColumn column);

/* Returns the columns of the table as a list, up to WEBER_COLUMN_NONE, in the order that a table
 * without headings is taken to have. The first `n_required` cannot be left out. */
const WeberColumn *weber_table_columns(WeberTable table, guint *n_required);
gboolean weber_table_may_be_chart(WeberTable table);

/* Returns the heading that an export writes in the corner of a chart, such as "from \ to". */
char *weber_table_corner(WeberTable table);

/* Returns the table that a sheet or a file of this name holds, or WEBER_TABLE_NONE. */
WeberTable weber_table_from_name(const char *name, WeberMatch *match);

/* Returns the column of `table` that has this heading, or WEBER_COLUMN_NONE. */
WeberColumn weber_column_from_heading(WeberTable table, const char *heading, WeberMatch *match);

/* WEBER_MATCH_PART means here that the text starts with one of the words. */
WeberMatch weber_words_match(WeberWords words, const char *text);

/* Returns the value that `text` names, or WEBER_NONE. */
guint weber_term_find(WeberTerms terms, const char *text);

typedef struct {
  char text[24];
} WeberTermText;

WeberTermText weber_term_text(WeberTerms terms, guint value);
