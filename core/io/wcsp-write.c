/* Writing toulbar2's wcsp. Edges with equal terms share one table, and rules become forbidden
 * pairs. Decimal and negative costs are scaled and shifted, as the name in the header then says. */
#include "base/numbers.h"
#include "base/site-limits.h"
#include "io/formats.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/instance.h>

#define MAX_SCALE 1e6
#define MAX_EXACT 9007199254740992.0

/* A table of costs, and how it is written. */
typedef struct {
  struct {
    double weight, back_weight;
    const double *table;
  } terms;
  guint edge; /* one that has it, or WEBER_NONE for a pair that only capacities join */
  guint uses;
  guint shared; /* its number once it is written, if it is used again */
} Function;

typedef struct {
  const WeberInstance *instance;
  FILE *stream;
  guint n, m;
  gboolean exclusive;    /* capacities bind, by letting no two objects share a position */
  GHashTable *functions; /* a set */
  GPtrArray *distinct;   /* the same, in the order of their first use */
  double *costs;         /* of the table at hand */
  double scale, offset, top;
  guint n_shared;
} Writer;

static guint hash_function(const void *data) {
  const Function *function = data;
  guint64 bits[2];
  memcpy(bits, &function->terms, sizeof bits);
  return (guint)(((bits[0] ^ bits[1] >> 17) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)) >> 40) ^
         g_direct_hash(function->terms.table);
}

static gboolean equal_functions(const void *one, const void *other) {
  const Function *a = one, *b = other;
  return a->terms.weight == b->terms.weight && a->terms.back_weight == b->terms.back_weight &&
         a->terms.table == b->terms.table;
}

static Function *find_function(Writer *writer, guint edge, guint first) {
  Function key = {.edge = edge};
  if (edge != WEBER_NONE)
    key.terms.table = weber_instance_get_edge_terms(writer->instance, edge, first,
                                                    &key.terms.weight, &key.terms.back_weight);
  Function *function = g_hash_table_lookup(writer->functions, &key);
  if (!function) {
    function = g_memdup2(&key, sizeof key);
    g_hash_table_add(writer->functions, function);
    g_ptr_array_add(writer->distinct, function);
  }
  return function;
}

typedef void Visit(Writer *writer, Function *function, guint first, guint second);

static void visit_pairs(Writer *writer, Visit *visit) {
  g_autofree guint *joined = g_new0(guint, writer->n);
  for (guint first = 0; first < writer->n; first++) {
    const guint *neighbours, *edges;
    const guint degree =
        weber_instance_get_neighbours(writer->instance, first, &neighbours, &edges);
    for (guint i = 0; i < degree; i++) {
      joined[neighbours[i]] = first + 1;
      if (neighbours[i] > first)
        visit(writer, find_function(writer, edges[i], first), first, neighbours[i]);
    }
    for (guint second = first + 1; writer->exclusive && second < writer->n; second++) {
      if (joined[second] != first + 1)
        visit(writer, find_function(writer, WEBER_NONE, first), first, second);
    }
  }
}

static void count_use(Writer *writer, Function *function, guint first, guint second) {
  function->uses++;
}

/* These two fill `costs` and return how many there are. */
static gsize load_pair_costs(Writer *writer, const Function *function) {
  guint first = 0, second = 0;
  if (function->edge != WEBER_NONE)
    weber_instance_get_edge_ends(writer->instance, function->edge, &first, &second);
  double *cost = writer->costs;
  for (guint u = 0; u < writer->m; u++) {
    for (guint v = 0; v < writer->m; v++, cost++) {
      if (writer->exclusive && u == v)
        *cost = INFINITY;
      else if (function->edge == WEBER_NONE)
        *cost = 0;
      else
        *cost = weber_instance_edge_cost(writer->instance, function->edge, first, u, v);
    }
  }
  return (gsize)writer->m * writer->m;
}

static gsize load_object_costs(Writer *writer, guint object) {
  const double *costs = weber_instance_get_costs(writer->instance) + (gsize)object * writer->m;
  const double *capacities = weber_instance_get_capacities(writer->instance);
  const double size = weber_instance_get_sizes(writer->instance)[object];
  for (guint u = 0; u < writer->m; u++)
    writer->costs[u] = size <= capacities[u] ? costs[u] : INFINITY;
  return writer->m;
}

/* Scales `costs` and lifts them to 0 and above. Returns the shift that undoes the lift, or NaN if
 * one is not whole, beyond the rounding of a product such as 0.1 × 3. */
static double make_whole(Writer *writer, gsize count, double *greatest) {
  double *costs = writer->costs;
  double least = 0;
  *greatest = 0;
  for (gsize i = 0; i < count; i++) {
    if (isinf(costs[i]))
      continue;
    const double scaled = costs[i] * writer->scale;
    costs[i] = round(scaled);
    if (fabs(scaled - costs[i]) > MIN(64 * DBL_EPSILON * fabs(scaled), 1e-3))
      return NAN;
    least = MIN(least, costs[i]);
    *greatest = MAX(*greatest, costs[i]);
  }
  for (gsize i = 0; i < count; i++)
    costs[i] -= least;
  *greatest -= least;
  return least;
}

/* Works out the offset and the top under the scale at hand; FALSE if a cost is not whole. */
static gboolean try_scale(Writer *writer) {
  writer->offset = 0;
  writer->top = 1;
  for (guint i = 0; i < writer->n + writer->distinct->len && !isnan(writer->offset); i++) {
    const Function *function = i < writer->n ? NULL : writer->distinct->pdata[i - writer->n];
    const gsize count = function ? load_pair_costs(writer, function) : load_object_costs(writer, i);
    const guint uses = function ? function->uses : 1;
    double greatest = 0;
    writer->offset += uses * make_whole(writer, count, &greatest);
    writer->top += uses * greatest;
  }
  return !isnan(writer->offset);
}

static void put_whole(const Writer *writer, double value, char after) {
  fputs_unlocked(weber_exact_text(isinf(value) ? writer->top : value).text, writer->stream);
  putc_unlocked(after, writer->stream);
}

/* Writes the default cost, the tuple count and the tuples. A reuse repeats the default cost, so
 * the tables that are shared all have 0. */
static void put_tuples(Writer *writer, gsize count, guint arity, gboolean shared) {
  double greatest = 0;
  make_whole(writer, count, &greatest);
  gsize n_zero = 0, n_forbidden = 0;
  for (gsize i = 0; i < count; i++) {
    n_zero += writer->costs[i] == 0;
    n_forbidden += isinf(writer->costs[i]) != 0;
  }
  const double fallback = n_forbidden > n_zero && !shared ? INFINITY : 0;
  put_whole(writer, fallback, ' ');
  put_whole(writer, (double)(count - (fallback == 0 ? n_zero : n_forbidden)), '\n');
  for (guint i = 0; i < count; i++) {
    const guint row = i / writer->m;
    if (writer->costs[i] == fallback)
      continue;
    if (arity == 2)
      put_whole(writer, row, ' ');
    put_whole(writer, i % writer->m, ' ');
    put_whole(writer, writer->costs[i], '\n');
  }
}

static void put_pair(Writer *writer, Function *function, guint first, guint second) {
  if (function->shared) {
    fprintf(writer->stream, "2 %u %u 0 -%u\n", first, second, function->shared);
    return;
  }
  if (function->uses > 1)
    function->shared = ++writer->n_shared;
  fprintf(writer->stream, "%s2 %u %u ", function->shared ? "-" : "", first, second);
  put_tuples(writer, load_pair_costs(writer, function), 2, function->shared != 0);
}

static void put_file(Writer *writer) {
  guint n_functions = writer->n;
  for (guint i = 0; i < writer->distinct->len; i++)
    n_functions += ((Function *)writer->distinct->pdata[i])->uses;
  if (writer->offset != 0 || writer->scale != 1)
    fprintf(writer->stream, WEBER_WCSP_OFFSET "%s" WEBER_WCSP_SCALE "%s",
            weber_exact_text(writer->offset).text, weber_exact_text(writer->scale).text);
  else
    fputs("weber", writer->stream);
  fprintf(writer->stream, " %u %u %u ", writer->n, writer->m, n_functions);
  put_whole(writer, writer->top, '\n');
  for (guint object = 0; object < writer->n; object++)
    put_whole(writer, writer->m, object + 1 < writer->n ? ' ' : '\n');
  for (guint object = 0; object < writer->n; object++) {
    fprintf(writer->stream, "1 %u ", object);
    put_tuples(writer, load_object_costs(writer, object), 1, FALSE);
  }
  visit_pairs(writer, put_pair);
}

static gboolean no_two_fit_together(const Writer *writer) {
  const double *sizes = weber_instance_get_sizes(writer->instance);
  double least = INFINITY, second = INFINITY;
  for (guint object = 0; object < writer->n; object++) {
    second = MIN(second, MAX(least, sizes[object]));
    least = MIN(least, sizes[object]);
  }
  for (guint u = 0; u < writer->m; u++) {
    if (writer->n > 1 && least + second <= weber_instance_get_capacities(writer->instance)[u])
      return FALSE;
  }
  return TRUE;
}

/* Returns why wcsp cannot say the instance, or NULL. */
static const char *prepare(Writer *writer) {
  if (writer->exclusive && !no_two_fit_together(writer))
    return _("wcsp cannot say capacities, except one object on each position; write LP or MPS");
  if (writer->exclusive && writer->n * (writer->n - 1.0) / 2 > WEBER_MAX_LINKS)
    return _("the site is too large for wcsp");
  visit_pairs(writer, count_use);
  if ((double)writer->distinct->len * writer->m * writer->m > WEBER_MAX_CELLS)
    return _("the site is too large for wcsp");
  while (!try_scale(writer)) {
    writer->scale *= 10;
    if (writer->scale > MAX_SCALE)
      return _("wcsp holds whole costs, and these have more than six decimals; write LP or MPS");
  }
  if (!(writer->top < MAX_EXACT && -writer->offset < MAX_EXACT))
    return _("the costs are too large to be exact in wcsp; write LP or MPS");
  return NULL;
}

gboolean weber_write_wcsp(const WeberSite *site, FILE *stream, GError **error) {
  g_autoptr(WeberInstance) instance = weber_instance_new(site, error);
  if (!instance)
    return FALSE;
  const guint m = weber_instance_count_positions(instance);
  g_autoptr(GHashTable) functions = g_hash_table_new(hash_function, equal_functions);
  g_autoptr(GPtrArray) distinct = g_ptr_array_new_with_free_func(g_free);
  g_autofree double *costs = g_new(double, (gsize)m *m);
  Writer writer = {.instance = instance,
                   .stream = stream,
                   .n = weber_instance_count_objects(instance),
                   .m = m,
                   .exclusive = weber_instance_has(instance, WEBER_TRAIT_CAPACITIES),
                   .functions = functions,
                   .distinct = distinct,
                   .costs = costs,
                   .scale = 1};
  const char *refusal = prepare(&writer);
  if (refusal)
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED, refusal);
  else
    put_file(&writer);
  return !refusal;
}
