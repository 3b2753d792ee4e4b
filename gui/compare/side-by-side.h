/* Two placements as maps that move together, with the objects that differ marked and listed. */
#pragma once

#include "compare/comparison.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_SIDE_BY_SIDE (weber_side_by_side_get_type())
G_DECLARE_FINAL_TYPE(WeberSideBySide, weber_side_by_side, WEBER, SIDE_BY_SIDE, GtkBox)

void weber_side_by_side_open(WeberSideBySide *self, WeberComparison *comparison);

/* Shows the entries in `ids`, or without any the best, until the user chooses others. */
void weber_side_by_side_suggest(WeberSideBySide *self, GArray *ids);

/* Zooms both maps as weber_canvas_zoom() does. */
void weber_side_by_side_zoom(WeberSideBySide *self, int steps);
