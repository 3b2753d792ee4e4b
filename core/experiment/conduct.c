#include "experiment/conduct.h"

#include "experiment/trials.h"

#include <math.h>

/* MPI's own waiting spins, which would take a core from the runs. So ranks look for messages
 * between short sleeps. */
enum { RANKS_MILLISECONDS = 3, ALONE_MILLISECONDS = 200, REPORT_MICROSECONDS = 150000 };

/* What one solver has left, and how long its runs have taken. */
typedef struct {
  guint left, timed;
  double seconds;
} Pace;

typedef struct {
  const WeberPlan *plan;
  WeberJournal *journal;
  const WeberRanks *ranks;
  WeberTrials *trials;
  guint slots, next, done;
  guint *busy;       /* for each rank */
  gint64 *started;   /* for each job */
  GHashTable *paces; /* WeberPlanSolver → Pace */
  Pace overall;
} Conductor;

static Pace *pace_of(const Conductor *conductor, guint job) {
  return g_hash_table_lookup(conductor->paces, weber_plan_job(conductor->plan, job)->solver);
}

static void count_jobs(Conductor *conductor) {
  const WeberPlan *plan = conductor->plan;
  for (guint i = 0; i < plan->solvers->len; i++)
    g_hash_table_insert(conductor->paces, plan->solvers->pdata[i], g_new0(Pace, 1));
  for (guint job = 0; job < plan->jobs->len; job++) {
    if (weber_journal_has(conductor->journal, job))
      conductor->done++;
    else
      pace_of(conductor, job)->left++;
  }
}

/* Plans tend to go from small to large, so the latest runs count most. */
static void time_run(Pace *pace, double seconds) {
  enum { MEMORY = 20 };
  pace->timed++;
  pace->seconds += (seconds - pace->seconds) / MIN(pace->timed, MEMORY);
}

static double estimate_time_left(const Conductor *conductor) {
  const WeberPlan *plan = conductor->plan;
  if (conductor->overall.timed == 0)
    return NAN;
  double work = 0;
  for (guint i = 0; i < plan->solvers->len; i++) {
    const Pace *pace = g_hash_table_lookup(conductor->paces, plan->solvers->pdata[i]);
    work += pace->left * (pace->timed ? pace : &conductor->overall)->seconds;
  }
  const double workers = (double)conductor->slots * conductor->ranks->size;
  return work / CLAMP(plan->jobs->len - conductor->done, 1, workers);
}

/* The least busy rank comes first, so that a few jobs spread over all of them. */
static gboolean hand_out(Conductor *conductor, GError **error) {
  for (; conductor->next < conductor->plan->jobs->len; conductor->next++) {
    const guint job = conductor->next;
    if (weber_journal_has(conductor->journal, job))
      continue;
    guint rank = 0;
    for (guint other = 1; other < conductor->ranks->size; other++)
      rank = conductor->busy[other] <= conductor->busy[rank] ? other : rank;
    if (conductor->busy[rank] == conductor->slots)
      break;
    if (rank > 0)
      conductor->ranks->send(rank, &job, sizeof job);
    else if (!weber_trials_start(conductor->trials, job, error))
      return FALSE;
    conductor->busy[rank]++;
    conductor->started[job] = g_get_monotonic_time();
  }
  return TRUE;
}

static GVariant *await_outcome(Conductor *conductor) {
  const gboolean alone = conductor->ranks->size == 1;
  guint rank = 0;
  g_autoptr(GBytes) message = alone ? NULL : conductor->ranks->receive(&rank);
  GVariant *outcome =
      message ? g_variant_ref_sink(g_variant_new_from_bytes(WEBER_OUTCOME_TYPE, message, FALSE))
              : weber_trials_collect(conductor->trials,
                                     alone ? ALONE_MILLISECONDS : RANKS_MILLISECONDS);
  conductor->busy[rank] -= outcome != NULL;
  return outcome;
}

static gboolean enter(Conductor *conductor, GVariant *outcome, WeberRecord *record,
                      GError **error) {
  const char *placement = NULL;
  const guint job = weber_outcome_unpack(outcome, record, &placement);
  g_assert(job < conductor->plan->jobs->len);
  if (!weber_journal_append(conductor->journal, job, record, placement, error))
    return FALSE;
  const double seconds =
      (double)(g_get_monotonic_time() - conductor->started[job]) / G_USEC_PER_SEC;
  Pace *pace = pace_of(conductor, job);
  pace->left--;
  time_run(pace, seconds);
  time_run(&conductor->overall, seconds);
  conductor->done++;
  return TRUE;
}

gboolean weber_conduct(const WeberPlan *plan, WeberJournal *journal, const WeberRanks *ranks,
                       guint slots, WeberProgressFunc report, void *data, GError **error) {
  g_autoptr(WeberTrials) trials = weber_trials_new(plan);
  g_autofree guint *busy = g_new0(guint, ranks->size);
  g_autofree gint64 *started = g_new0(gint64, plan->jobs->len);
  g_autoptr(GHashTable) paces = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  Conductor conductor = {plan, journal, ranks, trials, slots, .busy = busy, started, paces};
  count_jobs(&conductor);
  for (gint64 reported = 0; conductor.done < plan->jobs->len;) {
    if (!hand_out(&conductor, error))
      return FALSE;
    g_autoptr(GVariant) outcome = await_outcome(&conductor);
    WeberRecord record = {0};
    if (outcome && !enter(&conductor, outcome, &record, error))
      return FALSE;
    if (!outcome && g_get_monotonic_time() - reported < REPORT_MICROSECONDS)
      continue;
    reported = g_get_monotonic_time();
    const WeberProgress progress = {conductor.done, plan->jobs->len, estimate_time_left(&conductor),
                                    outcome ? &record : NULL};
    if (!report(&progress, data) && conductor.done < plan->jobs->len)
      return TRUE;
  }
  for (guint rank = 1; rank < ranks->size; rank++)
    ranks->send(rank, &(guint){WEBER_NONE}, sizeof(guint));
  return TRUE;
}

gboolean weber_serve(const WeberPlan *plan, const WeberRanks *ranks, GError **error) {
  g_autoptr(WeberTrials) trials = weber_trials_new(plan);
  while (TRUE) {
    guint from = 0;
    g_autoptr(GBytes) message = ranks->receive(&from);
    const guint *job = message ? g_bytes_get_data(message, NULL) : NULL;
    if (job && *job == WEBER_NONE)
      return TRUE;
    if (job && !weber_trials_start(trials, *job, error))
      return FALSE;
    g_autoptr(GVariant) outcome = weber_trials_collect(trials, job ? 0 : RANKS_MILLISECONDS);
    if (outcome)
      ranks->send(0, g_variant_get_data(outcome), g_variant_get_size(outcome));
  }
}
