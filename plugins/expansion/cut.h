/* Minimum cuts in a graph whose shape stays while its capacities change. */
#pragma once

#include <weber/plugin.h>

typedef struct {
  double
      excess;   /* what the source can still send to it, or if negative what it can send the sink */
  guint parent; /* the arc toward the root of its tree, or one of the marks in cut.c */
  guint next_active;
  guint stamp; /* when `depth` was last known to be right */
  guint depth;
  gboolean in_sink_tree;
} Node;

/* The nodes are the objects. Edge e is arc 2e from its first end, and arc 2e + 1 back. */
typedef struct {
  WeberContext *context;
  guint n_nodes;
  Node *nodes;
  guint *first_out; /* n + 1 places in `out` */
  guint *out;       /* the arcs that leave each node */
  guint *heads;     /* by arc */
  double *residuals;
  guint *orphans;
  guint n_orphans;
  guint first_active;
  guint last_active;
  guint clock;
  gsize work;
} Cut;

double cut_estimate(const WeberInstance *instance);

/* Returns FALSE if the run refuses the memory or stops. */
gboolean cut_init(Cut *cut, WeberContext *context, const WeberInstance *instance);

/* Counts steps, and now and then asks the run whether to stop. */
gboolean cut_must_stop(Cut *cut, gsize work);

/* Sends the greatest flow, given each node's excess and each arc's residual. No negative excess may
 * be infinite. Returns FALSE if the run stops. */
gboolean cut_solve(Cut *cut);

/* Returns whether the node is on the sink's side of the minimum cut that has fewest there. */
gboolean cut_is_with_sink(const Cut *cut, guint node);
