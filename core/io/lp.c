/* Writing the linear model in CPLEX's LP format, a row at a time. */
#include "base/numbers.h"
#include "io/formats.h"
#include "io/linear-model.h"

#include <math.h>

/* Some readers limit a line to 255 characters. */
enum { TERMS_PER_LINE = 4 };

typedef struct {
  FILE *stream;
  WeberLinearModel model;
  guint n_terms;
} Writer;

static void put_factor(Writer *writer, double factor) {
  if (++writer->n_terms % TERMS_PER_LINE == 0)
    fputs_unlocked("\n ", writer->stream);
  fputs_unlocked(factor < 0 ? " -" : " +", writer->stream);
  if (fabs(factor) != 1)
    fprintf(writer->stream, " %s", weber_exact_text(fabs(factor)).text);
}

static void put_x(Writer *writer, double factor, guint object, guint u) {
  put_factor(writer, factor);
  fprintf(writer->stream, " x_%u_%u", object + 1, u + 1);
}

static void put_y(Writer *writer, double factor, guint edge, guint u, guint v) {
  put_factor(writer, factor);
  fprintf(writer->stream, " y_%u_%u_%u", edge + 1, u + 1, v + 1);
}

static void end_row(Writer *writer, const char *relation, double value) {
  fprintf(writer->stream, " %s %s\n", relation, weber_exact_text(value).text);
  writer->n_terms = 0;
}

static void put_objective(Writer *writer) {
  const WeberLinearModel *model = &writer->model;
  fputs("Minimize\n cost:", writer->stream);
  for (guint object = 0; object < model->n; object++) {
    for (guint u = 0; u < model->m; u++) {
      const double cost = weber_linear_model_x(model, object, u);
      put_x(writer, isinf(cost) ? 0 : cost, object, u);
    }
  }
  for (guint edge = 0; edge < model->n_edges; edge++) {
    for (guint cell = 0; cell < model->m * model->m; cell++) {
      const double cost = weber_linear_model_y(model, edge, cell / model->m, cell % model->m);
      if (isfinite(cost))
        put_y(writer, cost, edge, cell / model->m, cell % model->m);
    }
  }
  fputs("\n", writer->stream);
  writer->n_terms = 0;
}

static void put_edge_rows(Writer *writer, guint edge, gboolean at_first) {
  const WeberLinearModel *model = &writer->model;
  guint first, second;
  weber_instance_get_edge_ends(model->instance, edge, &first, &second);
  for (guint own = 0; own < model->m; own++) {
    fprintf(writer->stream, " %s_%u_%u:", at_first ? "from" : "to", edge + 1, own + 1);
    for (guint other = 0; other < model->m; other++) {
      const guint u = at_first ? own : other, v = at_first ? other : own;
      if (isfinite(weber_linear_model_y(model, edge, u, v)))
        put_y(writer, 1, edge, u, v);
    }
    put_x(writer, -1, at_first ? first : second, own);
    end_row(writer, "=", 0);
  }
}

static void put_rows(Writer *writer) {
  const WeberLinearModel *model = &writer->model;
  fputs("Subject To\n", writer->stream);
  for (guint object = 0; object < model->n; object++) {
    fprintf(writer->stream, " one_%u:", object + 1);
    for (guint u = 0; u < model->m; u++)
      put_x(writer, 1, object, u);
    end_row(writer, "=", 1);
  }
  for (guint edge = 0; edge < model->n_edges; edge++) {
    put_edge_rows(writer, edge, TRUE);
    put_edge_rows(writer, edge, FALSE);
  }
  for (guint u = 0; u < model->m; u++) {
    if (isinf(weber_linear_model_room(model, u)))
      continue;
    fprintf(writer->stream, " room_%u:", u + 1);
    for (guint object = 0; object < model->n; object++)
      put_x(writer, weber_instance_get_sizes(model->instance)[object], object, u);
    end_row(writer, "<=", weber_linear_model_room(model, u));
  }
}

/* Lists the x that are forbidden, or the others, under a heading if there are any. */
static void put_variables(const Writer *writer, const char *heading, gboolean forbidden) {
  for (guint object = 0; object < writer->model.n; object++) {
    for (guint u = 0; u < writer->model.m; u++) {
      if (!isinf(weber_linear_model_x(&writer->model, object, u)) != !forbidden)
        continue;
      fprintf(writer->stream, "%s x_%u_%u%s\n", heading, object + 1, u + 1,
              forbidden ? " = 0" : "");
      heading = "";
    }
  }
}

gboolean weber_write_lp(const WeberSite *site, FILE *stream, GError **error) {
  g_auto(WeberLinearModel) model = {0};
  if (!weber_linear_model_init(&model, site, error))
    return FALSE;
  Writer writer = {stream, model, 0};
  fputs("\\ x_I_U is 1 if object I stands on position U, both counted from 1.\n", stream);
  put_objective(&writer);
  put_rows(&writer);
  put_variables(&writer, "Bounds\n", TRUE);
  put_variables(&writer, "Binary\n", FALSE);
  fputs("End\n", stream);
  return TRUE;
}
