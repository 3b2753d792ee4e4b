/* A plugin that exercises the part of the context that its parameter "does" names. */
#include <math.h>
#include <stdatomic.h>
#include <weber/weber.h>

enum { WAITS, BOUNDS, ALLOCATES, ESTIMATES, SHARES_WORK, RACES, RELAXES, MISCALLS };

static const WeberParam params[] = {
    {.name = "does",
     .type = WEBER_PARAM_CHOICE,
     .choices = (const char *const[]){"waits", "bounds", "allocates", "estimates", "shares-work",
                                      "races", "relaxes", "miscalls", NULL}},
    {.name = "amount", .type = WEBER_PARAM_REAL, .minimum = -1e18, .maximum = 1e18},
    {.name = "count", .type = WEBER_PARAM_INTEGER, .initial = 3, .minimum = 1, .maximum = 5},
    {.name = "loud", .type = WEBER_PARAM_BOOLEAN},
};

static void check(WeberContext *context, const WeberInstance *instance) {
  if (weber_context_get_param(context, "does") == ESTIMATES)
    weber_context_estimate(context, weber_context_get_param(context, "amount"), 42);
}

typedef struct {
  WeberContext *context;
  guint done[50];
  atomic_bool in_use[8];
} Work;

static void do_task(guint task, guint worker, gpointer data) {
  Work *work = data;
  if (worker >= weber_context_get_threads(work->context) ||
      atomic_exchange(&work->in_use[worker], TRUE))
    weber_context_fail(work->context, "worker %u is not free", worker);
  work->done[task]++;
  work->in_use[worker] = FALSE;
}

static void share_work(WeberContext *context) {
  enum { ROUNDS = 2000 };
  Work work = {.context = context};
  for (guint round = 0; round < ROUNDS; round++)
    weber_context_parallel(context, G_N_ELEMENTS(work.done), do_task, &work);
  for (gsize task = 0; task < G_N_ELEMENTS(work.done); task++)
    if (work.done[task] != ROUNDS)
      weber_context_fail(context, "a task ran %u times", work.done[task]);
}

/* The child that waits ends only if the other child's proof reaches it. */
static void race(guint task, guint worker, gpointer context) {
  weber_result_unref(weber_context_run_child(context, task ? "probe" : "sound",
                                             weber_context_get_state(context), NULL));
}

static void relax(WeberContext *context, const WeberInstance *instance) {
  g_autoptr(WeberInstance) unlinked =
      weber_instance_derive(instance, NULL, (const guint[]){0}, 0, FALSE);
  g_autoptr(WeberResult) result = weber_context_run_child(context, "sound", unlinked, NULL);
  weber_context_offer_bound(context, weber_result_get_bound(result));
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  const double amount = weber_context_get_param(context, "amount");
  switch ((int)weber_context_get_param(context, "does")) {
  case WAITS:
    while (!weber_context_should_stop(context))
      g_usleep(200);
    break;
  case BOUNDS:
    weber_context_offer_bound(context, amount);
    break;
  case ALLOCATES:
    weber_context_free(context, weber_context_alloc(context, 1000, 1));
    if ((guintptr)weber_context_alloc(context, (gsize)amount, 8) % 64)
      weber_context_fail(context, "not aligned");
    break;
  case SHARES_WORK:
    share_work(context);
    break;
  case RACES:
    weber_context_set_state(context, (gpointer)instance, NULL);
    weber_context_parallel(context, 2, race, context);
    break;
  case RELAXES:
    relax(context, instance);
    break;
  case MISCALLS:
    weber_context_get_param(context, "undeclared");
    break;
  default:
    break;
  }
}

WEBER_PLUGIN(.id = "probe", .params = params, .n_params = G_N_ELEMENTS(params), .check = check,
             .solve = solve)
