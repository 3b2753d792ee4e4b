/* A loaded plugin, and its parameters. */
#pragma once

#include <weber/registry.h>

struct WeberSolver {
  WeberRegistry *registry; /* which owns it */
  char *path;
  WeberPlugin plugin; /* in this version's layout, and translated */
};

/* Loads a module and checks its description. The error's message does not repeat the path. */
WeberSolver *solver_load(WeberRegistry *registry, const char *path, GError **error);
void solver_free(WeberSolver *solver);

/* Whether text can be a solver's id or a parameter's name. */
gboolean is_identifier(const char *text);

gboolean param_is_valid(const WeberParam *param);

/* Returns the index of a parameter, or WEBER_NONE. */
guint params_find(const WeberPlugin *plugin, const char *name);

/* Returns the value of every parameter under these options, or NULL with `error` set. */
double *params_resolve(const WeberPlugin *plugin, const WeberOptions *options, GError **error);

/* Returns "name=value" for every parameter. */
GStrv params_describe(const WeberPlugin *plugin, const double *values);
