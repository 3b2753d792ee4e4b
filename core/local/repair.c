/* Repair: a tabu walk that looks only at what is wrong.
 *
 * Each step takes one overloaded position or one object in conflict, and moves or swaps one of the
 * objects involved. Among the steps that lessen the violation it takes the cheapest for what it
 * mends. If there is none it takes the least harmful one, which hands the trouble on to other
 * objects and so builds the chains of displacements that tight packings need. */
#include "local/table.h"

#include <string.h>
#include <weber/random.h>

#define MOST_SUSPECTS 24U /* objects that one step tries to move */
#define MOST_PARTNERS 96U /* objects with which it tries to swap each */
#define WHIM_ODDS 32U     /* one in so many steps that mend nothing is taken at random */

typedef struct {
  guint object;
  guint position;
  guint other; /* WEBER_NONE for a move */
  double harm; /* the change in violation */
  double rank; /* lower is better among the steps that mend, and among the others */
  guint ties;
} Step;

typedef struct {
  WeberMoves *moves;
  WeberRandom random;
  double per_size; /* the violation that a unit of overload counts as; a conflict is 1 */
  guint64 step;
  gboolean whim;
  Step best;
  guint suspects[MOST_SUSPECTS];
  guint n_suspects;
  guint n_seen;
} Repair;

static gboolean mends(double harm) { return harm < -1e-9; }

static gboolean shuns(const Repair *repair, guint object, guint position) {
  return repair->moves->left[object] == position &&
         repair->moves->shuns_until[object] > repair->step;
}

static void consider(Repair *repair, Step step, double change, int conflicts, double overload) {
  Step *best = &repair->best;
  step.harm = conflicts + overload * repair->per_size;
  if (change == INFINITY || (mends(best->harm) && !mends(step.harm)))
    return;
  step.rank = mends(step.harm) ? change / -step.harm : repair->whim ? 0 : step.harm;
  step.ties = 1;
  if (mends(step.harm) != mends(best->harm) || step.rank < best->rank || best->ties == 0) {
    *best = step;
  } else if (step.rank == best->rank) {
    step.ties = ++best->ties;
    if (weber_random_below(&repair->random, step.ties) == 0)
      *best = step;
  }
}

static void consider_moves(Repair *repair, guint object) {
  const WeberMoves *moves = repair->moves;
  for (guint v = 0; v < moves->m; v++) {
    if (v == moves->placement[object] || shuns(repair, object, v))
      continue;
    int conflicts;
    double overload;
    const double change = weber_moves_rate_move(moves, object, v, &conflicts, &overload);
    consider(repair, (Step){.object = object, .position = v, .other = WEBER_NONE}, change,
             conflicts, overload);
  }
}

static void consider_swaps(Repair *repair, guint object, gboolean for_room) {
  const WeberMoves *moves = repair->moves;
  const guint from = moves->placement[object];
  const guint first = weber_random_below(&repair->random, moves->n);
  for (guint k = 0; k < MIN(moves->n, MOST_PARTNERS); k++) {
    const guint other = (first + k) % moves->n;
    const guint to = moves->placement[other];
    if (to == from || shuns(repair, object, to) || shuns(repair, other, from))
      continue;
    /* Objects of one size would trade places for ever and leave the overload where it is. */
    if (for_room && moves->sizes[object] == moves->sizes[other] && !repair->whim)
      continue;
    int conflicts;
    double overload;
    const double change = weber_moves_rate_swap(moves, object, other, &conflicts, &overload);
    consider(repair, (Step){.object = object, .position = to, .other = other}, change, conflicts,
             overload);
  }
}

/* Keeps an even sample of the suspects. */
static void suspect(Repair *repair, guint object) {
  const guint place = repair->n_seen++ < MOST_SUSPECTS
                          ? repair->n_suspects++
                          : weber_random_below(&repair->random, repair->n_seen);
  if (place < MOST_SUSPECTS)
    repair->suspects[place] = object;
}

/* Offenders below n are objects, and the others positions. */
static gboolean offends(const WeberMoves *moves, guint offender) {
  if (offender >= moves->n)
    return moves->loads[offender - moves->n] > moves->capacities[offender - moves->n];
  return moves->conflicts &&
         moves->conflicts[cell_of(moves, offender, moves->placement[offender])] > 0;
}

static void find_suspects(Repair *repair, guint offender) {
  const WeberMoves *moves = repair->moves;
  repair->n_suspects = repair->n_seen = 0;
  if (offender >= moves->n) {
    for (guint object = moves->first_member[offender - moves->n];
         object != WEBER_NONE && repair->n_seen < 16 * MOST_SUSPECTS;
         object = moves->next_member[object]) {
      if (moves->sizes[object] > 0)
        suspect(repair, object);
    }
    return;
  }
  suspect(repair, offender);
  const Arc *arcs = arcs_of(moves, offender);
  const gsize row = (gsize)moves->placement[offender] * moves->m;
  for (const Arc *arc = arcs; arc < arcs + degree_of(moves, offender); arc++) {
    if (arc->table && arc->table[row + moves->placement[arc->other]] == INFINITY)
      suspect(repair, arc->other);
  }
}

static void shun_position(Repair *repair, guint object) {
  WeberMoves *moves = repair->moves;
  moves->left[object] = moves->placement[object];
  moves->shuns_until[object] = repair->step + 2 + weber_random_below(&repair->random, 8);
  moves->work += move_work(moves, object);
}

/* Returns the change in violation. */
static double take_step(Repair *repair, guint offender) {
  WeberMoves *moves = repair->moves;
  const Step *best = &repair->best;
  repair->step++;
  repair->best = (Step){0};
  repair->whim = weber_random_below(&repair->random, WHIM_ODDS) == 0;
  find_suspects(repair, offender);
  for (guint k = 0; k < repair->n_suspects; k++)
    consider_moves(repair, repair->suspects[k]);
  if (moves->has_capacities && !mends(best->harm)) {
    for (guint k = 0; k < repair->n_suspects; k++)
      consider_swaps(repair, repair->suspects[k], offender >= moves->n);
  }
  if (best->ties == 0)
    return 0;
  shun_position(repair, best->object);
  if (best->other == WEBER_NONE) {
    weber_moves_move(moves, best->object, best->position);
  } else {
    shun_position(repair, best->other);
    weber_moves_swap(moves, best->object, best->other);
  }
  return best->harm;
}

static guint list_offenders(WeberMoves *moves) {
  guint count = 0;
  for (guint k = moves->n_conflicts > 0 ? 0 : moves->n; k < moves->n + moves->m; k++) {
    if (offends(moves, k))
      moves->offenders[count++] = k;
  }
  moves->work += 4 * (gsize)moves->n;
  return count;
}

static double mean_size(const WeberMoves *moves) {
  double total = 0;
  for (guint object = 0; object < moves->n; object++)
    total += moves->sizes[object];
  return total > 0 ? total / moves->n : 1;
}

gboolean weber_moves_repair(WeberMoves *moves, guint64 seed, guint patience) {
  g_return_val_if_fail(moves->ready, FALSE);
  if (weber_moves_is_feasible(moves))
    return TRUE;
  if (patience == 0)
    patience = MIN(200 + 20 * moves->n, 20000);
  Repair repair = {.moves = moves, .random = weber_random_new(seed, 0)};
  repair.per_size = 1 / mean_size(moves);
  memset(moves->shuns_until, 0, moves->n * sizeof *moves->shuns_until);

  double above_least = 0; /* the violation, from the least so far */
  guint count = 0;
  for (guint idle = 0; idle < patience && !weber_moves_is_feasible(moves);) {
    if (count == 0)
      count = list_offenders(moves);
    const guint place = weber_random_below(&repair.random, count);
    const guint offender = moves->offenders[place];
    moves->offenders[place] = moves->offenders[--count];
    if (!offends(moves, offender))
      continue;
    if (must_stop(moves, 8 * (gsize)repair.n_suspects * (moves->m + MOST_PARTNERS) + 64))
      break;
    above_least += take_step(&repair, offender);
    idle = mends(above_least) ? 0 : idle + 1;
    above_least = mends(above_least) ? 0 : above_least;
  }
  return weber_moves_is_feasible(moves);
}
