/* The commands of weber-sheets. Each gets its arguments from its own name on, and returns a
 * CliExit. */
#pragma once

int weber_import_main(int argc, char **argv);
int weber_report_main(int argc, char **argv);

/* What is left of weber convert where one side is a table, a picture or a report. */
int weber_convert_sheets_main(int argc, char **argv);
