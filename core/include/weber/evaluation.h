/* A placement's cost and faults, in the terms of its site. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * WeberEvaluation:
 *
 * What a placement costs, part by part, and what it breaks. Immutable.
 */
typedef struct WeberEvaluation WeberEvaluation;

/**
 * WeberPart:
 * @WEBER_PART_TOTAL: the sum of the others
 * @WEBER_PART_PLACEMENT: the objects' placement costs
 * @WEBER_PART_LINKS: the links
 * @WEBER_PART_CLIENTS: the demands of clients
 * @WEBER_PART_MOVING: the price of moving away from the baseline
 * @WEBER_PART_FIXED: the site's fixed cost
 */
typedef enum {
  WEBER_PART_TOTAL,
  WEBER_PART_PLACEMENT,
  WEBER_PART_LINKS,
  WEBER_PART_CLIENTS,
  WEBER_PART_MOVING,
  WEBER_PART_FIXED,
} WeberPart;

WEBER_API GType weber_evaluation_get_type(void);

/**
 * weber_evaluation_new:
 * @placement: (array length=n_objects): each object's position, or %WEBER_NONE
 *
 * An object without a position, and whatever is forbidden, adds a fault and no cost. Takes time in
 * proportion to the items of @site, plus the shortest paths where roads are in use.
 *
 * Returns: (transfer full): the evaluation, or %NULL with @error set if @site has no geometry
 */
WEBER_API WeberEvaluation *weber_evaluation_new(const WeberSite *site, const guint *placement,
                                                gsize n_objects, GError **error);
WEBER_API WeberEvaluation *weber_evaluation_ref(WeberEvaluation *evaluation);
WEBER_API void weber_evaluation_unref(WeberEvaluation *evaluation);

WEBER_API double weber_evaluation_get_cost(const WeberEvaluation *evaluation, WeberPart part);

/**
 * weber_evaluation_get_load:
 *
 * Returns: the total size of the objects on @position
 */
WEBER_API double weber_evaluation_get_load(const WeberEvaluation *evaluation, guint position);

/**
 * weber_evaluation_count_faults:
 *
 * Returns: how many things the placement breaks; 0 if it is feasible
 */
WEBER_API guint weber_evaluation_count_faults(const WeberEvaluation *evaluation);

/**
 * weber_evaluation_get_fault:
 * @kind: (out) (optional): an object (not placed, forbidden there, off its pin), a position (too
 *   full), a rule, a link or a demand
 * @index: (out) (optional): which one
 *
 * Returns: a sentence for people that says what is wrong
 */
WEBER_API const char *weber_evaluation_get_fault(const WeberEvaluation *evaluation, guint fault,
                                                 WeberKind *kind, guint *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberEvaluation, weber_evaluation_unref)

G_END_DECLS
