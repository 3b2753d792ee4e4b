/* Recognising graphs, ordering them and spanning them. */
#include "shapes.h"

#include <math.h>

static guint *invert(const guint *order, guint n) {
  guint *places = g_new(guint, n);
  for (guint i = 0; i < n; i++)
    places[i] = WEBER_NONE;
  for (guint i = 0; i < n; i++) {
    g_assert_cmpuint(places[order[i]], ==, WEBER_NONE);
    places[order[i]] = i;
  }
  return places;
}

/* Plays the elimination out on a matrix. */
static guint width_of(const WeberInstance *instance, const guint *order) {
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint *places = invert(order, n);
  g_autofree guint8 *linked = g_new0(guint8, n * n);
  for (guint edge = 0, a, b; edge < weber_instance_count_edges(instance); edge++) {
    weber_instance_get_edge_ends(instance, edge, &a, &b);
    linked[MIN(places[a], places[b]) * n + MAX(places[a], places[b])] = TRUE;
  }
  guint width = 0;
  for (guint i = 0; i < n; i++) {
    guint degree = 0;
    for (guint j = i + 1; j < n; j++) {
      degree += linked[i * n + j];
      for (guint l = j + 1; l < n && linked[i * n + j]; l++)
        linked[j * n + l] |= linked[i * n + l];
    }
    width = MAX(width, degree);
  }
  return width;
}

static guint checked_bandwidth(const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  g_autofree guint *order = g_new(guint, n);
  const guint claimed = weber_graph_find_bandwidth(instance, order);
  g_autofree guint *places = invert(order, n);
  guint longest = 0;
  for (guint edge = 0, a, b; edge < weber_instance_count_edges(instance); edge++) {
    weber_instance_get_edge_ends(instance, edge, &a, &b);
    longest = MAX(longest, (guint)ABS((int)places[a] - (int)places[b]));
  }
  g_assert_cmpuint(claimed, ==, longest);
  return claimed;
}

static guint checked_treewidth(const WeberInstance *instance) {
  g_autofree guint *order = g_new(guint, weber_instance_count_objects(instance));
  const guint claimed = weber_graph_find_treewidth(instance, order);
  g_assert_cmpuint(claimed, ==, width_of(instance, order));
  return claimed;
}

static void small_graphs_are_named(void) {
  static const struct {
    guint n;
    const char *links, *name;
    guint components, cycles;
  } cases[] = {
      {1, "", "a graph without links", 1, 0},
      {3, "", "a graph without links", 3, 0},
      {2, "ab ba", "a chain", 1, 0},
      {4, "ca ad db", "a chain", 1, 0},
      {4, "ab ac ad", "a tree", 1, 0},
      {5, "ab cd", "a forest of 3 trees", 3, 0},
      {3, "ab bc ca", "a cycle", 1, 1},
      {5, "ac ce eb bd da", "a cycle", 1, 1},
      {6, "ab bc ca de ef fd", "a partial 2-tree", 2, 2},
      {4, "ab bc cd da ac", "a 2-chain", 1, 2},
      {5, "ab ac bc ad bd ae be", "a 2-tree", 1, 3},
      {4, "ab ac ad bc bd cd", "a complete graph", 1, 3},
      {5, "ab ac ad bc bd cd de", "a partial 3-tree", 1, 3},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(WeberSite) site = shape_spell(cases[i].n, 2, cases[i].links);
    g_autoptr(WeberInstance) instance = support_compile(site);
    g_autofree char *name = weber_graph_describe(instance);
    g_assert_cmpstr(name, ==, cases[i].name);
    g_assert_cmpuint(weber_graph_count_components(instance), ==, cases[i].components);
    g_assert_cmpuint(weber_graph_count_cycles(instance), ==, cases[i].cycles);
    g_assert_cmpuint(checked_treewidth(instance), <=, checked_bandwidth(instance));
  }
}

static void k_chains_are_recognised_under_any_numbering(void) {
  for (guint k = 1; k <= 9; k++) {
    for (guint n = k + 2; n < 40; n++) {
      g_autoptr(WeberInstance) chain =
          shape_instance("k-chain", n, "objects=%u positions=2 k=%u", n, k);
      guint found;
      g_assert_cmpint(weber_graph_classify(chain, &found), ==, WEBER_GRAPH_CHAIN);
      g_assert_cmpuint(found, ==, k);
      g_assert_cmpuint(checked_bandwidth(chain), ==, k);
    }
  }
}

static void k_trees_are_recognised_under_any_numbering(void) {
  for (guint seed = 0; seed < 40; seed++) {
    const guint k = 1 + seed % 8;
    g_autoptr(WeberInstance) tree =
        shape_instance("k-tree", seed, "objects=60 positions=2 k=%u", k);
    guint found;
    g_assert_cmpint(weber_graph_classify(tree, &found), ==, WEBER_GRAPH_TREE);
    g_assert_cmpuint(found, ==, k);
    g_assert_cmpuint(checked_treewidth(tree), ==, k);
  }
}

static void partial_structures_keep_their_width(void) {
  for (guint seed = 0; seed < 120; seed++) {
    const guint k = 2 + seed % 3;
    const double kept = 0.5 + 0.1 * (seed % 5);
    g_autoptr(WeberInstance) chain =
        shape_instance("k-chain", seed, "objects=100 positions=2 k=%u", k);
    g_autoptr(WeberInstance) partial_chain = shape_thin(chain, kept, seed);
    g_assert_cmpuint(checked_bandwidth(partial_chain), <=, k);
    g_autoptr(WeberInstance) tree =
        shape_instance("k-tree", seed, "objects=100 positions=2 k=%u", k);
    g_autoptr(WeberInstance) partial_tree = shape_thin(tree, kept, seed);
    g_assert_cmpuint(checked_treewidth(partial_tree), <=, k);
  }
}

static void the_width_reported_is_that_of_the_order(void) {
  for (guint seed = 0; seed < 60; seed++) {
    g_autoptr(WeberInstance) instance = shape_instance(
        "random", seed, "objects=%u positions=2 links=%u", 20 + seed, 25 + seed * (1 + seed % 5));
    g_assert_cmpuint(checked_treewidth(instance), >=, 2);
    g_assert_cmpuint(checked_bandwidth(instance), >=, 2);
  }
}

static void large_graphs_are_recognised(void) {
  g_autoptr(WeberInstance) chain = shape_instance("k-chain", 1, "objects=10000 positions=2 k=4");
  g_autoptr(WeberInstance) partial = shape_thin(chain, 0.85, 1);
  g_autoptr(WeberInstance) tree = shape_instance("k-tree", 1, "objects=10000 positions=2 k=5");
  g_autoptr(WeberInstance) wide =
      shape_instance("random", 1, "objects=10000 positions=2 links=50000");
  g_assert_cmpuint(checked_bandwidth(chain), ==, 4);
  g_assert_cmpuint(checked_bandwidth(partial), ==, 4);
  g_assert_cmpuint(weber_graph_find_treewidth(tree, NULL), ==, 5);
  g_assert_cmpuint(weber_graph_find_treewidth(wide, NULL), >, 1000);
  g_autofree char *name = weber_graph_describe(wide);
  g_assert_cmpstr(name, ==, "a general graph");
}

static void tables_are_weighed_by_their_spread(void) {
  g_autoptr(WeberSite) site = support_site(5, 2);
  weber_site_add_link(site, 0, 1, 3);
  weber_site_add_link(site, 0, 2, -2);
  weber_site_set_values(site, WEBER_KIND_LINK, weber_site_add_link(site, 0, 3, 0),
                        (double[]){100, 101, 104, 100}, 4);
  weber_site_set_values(site, WEBER_KIND_LINK, weber_site_add_link(site, 0, 4, 1),
                        (double[]){2, 0, INFINITY, 2}, 4);
  g_autoptr(WeberInstance) instance = support_compile(site);
  double weights[4], floors[4];
  weber_graph_weigh_edges(instance, weights, floors);
  g_assert_cmpmem(weights, sizeof weights, ((double[]){3, 2, 4, 9}), sizeof weights);
  for (guint edge = 0; edge < 4; edge++)
    g_assert_cmpfloat(floors[edge], ==, ((double[]){0, -2, 100, 1})[edge]);
}

/* GREEDY as the dissertation prints it, with sets of objects as bits. Returns the total weight. */
static double grow_as_printed(const double *matrix, guint n, guint k, guint first) {
  g_autoptr(GArray) cliques = g_array_new(FALSE, FALSE, sizeof(guint));
  guint inside = 1U << first;
  g_array_append_val(cliques, inside);
  double total = 0;
  for (guint size = 1; size < n; size++) {
    double most = -1;
    guint chosen = 0, bag = 0;
    for (guint object = 0; object < n; object++) {
      for (guint c = 0; c < cliques->len && !(inside >> object & 1); c++) {
        const guint clique = g_array_index(cliques, guint, c);
        double gain = 0;
        for (guint member = 0; member < n; member++)
          gain += (clique >> member & 1) * matrix[object * n + member];
        if (gain > most)
          most = gain, chosen = object, bag = clique | 1U << object;
      }
    }
    total += most;
    inside |= 1U << chosen;
    if (size < k)
      g_array_index(cliques, guint, 0) = bag;
    for (guint member = 0; member < n && size >= k; member++)
      if (bag >> member & 1)
        g_array_append_vals(cliques, &(guint){bag ^ 1U << member}, 1);
  }
  return total;
}

static void greedy_k_trees_are_those_of_the_paper(void) {
  enum { N = 12 };
  for (guint seed = 0; seed < 80; seed++) {
    const guint k = 1 + seed % 5;
    g_autoptr(WeberInstance) instance =
        shape_instance("random", seed, "objects=%u positions=2 density=1", N);
    WeberRandom random = weber_random_new(seed, 0);
    double weights[N * N], matrix[N * N] = {0}, total = 0;
    guint edges[N * N], order[N], a, b;
    for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++) {
      weber_instance_get_edge_ends(instance, edge, &a, &b);
      matrix[a * N + b] = matrix[b * N + a] = weights[edge] = weber_random_below(&random, 1 << 30);
    }
    const guint n_edges = weber_graph_span(instance, weights, k, NULL, edges, order);
    g_assert_cmpuint(n_edges, ==, k * N - k * (k + 1) / 2);
    for (guint i = 0; i < n_edges; i++)
      total += weights[edges[i]];
    g_assert_cmpfloat(total, ==, grow_as_printed(matrix, N, k, order[N - 1]));
  }
}

static void spanning_subgraphs_are_narrow_and_keep_components_whole(void) {
  for (guint seed = 0; seed < 120; seed++) {
    const guint k = 1 + seed % 4;
    g_autoptr(WeberInstance) whole = shape_instance("random", seed, "objects=30 positions=3");
    g_autoptr(WeberInstance) instance = shape_thin(whole, 0.1 * (seed % 11), seed);
    double weights[30 * 30];
    guint edges[30 * 30], order[30];
    weber_graph_weigh_edges(instance, weights, NULL);
    WeberRandom random = weber_random_new(seed, 0);
    const guint n_edges =
        weber_graph_span(instance, weights, k, seed % 3 ? &random : NULL, edges, order);
    g_autoptr(WeberInstance) subgraph = weber_instance_derive(instance, NULL, edges, n_edges, TRUE);
    g_assert_cmpuint(width_of(subgraph, order), <=, k);
    g_assert_cmpuint(weber_graph_count_components(subgraph), ==,
                     weber_graph_count_components(instance));
  }
}

static void random_trees_choose_in_proportion_to_weight(void) {
  g_autoptr(WeberSite) site = shape_spell(3, 2, "ab ac");
  g_autoptr(WeberInstance) instance = support_compile(site);
  WeberRandom random = weber_random_new(1, 0);
  guint second[3] = {0}, edges[2], order[3];
  for (guint i = 0; i < 6000; i++) {
    weber_graph_span(instance, (double[]){1, 3}, 1, &random, edges, order);
    second[order[1]] += order[2] == 0;
  }
  g_assert_cmpfloat_with_epsilon((double)second[2] / second[1], 3, 0.4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/graph", small_graphs_are_named);
  SUPPORT_ADD("/graph", k_chains_are_recognised_under_any_numbering);
  SUPPORT_ADD("/graph", k_trees_are_recognised_under_any_numbering);
  SUPPORT_ADD("/graph", the_width_reported_is_that_of_the_order);
  SUPPORT_ADD("/graph", tables_are_weighed_by_their_spread);
  SUPPORT_ADD("/graph", greedy_k_trees_are_those_of_the_paper);
  SUPPORT_ADD("/graph", spanning_subgraphs_are_narrow_and_keep_components_whole);
  SUPPORT_ADD("/graph", random_trees_choose_in_proportion_to_weight);
  SUPPORT_ADD("/graph", partial_structures_keep_their_width);
  SUPPORT_ADD("/graph", large_graphs_are_recognised);
  return g_test_run();
}
