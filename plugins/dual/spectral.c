/* A bound from the structure of weight × distance.
 *
 * Any symmetric distance is its diagonal's part plus δ⁺ − δ⁻, where each δ is the squared distance
 * between points in some Euclidean space. Let d be the objects' total weights, V their sum, and lo
 * and hi the extreme eigenvalues of the graph's normalised Laplacian, its zero aside. Then
 *
 *   Σ w_ij·(δ⁺ − δ⁻)(p_i, p_j) ≥ V/2 · yᵀ(lo·δ⁺ − hi·δ⁻)y,
 *
 * where y is the share of d on each position. On a dense graph lo and hi are near 1, so little is
 * lost, and only m unknowns are left, for mixture.c. A toll on each position ties y to the
 * placement costs. Capacities and rules are left out. Takes O(n³), and O(m³ + n·m) for each step.
 */
#include "spectral.h"

#include "mixture.h"

#include <math.h>

enum { MOST_OBJECTS = 500, MOST_POSITIONS = 160 };
enum { STEPS = 1200, STEPS_PER_OFFER = 50, STEPS_PER_SPLIT = 150 };

/* The share of all pairs below which the eigenvalues lie too far apart to be worth finding. */
#define LEAST_DENSITY 0.1

/* Of the magnitude of all terms: far more than their sums can lose by rounding. */
#define ROUNDING 1e-10

/* Costs count in `unit` = V/2 × the greatest distance. */
typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  gsize n, m;
  double unit;
  double constant;  /* the least that tables and one-way distances can add */
  double magnitude; /* of the terms in `constant` and `costs` */
  double lo, hi;
  double misfit;     /* the most that δ⁺ − δ⁻ is off */
  double *masses;    /* d / V */
  double *costs;     /* n × m, with the diagonal's part */
  double *distances; /* m × m, symmetric and with a zero diagonal */
  double *relaxed;   /* lo·δ⁺ − hi·δ⁻ */
  double *focus;     /* the positions on which δ⁺ and δ⁻ should be small; sums to 1 */
  double *tolls;
  Eigen split;
  Mixture mixture;
} Spectrum;

static double find_least(const double *values, gsize count) {
  double least = INFINITY;
  for (gsize k = 0; k < count; k++)
    least = MIN(least, values[k]);
  return least;
}

/* Returns the most that a distance differs from the mean of its two directions. */
static double read_distances(Spectrum *spectrum) {
  const gsize m = spectrum->m;
  const double *given = weber_instance_get_distances(spectrum->instance, FALSE);
  double skew = 0;
  for (gsize u = 0; u < m; u++) {
    for (gsize v = 0; v < m; v++) {
      spectrum->distances[u * m + v] =
          ((given[u * m + v] + given[v * m + u]) - (given[u * m + u] + given[v * m + v])) / 2;
      spectrum->unit = MAX(spectrum->unit, fabs(given[u * m + v]));
      skew = MAX(skew, fabs(given[u * m + v] - given[v * m + u]) / 2);
    }
  }
  for (gsize cell = 0; cell < m * m; cell++)
    spectrum->distances[cell] /= spectrum->unit;
  return skew;
}

/* Writes the Laplacian, and the total weights as masses. Returns FALSE if the run stopped. */
static gboolean read_edges(Spectrum *spectrum, double skew, double *laplacian) {
  const gsize n = spectrum->n;
  for (guint edge = 0; edge < weber_instance_count_edges(spectrum->instance); edge++) {
    guint ends[2];
    double weight = 0;
    double back = 0;
    weber_instance_get_edge_ends(spectrum->instance, edge, &ends[0], &ends[1]);
    const double *table =
        weber_instance_get_edge_terms(spectrum->instance, edge, ends[0], &weight, &back);
    if (table != NULL && weber_context_should_stop(spectrum->context))
      return FALSE;
    const double least = table != NULL ? find_least(table, spectrum->m * spectrum->m) : 0;
    spectrum->constant += least - fabs(weight - back) * skew;
    spectrum->magnitude += fabs(least) + (fabs(weight) + fabs(back)) * spectrum->unit;
    for (guint side = 0; side < 2; side++) {
      laplacian[ends[side] * n + ends[1 - side]] = -(weight + back);
      laplacian[ends[side] * (n + 1)] += weight + back;
      spectrum->masses[ends[side]] += fabs(weight + back);
    }
  }
  return TRUE;
}

/* Returns V. */
static double read_costs(Spectrum *spectrum, const double *laplacian) {
  const gsize n = spectrum->n, m = spectrum->m;
  const double *distances = weber_instance_get_distances(spectrum->instance, FALSE);
  const double *costs = weber_instance_get_costs(spectrum->instance);
  double volume = 0;
  for (gsize i = 0; i < n; i++)
    volume += spectrum->masses[i];
  spectrum->unit *= volume / 2;
  for (gsize i = 0; i < n; i++) {
    spectrum->masses[i] /= volume;
    for (gsize u = 0; u < m; u++)
      spectrum->costs[i * m + u] =
          (costs[i * m + u] + laplacian[i * (n + 1)] * distances[u * (m + 1)] / 2) / spectrum->unit;
  }
  return volume;
}

/* The zero eigenvalue, and those of unlinked objects, are moved to the mean of the others. */
static void normalise(const Spectrum *spectrum, double volume, double *laplacian) {
  const gsize n = spectrum->n;
  const double *masses = spectrum->masses;
  double trace = 0;
  double linked = 0;
  for (gsize i = 0; i < n; i++) {
    trace += masses[i] > 0 ? laplacian[i * (n + 1)] / volume / masses[i] : 0;
    linked += masses[i] > 0;
  }
  const double mean = trace / MAX(linked - 1, 1);
  for (gsize i = 0; i < n; i++) {
    for (gsize j = 0; j < n; j++) {
      const double root = sqrt(masses[i]) * sqrt(masses[j]);
      double *entry = &laplacian[i * n + j];
      *entry = root > 0 ? *entry / volume / root + mean * root : (i == j) * mean;
    }
  }
}

/* Returns FALSE if the run stopped, or no link has a cost. */
static gboolean read_instance(Spectrum *spectrum) {
  Eigen graph;
  const double skew = read_distances(spectrum);
  if (!eigen_init(&graph, spectrum->context, spectrum->n) ||
      !read_edges(spectrum, skew, graph.matrix))
    return FALSE;
  const double volume = read_costs(spectrum, graph.matrix);
  if (!isnormal(volume) || !isnormal(spectrum->unit))
    return FALSE;
  normalise(spectrum, volume, graph.matrix);
  if (!eigen_solve(&graph))
    return FALSE;
  eigen_enclose(&graph, &spectrum->lo, &spectrum->hi);
  return TRUE;
}

/* Writes the Gram matrix of classical scaling, with the positions weighted by the focus. */
static void write_gram(const Spectrum *spectrum, double *gram) {
  const gsize m = spectrum->m;
  const double *focus = spectrum->focus;
  double means[MOST_POSITIONS] = {0};
  double mean = 0;
  for (gsize u = 0; u < m; u++) {
    for (gsize v = 0; v < m; v++)
      means[u] += focus[v] * spectrum->distances[u * m + v];
    mean += focus[u] * means[u];
  }
  for (gsize u = 0; u < m; u++)
    for (gsize v = 0; v < m; v++)
      gram[u * m + v] = (means[u] + means[v] - mean - spectrum->distances[u * m + v]) / 2 *
                        sqrt(focus[u] * focus[v]);
}

/* Each eigenvector is an axis of δ⁺ or δ⁻. They are squared distances however exact it is. */
static gboolean split_distances(Spectrum *spectrum) {
  const gsize m = spectrum->m;
  Eigen *split = &spectrum->split;
  write_gram(spectrum, split->matrix);
  if (!eigen_solve(split))
    return FALSE;
  for (gsize cell = 0; cell < m * m; cell++)
    split->vectors[cell] /= sqrt(spectrum->focus[cell % m]);
  spectrum->misfit = 0;
  for (gsize u = 0; u < m; u++) {
    for (gsize v = 0; v < m; v++) {
      double parts[2] = {0, 0};
      for (gsize axis = 0; axis < m; axis++) {
        const double step = split->vectors[axis * m + u] - split->vectors[axis * m + v];
        parts[eigen_value(split, axis) < 0] += fabs(eigen_value(split, axis)) * step * step;
      }
      spectrum->relaxed[u * m + v] = spectrum->lo * parts[0] - spectrum->hi * parts[1];
      const double misfit = fabs(parts[0] - parts[1] - spectrum->distances[u * m + v]) +
                            ROUNDING * (parts[0] + parts[1]);
      spectrum->misfit = MAX(spectrum->misfit, misfit);
    }
  }
  return TRUE;
}

/* Returns what the relaxation makes of the best placement, which its bound cannot exceed. */
static double rate_best(const Spectrum *spectrum) {
  guint placement[MOST_OBJECTS];
  double shares[MOST_POSITIONS] = {0};
  if (weber_context_get_best(spectrum->context, placement) == INFINITY)
    return INFINITY;
  double sum = 0;
  for (gsize i = 0; i < spectrum->n; i++) {
    sum += spectrum->costs[i * spectrum->m + placement[i]];
    shares[placement[i]] += spectrum->masses[i];
  }
  for (gsize cell = 0; cell < spectrum->m * spectrum->m; cell++)
    sum += shares[cell / spectrum->m] * shares[cell % spectrum->m] * spectrum->relaxed[cell];
  return sum * spectrum->unit + spectrum->constant;
}

/* Lets each object go where it is cheapest with the toll refunded. Returns the sum of those costs,
 * less its rounding, and adds the objects' masses to `loads`. */
static double settle_objects(const Spectrum *spectrum, double *loads) {
  double sum = 0;
  for (gsize i = 0; i < spectrum->n; i++) {
    const double *costs = spectrum->costs + i * spectrum->m;
    const double mass = spectrum->masses[i];
    gsize best = 0;
    for (gsize u = 1; u < spectrum->m; u++)
      if (costs[u] - mass * spectrum->tolls[u] < costs[best] - mass * spectrum->tolls[best])
        best = u;
    const double refund = mass * spectrum->tolls[best];
    sum += costs[best] - refund - ROUNDING * (fabs(costs[best]) + fabs(refund));
    loads[best] += mass;
  }
  return sum;
}

/* Returns a toll that is large enough to move most objects, but not so large as to drown the links.
 */
static double scale_tolls(const Spectrum *spectrum) {
  double sum = 0;
  for (gsize i = 0; i < spectrum->n; i++) {
    const double *costs = spectrum->costs + i * spectrum->m;
    const double least = find_least(costs, spectrum->m);
    for (gsize u = 0; u < spectrum->m; u++)
      sum += MIN(costs[u] - least, spectrum->masses[i]) / (double)spectrum->m;
  }
  return sum;
}

static void offer(Spectrum *spectrum, double settled) {
  const double links = mixture_certify(&spectrum->mixture) - spectrum->misfit;
  const double bound =
      (links + settled) * spectrum->unit + spectrum->constant - ROUNDING * spectrum->magnitude;
  if (isfinite(bound))
    weber_context_offer_bound(spectrum->context, bound);
}

static void ascend(Spectrum *spectrum, guint64 steps) {
  const gsize m = spectrum->m;
  Mixture *mixture = &spectrum->mixture;
  const double scale = 0.3 * scale_tolls(spectrum);
  for (guint64 step = 1; step <= steps; step++) {
    for (gsize u = 0; u < m; u++)
      for (gsize v = 0; v < m; v++)
        mixture->costs[u * m + v] =
            spectrum->relaxed[u * m + v] + (spectrum->tolls[u] + spectrum->tolls[v]) / 2;
    if (!mixture_step(mixture))
      return;
    double loads[MOST_POSITIONS] = {0};
    const double settled = settle_objects(spectrum, loads);
    if (step % STEPS_PER_OFFER == 0 || step == steps)
      offer(spectrum, settled);
    for (gsize u = 0; u < m; u++)
      spectrum->tolls[u] += scale * (mixture->shares[u] - loads[u]) / sqrt((double)step);
    if (step % STEPS_PER_SPLIT != 0)
      continue;
    for (gsize u = 0; u < m; u++)
      spectrum->focus[u] = 0.6 * spectrum->focus[u] + 0.4 * mixture->shares[u];
    if (!split_distances(spectrum))
      return;
  }
}

void spectral_offer_bound(WeberContext *context, const WeberInstance *instance,
                          guint64 iterations) {
  const gsize n = weber_instance_count_objects(instance);
  const gsize m = weber_instance_count_positions(instance);
  if (n > MOST_OBJECTS || m > MOST_POSITIONS ||
      weber_instance_count_edges(instance) < LEAST_DENSITY * (double)(n * n) / 2 ||
      weber_context_get_memory_left(context) < 16 * (n + m) * (n + m) * sizeof(double) + 4096)
    return;
  double *block = weber_context_alloc(context, n + n * m + 2 * m * m + 2 * m, sizeof(double));
  if (block == NULL)
    return;
  Spectrum spectrum = {.context = context, .instance = instance, .n = n, .m = m, .masses = block};
  spectrum.costs = spectrum.masses + n;
  spectrum.distances = spectrum.costs + n * m;
  spectrum.relaxed = spectrum.distances + m * m;
  spectrum.focus = spectrum.relaxed + m * m;
  spectrum.tolls = spectrum.focus + m;
  for (gsize u = 0; u < m; u++)
    spectrum.focus[u] = 1 / (double)m;
  if (eigen_init(&spectrum.split, context, m) && mixture_init(&spectrum.mixture, context, m) &&
      read_instance(&spectrum) && split_distances(&spectrum) &&
      rate_best(&spectrum) > weber_context_get_bound(context))
    ascend(&spectrum, iterations > 0 ? MIN(iterations, STEPS) : STEPS);
}
