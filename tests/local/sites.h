/* Invented sites of the kind that planners make, too large for enumeration. */
#pragma once

#include <weber/weber.h>

/* Returns a site built around a hidden placement, so that it is feasible however tight it is: each
 * capacity is 1 + `slack` times the hidden load, and each rule holds for the hidden positions.
 * Links join objects of one department more often than others, and distances are fractional. */
WeberSite *planned_site(guint n_objects, guint n_positions, double slack, guint n_rules,
                        guint64 seed);

/* Compiles a site of the benchmark distribution's random family. */
WeberInstance *generated_instance(const char *settings, guint64 seed);
