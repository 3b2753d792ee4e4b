/* The search where no capacity can bind: what its parts share. */
#pragma once

#include "frontier.h"
#include "network/network.h"
#include <string.h>

/* One thread of the search. */
typedef struct {
  Workspace space;
  Frontier *frontier;
  guint *placement;  /* the positions of the objects that are decided on the way here */
  double *conflicts; /* for each object, how often branching on it has ended a branch */
  GArray *path;      /* of Decision */
  guint depth;
  guint64 iterations_left;
  guint64 dive_end;  /* the work after which branches are put off */
  gsize dive_memory; /* the same for the bytes on the stack */
  guint64 branchings;
} Search;

/* A component that is being solved apart from the rest. Where a function takes NULL for one, its
 * network completes a placement of the whole instance. */
typedef struct {
  guint n_objects;
  guint *objects;
  guint *positions; /* of the best solution */
  double cost;      /* of that, or infinity */
  double limit;     /* only solutions below this are of use */
} Part;

static inline double search_get_limit(const Search *search, const Part *part) {
  return part != NULL ? part->limit : weber_context_get_cutoff(search->space.context);
}

/* Solves the instance, on all the run's threads unless `iterations` is above 0. */
void search_run(WeberContext *context, const WeberInstance *instance, guint64 iterations);

/* Finds the best solution of `network` below the limit, or leaves the rest on the frontier. */
void search_explore(Search *search, Network *network, Part *part, double bound);

/* Does all that can be done without branching, and raises `bound`. Returns what is left of
 * `network`, or NULL if it holds nothing more below the limit or the search has stopped. */
Network *search_reduce(Search *search, Network *network, Part *part, double *bound);

/* Keeps the solution that the nodes' choices make, if its `cost` is below the limit. */
void search_keep_choices(Search *search, const Network *network, Part *part, double cost);

/* Solves `network` by dynamic programming, if that takes less than `work` steps of the workspace.
 * Returns whether nothing is left to do. */
gboolean search_eliminate(Search *search, Network *network, Part *part, double work);

/* Shrinks `network`, and solves all its components but the largest. Returns that one, or NULL as
 * search_reduce() does. */
Network *search_split(Search *search, Network *network, Part *part);

/* Returns the node to branch on, or NULL if none is free. Flags in `first` the choices to try
 * first: some of the live ones, but not all. */
Node *search_choose_branch(Search *search, Network *network, double gap, guint8 *first);
