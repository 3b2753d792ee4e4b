/* The picture of a site's objects and links. */
#pragma once

#include "draw/layout.h"
#include "draw/lettering.h"

typedef struct {
  const WeberSite *site;
  const guint *placement;   /* may hold WEBER_NONE */
  const WeberPoint *points; /* of the objects, such as weber_arrange_graph() gives */
  const guint8 *subgraph;   /* whether each link is to stand out, or NULL */
} WeberGraphPicture;

WeberLayout *weber_graph_picture_draw(const WeberGraphPicture *picture, cairo_t *cr,
                                      WeberLettering *lettering, const WeberView *view);
