#include "subproblem.h"

#include <math.h>
#include <string.h>

enum { ALIGNMENT = 64, COPY_STRETCH = 8 << 20, PLACINGS_PER_POLL = 16 };

/* Takes the next array of a block, or only counts its bytes if there is no block. */
static gpointer carve(char *block, gsize *used, gsize count, gsize size) {
  const gsize start = *used;
  *used += (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  return block ? block + start : NULL;
}

/* Points the arrays into `block`, behind the struct itself. Returns the size of it all. */
static gsize arrange(Subproblem *subproblem, const Layout *layout, char *block) {
  const gsize rows = layout->n * layout->width;
  const gsize own = (layout->own_prices ? layout->n : 1) * layout->m * layout->width;
  gsize used = 0;
  carve(block, &used, 1, sizeof(Subproblem));
  subproblem->layout = layout;
  subproblem->free = carve(block, &used, layout->n, sizeof(guint));
  subproblem->placement = carve(block, &used, layout->n, sizeof(guint));
  subproblem->n_choices = carve(block, &used, layout->n, sizeof(guint));
  subproblem->choices = carve(block, &used, rows, sizeof(guint));
  subproblem->costs = carve(block, &used, rows, sizeof(double));
  subproblem->room = carve(block, &used, layout->width, sizeof(double));
  subproblem->messages = carve(block, &used, layout->n_partners * layout->width, sizeof(float));
  subproblem->shares = carve(block, &used, rows, sizeof(float));
  subproblem->prices = carve(block, &used, layout->width, sizeof(float));
  subproblem->own_prices = carve(block, &used, own, sizeof(float));
  subproblem->own_prices_by_position = carve(block, &used, own, sizeof(float));
  return used;
}

static gsize count_bytes(const Layout *layout) { return arrange(&(Subproblem){0}, layout, NULL); }

double subproblem_estimate(const Layout *layout) { return (double)count_bytes(layout); }

Subproblem *subproblem_new(const Layout *layout, WeberContext *context) {
  Subproblem *subproblem = weber_context_alloc(context, count_bytes(layout), 1);
  if (subproblem)
    arrange(subproblem, layout, (char *)subproblem);
  return subproblem;
}

void subproblem_start(Subproblem *subproblem) {
  const Layout *layout = subproblem->layout;
  const double *costs = weber_instance_get_costs(layout->instance);
  subproblem->bound = -INFINITY;
  subproblem->n_free = (guint)layout->n;
  memcpy(subproblem->room, weber_instance_get_capacities(layout->instance),
         layout->m * sizeof(double));
  for (guint i = 0; i < layout->n; i++) {
    subproblem->free[i] = i;
    subproblem->placement[i] = WEBER_NONE;
    for (guint u = 0; u < layout->width; u++) {
      const double cost = u < layout->m ? costs[i * layout->m + u] : INFINITY;
      subproblem->costs[i * layout->width + u] = cost;
      if (cost < INFINITY)
        subproblem->choices[i * layout->width + subproblem->n_choices[i]++] = u;
    }
  }
}

gboolean subproblem_copy(Subproblem *to, const Subproblem *from, WeberContext *context) {
  *to = *from;
  const gsize bytes = arrange(to, from->layout, (char *)to);
  for (gsize done = sizeof(Subproblem); done < bytes; done += COPY_STRETCH) {
    if (weber_context_should_stop(context))
      return FALSE;
    memcpy((char *)to + done, (const char *)from + done, MIN(COPY_STRETCH, bytes - done));
  }
  return TRUE;
}

void subproblem_drop(Subproblem *subproblem, guint object, guint position) {
  subproblem->costs[object * subproblem->layout->width + position] = INFINITY;
}

void subproblem_choose(Subproblem *subproblem, guint object, guint position) {
  for (guint u = 0; u < subproblem->layout->m; u++)
    if (u != position)
      subproblem_drop(subproblem, object, u);
}

/* Brings the choices of `object` up to date with its costs and the room. Returns their number. */
static guint list_choices(Subproblem *subproblem, guint object) {
  const Layout *layout = subproblem->layout;
  guint *choices = subproblem->choices + object * layout->width;
  guint count = 0;
  for (guint k = 0; k < subproblem->n_choices[object]; k++) {
    if (layout->sizes[object] > subproblem->room[choices[k]])
      subproblem_drop(subproblem, object, choices[k]);
    if (subproblem->costs[object * layout->width + choices[k]] < INFINITY)
      choices[count++] = choices[k];
  }
  return subproblem->n_choices[object] = count;
}

static void place(Subproblem *subproblem, guint object, guint position) {
  const Layout *layout = subproblem->layout;
  double linked = 0;
  subproblem->placement[object] = position;
  subproblem->settled += subproblem->costs[object * layout->width + position];
  subproblem->room[position] -= layout->sizes[object];
  for (const Partner *partner = layout_first_partner(layout, object);
       partner < layout_first_partner(layout, object + 1); partner++) {
    if (!subproblem_is_free(subproblem, partner->object))
      continue;
    linked += layout->sizes[partner->object];
    double *costs = subproblem->costs + partner->object * layout->width;
    for (gsize u = 0; u < layout->m; u++)
      costs[u] += layout_pair_cost(layout, &layout->partners[partner->mirror], position, u);
  }
  /* The prices that held while it stood there now hold always, as far as it has partners. */
  const float *own = subproblem->own_prices_by_position + subproblem_own_offset(layout, object) +
                     position * layout->width;
  double all = 0;
  for (guint i = 0; i < layout->n; i++)
    all += subproblem_is_free(subproblem, i) ? layout->sizes[i] : 0;
  for (gsize v = 0; v < layout->m && all > 0; v++)
    subproblem->prices[v] += own[v] * (float)(linked / all);
}

/* Cuts the room of each position to what its candidates can fill. Returns whether all free objects
 * together still fit. */
static gboolean tighten_room(Subproblem *subproblem) {
  const Layout *layout = subproblem->layout;
  g_autofree double *demand = g_new0(double, layout->m);
  double total = 0, usable = 0;
  for (guint k = 0; k < subproblem->n_free; k++) {
    const guint object = subproblem->free[k];
    total += layout->sizes[object];
    for (guint c = 0; c < subproblem->n_choices[object]; c++)
      demand[subproblem->choices[object * layout->width + c]] += layout->sizes[object];
  }
  /* Sums of fractional sizes are rounded, and must not come out too low. */
  const double margin = layout->size_step > 0 ? 1 : 1 + 1e-10;
  for (gsize u = 0; u < layout->m; u++) {
    double room = MIN(subproblem->room[u], demand[u] * margin);
    if (layout->size_step > 0)
      room -= fmod(room, layout->size_step);
    usable += subproblem->room[u] = room;
  }
  return total <= usable * margin;
}

gboolean subproblem_propagate(Subproblem *subproblem, WeberContext *context) {
  for (guint before = WEBER_NONE; before != subproblem->n_free;) {
    before = subproblem->n_free;
    subproblem->n_free = 0;
    for (guint k = 0; k < before; k++) {
      const guint object = subproblem->free[k];
      const guint count = list_choices(subproblem, object);
      if (count == 0 || (k % PLACINGS_PER_POLL == 0 && weber_context_should_stop(context)))
        return FALSE;
      if (count == 1)
        place(subproblem, object, subproblem->choices[object * subproblem->layout->width]);
      else
        subproblem->free[subproblem->n_free++] = object;
    }
  }
  return tighten_room(subproblem);
}

double subproblem_add_minima(const Subproblem *subproblem) {
  const Layout *layout = subproblem->layout;
  long double sum = subproblem->settled;
  for (guint k = 0; k < subproblem->n_free; k++) {
    const guint object = subproblem->free[k];
    double least = INFINITY;
    for (gsize u = 0; u < layout->m; u++)
      least = MIN(least, subproblem->costs[object * layout->width + u]);
    sum += least;
    for (const Partner *partner = layout_first_partner(layout, object);
         partner < layout_first_partner(layout, object + 1); partner++)
      if (partner->object > object && subproblem_is_free(subproblem, partner->object))
        sum += partner->least;
  }
  return (double)sum;
}
