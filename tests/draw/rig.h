/* A document with an editor and its pictures, as a window has them but without a display. */
#pragma once

#include "canvas/editor.h"

typedef struct {
  WeberDocument *document;
  WeberCamera camera;
  WeberEditor *editor;
  WeberPainter *painter;
  cairo_surface_t *surface; /* of the last picture */
  gboolean stale;           /* the editor has asked for another */
} Rig;

/* Takes `site`, and settles. */
Rig *rig_new(WeberSite *site, gboolean graph, int width, int height);
void rig_free(Rig *rig);

/* Paints one picture if one is wanted, and returns whether it was. */
gboolean rig_paint(Rig *rig);

/* Waits until the document has computed all and the picture shows it. */
void rig_settle(Rig *rig);

const WeberSite *rig_site(Rig *rig);

/* Return where on the screen an item's middle is, and a point of the plane. */
WeberPoint rig_find(Rig *rig, WeberKind kind, guint index);
WeberPoint rig_at(Rig *rig, double x, double y);

/* Each settles afterwards. A drag stays unfinished until the release. */
void rig_click(Rig *rig, WeberPoint point);
void rig_drag(Rig *rig, WeberPoint from, WeberPoint to);
void rig_release(Rig *rig, WeberPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Rig, rig_free)
