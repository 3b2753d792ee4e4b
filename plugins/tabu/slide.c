/* Tabu search on a large instance. A walk over all objects would spend each step on looking, and
 * spread its uphill steps too thinly to leave any valley. So it takes a window of related objects
 * while the rest stand still, keeps the best that it met there, and goes on to the next. */
#include "walk.h"

#include <math.h>
#include <string.h>

typedef struct {
  Walk *walk;
  guint *kept; /* the best placement */
  double kept_cost;
  double offered_cost;
  guint *shared; /* scratch */
  guint8 *in_window;
} Slide;

double slide_estimate(const WeberInstance *instance) {
  return 9.0 * weber_instance_count_objects(instance);
}

static guint draw_neighbour(Walk *walk, guint object) {
  const guint *neighbours;
  const guint degree = weber_instance_get_neighbours(walk->instance, object, &neighbours, NULL);
  return degree > 0 ? neighbours[weber_random_below(&walk->random, degree)] : object;
}

/* Returns an object that stands where this one would rather be: a likely partner for a swap. */
static guint draw_occupant(Walk *walk, guint object) {
  const double *row = weber_moves_get_row(walk->moves, object, NULL);
  guint best = object;
  for (guint k = 0; k < MIN(walk->m, 64); k++) {
    const guint other = weber_random_below(&walk->random, walk->n);
    if (walk->placement[other] != walk->placement[object] &&
        (best == object || row[walk->placement[other]] < row[walk->placement[best]]))
      best = other;
  }
  return best;
}

static void choose_window(Slide *slide) {
  Walk *walk = slide->walk;
  for (guint count = 0, misses = 0; count < walk->n_slots;) {
    guint object = weber_random_below(&walk->random, walk->n);
    if (count > 0 && misses < 8) {
      const guint inside = walk->focus[weber_random_below(&walk->random, count)];
      object = walk->has_swaps && weber_random_real(&walk->random) < 0.5
                   ? draw_occupant(walk, inside)
                   : draw_neighbour(walk, inside);
    }
    misses = slide->in_window[object] ? misses + 1 : 0;
    if (misses == 0) {
      slide->in_window[object] = TRUE;
      walk->focus[count++] = object;
    }
  }
  for (guint slot = 0; slot < walk->n_slots; slot++)
    slide->in_window[walk->focus[slot]] = FALSE;
}

static void offer_kept(Slide *slide) {
  const Walk *walk = slide->walk;
  if (slide->kept_cost < slide->offered_cost &&
      weber_instance_cost(walk->instance, slide->kept, walk->n) < INFINITY)
    weber_context_offer(walk->context, slide->kept, NAN);
  slide->offered_cost = slide->kept_cost;
}

/* Goes on from a placement, after a descent. Returns FALSE if it cannot be made feasible. */
static gboolean adopt(Slide *slide, const guint *placement) {
  Walk *walk = slide->walk;
  if (!walk_reset(walk, placement) || !weber_moves_is_feasible(walk->moves))
    return FALSE;
  weber_moves_offer(walk->moves);
  weber_moves_descend(walk->moves);
  weber_moves_offer(walk->moves);
  slide->kept_cost = slide->offered_cost = weber_moves_get_cost(walk->moves, NULL, NULL);
  memcpy(slide->kept, walk->placement, walk->n * sizeof(guint));
  return TRUE;
}

/* Leaves the walk on the best placement that it met. */
static void search_window(Slide *slide) {
  Walk *walk = slide->walk;
  choose_window(slide);
  walk_run(walk, 2 * walk->n_slots);
  if (walk->best_cost < INFINITY) {
    slide->kept_cost = walk->best_cost;
    for (guint slot = 0; slot < walk->n_slots; slot++)
      slide->kept[walk->focus[slot]] = walk->best[slot];
  }
  for (guint slot = 0; slot < walk->n_slots && !walk->over; slot++) {
    weber_moves_move(walk->moves, walk->focus[slot], slide->kept[walk->focus[slot]]);
    if (slot % walk->steps_per_check == 0)
      walk->over = weber_context_should_stop(walk->context);
  }
}

void slide(Walk *walk, const guint *start) {
  Slide slide = {.walk = walk};
  slide.kept = weber_context_alloc(walk->context, walk->n, 2 * sizeof(guint) + 1);
  if (!slide.kept)
    return;
  slide.shared = slide.kept + walk->n;
  slide.in_window = (guint8 *)(slide.shared + walk->n);
  if (weber_context_get_best(walk->context, slide.shared) < INFINITY)
    start = slide.shared;
  for (guint tries = 1; !adopt(&slide, start); tries++) {
    if (walk->over || weber_context_should_stop(walk->context) ||
        (double)tries * walk->n >= MIN(walk->most_steps, walk->patience))
      return;
    start = walk->placement;
  }
  /* An offer costs as much as a step for every few hundred edges. */
  const guint windows_per_offer = 1 + (weber_instance_count_edges(walk->instance) + walk->n) / 4096;
  while (!walk->over) {
    for (guint k = 0; k < windows_per_offer && !walk->over; k++)
      search_window(&slide);
    offer_kept(&slide);
    const double shared = weber_context_get_best(walk->context, slide.shared);
    if (!walk->over && shared + fabs(shared) * 1e-9 < slide.kept_cost &&
        !adopt(&slide, slide.shared))
      return;
  }
}
