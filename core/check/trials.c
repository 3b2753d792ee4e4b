#include "check/trials.h"

#include "check/sample.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

enum { TINY_CASES = 240, MEDIUM_CASES = 10, LARGE_CASES = 5, ITERATIONS = 20 };

/* Some solvers always use all their time, so the many tiny cases get little of it. */
#define TINY_SECONDS 0.05
#define REPEAT_SECONDS 0.5
#define STOP_SECONDS 0.2

WeberSite *trial_case_site(TrialCase drawn) {
  static const char *const families[] = {"random", "tree", "k-chain", "cycle", "random"};
  /* A solver that declines most features still meets many sites that it takes. */
  if (drawn.size == CASE_TINY)
    return weber_sample_site(drawn.seed, drawn.seed % 4 ? WEBER_SAMPLE_ALL : 0);
  const guint family = drawn.seed % G_N_ELEMENTS(families);
  const gboolean large = drawn.size == CASE_LARGE;
  const gboolean packed = family == G_N_ELEMENTS(families) - 1;
  g_autofree char *settings = g_strdup_printf("objects=%d positions=%d%s", large ? 150 : 12,
                                              large ? 120 : 4, packed ? " slack=0.5" : "");
  return weber_site_generate(families[family], settings, drawn.seed, NULL);
}

static WeberInstance *compile(TrialCase drawn) {
  g_autoptr(WeberSite) site = trial_case_site(drawn);
  return weber_instance_new(site, NULL);
}

static WeberOptions *new_options(TrialCase drawn, double seconds) {
  WeberOptions *options = weber_options_new();
  weber_options_set_seed(options, drawn.seed);
  weber_options_set_threads(options, drawn.threads);
  weber_options_set_time_limit(options, seconds);
  return options;
}

static void set_random_start(WeberOptions *options, const WeberInstance *instance, guint seed) {
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint *start = g_new(guint, n);
  WeberRandom random = weber_random_new(seed, 1);
  for (guint i = 0; i < n; i++)
    start[i] = weber_random_below(&random, weber_instance_count_positions(instance));
  weber_options_set_start(options, start, n);
}

char *trial_answers(Trial *trial) {
  for (guint seed = 0; seed < TINY_CASES; seed++) {
    const TrialCase drawn = {CASE_TINY, seed, 1 + seed % 2};
    g_autoptr(WeberInstance) instance = compile(drawn);
    const double optimum = weber_enumerate(instance, NULL);
    g_autoptr(WeberOptions) options = new_options(drawn, TINY_SECONDS);
    /* The plain cases come first, so that most findings repeat with no more than a seed. */
    const gboolean started = seed >= TINY_CASES * 3 / 4;
    if (started)
      set_random_start(options, instance, seed);
    trial->announce(trial, drawn);
    g_autoptr(WeberRun) run = weber_run_new(trial->solver, instance, options, NULL);
    g_autoptr(WeberResult) result = weber_run_execute(run);
    g_autofree char *fault = weber_result_find_fault(result, instance, optimum);
    if (fault)
      return started ? g_strdup_printf(_("%s (from a random starting placement)"), fault)
                     : g_steal_pointer(&fault);
    trial->tried += weber_result_get_status(result) != WEBER_STATUS_DECLINED;
  }
  return NULL;
}

static double now(void) { return (double)g_get_monotonic_time() / G_USEC_PER_SEC; }

/* Returns how long a run takes to end after being stopped, or infinity if that is far too long. */
static double time_to_stop(const Trial *trial, WeberRun *run, double head_start) {
  weber_run_start(run);
  weber_run_wait(run, head_start);
  weber_run_stop(run);
  const double stopped = now();
  return weber_run_wait(run, 10 * STOP_SECONDS * trial->patience) ? now() - stopped : INFINITY;
}

char *trial_cancellation(Trial *trial) {
  const double allowed = STOP_SECONDS * trial->patience;
  for (guint step = 0; step < 2 * LARGE_CASES; step++) {
    const TrialCase drawn = {step < LARGE_CASES ? CASE_LARGE : CASE_MEDIUM, step % LARGE_CASES, 1};
    g_autoptr(WeberInstance) instance = compile(drawn);
    g_autoptr(WeberOptions) options = new_options(drawn, INFINITY);
    g_autoptr(WeberResult) result = NULL;
    double delay = INFINITY;
    /* One slow stop may be the machine's doing. Three are not. */
    for (guint attempt = 0; attempt < 3 && delay > allowed; attempt++) {
      trial->announce(trial, drawn);
      g_autoptr(WeberRun) run = weber_run_new(trial->solver, instance, options, NULL);
      delay = time_to_stop(trial, run, step % 2 ? 0.01 : 0.1);
      g_clear_pointer(&result, weber_result_unref);
      result = weber_run_get_result(run);
      if (isinf(delay))
        break;
    }
    if (delay > allowed)
      return g_strdup_printf(_("the solver did not stop within %g s of being told to; it must ask "
                               "weber_context_should_stop() more often"),
                             allowed);
    if (weber_result_get_status(result) == WEBER_STATUS_FAILED)
      return weber_result_explain(result, NULL);
    trial->tried += weber_result_get_status(result) != WEBER_STATUS_DECLINED;
  }
  return NULL;
}

/* Returns a run that should give the same result each time, unless it runs out of time. */
static WeberRun *new_repeatable_run(const Trial *trial, TrialCase drawn) {
  g_autoptr(WeberInstance) instance = compile(drawn);
  g_autoptr(WeberOptions) options = new_options(drawn, REPEAT_SECONDS);
  for (guint i = 0; i < weber_solver_count_params(trial->solver); i++) {
    const WeberParam *param = weber_solver_get_param(trial->solver, i);
    if (strcmp(param->name, "iterations") == 0 && param->type == WEBER_PARAM_INTEGER) {
      g_autofree char *text =
          weber_param_format(param, CLAMP(ITERATIONS, ceil(param->minimum), floor(param->maximum)));
      weber_options_set_param(options, param->name, text);
    }
  }
  return weber_run_new(trial->solver, instance, options, NULL);
}

static WeberResult *run_alone(const Trial *trial, TrialCase drawn) {
  trial->announce(trial, drawn);
  g_autoptr(WeberRun) run = new_repeatable_run(trial, drawn);
  return weber_run_execute(run);
}

/* A solver may plan by the clock, so a run that came near its limit need not repeat. */
static gboolean is_comparable(const WeberResult *result) {
  return weber_result_get_status(result) != WEBER_STATUS_DECLINED &&
         weber_result_get_seconds(result) < REPEAT_SECONDS / 2;
}

static gboolean results_differ(const WeberResult *a, const WeberResult *b) {
  gsize n = 0;
  gsize other_n = 0;
  const guint *placement = weber_result_get_placement(a, &n);
  const guint *other = weber_result_get_placement(b, &other_n);
  const double bound = weber_result_get_bound(a);
  const double other_bound = weber_result_get_bound(b);
  return weber_result_get_status(a) != weber_result_get_status(b) || n != other_n ||
         (n > 0 && memcmp(placement, other, n * sizeof(guint)) != 0) ||
         (bound != other_bound && !(isnan(bound) && isnan(other_bound)));
}

/* Returns the finding, if `again` failed or differs from `first`. */
static char *compare(Trial *trial, const WeberResult *first, const WeberResult *again,
                     const char *finding) {
  if (weber_result_get_status(again) == WEBER_STATUS_FAILED)
    return weber_result_explain(again, NULL);
  if (!is_comparable(first) || !is_comparable(again))
    return NULL;
  trial->tried++;
  return results_differ(first, again) ? g_strdup(finding) : NULL;
}

/* Tiny cases serve the solvers that decline the medium ones, or need all their time on them. */
static TrialCase repeated_case(guint step) {
  return (TrialCase){step < MEDIUM_CASES ? CASE_MEDIUM : CASE_TINY, step, 1};
}

char *trial_repeatability(Trial *trial) {
  char *finding = NULL;
  for (guint step = 0; step < 2 * MEDIUM_CASES && !finding; step++) {
    g_autoptr(WeberResult) first = run_alone(trial, repeated_case(step));
    if (!is_comparable(first))
      continue;
    g_autoptr(WeberResult) again = run_alone(trial, repeated_case(step));
    finding = compare(trial, first, again,
                      _("two runs with one seed gave different results; all random choices must "
                        "come from weber_context_get_seed()"));
  }
  return finding;
}

char *trial_two_at_once(Trial *trial) {
  char *finding = NULL;
  for (guint step = 0; step < 2 * MEDIUM_CASES && !finding; step++) {
    const TrialCase cases[] = {repeated_case(step), repeated_case(step ^ 1)};
    g_autoptr(WeberResult) alone = run_alone(trial, cases[0]);
    g_autoptr(WeberRun) run = new_repeatable_run(trial, cases[0]);
    g_autoptr(WeberRun) rival = new_repeatable_run(trial, cases[1]);
    trial->announce(trial, cases[0]);
    weber_run_start(run);
    weber_run_start(rival);
    g_autoptr(WeberResult) beside = weber_run_execute(run);
    weber_run_stop(rival);
    weber_run_wait(rival, INFINITY);
    finding = compare(trial, alone, beside,
                      _("a run gave another result beside a second run than alone; a plugin must "
                        "keep no global state"));
  }
  return finding;
}
