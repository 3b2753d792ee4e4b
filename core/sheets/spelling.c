#include "sheets/spelling.h"

#include "base/numbers.h"
#include "sheets/cell-text.h"
#include "sheets/vocabulary.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>
#include <string.h>

#define MAX_NUMBER_BYTES 400

/* Multiples such as "k" or "тыс." are absent on purpose: to drop one would change the value. A
 * longer unit comes before one that it starts with. */
static const char *const units[] = {
    "€",   "$",   "£",    "¥",   "₽",   "₹",     "₸",    "₴",   "EUR", "USD", "GBP",
    "RUB", "CHF", "руб.", "руб", "р.",    "m²",    "m2",   "m³",  "m3",  "km",  "kg",
    "mi",  "m",   "sq m", "sqm", "sq ft", "ft²",   "ft",   "t",   "pcs", "м²",  "м2",
    "м³",  "м3",  "км",   "кг",  "м",     "кв. м", "кв.м", "шт.", "шт",  "т",   "°",
};

static gboolean skip(const char **at, const char *prefix) {
  if (**at != *prefix || !g_str_has_prefix(*at, prefix))
    return FALSE;
  *at += strlen(prefix);
  return TRUE;
}

static gboolean skip_minus(const char **at) {
  return skip(at, "-") || skip(at, "−") || skip(at, "–") || skip(at, "‑");
}

static guint skip_unit(const char **at, gboolean currency_only) {
  const char *start = *at;
  skip(&start, " ");
  for (guint i = 0; *start && i < G_N_ELEMENTS(units); i++) {
    if (currency_only && g_str_equal(units[i], "руб."))
      break;
    if (skip(&start, units[i])) {
      *at = start;
      return i + 1;
    }
  }
  return 0;
}

/* Runs of digits and the marks between them: '.', ',' or ' ' for any other separator. */
typedef struct {
  char text[MAX_NUMBER_BYTES + 1];
  char exponent[MAX_NUMBER_BYTES + 1];
  gsize length;
} Digits;

static gboolean scan_digits(const char **text, Digits *digits) {
  const char *at = *text;
  gboolean any = FALSE;
  digits->length = 0;
  for (;;) {
    const char *next = at;
    if (g_ascii_isdigit(*at) || *at == '.' || *at == ',') {
      any |= g_ascii_isdigit(*at);
      digits->text[digits->length++] = *at++;
    } else if (any && (skip(&next, " ") || skip(&next, "'") || skip(&next, "’")) &&
               g_ascii_isdigit(*next)) {
      digits->text[digits->length++] = ' ';
      at = next;
    } else {
      break;
    }
  }
  digits->text[digits->length] = '\0';
  gsize length = 0;
  if (*at == 'e' || *at == 'E') {
    const gsize sign = at[1] == '+' || at[1] == '-';
    const gsize count = strspn(at + 1 + sign, "0123456789");
    length = count ? 1 + sign + count : 0;
  }
  memcpy(digits->exponent, at, length);
  digits->exponent[length] = '\0';
  *text = at + length;
  return any;
}

/* Groups of three, or as in India groups of two before the last. */
static gboolean is_grouped(const char *text, gsize length) {
  const gsize lead = strspn(text, "0123456789");
  if (lead >= length)
    return TRUE;
  if (lead == 0 || lead > 3 || text[0] == '0')
    return FALSE;
  const char separator = text[lead];
  for (gsize at = lead; at < length;) {
    const gsize run = strspn(text + at + 1, "0123456789");
    const gboolean last = at + 1 + run >= length;
    if (text[at] != separator || (run != 3 && (last || run != 2 || separator != ',')))
      return FALSE;
    at += 1 + run;
  }
  return TRUE;
}

/* Returns the value if `mark` is the decimal mark, or NaN if the digits rule that out. */
static double read_with_mark(const Digits *digits, char mark) {
  const char *fraction = strchr(digits->text, mark);
  const gsize whole = fraction ? (gsize)(fraction - digits->text) : digits->length;
  if (!is_grouped(digits->text, whole) || (fraction && strpbrk(fraction + 1, "., ")))
    return NAN;
  if (digits->exponent[0] && strcspn(digits->text, "., ") < whole)
    return NAN;
  char plain[MAX_NUMBER_BYTES + 1];
  char *next = plain;
  for (const char *at = digits->text; *at; at++)
    if (at == fraction || g_ascii_isdigit(*at))
      *next++ = at == fraction ? '.' : *at;
  g_stpcpy(next, digits->exponent);
  return g_ascii_strtod(plain, NULL);
}

static WeberSpelling read_digits(const Digits *digits) {
  const gboolean has_comma = strchr(digits->text, ',') != NULL;
  const gboolean marked = has_comma || strchr(digits->text, '.');
  const double by_point = read_with_mark(digits, '.');
  const double by_comma = marked ? read_with_mark(digits, ',') : NAN;
  WeberSpelling spelling = {WEBER_SPELLING_NUMBER, .spaced = strchr(digits->text, ' ') != NULL};
  if (isnan(by_point) && isnan(by_comma)) {
    spelling.kind = WEBER_SPELLING_TEXT;
  } else if (isnan(by_point) || isnan(by_comma)) {
    spelling.value = isnan(by_point) ? by_comma : by_point;
    if (marked)
      spelling.mark = isnan(by_point) ? WEBER_DECIMAL_COMMA : WEBER_DECIMAL_POINT;
  } else {
    spelling.kind = WEBER_SPELLING_TWO_WAYS;
    spelling.value = has_comma ? by_comma : by_point;
    spelling.grouped = has_comma ? by_point : by_comma;
    spelling.mark = has_comma ? WEBER_DECIMAL_COMMA : WEBER_DECIMAL_POINT;
  }
  return spelling;
}

static WeberSpelling spell_number(const char *at) {
  const WeberSpelling no_number = {.kind = WEBER_SPELLING_TEXT};
  gboolean negative = skip_minus(&at);
  if (!negative)
    skip(&at, "+");
  guint unit = g_ascii_isdigit(*at) ? 0 : skip_unit(&at, TRUE);
  skip(&at, " ");
  const gboolean bracketed = !negative && skip(&at, "(");
  if (bracketed && !unit)
    unit = skip_unit(&at, TRUE);
  if (!negative && !bracketed && unit)
    negative = skip_minus(&at);
  Digits digits;
  if (!scan_digits(&at, &digits))
    return no_number;
  if (!negative && !bracketed)
    negative = skip(&at, "-");
  const double divisor = skip(&at, "%") || skip(&at, " %") ? 100 : 1;
  if (!unit)
    unit = skip_unit(&at, FALSE);
  if ((bracketed && !skip(&at, ")")) || *at)
    return no_number;

  WeberSpelling spelling = read_digits(&digits);
  const double sign = negative || bracketed ? -1 : 1;
  spelling.value = sign * spelling.value / divisor + 0.0;
  spelling.grouped = sign * spelling.grouped / divisor;
  spelling.unit = unit;
  if (isinf(spelling.value))
    spelling.kind = WEBER_SPELLING_OVERFLOW;
  return spelling;
}

static gboolean is_dash(const char *at) {
  /* An accounting format shows nothing as a dash beside the currency. */
  skip_unit(&at, TRUE);
  skip(&at, " ");
  guint dashes = 0;
  while (skip_minus(&at) || skip(&at, "—"))
    dashes++;
  skip_unit(&at, TRUE);
  return dashes > 0 && !*at;
}

WeberSpelling weber_spell(const char *text) {
  WeberSpelling spelling = {.kind = WEBER_SPELLING_NUMBER};
  /* Most cells of a large table are short whole numbers. */
  gsize length = 0;
  for (; length < 15 && g_ascii_isdigit(text[length]); length++)
    spelling.value = spelling.value * 10 + (text[length] - '0');
  if (!text[length])
    return length ? spelling : (WeberSpelling){.kind = WEBER_SPELLING_EMPTY};
  if (strnlen(text, MAX_NUMBER_BYTES) == MAX_NUMBER_BYTES)
    return (WeberSpelling){.kind = WEBER_SPELLING_TEXT};

  spelling = spell_number(text);
  if (spelling.kind != WEBER_SPELLING_TEXT)
    return spelling;
  if (is_dash(text))
    spelling.kind = WEBER_SPELLING_DASH;
  else if (weber_words_match(WEBER_WORDS_UNLIMITED, text) >= WEBER_MATCH_SYNONYM)
    spelling.kind = WEBER_SPELLING_UNLIMITED;
  else if (weber_words_match(WEBER_WORDS_FORBIDDEN, text) >= WEBER_MATCH_SYNONYM)
    spelling.kind = WEBER_SPELLING_FORBIDDEN;
  return spelling;
}

WeberSpelling weber_spell_cell(WeberCell cell) {
  switch (cell.type) {
  case WEBER_CELL_NUMBER: {
    const double value = g_ascii_strtod(cell.text, NULL);
    return (WeberSpelling){isfinite(value) ? WEBER_SPELLING_NUMBER : WEBER_SPELLING_OVERFLOW,
                           .value = value};
  }
  case WEBER_CELL_DATE:
  case WEBER_CELL_ERROR:
  case WEBER_CELL_UNCALCULATED:
    return (WeberSpelling){.kind = WEBER_SPELLING_TEXT};
  default:
    return weber_spell(cell.text);
  }
}

/* Returns 1 for north or east, -1 for south or west, and 0 without a hemisphere. */
static int skip_hemisphere(const char **at) {
  static const char *const names[] = {"N",     "S",     "E",    "W",    "с. ш.", "ю. ш.",
                                      "в. д.", "з. д.", "с.ш.", "ю.ш.", "в.д.",  "з.д."};
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    if (skip(at, names[i]))
      return i % 2 ? -1 : 1;
  return 0;
}

gboolean weber_spell_angle(const char *text, double *degrees) {
  static const char *const signs[3][3] = {{"°", "º", "˚"}, {"′", "'", "’"}, {"″", "\"", "''"}};
  int sign = skip_minus(&text) ? -1 : skip_hemisphere(&text);
  double sum = 0;
  guint part = 0;
  for (skip(&text, " "); part < 3 && g_ascii_isdigit(*text); part++) {
    const gsize length = strspn(text, "0123456789.,");
    g_autofree char *number = g_strdelimit(g_strndup(text, length), ",", '.');
    char *end = NULL;
    const double value = g_ascii_strtod(number, &end);
    if (*end || value >= (part ? 60 : 361))
      return FALSE;
    sum += value / pow(60, part);
    text += length;
    gboolean has_sign = FALSE;
    for (guint i = 0; i < 3 && !has_sign; i++)
      has_sign = skip(&text, signs[part][i]);
    skip(&text, " ");
  }
  if (sign == 0)
    sign = skip_hemisphere(&text);
  *degrees = sign < 0 ? -sum : sum;
  return part > 0 && !*text;
}

double weber_spelling_value(const WeberSpelling *spelling, WeberDecimal decimal) {
  return spelling->kind == WEBER_SPELLING_TWO_WAYS && decimal != spelling->mark ? spelling->grouped
                                                                                : spelling->value;
}

char *weber_spelling_complaint(const WeberSpelling *spelling, const char *text) {
  g_autofree char *excerpt = weber_text_excerpt(text);
  switch (spelling->kind) {
  case WEBER_SPELLING_EMPTY:
    return g_strdup(_("A number is missing."));
  case WEBER_SPELLING_OVERFLOW:
    return g_strdup_printf(_("The number “%s” is too large."), excerpt);
  case WEBER_SPELLING_TWO_WAYS:
    return g_strdup_printf(_("“%s” can be the fraction %s or the whole number %s."), excerpt,
                           weber_readable_text(spelling->value).text,
                           weber_readable_text(spelling->grouped).text);
  default:
    return g_strdup_printf(_("“%s” is not a number."), excerpt);
  }
}

WeberDecimal weber_decimal_of_locale(WeberDecimal doubted) {
  const char *mark = doubted == WEBER_DECIMAL_COMMA ? "," : ".";
  if (g_str_equal(nl_langinfo(THOUSEP), mark))
    return WEBER_DECIMAL_EITHER & ~doubted;
  if (doubted == WEBER_DECIMAL_POINT || g_str_equal(nl_langinfo(RADIXCHAR), mark))
    return doubted;
  return WEBER_DECIMAL_UNKNOWN;
}
