/* Floor plans: PNG, JPEG and SVG images beneath a map. */
#pragma once

#include "draw/palette.h"

#include <cairo.h>

/* A decoded image. It belongs to one thread at a time. */
typedef struct WeberFloorPlan WeberFloorPlan;

/* Decodes `image`, which can take a second. An SVG can refer to no other file. Returns NULL with
 * `error` set if it is none of the three formats, broken or too large. */
WeberFloorPlan *weber_floor_plan_new(GBytes *image, GError **error);
void weber_floor_plan_free(WeberFloorPlan *plan);

/* Returns its width divided by its height. */
double weber_floor_plan_get_aspect(const WeberFloorPlan *plan);

/* Draws the part within `area` of the plan stretched over `rect`, muted so that the map stands out.
 * On a dark palette light and dark change places. */
void weber_floor_plan_paint(WeberFloorPlan *plan, cairo_t *cr, WeberRect rect, WeberRect area,
                            const WeberPalette *palette);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberFloorPlan, weber_floor_plan_free)
