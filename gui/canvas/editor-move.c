/* Drags that move things freely: spots, a footprint's corner, the floor plan and a graph's objects.
 * Those that edit the site make one step of its history. */
#include "canvas/editor-private.h"

#include "canvas/map-edits.h"

#include <glib/gi18n-lib.h>

#define HANDLE_REACH 6.0
#define LEAST_HANDLED 20.0

typedef struct {
  WeberItem item;
  WeberPoint point; /* on the plane, before the drag */
} Origin;

static void add_origin(WeberEditor *self, WeberItem item, WeberPoint point) {
  Origin origin = {item, point};
  /* What was grabbed comes first, since it is the one that snaps. */
  if (weber_item_equal(item, self->grabbed))
    g_array_prepend_val(self->origins, origin);
  else
    g_array_append_val(self->origins, origin);
}

static void forget_origins(WeberEditor *self) {
  g_clear_pointer(&self->origins, g_array_unref);
  self->origins = g_array_new(FALSE, FALSE, sizeof(Origin));
  weber_camera_hold(self->camera);
}

static void begin_gesture(WeberEditor *self) {
  forget_origins(self);
  weber_document_begin_gesture(self->document);
}

static void end_gesture(WeberEditor *self, gboolean keep) {
  weber_document_end_gesture(self->document, keep);
  weber_editor_redraw(self);
}

/* Returns where the pointer has taken an origin. */
static WeberPoint dragged(WeberEditor *self, guint origin) {
  WeberPoint pointer = weber_editor_pointer_on_plane(self);
  WeberPoint point = g_array_index(self->origins, Origin, origin).point;
  return (WeberPoint){point.x + pointer.x - self->start.x, point.y + pointer.y - self->start.y};
}

static void begin_spots(WeberEditor *self) {
  const WeberAtlas *atlas = self->camera->layout->atlas;
  g_autoptr(GArray) spots = weber_editor_selected(self, WEBER_SPOT_KINDS);
  begin_gesture(self);
  for (guint i = 0; i < spots->len; i++) {
    WeberItem item = g_array_index(spots, WeberItem, i);
    if (item.index < weber_site_count(atlas->site, item.kind))
      add_origin(self, item, weber_get_spot(weber_editor_site(self), atlas, item));
  }
}

static void move_spots(WeberEditor *self) {
  const WeberAtlas *atlas = self->camera->layout->atlas;
  if (self->origins->len == 0)
    return;
  WeberSite *site = weber_copy_as_drawn(weber_editor_site(self), atlas);
  WeberPoint lead = dragged(self, 0);
  /* A key moves by a whole step, also from a point off the grid. */
  WeberPoint snapped = self->by_keys ? lead : weber_editor_snapped(self, lead);
  for (guint i = 0; i < self->origins->len; i++) {
    WeberPoint point = dragged(self, i);
    weber_set_spot(site, atlas, g_array_index(self->origins, Origin, i).item,
                   (WeberPoint){snapped.x + (point.x - lead.x), snapped.y + (point.y - lead.y)});
  }
  weber_document_commit(self->document, _("Move"), site);
}

const WeberDrag weber_drag_spots = {begin_spots, move_spots, end_gesture, NULL, "move"};

gboolean weber_editor_find_handles(WeberEditor *self, WeberRect *rect) {
  const WeberLayout *layout = weber_editor_layout(self);
  guint n_items = 0;
  const WeberItem *item = weber_document_get_selection(self->document, &n_items);
  if (self->tool != WEBER_TOOL_SELECT || !layout || !layout->atlas || n_items != 1 ||
      item->kind != WEBER_KIND_POSITION || item->index >= layout->atlas->n_positions)
    return FALSE;
  WeberRect footprint = weber_viewport_rect_to_screen(
      &self->camera->viewport, weber_atlas_footprint(layout->atlas, item->index));
  if (MIN(footprint.width, footprint.height) < LEAST_HANDLED)
    return FALSE;
  *rect = footprint;
  return TRUE;
}

guint weber_editor_find_corner(WeberEditor *self, WeberPoint point) {
  WeberRect rect;
  if (!weber_editor_find_handles(self, &rect))
    return WEBER_NONE;
  for (guint corner = 0; corner < 4; corner++)
    if (weber_point_distance(weber_rect_corner(rect, corner), point) <= HANDLE_REACH)
      return corner;
  return WEBER_NONE;
}

static void begin_corner(WeberEditor *self) {
  WeberItem item = weber_editor_last_selected(self);
  WeberRect footprint = weber_atlas_footprint(self->camera->layout->atlas, item.index);
  guint corner = weber_editor_find_corner(self, weber_editor_to_screen(self, self->start));
  begin_gesture(self);
  /* The opposite corner stays. The plane's y runs against the screen's, so only x is flipped. */
  add_origin(self, item, weber_rect_corner(footprint, corner ^ 1));
}

static void move_corner(WeberEditor *self) {
  Origin fixed = g_array_index(self->origins, Origin, 0);
  WeberRect rect = weber_rect_spanning(
      fixed.point, weber_editor_snapped(self, weber_editor_pointer_on_plane(self)));
  if (rect.width == 0 || rect.height == 0)
    return;
  WeberSite *site = weber_site_copy(weber_editor_site(self));
  weber_set_footprint(site, self->camera->layout->atlas, fixed.item.index, rect);
  weber_document_commit(self->document, _("Resize Position"), site);
}

const WeberDrag weber_drag_corner = {begin_corner, move_corner, end_gesture, NULL, "crosshair"};

static void begin_plan(WeberEditor *self) {
  WeberPoint corner = {0, 0};
  weber_site_get_plan(weber_editor_site(self), &corner.x, &corner.y, NULL, NULL);
  begin_gesture(self);
  add_origin(self, WEBER_NO_ITEM, weber_atlas_project(self->camera->layout->atlas, corner));
}

static void move_plan(WeberEditor *self) {
  double width, height;
  GBytes *image = weber_site_get_plan(weber_editor_site(self), NULL, NULL, &width, &height);
  if (!image)
    return;
  WeberPoint corner = weber_atlas_unproject(self->camera->layout->atlas, dragged(self, 0));
  WeberSite *site = weber_site_copy(weber_editor_site(self));
  weber_site_set_plan(site, image, corner.x, corner.y, width, height);
  weber_document_commit(self->document, _("Move Floor Plan"), site);
}

const WeberDrag weber_drag_plan = {begin_plan, move_plan, end_gesture, NULL, "grabbing"};

static void begin_nodes(WeberEditor *self) {
  g_autoptr(GArray) objects = weber_editor_selected(self, WEBER_KIND_BIT(WEBER_KIND_OBJECT));
  weber_nodes_keep(&self->nodes, self->camera->layout);
  weber_nodes_follow(&self->nodes, weber_editor_site(self));
  forget_origins(self);
  for (guint i = 0; i < objects->len && self->nodes.site; i++) {
    WeberItem item = g_array_index(objects, WeberItem, i);
    add_origin(self, item, self->nodes.points[item.index]);
  }
}

static void move_nodes(WeberEditor *self) {
  for (guint i = 0; i < self->origins->len; i++)
    self->nodes.points[g_array_index(self->origins, Origin, i).item.index] = dragged(self, i);
  weber_editor_redraw(self);
}

static void end_nodes(WeberEditor *self, gboolean keep) {
  for (guint i = 0; i < self->origins->len && !keep; i++) {
    Origin origin = g_array_index(self->origins, Origin, i);
    self->nodes.points[origin.item.index] = origin.point;
  }
  weber_editor_redraw(self);
}

const WeberDrag weber_drag_nodes = {begin_nodes, move_nodes, end_nodes, NULL, "grabbing"};
