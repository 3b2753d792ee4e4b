/* The two inner loops, which are compiled once for each vector width. */
#pragma once

#include "subproblem.h"

/* A worker's scratch memory, and its count of the work done. */
typedef struct {
  WeberContext *context;
  guint64 work; /* in rows of ROW_STEP cells */
  guint64 next_poll;
  gboolean stopped;
  double part;              /* of its excess, that the latest object lent for each unit of heat */
  const Partner **partners; /* the free ones of the object at hand */
  float *weights;           /* ROW_STEP for each of their choices */
  float *loads, *slopes;    /* ROW_STEP for each position */
  float *totals;            /* a row */
  double *messages;         /* as in a subproblem */
  double *shares;           /* likewise */
  double *minima;           /* for each object */
  double *bounds;           /* a row for each object: the bound if it stands there */
} Desk;

typedef struct {
  /* Improves the multipliers around one free object, at the subproblem's temperature. */
  void (*ascend)(Desk *desk, Subproblem *subproblem, guint object);
  /* Returns the bound that the multipliers prove, and fills in the desk's bounds for the free
   * objects. Returns minus infinity, with nothing filled in, if the run stopped. */
  double (*certify)(Desk *desk, const Subproblem *subproblem);
} Loops;

void ascend_portable(Desk *desk, Subproblem *subproblem, guint object);
void ascend_avx2(Desk *desk, Subproblem *subproblem, guint object);
double certify_portable(Desk *desk, const Subproblem *subproblem);
double certify_avx2(Desk *desk, const Subproblem *subproblem);

/* Counts work, and now and then asks the run. Returns whether to go on. */
static inline gboolean desk_spend(Desk *desk, guint64 work) {
  enum { WORK_PER_POLL = 1 << 16 };
  desk->work += work;
  if (desk->work >= desk->next_poll) {
    desk->next_poll = desk->work + WORK_PER_POLL;
    desk->stopped |= weber_context_should_stop(desk->context);
  }
  return !desk->stopped;
}

/* Lists the free partners of `object` on the desk, and returns their number. */
static inline guint desk_list_partners(Desk *desk, const Subproblem *subproblem, guint object) {
  guint count = 0;
  const Partner *end = layout_first_partner(subproblem->layout, object + 1);
  for (const Partner *partner = layout_first_partner(subproblem->layout, object); partner < end;
       partner++) {
    desk->partners[count] = partner;
    count += subproblem_is_free(subproblem, partner->object);
  }
  return count;
}
