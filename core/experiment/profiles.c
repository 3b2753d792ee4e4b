#include "experiment/profiles.h"

#include "experiment/charts.h"

#include <glib/gi18n-lib.h>

/* Times below this are noise, and would give ratios without meaning. */
#define LEAST_SECONDS 1e-4

/* Returns what the profile compares, or NaN for a run that did not get there. */
static double score_of(const WeberSummaryRun *run, WeberProfile profile) {
  if (profile == WEBER_PROFILE_COST)
    return 100 * run->measures[WEBER_MEASURE_DELTA];
  const gboolean arrived = profile == WEBER_PROFILE_TIME
                               ? run->measures[WEBER_MEASURE_DELTA] == 0
                               : run->end == WEBER_END_OPTIMAL || run->end == WEBER_END_INFEASIBLE;
  return arrived ? fmax(run->measures[WEBER_MEASURE_SECONDS], LEAST_SECONDS) : NAN;
}

static int by_instance_and_solver(const void *one, const void *other) {
  const WeberSummaryRun *a = one, *b = other;
  return a->instance != b->instance ? (int)a->instance - (int)b->instance
                                    : (int)a->solver - (int)b->solver;
}

static int by_solver_and_ratio(const void *one, const void *other) {
  const WeberProfileStep *a = one, *b = other;
  return a->solver != b->solver ? (int)a->solver - (int)b->solver
                                : (a->ratio > b->ratio) - (a->ratio < b->ratio);
}

/* Appends the scores of one solver's runs on one instance, and returns their mean or NaN. */
static double add_scores(GArray *steps, const WeberSummaryRun *runs, guint n_runs,
                         WeberProfile profile, double weight) {
  double sum = 0, count = 0;
  for (guint i = 0; i < n_runs; i++) {
    const WeberProfileStep step = {runs[i].solver, score_of(&runs[i], profile), weight / n_runs};
    if (!isfinite(step.ratio))
      continue;
    g_array_append_val(steps, step);
    sum += step.ratio;
    count++;
  }
  return count > 0 ? sum / count : NAN;
}

/* Adds the steps of the instance of `runs[0]`, and returns how many runs it has. */
static guint add_instance(GArray *steps, const WeberSummaryRun *runs, guint n_runs,
                          WeberProfile profile, double weight) {
  const guint first_step = steps->len;
  double least = NAN;
  guint end = 0;
  for (guint first = 0; first < n_runs && runs[first].instance == runs->instance; first = end) {
    while (end < n_runs && by_instance_and_solver(&runs[first], &runs[end]) == 0)
      end++;
    least = fmin(least, add_scores(steps, runs + first, end - first, profile, weight));
  }
  for (guint i = first_step; profile != WEBER_PROFILE_COST && i < steps->len; i++) {
    double *ratio = &g_array_index(steps, WeberProfileStep, i).ratio;
    *ratio = fmax(*ratio / least, 1);
  }
  return end;
}

GArray *weber_summary_profile(const WeberSummary *summary, WeberProfile profile) {
  g_autoptr(GArray) runs = g_array_copy(summary->runs);
  g_array_sort(runs, by_instance_and_solver);
  GArray *steps = g_array_new(FALSE, FALSE, sizeof(WeberProfileStep));
  for (guint first = 0; first < runs->len;)
    first += add_instance(steps, &g_array_index(runs, WeberSummaryRun, first), runs->len - first,
                          profile, 1.0 / summary->instances->len);
  g_array_sort(steps, by_solver_and_ratio);
  for (guint i = 1; i < steps->len; i++) {
    WeberProfileStep *step = &g_array_index(steps, WeberProfileStep, i);
    step->share += step[-1].solver == step->solver ? step[-1].share : 0;
  }
  return steps;
}

static void draw_steps(WeberChart *chart, const WeberSummary *summary, const GArray *steps,
                       double left, double right) {
  const WeberProfileStep *step = (const WeberProfileStep *)(void *)steps->data;
  const WeberProfileStep *const end = step + steps->len;
  for (guint solver = 0; solver < summary->solvers->len; solver++) {
    const guint line = weber_add_solver_line(chart, summary, solver, WEBER_SERIES_STEP);
    WeberPoint corner = {left, 0};
    for (; step < end && step->solver == solver; step++) {
      if (step->ratio > corner.x)
        weber_chart_add_point(chart, line, corner.x, corner.y);
      corner = (WeberPoint){step->ratio, 100 * step->share};
    }
    weber_chart_add_point(chart, line, corner.x, corner.y);
    weber_chart_add_point(chart, line, right, corner.y);
  }
}

void weber_add_profiles(GPtrArray *charts, const WeberSummary *summary) {
  static const struct {
    const char *name, *title, *axis;
  } texts[] = {
      [WEBER_PROFILE_TIME] = {"profile-time", N_("Time of the runs that reach the best known cost"),
                              N_("Within this factor of the fastest solver")},
      [WEBER_PROFILE_PROOF] = {"profile-proof", N_("Time to a proof"),
                               N_("Within this factor of the fastest solver")},
      [WEBER_PROFILE_COST] = {"profile-cost", N_("Quality of the placements"),
                              N_("Within this many per cent of the best known cost")},
  };
  for (WeberProfile profile = 0; profile < G_N_ELEMENTS(texts); profile++) {
    g_autoptr(GArray) steps = weber_summary_profile(summary, profile);
    if (steps->len == 0)
      continue;
    const gboolean of_time = profile != WEBER_PROFILE_COST;
    double right = of_time ? 2 : 1;
    for (guint i = 0; i < steps->len; i++)
      right = fmax(right, 1.1 * g_array_index(steps, WeberProfileStep, i).ratio);
    WeberChart *chart = weber_add_chart(charts, texts[profile].name, _(texts[profile].title));
    weber_chart_set_axis(chart, WEBER_AXIS_X, _(texts[profile].axis), of_time);
    weber_chart_set_axis(chart, WEBER_AXIS_Y, _("Per cent of the instances"), FALSE);
    weber_chart_set_range(chart, WEBER_AXIS_X, of_time, right);
    weber_chart_set_range(chart, WEBER_AXIS_Y, 0, 102);
    draw_steps(chart, summary, steps, of_time, right);
  }
}
