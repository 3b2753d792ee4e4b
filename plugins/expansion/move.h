/* One expansion: the best set of objects to send to one position, all at once. */
#pragma once

#include "cut.h"

#include <weber/random.h>

/* An edge as seen from its first end. */
typedef struct {
  double weight;
  double back_weight;
  const double *table;
  guint ends[2];
} Term;

typedef struct {
  const WeberInstance *instance;
  guint n;
  guint m;
  guint n_edges;
  const double *distances;
  Term *terms;
  Cut cut;
  WeberRandom random;
  const guint *placement; /* feasible; the caller's */
} Expansion;

double expansion_estimate(const WeberInstance *instance);
gboolean expansion_init(Expansion *expansion, WeberContext *context, const WeberInstance *instance);

/* Finds the objects that go to the position, which are then those with the cut's sink. Each pays
 * the toll for each unit of its size. Returns FALSE if the run stops. */
gboolean expansion_cut(Expansion *expansion, guint position, double toll);

static inline gboolean expansion_goes(const Expansion *expansion, guint object, guint position) {
  return cut_is_with_sink(&expansion->cut, object) && expansion->placement[object] != position;
}

/* Returns the change in cost by the last cut, or 0 if it is no more than rounding, and the size of
 * the objects that go. */
double expansion_rate(const Expansion *expansion, guint position, double *size);

/* Returns a bound on what any set of objects can save by going to the position, read from the flow
 * of a cut without toll. It holds whatever rounding and truncation did to that flow. */
double expansion_bound_saving(Expansion *expansion, guint position);

/* Returns whether, on two positions, no edge has c(0,0) + c(1,1) > c(0,1) + c(1,0). */
gboolean expansion_is_submodular(const Expansion *expansion);
