/* The cost of moving objects, for local search.
 *
 * To turn any placement into a good feasible one:
 *
 *   if (weber_moves_reset(moves, placement) && weber_moves_repair(moves, seed, 0)) {
 *     weber_moves_descend(moves);
 *     weber_moves_offer(moves);
 *   }
 */
#pragma once

#include <weber/plugin.h>

G_BEGIN_DECLS

/**
 * WeberMoves: (skip)
 *
 * A placement, and what each object would cost on each position if the others stayed. For one
 * thread at a time, even in the calls that take it as const. Make it once and reset it often.
 *
 * No object ever stands on a position that is forbidden to it, but the placement can be infeasible
 * in two ways, which are kept apart from the finite cost: *conflicts* are the edges that are on a
 * forbidden pair of positions, and the *overload* is the sum of the loads above the capacities.
 * Rounding errors do not build up, however long the search and however wide the range of costs.
 */
typedef struct WeberMoves WeberMoves;

/**
 * weber_moves_estimate: (skip)
 *
 * Returns: the most bytes that weber_moves_new() takes for @instance
 */
WEBER_API double weber_moves_estimate(const WeberInstance *instance);

/**
 * weber_moves_new: (skip)
 * @instance: must outlive the table; need not be the instance of @context
 * @context: (nullable): the run that pays for the memory and can stop the long calls
 *
 * Takes O(n·m + edges), plus m² for the distances and each distinct table if some cost is
 * fractional. Call weber_moves_reset() next.
 *
 * Returns: (transfer full) (nullable): the table, or %NULL if the run refuses the memory or stops
 */
WEBER_API WeberMoves *weber_moves_new(const WeberInstance *instance, WeberContext *context);

/**
 * weber_moves_free: (skip)
 * @moves: (nullable): freed before its run ends
 */
WEBER_API void weber_moves_free(WeberMoves *moves);

/**
 * weber_moves_reset: (skip)
 * @placement: (nullable): a position or %WEBER_NONE for each object, which is copied; %NULL for all
 *   %WEBER_NONE. It may be the table's own array.
 *
 * Takes a new placement. Objects that have no position in it, or a forbidden one, go one after
 * another where they cost least, feasibly if they can. Takes O((n + edges)·m), or only O(n) and
 * the moves when few objects change. In that case ties and last digits can depend on the earlier
 * placements, so tasks that must give the same result on any thread should not take turns at a
 * table.
 *
 * Returns: %FALSE if the run stopped or some object has no allowed position. The table is then
 *   not feasible, and must be reset again before any other use.
 */
WEBER_API gboolean weber_moves_reset(WeberMoves *moves, const guint *placement);

/**
 * weber_moves_get_placement: (skip)
 *
 * Returns: the position of each object; the array stays in place and follows the moves
 */
WEBER_API const guint *weber_moves_get_placement(const WeberMoves *moves);

/**
 * weber_moves_get_loads: (skip)
 *
 * Returns: the total size on each position; the array stays in place and follows the moves
 */
WEBER_API const double *weber_moves_get_loads(const WeberMoves *moves);

/**
 * weber_moves_get_row: (skip)
 * @conflicts: (out) (optional) (nullable): how many conflicts @object would have on each position,
 *   or %NULL if the instance forbids no pair; doubles, so that one vector loop can read both rows
 *
 * Both arrays stay in place and follow the moves. They are aligned to 64 bytes and padded to a
 * multiple of 8 entries, the costs with infinity.
 *
 * Returns: for each position, the placement cost of @object and the finite costs of its edges;
 *   infinity where the placement is forbidden
 */
WEBER_API const double *weber_moves_get_row(const WeberMoves *moves, guint object,
                                            const double **conflicts);

/**
 * weber_moves_get_cost: (skip)
 * @conflicts: (out) (optional): how many there are
 * @overload: (out) (optional): how much there is
 *
 * Takes O(1), or O(m) to add up an overload.
 *
 * Returns: the sum of the finite costs, which is the placement's cost if it is feasible
 */
WEBER_API double weber_moves_get_cost(const WeberMoves *moves, guint *conflicts, double *overload);

/**
 * weber_moves_is_feasible: (skip)
 *
 * Returns: whether there is neither a conflict nor an overload
 */
WEBER_API gboolean weber_moves_is_feasible(const WeberMoves *moves);

/**
 * weber_moves_rate_move: (skip)
 * @conflicts: (out) (optional): the change in conflicts
 * @overload: (out) (optional): the change in overload
 *
 * Takes O(1).
 *
 * Returns: the change in cost if @object went to @position; infinity if that is forbidden to it
 */
WEBER_API double weber_moves_rate_move(const WeberMoves *moves, guint object, guint position,
                                       int *conflicts, double *overload);

/**
 * weber_moves_rate_swap: (skip)
 * @conflicts: (out) (optional): the change in conflicts
 * @overload: (out) (optional): the change in overload
 *
 * Takes O(1), or O(log edges) among many hundreds of objects.
 *
 * Returns: the change in cost if the two objects changed places; infinity if one of them may not
 */
WEBER_API double weber_moves_rate_swap(const WeberMoves *moves, guint object, guint other,
                                       int *conflicts, double *overload);

/**
 * weber_moves_move: (skip)
 * @position: not forbidden to @object
 *
 * Takes O(m) for each edge of @object.
 */
WEBER_API void weber_moves_move(WeberMoves *moves, guint object, guint position);

/**
 * weber_moves_swap: (skip)
 *
 * Lets two objects change places, where neither place is forbidden to its new object. On a dense
 * graph this costs as much as one move.
 */
WEBER_API void weber_moves_swap(WeberMoves *moves, guint object, guint other);

/**
 * weber_moves_find_move: (skip)
 * @position: (out): the cheapest other position that has room for @object and adds no conflict,
 *   or %WEBER_NONE
 *
 * The step of a Kernighan–Lin chain: the best move, even if it is for the worse. Takes O(m).
 *
 * Returns: the change in cost, or infinity if there is no such position
 */
WEBER_API double weber_moves_find_move(const WeberMoves *moves, guint object, guint *position);

/**
 * weber_moves_set_prices: (skip)
 * @toll: what each unit of size pays on @position; finite, and 0 at first
 * @weight: the factor of the overload price there; finite, above 0, and 1 at first
 *
 * Lets weber_moves_list_moves() tell crowded positions from others. No other call heeds these
 * prices, and a reset keeps them. Takes O(1).
 */
WEBER_API void weber_moves_set_prices(WeberMoves *moves, guint position, double toll,
                                      double weight);

/**
 * weber_moves_list_moves: (skip)
 * @below: the change that a move must stay under; infinity for all allowed moves
 * @conflict_price: what a conflict costs; finite and not negative
 * @overload_price: what a unit of overload costs; not negative. Infinity rules out the moves that
 *   add any, and counts none that is removed.
 * @positions: the caller's room for m positions
 * @changes: the caller's room for their changes in cost, prices included
 *
 * Finds the other positions worth a look for @object, in rising order of index, for searches that
 * cross infeasible ground. Takes O(m), and least when it finds few.
 *
 * Returns: how many there are
 */
WEBER_API guint weber_moves_list_moves(const WeberMoves *moves, guint object, double below,
                                       double conflict_price, double overload_price,
                                       guint *positions, double *changes);

/**
 * weber_moves_descend: (skip)
 *
 * Steepest descent: makes the best move until none lowers the cost or the run stops. Under
 * capacities it also swaps objects, trying only the likely pairs among many hundreds. It never
 * raises the number of conflicts or the overload. The first descent takes O(n·m) and its steps; a
 * later one looks only at what has changed since. Which local optimum it ends in may differ between
 * releases, as may the result of a repair.
 *
 * Returns: whether the cost fell
 */
WEBER_API gboolean weber_moves_descend(WeberMoves *moves);

/**
 * weber_moves_repair: (skip)
 * @seed: for its random choices
 * @patience: how many steps without progress to take before giving up, or 0 for a number that
 *   suits the instance. A step costs a few moves.
 *
 * Removes conflicts and overload by moves and swaps, at as little cost as it can. Returns at once
 * if there are none. Giving up proves nothing.
 *
 * Returns: whether the placement is now feasible
 */
WEBER_API gboolean weber_moves_repair(WeberMoves *moves, guint64 seed, guint patience);

/**
 * weber_moves_offer: (skip)
 *
 * Offers the placement to the run if it is feasible and may be the best so far. The table must
 * have a context, and be of that run's own instance. Takes O(1) unless it makes the offer.
 *
 * Returns: whether it is the best so far
 */
WEBER_API gboolean weber_moves_offer(WeberMoves *moves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberMoves, weber_moves_free)

G_END_DECLS
