/* The parts of the search that are put off, least bound first. Workers share it. */
#pragma once

#include <weber/weber.h>

/* An object stands on a position, or does not. */
typedef struct {
  guint object;
  guint position : 31;
  guint taken : 1;
} Decision;

/* The placements that agree with some decisions. */
typedef struct {
  double bound;
  guint n_decisions;
  Decision decisions[];
} Branch;

typedef struct Frontier Frontier;

Frontier *frontier_new(WeberContext *context, guint n_workers);
void frontier_free(Frontier *frontier);

/* Returns whether it is using more than its share of the memory budget. */
gboolean frontier_is_full(Frontier *frontier);

/* Returns FALSE if memory ran out. */
gboolean frontier_push(Frontier *frontier, const Decision *decisions, guint count, double bound);

/* Ends the branch that `worker` had, offers the bound that now holds, and waits for another branch.
 * Returns NULL when none is left or the search was abandoned. */
const Branch *frontier_next(Frontier *frontier, guint worker);

/* For a worker that cannot finish its branch: ends the search for all. */
void frontier_abandon(Frontier *frontier);
