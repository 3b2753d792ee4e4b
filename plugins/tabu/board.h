/* The swaps of a quadratic assignment problem, where each position holds one object and no edge has
 * a table. In single precision, a step takes a fifth of the time that the general tables need. The
 * figures only guide the walk; what it finds is costed afresh. */
#pragma once

#include <weber/moves.h>

#define MOST_PIECES 256U
#define BLOCK 16U /* the pairs are stored in blocks of so many columns */

typedef struct BoardLoops BoardLoops;

/* The pieces are the objects, and after them a blank for each position that stays empty. */
typedef struct {
  const BoardLoops *loops;
  guint n_objects;
  guint n_pieces; /* as many as positions */
  gsize stride;
  guint n_sides;       /* 2 if both the weights and the distances differ by direction */
  float *weights[2];   /* pieces × pieces */
  float *distances[2]; /* positions × positions */
  float *bonds;        /* pieces × pieces: the weights of both directions */
  float *spans;        /* d(u,v) + d(v,u) - d(u,u) - d(v,v) */
  double noise;        /* changes in cost below this may be rounding errors */

  guint *positions;
  float *rows;    /* pieces × positions, as in the move-cost table */
  float *present; /* each piece's entry for where it stands */
  float *changes; /* by pair; infinity on and below the diagonal */
  gint32 *waits;  /* by pair: the time from which the swap is allowed */
  float *pulls;   /* scratch for updates: by piece */
  float *shifts;  /* by piece */
  float *detours; /* by position */
} Board;

/* What a scan may choose. */
typedef struct {
  gint32 now;
  float aspiration; /* a change below this is allowed anyway */
  float ignored;    /* a change that is never taken, or NaN */
  guint tie_break;
} Choice;

typedef struct {
  float change; /* infinity if there is none */
  guint first;
  guint second;
} Pair;

struct BoardLoops {
  /* Adds pulls[i]·detours[v] to the rows, and (pulls[i] - pulls[j])·(shifts[j] - shifts[i]) to the
   * pairs. */
  void (*update)(const Board *board);

  /* Returns the best swap that is allowed. */
  Pair (*scan)(const Board *board, const Choice *choice);
};

extern const BoardLoops board_loops_portable;
extern const BoardLoops board_loops_avx2;
extern const BoardLoops board_loops_avx512;

/* Returns the place of a pair of pieces, the lower one first. */
static inline gsize pair_cell(gsize first, gsize second) {
  const gsize block = second / BLOCK;
  return (block * (block + 1) / 2 * BLOCK + first) * BLOCK + second % BLOCK;
}

/* Takes O(n + m² + edges), but no time on a large instance. */
gboolean board_suits(const WeberInstance *instance);
double board_estimate(const WeberInstance *instance);
gboolean board_init(Board *board, WeberContext *context, const WeberInstance *instance);

/* Copies a feasible placement and its costs, and forgets what was tabu. Takes O(m²). */
void board_load(Board *board, const WeberMoves *moves);

/* Swaps two pieces, which may not swap again before the given time. Takes O(n·m). */
void board_swap(Board *board, Pair pair, gint32 until);
