/* What was drawn where, for finding items on a map or a graph. */
#pragma once

#include "draw/atlas.h"
#include "draw/move-costs.h"
#include "draw/palette.h"
#include "draw/viewport.h"

#include <weber/evaluation.h>

/* How a map or a graph is to be shown. */
typedef struct {
  WeberViewport viewport;
  gboolean fit; /* show everything; only the viewport's area counts */
  const WeberPalette *palette;
  GArray *selection; /* of WeberItem, or NULL */
} WeberView;

typedef struct {
  WeberItem item;
  WeberRect rect;
} WeberTarget;

typedef struct {
  WeberItem item;
  WeberPoint from, to;
} WeberTrack;

/* Plain data in screen units, so any thread may read it. */
typedef struct {
  WeberSite *site; /* what the items' indices refer to */
  guint *placement;
  WeberViewport viewport;
  WeberRect bounds;    /* of the content, on the plane */
  GArray *targets;     /* WeberTarget, the topmost last */
  GArray *tracks;      /* WeberTrack: lines that stand for roads or links */
  GArray *texts;       /* WeberRect of every label */
  WeberPoint *anchors; /* where each object is, even if it is not shown; NaN for nowhere */

  /* Only of a map. */
  WeberAtlas *atlas;
  WeberEvaluation *evaluation; /* may be NULL */
  guint lifted;                /* the object being moved, or WEBER_NONE */
  WeberMovePrice *prices;      /* of moving it to each position, or NULL */
} WeberLayout;

WeberLayout *weber_layout_new(const WeberSite *site, const WeberViewport *viewport,
                              WeberRect bounds);
void weber_layout_free(WeberLayout *layout);

void weber_layout_add_target(WeberLayout *layout, WeberItem item, WeberRect rect);
void weber_layout_add_track(WeberLayout *layout, WeberItem item, WeberPoint from, WeberPoint to);

/* The set of all kinds; see WEBER_KIND_BIT(). */
#define WEBER_ANY_KIND G_MAXUINT

/* Returns the topmost item of `kinds` at `point`, or else the nearest within `reach`. */
WeberItem weber_layout_pick(const WeberLayout *layout, WeberPoint point, guint kinds, double reach);

/* Returns the indices of the items of `kind` that lie in `rect`, rising. For an object it is
 * enough that its middle does, or the position that stands for it. */
GArray *weber_layout_pick_within(const WeberLayout *layout, WeberRect rect, WeberKind kind);

/* Finds where an item is. One that is out of sight has a rectangle without a size. */
gboolean weber_layout_locate(const WeberLayout *layout, WeberItem item, WeberRect *rect);

/* Returns the shown item of `kinds` that comes next from `start` in the direction `way`, leaving
 * out the item `from`. */
WeberItem weber_layout_step(const WeberLayout *layout, guint kinds, WeberItem from,
                            WeberPoint start, WeberPoint way);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberLayout, weber_layout_free)
