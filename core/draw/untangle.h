/* The last touches to the layout of a small graph. */
#pragma once

#include "draw/rect.h"

/* Moves points a little, so that fewer links cross and none runs through an object. The neighbours
 * of point i are near[starts[i]] up to near[starts[i + 1]], and links are about one unit long.
 * Leaves a large graph as it is. */
void weber_untangle(WeberPoint *points, guint n_points, const guint *starts, const guint *near);
