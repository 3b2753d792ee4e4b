#include "draw/chart.h"

#include "base/numbers.h"
#include "draw/axis.h"
#include "draw/lettering.h"
#include "draw/shapes.h"

#include <glib/gi18n-lib.h>

#define MARGIN 8.0
#define LINE_HEIGHT 19.0
#define SAMPLE_WIDTH 30.0
#define MARKER_RADIUS 3.4
#define MARKER_SPACING 48.0

typedef struct {
  char *name;
  WeberSeriesKind kind;
  guint style;
  gboolean dashed;
  GArray *points;
} Series;

typedef struct {
  char *label;
  gboolean logarithmic;
  double least, greatest;
  gboolean loose; /* the two are limits rather than ends */
} Axis;

struct WeberChart {
  char *title;
  Axis axes[2];
  GArray *series;
};

/* A chart while it is being drawn. */
typedef struct {
  const WeberChart *chart;
  cairo_t *cr;
  const WeberPalette *palette;
  WeberLettering *lettering;
  WeberRect plot; /* what is left for the data */
  WeberScale scales[2];
} Drawing;

static void clear_series(gpointer data) {
  Series *series = data;
  g_free(series->name);
  g_array_unref(series->points);
}

WeberChart *weber_chart_new(const char *title) {
  WeberChart *chart = g_new0(WeberChart, 1);
  chart->title = g_strdup(title);
  chart->axes[WEBER_AXIS_X] = chart->axes[WEBER_AXIS_Y] = (Axis){.least = NAN, .greatest = NAN};
  chart->series = g_array_new(FALSE, FALSE, sizeof(Series));
  g_array_set_clear_func(chart->series, clear_series);
  return chart;
}

void weber_chart_free(WeberChart *chart) {
  g_array_unref(chart->series);
  g_free(chart->axes[WEBER_AXIS_X].label);
  g_free(chart->axes[WEBER_AXIS_Y].label);
  g_free(chart->title);
  g_free(chart);
}

void weber_chart_set_axis(WeberChart *chart, WeberAxis axis, const char *label,
                          gboolean logarithmic) {
  g_free(chart->axes[axis].label);
  chart->axes[axis].label = g_strdup(label);
  chart->axes[axis].logarithmic = logarithmic;
}

void weber_chart_set_range(WeberChart *chart, WeberAxis axis, double least, double greatest) {
  chart->axes[axis].least = least;
  chart->axes[axis].greatest = greatest;
  chart->axes[axis].loose = FALSE;
}

void weber_chart_limit_range(WeberChart *chart, WeberAxis axis, double least, double greatest) {
  weber_chart_set_range(chart, axis, least, greatest);
  chart->axes[axis].loose = TRUE;
}

guint weber_chart_add_series(WeberChart *chart, const char *name, WeberSeriesKind kind, guint style,
                             gboolean dashed) {
  Series series = {g_strdup(name), kind, style, dashed,
                   g_array_new(FALSE, FALSE, sizeof(WeberPoint))};
  g_array_append_val(chart->series, series);
  return chart->series->len - 1;
}

void weber_chart_add_point(WeberChart *chart, guint series, double x, double y) {
  g_return_if_fail(series < chart->series->len);
  WeberPoint point = {x, y};
  g_array_append_val(g_array_index(chart->series, Series, series).points, point);
}

static gboolean can_show(const Axis *axis, double value) {
  return isfinite(value) && (!axis->logarithmic || value > 0);
}

static gboolean is_shown(const WeberChart *chart, WeberPoint point) {
  return can_show(&chart->axes[WEBER_AXIS_X], point.x) &&
         can_show(&chart->axes[WEBER_AXIS_Y], point.y);
}

/* Returns whether there is any point to show. */
static gboolean find_extent(const WeberChart *chart, WeberAxis axis, double *least,
                            double *greatest) {
  *least = INFINITY;
  *greatest = -INFINITY;
  for (guint s = 0; s < chart->series->len; s++) {
    const GArray *points = g_array_index(chart->series, Series, s).points;
    for (guint i = 0; i < points->len; i++) {
      WeberPoint point = g_array_index(points, WeberPoint, i);
      if (!is_shown(chart, point))
        continue;
      *least = fmin(*least, axis == WEBER_AXIS_X ? point.x : point.y);
      *greatest = fmax(*greatest, axis == WEBER_AXIS_X ? point.x : point.y);
    }
  }
  return *least <= *greatest;
}

/* Moves an end away from the other, so that no point sits on the frame. */
static double pad(const Axis *axis, double end, double other) {
  const double share = 0.04;
  double padded = axis->logarithmic ? end * exp((log(end) - log(other)) * share)
                                    : end + end * share - other * share;
  if (end >= 0 && padded < 0)
    return 0;
  return can_show(axis, padded) ? padded : end;
}

static WeberScale make_scale(const WeberChart *chart, WeberAxis which, double n_ticks) {
  const Axis *axis = &chart->axes[which];
  double least, greatest;
  if (!find_extent(chart, which, &least, &greatest)) {
    least = axis->logarithmic ? 1 : 0;
    greatest = 10;
  }
  if (axis->loose) {
    least = fmax(least, axis->least);
    greatest = fmin(greatest, axis->greatest);
  }
  double low =
      !axis->loose && can_show(axis, axis->least) ? axis->least : pad(axis, least, greatest);
  double high =
      !axis->loose && can_show(axis, axis->greatest) ? axis->greatest : pad(axis, greatest, least);
  return weber_scale_new(low, high, axis->logarithmic, (guint)CLAMP(n_ticks, 2, 12));
}

static WeberPoint locate(const Drawing *drawing, WeberPoint value) {
  double across = weber_scale_share(&drawing->scales[WEBER_AXIS_X], value.x);
  double up = weber_scale_share(&drawing->scales[WEBER_AXIS_Y], value.y);
  return (WeberPoint){drawing->plot.x + drawing->plot.width * CLAMP(across, -500, 500),
                      drawing->plot.y + drawing->plot.height * (1 - CLAMP(up, -500, 500))};
}

static void paint_marker(const Drawing *drawing, const Series *series, WeberPoint point) {
  WeberColour colour = weber_palette_series(drawing->palette, series->style);
  WeberColour inside = series->dashed ? drawing->palette->surface : colour;
  if (series->kind == WEBER_SERIES_SCATTER)
    inside = weber_colour_fade(inside, 0.6);
  weber_path_marker(drawing->cr, series->style % WEBER_N_MARKERS, point, MARKER_RADIUS);
  weber_fill_and_stroke(drawing->cr, inside, colour, 1.2);
}

static void stroke_series(const Drawing *drawing, const Series *series) {
  double width = series->dashed ? 1.5 : 2;
  weber_set_dashes(drawing->cr, series->dashed ? width : 0);
  weber_stroke(drawing->cr, weber_palette_series(drawing->palette, series->style), width);
  weber_set_dashes(drawing->cr, 0);
}

static void paint_series(const Drawing *drawing, const Series *series) {
  g_autoptr(GArray) shown = g_array_new(FALSE, FALSE, sizeof(WeberPoint));
  for (guint i = 0; i < series->points->len; i++) {
    WeberPoint point = g_array_index(series->points, WeberPoint, i);
    if (is_shown(drawing->chart, point)) {
      point = locate(drawing, point);
      g_array_append_val(shown, point);
    }
  }
  const WeberPoint *points = (const WeberPoint *)shown->data;
  gboolean scattered = series->kind == WEBER_SERIES_SCATTER;
  for (guint i = 0; i < shown->len && !scattered; i++) {
    if (series->kind == WEBER_SERIES_STEP && i > 0)
      cairo_line_to(drawing->cr, points[i].x, points[i - 1].y);
    cairo_line_to(drawing->cr, points[i].x, points[i].y);
  }
  stroke_series(drawing, series);

  /* From the end, since the last point matters most and a line has room for only some. */
  WeberPoint marked = {INFINITY, INFINITY};
  for (guint i = shown->len; i-- > 0;) {
    gboolean crowded = !scattered && weber_point_distance(marked, points[i]) < MARKER_SPACING;
    if (!crowded && weber_rect_contains(weber_rect_grow(drawing->plot, 0.5), points[i]))
      paint_marker(drawing, series, marked = points[i]);
  }
}

static void take_top(Drawing *drawing, double height) {
  drawing->plot.y += height;
  drawing->plot.height -= height;
}

static void paint_heading(Drawing *drawing, const char *text, WeberFace face, WeberColour colour) {
  if (!text || !*text)
    return;
  const WeberLabel *label =
      weber_lettering_get(drawing->lettering, text, face, drawing->plot.width);
  weber_label_paint(label, drawing->cr, drawing->plot.x, drawing->plot.y, colour);
  take_top(drawing, label->height + 4);
}

/* Lays the legend out in rows from `top`, and draws it if asked to. Returns its height. */
static double run_legend(const Drawing *drawing, double top, gboolean paint) {
  WeberRect plot = drawing->plot;
  WeberPoint pen = {0, 0};
  for (guint s = 0; s < drawing->chart->series->len; s++) {
    const Series *series = &g_array_index(drawing->chart->series, Series, s);
    if (!series->name)
      continue;
    const WeberLabel *label = weber_lettering_get(drawing->lettering, series->name, WEBER_FACE_BODY,
                                                  plot.width - SAMPLE_WIDTH);
    if (pen.x > 0 && pen.x + SAMPLE_WIDTH + label->width > plot.width)
      pen = (WeberPoint){0, pen.y + LINE_HEIGHT};
    if (pen.y > plot.height / 2)
      return pen.y;
    if (paint) {
      WeberPoint middle = {plot.x + pen.x + 12, top + pen.y + label->height / 2};
      if (series->kind != WEBER_SERIES_SCATTER) {
        cairo_move_to(drawing->cr, middle.x - 11, middle.y);
        cairo_rel_line_to(drawing->cr, 22, 0);
        stroke_series(drawing, series);
      }
      paint_marker(drawing, series, middle);
      weber_label_paint(label, drawing->cr, plot.x + pen.x + SAMPLE_WIDTH, top + pen.y,
                        drawing->palette->text);
    }
    pen.x += SAMPLE_WIDTH + label->width + 16;
  }
  return pen.x > 0 ? pen.y + LINE_HEIGHT : 0;
}

static const WeberLabel *tick_label(const Drawing *drawing, double value) {
  return weber_lettering_get(drawing->lettering, weber_readable_text(value).text, WEBER_FACE_SMALL,
                             140);
}

static void paint_y_axis(Drawing *drawing) {
  WeberRect *plot = &drawing->plot;
  WeberScale *scale = &drawing->scales[WEBER_AXIS_Y];
  *scale = make_scale(drawing->chart, WEBER_AXIS_Y, plot->height / 30);
  double widest = 0;
  for (guint i = 0; i < scale->n_ticks; i++)
    widest = fmax(widest, tick_label(drawing, scale->ticks[i])->width);
  plot->x += widest + 8;
  plot->width -= widest + 8;

  double taken = INFINITY;
  for (guint i = 0; i < scale->n_ticks; i++) {
    double y =
        floor(plot->y + plot->height * (1 - weber_scale_share(scale, scale->ticks[i]))) + 0.5;
    weber_paint_line(drawing->cr, (WeberPoint){plot->x, y}, (WeberPoint){plot->x + plot->width, y},
                     drawing->palette->grid, 1);
    const WeberLabel *label = tick_label(drawing, scale->ticks[i]);
    if (y + label->height > taken)
      continue;
    weber_label_paint(label, drawing->cr, plot->x - 7 - label->width, y - label->height / 2,
                      drawing->palette->dim_text);
    taken = y;
  }
}

static void paint_x_axis(Drawing *drawing) {
  WeberRect plot = drawing->plot;
  WeberScale *scale = &drawing->scales[WEBER_AXIS_X];
  *scale = make_scale(drawing->chart, WEBER_AXIS_X, plot.width / 64);
  double bottom = floor(plot.y + plot.height) + 0.5;
  double taken = -INFINITY;
  for (guint i = 0; i < scale->n_ticks; i++) {
    double x = floor(plot.x + plot.width * weber_scale_share(scale, scale->ticks[i])) + 0.5;
    weber_paint_line(drawing->cr, (WeberPoint){x, plot.y}, (WeberPoint){x, bottom + 3},
                     drawing->palette->grid, 1);
    const WeberLabel *label = tick_label(drawing, scale->ticks[i]);
    double left = fmin(x - label->width / 2, plot.x + plot.width + MARGIN - label->width);
    if (left < taken)
      continue;
    weber_label_paint(label, drawing->cr, left, bottom + 4, drawing->palette->dim_text);
    taken = left + label->width + 8;
  }
  weber_paint_line(drawing->cr, (WeberPoint){plot.x, bottom},
                   (WeberPoint){plot.x + plot.width, bottom}, drawing->palette->outline, 1);
}

static void paint_note(const Drawing *drawing, const char *text, double y) {
  const WeberLabel *label =
      weber_lettering_get(drawing->lettering, text, WEBER_FACE_BODY, drawing->plot.width);
  weber_label_paint_centred(label, drawing->cr, (WeberPoint){weber_rect_centre(drawing->plot).x, y},
                            drawing->palette->dim_text);
}

static void paint_plot(Drawing *drawing) {
  const WeberChart *chart = drawing->chart;
  double least, greatest;
  if (!find_extent(chart, WEBER_AXIS_X, &least, &greatest)) {
    paint_note(drawing, _("Nothing to show"), weber_rect_centre(drawing->plot).y);
    return;
  }
  const char *x_label = chart->axes[WEBER_AXIS_X].label;
  paint_heading(drawing, chart->axes[WEBER_AXIS_Y].label, WEBER_FACE_BODY,
                drawing->palette->dim_text);
  take_top(drawing, 6);
  drawing->plot.height -= x_label ? 2 * LINE_HEIGHT : LINE_HEIGHT;
  if (drawing->plot.height < 20 || drawing->plot.width < 80)
    return;
  paint_y_axis(drawing);
  paint_x_axis(drawing);
  if (x_label)
    paint_note(drawing, x_label, drawing->plot.y + drawing->plot.height + 1.5 * LINE_HEIGHT);
  weber_begin_picture(drawing->cr, weber_rect_grow(drawing->plot, 6));
  for (guint s = 0; s < chart->series->len; s++)
    paint_series(drawing, &g_array_index(chart->series, Series, s));
}

void weber_chart_draw(const WeberChart *chart, cairo_t *cr, WeberRect area,
                      const WeberPalette *palette) {
  g_autoptr(WeberLettering) lettering = weber_lettering_new();
  Drawing drawing = {.chart = chart,
                     .cr = cr,
                     .palette = palette,
                     .lettering = lettering,
                     .plot = weber_rect_grow(area, -MARGIN)};
  cairo_save(cr);
  weber_begin_picture(cr, area);
  paint_heading(&drawing, chart->title, WEBER_FACE_TITLE, palette->text);
  double legend = run_legend(&drawing, 0, FALSE);
  run_legend(&drawing, drawing.plot.y + drawing.plot.height - legend + 3, TRUE);
  drawing.plot.height -= legend;
  paint_plot(&drawing);
  cairo_restore(cr);
}
