/* The optimum on a ring. With one object, the anchor, fixed on position a, the rest is a chain:
 *
 *   f_i(a, p_i+1) = min over p_i of  f_i-1(a, p_i) + b(i, p_i) + c_i,i+1(p_i, p_i+1).
 *
 * For all a at once that is a min-plus matrix product. The tables are not kept: once the best a is
 * known, its one chain is solved again for the way back. Several rings, and chains beside them,
 * are solved one after another.
 *
 * Takes O(n·m³) time and O(n·m + m²) memory. Source: Shangin's dissertation (2015), §2.3. */
#include "exact.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const WeberInstance *instance;
  guint8 *seen;
  guint *order;
  guint length;
} Walk;

static guint count_links(const WeberInstance *instance, guint object) {
  return weber_instance_get_neighbours(instance, object, NULL, NULL);
}

static guint count_allowed(const WeberInstance *instance, gsize object) {
  const gsize m = weber_instance_count_positions(instance);
  const double *costs = weber_instance_get_costs(instance) + object * m;
  guint count = 0;
  for (gsize position = 0; position < m; position++)
    count += isfinite(costs[position]) != 0;
  return count;
}

/* Appends the objects from `object` on, as far as the chain or ring leads. */
static void walk_from(Walk *walk, guint object) {
  while (!walk->seen[object]) {
    walk->seen[object] = TRUE;
    walk->order[walk->length++] = object;
    const guint *neighbours;
    const guint count = weber_instance_get_neighbours(walk->instance, object, &neighbours, NULL);
    for (guint i = 0; i < count; i++)
      if (!walk->seen[neighbours[i]])
        object = neighbours[i];
  }
}

/* The work is in proportion to the anchor's allowed positions, so it is the object with fewest. */
static void turn_anchor_last(const WeberInstance *instance, guint *ring, guint size) {
  guint anchor = 0;
  guint fewest = G_MAXUINT;
  for (guint i = 0; i < size; i++) {
    const guint count = count_allowed(instance, ring[i]);
    if (count < fewest) {
      fewest = count;
      anchor = i;
    }
  }
  g_autofree guint *before = g_memdup2(ring, size * sizeof(guint));
  for (guint i = 0; i < size; i++)
    ring[i] = before[(anchor + 1 + i) % size];
}

static guint *order_rings(const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint8 *seen = g_new0(guint8, n);
  Walk walk = {instance, seen, g_new(guint, n), 0};
  for (guint object = 0; object < n; object++)
    if (count_links(instance, object) < 2)
      walk_from(&walk, object);
  for (guint object = 0; object < n; object++) {
    const guint start = walk.length;
    walk_from(&walk, object);
    turn_anchor_last(instance, walk.order + start, walk.length - start);
  }
  return walk.order;
}

static void check(WeberContext *context, const WeberInstance *instance) {
  guint forks = 0;
  for (guint object = 0; object < weber_instance_count_objects(instance); object++)
    forks += count_links(instance, object) > 2;
  if (forks > 0) {
    weber_context_decline(
        context,
        g_dngettext(
            GETTEXT_PACKAGE, "needs links that form a ring; %u object has more than two neighbours",
            "needs links that form a ring; %u objects have more than two neighbours", forks),
        forks);
  } else if (exact_accepts(context, instance)) {
    g_autofree guint *order = order_rings(instance);
    exact_plan(context, instance, order);
  }
}

WEBER_PLUGIN(.id = "cycle", .name = N_("Cycle"),
             .summary = N_("Finds the optimum when the links form a ring."),
             .domain = GETTEXT_PACKAGE, .check = check, .solve = exact_solve)
