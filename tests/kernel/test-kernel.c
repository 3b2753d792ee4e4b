/* Min-plus products and elimination, on every vector path. */
#include "shapes.h"

#include <math.h>

static const char *const paths[] = {"portable", "avx2", "avx512"};

static void the_environment_narrows_the_path(void) {
  g_unsetenv("WEBER_KERNEL");
  const WeberKernelPath widest = weber_kernel_get_path();
#ifdef __x86_64__
  g_assert_cmpint(widest == WEBER_KERNEL_AVX512, ==, __builtin_cpu_supports("avx512f") != 0);
  g_assert_cmpint(widest >= WEBER_KERNEL_AVX2, ==, __builtin_cpu_supports("avx2") != 0);
#endif
  for (guint path = 0; path < G_N_ELEMENTS(paths); path++) {
    g_setenv("WEBER_KERNEL", paths[path], TRUE);
    g_assert_cmpstr(weber_kernel_get_name(), ==, paths[MIN(path, widest)]);
  }
  g_setenv("WEBER_KERNEL", "abacus", TRUE);
  g_assert_cmpint(weber_kernel_get_path(), ==, widest);
}

static double *random_matrix(gsize cells, WeberRandom *random) {
  double *matrix = g_new(double, cells);
  for (gsize i = 0; i < cells; i++)
    matrix[i] = weber_random_below(random, 8) ? 200 * weber_random_real(random) - 100 : INFINITY;
  return matrix;
}

static void check_product(guint rows, guint depth, guint columns) {
  WeberRandom random = weber_random_new(rows, columns);
  g_autofree double *left = random_matrix(rows * depth, &random);
  g_autofree double *right = random_matrix(depth * columns, &random);
  g_autofree double *expected = g_new(double, rows *columns);
  for (guint cell = 0; cell < rows * columns; cell++) {
    expected[cell] = INFINITY;
    for (guint i = 0; i < depth; i++)
      expected[cell] = MIN(expected[cell],
                           left[cell / columns * depth + i] + right[i * columns + cell % columns]);
  }
  for (gsize path = 0; path < G_N_ELEMENTS(paths); path++) {
    g_setenv("WEBER_KERNEL", paths[path], TRUE);
    const gsize bytes = rows * columns * sizeof(double);
    g_autofree double *product = g_malloc0(bytes);
    g_assert_true(weber_kernel_multiply(NULL, product, left, right, rows, depth, columns));
    g_assert_cmpmem(product, bytes, expected, bytes);
  }
}

static void products_are_right_at_every_size_of_tile_and_block(void) {
  for (guint rows = 1; rows <= 13; rows++)
    for (guint columns = 1; columns <= 75; columns++)
      check_product(rows, 1 + (rows + columns) % 7, columns);
  check_product(257, 3, 530);
  check_product(5, 600, 9);
  check_product(270, 259, 261);
}

static double eliminate(const WeberInstance *instance, const guint *order, guint *placement) {
  g_autoptr(WeberElimination) plan =
      weber_elimination_new(instance, NULL, 0, NULL, order, INFINITY);
  return weber_elimination_solve(plan, NULL, FALSE, placement);
}

static void any_order_subgraph_and_choice_of_positions_matches_enumeration(void) {
  for (guint seed = 0; seed < 1500; seed++) {
    g_setenv("WEBER_KERNEL", paths[seed % 3], TRUE);
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_WIDE);
    g_autoptr(WeberInstance) instance = support_compile(site);
    const guint n = weber_instance_count_objects(instance);
    const guint cells = n * weber_instance_count_positions(instance);
    WeberRandom random = weber_random_new(seed, 0);
    guint order[9], placement[9], edges[36], n_edges = 0;
    for (guint i = 0; i < n; i++) {
      const guint other = weber_random_below(&random, i + 1);
      order[i] = other < i ? order[other] : i;
      order[other] = i;
    }
    for (guint edge = 0; edge < weber_instance_count_edges(instance); edge++)
      if (weber_random_below(&random, 5))
        edges[n_edges++] = edge;
    g_autofree guint8 *allowed = g_new(guint8, cells);
    g_autofree double *costs = g_new(double, cells);
    for (guint i = 0; i < cells; i++) {
      allowed[i] = weber_random_below(&random, 8) != 0;
      costs[i] = allowed[i] ? weber_instance_get_costs(instance)[i] : INFINITY;
    }
    g_autoptr(WeberInstance) part = weber_instance_derive(instance, costs, edges, n_edges, FALSE);
    g_autoptr(WeberElimination) plan =
        weber_elimination_new(instance, edges, n_edges, allowed, seed % 4 ? order : NULL, INFINITY);
    const double found = weber_elimination_solve(plan, NULL, FALSE, placement);
    const double optimum = weber_enumerate(part, NULL);
    g_assert_cmpint(isinf(found), ==, isinf(optimum));
    if (isfinite(optimum)) {
      g_assert_cmpfloat_with_epsilon(found, optimum, 1e-8);
      g_assert_cmpfloat_with_epsilon(weber_instance_cost(part, placement, n), optimum, 1e-8);
    }
  }
}

/* A reference for sites too large to enumerate: elimination with nothing clever in it. Every table
 * ranges over all the objects in `scope`. */
typedef struct {
  guint64 scope;
  double *cells;
} Table;

static gsize index_in(guint64 scope, const guint *placement, guint m) {
  gsize index = 0;
  for (; scope; scope &= scope - 1)
    index = index * m + placement[__builtin_ctzll(scope)];
  return index;
}

static gboolean next_placement(guint64 scope, guint *placement, guint m) {
  for (; scope; scope &= scope - 1)
    if ((placement[__builtin_ctzll(scope)] = (placement[__builtin_ctzll(scope)] + 1) % m) != 0)
      return TRUE;
  return FALSE;
}

static double eliminate_plainly(const WeberInstance *instance) {
  const guint n = weber_instance_count_objects(instance);
  const guint m = weber_instance_count_positions(instance);
  guint order[64], placement[64] = {0};
  Table tables[64];
  guint64 gone = 0;
  double total = 0;
  weber_graph_find_treewidth(instance, order);
  for (guint step = 0; step < n; step++) {
    const guint object = order[step], *neighbours, *edges;
    const guint degree = weber_instance_get_neighbours(instance, object, &neighbours, &edges);
    guint64 scope = 0;
    guint children[64], n_children = 0;
    for (guint i = 0; i < degree; i++)
      scope |= 1ULL << neighbours[i];
    for (guint i = 0; i < step; i++)
      if (!(tables[i].scope & gone) && tables[i].scope >> object & 1)
        scope |= tables[children[n_children++] = i].scope;
    gone |= 1ULL << object;
    scope &= ~gone;
    tables[step] = (Table){scope, g_new(double, (gsize)pow(m, __builtin_popcountll(scope)))};
    do {
      double least = INFINITY;
      for (guint p = 0; p < m; p++) {
        double sum = weber_instance_get_costs(instance)[object * m + (placement[object] = p)];
        for (guint i = 0; i < degree; i++)
          if (scope >> neighbours[i] & 1)
            sum +=
                weber_instance_edge_cost(instance, edges[i], object, p, placement[neighbours[i]]);
        for (guint i = 0; i < n_children; i++)
          sum += tables[children[i]].cells[index_in(tables[children[i]].scope, placement, m)];
        least = MIN(least, sum);
      }
      tables[step].cells[index_in(scope, placement, m)] = least;
    } while (next_placement(scope, placement, m));
    total += scope ? 0 : tables[step].cells[0];
  }
  for (guint step = 0; step < n; step++)
    g_free(tables[step].cells);
  return total;
}

static WeberInstance *forbid_some(const WeberInstance *instance, guint seed) {
  const guint m = weber_instance_count_positions(instance);
  const guint cells = weber_instance_count_objects(instance) * m;
  g_autofree double *costs = g_memdup2(weber_instance_get_costs(instance), cells * sizeof(double));
  WeberRandom random = weber_random_new(seed, 0);
  for (guint i = 0; i < cells; i++)
    if (i % m != i / m % m && weber_random_below(&random, 12) < i / m % 5)
      costs[i] = INFINITY;
  return weber_instance_derive(instance, costs, NULL, 0, TRUE);
}

static void all_paths_and_precisions_agree_with_plain_elimination(void) {
  static const struct {
    const char *family, *settings;
  } shapes[] = {
      {"tree", "objects=60 positions=70"},
      {"cycle", "objects=12 positions=67"},
      {"k-chain", "objects=40 positions=33 k=2"},
      {"k-chain", "objects=20 positions=17 k=3"},
      {"k-chain", "objects=40 positions=3 k=8"},
      {"k-tree", "objects=50 positions=21 k=2"},
      {"k-tree", "objects=60 positions=14 k=3"},
      {"k-tree", "objects=60 positions=5 k=5"},
      {"random", "objects=40 positions=2 links=130"},
      {"random", "objects=36 positions=6 links=52"},
  };
  for (guint seed = 0; seed < 3 * G_N_ELEMENTS(shapes); seed++) {
    g_autoptr(WeberInstance) plain =
        shape_instance(shapes[seed / 3].family, seed, "%s", shapes[seed / 3].settings);
    g_autoptr(WeberInstance) instance = seed % 3 == 0   ? weber_instance_ref(plain)
                                        : seed % 3 == 1 ? shape_add_fractions(plain)
                                                        : forbid_some(plain, seed);
    const double optimum = eliminate_plainly(instance);
    guint placements[G_N_ELEMENTS(paths)][64] = {{0}};
    for (gsize path = 0; path < G_N_ELEMENTS(paths); path++) {
      g_setenv("WEBER_KERNEL", paths[path], TRUE);
      g_assert_cmpfloat(eliminate(instance, NULL, placements[path]), ==, optimum);
      g_assert_cmpmem(placements[path], sizeof *placements, placements[0], sizeof *placements);
    }
  }
}

/* In single precision, costs of this size would lose the digits that decide. */
static void large_whole_costs_stay_exact(void) {
  g_autoptr(WeberInstance) small = shape_instance("k-chain", 1, "objects=20 positions=30 k=3");
  guint placement[20];
  const double optimum = eliminate(small, NULL, placement);
  for (guint bits = 16; bits <= 40; bits += 3) {
    double costs[20 * 30];
    for (guint i = 0; i < G_N_ELEMENTS(costs); i++)
      costs[i] = weber_instance_get_costs(small)[i] + ldexp(1, (int)bits);
    g_autoptr(WeberInstance) large = weber_instance_derive(small, costs, NULL, 0, TRUE);
    g_assert_cmpfloat(eliminate(large, NULL, placement), ==, optimum + ldexp(20, (int)bits));
  }
}

static void the_plan_counts_only_allowed_positions(void) {
  g_autoptr(WeberSite) site = shape_spell(4, 10, "ab ac ad bc bd cd");
  g_autoptr(WeberInstance) instance = support_compile(site);
  guint8 allowed[4][10] = {{1}, {1, 1}, {1, 1, 1}, {1, 1, 1, 1, 1}};
  const guint order[] = {0, 1, 2, 3};
  g_autoptr(WeberElimination) plan = weber_elimination_new(instance, NULL, 0, *allowed, order, 50);
  g_assert_cmpuint(weber_elimination_get_width(plan), ==, 2);
  g_assert_cmpfloat(weber_elimination_get_steps(plan), ==, 2 * 3 * 5 + 3 * 5 + 5);
  g_assert_null(weber_elimination_new(instance, NULL, 0, *allowed, order, 49));
  g_assert_null(weber_elimination_new(instance, NULL, 0, NULL, NULL, 10000));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/kernel", the_environment_narrows_the_path);
  SUPPORT_ADD("/kernel", products_are_right_at_every_size_of_tile_and_block);
  SUPPORT_ADD("/kernel", any_order_subgraph_and_choice_of_positions_matches_enumeration);
  SUPPORT_ADD("/kernel", all_paths_and_precisions_agree_with_plain_elimination);
  SUPPORT_ADD("/kernel", large_whole_costs_stay_exact);
  SUPPORT_ADD("/kernel", the_plan_counts_only_allowed_positions);
  return g_test_run();
}
