/* The two passes over all pairs that each step makes. Compiled once for each vector width. */
#include "swaps.h"

#if defined(__AVX512F__)
#include <immintrin.h>
enum { WIDTH = 8 };
#define BELOW(pack, limit) _mm512_cmp_pd_mask(pack, _mm512_set1_pd(limit), _CMP_LT_OQ)
#define POSITIVE_PART(pack) _mm512_max_pd(pack, _mm512_setzero_pd())
#elif defined(__AVX2__)
#include <immintrin.h>
enum { WIDTH = 4 };
#define BELOW(pack, limit) (guint) _mm256_movemask_pd((Pack)((pack) < (limit)))
#define POSITIVE_PART(pack) _mm256_max_pd(pack, _mm256_setzero_pd())
#else
enum { WIDTH = 2 };
#define BELOW(pack, limit) ((guint)((pack)[0] < (limit)) | (guint)((pack)[1] < (limit)) << 1)
#define POSITIVE_PART(pack) (Pack)((__typeof__((pack) > 0))(pack) & ((pack) > 0))
#endif

typedef double Pack __attribute__((vector_size(WIDTH * sizeof(double)), may_alias));

#define AT(values, j) (*(Pack *)((values) + (j)))

static gsize first_partner(gsize i) { return (i + 1) / WIDTH * WIDTH; }

static void update(const Swaps *swaps) {
  const gsize n = swaps->n_slots;
  double *pulls = swaps->pulls;
  double *shifts = swaps->shifts;
  double *row = swaps->changes;
  for (gsize i = 0, stride = swaps->stride; i < n; i++, row += stride) {
    const double pull = pulls[i];
    const double shift = shifts[i];
    for (gsize j = first_partner(i); j < n; j += WIDTH)
      AT(row, j) += (pull - AT(pulls, j)) * (AT(shifts, j) - shift);
  }
}

static inline void consider(const Swaps *swaps, const Bars *bars, guint i, guint j, double change,
                            Step *best) {
  if (change < best->change &&
      (change < bars->aspiration || !is_barred(bars, i, swaps->positions[j]) ||
       !is_barred(bars, j, swaps->positions[i])))
    *best = (Step){change, i, swaps->positions[j], j};
}

/* Few swaps beat the best so far, so only those are asked whether they are tabu. */
G_ALWAYS_INLINE static inline void scan_rows(const Swaps *swaps, const Bars *bars, Step *found,
                                             gboolean with_loads) {
  const guint n = swaps->n_slots;
  Step best = *found;
  for (guint k = 0, i = bars->now * 0x9e3779b1U % n; k < n; k++, i = i + 1 < n ? i + 1 : 0) {
    double *row = swaps->changes + i * swaps->stride;
    double *conflicts = swaps->conflicts ? swaps->conflicts + i * swaps->stride : NULL;
    const double conflict_price = swaps->conflict_prices[i];
    const double overload_price = swaps->overload_prices[i];
    const double size = swaps->sizes[i];
    const double excess = swaps->excess[i];
    for (guint j = first_partner(i); j < n; j += WIDTH) {
      Pack change = AT(row, j);
      if (conflicts)
        change += (conflict_price + AT(swaps->conflict_prices, j)) * 0.5 * AT(conflicts, j);
      if (with_loads) {
        const Pack growth = size - AT(swaps->sizes, j);
        const Pack theirs = AT(swaps->excess, j);
        change += AT(swaps->overload_prices, j) *
                      (POSITIVE_PART(theirs + growth) - POSITIVE_PART(theirs)) +
                  overload_price * (POSITIVE_PART(excess - growth) - MAX(excess, 0));
      }
      for (guint lanes = BELOW(change, best.change); G_UNLIKELY(lanes); lanes &= lanes - 1)
        consider(swaps, bars, i, j + __builtin_ctz(lanes), change[__builtin_ctz(lanes)], &best);
    }
  }
  *found = best;
}

static void scan(const Swaps *swaps, const Bars *bars, gboolean with_loads, Step *best) {
  if (with_loads)
    scan_rows(swaps, bars, best, TRUE);
  else
    scan_rows(swaps, bars, best, FALSE);
}

const SwapLoops SWAP_LOOPS = {update, scan};
