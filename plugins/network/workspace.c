#include "workspace.h"

#include "passes.h"

enum {
  ALIGNMENT = 32,
  FIRST_BLOCK = 8 << 10,
  LARGEST_BLOCK = 16 << 20,
  LARGEST_TABLE = 1 << 16,
};

/* Blocks are kept when the stack shrinks, since a search comes back for them at once. */
struct Block {
  Block *next;
  gsize size;
  _Alignas(ALIGNMENT) char bytes[];
};

static Block *add_block(Workspace *space, Block **link, gsize bytes) {
  guint64 spare = weber_context_get_memory_left(space->context) / 4;
  gsize size = MAX(bytes, MIN(CLAMP(space->top.total, FIRST_BLOCK, LARGEST_BLOCK), spare));
  Block *block = weber_context_alloc(space->context, 1, sizeof(Block) + size);
  if (block == NULL)
    return NULL;
  block->next = *link;
  block->size = size;
  *link = block;
  return block;
}

static gboolean move_to_next_block(Workspace *space, gsize bytes) {
  Block **link = space->top.block != NULL ? &space->top.block->next : &space->first_block;
  while (*link != NULL && (*link)->size < bytes) {
    Block *small = *link;
    *link = small->next;
    weber_context_free(space->context, small);
  }
  if (*link == NULL && add_block(space, link, bytes) == NULL)
    return FALSE;
  space->top.block = *link;
  space->top.used = 0;
  return TRUE;
}

gpointer workspace_take(Workspace *space, gsize bytes) {
  Mark *top = &space->top;
  bytes = (bytes + ALIGNMENT - 1) & ~(gsize)(ALIGNMENT - 1);
  if ((top->block == NULL || bytes > top->block->size - top->used) &&
      !move_to_next_block(space, bytes)) {
    space->stopped = TRUE;
    return NULL;
  }
  gpointer memory = top->block->bytes + top->used;
  top->used += bytes;
  top->total += bytes;
  return memory;
}

guint64 workspace_count_spare(const Workspace *space) {
  guint64 spare = weber_context_get_memory_left(space->context);
  for (const Block *block = space->top.block; block != NULL; block = block->next)
    spare += block->size;
  return spare - space->top.used;
}

gboolean workspace_init(Workspace *space, WeberContext *context, const WeberInstance *instance) {
  guint width = pad_row(weber_instance_count_positions(instance));
  /* A search holds several generations of tables, in both directions. */
  guint64 affordable = MIN(weber_context_get_memory_left(context), 2048U << 20) /
                       (16 * sizeof(double) * ((guint64)weber_instance_count_edges(instance) + 1));
  *space = (Workspace){
      .context = context,
      .instance = instance,
      .n_positions = weber_instance_count_positions(instance),
      .passes = passes_choose(),
      .largest_table = MIN(affordable, LARGEST_TABLE),
  };
  space->chosen.rows = workspace_new(space, guint, width);
  space->chosen.offsets = workspace_new(space, double, width);
  space->indices = workspace_new(space, guint, width);
  space->excess = workspace_new(space, double, width);
  space->wide_row = workspace_new(space, double, width);
  space->row = workspace_new(space, double, width);
  return !space->stopped;
}

void workspace_clear(Workspace *space) {
  while (space->first_block != NULL) {
    Block *block = space->first_block;
    space->first_block = block->next;
    weber_context_free(space->context, block);
  }
}
