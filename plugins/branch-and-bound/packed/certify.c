/* Turns the multipliers into a bound: two passes of TRW-S with true minima, in double precision.
 *
 * A pass visits the objects in order. Each takes from the pairs behind it all that they must cost,
 * adds its least total to the bound, and lends the excess to the pairs ahead. After one pass no
 * pair has a negative cost left, whatever the messages were. So all through the second pass, the
 * minima of the other objects plus the total of one on a position bound the placements that have it
 * there. */
#include "lanes.h"
#include "loops.h"

#include <float.h>
#include <math.h>

typedef struct {
  Desk *desk;
  const Subproblem *subproblem;
  const Layout *layout;
  double price_unit;
  double magnitude; /* of all that was added up, for the rounding error */
} Proof;

static inline double *messages_from(const Proof *proof, const Partner *partner) {
  return proof->desk->messages + (partner - proof->layout->partners) * proof->layout->width;
}

static void hear_partner(const Proof *proof, guint object, const Partner *partner) {
  const Layout *layout = proof->layout;
  const Subproblem *subproblem = proof->subproblem;
  const gsize width = layout->width, other = partner->object;
  const guint *choices = subproblem->choices + other * width;
  const guint count = subproblem->n_choices[other];
  const double *shares = proof->desk->shares + other * width;
  const double *returned = proof->desk->messages + partner->mirror * width;
  const float *own_prices = subproblem->own_prices + subproblem_own_offset(layout, object);
  const float *its_prices =
      subproblem->own_prices_by_position + subproblem_own_offset(layout, other);
  const double size = layout->sizes[object] * proof->price_unit;
  const double its_size = layout->sizes[other] * proof->price_unit;
  const double both_sizes = layout->sizes[other] + layout->sizes[object];
  for (gsize first = 0; first < width; first += 2 * DOUBLE_LANES) {
    Doubles least[2] = {doubles_of(INFINITY), doubles_of(INFINITY)};
    for (guint k = 0; k < count; k++) {
      const gsize v = choices[k];
      if (shares[v] == INFINITY)
        continue;
#pragma GCC unroll 2
      for (gsize half = 0; half < 2; half++) {
        const gsize cell = v * width + first + half * DOUBLE_LANES;
        Doubles cost = partner->weight * doubles_at(layout->distances.exact + cell);
        if (partner->back_weight != 0)
          cost += partner->back_weight * doubles_at(layout->transposed.exact + cell);
        if (partner->table.exact)
          cost += doubles_at(partner->table.exact + cell);
        if (both_sizes > subproblem->room[v])
          cost += doubles_at(layout->barrier.exact + cell);
        cost += size * doubles_widen(its_prices + cell) +
                its_size * doubles_widen(own_prices + cell) +
                (partner->heat * shares[v] - returned[v]);
        least[half] = doubles_min(least[half], cost);
      }
    }
    Doubles *messages = (Doubles *)(messages_from(proof, partner) + first);
    messages[0] = least[0];
    messages[1] = least[1];
  }
}

static void widen_message(const Proof *proof, const Partner *partner) {
  const gsize width = proof->layout->width;
  const float *rough = proof->subproblem->messages + (partner - proof->layout->partners) * width;
  for (gsize u = 0; u < width; u += DOUBLE_LANES)
    *(Doubles *)(messages_from(proof, partner) + u) =
        doubles_widen(rough + u) * proof->layout->cost_unit;
}

static inline Doubles absolute(Doubles values) {
  return (Doubles)((DoubleBits)values & G_MAXINT64);
}

/* Writes the object's total on each position as its row of bounds, and the magnitude of the terms
 * as its row of shares. */
static void add_up(const Proof *proof, guint object, guint n_partners) {
  const Layout *layout = proof->layout;
  const Subproblem *subproblem = proof->subproblem;
  const gsize width = layout->width, row = object * width;
  const float *own_prices = subproblem->own_prices + subproblem_own_offset(layout, object);
  const Doubles size = doubles_of(layout->sizes[object]);
  for (gsize u = 0; u < width; u += DOUBLE_LANES) {
    Doubles worth = {0}, dearest = {0};
    for (gsize v = 0; v < layout->m && layout->own_prices; v++) {
      const Doubles taken = doubles_min(doubles_at(layout->barrier.exact + v * width + u), size);
      const Doubles price = doubles_widen(own_prices + v * width + u) * proof->price_unit;
      worth += (subproblem->room[v] - taken) * price;
      dearest += (subproblem->room[v] + 2 * n_partners * layout->size_unit) * price;
    }
    const Doubles rent = size * doubles_widen(subproblem->prices + u) * proof->price_unit;
    Doubles total = doubles_at(subproblem->costs + row + u);
    Doubles magnitude = absolute(total) + rent + dearest;
    total += rent - worth;
    for (guint p = 0; p < n_partners; p++) {
      const Doubles message = doubles_at(messages_from(proof, proof->desk->partners[p]) + u);
      total += message;
      magnitude += absolute(message);
    }
    *(Doubles *)(proof->desk->bounds + row + u) = total;
    *(Doubles *)(proof->desk->shares + row + u) = magnitude;
  }
}

/* Returns the least total of the object, and leaves each position's excess in its row of bounds. */
static double visit(Proof *proof, guint object, gboolean second_pass) {
  const Layout *layout = proof->layout;
  Desk *desk = proof->desk;
  const guint n_partners = desk_list_partners(desk, proof->subproblem, object);
  double behind = 0, ahead = 0;
  for (guint p = 0; p < n_partners; p++) {
    const Partner *partner = desk->partners[p];
    if ((partner->object < object) == second_pass) {
      const guint64 rows = proof->subproblem->n_choices[partner->object];
      if (!desk_spend(desk, rows * layout->width / ROW_STEP))
        return INFINITY;
      hear_partner(proof, object, partner);
      behind += partner->heat;
    } else {
      ahead += partner->heat;
      if (!second_pass)
        widen_message(proof, partner);
    }
  }
  desk_spend(desk, layout->width);
  add_up(proof, object, n_partners);

  double *totals = desk->bounds + object * layout->width;
  double *shares = desk->shares + object * layout->width;
  double least = INFINITY, magnitude = 0;
  for (gsize u = 0; u < layout->m; u++) {
    least = MIN(least, totals[u]);
    magnitude = totals[u] < INFINITY ? MAX(magnitude, shares[u]) : magnitude;
  }
  proof->magnitude += magnitude;
  const double part = ahead > 0 ? 1 / MAX(behind, ahead) : 1;
  for (gsize u = 0; u < layout->m && least < INFINITY; u++) {
    totals[u] -= least;
    shares[u] = part * totals[u];
  }
  return least;
}

static double add_constants(Proof *proof) {
  const Subproblem *subproblem = proof->subproblem;
  double worth = 0;
  for (gsize u = 0; u < proof->layout->m; u++)
    worth += subproblem->room[u] * subproblem->prices[u] * proof->price_unit;
  proof->magnitude += fabs(subproblem->settled) + worth;
  return subproblem->settled - worth;
}

double G_PASTE(certify_, WIDTH)(Desk *desk, const Subproblem *subproblem) {
  const Layout *layout = subproblem->layout;
  Proof proof = {desk, subproblem, layout, layout->cost_unit / layout->size_unit, 0};
  double bound = add_constants(&proof);
  for (guint k = subproblem->n_free; k-- > 0 && bound < INFINITY;)
    bound += desk->minima[k] = visit(&proof, subproblem->free[k], FALSE);
  for (guint k = 0; k < subproblem->n_free && bound < INFINITY; k++) {
    bound += visit(&proof, subproblem->free[k], TRUE) - desk->minima[k];
    desk->minima[k] = bound;
  }
  if (desk->stopped || bound == INFINITY)
    return desk->stopped ? -INFINITY : INFINITY;

  /* No term goes through more roundings than this, or appears in more than a few sums. */
  const double error = 4 * DBL_EPSILON * (double)(3 * layout->n + layout->m + 8) * proof.magnitude;
  for (guint k = 0; k < subproblem->n_free; k++)
    for (gsize u = 0; u < layout->m; u++)
      desk->bounds[subproblem->free[k] * layout->width + u] += desk->minima[k] - error;
  return bound - error;
}
