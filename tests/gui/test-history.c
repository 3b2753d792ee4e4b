/* Edits, undo and redo. */
#include "document/edits.h"
#include "fixture.h"
#include "tables/sheet.h"

#include <math.h>

#define N_SEQUENCES 150
#define N_EDITS 60

static guint below(GRand *random, guint n) { return g_rand_int_range(random, 0, (int)MAX(n, 1)); }

static guint count(WeberDocument *document, WeberKind kind) {
  return weber_site_count(weber_document_get_site(document), kind);
}

static void select_at_random(WeberDocument *document, GRand *random) {
  WeberItem items[3];
  for (gsize i = 0; i < G_N_ELEMENTS(items); i++) {
    items[i].kind = below(random, WEBER_N_KINDS);
    items[i].index = below(random, count(document, items[i].kind));
  }
  weber_document_set_selection(document, items, 1 + below(random, G_N_ELEMENTS(items)));
}

/* Much of this is refused, which must leave no trace either. */
static void edit_in_table(WeberSheet *sheet, GRand *random) {
  static const WeberTable tables[] = {
      WEBER_TABLE_OBJECTS,   WEBER_TABLE_POSITIONS,
      WEBER_TABLE_LINKS,     WEBER_TABLE_RULES,
      WEBER_TABLE_COSTS,     WEBER_TABLE_LINK_COSTS,
      WEBER_TABLE_DISTANCES, WEBER_TABLE_CLIENTS,
      WEBER_TABLE_DEMANDS,   WEBER_TABLE_CLIENT_DISTANCES,
      WEBER_TABLE_ROADS,     WEBER_TABLE_JUNCTIONS,
  };
  static const char *const texts[] = {
      "", "7", "-2.5", "x", "yes", "at most", "Client 1", "Object 2", "1\t2\n3\t4\n", "a\nb\nc\n"};
  weber_sheet_set_table(sheet, tables[below(random, G_N_ELEMENTS(tables))]);
  if (below(random, 3) == 0)
    weber_sheet_sort(sheet, below(random, weber_sheet_count_columns(sheet)));
  WeberAddress cell = {below(random, weber_sheet_count_rows(sheet)),
                       below(random, weber_sheet_count_columns(sheet))};
  weber_sheet_select(sheet, (WeberAddress){cell.row + below(random, 2), cell.column}, cell);
  guint way = below(random, 6);
  if (way == 0)
    weber_sheet_delete_rows(sheet);
  else if (way < 3 && weber_table_is_list(weber_sheet_get_table(sheet)))
    weber_sheet_add_row(sheet, NULL);
  else
    weber_sheet_paste(sheet, texts[below(random, G_N_ELEMENTS(texts))], NULL, NULL);
}

static void edit_scenario(WeberDocument *document, GRand *random) {
  guint scenario = below(random, count(document, WEBER_KIND_SCENARIO) + 1);
  guint way = below(random, 3);
  if (scenario == count(document, WEBER_KIND_SCENARIO))
    weber_edit_add_scenario(document, NULL, NULL);
  else if (way == 0)
    weber_edit_use_scenario(document, scenario);
  else if (way == 1)
    weber_edit_update_scenario(document, scenario);
  else
    weber_edit_set_baseline(document, scenario);
}

static void edit_objects(WeberDocument *document, GRand *random) {
  guint object = below(random, count(document, WEBER_KIND_OBJECT));
  guint other = below(random, count(document, WEBER_KIND_OBJECT));
  guint position = below(random, count(document, WEBER_KIND_POSITION));
  guint way = below(random, 4);
  if (!count(document, WEBER_KIND_OBJECT) || !count(document, WEBER_KIND_POSITION))
    weber_edit_add_object(document, WEBER_NONE);
  else if (way == 0)
    weber_edit_add_link(document, object, other);
  else if (way == 1)
    weber_edit_add_rule(document, object, other);
  else if (way == 2)
    weber_edit_rename(document, (WeberItem){WEBER_KIND_OBJECT, object}, "<Twin & Co>");
  else
    weber_edit_move_objects(document, &object, 1, position);
}

static void edit_at_random(WeberSheet *sheet, GRand *random) {
  WeberDocument *document = weber_sheet_get_document(sheet);
  select_at_random(document, random);
  switch (below(random, 12)) {
  case 0:
    weber_edit_add_point(document, below(random, 2) ? WEBER_KIND_POSITION : WEBER_KIND_CLIENT, NAN,
                         NAN);
    break;
  case 1:
    weber_edit_delete_selection(document);
    break;
  case 2:
    weber_edit_toggle_pins(document);
    break;
  case 3:
    weber_edit_set_metric(document, below(random, WEBER_METRIC_MATRIX + 1));
    break;
  case 4:
    edit_scenario(document, random);
    break;
  case 5:
  case 6:
    edit_objects(document, random);
    break;
  case 7:
    weber_document_begin_gesture(document);
    edit_objects(document, random);
    edit_in_table(sheet, random);
    weber_document_end_gesture(document, g_rand_boolean(random));
    break;
  default:
    edit_in_table(sheet, random);
  }
}

static gboolean holds(WeberDocument *document, const WeberSite *site) {
  return weber_site_equal(weber_document_get_site(document), site);
}

/* Returns the site's file, which unlike a copy shares no memory with the history. */
static char *photograph(WeberDocument *document) {
  g_autofree char *path = fixture_path("photograph.weber");
  g_autoptr(GError) error = NULL;
  char *text = NULL;
  weber_site_save(weber_document_get_site(document), path, "weber", &error);
  g_assert_no_error(error);
  g_autoptr(WeberSite) reopened = weber_site_load(path, "weber", &error);
  g_assert_nonnull(reopened);
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static void check_sequence(guint seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autoptr(Opened) document =
      fixture_document(seed % 10 == 0   ? fixture_example("factory.weber")
                       : seed % 10 == 1 ? weber_site_new()
                                        : weber_sample_site(seed, WEBER_SAMPLE_ALL));
  g_autoptr(WeberSheet) sheet = weber_sheet_new(document);
  g_autoptr(GPtrArray) steps = g_ptr_array_new_with_free_func((GDestroyNotify)weber_site_free);
  g_autofree char *original = photograph(document);
  g_ptr_array_add(steps, weber_site_copy(weber_document_get_site(document)));
  for (guint i = 0; i < N_EDITS; i++) {
    edit_at_random(sheet, random);
    if (!holds(document, steps->pdata[steps->len - 1]))
      g_ptr_array_add(steps, weber_site_copy(weber_document_get_site(document)));
  }
  g_autofree char *edited = photograph(document);
  g_assert_cmpuint(steps->len, >, N_EDITS / 6);
  for (guint step = steps->len - 1; step-- > 0;) {
    weber_document_undo(document);
    g_assert_true(holds(document, steps->pdata[step]));
  }
  g_autofree char *undone = photograph(document);
  g_assert_cmpstr(undone, ==, original);
  g_assert_null(weber_document_get_undo_name(document));
  g_assert_false(weber_document_is_modified(document));
  for (guint step = 1; step < steps->len; step++) {
    weber_document_redo(document);
    g_assert_true(holds(document, steps->pdata[step]));
  }
  g_assert_null(weber_document_get_redo_name(document));
  g_autofree char *redone = photograph(document);
  g_assert_cmpstr(redone, ==, edited);
}

static void any_edits_undone_give_the_original_and_redone_the_edited_site(void) {
  for (guint seed = 0; seed < N_SEQUENCES; seed++) {
    g_test_message("seed %u", seed);
    check_sequence(seed);
  }
}

static void type_title(WeberDocument *document, const char *title, gconstpointer token) {
  WeberSite *site = weber_site_copy(weber_document_get_draft_base(document, token));
  weber_site_set_text(site, WEBER_TEXT_TITLE, title);
  weber_document_commit_draft(document, "Type", site, token);
}

static void typing_in_one_field_is_one_step(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  type_title(document, "M", document);
  type_title(document, "Mill", document);
  weber_document_end_draft(document, document);
  type_title(document, "Mills", document);
  weber_document_undo(document);
  g_assert_cmpstr(weber_site_get_text(weber_document_get_site(document), WEBER_TEXT_TITLE), ==,
                  "Mill");
  weber_document_undo(document);
  g_assert_false(weber_document_is_modified(document));
}

static void a_gesture_called_off_keeps_what_could_be_redone(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  weber_edit_add_link(document, 0, 1);
  weber_document_undo(document);
  weber_document_begin_gesture(document);
  weber_edit_add_object(document, 0);
  weber_document_end_gesture(document, FALSE);
  g_assert_cmpuint(count(document, WEBER_KIND_OBJECT), ==, 2);
  g_assert_cmpstr(weber_document_get_redo_name(document), ==, "Add Link");
}

static void only_an_edit_of_the_problem_outdates_results(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  const guint64 problem = weber_document_get_problem(document);
  weber_edit_move_objects(document, &(guint){0}, 1, 1);
  weber_edit_rename(document, (WeberItem){WEBER_KIND_OBJECT, 0}, "Press");
  g_assert_cmpuint(weber_document_get_problem(document), ==, problem);
  weber_document_select(document, WEBER_KIND_OBJECT, 0);
  weber_edit_toggle_pins(document);
  g_assert_cmpuint(weber_document_get_problem(document), !=, problem);
  weber_document_undo(document);
  g_assert_cmpuint(weber_document_get_problem(document), ==, problem);
}

static void the_selection_follows_its_item_when_others_come_back(void) {
  g_autoptr(Opened) document = fixture_document(support_site(3, 2));
  weber_document_select(document, WEBER_KIND_OBJECT, 0);
  weber_edit_delete_selection(document);
  weber_document_select(document, WEBER_KIND_OBJECT, 1);
  weber_document_undo(document);
  g_assert_true(weber_document_is_selected(document, WEBER_KIND_OBJECT, 2));
  g_assert_false(weber_document_is_selected(document, WEBER_KIND_OBJECT, 1));
}

static double cost_of(WeberDocument *document) {
  WAIT_UNTIL(!weber_document_is_computing(document));
  return weber_evaluation_get_cost(weber_document_get_evaluation(document), WEBER_PART_TOTAL);
}

static void a_first_distance_table_keeps_the_cost(void) {
  g_autoptr(Opened) document = fixture_document(fixture_example("factory.weber"));
  const double along_roads = cost_of(document);
  weber_edit_set_metric(document, WEBER_METRIC_MATRIX);
  g_assert_cmpfloat(cost_of(document), ==, along_roads);
  weber_edit_set_metric(document, WEBER_METRIC_EUCLIDEAN);
  g_assert_cmpfloat(cost_of(document), <, along_roads);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  SUPPORT_ADD("/history", any_edits_undone_give_the_original_and_redone_the_edited_site);
  SUPPORT_ADD("/history", typing_in_one_field_is_one_step);
  SUPPORT_ADD("/history", a_gesture_called_off_keeps_what_could_be_redone);
  SUPPORT_ADD("/history", only_an_edit_of_the_problem_outdates_results);
  SUPPORT_ADD("/history", the_selection_follows_its_item_when_others_come_back);
  SUPPORT_ADD("/history", a_first_distance_table_keeps_the_cost);
  return support_run_isolated();
}
