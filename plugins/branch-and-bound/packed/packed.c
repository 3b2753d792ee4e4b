/* Branch and bound under capacities.
 *
 * The bound is the first level of the reformulation-linearisation hierarchy (Adams and Sherali
 * 1986): each capacity is also multiplied by each "object i stands on u", which makes it at least
 * as strong as the Gilmore–Lawler bound. ascend.c raises its dual in single precision, and
 * certify.c proves the result in double. A round takes O(n²·m²). The search dives from the open
 * branch with the least bound, and puts back what it does not finish. */
#include "packed.h"

#include "../frontier.h"
#include "choice.h"

#include <math.h>
#include <weber/moves.h>

enum {
  DEEPEST_DIVE = 64,
  /* A dive works this many times as long as the bound at its start took. */
  DIVE_LENGTH = 6,
  /* The work between two roundings, in sweeps over the whole problem. */
  ROUNDING_PERIOD = 30,
};

/* Positions within so many temperatures of the favourite are tried before the bound is renewed. */
#define LIKELY 2.0

/* Rough bounds make the quickest proof, but the run's bound is that of the dives' starts. */
#define AT_THE_ROOT ((Course){.patience = 50, .sweeps = 4, .coolings = 4})
#define AT_A_START ((Course){.patience = 10, .sweeps = 2, .coolings = 2})
#define IN_A_DIVE ((Course){.patience = 2, .sweeps = 2})

typedef struct {
  Bounder bounder;
  WeberContext *context;
  const Layout *layout;
  Frontier *frontier;
  const Subproblem *root;
  Subproblem *levels[DEEPEST_DIVE];
  WeberMoves *moves;
  guint *placement;
  GArray *decisions;
  guint64 nodes;
  guint64 dive_end;
  guint64 next_rounding;
} Worker;

static double worker_estimate(const Layout *layout) {
  return bounder_estimate(layout) + 2 * subproblem_estimate(layout) +
         weber_moves_estimate(layout->instance);
}

void packed_check(WeberContext *context, const WeberInstance *instance) {
  const Layout layout = layout_plan(instance);
  weber_context_estimate(
      context, layout_estimate(&layout) + subproblem_estimate(&layout) + worker_estimate(&layout),
      0);
}

static void improve(Worker *worker, const guint *placement) {
  const guint64 seed = weber_context_get_seed(worker->context) + worker->nodes;
  if (weber_moves_reset(worker->moves, placement) && weber_moves_repair(worker->moves, seed, 0)) {
    weber_moves_descend(worker->moves);
    weber_moves_offer(worker->moves);
  }
}

static void round_off(Worker *worker, const Subproblem *subproblem) {
  const guint64 work = worker->bounder.desk.work;
  if (work < worker->next_rounding)
    return;
  worker->next_rounding =
      work + ROUNDING_PERIOD * worker->layout->n * worker->layout->n * worker->layout->width;
  for (guint i = 0; i < worker->layout->n; i++)
    worker->placement[i] = subproblem_is_free(subproblem, i) ? choose_favourite(subproblem, i)
                                                             : subproblem->placement[i];
  improve(worker, worker->placement);
}

/* Returns whether the subproblem is still open. */
static gboolean raise_bound(Worker *worker, Subproblem *subproblem, Course course) {
  Verdict verdict = VERDICT_RISING;
  worker->nodes++;
  while (verdict == VERDICT_RISING)
    verdict = bounder_run_round(&worker->bounder, subproblem, &course);
  if (verdict == VERDICT_STALLED)
    round_off(worker, subproblem);
  return verdict == VERDICT_STALLED;
}

static void postpone(Worker *worker, const Subproblem *subproblem) {
  const Layout *layout = worker->layout;
  g_array_set_size(worker->decisions, 0);
  for (guint k = 0; k < worker->root->n_free; k++) {
    const guint object = worker->root->free[k];
    const gsize row = object * layout->width;
    if (!subproblem_is_free(subproblem, object)) {
      g_array_append_val(worker->decisions,
                         ((Decision){object, subproblem->placement[object], TRUE}));
      continue;
    }
    for (guint u = 0; u < layout->m; u++)
      if (subproblem->costs[row + u] == INFINITY && worker->root->costs[row + u] < INFINITY)
        g_array_append_val(worker->decisions, ((Decision){object, u, FALSE}));
  }
  worker->bounder.desk.stopped |=
      !frontier_push(worker->frontier, (const Decision *)worker->decisions->data,
                     worker->decisions->len, subproblem->bound);
}

static gboolean descend(Worker *worker, guint depth, const Subproblem *from) {
  if (!worker->levels[depth])
    worker->levels[depth] = subproblem_new(worker->layout, worker->context);
  worker->bounder.desk.stopped |=
      !worker->levels[depth] || !subproblem_copy(worker->levels[depth], from, worker->context);
  return !worker->bounder.desk.stopped;
}

static void explore(Worker *worker, guint depth);

/* Explores the likely positions of one object, and drops them. Returns whether any hope is left. */
static gboolean branch(Worker *worker, guint depth) {
  Subproblem *subproblem = worker->levels[depth];
  const guint object = choose_object(&worker->bounder, subproblem);
  const guint count = subproblem->n_choices[object];
  g_autofree Child *children = choose_order(&worker->bounder, subproblem, object);
  const double likely = children[0].share + LIKELY * subproblem->temperature;
  double rest = INFINITY;
  for (const Child *child = children; child < children + count; child++) {
    if (child > children && !(child->share < likely)) {
      rest = MIN(rest, child->bound);
      continue;
    }
    if (child->bound < bounder_get_cutoff(&worker->bounder)) {
      if (!descend(worker, depth + 1, subproblem))
        return FALSE;
      subproblem_choose(worker->levels[depth + 1], object, child->position);
      worker->levels[depth + 1]->bound = MAX(subproblem->bound, child->bound);
      explore(worker, depth + 1);
    }
    subproblem_drop(subproblem, object, child->position);
  }
  subproblem->bound = MAX(subproblem->bound, rest);
  return !worker->bounder.desk.stopped && subproblem->bound < bounder_get_cutoff(&worker->bounder);
}

static void explore(Worker *worker, guint depth) {
  do {
    if (worker->bounder.desk.work > worker->dive_end || depth + 1 == DEEPEST_DIVE) {
      postpone(worker, worker->levels[depth]);
      return;
    }
  } while (raise_bound(worker, worker->levels[depth], IN_A_DIVE) && branch(worker, depth));
}

static void dive(Worker *worker, const Branch *open) {
  if (!descend(worker, 0, worker->root))
    return;
  Subproblem *subproblem = worker->levels[0];
  for (guint k = 0; k < open->n_decisions; k++) {
    const Decision decision = open->decisions[k];
    (decision.taken ? subproblem_choose : subproblem_drop)(subproblem, decision.object,
                                                           decision.position);
  }
  subproblem->bound = open->bound;
  const guint64 start = worker->bounder.desk.work;
  if (!raise_bound(worker, subproblem, AT_A_START))
    return;
  const guint64 now = worker->bounder.desk.work;
  worker->dive_end =
      frontier_is_full(worker->frontier) ? G_MAXUINT64 : now + DIVE_LENGTH * (now - start);
  if (branch(worker, 0))
    explore(worker, 0);
}

static void work(guint task, guint thread, gpointer data) {
  Worker *worker = (Worker *)data + task;
  for (const Branch *open; (open = frontier_next(worker->frontier, task)) != NULL;) {
    dive(worker, open);
    if (worker->bounder.desk.stopped) {
      frontier_abandon(worker->frontier);
      return;
    }
  }
}

static gboolean worker_init(Worker *worker, const Subproblem *root, Frontier *frontier,
                            WeberContext *context) {
  const Layout *layout = root->layout;
  *worker = (Worker){.context = context,
                     .layout = layout,
                     .frontier = frontier,
                     .root = root,
                     .moves = weber_moves_new(layout->instance, context),
                     .placement = weber_context_alloc(context, layout->n, sizeof(guint)),
                     .decisions = g_array_new(FALSE, FALSE, sizeof(Decision))};
  return worker->moves && worker->placement && bounder_init(&worker->bounder, layout, context);
}

/* Returns FALSE if the run stopped. */
static gboolean bound_root(Worker *worker, Subproblem *root) {
  Course course = AT_THE_ROOT;
  Verdict verdict = VERDICT_RISING;
  improve(worker, weber_context_get_start(worker->context));
  while (verdict == VERDICT_RISING) {
    verdict = bounder_run_round(&worker->bounder, root, &course);
    if (verdict == VERDICT_CLOSED)
      return !worker->bounder.desk.stopped;
    weber_context_offer_bound(worker->context,
                              MIN(root->bound, weber_context_get_cutoff(worker->context)));
    round_off(worker, root);
  }
  return frontier_push(worker->frontier, NULL, 0, root->bound);
}

void packed_solve(WeberContext *context, const WeberInstance *instance, guint64 iterations) {
  Layout layout = layout_plan(instance);
  Subproblem *root = layout_build(&layout, context) ? subproblem_new(&layout, context) : NULL;
  if (!root)
    return;
  subproblem_start(root);
  const guint most_workers = iterations > 0 ? 1 : weber_context_get_threads(context);
  g_autofree Worker *workers = g_new0(Worker, most_workers);
  Frontier *frontier = frontier_new(context, most_workers);
  guint n_workers = 1;
  gboolean ready = worker_init(workers, root, frontier, context);
  if (iterations > 0)
    workers->bounder.rounds_left = iterations;
  ready = ready && bound_root(workers, root);
  while (ready && n_workers < most_workers &&
         (double)weber_context_get_memory_left(context) / 2 > worker_estimate(&layout))
    ready = worker_init(&workers[n_workers++], root, frontier, context);
  if (ready)
    weber_context_parallel(context, n_workers, work, workers);
  for (guint k = 0; k < n_workers; k++) {
    weber_moves_free(workers[k].moves);
    g_array_unref(workers[k].decisions);
  }
  frontier_free(frontier);
}
