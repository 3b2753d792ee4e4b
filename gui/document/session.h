/* What outlives a crash: copies of unsaved sites, and which plugins were at work.
 *
 * Each process keeps these in a folder of its own and holds a lock on it, so a folder that can be
 * locked was left by a process that died. */
#pragma once

#include "document/document.h"

#define WEBER_TYPE_SESSION (weber_session_get_type())
G_DECLARE_FINAL_TYPE(WeberSession, weber_session, WEBER, SESSION, GObject)

/* An unsaved site that a dead process left. */
typedef struct {
  char *path;
  char *title;
  char *origin;
  gboolean writable;
} WeberLeftSite;

/* Makes a folder under `root`, and takes over those that were left there. */
WeberSession *weber_session_new(const char *root);

/* Finishes writing and gives up the folders. Copies that were never dropped stay for next time. */
void weber_session_close(WeberSession *self);

/* The files for weber_solver_host_new() and weber_blame_watch(). The caller frees the paths. */
char *weber_session_dup_record_path(WeberSession *self);
char *weber_session_dup_stack_path(WeberSession *self);

/* Keeps a copy of `document` whenever it has unsaved work, until it is dropped. */
void weber_session_keep(WeberSession *self, WeberDocument *document);
void weber_session_drop(WeberSession *self, WeberDocument *document);

/* Returns the WeberLeftSite found at the start. */
GPtrArray *weber_session_get_left_sites(WeberSession *self);
void weber_session_discard(WeberSession *self, const WeberLeftSite *left);

/* Loads `left` into a kept document as unsaved work. On failure its file stays. */
void weber_session_recover_async(WeberSession *self, const WeberLeftSite *left,
                                 WeberDocument *document, GAsyncReadyCallback callback,
                                 gpointer data);
gboolean weber_session_recover_finish(WeberSession *self, GAsyncResult *result, GError **error);

/* Returns the paths of the plugins that may have ended a dead process. `crashed` says whether it is
 * known to have crashed in them. */
GPtrArray *weber_session_get_suspects(WeberSession *self, gboolean *crashed);
