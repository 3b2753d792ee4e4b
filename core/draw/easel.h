/* What maps and graphs share while they are drawn: marks on items, chips, captions and notes. */
#pragma once

#include "draw/layout.h"
#include "draw/lettering.h"
#include "draw/room.h"
#include "draw/shapes.h"

#define WEBER_CHIP_HEIGHT 18.0
#define WEBER_CHIP_WIDEST 160.0

/* The strip along the lower edge that holds the scale bar and the notes. */
#define WEBER_FOOT_HEIGHT 26.0

typedef enum {
  WEBER_MARK_SELECTED = 1 << 0,
  WEBER_MARK_FAULT = 1 << 1,
  WEBER_MARK_CHANGED = 1 << 2,
  WEBER_MARK_PINNED = 1 << 3,
  WEBER_MARK_LIFTED = 1 << 4,
} WeberMark;

typedef struct {
  cairo_t *cr;
  const WeberPalette *palette;
  WeberLettering *lettering;
  const WeberSite *site;
  WeberLayout *layout;
  WeberRect area;
  WeberRect limits; /* which labels must stay within */
  WeberRoom *room;
  GArray *captions;
  guint8 *marks[WEBER_KIND_ROAD + 1]; /* WeberMark, by kind and index */
  double foot_left, foot_right;       /* what is still free of the foot */
} WeberEasel;

/* Paints the background, and marks the selected and pinned items. */
void weber_easel_begin(WeberEasel *easel, cairo_t *cr, WeberLettering *lettering,
                       const WeberSite *site, const WeberView *view, WeberRect bounds);

/* Paints the captions on top of all else, and returns the layout. */
WeberLayout *weber_easel_finish(WeberEasel *easel);

const WeberLabel *weber_easel_name(WeberEasel *easel, WeberItem item, WeberFace face,
                                   double max_width);
const WeberLabel *weber_easel_count(WeberEasel *easel, const char *prefix, guint count);

/* Has a label drawn with its upper left corner at `x` and `y`. */
void weber_easel_caption(WeberEasel *easel, const WeberLabel *label, double x, double y,
                         WeberColour colour);
void weber_easel_caption_centred(WeberEasel *easel, const WeberLabel *label, WeberPoint centre,
                                 WeberColour colour);

/* Has a label drawn beside `mark` if there is room, and returns whether there was. */
gboolean weber_easel_caption_beside(WeberEasel *easel, const WeberLabel *label, WeberRect mark,
                                    WeberColour colour);

/* Adds a note to the foot, from the right, with `lead` left free before its text. Returns the
 * middle of that space, which is NaN if the note does not fit. */
WeberPoint weber_easel_note(WeberEasel *easel, const char *text, double lead);

/* Returns how much wider than its label a chip is. */
double weber_chip_padding(WeberMark marks);

/* Paints a chip's plate and signs in the shades of `colour`. Returns where its text starts, and
 * the colour for it. */
double weber_chip_paint(cairo_t *cr, const WeberPalette *palette, WeberRect rect, WeberMark marks,
                        WeberColour colour, WeberColour *ink);

/* Returns the colour of an outline that shows `marks`, or else `plain`. */
WeberColour weber_mark_colour(const WeberPalette *palette, WeberMark marks, WeberColour plain);
