#include "eigen.h"

#include <math.h>
#include <string.h>

enum { MOST_SWEEPS = 30 };

/* Rotations err by about size × sweeps × 1e-16 of the largest eigenvalue. This is far above that.
 */
#define ROUNDING 1e-10

gboolean eigen_init(Eigen *eigen, WeberContext *context, gsize size) {
  double *block = weber_context_alloc(context, 3 * size * size, sizeof(double));
  if (block == NULL)
    return FALSE;
  *eigen = (Eigen){context, size, block, block + size * size, block + 2 * size * size};
  return TRUE;
}

static void turn_rows(double *restrict first, double *restrict second, gsize size, double cosine,
                      double sine) {
  for (gsize k = 0; k < size; k++) {
    const double one = first[k];
    first[k] = cosine * one - sine * second[k];
    second[k] = sine * one + cosine * second[k];
  }
}

/* Makes the entry at p, q zero. */
static void rotate(const Eigen *eigen, gsize p, gsize q) {
  const gsize size = eigen->size;
  double *first = eigen->matrix + p * size;
  double *second = eigen->matrix + q * size;
  const double cotangent = (second[q] - first[p]) / (2 * first[q]);
  const double tangent =
      copysign(1, cotangent) / (fabs(cotangent) + sqrt(cotangent * cotangent + 1));
  const double cosine = 1 / sqrt(tangent * tangent + 1);
  const double at_p = first[p] - tangent * first[q];
  const double at_q = second[q] + tangent * first[q];
  turn_rows(first, second, size, cosine, tangent * cosine);
  turn_rows(eigen->vectors + p * size, eigen->vectors + q * size, size, cosine, tangent * cosine);
  first[p] = at_p;
  second[q] = at_q;
  first[q] = second[p] = 0;
  for (gsize k = 0; k < size; k++) {
    eigen->matrix[k * size + p] = first[k];
    eigen->matrix[k * size + q] = second[k];
  }
}

/* Rotates until no entry off the diagonal is above `tolerance` times the largest. */
static gboolean diagonalise(const Eigen *eigen, double tolerance) {
  const gsize size = eigen->size;
  double largest = 0;
  for (gsize cell = 0; cell < size * size; cell++)
    largest = MAX(largest, fabs(eigen->matrix[cell]));
  gboolean rotated = TRUE;
  for (guint sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
    rotated = FALSE;
    for (gsize p = 0; p < size; p++) {
      if (p % 8 == 0 && weber_context_should_stop(eigen->context))
        return FALSE;
      for (gsize q = p + 1; q < size; q++) {
        if (fabs(eigen->matrix[p * size + q]) > tolerance * largest) {
          rotate(eigen, p, q);
          rotated = TRUE;
        }
      }
    }
  }
  return TRUE;
}

gboolean eigen_solve(Eigen *eigen) {
  for (gsize cell = 0; cell < eigen->size * eigen->size; cell++)
    eigen->vectors[cell] = cell % (eigen->size + 1) == 0;
  return diagonalise(eigen, 1e-11);
}

static void add_row(double *restrict sums, double factor, const double *restrict row, gsize size) {
  for (gsize k = 0; k < size; k++)
    sums[k] += factor * row[k];
}

/* Replaces the matrix A by (V·A)ᵀ. Done twice to a symmetric matrix, that gives V·A·Vᵀ. */
static void change_basis(const Eigen *eigen) {
  const gsize size = eigen->size;
  memset(eigen->scratch, 0, size * size * sizeof(double));
  for (gsize i = 0; i < size; i++)
    for (gsize k = 0; k < size; k++)
      add_row(eigen->scratch + i * size, eigen->vectors[i * size + k], eigen->matrix + k * size,
              size);
  for (gsize i = 0; i < size; i++)
    for (gsize k = 0; k < size; k++)
      eigen->matrix[k * size + i] = eigen->scratch[i * size + k];
}

gboolean eigen_follow(Eigen *eigen) {
  change_basis(eigen);
  change_basis(eigen);
  return diagonalise(eigen, 1e-6);
}

/* Gershgorin's discs allow for what is left off the diagonal. */
void eigen_enclose(const Eigen *eigen, double *least, double *greatest) {
  *least = INFINITY;
  *greatest = -INFINITY;
  for (gsize i = 0; i < eigen->size; i++) {
    double radius = 0;
    for (gsize k = 0; k < eigen->size; k++)
      radius += k == i ? 0 : fabs(eigen->matrix[i * eigen->size + k]);
    *least = MIN(*least, eigen_value(eigen, i) - radius);
    *greatest = MAX(*greatest, eigen_value(eigen, i) + radius);
  }
  const double error = ROUNDING * MAX(fabs(*least), fabs(*greatest));
  *least -= error;
  *greatest += error;
}

void eigen_compose(const Eigen *eigen, double sign, double *part) {
  const gsize size = eigen->size;
  memset(part, 0, size * size * sizeof(double));
  for (gsize index = 0; index < size; index++) {
    const double value = sign * eigen_value(eigen, index);
    const double *vector = eigen->vectors + index * size;
    for (gsize i = 0; i < size && value > 0; i++)
      add_row(part + i * size, value * vector[i], vector, size);
  }
}
