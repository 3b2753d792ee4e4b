#include "common/terminal.h"

#include <signal.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_COLUMNS = 12, DEFAULT_COLUMNS = 100 };

/* A signal handler has no other way to its data. */
static struct {
  void (*stop)(void *data);
  void *data;
  _Atomic gint64 first_time;
} interrupts;

gboolean cli_progress_wanted(void) {
  return isatty(STDERR_FILENO) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

guint cli_terminal_width(int descriptor) {
  struct winsize size = {0};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : DEFAULT_COLUMNS;
}

void cli_progress_show(double fraction, const char *text) {
  g_autoptr(GString) line = g_string_new(NULL);
  for (guint column = 0; column < BAR_COLUMNS; column++)
    g_string_append(line, column + 0.5 < fraction * BAR_COLUMNS ? "█" : "░");
  g_string_append_printf(line, " %s", text);
  const glong room = cli_terminal_width(STDERR_FILENO) - 1;
  if (g_utf8_strlen(line->str, -1) > room)
    g_string_truncate(line, (gsize)(g_utf8_offset_to_pointer(line->str, room) - line->str));
  g_printerr("\r%s\033[K", line->str);
}

void cli_progress_clear(void) { g_printerr("\r\033[K"); }

/* Job runners send one signal twice at once, to the process and to its group. */
static void on_interrupt(int number) {
  const gint64 now = g_get_monotonic_time();
  gint64 first = 0;
  if (!atomic_compare_exchange_strong(&interrupts.first_time, &first, now) &&
      now - first > G_USEC_PER_SEC) {
    signal(number, SIG_DFL);
    raise(number);
  }
  if (interrupts.stop)
    interrupts.stop(interrupts.data);
}

static void handle_interrupts(void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
}

void cli_catch_interrupts(void (*stop)(void *data), void *data) {
  interrupts.stop = stop;
  interrupts.data = data;
  handle_interrupts(on_interrupt);
}

/* After a first signal its twin may still be on its way, and must not cut the results short. */
void cli_release_interrupts(void) {
  interrupts.stop = NULL;
  if (!cli_interrupted())
    handle_interrupts(SIG_DFL);
}

gboolean cli_interrupted(void) { return interrupts.first_time != 0; }
