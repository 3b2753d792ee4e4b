/* The placements that can stand side by side, and how two of them differ. No widgets.
 *
 * A result that is out of date belongs to an older site, so items are matched by their ids. */
#pragma once

#include "compare/comparison.h"

typedef enum { WEBER_SIDE_CURRENT, WEBER_SIDE_SCENARIO, WEBER_SIDE_RESULT } WeberSideKind;

typedef struct {
  WeberSideKind kind;
  guint number; /* a scenario's index or an entry's id */
} WeberSideKey;

typedef struct {
  WeberSideKey key;
  char *title;
  WeberSite *site;
  guint *placement;
  double cost; /* NaN while it is not known */
  gboolean feasible;
} WeberSide;

/* Returns an array of WeberSide: the objects as they stand, each scenario, and each finished result
 * that has a placement. */
GPtrArray *weber_sides_list(WeberComparison *comparison);

/* Returns the index of the side with `key`, or WEBER_NONE. */
guint weber_sides_find(const GPtrArray *sides, WeberSideKey key);

/* Picks two sides worth seeing: the entries in `ids`, if there are any, or else the best results.
 * What is lacking is made up by the baseline and the objects as they stand. */
void weber_sides_suggest(const GPtrArray *sides, const GArray *ids, WeberSideKey keys[2]);

/* Returns the placement of `other` in the indices of `side`. Where `side` lacks the position, or
 * `other` the object, the entry equals no position and is not WEBER_NONE. */
guint *weber_side_translate(const WeberSide *side, const WeberSide *other);

typedef struct {
  guint objects[2]; /* on either side, or WEBER_NONE */
  const char *name; /* these texts live as long as the sides */
  const char *positions[2];
} WeberDifference;

/* Returns an array of WeberDifference, one for each object that the two sides place differently. */
GArray *weber_sides_differ(const WeberSide *left, const WeberSide *right);
