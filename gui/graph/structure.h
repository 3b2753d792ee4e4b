/* Naming the structure of a site's graph. No widgets. */
#pragma once

#include "document/solver-host.h"

/* Returns a line such as "A 2-tree: exact solvers apply", which only says so if one of them does.
 * `registry` may be NULL. It can be slow, and is safe on any thread. */
char *weber_describe_structure(const WeberInstance *instance, WeberSolverHost *host,
                               WeberRegistry *registry);
