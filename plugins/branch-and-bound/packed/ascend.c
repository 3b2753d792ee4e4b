/* One step of the smoothed ascent, for an object i on all its positions u at once:
 *
 *   message_j(u) = softmin_v (c_ij(u,v) + share_j(v) − message_i(v) + s_i·μ_j(v;u) + s_j·μ_i(u;v))
 *
 * The weights of that soft minimum say where each partner j would go with i on u, and so what load
 * each position v would get. μ_i(u;v) takes a Newton step towards the price at which that fits.
 * Nothing here has to be exact, since certify.c makes a bound of whatever comes out. */
#include "lanes.h"
#include "loops.h"

#include <math.h>

/* The step at hand, for the positions from `first` that fit in a vector. */
typedef struct {
  Desk *desk;
  Subproblem *subproblem;
  const Layout *layout;
  guint object;
  guint n_partners;
  gsize first;
  float size;
  float temperature;
  float *own_prices;
} Step;

static inline float *messages_from(const Step *step, const Partner *partner) {
  return step->subproblem->messages + (partner - step->layout->partners) * step->layout->width;
}

/* Writes what the pair costs for each choice of the partner, and returns the least. */
static inline Floats price_choices(const Step *step, const Partner *partner, Floats *costs) {
  const Layout *layout = step->layout;
  const Subproblem *subproblem = step->subproblem;
  const gsize width = layout->width, other = partner->object;
  const guint *choices = subproblem->choices + other * width;
  const guint count = subproblem->n_choices[other];
  const float *shares = subproblem->shares + other * width;
  const float *returned = subproblem->messages + partner->mirror * width;
  const float *its_prices =
      subproblem->own_prices_by_position + subproblem_own_offset(layout, other);
  const double per_distance = layout->distance_unit / layout->cost_unit;
  const float weight = (float)(partner->weight * per_distance);
  const float back_weight = (float)(partner->back_weight * per_distance);
  const float its_size = (float)(layout->sizes[other] / layout->size_unit), size = step->size;
  const double both_sizes = layout->sizes[other] + layout->sizes[step->object];
  const float *own_prices = step->own_prices, *distances = layout->distances.rough;
  const float *table = partner->table.rough, *barrier = layout->barrier.rough;
  const float *transposed = partner->back_weight != 0 ? layout->transposed.rough : NULL;
  const double *room = subproblem->room;
  const gsize first = step->first;
  const float heat = partner->heat;
  Floats least = floats_of(ROUGH_INFINITY);
  for (guint k = 0; k < count; k++) {
    const gsize v = choices[k], cell = v * width + first;
    Floats cost = weight * floats_at(distances + cell) + (heat * shares[v] - returned[v]) +
                  (size * floats_at(its_prices + cell) + its_size * floats_at(own_prices + cell));
    if (transposed)
      cost += back_weight * floats_at(transposed + cell);
    if (table)
      cost += floats_at(table + cell);
    if (both_sizes > room[v])
      cost += floats_at(barrier + cell);
    costs[k] = cost;
    least = floats_min(least, cost);
  }
  return least;
}

/* Renews the message from a partner, and adds the load that it would bring. Leaves that load for
 * each of its choices in `weights`. */
static inline void hear_partner(const Step *step, const Partner *partner, Floats *weights) {
  const Layout *layout = step->layout;
  const guint *choices = step->subproblem->choices + partner->object * layout->width;
  const guint count = step->subproblem->n_choices[partner->object];
  const Floats least = price_choices(step, partner, weights);
  const float temperature = step->temperature * partner->heat, chill = 1 / partner->heat;
  const float sharpness = BITS_PER_DOUBLING / temperature;
  Floats sum = {0};
  for (guint k = 0; k < count; k++)
    sum += weights[k] = floats_decay((weights[k] - least) * sharpness);
  *(Floats *)(messages_from(step, partner) + step->first) = least - temperature * floats_log2(sum);

  const float size = (float)(layout->sizes[partner->object] / layout->size_unit);
  const Floats scale = size / sum;
  Floats *loads = (Floats *)step->desk->loads, *slopes = (Floats *)step->desk->slopes;
  for (guint k = 0; k < count; k++) {
    const Floats load = weights[k] * scale;
    const guint v = choices[k];
    weights[k] = load;
    loads[v] += load;
    slopes[v] += load * (size - load) * chill;
  }
}

/* Moves the object's own prices, and leaves their changes in place of the loads. Returns what the
 * room is worth at the new prices. */
static inline Floats adjust_prices(const Step *step) {
  const Layout *layout = step->layout;
  Floats *loads = (Floats *)step->desk->loads;
  const Floats *slopes = (const Floats *)step->desk->slopes;
  const Floats longest = floats_of(4 * step->temperature);
  Floats worth = {0};
  for (gsize v = 0; v < layout->m; v++) {
    const gsize cell = v * layout->width + step->first;
    const Floats taken = floats_min(floats_at(layout->barrier.rough + cell), floats_of(step->size));
    const Floats room = (float)(step->subproblem->room[v] / layout->size_unit) - taken;
    const Floats newton = step->temperature * (loads[v] - room) / (slopes[v] + 0.005F);
    const Floats price = floats_at(step->own_prices + cell);
    loads[v] = floats_max(floats_min(newton, longest), -floats_min(longest, price));
    worth += room * (*(Floats *)(step->own_prices + cell) = price + loads[v]);
  }
  return worth;
}

/* Corrects the messages for the change in prices, to first order, and returns their sum. */
static inline Floats sum_messages(const Step *step) {
  const Floats *changes = (const Floats *)step->desk->loads;
  const Floats *weights = (const Floats *)step->desk->weights;
  Floats sum = {0};
  for (guint p = 0; p < step->n_partners; p++) {
    const Partner *partner = step->desk->partners[p];
    const guint *choices = step->subproblem->choices + partner->object * step->layout->width;
    const guint count = step->layout->own_prices ? step->subproblem->n_choices[partner->object] : 0;
    Floats *place = (Floats *)(messages_from(step, partner) + step->first);
    Floats message = *place;
    for (guint k = 0; k < count; k++)
      message += *weights++ * changes[choices[k]];
    sum += *place = message;
  }
  return sum;
}

static void step_positions(const Step *step) {
  Desk *desk = step->desk;
  for (gsize v = 0; v < step->layout->m; v++)
    ((Floats *)desk->loads)[v] = ((Floats *)desk->slopes)[v] = (Floats){0};
  Floats *weights = (Floats *)desk->weights;
  for (guint p = 0; p < step->n_partners; p++) {
    hear_partner(step, desk->partners[p], weights);
    if (step->layout->own_prices)
      weights += step->subproblem->n_choices[desk->partners[p]->object];
  }
  const Floats worth = step->layout->own_prices ? adjust_prices(step) : (Floats){0};
  *(Floats *)(desk->totals + step->first) =
      sum_messages(step) - worth + step->size * floats_at(step->subproblem->prices + step->first);
}

/* Lends the excess of each position to the pairs, and shows the partners the new prices. */
static void publish(const Step *step) {
  const Layout *layout = step->layout;
  Subproblem *subproblem = step->subproblem;
  const guint *choices = subproblem->choices + step->object * layout->width;
  const guint count = subproblem->n_choices[step->object];
  const double *costs = subproblem->costs + step->object * layout->width;
  const float *totals = step->desk->totals;
  const double per_unit = 1 / layout->cost_unit;
  double least = INFINITY;
  for (guint k = 0; k < count; k++)
    least = MIN(least, costs[choices[k]] * per_unit + totals[choices[k]]);
  double heat = 0, hottest = 0;
  for (guint p = 0; p < step->n_partners; p++) {
    heat += step->desk->partners[p]->heat;
    hottest = MAX(hottest, step->desk->partners[p]->heat);
  }
  /* As in TRW-S, about half of the pairs hold a loan at any time. */
  const double part = step->desk->part = heat > 0 ? 1 / MAX(hottest, heat / 2) : 1;
  float *shares = subproblem->shares + step->object * layout->width;
  float *shown = subproblem->own_prices_by_position + subproblem_own_offset(layout, step->object);
  for (guint k = 0; k < count; k++) {
    const gsize u = choices[k];
    shares[u] = (float)MIN(part * (costs[u] * per_unit + totals[u] - least), ROUGH_INFINITY);
    for (gsize v = 0; v < layout->m && layout->own_prices; v++)
      shown[u * layout->width + v] = step->own_prices[v * layout->width + u];
  }
}

void G_PASTE(ascend_, WIDTH)(Desk *desk, Subproblem *subproblem, guint object) {
  const Layout *layout = subproblem->layout;
  Step step = {.desk = desk,
               .subproblem = subproblem,
               .layout = layout,
               .object = object,
               .n_partners = desk_list_partners(desk, subproblem, object),
               .size = (float)(layout->sizes[object] / layout->size_unit),
               .temperature = (float)subproblem->temperature,
               .own_prices = subproblem->own_prices + subproblem_own_offset(layout, object)};
  guint64 rows = layout->m;
  for (guint p = 0; p < step.n_partners; p++)
    rows += subproblem->n_choices[desk->partners[p]->object];
  const guint *choices = subproblem->choices + object * layout->width;
  for (guint k = 0; k < subproblem->n_choices[object]; k++) {
    if (k > 0 && choices[k] / ROW_STEP == choices[k - 1] / ROW_STEP)
      continue;
    if (!desk_spend(desk, rows))
      return;
    const gsize start = choices[k] - choices[k] % ROW_STEP;
    for (step.first = start; step.first < start + ROW_STEP; step.first += FLOAT_LANES)
      step_positions(&step);
  }
  publish(&step);
}
