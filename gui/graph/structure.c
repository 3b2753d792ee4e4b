#include "graph/structure.h"

#include "document/summary.h"

#include <glib/gi18n-lib.h>
#include <weber/graph.h>

/* Whether the structure is enough depends on the positions and the memory too, so the solvers that
 * live on it are asked. */
static gboolean exact_solvers_apply(const WeberInstance *instance, WeberSolverHost *host,
                                    WeberRegistry *registry) {
  static const char *const ids[] = {"tree", "cycle", "k-tree", "k-chain"};
  for (gsize i = 0; registry && i < G_N_ELEMENTS(ids); i++) {
    WeberSolver *solver = weber_registry_find(registry, ids[i], NULL);
    if (!solver)
      continue;
    weber_solver_host_enter(host, solver);
    g_autofree char *reason = weber_solver_check(solver, instance, NULL, NULL, NULL);
    weber_solver_host_leave(host, solver);
    if (!reason)
      return TRUE;
  }
  return FALSE;
}

char *weber_describe_structure(const WeberInstance *instance, WeberSolverHost *host,
                               WeberRegistry *registry) {
  g_autofree char *name = weber_graph_describe(instance);
  g_autofree char *text = NULL;
  if (exact_solvers_apply(instance, host, registry))
    /* Translators: %s is a class of graph, such as "a 2-tree". */
    text = g_strdup_printf(_("%s: exact solvers apply"), name);
  else if (weber_instance_has(instance, WEBER_TRAIT_CAPACITIES))
    /* Translators: %s is a class of graph, such as "a 2-tree". */
    text = g_strdup_printf(_("%s, with capacities"), name);
  return weber_as_sentence(text ? text : name);
}
