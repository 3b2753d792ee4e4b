/* How an instance is stored. */
#pragma once

#include "model/edge-tables.h"

#include <weber/instance.h>

typedef struct {
  guint first, second;
  double weight;      /* of the distance from the first object */
  double back_weight; /* of the distance to it */
  const Table *table; /* a row for each position of the first object; may be NULL */
} Edge;

struct WeberInstance {
  atomic_uint refs;
  guint n, m, n_edges;
  WeberTrait traits;
  double reach; /* no finite cost of a placement, or of a part of one, is further from zero */
  Block *costs;
  Block *sizes;
  Block *capacities;
  TableSet *tables;
  const Table *distances;
  Edge *edges;

  /* Object i has the entries from starts[i] up to starts[i + 1]. */
  guint *starts;
  guint *neighbours;
  guint *incident;
};

/* Fills in the neighbours, the traits and the reach from the other fields. */
void instance_finish(WeberInstance *instance);

/* Returns the sum of the magnitudes of the terms in a feasible placement's cost: the scale of the
 * rounding error in any other way to add them up. */
double instance_cost_scale(const WeberInstance *instance, const guint *placement);
