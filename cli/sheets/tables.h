/* From the files and flags of a command line to a site. */
#pragma once

#include "sheets/book.h"
#include "sheets/import.h"

/* Lists end in NULL, and may be NULL. Nothing here is freed by an import. */
typedef struct {
  char **files;                  /* whose tables are recognised */
  char **tables[WEBER_N_TABLES]; /* "FILE" or "FILE:SHEET" */
  char **layouts;                /* "TABLE=list" or "TABLE=chart" */
  char **heading_rows;           /* "TABLE=ROW" */
  char **columns;                /* "TABLE.COLUMN=HEADING" */
  WeberTextOptions text;
  WeberImportOptions options;
} CliTables;

/* Returns `base`, which may be NULL, with the tables read into it. Prints the notes of the import.
 * An error that a flag would settle names that flag. */
WeberSite *cli_import(const CliTables *given, const WeberSite *base, GError **error);

/* Applies the layouts, heading rows and columns to an array of WeberMapping. */
gboolean cli_lay_out(const CliTables *given, GArray *mappings, GError **error);

/* Returns the word for a column in flags, such as "move-price". */
char *cli_column_id(WeberColumn column);

/* Loads a site from any file or folder that Weber reads, tables included. */
WeberSite *cli_load_any(const char *path, const char *format, GError **error);
