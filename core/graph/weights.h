/* The range of each edge's costs. */
#pragma once

#include <weber/instance.h>

typedef struct {
  double least, most; /* enclose the finite costs; `least` is the greater if there are none */
  gboolean forbids;
} CostRange;

/* Returns a range for each edge. The caller frees it. Takes O(edges), plus m² for the distances and
 * each distinct table. */
CostRange *measure_edges(const WeberInstance *instance);
