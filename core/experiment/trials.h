/* Jobs at work, each in a child process, so that a crash or a hang costs one run and no more. */
#pragma once

#include "experiment/plan.h"
#include "experiment/record.h"

/* What a job came to. It travels between processes as a GVariant. */
#define WEBER_OUTCOME_TYPE G_VARIANT_TYPE("(uuddddddddss)")

/* Fills the figures and the reason of `record`, and returns the job's index. `placement` gets a
 * JSON document, or "". The texts belong to `outcome`. */
guint weber_outcome_unpack(GVariant *outcome, WeberRecord *record, const char **placement);

typedef struct WeberTrials WeberTrials;

WeberTrials *weber_trials_new(const WeberPlan *plan);

/* Kills the children that are still at work. They also die with this process. */
void weber_trials_free(WeberTrials *trials);

/* Fails only if the system has no process to spare. */
gboolean weber_trials_start(WeberTrials *trials, guint job, GError **error);
guint weber_trials_count(const WeberTrials *trials);

/* Returns the outcome of a job that has ended, or NULL after `milliseconds` at most. */
GVariant *weber_trials_collect(WeberTrials *trials, int milliseconds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberTrials, weber_trials_free)
