/* An open site with its history, its selection and all that is computed from it. No widgets.
 *
 * A window keeps one document for life, and views share it. Use it on the main thread only.
 *
 * Signals, each without arguments unless stated:
 *
 *   changed (guint changes)  the site is another, by an edit, an undo or a load; see WeberChange
 *   computed                 the evaluation and the instance have caught up with the site
 *   selection-changed        follows `changed` when an edit removes selected items
 *   preview-changed          a drag or a solver shows another placement, or has ended
 *   highlight-changed        the highlighted subgraph is another
 *   outcomes-changed         the last result or the comparison's results are others
 *   state-changed            the title, the file, or whether there is unsaved work
 *   reveal                   views should scroll the selection into sight
 *   message (const char *)   plain text for the user, which the window shows as a toast */
#pragma once

#include "document/changes.h"
#include "document/solver-host.h"

#include <gio/gio.h>

#define WEBER_TYPE_DOCUMENT (weber_document_get_type())
G_DECLARE_FINAL_TYPE(WeberDocument, weber_document, WEBER, DOCUMENT, GObject)

WeberDocument *weber_document_new(WeberSolverHost *host);
WeberSolverHost *weber_document_get_host(WeberDocument *self);
void weber_document_tell(WeberDocument *self, const char *message);

/* The site and its history. To edit, change a weber_site_copy() of the site and commit it.
 * edits.h has the common edits ready made. */

/* Valid until the next change. A copy takes constant time and may go to another thread. */
const WeberSite *weber_document_get_site(WeberDocument *self);

/* Grows with every change, an undo included. */
guint64 weber_document_get_revision(WeberDocument *self);

/* Names the problem that the site poses. A result is out of date when this differs from what it
 * was at the start of the run. Moving or renaming an object keeps it, and an undo restores it. */
guint64 weber_document_get_problem(WeberDocument *self);

/* Takes `site` as one step, named as in "Undo Move Object". An equal site is no step. */
void weber_document_commit(WeberDocument *self, const char *name, WeberSite *site);

/* The commits between these two make one step. With `keep` FALSE they are taken back. */
void weber_document_begin_gesture(WeberDocument *self);
void weber_document_end_gesture(WeberDocument *self, gboolean keep);

/* For typing: commits with one `token` make one step, until another commit, an undo, or a call of
 * weber_document_end_draft(). Each builds on the site as it was before that step. */
const WeberSite *weber_document_get_draft_base(WeberDocument *self, gconstpointer token);
void weber_document_commit_draft(WeberDocument *self, const char *name, WeberSite *site,
                                 gconstpointer token);
void weber_document_end_draft(WeberDocument *self, gconstpointer token);

/* Return the name of the step, or NULL if there is none or a gesture is under way. */
const char *weber_document_get_undo_name(WeberDocument *self);
const char *weber_document_get_redo_name(WeberDocument *self);
void weber_document_undo(WeberDocument *self);
void weber_document_redo(WeberDocument *self);

/* The selection, in the order in which it was made. */

const WeberItem *weber_document_get_selection(WeberDocument *self, guint *n_items);
gboolean weber_document_is_selected(WeberDocument *self, WeberKind kind, guint index);
void weber_document_set_selection(WeberDocument *self, const WeberItem *items, guint n_items);
void weber_document_select(WeberDocument *self, WeberKind kind, guint index);
void weber_document_toggle_selected(WeberDocument *self, WeberKind kind, guint index);
void weber_document_reveal_selection(WeberDocument *self);

/* What a worker thread computes after each change. Each getter returns NULL while its value is out
 * of date, and when the site has none. An instance outlives changes that keep the problem. */

gboolean weber_document_is_computing(WeberDocument *self);
WeberInstance *weber_document_get_instance(WeberDocument *self);

/* Returns why the site has no instance. */
const char *weber_document_get_obstacle(WeberDocument *self);

/* Of the objects where they are placed, of a scenario, and of the baseline scenario. */
WeberEvaluation *weber_document_get_evaluation(WeberDocument *self);
WeberEvaluation *weber_document_get_scenario_evaluation(WeberDocument *self, guint scenario);
WeberEvaluation *weber_document_get_baseline_evaluation(WeberDocument *self);

/* What views show over the site. A change of the problem clears both. */

/* Shows a copy of `placement` and `cost` in place of the site's own, or with NULL ends that. */
void weber_document_set_preview(WeberDocument *self, const guint *placement, double cost);

/* Returns whether there is a preview. `cost` may be NULL. */
gboolean weber_document_get_preview(WeberDocument *self, double *cost);

/* Returns each object's position or WEBER_NONE: the preview, or else where they are placed. Valid
 * until the next `changed` or `preview-changed`. */
const guint *weber_document_get_shown_placement(WeberDocument *self);

/* Edges of the current instance, as from weber_result_get_subgraph(), and a few words that say what
 * they are. No edges clear it. `caption` may be NULL in the getter. */
void weber_document_set_highlight(WeberDocument *self, const guint *edges, gsize n_edges,
                                  const char *caption);
const guint *weber_document_get_highlight(WeberDocument *self, gsize *n_edges,
                                          const char **caption);

/* Results, kept for the status bar and the report until another site is loaded. */

typedef struct {
  WeberResult *result;
  guint64 problem; /* weber_document_get_problem() when the run started */
} WeberOutcome;

gboolean weber_document_is_current(WeberDocument *self, const WeberOutcome *outcome);

/* The result of Solve, or one that the user adopted. The getter returns NULL if there is none. */
void weber_document_set_outcome(WeberDocument *self, const WeberOutcome *outcome);
const WeberOutcome *weber_document_get_outcome(WeberDocument *self);

/* The finished results of the Compare view. The document takes references of its own. */
void weber_document_set_comparison(WeberDocument *self, const WeberOutcome *outcomes, guint n);
const WeberOutcome *weber_document_get_comparison(WeberDocument *self, guint *n);

/* Files. */

/* Returns the folder of the examples, which are opened as copies. The caller frees it. */
char *weber_examples_folder(void);

/* Starts afresh with `site`, which it takes. `origin` is the file that it came from, or NULL, and
 * `writable` says whether Save may replace that file. */
void weber_document_reset(WeberDocument *self, WeberSite *site, const char *origin,
                          gboolean writable, gboolean modified);

/* Returns the site's title, or else its file's name. The caller frees it. */
char *weber_document_dup_title(WeberDocument *self);
const char *weber_document_get_origin(WeberDocument *self);

/* Returns where Save writes, or NULL for a new site, an example or a file of another format. */
const char *weber_document_get_path(WeberDocument *self);
gboolean weber_document_is_modified(WeberDocument *self);

/* These work on another thread. When they fail, the document and the old file stay as they were.
 * Edits made during a save remain unsaved, and edits made during a load make it fail. */
void weber_document_load_async(WeberDocument *self, const char *path, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data);
gboolean weber_document_load_finish(WeberDocument *self, GAsyncResult *result, GError **error);
void weber_document_save_async(WeberDocument *self, const char *path, GAsyncReadyCallback callback,
                               gpointer data);
gboolean weber_document_save_finish(WeberDocument *self, GAsyncResult *result, GError **error);
