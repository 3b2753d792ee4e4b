#include "kernel/step.h"

#include "kernel/host.h"

#include <math.h>

/* Passes over a table ask whether to stop after about this many cells. */
#define CELLS_BETWEEN_STOPS (1 << 20)

/* Returns the costs of an edge with `object` on `position`, for the positions of its other end. */
static EdgeRow edge_row(const WeberElimination *plan, guint edge, guint object, gsize position,
                        guint other) {
  const gsize start = position * weber_instance_count_positions(plan->instance);
  EdgeRow row = {.from = weber_instance_get_distances(plan->instance, FALSE) + start,
                 .to = weber_instance_get_distances(plan->instance, TRUE) + start,
                 .positions = plan->nodes[other].positions,
                 .count = plan->nodes[other].size};
  const double *table =
      weber_instance_get_edge_terms(plan->instance, edge, object, &row.weight, &row.back_weight);
  row.table = table ? table + start : NULL;
  return row;
}

static EdgeRow later_row(const WeberElimination *plan, EdgeRow row, gsize position) {
  const gsize start = position * weber_instance_count_positions(plan->instance);
  row.from += start;
  row.to += start;
  row.table = row.table ? row.table + start : NULL;
  return row;
}

static guint find_axis(const guint *axes, guint object) {
  guint axis = 0;
  while (axes[axis] != object)
    axis++;
  return axis;
}

/* Adds what depends on an object's position alone to the first line: its placement costs, its edges
 * to placed objects, and some of its children's tables. The other tables become terms. */
static void gather(Workspace *work, guint object, guint horizon, Contraction *contraction) {
  const WeberElimination *plan = work->plan;
  const Adjacency *graph = plan->graph;
  const Loops *loops = work->crew.loops;
  const Node *nodes = plan->nodes;
  const Node *node = &nodes[object];
  double *line = work->lines[0];
  const double *costs = weber_instance_get_costs(plan->instance) +
                        (gsize)object * weber_instance_count_positions(plan->instance);
  for (guint i = 0; i < node->size; i++)
    line[i] = costs[node_position(node, i)];
  for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
    const guint other = graph->neighbours[i];
    if (nodes[other].rank > horizon) {
      const guint position = node_position(&nodes[other], work->choices[other]);
      const EdgeRow row = edge_row(plan, graph->edges[i], other, position, object);
      loops->add_edge_to_line(line, &row);
    }
  }
  for (guint child = node->first_table; child != WEBER_NONE; child = nodes[child].next_table) {
    const guint *axes = plan_axes(plan, &nodes[child]);
    const gsize *strides = work->strides + nodes[child].first_axis;
    const char *cells = work->tables[child];
    guint open = nodes[child].width;
    for (; nodes[axes[open - 1]].rank > horizon; open--)
      cells += strides[open - 1] * work->choices[axes[open - 1]] * loops->cell_size;
    if (open == 1) {
      loops->add_to_line(line, cells, strides[0], node->size);
      continue;
    }
    Term *term = &contraction->terms[contraction->n_terms++];
    *term = (Term){cells, strides[0], {0}};
    for (guint i = 1; i < open; i++)
      term->strides[find_axis(plan_axes(plan, node), axes[i])] = strides[i];
  }
}

static guint find_least(const double *line, guint count) {
  guint best = 0;
  double least = line[0];
  for (guint i = 1; i < count; i++) {
    if (line[i] < least) {
      least = line[i];
      best = i;
    }
  }
  return best;
}

void step_place(Workspace *work, guint object) {
  const Node *node = &work->plan->nodes[object];
  gather(work, object, node->rank, &(Contraction){.terms = work->terms});
  work->choices[object] = find_least(work->lines[0], node->size);
}

static double find_greatest(const double *line, guint count) {
  double greatest = line[0];
  for (guint i = 1; i < count; i++)
    greatest = MAX(greatest, line[i]);
  return greatest;
}

/* The step of a tree: passes the first line over one edge, into the second line. A position whose
 * own cost is above the whole result so far cannot improve it, so the cheap ones go first, in
 * bands, and most rows of the edge are never read. */
static void pass_over_edge(Workspace *work, guint object, guint edge, guint parent) {
  static const double bands[] = {0.125, 0.5, 1};
  const WeberElimination *plan = work->plan;
  const Node *node = &plan->nodes[object];
  const EdgeRow first_row = edge_row(plan, edge, object, 0, parent);
  const gboolean can_skip = !weber_instance_has(plan->instance, WEBER_TRAIT_NEGATIVE_EDGES);
  const double *own = work->lines[0];
  double *passed = work->lines[1];
  for (guint i = 0; i < first_row.count; i++)
    passed[i] = INFINITY;

  const double least = own[find_least(own, node->size)];
  double done = -INFINITY;
  double limit = can_skip ? least : INFINITY;
  for (gsize band = 0; least < INFINITY; band++) {
    for (guint i = 0; i < node->size; i++) {
      if (own[i] > done && own[i] <= limit) {
        const EdgeRow row = later_row(plan, first_row, node_position(node, i));
        work->crew.loops->relax_line(passed, own[i], &row);
      }
    }
    if (band == G_N_ELEMENTS(bands) || limit == INFINITY)
      break;
    const double ceiling = find_greatest(passed, first_row.count);
    done = MAX(done, limit);
    limit = bands[band] == 1 ? ceiling : least + bands[band] * (ceiling - least);
  }
}

static gboolean is_open_edge(const Node *nodes, guint object, guint other, guint horizon) {
  return nodes[other].rank > nodes[object].rank && nodes[other].rank <= horizon;
}

/* Makes terms of the first line and of the edges to the objects that the table ranges over. */
static gboolean add_own_terms(Workspace *work, guint object, guint horizon,
                              Contraction *contraction) {
  const WeberElimination *plan = work->plan;
  const Adjacency *graph = plan->graph;
  const Loops *loops = work->crew.loops;
  const Node *node = &plan->nodes[object];
  char *cells = work->edge_cells;
  loops->store_line(cells, work->lines[0], node->size);
  contraction->terms[contraction->n_terms++] = (Term){cells, 1, {0}};
  cells += node->size * loops->cell_size;
  for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
    const guint other = graph->neighbours[i];
    if (!is_open_edge(plan->nodes, object, other, horizon))
      continue;
    const EdgeRow first_row = edge_row(plan, graph->edges[i], object, 0, other);
    Term *term = &contraction->terms[contraction->n_terms++];
    *term = (Term){cells, first_row.count, {0}};
    term->strides[find_axis(plan_axes(plan, node), other)] = 1;
    for (guint index = 0; index < node->size; index++) {
      const EdgeRow row = later_row(plan, first_row, node_position(node, index));
      loops->store_edge(cells, &row);
      cells += row.count * loops->cell_size;
      if ((index + 1) % BLOCK_SIDE == 0 && host_should_stop(work->crew.context))
        return FALSE;
    }
  }
  return TRUE;
}

/* Returns the edge from an object to its parent, which must exist. */
static guint find_edge(const Adjacency *graph, guint object, guint parent) {
  const guint first = graph->starts[object];
  return graph->edges[first + find_axis(graph->neighbours + first, parent)];
}

/* The two tables have the same axes, but perhaps not in the same order. */
static gboolean add_to_holder(Workspace *work, guint object, const Contraction *shape) {
  const Loops *loops = work->crew.loops;
  const Node *nodes = work->plan->nodes;
  const guint holder = nodes[object].holder;
  const gsize *from = work->strides + nodes[object].first_axis;
  const gsize *to = work->strides + nodes[holder].first_axis;
  const gsize cells = contraction_count(shape, ~(Axes)0);
  const gboolean alike = memcmp(from, to, shape->n_axes * sizeof(gsize)) == 0;
  guint inner = 0;
  while (to[inner] != 1)
    inner++;
  const gsize run = alike ? MIN(cells, CELLS_BETWEEN_STOPS) : shape->sizes[inner];
  for (gsize start = 0; start < cells; start += run) {
    gsize offset = alike ? start : 0;
    for (guint axis = 0; axis < shape->n_axes && !alike; axis++)
      offset += start / to[axis] % shape->sizes[axis] * from[axis];
    loops->add(work->tables[holder] + start * loops->cell_size,
               work->tables[object] + offset * loops->cell_size, alike ? 1 : from[inner],
               MIN(run, cells - start));
    if (start > 0 && start % CELLS_BETWEEN_STOPS < run && host_should_stop(work->crew.context))
      return FALSE;
  }
  return TRUE;
}

gboolean step_compute(Workspace *work, guint object, guint horizon) {
  const WeberElimination *plan = work->plan;
  const Node *node = &plan->nodes[object];
  const guint *axes = plan_axes(plan, node);
  gsize *strides = work->strides + node->first_axis;
  Contraction contraction = {.depth = node->size, .terms = work->terms};
  for (guint i = 0; i < node->width; i++) {
    strides[i] = 0;
    if (plan->nodes[axes[i]].rank <= horizon)
      contraction.sizes[contraction.n_axes++] = plan->nodes[axes[i]].size;
  }
  gather(work, object, horizon, &contraction);

  if (contraction.n_axes == 1 && contraction.n_terms == 0) {
    pass_over_edge(work, object, find_edge(plan->graph, object, axes[0]), axes[0]);
    work->crew.loops->store_line(work->tables[object], work->lines[1], contraction.sizes[0]);
    strides[0] = 1;
  } else {
    if (!add_own_terms(work, object, horizon, &contraction))
      return FALSE;
    contraction_split(&contraction);
    contraction_get_strides(&contraction, strides);
    if (!contraction_run(&contraction, &work->crew, work->tables[object]))
      return FALSE;
  }
  return node->holder == object || add_to_holder(work, object, &contraction);
}
