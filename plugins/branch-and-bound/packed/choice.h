/* What the shares and bounds of a stalled subproblem suggest. */
#pragma once

#include "bounding.h"

/* One position of the object to branch on. */
typedef struct {
  guint position;
  double bound;
  double share;
} Child;

/* Returns the position on which the relaxation has most of a free object. */
guint choose_favourite(const Subproblem *subproblem, guint object);

/* Returns the object to branch on. The desk must hold the subproblem's bounds. */
guint choose_object(const Bounder *bounder, const Subproblem *subproblem);

/* Returns a child for each position that `object` has left, the most likely first. Free it. */
Child *choose_order(const Bounder *bounder, const Subproblem *subproblem, guint object);
