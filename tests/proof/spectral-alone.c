/* A solver that is only the spectral bound, so that no other bound can hide a false one. */
#include "../../plugins/dual/spectral.h"

static void solve(WeberContext *context, const WeberInstance *instance) {
  spectral_offer_bound(context, instance, 320);
}

WEBER_PLUGIN(.id = "spectral-alone", .name = "Spectral bound", .summary = "A bound only.",
             .solve = solve)
