/* A canvas with an editor: the part that the Map and the Graph have in common. */
#pragma once

#include "canvas/editor.h"

#include <adwaita.h>

#define WEBER_TYPE_STAGE (weber_stage_get_type())
G_DECLARE_FINAL_TYPE(WeberStage, weber_stage, WEBER, STAGE, AdwBin)

/* Starts showing `document`, and gives `view`, an ancestor, the actions "stage.tool" (with the name
 * of a tool), "stage.snap", "stage.zoom-in", "stage.zoom-out", "stage.fit" and "stage.arrange". */
void weber_stage_open(WeberStage *self, WeberDocument *document, gboolean graph, GtkWidget *view);

WeberEditor *weber_stage_get_editor(WeberStage *self);

/* Returns the atlas of the map in view, or NULL before its first picture. */
const WeberAtlas *weber_stage_get_atlas(WeberStage *self);
void weber_stage_fit(WeberStage *self);
