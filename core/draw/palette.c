#include "draw/palette.h"

#define RGB(hex)                                                                                   \
  { ((hex) >> 16) / 255.0, (((hex) >> 8) & 255) / 255.0, ((hex)&255) / 255.0, 1 }

/* Red is kept out of the series, since it means that something is broken. */
static const WeberPalette light = {
    .background = RGB(0xf6f5f4),
    .surface = RGB(0xffffff),
    .text = RGB(0x241f31),
    .dim_text = RGB(0x5e5c64),
    .outline = RGB(0xb4b2b8),
    .grid = RGB(0xdeddda),
    .road = RGB(0xd5d3d0),
    .flow = RGB(0x5b7ba6),
    .client = RGB(0x9a5b2e),
    .accent = RGB(0x1c71d8),
    .good = RGB(0x1b8553),
    .warning = RGB(0xc27400),
    .bad = RGB(0xc01c28),
    .series = {RGB(0x3584e4), RGB(0xe66100), RGB(0x26a269), RGB(0x9141ac), RGB(0xc89000),
               RGB(0x1799ab), RGB(0xd5569b), RGB(0x74961c), RGB(0x986a44), RGB(0x5c62d6)},
};

static const WeberPalette night = {
    .dark = TRUE,
    .background = RGB(0x1e1e1e),
    .surface = RGB(0x323234),
    .text = RGB(0xf6f5f4),
    .dim_text = RGB(0xb8b7b4),
    .outline = RGB(0x66656a),
    .grid = RGB(0x39393b),
    .road = RGB(0x444446),
    .flow = RGB(0x7f9fc9),
    .client = RGB(0xdba577),
    .accent = RGB(0x78aeed),
    .good = RGB(0x57e389),
    .warning = RGB(0xf8c545),
    .bad = RGB(0xff7b63),
    .series = {RGB(0x62a0ea), RGB(0xffa348), RGB(0x4cd38a), RGB(0xc981d6), RGB(0xf2d43f),
               RGB(0x45c7d8), RGB(0xf38cc0), RGB(0xa8cc4c), RGB(0xcdab8f), RGB(0x979cf5)},
};

const WeberPalette *weber_palette(gboolean dark) { return dark ? &night : &light; }

WeberColour weber_palette_series(const WeberPalette *palette, guint index) {
  return palette->series[index % WEBER_PALETTE_SERIES];
}

WeberColour weber_colour_mix(WeberColour from, WeberColour to, double share) {
  return (WeberColour){
      from.red + (to.red - from.red) * share,
      from.green + (to.green - from.green) * share,
      from.blue + (to.blue - from.blue) * share,
      from.alpha + (to.alpha - from.alpha) * share,
  };
}

WeberColour weber_colour_fade(WeberColour colour, double alpha) {
  colour.alpha *= alpha;
  return colour;
}
