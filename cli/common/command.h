/* What every command does alike: its locale, its arguments, its errors and its exit status. */
#pragma once

#include <weber/weber.h>

typedef enum {
  CLI_EXIT_OK = 0,
  CLI_EXIT_FAILURE = 1, /* bad input, or a failure */
  CLI_EXIT_USAGE = 2,
  CLI_EXIT_NO_PLACEMENT = 3,
  CLI_EXIT_DECLINED = 4,
} CliExit;

/* Sets the locale. A program calls it first. */
void cli_begin(void);

/* Returns `status`, or a failure if standard output could not be written. A program ends in it. */
int cli_end(int status);

/* A command's help and arguments. The texts are marked with N_(). */
typedef struct {
  const char *name;     /* such as "solve" */
  const char *operands; /* such as "FILE" */
  const char *summary;
  const char *details; /* shown under the options; may be NULL */
  int least, most;     /* operands */
} CliSyntax;

/* Parses a command's arguments, of which the first is its name, and leaves the operands from
 * (*argv)[1] on. `entries` may be NULL, and so may `group`, which is taken over. Exits on --help.
 * Returns FALSE after it has explained bad usage. */
gboolean cli_parse(const CliSyntax *syntax, const GOptionEntry *entries, GOptionGroup *group,
                   int *argc, char ***argv);

/* Prints "weber: message" on standard error. */
void cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Prints the message with a pointer to --help, and returns CLI_EXIT_USAGE. */
int cli_fail_usage(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Prints the error, and returns its exit status. */
int cli_fail(const GError *error);

int cli_exit_status(WeberStatus status);

/* As weber_site_load() and weber_site_save(), with "-" for standard input and output. */
WeberSite *cli_load(const char *path, const char *format, GError **error);
gboolean cli_save(const WeberSite *site, const char *path, const char *format, GError **error);

/* Compiles a site that was read from `path`, which an error names. */
WeberInstance *cli_compile(const WeberSite *site, const char *path, GError **error);
