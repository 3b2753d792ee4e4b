/* A lower bound on yᵀ·M·y over all y ≥ 0 that sum to 1, where M is symmetric but not convex.
 *
 * If M − level is a matrix without negative entries plus a positive semidefinite one, no y costs
 * less than that level. Alternating directions (ADMM) search for the highest such level. */
#pragma once

#include "eigen.h"

typedef struct {
  Eigen eigen;
  double *costs;  /* M, which the caller may change between steps */
  double *shares; /* y, as far as the relaxation has one */
  double level;
  double *positive; /* the part without negative entries */
  double *convex;   /* the positive semidefinite part */
  double *moments;  /* stands for y·yᵀ, times the stiffness */
  double stiffness; /* 0 before the first step */
} Mixture;

/* The memory goes when the run ends. Returns FALSE if it ran out. */
gboolean mixture_init(Mixture *mixture, WeberContext *context, gsize size);

/* Takes O(size³). Returns FALSE if the run stopped. */
gboolean mixture_step(Mixture *mixture);

/* Returns a bound that holds however far the steps have got; minus infinity if the run stopped. */
double mixture_certify(Mixture *mixture);
