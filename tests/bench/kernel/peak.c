/* Prints how many steps of acc = min(acc, a + b) a core does in a second, in double precision, with
 * everything in registers. Built once for each vector width. */
#include "kernel/vector.h"

#include <math.h>
#include <stdio.h>

/* Enough independent sums to hide the latency, and few enough for sixteen registers. */
enum { SUMS = 12, ROUNDS = 4000000, TRIES = 15 };

#ifdef __x86_64__
#define IN_REGISTER "+v"
#else
#define IN_REGISTER "+w"
#endif

static double time_loop(void) {
  const gint64 start = g_get_monotonic_time();
  Vector least[SUMS];
  Vector one = vector_of(1);
  const Vector other = vector_of(2);
  /* After the call and unrolled, or the compiler keeps the sums on the stack. */
#pragma GCC unroll 12
  for (guint k = 0; k < SUMS; k++)
    least[k] = vector_of(INFINITY);
  for (guint round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 12
    for (guint k = 0; k < SUMS; k++) {
      /* The compiler must not know that the sum is always the same, nor that it goes unused. */
      __asm__ volatile("" : IN_REGISTER(one));
      least[k] = vector_min(least[k], one + other);
      __asm__ volatile("" : IN_REGISTER(least[k]));
    }
  }
  return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

int main(void) {
  double best = INFINITY;
  for (guint k = 0; k < TRIES; k++)
    best = fmin(best, time_loop());
  printf("%.0f\n", (double)ROUNDS * SUMS * LANES / best);
  return 0;
}
