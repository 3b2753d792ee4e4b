/* The exact solvers differ in the order in which they eliminate, and share the rest. */
#pragma once

#include <weber/weber.h>

/* Declines the run if capacities can bind, and returns whether it did not. */
gboolean exact_accepts(WeberContext *context, const WeberInstance *instance);

/* Plans the elimination along `order`, or NULL for any, estimates it, and keeps it for
 * exact_solve(). Returns FALSE if no memory could hold it; the caller then declines. */
gboolean exact_plan(WeberContext *context, const WeberInstance *instance, const guint *order);

void exact_solve(WeberContext *context, const WeberInstance *instance);
