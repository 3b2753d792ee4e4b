/* A bound for dense sites whose distances are no metric, where the linear relaxation is weak. */
#pragma once

#include <weber/plugin.h>

/* Offers the bound, unless the site is too large, memory is short, or it cannot beat the run's own.
 * Makes at most `iterations` steps of O(m³), if that is not 0. */
void spectral_offer_bound(WeberContext *context, const WeberInstance *instance, guint64 iterations);
