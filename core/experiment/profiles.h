/* Performance profiles (Dolan and Moré, 2002): for each solver, the share of the instances on which
 * it comes within a factor of the best solver. */
#pragma once

#include "experiment/summary.h"

typedef enum {
  WEBER_PROFILE_TIME,  /* time of the runs that reach the best known cost, over the least mean */
  WEBER_PROFILE_PROOF, /* the same for the runs that end in a proof */
  WEBER_PROFILE_COST,  /* δ in per cent */
} WeberProfile;

/* From `ratio` on, the curve of `solver` stands at `share`, from 0 to 1. */
typedef struct {
  guint solver;
  double ratio, share;
} WeberProfileStep;

/* Returns the steps, by solver and then ratio. Every instance weighs the same, and a solver's runs
 * on it divide that weight, so solvers may have different numbers of seeds. */
GArray *weber_summary_profile(const WeberSummary *summary, WeberProfile profile);
