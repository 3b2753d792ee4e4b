/* The instance as the vector loops want it. Read-only, and shared by all workers. */
#pragma once

#include <weber/plugin.h>

/* Rows are padded to a multiple of this many positions. */
enum { ROW_STEP = 8 };

/* What stands for infinity in single precision, where finite costs stay below 2^30. */
#define ROUGH_INFINITY 0x1p60F

/* An m×m matrix with padded rows: exact, and in single precision for the ascent. */
typedef struct {
  const double *exact;
  const float *rough;
} Matrix;

/* Another object, seen from one whose position runs along the rows. With the partner on v, the row
 * of costs is weight·distances[v] + back_weight·transposed[v] + table[v]. */
typedef struct {
  guint object;
  guint mirror; /* the index of the same pair as the other end sees it */
  double weight;
  double back_weight;
  Matrix table; /* NULL for zeros */
  double least; /* no cost of the pair is below this */
  double reach; /* nor any finite cost further from zero than this */
  float heat;   /* its part in the temperature; 1 on average */
} Partner;

typedef struct {
  const WeberInstance *instance;
  gsize n, m, width;
  const double *sizes;
  /* Powers of two. Single precision counts in these, so that no site leaves its range. */
  double cost_unit, distance_unit, size_unit;
  double size_step;    /* a divisor of all sizes, or 0 */
  double ceiling;      /* above the cost of any placement */
  gboolean all_pairs;  /* objects without a link are partners too */
  gboolean own_prices; /* each object on each position has prices of its own for the capacities */
  gsize n_partners;
  gsize most_partners; /* of one object */
  gsize *starts;       /* of each object's partners, and the end */
  Partner *partners;
  Matrix distances, transposed;
  Matrix barrier; /* zeros, but infinity on the diagonal */
} Layout;

/* Fills in the counts and the choices that depend on them. Allocates nothing. */
Layout layout_plan(const WeberInstance *instance);

/* Returns the bytes that layout_build() takes. */
double layout_estimate(const Layout *layout);

/* The memory goes when the run ends. Returns FALSE if the run stopped or memory ran out. */
gboolean layout_build(Layout *layout, WeberContext *context);

static inline const Partner *layout_first_partner(const Layout *layout, gsize object) {
  return layout->partners + layout->starts[object];
}

/* The cost of a pair with the partner on `there` and the other object on `here`. */
static inline double layout_pair_cost(const Layout *layout, const Partner *partner, gsize there,
                                      gsize here) {
  const gsize cell = there * layout->width + here;
  const double cost = partner->weight * layout->distances.exact[cell] +
                      partner->back_weight * layout->transposed.exact[cell];
  return partner->table.exact ? cost + partner->table.exact[cell] : cost;
}
