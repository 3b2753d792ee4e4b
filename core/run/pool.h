/* The worker threads of one run. */
#pragma once

#include <weber/plugin.h>

typedef struct Pool Pool;

/* Threads start when they are first needed. `threads` counts the caller. */
Pool *pool_new(guint threads);
void pool_free(Pool *pool);

/* Does what weber_context_parallel() says. */
void pool_run(Pool *pool, guint n_tasks, WeberTaskFunc func, gpointer data);
gboolean pool_is_busy(const Pool *pool);
