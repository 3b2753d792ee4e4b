/* What a scenario costs, and what can be done with it. */
#include "inspector/page.h"

#include "base/numbers.h"
#include "document/edits.h"
#include "document/summary.h"

#include <glib/gi18n-lib.h>

static guint scenario_of(const WeberRow *row) { return weber_row_get_item(row).index; }

static void show_cost(WeberRow *row) {
  const WeberEvaluation *then =
      weber_document_get_scenario_evaluation(row->document, scenario_of(row));
  if (!then)
    return;
  g_autofree char *cost = weber_describe_cost(weber_row_get_site(row),
                                              weber_evaluation_get_cost(then, WEBER_PART_TOTAL));
  weber_row_show_text(row, cost);
}

static void show_problems(WeberRow *row) {
  const WeberEvaluation *then =
      weber_document_get_scenario_evaluation(row->document, scenario_of(row));
  if (then)
    weber_row_show_text(row, weber_readable_text(weber_evaluation_count_faults(then)).text);
}

static guint count_moves(const WeberRow *row) {
  gsize n = 0;
  g_autofree guint *now = weber_site_get_placement(weber_row_get_site(row), WEBER_NONE, &n);
  g_autofree guint *then =
      weber_site_get_placement(weber_row_get_site(row), scenario_of(row), NULL);
  guint moves = 0;
  for (gsize i = 0; i < n; i++)
    moves += now[i] != then[i];
  return moves;
}

static void show_moves(WeberRow *row) {
  guint n = count_moves(row);
  g_autofree char *text =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u object differs", "%u objects differ", n), n);
  weber_row_show_text(row, n ? text : _("the same"));
}

static void enable_if_differs(WeberRow *row) {
  gtk_widget_set_sensitive(row->widget, count_moves(row) > 0);
}

static gboolean is_baseline(const WeberRow *row) {
  return weber_site_get_baseline(weber_row_get_site(row)) == scenario_of(row);
}

static void show_baseline(WeberRow *row) {
  gtk_switch_set_active(GTK_SWITCH(row->widget), is_baseline(row));
}

static void baseline_switched(WeberRow *row) {
  gboolean wanted = gtk_switch_get_active(GTK_SWITCH(row->widget));
  if (wanted != is_baseline(row))
    weber_edit_set_baseline(row->document, wanted ? scenario_of(row) : WEBER_NONE);
}

static void use(WeberRow *row) { weber_edit_use_scenario(row->document, scenario_of(row)); }

static void update(WeberRow *row) { weber_edit_update_scenario(row->document, scenario_of(row)); }

void weber_page_add_scenario(WeberPage *self) {
  weber_page_put_figure(self, weber_page_add_row(self, show_cost, 0), _("Cost"));
  weber_page_put_figure(self, weber_page_add_row(self, show_problems, 0), _("Problems"));
  weber_page_put_figure(self, weber_page_add_row(self, show_moves, 0), _("On the map"));
  WeberRow *baseline = weber_page_add_row(self, show_baseline, 0);
  weber_page_put(self, baseline, _("Baseline"), gtk_switch_new());
  g_signal_connect_swapped(baseline->widget, "notify::active", G_CALLBACK(baseline_switched),
                           baseline);
  weber_page_put_hint(self, _("Savings and the price of moving are counted from the baseline."));
  weber_page_put_button(self, weber_page_add_row(self, enable_if_differs, 0), _("Put on the Map"),
                        use);
  weber_page_put_button(self, weber_page_add_row(self, enable_if_differs, 0),
                        _("Update from the Map"), update);
}
