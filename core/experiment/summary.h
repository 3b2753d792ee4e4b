/* What the runs of an experiment come to, by series and solver. It rests on runs.csv alone. */
#pragma once

#include "experiment/record.h"

/* Over the runs that have the figure. `deviation` is the sample's standard deviation. */
typedef struct {
  guint count;
  double mean, deviation, least, greatest;
} WeberSpread;

typedef enum {
  WEBER_MEASURE_SECONDS, /* of the runs that came to an answer or to their limit */
  WEBER_MEASURE_EPSILON,
  WEBER_MEASURE_DELTA, /* (cost - best) / |best|, with the best known cost of the instance */
  WEBER_MEASURE_GAP,   /* (best - bound) / |best| */
  WEBER_MEASURE_COST,
  WEBER_MEASURE_BOUND,
  WEBER_N_MEASURES,
} WeberMeasure;

typedef struct {
  guint instance, series, solver; /* indices into the summary's names */
  WeberEnd end;
  double measures[WEBER_N_MEASURES]; /* NaN where absent */
} WeberSummaryRun;

/* One solver on one series. */
typedef struct {
  guint series, solver;
  guint runs;
  guint ends[WEBER_N_ENDS];
  guint best; /* runs that reached the best known cost */
  WeberSpread spreads[WEBER_N_MEASURES];
} WeberSummaryRow;

typedef struct {
  GPtrArray *instances, *series, *solvers; /* names, in the order of the plan */
  GArray *runs;                            /* WeberSummaryRun */
  GArray *rows;                            /* WeberSummaryRow, by series and then solver */
  guint false_bounds;                      /* runs whose bound lies above the best known cost */
} WeberSummary;

/* Reads the folder of an experiment, which may be unfinished or at work. */
WeberSummary *weber_summary_read(const char *folder, GError **error);
void weber_summary_free(WeberSummary *summary);

/* Returns the content of summary.csv. */
GString *weber_summary_to_csv(const WeberSummary *summary);

/* The same as a table for people. The first two columns and the last hold words. */
enum { WEBER_SUMMARY_COLUMNS = 9 };
const char *weber_summary_heading(guint column);
char *weber_summary_cell(const WeberSummary *summary, const WeberSummaryRow *row, guint column);

/* Returns a warning about the false bounds, or NULL if there is none. */
char *weber_summary_warning(const WeberSummary *summary);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberSummary, weber_summary_free)
