#include "frontier.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

enum { MOST_BYTES = 256 << 20, BYTES_PER_BRANCH = 128 };

struct Frontier {
  WeberContext *context;
  pthread_mutex_t lock;
  pthread_cond_t changed;
  GPtrArray *heap;
  guint64 bytes;
  guint64 most_bytes;
  gboolean abandoned;
  guint n_workers;
  Branch *active[];
};

Frontier *frontier_new(WeberContext *context, guint n_workers) {
  Frontier *frontier = g_malloc0(sizeof(Frontier) + n_workers * sizeof(Branch *));
  frontier->context = context;
  pthread_mutex_init(&frontier->lock, NULL);
  pthread_cond_init(&frontier->changed, NULL);
  frontier->heap = g_ptr_array_new();
  frontier->most_bytes = MIN(weber_context_get_memory_left(context) / 4, MOST_BYTES);
  frontier->n_workers = n_workers;
  return frontier;
}

static guint64 count_bytes(guint n_decisions) {
  return BYTES_PER_BRANCH + n_decisions * sizeof(Decision);
}

static void discard(Frontier *frontier, Branch *branch) {
  if (branch == NULL)
    return;
  frontier->bytes -= count_bytes(branch->n_decisions);
  weber_context_free(frontier->context, branch);
}

void frontier_free(Frontier *frontier) {
  for (guint index = 0; index < frontier->heap->len; index++)
    discard(frontier, frontier->heap->pdata[index]);
  for (guint worker = 0; worker < frontier->n_workers; worker++)
    discard(frontier, frontier->active[worker]);
  g_ptr_array_unref(frontier->heap);
  pthread_cond_destroy(&frontier->changed);
  pthread_mutex_destroy(&frontier->lock);
  g_free(frontier);
}

gboolean frontier_is_full(Frontier *frontier) {
  pthread_mutex_lock(&frontier->lock);
  gboolean full = frontier->bytes > frontier->most_bytes;
  pthread_mutex_unlock(&frontier->lock);
  return full;
}

static void heap_insert(GPtrArray *heap, Branch *branch) {
  guint hole = heap->len;
  g_ptr_array_add(heap, NULL);
  Branch **items = (Branch **)heap->pdata;
  for (; hole > 0 && branch->bound < items[(hole - 1) / 2]->bound; hole = (hole - 1) / 2)
    items[hole] = items[(hole - 1) / 2];
  items[hole] = branch;
}

static Branch *heap_remove_least(GPtrArray *heap) {
  Branch *least = heap->pdata[0];
  Branch *last = g_ptr_array_remove_index(heap, heap->len - 1);
  Branch **items = (Branch **)heap->pdata;
  guint hole = 0;
  for (guint child = 1; child < heap->len; hole = child, child = 2 * child + 1) {
    child += child + 1 < heap->len && items[child + 1]->bound < items[child]->bound;
    if (last->bound <= items[child]->bound)
      break;
    items[hole] = items[child];
  }
  if (heap->len > 0)
    items[hole] = last;
  return least;
}

gboolean frontier_push(Frontier *frontier, const Decision *decisions, guint count, double bound) {
  Branch *branch =
      weber_context_alloc(frontier->context, 1, sizeof(Branch) + count * sizeof(Decision));
  if (branch == NULL)
    return FALSE;
  branch->bound = bound;
  branch->n_decisions = count;
  if (count > 0)
    memcpy(branch->decisions, decisions, count * sizeof(Decision));
  pthread_mutex_lock(&frontier->lock);
  heap_insert(frontier->heap, branch);
  frontier->bytes += count_bytes(count);
  pthread_cond_signal(&frontier->changed);
  pthread_mutex_unlock(&frontier->lock);
  return TRUE;
}

static double find_least_waiting(const Frontier *frontier) {
  return frontier->heap->len > 0 ? ((const Branch *)frontier->heap->pdata[0])->bound : INFINITY;
}

static double find_least_active(const Frontier *frontier) {
  double least = INFINITY;
  for (guint worker = 0; worker < frontier->n_workers; worker++)
    if (frontier->active[worker] != NULL)
      least = MIN(least, frontier->active[worker]->bound);
  return least;
}

const Branch *frontier_next(Frontier *frontier, guint worker) {
  WeberContext *context = frontier->context;
  pthread_mutex_lock(&frontier->lock);
  discard(frontier, g_steal_pointer(&frontier->active[worker]));
  while (!frontier->abandoned) {
    double cutoff = weber_context_get_cutoff(context);
    double bound = MIN(find_least_waiting(frontier), find_least_active(frontier));
    if (bound >= cutoff) {
      weber_context_offer_bound(context, weber_context_get_best(context, NULL));
      pthread_cond_broadcast(&frontier->changed);
      break;
    }
    weber_context_offer_bound(context, bound);
    if (find_least_waiting(frontier) < cutoff) {
      frontier->active[worker] = heap_remove_least(frontier->heap);
      break;
    }
    pthread_cond_wait(&frontier->changed, &frontier->lock);
  }
  const Branch *branch = frontier->active[worker];
  pthread_mutex_unlock(&frontier->lock);
  return branch;
}

void frontier_abandon(Frontier *frontier) {
  pthread_mutex_lock(&frontier->lock);
  frontier->abandoned = TRUE;
  pthread_cond_broadcast(&frontier->changed);
  pthread_mutex_unlock(&frontier->lock);
}
