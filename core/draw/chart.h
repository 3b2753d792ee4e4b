/* Charts of lines, steps and points. */
#pragma once

#include "draw/palette.h"

#include <cairo.h>

typedef struct WeberChart WeberChart;

typedef enum { WEBER_AXIS_X, WEBER_AXIS_Y } WeberAxis;

typedef enum {
  WEBER_SERIES_LINE,
  WEBER_SERIES_STEP, /* each value holds until the next point */
  WEBER_SERIES_SCATTER,
} WeberSeriesKind;

/* Every text of a chart is plain text, is copied, and may be NULL. */
WeberChart *weber_chart_new(const char *title);
void weber_chart_free(WeberChart *chart);

/* An axis is linear by default, and spans the data. */
void weber_chart_set_axis(WeberChart *chart, WeberAxis axis, const char *label,
                          gboolean logarithmic);

/* Fixes either end of an axis; NaN leaves that end to the data. What lies outside is cut off. */
void weber_chart_set_range(WeberChart *chart, WeberAxis axis, double least, double greatest);

/* Leaves the ends of an axis to the data, but no farther out than these. */
void weber_chart_limit_range(WeberChart *chart, WeberAxis axis, double least, double greatest);

/* Returns the index of a new series. `style` picks its colour and the shape of its markers, so
 * series that belong together share one, and differ by `dashed`. The legend lists named series. */
guint weber_chart_add_series(WeberChart *chart, const char *name, WeberSeriesKind kind, guint style,
                             gboolean dashed);

/* Appends a point. One that is not finite, or not positive on a logarithmic axis, is left out. */
void weber_chart_add_point(WeberChart *chart, guint series, double x, double y);

/* Draws the chart with its title, axes and legend inside `area`, on whatever lies beneath. */
void weber_chart_draw(const WeberChart *chart, cairo_t *cr, WeberRect area,
                      const WeberPalette *palette);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberChart, weber_chart_free)
