/* Random sites from the benchmark distribution. */
#pragma once

#include <weber/site.h>

G_BEGIN_DECLS

/**
 * weber_site_generate:
 * @family: the graph of the links: "tree", "k-chain", "k-tree", "cycle", or "random", which is a
 *   random spanning tree filled up with random links
 * @settings: (nullable): `name=value` pairs between spaces, such as "objects=100 positions=50 k=3"
 * @seed: the same family, settings and seed give the same site on every machine
 *
 * Positions are uniform in a 100 × 100 square, and distances are straight lines rounded up. Weights
 * are uniform in 1..10, and placement costs in 1..B, where B = balance × mean distance × 2·Σweights
 * / objects. Objects are numbered at random. The settings are:
 *
 * - `objects`: 20 by default
 * - `positions`: as many as objects by default
 * - `k`: the width of a k-chain or k-tree; 2 by default
 * - `density`: the share of all pairs that a random graph links, from 0 to 1; 0.5 by default
 * - `links`: the number of links of a random graph, in place of `density`
 * - `balance`: 1 by default, so that neither kind of cost decides alone
 * - `slack`: gives objects sizes from 1 to 10, and positions equal capacities whose sum is
 *   1 + slack times the total size, rounded up to hold any one object; by default there are none
 *
 * Takes O(objects × positions + positions² + links).
 *
 * Returns: (transfer full): the site, or %NULL with @error set if a name or a value is wrong
 */
WEBER_API WeberSite *weber_site_generate(const char *family, const char *settings, guint64 seed,
                                         GError **error);

G_END_DECLS
