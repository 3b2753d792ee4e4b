/* Numbers between white space in XML text, which arrives in pieces that may split one. */
#pragma once

#include "io/xml.h"

typedef struct {
  double *values;
  gsize capacity;
  gsize count; /* may pass the capacity: further numbers are only counted */
  gsize n_carried;
  char carried[WEBER_MAX_WORD + 1];
} WeberNumberList;

/* Empties a list, zeroed at first, and makes room for `capacity` numbers. */
void weber_number_list_start(WeberNumberList *list, gsize capacity);

/* Takes finite numbers and "inf"; anything else fails `input` at the line of `xml`. */
void weber_number_list_feed(WeberNumberList *list, WeberInput *input, const WeberXml *xml,
                            const char *piece, gsize length);
