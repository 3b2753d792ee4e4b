/* What the files of the Map view share. */
#pragma once

#include "canvas/stage.h"
#include "map/map-view.h"

#define WEBER_TYPE_MAP_VIEW (weber_map_view_get_type())
G_DECLARE_FINAL_TYPE(WeberMapView, weber_map_view, WEBER, MAP_VIEW, GtkBox)

struct _WeberMapView {
  GtkBox parent;
  WeberStage *stage;
  GtkWidget *empty_page;
  GtkMenuButton *grid_button;
  GtkSpinButton *columns, *rows, *across, *down, *capacity;
  GtkCheckButton *limited;

  WeberDocument *document; /* NULL once the view is disposed of */
  GtkFileChooserNative *chooser;
  gboolean plan_is_new; /* nothing has been drawn to fit it yet */
};

/* map-view-plan.c */
void weber_map_view_choose_plan(WeberMapView *self);
void weber_map_view_ask_length(WeberMapView *self);
