/* Instances of a given shape. */
#pragma once

#include "support.h"

/* Returns a site from the benchmark distribution; the settings are a printf format. */
WeberSite *shape_site(const char *family, guint64 seed, const char *settings, ...)
    G_GNUC_PRINTF(3, 4);

/* The same, compiled. */
WeberInstance *shape_instance(const char *family, guint64 seed, const char *settings, ...)
    G_GNUC_PRINTF(3, 4);

/* Returns a site whose links, of weight 1, are pairs of letters such as "ab bc". */
WeberSite *shape_spell(guint n_objects, guint n_positions, const char *links);

/* Returns an instance with each edge of `instance` kept at the given chance. */
WeberInstance *shape_thin(const WeberInstance *instance, double chance, guint64 seed);

/* Returns `instance` with each placement cost made fractional, so that it takes double precision.
 */
WeberInstance *shape_add_fractions(const WeberInstance *instance);
