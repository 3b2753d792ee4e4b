#include "document/blame.h"

#include "document/solver-host.h"

#include <execinfo.h>
#include <fcntl.h>
#include <signal.h>

#define MAX_FRAMES 64

/* A signal handler takes no argument of ours. */
static int stack_file = -1;

static void write_stack(int number) {
  void *frames[MAX_FRAMES];
  backtrace_symbols_fd(frames, backtrace(frames, MAX_FRAMES), stack_file);
  raise(number);
}

void weber_blame_watch(const char *path) {
  static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
  stack_file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  if (stack_file < 0)
    return;
  /* The first backtrace loads a library, which is not safe in a handler. */
  void *frame = NULL;
  backtrace(&frame, 1);
  const struct sigaction action = {.sa_handler = write_stack, .sa_flags = (int)SA_RESETHAND};
  for (gsize i = 0; i < G_N_ELEMENTS(fatal); i++)
    sigaction(fatal[i], &action, NULL);
}

static GStrv read_lines(const char *path) {
  g_autofree char *text = NULL;
  return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", "\n", -1);
}

static void add_once(GPtrArray *modules, const char *path) {
  if (*path && !g_ptr_array_find_with_equal_func(modules, path, g_str_equal, NULL))
    g_ptr_array_add(modules, g_strdup(path));
}

gboolean weber_blame_find(const char *stack, const char *record, GPtrArray *modules) {
  /* A frame reads "MODULE(SYMBOL+OFFSET)[ADDRESS]", the innermost first. */
  g_auto(GStrv) frames = read_lines(stack);
  for (gsize i = 0; frames[i]; i++) {
    char *symbol = strrchr(frames[i], '(');
    if (!symbol)
      continue;
    *symbol = '\0';
    if (g_str_has_suffix(frames[i], ".so") && weber_module_origin(frames[i]) != WEBER_ORIGIN_NONE) {
      add_once(modules, frames[i]);
      return TRUE;
    }
  }
  g_auto(GStrv) at_work = read_lines(record);
  for (gsize i = 0; at_work[i]; i++)
    add_once(modules, at_work[i]);
  return FALSE;
}
