#include "experiment/plan.h"

#include "base/numbers.h"

#include <math.h>

/* For a solver that has no limit of its own: an experiment must end even if a run hangs. */
#define LONGEST_DEFAULT_SECONDS 3600
#define LEAST_GRACE_SECONDS 2
#define GRACE_SHARE 0.25

static void free_instance(void *data) {
  WeberPlanInstance *instance = data;
  g_free(instance->name);
  g_free(instance->series);
  g_free(instance->source);
  g_free(instance->format);
  g_free(instance->settings);
  g_free(instance);
}

static void free_solver(void *data) {
  WeberPlanSolver *solver = data;
  g_free(solver->name);
  g_free(solver->id);
  g_free(solver->params);
  g_array_unref(solver->seeds);
  weber_solver_unref(solver->solver);
  g_free(solver);
}

WeberPlan *weber_plan_new(const char *path) {
  WeberPlan *plan = g_new(WeberPlan, 1);
  plan->path = g_strdup(path);
  plan->instances = g_ptr_array_new_with_free_func(free_instance);
  plan->solvers = g_ptr_array_new_with_free_func(free_solver);
  plan->jobs = g_array_new(FALSE, FALSE, sizeof(WeberJob));
  return plan;
}

void weber_plan_free(WeberPlan *plan) {
  g_free(plan->path);
  g_ptr_array_unref(plan->instances);
  g_ptr_array_unref(plan->solvers);
  g_array_unref(plan->jobs);
  g_free(plan);
}

WeberSite *weber_plan_instance_load(const WeberPlanInstance *instance, GError **error) {
  if (instance->settings)
    return weber_site_generate(instance->source, instance->settings, instance->seed, error);
  return weber_site_load(instance->source, instance->format, error);
}

WeberOptions *weber_plan_solver_options(const WeberPlanSolver *solver, guint64 seed) {
  WeberOptions *options = weber_options_new();
  weber_options_set_time_limit(options, solver->limits.seconds);
  weber_options_set_threads(options, solver->limits.threads);
  weber_options_set_memory_limit(options, solver->limits.bytes);
  weber_options_set_seed(options, seed);
  g_auto(GStrv) words = g_strsplit_set(solver->params, " =", -1);
  for (char **word = words; word[0] && word[1]; word += 2)
    weber_options_set_param(options, word[0], word[1]);
  return options;
}

char *weber_plan_solver_settings(const WeberPlanSolver *solver) {
  GString *text = g_string_new(solver->params);
  g_string_append_printf(text, "%stime-limit=%s threads=%u", text->len ? " " : "",
                         weber_exact_text(solver->limits.seconds).text, solver->limits.threads);
  if (solver->limits.bytes)
    g_string_append_printf(text, " memory-limit=%" G_GUINT64_FORMAT, solver->limits.bytes);
  return g_string_free(text, FALSE);
}

/* What is bad usage on a command line is bad input in a file. */
static gboolean blame(const WeberPlan *plan, guint line, GError **error) {
  g_prefix_error(error, "%s:%u: ", plan->path, line);
  if (error && g_error_matches(*error, WEBER_ERROR, WEBER_ERROR_USAGE))
    (*error)->code = WEBER_ERROR_INVALID;
  return FALSE;
}

static gboolean prepare_solver(WeberPlanSolver *solver, WeberRegistry *registry,
                               const WeberInstance *sample, GError **error) {
  WeberSolver *found = weber_registry_find(registry, solver->id, error);
  if (!found)
    return FALSE;
  solver->solver = weber_solver_ref(found);
  WeberPlanLimits *limits = &solver->limits;
  if (limits->seconds == 0)
    limits->seconds = fmin(weber_solver_get_time_limit(found), LONGEST_DEFAULT_SECONDS);
  if (limits->grace == 0)
    limits->grace = fmax(LEAST_GRACE_SECONDS, GRACE_SHARE * limits->seconds);
  g_autoptr(WeberOptions) options = weber_plan_solver_options(solver, 1);
  g_autoptr(WeberRun) run = weber_run_new(found, sample, options, error);
  return run != NULL;
}

static gboolean try_generators(const WeberPlan *plan, GError **error) {
  const char *tried = NULL;
  for (guint i = 0; i < plan->instances->len; i++) {
    const WeberPlanInstance *instance = plan->instances->pdata[i];
    if (!instance->settings || g_strcmp0(instance->series, tried) == 0)
      continue;
    g_autoptr(WeberSite) site = weber_plan_instance_load(instance, error);
    if (!site)
      return blame(plan, instance->line, error);
    tried = instance->series;
  }
  return TRUE;
}

static void list_jobs(WeberPlan *plan, const WeberPlanInstance *instance) {
  for (guint i = 0; i < plan->solvers->len; i++) {
    const WeberPlanSolver *solver = plan->solvers->pdata[i];
    for (guint seed = 0; seed < solver->seeds->len; seed++) {
      const WeberJob job = {instance, solver, g_array_index(solver->seeds, guint64, seed)};
      g_array_append_val(plan->jobs, job);
    }
  }
}

gboolean weber_plan_prepare(WeberPlan *plan, WeberRegistry *registry, GError **error) {
  g_autoptr(WeberSite) site = weber_site_generate("tree", "objects=1", 1, NULL);
  g_autoptr(WeberInstance) sample = weber_instance_new(site, NULL);
  for (guint i = 0; i < plan->solvers->len; i++) {
    WeberPlanSolver *solver = plan->solvers->pdata[i];
    if (!prepare_solver(solver, registry, sample, error))
      return blame(plan, solver->line, error);
  }
  if (!try_generators(plan, error))
    return FALSE;
  for (guint i = 0; i < plan->instances->len; i++)
    list_jobs(plan, plan->instances->pdata[i]);
  return TRUE;
}

guint weber_plan_digest(const WeberPlan *plan) {
  guint digest = 0;
  for (guint i = 0; i < plan->jobs->len; i++) {
    const WeberJob *job = weber_plan_job(plan, i);
    digest = digest * 31 + g_str_hash(job->instance->name);
    digest = digest * 31 + g_str_hash(job->solver->name);
    digest = digest * 31 + g_str_hash(job->solver->params);
    digest = digest * 31 + g_int64_hash(&job->seed);
  }
  return digest | 1;
}
