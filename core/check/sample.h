/* Small random sites that mix all the awkward cases, and their optima by enumeration. */
#pragma once

#include <weber/weber.h>

typedef enum {
  WEBER_SAMPLE_CAPACITIES = 1 << 0, /* loose, tight, too tight, and one object for each position */
  WEBER_SAMPLE_RULES = 1 << 1,
  WEBER_SAMPLE_FORBIDDEN = 1 << 2, /* placements, table entries, pins, and pairs with no way */
  WEBER_SAMPLE_NEGATIVE = 1 << 3,
  WEBER_SAMPLE_TABLES = 1 << 4,
  WEBER_SAMPLE_MATRIX = 1 << 5, /* asymmetric distances with a diagonal */
  WEBER_SAMPLE_FRACTIONS = 1 << 6,
  WEBER_SAMPLE_WIDE = 1 << 7, /* costs from 1e-3 to 1e12 */
  WEBER_SAMPLE_ALL = (1 << 8) - 1,
} WeberSampleFeatures;

/* Returns a site of 1 to 9 objects with at most 20,000 placements. The seed picks its graph (no
 * links, a forest, a cycle, a narrow or a dense one) and which of the allowed features it has. */
WeberSite *weber_sample_site(guint64 seed, WeberSampleFeatures allowed);

/* Returns the least cost over all m^n placements, or infinity. `best` may be NULL. */
double weber_enumerate(const WeberInstance *instance, guint *best);

/* Returns what `result` gets wrong about an instance with that optimum (the caller frees it), or
 * NULL: a failure, a cost that is not its placement's, a bound above the optimum, or a false claim
 * of optimality or infeasibility. */
char *weber_result_find_fault(const WeberResult *result, const WeberInstance *instance,
                              double optimum);
