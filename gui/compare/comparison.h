/* The runs of the Compare view and their results. No widgets.
 *
 * Signals, without arguments:
 *
 *   entries-changed  entries came or went
 *   changed          any figure or state may be another; follows `entries-changed` too */
#pragma once

#include "document/document.h"

#define WEBER_TYPE_COMPARISON (weber_comparison_get_type())
G_DECLARE_FINAL_TYPE(WeberComparison, weber_comparison, WEBER, COMPARISON, GObject)

/* A solver with its settings. */
typedef struct {
  WeberSolver *solver;
  WeberOptions *options;
  char *variant; /* the settings that differ from the defaults; may be empty */
} WeberContender;

/* Returns an empty array of WeberContender, which owns what they point to. */
GArray *weber_contenders_new(void);

typedef struct {
  guint id; /* never used again */
  char *title;
  WeberSite *site; /* as it was solved */
  WeberOutcome outcome;
  WeberRun *run; /* NULL once all runs are done */
  WeberRunState state;
  double progress;
  gboolean stopped;
} WeberEntry;

/* Disposing of a comparison stops its runs. */
WeberComparison *weber_comparison_new(WeberDocument *document);
WeberDocument *weber_comparison_get_document(WeberComparison *self);

/* Queues a run for each contender on the document's instance, which must exist. They replace the
 * entries of the same title, and those of the same solver that are out of date. */
void weber_comparison_start(WeberComparison *self, const GArray *contenders);
gboolean weber_comparison_is_running(WeberComparison *self);
void weber_comparison_stop_all(WeberComparison *self);

/* Returns the WeberEntry of each run, the oldest first. */
const GPtrArray *weber_comparison_get_entries(WeberComparison *self);

/* These do nothing for an `id` that is gone. */
const WeberEntry *weber_comparison_find(WeberComparison *self, guint id);
void weber_comparison_stop(WeberComparison *self, guint id);
void weber_comparison_remove(WeberComparison *self, guint id);
void weber_comparison_clear(WeberComparison *self);

/* And these nothing for an entry that is out of date or has no placement. */
void weber_comparison_adopt(WeberComparison *self, guint id);
void weber_comparison_save_scenario(WeberComparison *self, guint id);
void weber_comparison_highlight(WeberComparison *self, guint id);

/* Whether the entry is done, and has a placement for the site as it is now. */
gboolean weber_comparison_is_usable(WeberComparison *self, const WeberEntry *entry);

/* Returns the least cost among the entries that solved the same problem as `entry`, or NaN. */
double weber_comparison_get_best(WeberComparison *self, const WeberEntry *entry);
