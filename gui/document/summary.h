/* Costs and results in plain words. Each function returns text that the caller frees, or NULL when
 * there is nothing to say. */
#pragma once

#include "document/document.h"
#include "report/wording.h"

/* "placement 52%  links 48%" */
char *weber_describe_parts(const WeberEvaluation *evaluation);
const char *weber_part_label(WeberPart part);

/* What a run did for the placement evaluated in `before`, which may be NULL. */
char *weber_describe_solution(const WeberEvaluation *before, const WeberResult *result);

/* The name of an item, or for one without a name those of its ends: "Cutting → Welding". */
char *weber_describe_item(const WeberSite *site, WeberItem item);

/* "Straight lines" */
const char *weber_metric_label(WeberMetric metric);
