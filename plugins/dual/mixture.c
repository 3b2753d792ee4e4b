#include "mixture.h"

#include <float.h>
#include <math.h>

/* In units of the mean cost. Anything from 3 to 30 converges about as fast. */
#define STIFFNESS 10

gboolean mixture_init(Mixture *mixture, WeberContext *context, gsize size) {
  const gsize cells = size * size;
  double *block = weber_context_alloc(context, 4 * cells + size, sizeof(double));
  if (block == NULL)
    return FALSE;
  *mixture = (Mixture){.costs = block,
                       .positive = block + cells,
                       .convex = block + 2 * cells,
                       .moments = block + 3 * cells,
                       .shares = block + 4 * cells};
  return eigen_init(&mixture->eigen, context, size);
}

/* Returns the level that a `volume` of water reaches over ground of the given heights. */
static double flood(const double *heights, gsize count, double volume) {
  double level = INFINITY;
  for (;;) {
    double sum = volume;
    double wet = 0;
    for (gsize cell = 0; cell < count; cell++) {
      sum += heights[cell] <= level ? heights[cell] : 0;
      wet += heights[cell] <= level;
    }
    if (!(sum / wet < level))
      return level;
    level = sum / wet;
  }
}

static void read_shares(Mixture *mixture) {
  const gsize size = mixture->eigen.size;
  double total = DBL_MIN;
  for (gsize u = 0; u < size; u++) {
    double sum = 0;
    for (gsize v = 0; v < size; v++)
      sum += mixture->moments[u * size + v];
    total += mixture->shares[u] = MAX(sum, 0);
  }
  for (gsize u = 0; u < size; u++)
    mixture->shares[u] /= total;
}

gboolean mixture_step(Mixture *mixture) {
  Eigen *eigen = &mixture->eigen;
  const gsize cells = eigen->size * eigen->size;
  const gboolean first = mixture->stiffness == 0;
  for (gsize cell = 0; cell < cells && first; cell++)
    mixture->stiffness += STIFFNESS * (fabs(mixture->costs[cell]) + DBL_EPSILON) / (double)cells;
  for (gsize cell = 0; cell < cells; cell++)
    mixture->positive[cell] = mixture->costs[cell] - mixture->convex[cell] - mixture->moments[cell];
  mixture->level = flood(mixture->positive, cells, mixture->stiffness);
  for (gsize cell = 0; cell < cells; cell++) {
    mixture->positive[cell] = MAX(mixture->positive[cell] - mixture->level, 0);
    eigen->matrix[cell] =
        mixture->costs[cell] - mixture->level - mixture->positive[cell] - mixture->moments[cell];
  }
  if (!(first ? eigen_solve(eigen) : eigen_follow(eigen)))
    return FALSE;
  eigen_compose(eigen, 1, mixture->convex);
  eigen_compose(eigen, -1, mixture->moments);
  read_shares(mixture);
  return TRUE;
}

/* What is left of the costs may have a negative eigenvalue, which counts at most once as |y| ≤ 1.
 */
double mixture_certify(Mixture *mixture) {
  Eigen *eigen = &mixture->eigen;
  const gsize size = eigen->size;
  double magnitude = 0;
  for (gsize u = 0; u < size; u++) {
    for (gsize v = 0; v <= u; v++) {
      const double cost = MIN(mixture->costs[u * size + v], mixture->costs[v * size + u]);
      const double positive = mixture->positive[u * size + v];
      eigen->matrix[u * size + v] = eigen->matrix[v * size + u] = cost - mixture->level - positive;
      magnitude += fabs(cost) + fabs(mixture->level) + positive;
    }
  }
  if (!isfinite(magnitude) || !eigen_solve(eigen))
    return -INFINITY;
  double least = 0;
  double greatest = 0;
  eigen_enclose(eigen, &least, &greatest);
  return mixture->level + MIN(least, 0) - 4 * DBL_EPSILON * magnitude;
}
