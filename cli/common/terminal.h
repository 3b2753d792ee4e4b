/* The progress line, and Ctrl-C. */
#pragma once

#include <glib.h>

/* Whether standard error is a terminal that can show progress. */
gboolean cli_progress_wanted(void);

/* Replaces the progress line with a bar and `text`, cut to the terminal's width. */
void cli_progress_show(double fraction, const char *text);
void cli_progress_clear(void);

/* The columns of the terminal behind a descriptor, or 100 if it is none. */
guint cli_terminal_width(int descriptor);

/* From now on Ctrl-C and SIGTERM call `stop`, which may be NULL, in their handler. Another signal a
 * second later ends the process, for a solver that does not listen. */
void cli_catch_interrupts(void (*stop)(void *data), void *data);

/* Gives the signals their usual effect again. */
void cli_release_interrupts(void);
gboolean cli_interrupted(void);
