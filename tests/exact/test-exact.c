/* The four exact solvers. */
#include "shapes.h"

#include <math.h>

#define MIB (1024 * 1024)

static const char *const solvers[] = {"tree", "k-chain", "k-tree", "cycle"};

static WeberResult *solve_within(const char *solver, const WeberInstance *instance, guint64 bytes) {
  g_autoptr(WeberOptions) options = support_options(NULL);
  weber_options_set_memory_limit(options, bytes);
  weber_options_set_threads(options, 1);
  return support_solve(solver, instance, options);
}

static double prove(const char *solver, const WeberInstance *instance) {
  g_autoptr(WeberResult) result = support_solve(solver, instance, NULL);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
  return weber_result_get_cost(result);
}

static void assert_declines(const char *solver, const WeberInstance *instance, const char *words) {
  g_autoptr(WeberResult) result = solve_within(solver, instance, 64 * MIB);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_DECLINED);
  g_assert_cmpuint(weber_result_get_peak_memory(result), ==, 0);
  g_autofree char *reason = weber_result_explain(result, NULL);
  if (!strstr(reason, words))
    g_test_fail_printf("%s says: %s", solver, reason);
}

static void they_prove_what_enumeration_finds(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(solvers); i++)
    support_check_solver(solvers[i], NULL, WEBER_SAMPLE_ALL, 1200, SUPPORT_EXPECT_PROOF);
}

static void k_chain_and_k_tree_take_any_small_site_without_capacities(void) {
  for (gsize i = 1; i <= 2; i++)
    support_check_solver(solvers[i], NULL, WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_CAPACITIES, 600,
                         SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PROOF);
}

static void they_agree_on_partial_and_disconnected_structures(void) {
  for (guint seed = 0; seed < 12; seed++) {
    const double kept = 1 - 0.15 * (seed % 4);
    g_autoptr(WeberInstance) ring = shape_instance("cycle", seed, "objects=30 positions=45");
    g_autoptr(WeberInstance) arcs = shape_thin(ring, kept, seed);
    g_assert_cmpfloat(prove("cycle", arcs), ==, prove("k-chain", arcs));
    g_assert_cmpfloat(prove("cycle", arcs), ==, prove("k-tree", arcs));
    if (weber_graph_count_cycles(arcs) == 0)
      g_assert_cmpfloat(prove("cycle", arcs), ==, prove("tree", arcs));
    g_autoptr(WeberInstance) chain = shape_instance("k-chain", seed, "objects=50 positions=19 k=3");
    g_autoptr(WeberInstance) part = shape_thin(chain, kept, seed);
    g_assert_cmpfloat(prove("k-chain", part), ==, prove("k-tree", part));
  }
}

static void tables_larger_than_a_block_are_right(void) {
  g_autoptr(WeberInstance) ring = shape_instance("cycle", 1, "objects=4 positions=270");
  const double *costs = weber_instance_get_costs(ring);
  double least = INFINITY;
  for (guint anchor = 0; anchor < 270; anchor++) {
    guint8 allowed[4][270];
    memset(allowed, TRUE, sizeof allowed);
    memset(allowed[0], FALSE, sizeof allowed[0]);
    allowed[0][anchor] = TRUE;
    guint placement[4];
    g_autoptr(WeberElimination) chain =
        costs[anchor] < least ? weber_elimination_new(ring, NULL, 0, *allowed, NULL, INFINITY)
                              : NULL;
    if (chain)
      least = fmin(least, weber_elimination_solve(chain, NULL, FALSE, placement));
  }
  g_assert_cmpfloat(prove("cycle", ring), ==, least);
}

static void they_say_why_they_decline(void) {
  g_autoptr(WeberInstance) dense = shape_instance("random", 1, "objects=30 density=1");
  assert_declines("tree", dense, "without cycles; this one has 406");
  assert_declines("cycle", dense, "30 objects have more than two");
  assert_declines("k-chain", dense, "30^29");
  assert_declines("k-tree", dense, "30^29");
  g_autoptr(WeberInstance) chain = shape_instance("k-chain", 1, "objects=12 positions=100 k=4");
  assert_declines("k-chain", chain, "memory");
  assert_declines("k-tree", chain, "memory");
  g_autoptr(WeberInstance) tight = shape_instance("k-chain", 1, "objects=9 k=1 slack=0.5");
  for (gsize i = 0; i < G_N_ELEMENTS(solvers); i++)
    assert_declines(solvers[i], tight, "capacities");
}

/* Lowers the limit until the solver declines. Returns the share of the memory that sufficed. */
static double squeeze(const char *solver, const WeberInstance *instance) {
  g_autoptr(WeberResult) roomy = solve_within(solver, instance, 1024 * MIB);
  guint64 least = weber_result_get_peak_memory(roomy);
  for (;;) {
    g_autoptr(WeberResult) result = solve_within(solver, instance, least - 1);
    if (weber_result_get_status(result) == WEBER_STATUS_DECLINED) {
      g_assert_cmpuint(weber_result_get_peak_memory(result), ==, 0);
      return (double)least / (double)weber_result_get_peak_memory(roomy);
    }
    g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_OPTIMAL);
    g_assert_cmpfloat(weber_result_get_cost(result), ==, weber_result_get_cost(roomy));
    g_assert_cmpuint(weber_result_get_peak_memory(result), <, least);
    least = weber_result_get_peak_memory(result);
  }
}

static void checkpoints_give_the_same_optimum_in_less_memory(void) {
  g_autoptr(WeberInstance) chain = shape_instance("k-chain", 1, "objects=300 positions=20 k=3");
  g_autoptr(WeberInstance) fractional = shape_add_fractions(chain);
  g_autoptr(WeberInstance) path = shape_instance("k-chain", 1, "objects=2000 positions=20 k=1");
  g_autoptr(WeberInstance) tree = shape_instance("k-tree", 1, "objects=300 positions=16 k=3");
  g_autoptr(WeberInstance) wide = shape_instance("k-chain", 1, "objects=400 positions=2 k=11");
  g_assert_cmpfloat(squeeze("k-chain", chain), <, 0.5);
  g_assert_cmpfloat(squeeze("k-tree", fractional), <, 0.5);
  g_assert_cmpfloat(squeeze("tree", path), <, 0.1);
  g_assert_cmpfloat(squeeze("k-tree", tree), <=, 1);
  g_assert_cmpfloat(squeeze("k-chain", wide), <=, 1);
}

static void a_cycle_keeps_no_table_for_each_object(void) {
  g_autoptr(WeberInstance) ring = shape_instance("cycle", 1, "objects=400 positions=60");
  g_autoptr(WeberResult) result = solve_within("cycle", ring, 1024 * MIB);
  g_assert_cmpuint(weber_result_get_peak_memory(result), <, 8 * (400 * 64 + 8 * 60 * 60));
}

static void k_tree_proves_the_warehouse_instance(void) {
  g_autofree char *path = support_instance_path("wcsp/warehouse.wcsp");
  if (!path)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = weber_site_load(path, NULL, &error);
  g_assert_no_error(error);
  g_autoptr(WeberInstance) instance = support_compile(site);
  g_assert_cmpfloat(prove("k-tree", instance), ==, 328);
}

/* Where a clique has tables on all its faces, a step is no matrix product and goes in bands. */
static void bushy_k_trees_agree_with_the_search(void) {
  for (guint seed = 1; seed <= 6; seed++) {
    g_autoptr(WeberInstance) instance =
        shape_instance("k-tree", seed, "objects=40 positions=51 k=3");
    g_autoptr(WeberResult) eliminated = support_solve("k-tree", instance, NULL);
    g_autoptr(WeberResult) searched = support_solve("branch-and-bound", instance, NULL);
    g_assert_cmpint(weber_result_get_status(eliminated), ==, WEBER_STATUS_OPTIMAL);
    g_assert_cmpfloat(weber_result_get_cost(eliminated), ==, weber_result_get_cost(searched));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/exact", they_prove_what_enumeration_finds);
  SUPPORT_ADD("/exact", k_chain_and_k_tree_take_any_small_site_without_capacities);
  SUPPORT_ADD("/exact", they_agree_on_partial_and_disconnected_structures);
  SUPPORT_ADD("/exact", tables_larger_than_a_block_are_right);
  SUPPORT_ADD("/exact", bushy_k_trees_agree_with_the_search);
  SUPPORT_ADD("/exact", they_say_why_they_decline);
  SUPPORT_ADD("/exact", checkpoints_give_the_same_optimum_in_less_memory);
  SUPPORT_ADD("/exact", a_cycle_keeps_no_table_for_each_object);
  SUPPORT_ADD("/exact", k_tree_proves_the_warehouse_instance);
  return g_test_run();
}
