/* Sites too large to enumerate whose optimum is still known: links span only a few places. */
#pragma once

#include "support.h"

typedef struct {
  guint n_objects;
  guint n_positions;
  guint span; /* how many earlier objects each one is linked to */
} Band;

/* Returns a site with some of the `allowed` features, as the seed picks them; never capacities. */
WeberSite *band_site(Band band, guint64 seed, WeberSampleFeatures allowed);

/* Returns the optimum of such a site, or infinity, by code that shares nothing with the solvers. */
double band_optimum(Band band, const WeberInstance *instance);
