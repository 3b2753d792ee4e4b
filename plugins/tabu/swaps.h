/* The change in cost by every swap among the objects of a walk, kept up in O(1) for each. */
#pragma once

#include <weber/moves.h>

/* Which steps are tabu. */
typedef struct {
  guint *until;  /* slots × positions: the time from which the object may go there again */
  guint *frozen; /* for each slot: the time from which it may move at all */
  guint n_positions;
  guint now;
  double aspiration; /* a change below this is allowed anyway */
} Bars;

/* A move of a slot to a position, or a swap of two slots. */
typedef struct {
  double change;
  guint slot;
  guint position;
  guint other; /* WEBER_NONE for a move */
} Step;

typedef struct SwapLoops SwapLoops;

/* All arrays are by slot, with rows padded to `stride`. */
typedef struct {
  const WeberInstance *instance;
  WeberMoves *moves;
  const SwapLoops *loops;
  const guint *focus;
  guint n_slots;
  gsize stride;
  double *changes;    /* infinity but above the diagonal */
  double *conflicts;  /* likewise the change in conflicts, or NULL */
  double *weights[2]; /* of the distances from and to the row's object; the second may be NULL */
  guint8 *tabled;     /* whether an edge with a table joins the two, or NULL */
  guint *slot_of;     /* by object */
  guint *positions;
  double *sizes;
  double *excess; /* load minus capacity where the slot stands */
  double *conflict_prices;
  double *overload_prices; /* where the slot stands */
  double *pulls;           /* scratch for updates */
  double *shifts;
} Swaps;

struct SwapLoops {
  /* Adds (pulls[i] - pulls[j])·(shifts[j] - shifts[i]) to the change of each pair. */
  void (*update)(const Swaps *swaps);

  /* Replaces `best` by any allowed swap that is better. */
  void (*scan)(const Swaps *swaps, const Bars *bars, gboolean with_loads, Step *best);
};

extern const SwapLoops swap_loops_portable;
extern const SwapLoops swap_loops_avx2;
extern const SwapLoops swap_loops_avx512;

static inline gboolean is_barred(const Bars *bars, guint slot, guint position) {
  return bars->frozen[slot] > bars->now ||
         bars->until[slot * bars->n_positions + position] > bars->now;
}

double swaps_estimate(const WeberInstance *instance, guint most_slots);
gboolean swaps_init(Swaps *swaps, WeberContext *context, const WeberInstance *instance,
                    WeberMoves *moves, guint most_slots);

/* Rates all swaps among these objects, in O(slots² + their edges). */
void swaps_focus(Swaps *swaps, const guint *focus, guint n_slots);

/* Follows a step that the table has just taken, in O(slots²). */
void swaps_follow(Swaps *swaps, const Step *step);
