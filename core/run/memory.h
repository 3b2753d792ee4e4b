/* A run's memory budget. What a child holds counts against its parent's budget too. */
#pragma once

#include "run/machine.h"

#include <stdatomic.h>

typedef struct Budget Budget;
struct Budget {
  Budget *parent;
  guint64 limit;
  _Atomic guint64 used;
  _Atomic guint64 peak;
  pthread_mutex_t mutex;
  GQueue allocations;
};

void budget_init(Budget *budget, Budget *parent, guint64 limit);
void budget_clear(Budget *budget);
guint64 budget_left(const Budget *budget);

/* Returns zeroed memory aligned to 64, or NULL. */
gpointer budget_alloc(Budget *budget, gsize size);
void budget_free(Budget *budget, gpointer memory);
void budget_free_all(Budget *budget);
