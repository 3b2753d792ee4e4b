/* Undo and redo. Sites share what they have in common, so each step keeps a whole site. */
#include "document/document-private.h"

static WeberSnapshot *snapshot_new(WeberDocument *self, const char *name, WeberSite *site,
                                   const WeberSnapshot *same_problem) {
  WeberSnapshot *snapshot = g_new(WeberSnapshot, 1);
  snapshot->site = site;
  snapshot->name = g_strdup(name);
  snapshot->serial = ++self->revision;
  snapshot->problem = same_problem ? same_problem->problem : snapshot->serial;
  return snapshot;
}

void weber_snapshot_free(gpointer data) {
  WeberSnapshot *snapshot = data;
  weber_site_free(snapshot->site);
  g_free(snapshot->name);
  g_free(snapshot);
}

static const WeberSnapshot *snapshot_at(WeberDocument *self, guint step) {
  return g_ptr_array_index(self->history, step);
}

const WeberSnapshot *weber_document_get_snapshot(WeberDocument *self) {
  return self->draft ? self->draft : snapshot_at(self, self->cursor);
}

const WeberSite *weber_document_get_site(WeberDocument *self) {
  return weber_document_get_snapshot(self)->site;
}

guint64 weber_document_get_revision(WeberDocument *self) { return self->revision; }

guint64 weber_document_get_problem(WeberDocument *self) {
  return weber_document_get_snapshot(self)->problem;
}

void weber_document_restart_history(WeberDocument *self, WeberSite *site) {
  g_clear_pointer(&self->draft, weber_snapshot_free);
  g_ptr_array_set_size(self->history, 0);
  g_ptr_array_add(self->history, snapshot_new(self, NULL, site, NULL));
  self->cursor = 0;
}

/* Only now are the undone steps lost, so a gesture that is called off keeps them. */
static void seal_draft(WeberDocument *self) {
  if (!self->draft)
    return;
  g_ptr_array_set_size(self->history, (int)++self->cursor);
  g_ptr_array_add(self->history, g_steal_pointer(&self->draft));
}

/* Makes `site` the draft, or drops the draft if that leads back to where it began. */
static WeberChange replace_draft(WeberDocument *self, const char *name, WeberSite *site) {
  const WeberSnapshot *base = snapshot_at(self, self->cursor);
  const WeberSnapshot *last = weber_document_get_snapshot(self);
  WeberChange changes = weber_find_changes(last->site, site);
  if (!changes) {
    weber_site_free(site);
    return 0;
  }
  guint64 last_problem = last->problem;
  WeberSnapshot *old_draft = self->draft;
  if (old_draft && weber_site_equal(base->site, site)) {
    weber_site_free(site);
    self->draft = NULL;
    self->revision++;
  } else {
    self->draft = snapshot_new(self, name, site, changes & WEBER_CHANGE_PROBLEM ? NULL : last);
  }
  if (old_draft)
    weber_snapshot_free(old_draft);
  if (weber_document_get_problem(self) != last_problem)
    changes |= WEBER_CHANGE_PROBLEM | WEBER_CHANGE_OTHER;
  return changes;
}

void weber_document_commit_draft(WeberDocument *self, const char *name, WeberSite *site,
                                 gconstpointer token) {
  if (!self->in_gesture && token != self->draft_token)
    seal_draft(self);
  self->draft_token = self->in_gesture ? NULL : token;
  g_autoptr(WeberSite) before = weber_site_copy(weber_document_get_site(self));
  WeberChange changes = replace_draft(self, name, site);
  if (!self->in_gesture && !token)
    seal_draft(self);
  if (changes)
    weber_document_follow(self, before, changes);
}

void weber_document_commit(WeberDocument *self, const char *name, WeberSite *site) {
  weber_document_commit_draft(self, name, site, NULL);
}

const WeberSite *weber_document_get_draft_base(WeberDocument *self, gconstpointer token) {
  return token == self->draft_token ? snapshot_at(self, self->cursor)->site
                                    : weber_document_get_site(self);
}

void weber_document_end_draft(WeberDocument *self, gconstpointer token) {
  if (token == self->draft_token)
    seal_draft(self);
}

void weber_document_begin_gesture(WeberDocument *self) {
  seal_draft(self);
  self->draft_token = NULL;
  self->in_gesture = TRUE;
  g_signal_emit_by_name(self, "state-changed");
}

void weber_document_end_gesture(WeberDocument *self, gboolean keep) {
  if (!self->in_gesture)
    return;
  if (!keep)
    weber_document_commit(self, NULL, weber_site_copy(snapshot_at(self, self->cursor)->site));
  self->in_gesture = FALSE;
  seal_draft(self);
  g_signal_emit_by_name(self, "state-changed");
}

const char *weber_document_get_undo_name(WeberDocument *self) {
  return self->in_gesture ? NULL : weber_document_get_snapshot(self)->name;
}

const char *weber_document_get_redo_name(WeberDocument *self) {
  if (self->in_gesture || self->draft || self->cursor + 1 == self->history->len)
    return NULL;
  return snapshot_at(self, self->cursor + 1)->name;
}

static void go_to(WeberDocument *self, guint step) {
  const WeberSnapshot *from = snapshot_at(self, self->cursor);
  const WeberSnapshot *to = snapshot_at(self, step);
  g_autoptr(WeberSite) before = weber_site_copy(from->site);
  WeberChange changes = weber_find_changes(from->site, to->site);
  if (from->problem != to->problem)
    changes |= WEBER_CHANGE_PROBLEM | WEBER_CHANGE_OTHER;
  self->cursor = step;
  self->revision++;
  weber_document_follow(self, before, changes);
}

void weber_document_undo(WeberDocument *self) {
  if (!weber_document_get_undo_name(self))
    return;
  seal_draft(self);
  go_to(self, self->cursor - 1);
}

void weber_document_redo(WeberDocument *self) {
  if (weber_document_get_redo_name(self))
    go_to(self, self->cursor + 1);
}
