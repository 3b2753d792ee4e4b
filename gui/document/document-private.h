/* What the files of the document share. */
#pragma once

#include "document/document.h"

/* The site at one point of its history. */
typedef struct {
  WeberSite *site;
  char *name;     /* of the step that led here */
  guint64 serial; /* tells saved from unsaved */
  guint64 problem;
} WeberSnapshot;

struct _WeberDocument {
  GObject parent_instance;
  WeberSolverHost *host;

  GPtrArray *history; /* of WeberSnapshot */
  guint cursor;
  WeberSnapshot *draft; /* a step that can still grow, after the cursor */
  gconstpointer draft_token;
  gboolean in_gesture;
  guint64 revision;

  GArray *selection; /* of WeberItem */
  GHashTable *selected;

  gboolean worker_busy;
  guint64 computed_revision;
  guint64 compiled_problem;
  WeberInstance *instance;
  char *obstacle;
  GPtrArray *evaluations; /* the placed objects, then each scenario; NULL without a geometry */

  guint *placed;
  guint *preview;
  double preview_cost;
  GArray *highlight;
  char *highlight_caption;
  GArray *outcome; /* none or one */
  GArray *comparison;

  char *origin;
  gboolean writable;
  guint64 saved_serial;
  guint64 reset_revision;
  GQueue saves;
};

const WeberSnapshot *weber_document_get_snapshot(WeberDocument *self);
void weber_snapshot_free(gpointer data);
void weber_document_restart_history(WeberDocument *self, WeberSite *site);

/* Brings all else in line with a new snapshot, and tells the views. */
void weber_document_follow(WeberDocument *self, const WeberSite *before, WeberChange changes);

/* Points the selection at the same items in the new site. Returns whether that changed it. */
gboolean weber_document_carry_selection(WeberDocument *self, const WeberSite *before,
                                        WeberChange changes);
void weber_document_compute(WeberDocument *self);
