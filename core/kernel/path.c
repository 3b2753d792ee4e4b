/* Choosing the vector width at run time. */
#include "kernel/loops.h"

#include <weber/kernel.h>

static const char *const path_names[] = {
    [WEBER_KERNEL_PORTABLE] = "portable",
    [WEBER_KERNEL_AVX2] = "avx2",
    [WEBER_KERNEL_AVX512] = "avx512",
};

static WeberKernelPath widest_path(void) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f"))
    return WEBER_KERNEL_AVX512;
  if (__builtin_cpu_supports("avx2"))
    return WEBER_KERNEL_AVX2;
#endif
  return WEBER_KERNEL_PORTABLE;
}

WeberKernelPath weber_kernel_get_path(void) {
  const WeberKernelPath widest = widest_path();
  const char *wanted = g_getenv("WEBER_KERNEL");
  for (WeberKernelPath path = WEBER_KERNEL_PORTABLE; wanted && path < widest; path++)
    if (g_ascii_strcasecmp(wanted, path_names[path]) == 0)
      return path;
  return widest;
}

const char *weber_kernel_get_name(void) { return path_names[weber_kernel_get_path()]; }

const Loops *loops_choose(gboolean single_precision) {
#ifdef __x86_64__
  const WeberKernelPath path = weber_kernel_get_path();
  if (path == WEBER_KERNEL_AVX512)
    return single_precision ? &loops_avx512_float : &loops_avx512_double;
  if (path == WEBER_KERNEL_AVX2)
    return single_precision ? &loops_avx2_float : &loops_avx2_double;
#endif
  return single_precision ? &loops_portable_float : &loops_portable_double;
}
