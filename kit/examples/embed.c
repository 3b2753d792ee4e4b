/* Solves a site with the default solver, and prints where each object goes. */
#include <weber/weber.h>

static WeberResult *solve(const WeberSite *site, GError **error) {
  g_autoptr(WeberInstance) instance = weber_instance_new(site, error);
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  WeberSolver *solver = instance ? weber_registry_find(registry, "auto", error) : NULL;
  if (!solver)
    return NULL;
  g_autoptr(WeberOptions) options = weber_options_new();
  weber_options_set_time_limit(options, 5);
  g_autoptr(WeberRun) run = weber_run_new(solver, instance, options, error);
  return run ? weber_run_execute(run) : NULL;
}

int main(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = argc == 2 ? weber_site_load(argv[1], NULL, &error) : NULL;
  g_autoptr(WeberResult) result = site ? solve(site, &error) : NULL;
  if (!result) {
    g_printerr("%s\n", error ? error->message : "usage: embed FILE");
    return 1;
  }
  g_autofree char *reason = weber_result_explain(result, site);
  if (reason) {
    g_printerr("%s\n", reason);
    return 3;
  }
  g_print("%s at %g\n", weber_status_to_string(weber_result_get_status(result)),
          weber_result_get_cost(result));
  gsize n = 0;
  const guint *placement = weber_result_get_placement(result, &n);
  for (guint object = 0; object < n; object++)
    g_print("%s: %s\n", weber_site_get_name(site, WEBER_KIND_OBJECT, object),
            weber_site_get_name(site, WEBER_KIND_POSITION, placement[object]));
  return 0;
}
