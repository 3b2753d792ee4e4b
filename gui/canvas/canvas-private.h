/* What the files of the canvas widget share. */
#pragma once

#include "canvas/canvas.h"

struct _WeberCanvas {
  GtkWidget parent;
  WeberCamera camera;
  WeberPainter *painter;
  WeberLettering *lettering; /* for the sketch */
  GdkTexture *texture;
  gboolean wanted, painting;
  guint idle;

  GtkWidget *marker;
  GtkAllocation marked;
  char *mark_text;

  GtkGesture *pan;
  WeberPoint pointer, panned;
  double pinched;
};

/* canvas-input.c */
void weber_canvas_add_controllers(WeberCanvas *self);
void weber_canvas_add_bindings(GtkWidgetClass *class);
