/* The tools of the Map and the Graph: what the pointer and the keys do to a document. No widgets.
 *
 * Signals, without arguments:
 *
 *   picture-changed  the picture must be ordered again
 *   sketch-changed   the sketch, the hint or the pointer's shape is another
 *   tool-changed     the tool is another
 *   rename           the user asks to rename the selected item
 *   measured         two points of the floor plan are marked, and their distance is wanted */
#pragma once

#include "canvas/camera.h"
#include "canvas/painter.h"
#include "document/document.h"
#include "draw/sketch.h"

#define WEBER_TYPE_EDITOR (weber_editor_get_type())
G_DECLARE_FINAL_TYPE(WeberEditor, weber_editor, WEBER, EDITOR, GObject)

typedef enum {
  WEBER_TOOL_SELECT,
  WEBER_TOOL_PAN,
  WEBER_TOOL_OBJECT,
  WEBER_TOOL_LINK,
  /* Only on a map. */
  WEBER_TOOL_POSITION,
  WEBER_TOOL_CLIENT,
  WEBER_TOOL_ROAD,
  WEBER_TOOL_MEASURE,
  WEBER_TOOL_PLAN,
  WEBER_N_TOOLS,
} WeberTool;

/* `camera` must outlive the editor. */
WeberEditor *weber_editor_new(WeberDocument *document, WeberCamera *camera, gboolean graph);

WeberTool weber_editor_get_tool(WeberEditor *self);
void weber_editor_set_tool(WeberEditor *self, WeberTool tool);
void weber_editor_set_snap(WeberEditor *self, gboolean snap);

/* Pictures. */

/* Fills in what to draw: all but the viewport, the palette and the density. */
void weber_editor_order(WeberEditor *self, WeberOrder *order);

/* Call it when the camera has adopted a picture. */
void weber_editor_follow_picture(WeberEditor *self);

/* Its texts are valid until the editor or the document is next used. */
WeberSketch weber_editor_get_sketch(WeberEditor *self);

/* Returns a sentence that says what to do next, or NULL. */
const char *weber_editor_get_hint(WeberEditor *self);

/* Returns the CSS name of the pointer's shape. */
const char *weber_editor_get_cursor(WeberEditor *self);

/* Returns the item that keys act on: the one aimed at, or else the last one selected. */
WeberItem weber_editor_get_focus(WeberEditor *self);

/* Lets go of the points that were given to a graph's objects by hand. */
void weber_editor_arrange(WeberEditor *self);

/* Returns the points that `measured` speaks of, in the site's coordinates. */
void weber_editor_get_measure(WeberEditor *self, WeberPoint *from, WeberPoint *to);

/* The pointer, in screen units. */

/* `extend` adds to the selection. `n_press` is 2 for a double click. */
void weber_editor_press(WeberEditor *self, WeberPoint point, gboolean extend, int n_press);
void weber_editor_move(WeberEditor *self, WeberPoint point);
void weber_editor_release(WeberEditor *self, WeberPoint point);
void weber_editor_leave(WeberEditor *self);

/* Selects what lies at `point` for a context menu, unless it is selected. */
void weber_editor_point_out(WeberEditor *self, WeberPoint point);

/* Takes back a drag or a half-drawn line, and returns whether there was one. */
gboolean weber_editor_cancel(WeberEditor *self);

/* The keys. A `way` is one unit along an axis of the screen. */

/* Goes to the next item, or with a tool that needs a point moves the crosshair. */
void weber_editor_step(WeberEditor *self, WeberPoint way);

/* Moves the selected positions, clients and junctions, or a graph's objects, by a step of the grid.
 * Moves a crosshair by a single unit. */
void weber_editor_nudge(WeberEditor *self, WeberPoint way);

/* Selects the nearest item of the next kind, or of the one before. */
void weber_editor_cycle(WeberEditor *self, gboolean forwards);

/* Picks the selected object up or puts it down, or clicks with the tool. */
void weber_editor_activate(WeberEditor *self);

/* Cancels, or else goes back to the Select tool, or else selects nothing. */
void weber_editor_escape(WeberEditor *self);
void weber_editor_select_all(WeberEditor *self);
