#include "canvas/camera.h"

void weber_camera_reset(WeberCamera *camera) {
  g_clear_pointer(&camera->layout, weber_layout_free);
  camera->framing = WEBER_FRAMING_FIT;
}

void weber_camera_resize(WeberCamera *camera, double width, double height) {
  camera->viewport.area = (WeberRect){0, 0, width, height};
  if (camera->framing == WEBER_FRAMING_HELD)
    camera->framing = WEBER_FRAMING_FIT;
}

void weber_camera_adopt(WeberCamera *camera, WeberLayout *layout) {
  g_clear_pointer(&camera->layout, weber_layout_free);
  camera->layout = layout;
  if (camera->framing == WEBER_FRAMING_FIT) {
    camera->viewport.centre = layout->viewport.centre;
    camera->viewport.scale = layout->viewport.scale;
  }
}

void weber_camera_hold(WeberCamera *camera) {
  if (camera->layout && camera->framing == WEBER_FRAMING_FIT)
    camera->framing = WEBER_FRAMING_HELD;
}

void weber_camera_pan(WeberCamera *camera, double dx, double dy) {
  if (!camera->layout)
    return;
  camera->framing = WEBER_FRAMING_FREE;
  weber_viewport_pan(&camera->viewport, dx, dy);
}

void weber_camera_zoom(WeberCamera *camera, double factor, WeberPoint around) {
  if (!camera->layout)
    return;
  camera->framing = WEBER_FRAMING_FREE;
  weber_viewport_zoom(&camera->viewport, factor, around, camera->layout->bounds);
}

gboolean weber_camera_reveal(WeberCamera *camera, WeberItem item) {
  WeberRect rect;
  if (camera->framing == WEBER_FRAMING_FIT || !weber_camera_locate(camera, item, &rect))
    return FALSE;
  WeberPoint point = weber_rect_centre(rect);
  if (weber_rect_contains(camera->viewport.area, point))
    return FALSE;
  WeberPoint middle = weber_rect_centre(camera->viewport.area);
  if (camera->framing == WEBER_FRAMING_HELD)
    camera->framing = WEBER_FRAMING_FIT;
  else
    weber_camera_pan(camera, middle.x - point.x, middle.y - point.y);
  return TRUE;
}

static WeberPoint convert(const WeberViewport *from, const WeberViewport *to, WeberPoint point) {
  if (weber_viewport_equal(from, to))
    return point;
  return weber_viewport_to_screen(to, weber_viewport_to_plane(from, point));
}

WeberPoint weber_camera_to_picture(const WeberCamera *camera, WeberPoint point) {
  return convert(&camera->viewport, &camera->layout->viewport, point);
}

WeberPoint weber_camera_from_picture(const WeberCamera *camera, WeberPoint point) {
  return convert(&camera->layout->viewport, &camera->viewport, point);
}

WeberRect weber_camera_rect_from_picture(const WeberCamera *camera, WeberRect rect) {
  return weber_rect_spanning(weber_camera_from_picture(camera, weber_rect_corner(rect, 0)),
                             weber_camera_from_picture(camera, weber_rect_corner(rect, 3)));
}

WeberItem weber_camera_pick(const WeberCamera *camera, WeberPoint point, guint kinds,
                            double reach) {
  if (!camera->layout)
    return WEBER_NO_ITEM;
  return weber_layout_pick(camera->layout, weber_camera_to_picture(camera, point), kinds, reach);
}

gboolean weber_camera_locate(const WeberCamera *camera, WeberItem item, WeberRect *rect) {
  if (!camera->layout || !weber_layout_locate(camera->layout, item, rect))
    return FALSE;
  *rect = weber_camera_rect_from_picture(camera, *rect);
  return TRUE;
}
