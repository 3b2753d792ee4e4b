/* Text in aligned columns on standard output. */
#pragma once

#include <glib.h>

typedef struct CliTable CliTable;

/* `alignments` has a letter for each column: 'l' for left, 'r' for right, and in the last column
 * 'w' for text that wraps at the terminal's edge. */
CliTable *cli_table_new(const char *alignments);
void cli_table_free(CliTable *table);

/* Appends a cell; rows fill from the left. Control characters in users' text become spaces. */
void cli_table_add(CliTable *table, const char *text);

/* Appends a text for each column. */
void cli_table_add_row(CliTable *table, ...);
void cli_table_print(const CliTable *table);

/* Prints users' text as a paragraph. */
void cli_print_paragraph(const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliTable, cli_table_free)
