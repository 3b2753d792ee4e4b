/* Reading the grids of a file: delimited text, a workbook or GeoJSON, told apart by content. */
#pragma once

#include "sheets/grid.h"

/* How to read delimited text. Zeros ask for detection. */
typedef struct {
  const char *encoding;
  char delimiter;
} WeberTextOptions;

/* Whether a file of this name is taken for tables, and not for a site. */
gboolean weber_is_table_file(const char *path);

/* These return an array of at least one WeberGrid. A folder gives those of its table files.
 * `options` may be NULL. */
GPtrArray *weber_book_load(const char *path, const WeberTextOptions *options, GError **error);
GPtrArray *weber_book_read(GBytes *content, const char *name, const WeberTextOptions *options,
                           GError **error);

/* The readers behind them, which append to `grids`. Delimited text that starts with a line such as
 * "[Positions]" gives a grid for each such line. */
gboolean weber_read_delimited(GBytes *utf8, const WeberGridOrigin *origin, gboolean keep_empty_rows,
                              GPtrArray *grids, GError **error);
gboolean weber_read_xlsx(GBytes *content, const char *name, GPtrArray *grids, GError **error);
gboolean weber_read_geojson(GBytes *utf8, const char *name, GPtrArray *grids, GError **error);

GPtrArray *weber_book_new(void);

/* Appends a new grid and returns it, or fails past the limit on sheets. */
WeberGrid *weber_book_add_grid(GPtrArray *grids, const char *file, const char *sheet,
                               GError **error);

/* Appends the grids of another file, and fails if all together are past the limits. */
gboolean weber_book_extend(GPtrArray *grids, const GPtrArray *more, GError **error);
