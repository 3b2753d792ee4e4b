/* Loading and saving, off the main thread. */
#include "base/paths.h"
#include "config.h"
#include "document/document-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
  char *path;
  WeberSite *site;
  guint64 revision;
  guint64 serial;
  gboolean writable;
} Transfer;

static void transfer_free(gpointer data) {
  Transfer *transfer = data;
  g_free(transfer->path);
  g_clear_pointer(&transfer->site, weber_site_free);
  g_free(transfer);
}

static GTask *transfer_task_new(WeberDocument *self, const char *path, GCancellable *cancellable,
                                GAsyncReadyCallback callback, gpointer data) {
  Transfer *transfer = g_new0(Transfer, 1);
  transfer->path = g_canonicalize_filename(path, NULL);
  transfer->revision = self->revision;
  transfer->serial = weber_document_get_snapshot(self)->serial;
  GTask *task = g_task_new(self, cancellable, callback, data);
  g_task_set_task_data(task, transfer, transfer_free);
  return task;
}

/* Runs `work` on a thread, then `done` here with the caller's task. */
static void run_transfer(GTask *task, GTaskThreadFunc work, GAsyncReadyCallback done) {
  g_autoptr(GTask) inner =
      g_task_new(g_task_get_source_object(task), g_task_get_cancellable(task), done, task);
  g_task_set_task_data(inner, g_task_get_task_data(task), NULL);
  g_task_run_in_thread(inner, work);
}

char *weber_examples_folder(void) {
  return weber_locate("data/examples", WEBER_DATADIR "/examples");
}

/* Goes by content, since a checkout holds each example twice: as a source and in its build. */
static gboolean is_example(const char *path) {
  g_autofree char *folder = weber_examples_folder();
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *example_path = g_build_filename(folder, name, NULL);
  g_autofree char *parent = g_path_get_dirname(path);
  g_autofree char *example = NULL;
  g_autofree char *content = NULL;
  return g_str_has_suffix(parent, G_DIR_SEPARATOR_S "examples") &&
         g_file_get_contents(example_path, &example, NULL, NULL) &&
         g_file_get_contents(path, &content, NULL, NULL) && g_str_equal(example, content);
}

void weber_document_reset(WeberDocument *self, WeberSite *site, const char *origin,
                          gboolean writable, gboolean modified) {
  char *copy = g_strdup(origin);
  g_free(self->origin);
  self->origin = copy;
  self->writable = writable;
  weber_document_restart_history(self, site);
  self->reset_revision = self->revision;
  self->saved_serial = modified ? 0 : weber_document_get_snapshot(self)->serial;
  weber_document_follow(self, NULL, WEBER_CHANGE_ALL);
}

char *weber_document_dup_title(WeberDocument *self) {
  const char *title = weber_site_get_text(weber_document_get_site(self), WEBER_TEXT_TITLE);
  if (*title)
    return g_strdup(title);
  if (!self->origin)
    return g_strdup(_("Untitled Site"));
  char *name = g_filename_display_basename(self->origin);
  if (g_str_has_suffix(name, ".weber"))
    *strrchr(name, '.') = '\0';
  return name;
}

const char *weber_document_get_origin(WeberDocument *self) { return self->origin; }

const char *weber_document_get_path(WeberDocument *self) {
  return self->writable ? self->origin : NULL;
}

gboolean weber_document_is_modified(WeberDocument *self) {
  return weber_document_get_snapshot(self)->serial != self->saved_serial;
}

static void load_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Transfer *transfer = data;
  GError *error = NULL;
  transfer->site = weber_site_load(transfer->path, NULL, &error);
  if (!transfer->site) {
    g_task_return_error(task, error);
    return;
  }
  transfer->writable = g_str_has_suffix(transfer->path, ".weber") && !is_example(transfer->path);
  g_task_return_boolean(task, TRUE);
}

static void loaded(GObject *source, GAsyncResult *result, gpointer data) {
  WeberDocument *self = WEBER_DOCUMENT(source);
  g_autoptr(GTask) task = data;
  Transfer *transfer = g_task_get_task_data(task);
  GError *error = NULL;
  if (!g_task_propagate_boolean(G_TASK(result), &error)) {
    g_task_return_error(task, error);
  } else if (transfer->revision != self->revision) {
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_BUSY, "%s",
                            _("The open site was edited meanwhile, so it stays open."));
  } else {
    weber_document_reset(self, g_steal_pointer(&transfer->site), transfer->path, transfer->writable,
                         FALSE);
    g_task_return_boolean(task, TRUE);
  }
}

void weber_document_load_async(WeberDocument *self, const char *path, GCancellable *cancellable,
                               GAsyncReadyCallback callback, gpointer data) {
  run_transfer(transfer_task_new(self, path, cancellable, callback, data), load_in_thread, loaded);
}

gboolean weber_document_load_finish(WeberDocument *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

static void save_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Transfer *transfer = data;
  GError *error = NULL;
  if (weber_site_save(transfer->site, transfer->path, "weber", &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void saved(GObject *source, GAsyncResult *result, gpointer data) {
  WeberDocument *self = WEBER_DOCUMENT(source);
  g_autoptr(GTask) task = g_queue_pop_head(&self->saves);
  const Transfer *transfer = g_task_get_task_data(task);
  if (!g_queue_is_empty(&self->saves))
    run_transfer(g_queue_peek_head(&self->saves), save_in_thread, saved);
  GError *error = NULL;
  if (!g_task_propagate_boolean(G_TASK(result), &error)) {
    g_task_return_error(task, error);
    return;
  }
  if (transfer->revision >= self->reset_revision) {
    g_free(self->origin);
    self->origin = g_strdup(transfer->path);
    self->writable = TRUE;
    self->saved_serial = transfer->serial;
    g_signal_emit_by_name(self, "state-changed");
  }
  g_task_return_boolean(task, TRUE);
}

/* Saves go one after another, so that an older site never lands on a newer one. */
void weber_document_save_async(WeberDocument *self, const char *path, GAsyncReadyCallback callback,
                               gpointer data) {
  if (self->draft_token)
    weber_document_end_draft(self, self->draft_token);
  GTask *task = transfer_task_new(self, path, NULL, callback, data);
  Transfer *transfer = g_task_get_task_data(task);
  transfer->site = weber_site_copy(weber_document_get_site(self));
  g_queue_push_tail(&self->saves, task);
  if (self->saves.length == 1)
    run_transfer(task, save_in_thread, saved);
}

gboolean weber_document_save_finish(WeberDocument *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}
