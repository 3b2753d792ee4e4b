/* Which part of a map or a graph is in view. No widgets.
 *
 * Pictures are drawn on another thread, so the viewport may have moved on since the last one. The
 * functions here take and give points of the screen as it is now. */
#pragma once

#include "draw/layout.h"

typedef enum {
  WEBER_FRAMING_FIT,  /* shows everything, whatever changes */
  WEBER_FRAMING_HELD, /* keeps still for edits, and fits again when it is resized */
  WEBER_FRAMING_FREE, /* where the user has put it */
} WeberFraming;

/* Zeros are a camera that has seen nothing yet. */
typedef struct {
  WeberViewport viewport;
  WeberFraming framing;
  WeberLayout *layout; /* of the last picture, or NULL */
} WeberCamera;

/* Forgets the picture, and fits the next. */
void weber_camera_reset(WeberCamera *camera);
void weber_camera_resize(WeberCamera *camera, double width, double height);

/* Takes over the layout of a new picture. */
void weber_camera_adopt(WeberCamera *camera, WeberLayout *layout);

void weber_camera_hold(WeberCamera *camera);
void weber_camera_pan(WeberCamera *camera, double dx, double dy);
void weber_camera_zoom(WeberCamera *camera, double factor, WeberPoint around);

/* Brings an item into sight, and returns whether that took a move. */
gboolean weber_camera_reveal(WeberCamera *camera, WeberItem item);

/* Between the screen and the last picture, which must exist. */
WeberPoint weber_camera_to_picture(const WeberCamera *camera, WeberPoint point);
WeberPoint weber_camera_from_picture(const WeberCamera *camera, WeberPoint point);
WeberRect weber_camera_rect_from_picture(const WeberCamera *camera, WeberRect rect);

/* Returns the item of `kinds` at `point`, or within `reach` of it. */
WeberItem weber_camera_pick(const WeberCamera *camera, WeberPoint point, guint kinds, double reach);
gboolean weber_camera_locate(const WeberCamera *camera, WeberItem item, WeberRect *rect);
