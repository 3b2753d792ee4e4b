/* The editor's state, and which drag or click a press of the pointer leads to. */
#include "canvas/editor-private.h"

#include <glib/gi18n-lib.h>

#define DRAG_THRESHOLD 5.0

G_DEFINE_FINAL_TYPE(WeberEditor, weber_editor, G_TYPE_OBJECT)

void weber_editor_redraw(WeberEditor *self) { g_signal_emit_by_name(self, "picture-changed"); }

void weber_editor_resketch(WeberEditor *self) { g_signal_emit_by_name(self, "sketch-changed"); }

const WeberSite *weber_editor_site(WeberEditor *self) {
  return weber_document_get_site(self->document);
}

const WeberLayout *weber_editor_layout(WeberEditor *self) {
  const WeberLayout *layout = self->camera->layout;
  for (WeberKind kind = 0; layout && kind < WEBER_N_KINDS; kind++)
    if (weber_site_count(layout->site, kind) > weber_site_count(weber_editor_site(self), kind))
      return NULL;
  return layout;
}

WeberItem weber_editor_pick(WeberEditor *self, guint kinds, double reach) {
  if (!weber_editor_layout(self) || isnan(self->pointer.x))
    return WEBER_NO_ITEM;
  return weber_camera_pick(self->camera, self->pointer, kinds, reach);
}

WeberPoint weber_editor_pointer_on_plane(WeberEditor *self) {
  return weber_viewport_to_plane(&self->camera->viewport, self->pointer);
}

WeberPoint weber_editor_to_screen(WeberEditor *self, WeberPoint point) {
  return weber_viewport_to_screen(&self->camera->viewport, point);
}

/* Dividing by a whole number gives the double nearest to a decimal, which multiplying does not. */
static double round_to(double value, double step) {
  double steps = round(value / step);
  return (step < 1 ? steps / round(1 / step) : steps * step) + 0.0;
}

WeberPoint weber_editor_snapped(WeberEditor *self, WeberPoint point) {
  const WeberViewport *viewport = &self->camera->viewport;
  const WeberAtlas *atlas = self->camera->layout->atlas;
  /* Even without the grid, digits that are finer than a pixel say nothing. */
  double step = self->snap && atlas && !atlas->geographic ? weber_viewport_grid_step(viewport)
                                                          : pow(10, -ceil(log10(viewport->scale)));
  return (WeberPoint){round_to(point.x, step), round_to(point.y, step)};
}

const char *weber_editor_remark(WeberEditor *self, char *text) {
  g_free(self->remark);
  return self->remark = text;
}

void weber_editor_begin_drag(WeberEditor *self, const WeberDrag *drag) {
  self->drag = drag;
  if (drag->begin)
    drag->begin(self);
}

void weber_editor_end_drag(WeberEditor *self, gboolean keep) {
  const WeberDrag *drag = g_steal_pointer(&self->drag);
  self->pressed = FALSE;
  if (drag && drag->end)
    drag->end(self, keep);
  weber_editor_resketch(self);
}

gboolean weber_editor_cancel(WeberEditor *self) {
  gboolean busy = self->drag || self->anchored;
  self->anchored = FALSE;
  weber_editor_end_drag(self, FALSE);
  return busy;
}

WeberTool weber_editor_get_tool(WeberEditor *self) { return self->tool; }

void weber_editor_set_tool(WeberEditor *self, WeberTool tool) {
  if (tool == self->tool || (self->graph && tool > WEBER_TOOL_LINK))
    return;
  self->tool = tool;
  weber_editor_cancel(self);
  g_signal_emit_by_name(self, "tool-changed");
  weber_editor_redraw(self);
}

void weber_editor_set_snap(WeberEditor *self, gboolean snap) {
  self->snap = snap;
  weber_editor_redraw(self);
}

void weber_editor_arrange(WeberEditor *self) {
  weber_editor_cancel(self);
  weber_nodes_clear(&self->nodes);
  self->camera->framing = WEBER_FRAMING_FIT;
  weber_editor_redraw(self);
}

void weber_editor_press(WeberEditor *self, WeberPoint point, gboolean extend, int n_press) {
  if (self->drag)
    weber_editor_end_drag(self, FALSE);
  if (!self->camera->layout)
    return;
  self->pointer = point;
  self->by_keys = FALSE;
  self->pressed = TRUE;
  self->extending = extend;
  self->n_press = n_press;
  self->start = weber_editor_pointer_on_plane(self);
  if (self->tool == WEBER_TOOL_SELECT)
    weber_editor_press_to_select(self);
  weber_editor_resketch(self);
}

static const WeberDrag *choose_drag(WeberEditor *self) {
  static const WeberDrag *const of_tools[WEBER_N_TOOLS] = {
      [WEBER_TOOL_PAN] = &weber_drag_pan,       [WEBER_TOOL_LINK] = &weber_drag_line,
      [WEBER_TOOL_POSITION] = &weber_drag_hall, [WEBER_TOOL_ROAD] = &weber_drag_line,
      [WEBER_TOOL_MEASURE] = &weber_drag_line,  [WEBER_TOOL_PLAN] = &weber_drag_plan,
  };
  WeberItem item = self->grabbed;
  if (self->tool != WEBER_TOOL_SELECT)
    return of_tools[self->tool];
  if (weber_editor_find_corner(self, weber_editor_to_screen(self, self->start)) != WEBER_NONE)
    return &weber_drag_corner;
  if (self->extending || !weber_editor_layout(self) || item.index == WEBER_NONE)
    return &weber_drag_band;
  if (item.kind == WEBER_KIND_OBJECT)
    return self->graph ? &weber_drag_nodes : &weber_drag_carry;
  return weber_kind_is_spot(item.kind) ? &weber_drag_spots : &weber_drag_band;
}

void weber_editor_move(WeberEditor *self, WeberPoint point) {
  self->pointer = point;
  self->by_keys = FALSE;
  if (self->pressed && !self->drag &&
      weber_point_distance(point, weber_editor_to_screen(self, self->start)) > DRAG_THRESHOLD) {
    const WeberDrag *drag = choose_drag(self);
    if (drag)
      weber_editor_begin_drag(self, drag);
  }
  if (self->drag && self->drag->move)
    self->drag->move(self);
  weber_editor_resketch(self);
}

void weber_editor_release(WeberEditor *self, WeberPoint point) {
  if (!self->pressed)
    return;
  weber_editor_move(self, point);
  if (!self->drag && self->tool == WEBER_TOOL_SELECT)
    weber_editor_click_to_select(self);
  else if (!self->drag)
    weber_editor_use_tool(self);
  weber_editor_end_drag(self, TRUE);
}

void weber_editor_leave(WeberEditor *self) {
  if (self->pressed || self->drag || self->by_keys)
    return;
  self->pointer = (WeberPoint){NAN, NAN};
  weber_editor_resketch(self);
}

static GArray *list_highlighted_ends(WeberDocument *document) {
  gsize n_edges = 0;
  const guint *edges = weber_document_get_highlight(document, &n_edges, NULL);
  const WeberInstance *instance = weber_document_get_instance(document);
  if (n_edges == 0 || !instance)
    return NULL;
  GArray *list = g_array_new(FALSE, FALSE, sizeof(guint));
  for (gsize i = 0; i < n_edges; i++) {
    guint ends[2];
    weber_instance_get_edge_ends(instance, edges[i], &ends[0], &ends[1]);
    g_array_append_vals(list, ends, 2);
  }
  return list;
}

void weber_editor_order(WeberEditor *self, WeberOrder *order) {
  guint n_objects = weber_site_count(weber_editor_site(self), WEBER_KIND_OBJECT);
  order->site = weber_site_copy(weber_editor_site(self));
  order->view.selection = weber_editor_selected(self, WEBER_ANY_KIND);
  order->graph = self->graph;
  /* Prices count from where the objects stand, so the map keeps still while one is carried. */
  if (self->drag != &weber_drag_carry)
    order->placement =
        g_memdup2(weber_document_get_shown_placement(self->document), n_objects * sizeof(guint));
  else if (self->carried->len == 1)
    order->options.lifted = self->grabbed.index;
  order->options.junctions = self->tool == WEBER_TOOL_ROAD;
  order->dragging_spots = self->drag == &weber_drag_spots || self->drag == &weber_drag_corner;
  order->options.grid = self->snap && (self->tool >= WEBER_TOOL_POSITION || order->dragging_spots);
  if (self->graph) {
    order->points = g_memdup2(self->nodes.points, n_objects * sizeof(WeberPoint));
    order->subgraph = list_highlighted_ends(self->document);
  }
}

void weber_editor_follow_picture(WeberEditor *self) {
  const WeberLayout *layout = weber_editor_layout(self);
  WeberItem item = weber_editor_last_selected(self);
  if (self->drag == &weber_drag_carry)
    self->drag->move(self);
  if (self->revealing && layout &&
      (item.index == WEBER_NONE || item.index < weber_site_count(layout->site, item.kind))) {
    self->revealing = FALSE;
    if (!self->drag && weber_camera_reveal(self->camera, item))
      weber_editor_redraw(self);
  }
  weber_editor_resketch(self);
}

WeberSketch weber_editor_get_sketch(WeberEditor *self) {
  WeberSketch sketch = {.pointer = self->pointer};
  if (!self->camera->layout)
    return sketch;
  if (self->drag && self->drag->sketch)
    self->drag->sketch(self, &sketch);
  else if (self->tool != WEBER_TOOL_SELECT && !isnan(self->pointer.x))
    weber_editor_sketch_tool(self, &sketch);
  else if (!self->drag)
    weber_editor_find_handles(self, &sketch.handles);
  return sketch;
}

static const char *hint_for_lines(WeberEditor *self) {
  if (self->tool == WEBER_TOOL_MEASURE)
    return self->anchored ? _("Click the other end")
                          : _("Click one end of a length that you know, such as a wall");
  if (self->tool == WEBER_TOOL_ROAD)
    return self->anchored ? _("Click where the road leads next; Esc ends it")
                          : _("Click where a road starts");
  if (self->graph)
    return self->anchored ? _("Choose the object that the link leads to")
                          : _("Drag from one object to another");
  return self->anchored ? _("Choose the object or client that the link leads to")
                        : _("Drag from one object to another, or to a client");
}

const char *weber_editor_get_hint(WeberEditor *self) {
  switch (self->tool) {
  case WEBER_TOOL_OBJECT:
    return self->graph ? _("Click to add an object") : _("Click a position to add an object to it");
  case WEBER_TOOL_POSITION:
    return _("Click to add a position, or drag to draw its outline");
  case WEBER_TOOL_CLIENT:
    return _("Click to add a client: a fixed point that objects serve");
  case WEBER_TOOL_PLAN:
    return _("Drag the floor plan into place; Esc ends");
  case WEBER_TOOL_LINK:
  case WEBER_TOOL_ROAD:
  case WEBER_TOOL_MEASURE:
    return hint_for_lines(self);
  default:
    return self->drag == &weber_drag_carry && !self->pressed
               ? _("Arrow keys choose a position, Enter moves there, Esc cancels")
               : NULL;
  }
}

const char *weber_editor_get_cursor(WeberEditor *self) {
  if (self->drag && self->drag->cursor)
    return self->drag->cursor;
  if (self->tool == WEBER_TOOL_PAN || self->tool == WEBER_TOOL_PLAN)
    return "grab";
  if (self->tool != WEBER_TOOL_SELECT)
    return "crosshair";
  guint corner = weber_editor_find_corner(self, self->pointer);
  if (corner != WEBER_NONE)
    return corner == 0 || corner == 3 ? "nwse-resize" : "nesw-resize";
  WeberItem object = weber_editor_pick(self, WEBER_KIND_BIT(WEBER_KIND_OBJECT), 0);
  return object.index == WEBER_NONE ? "default" : "grab";
}

static void on_changed(WeberEditor *self, guint changes) {
  if (changes & WEBER_CHANGE_ITEMS) {
    /* Indices may now mean other items. A gesture stays, since taking it back would take this
     * change back with it. */
    self->anchored = FALSE;
    if (self->drag && self->drag != &weber_drag_line)
      weber_editor_end_drag(self,
                            self->drag != &weber_drag_carry && self->drag != &weber_drag_hall);
    self->grabbed = WEBER_NO_ITEM;
    self->revealing = TRUE;
  }
  if (changes & WEBER_CHANGE_RESET) {
    weber_editor_cancel(self);
    weber_editor_set_tool(self, WEBER_TOOL_SELECT);
    weber_nodes_clear(&self->nodes);
    weber_camera_reset(self->camera);
  }
  weber_nodes_follow(&self->nodes, weber_editor_site(self));
  weber_editor_redraw(self);
}

static void on_preview_changed(WeberEditor *self) {
  if (self->drag != &weber_drag_carry)
    weber_editor_redraw(self);
}

static void on_reveal(WeberEditor *self) {
  self->revealing = TRUE;
  weber_editor_redraw(self);
}

static void on_computed(WeberEditor *self) {
  if (self->drag == &weber_drag_carry)
    self->drag->move(self);
}

WeberEditor *weber_editor_new(WeberDocument *document, WeberCamera *camera, gboolean graph) {
  static const struct {
    const char *signal;
    GCallback handler;
  } handlers[] = {
      {"changed", G_CALLBACK(on_changed)},
      {"computed", G_CALLBACK(on_computed)},
      {"selection-changed", G_CALLBACK(weber_editor_redraw)},
      {"highlight-changed", G_CALLBACK(weber_editor_redraw)},
      {"preview-changed", G_CALLBACK(on_preview_changed)},
      {"reveal", G_CALLBACK(on_reveal)},
  };
  WeberEditor *self = g_object_new(WEBER_TYPE_EDITOR, NULL);
  self->document = g_object_ref(document);
  self->camera = camera;
  self->graph = graph;
  for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
    g_signal_connect_object(document, handlers[i].signal, handlers[i].handler, self,
                            G_CONNECT_SWAPPED);
  return self;
}

static void weber_editor_finalize(GObject *object) {
  WeberEditor *self = WEBER_EDITOR(object);
  weber_nodes_clear(&self->nodes);
  g_clear_pointer(&self->origins, g_array_unref);
  g_clear_pointer(&self->carried, g_array_unref);
  g_clear_pointer(&self->neighbours, g_array_unref);
  g_free(self->remark);
  g_object_unref(self->document);
  G_OBJECT_CLASS(weber_editor_parent_class)->finalize(object);
}

static void weber_editor_class_init(WeberEditorClass *class) {
  static const char *const signals[] = {"picture-changed", "sketch-changed", "tool-changed",
                                        "rename", "measured"};
  G_OBJECT_CLASS(class)->finalize = weber_editor_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], WEBER_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void weber_editor_init(WeberEditor *self) {
  self->snap = TRUE;
  self->pointer = (WeberPoint){NAN, NAN};
  self->grabbed = WEBER_NO_ITEM;
}
