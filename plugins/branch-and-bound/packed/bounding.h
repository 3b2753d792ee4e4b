/* Raises the bound of a subproblem for as long as that is cheaper than branching. */
#pragma once

#include "loops.h"

typedef struct {
  Desk desk;
  Loops loops;
  const Layout *layout;
  double *loads, *slopes; /* for each position */
  guint64 rounds_left;
} Bounder;

double bounder_estimate(const Layout *layout);

/* The memory goes when the run ends. Returns FALSE if it ran out. */
gboolean bounder_init(Bounder *bounder, const Layout *layout, WeberContext *context);

/* Returns the least bound that closes a subproblem. */
double bounder_get_cutoff(const Bounder *bounder);

typedef enum {
  VERDICT_CLOSED,  /* it holds nothing better than the best placement, or the run has stopped */
  VERDICT_RISING,  /* another round is worth its time */
  VERDICT_STALLED, /* it is time to branch */
} Verdict;

/* The course of the ascent on one subproblem. */
typedef struct {
  double patience; /* in rounds: how long it may take to close the gap at the present rate */
  guint sweeps;    /* in a round */
  guint coolings;  /* how often to halve the temperature when the ascent stalls */
  double latest;   /* bound */
  guint rounds;    /* so far */
  guint cooled;    /* likewise */
} Course;

/* Makes a few sweeps, raises the subproblem's bound, drops the positions that it rules out, and
 * offers the placement if only one is left. Unless it closes the subproblem, the desk then holds a
 * bound for each choice. */
Verdict bounder_run_round(Bounder *bounder, Subproblem *subproblem, Course *course);
