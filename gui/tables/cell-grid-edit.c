/* Editing the cell under the cursor. */
#include "tables/cell-grid-private.h"

#include "widgets/picker.h"

static WeberDocument *document_of(WeberCellGrid *self) {
  return weber_sheet_get_document(self->sheet);
}

gboolean weber_cell_grid_step_across(WeberCellGrid *self, gboolean forward) {
  WeberAddress cell = weber_sheet_get_cursor(self->sheet);
  guint run_start = MIN(self->run_start, cell.column);
  if (forward ? cell.column + 1 == weber_sheet_count_columns(self->sheet) : cell.column == 0)
    return FALSE;
  cell.column += forward ? 1 : -1;
  weber_sheet_move(self->sheet, cell, FALSE);
  self->run_start = run_start;
  return TRUE;
}

void weber_cell_grid_step_down(WeberCellGrid *self, gboolean forward) {
  WeberAddress cell = weber_sheet_get_cursor(self->sheet);
  cell.column = MIN(self->run_start, cell.column);
  cell.row = forward ? cell.row + 1 : MAX(cell.row, 1) - 1;
  weber_sheet_move(self->sheet, cell, FALSE);
}

void weber_cell_grid_close_editor(WeberCellGrid *self) {
  if (!self->editing)
    return;
  self->editing = FALSE;
  if (gtk_widget_get_focus_child(GTK_WIDGET(self)) == GTK_WIDGET(self->editor))
    gtk_widget_grab_focus(self->cursor);
  weber_document_end_draft(document_of(self), self->editor);
  gtk_widget_hide(GTK_WIDGET(self->editor));
  weber_cell_grid_remeasure(self);
}

static gboolean editor_key_pressed(WeberCellGrid *self, guint key, guint code,
                                   GdkModifierType held) {
  gboolean across = key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab;
  gboolean down = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Down;
  if (key == GDK_KEY_Escape)
    weber_value_entry_cancel(self->editor);
  else if (!across && !down && key != GDK_KEY_Up)
    return GDK_EVENT_PROPAGATE;
  if (!weber_value_entry_finish(self->editor))
    return GDK_EVENT_STOP;
  weber_cell_grid_close_editor(self);
  if (across)
    weber_cell_grid_step_across(self, key == GDK_KEY_Tab);
  else if (key != GDK_KEY_Escape)
    weber_cell_grid_step_down(self, down && !(held & GDK_SHIFT_MASK));
  return GDK_EVENT_STOP;
}

static gboolean write_cell(gpointer self, WeberSite *site, const char *text, GError **error) {
  return weber_sheet_write(WEBER_CELL_GRID(self)->sheet, site, text, error);
}

void weber_cell_grid_add_editor(WeberCellGrid *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  self->editor = weber_value_entry_new(document_of(self), write_cell, self);
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(editor_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self->editor), keys);
  gtk_widget_hide(GTK_WIDGET(self->editor));
  gtk_widget_set_parent(GTK_WIDGET(self->editor), GTK_WIDGET(self));
}

static void open_editor(WeberCellGrid *self, WeberValue value, WeberForm form, const char *typed) {
  g_autofree char *text = weber_value_spell(value);
  GtkEditable *editable = GTK_EDITABLE(self->editor);
  weber_value_entry_show(self->editor, text);
  weber_value_entry_cancel(self->editor);
  gtk_editable_set_alignment(editable, form == WEBER_FORM_NUMBER ? 1 : 0);
  self->editing = TRUE;
  gtk_widget_show(GTK_WIDGET(self->editor));
  gtk_widget_grab_focus(GTK_WIDGET(self->editor));
  if (typed) {
    gtk_editable_set_text(editable, typed);
    gtk_editable_set_position(editable, -1);
  }
}

static void picked(gpointer data, guint choice, gboolean tabbed) {
  WeberCellGrid *self = data;
  weber_sheet_choose(self->sheet, choice);
  if (tabbed)
    weber_cell_grid_step_across(self, TRUE);
  else
    weber_cell_grid_step_down(self, TRUE);
}

static void open_picker(WeberCellGrid *self, WeberValue value, WeberColumn field,
                        const char *typed) {
  GStrv choices = weber_field_choices(weber_document_get_site(document_of(self)),
                                      weber_table_kind(weber_sheet_get_table(self->sheet)), field);
  WeberPicker *picker = weber_picker_show(self->cursor, document_of(self), choices, picked, self);
  if (typed)
    weber_picker_type(picker, typed);
  else
    weber_picker_start_on(picker, value.text);
}

void weber_cell_grid_edit(WeberCellGrid *self, const char *typed) {
  WeberSheet *sheet = self->sheet;
  WeberAddress cell = weber_sheet_get_cursor(sheet);
  guint run_start = self->run_start;
  g_autoptr(GError) error = NULL;
  if (weber_sheet_count_rows(sheet) == 0)
    return;
  if (weber_sheet_get_item(sheet, cell.row).index == WEBER_NONE &&
      !weber_sheet_add_row(sheet, &error)) {
    weber_document_tell(document_of(self), error->message);
    return;
  }
  cell = weber_sheet_get_cursor(sheet);
  weber_sheet_move(sheet, cell, FALSE);
  self->run_start = run_start;
  WeberColumn field = weber_sheet_get_field(sheet, cell.column);
  WeberValue value = weber_sheet_get_value(sheet, cell);
  WeberForm form = weber_field_form(field);
  if (form == WEBER_FORM_CHOICE)
    open_picker(self, value, field, typed);
  else if (form == WEBER_FORM_FLAG)
    weber_sheet_fill(sheet, value.blank ? "yes" : "no", NULL);
  else if (form == WEBER_FORM_TABLE)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.show-table", "s",
                               weber_table_id(WEBER_TABLE_LINK_COSTS));
  else
    open_editor(self, value, form, typed);
}
