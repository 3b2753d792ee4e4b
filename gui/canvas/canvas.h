/* A widget that shows a map or a graph, and pans and zooms it. Pictures are drawn on another
 * thread; until the next one arrives, the last is shifted and stretched into place.
 *
 * Signals:
 *
 *   order (WeberOrder *)    asks what to draw; the viewport, palette and density are filled in
 *   sketch (WeberSketch *)  asks what to draw over the picture
 *   painted                 the camera has adopted a new picture
 *   moved                   the user has panned or zoomed */
#pragma once

#include "canvas/camera.h"
#include "canvas/painter.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_CANVAS (weber_canvas_get_type())
G_DECLARE_FINAL_TYPE(WeberCanvas, weber_canvas, WEBER, CANVAS, GtkWidget)

WeberCamera *weber_canvas_get_camera(WeberCanvas *self);

/* Has a new picture ordered, once the canvas is on screen and the last one is done. */
void weber_canvas_refresh(WeberCanvas *self);

/* Leaves the primary button to a caller's gestures; otherwise it pans. */
void weber_canvas_yield_pointer(WeberCanvas *self);

/* Zooms in by `steps` around the middle, or out if they are negative. With 0 it fits. */
void weber_canvas_zoom(WeberCanvas *self, int steps);

/* Tells assistive technologies which item is meant and where it is. `remark` may be NULL. */
void weber_canvas_mark(WeberCanvas *self, WeberItem item, const char *remark);
