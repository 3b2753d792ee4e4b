/* Points on a plane from the distances between them: multidimensional scaling. */
#pragma once

#include "draw/rect.h"

typedef struct {
  guint n_points;
  /* Fills `row` with the finite, symmetric distances from one point to all. */
  void (*measure)(guint from, double *row, gconstpointer data);
  gconstpointer data;
  /* Optional: the points at distance 1 from point i are near[starts[i]] to near[starts[i + 1] - 1].
   * They keep a large set in shape, of which only some rows are measured. */
  const guint *starts;
  const guint *near;
} WeberDistances;

/* Finds points whose distances are close to the given ones, with the longer side across. The same
 * distances give the same points. Measures about a million distances at most, and always a few
 * rows. */
void weber_embed(const WeberDistances *distances, WeberPoint *points);

/* Pushes apart points that are closer than `gap`. */
void weber_spread(WeberPoint *points, guint n_points, double gap);
