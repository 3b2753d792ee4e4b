/* Carrying objects to another position. The picture prices every move once, when an object is
 * lifted, so that the total can follow the pointer by one addition. */
#include "canvas/editor-private.h"

#include "document/edits.h"

#include <glib/gi18n-lib.h>

/* Dots are small, so a drop beside one counts. */
#define DROP_REACH 24.0

static guint origin_of(WeberEditor *self) {
  return weber_site_get_ref(weber_editor_site(self), WEBER_KIND_OBJECT, self->grabbed.index,
                            WEBER_REF_PLACED);
}

/* Returns NULL without a goal, for several objects, and until a picture has brought the prices. */
static const WeberMovePrice *find_price(WeberEditor *self) {
  const WeberLayout *layout = weber_editor_layout(self);
  if (!layout || !layout->prices || layout->lifted != self->grabbed.index ||
      self->carried->len != 1 || self->goal == WEBER_NONE)
    return NULL;
  return &layout->prices[self->goal];
}

static void collect_neighbours(WeberEditor *self, WeberKind kind) {
  const WeberSite *site = weber_editor_site(self);
  guint count = weber_site_count(site, kind);
  for (WeberItem item = {kind, 0}; item.index < count; item.index++) {
    WeberItem from = weber_item_end(site, item, WEBER_REF_FROM);
    WeberItem to = weber_item_end(site, item, WEBER_REF_TO);
    gboolean leaves = weber_item_equal(from, self->grabbed);
    if (leaves != weber_item_equal(to, self->grabbed) && self->neighbours->len < WEBER_MOST_THREADS)
      g_array_append_vals(self->neighbours, leaves ? &to : &from, 1);
  }
}

static void begin_carry(WeberEditor *self) {
  g_clear_pointer(&self->carried, g_array_unref);
  g_clear_pointer(&self->neighbours, g_array_unref);
  self->carried = weber_editor_selected(self, WEBER_KIND_BIT(WEBER_KIND_OBJECT));
  self->neighbours = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  if (self->carried->len == 1) {
    collect_neighbours(self, WEBER_KIND_LINK);
    collect_neighbours(self, WEBER_KIND_DEMAND);
  }
  self->goal = WEBER_NONE;
  weber_editor_redraw(self);
}

static void end_preview(WeberEditor *self) {
  if (self->previewing)
    weber_document_set_preview(self->document, NULL, NAN);
  self->previewing = FALSE;
}

static void preview(WeberEditor *self) {
  const WeberMovePrice *price = find_price(self);
  WeberEvaluation *evaluation = weber_document_get_evaluation(self->document);
  if (!price || !evaluation || self->goal == origin_of(self)) {
    end_preview(self);
    return;
  }
  g_autofree guint *placement = weber_site_get_placement(weber_editor_site(self), WEBER_NONE, NULL);
  if (price->partner != WEBER_NONE)
    placement[price->partner] = origin_of(self);
  placement[self->grabbed.index] = self->goal;
  self->previewing = TRUE;
  weber_document_set_preview(self->document, placement,
                             weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL) +
                                 price->change);
}

static void move_carry(WeberEditor *self) {
  guint goal = self->by_keys
                   ? self->goal
                   : weber_editor_pick(self, WEBER_KIND_BIT(WEBER_KIND_POSITION), DROP_REACH).index;
  WeberRect rect;
  if (self->by_keys &&
      weber_camera_locate(self->camera, (WeberItem){WEBER_KIND_POSITION, goal}, &rect))
    self->pointer = weber_rect_centre(rect);
  if (goal == self->goal && self->previewing && !self->by_keys)
    return;
  self->goal = goal;
  preview(self);
}

static void drop(WeberEditor *self) {
  const WeberMovePrice *price = find_price(self);
  WeberSite *site = weber_site_copy(weber_editor_site(self));
  gboolean swaps = price && price->partner != WEBER_NONE;
  if (swaps)
    weber_place_object(site, price->partner, origin_of(self));
  for (guint i = 0; i < self->carried->len; i++)
    weber_place_object(site, g_array_index(self->carried, WeberItem, i).index, self->goal);
  weber_document_commit(self->document,
                        swaps                     ? _("Swap Objects")
                        : self->carried->len == 1 ? _("Move Object")
                                                  : _("Move Objects"),
                        site);
}

static void end_carry(WeberEditor *self, gboolean keep) {
  if (keep && self->goal != WEBER_NONE)
    drop(self);
  end_preview(self);
  weber_editor_redraw(self);
}

static char *describe_price(WeberEditor *self, const WeberMovePrice *price) {
  g_autofree char *change = weber_change_text(price->change);
  if (price->obstacle == WEBER_OBSTACLE_FORBIDDEN)
    return g_strdup(weber_obstacle_describe(price->obstacle));
  if (price->obstacle)
    /* Translators: a change of cost, and then "no room" or "breaks a rule". */
    return g_strdup_printf(_("%s, but %s"), change, weber_obstacle_describe(price->obstacle));
  if (price->partner == WEBER_NONE)
    return g_steal_pointer(&change);
  /* Translators: a change of cost, and the name of an object. */
  return g_strdup_printf(
      _("%s, swapping with %s"), change,
      weber_site_get_name(weber_editor_site(self), WEBER_KIND_OBJECT, price->partner));
}

static void sketch_carry(WeberEditor *self, WeberSketch *sketch) {
  const WeberMovePrice *price = find_price(self);
  guint n_carried = self->carried->len;
  sketch->carried =
      weber_site_get_name(weber_editor_site(self), WEBER_KIND_OBJECT, self->grabbed.index);
  weber_camera_locate(self->camera, (WeberItem){WEBER_KIND_POSITION, self->goal}, &sketch->target);
  for (guint i = 0; i < self->neighbours->len; i++) {
    WeberRect rect;
    if (weber_camera_locate(self->camera, g_array_index(self->neighbours, WeberItem, i), &rect))
      sketch->threads[sketch->n_threads++] =
          weber_rect_exit(rect, weber_rect_centre(rect), self->pointer);
  }
  if (n_carried > 1) {
    sketch->remark = weber_editor_remark(
        self, g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u object", "%u objects", n_carried),
                              n_carried));
  } else if (price && self->goal != origin_of(self)) {
    sketch->remark = weber_editor_remark(self, describe_price(self, price));
    sketch->tone = price->obstacle ? 1 : (price->change > 0) - (price->change < 0);
  }
}

const WeberDrag weber_drag_carry = {begin_carry, move_carry, end_carry, sketch_carry, "grabbing"};
