/* Tabu search over moves and swaps.
 *
 * Each step takes the best move, or under capacities the best swap, that does not put an object
 * back where it stood a short while ago (Glover 1989; Taillard 1991). It may break capacities and
 * rules, at a price that adapts. Short walks are the offspring of a population, which escapes the
 * deep valleys that a single walk cannot; on large instances they cover a window of objects each.
 *
 * A step takes O(n·m), plus O(n²) under capacities, where n is at most 256. */
#include "walk.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
} Job;

static guint population_size(const WeberContext *context) {
  return (guint)weber_context_get_param(context, "population");
}

static gboolean is_large(const WeberInstance *instance) {
  return walk_count_slots(instance) < weber_instance_count_objects(instance);
}

static double estimate(const WeberContext *context, const WeberInstance *instance) {
  return walk_estimate(instance) + 1024 +
         (is_large(instance) ? slide_estimate(instance)
                             : breed_estimate(instance, population_size(context)));
}

static void check(WeberContext *context, const WeberInstance *instance) {
  weber_context_estimate(context, estimate(context, instance), 0);
}

static void search(guint stream, guint worker, gpointer data) {
  const Job *job = data;
  const double n = weber_instance_count_objects(job->instance);
  const double m = weber_instance_count_positions(job->instance);
  const double iterations = weber_context_get_param(job->context, "iterations");
  const double patience = weber_context_get_param(job->context, "patience");
  Walk walk = {
      .context = job->context,
      .instance = job->instance,
      .random = weber_random_new(weber_context_get_seed(job->context), stream),
      .most_steps = iterations > 0 ? iterations : INFINITY,
      .patience = patience > 0 ? patience * (200 + 20 * n * MIN(n, 100) * MIN(m, 50)) : INFINITY,
  };
  const guint *start = weber_context_get_start(job->context);
  if (walk_init(&walk)) {
    if (is_large(job->instance))
      slide(&walk, start);
    else
      breed(&walk, population_size(job->context), start);
  }
  weber_moves_free(walk.moves);
}

/* Each thread searches by itself. An iteration limit asks for a repeatable result, so it gets one.
 */
static void solve(WeberContext *context, const WeberInstance *instance) {
  const double fit = (double)weber_context_get_memory_left(context) / estimate(context, instance);
  const double threads =
      weber_context_get_param(context, "iterations") > 0 ? 1 : weber_context_get_threads(context);
  weber_context_parallel(context, (guint)CLAMP(fit, 1, threads), search, &(Job){context, instance});
}

static const WeberParam params[] = {
    {"iterations", N_("Steps"), N_("The most steps to take, on one thread; 0 sets no limit."),
     WEBER_PARAM_INTEGER, 0, 0, 1e15, NULL},
    {"patience", N_("Patience"),
     N_("How long to go on without an improvement: 1 suits the size of the site, 2 is twice as "
        "long, and 0 never gives up."),
     WEBER_PARAM_REAL, 1, 0, 1e9, NULL},
    {"population", N_("Population"),
     N_("How many good placements to keep and combine, on sites of up to 256 objects."),
     WEBER_PARAM_INTEGER, 16, 1, 1000, NULL},
};

WEBER_PLUGIN(.id = "tabu", .name = N_("Tabu search"),
             .summary = N_("Searches by moves and swaps; the best choice under tight capacities."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
