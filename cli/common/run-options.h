/* The options --time-limit, --threads, --seed, --memory-limit, --target, --epsilon and --param. */
#pragma once

#include <math.h>
#include <weber/weber.h>

/* Start it as CLI_RUN_OPTIONS_INIT. A budget of 0 is the default. */
typedef struct {
  double time_limit;
  guint threads;
  guint64 memory_limit;
  guint64 seed;
  double target, epsilon; /* NaN for none */
  GPtrArray *params;      /* "[ID.]NAME=VALUE"; NULL for none */
} CliRunOptions;

#define CLI_RUN_OPTIONS_INIT                                                                       \
  { .seed = 1, .target = NAN, .epsilon = NAN }

void cli_run_options_clear(CliRunOptions *given);

/* Returns a group for cli_parse() that fills `given`. */
GOptionGroup *cli_run_options_group(CliRunOptions *given);

/* Returns the budgets and the seed, without parameters. */
WeberOptions *cli_run_options_budgets(const CliRunOptions *given);

/* Returns a waiting WeberRun for each WeberSolver, or NULL if a parameter is wrong or is for none
 * of them. A parameter without an id goes to every solver that has it. `start` may be NULL. */
GPtrArray *cli_run_options_make_runs(const CliRunOptions *given, const GPtrArray *solvers,
                                     const WeberInstance *instance, const guint *start,
                                     GError **error);

/* Returns the solvers of a list between commas, or all for NULL. They belong to `registry`. */
GPtrArray *cli_find_solvers(WeberRegistry *registry, const char *ids, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CliRunOptions, cli_run_options_clear)
