#include "io/quantity.h"

#include "io/number.h"

#include <math.h>
#include <string.h>

/* Returns the unit that follows a positive number, or NULL if there is no such number. */
static const char *read_amount(const char *text, double *amount) {
  const gsize length = strspn(text, G_CSET_DIGITS ".eE+-");
  if (weber_parse_number(text, length, amount) != WEBER_NUMBER_FINITE || *amount <= 0)
    return NULL;
  return text + length + (text[length] == ' ');
}

gboolean weber_parse_seconds(const char *text, double *seconds) {
  static const struct {
    const char *name;
    double seconds;
  } units[] = {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}};
  if (weber_parse_number(text, strlen(text), seconds) == WEBER_NUMBER_INFINITY)
    return TRUE;
  const char *unit = read_amount(text, seconds);
  for (gsize i = 0; unit && i < G_N_ELEMENTS(units); i++) {
    if (g_str_equal(unit, units[i].name)) {
      *seconds *= units[i].seconds;
      return TRUE;
    }
  }
  return FALSE;
}

gboolean weber_parse_bytes(const char *text, guint64 *bytes) {
  static const char prefixes[] = "KMGT";
  double amount = 0;
  const char *unit = read_amount(text, &amount);
  if (!unit)
    return FALSE;
  const char *prefix = *unit ? strchr(prefixes, g_ascii_toupper(*unit)) : NULL;
  if (prefix) {
    amount = ldexp(amount, 10 * (int)(prefix - prefixes + 1));
    unit += 1 + (unit[1] == 'i');
  }
  if ((*unit && g_ascii_strcasecmp(unit, "B") != 0) || amount < 1 || amount > 0x1p62)
    return FALSE;
  *bytes = (guint64)amount;
  return TRUE;
}
