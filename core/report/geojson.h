/* The findings for a geographic information system. */
#pragma once

#include "report/findings.h"

/* Returns a sentence if the site's coordinates cannot be longitudes and latitudes, or NULL. */
const char *weber_geojson_lack(const WeberSite *site);

/* Returns a feature collection of a geographic site: a point for each position and client, and a
 * line for each link and demand whose ends lie apart. */
GBytes *weber_findings_to_geojson(const WeberFindings *findings);
