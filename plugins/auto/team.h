/* The three parts that other solvers play in the portfolio. Each goes to the first solver that is
 * installed and accepts the site, and returns at once if the run is over. `seconds` may be
 * infinite, and 0 `threads` are all. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <weber/weber.h>

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  guint64 iterations;       /* for each solver; 0 for no limit */
  _Atomic guint64 searches; /* for placements so far, each with a seed of its own */
  atomic_uint playing;      /* parts at this moment */
  atomic_bool dismissed;    /* no further solver starts while this is set */

  pthread_mutex_t lock;
  pthread_cond_t prover_ended;
  gboolean proving;  /* until the first search for a proof ends */
  gboolean accepted; /* by some solver */
  char *refusal;     /* the first */
} Team;

void team_init(Team *team, WeberContext *context, const WeberInstance *instance,
               guint64 iterations);

/* Frees what `team` holds, and declines the run if every solver did. */
void team_finish(Team *team);

/* Searches for a proof. Returns how much the bound rose each time that the time doubled, towards
 * the end. */
double team_prove(Team *team, double seconds, guint threads);

/* Runs the dynamic program that suits the graph, capacities aside. */
void team_eliminate(Team *team);

/* Searches for better placements. Where nothing else would end it, it ends when it is stagnant. */
void team_find(Team *team, double seconds, guint threads);

/* Tries the bounds that the search for a proof does not compute. */
void team_bound(Team *team, double seconds, guint threads);

/* Sets `dismissed`, and stops the solvers that are running. */
void team_dismiss(Team *team);

/* Waits until the first search for a proof ends, but no longer than `seconds`. */
void team_await_prover(Team *team, double seconds);
