/* The findings as files. Each is replaced whole or not at all. */
#pragma once

#include "report/pictures.h"

typedef enum {
  WEBER_OUTPUT_PDF,
  WEBER_OUTPUT_XLSX,
  WEBER_OUTPUT_CSV,
  WEBER_OUTPUT_TSV,
  WEBER_OUTPUT_FOLDER, /* of CSV files */
  WEBER_OUTPUT_SVG,
  WEBER_OUTPUT_PNG,
  WEBER_OUTPUT_GEOJSON,
  WEBER_N_OUTPUTS,
} WeberOutput;

/* Such as "pdf"; empty for a folder. */
const char *weber_output_extension(WeberOutput output);

/* These return WEBER_N_OUTPUTS if none fits. A folder exists, or its path ends in a slash. */
WeberOutput weber_output_from_extension(const char *extension);
WeberOutput weber_output_from_path(const char *path);

static inline gboolean weber_output_is_picture(WeberOutput output) {
  return output == WEBER_OUTPUT_SVG || output == WEBER_OUTPUT_PNG;
}

/* Returns a sentence on why the subject cannot be written so, or NULL. */
const char *weber_output_lack(WeberOutput output, const WeberSubject *subject);

/* Only SVG and PNG use the subject's picture. */
gboolean weber_output_write(WeberOutput output, const WeberSubject *subject, const char *path,
                            GError **error);
