/* A seeded random source that gives the same numbers on every machine and in every release. */
#pragma once

#include <weber/base.h>

G_BEGIN_DECLS

#ifndef __GI_SCANNER__

/* The state of a SplitMix64 generator: a plain value, so that each thread can have its own. */
typedef guint64 WeberRandom;

/* Returns 64 random bits. */
static inline guint64 weber_random_next(WeberRandom *random) {
  guint64 bits = *random += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  bits = (bits ^ (bits >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

/* Returns a source for one of any number of unrelated streams under a seed. Number the streams by
 * task, not by thread, and the result does not depend on the thread count. */
static inline WeberRandom weber_random_new(guint64 seed, guint64 stream) {
  WeberRandom mixed = weber_random_next(&seed) ^ stream;
  return weber_random_next(&mixed);
}

/* Returns a whole number from 0 to limit - 1. */
static inline guint weber_random_below(WeberRandom *random, guint limit) {
  return (guint)(((weber_random_next(random) >> 32) * limit) >> 32);
}

/* Returns a number that is at least 0 and less than 1. */
static inline double weber_random_real(WeberRandom *random) {
  return (double)(weber_random_next(random) >> 11) / 9007199254740992.0;
}

#endif

G_END_DECLS
