/* Hybrid best-first search (Allouche and others 2015): take the open branch with the least bound,
 * search it depth first for a while, and put back what is left. So the bound rises as the search
 * goes on, memory stays small, and threads share the work. */
#include "search.h"

#include <float.h>
#include <string.h>

enum {
  DEEPEST_DIVE = 256,
  DIVE_MEMORY = 32 << 20,
  /* A dive works this many times as long as it took to get back to its start. */
  DIVE_LENGTH = 40,
  /* Elimination may take this many times as long as the search has. */
  ELIMINATION_FACTOR = 4,
};

typedef struct {
  Search search;
  Network *root;
  guint64 next_attempt; /* the work at which to try eliminating the root again */
} Worker;

void search_keep_choices(Search *search, const Network *network, Part *part, double cost) {
  if (cost >= search_get_limit(search, part) || search->space.stopped)
    return;
  network_write_choices(network, search->placement);
  if (part == NULL) {
    weber_context_offer(search->space.context, search->placement, NAN);
    return;
  }
  for (guint index = 0; index < part->n_objects; index++)
    part->positions[index] = search->placement[part->objects[index]];
  part->cost = cost;
  gboolean whole = weber_instance_has(search->space.instance, WEBER_TRAIT_WHOLE);
  part->limit = whole ? nextafter(cost - 1, INFINITY)
                      : cost - fabs(cost) * DBL_EPSILON * (4 + 2 * sqrt(part->n_objects));
}

static void postpone(Search *search, double bound) {
  search->space.stopped |= !frontier_push(search->frontier, (const Decision *)search->path->data,
                                          search->path->len, bound);
}

static gboolean must_surface(const Search *search) {
  return search->depth > DEEPEST_DIVE || search->space.top.total > search->dive_memory;
}

/* Drops the live choices of `node` that are not on `side` of `first`, and adds that to the path. */
static void take_side(Search *search, Node *node, const guint8 *first, gboolean side) {
  guint start = search->path->len;
  for (guint choice = 0; choice < node->size; choice++) {
    if (node->costs[choice] < INFINITY && first[choice] != side) {
      Decision decision = {node->object, node->positions[choice], FALSE};
      g_array_append_val(search->path, decision);
      node_drop(node, choice);
    }
  }
  if (node->live == 1) {
    Decision decision = {node->object, node->positions[node_find_favourite(node)], TRUE};
    g_array_set_size(search->path, start);
    g_array_append_val(search->path, decision);
  }
}

/* Leaves `node` as it was. */
static void explore_first(Search *search, Network *network, Part *part, Node *node,
                          const guint8 *first, double bound) {
  Workspace *space = &search->space;
  guint start = search->path->len;
  Node whole = *node;
  node->costs = workspace_new(space, double, node->width);
  if (node->costs != NULL) {
    memcpy(node->costs, whole.costs, node->width * sizeof(double));
    take_side(search, node, first, TRUE);
    search->depth++;
    if (part == NULL && must_surface(search))
      postpone(search, bound);
    else if ((network = search_split(search, network, part)) != NULL)
      search_explore(search, network, part, bound);
    search->depth--;
  }
  node->costs = whole.costs;
  node->live = whole.live;
  g_array_set_size(search->path, start);
}

/* `network` has been reduced. */
static void branch(Search *search, Network *network, Part *part, double bound) {
  Workspace *space = &search->space;
  guint start = search->path->len;
  while (network != NULL) {
    Mark mark = space->top;
    guint8 *first = workspace_new(space, guint8, space->n_positions);
    if (first == NULL)
      break;
    guint64 branchings = ++search->branchings;
    double gap = search_get_limit(search, part) - bound;
    Node *node = search_choose_branch(search, network, gap, first);
    if (node != NULL) {
      explore_first(search, network, part, node, first, bound);
      search->conflicts[node->object] += search->branchings == branchings;
      take_side(search, node, first, FALSE);
    }
    workspace_release(space, mark);
    network = search_reduce(search, network, part, &bound);
    if (network != NULL && part == NULL && space->work > search->dive_end) {
      postpone(search, bound);
      break;
    }
  }
  g_array_set_size(search->path, start);
}

void search_explore(Search *search, Network *network, Part *part, double bound) {
  network = search_reduce(search, network, part, &bound);
  if (network != NULL && part == NULL && search->space.work > search->dive_end)
    postpone(search, bound);
  else if (network != NULL)
    branch(search, network, part, bound);
}

static void apply_decision(Node *node, Decision decision) {
  for (guint choice = 0; choice < node->size; choice++)
    if ((node->positions[choice] == decision.position) != decision.taken)
      node_drop(node, choice);
}

/* Returns a copy of the root under the decisions of `open`. */
static Network *replay(Worker *worker, const Branch *open) {
  Search *search = &worker->search;
  Network *network = network_shrink(worker->root, search->placement);
  Node **nodes =
      workspace_new(&search->space, Node *, weber_instance_count_objects(search->space.instance));
  if (search->space.stopped)
    return NULL;
  for (Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    nodes[node->object] = node;
  for (guint index = 0; index < open->n_decisions; index++)
    apply_decision(nodes[open->decisions[index].object], open->decisions[index]);
  g_array_set_size(search->path, 0);
  g_array_append_vals(search->path, open->decisions, open->n_decisions);
  return network;
}

static void dive(Worker *worker, const Branch *open) {
  Search *search = &worker->search;
  Workspace *space = &search->space;
  Mark mark = space->top;
  guint64 start = space->work;
  double bound = open->bound;
  search->depth = 1;
  Network *network = replay(worker, open);
  if (network != NULL)
    network = search_reduce(search, network, NULL, &bound);
  if (network != NULL) {
    search->dive_end = frontier_is_full(search->frontier)
                           ? G_MAXUINT64
                           : space->work + DIVE_LENGTH * (space->work - start);
    guint64 spare = weber_context_get_memory_left(space->context) / 8;
    search->dive_memory = space->top.total + MIN(spare, DIVE_MEMORY);
    branch(search, network, NULL, bound);
  }
  workspace_release(space, mark);
}

/* Eliminates the root once that takes only a few times as long as the search has: whichever of the
 * two is better for the site, not much time goes into the other. Returns whether it did. */
static gboolean finish_by_elimination(Worker *worker) {
  Search *search = &worker->search;
  Workspace *space = &search->space;
  if (space->work < worker->next_attempt)
    return FALSE;
  worker->next_attempt = 2 * space->work;
  Mark mark = space->top;
  double bound = -INFINITY;
  search->depth = 1;
  Network *network = network_shrink(worker->root, search->placement);
  if (network != NULL)
    network = search_reduce(search, network, NULL, &bound);
  double work = ELIMINATION_FACTOR * (double)space->work;
  gboolean solved = network == NULL || search_eliminate(search, network, NULL, work);
  workspace_release(space, mark);
  if (solved && !space->stopped)
    weber_context_offer_bound(space->context, weber_context_get_best(space->context, NULL));
  return solved;
}

static void work(guint task, guint thread, gpointer data) {
  Worker *worker = (Worker *)data + task;
  Search *search = &worker->search;
  for (const Branch *open; (open = frontier_next(search->frontier, task)) != NULL;) {
    dive(worker, open);
    if (search->space.stopped || (task == 0 && finish_by_elimination(worker))) {
      frontier_abandon(search->frontier);
      return;
    }
  }
}

static gboolean search_init(Search *search, WeberContext *context, const WeberInstance *instance,
                            Frontier *frontier, guint64 iterations) {
  guint n_objects = weber_instance_count_objects(instance);
  *search = (Search){.frontier = frontier,
                     .path = g_array_new(FALSE, FALSE, sizeof(Decision)),
                     .iterations_left = iterations > 0 ? iterations : G_MAXUINT64};
  if (!workspace_init(&search->space, context, instance))
    return FALSE;
  search->placement = workspace_new(&search->space, guint, n_objects);
  search->conflicts = workspace_new(&search->space, double, n_objects);
  if (search->space.stopped)
    return FALSE;
  memset(search->placement, 0, n_objects * sizeof(guint));
  memset(search->conflicts, 0, n_objects * sizeof(double));
  return TRUE;
}

static void search_clear(Search *search) {
  g_array_unref(search->path);
  workspace_clear(&search->space);
}

/* Gives `worker` its own copy of the root of `first`; they share only tables. */
static gboolean enlist(Worker *worker, Worker *first) {
  Search *search = &worker->search;
  const Workspace *space = &first->search.space;
  if (!search_init(search, space->context, space->instance, first->search.frontier, 0))
    return FALSE;
  memcpy(search->placement, first->search.placement,
         weber_instance_count_objects(space->instance) * sizeof(guint));
  Network borrowed = *first->root;
  borrowed.space = &search->space;
  worker->root = network_shrink(&borrowed, search->placement);
  return worker->root != NULL;
}

/* Returns whether there is something to branch on. */
static gboolean reduce_root(Worker *worker) {
  Search *search = &worker->search;
  double bound = -INFINITY;
  Network *network = network_new(&search->space, TRUE);
  if (network != NULL)
    worker->root = search_reduce(search, network, NULL, &bound);
  if (worker->root != NULL)
    postpone(search, bound);
  return !search->space.stopped;
}

void search_run(WeberContext *context, const WeberInstance *instance, guint64 iterations) {
  guint most_workers = iterations > 0 ? 1 : weber_context_get_threads(context);
  g_autofree Worker *workers = g_new0(Worker, most_workers);
  Frontier *frontier = frontier_new(context, most_workers);
  guint n_workers = 1;
  gboolean ready = search_init(&workers->search, context, instance, frontier, iterations) &&
                   reduce_root(workers);
  while (ready && workers->root != NULL && n_workers < most_workers &&
         weber_context_get_memory_left(context) / 8 > n_workers * workers->search.space.top.total)
    ready = enlist(&workers[n_workers++], workers);
  if (ready)
    weber_context_parallel(context, n_workers, work, workers);
  for (guint worker = 0; worker < n_workers; worker++)
    search_clear(&workers[worker].search);
  frontier_free(frontier);
}
