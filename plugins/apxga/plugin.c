/* APXGA: a genetic algorithm with a bound. The first population is the optimal placements of random
 * spanning trees, or k-trees, and the best of their bounds is the bound. Each iteration picks two
 * parents by tournament; makes a child that is optimal for a new random tree over the positions
 * that they use; mutates it; improves it by steepest descent and Kernighan–Lin chains; and puts it
 * in the place of the worst placement. Placements that break a capacity or a rule are repaired.
 *
 * The paper's mutation prefers costly positions. That is `mutation=costly`, and not the default.
 *
 * Takes O((population + iterations)·n·m^(k+1)) time. Source: Shangin's dissertation (2015), §3.3.
 */
#include "operators.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Without an iteration limit, it ends after this many iterations without progress for each pair of
 * an object and a position. Only tiny sites get there. */
#define PATIENCE 20

/* Random trees differ in the memory that they take. Several are solved at once only if each can
 * have this many times the estimate. */
#define MEMORY_MARGIN 4

static const char *const crossovers[] = {"optimal", "uniform", "one-point", NULL};
static const char *const mutations[] = {"cheap", "costly", NULL};

static const WeberParam params[] = {
    {"iterations", N_("Iterations"), N_("How many children to make; 0 for no limit."),
     WEBER_PARAM_INTEGER, 30, 0, 1e9, NULL},
    {"population", N_("Population"), N_("How many placements to keep, each from a random tree."),
     WEBER_PARAM_INTEGER, 30, 1, 10000, NULL},
    {"k", N_("Width"),
     N_("The k of the spanning k-tree. Each step up gives a better bound, and multiplies the time "
        "by the number of positions."),
     WEBER_PARAM_INTEGER, 1, 1, 32, NULL},
    {"tournament", N_("Tournament size"), N_("A parent is the best of this many placements."),
     WEBER_PARAM_INTEGER, 3, 1, 10000, NULL},
    {"crossover", N_("Crossover"),
     N_("Whether a child is optimal for a tree over its parents’ positions, takes each object from "
        "either parent, or takes the first objects from one and the rest from the other."),
     WEBER_PARAM_CHOICE, CROSSOVER_OPTIMAL, 0, 0, crossovers},
    {"mutation-rate", N_("Mutation rate"), N_("The chance that an object of a child is moved."),
     WEBER_PARAM_REAL, 0.05, 0, 1, NULL},
    {"mutation", N_("Mutation"),
     N_("Whether a mutation prefers cheap positions, or costly ones as the dissertation prints "
        "it."),
     WEBER_PARAM_CHOICE, MUTATION_CHEAP, 0, 0, mutations},
    {"depth", N_("Chain depth"), N_("The number of moves in a Kernighan–Lin chain."),
     WEBER_PARAM_INTEGER, 5, 0, 1000, NULL},
};

typedef struct {
  Relaxation *relaxation;
  double tree_bytes; /* what solving one tree takes */
} Analysis;

/* A random tree whose optimum founds the population. */
typedef struct {
  Subgraph *tree;
  double bound;
} Founder;

typedef struct {
  WeberContext *context;
  const Relaxation *relaxation;
  WeberMoves *moves;
  WeberRandom random;
  gsize n;
  guint size;
  guint *placements; /* of the members, and then of the child */
  double *costs;     /* infinite for a member that could not be repaired */
  guint founded;
  Founder *founders; /* the next few */
  double bound;
  double work; /* the trees and iterations to do, for the progress; 0 if that is open */
} Population;

static guint get_count(const WeberContext *context, const char *name) {
  return (guint)weber_context_get_param(context, name);
}

static void analysis_free(gpointer data) {
  relaxation_free(((Analysis *)data)->relaxation);
  g_free(data);
}

static void check(WeberContext *context, const WeberInstance *instance) {
  Analysis *analysis = g_new(Analysis, 1);
  analysis->relaxation = relaxation_new(context, instance, get_count(context, "k"));
  weber_context_set_state(context, analysis, analysis_free);
  WeberRandom random = weber_random_new(weber_context_get_seed(context), 1);
  g_autoptr(Subgraph) tree = subgraph_grow(analysis->relaxation, &random, NULL);
  analysis->tree_bytes = subgraph_estimate(tree, analysis->relaxation);
  if (isinf(analysis->tree_bytes))
    return;
  const double size = get_count(context, "population");
  const double iterations = get_count(context, "iterations");
  const double own_bytes = weber_moves_estimate(instance) +
                           (size + 1) * weber_instance_count_objects(instance) * sizeof(guint);
  /* The tree's estimate spreads over all the memory; with fewer checkpoints it leaves room. */
  const double left = (double)weber_context_get_memory_left(context);
  const double bytes = own_bytes + analysis->tree_bytes;
  weber_context_estimate(
      context, MAX(own_bytes, analysis->tree_bytes) < left ? MIN(bytes, left) : bytes,
      iterations > 0 ? (size + iterations) * weber_elimination_get_steps(tree->plan) : 0);
}

static guint *member(const Population *population, guint index) {
  return population->placements + index * population->n;
}

static void show_progress(const Population *population, double done) {
  if (population->work > 0)
    weber_context_set_progress(population->context, done / population->work);
}

/* Makes the placement in the move table a member, and offers it. Returns whether it is the best. */
static gboolean admit(Population *population, guint index) {
  WeberMoves *moves = population->moves;
  memcpy(member(population, index), weber_moves_get_placement(moves),
         population->n * sizeof(guint));
  population->costs[index] =
      weber_moves_is_feasible(moves) ? weber_moves_get_cost(moves, NULL, NULL) : INFINITY;
  return weber_moves_offer(moves);
}

static gboolean settle(Population *population, guint index) {
  const guint *placement = member(population, index);
  const double cost =
      weber_instance_cost(population->relaxation->instance, placement, population->n);
  if (isfinite(cost)) {
    population->costs[index] = cost;
    weber_context_offer(population->context, placement, cost);
    return TRUE;
  }
  if (!weber_moves_reset(population->moves, placement))
    return FALSE;
  weber_moves_repair(population->moves, weber_random_next(&population->random), 0);
  admit(population, index);
  return TRUE;
}

static void solve_founder(guint task, guint worker, gpointer data) {
  const Population *population = data;
  const guint index = population->founded + task;
  WeberRandom random = weber_random_new(weber_context_get_seed(population->context), index + 1);
  Subgraph *tree = subgraph_grow(population->relaxation, &random, NULL);
  population->founders[task] = (Founder){
      tree, subgraph_solve(tree, population->relaxation, FALSE, member(population, index))};
}

/* Returns whether the run goes on. */
static gboolean admit_founder(Population *population, const Founder *founder) {
  WeberContext *context = population->context;
  if (founder->bound > population->bound) {
    population->bound = founder->bound;
    weber_context_offer_subgraph(context, founder->tree->edges, founder->tree->n_edges);
    weber_context_offer_bound(context, founder->bound);
  }
  show_progress(population, population->founded + 1);
  return isfinite(founder->bound) && settle(population, population->founded++) &&
         !weber_context_should_stop(context);
}

/* Trees are solved side by side but admitted in order, so the threads do not change the result. */
static gboolean found(Population *population, double tree_bytes) {
  WeberContext *context = population->context;
  const double room = (double)weber_context_get_memory_left(context) / (MEMORY_MARGIN * tree_bytes);
  const guint at_once = (guint)CLAMP(room, 1, weber_context_get_threads(context));
  g_autofree Founder *founders = population->founders = g_new(Founder, at_once);
  gboolean going = TRUE;
  while (going && population->founded < population->size) {
    const guint count = MIN(at_once, population->size - population->founded);
    if (count == 1)
      solve_founder(0, 0, population);
    else
      weber_context_parallel(context, count, solve_founder, population);
    for (guint i = 0; i < count; i++) {
      going = going && admit_founder(population, &founders[i]);
      subgraph_free(founders[i].tree);
    }
  }
  return going;
}

static guint find_worst(const Population *population) {
  guint worst = 0;
  for (guint i = 1; i < population->size; i++)
    if (population->costs[i] > population->costs[worst])
      worst = i;
  return worst;
}

static gboolean admit_start(Population *population) {
  const guint *start = weber_context_get_start(population->context);
  if (!start)
    return TRUE;
  const guint worst = find_worst(population);
  memcpy(member(population, worst), start, population->n * sizeof(guint));
  return settle(population, worst);
}

static const guint *select_parent(Population *population) {
  guint best = weber_random_below(&population->random, population->size);
  for (guint i = get_count(population->context, "tournament"); i > 1; i--) {
    const guint rival = weber_random_below(&population->random, population->size);
    best = population->costs[rival] < population->costs[best] ? rival : best;
  }
  return member(population, best);
}

/* Leaves a new child in the move table. Returns FALSE if the run stopped. */
static gboolean breed(Population *population) {
  const WeberContext *context = population->context;
  const guint *mother = select_parent(population);
  const guint *father = select_parent(population);
  guint *child = member(population, population->size);
  if (!cross(get_count(context, "crossover"), population->relaxation, mother, father,
             &population->random, child) ||
      !weber_moves_reset(population->moves, child))
    return FALSE;
  mutate(get_count(context, "mutation"), weber_context_get_param(context, "mutation-rate"),
         population->relaxation, population->moves, &population->random);
  if (weber_moves_repair(population->moves, weber_random_next(&population->random), 0))
    improve(get_count(context, "depth"), population->relaxation, population->moves);
  return TRUE;
}

static void evolve(Population *population) {
  const guint64 limit = get_count(population->context, "iterations");
  const guint64 patience =
      PATIENCE * population->n * weber_instance_count_positions(population->relaxation->instance);
  guint64 last_gain = 0;
  for (guint64 done = 0; limit > 0 ? done < limit : done - last_gain < patience; done++) {
    if (weber_context_should_stop(population->context) || !breed(population))
      return;
    if (admit(population, find_worst(population)))
      last_gain = done;
    show_progress(population, (double)(population->size + done + 1));
  }
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  const Analysis *analysis = weber_context_get_state(context);
  const guint size = get_count(context, "population");
  const guint iterations = get_count(context, "iterations");
  const gsize n = weber_instance_count_objects(instance);
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, context);
  g_autofree double *costs = g_new(double, size);
  Population population = {
      .context = context,
      .relaxation = analysis->relaxation,
      .moves = moves,
      .random = weber_random_new(weber_context_get_seed(context), 0),
      .n = n,
      .size = size,
      .placements = weber_context_alloc(context, (size + 1) * n, sizeof(guint)),
      .costs = costs,
      .bound = -INFINITY,
      .work = iterations > 0 ? (double)size + iterations : 0,
  };
  if (moves && population.placements && found(&population, analysis->tree_bytes) &&
      admit_start(&population))
    evolve(&population);
}

WEBER_PLUGIN(.id = "apxga", .name = N_("Genetic algorithm (APXGA)"),
             .summary = N_("Breeds the optimal placements of random spanning trees, and takes its "
                           "bound from the best of them."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
