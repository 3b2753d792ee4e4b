/* The findings for a geographic information system. */
#pragma once

#include "report/findings.h"

/* Whether the site's coordinates can be longitudes and latitudes. */
gboolean weber_site_is_geographic(const WeberSite *site);

/* Returns a feature collection of a geographic site: a point for each position and client, and a
 * line for each link and demand whose ends lie apart. */
GBytes *weber_findings_to_geojson(const WeberFindings *findings);
