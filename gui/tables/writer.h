/* Writing many cells of a sheet to a copy of its site. */
#pragma once

#include "tables/sheet.h"

/* Set `sheet` and `site`, and leave the rest zero. Clearing it completes the site. */
typedef struct {
  WeberSheet *sheet;
  WeberSite *site;
  WeberLookup lookup;
  WeberItem holder; /* of `values`, which go back to the site whole and not cell by cell */
  double *values;
  gsize n_values;
} WeberWriter;

void weber_writer_clear(WeberWriter *writer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WeberWriter, weber_writer_clear)

/* `item` is that of the cell's row. */
gboolean weber_writer_put(WeberWriter *writer, WeberItem item, guint column, const char *text,
                          GError **error);

/* Starts the message of `error` with the row and the column of a cell. */
void weber_writer_locate(const WeberWriter *writer, WeberAddress cell, GError **error);
