/* Branch and bound for sites whose capacities can bind. */
#pragma once

#include <weber/plugin.h>

void packed_check(WeberContext *context, const WeberInstance *instance);

/* `iterations` limits the bounds computed, and the run to one thread; 0 for no limit. */
void packed_solve(WeberContext *context, const WeberInstance *instance, guint64 iterations);
