/* What follows the pointer over a finished map or graph. It is cheap to draw, so the picture
 * beneath can stay as it is. */
#pragma once

#include "draw/lettering.h"

#define WEBER_MOST_THREADS 40

/* In screen units. Zeros draw nothing. */
typedef struct {
  WeberRect band;    /* a rubber band, or a position being drawn */
  WeberRect target;  /* what a click or a drop would act on */
  WeberRect handles; /* a footprint that can be resized by its corners */

  WeberPoint pointer;
  gboolean crosshair;
  const char *carried; /* the name on a chip at the pointer */
  const char *remark;  /* a few words below the pointer */
  int tone;            /* of the remark: negative is good, positive is bad */

  /* Lines from these points to the pointer: a carried object's links, or what is being drawn. */
  WeberPoint threads[WEBER_MOST_THREADS];
  guint n_threads;
  gboolean arrow;
} WeberSketch;

gboolean weber_sketch_is_empty(const WeberSketch *sketch);
void weber_sketch_draw(const WeberSketch *sketch, cairo_t *cr, WeberRect area,
                       WeberLettering *lettering, const WeberPalette *palette);
