/* The cell grid's keys, pointer and tooltips. */
#include "tables/cell-grid-private.h"

static void show_menu(WeberCellGrid *self, GdkRectangle at) {
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &at);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void select_rows(WeberCellGrid *self, guint from, guint to) {
  weber_sheet_select(self->sheet, (WeberAddress){from, G_MAXUINT}, (WeberAddress){to, 0});
}

static guint back(guint from, guint by) { return from > by ? from - by : 0; }

/* Finds where a key takes the cursor, if it is one that does. Control goes all the way. */
static gboolean find_goal(WeberCellGrid *self, guint key, gboolean far, WeberAddress *cell) {
  const guint step = far ? G_MAXINT : 1;
  const guint page = MAX(gtk_widget_get_height(GTK_WIDGET(self)) / MAX(self->row_height, 1) - 2, 1);
  switch (key) {
  case GDK_KEY_Left:
    cell->column = back(cell->column, step);
    return TRUE;
  case GDK_KEY_Right:
    cell->column += step;
    return TRUE;
  case GDK_KEY_Up:
  case GDK_KEY_Page_Up:
    cell->row = back(cell->row, key == GDK_KEY_Up ? step : page);
    return TRUE;
  case GDK_KEY_Down:
  case GDK_KEY_Page_Down:
    cell->row += key == GDK_KEY_Down ? step : page;
    return TRUE;
  case GDK_KEY_Home:
    *cell = (WeberAddress){far ? 0 : cell->row, 0};
    return TRUE;
  case GDK_KEY_End:
    *cell = (WeberAddress){far ? G_MAXUINT : cell->row, G_MAXUINT};
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean begin_typing(WeberCellGrid *self, guint key) {
  gunichar letter = gdk_keyval_to_unicode(key);
  char typed[8] = {0};
  if (!g_unichar_isgraph(letter))
    return GDK_EVENT_PROPAGATE;
  g_unichar_to_utf8(letter, typed);
  weber_cell_grid_edit(self, typed);
  return GDK_EVENT_STOP;
}

static gboolean key_pressed(WeberCellGrid *self, guint key, guint code, GdkModifierType held) {
  gboolean shift = (held & GDK_SHIFT_MASK) != 0;
  gboolean control = (held & GDK_CONTROL_MASK) != 0;
  WeberAddress cell = weber_sheet_get_cursor(self->sheet);
  WeberRange range = weber_sheet_get_range(self->sheet);
  gboolean turns_page = control && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down);
  if (!gtk_widget_is_focus(self->cursor) || (held & GDK_ALT_MASK) || turns_page)
    return GDK_EVENT_PROPAGATE;
  if (find_goal(self, key, control, &cell))
    weber_sheet_move(self->sheet, cell, shift);
  else if (control)
    return GDK_EVENT_PROPAGATE;
  else if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab)
    return weber_cell_grid_step_across(self, key == GDK_KEY_Tab);
  else if (key == GDK_KEY_space && shift)
    select_rows(self, range.last.row, range.first.row);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && shift))
    show_menu(self, weber_cell_grid_locate(self, cell));
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2 ||
           key == GDK_KEY_space)
    weber_cell_grid_edit(self, NULL);
  else
    return begin_typing(self, key);
  return GDK_EVENT_STOP;
}

static gboolean is_on_editor(WeberCellGrid *self, double x, double y) {
  GdkRectangle at = weber_cell_grid_locate(self, weber_sheet_get_cursor(self->sheet));
  return self->editing && gdk_rectangle_contains_point(&at, (int)x, (int)y);
}

static gboolean is_in_range(WeberCellGrid *self, WeberAddress cell) {
  WeberRange range = weber_sheet_get_range(self->sheet);
  return cell.row >= range.first.row && cell.row <= range.last.row &&
         (cell.column == WEBER_NONE ||
          (cell.column >= range.first.column && cell.column <= range.last.column));
}

/* One click on the arrow of the cursor's cell opens it, as two clicks do anywhere. */
static gboolean is_on_arrow(WeberCellGrid *self, WeberAddress cell, double x) {
  WeberAddress cursor = weber_sheet_get_cursor(self->sheet);
  GdkRectangle at = weber_cell_grid_locate(self, cursor);
  return cell.row == cursor.row && cell.column == cursor.column &&
         x > at.x + at.width - self->row_height;
}

static void press_on_cell(WeberCellGrid *self, WeberAddress cell, gboolean shift, gboolean opens) {
  WeberRange range = weber_sheet_get_range(self->sheet);
  if (cell.column == WEBER_NONE)
    select_rows(self,
                !shift                       ? cell.row
                : cell.row < range.first.row ? range.last.row
                                             : range.first.row,
                cell.row);
  else
    weber_sheet_move(self->sheet, cell, shift);
  self->dragging = !opens;
}

static void pressed(WeberCellGrid *self, int n_presses, double x, double y, GtkGesture *gesture) {
  GdkModifierType held =
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
  gboolean for_menu =
      gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_SECONDARY;
  WeberAddress cell = weber_cell_grid_pick(self, x, y);
  self->dragging = self->opening = FALSE;
  if (is_on_editor(self, x, y))
    return;
  gtk_widget_grab_focus(self->cursor);
  weber_cell_grid_close_editor(self);
  if (cell.row == WEBER_NONE) {
    if (cell.column == WEBER_NONE)
      weber_sheet_select_all(self->sheet);
    else if (cell.column < weber_sheet_count_columns(self->sheet))
      weber_sheet_sort(self->sheet, cell.column);
    return;
  }
  gboolean spare = cell.row + 1 == weber_sheet_count_rows(self->sheet) &&
                   weber_sheet_get_item(self->sheet, cell.row).index == WEBER_NONE;
  self->opening = !for_menu && (n_presses == 2 || is_on_arrow(self, cell, x) ||
                                (spare && cell.column == WEBER_NONE));
  if (!for_menu || !is_in_range(self, cell))
    press_on_cell(self, cell, (held & GDK_SHIFT_MASK) != 0, self->opening || for_menu);
  if (for_menu)
    show_menu(self, (GdkRectangle){(int)x, (int)y, 1, 1});
}

static void released(WeberCellGrid *self) {
  if (self->opening)
    weber_cell_grid_edit(self, NULL);
  self->opening = FALSE;
}

/* Past an edge the cursor goes a cell at a time, and the table scrolls after it. */
static void dragged(WeberCellGrid *self, double dx, double dy, GtkGestureDrag *gesture) {
  double x = 0;
  double y = 0;
  if (!self->dragging || !gtk_gesture_drag_get_start_point(gesture, &x, &y))
    return;
  WeberAddress cursor = weber_sheet_get_cursor(self->sheet);
  WeberAddress cell = weber_cell_grid_pick(self, x + dx, y + dy);
  if (cell.row == WEBER_NONE)
    cell.row = back(cursor.row, 1);
  if (cell.column == WEBER_NONE || weber_cell_grid_pick(self, x, y).column == WEBER_NONE)
    cell.column = 0;
  if (cell.row != cursor.row || cell.column != cursor.column)
    weber_sheet_move(self->sheet, cell, TRUE);
}

static gboolean query_tooltip(WeberCellGrid *self, int x, int y, gboolean by_keys,
                              GtkTooltip *tooltip) {
  WeberAddress cell = weber_cell_grid_pick(self, x, y);
  WeberTable table = weber_sheet_get_table(self->sheet);
  if (by_keys || cell.row != WEBER_NONE || cell.column >= weber_sheet_count_columns(self->sheet))
    return FALSE;
  g_autofree char *heading = weber_sheet_dup_heading(self->sheet, cell.column);
  const char *hint =
      weber_field_hint(weber_table_kind(table), weber_sheet_get_field(self->sheet, cell.column));
  gtk_tooltip_set_text(tooltip, hint && weber_table_is_list(table) ? hint : heading);
  return TRUE;
}

static GtkEventController *make_shortcuts(void) {
  static const char *const shortcuts[][2] = {
      {"<Control>Insert", "table.copy"},        {"<Control><Shift>c", "table.copy-table"},
      {"<Shift>Insert", "table.paste"},         {"<Control>a", "table.select-all"},
      {"Delete|BackSpace", "table.clear"},      {"Insert", "table.add-row"},
      {"<Control>Delete", "table.delete-rows"},
  };
  GtkEventController *controller = gtk_shortcut_controller_new();
  for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcuts[i][0]),
                         gtk_named_action_new(shortcuts[i][1])));
  return controller;
}

void weber_cell_grid_add_controllers(WeberCellGrid *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  GtkGesture *click = gtk_gesture_click_new();
  GtkGesture *drag = gtk_gesture_drag_new();
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(key_pressed), self);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(pressed), self);
  g_signal_connect_swapped(click, "released", G_CALLBACK(released), self);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(dragged), self);
  g_signal_connect(self, "query-tooltip", G_CALLBACK(query_tooltip), NULL);
  g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), self);
  gtk_widget_add_controller(self->cursor, keys);
  gtk_widget_add_controller(self->cursor, make_shortcuts());
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
  gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
}
