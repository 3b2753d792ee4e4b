/* The trials that `weber check-plugin` puts a solver through. */
#pragma once

#include <weber/weber.h>

/* A site, and the options to run it under, that can be drawn again from these numbers. */
typedef struct {
  enum { CASE_TINY, CASE_MEDIUM, CASE_LARGE } size;
  guint seed;
  guint threads;
} TrialCase;

WeberSite *trial_case_site(TrialCase drawn);

typedef struct Trial Trial;
struct Trial {
  WeberSolver *solver;
  double patience; /* multiplies the time that the solver may take to stop */

  /* Called before each run, so that a crash or a hang can be put down to its case. */
  void (*announce)(const Trial *trial, TrialCase drawn);
  int channel;

  guint tried; /* cases that told something, because the solver accepted them */
};

/* Each returns what the solver did wrong on the case announced last (the caller frees it), or NULL.
 * A run may be left at work, so the process should end after a finding. */
char *trial_answers(Trial *trial);
char *trial_cancellation(Trial *trial);
char *trial_repeatability(Trial *trial);
char *trial_two_at_once(Trial *trial);
