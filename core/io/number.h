/* Reading a number, exactly and in every locale. */
#pragma once

#include <glib.h>

/* The longest number that a file may hold: enough for the largest double written out in full. */
#define WEBER_MAX_WORD 400

typedef enum {
  WEBER_NUMBER_FINITE,
  WEBER_NUMBER_INFINITY, /* "inf" or "infinity" in any letter case; the value is plus infinity */
  WEBER_NUMBER_OVERFLOW, /* too large for a double */
  WEBER_NUMBER_INVALID,  /* anything else, "nan" and "-inf" included */
} WeberNumberKind;

/* Reads all `length` bytes of `text` as one decimal number, rounded to the nearest double. */
WeberNumberKind weber_parse_number(const char *text, gsize length, double *value);

static inline gboolean weber_is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
