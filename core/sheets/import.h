/* From mapped grids to a site. Safe on any thread. */
#pragma once

#include "sheets/mapping.h"
#include "sheets/spelling.h"

typedef enum {
  WEBER_SYMMETRIC_ASK,
  WEBER_SYMMETRIC_ONCE, /* the two halves of a symmetric chart repeat one flow */
  WEBER_SYMMETRIC_BOTH, /* they are the flows there and back */
} WeberSymmetric;

/* What empty cells and dashes mean among placement costs. By default an empty cell is 0, and a
 * dash is asked about. */
typedef enum { WEBER_BLANK_ASK, WEBER_BLANK_ZERO, WEBER_BLANK_FORBIDDEN } WeberBlank;

/* What becomes of that which the site has and an imported table omits. */
typedef enum {
  WEBER_OMITTED_KEEP_NAMED, /* links, demands, rules and roads go; whatever has a name stays */
  WEBER_OMITTED_KEEP,
  WEBER_OMITTED_REMOVE,
} WeberOmitted;

/* Zeros are the defaults. */
typedef struct {
  WeberDecimal decimal; /* settles only numbers that have two readings */
  WeberSymmetric symmetric;
  WeberBlank blank_costs;
  WeberOmitted omitted;
  gboolean has_metric;
  WeberMetric metric;
  const char *baseline_name; /* for a new scenario of today's positions; NULL for "Today" */
} WeberImportOptions;

/* The choice that would get a failed import further. */
typedef enum {
  WEBER_QUESTION_NONE,
  WEBER_QUESTION_DECIMAL,
  WEBER_QUESTION_SYMMETRIC,
  WEBER_QUESTION_BLANK_COSTS,
  WEBER_QUESTION_COLUMN,
  WEBER_QUESTION_TABLE,
} WeberQuestion;

typedef struct {
  GPtrArray *notes; /* sentences on whatever was skipped, assumed or replaced */
  WeberQuestion question;
  guint mapping;      /* the index of the one that failed, or WEBER_NONE */
  WeberColumn column; /* that WEBER_QUESTION_COLUMN is about */
} WeberImportLog;

/* Returns `base`, which may be NULL, with the tables of `mappings` read into a copy of it. Items
 * are matched by name, so scenarios and the floor plan stay. `log` is filled even on failure. Takes
 * time in proportion to the cells. */
WeberSite *weber_import(const WeberSite *base, const WeberMapping *mappings, guint n_mappings,
                        const WeberImportOptions *options, WeberImportLog *log, GError **error);

void weber_import_log_clear(WeberImportLog *log);

/* Returns "4 positions, 8 objects, 11 links", with whatever else the site has. */
char *weber_site_summary(const WeberSite *site);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WeberImportLog, weber_import_log_clear)
