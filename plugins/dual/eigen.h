/* Eigenvalues of small symmetric matrices by Jacobi's rotations. Unlike LAPACK's routines, these
 * can be stopped, and can start from the eigenvectors of a similar matrix. */
#pragma once

#include <weber/plugin.h>

typedef struct {
  WeberContext *context;
  gsize size;
  double *matrix;  /* size × size; the caller fills it, and the rotations make it diagonal */
  double *vectors; /* a row for each eigenvector */
  double *scratch;
} Eigen;

/* The memory goes when the run ends. Returns FALSE if it ran out. */
gboolean eigen_init(Eigen *eigen, WeberContext *context, gsize size);

/* Returns FALSE if the run stopped. */
gboolean eigen_solve(Eigen *eigen);

/* The same, roughly and quickly, for a matrix that is close to the last one. */
gboolean eigen_follow(Eigen *eigen);

static inline double eigen_value(const Eigen *eigen, gsize index) {
  return eigen->matrix[index * (eigen->size + 1)];
}

/* After eigen_solve(), gives limits that hold for all eigenvalues, rounding included. */
void eigen_enclose(const Eigen *eigen, double *least, double *greatest);

/* Writes the positive semidefinite matrix that the eigenvalues of one `sign` make. */
void eigen_compose(const Eigen *eigen, double sign, double *part);
