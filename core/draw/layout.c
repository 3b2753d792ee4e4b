#include "draw/layout.h"

WeberLayout *weber_layout_new(const WeberSite *site, const WeberViewport *viewport,
                              WeberRect bounds) {
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  WeberLayout *layout = g_new(WeberLayout, 1);
  *layout = (WeberLayout){
      .site = weber_site_copy(site),
      .viewport = *viewport,
      .bounds = bounds,
      .targets = g_array_new(FALSE, FALSE, sizeof(WeberTarget)),
      .tracks = g_array_new(FALSE, FALSE, sizeof(WeberTrack)),
      .texts = g_array_new(FALSE, FALSE, sizeof(WeberRect)),
      .anchors = g_new(WeberPoint, n_objects),
      .lifted = WEBER_NONE,
  };
  for (guint object = 0; object < n_objects; object++)
    layout->anchors[object] = (WeberPoint){NAN, NAN};
  return layout;
}

void weber_layout_free(WeberLayout *layout) {
  weber_site_free(layout->site);
  g_array_unref(layout->targets);
  g_array_unref(layout->tracks);
  g_array_unref(layout->texts);
  g_free(layout->anchors);
  g_clear_pointer(&layout->atlas, weber_atlas_unref);
  g_clear_pointer(&layout->evaluation, weber_evaluation_unref);
  g_free(layout->placement);
  g_free(layout->prices);
  g_free(layout);
}

void weber_layout_add_target(WeberLayout *layout, WeberItem item, WeberRect rect) {
  WeberTarget target = {item, rect};
  g_array_append_val(layout->targets, target);
}

void weber_layout_add_track(WeberLayout *layout, WeberItem item, WeberPoint from, WeberPoint to) {
  WeberTrack track = {item, from, to};
  g_array_append_val(layout->tracks, track);
}

static double rect_distance(WeberRect rect, WeberPoint point) {
  return hypot(point.x - CLAMP(point.x, rect.x, rect.x + rect.width),
               point.y - CLAMP(point.y, rect.y, rect.y + rect.height));
}

WeberItem weber_layout_pick(const WeberLayout *layout, WeberPoint point, guint kinds,
                            double reach) {
  WeberItem best = WEBER_NO_ITEM;
  for (guint i = 0; i < layout->targets->len; i++) {
    const WeberTarget *target = &g_array_index(layout->targets, WeberTarget, i);
    double distance = rect_distance(target->rect, point);
    if (kinds & WEBER_KIND_BIT(target->item.kind) && distance <= reach) {
      best = target->item;
      reach = distance;
    }
  }
  if (best.index != WEBER_NONE)
    return best;
  for (guint i = 0; i < layout->tracks->len; i++) {
    const WeberTrack *track = &g_array_index(layout->tracks, WeberTrack, i);
    double distance = weber_segment_distance(track->from, track->to, point);
    if (kinds & WEBER_KIND_BIT(track->item.kind) && distance <= reach) {
      best = track->item;
      reach = distance;
    }
  }
  return best;
}

gboolean weber_layout_locate(const WeberLayout *layout, WeberItem item, WeberRect *rect) {
  if (item.index >= weber_site_count(layout->site, item.kind))
    return FALSE;
  for (guint i = layout->targets->len; i-- > 0;) {
    const WeberTarget *target = &g_array_index(layout->targets, WeberTarget, i);
    if (weber_item_equal(target->item, item)) {
      *rect = target->rect;
      return TRUE;
    }
  }
  WeberPoint point = {NAN, NAN};
  for (guint i = 0; i < layout->tracks->len; i++) {
    const WeberTrack *track = &g_array_index(layout->tracks, WeberTrack, i);
    if (weber_item_equal(track->item, item))
      point = weber_point_between(track->from, track->to, 0.5);
  }
  if (item.kind == WEBER_KIND_OBJECT)
    point = layout->anchors[item.index];
  else if (layout->atlas && weber_kind_is_spot(item.kind))
    point = weber_viewport_to_screen(&layout->viewport,
                                     layout->atlas->points[weber_atlas_spot(layout->atlas, item)]);
  *rect = weber_rect_around(point, 0, 0);
  return !isnan(point.x);
}

GArray *weber_layout_pick_within(const WeberLayout *layout, WeberRect rect, WeberKind kind) {
  guint count = weber_site_count(layout->site, kind);
  g_autofree guint8 *inside = g_new0(guint8, count);
  for (guint i = 0; i < layout->targets->len; i++) {
    const WeberTarget *target = &g_array_index(layout->targets, WeberTarget, i);
    if (target->item.kind == kind && weber_rect_encloses(rect, target->rect))
      inside[target->item.index] = TRUE;
  }
  for (guint object = 0; kind == WEBER_KIND_OBJECT && object < count; object++)
    inside[object] |= weber_rect_contains(rect, layout->anchors[object]);
  GArray *indices = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint index = 0; index < count; index++)
    if (inside[index])
      g_array_append_val(indices, index);
  return indices;
}

typedef struct {
  WeberPoint start, way;
  WeberItem best;
  double least;
} Step;

static void consider(Step *step, WeberItem item, WeberPoint point) {
  WeberPoint shift = {point.x - step->start.x, point.y - step->start.y};
  double ahead = shift.x * step->way.x + shift.y * step->way.y;
  double aside = fabs(shift.x * step->way.y - shift.y * step->way.x);
  double effort = ahead + 2 * aside + aside * aside / MAX(ahead, 1);
  if (ahead > 0.5 && effort < step->least) {
    step->best = item;
    step->least = effort;
  }
}

WeberItem weber_layout_step(const WeberLayout *layout, guint kinds, WeberItem from,
                            WeberPoint start, WeberPoint way) {
  Step step = {start, way, WEBER_NO_ITEM, INFINITY};
  for (guint i = 0; i < layout->targets->len; i++) {
    const WeberTarget *target = &g_array_index(layout->targets, WeberTarget, i);
    if (kinds & WEBER_KIND_BIT(target->item.kind) && !weber_item_equal(target->item, from))
      consider(&step, target->item, weber_rect_centre(target->rect));
  }
  for (guint i = 0; i < layout->tracks->len; i++) {
    const WeberTrack *track = &g_array_index(layout->tracks, WeberTrack, i);
    if (kinds & WEBER_KIND_BIT(track->item.kind) && !weber_item_equal(track->item, from))
      consider(&step, track->item, weber_point_between(track->from, track->to, 0.5));
  }
  return step.best;
}
