#include "io/number.h"

#include <math.h>
#include <string.h>

/* A whole number of this many digits is exact in a double, and so are these powers of ten. */
enum { EXACT_DIGITS = 15 };
static const double powers_of_ten[EXACT_DIGITS + 1] = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* Appends the digits at `*next` to `*digits`, which may wrap around, and returns how many. */
static inline gsize read_digits(const char **next, const char *end, guint64 *digits) {
  const char *const first = *next;
  const char *at = first;
  for (; at < end && (guint)(*at - '0') < 10; at++)
    *digits = *digits * 10 + (guint)(*at - '0');
  *next = at;
  return (gsize)(at - first);
}

static gboolean is_infinity(const char *text, gsize length) {
  return (length == 3 || length == 8) && g_ascii_strncasecmp(text, "infinity", length) == 0;
}

static gboolean is_exponent(const char *next, const char *end) {
  if (*next != 'e' && *next != 'E')
    return FALSE;
  next++;
  next += next < end && (*next == '-' || *next == '+');
  guint64 digits = 0;
  return read_digits(&next, end, &digits) > 0 && next == end;
}

G_GNUC_NO_INLINE static WeberNumberKind parse_slowly(const char *text, gsize length,
                                                     double *value) {
  char copy[WEBER_MAX_WORD + 1];
  if (length > WEBER_MAX_WORD)
    return WEBER_NUMBER_OVERFLOW;
  memcpy(copy, text, length);
  copy[length] = '\0';
  *value = g_ascii_strtod(copy, NULL);
  return isfinite(*value) ? WEBER_NUMBER_FINITE : WEBER_NUMBER_OVERFLOW;
}

WeberNumberKind weber_parse_number(const char *text, gsize length, double *value) {
  const char *const end = text + length;
  const gboolean negative = length > 0 && *text == '-';
  const char *const first = text + (negative || (length > 0 && *text == '+'));
  const char *next = first;
  guint64 digits = 0;
  gsize n_digits = read_digits(&next, end, &digits);
  gsize n_decimals = 0;
  if (next < end && *next == '.') {
    next++;
    n_decimals = read_digits(&next, end, &digits);
    n_digits += n_decimals;
  }
  if (n_digits == 0) {
    *value = INFINITY;
    return !negative && is_infinity(first, (gsize)(end - first)) ? WEBER_NUMBER_INFINITY
                                                                 : WEBER_NUMBER_INVALID;
  }
  if (next < end && !is_exponent(next, end))
    return WEBER_NUMBER_INVALID;
  if (next < end || n_digits > EXACT_DIGITS)
    return parse_slowly(text, length, value);
  /* One division of two exact numbers rounds correctly (Clinger 1990). */
  const double whole = (double)(negative ? -(gint64)digits : (gint64)digits);
  *value = n_decimals ? whole / powers_of_ten[n_decimals] : whole;
  return WEBER_NUMBER_FINITE;
}
