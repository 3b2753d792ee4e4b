/* Where the objects lie in a picture of the graph. */
#pragma once

#include "draw/rect.h"

#include <weber/site.h>

/* Returns a point for each object, with linked ones about one unit apart, and separate parts of the
 * graph side by side. The same links give the same points. */
WeberPoint *weber_arrange_graph(const WeberSite *site);

/* Stretches the points some way towards the shape of `area`, which leaves more room for names. */
void weber_arrangement_stretch(WeberPoint *points, guint n_points, WeberRect area);
