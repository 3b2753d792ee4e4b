/* From a site to tables that import again as the same site. */
#pragma once

#include "sheets/writer.h"

#include <weber/site.h>

/* Writes a sheet for each table that the site needs, in time proportional to its cells. */
void weber_export_tables(WeberWriter *writer, const WeberSite *site);
