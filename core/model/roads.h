/* Shortest paths over a site's roads. */
#pragma once

#include <weber/site.h>

typedef struct Roads Roads;

/* Every position, client and junction of `site` has coordinates, and there is a road. */
Roads *roads_new(const WeberSite *site);
void roads_free(Roads *roads);

/* These take and return what weber_geometry_distance() and weber_geometry_route() do. */
double roads_distance(Roads *roads, guint from, WeberKind to_kind, guint to);
double *roads_route(Roads *roads, guint from, WeberKind to_kind, guint to, gsize *n_values);
