/* The tables, without their widget. */
#include "document/edits.h"
#include "fixture.h"
#include "tables/sheet.h"

#include <math.h>

static WeberSheet *open_sheet(WeberDocument *document, WeberTable table) {
  WeberSheet *sheet = weber_sheet_new(document);
  weber_sheet_set_table(sheet, table);
  return sheet;
}

static void paste_at(WeberSheet *sheet, guint row, guint column, const char *text) {
  g_autoptr(GError) error = NULL;
  weber_sheet_move(sheet, (WeberAddress){row, column}, FALSE);
  weber_sheet_paste(sheet, text, NULL, &error);
  g_assert_no_error(error);
}

static void assert_cells(WeberSheet *sheet, WeberRange range, const char *expected) {
  weber_sheet_select(sheet, range.first, range.last);
  g_autofree char *cells = weber_sheet_copy(sheet);
  g_assert_cmpstr(cells, ==, expected);
}

static void type_at(WeberSheet *sheet, guint row, guint column, const char *text) {
  WeberDocument *document = weber_sheet_get_document(sheet);
  WeberSite *site = weber_site_copy(weber_document_get_site(document));
  weber_sheet_move(sheet, (WeberAddress){row, column}, FALSE);
  g_assert_true(weber_sheet_write(sheet, site, text, NULL));
  weber_document_commit(document, "Edit", site);
}

static void every_table_pasted_back_changes_nothing(void) {
  static const char *const examples[] = {"factory.weber", "supply-chain.weber", "cluster.weber"};
  static const WeberTable tables[] = {
      WEBER_TABLE_OBJECTS, WEBER_TABLE_POSITIONS, WEBER_TABLE_LINKS,   WEBER_TABLE_RULES,
      WEBER_TABLE_COSTS,   WEBER_TABLE_DISTANCES, WEBER_TABLE_CLIENTS, WEBER_TABLE_DEMANDS,
      WEBER_TABLE_ROADS,   WEBER_TABLE_JUNCTIONS,
  };
  for (gsize i = 0; i < G_N_ELEMENTS(examples) * G_N_ELEMENTS(tables); i++) {
    g_autoptr(Opened) document =
        fixture_document(fixture_example(examples[i / G_N_ELEMENTS(tables)]));
    g_autoptr(WeberSheet) sheet = open_sheet(document, tables[i % G_N_ELEMENTS(tables)]);
    if (weber_sheet_is_derived(sheet) || weber_sheet_get_item(sheet, 0).index == WEBER_NONE)
      continue;
    g_test_message("%s, %s", examples[i / G_N_ELEMENTS(tables)],
                   weber_table_id(weber_sheet_get_table(sheet)));
    weber_sheet_select_all(sheet);
    g_autofree char *cells = weber_sheet_copy(sheet);
    paste_at(sheet, 0, 0, cells);
    g_assert_false(weber_document_is_modified(document));
    /* With headings, the order of the rows does not matter. */
    g_autofree char *before = weber_sheet_copy_table(sheet);
    weber_sheet_sort(sheet, 0);
    g_autofree char *headed = weber_sheet_copy_table(sheet);
    weber_sheet_sort(sheet, 0);
    paste_at(sheet, 1, 1, headed);
    weber_sheet_sort(sheet, 0);
    g_autofree char *after = weber_sheet_copy_table(sheet);
    g_assert_cmpstr(after, ==, before);
  }
}

static void a_site_can_be_pasted_together_from_nothing(void) {
  g_autoptr(Opened) document = fixture_document(weber_site_new());
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_POSITIONS);
  paste_at(sheet, 0, 0, "West\t0\t0\t1\r\nEast\t30\t40\t1\r\n");
  weber_sheet_set_table(sheet, WEBER_TABLE_OBJECTS);
  paste_at(sheet, 0, 0, "Saw\nLathe\n");
  weber_sheet_set_table(sheet, WEBER_TABLE_LINKS);
  paste_at(sheet, 0, 0, "\tSaw\tLathe\nSaw\t\t3\nLathe\t1\t\n");
  weber_sheet_set_table(sheet, WEBER_TABLE_COSTS);
  paste_at(sheet, 0, 1, "x\t5\n7\t0\n");
  WAIT_UNTIL(!weber_document_is_computing(document));
  g_assert_cmpfloat(weber_enumerate(weber_document_get_instance(document), NULL), ==,
                    4 * 50 + 5 + 7);
}

static void a_bad_cell_is_named_and_nothing_is_pasted(void) {
  g_autoptr(Opened) document = fixture_document(support_site(3, 2));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_OBJECTS);
  g_autoptr(GError) error = NULL;
  weber_sheet_move(sheet, (WeberAddress){0, 1}, FALSE);
  g_assert_false(weber_sheet_paste(sheet, "4\tp0\n5\tp9\n", NULL, &error));
  g_assert_cmpstr(error->message, ==, "Row 2, column “Position”: No position is named “p9”");
  g_assert_false(weber_sheet_paste(sheet, "4\n-5\n", NULL, NULL));
  weber_sheet_set_table(sheet, WEBER_TABLE_COSTS);
  g_assert_false(weber_sheet_paste(sheet, "1\t2\t3\n", NULL, NULL));
  g_assert_false(weber_sheet_paste(sheet, "1\n2\n3\n4\n", NULL, NULL));
  g_assert_false(weber_document_is_modified(document));
}

static void one_pasted_cell_fills_the_range(void) {
  g_autoptr(Opened) document = fixture_document(support_site(3, 3));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_COSTS);
  weber_sheet_select(sheet, (WeberAddress){1, 0}, (WeberAddress){2, 2});
  g_assert_true(weber_sheet_paste(sheet, "1 250.5", NULL, NULL));
  assert_cells(sheet, (WeberRange){{0, 0}, {2, 3}},
               "o0\t0\t0\t0\no1\t1250.5\t1250.5\t0\no2\t1250.5\t1250.5\t0\n");
}

static void a_name_like_a_formula_stays_text(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 1));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_OBJECTS);
  type_at(sheet, 0, 0, "=A1+1");
  g_autofree char *cell = weber_sheet_copy(sheet);
  g_assert_cmpint(cell[0], !=, '=');
  paste_at(sheet, 1, 0, cell);
  g_assert_cmpstr(weber_sheet_get_value(sheet, (WeberAddress){1, 0}).text, ==, "=A1+1");
}

static void sorting_is_natural_and_edits_reach_the_row_shown(void) {
  g_autoptr(Opened) document = fixture_document(weber_site_new());
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_OBJECTS);
  paste_at(sheet, 0, 0, "Kiln 10\t5\nkiln 9\t20\nDryer\t7\n");
  weber_sheet_sort(sheet, 0);
  assert_cells(sheet, (WeberRange){{0, 0}, {2, 0}}, "Dryer\nkiln 9\nKiln 10\n");
  weber_sheet_sort(sheet, 1);
  weber_sheet_sort(sheet, 1);
  type_at(sheet, 0, 1, "1");
  assert_cells(sheet, (WeberRange){{0, 0}, {2, 1}}, "kiln 9\t1\nDryer\t7\nKiln 10\t5\n");
  weber_sheet_move(sheet, (WeberAddress){1, 0}, FALSE);
  g_assert_cmpuint(weber_sheet_delete_rows(sheet), ==, 1);
  weber_sheet_sort(sheet, 1);
  assert_cells(sheet, (WeberRange){{0, 0}, {2, 1}}, "Kiln 10\t5\nkiln 9\t1\n");
}

static void the_selection_is_shared_both_ways(void) {
  g_autoptr(Opened) document = fixture_document(support_site(5, 2));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_OBJECTS);
  weber_sheet_sort(sheet, 0);
  weber_sheet_sort(sheet, 0);
  weber_document_select(document, WEBER_KIND_OBJECT, 1);
  g_assert_cmpuint(weber_sheet_get_cursor(sheet).row, ==, 3);
  weber_sheet_move(sheet, (WeberAddress){4, 1}, TRUE);
  g_autoptr(GArray) selected = weber_selected_indices(document, WEBER_KIND_OBJECT);
  g_assert_cmpmem(selected->data, selected->len * sizeof(guint), ((guint[]){1, 0}),
                  2 * sizeof(guint));
}

static void a_distance_holds_both_ways_until_the_two_differ(void) {
  g_autoptr(Opened) document = fixture_document(support_site(1, 2));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_DISTANCES);
  const WeberRange all = {{0, 1}, {1, 2}};
  assert_cells(sheet, all, "0\t1\n1\t0\n");
  g_assert_false(weber_sheet_fill(sheet, "3", NULL));
  weber_edit_set_metric(document, WEBER_METRIC_MATRIX);
  type_at(sheet, 0, 2, "8");
  assert_cells(sheet, all, "0\t8\n8\t0\n");
  type_at(sheet, 1, 1, "9");
  type_at(sheet, 0, 2, "6");
  assert_cells(sheet, all, "0\t6\n9\t0\n");
}

static void a_link_gains_and_loses_its_table(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_LINK_COSTS);
  g_assert_cmpuint(weber_sheet_count_rows(sheet), ==, 0);
  guint link = weber_edit_add_link(document, 0, 1);
  paste_at(sheet, 0, 1, "0\t4\n-1\tx\n");
  g_autofree char *headed = weber_sheet_copy_table(sheet);
  weber_sheet_select_all(sheet);
  g_assert_true(weber_sheet_fill(sheet, "", NULL));
  g_assert_null(
      weber_site_get_values(weber_document_get_site(document), WEBER_KIND_LINK, link, NULL));
  paste_at(sheet, 1, 2, headed);
  const double *table =
      weber_site_get_values(weber_document_get_site(document), WEBER_KIND_LINK, link, NULL);
  g_assert_cmpmem(table, 4 * sizeof *table, ((double[]){0, 4, -1, INFINITY}), 4 * sizeof *table);
}

static void a_road_can_be_led_to_another_kind_of_point(void) {
  g_autoptr(Opened) document = fixture_document(support_site(1, 3));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_ROADS);
  weber_edit_add_point(document, WEBER_KIND_CLIENT, 5, 5);
  paste_at(sheet, 0, 0, "p0\tp1\t4\tyes\np1\tp2\t\tno\n");
  type_at(sheet, 0, 1, "client 1");
  assert_cells(sheet, (WeberRange){{0, 0}, {1, 3}}, "p0\tClient 1\t4\tyes\np1\tp2\t\t\n");
}

static void a_pin_places_its_object_and_a_distance_makes_its_rule(void) {
  g_autoptr(Opened) document = fixture_document(support_site(2, 2));
  g_autoptr(WeberSheet) sheet = open_sheet(document, WEBER_TABLE_OBJECTS);
  type_at(sheet, 0, 3, "p1");
  assert_cells(sheet, (WeberRange){{0, 2}, {0, 3}}, "p1\tp1\n");
  weber_sheet_set_table(sheet, WEBER_TABLE_RULES);
  g_assert_true(weber_sheet_add_row(sheet, NULL));
  type_at(sheet, 0, 3, "60");
  assert_cells(sheet, (WeberRange){{0, 0}, {0, 3}}, "o0\to1\tat least\t60\n");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/sheet", a_site_can_be_pasted_together_from_nothing);
  SUPPORT_ADD("/sheet", a_bad_cell_is_named_and_nothing_is_pasted);
  SUPPORT_ADD("/sheet", one_pasted_cell_fills_the_range);
  SUPPORT_ADD("/sheet", a_name_like_a_formula_stays_text);
  SUPPORT_ADD("/sheet", sorting_is_natural_and_edits_reach_the_row_shown);
  SUPPORT_ADD("/sheet", the_selection_is_shared_both_ways);
  SUPPORT_ADD("/sheet", a_distance_holds_both_ways_until_the_two_differ);
  SUPPORT_ADD("/sheet", a_link_gains_and_loses_its_table);
  SUPPORT_ADD("/sheet", a_road_can_be_led_to_another_kind_of_point);
  SUPPORT_ADD("/sheet", a_pin_places_its_object_and_a_distance_makes_its_rule);
  SUPPORT_ADD("/sheet", every_table_pasted_back_changes_nothing);
  return g_test_run();
}
