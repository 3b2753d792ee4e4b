/* Capacities as prices: each unit of size on position u costs μ_u ≥ 0, and Σ μ_u · capacity_u is
 * paid back. Any prices give a bound; subgradient steps look for the best. */
#pragma once

#include "network/network.h"

typedef struct Prices Prices;

/* Returns NULL if the workspace has stopped. It also owns the memory. */
Prices *prices_new(Workspace *space);

/* Raises the prices of the positions that the latest rounding overfills, and lowers the others.
 * `network` must have every object. Returns FALSE once the steps are too small to matter. */
gboolean prices_update(Prices *prices, Network *network, double bound);
