/* Telling which plugin brought a process down. */
#pragma once

#include <glib.h>

/* From now on a crash of this process writes its thread's stack to `path`. */
void weber_blame_watch(const char *path);

/* Adds to `modules` the paths of the plugins under suspicion, given the files that a dead process
 * left. If its stack shows a plugin, that one alone is added and the result is TRUE. Otherwise they
 * are those in the solver host's `record`, which were at work. */
gboolean weber_blame_find(const char *stack, const char *record, GPtrArray *modules);
