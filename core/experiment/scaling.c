/* Charts of time, ε and δ along a setting of the generator.
 *
 * A generated series is called "NAME setting=value setting=value…". Series that differ in one
 * setting alone make a sweep. Where several settings of a NAME vary, the first is the axis, and
 * each choice of the others has charts of its own. */
#include "experiment/charts.h"
#include "io/number.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { MAX_SWEEPS = 100 };

typedef struct {
  const char *word, *label;
  gboolean logarithmic;
} Setting;

static const Setting settings[] = {
    {" objects=", N_("Objects"), TRUE},
    {" positions=", N_("Positions"), TRUE},
    {" k=", "k", FALSE},
    {" density=", N_("Density"), FALSE},
    {" links=", N_("Links"), TRUE},
    {" balance=", N_("Balance"), FALSE},
    {" slack=", N_("Slack"), FALSE},
};

typedef struct {
  double x;
  guint series;
} Stop;

typedef struct {
  char *name; /* that of its series, without the setting */
  const Setting *setting;
  GArray *stops;
} Sweep;

static void free_sweep(void *data) {
  Sweep *sweep = data;
  g_free(sweep->name);
  g_array_unref(sweep->stops);
  g_free(sweep);
}

/* Returns the series' name without the setting, or NULL if it lacks that. */
static char *take_setting(const char *series, const Setting *setting, double *value) {
  const char *found = g_strrstr(series, setting->word);
  if (!found)
    return NULL;
  const char *number = found + strlen(setting->word);
  const gsize length = strcspn(number, " ");
  if (weber_parse_number(number, length, value) != WEBER_NUMBER_FINITE)
    return NULL;
  return g_strdup_printf("%.*s%s", (int)(found - series), series, number + length);
}

static int by_x(const void *one, const void *other) {
  const Stop *a = one, *b = other;
  return (a->x > b->x) - (a->x < b->x);
}

/* Returns the sweeps along `setting`, even those of one stop. */
static GPtrArray *find_sweeps(const WeberSummary *summary, const Setting *setting) {
  GPtrArray *sweeps = g_ptr_array_new_with_free_func(free_sweep);
  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (Stop stop = {0}; stop.series < summary->series->len; stop.series++) {
    g_autofree char *name = take_setting(summary->series->pdata[stop.series], setting, &stop.x);
    if (!name)
      continue;
    Sweep *sweep = g_hash_table_lookup(by_name, name);
    if (!sweep) {
      sweep = g_new(Sweep, 1);
      *sweep = (Sweep){g_steal_pointer(&name), setting, g_array_new(FALSE, FALSE, sizeof(Stop))};
      g_hash_table_insert(by_name, sweep->name, sweep);
      g_ptr_array_add(sweeps, sweep);
    }
    g_array_append_val(sweep->stops, stop);
  }
  return sweeps;
}

static int compare_rows(const void *one, const void *other) {
  const WeberSummaryRow *a = one, *b = other;
  return a->series != b->series ? (int)a->series - (int)b->series : (int)a->solver - (int)b->solver;
}

static double mean_at(const WeberSummary *summary, const Sweep *sweep, guint stop, guint solver,
                      WeberMeasure measure) {
  const WeberSummaryRow key = {.series = g_array_index(sweep->stops, Stop, stop).series,
                               .solver = solver};
  const WeberSummaryRow *row =
      bsearch(&key, summary->rows->data, summary->rows->len, sizeof key, compare_rows);
  return row ? row->spreads[measure].mean : NAN;
}

static double greatest_mean(const WeberSummary *summary, const Sweep *sweep, guint solver,
                            WeberMeasure measure) {
  double greatest = NAN;
  for (guint stop = 0; stop < sweep->stops->len; stop++)
    greatest = fmax(greatest, mean_at(summary, sweep, stop, solver, measure));
  return greatest;
}

static void add_chart(GPtrArray *charts, const WeberSummary *summary, const Sweep *sweep,
                      WeberMeasure measure) {
  static const struct {
    const char *word, *label;
    double scale, ideal; /* a chart on which nothing passes the ideal says nothing */
  } measures[] = {
      [WEBER_MEASURE_SECONDS] = {"time", N_("Mean time, s"), 1, 0},
      [WEBER_MEASURE_EPSILON] = {"epsilon", N_("Mean ε"), 1, 1},
      [WEBER_MEASURE_DELTA] = {"delta", N_("Mean δ, per cent"), 100, 0},
  };
  double greatest = NAN;
  for (guint solver = 0; solver < summary->solvers->len; solver++)
    greatest = fmax(greatest, greatest_mean(summary, sweep, solver, measure));
  if (!(greatest > measures[measure].ideal))
    return;
  const char *axis = sweep->setting->word + 1;
  g_autofree char *name = g_strdup_printf("scaling-%s %s by %.*s", measures[measure].word,
                                          sweep->name, (int)strlen(axis) - 1, axis);
  g_autofree char *title = g_strdup_printf("%s: %s", sweep->name, _(measures[measure].label));
  WeberChart *chart = weber_add_chart(charts, name, title);
  const gboolean of_time = measure == WEBER_MEASURE_SECONDS;
  weber_chart_set_axis(chart, WEBER_AXIS_X, _(sweep->setting->label),
                       of_time && sweep->setting->logarithmic);
  weber_chart_set_axis(chart, WEBER_AXIS_Y, _(measures[measure].label), of_time);
  for (guint solver = 0; solver < summary->solvers->len; solver++) {
    if (isnan(greatest_mean(summary, sweep, solver, measure)))
      continue;
    const guint line = weber_add_solver_line(chart, summary, solver, WEBER_SERIES_LINE);
    for (guint stop = 0; stop < sweep->stops->len; stop++)
      weber_chart_add_point(chart, line, g_array_index(sweep->stops, Stop, stop).x,
                            measures[measure].scale *
                                mean_at(summary, sweep, stop, solver, measure));
  }
}

/* Marks the sweep's series as shown, and returns whether any was not before. */
static gboolean claim(const Sweep *sweep, gboolean *shown) {
  gboolean fresh = FALSE;
  for (guint stop = 0; stop < sweep->stops->len; stop++) {
    gboolean *series = &shown[g_array_index(sweep->stops, Stop, stop).series];
    fresh |= !*series;
    *series = TRUE;
  }
  return fresh;
}

void weber_add_scaling(GPtrArray *charts, const WeberSummary *summary) {
  g_autofree gboolean *shown = g_new0(gboolean, summary->series->len + 1);
  guint n_sweeps = 0;
  for (const Setting *setting = settings; setting < settings + G_N_ELEMENTS(settings); setting++) {
    g_autoptr(GPtrArray) sweeps = find_sweeps(summary, setting);
    for (guint i = 0; i < sweeps->len && n_sweeps < MAX_SWEEPS; i++) {
      const Sweep *sweep = sweeps->pdata[i];
      if (sweep->stops->len < 2 || !claim(sweep, shown))
        continue;
      g_array_sort(sweep->stops, by_x);
      for (WeberMeasure measure = 0; measure <= WEBER_MEASURE_DELTA; measure++)
        add_chart(charts, summary, sweep, measure);
      n_sweeps++;
    }
  }
}
