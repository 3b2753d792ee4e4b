/* What one thread needs to work on networks: memory, scratch rows and the count of its work. */
#pragma once

#include <weber/weber.h>

/* Rows of costs are padded with infinity to a multiple of this. */
enum { ROW_PADDING = 4 };

/* An edge of the instance as one of its ends sees it: a weighted sum of m×m matrices. Unused terms
 * have weight 0. */
typedef struct {
  guint count;
  double weights[3];
  const double *matrices[3];
} Terms;

/* Some rows of a matrix, each with a cost to add to it. */
typedef struct {
  guint count;
  guint *rows;
  double *offsets;
} Rows;

typedef struct Block Block;
typedef struct Passes Passes;

/* A state of the stack of memory, to which workspace_release() goes back. */
typedef struct {
  Block *block;
  gsize used;
  gsize total;
} Mark;

typedef struct {
  WeberContext *context;
  const WeberInstance *instance;
  guint n_positions;
  const Passes *passes;
  gsize largest_table; /* the entries up to which an edge gets a table of its own */

  Mark top;
  Block *first_block;

  /* Scratch for m entries each, padded. */
  Rows chosen;
  guint *indices;
  double *excess;
  double *wide_row;
  double *row;

  guint64 work; /* elementary steps so far: a clock that is the same in every run */
  guint64 next_poll;
  gboolean stopped; /* the run has stopped or memory ran out; no result counts after that */
} Workspace;

static inline guint pad_row(guint size) { return (size + ROW_PADDING - 1) & ~(ROW_PADDING - 1U); }

/* Returns FALSE if memory ran out. Clear the workspace either way. */
gboolean workspace_init(Workspace *space, WeberContext *context, const WeberInstance *instance);
void workspace_clear(Workspace *space);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Workspace, workspace_clear)

gpointer workspace_take(Workspace *space, gsize bytes);

/* Takes uninitialised memory from the stack, or sets `stopped` and gives NULL. */
#define workspace_new(space, type, count) ((type *)workspace_take(space, sizeof(type) * (count)))

/* Returns about how many more bytes the stack can give. */
guint64 workspace_count_spare(const Workspace *space);

static inline void workspace_release(Workspace *space, Mark mark) { space->top = mark; }

/* Counts work, and now and then asks the run. Returns whether to go on. */
static inline gboolean workspace_spend(Workspace *space, guint64 steps) {
  space->work += steps;
  if (G_UNLIKELY(space->work >= space->next_poll)) {
    space->next_poll = space->work + (1 << 20);
    space->stopped |= weber_context_should_stop(space->context);
  }
  return !space->stopped;
}
