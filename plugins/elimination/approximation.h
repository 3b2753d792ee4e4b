/* APX on a spanning k-tree, as the two functions of a plugin. */
#pragma once

#include <weber/weber.h>

void approximation_check(WeberContext *context, const WeberInstance *instance, guint k);
void approximation_solve(WeberContext *context, const WeberInstance *instance);
