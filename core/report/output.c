#include "report/output.h"

#include "base/atomic-file.h"
#include "report/geojson.h"
#include "report/report.h"
#include "sheets/export.h"

#include <string.h>

#define PICTURE_WIDTH 1200
#define CHART_WIDTH 900

/* The rows of a sheet of a workbook, less its heading. */
#define MOST_RESULT_ROWS 1048575U

const char *weber_output_extension(WeberOutput output) {
  static const char *const extensions[WEBER_N_OUTPUTS] = {"pdf", "xlsx", "csv", "tsv",
                                                          "",    "svg",  "png", "geojson"};
  return extensions[output];
}

WeberOutput weber_output_from_extension(const char *extension) {
  WeberOutput output = WEBER_OUTPUT_PDF;
  while (output < WEBER_N_OUTPUTS &&
         (!*extension || g_ascii_strcasecmp(extension, weber_output_extension(output)) != 0))
    output++;
  return output;
}

WeberOutput weber_output_from_path(const char *path) {
  const char *dot = strrchr(path, '.');
  return g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR)
             ? WEBER_OUTPUT_FOLDER
             : weber_output_from_extension(dot ? dot + 1 : "");
}

const char *weber_output_lack(WeberOutput output, const WeberSubject *subject) {
  if (output == WEBER_OUTPUT_GEOJSON)
    return weber_geojson_lack(subject->findings->site);
  if (output == WEBER_OUTPUT_PDF)
    return weber_findings_lack(subject->findings);
  return weber_output_is_picture(output) ? weber_subject_lack(subject) : NULL;
}

static void write_listing(WeberWriter *writer, const WeberListing *listing) {
  if (!writer->begin(writer, listing->sheet, listing->n_rows == 0))
    return;
  for (guint column = 0; column < listing->n_columns; column++)
    writer->text(writer, listing->headings[column]);
  writer->end_row(writer);
  for (guint row = 0; row < listing->n_rows; row++) {
    for (guint column = 0; column < listing->n_columns; column++) {
      const WeberFigure figure = weber_listing_get(listing, row, column);
      if (isfinite(figure.number))
        writer->number(writer, figure.number);
      else
        writer->text(writer, isinf(figure.number) ? "inf" : figure.text);
    }
    writer->end_row(writer);
  }
}

static gboolean write_tables(WeberOutput output, const WeberFindings *findings, const char *path,
                             GError **error) {
  g_autoptr(WeberWriter) writer =
      output == WEBER_OUTPUT_XLSX ? weber_writer_new_workbook(path, error)
      : output == WEBER_OUTPUT_FOLDER
          ? weber_writer_new_folder(path)
          : weber_writer_new_delimited(path, output == WEBER_OUTPUT_TSV ? '\t' : ',', error);
  if (!writer)
    return FALSE;
  weber_export_tables(writer, findings->site);
  for (WeberListingKind kind = WEBER_LISTING_COSTS; kind <= WEBER_LISTING_SOLVERS; kind++) {
    g_autoptr(WeberListing) listing = weber_listing_new(findings, kind, MOST_RESULT_ROWS, FALSE);
    write_listing(writer, listing);
  }
  return writer->commit(writer, error);
}

static GBytes *render(WeberOutput output, const WeberSubject *subject, GError **error) {
  if (output == WEBER_OUTPUT_GEOJSON)
    return weber_findings_to_geojson(subject->findings);
  if (output == WEBER_OUTPUT_PDF) {
    g_autoptr(WeberPages) pages = weber_report_new(subject->findings, error);
    return pages ? weber_pages_to_pdf(pages, subject->findings->title, error) : NULL;
  }
  const int width = subject->picture >= WEBER_PICTURE_FLOWS ? CHART_WIDTH : PICTURE_WIDTH;
  return weber_draw_image(output == WEBER_OUTPUT_SVG ? WEBER_IMAGE_SVG : WEBER_IMAGE_PNG, width,
                          (int)weber_subject_height(subject, width), weber_palette(FALSE),
                          weber_subject_draw, subject, error);
}

gboolean weber_output_write(WeberOutput output, const WeberSubject *subject, const char *path,
                            GError **error) {
  if (output >= WEBER_OUTPUT_XLSX && output <= WEBER_OUTPUT_FOLDER)
    return write_tables(output, subject->findings, path, error);
  const char *lack = weber_output_lack(output, subject);
  if (lack)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED, lack);
  g_autoptr(GBytes) content = lack ? NULL : render(output, subject, error);
  if (!content) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
    return FALSE;
  }
  return weber_write_atomically(path, g_bytes_get_data(content, NULL), g_bytes_get_size(content),
                                error);
}
