#include "experiment/journal.h"

#include "base/atomic-file.h"
#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { MAX_STEM_BYTES = 150, HASH_DIGITS = 8 };

struct WeberJournal {
  const WeberPlan *plan;
  char *folder, *path;
  int lock, runs;
  guint8 *done;     /* for each job */
  GHashTable *best; /* an instance's name → its least cost so far */
  GHashTable *jobs; /* while old rows are read: a job's key → its index */
};

char *weber_file_name_of(const char *text) {
  const char *slash = strrchr(text, '/');
  g_autoptr(GString) stem = g_string_new(NULL);
  for (const char *at = slash ? slash + 1 : text; *at && stem->len < MAX_STEM_BYTES;
       at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    if (g_unichar_isalnum(character) || (stem->len > 0 && strchr("-_.=", *at)))
      g_string_append_unichar(stem, character);
    else if (stem->len > 0)
      g_string_append_c(stem, '_');
  }
  g_autofree char *restored = g_strdelimit(g_strdup(stem->str), "_", ' ');
  if (!g_str_equal(restored, text)) {
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    g_string_append_printf(stem, "~%.*s", HASH_DIGITS, hash);
  }
  return g_string_free(g_steal_pointer(&stem), FALSE);
}

static gboolean fail(const char *path, GError **error) {
  g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(errno),
              _("%s: cannot write the file: %s"), path, g_strerror(errno));
  return FALSE;
}

static char *key_of(const char *instance, const char *solver, guint64 seed) {
  return g_strdup_printf("%s\n%s\n%" G_GUINT64_FORMAT, instance, solver, seed);
}

/* Returns whether the record has the best placement of its instance so far. */
static gboolean note_cost(WeberJournal *journal, const WeberRecord *record) {
  const double *best = g_hash_table_lookup(journal->best, record->instance);
  if (isnan(record->cost) || (best && *best <= record->cost))
    return FALSE;
  g_hash_table_insert(journal->best, g_strdup(record->instance),
                      g_memdup2(&record->cost, sizeof record->cost));
  return TRUE;
}

static void on_old_record(WeberRows *rows, const WeberRecord *record, void *data) {
  WeberJournal *journal = data;
  g_autofree char *key = key_of(record->instance, record->solver, record->seed);
  void *index = NULL;
  note_cost(journal, record);
  if (!g_hash_table_lookup_extended(journal->jobs, key, NULL, &index))
    return;
  const WeberPlanSolver *solver = weber_plan_job(journal->plan, GPOINTER_TO_UINT(index))->solver;
  g_autofree char *settings = weber_plan_solver_settings(solver);
  if (!g_str_equal(settings, record->settings) || !g_str_equal(solver->id, record->plugin))
    weber_rows_fail(rows,
                    _("“%s” ran here as “%s %s”, and the plan now says “%s %s”; use a new folder, "
                      "or give the solver another name"),
                    solver->name, weber_excerpt(record->plugin, -1).text, record->settings,
                    solver->id, settings);
  journal->done[GPOINTER_TO_UINT(index)] = TRUE;
}

static gboolean read_old_records(WeberJournal *journal, GError **error) {
  g_autoptr(GHashTable) jobs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < journal->plan->jobs->len; i++) {
    const WeberJob *job = weber_plan_job(journal->plan, i);
    g_hash_table_insert(jobs, key_of(job->instance->name, job->solver->name, job->seed),
                        GUINT_TO_POINTER(i));
  }
  journal->jobs = jobs;
  return weber_records_read(journal->path, on_old_record, journal, error);
}

/* A record lock, since it works over NFS and no child inherits it. Some clusters' file systems
 * have no locks, which is no reason to stop. */
static gboolean lock_folder(WeberJournal *journal, GError **error) {
  g_autofree char *path = g_build_filename(journal->folder, ".lock", NULL);
  if (g_mkdir_with_parents(journal->folder, 0777) != 0 ||
      (journal->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666)) < 0)
    return fail(journal->path, error);
  if (lockf(journal->lock, F_TLOCK, 0) == 0 || (errno != EAGAIN && errno != EACCES))
    return TRUE;
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_AGAIN,
              _("%s: another experiment is at work in this folder"), journal->folder);
  return FALSE;
}

static gboolean append(const WeberJournal *journal, const GString *text, GError **error) {
  for (gsize done = 0; done < text->len;) {
    const gssize written = write(journal->runs, text->str + done, text->len - done);
    if (written < 0 && errno != EINTR)
      return fail(journal->path, error);
    done += (gsize)MAX(written, 0);
  }
  return fdatasync(journal->runs) == 0 || errno == EINVAL || fail(journal->path, error);
}

static gboolean drop_torn_row(const WeberJournal *journal, GError **error) {
  off_t size = lseek(journal->runs, 0, SEEK_END);
  char last = 0;
  while (size > 0 && pread(journal->runs, &last, 1, size - 1) == 1 && last != '\n' && last != '\r')
    size--;
  return ftruncate(journal->runs, size) == 0 || fail(journal->path, error);
}

/* Rows are only ever added under our own heading, whole or torn; any other file stays as it is. */
static gboolean open_runs(WeberJournal *journal, GError **error) {
  g_autoptr(GString) heading = g_string_new(NULL);
  weber_record_add_heading(heading);
  g_autofree char *found = g_malloc0(heading->len);
  journal->runs = open(journal->path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  const gssize size = journal->runs < 0 ? -1 : pread(journal->runs, found, heading->len, 0);
  if (size < 0)
    return fail(journal->path, error);
  if (memcmp(found, heading->str, MIN((gsize)size, heading->len - 1)) != 0) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
                _("%s:1: this is not the heading that an experiment writes; use a new folder"),
                journal->path);
    return FALSE;
  }
  if ((gsize)size < heading->len)
    return drop_torn_row(journal, error) && append(journal, heading, error);
  return read_old_records(journal, error) && drop_torn_row(journal, error);
}

WeberJournal *weber_journal_open(const char *folder, const WeberPlan *plan, GError **error) {
  g_autoptr(WeberJournal) journal = g_new0(WeberJournal, 1);
  journal->plan = plan;
  journal->folder = g_strdup(folder);
  journal->path = g_build_filename(folder, WEBER_RUNS_FILE, NULL);
  journal->lock = journal->runs = -1;
  journal->done = g_new0(guint8, plan->jobs->len);
  journal->best = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return lock_folder(journal, error) && open_runs(journal, error) ? g_steal_pointer(&journal)
                                                                  : NULL;
}

void weber_journal_free(WeberJournal *journal) {
  if (journal->runs >= 0)
    close(journal->runs);
  if (journal->lock >= 0)
    close(journal->lock);
  g_free(journal->folder);
  g_free(journal->path);
  g_free(journal->done);
  g_hash_table_unref(journal->best);
  g_free(journal);
}

gboolean weber_journal_has(const WeberJournal *journal, guint job) { return journal->done[job]; }

static gboolean keep_placement(const WeberJournal *journal, const char *instance,
                               const char *placement, GError **error) {
  g_autofree char *stem = weber_file_name_of(instance);
  g_autofree char *folder = g_build_filename(journal->folder, "best", NULL);
  g_autofree char *path = g_strdup_printf("%s/%s.json", folder, stem);
  if (g_mkdir_with_parents(folder, 0777) != 0)
    return fail(path, error);
  return weber_write_atomically(path, placement, strlen(placement), error);
}

gboolean weber_journal_append(WeberJournal *journal, guint job, WeberRecord *record,
                              const char *placement, GError **error) {
  const WeberJob *planned = weber_plan_job(journal->plan, job);
  g_autofree char *settings = weber_plan_solver_settings(planned->solver);
  record->instance = planned->instance->name;
  record->series = planned->instance->series;
  record->known = planned->instance->best;
  record->solver = planned->solver->name;
  record->plugin = planned->solver->id;
  record->seed = planned->seed;
  record->run = job + 1;
  WeberRecord row = *record;
  row.settings = settings;
  if (note_cost(journal, record) && !keep_placement(journal, record->instance, placement, error))
    return FALSE;
  g_autoptr(GString) line = g_string_new(NULL);
  weber_record_add(line, &row);
  journal->done[job] = TRUE;
  return append(journal, line, error);
}
