/* The colours of maps, graphs and charts. */
#pragma once

#include "draw/rect.h"

typedef struct {
  double red, green, blue, alpha;
} WeberColour;

#define WEBER_PALETTE_SERIES 10

typedef struct {
  gboolean dark;
  WeberColour background;
  WeberColour surface; /* cards, and plates behind labels */
  WeberColour text;
  WeberColour dim_text;
  WeberColour outline;
  WeberColour grid;
  WeberColour road;
  WeberColour flow;
  WeberColour client;
  WeberColour accent; /* the selection */
  WeberColour good;
  WeberColour warning; /* also marks what differs from another placement */
  WeberColour bad;
  WeberColour series[WEBER_PALETTE_SERIES];
} WeberPalette;

/* Returns the static light or dark palette. Paper takes the light one. */
const WeberPalette *weber_palette(gboolean dark);

/* Returns the colour of a chart's series or of a position, by its index. */
WeberColour weber_palette_series(const WeberPalette *palette, guint index);

/* Returns the colour that lies `share` of the way from `from` to `to`. */
WeberColour weber_colour_mix(WeberColour from, WeberColour to, double share);

/* Returns the colour with its opacity multiplied by `alpha`. */
WeberColour weber_colour_fade(WeberColour colour, double alpha);
