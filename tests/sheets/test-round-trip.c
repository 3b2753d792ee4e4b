#include "round-trip.h"
#include "support.h"

#include <glib/gstdio.h>
#include <math.h>

static const char *const outputs[] = {"site.csv", "site.xlsx", "site.tsv", "site/"};

/* Every site goes to the same paths, so a folder must also lose the tables of the one before. */
static void check_output(const WeberSite *site, guint output) {
  g_autofree char *path = g_build_filename(g_get_user_cache_dir(), outputs[output], NULL);
  g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
  g_assert_true(survives_round_trip(site, path));
}

static void check(const WeberSite *site) {
  for (guint output = 0; output < G_N_ELEMENTS(outputs); output++)
    check_output(site, output);
}

static void random_sites_come_back_unchanged(void) {
  for (guint seed = 0; seed < 160; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    check_output(site, seed % G_N_ELEMENTS(outputs));
  }
}

static void awkward_names_come_back_unchanged(void) {
  static const char *const names[] = {
      "007",     "7",       "NA",           "1-2",      "=1+1",     "<b>&",       "+7 495",
      "-",       "@sum",    "'quoted",      "'=1+1",    "=\"007\"", "Total",      "Итого",
      "notes",   "name",    "from",         "to",       "position", "x",          "inf",
      "yes",     "a,b;c|d", "say \"when\"", " a  b ",   "one\ntwo", "one\r\ntwo", "tab\there",
      "[Links]", "# hash",  "_x000D_",      "<r>x</r>", "1,234",    "1e5",        "Hall",
      "hall",    "e\u0301", "\u00A0",       "sep=;",    "😀",        "cost table", "```"};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(WeberSite) site = site_named(names[i], names[(i + 1) % G_N_ELEMENTS(names)]);
    check(site);
  }
}

static void numbers_keep_every_digit(void) {
  const double values[] = {0.1 + 0.2, G_PI,      1e-320, 1.7976931348623157e308,
                           1.234,     -1234.567, 1e21,   123456789012345680.0,
                           INFINITY};
  g_autoptr(WeberSite) site = support_site(1, G_N_ELEMENTS(values));
  weber_site_set_values(site, WEBER_KIND_OBJECT, 0, values, G_N_ELEMENTS(values));
  check(site);
}

static void empty_and_unfinished_sites_come_back_unchanged(void) {
  g_autoptr(WeberSite) site = weber_site_new();
  check(site);
  for (WeberKind kind = WEBER_KIND_SCENARIO + 1; kind-- > 0;) {
    weber_site_add(site, kind, "only");
    check(site);
  }
}

static void long_notes_and_the_floor_plan_come_back_unchanged(void) {
  g_autoptr(WeberSite) site = support_site(2, 2);
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < 9000; i++)
    g_string_append_printf(text, "строка %u \n", i);
  weber_site_set_text(site, WEBER_TEXT_NOTES, text->str);
  g_autoptr(GBytes) plan = g_bytes_new(text->str, text->len);
  weber_site_set_plan(site, plan, -1.5, 2, 30, 40.25);
  check(site);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  SUPPORT_ADD("/sheets", random_sites_come_back_unchanged);
  SUPPORT_ADD("/sheets", awkward_names_come_back_unchanged);
  SUPPORT_ADD("/sheets", numbers_keep_every_digit);
  SUPPORT_ADD("/sheets", empty_and_unfinished_sites_come_back_unchanged);
  SUPPORT_ADD("/sheets", long_notes_and_the_floor_plan_come_back_unchanged);
  return support_run_isolated();
}
