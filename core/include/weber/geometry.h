/* Distances and routes on a site. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * WeberGeometry:
 *
 * The distances of a site as it was when the geometry was made. Shortest paths are found when
 * first asked for and then kept, so a geometry belongs to one thread at a time.
 */
typedef struct WeberGeometry WeberGeometry;

WEBER_API GType weber_geometry_get_type(void);

/**
 * weber_geometry_new:
 *
 * Fails when the metric needs coordinates that a point lacks, or a latitude is out of range.
 *
 * Returns: (transfer full): the geometry, or %NULL with @error set
 */
WEBER_API WeberGeometry *weber_geometry_new(const WeberSite *site, GError **error);
WEBER_API WeberGeometry *weber_geometry_ref(WeberGeometry *geometry);
WEBER_API void weber_geometry_unref(WeberGeometry *geometry);

/**
 * weber_geometry_distance:
 * @from: a position
 * @to_kind: %WEBER_KIND_POSITION or %WEBER_KIND_CLIENT
 *
 * Returns: the distance, or infinity if no way leads there
 */
WEBER_API double weber_geometry_distance(WeberGeometry *geometry, guint from, WeberKind to_kind,
                                         guint to);

/**
 * weber_geometry_route:
 * @from: a position
 * @to_kind: %WEBER_KIND_POSITION or %WEBER_KIND_CLIENT
 * @n_values: (out): twice the number of points
 *
 * Returns: (array length=n_values) (transfer full) (nullable): x and y of each point on the
 *   shortest way over the roads, both ends included; %NULL if there is none or roads are not in use
 */
WEBER_API double *weber_geometry_route(WeberGeometry *geometry, guint from, WeberKind to_kind,
                                       guint to, gsize *n_values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberGeometry, weber_geometry_unref)

G_END_DECLS
