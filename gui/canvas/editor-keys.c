/* Editing from the keyboard. Keys move a pointer of their own, so every tool works as by hand. */
#include "canvas/editor-private.h"

#define PAN_STEP 60.0
#define NODE_STEP 12.0

static gboolean find_middle(WeberEditor *self, WeberItem item, WeberPoint *point) {
  WeberRect rect;
  if (!weber_camera_locate(self->camera, item, &rect))
    return FALSE;
  *point = weber_rect_centre(rect);
  return TRUE;
}

/* The keys' pointer starts on the selection, or else in the middle. */
static void take_pointer(WeberEditor *self) {
  if (!self->by_keys && !self->anchored && !self->drag &&
      !find_middle(self, weber_editor_last_selected(self), &self->pointer))
    self->pointer.x = NAN;
  if (!weber_rect_contains(self->camera->viewport.area, self->pointer))
    self->pointer = weber_rect_centre(self->camera->viewport.area);
  self->by_keys = TRUE;
}

static WeberItem find_next(WeberEditor *self, guint kinds, WeberItem from, WeberPoint way) {
  WeberPoint start;
  if (!find_middle(self, from, &start))
    return weber_editor_pick(self, kinds, INFINITY);
  return weber_layout_step(self->camera->layout, kinds, from,
                           weber_camera_to_picture(self->camera, start), way);
}

static void pan(WeberEditor *self, WeberPoint way) {
  weber_camera_pan(self->camera, -way.x * PAN_STEP, -way.y * PAN_STEP);
  weber_editor_redraw(self);
}

/* Where no item comes next, the picture moves on if there is more of it. */
static void aim_at(WeberEditor *self, WeberItem item, WeberPoint way) {
  WeberRect area = self->camera->viewport.area;
  WeberRect content =
      weber_viewport_rect_to_screen(&self->camera->viewport, self->camera->layout->bounds);
  WeberRect beyond = {area.x + way.x * area.width, area.y + way.y * area.height, area.width,
                      area.height};
  if (item.index == WEBER_NONE && weber_rect_overlaps(content, beyond))
    pan(self, way);
  else if (weber_camera_reveal(self->camera, item))
    weber_editor_redraw(self);
  find_middle(self, item, &self->pointer);
}

static void step_selection(WeberEditor *self, WeberPoint way) {
  WeberItem from = weber_editor_last_selected(self);
  WeberPoint unused;
  guint kinds = WEBER_KIND_BIT(find_middle(self, from, &unused) ? from.kind : WEBER_KIND_OBJECT);
  if (weber_editor_pick(self, kinds, INFINITY).index == WEBER_NONE)
    kinds = WEBER_ANY_KIND;
  WeberItem next = find_next(self, kinds, from, way);
  if (next.index != WEBER_NONE)
    weber_document_select(self->document, next.kind, next.index);
  aim_at(self, next, way);
}

static void step_goal(WeberEditor *self, WeberPoint way) {
  WeberItem next = find_next(self, WEBER_KIND_BIT(WEBER_KIND_POSITION),
                             (WeberItem){WEBER_KIND_POSITION, self->goal}, way);
  if (next.index != WEBER_NONE)
    self->goal = next.index;
  aim_at(self, next, way);
  self->drag->move(self);
}

static void shift_pointer(WeberEditor *self, WeberPoint way, double length) {
  WeberPoint next = {self->pointer.x + way.x * length, self->pointer.y + way.y * length};
  if (weber_rect_contains(self->camera->viewport.area, next))
    self->pointer = next;
  else
    pan(self, way);
}

static double grid_spacing(WeberEditor *self) {
  const WeberViewport *viewport = &self->camera->viewport;
  return self->graph ? NODE_STEP : weber_viewport_grid_step(viewport) * viewport->scale;
}

/* Does a whole drag of `length` at once. */
static void push(WeberEditor *self, const WeberDrag *drag, WeberPoint way, double length) {
  WeberPoint pointer = self->pointer;
  self->start = weber_editor_pointer_on_plane(self);
  self->grabbed = weber_editor_last_selected(self);
  weber_editor_begin_drag(self, drag);
  self->pointer = (WeberPoint){pointer.x + way.x * length, pointer.y + way.y * length};
  drag->move(self);
  self->pointer = pointer;
  weber_editor_end_drag(self, TRUE);
}

static gboolean takes_keys(WeberEditor *self) {
  if (self->pressed || !weber_editor_layout(self))
    return FALSE;
  take_pointer(self);
  return TRUE;
}

void weber_editor_step(WeberEditor *self, WeberPoint way) {
  if (!takes_keys(self))
    return;
  guint kinds = weber_editor_tool_kinds(self);
  if (self->drag == &weber_drag_carry)
    step_goal(self, way);
  else if (self->tool == WEBER_TOOL_SELECT)
    step_selection(self, way);
  else if (self->tool == WEBER_TOOL_PAN)
    pan(self, way);
  else if (self->tool == WEBER_TOOL_PLAN)
    push(self, &weber_drag_plan, way, grid_spacing(self));
  else if (kinds && self->tool != WEBER_TOOL_ROAD)
    aim_at(self, find_next(self, kinds, weber_editor_pick(self, kinds, 0), way), way);
  else
    shift_pointer(self, way, grid_spacing(self));
  weber_editor_resketch(self);
}

void weber_editor_nudge(WeberEditor *self, WeberPoint way) {
  if (self->drag || !takes_keys(self))
    return;
  if (self->tool == WEBER_TOOL_SELECT)
    push(self, self->graph ? &weber_drag_nodes : &weber_drag_spots, way, grid_spacing(self));
  else if (self->tool == WEBER_TOOL_PLAN)
    push(self, &weber_drag_plan, way, 1);
  else
    shift_pointer(self, way, 1);
  weber_editor_resketch(self);
}

void weber_editor_cycle(WeberEditor *self, gboolean forwards) {
  if (self->drag || !takes_keys(self))
    return;
  static const WeberKind kinds[] = {WEBER_KIND_OBJECT,   WEBER_KIND_POSITION, WEBER_KIND_CLIENT,
                                    WEBER_KIND_JUNCTION, WEBER_KIND_ROAD,     WEBER_KIND_LINK,
                                    WEBER_KIND_RULE};
  const guint n_kinds = G_N_ELEMENTS(kinds);
  WeberItem from = weber_editor_last_selected(self);
  guint k = n_kinds - 1;
  while (k > 0 && kinds[k] != from.kind)
    k--;
  find_middle(self, from, &self->pointer);
  for (guint tried = 0; tried < n_kinds; tried++) {
    k = (k + (forwards ? 1 : n_kinds - 1)) % n_kinds;
    WeberItem next = weber_editor_pick(self, WEBER_KIND_BIT(kinds[k]), INFINITY);
    if (next.index != WEBER_NONE) {
      weber_document_select(self->document, next.kind, next.index);
      return;
    }
  }
}

static void lift_selection(WeberEditor *self) {
  WeberItem item = weber_editor_last_selected(self);
  if (item.index == WEBER_NONE)
    return;
  if (self->graph || item.kind != WEBER_KIND_OBJECT) {
    if (weber_kind_has_id(item.kind))
      g_signal_emit_by_name(self, "rename");
    return;
  }
  self->grabbed = item;
  weber_editor_begin_drag(self, &weber_drag_carry);
  self->goal = weber_site_get_ref(weber_editor_site(self), item.kind, item.index, WEBER_REF_PLACED);
  self->drag->move(self);
}

void weber_editor_activate(WeberEditor *self) {
  if (self->drag && !self->pressed) {
    weber_editor_end_drag(self, TRUE);
    return;
  }
  if (!takes_keys(self))
    return;
  self->n_press = 1;
  if (self->tool == WEBER_TOOL_SELECT)
    lift_selection(self);
  else
    weber_editor_use_tool(self);
  weber_editor_resketch(self);
}

void weber_editor_escape(WeberEditor *self) {
  if (weber_editor_cancel(self))
    return;
  if (self->tool != WEBER_TOOL_SELECT)
    weber_editor_set_tool(self, WEBER_TOOL_SELECT);
  else
    weber_document_set_selection(self->document, NULL, 0);
}

WeberItem weber_editor_get_focus(WeberEditor *self) {
  if (self->drag == &weber_drag_carry)
    return (WeberItem){WEBER_KIND_POSITION, self->goal};
  if (self->by_keys && self->tool != WEBER_TOOL_SELECT)
    return weber_editor_pick(self, weber_editor_tool_kinds(self), 0);
  return weber_editor_last_selected(self);
}
