/* What the machine offers a run: time, cores, memory and threads.
 *
 * All of core/run uses pthreads and C11 atomics in place of GLib's, which ThreadSanitizer cannot
 * see. */
#pragma once

#include <glib.h>
#include <pthread.h>

/* Returns seconds on a monotonic clock. */
double machine_now(void);

/* Return the cores, and the bytes of memory, that this process may use. */
guint machine_cores(void);
guint64 machine_memory(void);

/* Calls `func` on a thread that nobody joins, or on this one if no thread can be had. */
void machine_detach(void *(*func)(void *), void *data);

/* Waits for a condition until machine_now() reaches `deadline`, which may be infinite. */
void machine_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, double deadline);

static inline void machine_unlock(pthread_mutex_t *const *mutex) { pthread_mutex_unlock(*mutex); }

/* Holds a mutex to the end of the block. */
#define HOLD(mutex)                                                                                \
  __attribute__((cleanup(machine_unlock), unused)) pthread_mutex_t *const held =                   \
      (pthread_mutex_lock(mutex), (mutex))
