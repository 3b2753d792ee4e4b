/* Classical scaling on a few pivots (Brandes and Pich, 2006) gives the overall shape, and stress
 * majorisation, one point at a time, the detail. */
#include "draw/embedding.h"

#include <stdlib.h>

#define MOST_DISTANCES 1000000U
#define LEAST_PIVOTS 12U
#define SHAPE_PIVOTS 48U
#define STRESS_STEPS 30000000U
#define GOLDEN_ANGLE 2.399963229728653

typedef struct {
  guint n_points, n_pivots;
  guint *pivots;
  float *distances; /* a row for each point, a column for each pivot, divided by `unit` */
  double unit;
} Sample;

/* Each pivot is the point farthest from those before it. */
static void take_sample(Sample *sample, const WeberDistances *distances) {
  guint n = sample->n_points;
  g_autofree double *row = g_new(double, n);
  g_autofree double *nearest = g_new(double, n);
  for (guint i = 0; i < n; i++)
    nearest[i] = INFINITY;
  guint pivot = 0;
  for (guint p = 0; p < sample->n_pivots; p++) {
    distances->measure(pivot, row, distances->data);
    for (guint i = 0; i < n && p == 0; i++)
      sample->unit = MAX(sample->unit, row[i]);
    sample->unit = sample->unit > 0 ? sample->unit : 1;
    sample->pivots[p] = pivot;
    nearest[pivot] = -1;
    for (guint i = 0; i < n; i++) {
      sample->distances[(gsize)i * sample->n_pivots + p] = (float)MIN(row[i] / sample->unit, 1e6);
      nearest[i] = MIN(nearest[i], row[i]);
    }
    for (guint i = 0; i < n; i++)
      pivot = nearest[i] > nearest[pivot] ? i : pivot;
  }
}

/* Returns the squared distances to the first k pivots, centred by rows and by columns. */
static double *centre_squares(const Sample *sample, guint k) {
  guint n = sample->n_points;
  double *centred = g_new(double, (gsize)n *k);
  double column_means[SHAPE_PIVOTS] = {0};
  for (guint i = 0; i < n; i++) {
    const float *row = &sample->distances[(gsize)i * sample->n_pivots];
    double mean = 0;
    for (guint p = 0; p < k; p++)
      mean += (double)row[p] * row[p] / k;
    for (guint p = 0; p < k; p++) {
      centred[(gsize)i * k + p] = mean - (double)row[p] * row[p];
      column_means[p] += centred[(gsize)i * k + p] / n;
    }
  }
  for (gsize cell = 0; cell < (gsize)n * k; cell++)
    centred[cell] -= column_means[cell % k];
  return centred;
}

static double dot(const double *a, const double *b, guint length) {
  double sum = 0;
  for (guint i = 0; i < length; i++)
    sum += a[i] * b[i];
  return sum;
}

/* Finds the leading eigenvector by power iteration, takes it out of the matrix, and returns its
 * eigenvalue. */
static double take_eigenvector(double *matrix, guint k, double *vector) {
  double value = 0;
  for (guint p = 0; p < k; p++)
    vector[p] = sin(1 + p * GOLDEN_ANGLE) + vector[p];
  for (guint step = 0; step < 100; step++) {
    double next[SHAPE_PIVOTS];
    for (guint p = 0; p < k; p++)
      next[p] = dot(&matrix[p * k], vector, k);
    value = sqrt(dot(next, next, k));
    for (guint p = 0; p < k; p++)
      vector[p] = value > 0 ? next[p] / value : 0;
  }
  for (guint cell = 0; cell < k * k; cell++)
    matrix[cell] -= value * vector[cell / k] * vector[cell % k];
  return value;
}

static void find_shape(const Sample *sample, WeberPoint *points) {
  guint k = MIN(sample->n_pivots, SHAPE_PIVOTS);
  g_autofree double *centred = centre_squares(sample, k);
  g_autofree double *product = g_new0(double, k *k);
  for (guint i = 0; i < sample->n_points; i++) {
    const double *row = &centred[(gsize)i * k];
    for (guint p = 0; p < k; p++)
      for (guint q = 0; q < k; q++)
        product[p * k + q] += row[p] * row[q];
  }
  double across[SHAPE_PIVOTS] = {0};
  double up[SHAPE_PIVOTS] = {1};
  double width = pow(take_eigenvector(product, k, across), 0.25) + 1e-9;
  double height = pow(take_eigenvector(product, k, up), 0.25) + 1e-9;
  /* The nudge parts points that the pivots cannot tell from one another. */
  for (guint i = 0; i < sample->n_points; i++) {
    const double *row = &centred[(gsize)i * k];
    points[i] = (WeberPoint){dot(row, across, k) / width + 1e-4 * cos(i * GOLDEN_ANGLE),
                             dot(row, up, k) / height + 1e-4 * sin(i * GOLDEN_ANGLE)};
  }
}

static void scale_points(WeberPoint *points, guint n_points, double factor) {
  for (guint i = 0; i < n_points; i++)
    points[i] = (WeberPoint){points[i].x * factor, points[i].y * factor};
}

static void match_scale(const Sample *sample, WeberPoint *points) {
  double wanted = 0;
  double drawn = 0;
  for (guint i = 0; i < sample->n_points; i++) {
    for (guint p = 0; p < MIN(sample->n_pivots, LEAST_PIVOTS); p++) {
      wanted += sample->distances[(gsize)i * sample->n_pivots + p];
      drawn += weber_point_distance(points[i], points[sample->pivots[p]]);
    }
  }
  if (drawn > 0)
    scale_points(points, sample->n_points, wanted / drawn);
}

typedef struct {
  WeberPoint sum;
  double weight;
} Vote;

/* `other` votes for the spot at `distance` from it, in the direction where `point` is now. */
static inline void vote(Vote *votes, WeberPoint point, WeberPoint other, double distance,
                        double count) {
  double dx = point.x - other.x;
  double dy = point.y - other.y;
  double stretch = distance / (sqrt(dx * dx + dy * dy) + 1e-12);
  double weight = count / (distance * distance + 1e-6);
  votes->sum.x += weight * (other.x + dx * stretch);
  votes->sum.y += weight * (other.y + dy * stretch);
  votes->weight += weight;
}

/* Returns how far the points moved on average. */
static double lower_stress(const Sample *sample, const WeberDistances *distances,
                           WeberPoint *points) {
  gboolean sparse = sample->n_pivots < sample->n_points && distances->near;
  double stands_for = sqrt((double)sample->n_points / sample->n_pivots);
  double moved = 0;
  for (guint i = 0; i < sample->n_points; i++) {
    Vote votes = {0};
    const float *row = &sample->distances[(gsize)i * sample->n_pivots];
    for (guint p = 0; p < sample->n_pivots; p++)
      if (sample->pivots[p] != i)
        vote(&votes, points[i], points[sample->pivots[p]], row[p], stands_for);
    for (guint e = sparse ? distances->starts[i] : 0; sparse && e < distances->starts[i + 1]; e++)
      vote(&votes, points[i], points[distances->near[e]], 1 / sample->unit, 1);
    WeberPoint next = {votes.sum.x / votes.weight, votes.sum.y / votes.weight};
    moved += weber_point_distance(points[i], next);
    points[i] = next;
  }
  return moved / sample->n_points;
}

/* Turns the points about their middle so that they take the smallest box, lying on its long side.
 * That also squares up a grid, whose principal axes are arbitrary. */
static void level(WeberPoint *points, guint n_points) {
  g_autofree WeberPoint *original = g_memdup2(points, n_points * sizeof *points);
  double best_angle = 0;
  double best_size = INFINITY;
  const int n_angles = 90;
  for (int step = 0; step <= n_angles; step++) {
    double angle = step < n_angles ? G_PI * step / n_angles : best_angle;
    double c = cos(angle);
    double s = sin(angle);
    for (guint i = 0; i < n_points; i++)
      points[i] = (WeberPoint){original[i].x * c - original[i].y * s,
                               original[i].x * s + original[i].y * c};
    WeberRect box = weber_rect_of_points(points, n_points);
    double size = (box.width + 1e-3) * (box.height + 1e-3) * (box.width < box.height ? 2 : 1);
    if (size < best_size) {
      best_size = size;
      best_angle = angle;
    }
  }
}

void weber_embed(const WeberDistances *distances, WeberPoint *points) {
  guint n = distances->n_points;
  if (n < 2) {
    if (n == 1)
      points[0] = (WeberPoint){0, 0};
    return;
  }
  guint k = MIN(n, MAX(MOST_DISTANCES / n, LEAST_PIVOTS));
  g_autofree guint *pivots = g_new(guint, k);
  g_autofree float *table = g_new(float, (gsize)n *k);
  Sample sample = {n, k, pivots, table, 0};
  take_sample(&sample, distances);
  find_shape(&sample, points);
  match_scale(&sample, points);
  guint rounds = MIN(STRESS_STEPS / n / k, 300);
  while (rounds-- > 0 && lower_stress(&sample, distances, points) > 1e-5)
    continue;
  level(points, n);
  scale_points(points, n, sample.unit);
}

typedef struct {
  double x;
  guint index;
} Ranked;

static int compare_ranked(const void *first, const void *second) {
  const Ranked *a = first;
  const Ranked *b = second;
  return a->x != b->x ? (a->x > b->x) - (a->x < b->x)
                      : (a->index > b->index) - (a->index < b->index);
}

static gboolean push_apart(WeberPoint *a, WeberPoint *b, double gap, double angle) {
  if (fabs(a->y - b->y) >= gap)
    return FALSE;
  double distance = weber_point_distance(*a, *b);
  if (distance >= gap * 0.97)
    return FALSE;
  /* A sideways share lets a row of points buckle, where it could otherwise only lengthen. */
  WeberPoint way = {b->x - a->x + 0.1 * gap * cos(angle), b->y - a->y + 0.1 * gap * sin(angle)};
  double push = 0.55 * (gap - distance) / (hypot(way.x, way.y) + gap * 1e-9);
  *a = (WeberPoint){a->x - way.x * push, a->y - way.y * push};
  *b = (WeberPoint){b->x + way.x * push, b->y + way.y * push};
  return TRUE;
}

void weber_spread(WeberPoint *points, guint n_points, double gap) {
  g_autofree Ranked *order = g_new(Ranked, n_points);
  gint64 steps_left = STRESS_STEPS;
  gboolean crowded = n_points > 1;
  for (guint round = 0; round < 200 && crowded && steps_left > 0; round++) {
    for (guint i = 0; i < n_points; i++)
      order[i] = (Ranked){points[i].x, i};
    qsort(order, n_points, sizeof *order, compare_ranked);
    steps_left -= 20 * (gint64)n_points;
    crowded = FALSE;
    for (guint i = 0; i < n_points && steps_left > 0; i++)
      for (guint j = i + 1; j < n_points && order[j].x - order[i].x < gap; j++, steps_left--)
        crowded |= push_apart(&points[order[i].index], &points[order[j].index], gap,
                              (order[i].index + 2.0 * order[j].index) * GOLDEN_ANGLE);
  }
}
