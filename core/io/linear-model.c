#include "io/linear-model.h"

#include "base/numbers.h"
#include "base/site-limits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gboolean weber_linear_model_init(WeberLinearModel *model, const WeberSite *site, GError **error) {
  *model = (WeberLinearModel){.site = site, .instance = weber_instance_new(site, error)};
  if (!model->instance)
    return FALSE;
  model->n = weber_instance_count_objects(model->instance);
  model->m = weber_instance_count_positions(model->instance);
  model->n_edges = weber_instance_count_edges(model->instance);
  const double variables = ((double)model->n_edges * model->m + model->n) * model->m;
  if (variables > WEBER_MAX_CELLS)
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("the linear model would have %s variables, and the limit is %s"),
                weber_exact_text(variables).text, weber_exact_text(WEBER_MAX_CELLS).text);
  return variables <= WEBER_MAX_CELLS;
}

void weber_linear_model_clear(WeberLinearModel *model) {
  g_clear_pointer(&model->instance, weber_instance_unref);
}

double weber_linear_model_x(const WeberLinearModel *model, guint object, guint u) {
  return weber_instance_get_costs(model->instance)[(gsize)object * model->m + u];
}

double weber_linear_model_y(const WeberLinearModel *model, guint edge, guint u, guint v) {
  guint first, second;
  weber_instance_get_edge_ends(model->instance, edge, &first, &second);
  if (isinf(weber_linear_model_x(model, first, u)) || isinf(weber_linear_model_x(model, second, v)))
    return INFINITY;
  return weber_instance_edge_cost(model->instance, edge, first, u, v);
}

/* The site has the capacity as it was typed; the instance adds a margin for rounding. */
double weber_linear_model_room(const WeberLinearModel *model, guint u) {
  return weber_instance_has(model->instance, WEBER_TRAIT_CAPACITIES)
             ? weber_site_get_number(model->site, WEBER_KIND_POSITION, u, WEBER_FIELD_CAPACITY)
             : INFINITY;
}
