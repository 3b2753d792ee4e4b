/* The tools that add items or mark a length. A line is drawn by a drag or by two clicks. */
#include "canvas/editor-private.h"

#include "base/numbers.h"
#include "canvas/map-edits.h"
#include "document/edits.h"

#include <glib/gi18n-lib.h>

#define AIM_REACH 8.0

guint weber_editor_tool_kinds(WeberEditor *self) {
  switch (self->tool) {
  case WEBER_TOOL_OBJECT:
    return self->graph ? 0 : WEBER_KIND_BIT(WEBER_KIND_POSITION);
  case WEBER_TOOL_LINK:
    return WEBER_KIND_BIT(WEBER_KIND_OBJECT) | WEBER_KIND_BIT(WEBER_KIND_CLIENT);
  case WEBER_TOOL_ROAD:
    return WEBER_SPOT_KINDS | WEBER_KIND_BIT(WEBER_KIND_ROAD);
  default:
    return 0;
  }
}

static WeberPoint nearest_on_road(const WeberAtlas *atlas, guint road, WeberPoint point) {
  WeberPoint a = atlas->points[weber_atlas_road_end(atlas, road, WEBER_REF_FROM)];
  WeberPoint b = atlas->points[weber_atlas_road_end(atlas, road, WEBER_REF_TO)];
  double length = weber_point_distance(a, b);
  double along = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
  return weber_point_between(a, b, length > 0 ? CLAMP(along / length / length, 0, 1) : 0);
}

/* Returns what a click would act on, and the point of the plane that stands for it. */
static WeberRoadEnd aim(WeberEditor *self) {
  /* Aisles are narrow, and a click in one must not go to the hall beside it. */
  guint kinds = weber_editor_tool_kinds(self);
  guint roomy = self->tool == WEBER_TOOL_ROAD ? WEBER_KIND_BIT(WEBER_KIND_POSITION) : 0;
  WeberItem item = weber_editor_pick(self, kinds & ~roomy, AIM_REACH);
  WeberItem position = weber_editor_pick(self, roomy, 2);
  if (position.index != WEBER_NONE && (item.index == WEBER_NONE || item.kind == WEBER_KIND_ROAD))
    item = position;

  const WeberAtlas *atlas = self->camera->layout->atlas;
  WeberPoint point = weber_editor_pointer_on_plane(self);
  WeberRect rect;
  if (self->tool == WEBER_TOOL_MEASURE || (self->graph && item.index == WEBER_NONE))
    return (WeberRoadEnd){item, point};
  point = weber_editor_snapped(self, point);
  if (item.index == WEBER_NONE)
    return (WeberRoadEnd){item, point};
  if (item.kind == WEBER_KIND_ROAD)
    point = nearest_on_road(atlas, item.index, point);
  else if (weber_camera_locate(self->camera, item, &rect))
    point = weber_viewport_to_plane(&self->camera->viewport, weber_rect_centre(rect));
  return (WeberRoadEnd){item, point};
}

static void anchor_at(WeberEditor *self, WeberRoadEnd end) {
  self->anchored = self->tool != WEBER_TOOL_LINK || end.item.index != WEBER_NONE;
  self->anchor = end.item;
  self->anchor_point = end.point;
}

static void keep_graph_still(WeberEditor *self) {
  if (!self->graph)
    return;
  weber_nodes_keep(&self->nodes, self->camera->layout);
  weber_nodes_follow(&self->nodes, weber_editor_site(self));
}

/* Drawing a link that exists selects it, so that its weight can be set. */
static void link_up(WeberEditor *self, WeberItem from, WeberItem to) {
  const WeberSite *site = weber_editor_site(self);
  WeberKind kind = to.kind == WEBER_KIND_CLIENT ? WEBER_KIND_DEMAND : WEBER_KIND_LINK;
  if (from.kind != WEBER_KIND_OBJECT)
    return;
  for (guint index = 0; index < weber_site_count(site, kind); index++) {
    if (weber_site_get_ref(site, kind, index, WEBER_REF_FROM) == from.index &&
        weber_site_get_ref(site, kind, index, WEBER_REF_TO) == to.index) {
      weber_document_select(self->document, kind, index);
      return;
    }
  }
  keep_graph_still(self);
  if (kind == WEBER_KIND_LINK)
    weber_edit_add_link(self->document, from.index, to.index);
  else
    weber_edit_add_demand(self->document, from.index, to.index);
}

static gboolean is_at_anchor(WeberEditor *self, WeberRoadEnd end) {
  if (end.item.index != WEBER_NONE && weber_item_equal(end.item, self->anchor))
    return TRUE;
  return self->tool != WEBER_TOOL_LINK &&
         weber_point_distance(end.point, self->anchor_point) * self->camera->viewport.scale <
             WEBER_PICK_REACH;
}

static void finish_line(WeberEditor *self, WeberRoadEnd end) {
  WeberRoadEnd start = {self->anchor, self->anchor_point};
  self->anchored = FALSE;
  if (is_at_anchor(self, end))
    return;
  if (self->tool == WEBER_TOOL_MEASURE) {
    self->far_point = end.point;
    weber_editor_set_tool(self, WEBER_TOOL_SELECT);
    g_signal_emit_by_name(self, "measured");
  } else if (self->tool == WEBER_TOOL_ROAD) {
    gboolean open_end = end.item.index == WEBER_NONE;
    end.item = weber_edit_draw_road(self->document, self->camera->layout->atlas, start, end);
    /* A road that has reached something is done, and any other goes on from its end. */
    if (open_end)
      anchor_at(self, end);
  } else if (end.item.index != WEBER_NONE) {
    gboolean backwards = start.item.kind == WEBER_KIND_CLIENT;
    link_up(self, backwards ? end.item : start.item, backwards ? start.item : end.item);
  }
}

static void add_object(WeberEditor *self, WeberRoadEnd end) {
  if (!self->graph && end.item.index == WEBER_NONE &&
      weber_site_count(weber_editor_site(self), WEBER_KIND_POSITION) > 0)
    return;
  keep_graph_still(self);
  guint object = weber_edit_add_object(self->document, end.item.index);
  if (self->nodes.site)
    self->nodes.points[object] = end.point;
}

void weber_editor_use_tool(WeberEditor *self) {
  if (self->tool == WEBER_TOOL_PAN || self->tool == WEBER_TOOL_PLAN)
    return;
  WeberRoadEnd end = aim(self);
  weber_camera_hold(self->camera);
  if (self->tool == WEBER_TOOL_LINK || self->tool >= WEBER_TOOL_ROAD)
    (self->anchored ? finish_line : anchor_at)(self, end);
  else if (self->n_press > 1)
    g_signal_emit_by_name(self, "rename");
  else if (self->tool == WEBER_TOOL_OBJECT)
    add_object(self, end);
  else
    weber_edit_add_spot(self->document, self->camera->layout->atlas,
                        self->tool == WEBER_TOOL_CLIENT ? WEBER_KIND_CLIENT : WEBER_KIND_POSITION,
                        weber_rect_around(end.point, 0, 0));
}

void weber_editor_get_measure(WeberEditor *self, WeberPoint *from, WeberPoint *to) {
  *from = self->anchor_point;
  *to = self->far_point;
}

/* Takes `figure`, and adds the site's unit of distance. */
static const char *remark_length(WeberEditor *self, char *figure) {
  g_autofree char *text = figure;
  const char *unit = weber_site_get_text(weber_editor_site(self), WEBER_TEXT_DISTANCE_UNIT);
  return weber_editor_remark(self, g_strstrip(g_strconcat(text, " ", unit, NULL)));
}

void weber_editor_sketch_tool(WeberEditor *self, WeberSketch *sketch) {
  if (self->tool == WEBER_TOOL_PAN || self->tool == WEBER_TOOL_PLAN)
    return;
  WeberRoadEnd end = aim(self);
  gboolean on_item = end.item.index != WEBER_NONE && end.item.kind != WEBER_KIND_ROAD;
  if (on_item)
    weber_camera_locate(self->camera, end.item, &sketch->target);
  if (self->tool >= WEBER_TOOL_POSITION)
    sketch->pointer = weber_editor_to_screen(self, end.point);
  sketch->crosshair = !on_item && (self->by_keys || self->tool >= WEBER_TOOL_POSITION);
  if (!self->anchored)
    return;
  sketch->threads[sketch->n_threads++] = weber_editor_to_screen(self, self->anchor_point);
  sketch->arrow = self->tool == WEBER_TOOL_LINK;
  if (self->tool == WEBER_TOOL_ROAD && !self->camera->layout->atlas->geographic) {
    double length = weber_point_distance(self->anchor_point, end.point);
    sketch->remark =
        remark_length(self, g_strdup(weber_readable_text(round(length * 10) / 10).text));
  }
}

static void begin_line(WeberEditor *self) {
  WeberPoint pointer = self->pointer;
  weber_camera_hold(self->camera);
  self->pointer = weber_editor_to_screen(self, self->start);
  anchor_at(self, aim(self));
  self->pointer = pointer;
}

static void end_line(WeberEditor *self, gboolean keep) {
  if (keep && self->anchored)
    finish_line(self, aim(self));
  self->anchored = FALSE;
}

const WeberDrag weber_drag_line = {.begin = begin_line, .end = end_line};

static WeberRect drawn_footprint(WeberEditor *self) {
  return weber_rect_spanning(weber_editor_snapped(self, self->start),
                             weber_editor_snapped(self, weber_editor_pointer_on_plane(self)));
}

static void sketch_hall(WeberEditor *self, WeberSketch *sketch) {
  WeberRect rect = drawn_footprint(self);
  sketch->band = weber_viewport_rect_to_screen(&self->camera->viewport, rect);
  if (!self->camera->layout->atlas->geographic)
    sketch->remark = remark_length(self, g_strconcat(weber_readable_text(rect.width).text, " × ",
                                                     weber_readable_text(rect.height).text, NULL));
}

static void end_hall(WeberEditor *self, gboolean keep) {
  if (!keep)
    return;
  weber_camera_hold(self->camera);
  weber_edit_add_spot(self->document, self->camera->layout->atlas, WEBER_KIND_POSITION,
                      drawn_footprint(self));
}

const WeberDrag weber_drag_hall = {.end = end_hall, .sketch = sketch_hall};
