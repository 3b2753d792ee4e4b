/* Queues runs within a thread budget, and holds each one's bound against the others' placements. */
#include "run/run-private.h"

/* weber_run_stop() must be safe in a signal handler and so cannot wake the queue, which therefore
 * looks this often for waiting runs that were stopped. */
#define POLL_SECONDS 0.02

typedef struct Comparison Comparison;

typedef struct {
  Comparison *comparison;
  WeberRun *run;
  gboolean started, ended;
  guint threads; /* what it holds of the budget */
} Entry;

struct Comparison {
  Entry *entries;
  gsize n_entries, n_ended;
  guint threads, threads_free;
  pthread_mutex_t mutex;
  pthread_cond_t changed;
};

static void on_run_end(gpointer data) {
  Entry *entry = data;
  Comparison *comparison = entry->comparison;
  Board *board = entry->run->context->board;
  HOLD(&comparison->mutex);
  for (gsize i = 0; i < comparison->n_entries; i++) {
    Board *other = comparison->entries[i].run->context->board;
    if (other != board && other->instance == board->instance) {
      board_cross_check(board, other);
      board_cross_check(other, board);
    }
  }
  entry->ended = TRUE;
  comparison->n_ended++;
  comparison->threads_free += entry->threads;
  pthread_cond_signal(&comparison->changed);
}

/* Returns the next run to start, having charged its threads, or NULL. */
static WeberRun *take_next(Comparison *comparison) {
  gboolean first_in_line = TRUE;
  for (gsize i = 0; i < comparison->n_entries; i++) {
    Entry *entry = &comparison->entries[i];
    if (entry->started || entry->ended)
      continue;
    const WeberContext *context = entry->run->context;
    const guint wanted = context->stopped ? 0 : MIN(context->options->threads, comparison->threads);
    if (wanted == 0 || (first_in_line && wanted <= comparison->threads_free)) {
      entry->started = TRUE;
      entry->threads = wanted;
      comparison->threads_free -= wanted;
      return entry->run;
    }
    first_in_line = FALSE;
  }
  return NULL;
}

static void comparison_free(Comparison *comparison) {
  for (gsize i = 0; i < comparison->n_entries; i++)
    weber_run_unref(comparison->entries[i].run);
  pthread_cond_destroy(&comparison->changed);
  pthread_mutex_destroy(&comparison->mutex);
  g_free(comparison->entries);
  g_free(comparison);
}

static void *conduct(void *data) {
  Comparison *comparison = data;
  pthread_mutex_lock(&comparison->mutex);
  while (comparison->n_ended < comparison->n_entries) {
    WeberRun *run = take_next(comparison);
    if (run) {
      pthread_mutex_unlock(&comparison->mutex);
      weber_run_start(run);
      pthread_mutex_lock(&comparison->mutex);
    } else {
      machine_wait_until(&comparison->changed, &comparison->mutex, machine_now() + POLL_SECONDS);
    }
  }
  pthread_mutex_unlock(&comparison->mutex);
  comparison_free(comparison);
  return NULL;
}

void weber_run_start_comparison(WeberRun *const *runs, gsize n_runs, guint threads) {
  for (gsize i = 0; i < n_runs; i++)
    g_return_if_fail(runs[i] && runs[i]->state == WEBER_RUN_WAITING && !runs[i]->on_end);
  Comparison *comparison = g_new0(Comparison, 1);
  comparison->entries = g_new0(Entry, n_runs);
  comparison->n_entries = n_runs;
  comparison->threads = comparison->threads_free = threads ? threads : machine_cores();
  pthread_mutex_init(&comparison->mutex, NULL);
  pthread_cond_init(&comparison->changed, NULL);
  for (gsize i = 0; i < n_runs; i++) {
    comparison->entries[i] = (Entry){.comparison = comparison, .run = weber_run_ref(runs[i])};
    runs[i]->on_end = on_run_end;
    runs[i]->on_end_data = &comparison->entries[i];
  }
  machine_detach(conduct, comparison);
}
