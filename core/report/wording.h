/* Costs in plain words, for the planner and for reports. The caller frees each text, which is NULL
 * when there is nothing to say. */
#pragma once

#include <weber/result.h>

/* Whether two costs differ by rounding at most. */
gboolean weber_same_cost(double a, double b);

/* A positive share in percent: two digits from 1% on and one below that, rounded by `rounding`. */
char *weber_describe_share(double share, double (*rounding)(double));

/* A share of a cost that is not positive means nothing, so then the difference itself is given. */
char *weber_describe_difference(double cost, double reference, double (*rounding)(double));

/* "24 023 € a week" */
char *weber_describe_cost(const WeberSite *site, double cost);

/* "18% below Today", where `baseline` is the cost of the site's baseline scenario. */
char *weber_describe_saving(const WeberSite *site, double cost, double baseline);

/* What `result` proves of a feasible placement with `cost`, which need not be its own: "proven
 * optimal" or "at most 0.4% above the best possible". Never claims more than is proven. */
char *weber_describe_quality(const WeberResult *result, double cost);

/* Gives a reason from the library a capital and a full stop. */
char *weber_as_sentence(const char *reason);
