/* The passes over a whole board that each step makes. Compiled once for each vector width. */
#include "board.h"

#include <math.h>

#if defined(__AVX512F__)
#include <immintrin.h>
enum { WIDTH = 16 };
#elif defined(__AVX2__)
enum { WIDTH = 8 };
#else
enum { WIDTH = 4 };
#endif

typedef float Floats __attribute__((vector_size(WIDTH * sizeof(float)), may_alias));
typedef gint32 Times __attribute__((vector_size(WIDTH * sizeof(gint32)), may_alias));

#define AT(values, j) (*(Floats *)((values) + (j)))

/* Returns how many objects have a pair with one of the columns from `column` on. */
static gsize count_rows(const Board *board, gsize column) {
  return MIN(column + WIDTH - 1, board->n_objects);
}

static void update(const Board *given) {
  const Board board = *given;
  for (gsize j = 0; j < board.n_pieces; j += WIDTH) {
    const Floats detours = AT(board.detours, j);
    const Floats pulls = AT(board.pulls, j);
    const Floats shifts = AT(board.shifts, j);
    float *changes = board.changes + pair_cell(0, j);
#pragma GCC unroll 2
    for (gsize i = 0; i < board.n_objects; i++)
      AT(board.rows, i * board.stride + j) += board.pulls[i] * detours;
#pragma GCC unroll 2
    for (gsize i = 0, count = count_rows(&board, j); i < count; i++)
      AT(changes, i * BLOCK) += (pulls - board.pulls[i]) * (board.shifts[i] - shifts);
  }
}

/* Returns the lesser of `least` and the changes that the choice allows. */
static inline Floats lower(Floats least, Floats changes, Times waits, const Choice *choice) {
#ifdef __AVX512F__
  const __mmask16 barred = _mm512_mask_cmp_ps_mask(
      _mm512_cmpgt_epi32_mask((__m512i)waits, _mm512_set1_epi32(choice->now)), changes,
      _mm512_set1_ps(choice->aspiration), _CMP_GE_OQ);
  const __mmask16 allowed = _mm512_mask_cmp_ps_mask(_knot_mask16(barred), changes,
                                                    _mm512_set1_ps(choice->ignored), _CMP_NEQ_UQ);
  return _mm512_mask_min_ps(least, allowed, least, changes);
#else
  const Times better = ((waits <= choice->now) | (changes < choice->aspiration)) &
                       (changes != choice->ignored) & (changes < least);
  return (Floats)((better & (Times)changes) | (~better & (Times)least));
#endif
}

static Pair scan(const Board *board, const Choice *given) {
  const Choice choice = *given;
  float least[MOST_PIECES] __attribute__((aligned(64)));
  Floats overall = (Floats){0} + INFINITY;
  for (gsize j = 0; j < board->n_pieces; j += WIDTH) {
    float *changes = board->changes + pair_cell(0, j);
    const gint32 *waits = board->waits + pair_cell(0, j);
    Floats even = (Floats){0} + INFINITY;
    Floats odd = even;
    /* A row too many holds only infinities. */
    for (gsize i = 0, count = count_rows(board, j); i < count; i += 2) {
      even = lower(even, AT(changes, i * BLOCK), *(const Times *)(waits + i * BLOCK), &choice);
      odd = lower(odd, AT(changes, (i + 1) * BLOCK), *(const Times *)(waits + (i + 1) * BLOCK),
                  &choice);
    }
    AT(least, j) = even = lower(even, odd, (Times){0}, &choice);
    overall = lower(overall, even, (Times){0}, &choice);
  }
  Pair best = {.change = INFINITY};
  for (guint lane = 0; lane < WIDTH; lane++)
    best.change = MIN(overall[lane], best.change);
  if (best.change == INFINITY)
    return best;
  best.second = choice.tie_break;
  while (least[best.second] != best.change)
    best.second = best.second + 1 < board->n_pieces ? best.second + 1 : 0;
  gsize cell = pair_cell(0, best.second);
  for (; board->changes[cell] != best.change ||
         (board->waits[cell] > choice.now && best.change >= choice.aspiration);
       cell += BLOCK)
    best.first++;
  return best;
}

const BoardLoops BOARD_LOOPS = {update, scan};
