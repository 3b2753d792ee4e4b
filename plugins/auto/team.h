/* The three parts that other solvers play in the portfolio. Each returns at once if the run is
 * over. `seconds` may be infinite, and 0 `threads` are all. */
#pragma once

#include <pthread.h>
#include <weber/weber.h>

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  guint64 iterations; /* for each solver; 0 for no limit */
  guint64 searches;   /* for placements so far, each with a seed of its own */

  pthread_mutex_t lock;
  pthread_cond_t prover_ended;
  gboolean proving;  /* until the search ends by itself or is stopped */
  gboolean accepted; /* by some solver */
  char *refusal;     /* the first */
} Team;

void team_init(Team *team, WeberContext *context, const WeberInstance *instance,
               guint64 iterations);

/* Frees what `team` holds, and declines the run if every solver did. */
void team_finish(Team *team);

/* Whether a search tree cannot be expected to cover the site. */
gboolean team_is_large(const Team *team);

/* Searches for a proof. */
void team_prove(Team *team, double seconds, guint threads);

/* Searches for better placements. For one thread at a time. */
void team_find(Team *team, double seconds, guint threads);

/* Tries the bounds that the search for a proof does not compute. */
void team_bound(Team *team, double seconds, guint threads);

gboolean team_is_proving(Team *team);

/* Waits until the search for a proof ends, but no longer than `seconds`. */
void team_await_prover(Team *team, double seconds);
