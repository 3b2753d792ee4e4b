/* Short vectors, as wide as the file that includes this is compiled for. Each lane is a position
 * and no result depends on the width. */
#pragma once

#include <glib.h>

#ifdef __AVX2__
#include <immintrin.h>
enum { VECTOR_BYTES = 32 };
#else
enum { VECTOR_BYTES = 16 };
#endif

enum { FLOAT_LANES = VECTOR_BYTES / sizeof(float), DOUBLE_LANES = VECTOR_BYTES / sizeof(double) };

typedef float Floats __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef gint32 FloatBits __attribute__((vector_size(VECTOR_BYTES)));
typedef double Doubles __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef gint64 DoubleBits __attribute__((vector_size(VECTOR_BYTES)));
typedef float FewFloats __attribute__((vector_size(VECTOR_BYTES / 2), may_alias));

static inline Floats floats_at(const float *cells) { return *(const Floats *)cells; }

static inline Doubles doubles_at(const double *cells) { return *(const Doubles *)cells; }

static inline Floats floats_of(float value) { return value - (Floats){0}; }

static inline Doubles doubles_of(double value) { return value - (Doubles){0}; }

#ifdef __AVX2__
static inline Floats floats_min(Floats a, Floats b) { return _mm256_min_ps(a, b); }

static inline Floats floats_max(Floats a, Floats b) { return _mm256_max_ps(a, b); }

static inline Doubles doubles_min(Doubles a, Doubles b) { return _mm256_min_pd(a, b); }

static inline Doubles doubles_widen(const float *cells) {
  return _mm256_cvtps_pd(_mm_load_ps(cells));
}
#else
static inline Floats floats_min(Floats a, Floats b) {
  return (Floats)(((a < b) & (FloatBits)a) | (~(a < b) & (FloatBits)b));
}

static inline Floats floats_max(Floats a, Floats b) {
  return (Floats)(((a > b) & (FloatBits)a) | (~(a > b) & (FloatBits)b));
}

static inline Doubles doubles_min(Doubles a, Doubles b) {
  const DoubleBits less = (DoubleBits)(a < b);
  return (Doubles)((less & (DoubleBits)a) | (~less & (DoubleBits)b));
}

static inline Doubles doubles_widen(const float *cells) { return (Doubles){cells[0], cells[1]}; }
#endif

/* The bits of a float, read as a whole number, are its logarithm with straight lines between the
 * powers of two. That is close enough for weights that only steer. */
#define BITS_PER_DOUBLING 0x1p23F
#define BITS_OF_ONE (127 * BITS_PER_DOUBLING)

/* About 2^-x for x ≥ 0, given x·BITS_PER_DOUBLING. It stops at 2^-40, clear of denormal numbers. */
static inline Floats floats_decay(Floats scaled) {
  const Floats bits = BITS_OF_ONE - floats_min(scaled, floats_of(40 * BITS_PER_DOUBLING));
  return (Floats) __builtin_convertvector(bits, FloatBits);
}

static inline Floats floats_log2(Floats x) {
  return (__builtin_convertvector((FloatBits)x, Floats) - BITS_OF_ONE) * (1 / BITS_PER_DOUBLING);
}
