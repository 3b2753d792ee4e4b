/* Variable neighbourhood search (Mladenović and Hansen 1997), the rival method in the dissertation.
 *
 * Reassign r random objects and descend. If the result is better, keep it and begin again with
 * r = 2; if not, go back and try r + 1. Where an object does not fit it swaps with another, and
 * what is still infeasible is repaired. By default half of the shakes take linked objects to one
 * position, since a lone object is pulled straight back by its neighbours.
 *
 * An iteration takes O(n), plus O(m) for each edge of each object that moves. */
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/moves.h>
#include <weber/random.h>

enum { SHAKE_MIXED, SHAKE_RANDOM };

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  guint n;
  guint m;
  WeberMoves *moves;
  WeberRandom random;
  guint *kept;
  double kept_cost; /* infinity while no placement is feasible */
  gboolean stopped;
} Search;

static guint draw(Search *search, guint limit) {
  return weber_random_below(&search->random, limit);
}

/* Returns the first position from a random one on that is allowed to the object. */
static guint draw_position(Search *search, guint object) {
  const double *row = weber_moves_get_row(search->moves, object, NULL);
  guint position = draw(search, search->m);
  while (row[position] == INFINITY)
    position = (position + 1) % search->m;
  return position;
}

/* Returns an object on the position that can swap with this one, or WEBER_NONE. */
static guint find_partner(Search *search, guint object, guint position) {
  const guint *placement = weber_moves_get_placement(search->moves);
  guint other = draw(search, search->n);
  for (guint k = 0; k < search->n; k++, other = other + 1 < search->n ? other + 1 : 0) {
    double overload;
    if (placement[other] == position &&
        weber_moves_rate_swap(search->moves, object, other, NULL, &overload) < INFINITY &&
        overload <= 0)
      return other;
  }
  return WEBER_NONE;
}

static void reassign(Search *search, guint object, guint position) {
  double overload;
  if (weber_moves_rate_move(search->moves, object, position, NULL, &overload) == INFINITY)
    return;
  const guint other = overload > 0 ? find_partner(search, object, position) : WEBER_NONE;
  if (other == WEBER_NONE)
    weber_moves_move(search->moves, object, position);
  else
    weber_moves_swap(search->moves, object, other);
}

/* Returns the next object of a random walk along the edges. */
static guint draw_linked(Search *search, guint object) {
  const guint *neighbours;
  const guint degree = weber_instance_get_neighbours(search->instance, object, &neighbours, NULL);
  return degree > 0 ? neighbours[draw(search, degree)] : draw(search, search->n);
}

static void shake(Search *search, guint count, gboolean together) {
  guint object = draw(search, search->n);
  guint position = draw_position(search, object);
  for (guint k = 0; k < count; k++) {
    if (k % 4 == 0 && (search->stopped = weber_context_should_stop(search->context)))
      return;
    reassign(search, object, position);
    object = together ? draw_linked(search, object) : draw(search, search->n);
    if (!together)
      position = draw_position(search, object);
  }
}

/* Descends, then keeps the result unless it is worse. Returns whether it is better. */
static gboolean settle(Search *search) {
  WeberMoves *moves = search->moves;
  const guint patience = search->kept_cost < INFINITY ? 50 : 0;
  double cost = INFINITY;
  if (weber_moves_repair(moves, weber_random_next(&search->random), patience)) {
    if (search->kept_cost == INFINITY)
      weber_moves_offer(moves);
    weber_moves_descend(moves);
    cost = weber_moves_get_cost(moves, NULL, NULL);
  }
  if (cost > search->kept_cost) {
    search->stopped = !weber_moves_reset(moves, search->kept);
    return FALSE;
  }
  const gboolean better = cost + fabs(cost) * 1e-14 < search->kept_cost;
  memcpy(search->kept, weber_moves_get_placement(moves), search->n * sizeof(guint));
  search->kept_cost = cost;
  return better;
}

/* Offers the kept placement, or takes the run's best in its place if that is better. */
static void compare_with_run(Search *search) {
  const double best = weber_context_get_best(search->context, NULL);
  if (search->kept_cost < best) {
    if (weber_instance_cost(search->instance, search->kept, search->n) < INFINITY)
      weber_context_offer(search->context, search->kept, NAN);
  } else if (!search->stopped && best + fabs(best) * 1e-9 < search->kept_cost) {
    search->kept_cost = weber_context_get_best(search->context, search->kept);
    search->stopped = !weber_moves_reset(search->moves, search->kept);
  }
}

static double limit_param(const Search *search, const char *name) {
  const double value = weber_context_get_param(search->context, name);
  return value > 0 ? value : INFINITY;
}

static void iterate(Search *search) {
  const double iterations = limit_param(search, "iterations");
  const double patience =
      limit_param(search, "patience") * (50 + 10.0 * search->n * MIN(search->m, 50));
  const guint largest = (guint)MIN(weber_context_get_param(search->context, "largest"), search->n);
  const gboolean mixed = weber_context_get_param(search->context, "shake") == SHAKE_MIXED;
  /* An offer looks at every edge, and an iteration on a large site at few of them. */
  const guint period = 1 + search->n / 128;
  guint count = 2;
  guint64 idle = 0;
  for (guint64 done = 0; (double)done < iterations && (double)idle < patience; done++) {
    if (done % period == 0)
      compare_with_run(search);
    if (!search->stopped)
      shake(search, count, mixed && draw(search, 2));
    if (search->stopped)
      break;
    const gboolean better = settle(search);
    /* An iteration that ends infeasible has spent a whole repair. */
    idle = better ? 0 : idle + (search->kept_cost < INFINITY ? 1 : 20);
    count = better || count >= largest ? 2 : count + 1;
  }
  compare_with_run(search);
}

static void run_search(guint stream, guint worker, gpointer blank) {
  Search search = *(const Search *)blank;
  search.random = weber_random_new(weber_context_get_seed(search.context), stream);
  search.kept = weber_context_alloc(search.context, search.n, sizeof(guint));
  search.moves = search.kept ? weber_moves_new(search.instance, search.context) : NULL;
  if (search.moves && weber_moves_reset(search.moves, weber_context_get_start(search.context))) {
    settle(&search);
    iterate(&search);
  }
  weber_moves_free(search.moves);
}

static double bytes_per_search(const WeberInstance *instance) {
  return weber_moves_estimate(instance) + 4.0 * weber_instance_count_objects(instance) + 128;
}

static void check(WeberContext *context, const WeberInstance *instance) {
  weber_context_estimate(context, bytes_per_search(instance), 0);
}

static void solve(WeberContext *context, const WeberInstance *instance) {
  Search blank = {context, instance, weber_instance_count_objects(instance),
                  weber_instance_count_positions(instance), .kept_cost = INFINITY};
  /* Searches on several threads take up each other's results, so only one is repeatable. */
  guint count = isinf(limit_param(&blank, "iterations")) ? weber_context_get_threads(context) : 1;
  while (count > 1 &&
         count * bytes_per_search(instance) > (double)weber_context_get_memory_left(context))
    count--;
  weber_context_parallel(context, count, run_search, &blank);
}

static const char *const shakes[] = {"mixed", "random", NULL};

static const WeberParam params[] = {
    {"iterations", N_("Iterations"), N_("The most shakes to try, on one thread; 0 sets no limit."),
     WEBER_PARAM_INTEGER, 0, 0, 1e15, NULL},
    {"largest", N_("Largest shake"), N_("The most objects that one shake reassigns."),
     WEBER_PARAM_INTEGER, 40, 2, 1e6, NULL},
    {"shake", N_("Shake"),
     N_("Whether half of the shakes take linked objects to one position, or all are random."),
     WEBER_PARAM_CHOICE, SHAKE_MIXED, 0, 0, shakes},
    {"patience", N_("Patience"),
     N_("How long to go on without an improvement: 1 suits the size of the site, 2 is twice as "
        "long, and 0 never gives up."),
     WEBER_PARAM_REAL, 1, 0, 1e9, NULL},
};

WEBER_PLUGIN(.id = "vns", .name = N_("Variable neighbourhood search"),
             .summary = N_("Shakes ever more objects loose and lets them settle again."),
             .domain = GETTEXT_PACKAGE, .params = params, .n_params = G_N_ELEMENTS(params),
             .time_limit = 10, .check = check, .solve = solve)
