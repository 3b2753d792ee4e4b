#include "kernel/plan.h"

#include "graph/weights.h"
#include "kernel/contraction.h"

#include <math.h>

/* Every axis has at least two values. */
#define MOST_CELLS ((double)((guint64)1 << MOST_AXES))

/* A float holds the whole numbers up to this. */
#define FLOAT_REACH 0x1p24

static gboolean is_allowed(const double *costs, const guint8 *allowed, gsize cell) {
  return costs[cell] < INFINITY && (!allowed || allowed[cell]);
}

static void list_positions(WeberElimination *plan, const guint8 *allowed) {
  const gsize m = weber_instance_count_positions(plan->instance);
  const double *costs = weber_instance_get_costs(plan->instance);
  const gboolean all =
      !allowed && !weber_instance_has(plan->instance, WEBER_TRAIT_FORBIDDEN_PLACEMENTS);
  for (gsize object = 0; object < plan->graph->n; object++) {
    Node *node = &plan->nodes[object];
    *node = (Node){.size = all ? (guint)m : 0, .rank = WEBER_NONE, .first_table = WEBER_NONE};
    for (gsize p = 0; p < m && !all; p++)
      node->size += is_allowed(costs, allowed, object * m + p);
    plan->impossible |= node->size == 0;
    if (node->size == m)
      continue;
    node->positions = g_new(guint, node->size);
    for (guint p = 0, count = 0; count < node->size; p++)
      if (is_allowed(costs, allowed, object * m + p))
        node->positions[count++] = p;
  }
}

static guint *find_order(const WeberElimination *plan, const guint *edges, guint n_edges,
                         double most_steps) {
  const guint n = plan->graph->n;
  g_autofree guint8 *pinned = g_new(guint8, n);
  guint fewest = G_MAXUINT;
  for (guint object = 0; object < n; object++) {
    const guint size = plan->nodes[object].size;
    pinned[object] = size == 1;
    fewest = size > 1 ? MIN(fewest, size) : fewest;
  }
  const double widest = log2(CLAMP(most_steps, 1, MOST_CELLS * fewest)) / log2(fewest);
  g_autoptr(Adjacency) graph = adjacency_new(plan->instance, edges, n_edges, pinned);
  guint *order = g_new(guint, n);
  order_narrowly(graph, (guint)widest, order);
  return order;
}

/* Adds an object to a list that is sorted by rank. Returns FALSE if the list is full. */
static gboolean add_axis(const Node *nodes, guint *axes, guint *width, guint object) {
  guint place = *width;
  while (place > 0 && nodes[axes[place - 1]].rank > nodes[object].rank)
    place--;
  if (place > 0 && axes[place - 1] == object)
    return TRUE;
  if (*width == MOST_AXES)
    return FALSE;
  memmove(axes + place + 1, axes + place, ((*width)++ - place) * sizeof(guint));
  axes[place] = object;
  return TRUE;
}

/* An object's table ranges over its later neighbours, and over what its children's tables do. */
static gboolean find_axes(WeberElimination *plan, guint object) {
  const Adjacency *graph = plan->graph;
  Node *nodes = plan->nodes;
  Node *node = &nodes[object];
  guint axes[MOST_AXES];
  for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
    const guint other = graph->neighbours[i];
    if (nodes[other].size > 1 && nodes[other].rank > node->rank &&
        !add_axis(nodes, axes, &node->width, other))
      return FALSE;
  }
  for (guint child = node->first_table; child != WEBER_NONE; child = nodes[child].next_table)
    for (guint i = 1; i < nodes[child].width; i++)
      if (!add_axis(nodes, axes, &node->width, plan_axes(plan, &nodes[child])[i]))
        return FALSE;
  node->first_axis = plan->axes->len;
  g_array_append_vals(plan->axes, axes, node->width);
  return TRUE;
}

static void hand_to_parent(WeberElimination *plan, guint object) {
  Node *node = &plan->nodes[object];
  if (node->width == 0)
    return;
  const guint *axes = plan_axes(plan, node);
  guint *link = &plan->nodes[axes[0]].first_table;
  for (; *link != WEBER_NONE; link = &plan->nodes[*link].next_table) {
    const Node *sibling = &plan->nodes[*link];
    if (sibling->width == node->width &&
        memcmp(plan_axes(plan, sibling), axes, node->width * sizeof(guint)) == 0) {
      node->holder = *link;
      return;
    }
  }
  *link = node->holder = object;
  node->next_table = WEBER_NONE;
}

static gboolean grow_forest(WeberElimination *plan, double most_steps) {
  for (guint rank = 0; rank < plan->length; rank++) {
    const guint object = plan->sequence[rank];
    const Node *node = &plan->nodes[object];
    if (!find_axes(plan, object))
      return FALSE;
    double cells = 1;
    for (guint i = 0; i < node->width; i++)
      cells *= plan->nodes[plan_axes(plan, node)[i]].size;
    plan->steps += cells * node->size;
    plan->width = MAX(plan->width, node->width);
    if (cells > MOST_CELLS || plan->steps > most_steps)
      return FALSE;
    hand_to_parent(plan, object);
  }
  return TRUE;
}

/* Finishes one subtree before it starts another, and the largest of them first, so that few tables
 * wait for their parents at a time. */
static void gather_subtrees(WeberElimination *plan) {
  typedef struct {
    guint count, largest_child, start, free_rank;
  } Subtree;
  g_autofree Subtree *subtrees = g_new0(Subtree, plan->length + 1);
  g_autofree guint *parents = g_new(guint, plan->length);
  for (guint i = 0; i < plan->length; i++) {
    const Node *node = &plan->nodes[plan->sequence[i]];
    parents[i] = node->width ? plan->nodes[plan_axes(plan, node)[0]].rank : plan->length;
    Subtree *parent = &subtrees[parents[i]];
    subtrees[i].count++;
    if (parent->count == 0 || subtrees[i].count > subtrees[parent->largest_child].count)
      parent->largest_child = i;
    parent->count += subtrees[i].count;
  }
  subtrees[plan->length].free_rank = plan->length;
  for (guint i = plan->length; i-- > 0;) {
    Subtree *subtree = &subtrees[i];
    Subtree *parent = &subtrees[parents[i]];
    subtree->start =
        parent->largest_child == i ? parent->start : (parent->free_rank -= subtree->count);
    subtree->free_rank = subtree->start + subtree->count - 1;
    plan->nodes[plan->sequence[i]].rank = subtree->free_rank;
  }
  for (guint object = 0; object < plan->graph->n; object++) {
    Node *node = &plan->nodes[object];
    if (node->size > 1)
      plan->sequence[node->rank] = object;
    node->first_table = WEBER_NONE;
  }
  /* Other siblings come first now. */
  for (guint rank = 0; rank < plan->length; rank++)
    hand_to_parent(plan, plan->sequence[rank]);
}

/* Returns a bound on the magnitude of any finite sum of costs. */
static double measure_reach(const WeberElimination *plan) {
  const Adjacency *graph = plan->graph;
  const gsize m = weber_instance_count_positions(plan->instance);
  g_autofree CostRange *ranges = measure_edges(plan->instance);
  double reach = 0;
  for (guint object = 0; object < graph->n; object++) {
    const Node *node = &plan->nodes[object];
    const double *costs = weber_instance_get_costs(plan->instance) + object * m;
    double largest = 0;
    for (guint i = 0; i < node->size; i++)
      largest = MAX(largest, fabs(costs[node_position(node, i)]));
    reach += largest;
    for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
      const CostRange *range = &ranges[graph->edges[i]];
      if (object < graph->neighbours[i])
        reach += MAX(fabs(range->least), fabs(range->most));
    }
  }
  return reach;
}

/* Floats are twice as fast and half as large, where the work repays a look at all the costs. */
static gboolean suits_single_precision(const WeberElimination *plan) {
  const WeberInstance *instance = plan->instance;
  const double pairs = pow(weber_instance_count_positions(instance), 2);
  const gboolean plain = !weber_instance_has(instance, WEBER_TRAIT_TABLES | WEBER_TRAIT_ASYMMETRIC);
  const double look = pairs + weber_instance_count_edges(instance) * (plain ? 4 : pairs);
  return plan->width > 1 && plan->steps > 64 * look &&
         weber_instance_has(instance, WEBER_TRAIT_WHOLE) && measure_reach(plan) <= FLOAT_REACH;
}

WeberElimination *weber_elimination_new(const WeberInstance *instance, const guint *edges,
                                        guint n_edges, const guint8 *allowed, const guint *order,
                                        double most_steps) {
  const guint n = weber_instance_count_objects(instance);
  g_autoptr(WeberElimination) plan = g_new0(WeberElimination, 1);
  plan->instance = instance;
  plan->graph = adjacency_new(instance, edges, n_edges, NULL);
  plan->nodes = g_new(Node, n);
  plan->sequence = g_new(guint, n);
  plan->axes = g_array_sized_new(FALSE, FALSE, sizeof(guint), n);
  list_positions(plan, allowed);
  if (plan->impossible)
    return g_steal_pointer(&plan);

  g_autofree guint *found = order ? NULL : find_order(plan, edges, n_edges, most_steps);
  for (guint i = 0; i < n; i++) {
    const guint object = order ? order[i] : found[i];
    g_return_val_if_fail(object < n && plan->nodes[object].rank == WEBER_NONE, NULL);
    if (plan->nodes[object].size > 1) {
      plan->nodes[object].rank = plan->length;
      plan->sequence[plan->length++] = object;
    }
  }
  if (!grow_forest(plan, most_steps))
    return NULL;
  gather_subtrees(plan);
  plan->single_precision = suits_single_precision(plan);
  return g_steal_pointer(&plan);
}

void weber_elimination_free(WeberElimination *elimination) {
  if (!elimination)
    return;
  for (guint object = 0; object < elimination->graph->n; object++)
    g_free(elimination->nodes[object].positions);
  adjacency_free(elimination->graph);
  g_free(elimination->nodes);
  g_free(elimination->sequence);
  g_array_unref(elimination->axes);
  g_free(elimination);
}

guint weber_elimination_get_width(const WeberElimination *elimination) {
  return elimination->width;
}

double weber_elimination_get_steps(const WeberElimination *elimination) {
  return elimination->steps;
}

gsize plan_count_cells(const WeberElimination *plan, const Node *node, guint horizon) {
  const guint *axes = plan_axes(plan, node);
  gsize cells = 1;
  for (guint i = 0; i < node->width && plan->nodes[axes[i]].rank <= horizon; i++)
    cells *= plan->nodes[axes[i]].size;
  return cells;
}
