/* Checks a solver module from a safe distance: all its code runs in child processes. */
#pragma once

#include <weber/weber.h>

typedef struct {
  const char *title; /* of the check */
  char *finding;     /* NULL if it passed */
  guint tried;       /* the sites that it passed on; WEBER_NONE if the check needs none */
  WeberSite *site;   /* where the finding shows, or NULL */
  char solver[128];  /* the id, seed and threads of the run on that site */
  guint seed;
  guint threads;
} WeberVerdict;

typedef void (*WeberVerdictFunc)(const WeberVerdict *verdict, gpointer data);

/* Runs the checks in turn until one has a finding, and reports each. `patience` multiplies every
 * time allowance. It forks, so the process must have one thread. Returns whether all passed. */
gboolean weber_check_plugin(const char *module, double patience, WeberVerdictFunc report,
                            gpointer data);
