/* Handing the jobs of a plan to whichever process is free, here or on other ranks. */
#pragma once

#include "experiment/journal.h"

/* The processes of one MPI job. Rank 0 conducts, and all of them work. */
typedef struct {
  guint rank, size;
  void (*send)(guint to, const void *message, gsize size);
  GBytes *(*receive)(guint *from); /* NULL at once if nothing has come */
} WeberRanks;

typedef struct {
  guint done, total;
  double seconds_left;       /* NaN while there is nothing to go by */
  const WeberRecord *record; /* the run that has just ended, or NULL */
} WeberProgress;

/* Called after each run and several times a second. Returns whether to go on. */
typedef gboolean (*WeberProgressFunc)(const WeberProgress *progress, void *data);

/* Does the jobs that the journal lacks, `slots` at a time on each rank. If it fails or is stopped,
 * the runs at work are dropped, and the caller must end the other ranks. */
gboolean weber_conduct(const WeberPlan *plan, WeberJournal *journal, const WeberRanks *ranks,
                       guint slots, WeberProgressFunc report, void *data, GError **error);

/* What the other ranks do meanwhile. */
gboolean weber_serve(const WeberPlan *plan, const WeberRanks *ranks, GError **error);
