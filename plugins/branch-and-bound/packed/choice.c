#include "choice.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

guint choose_favourite(const Subproblem *subproblem, guint object) {
  const gsize row = object * subproblem->layout->width;
  const guint *choices = subproblem->choices + row;
  guint best = choices[0];
  for (guint k = 1; k < subproblem->n_choices[object]; k++)
    if (subproblem->shares[row + choices[k]] < subproblem->shares[row + best])
      best = choices[k];
  return best;
}

/* A large and heavily linked object moves the bound most, the more so if the relaxation has split
 * it, and one with few hopeful positions makes few branches. The factors were fitted to generated
 * sites of several densities. */
static double rate_object(const Bounder *bounder, const Subproblem *subproblem, guint object) {
  const Layout *layout = bounder->layout;
  const double gap = bounder_get_cutoff(bounder) - subproblem->bound;
  const gsize row = object * layout->width;
  double weights = DBL_MIN;
  double heaviest = 0;
  double hope = 1e-3;
  for (guint k = 0; k < subproblem->n_choices[object]; k++) {
    const gsize cell = row + subproblem->choices[row + k];
    const double weight = exp2(-subproblem->shares[cell] / subproblem->temperature);
    const double left = 1 - (bounder->desk.bounds[cell] - subproblem->bound) / gap;
    weights += weight;
    heaviest = MAX(heaviest, weight);
    hope += CLAMP(left, 0, 1);
  }
  double reach = 1e-9;
  for (const Partner *partner = layout_first_partner(layout, object);
       partner < layout_first_partner(layout, object + 1); partner++)
    reach += subproblem_is_free(subproblem, partner->object) ? partner->reach : 0;
  return 1.3 * log(layout->sizes[object] / layout->size_unit + 0.05) + 1.7 * log(reach) +
         0.3 * log(1.02 - heaviest / weights) - 1.5 * log(hope);
}

guint choose_object(const Bounder *bounder, const Subproblem *subproblem) {
  guint best = subproblem->free[0];
  double best_score = -INFINITY;
  for (guint k = 0; k < subproblem->n_free; k++) {
    const double score = rate_object(bounder, subproblem, subproblem->free[k]);
    if (score > best_score) {
      best_score = score;
      best = subproblem->free[k];
    }
  }
  return best;
}

static int compare_shares(const void *one, const void *other) {
  const Child *first = one;
  const Child *second = other;
  if (first->share != second->share)
    return first->share < second->share ? -1 : 1;
  return (first->position > second->position) - (first->position < second->position);
}

Child *choose_order(const Bounder *bounder, const Subproblem *subproblem, guint object) {
  const gsize row = object * bounder->layout->width;
  const guint count = subproblem->n_choices[object];
  Child *children = g_new(Child, count);
  for (guint k = 0; k < count; k++) {
    const guint position = subproblem->choices[row + k];
    children[k] =
        (Child){position, bounder->desk.bounds[row + position], subproblem->shares[row + position]};
  }
  qsort(children, count, sizeof(Child), compare_shares);
  return children;
}
