/* Lines of plain text, shaped once and drawn many times. */
#pragma once

#include "draw/palette.h"

#include <pango/pangocairo.h>

/* A store of labels. It belongs to one thread at a time. */
typedef struct WeberLettering WeberLettering;

typedef enum {
  WEBER_FACE_BODY,
  WEBER_FACE_STRONG,
  WEBER_FACE_SMALL,
  WEBER_FACE_TITLE,
  WEBER_N_FACES,
} WeberFace;

typedef struct {
  PangoLayout *layout;
  double width, height;
  double top; /* from the label's top to the layout's, which differs with fallback fonts */
} WeberLabel;

/* A label where it is to be drawn. */
typedef struct {
  const WeberLabel *label;
  WeberRect rect;
  WeberColour colour;
  gboolean halo; /* it stands on lines or a floor plan, and needs a rim of the background */
} WeberCaption;

/* For a picture that is made on this thread and may be scaled. */
WeberLettering *weber_lettering_new(void);

/* For a screen: fitted to pixels, and with fonts of its own, so that it can pass between threads.
 * `family` may be NULL. */
WeberLettering *weber_lettering_new_for_screen(const char *family);
void weber_lettering_free(WeberLettering *lettering);

/* Forgets the labels if there are very many. Call it between pictures. */
void weber_lettering_trim(WeberLettering *lettering);

/* Returns `text` on one line, ending in an ellipsis if it is wider than `max_width`. The label
 * lives until the lettering is trimmed. */
const WeberLabel *weber_lettering_get(WeberLettering *lettering, const char *text, WeberFace face,
                                      double max_width);

/* Draws a label with its upper left corner at `x` and `y`. */
void weber_label_paint(const WeberLabel *label, cairo_t *cr, double x, double y,
                       WeberColour colour);
void weber_label_paint_centred(const WeberLabel *label, cairo_t *cr, WeberPoint centre,
                               WeberColour colour);

/* Draws an array of WeberCaption. */
void weber_captions_paint(const GArray *captions, cairo_t *cr, const WeberPalette *palette);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberLettering, weber_lettering_free)
