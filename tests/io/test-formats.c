/* What goes into a file comes out of it again. */
#include "io/number.h"
#include "io/quantity.h"
#include "support.h"

#include <glib/gstdio.h>
#include <math.h>

static char *scratch_path(void) {
  char *path = NULL;
  g_close(g_file_open_tmp("weber-XXXXXX", &path, NULL), NULL);
  return path;
}

/* Returns NULL if the format cannot say the site. */
static WeberSite *through_file(const WeberSite *site, const char *format) {
  g_autofree char *path = scratch_path();
  g_autoptr(GError) error = NULL;
  WeberSite *loaded = NULL;
  if (weber_site_save(site, path, format, &error)) {
    loaded = weber_site_load(path, NULL, &error);
    g_assert_no_error(error);
  } else {
    g_assert_error(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED);
  }
  g_unlink(path);
  return loaded;
}

static void assert_survives(const WeberSite *site) {
  g_autoptr(WeberSite) loaded = through_file(site, "weber");
  g_assert_true(weber_site_equal(site, loaded));
}

static void sample_sites_survive_saving(void) {
  for (guint seed = 0; seed < 200; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL);
    assert_survives(site);
  }
}

static void any_text_survives_saving(void) {
  static const char *const texts[] = {
      "<b>&amp;\"'", " padded ", "a\tb\nc\r\nd", "\001\033", "_x0001_", "_x005F_",
      "_x0041\001",  "]]>",      "\xef\xbf\xbe", "Цех №1 🏭", "007",     "=1+1",
  };
  g_autoptr(WeberSite) site = support_site(1, 1);
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
    const guint object = weber_site_add(site, WEBER_KIND_OBJECT, texts[i]);
    weber_site_set_name(site, WEBER_KIND_OBJECT, object, texts[(i + 1) % G_N_ELEMENTS(texts)]);
    weber_site_add_link(site, 0, object, 1);
    weber_site_set_text(site, WEBER_TEXT_NOTES, texts[i]);
    weber_site_set_text(site, WEBER_TEXT_COST_UNIT, texts[i]);
    assert_survives(site);
  }
}

/* The row is long enough for numbers to straddle the reader's pieces. */
static void every_digit_survives_saving(void) {
  enum { COUNT = 4000 };
  g_autoptr(WeberSite) site = support_site(1, COUNT);
  g_autofree double *costs = g_new(double, COUNT);
  WeberRandom random = weber_random_new(1, 0);
  for (guint i = 0; i < COUNT; i++) {
    const int exponent = (int)weber_random_below(&random, i % 2 ? 2090 : 60) - (i % 2 ? 1070 : 0);
    costs[i] = ldexp(weber_random_real(&random) - 0.5, exponent);
  }
  weber_site_set_values(site, WEBER_KIND_OBJECT, 0, costs, COUNT);
  assert_survives(site);
}

static void unfinished_sites_survive_saving(void) {
  g_autoptr(WeberSite) site = weber_site_new();
  assert_survives(site);
  weber_site_add(site, WEBER_KIND_POSITION, "without coordinates");
  weber_site_add(site, WEBER_KIND_POSITION, "another");
  assert_survives(site);
  weber_site_set_metric(site, WEBER_METRIC_MATRIX);
  weber_site_add(site, WEBER_KIND_OBJECT, "o");
  weber_site_add_link(site, 0, 0, 1);
  assert_survives(site);
}

static void wcsp_keeps_the_optimum(void) {
  guint written = 0;
  for (guint seed = 0; seed < 150; seed++) {
    g_autoptr(WeberSite) site = weber_sample_site(seed, WEBER_SAMPLE_ALL & ~WEBER_SAMPLE_WIDE);
    g_autoptr(WeberSite) loaded = through_file(site, "wcsp");
    if (!loaded)
      continue;
    g_autoptr(WeberInstance) before = support_compile(site);
    g_autoptr(WeberInstance) after = support_compile(loaded);
    const double optimum = weber_enumerate(before, NULL);
    if (isinf(optimum))
      g_assert_true(isinf(weber_enumerate(after, NULL)));
    else
      g_assert_cmpfloat_with_epsilon(weber_enumerate(after, NULL), optimum, 1e-6);
    written++;
  }
  g_assert_cmpuint(written, >, 40);
}

static void numbers_round_as_strtod_does(void) {
  WeberRandom random = weber_random_new(2, 0);
  for (guint i = 0; i < 100000; i++) {
    char text[32];
    const guint length = 2 + weber_random_below(&random, 20);
    for (guint at = 0; at < length; at++)
      text[at] = (char)('0' + weber_random_below(&random, 10));
    text[weber_random_below(&random, length)] = '.';
    text[length] = '\0';
    double value = 0;
    g_assert_cmpint(weber_parse_number(text, length, &value), ==, WEBER_NUMBER_FINITE);
    g_assert_cmpfloat(value, ==, g_ascii_strtod(text, NULL));
  }
}

static void times_and_sizes_take_units(void) {
  double seconds = 0;
  guint64 bytes = 0;
  g_assert_true(weber_parse_seconds("1.5m", &seconds) && seconds == 90);
  g_assert_true(weber_parse_seconds("250ms", &seconds) && seconds == 0.25);
  g_assert_true(weber_parse_seconds("inf", &seconds) && isinf(seconds));
  g_assert_true(weber_parse_bytes("512M", &bytes) && bytes == 512 << 20);
  g_assert_true(weber_parse_bytes("1.5GiB", &bytes) && bytes == 1536 << 20);
  static const char *const wrong[] = {"", "0", "-1", "nan", "5x", "M", "1e999"};
  for (guint i = 0; i < G_N_ELEMENTS(wrong); i++)
    g_assert_false(weber_parse_seconds(wrong[i], &seconds) || weber_parse_bytes(wrong[i], &bytes));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/formats", sample_sites_survive_saving);
  SUPPORT_ADD("/formats", any_text_survives_saving);
  SUPPORT_ADD("/formats", every_digit_survives_saving);
  SUPPORT_ADD("/formats", unfinished_sites_survive_saving);
  SUPPORT_ADD("/formats", wcsp_keeps_the_optimum);
  SUPPORT_ADD("/formats", numbers_round_as_strtod_does);
  SUPPORT_ADD("/formats", times_and_sizes_take_units);
  return g_test_run();
}
