/* The steps by which networks are put together. All that return a boolean or a pointer return FALSE
 * or NULL when the workspace has stopped. */
#pragma once

#include "passes.h"

Network *network_allocate(Workspace *space, guint n_nodes);

/* Leaves the costs infinite. `positions` is not copied. */
gboolean node_init(Node *node, Workspace *space, guint object, const guint *positions, guint size,
                   guint most_arcs);

/* Gives `arc` tables from its terms if that pays. */
gboolean arc_tabulate(Workspace *space, const Node *node, Arc *arc);

/* Adds `arc`, which leads to a later node, and its reverse. Call it for the nodes in their order.
 * Returns their message, which is zero. */
double *node_join(Node *node, Workspace *space, Arc arc);

/* For a node that has all its arcs, under rounding downwards. */
void node_set_shares(Node *node);

/* Returns the m×m matrix of the most that a weight of 1 can lose by leaving position v for position
 * u, at [u][v]; `transposed` for weights towards the object. The distances, if they are a metric.
 */
const double *dominance_measure(Workspace *space, gboolean transposed);

/* Lists the allowed positions of `object` in `positions`, and returns how many. With `losses` from
 * dominance_measure(), it leaves out those whose cost no saving on distances can make up for. */
guint dominance_list_positions(Workspace *space, const double *const *losses, guint object,
                               guint *positions);
