/* Doing runs in the foreground. */
#pragma once

#include <weber/weber.h>

/* Does waiting WeberRuns within `threads` (0: one for each core), with progress on a terminal.
 * Ctrl-C ends them with what they have. Returns a WeberResult for each. */
GPtrArray *cli_watch(GPtrArray *runs, guint threads);
