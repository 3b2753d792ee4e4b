/* The edits that several views offer. Each is one step of the document's history, and those that
 * add an item select it and return its index. */
#pragma once

#include "document/document.h"

/* Appends an item of a kind that has ids, with a free name such as "Position 3". No step. */
guint weber_add_named(WeberSite *site, WeberKind kind);

/* Appends an item of any kind but a scenario, with what Add would give it, or returns WEBER_NONE
 * with `error` set if the site lacks the items that it would join. No step. */
guint weber_add_item(WeberSite *site, WeberKind kind, GError **error);

/* Gives an item a name that is not empty. Its id follows where the two were the same. No step. */
void weber_set_name(WeberSite *site, WeberKind kind, guint index, const char *name);

/* Puts an object on a position, or WEBER_NONE, and takes its pin along. No step. */
void weber_place_object(WeberSite *site, guint object, guint position);

/* Returns the indices of the selected items of one kind, as guint. The caller frees the array. */
GArray *weber_selected_indices(WeberDocument *document, WeberKind kind);

/* Adds a position, a client or a junction. With NaN for `x` it goes beside the others. */
guint weber_edit_add_point(WeberDocument *document, WeberKind kind, double x, double y);

/* With WEBER_NONE the object goes on the emptiest position, if there is any. */
guint weber_edit_add_object(WeberDocument *document, guint position);
guint weber_edit_add_link(WeberDocument *document, guint from, guint to);
guint weber_edit_add_demand(WeberDocument *document, guint object, guint client);
guint weber_edit_add_rule(WeberDocument *document, guint from, guint to);

/* Also makes distances follow the roads, if this is the first road and they were straight. */
guint weber_edit_add_road(WeberDocument *document, WeberItem from, WeberItem to);

/* Saves where the objects stand, or `placement` unless it is NULL. `name` may be NULL. */
guint weber_edit_add_scenario(WeberDocument *document, const char *name, const guint *placement);

void weber_edit_rename(WeberDocument *document, WeberItem item, const char *name);
void weber_edit_delete_selection(WeberDocument *document);

/* A pinned object takes its pin along. */
void weber_edit_move_objects(WeberDocument *document, const guint *objects, guint n_objects,
                             guint position);

/* Places every object, as one step called `name`. Pins stay as they are. */
void weber_edit_place(WeberDocument *document, const char *name, const guint *placement);
void weber_edit_use_scenario(WeberDocument *document, guint scenario);

/* Makes a scenario say where the objects stand now. */
void weber_edit_update_scenario(WeberDocument *document, guint scenario);
void weber_edit_set_baseline(WeberDocument *document, guint scenario);

/* A first distance matrix starts from the distances that held until then. */
void weber_edit_set_metric(WeberDocument *document, WeberMetric metric);

/* Pins the selected objects where they stand, or frees them if all are pinned. */
void weber_edit_toggle_pins(WeberDocument *document);
