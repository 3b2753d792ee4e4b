/* A placement that the user names on the command line. */
#pragma once

#include <weber/site.h>

/* Returns each object's position or WEBER_NONE. `source` is a scenario of `site`, a file, or the
 * positions themselves between commas. A file holds a result as JSON, a site with its objects
 * placed, a row of object and position for each object, or the positions in the objects' order,
 * perhaps after QAPLIB's size and cost. `stated_cost` gets that cost, or NaN; it may be NULL. */
guint *cli_read_placement(const WeberSite *site, const char *source, double *stated_cost,
                          GError **error);

/* The same for --start, which must place every object. */
guint *cli_read_start(const WeberSite *site, const char *source, GError **error);
