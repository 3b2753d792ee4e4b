/* A finished run, as a row of runs.csv. */
#pragma once

#include "experiment/rows.h"

#define WEBER_RUNS_FILE "runs.csv"

/* How a run ended: a WeberStatus, or one of two ways that leave no result. */
typedef enum {
  WEBER_END_OPTIMAL,
  WEBER_END_FEASIBLE,
  WEBER_END_INFEASIBLE,
  WEBER_END_UNKNOWN,
  WEBER_END_DECLINED,
  WEBER_END_FAILED,
  WEBER_END_CRASHED,
  WEBER_END_OVERRAN,
  WEBER_N_ENDS,
} WeberEnd;

/* A record owns none of its texts. An absent figure is NaN. */
typedef struct {
  const char *instance, *solver;
  guint64 seed;
  WeberEnd end;
  double cost, bound, epsilon, seconds, memory;
  const char *series;
  double objects, positions, edges;
  double known; /* the best cost that the plan states */
  const char *plugin, *settings;
  guint64 run; /* its place in the plan, from 1 */
  const char *reason;
} WeberRecord;

/* Returns the word that runs.csv has for it. */
const char *weber_end_to_string(WeberEnd end);

void weber_record_add_heading(GString *table);
void weber_record_add(GString *table, const WeberRecord *record);

/* The record lasts for the call. weber_rows_fail() stops the reading. */
typedef void (*WeberRecordFunc)(WeberRows *rows, const WeberRecord *record, void *data);

/* Reads the complete rows of a runs.csv. */
gboolean weber_records_read(const char *path, WeberRecordFunc func, void *data, GError **error);
