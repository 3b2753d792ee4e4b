#include "experiment/summary.h"

#include <math.h>

/* Two sums of the same costs in another order differ by about this share. */
#define ROUNDING 1e-9

typedef struct {
  GStringChunk *texts;
  GArray *records;
} Collector;

static void collect(WeberRows *rows, const WeberRecord *record, void *data) {
  const Collector *collector = data;
  WeberRecord kept = *record;
  kept.instance = g_string_chunk_insert_const(collector->texts, record->instance);
  kept.series = g_string_chunk_insert_const(collector->texts, record->series);
  kept.solver = g_string_chunk_insert_const(collector->texts, record->solver);
  kept.plugin = kept.settings = kept.reason = NULL;
  g_array_append_val(collector->records, kept);
}

static int in_plan_order(const void *one, const void *other) {
  const WeberRecord *a = one, *b = other;
  return (a->run > b->run) - (a->run < b->run);
}

static guint index_of(GPtrArray *names, GHashTable *indices, const char *name) {
  void *index = NULL;
  if (!g_hash_table_lookup_extended(indices, name, NULL, &index)) {
    index = GUINT_TO_POINTER(names->len);
    g_hash_table_insert(indices, (void *)name, index);
    g_ptr_array_add(names, g_strdup(name));
  }
  return GPOINTER_TO_UINT(index);
}

/* Returns how far `high` lies above `low`, as a share of `best`; NaN if that is no number. */
static double excess(double high, double low, double best) {
  if (fabs(high - low) <= ROUNDING * fabs(best))
    return 0;
  const double share = (high - low) / fabs(best);
  return isfinite(share) ? share : NAN;
}

static void list_runs(WeberSummary *summary, const GArray *records) {
  g_autoptr(GHashTable) instances = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) series = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) solvers = g_hash_table_new(NULL, NULL);
  g_autofree double *best = g_new0(double, records->len + 1);
  for (guint i = 0; i < records->len; i++) {
    const WeberRecord *record = &g_array_index(records, WeberRecord, i);
    const guint n_seen = summary->instances->len;
    const WeberSummaryRun run = {
        index_of(summary->instances, instances, record->instance),
        index_of(summary->series, series, record->series),
        index_of(summary->solvers, solvers, record->solver),
        record->end,
        {[WEBER_MEASURE_SECONDS] = record->end <= WEBER_END_UNKNOWN ? record->seconds : NAN,
         [WEBER_MEASURE_EPSILON] = record->epsilon,
         [WEBER_MEASURE_COST] = record->cost,
         [WEBER_MEASURE_BOUND] = record->bound}};
    const double before = run.instance < n_seen ? best[run.instance] : NAN;
    best[run.instance] = fmin(before, fmin(record->cost, record->known));
    g_array_append_val(summary->runs, run);
  }
  for (guint i = 0; i < summary->runs->len; i++) {
    WeberSummaryRun *run = &g_array_index(summary->runs, WeberSummaryRun, i);
    const double least = best[run->instance];
    run->measures[WEBER_MEASURE_DELTA] = excess(run->measures[WEBER_MEASURE_COST], least, least);
    run->measures[WEBER_MEASURE_GAP] = excess(least, run->measures[WEBER_MEASURE_BOUND], least);
    summary->false_bounds += run->measures[WEBER_MEASURE_GAP] < 0;
  }
}

/* Welford's method; `deviation` holds the sum of squares until finish_spread(). */
static void add_to_spread(WeberSpread *spread, double value) {
  if (isnan(value))
    return;
  const double step = value - spread->mean;
  spread->count++;
  spread->mean += step / spread->count;
  spread->deviation += step * (value - spread->mean);
  spread->least = spread->count > 1 ? MIN(spread->least, value) : value;
  spread->greatest = spread->count > 1 ? MAX(spread->greatest, value) : value;
}

static void finish_spread(WeberSpread *spread) {
  if (spread->count == 0)
    spread->mean = spread->least = spread->greatest = NAN;
  spread->deviation = spread->count > 1 ? sqrt(spread->deviation / (spread->count - 1)) : NAN;
}

static int by_series_and_solver(const void *one, const void *other) {
  const WeberSummaryRun *a = one, *b = other;
  return a->series != b->series ? (int)a->series - (int)b->series : (int)a->solver - (int)b->solver;
}

static void list_rows(WeberSummary *summary) {
  g_array_sort(summary->runs, by_series_and_solver);
  const WeberSummaryRun *runs = (const WeberSummaryRun *)(void *)summary->runs->data;
  for (guint first = 0, i = 0; first < summary->runs->len; first = i) {
    WeberSummaryRow row = {.series = runs[first].series, .solver = runs[first].solver};
    for (; i < summary->runs->len && by_series_and_solver(&runs[first], &runs[i]) == 0; i++) {
      row.runs++;
      row.ends[runs[i].end]++;
      row.best += runs[i].measures[WEBER_MEASURE_DELTA] == 0;
      for (WeberMeasure measure = 0; measure < WEBER_N_MEASURES; measure++)
        add_to_spread(&row.spreads[measure], runs[i].measures[measure]);
    }
    for (WeberMeasure measure = 0; measure < WEBER_N_MEASURES; measure++)
      finish_spread(&row.spreads[measure]);
    g_array_append_val(summary->rows, row);
  }
}

WeberSummary *weber_summary_read(const char *folder, GError **error) {
  g_autofree char *path = g_build_filename(folder, WEBER_RUNS_FILE, NULL);
  g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 12);
  g_autoptr(GArray) records = g_array_new(FALSE, FALSE, sizeof(WeberRecord));
  if (!weber_records_read(path, collect, &(Collector){texts, records}, error))
    return NULL;
  g_array_sort(records, in_plan_order);
  WeberSummary *summary = g_new0(WeberSummary, 1);
  summary->instances = g_ptr_array_new_with_free_func(g_free);
  summary->series = g_ptr_array_new_with_free_func(g_free);
  summary->solvers = g_ptr_array_new_with_free_func(g_free);
  summary->runs = g_array_new(FALSE, FALSE, sizeof(WeberSummaryRun));
  summary->rows = g_array_new(FALSE, FALSE, sizeof(WeberSummaryRow));
  list_runs(summary, records);
  list_rows(summary);
  return summary;
}

void weber_summary_free(WeberSummary *summary) {
  g_ptr_array_unref(summary->instances);
  g_ptr_array_unref(summary->series);
  g_ptr_array_unref(summary->solvers);
  g_array_unref(summary->runs);
  g_array_unref(summary->rows);
  g_free(summary);
}
