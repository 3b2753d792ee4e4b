/* A summary as a file, and as a table for people. */
#include "experiment/summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef enum { SERIES, SOLVER, RUNS, BEST, PROVEN, SECONDS, EPSILON, DELTA, REMARKS } Column;
G_STATIC_ASSERT(REMARKS + 1 == WEBER_SUMMARY_COLUMNS);

static guint count_placed(const WeberSummaryRow *row) {
  return row->ends[WEBER_END_OPTIMAL] + row->ends[WEBER_END_FEASIBLE];
}

static void add_heading(GString *table) {
  static const char *const counts[] = {"series", "solver", "runs", "placed", "best", "proven"};
  static const char *const measures[] = {"seconds", "epsilon", "delta", "gap", "cost", "bound"};
  for (gsize i = 0; i < G_N_ELEMENTS(counts); i++)
    weber_rows_add_text(table, counts[i]);
  for (WeberMeasure measure = 0; measure < WEBER_N_MEASURES; measure++) {
    const char *name = measures[measure];
    g_string_append_printf(table, "%s_mean,%s_sd,%s_min,%s_max,", name, name, name, name);
  }
  for (WeberEnd end = WEBER_END_INFEASIBLE; end < WEBER_N_ENDS; end++)
    weber_rows_add_text(table, weber_end_to_string(end));
  weber_rows_end_row(table);
}

GString *weber_summary_to_csv(const WeberSummary *summary) {
  GString *table = g_string_new(NULL);
  add_heading(table);
  for (guint i = 0; i < summary->rows->len; i++) {
    const WeberSummaryRow *row = &g_array_index(summary->rows, WeberSummaryRow, i);
    weber_rows_add_text(table, summary->series->pdata[row->series]);
    weber_rows_add_text(table, summary->solvers->pdata[row->solver]);
    weber_rows_add_whole(table, row->runs);
    weber_rows_add_whole(table, count_placed(row));
    weber_rows_add_whole(table, row->best);
    weber_rows_add_whole(table, row->ends[WEBER_END_OPTIMAL]);
    for (const WeberSpread *spread = row->spreads; spread < row->spreads + WEBER_N_MEASURES;
         spread++) {
      weber_rows_add_number(table, spread->mean);
      weber_rows_add_number(table, spread->deviation);
      weber_rows_add_number(table, spread->least);
      weber_rows_add_number(table, spread->greatest);
    }
    for (WeberEnd end = WEBER_END_INFEASIBLE; end < WEBER_N_ENDS; end++)
      weber_rows_add_whole(table, row->ends[end]);
    weber_rows_end_row(table);
  }
  return table;
}

const char *weber_summary_heading(guint column) {
  static const char *const headings[] = {
      [SERIES] = N_("Series"),
      [SOLVER] = N_("Solver"),
      [RUNS] = N_("Runs"),
      /* Translators: the number of runs that reached the best known cost. */
      [BEST] = N_("At best"),
      /* Translators: the number of runs that proved their placement optimal. */
      [PROVEN] = N_("Proven"),
      [SECONDS] = N_("Time, s"),
      [EPSILON] = "ε",
      [DELTA] = "δ, %",
      [REMARKS] = N_("Other runs"),
  };
  return _(headings[column]);
}

static char *describe_spread(const WeberSpread *spread, double scale, int decimals) {
  if (spread->count == 0)
    return g_strdup("–");
  if (spread->least == spread->greatest && spread->mean == trunc(spread->mean))
    return g_strdup_printf("%.0f", scale * spread->mean);
  if (spread->count == 1)
    return g_strdup_printf("%.*f", decimals, scale * spread->mean);
  return g_strdup_printf("%.*f ± %.*f", decimals, scale * spread->mean, decimals,
                         scale * spread->deviation);
}

static char *describe_others(const WeberSummaryRow *row) {
  static const char *const words[] = {
      [WEBER_END_INFEASIBLE] = N_("infeasible"), [WEBER_END_UNKNOWN] = N_("unknown"),
      [WEBER_END_DECLINED] = N_("declined"),     [WEBER_END_FAILED] = N_("failed"),
      [WEBER_END_CRASHED] = N_("crashed"),       [WEBER_END_OVERRAN] = N_("overran"),
  };
  GString *text = g_string_new(NULL);
  for (WeberEnd end = WEBER_END_INFEASIBLE; end < WEBER_N_ENDS; end++) {
    if (row->ends[end])
      g_string_append_printf(text, "%s%s: %u", text->len ? ", " : "", _(words[end]),
                             row->ends[end]);
  }
  return g_string_free(text, FALSE);
}

char *weber_summary_cell(const WeberSummary *summary, const WeberSummaryRow *row, guint column) {
  const WeberSpread *seconds = &row->spreads[WEBER_MEASURE_SECONDS];
  switch ((Column)column) {
  case SERIES:
    return g_strdup(summary->series->pdata[row->series]);
  case SOLVER:
    return g_strdup(summary->solvers->pdata[row->solver]);
  case RUNS:
    return g_strdup_printf("%u", row->runs);
  case BEST:
    return g_strdup_printf("%u", row->best);
  case PROVEN:
    return g_strdup_printf("%u", row->ends[WEBER_END_OPTIMAL]);
  case SECONDS:
    return describe_spread(seconds, 1, seconds->mean < 1 ? 4 : 2);
  case EPSILON:
    return describe_spread(&row->spreads[WEBER_MEASURE_EPSILON], 1, 3);
  case DELTA:
    return describe_spread(&row->spreads[WEBER_MEASURE_DELTA], 100, 2);
  default:
    return describe_others(row);
  }
}

char *weber_summary_warning(const WeberSummary *summary) {
  if (summary->false_bounds == 0)
    return NULL;
  return g_strdup_printf(
      dngettext(GETTEXT_PACKAGE,
                "%u run has a bound above the best known cost, so one of the two is wrong",
                "%u runs have a bound above the best known cost, so one of the two is wrong",
                summary->false_bounds),
      summary->false_bounds);
}
