#include "local/rows.h"

#include <math.h>
#include <weber/base.h>

#ifdef __AVX2__
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
#define LANES 8U
#elif defined(__AVX2__)
#define LANES 4U
#else
#define LANES 2U
#endif

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef gint64 Mask __attribute__((vector_size(LANES * sizeof(double))));

static inline Lanes load(const double *values) { return *(const Lanes *)values; }

static inline Lanes choose(Mask mask, Lanes yes, Lanes no) {
  return (Lanes)((mask & (Mask)yes) | (~mask & (Mask)no));
}

/* Returns a bit for each lane that is below the limit. */
static inline guint lanes_below(Lanes values, double limit) {
#if LANES == 8
  return _mm512_cmp_pd_mask(values, _mm512_set1_pd(limit), _CMP_LT_OQ);
#elif LANES == 4
  return (guint)_mm256_movemask_pd((Lanes)(values < limit));
#else
  return (guint)(values[0] < limit) | (guint)(values[1] < limit) << 1;
#endif
}

static void spread(double *rows, gsize stride, const Arc *arcs, guint n_arcs, const double *there,
                   const double *back) {
  for (const Arc *arc = arcs; arc < arcs + n_arcs; arc++) {
    double *row = rows + arc->other * stride;
    const double weight = arc->weight;
    const double back_weight = arc->back_weight;
    if (back) {
      for (gsize v = 0; v < stride; v += LANES)
        *(Lanes *)(row + v) += weight * load(there + v) + back_weight * load(back + v);
    } else {
      for (gsize v = 0; v < stride; v += LANES)
        *(Lanes *)(row + v) += weight * load(there + v);
    }
  }
}

static inline double finite_part(double term) { return term < INFINITY ? term : 0; }

/* Knuth's two-sum, then a second one that leaves the best single double in the row. */
static void add_exactly(double *restrict row, double *restrict errors, const double *restrict terms,
                        double sign, guint length) {
  for (gsize v = 0; v < length; v++) {
    const double before = finite_part(row[v]);
    const double term = sign * finite_part(terms[v]);
    const double sum = before + term;
    const double taken = sum - before;
    const double error = errors[v] + ((before - (sum - taken)) + (term - taken));
    const double best = sum + error;
    const double kept = best - sum;
    errors[v] = (sum - (best - kept)) + (error - kept);
    row[v] = row[v] < INFINITY ? best : INFINITY;
  }
}

static void add(double *restrict row, double *restrict errors, double *restrict conflicts,
                const double *restrict terms, double sign, guint length) {
  if (errors) {
    add_exactly(row, errors, terms, sign, length);
  } else {
    for (gsize v = 0; v < length; v++)
      row[v] += sign * finite_part(terms[v]);
  }
  if (conflicts) {
    for (gsize v = 0; v < length; v++)
      conflicts[v] += terms[v] < INFINITY ? 0 : sign;
  }
}

static inline gboolean is_within(const Limits *limits, gsize v) {
  return (!limits->conflicts || limits->conflicts[v] <= limits->most_conflicts) &&
         (!limits->room || limits->room[v] >= limits->size);
}

static guint cheapest(const double *row, gsize stride, const Limits *limits, double below) {
  Lanes least = (Lanes){0} + below;
  for (gsize v = 0; v < stride; v += LANES) {
    Mask better = load(row + v) < least;
    if (limits->conflicts)
      better &= load(limits->conflicts + v) <= limits->most_conflicts;
    if (limits->room)
      better &= load(limits->room + v) >= limits->size;
    least = choose(better, load(row + v), least);
  }
  double cost = below;
  guint lanes = 0;
  for (guint lane = 0; lane < LANES; lane++)
    cost = MIN(least[lane], cost);
  if (cost >= below)
    return WEBER_NONE;
  for (guint lane = 0; lane < LANES; lane++)
    lanes |= (guint)(least[lane] == cost) << lane;
  /* Only the lanes that hold the least cost need a second look. */
  for (guint first = 0;; first += LANES) {
    for (guint rest = lanes; rest; rest &= rest - 1) {
      const guint v = first + (guint)__builtin_ctz(rest);
      if (row[v] == cost && is_within(limits, v))
        return v;
    }
  }
}

static guint list(const double *row, gsize stride, const Prices *given, double below,
                  guint *positions, double *changes) {
  const Prices prices = *given;
  guint count = 0;
  for (guint first = 0; first < stride; first += LANES) {
    Lanes change = load(row + first) - prices.paid;
    if (prices.conflicts)
      change += prices.per_conflict * load(prices.conflicts + first);
    if (prices.room) {
      const Lanes excess = prices.size - load(prices.room + first);
      change += prices.size * load(prices.tolls + first) +
                choose(excess > 0, prices.per_overload * load(prices.weights + first) * excess,
                       (Lanes){0});
    }
    for (guint lanes = lanes_below(change, below); lanes; lanes &= lanes - 1) {
      const guint lane = (guint)__builtin_ctz(lanes);
      positions[count] = first + lane;
      changes[count] = change[lane];
      count += first + lane != prices.position;
    }
  }
  return count;
}

const RowLoops ROW_LOOPS = {spread, add, cheapest, list};
