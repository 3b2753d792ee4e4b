/* What the kernel asks of a run, where there may be no run. */
#pragma once

#include <weber/plugin.h>

#define HOST_ALIGNMENT 64

static inline gboolean host_should_stop(const WeberContext *context) {
  return context && weber_context_should_stop(context);
}

static inline guint host_threads(const WeberContext *context) {
  return context ? weber_context_get_threads(context) : 1;
}

static inline gsize host_align(gsize bytes) {
  return (bytes + HOST_ALIGNMENT - 1) / HOST_ALIGNMENT * HOST_ALIGNMENT;
}

/* Returns aligned memory, or NULL. */
static inline char *host_alloc(WeberContext *context, gsize bytes) {
  return context ? weber_context_alloc(context, bytes, 1)
                 : aligned_alloc(HOST_ALIGNMENT, host_align(bytes));
}

static inline void host_free(WeberContext *context, char *memory) {
  if (context)
    weber_context_free(context, memory);
  else
    free(memory);
}
