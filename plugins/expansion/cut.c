/* Maximum flow by two search trees, one from the source and one from the sink, that are mended and
 * kept after each augmentation (Boykov and Kolmogorov 2004). O(n²·E·flow) at worst, but close to
 * linear here, where nearly every node has a terminal arc and paths are short. */
#include "cut.h"

#include <math.h>

#define FREE WEBER_NONE
#define ROOT (WEBER_NONE - 1)
#define ORPHAN (WEBER_NONE - 2)

double cut_estimate(const WeberInstance *instance) {
  return (sizeof(Node) + 8.0) * weber_instance_count_objects(instance) +
         32.0 * weber_instance_count_edges(instance) + 512;
}

gboolean cut_must_stop(Cut *cut, gsize work) {
  cut->work += work;
  if (cut->work < 50000)
    return FALSE;
  const gboolean stop = weber_context_should_stop(cut->context);
  cut->work *= stop;
  return stop;
}

gboolean cut_init(Cut *cut, WeberContext *context, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const gsize n_arcs = 2 * (gsize)weber_instance_count_edges(instance);
  *cut = (Cut){.context = context, .n_nodes = n};
  cut->nodes = weber_context_alloc(context, n, sizeof(Node));
  cut->residuals = weber_context_alloc(context, n_arcs + 1, sizeof(double));
  cut->first_out = weber_context_alloc(context, 2 * (n + n_arcs) + 1, sizeof(guint));
  if (!cut->nodes || !cut->residuals || !cut->first_out)
    return FALSE;
  cut->out = cut->first_out + n + 1;
  cut->heads = cut->out + n_arcs;
  cut->orphans = cut->heads + n_arcs;
  for (guint node = 0, count = 0; node < n; node++) {
    const guint *neighbours;
    const guint *edges;
    const guint degree = weber_instance_get_neighbours(instance, node, &neighbours, &edges);
    for (guint k = 0; k < degree; k++) {
      const guint arc = cut->out[count++] = 2 * edges[k] + (neighbours[k] < node);
      cut->heads[arc] = neighbours[k];
    }
    cut->first_out[node + 1] = count;
    if (cut_must_stop(cut, degree + 1))
      return FALSE;
  }
  return TRUE;
}

/* The last active node points to itself, so that FREE can mean "not active". */
static void activate(Cut *cut, guint node) {
  if (cut->nodes[node].next_active != FREE)
    return;
  *(cut->first_active == FREE ? &cut->first_active : &cut->nodes[cut->last_active].next_active) =
      node;
  cut->nodes[node].next_active = cut->last_active = node;
}

static void retire_first(Cut *cut) {
  Node *node = &cut->nodes[cut->first_active];
  cut->first_active = node->next_active == cut->first_active ? FREE : node->next_active;
  node->next_active = FREE;
}

/* Returns the direction of an arc in which flow would pass if its tail were the parent. */
static guint with_flow(guint arc, gboolean in_sink_tree) { return arc ^ (guint)in_sink_tree; }

/* Grows a node's tree. Returns an arc from the source's tree to the sink's, or FREE. */
static guint grow(Cut *cut, guint index) {
  const Node *node = &cut->nodes[index];
  cut->work += cut->first_out[index + 1] - cut->first_out[index];
  for (guint k = cut->first_out[index]; k < cut->first_out[index + 1]; k++) {
    const guint arc = cut->out[k];
    if (cut->residuals[with_flow(arc, node->in_sink_tree)] <= 0)
      continue;
    Node *next = &cut->nodes[cut->heads[arc]];
    if (next->parent == FREE) {
      next->in_sink_tree = node->in_sink_tree;
      next->parent = arc ^ 1;
      next->stamp = node->stamp;
      next->depth = node->depth + 1;
      activate(cut, cut->heads[arc]);
    } else if (next->in_sink_tree != node->in_sink_tree) {
      return with_flow(arc, node->in_sink_tree);
    }
  }
  return FREE;
}

static double narrowest(const Cut *cut, guint index, double width) {
  const Node *node = &cut->nodes[index];
  for (; node->parent != ROOT; node = &cut->nodes[cut->heads[node->parent]])
    width = MIN(width, cut->residuals[with_flow(node->parent ^ 1, node->in_sink_tree)]);
  return MIN(width, fabs(node->excess));
}

static void orphan(Cut *cut, guint node) {
  cut->nodes[node].parent = ORPHAN;
  cut->orphans[cut->n_orphans++] = node;
}

static void send(Cut *cut, guint arc, double flow) {
  cut->residuals[arc] -= flow;
  cut->residuals[arc ^ 1] += flow;
}

static void send_through_tree(Cut *cut, guint index, double flow) {
  while (cut->nodes[index].parent != ROOT) {
    const guint up = cut->nodes[index].parent;
    const guint arc = with_flow(up ^ 1, cut->nodes[index].in_sink_tree);
    send(cut, arc, flow);
    if (cut->residuals[arc] <= 0)
      orphan(cut, index);
    index = cut->heads[up];
    cut->work++;
  }
  Node *root = &cut->nodes[index];
  root->excess += root->in_sink_tree ? flow : -flow;
  if (root->excess == 0)
    orphan(cut, index);
}

static void augment(Cut *cut, guint bridge) {
  const guint tail = cut->heads[bridge ^ 1];
  const guint head = cut->heads[bridge];
  const double flow = narrowest(cut, head, narrowest(cut, tail, cut->residuals[bridge]));
  send(cut, bridge, flow);
  send_through_tree(cut, tail, flow);
  send_through_tree(cut, head, flow);
}

/* Returns how far a node is from its root, or FREE if an orphan is in the way. */
static guint find_depth(Cut *cut, guint index) {
  guint depth = 0;
  Node *node = &cut->nodes[index];
  for (; node->stamp != cut->clock; node = &cut->nodes[cut->heads[node->parent]], depth++) {
    cut->work++;
    if (node->parent == ORPHAN)
      return FREE;
    if (node->parent == ROOT) {
      node->stamp = cut->clock;
      node->depth = 0;
      break;
    }
  }
  depth += node->depth;
  guint rest = depth;
  for (node = &cut->nodes[index]; node->stamp != cut->clock;
       node = &cut->nodes[cut->heads[node->parent]]) {
    node->stamp = cut->clock;
    node->depth = rest--;
  }
  return depth;
}

static gboolean is_in_tree(const Node *node, gboolean sink) {
  return node->parent != FREE && node->in_sink_tree == sink;
}

/* Takes a node out of its tree; its neighbours may grow into it again. */
static void release(Cut *cut, guint index) {
  const gboolean sink = cut->nodes[index].in_sink_tree;
  cut->nodes[index].parent = FREE;
  for (guint k = cut->first_out[index]; k < cut->first_out[index + 1]; k++) {
    const guint arc = cut->out[k];
    const guint other = cut->heads[arc];
    if (!is_in_tree(&cut->nodes[other], sink))
      continue;
    if (cut->residuals[with_flow(arc ^ 1, sink)] > 0)
      activate(cut, other);
    if (cut->nodes[other].parent == (arc ^ 1))
      orphan(cut, other);
  }
}

static void adopt(Cut *cut, guint index) {
  Node *node = &cut->nodes[index];
  guint best_arc = FREE;
  guint best_depth = FREE;
  for (guint k = cut->first_out[index]; k < cut->first_out[index + 1] && best_depth > 0; k++) {
    const guint arc = cut->out[k];
    if (cut->residuals[with_flow(arc ^ 1, node->in_sink_tree)] <= 0 ||
        !is_in_tree(&cut->nodes[cut->heads[arc]], node->in_sink_tree))
      continue;
    const guint depth = find_depth(cut, cut->heads[arc]);
    if (depth < best_depth) {
      best_depth = depth;
      best_arc = arc;
    }
  }
  cut->work += cut->first_out[index + 1] - cut->first_out[index];
  if (best_arc == FREE) {
    release(cut, index);
    return;
  }
  node->parent = best_arc;
  node->stamp = cut->clock;
  node->depth = best_depth + 1;
}

static void plant(Cut *cut) {
  cut->first_active = FREE;
  cut->n_orphans = 0;
  cut->clock = 0;
  for (guint index = 0; index < cut->n_nodes; index++) {
    Node *node = &cut->nodes[index];
    *node = (Node){node->excess, node->excess != 0 ? ROOT : FREE, FREE, 0, 0, node->excess < 0};
    /* Few objects gain by an expansion, and the flow is complete once the sink's tree has no way
     * to grow, so the source's tree starts out passive. */
    if (node->excess < 0)
      activate(cut, index);
  }
}

gboolean cut_solve(Cut *cut) {
  plant(cut);
  while (cut->first_active != FREE) {
    const guint node = cut->first_active;
    const guint bridge = cut->nodes[node].parent == FREE ? FREE : grow(cut, node);
    if (bridge == FREE) {
      retire_first(cut);
    } else {
      cut->clock++;
      augment(cut, bridge);
    }
    while (!cut_must_stop(cut, 1) && cut->n_orphans > 0)
      adopt(cut, cut->orphans[--cut->n_orphans]);
    if (cut_must_stop(cut, 0))
      return FALSE;
  }
  return TRUE;
}

gboolean cut_is_with_sink(const Cut *cut, guint node) {
  return is_in_tree(&cut->nodes[node], TRUE);
}
