/* What the files of the stage share. */
#pragma once

#include "canvas/canvas.h"
#include "canvas/stage.h"

struct _WeberStage {
  AdwBin parent;
  WeberCanvas *canvas;
  GtkWidget *hint;
  GtkPopover *menu;
  GtkPopover *rename_popover;
  GtkEditable *rename_entry;

  WeberDocument *document;
  WeberEditor *editor;
  GSimpleActionGroup *actions;
  gboolean graph;
  WeberItem renamed;
  int n_press;
  WeberPoint hovered;
};

/* stage-actions.c */
void weber_stage_add_actions(WeberStage *self);

/* Opens the context menu at `point`, or with NaN at the selection. */
void weber_stage_show_menu(WeberStage *self, WeberPoint point);

/* stage-input.c */
void weber_stage_add_controllers(WeberStage *self);
