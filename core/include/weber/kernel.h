/* Min-plus arithmetic on the widest vectors that the processor has, and exact elimination. */
#pragma once

#include <weber/plugin.h>

G_BEGIN_DECLS

/**
 * WeberKernelPath:
 * @WEBER_KERNEL_PORTABLE: C for any processor
 * @WEBER_KERNEL_AVX2: vectors of 256 bits
 * @WEBER_KERNEL_AVX512: vectors of 512 bits
 *
 * The builds of the inner loops. All give the same digits.
 */
typedef enum {
  WEBER_KERNEL_PORTABLE,
  WEBER_KERNEL_AVX2,
  WEBER_KERNEL_AVX512,
} WeberKernelPath;

/**
 * weber_kernel_get_path:
 *
 * The environment variable `WEBER_KERNEL`, set to `avx512`, `avx2` or `portable`, rules out the
 * paths above that one. It is read at each call, so ask once for each piece of work.
 *
 * Returns: the widest path that the processor has and the environment allows
 */
WEBER_API WeberKernelPath weber_kernel_get_path(void);

/**
 * weber_kernel_get_name:
 *
 * Returns: the path in use, as `WEBER_KERNEL` spells it
 */
WEBER_API const char *weber_kernel_get_name(void);

/**
 * weber_kernel_multiply: (skip)
 * @context: (nullable): the run that lends its threads and memory, and can stop the work
 * @product: (out): @rows × @columns, apart from the other two
 * @left: @rows × @depth
 * @right: @depth × @columns
 *
 * Sets `product[i][j]` to the least `left[i][k] + right[k][j]`. Matrices are stored by rows, and
 * may hold plus infinity. No size is 0. Takes O(rows·depth·columns).
 *
 * Returns: %FALSE if the run stopped or refused the memory
 */
WEBER_API gboolean weber_kernel_multiply(WeberContext *context, double *product, const double *left,
                                         const double *right, guint rows, guint depth,
                                         guint columns);

/**
 * WeberElimination: (skip)
 *
 * A plan to find an optimal placement by dynamic programming, capacities aside. One object after
 * another is replaced by a table of its least cost for each placement of its remaining neighbours.
 * With w such neighbours that takes m^(w+1) steps, where m counts only the positions that each
 * object is allowed. An object with one allowed position adds nothing to the width.
 */
typedef struct WeberElimination WeberElimination;

/**
 * weber_elimination_new: (skip)
 * @instance: must outlive the plan
 * @edges: (nullable): the distinct edges that count; %NULL for all
 * @allowed: (nullable): n×m flags; a 0 rules a placement out, as an infinite cost does
 * @order: (nullable): all the objects, the first to be eliminated first; %NULL to find an order
 * @most_steps: the most work that is of interest, or infinity; a low figure makes a refusal quick
 *
 * Plans the work, and allocates no table. Takes O(n·m + edges + n·width), and the search for an
 * order. The arrays are not kept.
 *
 * Returns: (transfer full) (nullable): the plan, or %NULL if it would take more than @most_steps,
 *   or a table larger than any memory
 */
WEBER_API WeberElimination *weber_elimination_new(const WeberInstance *instance, const guint *edges,
                                                  guint n_edges, const guint8 *allowed,
                                                  const guint *order, double most_steps);

/**
 * weber_elimination_free: (skip)
 * @elimination: (nullable): the plan
 */
WEBER_API void weber_elimination_free(WeberElimination *elimination);

/**
 * weber_elimination_get_width: (skip)
 *
 * Returns: the most objects that one table ranges over
 */
WEBER_API guint weber_elimination_get_width(const WeberElimination *elimination);

/**
 * weber_elimination_get_steps: (skip)
 *
 * Returns: the number of steps, each an addition and a comparison. A core does about 10^10 a second
 *   where objects have dozens of positions, and 10^8 where they have two or three.
 */
WEBER_API double weber_elimination_get_steps(const WeberElimination *elimination);

/**
 * weber_elimination_estimate: (skip)
 * @context: (nullable): the run that would solve it
 *
 * Returns: the bytes that weber_elimination_solve() would take now. If that is more than the run
 *   has left, it is the least with which it can work.
 */
WEBER_API double weber_elimination_estimate(const WeberElimination *elimination,
                                            const WeberContext *context);

/**
 * weber_elimination_solve: (skip)
 * @context: (nullable): the run that lends its threads and memory, and can stop the work
 * @show_progress: whether this is all that the run does, so that its progress is the run's
 * @placement: (out): an optimal placement, unless there is none
 *
 * Where the tables do not all fit the memory that is left, it keeps some as checkpoints and
 * computes the others again on the way back. Where even that does not fit, it declines the run, so
 * ask weber_elimination_estimate() first. The result is the same on any number of threads. It
 * offers nothing to the run.
 *
 * Returns: the least sum of the placement costs and the edges that count; infinity if every
 *   placement is forbidden; NaN if the run stopped or refused the memory
 */
WEBER_API double weber_elimination_solve(const WeberElimination *elimination, WeberContext *context,
                                         gboolean show_progress, guint *placement);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberElimination, weber_elimination_free)

G_END_DECLS
