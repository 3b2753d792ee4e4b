/* The caller works on its own job, and waits only for the workers that joined it. So a worker that
 * is slow to wake, as on a loaded machine, delays nobody. */
#include "run/pool.h"

#include "run/machine.h"

#include <stdatomic.h>

/* Waking a sleeping thread can take this long in a virtual machine, so that is how long one stays
 * awake. */
#define SPIN_SECONDS 200e-6

typedef struct {
  WeberTaskFunc func;
  gpointer data;
  guint n_tasks;
  _Atomic guint64 next;
} Job;

typedef struct {
  Pool *pool;
  guint index;
  pthread_t thread;
} Worker;

struct Pool {
  guint threads;
  GPtrArray *workers;
  atomic_bool busy;

  pthread_mutex_t mutex;
  pthread_cond_t posted, finished;
  Job *job; /* NULL once workers may no longer join */
  gboolean closing;
  atomic_uint postings;
  atomic_uint joined;
};

static void work_on(Job *job, guint worker) {
  for (guint64 task = job->next++; task < job->n_tasks; task = job->next++)
    job->func((guint)task, worker, job->data);
}

static void *serve(void *data) {
  const Worker *worker = data;
  Pool *pool = worker->pool;
  for (guint seen = 0;;) {
    for (const double until = machine_now() + SPIN_SECONDS;
         pool->postings == seen && machine_now() < until;)
      continue;
    HOLD(&pool->mutex);
    while (pool->postings == seen)
      pthread_cond_wait(&pool->posted, &pool->mutex);
    seen = pool->postings;
    if (pool->closing)
      return NULL;
    Job *job = pool->job;
    if (!job)
      continue;
    pool->joined++;
    pthread_mutex_unlock(&pool->mutex);
    work_on(job, worker->index);
    pthread_mutex_lock(&pool->mutex);
    if (--pool->joined == 0)
      pthread_cond_signal(&pool->finished);
  }
}

Pool *pool_new(guint threads) {
  Pool *pool = g_new0(Pool, 1);
  pool->threads = threads;
  pool->workers = g_ptr_array_new_with_free_func(g_free);
  pthread_mutex_init(&pool->mutex, NULL);
  pthread_cond_init(&pool->posted, NULL);
  pthread_cond_init(&pool->finished, NULL);
  return pool;
}

static void post(Pool *pool, Job *job) {
  HOLD(&pool->mutex);
  pool->job = job;
  pool->closing = job == NULL;
  pool->postings++;
  pthread_cond_broadcast(&pool->posted);
}

void pool_free(Pool *pool) {
  post(pool, NULL);
  for (guint i = 0; i < pool->workers->len; i++)
    pthread_join(((const Worker *)pool->workers->pdata[i])->thread, NULL);
  g_ptr_array_unref(pool->workers);
  pthread_cond_destroy(&pool->finished);
  pthread_cond_destroy(&pool->posted);
  pthread_mutex_destroy(&pool->mutex);
  g_free(pool);
}

static void hire(Pool *pool, guint threads) {
  while (pool->workers->len + 1 < threads) {
    Worker *worker = g_new(Worker, 1);
    worker->pool = pool;
    worker->index = pool->workers->len + 1;
    if (pthread_create(&worker->thread, NULL, serve, worker) != 0) {
      g_free(worker);
      return;
    }
    g_ptr_array_add(pool->workers, worker);
  }
}

static void await_workers(Pool *pool) {
  for (const double until = machine_now() + SPIN_SECONDS; pool->joined && machine_now() < until;)
    continue;
  HOLD(&pool->mutex);
  pool->job = NULL;
  while (pool->joined)
    pthread_cond_wait(&pool->finished, &pool->mutex);
}

void pool_run(Pool *pool, guint n_tasks, WeberTaskFunc func, gpointer data) {
  Job job = {func, data, n_tasks, 0};
  if (atomic_exchange(&pool->busy, TRUE)) {
    work_on(&job, 0);
    return;
  }
  const guint threads = MIN(pool->threads, n_tasks);
  if (threads > 1) {
    post(pool, &job);
    hire(pool, threads);
  }
  work_on(&job, 0);
  if (threads > 1)
    await_workers(pool);
  pool->busy = FALSE;
}

gboolean pool_is_busy(const Pool *pool) { return pool->busy; }
