/* The commands of weber. Each gets its arguments from its own name on, and returns a CliExit. */
#pragma once

#include <glib/gi18n-lib.h>

int weber_solve_main(int argc, char **argv);
int weber_compare_main(int argc, char **argv);
int weber_solvers_main(int argc, char **argv);
int weber_info_main(int argc, char **argv);
int weber_evaluate_main(int argc, char **argv);
int weber_generate_main(int argc, char **argv);
int weber_convert_main(int argc, char **argv);
int weber_check_plugin_main(int argc, char **argv);

/* Returns whether weber-sheets, and not libweber, reads or writes a file of this name. */
gboolean cli_is_for_sheets(const char *path);

#define CLI_FORMAT_OPTION(format)                                                                  \
  {                                                                                                \
    "format", 'f', 0, G_OPTION_ARG_STRING, format,                                                 \
        N_("Read as weber, tap, ctap, qsap, gqap, qaplib or wcsp"), N_("FORMAT")                   \
  }
#define CLI_JSON_OPTION(json)                                                                      \
  { "json", 0, 0, G_OPTION_ARG_NONE, json, N_("Print JSON"), NULL }
#define CLI_START_OPTION(start)                                                                    \
  {                                                                                                \
    "start", 0, 0, G_OPTION_ARG_FILENAME, start, N_("Start from a scenario or a placement file"),  \
        N_("PLACEMENT")                                                                            \
  }
