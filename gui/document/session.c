#include "document/session.h"

#include "document/blame.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define DELAY_MILLISECONDS 150
#define RECORD "at-work"
#define STACK "stack"
#define GROUP "Site"

typedef struct {
  char *path;
  int lock;
} Folder;

typedef struct {
  WeberSession *session;
  WeberDocument *document;
  char *path;
  guint64 revision; /* of the copy, or 0 if there is none */
  guint timer;
  gboolean writing;
  gboolean warned;
} Keeper;

/* Work for the one thread that touches the copies, which keeps it in order. */
typedef struct {
  char *path;
  WeberSite *site; /* NULL to remove the copy */
  GKeyFile *label;
  char *replaced; /* a copy that this one makes needless */
} Job;

struct _WeberSession {
  GObject parent_instance;
  char *folder;
  GPtrArray *folders;
  GHashTable *keepers; /* by document */
  guint n_copies;
  GThreadPool *writer;
  GPtrArray *left_sites;
  GPtrArray *suspects;
  gboolean crashed;
};

G_DEFINE_FINAL_TYPE(WeberSession, weber_session, G_TYPE_OBJECT)

static char *label_path(const char *copy) { return g_strconcat(copy, ".label", NULL); }

static void remove_copy(const char *path) {
  g_autofree char *label = label_path(path);
  g_unlink(path);
  g_unlink(label);
}

static void job_free(gpointer data) {
  Job *job = data;
  g_free(job->path);
  g_clear_pointer(&job->site, weber_site_free);
  g_clear_pointer(&job->label, g_key_file_unref);
  g_free(job->replaced);
  g_free(job);
}

static void do_job(gpointer data, gpointer unused) {
  g_autoptr(GTask) task = data;
  const Job *job = g_task_get_task_data(task);
  g_autofree char *label = label_path(job->path);
  GError *error = NULL;
  if (!job->site) {
    remove_copy(job->path);
  } else if (!g_key_file_save_to_file(job->label, label, &error) ||
             !weber_site_save(job->site, job->path, "weber", &error)) {
    g_task_return_error(task, error);
    return;
  }
  if (job->replaced)
    remove_copy(job->replaced);
  g_task_return_boolean(task, TRUE);
}

static void queue_job(WeberSession *self, Job job, gpointer source, GAsyncReadyCallback done) {
  GTask *task = g_task_new(source, NULL, done, done ? g_object_ref(self) : NULL);
  g_task_set_task_data(task, g_memdup2(&job, sizeof job), job_free);
  g_thread_pool_push(self->writer, task, NULL);
}

static void queue_removal(WeberSession *self, const char *path) {
  queue_job(self, (Job){.path = g_strdup(path)}, NULL, NULL);
}

static GKeyFile *make_label(WeberDocument *document) {
  GKeyFile *label = g_key_file_new();
  g_autofree char *title = weber_document_dup_title(document);
  const char *origin = weber_document_get_origin(document);
  g_autofree char *uri = origin ? g_filename_to_uri(origin, NULL, NULL) : NULL;
  g_key_file_set_string(label, GROUP, "Title", title);
  if (uri)
    g_key_file_set_string(label, GROUP, "Origin", uri);
  g_key_file_set_boolean(label, GROUP, "Writable", weber_document_get_path(document) != NULL);
  return label;
}

static void follow_document(Keeper *keeper);

static void copy_written(GObject *document, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberSession) self = data;
  g_autoptr(GError) error = NULL;
  g_task_propagate_boolean(G_TASK(result), &error);
  Keeper *keeper = g_hash_table_lookup(self->keepers, document);
  if (!keeper)
    return;
  if (error && !keeper->warned)
    weber_document_tell(keeper->document, _("No copy can be kept for recovery, so save often"));
  keeper->warned = error != NULL;
  keeper->writing = FALSE;
  follow_document(keeper);
}

static void write_copy(Keeper *keeper, const char *replaced) {
  g_clear_handle_id(&keeper->timer, g_source_remove);
  keeper->revision = weber_document_get_revision(keeper->document);
  keeper->writing = TRUE;
  Job job = {g_strdup(keeper->path), weber_site_copy(weber_document_get_site(keeper->document)),
             make_label(keeper->document), g_strdup(replaced)};
  queue_job(keeper->session, job, keeper->document, copy_written);
}

static gboolean write_when_due(gpointer keeper) {
  write_copy(keeper, NULL);
  return G_SOURCE_REMOVE;
}

static void follow_document(Keeper *keeper) {
  if (!weber_document_is_modified(keeper->document)) {
    g_clear_handle_id(&keeper->timer, g_source_remove);
    if (keeper->revision)
      queue_removal(keeper->session, keeper->path);
    keeper->revision = 0;
  } else if (!keeper->timer && !keeper->writing &&
             keeper->revision != weber_document_get_revision(keeper->document)) {
    keeper->timer = g_timeout_add(DELAY_MILLISECONDS, write_when_due, keeper);
  }
}

static void keeper_free(gpointer data) {
  Keeper *keeper = data;
  g_clear_handle_id(&keeper->timer, g_source_remove);
  g_signal_handlers_disconnect_by_data(keeper->document, keeper);
  g_object_unref(keeper->document);
  g_free(keeper->path);
  g_free(keeper);
}

void weber_session_keep(WeberSession *self, WeberDocument *document) {
  Keeper *keeper = g_new0(Keeper, 1);
  keeper->session = self;
  keeper->document = g_object_ref(document);
  keeper->path = g_strdup_printf("%s/%u.weber", self->folder, ++self->n_copies);
  g_hash_table_insert(self->keepers, document, keeper);
  g_signal_connect_swapped(document, "state-changed", G_CALLBACK(follow_document), keeper);
}

void weber_session_drop(WeberSession *self, WeberDocument *document) {
  const Keeper *keeper = g_hash_table_lookup(self->keepers, document);
  if (keeper)
    queue_removal(self, keeper->path);
  g_hash_table_remove(self->keepers, document);
}

typedef struct {
  const WeberLeftSite *left;
  WeberDocument *document;
  guint64 revision;
} Recovery;

static void read_left_site(GTask *task, gpointer source, gpointer path, GCancellable *cancellable) {
  GError *error = NULL;
  WeberSite *site = weber_site_load(path, "weber", &error);
  if (site)
    g_task_return_pointer(task, site, (GDestroyNotify)weber_site_free);
  else
    g_task_return_error(task, error);
}

static void left_site_read(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GTask) task = data;
  const Recovery *recovery = g_task_get_task_data(task);
  g_autoptr(WeberDocument) document = recovery->document;
  Keeper *keeper = g_hash_table_lookup(WEBER_SESSION(source)->keepers, document);
  GError *error = NULL;
  g_autoptr(WeberSite) site = g_task_propagate_pointer(G_TASK(result), &error);
  if (!site) {
    g_task_return_error(task, error);
  } else if (!keeper || recovery->revision != weber_document_get_revision(document)) {
    g_task_return_new_error(task, G_IO_ERROR, G_IO_ERROR_BUSY, "%s",
                            _("The open site was edited meanwhile, so it stays open."));
  } else {
    weber_document_reset(document, g_steal_pointer(&site), recovery->left->origin,
                         recovery->left->writable, TRUE);
    write_copy(keeper, recovery->left->path);
    g_task_return_boolean(task, TRUE);
  }
}

void weber_session_recover_async(WeberSession *self, const WeberLeftSite *left,
                                 WeberDocument *document, GAsyncReadyCallback callback,
                                 gpointer data) {
  Recovery recovery = {left, g_object_ref(document), weber_document_get_revision(document)};
  GTask *task = g_task_new(self, NULL, callback, data);
  g_task_set_task_data(task, g_memdup2(&recovery, sizeof recovery), g_free);
  g_autoptr(GTask) reading = g_task_new(self, NULL, left_site_read, task);
  g_task_set_task_data(reading, left->path, NULL);
  g_task_run_in_thread(reading, read_left_site);
}

gboolean weber_session_recover_finish(WeberSession *self, GAsyncResult *result, GError **error) {
  return g_task_propagate_boolean(G_TASK(result), error);
}

void weber_session_discard(WeberSession *self, const WeberLeftSite *left) {
  queue_removal(self, left->path);
}

static void left_site_free(gpointer data) {
  WeberLeftSite *left = data;
  g_free(left->path);
  g_free(left->title);
  g_free(left->origin);
  g_free(left);
}

static WeberLeftSite *left_site_new(const char *path) {
  g_autoptr(GKeyFile) label = g_key_file_new();
  g_autofree char *label_file = label_path(path);
  g_key_file_load_from_file(label, label_file, G_KEY_FILE_NONE, NULL);
  g_autofree char *uri = g_key_file_get_string(label, GROUP, "Origin", NULL);
  WeberLeftSite *left = g_new0(WeberLeftSite, 1);
  left->path = g_strdup(path);
  left->title = g_key_file_get_string(label, GROUP, "Title", NULL);
  if (!left->title)
    left->title = g_strdup(_("Untitled Site"));
  left->origin = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
  left->writable = left->origin && g_key_file_get_boolean(label, GROUP, "Writable", NULL);
  return left;
}

/* Removes all but the copies, and the folder itself if there are none. */
static void sweep_folder(const char *folder) {
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!g_str_has_suffix(name, ".weber") && !g_str_has_suffix(name, ".label"))
      g_unlink(path);
  }
  g_rmdir(folder);
}

static void folder_free(gpointer data) {
  Folder *folder = data;
  sweep_folder(folder->path);
  close(folder->lock);
  g_free(folder->path);
  g_free(folder);
}

static gboolean claim_folder(WeberSession *self, const char *path) {
  int lock = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
  if (lock < 0)
    return FALSE;
  if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
    close(lock);
    return FALSE;
  }
  Folder folder = {g_strdup(path), lock};
  g_ptr_array_add(self->folders, g_memdup2(&folder, sizeof folder));
  return TRUE;
}

static void take_over(WeberSession *self, const char *folder) {
  g_autofree char *stack = g_build_filename(folder, STACK, NULL);
  g_autofree char *record = g_build_filename(folder, RECORD, NULL);
  self->crashed |= weber_blame_find(stack, record, self->suspects);
  sweep_folder(folder);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_str_has_suffix(name, ".weber"))
      g_ptr_array_add(self->left_sites, left_site_new(path));
  }
}

void weber_session_close(WeberSession *self) {
  g_hash_table_remove_all(self->keepers);
  if (self->writer)
    g_thread_pool_free(g_steal_pointer(&self->writer), FALSE, TRUE);
  g_ptr_array_set_size(self->folders, 0);
}

static void weber_session_finalize(GObject *object) {
  WeberSession *self = WEBER_SESSION(object);
  weber_session_close(self);
  g_free(self->folder);
  g_ptr_array_unref(self->folders);
  g_hash_table_unref(self->keepers);
  g_ptr_array_unref(self->left_sites);
  g_ptr_array_unref(self->suspects);
  G_OBJECT_CLASS(weber_session_parent_class)->finalize(object);
}

static void weber_session_class_init(WeberSessionClass *class) {
  G_OBJECT_CLASS(class)->finalize = weber_session_finalize;
}

static void weber_session_init(WeberSession *self) {
  self->folders = g_ptr_array_new_with_free_func(folder_free);
  self->keepers = g_hash_table_new_full(NULL, NULL, NULL, keeper_free);
  self->writer = g_thread_pool_new(do_job, NULL, 1, FALSE, NULL);
  self->left_sites = g_ptr_array_new_with_free_func(left_site_free);
  self->suspects = g_ptr_array_new_with_free_func(g_free);
}

WeberSession *weber_session_new(const char *root) {
  WeberSession *self = g_object_new(WEBER_TYPE_SESSION, NULL);
  g_mkdir_with_parents(root, 0700);
  g_autoptr(GDir) dir = g_dir_open(root, 0, NULL);
  for (const char *name; dir && (name = g_dir_read_name(dir));) {
    g_autofree char *folder = g_build_filename(root, name, NULL);
    if (claim_folder(self, folder))
      take_over(self, folder);
  }
  /* If the folder cannot be made, the first copy fails and the user is told then. */
  self->folder = g_build_filename(root, "XXXXXX", NULL);
  if (g_mkdtemp(self->folder))
    claim_folder(self, self->folder);
  return self;
}

char *weber_session_dup_record_path(WeberSession *self) {
  return g_build_filename(self->folder, RECORD, NULL);
}

char *weber_session_dup_stack_path(WeberSession *self) {
  return g_build_filename(self->folder, STACK, NULL);
}

GPtrArray *weber_session_get_left_sites(WeberSession *self) { return self->left_sites; }

GPtrArray *weber_session_get_suspects(WeberSession *self, gboolean *crashed) {
  *crashed = self->crashed && self->suspects->len == 1;
  return self->suspects;
}
