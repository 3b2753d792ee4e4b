/* The findings as tables, which a report sets in type and an export writes as sheets. */
#pragma once

#include "report/findings.h"

typedef enum {
  WEBER_LISTING_COSTS,
  WEBER_LISTING_MOVES,
  WEBER_LISTING_LOADS,
  WEBER_LISTING_FLOWS,
  WEBER_LISTING_SOLVERS,
  WEBER_LISTING_PLACES, /* an export has the site's own table for this */
} WeberListingKind;

typedef enum {
  WEBER_FIGURE_TEXT,
  WEBER_FIGURE_NUMBER,
  WEBER_FIGURE_SHARE, /* where 1 is full */
  WEBER_FIGURE_RATIO, /* ε, which must never be shown lower than it is */
} WeberFigureKind;

typedef struct {
  const char *text; /* lives as long as the findings */
  double number;    /* NaN for none */
} WeberFigure;

#define WEBER_LISTING_COLUMNS 8

typedef struct {
  const char *sheet;
  guint n_columns;
  char *headings[WEBER_LISTING_COLUMNS];
  WeberFigureKind kinds[WEBER_LISTING_COLUMNS];
  GArray *figures; /* of WeberFigure, row by row */
  guint n_rows;
  guint n_omitted;
  gboolean has_total; /* in its last row */
} WeberListing;

/* Holds `most` rows or fewer, and none unless the findings place something. A listing for a file is
 * not `translated`. */
WeberListing *weber_listing_new(const WeberFindings *findings, WeberListingKind kind, guint most,
                                gboolean translated);
void weber_listing_free(WeberListing *listing);

static inline WeberFigure weber_listing_get(const WeberListing *listing, guint row, guint column) {
  return g_array_index(listing->figures, WeberFigure, (gsize)row * listing->n_columns + column);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberListing, weber_listing_free)
