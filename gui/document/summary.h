/* Costs and results in plain words. Each function returns text that the caller frees, or NULL when
 * there is nothing to say. */
#pragma once

#include "document/document.h"

/* "24 023 € a week" */
char *weber_describe_cost(const WeberSite *site, double cost);

/* "18% below Today", where `baseline` is the cost of the site's baseline scenario. */
char *weber_describe_saving(const WeberSite *site, double cost, double baseline);

/* What `result` proves of a feasible placement with `cost`, which need not be its own: "proven
 * optimal" or "at most 0.4% above the best possible". Never claims more than is proven. */
char *weber_describe_quality(const WeberResult *result, double cost);

/* "placement 52%  links 48%" */
char *weber_describe_parts(const WeberEvaluation *evaluation);
const char *weber_part_label(WeberPart part);

/* What a run did for the placement evaluated in `before`, which may be NULL. */
char *weber_describe_solution(const WeberEvaluation *before, const WeberResult *result);

/* The name of an item, or for one without a name those of its ends: "Cutting → Welding". */
char *weber_describe_item(const WeberSite *site, WeberItem item);

/* Gives a reason from the library a capital and a full stop. */
char *weber_as_sentence(const char *reason);
