/* The move-cost table against recomputation from the instance. */
#include "sites.h"
#include "support.h"

#include <math.h>
#include <weber/moves.h>
#include <weber/random.h>

enum { N_SAMPLES = 600, N_STEPS = 40 };

typedef struct {
  long double cost;
  long double magnitude; /* of the terms, which sets the rounding error */
  int conflicts;
  double overload;
} Truth;

static void add_cost(Truth *truth, double cost) {
  truth->cost += cost;
  truth->magnitude += fabs(cost);
}

static void add_edge(Truth *truth, const WeberInstance *instance, guint edge,
                     const guint *placement) {
  const guint m = weber_instance_count_positions(instance);
  const double *distances = weber_instance_get_distances(instance, FALSE);
  guint first, second;
  double weight, back_weight;
  weber_instance_get_edge_ends(instance, edge, &first, &second);
  const double *table = weber_instance_get_edge_terms(instance, edge, first, &weight, &back_weight);
  const guint pair = placement[first] * m + placement[second];
  add_cost(truth, weight * distances[pair]);
  add_cost(truth, back_weight * distances[placement[second] * m + placement[first]]);
  if (table && isinf(table[pair]))
    truth->conflicts++;
  else if (table)
    add_cost(truth, table[pair]);
}

static Truth recompute(const WeberInstance *instance, const guint *placement) {
  const guint m = weber_instance_count_positions(instance);
  g_autofree double *loads = g_new0(double, m);
  Truth truth = {0};
  for (guint object = 0; object < weber_instance_count_objects(instance); object++) {
    add_cost(&truth, weber_instance_get_costs(instance)[object * m + placement[object]]);
    loads[placement[object]] += weber_instance_get_sizes(instance)[object];
  }
  for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++)
    add_edge(&truth, instance, edge, placement);
  for (guint v = 0; v < m; v++)
    truth.overload += MAX(loads[v] - weber_instance_get_capacities(instance)[v], 0);
  return truth;
}

static double tolerance(Truth truth) { return 1e-6 + 1e-12 * (double)truth.magnitude; }

static void assert_in_step(const WeberMoves *moves, const WeberInstance *instance) {
  const Truth truth = recompute(instance, weber_moves_get_placement(moves));
  guint conflicts;
  double overload;
  const double cost = weber_moves_get_cost(moves, &conflicts, &overload);
  g_assert_cmpfloat_with_epsilon(cost, (double)truth.cost, tolerance(truth));
  g_assert_cmpint(conflicts, ==, truth.conflicts);
  g_assert_cmpfloat_with_epsilon(overload, truth.overload, 1e-9);
  g_assert_cmpint(weber_moves_is_feasible(moves), ==, conflicts == 0 && truth.overload == 0);
}

/* Rates a move or a swap, checks the rating, and makes the step if it is allowed. */
static void take_random_step(WeberMoves *moves, const WeberInstance *instance,
                             WeberRandom *random) {
  const guint n = weber_instance_count_objects(instance);
  const guint *placement = weber_moves_get_placement(moves);
  const guint object = weber_random_below(random, n);
  const guint other = weber_random_below(random, 2) ? weber_random_below(random, n) : WEBER_NONE;
  g_autofree guint *next = g_memdup2(placement, n * sizeof *next);
  int conflicts;
  double overload, change;
  if (other == WEBER_NONE) {
    next[object] = weber_random_below(random, weber_instance_count_positions(instance));
    change = weber_moves_rate_move(moves, object, next[object], &conflicts, &overload);
  } else {
    next[object] = placement[other];
    next[other] = placement[object];
    change = weber_moves_rate_swap(moves, object, other, &conflicts, &overload);
  }
  const Truth before = recompute(instance, placement);
  const Truth after = recompute(instance, next);
  g_assert_cmpint(change == INFINITY, ==, after.cost == INFINITY);
  if (change == INFINITY)
    return;
  g_assert_cmpfloat_with_epsilon(change, (double)(after.cost - before.cost),
                                 tolerance(before) + tolerance(after));
  g_assert_cmpint(conflicts, ==, after.conflicts - before.conflicts);
  g_assert_cmpfloat_with_epsilon(overload, after.overload - before.overload, 1e-9);
  if (other == WEBER_NONE)
    weber_moves_move(moves, object, next[object]);
  else
    weber_moves_swap(moves, object, other);
  g_assert_cmpmem(placement, n * sizeof *next, next, n * sizeof *next);
}

typedef void (*Check)(WeberMoves *moves, const WeberInstance *instance, WeberRandom *random);

static void check_instance(Check check, const WeberInstance *instance, guint seed) {
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, NULL);
  WeberRandom random = weber_random_new(seed, 0);
  if (weber_moves_reset(moves, NULL))
    check(moves, instance, &random);
  else
    g_assert_true(isinf(weber_enumerate(instance, NULL)));
}

/* The planned sites have rows of several vectors, and the second has the lists of a large site. */
static void check_everywhere(Check check) {
  for (guint seed = 0; seed < N_SAMPLES + 2; seed++) {
    g_autoptr(WeberSite) site = seed < N_SAMPLES    ? weber_sample_site(seed, WEBER_SAMPLE_ALL)
                                : seed == N_SAMPLES ? planned_site(40, 19, 0.2, 20, 1)
                                                    : planned_site(600, 11, 0.2, 50, 1);
    g_autoptr(WeberInstance) instance = support_compile(site);
    check_instance(check, instance, seed);
  }
}

static void check_steps(WeberMoves *moves, const WeberInstance *instance, WeberRandom *random) {
  for (guint step = 0; step < N_STEPS + weber_instance_count_objects(instance); step++) {
    assert_in_step(moves, instance);
    take_random_step(moves, instance, random);
  }
}

static void ratings_match_recomputation(void) { check_everywhere(check_steps); }

static void check_resets(WeberMoves *moves, const WeberInstance *instance, WeberRandom *random) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  const guint *placement = weber_moves_get_placement(moves);
  for (guint changes = 1; changes <= 4 * n; changes *= 2) {
    g_autofree guint *wanted = g_memdup2(placement, n * sizeof *wanted);
    for (guint k = 0; k < changes; k++) {
      const guint position = weber_random_below(random, m + 1);
      wanted[weber_random_below(random, n)] = position < m ? position : WEBER_NONE;
    }
    g_assert_true(weber_moves_reset(moves, wanted));
    assert_in_step(moves, instance);
    for (guint object = 0; object < n; object++) {
      const double *costs = weber_instance_get_costs(instance) + (gsize)object * m;
      g_assert_true(isfinite(costs[placement[object]]));
      if (wanted[object] != WEBER_NONE && isfinite(costs[wanted[object]]))
        g_assert_cmpuint(placement[object], ==, wanted[object]);
    }
  }
  g_assert_true(weber_moves_reset(moves, placement));
  assert_in_step(moves, instance);
}

static void reset_keeps_allowed_positions_and_fills_the_rest(void) {
  check_everywhere(check_resets);
}

static void check_lists(WeberMoves *moves, const WeberInstance *instance, WeberRandom *random) {
  const guint m = weber_instance_count_positions(instance);
  g_autofree guint *positions = g_new(guint, m);
  g_autofree double *changes = g_new(double, m);
  for (guint step = 0; step < N_STEPS; step++) {
    take_random_step(moves, instance, random);
    const double slack = 1e3 * tolerance(recompute(instance, weber_moves_get_placement(moves)));
    const guint object = weber_random_below(random, weber_instance_count_objects(instance));
    const guint count = weber_moves_list_moves(moves, object, 20, 7, 3, positions, changes);
    guint listed = 0;
    for (guint v = 0; v < m; v++) {
      int conflicts;
      double overload;
      double change = weber_moves_rate_move(moves, object, v, &conflicts, &overload);
      change += 7 * conflicts + 3 * overload;
      if (listed < count && positions[listed] == v) {
        g_assert_cmpfloat(changes[listed], <, 20);
        g_assert_cmpfloat_with_epsilon(changes[listed], change, slack + 1e-12 * fabs(change));
        listed++;
      } else if (v != weber_moves_get_placement(moves)[object]) {
        g_assert_cmpfloat(change, >, 20 - slack);
      }
    }
    g_assert_cmpuint(listed, ==, count);
  }
}

static void lists_hold_the_moves_below_the_limit(void) { check_everywhere(check_lists); }

/* Returns the least change by a move of the object that keeps a feasible placement feasible. */
static double best_move(const WeberMoves *moves, const WeberInstance *instance, guint object) {
  double best = INFINITY;
  for (guint v = 0; v < weber_instance_count_positions(instance); v++) {
    int conflicts;
    double overload;
    const double change = weber_moves_rate_move(moves, object, v, &conflicts, &overload);
    if (v != weber_moves_get_placement(moves)[object] && conflicts == 0 && overload == 0)
      best = MIN(best, change);
  }
  return best;
}

static void assert_no_step_gains(const WeberMoves *moves, const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const gboolean all_swaps = n < 100 && weber_instance_has(instance, WEBER_TRAIT_CAPACITIES);
  const double slack = 1e2 * tolerance(recompute(instance, weber_moves_get_placement(moves)));
  for (guint object = 0; object < n; object++) {
    guint position;
    const double best = best_move(moves, instance, object);
    const double found = weber_moves_find_move(moves, object, &position);
    g_assert_cmpfloat(best, >, -slack);
    g_assert_cmpint(position == WEBER_NONE, ==, best == INFINITY);
    g_assert_true(found == best || fabs(found - best) < slack + 1e-12 * fabs(best));
    for (guint other = 0; all_swaps && other < object; other++) {
      int conflicts;
      double overload;
      const double change = weber_moves_rate_swap(moves, object, other, &conflicts, &overload);
      g_assert_true(change > -slack || conflicts > 0 || overload > 0);
    }
  }
}

static void check_descents(WeberMoves *moves, const WeberInstance *instance, WeberRandom *random) {
  for (guint round = 0; round < 4; round++) {
    if (!weber_moves_repair(moves, round, 0)) {
      g_assert_true(isinf(weber_enumerate(instance, NULL)));
      return;
    }
    const double before = weber_moves_get_cost(moves, NULL, NULL);
    weber_moves_descend(moves);
    g_assert_true(weber_moves_is_feasible(moves));
    g_assert_cmpfloat(weber_moves_get_cost(moves, NULL, NULL), <=, before);
    assert_in_step(moves, instance);
    assert_no_step_gains(moves, instance);
    g_assert_false(weber_moves_descend(moves));
    for (guint step = 0; step < 3; step++)
      take_random_step(moves, instance, random);
  }
}

static void repair_and_descent_end_in_a_feasible_local_optimum(void) {
  check_everywhere(check_descents);
}

static void a_huge_cost_leaves_no_trace(void) {
  g_autoptr(WeberSite) site = support_site(3, 4);
  weber_site_add_link(site, 0, 1, 1e12 + 0.3);
  weber_site_add_link(site, 1, 2, 1e-3);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_autoptr(WeberMoves) moves = weber_moves_new(instance, NULL);
  WeberRandom random = weber_random_new(1, 0);
  g_assert_true(weber_moves_reset(moves, NULL));
  for (guint step = 0; step < 100000; step++)
    weber_moves_move(moves, step % 3, weber_random_below(&random, 4));
  for (guint object = 0; object < 3; object++)
    weber_moves_move(moves, object, object / 2);
  g_assert_cmpfloat_with_epsilon(weber_moves_get_cost(moves, NULL, NULL), 1e-3, 1e-12);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/moves", ratings_match_recomputation);
  SUPPORT_ADD("/moves", reset_keeps_allowed_positions_and_fills_the_rest);
  SUPPORT_ADD("/moves", lists_hold_the_moves_below_the_limit);
  SUPPORT_ADD("/moves", repair_and_descent_end_in_a_feasible_local_optimum);
  SUPPORT_ADD("/moves", a_huge_cost_leaves_no_trace);
  return g_test_run();
}
