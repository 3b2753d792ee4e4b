/* Writing the linear model in free MPS, a column at a time. */
#include "base/numbers.h"
#include "io/formats.h"
#include "io/linear-model.h"

#include <math.h>

static void put_rows(const WeberLinearModel *model, FILE *stream) {
  fputs("ROWS\n N cost\n", stream);
  for (guint object = 0; object < model->n; object++)
    fprintf(stream, " E one_%u\n", object + 1);
  for (guint edge = 0; edge < model->n_edges; edge++) {
    for (guint u = 0; u < model->m; u++)
      fprintf(stream, " E from_%u_%u\n E to_%u_%u\n", edge + 1, u + 1, edge + 1, u + 1);
  }
  for (guint u = 0; u < model->m; u++) {
    if (isfinite(weber_linear_model_room(model, u)))
      fprintf(stream, " L room_%u\n", u + 1);
  }
}

static void put_x(const WeberLinearModel *model, FILE *stream, guint object, guint u) {
  char name[32];
  g_snprintf(name, sizeof name, "x_%u_%u", object + 1, u + 1);
  const double cost = weber_linear_model_x(model, object, u);
  fprintf(stream, " %s cost %s one_%u 1\n", name, weber_exact_text(isinf(cost) ? 0 : cost).text,
          object + 1);
  const guint *neighbours, *edges;
  const guint degree = weber_instance_get_neighbours(model->instance, object, &neighbours, &edges);
  for (guint i = 0; i < degree; i++)
    fprintf(stream, " %s %s_%u_%u -1\n", name, object < neighbours[i] ? "from" : "to", edges[i] + 1,
            u + 1);
  if (isfinite(weber_linear_model_room(model, u)))
    fprintf(stream, " %s room_%u %s\n", name, u + 1,
            weber_exact_text(weber_instance_get_sizes(model->instance)[object]).text);
}

static void put_y(const WeberLinearModel *model, FILE *stream, guint edge, guint u, guint v) {
  const double cost = weber_linear_model_y(model, edge, u, v);
  if (isinf(cost))
    return;
  char name[40];
  g_snprintf(name, sizeof name, "y_%u_%u_%u", edge + 1, u + 1, v + 1);
  fprintf(stream, " %s cost %s from_%u_%u 1\n %s to_%u_%u 1\n", name, weber_exact_text(cost).text,
          edge + 1, u + 1, name, edge + 1, v + 1);
}

static void put_columns(const WeberLinearModel *model, FILE *stream) {
  fputs("COLUMNS\n begin 'MARKER' 'INTORG'\n", stream);
  for (guint cell = 0; cell < model->n * model->m; cell++)
    put_x(model, stream, cell / model->m, cell % model->m);
  fputs(" end 'MARKER' 'INTEND'\n", stream);
  for (guint edge = 0; edge < model->n_edges; edge++) {
    for (guint cell = 0; cell < model->m * model->m; cell++)
      put_y(model, stream, edge, cell / model->m, cell % model->m);
  }
}

static void put_sides_and_bounds(const WeberLinearModel *model, FILE *stream) {
  fputs("RHS\n", stream);
  for (guint object = 0; object < model->n; object++)
    fprintf(stream, " side one_%u 1\n", object + 1);
  for (guint u = 0; u < model->m; u++) {
    const double room = weber_linear_model_room(model, u);
    if (isfinite(room))
      fprintf(stream, " side room_%u %s\n", u + 1, weber_exact_text(room).text);
  }
  fputs("BOUNDS\n", stream);
  for (guint object = 0; object < model->n; object++) {
    for (guint u = 0; u < model->m; u++) {
      const gboolean allowed = isfinite(weber_linear_model_x(model, object, u));
      fprintf(stream, " %s bound x_%u_%u %d\n", allowed ? "UP" : "FX", object + 1, u + 1,
              allowed ? 1 : 0);
    }
  }
}

gboolean weber_write_mps(const WeberSite *site, FILE *stream, GError **error) {
  g_auto(WeberLinearModel) model = {0};
  if (!weber_linear_model_init(&model, site, error))
    return FALSE;
  fputs("* x_I_U is 1 if object I stands on position U, both counted from 1.\n", stream);
  fputs("NAME weber FREE\n", stream);
  put_rows(&model, stream);
  put_columns(&model, stream);
  put_sides_and_bounds(&model, stream);
  fputs("ENDATA\n", stream);
  return TRUE;
}
