/* Selecting by clicks and the rubber band, and panning. */
#include "canvas/editor-private.h"

static const WeberKind banded_kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT,
                                         WEBER_KIND_JUNCTION, WEBER_KIND_OBJECT};

WeberItem weber_editor_last_selected(WeberEditor *self) {
  guint n_items = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n_items);
  return n_items > 0 ? items[n_items - 1] : WEBER_NO_ITEM;
}

GArray *weber_editor_selected(WeberEditor *self, guint kinds) {
  guint n_items = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n_items);
  GArray *chosen = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  for (guint i = 0; i < n_items; i++)
    if (kinds & WEBER_KIND_BIT(items[i].kind))
      g_array_append_val(chosen, items[i]);
  return chosen;
}

static void select_items(WeberEditor *self, const GArray *items) {
  weber_document_set_selection(self->document, (const WeberItem *)items->data, items->len);
}

static void select_only(WeberEditor *self, WeberItem item) {
  weber_document_set_selection(self->document, &item, item.index != WEBER_NONE);
}

static void grab(WeberEditor *self) {
  WeberItem item = self->grabbed = weber_editor_pick(self, WEBER_ANY_KIND, WEBER_PICK_REACH);
  if (!self->extending && (item.index == WEBER_NONE ||
                           !weber_document_is_selected(self->document, item.kind, item.index)))
    select_only(self, item);
}

void weber_editor_press_to_select(WeberEditor *self) {
  if (weber_editor_find_corner(self, self->pointer) != WEBER_NONE)
    self->grabbed = weber_editor_last_selected(self);
  else
    grab(self);
}

void weber_editor_click_to_select(WeberEditor *self) {
  WeberItem item = self->grabbed;
  if (item.index == WEBER_NONE)
    return;
  if (self->extending) {
    weber_document_toggle_selected(self->document, item.kind, item.index);
    return;
  }
  select_only(self, item);
  if (self->n_press == 2 && weber_kind_has_id(item.kind))
    g_signal_emit_by_name(self, "rename");
}

void weber_editor_point_out(WeberEditor *self, WeberPoint point) {
  self->pointer = point;
  self->extending = FALSE;
  grab(self);
}

void weber_editor_select_all(WeberEditor *self) {
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  for (gsize k = 0; k < G_N_ELEMENTS(banded_kinds); k++) {
    guint count = weber_site_count(weber_editor_site(self), banded_kinds[k]);
    for (WeberItem item = {banded_kinds[k], 0}; item.index < count; item.index++)
      if (!self->graph || item.kind == WEBER_KIND_OBJECT)
        g_array_append_val(items, item);
  }
  select_items(self, items);
}

static void sketch_band(WeberEditor *self, WeberSketch *sketch) {
  sketch->band = weber_rect_spanning(weber_editor_to_screen(self, self->start), self->pointer);
}

static void end_band(WeberEditor *self, gboolean keep) {
  const WeberLayout *layout = weber_editor_layout(self);
  if (!keep || !layout)
    return;
  WeberRect band = weber_rect_spanning(weber_viewport_to_screen(&layout->viewport, self->start),
                                       weber_camera_to_picture(self->camera, self->pointer));
  g_autoptr(GArray) items = weber_editor_selected(self, self->extending ? WEBER_ANY_KIND : 0);
  for (gsize k = 0; k < G_N_ELEMENTS(banded_kinds); k++) {
    g_autoptr(GArray) indices = weber_layout_pick_within(layout, band, banded_kinds[k]);
    for (guint i = 0; i < indices->len; i++) {
      WeberItem item = {banded_kinds[k], g_array_index(indices, guint, i)};
      if (!self->extending || !weber_document_is_selected(self->document, item.kind, item.index))
        g_array_append_val(items, item);
    }
  }
  select_items(self, items);
}

const WeberDrag weber_drag_band = {.end = end_band, .sketch = sketch_band, .cursor = "default"};

static void move_pan(WeberEditor *self) {
  WeberPoint held = weber_editor_to_screen(self, self->start);
  weber_camera_pan(self->camera, self->pointer.x - held.x, self->pointer.y - held.y);
  weber_editor_redraw(self);
}

const WeberDrag weber_drag_pan = {.move = move_pan, .cursor = "grabbing"};
