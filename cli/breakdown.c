#include "breakdown.h"

#include "common/figures.h"
#include "common/table.h"
#include "io/json.h"

#include <glib/gi18n-lib.h>

static const struct {
  WeberPart part;
  const char *key, *label;
} parts[] = {
    {WEBER_PART_PLACEMENT, "placement", N_("Placement costs")},
    {WEBER_PART_LINKS, "links", N_("Links")},
    {WEBER_PART_CLIENTS, "clients", N_("Clients")},
    {WEBER_PART_MOVING, "moving", N_("Moving")},
    {WEBER_PART_FIXED, "fixed", N_("Fixed cost")},
    {WEBER_PART_TOTAL, "total", N_("Total")},
};

static WeberEvaluation *evaluate_baseline(const WeberSite *site) {
  if (weber_site_get_baseline(site) == WEBER_NONE)
    return NULL;
  gsize n = 0;
  g_autofree guint *placement = weber_site_get_placement(site, weber_site_get_baseline(site), &n);
  for (gsize object = 0; object < n; object++) {
    if (placement[object] == WEBER_NONE)
      return NULL;
  }
  return weber_evaluation_new(site, placement, n, NULL);
}

void cli_print_breakdown(const WeberSite *site, const WeberEvaluation *evaluation) {
  g_autoptr(WeberEvaluation) baseline = evaluate_baseline(site);
  g_autoptr(CliTable) table = cli_table_new(baseline ? "lrrr" : "lr");
  const char *unit = weber_site_get_text(site, WEBER_TEXT_COST_UNIT);
  g_autofree char *heading = *unit ? g_strdup_printf(_("Cost, %s"), unit) : g_strdup(_("Cost"));
  cli_table_add_row(table, _("Part"), heading, _("Baseline"), _("Saving"));
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    const double cost = weber_evaluation_get_cost(evaluation, parts[i].part);
    const double before = baseline ? weber_evaluation_get_cost(baseline, parts[i].part) : 0;
    if (cost != 0 || before != 0 || parts[i].part == WEBER_PART_TOTAL)
      cli_table_add_row(table, _(parts[i].label), cli_cost_text(cost).text,
                        cli_cost_text(before).text, cli_cost_text(before - cost).text);
  }
  cli_table_print(table);
}

void cli_json_breakdown(GString *json, const WeberEvaluation *evaluation) {
  weber_json_open(json, "breakdown", '{');
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    weber_json_number(json, parts[i].key, weber_evaluation_get_cost(evaluation, parts[i].part));
  weber_json_close(json, '}');
}
