#include "base/numbers.h"

#include <langinfo.h>
#include <math.h>
#include <string.h>

static WeberNumberText literal(const char *text) {
  WeberNumberText out;
  g_strlcpy(out.text, text, sizeof out.text);
  return out;
}

/* Most numbers in a file are whole, and printf is the slow part of writing them. */
static WeberNumberText whole_text(double value) {
  char digits[24];
  char *first = digits + sizeof digits - 1;
  *first = '\0';
  guint64 rest = (guint64)fabs(value);
  do {
    *--first = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest);
  if (value < 0)
    *--first = '-';
  return literal(first);
}

WeberNumberText weber_exact_text(double value) {
  if (!isfinite(value))
    return literal(isnan(value) ? "nan" : value > 0 ? "inf" : "-inf");
  if (fabs(value) < 1e18 && value == trunc(value))
    return whole_text(value);
  static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
  WeberNumberText out;
  for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_ascii_formatd(out.text, sizeof out.text, formats[i], value);
    if (g_ascii_strtod(out.text, NULL) == value)
      break;
  }
  return out;
}

WeberNumberText weber_readable_text(double value) {
  if (!isfinite(value))
    return literal(isnan(value) ? "–" : value > 0 ? "∞" : "-∞");
  if (value == 0)
    return literal("0");
  WeberNumberText out = {""};
  const double size = fabs(value);
  if (size >= 1e18 || size < 1e-6) {
    g_snprintf(out.text, sizeof out.text, "%.6g", value);
    return out;
  }
  char format[16];
  char plain[40];
  g_snprintf(format, sizeof format, "%%.%df", MAX(6 - (int)floor(log10(size)), 0));
  g_ascii_formatd(plain, sizeof plain, format, size);
  const gsize whole = strcspn(plain, ".");
  gsize end = strlen(plain);
  while (end > whole && (plain[end - 1] == '0' || plain[end - 1] == '.'))
    plain[--end] = '\0';

  char *next = value < 0 ? g_stpcpy(out.text, "-") : out.text;
  for (gsize i = 0; i < end; i++) {
    if (whole > 4 && i > 0 && i < whole && (whole - i) % 3 == 0)
      next = g_stpcpy(next, "\u202f");
    if (plain[i] == '.')
      next = g_stpcpy(next, nl_langinfo(RADIXCHAR));
    else
      *next++ = plain[i];
  }
  *next = '\0';
  return out;
}
