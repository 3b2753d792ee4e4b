/* weber evaluate */
#include "breakdown.h"
#include "commands.h"
#include "common/command.h"
#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"
#include "placement.h"

#include <math.h>
#include <stdio.h>

static const CliSyntax syntax = {
    "evaluate",
    N_("FILE [PLACEMENT]"),
    N_("Costs a placement part by part, and lists the capacities and rules that it breaks."),
    N_("PLACEMENT is one of these; without it the site's own placement is taken:\n"
       "  a scenario of the site, by id or name\n"
       "  a file that “weber solve -o” saved\n"
       "  a text or CSV file with an object and its position on each line\n"
       "  a text file of the positions in the objects' order, or a QAPLIB solution\n"
       "  the positions themselves, as in p0,p1,p0\n\n"
       "The exit status is 0 if the placement is feasible, and 3 if it is not.\n"),
    1,
    2,
};

static void print_evaluation(const WeberSite *site, const WeberEvaluation *evaluation) {
  const guint n_faults = weber_evaluation_count_faults(evaluation);
  cli_print_breakdown(site, evaluation);
  g_print("\n%s\n",
          n_faults ? _("The placement is not feasible:") : _("The placement is feasible."));
  g_autoptr(CliTable) faults = cli_table_new("lw");
  for (guint fault = 0; fault < n_faults; fault++)
    cli_table_add_row(faults, "", weber_evaluation_get_fault(evaluation, fault, NULL, NULL));
  cli_table_print(faults);
}

static void print_json(const WeberSite *site, const WeberEvaluation *evaluation,
                       const guint *placement) {
  const guint n_faults = weber_evaluation_count_faults(evaluation);
  g_autoptr(GString) json = g_string_new("{");
  weber_json_text(json, "status", n_faults ? "infeasible" : "feasible");
  weber_json_number(json, "cost",
                    n_faults ? NAN : weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL));
  cli_json_breakdown(json, evaluation);
  weber_json_open(json, "faults", '[');
  for (guint fault = 0; fault < n_faults; fault++)
    weber_json_text(json, NULL, weber_evaluation_get_fault(evaluation, fault, NULL, NULL));
  weber_json_close(json, ']');
  weber_json_placement(json, site, placement);
  weber_json_close(json, '}');
  puts(json->str);
}

/* Returns the cost with the roles of objects and positions exchanged, or NaN. */
static double cost_of_inverse(const WeberSite *site, const guint *placement) {
  const guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  if (n != weber_site_count(site, WEBER_KIND_POSITION))
    return NAN;
  g_autofree guint *inverse = g_new0(guint, n);
  for (guint object = 0; object < n; object++)
    inverse[placement[object]] = object;
  g_autoptr(WeberEvaluation) evaluation = weber_evaluation_new(site, inverse, n, NULL);
  return weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL);
}

static void check_stated_cost(const WeberSite *site, const guint *placement, double cost,
                              double stated) {
  if (isnan(stated) || cost == stated)
    return;
  cli_say(cost_of_inverse(site, placement) == stated
              ? _("the file states the cost %s, which is that of the inverse permutation")
              : _("the file states the cost %s, which is wrong"),
          cli_cost_text(stated).text);
}

static guint *own_placement(const WeberSite *site, const char *path, GError **error) {
  gsize n = 0;
  g_autofree guint *placement = weber_site_get_placement(site, WEBER_NONE, &n);
  for (gsize object = 0; object < n; object++) {
    if (placement[object] != WEBER_NONE)
      return g_steal_pointer(&placement);
  }
  if (weber_site_get_baseline(site) != WEBER_NONE)
    return weber_site_get_placement(site, weber_site_get_baseline(site), NULL);
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE,
              _("%s places no object, so name a placement after it"), path);
  return NULL;
}

int weber_evaluate_main(int argc, char **argv) {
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
  double stated = NAN;
  g_autofree guint *placement = argc > 2 ? cli_read_placement(site, argv[2], &stated, &error)
                                         : own_placement(site, argv[1], &error);
  const guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  g_autoptr(WeberEvaluation) evaluation =
      placement ? weber_evaluation_new(site, placement, n, &error) : NULL;
  if (!evaluation)
    return cli_fail(error);
  if (as_json)
    print_json(site, evaluation, placement);
  else
    print_evaluation(site, evaluation);
  check_stated_cost(site, placement, weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL),
                    stated);
  return weber_evaluation_count_faults(evaluation) ? CLI_EXIT_NO_PLACEMENT : CLI_EXIT_OK;
}
