/* The maps and charts of the findings. */
#pragma once

#include "draw/draw.h"
#include "report/findings.h"

typedef enum {
  WEBER_PICTURE_MAP,
  WEBER_PICTURE_BASELINE, /* the map with the objects where they stand today */
  WEBER_PICTURE_GRAPH,
  WEBER_PICTURE_FLOWS,   /* the distance–intensity chart */
  WEBER_PICTURE_SOLVERS, /* cost against time */
  WEBER_N_PICTURES,
} WeberPicture;

typedef struct {
  const WeberFindings *findings;
  WeberPicture picture;
} WeberSubject;

/* The id is for flags and file names. */
const char *weber_picture_id(WeberPicture picture);
const char *weber_picture_label(WeberPicture picture);

/* Returns a sentence on why there is nothing to draw, or NULL. */
const char *weber_subject_lack(const WeberSubject *subject);

/* Returns the height that suits a width. */
double weber_subject_height(const WeberSubject *subject, double width);

/* A WeberDrawFunc for a WeberSubject. */
void weber_subject_draw(cairo_t *cr, WeberRect area, const WeberPalette *palette,
                        gconstpointer subject);
