/* Numbers as people spell them, and cells on the clipboard. */
#include "sheets/clipboard.h"
#include "sheets/spelling.h"
#include "support.h"

#include <math.h>

static void numbers_are_read_as_people_spell_them(void) {
  static const struct {
    const char *text;
    double value;
  } cases[] = {
      {"1 250,5", 1250.5},  {"1,250.5", 1250.5},    {"1.250,5", 1250.5}, {"1'250.5", 1250.5},
      {"1\u00A0250", 1250}, {"1,234,567", 1234567}, {"0,125", 0.125},    {"−3", -3},
      {"(12)", -12},        {"1e6", 1e6},           {"1,5E+03", 1500},   {"€12", 12},
      {"12 руб.", 12},      {"50%", 0.5},           {" 7 ", 7},          {"x", INFINITY}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    double value = NAN;
    g_assert_true(weber_parse_typed_number(cases[i].text, &value, NULL));
    g_assert_cmpfloat(value, ==, cases[i].value);
  }
}

static void what_is_no_number_is_refused(void) {
  static const char *const texts[] = {"",      "NaN",  "1e999", "1-2", "12k",
                                      "1.2.3", "0x10", "1 2",   "n/a", "01.02.2024"};
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
    double value = 0;
    g_autoptr(GError) error = NULL;
    g_assert_false(weber_parse_typed_number(texts[i], &value, &error));
    g_assert_error(error, WEBER_ERROR, WEBER_ERROR_INVALID);
  }
}

static void a_mark_before_three_digits_has_two_readings(void) {
  const WeberSpelling spelling = weber_spell("1,234");
  g_assert_cmpint(spelling.kind, ==, WEBER_SPELLING_TWO_WAYS);
  g_assert_cmpfloat(weber_spelling_value(&spelling, WEBER_DECIMAL_COMMA), ==, 1.234);
  g_assert_cmpfloat(weber_spelling_value(&spelling, WEBER_DECIMAL_POINT), ==, 1234);
}

static void angles_have_minutes_and_hemispheres(void) {
  double degrees = 0;
  g_assert_true(weber_spell_angle("33°52′30″ S", &degrees));
  g_assert_cmpfloat_with_epsilon(degrees, -33.875, 1e-12);
}

static void copied_text_is_no_formula_and_pastes_unchanged(void) {
  static const char *const texts[] = {"=1+1", "007", "a\tb", "say \"when\"", "two\nlines", ""};
  g_autoptr(GString) cells = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    weber_clipboard_add_text(cells, texts[i]);
  weber_clipboard_add_number(cells, 0.1);
  weber_clipboard_end_row(cells);
  g_assert_true(g_str_has_prefix(cells->str, "'=1+1\t"));
  g_autoptr(WeberGrid) grid = weber_clipboard_parse(cells->str, NULL);
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
    g_assert_cmpstr(weber_grid_text(grid, 0, i), ==, texts[i]);
  g_assert_cmpstr(weber_grid_text(grid, 0, G_N_ELEMENTS(texts)), ==, "0.1");
}

static void pasted_rows_update_and_add_but_remove_nothing(void) {
  g_autoptr(WeberSite) site = support_site(3, 2);
  weber_site_add_link(site, 0, 1, 5);
  weber_site_add_link(site, 1, 2, 6);
  g_autoptr(WeberSite) pasted = weber_clipboard_import(
      site, WEBER_TABLE_LINKS, "Trips\tTo\tFrom\r\n9\tO1\to0\r\n2,5\to0\to2\r\n", NULL, NULL);
  const double weights[] = {9, 6, 2.5};
  g_assert_cmpuint(weber_site_count(pasted, WEBER_KIND_LINK), ==, 3);
  for (guint i = 0; i < 3; i++)
    g_assert_cmpfloat(weber_site_get_number(pasted, WEBER_KIND_LINK, i, WEBER_FIELD_WEIGHT), ==,
                      weights[i]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/sheets", numbers_are_read_as_people_spell_them);
  SUPPORT_ADD("/sheets", what_is_no_number_is_refused);
  SUPPORT_ADD("/sheets", a_mark_before_three_digits_has_two_readings);
  SUPPORT_ADD("/sheets", angles_have_minutes_and_hemispheres);
  SUPPORT_ADD("/sheets", copied_text_is_no_formula_and_pastes_unchanged);
  SUPPORT_ADD("/sheets", pasted_rows_update_and_add_but_remove_nothing);
  return g_test_run();
}
