/* Hands the pointer and the keys to the editor. */
#include "canvas/stage-private.h"

static void on_click(WeberStage *self, int n_press) { self->n_press = n_press; }

static void on_drag_begin(WeberStage *self, double x, double y, GtkEventController *gesture) {
  GdkModifierType keys = gtk_event_controller_get_current_event_state(gesture);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  weber_editor_press(self->editor, (WeberPoint){x, y},
                     (keys & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0, self->n_press);
}

static WeberPoint dragged_point(GtkGestureDrag *gesture, double dx, double dy) {
  WeberPoint start = {0, 0};
  gtk_gesture_drag_get_start_point(gesture, &start.x, &start.y);
  return (WeberPoint){start.x + dx, start.y + dy};
}

static void on_drag_update(WeberStage *self, double dx, double dy, GtkGestureDrag *gesture) {
  weber_editor_move(self->editor, dragged_point(gesture, dx, dy));
}

static void on_drag_end(WeberStage *self, double dx, double dy, GtkGestureDrag *gesture) {
  weber_editor_release(self->editor, dragged_point(gesture, dx, dy));
}

static void on_cancel(WeberStage *self) { weber_editor_cancel(self->editor); }

/* GTK repeats the last motion after a change of layout, which must not take over from the keys. */
static void on_motion(WeberStage *self, double x, double y) {
  if (x == self->hovered.x && y == self->hovered.y)
    return;
  self->hovered = (WeberPoint){x, y};
  weber_editor_move(self->editor, self->hovered);
}

static void on_leave(WeberStage *self) { weber_editor_leave(self->editor); }

static void on_secondary(WeberStage *self, int n_press, double x, double y) {
  if (weber_editor_cancel(self->editor))
    return;
  weber_editor_point_out(self->editor, (WeberPoint){x, y});
  weber_stage_show_menu(self, (WeberPoint){x, y});
}

static gboolean on_key(WeberStage *self, guint key, guint code, GdkModifierType keys) {
  if (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  WeberPoint way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                    (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  gboolean shifted = (keys & GDK_SHIFT_MASK) != 0;
  if (way.x != 0 || way.y != 0)
    (shifted ? weber_editor_nudge : weber_editor_step)(self->editor, way);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space)
    weber_editor_activate(self->editor);
  else if (key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up)
    weber_editor_cycle(self->editor, key == GDK_KEY_Page_Down);
  else if (key == GDK_KEY_Escape)
    weber_editor_escape(self->editor);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && shifted))
    weber_stage_show_menu(self, (WeberPoint){NAN, NAN});
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static GtkEventController *make_shortcuts(void) {
  static const struct {
    const char *trigger, *action, *tool;
  } shortcuts[] = {
      {"s", "stage.tool", "select"},   {"h", "stage.tool", "pan"},
      {"p", "stage.tool", "position"}, {"o", "stage.tool", "object"},
      {"c", "stage.tool", "client"},   {"l", "stage.tool", "link"},
      {"r", "stage.tool", "road"},     {"<Control>a", "stage.select-all", NULL},
      {"F2", "stage.rename", NULL},
  };
  GtkEventController *controller = gtk_shortcut_controller_new();
  for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcuts[i].trigger),
                         gtk_named_action_new(shortcuts[i].action));
    if (shortcuts[i].tool)
      gtk_shortcut_set_arguments(shortcut, g_variant_new_string(shortcuts[i].tool));
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
  }
  return controller;
}

static gpointer add(WeberStage *self, gpointer controller, const char *signal, GCallback handler) {
  g_signal_connect_object(controller, signal, handler, self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller(GTK_WIDGET(self->canvas), controller);
  return controller;
}

void weber_stage_add_controllers(WeberStage *self) {
  /* Clicks are counted before the drag begins. */
  gtk_event_controller_set_propagation_phase(
      add(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_click)), GTK_PHASE_CAPTURE);
  gtk_gesture_single_set_button(
      add(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_secondary)),
      GDK_BUTTON_SECONDARY);
  gpointer drag = add(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
  gpointer motion = add(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
  g_signal_connect_object(drag, "drag-update", G_CALLBACK(on_drag_update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(drag, "drag-end", G_CALLBACK(on_drag_end), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(drag, "cancel", G_CALLBACK(on_cancel), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(motion, "leave", G_CALLBACK(on_leave), self, G_CONNECT_SWAPPED);
  add(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
  add(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_cancel));
  gtk_widget_add_controller(GTK_WIDGET(self->canvas), make_shortcuts());
}
