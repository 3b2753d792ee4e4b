/* Where the links between the free objects are narrow, the core's dynamic program ends the search
 * in a time that does not depend on the costs. It counts only the choices that are left. */
#include "search.h"

#include <string.h>

/* About what planning costs, in the workspace's steps. */
enum { PLANNING_PER_CELL = 30, PLANNING_PER_LINK = 4000 };

/* Of the workspace, on a slow processor. */
#define STEPS_PER_SECOND 5e9

/* The network in the instance's terms. */
typedef struct {
  guint8 *allowed;
  guint *edges;
  guint n_edges;
  guint *placement;
} Problem;

/* Pins each object where it stands. One that is not decided yet has no link to the network, and any
 * position that it is allowed will do. */
static void pin_objects(const Search *search, guint8 *allowed) {
  const WeberInstance *instance = search->space.instance;
  gsize n_positions = search->space.n_positions;
  memset(allowed, FALSE, weber_instance_count_objects(instance) * n_positions);
  for (guint object = 0; object < weber_instance_count_objects(instance); object++) {
    const double *costs = weber_instance_get_costs(instance) + object * n_positions;
    gsize position = search->placement[object];
    while (costs[position] == INFINITY)
      position = (position + 1) % n_positions;
    allowed[object * n_positions + position] = TRUE;
  }
}

static gboolean pose_problem(Search *search, const Network *network, Problem *problem) {
  Workspace *space = &search->space;
  gsize n_objects = weber_instance_count_objects(space->instance);
  guint8 *posed = workspace_new(space, guint8, n_objects);
  *problem = (Problem){
      .allowed = workspace_new(space, guint8, n_objects * space->n_positions),
      .edges = workspace_new(space, guint, weber_instance_count_edges(space->instance)),
      .placement = workspace_new(space, guint, n_objects),
  };
  if (space->stopped)
    return FALSE;
  pin_objects(search, problem->allowed);
  memset(posed, FALSE, n_objects);
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    guint8 *allowed = problem->allowed + (gsize)node->object * space->n_positions;
    memset(allowed, FALSE, space->n_positions);
    for (guint choice = 0; choice < node->size; choice++)
      allowed[node->positions[choice]] = node->costs[choice] < INFINITY;
    const guint *neighbours = NULL;
    const guint *edges = NULL;
    guint degree =
        weber_instance_get_neighbours(space->instance, node->object, &neighbours, &edges);
    for (guint index = 0; index < degree; index++)
      if (!posed[neighbours[index]])
        problem->edges[problem->n_edges++] = edges[index];
    posed[node->object] = TRUE;
  }
  return TRUE;
}

static void keep_solution(Search *search, Network *network, Part *part, const guint *placement) {
  for (Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    for (node->choice = 0; node->positions[node->choice] != placement[node->object];)
      node->choice++;
  search_keep_choices(search, network, part, network_sum_costs(network));
}

/* Returns the workspace's steps for one of the dynamic program, whose vectors need long rows. */
static double price_step(const Network *network) {
  double choices = 0;
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    choices += node->live;
  return 1 + 600 / pow(MAX(choices / network->n_nodes, 2), 2);
}

static gboolean eliminate(Search *search, Network *network, Part *part, double work) {
  Workspace *space = &search->space;
  WeberContext *context = space->context;
  Problem problem;
  if (!pose_problem(search, network, &problem))
    return FALSE;
  work = MIN(work, STEPS_PER_SECOND * weber_context_get_time_left(context));
  double price = price_step(network);
  g_autoptr(WeberElimination) plan = weber_elimination_new(
      space->instance, problem.edges, problem.n_edges, problem.allowed, NULL, work / price);
  /* The other threads go on allocating meanwhile. */
  if (plan == NULL || weber_elimination_estimate(plan, context) >
                          (double)weber_context_get_memory_left(context) / 2)
    return FALSE;
  double optimum = weber_elimination_solve(plan, context, FALSE, problem.placement);
  space->stopped |= isnan(optimum);
  workspace_spend(space, (guint64)(price * weber_elimination_get_steps(plan)));
  if (optimum < INFINITY)
    keep_solution(search, network, part, problem.placement);
  return TRUE;
}

gboolean search_eliminate(Search *search, Network *network, Part *part, double work) {
  Workspace *space = &search->space;
  guint64 n_objects = weber_instance_count_objects(space->instance);
  guint64 cells = n_objects * space->n_positions;
  guint64 planning = PLANNING_PER_CELL * (cells + weber_instance_count_edges(space->instance));
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    planning += PLANNING_PER_LINK * (guint64)(node->n_arcs + 1);
  if (work < 4 * (double)planning || 4 * (cells + 8 * n_objects) > workspace_count_spare(space))
    return FALSE;
  Mark mark = space->top;
  gboolean solved = eliminate(search, network, part, work);
  workspace_release(space, mark);
  workspace_spend(space, planning);
  return solved || space->stopped;
}
