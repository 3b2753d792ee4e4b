/* Carrying out the plan of an elimination. */
#include "kernel/host.h"
#include "kernel/schedule.h"
#include "kernel/step.h"

#include <math.h>

/* The clock is read after about this many steps; a small object counts as some hundreds. */
#define STEPS_BETWEEN_STOPS 1e5
#define STEPS_OF_OVERHEAD 500

/* The memory that is needed beside the tables. */
typedef struct {
  guint n_workers;
  guint n_terms;
  gsize panel_bytes, edge_bytes;
  gsize bytes;
} Scratch;

static Scratch measure_scratch(const WeberElimination *plan, const WeberContext *context) {
  const gsize cell_size = plan->single_precision ? sizeof(float) : sizeof(double);
  const Adjacency *graph = plan->graph;
  Scratch scratch = {.n_workers = 1};
  for (guint rank = 0; rank < plan->length && plan->width > 1; rank++) {
    const guint object = plan->sequence[rank];
    const Node *node = &plan->nodes[object];
    gsize edge_columns = 1;
    guint n_terms = 1 + node->width;
    for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++) {
      const Node *other = &plan->nodes[graph->neighbours[i]];
      edge_columns += other->size > 1 && other->rank > rank ? other->size : 0;
    }
    for (guint child = node->first_table; child != WEBER_NONE;
         child = plan->nodes[child].next_table)
      n_terms++;
    const gsize cells = plan_count_cells(plan, node, plan->length);
    if ((double)cells * node->size >= LEAST_SHARED_STEPS)
      scratch.n_workers = host_threads(context);
    scratch.n_terms = MAX(scratch.n_terms, n_terms);
    scratch.edge_bytes = MAX(scratch.edge_bytes, host_align(node->size * edge_columns * cell_size));
    scratch.panel_bytes =
        MAX(scratch.panel_bytes, contraction_panel_bytes(node->size, cells, cell_size));
  }
  /* One unit more, so that the size is never 0. */
  scratch.bytes = 2 * scratch.panel_bytes * scratch.n_workers + scratch.edge_bytes + HOST_ALIGNMENT;
  return scratch;
}

static Schedule fit_schedule(const WeberElimination *plan, const WeberContext *context,
                             const Scratch *scratch) {
  const double left = context ? (double)weber_context_get_memory_left(context) : INFINITY;
  return schedule_make(plan, left - (double)scratch->bytes);
}

double weber_elimination_estimate(const WeberElimination *elimination,
                                  const WeberContext *context) {
  const Scratch scratch = measure_scratch(elimination, context);
  g_auto(Schedule) schedule = fit_schedule(elimination, context, &scratch);
  return schedule.bytes + (double)scratch.bytes;
}

static double count_steps(const WeberElimination *plan, const Action *action) {
  const Node *node = &plan->nodes[action->object];
  return STEPS_OF_OVERHEAD + (double)plan_count_cells(plan, node, action->horizon) * node->size;
}

static gboolean follow(const Schedule *schedule, Workspace *work, char *tables,
                       gboolean show_progress) {
  const Action *actions = (const Action *)(const void *)schedule->actions->data;
  WeberContext *context = work->crew.context;
  double total = 0;
  for (guint i = 0; i < schedule->actions->len && show_progress; i++)
    total += count_steps(work->plan, &actions[i]);
  double done = 0;
  double next_stop = 0;
  for (guint i = 0; i < schedule->actions->len; i++) {
    const Action *action = &actions[i];
    if (context && done >= next_stop) {
      if (weber_context_should_stop(context))
        return FALSE;
      if (show_progress)
        weber_context_set_progress(context, done / total);
      next_stop = done + STEPS_BETWEEN_STOPS;
    }
    done += count_steps(work->plan, action);
    if (action->kind == ACTION_PLACE) {
      step_place(work, action->object);
      continue;
    }
    work->tables[action->object] = tables + action->offset;
    if (!step_compute(work, action->object, action->horizon))
      return FALSE;
  }
  return TRUE;
}

static double add_up(const WeberElimination *plan, const guint *placement) {
  const Adjacency *graph = plan->graph;
  const gsize m = weber_instance_count_positions(plan->instance);
  const double *costs = weber_instance_get_costs(plan->instance);
  double sum = 0;
  for (guint object = 0; object < graph->n; object++) {
    sum += costs[object * m + placement[object]];
    for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++)
      if (object < graph->neighbours[i])
        sum += weber_instance_edge_cost(plan->instance, graph->edges[i], object, placement[object],
                                        placement[graph->neighbours[i]]);
  }
  return sum;
}

double weber_elimination_solve(const WeberElimination *elimination, WeberContext *context,
                               gboolean show_progress, guint *placement) {
  const WeberElimination *plan = elimination;
  if (plan->impossible)
    return INFINITY;
  const Scratch scratch = measure_scratch(plan, context);
  g_auto(Schedule) schedule = fit_schedule(plan, context, &scratch);
  char *memory = host_alloc(context, (gsize)MIN(schedule.bytes, 0x1p62) + scratch.bytes);
  if (!memory)
    return NAN;

  const guint n = plan->graph->n;
  const gsize m = weber_instance_count_positions(plan->instance);
  g_autofree char **tables = g_new(char *, n);
  g_autofree gsize *strides = g_new(gsize, plan->axes->len);
  g_autofree guint *choices = g_new0(guint, n);
  g_autofree double *lines = g_new(double, 2 * m);
  g_autofree Term *terms = g_new(Term, scratch.n_terms);
  const Crew crew = {context, loops_choose(plan->single_precision), scratch.n_workers,
                     memory + scratch.edge_bytes, scratch.panel_bytes};
  Workspace work = {plan, crew, tables, strides, choices, {lines, lines + m}, memory, terms};
  const gboolean finished = follow(&schedule, &work, memory + scratch.bytes, show_progress);
  host_free(context, memory);
  if (!finished)
    return NAN;
  for (guint object = 0; object < n; object++)
    placement[object] = node_position(&plan->nodes[object], choices[object]);
  return add_up(plan, placement);
}
