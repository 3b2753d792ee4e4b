/* Turns an order for a map or a graph into pixels. Laying out, routing and decoding a floor plan
 * all happen here, so it is meant for a worker thread. No widgets. */
#pragma once

#include "draw/map.h"

/* All that a picture depends on. An order owns what it points to. */
typedef struct {
  WeberSite *site;
  guint *placement; /* NULL for the objects' placed positions */
  WeberView view;
  int density; /* pixels for each unit */
  gboolean graph;

  /* Only of a map. */
  guint *other;
  WeberMapOptions options;
  gboolean dragging_spots;

  /* Only of a graph. */
  WeberPoint *points; /* NULL to lay the objects out */
  GArray *subgraph;   /* the ends of the edges to highlight, two guint each; may be NULL */
} WeberOrder;

/* Returns an order for a fitted map of no site yet. */
WeberOrder *weber_order_new(void);
void weber_order_free(WeberOrder *order);

/* Keeps what one picture can hand on to the next. It belongs to one thread at a time. */
typedef struct WeberPainter WeberPainter;

/* `family` names the font, and may be NULL. */
WeberPainter *weber_painter_new(const char *family);
void weber_painter_free(WeberPainter *painter);

/* Returns the layout of the picture, and sets `surface` to a new image of it. */
WeberLayout *weber_painter_paint(WeberPainter *painter, const WeberOrder *order,
                                 cairo_surface_t **surface);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberOrder, weber_order_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberPainter, weber_painter_free)
