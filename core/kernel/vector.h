/* The vectors of one build of the inner loops. CELL_BITS and the compiler's target decide. */
#pragma once

#include <glib.h>
#include <string.h>

#if CELL_BITS == 32
typedef float Cell;
#define INTRINSIC(name) name##_ps
#else
typedef double Cell;
#define INTRINSIC(name) name##_pd
#endif

/* A tile of the product stays in registers, beside a row of each panel. */
#if defined(__AVX512F__)
#include <immintrin.h>
#define VECTOR_BYTES 64
#define TILE_VECTORS 4
#elif defined(__AVX2__)
#include <immintrin.h>
#define VECTOR_BYTES 32
#define TILE_VECTORS 2
#else
#define VECTOR_BYTES 16
#define TILE_VECTORS 2
#endif
#define TILE_ROWS 4

#define LANES ((guint)(VECTOR_BYTES / sizeof(Cell)))
#define INLINE static inline __attribute__((always_inline))

typedef Cell Vector __attribute__((vector_size(VECTOR_BYTES), may_alias));

/* Subtracting zero changes no number, so it compiles to a broadcast. */
INLINE Vector vector_of(Cell value) { return value - (Vector){0}; }

INLINE Vector vector_min(Vector one, Vector other) {
#if defined(__AVX512F__)
  return INTRINSIC(_mm512_min)(one, other);
#elif defined(__AVX2__)
  return INTRINSIC(_mm256_min)(one, other);
#else
  Vector least;
  for (guint lane = 0; lane < LANES; lane++)
    least[lane] = one[lane] < other[lane] ? one[lane] : other[lane];
  return least;
#endif
}

/* Reads up to `count` cells, and zeros for the rest. */
INLINE Vector vector_load(const Cell *cells, guint count) {
  Vector vector = {0};
  if (count >= LANES) {
    memcpy(&vector, cells, sizeof vector);
    return vector;
  }
#if defined(__AVX512F__)
  return INTRINSIC(_mm512_maskz_loadu)((1U << count) - 1, cells);
#else
  for (guint lane = 0; lane < count; lane++)
    vector[lane] = cells[lane];
  return vector;
#endif
}

/* Writes up to `count` cells. */
INLINE void vector_store(Cell *cells, Vector vector, guint count) {
  if (count >= LANES) {
    memcpy(cells, &vector, sizeof vector);
    return;
  }
#if defined(__AVX512F__)
  INTRINSIC(_mm512_mask_storeu)(cells, (1U << count) - 1, vector);
#else
  for (guint lane = 0; lane < count; lane++)
    cells[lane] = vector[lane];
#endif
}
