/* Tables into a document, and reports, pictures and tables out of it. */
#pragma once

#include "document/document.h"
#include "sheets/vocabulary.h"

#include <gtk/gtk.h>

/* Presents the import dialog with any number of files, none included. Import commits one step to
 * `document`, and nothing happens to it before that. */
void weber_exchange_import(GtkWindow *parent, WeberDocument *document, GFile *const *files,
                           guint n_files);

/* Likewise with pasted cells. They hold `table`, or with WEBER_TABLE_NONE whatever they seem to. */
void weber_exchange_import_cells(GtkWindow *parent, WeberDocument *document, const char *cells,
                                 WeberTable table);

/* Whether the files are all for the import dialog, and not sites to open. */
gboolean weber_exchange_are_tables(GFile *const *files, guint n_files);

/* Presents the export dialog. Success is told through the document's `message`. */
void weber_exchange_export(GtkWindow *parent, WeberDocument *document);

/* Prints the report. */
void weber_exchange_print(GtkWindow *parent, WeberDocument *document);
