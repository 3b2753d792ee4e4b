#include "experiment/charts.h"

#include "base/atomic-file.h"
#include "draw/draw.h"
#include "experiment/journal.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

enum { WIDTH = 640, HEIGHT = 420, MARGIN = 8 };

static void free_chart(void *data) {
  WeberNamedChart *named = data;
  g_free(named->name);
  g_free(named->title);
  weber_chart_free(named->chart);
  g_free(named);
}

WeberChart *weber_add_chart(GPtrArray *charts, const char *name, const char *title) {
  WeberNamedChart *named = g_new(WeberNamedChart, 1);
  *named = (WeberNamedChart){g_strdup(name), g_strdup(title), weber_chart_new(title)};
  g_ptr_array_add(charts, named);
  return named->chart;
}

guint weber_add_solver_line(WeberChart *chart, const WeberSummary *summary, guint solver,
                            WeberSeriesKind kind) {
  return weber_chart_add_series(chart, summary->solvers->pdata[solver], kind, solver,
                                solver / WEBER_PALETTE_SERIES % 2);
}

GPtrArray *weber_summary_chart(const WeberSummary *summary) {
  GPtrArray *charts = g_ptr_array_new_with_free_func(free_chart);
  weber_add_profiles(charts, summary);
  weber_add_scaling(charts, summary);
  return charts;
}

static cairo_status_t append(void *stream, const unsigned char *data, unsigned int length) {
  fwrite(data, 1, length, stream);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean save_pdf(const WeberNamedChart *named, const char *path, GError **error) {
  g_autoptr(WeberAtomicFile) file = weber_atomic_file_open(path, error);
  if (!file)
    return FALSE;
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
      append, weber_atomic_file_get_stream(file), WIDTH, HEIGHT);
  cairo_t *cr = cairo_create(surface);
  weber_chart_draw(named->chart, cr, weber_rect_grow((WeberRect){0, 0, WIDTH, HEIGHT}, -MARGIN),
                   weber_palette(FALSE));
  cairo_destroy(cr);
  cairo_surface_finish(surface);
  const cairo_status_t status = cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  if (status == CAIRO_STATUS_SUCCESS)
    return weber_atomic_file_commit(file, error);
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("%s: cannot write the file: %s"), path,
              cairo_status_to_string(status));
  return FALSE;
}

static gboolean save_svg(const WeberNamedChart *named, const char *path, GError **error) {
  g_autoptr(GBytes) image = weber_draw_chart_image(WEBER_IMAGE_SVG, WIDTH, HEIGHT,
                                                   weber_palette(FALSE), named->chart, error);
  return image && weber_write_atomically(path, g_bytes_get_data(image, NULL),
                                         g_bytes_get_size(image), error);
}

gboolean weber_summary_publish(const WeberSummary *summary, const char *folder, GError **error) {
  g_autoptr(GString) table = weber_summary_to_csv(summary);
  g_autofree char *path = g_build_filename(folder, "summary.csv", NULL);
  if (!weber_write_atomically(path, table->str, table->len, error))
    return FALSE;
  g_autoptr(GPtrArray) charts = weber_summary_chart(summary);
  for (guint i = 0; i < charts->len; i++) {
    const WeberNamedChart *named = charts->pdata[i];
    g_autofree char *stem = weber_file_name_of(named->name);
    g_autofree char *pdf = g_strdup_printf("%s/%s.pdf", folder, stem);
    g_autofree char *svg = g_strdup_printf("%s/%s.svg", folder, stem);
    if (!save_pdf(named, pdf, error) || !save_svg(named, svg, error))
      return FALSE;
  }
  return TRUE;
}
