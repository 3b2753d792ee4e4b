/* A population of the placements that walks found. Two parents make the start of the next walk;
 * when children stop getting in, the population starts afresh and the walks get longer. */
#include "walk.h"

#include <math.h>
#include <string.h>

typedef struct {
  Walk *walk;
  guint size;
  guint count;
  guint *members; /* size × n */
  double *costs;
  guint *child;
  guint *order; /* the objects, shuffled */
  double *room;
} Population;

double breed_estimate(const WeberInstance *instance, guint size) {
  return (size + 2) * (4.0 * weber_instance_count_objects(instance) + 8) +
         8.0 * weber_instance_count_positions(instance);
}

static guint *member(const Population *population, guint index) {
  return population->members + (gsize)index * population->walk->n;
}

static guint draw(const Population *population, guint limit) {
  return weber_random_below(&population->walk->random, limit);
}

static gboolean happens(const Population *population, double chance) {
  return weber_random_real(&population->walk->random) < chance;
}

static void begin_child(Population *population) {
  const Walk *walk = population->walk;
  memcpy(population->room, weber_instance_get_capacities(walk->instance), walk->m * sizeof(double));
  for (guint object = 0; object < walk->n; object++) {
    const guint place = draw(population, object + 1);
    population->order[object] = population->order[place];
    population->order[place] = object;
    population->child[object] = WEBER_NONE;
  }
}

/* Gives an object of the child a position, unless it has one or cannot go there. */
static gboolean put(Population *population, guint object, guint position) {
  const Walk *walk = population->walk;
  const double size = weber_instance_get_sizes(walk->instance)[object];
  if (population->child[object] != WEBER_NONE || size > population->room[position] ||
      weber_instance_get_costs(walk->instance)[(gsize)object * walk->m + position] == INFINITY)
    return FALSE;
  population->child[object] = position;
  population->room[position] -= size;
  return TRUE;
}

static void put_anywhere(Population *population, guint object) {
  const guint m = population->walk->m;
  const guint first = draw(population, m);
  for (guint k = 0; k < m && population->child[object] == WEBER_NONE; k++)
    put(population, object, (first + k) % m);
}

/* A random placement of all objects feels like its mean, and so always falls toward the middle of
 * the site. A few objects at random with the others drawn to them reach the other regions. */
static void sow(Population *population) {
  const Walk *walk = population->walk;
  begin_child(population);
  const guint count = (guint)pow(walk->n + 1, weber_random_real(&population->walk->random));
  for (guint k = 0; k < count; k++)
    put_anywhere(population, population->order[k]);
}

/* Where links outweigh all else, the objects end up in one knot, and what matters is where. */
static void gather(Population *population) {
  const guint position = draw(population, population->walk->m);
  for (guint k = 0; k < population->walk->n; k++)
    put(population, population->order[k], position);
}

/* Takes one parent's objects around a position, and then as many of the other's as still fit. */
static void cross_by_region(Population *population, const guint *mother, const guint *father) {
  const Walk *walk = population->walk;
  const double *distances = weber_instance_get_distances(walk->instance, FALSE) +
                            (gsize)mother[draw(population, walk->n)] * walk->m;
  const double reach = distances[mother[draw(population, walk->n)]];
  for (guint object = 0; object < walk->n; object++) {
    if (distances[mother[object]] <= reach)
      put(population, object, mother[object]);
  }
  for (guint k = 0; k < walk->n; k++)
    put(population, population->order[k], father[population->order[k]]);
}

static void cross_evenly(Population *population, const guint *mother, const guint *father) {
  const Walk *walk = population->walk;
  for (guint object = 0; object < walk->n; object++) {
    if (mother[object] == father[object])
      put(population, object, mother[object]);
  }
  for (guint k = 0; k < walk->n; k++) {
    const guint object = population->order[k];
    put(population, object, (k % 2 ? mother : father)[object]);
    put(population, object, (k % 2 ? father : mother)[object]);
  }
}

/* Objects that share a position hold each other there, so no walk moves them as a group. */
static void shift_groups(Population *population, const guint *parent) {
  const Walk *walk = population->walk;
  const guint from = parent[draw(population, walk->n)];
  const guint to =
      draw(population, 2) ? parent[draw(population, walk->n)] : draw(population, walk->m);
  for (guint k = 0; k < walk->n; k++) {
    const guint object = population->order[k];
    const guint position = parent[object];
    put(population, object, position == from ? to : position == to ? from : position);
  }
}

static void scatter(Population *population, const guint *parent) {
  const Walk *walk = population->walk;
  const guint count = MIN(2 + draw(population, walk->n / 2 + 1), walk->n);
  for (guint k = count; k < walk->n; k++)
    put(population, population->order[k], parent[population->order[k]]);
  for (guint k = 0; k < count; k++)
    put_anywhere(population, population->order[k]);
}

static guint count_differences(const Population *population, const guint *one, const guint *other) {
  guint count = 0;
  for (guint object = 0; object < population->walk->n; object++)
    count += one[object] != other[object];
  return count;
}

static gboolean has_groups(const Population *population, const guint *placement) {
  const guint object = draw(population, population->walk->n);
  for (guint other = 0; other < population->walk->n; other++) {
    if (other != object && placement[other] == placement[object])
      return TRUE;
  }
  return FALSE;
}

static void mate(Population *population) {
  const guint first = draw(population, population->count);
  const guint second = (first + 1 + draw(population, population->count - 1)) % population->count;
  const guint *mother = member(population, first);
  const guint *father = member(population, second);
  const gboolean alike = count_differences(population, mother, father) < 4;
  begin_child(population);
  if (has_groups(population, mother) && happens(population, 0.5)) {
    if (happens(population, 0.4))
      gather(population);
    else
      shift_groups(population, mother);
  } else if (alike || happens(population, 0.4)) {
    scatter(population, mother);
  } else if (happens(population, 0.5)) {
    cross_by_region(population, mother, father);
  } else {
    cross_evenly(population, mother, father);
  }
}

/* A newcomer competes with a member that is much like it, and else with the worst. */
static gboolean admit(Population *population, const guint *placement, double cost) {
  const guint n = population->walk->n;
  guint rival = population->count;
  guint least = 1 + n / 10;
  for (guint k = 0; k < population->count; k++) {
    const guint differences = count_differences(population, placement, member(population, k));
    if (differences < least) {
      least = differences;
      rival = k;
    }
  }
  if (rival == population->size) {
    rival = 0;
    for (guint k = 1; k < population->count; k++)
      rival = population->costs[k] > population->costs[rival] ? k : rival;
  }
  if (cost >= (rival < population->count ? population->costs[rival] : INFINITY))
    return FALSE;
  population->count += rival == population->count;
  population->costs[rival] = cost;
  memcpy(member(population, rival), placement, n * sizeof(guint));
  return TRUE;
}

/* Returns whether the child's walk found a new member. */
static gboolean raise_child(Population *population, guint length) {
  Walk *walk = population->walk;
  if (!walk_reset(walk, population->child))
    return FALSE;
  walk_run(walk, length);
  return admit(population, walk->best, walk->best_cost);
}

static void run_epoch(Population *population, guint length) {
  Walk *walk = population->walk;
  const guint most_idle = 4 * MAX(population->size, 8);
  for (guint born = 0, idle = 0; idle < most_idle && !walk->over; born++) {
    /* What another solver of the run has found is worth a walk. */
    const double shared = weber_context_get_best(walk->context, population->child);
    if (shared + fabs(shared) * 1e-9 >= walk->record || shared == INFINITY) {
      if (born < population->size || population->count == 0)
        sow(population);
      else
        mate(population);
    }
    idle = raise_child(population, length) ? 0 : idle + 1;
  }
}

void breed(Walk *walk, guint size, const guint *start) {
  Population population = {.walk = walk, .size = size};
  population.child = weber_context_alloc(walk->context, (size + 2) * walk->n, sizeof(guint));
  population.costs = weber_context_alloc(walk->context, size + walk->m, sizeof(double));
  if (!population.child || !population.costs)
    return;
  population.order = population.child + walk->n;
  population.members = population.order + walk->n;
  population.room = population.costs + size;

  double length = (walk->has_swaps && walk->board.n_pieces == 0 ? 6.0 : 2.0) * walk->n;
  for (guint object = 0; object < walk->n; object++)
    population.child[object] = start ? start[object] : WEBER_NONE;
  raise_child(&population, (guint)length);
  while (!walk->over) {
    run_epoch(&population, (guint)length);
    population.count = 0;
    length = MIN(length * 1.5, 200.0 * walk->n);
  }
}
