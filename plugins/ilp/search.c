/* A node is closed only by a bound from model_bound(), or by being a single placement. Where GLPK's
 * answer proves too little, the search branches on, so numerical trouble costs time and not truth.
 */
#include "search.h"

#include <math.h>
#include <weber/moves.h>

/* A long solve is cut into stretches of growing length, each of which gives a bound. */
enum { FIRST_PIVOTS = 2000, MOST_PIVOTS = 1 << 30, PIVOTS_PER_ROW = 200 };

/* A choice x = 1 that is being tried; x = 0 comes afterwards. */
typedef struct {
  guint cell;
  guint n_dropped; /* before the choice */
  double bound;
} Branch;

typedef struct {
  WeberContext *context;
  Simplex simplex;
  WeberMoves *moves;
  double *reduced;
  guint *placement;
  guint *dropped; /* the cells that are not allowed any more, in order */
  guint n_dropped;
  Branch *branches;
  guint depth;
  guint64 nodes;
} Search;

double search_estimate(const Model *model) {
  const double cells = (double)model->n * (double)model->m;
  return cells * (sizeof(double) + sizeof(guint)) +
         (double)model->n * (sizeof(guint) + sizeof(Branch)) +
         weber_moves_estimate(model->instance);
}

static void drop(Search *search, gsize cell) {
  if (search->simplex.allowed[cell]) {
    search->simplex.allowed[cell] = FALSE;
    search->dropped[search->n_dropped++] = (guint)cell;
  }
}

static double prove(Search *search, gboolean with_costs) {
  const Simplex *simplex = &search->simplex;
  return model_bound(&simplex->model, search->context, simplex->allowed, simplex->prices,
                     with_costs, search->reduced);
}

static gboolean prove_infeasible(Search *search) {
  if (prove(search, FALSE) > 0)
    return TRUE;
  for (gsize row = 0; row < model_count_rows(&search->simplex.model); row++)
    search->simplex.prices[row] = -search->simplex.prices[row];
  return prove(search, FALSE) > 0;
}

/* The bound of the first open branch is the least, since bounds rise along the path. */
static void offer_bound(const Search *search, double bound) {
  const double open = search->depth > 0 ? search->branches[0].bound : bound;
  weber_context_offer_bound(search->context, MIN(open, weber_context_get_cutoff(search->context)));
}

static void drop_costly(Search *search, double bound) {
  const double cutoff = weber_context_get_cutoff(search->context);
  for (gsize cell = 0; cell < search->simplex.model.n * search->simplex.model.m; cell++) {
    const double reduced = search->reduced[cell];
    if (bound + reduced - 1e-12 * (fabs(bound) + reduced) >= cutoff)
      drop(search, cell);
  }
}

/* Puts each object on its allowed position with the largest share. Returns the cell to branch on:
 * that of the most divided object that has a choice, or WEBER_NONE. */
static guint round_shares(Search *search) {
  const Simplex *simplex = &search->simplex;
  const gsize m = simplex->model.m;
  gsize divided = WEBER_NONE;
  for (gsize i = 0; i < simplex->model.n; i++) {
    gsize best = 0, choices = 0;
    for (gsize cell = i * m; cell < (i + 1) * m; cell++)
      if (simplex->allowed[cell] &&
          (choices++ == 0 || simplex->shares[cell] > simplex->shares[best]))
        best = cell;
    search->placement[i] = (guint)(best % m);
    if (choices > 1 && (divided == WEBER_NONE || simplex->shares[best] < simplex->shares[divided]))
      divided = best;
  }
  return (guint)divided;
}

static void offer_if_feasible(const Search *search) {
  const Model *model = &search->simplex.model;
  const double cost = weber_instance_cost(model->instance, search->placement, model->n);
  if (isfinite(cost))
    weber_context_offer(search->context, search->placement, cost);
}

static void improve(const Search *search, const guint *placement) {
  const guint64 seed = weber_context_get_seed(search->context) + search->nodes;
  if (weber_moves_reset(search->moves, placement) && weber_moves_repair(search->moves, seed, 0)) {
    weber_moves_descend(search->moves);
    weber_moves_offer(search->moves);
  }
}

/* Raises `bound` for the node that the allowed cells describe. Returns FALSE if the run has ended.
 */
static gboolean relax(Search *search, double *bound) {
  const double patience = PIVOTS_PER_ROW * (double)model_count_rows(&search->simplex.model);
  for (gint64 pivots = FIRST_PIVOTS;; pivots += pivots / 2) {
    const SimplexOutcome outcome = simplex_solve(&search->simplex, (int)MIN(pivots, MOST_PIVOTS));
    if (outcome == SIMPLEX_ENDED)
      return FALSE;
    if (outcome == SIMPLEX_INFEASIBLE) {
      *bound = prove_infeasible(search) ? INFINITY : *bound;
      break;
    }
    const double proven = prove(search, TRUE);
    *bound = MAX(*bound, proven);
    offer_bound(search, *bound);
    if (*bound >= weber_context_get_cutoff(search->context))
      break;
    /* Only after the last stretch, so that the first bound is that of the plain relaxation. */
    if (outcome != SIMPLEX_UNFINISHED || (double)pivots > patience) {
      drop_costly(search, proven);
      break;
    }
  }
  return TRUE;
}

static void choose(Search *search, guint cell, double bound) {
  const gsize m = search->simplex.model.m;
  search->branches[search->depth++] = (Branch){cell, search->n_dropped, bound};
  for (gsize other = cell - cell % m; other < cell - cell % m + m; other++)
    if (other != cell)
      drop(search, other);
}

/* Takes back the last choice and forbids it. Returns the bound that held before it. */
static double backtrack(Search *search) {
  const Branch branch = search->branches[--search->depth];
  while (search->n_dropped > branch.n_dropped)
    search->simplex.allowed[search->dropped[--search->n_dropped]] = TRUE;
  drop(search, branch.cell);
  return branch.bound;
}

static void explore(Search *search, guint64 most_nodes) {
  double bound = -INFINITY;
  while ((most_nodes == 0 || search->nodes < most_nodes) && relax(search, &bound)) {
    guint cell = WEBER_NONE;
    if (bound < weber_context_get_cutoff(search->context)) {
      cell = round_shares(search);
      offer_if_feasible(search);
      /* At nodes 0, 1, 2, 4, 8 and so on. */
      if ((search->nodes & (search->nodes - 1)) == 0)
        improve(search, search->placement);
    }
    search->nodes++;
    if (cell != WEBER_NONE && bound < weber_context_get_cutoff(search->context)) {
      choose(search, cell, bound);
    } else if (search->depth > 0) {
      bound = backtrack(search);
    } else {
      weber_context_offer_bound(search->context, weber_context_get_best(search->context, NULL));
      return;
    }
  }
}

static gboolean allocate(Search *search, const Model *model) {
  WeberContext *context = search->context;
  search->reduced = weber_context_alloc(context, model->n * model->m, sizeof(double));
  search->dropped = weber_context_alloc(context, model->n * model->m, sizeof(guint));
  search->placement = weber_context_alloc(context, model->n, sizeof(guint));
  search->branches = weber_context_alloc(context, model->n, sizeof(Branch));
  search->moves = weber_moves_new(model->instance, context);
  return search->reduced && search->dropped && search->placement && search->branches &&
         search->moves;
}

void search_run(WeberContext *context, const WeberInstance *instance, guint64 most_nodes) {
  const Model model = model_of(instance);
  Search search = {.context = context};
  if (allocate(&search, &model)) {
    if (simplex_start(&search.simplex, context, instance)) {
      const double *costs = weber_instance_get_costs(instance);
      for (gsize cell = 0; cell < model.n * model.m; cell++)
        search.simplex.allowed[cell] = isfinite(costs[cell]);
      improve(&search, weber_context_get_start(context));
      explore(&search, most_nodes);
    }
    simplex_clear(&search.simplex);
  }
  weber_moves_free(search.moves);
}
