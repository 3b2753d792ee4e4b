/* What the files of the editor share. */
#pragma once

#include "canvas/editor.h"
#include "canvas/nodes.h"

#define WEBER_SPOT_KINDS                                                                           \
  (WEBER_KIND_BIT(WEBER_KIND_POSITION) | WEBER_KIND_BIT(WEBER_KIND_CLIENT) |                       \
   WEBER_KIND_BIT(WEBER_KIND_JUNCTION))

/* How far beside an item a click still hits it. */
#define WEBER_PICK_REACH 4.0

/* One kind of drag. Any function may be NULL. */
typedef struct {
  void (*begin)(WeberEditor *self);
  void (*move)(WeberEditor *self);
  void (*end)(WeberEditor *self, gboolean keep);
  void (*sketch)(WeberEditor *self, WeberSketch *sketch);
  const char *cursor;
} WeberDrag;

struct _WeberEditor {
  GObject parent;
  WeberDocument *document;
  WeberCamera *camera;
  gboolean graph;
  WeberNodes nodes;
  WeberTool tool;
  gboolean snap;
  gboolean revealing; /* the selection is to be brought into sight with the next picture */

  WeberPoint pointer; /* NaN while it is elsewhere */
  gboolean by_keys;   /* the keys moved it last */
  gboolean pressed, extending;
  int n_press;
  WeberPoint start; /* where it was pressed, on the plane */
  WeberItem grabbed;
  const WeberDrag *drag;
  GArray *origins; /* of what is being dragged */
  char *remark;

  /* Of objects being carried. */
  GArray *carried;
  guint goal;
  gboolean previewing;
  GArray *neighbours;

  /* Of a link, road or measure being drawn. */
  gboolean anchored;
  WeberItem anchor;
  WeberPoint anchor_point, far_point; /* on the plane */
};

/* editor.c */

const WeberSite *weber_editor_site(WeberEditor *self);

/* Returns the last picture's layout, or NULL if it names items that are gone. */
const WeberLayout *weber_editor_layout(WeberEditor *self);
WeberItem weber_editor_pick(WeberEditor *self, guint kinds, double reach);

/* Returns the pointer on the plane, and a point on the grid if edits snap to it. */
WeberPoint weber_editor_pointer_on_plane(WeberEditor *self);
WeberPoint weber_editor_snapped(WeberEditor *self, WeberPoint point);
WeberPoint weber_editor_to_screen(WeberEditor *self, WeberPoint point);

/* Takes `text`, which may be NULL, and keeps it for the sketch. */
const char *weber_editor_remark(WeberEditor *self, char *text);
void weber_editor_begin_drag(WeberEditor *self, const WeberDrag *drag);
void weber_editor_end_drag(WeberEditor *self, gboolean keep);
void weber_editor_redraw(WeberEditor *self);
void weber_editor_resketch(WeberEditor *self);

/* editor-select.c */

extern const WeberDrag weber_drag_band;
extern const WeberDrag weber_drag_pan;

WeberItem weber_editor_last_selected(WeberEditor *self);

/* Returns the selected items of `kinds`. */
GArray *weber_editor_selected(WeberEditor *self, guint kinds);
void weber_editor_press_to_select(WeberEditor *self);
void weber_editor_click_to_select(WeberEditor *self);

/* editor-carry.c */

extern const WeberDrag weber_drag_carry;

/* editor-move.c */

extern const WeberDrag weber_drag_spots;
extern const WeberDrag weber_drag_nodes;
extern const WeberDrag weber_drag_corner;
extern const WeberDrag weber_drag_plan;

/* Finds the footprint of the only selected item, on the screen. */
gboolean weber_editor_find_handles(WeberEditor *self, WeberRect *rect);

/* Returns the corner of that footprint at `point`, or WEBER_NONE. */
guint weber_editor_find_corner(WeberEditor *self, WeberPoint point);

/* editor-add.c */

extern const WeberDrag weber_drag_hall;
extern const WeberDrag weber_drag_line;

/* Returns the kinds of item that the tool acts on. */
guint weber_editor_tool_kinds(WeberEditor *self);
void weber_editor_use_tool(WeberEditor *self);
void weber_editor_sketch_tool(WeberEditor *self, WeberSketch *sketch);
