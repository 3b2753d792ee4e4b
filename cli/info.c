/* weber info */
#include "commands.h"
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"
#include "metric.h"

#include <math.h>
#include <stdio.h>

static const CliSyntax syntax = {
    "info",
    N_("FILE"),
    N_("Describes a site: its sizes, the class and widths of its graph, whether its distances\n"
       "are a metric, and which solvers apply."),
    N_("The widths are those of the best orders found, and so upper bounds.\n"),
    1,
    1,
};

/* Each fact goes into both, and one of them is printed. */
typedef struct {
  CliTable *facts, *solvers;
  GString *json;
} Description;

static void add_count(const Description *out, const char *key, const char *label, guint count) {
  weber_json_whole(out->json, key, count);
  if (label)
    cli_table_add_row(out->facts, label, weber_exact_text(count).text);
}

static void describe_sizes(const Description *out, const WeberSite *site) {
  static const struct {
    WeberKind kind;
    const char *key, *label;
  } kinds[] = {
      {WEBER_KIND_OBJECT, "objects", N_("Objects")},
      {WEBER_KIND_POSITION, "positions", N_("Positions")},
      {WEBER_KIND_LINK, "links", N_("Links")},
      {WEBER_KIND_CLIENT, "clients", N_("Clients")},
      {WEBER_KIND_RULE, "rules", N_("Rules")},
      {WEBER_KIND_ROAD, "roads", N_("Roads")},
      {WEBER_KIND_SCENARIO, "scenarios", N_("Scenarios")},
  };
  const char *title = weber_site_get_text(site, WEBER_TEXT_TITLE);
  weber_json_text(out->json, "title", *title ? title : NULL);
  if (*title)
    cli_table_add_row(out->facts, _("Title"), title);
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    const guint count = weber_site_count(site, kinds[i].kind);
    const gboolean shown = count > 0 || kinds[i].kind == WEBER_KIND_LINK;
    add_count(out, kinds[i].key, shown ? _(kinds[i].label) : NULL, count);
  }
}

static void describe_graph(const Description *out, const WeberInstance *instance) {
  static const char *const classes[] = {
      [WEBER_GRAPH_UNLINKED] = "unlinked", [WEBER_GRAPH_CHAIN] = "k-chain",
      [WEBER_GRAPH_TREE] = "k-tree",       [WEBER_GRAPH_FOREST] = "forest",
      [WEBER_GRAPH_CYCLE] = "cycle",       [WEBER_GRAPH_COMPLETE] = "complete",
      [WEBER_GRAPH_GENERAL] = "general",
  };
  guint k = 0;
  g_autofree char *description = weber_graph_describe(instance);
  add_count(out, "edges", _("Linked pairs"), weber_instance_count_edges(instance));
  cli_table_add_row(out->facts, _("Graph"), description);
  weber_json_text(out->json, "class", classes[weber_graph_classify(instance, &k)]);
  weber_json_number(out->json, "k", k ? (double)k : NAN);
  add_count(out, "components", _("Components"), weber_graph_count_components(instance));
  add_count(out, "cycles", _("Cycles"), weber_graph_count_cycles(instance));
  add_count(out, "treewidth", _("Treewidth"), weber_graph_find_treewidth(instance, NULL));
  add_count(out, "bandwidth", _("Bandwidth"), weber_graph_find_bandwidth(instance, NULL));
}

static void describe_distances(const Description *out, const WeberSite *site) {
  static const struct {
    const char *key, *label;
  } kinds[] = {
      [WEBER_METRIC_EUCLIDEAN] = {"euclidean", N_("straight lines")},
      [WEBER_METRIC_MANHATTAN] = {"manhattan", N_("along the axes")},
      [WEBER_METRIC_GEODESIC] = {"geodesic", N_("great circles")},
      [WEBER_METRIC_NETWORK] = {"network", N_("shortest paths over the roads")},
      [WEBER_METRIC_MATRIX] = {"matrix", N_("a matrix")},
  };
  const CliMetric metric = cli_check_metric(site);
  weber_json_text(out->json, "distances", kinds[weber_site_get_metric(site)].key);
  if (metric == CLI_METRIC_UNREFUTED)
    weber_json_text(out->json, "metric", NULL);
  else
    weber_json_boolean(out->json, "metric", metric == CLI_METRIC_HOLDS);
  cli_table_add_row(out->facts, _("Distances"), _(kinds[weber_site_get_metric(site)].label));
  cli_table_add_row(out->facts, _("A metric"), cli_metric_text(metric));
}

static void describe_traits(const Description *out, const WeberInstance *instance) {
  static const struct {
    WeberTrait trait;
    const char *key, *label;
  } traits[] = {
      {WEBER_TRAIT_WHOLE, "whole", N_("whole-number costs")},
      {WEBER_TRAIT_CAPACITIES, "capacities", N_("capacities that bind")},
      {WEBER_TRAIT_FORBIDDEN_PLACEMENTS, "forbidden-placements", N_("forbidden placements")},
      {WEBER_TRAIT_FORBIDDEN_PAIRS, "forbidden-pairs", N_("forbidden pairs of positions")},
      {WEBER_TRAIT_TABLES, "tables", N_("links with tables")},
      {WEBER_TRAIT_NEGATIVE_EDGES, "negative-links", N_("negative link costs")},
  };
  g_autoptr(GString) list = g_string_new(NULL);
  weber_json_open(out->json, "traits", '[');
  for (gsize i = 0; i < G_N_ELEMENTS(traits); i++) {
    if (!weber_instance_has(instance, traits[i].trait))
      continue;
    weber_json_text(out->json, NULL, traits[i].key);
    g_string_append_printf(list, "%s%s", list->len ? ", " : "", _(traits[i].label));
  }
  weber_json_close(out->json, ']');
  if (list->len)
    cli_table_add_row(out->facts, _("Traits"), list->str);
}

static void describe_solver(const Description *out, WeberSolver *solver,
                            const WeberInstance *instance) {
  double bytes = 0, steps = 0;
  g_autofree char *reason = weber_solver_check(solver, instance, NULL, &bytes, &steps);
  weber_json_open(out->json, NULL, '{');
  weber_json_text(out->json, "solver", weber_solver_get_id(solver));
  weber_json_boolean(out->json, "applies", !reason);
  weber_json_text(out->json, "reason", reason);
  weber_json_number(out->json, "memory", bytes);
  weber_json_number(out->json, "steps", steps);
  weber_json_close(out->json, '}');
  g_autofree char *needs =
      steps > 0   ? g_strdup_printf(_("about %s of memory and %.2g steps"),
                                    cli_bytes_text(MAX(bytes, 1)).text, steps)
      : bytes > 0 ? g_strdup_printf(_("about %s of memory"), cli_bytes_text(bytes).text)
                  : g_strdup("");
  cli_table_add_row(out->solvers, weber_solver_get_id(solver), reason ? _("no") : _("yes"),
                    reason ? reason : needs);
}

static void describe_solvers(const Description *out, const WeberInstance *instance) {
  g_autoptr(WeberRegistry) registry = weber_registry_new(NULL);
  g_autoptr(GPtrArray) solvers = weber_registry_list(registry);
  cli_table_add_row(out->solvers, _("Solver"), _("Applies"), "");
  weber_json_open(out->json, "solvers", '[');
  for (guint i = 0; i < solvers->len; i++)
    describe_solver(out, solvers->pdata[i], instance);
  weber_json_close(out->json, ']');
}

int weber_info_main(int argc, char **argv) {
  g_autofree char *format = NULL;
  gboolean as_json = FALSE;
  const GOptionEntry entries[] = {CLI_FORMAT_OPTION(&format), CLI_JSON_OPTION(&as_json),
                                  G_OPTION_ENTRY_NULL};
  if (!cli_parse(&syntax, entries, NULL, &argc, &argv))
    return CLI_EXIT_USAGE;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = cli_load(argv[1], format, &error);
  g_autoptr(WeberInstance) instance = site ? cli_compile(site, argv[1], &error) : NULL;
  if (!instance)
    return cli_fail(error);
  g_autoptr(CliTable) facts = cli_table_new("lw");
  g_autoptr(CliTable) solvers = cli_table_new("llw");
  g_autoptr(GString) json = g_string_new("{");
  const Description out = {facts, solvers, json};
  describe_sizes(&out, site);
  describe_graph(&out, instance);
  describe_distances(&out, site);
  describe_traits(&out, instance);
  describe_solvers(&out, instance);
  weber_json_close(json, '}');
  if (as_json) {
    puts(json->str);
  } else {
    cli_table_print(facts);
    g_print("\n");
    cli_table_print(solvers);
  }
  return CLI_EXIT_OK;
}
