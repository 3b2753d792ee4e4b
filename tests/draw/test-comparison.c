#include "compare/figures.h"
#include "compare/sides.h"
#include "document/edits.h"
#include "rig.h"
#include "support.h"

static Rig *open_tree(void) {
  return rig_new(weber_site_generate("tree", "objects=12 positions=6", 1, NULL), FALSE, 300, 200);
}

static void start(WeberComparison *comparison, const char *ids, const char *params) {
  g_autoptr(GArray) contenders = weber_contenders_new();
  g_auto(GStrv) list = g_strsplit(ids, " ", -1);
  for (char **id = list; *id; id++) {
    WeberContender contender = {
        weber_solver_ref(weber_registry_find(support_registry(), *id, NULL)),
        support_options(params), g_strdup("")};
    g_array_append_val(contenders, contender);
  }
  weber_comparison_start(comparison, contenders);
}

static void finish(WeberComparison *comparison) {
  WeberSolverHost *host = weber_document_get_host(weber_comparison_get_document(comparison));
  while (weber_comparison_is_running(comparison) || !weber_solver_host_is_idle(host)) {
    if (!g_main_context_iteration(NULL, FALSE))
      g_usleep(1000);
  }
}

static const WeberEntry *entry_at(WeberComparison *comparison, guint index) {
  return g_ptr_array_index(weber_comparison_get_entries(comparison), index);
}

static void check_figure(WeberComparison *comparison, guint index, WeberFigure figure,
                         const char *expected) {
  g_autofree char *text = weber_figure_text(comparison, entry_at(comparison, index), figure);
  g_assert_cmpstr(text, ==, expected);
}

static void results_are_listed_and_can_be_adopted(void) {
  g_autoptr(Rig) rig = open_tree();
  g_autoptr(WeberComparison) comparison = weber_comparison_new(rig->document);
  start(comparison, "tree cycle", NULL);
  finish(comparison);
  check_figure(comparison, 0, WEBER_FIGURE_STATUS, "Optimal");
  check_figure(comparison, 0, WEBER_FIGURE_EPSILON, "1");
  check_figure(comparison, 0, WEBER_FIGURE_GAP, "best");
  const WeberEntry *entry = entry_at(comparison, 0);
  weber_comparison_adopt(comparison, entry->id);
  rig_settle(rig);
  g_assert_cmpfloat(
      weber_evaluation_get_cost(weber_document_get_evaluation(rig->document), WEBER_PART_TOTAL), ==,
      weber_result_get_cost(entry->outcome.result));
  g_assert_true(weber_comparison_is_usable(comparison, entry));
}

static void an_edit_dates_a_result_until_it_is_undone(void) {
  g_autoptr(Rig) rig = open_tree();
  g_autoptr(WeberComparison) comparison = weber_comparison_new(rig->document);
  start(comparison, "tree", NULL);
  weber_edit_add_object(rig->document, 0);
  finish(comparison);
  check_figure(comparison, 0, WEBER_FIGURE_STATUS, "Out of date");
  guint64 revision = weber_document_get_revision(rig->document);
  weber_comparison_adopt(comparison, entry_at(comparison, 0)->id);
  g_assert_cmpuint(weber_document_get_revision(rig->document), ==, revision);
  weber_document_undo(rig->document);
  check_figure(comparison, 0, WEBER_FIGURE_STATUS, "Optimal");
}

static void a_stopped_run_says_so_and_the_next_replaces_it(void) {
  g_autoptr(Rig) rig = open_tree();
  g_autoptr(WeberComparison) comparison = weber_comparison_new(rig->document);
  start(comparison, "tabu", "iterations=1000000000");
  weber_comparison_stop(comparison, entry_at(comparison, 0)->id);
  finish(comparison);
  check_figure(comparison, 0, WEBER_FIGURE_STATUS, "Stopped");
  start(comparison, "tabu", "iterations=10");
  finish(comparison);
  g_assert_cmpuint(weber_comparison_get_entries(comparison)->len, ==, 1);
  check_figure(comparison, 0, WEBER_FIGURE_STATUS, "Feasible");
}

static void sides_of_different_sites_are_matched_by_id(void) {
  g_autoptr(Rig) rig = open_tree();
  g_autoptr(WeberComparison) comparison = weber_comparison_new(rig->document);
  start(comparison, "tree", NULL);
  finish(comparison);
  weber_comparison_adopt(comparison, entry_at(comparison, 0)->id);
  guint elsewhere =
      (weber_site_get_ref(rig_site(rig), WEBER_KIND_OBJECT, 5, WEBER_REF_PLACED) + 1) % 6;
  weber_edit_move_objects(rig->document, (const guint[]){5}, 1, elsewhere);
  weber_document_select(rig->document, WEBER_KIND_OBJECT, 0);
  weber_edit_delete_selection(rig->document);
  g_autoptr(GPtrArray) sides = weber_sides_list(comparison);
  g_autoptr(GArray) differences = weber_sides_differ(sides->pdata[0], sides->pdata[1]);
  const guint expected[][2] = {{4, 5}, {WEBER_NONE, 0}};
  g_assert_cmpuint(differences->len, ==, 2);
  for (guint i = 0; i < 2; i++)
    g_assert_cmpmem(g_array_index(differences, WeberDifference, i).objects, sizeof expected[i],
                    expected[i], sizeof expected[i]);
}

static void equal_results_are_not_put_side_by_side(void) {
  g_autoptr(Rig) rig = open_tree();
  g_autoptr(WeberComparison) comparison = weber_comparison_new(rig->document);
  start(comparison, "tree k-tree", NULL);
  finish(comparison);
  g_autoptr(GPtrArray) sides = weber_sides_list(comparison);
  g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint));
  WeberSideKey keys[2];
  weber_sides_suggest(sides, ids, keys);
  g_assert_cmpint(keys[0].kind, ==, WEBER_SIDE_CURRENT);
  g_assert_cmpint(keys[1].kind, ==, WEBER_SIDE_RESULT);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/comparison", results_are_listed_and_can_be_adopted);
  SUPPORT_ADD("/comparison", an_edit_dates_a_result_until_it_is_undone);
  SUPPORT_ADD("/comparison", a_stopped_run_says_so_and_the_next_replaces_it);
  SUPPORT_ADD("/comparison", sides_of_different_sites_are_matched_by_id);
  SUPPORT_ADD("/comparison", equal_results_are_not_put_side_by_side);
  return g_test_run();
}
