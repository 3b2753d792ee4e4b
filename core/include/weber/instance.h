/* The numbers that solvers work on. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * WeberInstance:
 *
 * A site compiled to numbers: n ≥ 1 objects, m ≥ 1 positions and the edges between objects.
 * Immutable, so any thread may read it. Objects and positions keep the site's indices.
 *
 * A placement is an array of n position indices. Its cost is the sum of the objects' placement
 * costs and the edges' costs. Pins, clients, the price of moving and the fixed cost are folded into
 * the placement costs. All links and rules between two objects make one edge. Any cost may be
 * negative; plus infinity forbids; nothing is NaN or minus infinity. Matrices are stored by rows
 * without padding. Arrays that the getters return live as long as the instance.
 */
typedef struct WeberInstance WeberInstance;

/**
 * WeberTrait:
 * @WEBER_TRAIT_WHOLE: every finite cost is a whole number, and sums of them are exact in a double
 * @WEBER_TRAIT_CAPACITIES: some position cannot hold all the objects that are allowed on it
 * @WEBER_TRAIT_FORBIDDEN_PLACEMENTS: some placement cost is infinite
 * @WEBER_TRAIT_FORBIDDEN_PAIRS: some edge has an infinite entry
 * @WEBER_TRAIT_TABLES: some edge has a table
 * @WEBER_TRAIT_NEGATIVE_EDGES: some edge has a negative weight or entry, or a distance is negative
 * @WEBER_TRAIT_ASYMMETRIC: the distances differ by direction
 *
 * What sets an instance apart from the plainest kind.
 */
typedef enum {
  WEBER_TRAIT_WHOLE = 1 << 0,
  WEBER_TRAIT_CAPACITIES = 1 << 1,
  WEBER_TRAIT_FORBIDDEN_PLACEMENTS = 1 << 2,
  WEBER_TRAIT_FORBIDDEN_PAIRS = 1 << 3,
  WEBER_TRAIT_TABLES = 1 << 4,
  WEBER_TRAIT_NEGATIVE_EDGES = 1 << 5,
  WEBER_TRAIT_ASYMMETRIC = 1 << 6,
} WeberTrait;

WEBER_API GType weber_instance_get_type(void);

/**
 * weber_instance_new:
 *
 * Compiles @site in O(n·m + m² + links), plus m² for each distinct table or rule. Fails when the
 * site has no object, no position or no geometry, is too large, or has costs whose sum overflows.
 *
 * Returns: (transfer full): the instance, or %NULL with @error set
 */
WEBER_API WeberInstance *weber_instance_new(const WeberSite *site, GError **error);

/**
 * weber_instance_derive: (skip)
 * @costs: (nullable): n×m placement costs to copy in place of those of @instance
 * @edges: (nullable): the distinct edges to keep, which are numbered in this order; %NULL for all
 * @keep_capacities: %FALSE makes every capacity infinite
 *
 * Makes a subproblem or a relaxation, for a child run or an elimination. Distances and tables are
 * shared, not copied. Takes O(n·m + edges).
 *
 * Returns: (transfer full): the new instance
 */
WEBER_API WeberInstance *weber_instance_derive(const WeberInstance *instance, const double *costs,
                                               const guint *edges, guint n_edges,
                                               gboolean keep_capacities);
WEBER_API WeberInstance *weber_instance_ref(const WeberInstance *instance);
WEBER_API void weber_instance_unref(WeberInstance *instance);

WEBER_API guint weber_instance_count_objects(const WeberInstance *instance);
WEBER_API guint weber_instance_count_positions(const WeberInstance *instance);
WEBER_API guint weber_instance_count_edges(const WeberInstance *instance);

/**
 * weber_instance_has:
 *
 * Returns: whether @instance has at least one of @traits
 */
WEBER_API gboolean weber_instance_has(const WeberInstance *instance, WeberTrait traits);

/**
 * weber_instance_get_costs: (skip)
 *
 * Returns: the n×m placement costs, a row for each object
 */
WEBER_API const double *weber_instance_get_costs(const WeberInstance *instance);

/**
 * weber_instance_get_distances: (skip)
 * @transposed: whether a row holds the distances to a position, not from it
 *
 * Every entry is finite. Where no way leads it is 0, and the edges' tables forbid the pair.
 *
 * Returns: the m×m distances
 */
WEBER_API const double *weber_instance_get_distances(const WeberInstance *instance,
                                                     gboolean transposed);

/**
 * weber_instance_get_sizes: (skip)
 *
 * Returns: the n sizes, finite and not negative
 */
WEBER_API const double *weber_instance_get_sizes(const WeberInstance *instance);

/**
 * weber_instance_get_capacities: (skip)
 *
 * They allow for rounding in sums of sizes, so a plain `load <= capacity` is the right test.
 *
 * Returns: the m capacities, infinite where there is no limit
 */
WEBER_API const double *weber_instance_get_capacities(const WeberInstance *instance);

/**
 * weber_instance_get_neighbours: (skip)
 * @neighbours: (out) (optional): the objects that share an edge with @object
 * @edges: (out) (optional): those edges, in the same order
 *
 * Returns: how many there are
 */
WEBER_API guint weber_instance_get_neighbours(const WeberInstance *instance, guint object,
                                              const guint **neighbours, const guint **edges);

/**
 * weber_instance_get_edge_ends:
 * @first: (out): the object with the lower index
 * @second: (out): the other one
 */
WEBER_API void weber_instance_get_edge_ends(const WeberInstance *instance, guint edge, guint *first,
                                            guint *second);

/**
 * weber_instance_get_edge_terms: (skip)
 * @object: the end from which to see @edge
 * @weight: (out): the factor of the distance from @object
 * @back_weight: (out): the factor of the distance to @object; 0 if distances are symmetric
 *
 * With @object on u and the other end on v, the edge costs
 * `weight * d[u*m + v] + back_weight * d[v*m + u] + table[u*m + v]`. Edges may share one table.
 *
 * Returns: (nullable): the table, or %NULL for zeros
 */
WEBER_API const double *weber_instance_get_edge_terms(const WeberInstance *instance, guint edge,
                                                      guint object, double *weight,
                                                      double *back_weight);

/**
 * weber_instance_edge_cost:
 *
 * Returns: the cost of @edge with its end @object on @position and its other end on @other
 */
WEBER_API double weber_instance_edge_cost(const WeberInstance *instance, guint edge, guint object,
                                          guint position, guint other);

/**
 * weber_instance_cost:
 * @placement: (array length=n_objects): the position of each object
 *
 * Takes O(objects + positions + edges). Safe on any thread.
 *
 * Returns: the total cost, or infinity if @placement is out of range or breaks a capacity or rule
 */
WEBER_API double weber_instance_cost(const WeberInstance *instance, const guint *placement,
                                     gsize n_objects);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberInstance, weber_instance_unref)

G_END_DECLS
