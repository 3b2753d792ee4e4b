/* Out to tables and in again, for the tests and the fuzzers. */
#pragma once

#include <weber/site.h>

/* Exports the site to `path`, which ends in .xlsx, .csv, .tsv or a slash, and returns whether it
 * imports again as the same site. Prints what went wrong. */
gboolean survives_round_trip(const WeberSite *site, const char *path);

/* Returns a site in which every item and text that can be is named `name` or `other`. */
WeberSite *site_named(const char *name, const char *other);
