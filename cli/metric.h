/* Whether a site's distances are a metric, as the approximation guarantees need. */
#pragma once

#include <weber/weber.h>

typedef enum {
  CLI_METRIC_HOLDS,
  CLI_METRIC_UNREFUTED, /* the matrix is too large to try every triangle */
  CLI_METRIC_UNREACHABLE,
  CLI_METRIC_NEGATIVE,
  CLI_METRIC_DIAGONAL,
  CLI_METRIC_ASYMMETRIC,
  CLI_METRIC_TRIANGLE,
} CliMetric;

/* Returns the first fault found. The site must have a geometry. Takes about a second at most. */
CliMetric cli_check_metric(const WeberSite *site);
const char *cli_metric_text(CliMetric metric);
