/* The benchmark distribution. Each part of a site draws from a stream of its own, so that one seed
 * gives the same positions under every graph, and the same graph with and without capacities. */
#include "base/numbers.h"
#include "base/site-limits.h"
#include "io/input.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/generate.h>
#include <weber/random.h>

enum { STREAM_POINTS, STREAM_GRAPH, STREAM_NUMBERING, STREAM_WEIGHTS, STREAM_COSTS, STREAM_SIZES };
enum { SIDE = 100, MAX_WEIGHT = 10, MAX_SIZE = 10 };

typedef enum { OBJECTS, POSITIONS, K, DENSITY, LINKS, BALANCE, SLACK, N_SETTINGS } Setting;

static const struct {
  const char *name;
  double least, most;
  gboolean whole;
} ranges[N_SETTINGS] = {
    [OBJECTS] = {"objects", 1, WEBER_MAX_OBJECTS, TRUE},
    [POSITIONS] = {"positions", 1, WEBER_MAX_POSITIONS, TRUE},
    [K] = {"k", 1, WEBER_MAX_OBJECTS, TRUE},
    [DENSITY] = {"density", 0, 1, FALSE},
    [LINKS] = {"links", 0, WEBER_MAX_LINKS, TRUE},
    [BALANCE] = {"balance", 0, 1e6, FALSE},
    [SLACK] = {"slack", 0, 1e6, FALSE},
};

typedef struct {
  guint from, to;
} Pair;

typedef struct {
  guint n, k;
  double n_links; /* of a random graph */
  WeberRandom random;
  GArray *pairs;
} Graph;

static void join(Graph *graph, guint from, guint to) {
  const Pair pair = {from, to};
  g_array_append_val(graph->pairs, pair);
}

static void grow_chain(Graph *graph) {
  for (guint object = 1; object < graph->n; object++) {
    for (guint before = object - MIN(object, graph->k); before < object; before++)
      join(graph, before, object);
  }
}

static void grow_cycle(Graph *graph) {
  grow_chain(graph);
  if (graph->n > 2)
    join(graph, 0, graph->n - 1);
}

/* Each object joins a k-clique chosen uniformly. Object k and those after it each close a
 * (k+1)-clique with their k pairs, and leaving out one of those k gives a k-clique that is new. */
static void grow_k_tree(Graph *graph) {
  const guint k = graph->k;
  const guint n = graph->n;
  graph->n = MIN(n, k + 1);
  grow_chain(graph);
  graph->n = n;
  const guint first_pair = graph->pairs->len - MIN(k, graph->pairs->len);
  for (guint object = k + 1; object < n; object++) {
    const guint clique = weber_random_below(&graph->random, (object - k) * k + 1);
    const gboolean root = clique == (object - k) * k;
    const guint host = root ? 0 : clique / k;
    for (guint i = 0; i < k; i++) {
      const Pair member = g_array_index(graph->pairs, Pair, first_pair + host * k + i);
      join(graph, !root && i == clique % k ? member.to : member.from, object);
    }
  }
}

static gboolean in_spanning_tree(const Graph *graph, guint from, guint to) {
  return g_array_index(graph->pairs, Pair, to - 1).from == from;
}

/* Knuth's selection sampling visits every pair, which pays when many are taken. */
static void fill_dense(Graph *graph, double n_free) {
  for (guint to = 1; to < graph->n; to++) {
    for (guint from = 0; from < to; from++) {
      if (!in_spanning_tree(graph, from, to) &&
          weber_random_real(&graph->random) * n_free-- < graph->n_links - graph->pairs->len)
        join(graph, from, to);
    }
  }
}

static void fill_sparse(Graph *graph) {
  g_autoptr(GHashTable) taken = g_hash_table_new(g_int64_hash, g_int64_equal);
  g_autofree gint64 *keys = g_new(gint64, (gsize)graph->n_links);
  while (graph->pairs->len < graph->n_links) {
    const guint one = weber_random_below(&graph->random, graph->n);
    const guint other = weber_random_below(&graph->random, graph->n);
    const Pair pair = {MIN(one, other), MAX(one, other)};
    gint64 *key = &keys[graph->pairs->len];
    *key = (gint64)pair.from * graph->n + pair.to;
    if (one == other || in_spanning_tree(graph, pair.from, pair.to) ||
        g_hash_table_contains(taken, key))
      continue;
    g_hash_table_add(taken, key);
    join(graph, pair.from, pair.to);
  }
}

static void grow_random(Graph *graph) {
  grow_k_tree(graph);
  const double n_free = graph->n * (graph->n - 1.0) / 2 - graph->pairs->len;
  if (n_free < 8 * graph->n_links)
    fill_dense(graph, n_free);
  else
    fill_sparse(graph);
}

typedef struct {
  const char *name;
  void (*grow)(Graph *graph);
  guint settings; /* a bit for each of k, density and links that it takes */
} Family;

static const Family families[] = {
    {"tree", grow_k_tree, 0},
    {"k-chain", grow_chain, 1 << K},
    {"k-tree", grow_k_tree, 1 << K},
    {"cycle", grow_cycle, 0},
    {"random", grow_random, 1 << DENSITY | 1 << LINKS},
};

G_GNUC_PRINTF(2, 3) static gboolean refuse(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(WEBER_ERROR, WEBER_ERROR_USAGE, format, arguments));
  va_end(arguments);
  return FALSE;
}

static const Family *find_family(const char *name, GError **error) {
  for (gsize i = 0; i < G_N_ELEMENTS(families); i++) {
    if (g_str_equal(families[i].name, name))
      return &families[i];
  }
  refuse(error, _("there is no family “%s”; choose from tree, k-chain, k-tree, cycle and random"),
         weber_excerpt(name, -1).text);
  return NULL;
}

static gboolean read_setting(const Family *family, const char *text, double *values,
                             GError **error) {
  const gsize length = strcspn(text, "=");
  Setting setting = 0;
  while (setting < N_SETTINGS && (strlen(ranges[setting].name) != length ||
                                  strncmp(ranges[setting].name, text, length) != 0))
    setting++;
  const gboolean of_graph = setting == K || setting == DENSITY || setting == LINKS;
  if (setting == N_SETTINGS || (of_graph && !(family->settings >> setting & 1)))
    return refuse(error, _("the family “%s” has no setting “%s”"), family->name,
                  weber_excerpt(text, (gssize)length).text);
  const char *number = text + length + (text[length] == '=');
  double *value = &values[setting];
  if (weber_parse_number(number, strlen(number), value) == WEBER_NUMBER_FINITE &&
      *value >= ranges[setting].least && *value <= ranges[setting].most &&
      (!ranges[setting].whole || *value == trunc(*value)))
    return TRUE;
  return refuse(error,
                ranges[setting].whole ? _("%s must be a whole number from %s to %s, not %s")
                                      : _("%s must be a number from %s to %s, not %s"),
                ranges[setting].name, weber_exact_text(ranges[setting].least).text,
                weber_exact_text(ranges[setting].most).text, weber_excerpt(number, -1).text);
}

/* Leaves NaN for a setting that is absent and has no default. */
static gboolean read_settings(const Family *family, const char *settings, double *values,
                              GError **error) {
  for (Setting setting = 0; setting < N_SETTINGS; setting++)
    values[setting] = NAN;
  values[OBJECTS] = 20;
  values[K] = family->settings >> K & 1 ? 2 : 1;
  values[BALANCE] = 1;
  g_auto(GStrv) words = g_strsplit(settings ? settings : "", " ", -1);
  for (char **word = words; *word; word++) {
    if (**word && !read_setting(family, *word, values, error))
      return FALSE;
  }
  if (isnan(values[POSITIONS]))
    values[POSITIONS] = MIN(values[OBJECTS], WEBER_MAX_POSITIONS);
  return TRUE;
}

static gboolean settle_sizes(const Family *family, double *values, GError **error) {
  const double n = values[OBJECTS];
  const double n_pairs = n * (n - 1) / 2;
  const double k = MIN(values[K], n - 1);
  if (!isnan(values[LINKS]) && !isnan(values[DENSITY]))
    return refuse(error, _("give either a density or a number of links, not both"));
  if (values[LINKS] < n - 1 || values[LINKS] > n_pairs)
    return refuse(error, _("%s must be a whole number from %s to %s, not %s"), "links",
                  weber_exact_text(n - 1).text, weber_exact_text(n_pairs).text,
                  weber_exact_text(values[LINKS]).text);
  if (family->grow != grow_random)
    values[LINKS] = k * n - k * (k + 1) / 2;
  else if (isnan(values[LINKS]))
    values[LINKS] = MAX(n - 1, round((isnan(values[DENSITY]) ? 0.5 : values[DENSITY]) * n_pairs));
  if (values[LINKS] > WEBER_MAX_LINKS)
    return refuse(error, _("too many %s: the limit is %s"), _("links"),
                  weber_exact_text(WEBER_MAX_LINKS).text);
  if (n * values[POSITIONS] > WEBER_MAX_CELLS)
    return refuse(error, _("too many %s: the limit is %s"), _("placement costs"),
                  weber_exact_text(WEBER_MAX_CELLS).text);
  return TRUE;
}

static void add_items(WeberSite *site, WeberKind kind, char letter, guint count) {
  for (guint item = 0; item < count; item++) {
    char id[16];
    g_snprintf(id, sizeof id, "%c%u", letter, item + 1);
    weber_site_add(site, kind, id);
  }
}

/* Returns the mean distance between different positions. Points lie on a grid of hundredths, so
 * that squared distances are exact. */
static double add_positions(WeberSite *site, guint m, WeberRandom random) {
  enum { GRID = 100 };
  g_autofree double *x = g_new(double, m);
  g_autofree double *y = g_new(double, m);
  g_autofree double *row = g_new(double, m);
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  add_items(site, WEBER_KIND_POSITION, 'p', m);
  for (guint u = 0; u < m; u++) {
    x[u] = weber_random_below(&random, SIDE * GRID + 1);
    y[u] = weber_random_below(&random, SIDE * GRID + 1);
    weber_site_set_number(site, WEBER_KIND_POSITION, u, WEBER_FIELD_X, x[u] / GRID);
    weber_site_set_number(site, WEBER_KIND_POSITION, u, WEBER_FIELD_Y, y[u] / GRID);
  }
  double sum = 0;
  for (guint u = 0; u < m; u++) {
    for (guint v = 0; v < m; v++) {
      row[v] = ceil(sqrt((x[u] - x[v]) * (x[u] - x[v]) + (y[u] - y[v]) * (y[u] - y[v])) / GRID);
      sum += row[v];
    }
    weber_site_set_values(site, WEBER_KIND_POSITION, u, row, m);
  }
  return m > 1 ? sum / (m * (m - 1.0)) : 0;
}

static int compare_pairs(const void *one, const void *other) {
  const Pair *a = one, *b = other;
  return a->from != b->from ? (int)a->from - (int)b->from : (int)a->to - (int)b->to;
}

/* Numbers the objects at random and sorts the pairs, so that no order gives the structure away. */
static void renumber(GArray *pairs, guint n, WeberRandom random) {
  g_autofree guint *number = g_new0(guint, n);
  for (guint object = 0; object < n; object++) {
    const guint other = weber_random_below(&random, object + 1);
    number[object] = number[other];
    number[other] = object;
  }
  for (guint i = 0; i < pairs->len; i++) {
    Pair *pair = &g_array_index(pairs, Pair, i);
    const guint from = number[pair->from], to = number[pair->to];
    *pair = (Pair){MIN(from, to), MAX(from, to)};
  }
  g_array_sort(pairs, compare_pairs);
}

/* Returns the sum of the weights. */
static double add_links(WeberSite *site, const Family *family, const double *values, guint64 seed) {
  g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  Graph graph = {(guint)values[OBJECTS], (guint)values[K], values[LINKS],
                 weber_random_new(seed, STREAM_GRAPH), pairs};
  family->grow(&graph);
  renumber(pairs, graph.n, weber_random_new(seed, STREAM_NUMBERING));
  WeberRandom random = weber_random_new(seed, STREAM_WEIGHTS);
  double sum = 0;
  for (guint i = 0; i < pairs->len; i++) {
    const Pair pair = g_array_index(pairs, Pair, i);
    const double weight = 1 + weber_random_below(&random, MAX_WEIGHT);
    weber_site_add_link(site, pair.from, pair.to, weight);
    sum += weight;
  }
  return sum;
}

static void add_costs(WeberSite *site, double greatest, WeberRandom random) {
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  g_autofree double *row = g_new(double, m);
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++) {
    for (guint u = 0; u < m; u++)
      row[u] = 1 + floor(weber_random_real(&random) * greatest);
    weber_site_set_values(site, WEBER_KIND_OBJECT, object, row, m);
  }
}

static void add_capacities(WeberSite *site, double slack, WeberRandom random) {
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  double total = 0, largest = 0;
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++) {
    const double size = 1 + weber_random_below(&random, MAX_SIZE);
    weber_site_set_number(site, WEBER_KIND_OBJECT, object, WEBER_FIELD_SIZE, size);
    total += size;
    largest = MAX(largest, size);
  }
  /* The margin keeps 1.1 × 100 from being rounded up to 111. */
  const double capacity = MAX(largest, ceil((1 + slack) * total / m - 1e-9));
  for (guint u = 0; u < m; u++)
    weber_site_set_number(site, WEBER_KIND_POSITION, u, WEBER_FIELD_CAPACITY, capacity);
}

WeberSite *weber_site_generate(const char *family, const char *settings, guint64 seed,
                               GError **error) {
  g_return_val_if_fail(family, NULL);
  const Family *found = find_family(family, error);
  double values[N_SETTINGS];
  if (!found || !read_settings(found, settings, values, error) ||
      !settle_sizes(found, values, error))
    return NULL;
  WeberSite *site = weber_site_new();
  const double mean_distance =
      add_positions(site, (guint)values[POSITIONS], weber_random_new(seed, STREAM_POINTS));
  add_items(site, WEBER_KIND_OBJECT, 'o', (guint)values[OBJECTS]);
  const double weight = add_links(site, found, values, seed);
  const double greatest = round(values[BALANCE] * mean_distance * 2 * weight / values[OBJECTS]);
  add_costs(site, MAX(greatest, 1), weber_random_new(seed, STREAM_COSTS));
  if (!isnan(values[SLACK]))
    add_capacities(site, values[SLACK], weber_random_new(seed, STREAM_SIZES));
  return site;
}
