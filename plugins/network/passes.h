/* The inner loops, which are compiled once for each kind of processor. The caller sets the
 * direction of rounding. */
#pragma once

#include "network.h"

#include <fenv.h>

struct Passes {
  /* out[v] = the least of offset + terms[row][v] over `rows`, for all m ≥ ROW_PADDING positions. */
  void (*project)(const Terms *terms, guint n_positions, const Rows *rows, double *out);

  /* The same through an arc, from choices of its other end to the choices of `node`. */
  void (*collect)(Workspace *space, const Node *node, const Arc *arc, const Rows *rows,
                  double *out);

  /* See network_sweep(). */
  double (*sweep)(Network *network, double limit);
};

extern const Passes passes_plain;
extern const Passes passes_avx2;

const Passes *passes_choose(void);

/* Returns the former direction, for fesetround(). The arithmetic between the two calls belongs in a
 * function that is not inlined, or the compiler may move it across them. */
static inline int set_rounding(int direction) {
  int former = fegetround();
  fesetround(direction);
  return former;
}
