/* Bounds and proofs, held against optima that are found in other ways. */
#include "bands.h"

#include <math.h>

#define UNCAPACITATED (WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_CAPACITIES)

static void check_bands(const char *solver, const char *params, Band band, guint n_sites,
                        gboolean must_prove) {
  g_autoptr(WeberOptions) options = support_options(params);
  weber_options_set_time_limit(options, INFINITY);
  for (guint seed = 0; seed < n_sites * (g_test_thorough() ? 50 : 1); seed++) {
    g_autoptr(WeberSite) site = band_site(band, seed, UNCAPACITATED);
    g_autoptr(WeberInstance) instance = support_compile(site);
    double optimum = band_optimum(band, instance);
    weber_options_set_threads(options, 1 + seed % 3);
    g_autoptr(WeberResult) result = support_solve(solver, instance, options);
    g_autofree char *fault = weber_result_find_fault(result, instance, optimum);
    WeberStatus proof = isinf(optimum) ? WEBER_STATUS_INFEASIBLE : WEBER_STATUS_OPTIMAL;
    if (fault != NULL || (must_prove && weber_result_get_status(result) != proof)) {
      g_test_fail_printf("%s on band %u: %s at %.17g, bound %.17g, optimum %.17g", solver, seed,
                         fault != NULL ? fault : "no proof", weber_result_get_cost(result),
                         weber_result_get_bound(result), optimum);
      return;
    }
  }
}

static void dual_agrees_with_enumeration(void) {
  support_check_solver("dual", "iterations=200", WEBER_SAMPLE_ALL, 500, SUPPORT_EXPECT_ACCEPTS);
}

static void search_agrees_with_enumeration(void) {
  support_check_solver("branch-and-bound", NULL, WEBER_SAMPLE_ALL, 2000,
                       SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PROOF);
}

static void auto_agrees_with_enumeration(void) {
  support_check_solver("auto", NULL, WEBER_SAMPLE_ALL, 400,
                       SUPPORT_EXPECT_ACCEPTS | SUPPORT_EXPECT_PROOF);
  support_check_solver("auto", "iterations=50", WEBER_SAMPLE_ALL, 200, SUPPORT_EXPECT_ACCEPTS);
}

static void dual_never_passes_the_optimum_of_a_band(void) {
  check_bands("dual", "iterations=300", (Band){30, 13, 2}, 80, FALSE);
  check_bands("dual", "iterations=300", (Band){10, 37, 2}, 20, FALSE);
}

static void dual_closes_the_gap_on_a_path(void) {
  check_bands("dual", NULL, (Band){60, 21, 1}, 100, TRUE);
}

static void search_proves_the_optimum_of_a_band(void) {
  check_bands("branch-and-bound", NULL, (Band){30, 13, 2}, 80, TRUE);
  check_bands("branch-and-bound", NULL, (Band){10, 37, 2}, 20, TRUE);
  check_bands("branch-and-bound", NULL, (Band){24, 5, 4}, 80, TRUE);
  check_bands("branch-and-bound", NULL, (Band){40, 2, 9}, 60, TRUE);
}

static void a_search_cut_short_leaves_a_valid_bound(void) {
  support_check_solver("branch-and-bound", "iterations=2", WEBER_SAMPLE_ALL, 500,
                       SUPPORT_EXPECT_ACCEPTS);
  check_bands("branch-and-bound", "iterations=3", (Band){24, 5, 4}, 40, FALSE);
  check_bands("branch-and-bound", "iterations=60", (Band){24, 5, 4}, 80, FALSE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/proofs", dual_agrees_with_enumeration);
  SUPPORT_ADD("/proofs", search_agrees_with_enumeration);
  SUPPORT_ADD("/proofs", auto_agrees_with_enumeration);
  SUPPORT_ADD("/proofs", dual_never_passes_the_optimum_of_a_band);
  SUPPORT_ADD("/proofs", dual_closes_the_gap_on_a_path);
  SUPPORT_ADD("/proofs", search_proves_the_optimum_of_a_band);
  SUPPORT_ADD("/proofs", a_search_cut_short_leaves_a_valid_bound);
  return g_test_run();
}
