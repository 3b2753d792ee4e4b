/* When object k goes from u to v, object i pays x_i·y(p) more on position p, where x_i = w_ki and
 * y(p) = d(v,p) - d(u,p). So the swap of i and j changes by (x_i - x_j)·(y(p_j) - y(p_i)), which is
 * Taillard's rule. Only the swaps of k itself, and of objects that a table joins to k, are rated
 * afresh from the move-cost table. */
#include "swaps.h"

#include <math.h>
#include <string.h>
#include <weber/kernel.h>

static gsize padded(guint count) { return (gsize)(count + 7) / 8 * 8; }

double swaps_estimate(const WeberInstance *instance, guint most_slots) {
  return 33.0 * (most_slots + 2) * (double)padded(most_slots) +
         4.0 * weber_instance_count_objects(instance);
}

static const SwapLoops *widest_loops(void) {
#ifdef __x86_64__
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX512)
    return &swap_loops_avx512;
  if (weber_kernel_get_path() == WEBER_KERNEL_AVX2)
    return &swap_loops_avx2;
#endif
  return &swap_loops_portable;
}

gboolean swaps_init(Swaps *swaps, WeberContext *context, const WeberInstance *instance,
                    WeberMoves *moves, guint most_slots) {
  const gsize stride = padded(most_slots);
  const gsize cells = most_slots * stride;
  const guint n = weber_instance_count_objects(instance);
  double *block = weber_context_alloc(context, 4 * cells + 6 * stride, sizeof(double));
  guint *indices = weber_context_alloc(context, n + most_slots, sizeof(guint));
  guint8 *tabled = weber_context_alloc(context, cells, 1);
  if (!block || !indices || !tabled)
    return FALSE;
  *swaps = (Swaps){.instance = instance, .moves = moves, .loops = widest_loops(), .stride = stride};
  swaps->changes = block;
  swaps->weights[0] = block + cells;
  if (weber_instance_has(instance, WEBER_TRAIT_ASYMMETRIC))
    swaps->weights[1] = block + 2 * cells;
  if (weber_instance_has(instance, WEBER_TRAIT_FORBIDDEN_PAIRS))
    swaps->conflicts = block + 3 * cells;
  if (weber_instance_has(instance, WEBER_TRAIT_TABLES))
    swaps->tabled = tabled;
  swaps->sizes = block + 4 * cells;
  swaps->excess = swaps->sizes + stride;
  swaps->pulls = swaps->excess + stride;
  swaps->shifts = swaps->pulls + stride;
  swaps->conflict_prices = swaps->shifts + stride;
  swaps->overload_prices = swaps->conflict_prices + stride;
  swaps->slot_of = indices;
  swaps->positions = indices + n;
  return TRUE;
}

static void rate_pair(Swaps *swaps, guint i, guint j) {
  const gsize cell = i * swaps->stride + j;
  if (swaps->positions[i] == swaps->positions[j]) {
    swaps->changes[cell] = INFINITY;
    return;
  }
  int conflicts;
  swaps->changes[cell] =
      weber_moves_rate_swap(swaps->moves, swaps->focus[i], swaps->focus[j], &conflicts, NULL);
  if (swaps->conflicts)
    swaps->conflicts[cell] = conflicts;
}

static void rate_slot(Swaps *swaps, guint slot) {
  for (guint other = 0; other < swaps->n_slots; other++)
    rate_pair(swaps, MIN(slot, other), MAX(slot, other));
}

static void note_positions(Swaps *swaps) {
  const guint *placement = weber_moves_get_placement(swaps->moves);
  const double *loads = weber_moves_get_loads(swaps->moves);
  const double *capacities = weber_instance_get_capacities(swaps->instance);
  for (guint slot = 0; slot < swaps->n_slots; slot++) {
    const guint position = swaps->positions[slot] = placement[swaps->focus[slot]];
    swaps->excess[slot] = loads[position] - capacities[position];
  }
}

static void note_edges(Swaps *swaps, guint slot) {
  const guint object = swaps->focus[slot];
  const guint *neighbours;
  const guint *edges;
  const guint degree = weber_instance_get_neighbours(swaps->instance, object, &neighbours, &edges);
  const gsize row = slot * swaps->stride;
  for (guint side = 0; side < 2 && swaps->weights[side]; side++)
    memset(swaps->weights[side] + row, 0, swaps->stride * sizeof(double));
  if (swaps->tabled)
    memset(swaps->tabled + row, 0, swaps->stride);
  for (guint k = 0; k < degree; k++) {
    /* Slots left from an earlier focus do not point back. */
    const guint other = swaps->slot_of[neighbours[k]];
    if (other >= swaps->n_slots || swaps->focus[other] != neighbours[k])
      continue;
    double back_weight;
    if (weber_instance_get_edge_terms(swaps->instance, edges[k], object,
                                      &swaps->weights[0][row + other], &back_weight))
      swaps->tabled[row + other] = TRUE;
    if (swaps->weights[1])
      swaps->weights[1][row + other] = back_weight;
  }
}

void swaps_focus(Swaps *swaps, const guint *focus, guint n_slots) {
  swaps->focus = focus;
  swaps->n_slots = n_slots;
  for (guint slot = 0; slot < n_slots; slot++) {
    swaps->slot_of[focus[slot]] = slot;
    swaps->sizes[slot] = weber_instance_get_sizes(swaps->instance)[focus[slot]];
  }
  note_positions(swaps);
  for (guint i = 0; i < n_slots; i++) {
    note_edges(swaps, i);
    for (guint j = 0; j < swaps->stride; j++) {
      if (j > i && j < n_slots)
        rate_pair(swaps, i, j);
      else
        swaps->changes[i * swaps->stride + j] = INFINITY;
    }
  }
}

static void follow_weights(Swaps *swaps, const Step *step, guint from, guint side) {
  const gsize m = weber_instance_count_positions(swaps->instance);
  const double *distances = weber_instance_get_distances(swaps->instance, side == 1);
  const double *weights = swaps->weights[side] + step->slot * swaps->stride;
  const double *against =
      step->other == WEBER_NONE ? NULL : swaps->weights[side] + step->other * swaps->stride;
  for (guint slot = 0; slot < swaps->n_slots; slot++) {
    const guint position = swaps->positions[slot];
    swaps->pulls[slot] = against ? weights[slot] - against[slot] : weights[slot];
    swaps->shifts[slot] = distances[step->position * m + position] - distances[from * m + position];
  }
  swaps->loops->update(swaps);
}

static gboolean shares_table(const Swaps *swaps, guint mover, guint slot) {
  return mover != WEBER_NONE && swaps->tabled[mover * swaps->stride + slot];
}

void swaps_follow(Swaps *swaps, const Step *step) {
  const guint from = swaps->positions[step->slot];
  note_positions(swaps);
  for (guint side = 0; side < 2 && swaps->weights[side]; side++)
    follow_weights(swaps, step, from, side);
  rate_slot(swaps, step->slot);
  if (step->other != WEBER_NONE)
    rate_slot(swaps, step->other);
  for (guint slot = 0; swaps->tabled && slot < swaps->n_slots; slot++) {
    if (shares_table(swaps, step->slot, slot) || shares_table(swaps, step->other, slot))
      rate_slot(swaps, slot);
  }
}
