#include "rig.h"

static void want_picture(Rig *rig) { rig->stale = TRUE; }

Rig *rig_new(WeberSite *site, gboolean graph, int width, int height) {
  g_autoptr(WeberSolverHost) host = weber_solver_host_new(NULL);
  Rig *rig = g_new0(Rig, 1);
  rig->document = weber_document_new(host);
  rig->editor = weber_editor_new(rig->document, &rig->camera, graph);
  rig->painter = weber_painter_new(NULL);
  g_signal_connect_swapped(rig->editor, "picture-changed", G_CALLBACK(want_picture), rig);
  weber_camera_resize(&rig->camera, width, height);
  weber_document_reset(rig->document, site, NULL, FALSE, FALSE);
  rig_settle(rig);
  return rig;
}

void rig_free(Rig *rig) {
  rig_settle(rig);
  g_object_unref(rig->editor);
  g_object_unref(rig->document);
  weber_camera_reset(&rig->camera);
  weber_painter_free(rig->painter);
  cairo_surface_destroy(rig->surface);
  g_free(rig);
}

gboolean rig_paint(Rig *rig) {
  if (!rig->stale)
    return FALSE;
  rig->stale = FALSE;
  g_autoptr(WeberOrder) order = weber_order_new();
  order->view.viewport = rig->camera.viewport;
  order->view.fit = rig->camera.framing == WEBER_FRAMING_FIT;
  weber_editor_order(rig->editor, order);
  cairo_surface_destroy(rig->surface);
  weber_camera_adopt(&rig->camera, weber_painter_paint(rig->painter, order, &rig->surface));
  weber_editor_follow_picture(rig->editor);
  return TRUE;
}

void rig_settle(Rig *rig) {
  do {
    while (weber_document_is_computing(rig->document))
      g_main_context_iteration(NULL, TRUE);
  } while (rig_paint(rig));
}

const WeberSite *rig_site(Rig *rig) { return weber_document_get_site(rig->document); }

WeberPoint rig_find(Rig *rig, WeberKind kind, guint index) {
  WeberRect rect;
  g_assert_true(weber_camera_locate(&rig->camera, (WeberItem){kind, index}, &rect));
  return weber_rect_centre(rect);
}

WeberPoint rig_at(Rig *rig, double x, double y) {
  return weber_viewport_to_screen(&rig->camera.viewport, (WeberPoint){x, y});
}

void rig_click(Rig *rig, WeberPoint point) {
  weber_editor_press(rig->editor, point, FALSE, 1);
  rig_release(rig, point);
}

void rig_drag(Rig *rig, WeberPoint from, WeberPoint to) {
  weber_editor_press(rig->editor, from, FALSE, 1);
  weber_editor_move(rig->editor, weber_point_between(from, to, 0.5));
  rig_settle(rig);
  weber_editor_move(rig->editor, to);
  rig_settle(rig);
}

void rig_release(Rig *rig, WeberPoint point) {
  weber_editor_release(rig->editor, point);
  rig_settle(rig);
}
