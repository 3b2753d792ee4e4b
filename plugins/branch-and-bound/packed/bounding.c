#include "bounding.h"

#include <math.h>
#include <weber/kernel.h>

static Loops choose_loops(void) {
#ifdef __x86_64__
  if (weber_kernel_get_path() >= WEBER_KERNEL_AVX2)
    return (Loops){ascend_avx2, certify_avx2};
#endif
  return (Loops){ascend_portable, certify_portable};
}

static gsize count_weights(const Layout *layout) {
  return (layout->own_prices ? layout->most_partners + 1 : 1) * layout->m * ROW_STEP;
}

double bounder_estimate(const Layout *layout) {
  const double rows = (double)layout->n_partners + 2.0 * (double)layout->n + 2 * ROW_STEP;
  return rows * (double)layout->width * sizeof(double) +
         (double)count_weights(layout) * sizeof(float) + 2.0 * (double)layout->n * sizeof(double);
}

gboolean bounder_init(Bounder *bounder, const Layout *layout, WeberContext *context) {
  const gsize width = layout->width;
  const Desk desk = {
      .context = context,
      .partners = weber_context_alloc(context, layout->most_partners + 1, sizeof(Partner *)),
      .weights = weber_context_alloc(context, count_weights(layout), sizeof(float)),
      .loads = weber_context_alloc(context, width * ROW_STEP, sizeof(float)),
      .slopes = weber_context_alloc(context, width * ROW_STEP, sizeof(float)),
      .totals = weber_context_alloc(context, width, sizeof(float)),
      .messages = weber_context_alloc(context, (layout->n_partners + 1) * width, sizeof(double)),
      .shares = weber_context_alloc(context, layout->n * width, sizeof(double)),
      .minima = weber_context_alloc(context, layout->n, sizeof(double)),
      .bounds = weber_context_alloc(context, layout->n * width, sizeof(double))};
  *bounder = (Bounder){.desk = desk,
                       .loops = choose_loops(),
                       .layout = layout,
                       .loads = weber_context_alloc(context, width, sizeof(double)),
                       .slopes = weber_context_alloc(context, width, sizeof(double)),
                       .rounds_left = G_MAXUINT64};
  return desk.partners && desk.weights && desk.loads && desk.slopes && desk.totals &&
         desk.messages && desk.shares && desk.minima && desk.bounds && bounder->loads &&
         bounder->slopes;
}

double bounder_get_cutoff(const Bounder *bounder) {
  return MIN(weber_context_get_cutoff(bounder->desk.context), bounder->layout->ceiling);
}

/* Adds the load that the object brings to each position, going by its shares, and how fast that
 * load would fall with the price. */
static void add_load(Bounder *bounder, const Subproblem *subproblem, guint object) {
  const Layout *layout = bounder->layout;
  const guint *choices = subproblem->choices + object * layout->width;
  const guint count = subproblem->n_choices[object];
  const float *shares = subproblem->shares + object * layout->width;
  const double size = layout->sizes[object] / layout->size_unit;
  const double part = bounder->desk.part;
  float *weights = bounder->desk.totals;
  double sum = 0;
  for (guint k = 0; k < count; k++)
    sum += weights[k] = exp2f((float)-CLAMP(shares[choices[k]] / subproblem->temperature, -40, 40));
  for (guint k = 0; k < count; k++) {
    const double load = size * weights[k] / sum;
    bounder->loads[choices[k]] += load;
    bounder->slopes[choices[k]] += part * load * (size - load);
  }
}

/* Half a Newton step for each price, of at most a temperature for each free partner. */
static void adjust_prices(Bounder *bounder, Subproblem *subproblem) {
  const Layout *layout = bounder->layout;
  const double n = (double)layout->n;
  const double longest = MAX(1, (double)layout->n_partners / n * subproblem->n_free / n);
  for (gsize u = 0; u < layout->m; u++) {
    const double excess = bounder->loads[u] - subproblem->room[u] / layout->size_unit;
    const double step = 0.5 * excess / (bounder->slopes[u] + 1e-6);
    subproblem->prices[u] = (float)MAX(0, subproblem->prices[u] + CLAMP(step, -longest, longest) *
                                                                      subproblem->temperature);
    bounder->loads[u] = bounder->slopes[u] = 0;
  }
}

static void sweep(Bounder *bounder, Subproblem *subproblem) {
  for (guint k = 0; k < subproblem->n_free && !bounder->desk.stopped; k++) {
    const guint object = subproblem->free[k];
    bounder->loops.ascend(&bounder->desk, subproblem, object);
    add_load(bounder, subproblem, object);
  }
  adjust_prices(bounder, subproblem);
}

static void drop_costly(const Bounder *bounder, Subproblem *subproblem) {
  const double cutoff = bounder_get_cutoff(bounder);
  for (guint k = 0; k < subproblem->n_free; k++) {
    const guint object = subproblem->free[k];
    for (guint u = 0; u < bounder->layout->m; u++)
      if (bounder->desk.bounds[object * bounder->layout->width + u] >= cutoff)
        subproblem_drop(subproblem, object, u);
  }
}

/* Returns whether the subproblem is still open afterwards. */
static gboolean settle(Bounder *bounder, Subproblem *subproblem) {
  WeberContext *context = bounder->desk.context;
  const Layout *layout = bounder->layout;
  if (!subproblem_propagate(subproblem, context)) {
    bounder->desk.stopped |= weber_context_should_stop(context);
    return FALSE;
  }
  if (subproblem_add_minima(subproblem) >= bounder_get_cutoff(bounder))
    return FALSE;
  if (subproblem->n_free == 0 &&
      weber_instance_cost(layout->instance, subproblem->placement, layout->n) < INFINITY)
    weber_context_offer(context, subproblem->placement, NAN);
  return subproblem->n_free > 0;
}

/* The temperature at which smoothing costs about the whole gap. */
static double gap_temperature(const Bounder *bounder, const Subproblem *subproblem) {
  const Layout *layout = bounder->layout;
  const double left = (double)subproblem->n_free / (double)layout->n;
  const double terms = subproblem->n_free + left * left * (double)layout->n_partners / 2;
  return (bounder_get_cutoff(bounder) - subproblem->bound) / layout->cost_unit / terms;
}

Verdict bounder_run_round(Bounder *bounder, Subproblem *subproblem, Course *course) {
  bounder->desk.stopped |= bounder->rounds_left-- == 0;
  if (bounder->desk.stopped || (course->rounds == 0 && !settle(bounder, subproblem)))
    return VERDICT_CLOSED;
  if (subproblem->bound == -INFINITY)
    subproblem->bound = subproblem_add_minima(subproblem);
  const double temperature = ldexp(gap_temperature(bounder, subproblem), 1 - (int)course->cooled);
  subproblem->temperature = MAX(temperature, 0x1p-60);
  for (guint k = 0; k < course->sweeps; k++)
    sweep(bounder, subproblem);
  const double bound = bounder->loops.certify(&bounder->desk, subproblem);
  subproblem->bound = MAX(subproblem->bound, bound);
  if (bounder->desk.stopped || subproblem->bound >= bounder_get_cutoff(bounder))
    return VERDICT_CLOSED;
  drop_costly(bounder, subproblem);
  if (!settle(bounder, subproblem))
    return VERDICT_CLOSED;
  const double gain = course->rounds++ == 0 ? INFINITY : bound - course->latest;
  course->latest = bound;
  if (gain * course->patience > bounder_get_cutoff(bounder) - bound)
    return VERDICT_RISING;
  return course->cooled++ < course->coolings ? VERDICT_RISING : VERDICT_STALLED;
}
