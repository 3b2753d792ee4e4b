/* Numbers as text, for files and for people. */
#pragma once

#include <glib.h>

/* Enough for any text of these functions. */
typedef struct {
  char text[64];
} WeberNumberText;

/* For files and JSON: the shortest text that reads back as the same double, in every locale.
 * Infinities are "inf" and "-inf". Use it as `weber_exact_text(x).text` within one expression. */
WeberNumberText weber_exact_text(double value);

/* For people: about seven digits, grouped by narrow no-break spaces from 10 000 on, with the
 * locale's decimal mark. Whole numbers keep all their digits, and NaN is a dash. */
WeberNumberText weber_readable_text(double value);
