/* The charts of an experiment. */
#pragma once

#include "draw/chart.h"
#include "experiment/summary.h"

typedef struct {
  char *name; /* for its files */
  char *title;
  WeberChart *chart;
} WeberNamedChart;

/* Returns WeberNamedCharts: the performance profiles, then the scaling charts. */
GPtrArray *weber_summary_chart(const WeberSummary *summary);

/* Writes summary.csv, and each chart as PDF and SVG. */
gboolean weber_summary_publish(const WeberSummary *summary, const char *folder, GError **error);

/* The two halves of weber_summary_chart(), and how they add a chart to `charts`. */
void weber_add_profiles(GPtrArray *charts, const WeberSummary *summary);
void weber_add_scaling(GPtrArray *charts, const WeberSummary *summary);
WeberChart *weber_add_chart(GPtrArray *charts, const char *name, const char *title);

/* Adds a solver's line, in the style that it has on every chart. */
guint weber_add_solver_line(WeberChart *chart, const WeberSummary *summary, guint solver,
                            WeberSeriesKind kind);
