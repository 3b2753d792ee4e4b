#include "support.h"

#include "base/paths.h"

#include <math.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

static gboolean isolated;

static void watch_leaks(gboolean watch) {
#ifdef __SANITIZE_ADDRESS__
  if (isolated)
    (watch ? __lsan_enable : __lsan_disable)();
#endif
}

static void run_test(const void *function) {
  watch_leaks(TRUE);
  ((GTestFunc)function)();
  watch_leaks(FALSE);
}

void support_add(const char *path, GTestFunc function) {
  g_test_add_data_func(path, (const void *)function, run_test);
}

int support_run_isolated(void) {
  isolated = TRUE;
  watch_leaks(FALSE);
  const int status = g_test_run();
  watch_leaks(TRUE);
  return status;
}

WeberRegistry *support_registry(void) {
  static WeberRegistry *registry;
  if (!registry) {
    g_autofree char *folder = weber_locate("plugins", "");
    registry = weber_registry_new((const char *const[]){folder, NULL});
  }
  return registry;
}

WeberInstance *support_compile(const WeberSite *site) {
  g_autoptr(GError) error = NULL;
  WeberInstance *instance = weber_instance_new(site, &error);
  g_assert_no_error(error);
  return instance;
}

WeberSite *support_site(guint n_objects, guint n_positions) {
  WeberSite *site = weber_site_new();
  for (guint p = 0; p < n_positions; p++) {
    g_autofree char *id = g_strdup_printf("p%u", p);
    weber_site_add(site, WEBER_KIND_POSITION, id);
    weber_site_set_number(site, WEBER_KIND_POSITION, p, WEBER_FIELD_X, p);
    weber_site_set_number(site, WEBER_KIND_POSITION, p, WEBER_FIELD_Y, 0);
  }
  for (guint i = 0; i < n_objects; i++) {
    g_autofree char *id = g_strdup_printf("o%u", i);
    weber_site_add(site, WEBER_KIND_OBJECT, id);
  }
  return site;
}

WeberOptions *support_options(const char *params) {
  WeberOptions *options = weber_options_new();
  g_auto(GStrv) settings = g_strsplit(params ? params : "", " ", -1);
  for (char **setting = settings; *setting; setting++) {
    g_auto(GStrv) parts = g_strsplit(*setting, "=", 2);
    g_assert_cmpuint(g_strv_length(parts), ==, 2);
    weber_options_set_param(options, parts[0], parts[1]);
  }
  return options;
}

WeberResult *support_solve(const char *solver, const WeberInstance *instance,
                           const WeberOptions *options) {
  g_autoptr(GError) error = NULL;
  WeberSolver *found = weber_registry_find(support_registry(), solver, &error);
  g_assert_no_error(error);
  g_autoptr(WeberRun) run = weber_run_new(found, instance, options, &error);
  g_assert_no_error(error);
  return weber_run_execute(run);
}

char *support_instance_path(const char *name) {
  const char *given = g_getenv("WEBER_INSTANCES");
  g_autofree char *root =
      g_getenv("WEBER_SOURCE_ROOT") ? g_strdup(g_getenv("WEBER_SOURCE_ROOT")) : g_get_current_dir();
  g_autofree char *folder =
      g_canonicalize_filename(given && *given ? given : "../shared/instances", root);
  if (g_file_test(folder, G_FILE_TEST_IS_DIR))
    return g_build_filename(folder, name, NULL);
  g_test_skip("the public instances are absent; set WEBER_INSTANCES");
  return NULL;
}

static const char *find_shortfall(WeberStatus status, double optimum, SupportExpect expect) {
  if (status == WEBER_STATUS_DECLINED)
    return expect & SUPPORT_EXPECT_ACCEPTS ? "it declined" : NULL;
  if ((expect & SUPPORT_EXPECT_PLACEMENT) && status == WEBER_STATUS_UNKNOWN && isfinite(optimum))
    return "it found no placement";
  if ((expect & SUPPORT_EXPECT_PROOF) && status != WEBER_STATUS_OPTIMAL &&
      status != WEBER_STATUS_INFEASIBLE)
    return "it proved nothing";
  return NULL;
}

void support_check_solver(const char *solver, const char *params, WeberSampleFeatures features,
                          guint n_sites, SupportExpect expect) {
  g_autoptr(WeberOptions) options = support_options(params);
  guint accepted = 0;
  for (guint seed = 0; seed < n_sites; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, features);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const double optimum = weber_enumerate(instance, NULL);
    weber_options_set_seed(options, seed);
    g_autoptr(WeberResult) result = support_solve(solver, instance, options);
    const WeberStatus status = weber_result_get_status(result);
    g_autofree char *fault = weber_result_find_fault(result, instance, optimum);
    const char *problem = fault ? fault : find_shortfall(status, optimum, expect);
    if (problem) {
      g_test_fail_printf("%s (%s) on sample %u: %s; %s at %.17g, bound %.17g, optimum %.17g",
                         solver, params ? params : "", seed, problem,
                         weber_status_to_string(status), weber_result_get_cost(result),
                         weber_result_get_bound(result), optimum);
      return;
    }
    accepted += status != WEBER_STATUS_DECLINED;
  }
  g_assert_cmpuint(accepted, >, 0);
}
