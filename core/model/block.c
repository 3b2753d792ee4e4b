#include "model/block.h"

#include <string.h>

Block *block_new(const void *data, gsize size) {
  Block *block = data ? g_malloc(sizeof(Block) + size) : g_malloc0(sizeof(Block) + size);
  atomic_init(&block->refs, 1);
  block->size = size;
  if (data)
    memcpy(block->data, data, size);
  return block;
}

Block *block_new_text(const char *text) { return block_new(text, strlen(text) + 1); }

Block *block_ref(Block *block) {
  if (block)
    block->refs++;
  return block;
}

void block_unref(Block *block) {
  if (block && --block->refs == 0)
    g_free(block);
}

gboolean block_equal(const Block *a, const Block *b) {
  return a == b || (a && b && a->size == b->size && memcmp(a->data, b->data, a->size) == 0);
}

void block_take(Block **slot, Block *block) {
  block_unref(*slot);
  *slot = block;
}
