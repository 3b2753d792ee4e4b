/* Panning and zooming by wheel, touchpad, fingers and keys. */
#include "canvas/canvas-private.h"

#define STEP_ZOOM 1.4
#define WHEEL_ZOOM 1.2
#define TOUCHPAD_STEPS 25.0 /* pixels that count as one click of a wheel */
#define PAN_STEP 60

static void follow_move(WeberCanvas *self) {
  weber_canvas_refresh(self);
  g_signal_emit_by_name(self, "moved");
}

static void pan(WeberCanvas *self, double dx, double dy) {
  weber_camera_pan(&self->camera, dx, dy);
  follow_move(self);
}

void weber_canvas_zoom(WeberCanvas *self, int steps) {
  if (steps == 0)
    self->camera.framing = WEBER_FRAMING_FIT;
  else
    weber_camera_zoom(&self->camera, pow(STEP_ZOOM, steps),
                      weber_rect_centre(self->camera.viewport.area));
  follow_move(self);
}

static void on_motion(WeberCanvas *self, double x, double y) { self->pointer = (WeberPoint){x, y}; }

/* A wheel zooms, as on other maps, while two fingers pan. Ctrl and Shift choose either. */
static gboolean on_scroll(WeberCanvas *self, double dx, double dy,
                          GtkEventControllerScroll *controller) {
  GdkModifierType keys =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
  gboolean wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
  if (keys & GDK_CONTROL_MASK || (wheel && dx == 0 && !(keys & GDK_SHIFT_MASK))) {
    weber_camera_zoom(&self->camera, pow(WHEEL_ZOOM, wheel ? -dy : -dy / TOUCHPAD_STEPS),
                      self->pointer);
    follow_move(self);
  } else if (wheel) {
    pan(self, -(dx + dy) * PAN_STEP, 0);
  } else {
    pan(self, -dx, -dy);
  }
  return GDK_EVENT_STOP;
}

static void on_pan_begin(WeberCanvas *self) { self->panned = (WeberPoint){0, 0}; }

static void on_pan(WeberCanvas *self, double dx, double dy) {
  pan(self, dx - self->panned.x, dy - self->panned.y);
  self->panned = (WeberPoint){dx, dy};
}

static void on_pinch_begin(WeberCanvas *self, GdkEventSequence *sequence, GtkGesture *gesture) {
  self->pinched = 1;
  gtk_gesture_get_bounding_box_center(gesture, &self->pointer.x, &self->pointer.y);
}

static void on_pinch(WeberCanvas *self, double scale, GtkGesture *gesture) {
  WeberPoint before = self->pointer;
  gtk_gesture_get_bounding_box_center(gesture, &self->pointer.x, &self->pointer.y);
  weber_camera_zoom(&self->camera, scale / self->pinched, before);
  self->pinched = scale;
  pan(self, self->pointer.x - before.x, self->pointer.y - before.y);
}

void weber_canvas_yield_pointer(WeberCanvas *self) {
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(self->pan), GDK_BUTTON_MIDDLE);
}

static gpointer add(WeberCanvas *self, gpointer controller, const char *signal, GCallback handler) {
  g_signal_connect_swapped(controller, signal, handler, self);
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

void weber_canvas_add_controllers(WeberCanvas *self) {
  add(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
  add(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
      G_CALLBACK(on_scroll));
  GtkGesture *pinch = add(self, gtk_gesture_zoom_new(), "scale-changed", G_CALLBACK(on_pinch));
  g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
  self->pan = add(self, gtk_gesture_drag_new(), "drag-update", G_CALLBACK(on_pan));
  g_signal_connect_swapped(self->pan, "drag-begin", G_CALLBACK(on_pan_begin), self);
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(self->pan), 0);
}

static gboolean zoom_by_key(GtkWidget *widget, GVariant *steps, gpointer data) {
  weber_canvas_zoom(WEBER_CANVAS(widget), g_variant_get_int32(steps));
  return TRUE;
}

static gboolean pan_by_key(GtkWidget *widget, GVariant *way, gpointer data) {
  int dx, dy;
  g_variant_get(way, "(ii)", &dx, &dy);
  pan(WEBER_CANVAS(widget), -dx * PAN_STEP, -dy * PAN_STEP);
  return TRUE;
}

void weber_canvas_add_bindings(GtkWidgetClass *class) {
  static const struct {
    guint key;
    int steps;
  } zooms[] = {{GDK_KEY_plus, 1},   {GDK_KEY_equal, 1},        {GDK_KEY_KP_Add, 1},
               {GDK_KEY_minus, -1}, {GDK_KEY_KP_Subtract, -1}, {GDK_KEY_0, 0},
               {GDK_KEY_KP_0, 0}};
  for (gsize i = 0; i < G_N_ELEMENTS(zooms); i++) {
    gtk_widget_class_add_binding(class, zooms[i].key, 0, zoom_by_key, "i", zooms[i].steps);
    gtk_widget_class_add_binding(class, zooms[i].key, GDK_CONTROL_MASK, zoom_by_key, "i",
                                 zooms[i].steps);
  }
  gtk_widget_class_add_binding(class, GDK_KEY_Left, GDK_CONTROL_MASK, pan_by_key, "(ii)", -1, 0);
  gtk_widget_class_add_binding(class, GDK_KEY_Right, GDK_CONTROL_MASK, pan_by_key, "(ii)", 1, 0);
  gtk_widget_class_add_binding(class, GDK_KEY_Up, GDK_CONTROL_MASK, pan_by_key, "(ii)", 0, -1);
  gtk_widget_class_add_binding(class, GDK_KEY_Down, GDK_CONTROL_MASK, pan_by_key, "(ii)", 0, 1);
}
