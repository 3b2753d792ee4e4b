/* A proof often takes a millisecond, and less than the hundreds of page faults by which its memory
 * arrives, above all in a virtual machine. One huge page replaces them all. */
#include "heap.h"

#include <glib.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_PAGE = 2 << 20, RESERVE = 8 * HUGE_PAGE, PROBE = 256 << 10, HEADER = 64 };

/* Takes up the heap below the first huge page, and is never touched. */
static void *volatile filler;

void cli_prepare_heap(void) {
  mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE);
  mallopt(M_TOP_PAD, RESERVE);
  /* This makes the heap grow. It writes a header behind the probe, so the huge pages begin later.
   */
  filler = malloc(PROBE);
  const guintptr start = (guintptr)filler;
  free(filler);
  filler = NULL;
  char *const end = sbrk(0);
  const guintptr boundary = (start + PROBE + HEADER + HUGE_PAGE) & -(guintptr)HUGE_PAGE;
  const guintptr length = (guintptr)end - boundary;
  if (length <= RESERVE && madvise(end - length, length, MADV_HUGEPAGE) == 0)
    filler = malloc(boundary - start);
}
#else
void cli_prepare_heap(void) {}
#endif
