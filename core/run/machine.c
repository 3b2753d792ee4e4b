#include "run/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

double machine_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

guint machine_cores(void) {
  /* GLib 2.74 ignores the affinity mask, which batch systems and mpirun set. */
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
  return g_get_num_processors();
}

guint64 machine_memory(void) {
  guint64 bytes = (guint64)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = MIN(bytes, limit.rlim_cur);
  g_autofree char *container = NULL;
  if (g_file_get_contents("/sys/fs/cgroup/memory.max", &container, NULL, NULL) &&
      g_ascii_isdigit(*container))
    bytes = MIN(bytes, g_ascii_strtoull(container, NULL, 10));
  return bytes;
}

void machine_detach(void *(*func)(void *), void *data) {
  pthread_t thread;
  if (pthread_create(&thread, NULL, func, data) == 0)
    pthread_detach(thread);
  else
    func(data);
}

void machine_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, double deadline) {
  if (deadline > 1e15) {
    pthread_cond_wait(condition, mutex);
    return;
  }
  /* GCC 12's ThreadSanitizer does not know pthread_cond_clockwait(). Callers check the monotonic
   * clock again, so a step of the wall clock costs at most one wait. */
  const gint64 until = g_get_real_time() + (gint64)((deadline - machine_now()) * G_USEC_PER_SEC);
  const struct timespec time = {until / G_USEC_PER_SEC, until % G_USEC_PER_SEC * 1000};
  pthread_cond_timedwait(condition, mutex, &time);
}
