/* What a placement costs, part by part. */
#pragma once

#include <weber/weber.h>

/* Prints the parts that are not zero, beside those of the site's baseline if it has one. */
void cli_print_breakdown(const WeberSite *site, const WeberEvaluation *evaluation);

/* Appends the member "breakdown". */
void cli_json_breakdown(GString *json, const WeberEvaluation *evaluation);
