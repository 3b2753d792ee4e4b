/* Spanning subgraphs that are solved exactly, for the approximate solvers. */
#pragma once

#include <weber/weber.h>

/* What all the subgraphs of a run have in common. */
typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  guint k;
  double *weights, *floors; /* of each edge */
} Relaxation;

typedef struct {
  guint *edges;
  guint n_edges;
  WeberElimination *plan; /* NULL if no memory could hold it */
} Subgraph;

Relaxation *relaxation_new(WeberContext *context, const WeberInstance *instance, guint k);
void relaxation_free(Relaxation *relaxation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Relaxation, relaxation_free)

/* Grows a spanning k-tree. `random` and `allowed` may be NULL. */
Subgraph *subgraph_grow(const Relaxation *relaxation, WeberRandom *random, const guint8 *allowed);

/* Returns the whole graph if it is no wider than k, or else NULL. */
Subgraph *subgraph_take_whole(const Relaxation *relaxation);
void subgraph_free(Subgraph *subgraph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Subgraph, subgraph_free)

/* Returns the bytes that solving it takes, or declines the run and returns infinity. */
double subgraph_estimate(const Subgraph *subgraph, const Relaxation *relaxation);

/* Solves a subgraph over all positions, and returns a bound for the whole graph: infinity if there
 * is no placement, and NaN if the run stopped. */
double subgraph_solve(const Subgraph *subgraph, const Relaxation *relaxation,
                      gboolean show_progress, guint *placement);
