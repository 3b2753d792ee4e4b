/* Free objects that no chain of free objects joins are solved apart, so that their search trees add
 * up and do not multiply. */
#include "search.h"

#include <string.h>

/* A component is solved to the end, depth first and with nothing to show on the way. Larger ones
 * than this are left together. */
enum { LARGEST_APART = 256 };

typedef struct {
  guint count;
  guint *starts;  /* of each component in `members`, and the end */
  Node **members; /* in the order of the network within each component */
} Components;

/* Numbers the component of each free node, and counts its members in `sizes`. */
static guint label_nodes(Network *network, guint *labels, guint *sizes, Node **queue) {
  guint n_free = 0;
  for (guint index = 0; index < network->n_nodes; index++) {
    labels[index] = WEBER_NONE;
    n_free += network->nodes[index].live > 1;
  }
  guint count = 0;
  guint large = WEBER_NONE;
  for (guint seed = 0, end = 0; end < n_free; seed++) {
    if (network->nodes[seed].live < 2 || labels[seed] != WEBER_NONE)
      continue;
    guint start = end;
    labels[seed] = count;
    queue[end++] = &network->nodes[seed];
    for (guint next = start; next < end && end < n_free; next++) {
      for (const Arc *arc = queue[next]->arcs; arc < queue[next]->arcs + queue[next]->n_arcs;
           arc++) {
        guint *label = &labels[arc->other - network->nodes];
        if (*label == WEBER_NONE && arc->other->live > 1) {
          *label = count;
          queue[end++] = arc->other;
        }
      }
    }
    if (end - start > LARGEST_APART && large != WEBER_NONE) {
      for (guint member = start; member < end; member++)
        labels[queue[member] - network->nodes] = large;
      sizes[large] += end - start;
    } else {
      large = end - start > LARGEST_APART ? count : large;
      sizes[count++] = end - start;
    }
  }
  return count;
}

static gboolean find_components(Network *network, Components *found) {
  guint *labels = workspace_new(network->space, guint, network->n_nodes);
  guint *starts = workspace_new(network->space, guint, network->n_nodes + 1);
  Node **members = workspace_new(network->space, Node *, network->n_nodes);
  if (network->space->stopped)
    return FALSE;
  guint count = label_nodes(network, labels, starts, members);
  starts[count] = 0;
  for (guint label = 1; label <= count; label++)
    starts[label] += starts[label - 1];
  for (guint index = network->n_nodes; index-- > 0;)
    if (labels[index] != WEBER_NONE)
      members[--starts[labels[index]]] = &network->nodes[index];
  *found = (Components){count, starts, members};
  return TRUE;
}

/* Leaves the best solution below `limit` in the placement. Returns its cost, or infinity. */
static double solve_apart(Search *search, Network *network, double bound, double limit) {
  Workspace *space = &search->space;
  Mark mark = space->top;
  Part part = {network->n_nodes, workspace_new(space, guint, network->n_nodes),
               workspace_new(space, guint, network->n_nodes), INFINITY, limit};
  if (space->stopped)
    return INFINITY;
  for (guint index = 0; index < part.n_objects; index++)
    part.objects[index] = network->nodes[index].object;
  search_explore(search, network, &part, bound);
  for (guint index = 0; part.cost < INFINITY && index < part.n_objects; index++)
    search->placement[part.objects[index]] = part.positions[index];
  workspace_release(space, mark);
  return space->stopped ? INFINITY : part.cost;
}

/* A sum that errs on the low side, as bounds must. */
static double add_down(double a, double b) {
  double sum = a + b;
  return sum - a > b || sum - b > a ? nextafter(sum, -INFINITY) : sum;
}

static Network *solve_all_but_largest(Search *search, Network **networks, guint count,
                                      double constant, double limit) {
  /* The bounds of each component and of all that come after it. */
  double *bounds = workspace_new(&search->space, double, count);
  double *later = workspace_new(&search->space, double, count);
  if (search->space.stopped)
    return NULL;
  double sum = 0;
  for (guint index = count; index-- > 0;) {
    later[index] = sum;
    bounds[index] = network_sweep(networks[index], INFINITY);
    sum = add_down(sum, bounds[index]);
    if (search->space.stopped || sum == INFINITY)
      return NULL;
  }
  for (guint index = 0; index + 1 < count && constant < INFINITY; index++) {
    double room = -add_down(add_down(constant, later[index]), -limit);
    constant = add_down(constant, solve_apart(search, networks[index], bounds[index], room));
  }
  networks[count - 1]->constant = constant;
  return constant < INFINITY ? networks[count - 1] : NULL;
}

static int compare_sizes(const void *a, const void *b) {
  const Network *first = *(Network *const *)a;
  const Network *second = *(Network *const *)b;
  if (first->n_nodes != second->n_nodes)
    return first->n_nodes < second->n_nodes ? -1 : 1;
  return first->nodes->object < second->nodes->object ? -1 : 1;
}

Network *search_split(Search *search, Network *network, Part *part) {
  double constant = network_settle(network, search->placement);
  Components components;
  if (constant == INFINITY || !find_components(network, &components))
    return NULL;
  if (components.count < 2) {
    Network *rest =
        network_extract(network, components.members, components.starts[components.count]);
    if (rest != NULL)
      rest->constant = constant;
    return rest;
  }
  Network **networks = workspace_new(&search->space, Network *, components.count);
  for (guint index = 0; index < components.count && !search->space.stopped; index++) {
    guint start = components.starts[index];
    networks[index] =
        network_extract(network, components.members + start, components.starts[index + 1] - start);
  }
  if (search->space.stopped)
    return NULL;
  qsort(networks, components.count, sizeof(Network *), compare_sizes);
  return solve_all_but_largest(search, networks, components.count, constant,
                               search_get_limit(search, part));
}
