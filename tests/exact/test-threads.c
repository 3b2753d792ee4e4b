/* The solvers from the papers on several threads, and stopped. */
#include "shapes.h"

static void assert_same_on_any_threads(const char *solver, const char *params,
                                       const WeberInstance *instance) {
  g_autoptr(WeberOptions) options = support_options(params);
  weber_options_set_time_limit(options, 600);
  weber_options_set_threads(options, 1);
  g_autoptr(WeberResult) alone = support_solve(solver, instance, options);
  weber_options_set_threads(options, 3);
  g_autoptr(WeberResult) shared = support_solve(solver, instance, options);
  gsize n, n_shared;
  const guint *placement = weber_result_get_placement(alone, &n);
  const guint *shared_placement = weber_result_get_placement(shared, &n_shared);
  g_assert_nonnull(placement);
  g_assert_cmpmem(placement, n * sizeof(guint), shared_placement, n_shared * sizeof(guint));
  g_assert_cmpfloat(weber_result_get_bound(alone), ==, weber_result_get_bound(shared));
}

static void threads_do_not_change_the_result(void) {
  g_autoptr(WeberInstance) chain = shape_instance("k-chain", 1, "objects=8 positions=41 k=3");
  g_autoptr(WeberInstance) tree = shape_instance("k-tree", 1, "objects=14 positions=40 k=3");
  g_autoptr(WeberInstance) ring = shape_instance("cycle", 1, "objects=4 positions=260");
  g_autoptr(WeberInstance) dense = shape_instance("random", 1, "objects=20 positions=8 slack=0.3");
  assert_same_on_any_threads("k-chain", NULL, chain);
  assert_same_on_any_threads("k-tree", NULL, tree);
  assert_same_on_any_threads("cycle", NULL, ring);
  assert_same_on_any_threads("apxga", NULL, dense);
  assert_same_on_any_threads("apxga", "k=2 population=7", dense);
}

static void a_stopped_elimination_claims_nothing(void) {
  g_autoptr(WeberInstance) chain = shape_instance("k-chain", 1, "objects=3000 positions=100 k=3");
  g_autoptr(WeberOptions) options = support_options(NULL);
  weber_options_set_threads(options, 2);
  weber_options_set_memory_limit(options, 1 << 30);
  weber_options_set_time_limit(options, 0.1);
  g_autoptr(WeberResult) result = support_solve("k-chain", chain, options);
  g_assert_cmpint(weber_result_get_status(result), ==, WEBER_STATUS_UNKNOWN);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/exact", threads_do_not_change_the_result);
  SUPPORT_ADD("/exact", a_stopped_elimination_claims_nothing);
  return g_test_run();
}
