/* The life of a context, and all that a solver can ask of it. */
#include "run/context-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* More threads than this would only cost memory in solvers that keep scratch space for each. */
enum { MAX_THREADS = 1024 };

static gboolean shares_board(const WeberContext *context) {
  return context->parent && context->parent->instance == context->instance;
}

static gboolean check_start(const WeberOptions *options, const WeberInstance *instance,
                            GError **error) {
  gboolean fits = !options->start || options->n_start == weber_instance_count_objects(instance);
  for (gsize i = 0; i < options->n_start; i++)
    fits &= options->start[i] < weber_instance_count_positions(instance);
  if (!fits)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_USAGE,
                        _("the starting placement does not give every object a position"));
  return fits;
}

static void inherit(WeberContext *context, const WeberContext *parent) {
  WeberOptions *options = context->options;
  const guint threads = parent->options->threads;
  if (options->threads == 0)
    options->threads = pool_is_busy(parent->pool) ? 1 : threads;
  options->threads = MIN(options->threads, threads);
  if (options->memory_limit == 0)
    options->memory_limit = parent->options->memory_limit;
  if (options->time_limit == 0)
    options->time_limit = isinf(parent->deadline) ? context->solver->plugin.time_limit : INFINITY;
  if (!options->has_seed)
    options->seed = parent->options->seed;
  if (!options->start && shares_board(context))
    weber_options_set_start(options, parent->options->start, parent->options->n_start);
  context->born_in = parent->generation;
}

static void fill_defaults(const WeberContext *context) {
  WeberOptions *options = context->options;
  options->threads = options->threads ? MIN(options->threads, MAX_THREADS) : machine_cores();
  if (options->memory_limit == 0)
    options->memory_limit = machine_memory() / 2;
  if (options->time_limit == 0)
    options->time_limit = context->solver->plugin.time_limit;
}

WeberContext *context_new(WeberContext *parent, WeberSolver *solver, const WeberInstance *instance,
                          const WeberOptions *options, GError **error) {
  g_autoptr(WeberOptions) own = options ? weber_options_copy(options) : weber_options_new();
  g_autofree double *params = params_resolve(&solver->plugin, own, error);
  if (!params || !check_start(own, instance, error))
    return NULL;
  WeberContext *context = g_new0(WeberContext, 1);
  context->parent = parent;
  context->solver = weber_solver_ref(solver);
  context->instance = weber_instance_ref(instance);
  context->options = g_steal_pointer(&own);
  context->params = g_steal_pointer(&params);
  if (parent)
    inherit(context, parent);
  else
    fill_defaults(context);
  context->board = shares_board(context) ? parent->board : board_new(instance);
  budget_init(&context->budget, parent ? &parent->budget : NULL, context->options->memory_limit);
  atomic_init(&context->started, NAN);
  atomic_init(&context->ended, NAN);
  atomic_init(&context->deadline, INFINITY);
  return context;
}

void context_free(WeberContext *context) {
  if (!shares_board(context))
    board_free(context->board);
  budget_clear(&context->budget);
  g_free(context->declined);
  g_free(context->params);
  weber_options_free(context->options);
  weber_instance_unref(context->instance);
  weber_solver_unref(context->solver);
  g_free(context);
}

static void begin(WeberContext *context) {
  const double now = machine_now();
  const double inherited = context->parent ? context->parent->deadline : INFINITY;
  context->deadline = MIN(now + context->options->time_limit, inherited);
  context->started = now;
  context->pool = pool_new(context->options->threads);
  if (!shares_board(context))
    board_open(context->board, now);
  if (context->solver->plugin.check && !context->stopped)
    context->solver->plugin.check(context, context->instance);
}

static void end(WeberContext *context) {
  weber_context_set_state(context, NULL, NULL);
  g_clear_pointer(&context->pool, pool_free);
  budget_free_all(&context->budget);
  context->ended = machine_now();
}

static void solve(WeberContext *context) {
  const WeberOptions *options = context->options;
  if (!shares_board(context) && board_find_conflict(context->board))
    return;
  if (options->start &&
      isfinite(weber_instance_cost(context->instance, options->start, options->n_start)))
    board_offer(context->board, options->start, NAN);
  if (!context->stopped && !context->board->decided)
    context->solver->plugin.solve(context, context->instance);
}

void context_execute(WeberContext *context) {
  begin(context);
  if (!context->declined)
    solve(context);
  end(context);
}

char *weber_solver_check(WeberSolver *solver, const WeberInstance *instance,
                         const WeberOptions *options, double *bytes, double *steps) {
  g_return_val_if_fail(solver && instance, NULL);
  g_autoptr(GError) error = NULL;
  WeberContext *context = context_new(NULL, solver, instance, options, &error);
  if (context) {
    begin(context);
    end(context);
  }
  if (bytes)
    *bytes = context ? context->estimated_bytes : 0;
  if (steps)
    *steps = context ? context->estimated_steps : 0;
  if (!context)
    return g_strdup(error->message);
  char *reason = g_strdup(context->board->failure ? context->board->failure : context->declined);
  context_free(context);
  return reason;
}

static const char *why_nothing(const WeberContext *context) {
  const double ended = context->ended;
  if (isnan(ended))
    return _("no placement has been found yet");
  if (context->stopped)
    return _("stopped before a placement was found");
  if (ended >= context->deadline)
    return _("time ran out before a placement was found");
  return _("the solver found no placement, which does not prove that there is none");
}

WeberResult *context_read(WeberContext *context) {
  const WeberPlugin *plugin = &context->solver->plugin;
  WeberResult *result = board_read(context->board, plugin->id);
  const char *declined = context->declined;
  /* What stands on a shared board is not this solver's work, so it does not hide a refusal. */
  if (declined && result->status != WEBER_STATUS_FAILED &&
      (result->status == WEBER_STATUS_UNKNOWN || shares_board(context))) {
    weber_result_unref(result);
    result = result_new(plugin->id, WEBER_STATUS_DECLINED, g_strdup(declined));
  }
  if (result->status == WEBER_STATUS_UNKNOWN)
    result->reason = g_strdup(why_nothing(context));
  const double ended = context->ended;
  const double started = context->started;
  result->seconds = isnan(started) ? 0 : (isnan(ended) ? machine_now() : ended) - started;
  result->peak_memory = context->budget.peak;
  result->seed = context->options->seed;
  result->params = params_describe(plugin, context->params);
  return result;
}

WeberResult *weber_context_run_child(WeberContext *context, const char *solver,
                                     const WeberInstance *instance, const WeberOptions *options) {
  g_return_val_if_fail(context && solver && instance, NULL);
  enum { MAX_DEPTH = 64 };
  guint depth = 0;
  for (const WeberContext *above = context; above; above = above->parent)
    depth++;
  if (depth >= MAX_DEPTH)
    return result_new(solver, WEBER_STATUS_DECLINED, g_strdup(_("child runs nest too deeply")));

  g_autoptr(GError) error = NULL;
  WeberSolver *found = weber_registry_find(context->solver->registry, solver, &error);
  if (!found)
    return result_new(solver, WEBER_STATUS_DECLINED, g_strdup(error->message));
  WeberContext *child = context_new(context, found, instance, options, &error);
  if (!child)
    return result_new(solver, WEBER_STATUS_FAILED, g_strdup(error->message));
  context_execute(child);
  WeberResult *result = context_read(child);
  context_free(child);
  return result;
}

void weber_context_stop_children(WeberContext *context) { context->generation++; }

static gboolean meets_target(const WeberContext *run) {
  const double cost = run->board->cost;
  const double bound = run->board->bound;
  return cost <= run->options->target ||
         (bound > 0 && cost < INFINITY && cost / bound <= run->options->target_epsilon);
}

gboolean weber_context_should_stop(const WeberContext *context) {
  for (const WeberContext *run = context; run; run = run->parent)
    if (run->stopped || run->declined || run->board->decided || meets_target(run) ||
        (run->parent && run->parent->generation != run->born_in))
      return TRUE;
  const double deadline = context->deadline;
  return deadline < INFINITY && machine_now() >= deadline;
}

double weber_context_get_param(const WeberContext *context, const char *name) {
  const guint index = params_find(&context->solver->plugin, name);
  if (index != WEBER_NONE)
    return context->params[index];
  board_fail(context->board,
             g_strdup_printf(
                 _("the solver asked for the parameter “%s”, which it does not declare"), name));
  return 0;
}

const guint *weber_context_get_start(const WeberContext *context) {
  return context->options->start;
}

guint64 weber_context_get_seed(const WeberContext *context) { return context->options->seed; }

guint weber_context_get_threads(const WeberContext *context) { return context->options->threads; }

guint64 weber_context_get_memory_left(const WeberContext *context) {
  return budget_left(&context->budget);
}

double weber_context_get_time_left(const WeberContext *context) {
  return fmax(0, context->deadline - machine_now());
}

/* A reason ends up in JSON and on screen, so it must be UTF-8 whatever the plugin wrote. */
G_GNUC_PRINTF(1, 0) static char *format_reason(const char *format, va_list arguments) {
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  return g_utf8_make_valid(text ? text : "", -1);
}

void weber_context_decline(WeberContext *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *reason = format_reason(format, arguments);
  va_end(arguments);
  char *none = NULL;
  if (!atomic_compare_exchange_strong(&context->declined, &none, reason))
    g_free(reason);
}

void weber_context_fail(WeberContext *context, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  board_fail(context->board, format_reason(format, arguments));
  va_end(arguments);
}

static char *format_bytes(double bytes) {
  if (bytes < 0x1p63)
    return g_format_size_full((guint64)bytes, G_FORMAT_SIZE_IEC_UNITS);
  return g_strdup_printf(_("%.0e bytes"), MIN(bytes, G_MAXDOUBLE));
}

static void decline_for_memory(WeberContext *context, double more_bytes) {
  const double used = (double)context->budget.used;
  const double left = (double)budget_left(&context->budget);
  g_autofree char *needed = format_bytes(used + more_bytes);
  g_autofree char *allowed = format_bytes(used + left);
  if (more_bytes > left)
    weber_context_decline(context, _("needs %s of memory; the limit is %s"), needed, allowed);
  else
    weber_context_decline(context, _("needs %s of memory, which the system refused"), needed);
}

void weber_context_estimate(WeberContext *context, double bytes, double steps) {
  context->estimated_bytes = bytes;
  context->estimated_steps = steps;
  const double more_bytes = bytes - (double)context->budget.used;
  if (more_bytes > (double)budget_left(&context->budget))
    decline_for_memory(context, more_bytes);
}

gpointer weber_context_alloc(WeberContext *context, gsize count, gsize size) {
  gsize bytes = 0;
  gpointer memory =
      g_size_checked_mul(&bytes, count, size) ? budget_alloc(&context->budget, bytes) : NULL;
  if (!memory)
    decline_for_memory(context, (double)count * (double)size);
  return memory;
}

void weber_context_free(WeberContext *context, gpointer memory) {
  if (memory)
    budget_free(&context->budget, memory);
}

void weber_context_set_state(WeberContext *context, gpointer state, GDestroyNotify destroy) {
  if (context->state && context->state != state && context->destroy_state)
    context->destroy_state(context->state);
  context->state = state;
  context->destroy_state = destroy;
}

gpointer weber_context_get_state(const WeberContext *context) { return context->state; }

gboolean weber_context_offer(WeberContext *context, const guint *placement, double cost) {
  return board_offer(context->board, placement, cost);
}

void weber_context_offer_bound(WeberContext *context, double bound) {
  board_offer_bound(context->board, bound);
}

void weber_context_offer_subgraph(WeberContext *context, const guint *edges, guint n_edges) {
  board_offer_subgraph(context->board, edges, n_edges);
}

void weber_context_set_progress(WeberContext *context, double fraction) {
  context->progress = fraction > 0 ? MIN(fraction, 1) : 0;
}

double weber_context_get_best(WeberContext *context, guint *placement) {
  return board_get_best(context->board, placement);
}

double weber_context_get_bound(const WeberContext *context) { return context->board->bound; }

double weber_context_get_cutoff(const WeberContext *context) { return context->board->cutoff; }

void weber_context_parallel(WeberContext *context, guint n_tasks, WeberTaskFunc func,
                            gpointer data) {
  pool_run(context->pool, n_tasks, func, data);
}
