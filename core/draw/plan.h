/* Floor plans: PNG, JPEG and SVG images beneath a map. */
#pragma once

#include "draw/palette.h"

#include <cairo.h>

/* A decoded image. It belongs to one thread at a time. */
typedef struct WeberPlan WeberPlan;

/* Decodes `image`, which can take a second. An SVG can refer to no other file. Returns NULL with
 * `error` set if it is none of the three formats, broken or too large. */
WeberPlan *weber_plan_new(GBytes *image, GError **error);
void weber_plan_free(WeberPlan *plan);

/* Returns its width divided by its height. */
double weber_plan_get_aspect(const WeberPlan *plan);

/* Draws the part within `area` of the plan stretched over `rect`, muted so that the map stands out.
 * On a dark palette light and dark change places. */
void weber_plan_paint(WeberPlan *plan, cairo_t *cr, WeberRect rect, WeberRect area,
                      const WeberPalette *palette);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberPlan, weber_plan_free)
