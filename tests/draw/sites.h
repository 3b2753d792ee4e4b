/* Seeded sites to draw. */
#pragma once

#include <weber/weber.h>

typedef enum {
  SITES_POINTS, /* scattered positions and straight lines */
  SITES_HALLS,  /* rows of halls, with roads between neighbours */
  SITES_MATRIX, /* distances alone */
  SITES_N_STYLES,
} SitesStyle;

/* Returns a site whose objects are named, linked and placed at random. */
WeberSite *sites_make(SitesStyle style, guint n_objects, guint n_positions, guint n_links);
