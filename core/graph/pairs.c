#include "graph/pairs.h"

typedef struct {
  guint low, high; /* `high` is 0 in an empty slot */
  guint value;
} Slot;

struct Pairs {
  Slot *slots;
  guint bits;
  gsize count;
};

static Slot *probe(const Pairs *pairs, guint low, guint high) {
  const gsize mask = ((gsize)1 << pairs->bits) - 1;
  const guint64 hash = ((guint64)low << 32 | high) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  for (gsize i = hash >> (64 - pairs->bits);; i = (i + 1) & mask) {
    Slot *slot = &pairs->slots[i];
    if (slot->high == 0 || (slot->low == low && slot->high == high))
      return slot;
  }
}

static void grow(Pairs *pairs) {
  const gsize size = (gsize)1 << pairs->bits++;
  g_autofree Slot *old = pairs->slots;
  pairs->slots = g_new0(Slot, 2 * size);
  for (gsize i = 0; i < size; i++)
    if (old[i].high != 0)
      *probe(pairs, old[i].low, old[i].high) = old[i];
}

Pairs *pairs_new(const Adjacency *graph) {
  Pairs *pairs = g_new0(Pairs, 1);
  pairs->bits = g_bit_storage(graph->starts[graph->n] + 16);
  pairs->slots = g_new0(Slot, (gsize)1 << pairs->bits);
  for (guint object = 0; object < graph->n; object++)
    for (guint i = graph->starts[object]; i < graph->starts[object + 1]; i++)
      if (object < graph->neighbours[i])
        pairs_add(pairs, object, graph->neighbours[i], graph->edges[i]);
  return pairs;
}

void pairs_free(Pairs *pairs) {
  g_free(pairs->slots);
  g_free(pairs);
}

void pairs_add(Pairs *pairs, guint one, guint other, guint value) {
  if (2 * ++pairs->count > (gsize)1 << pairs->bits)
    grow(pairs);
  const Slot slot = {MIN(one, other), MAX(one, other), value};
  *probe(pairs, slot.low, slot.high) = slot;
}

guint pairs_find(const Pairs *pairs, guint one, guint other) {
  const Slot *slot = probe(pairs, MIN(one, other), MAX(one, other));
  return slot->high == 0 ? WEBER_NONE : slot->value;
}
