/* An experiment's folder while it runs: runs.csv, and the best placement of each instance.
 *
 * A row is the only mark of a finished run. It is appended whole and flushed to the disk, after its
 * placement, so a kill at any moment loses at most the runs that were at work. */
#pragma once

#include "experiment/plan.h"
#include "experiment/record.h"

typedef struct WeberJournal WeberJournal;

/* Makes the folder or resumes in it. Fails if another process works there, or if a run of the plan
 * was done there under other settings. */
WeberJournal *weber_journal_open(const char *folder, const WeberPlan *plan, GError **error);
void weber_journal_free(WeberJournal *journal);

gboolean weber_journal_has(const WeberJournal *journal, guint job);

/* Completes `record`, which has the figures of `job`, from the plan and appends it. Keeps the JSON
 * `placement` if it is the best of its instance so far. */
gboolean weber_journal_append(WeberJournal *journal, guint job, WeberRecord *record,
                              const char *placement, GError **error);

/* Returns `text` as part of a file's name. Different texts give different names. */
char *weber_file_name_of(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberJournal, weber_journal_free)
