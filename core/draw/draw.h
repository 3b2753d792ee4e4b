/* Whole pictures of a site, for reports and exports. Safe on any thread.
 *
 * Lengths are in cairo's user units, in which labels are 12 high: scale the context for smaller
 * print. A placement has an entry for each object of the site, which may be WEBER_NONE. */
#pragma once

#include "draw/chart.h"

#include <weber/site.h>

/* Draws the map, fitted to `area`, with its background. A NULL `placement` means the objects' own
 * placed positions. If `other` is not NULL, objects that it places elsewhere are marked. */
void weber_draw_map(cairo_t *cr, WeberRect area, const WeberSite *site, const guint *placement,
                    const guint *other, const WeberPalette *palette);

/* Returns the width of the map's content divided by its height, for choosing an area. */
double weber_draw_map_aspect(const WeberSite *site);

/* Lays out and draws the objects and links, coloured by position, with the background. */
void weber_draw_graph(cairo_t *cr, WeberRect area, const WeberSite *site, const guint *placement,
                      const WeberPalette *palette);

typedef enum { WEBER_IMAGE_PNG, WEBER_IMAGE_SVG } WeberImageFormat;

typedef void (*WeberDrawFunc)(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                              gconstpointer data);

/* Returns the content of an image file that shows what `draw` draws over the palette's background,
 * or NULL with `error` set. A PNG has two pixels to the unit. */
GBytes *weber_draw_image(WeberImageFormat format, int width, int height,
                         const WeberPalette *palette, WeberDrawFunc draw, gconstpointer data,
                         GError **error);

/* The same for a chart. */
GBytes *weber_draw_chart_image(WeberImageFormat format, int width, int height,
                               const WeberPalette *palette, const WeberChart *chart,
                               GError **error);
