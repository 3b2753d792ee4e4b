#include "run/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { ALIGNMENT = 64, PAGE = 4096, HUGE_PAGE = 2 << 20 };

/* Stands just before the memory that a solver gets. */
typedef struct {
  GList link; /* its data is what calloc() returned */
  gsize size;
} Allocation;

void budget_init(Budget *budget, Budget *parent, guint64 limit) {
  *budget = (Budget){.parent = parent, .limit = limit};
  pthread_mutex_init(&budget->mutex, NULL);
}

void budget_clear(Budget *budget) {
  budget_free_all(budget);
  pthread_mutex_destroy(&budget->mutex);
}

guint64 budget_left(const Budget *budget) {
  guint64 left = G_MAXUINT64;
  for (; budget; budget = budget->parent) {
    const guint64 used = budget->used;
    left = MIN(left, budget->limit - MIN(used, budget->limit));
  }
  return left;
}

/* Gives bytes back to the budgets from `budget` up to, and without, `end`. */
static void refund(Budget *budget, const Budget *end, gsize size) {
  for (; budget != end; budget = budget->parent)
    budget->used -= size;
}

static gboolean charge(Budget *budget, gsize size) {
  for (Budget *payer = budget; payer; payer = payer->parent) {
    guint64 used = payer->used;
    do {
      if (used + size > payer->limit) {
        refund(budget, payer, size);
        return FALSE;
      }
    } while (!atomic_compare_exchange_weak(&payer->used, &used, used + size));
  }
  for (; budget; budget = budget->parent) {
    const guint64 used = budget->used;
    guint64 peak = budget->peak;
    while (used > peak && !atomic_compare_exchange_weak(&budget->peak, &peak, used))
      continue;
  }
  return TRUE;
}

static char *align_up(char *address, gsize alignment) {
  return address + (-(guintptr)address & (alignment - 1));
}

gpointer budget_alloc(Budget *budget, gsize size) {
  if (size > MIN(budget->limit, G_MAXSIZE / 4) || !charge(budget, size))
    return NULL;
  /* Unlike aligned_alloc() and memset(), calloc() leaves fresh pages untouched. */
  char *start = calloc(1, size + sizeof(Allocation) + ALIGNMENT);
  if (!start) {
    refund(budget, NULL, size);
    return NULL;
  }
  char *memory = align_up(start + sizeof(Allocation), ALIGNMENT);
  if (size >= 2 * HUGE_PAGE)
    madvise(align_up(memory, PAGE), size - PAGE, MADV_HUGEPAGE);
  Allocation *allocation = (Allocation *)(void *)memory - 1;
  *allocation = (Allocation){{.data = start}, size};
  HOLD(&budget->mutex);
  g_queue_push_head_link(&budget->allocations, &allocation->link);
  return memory;
}

void budget_free(Budget *budget, gpointer memory) {
  Allocation *allocation = (Allocation *)memory - 1;
  {
    HOLD(&budget->mutex);
    g_queue_unlink(&budget->allocations, &allocation->link);
  }
  refund(budget, NULL, allocation->size);
  free(allocation->link.data);
}

void budget_free_all(Budget *budget) {
  while (budget->allocations.head)
    budget_free(budget, (Allocation *)budget->allocations.head + 1);
}
