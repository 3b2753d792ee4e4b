#include "io/number-list.h"

#include <string.h>

void weber_number_list_start(WeberNumberList *list, gsize capacity) {
  if (capacity != list->capacity) {
    g_free(list->values);
    list->values = g_new(double, capacity);
    list->capacity = capacity;
  }
  list->count = 0;
  list->n_carried = 0;
}

static inline void append(WeberNumberList *list, double value) {
  if (list->count < list->capacity)
    list->values[list->count] = value;
  list->count++;
}

static void append_word(WeberNumberList *list, WeberInput *input, const WeberXml *xml,
                        const char *word, gsize length) {
  double value = 0;
  const WeberNumberKind kind = weber_parse_number(word, length, &value);
  if (kind > WEBER_NUMBER_INFINITY)
    weber_input_fail_number(input, weber_xml_get_line(xml), kind, word, length);
  append(list, value);
}

/* One byte past the longest word is enough for the word to be refused. */
static void carry(WeberNumberList *list, const char *part, gsize length) {
  length = MIN(length, sizeof list->carried - list->n_carried);
  memcpy(list->carried + list->n_carried, part, length);
  list->n_carried += length;
}

static const char *find_space(const char *next, const char *end) {
  while (next < end && !weber_is_space(*next))
    next++;
  return next;
}

void weber_number_list_feed(WeberNumberList *list, WeberInput *input, const WeberXml *xml,
                            const char *piece, gsize length) {
  const char *const end = piece + length;
  const char *next = piece;
  if (list->n_carried) {
    next = find_space(piece, end);
    carry(list, piece, (gsize)(next - piece));
    if (next == end)
      return;
    append_word(list, input, xml, list->carried, list->n_carried);
    list->n_carried = 0;
  }
  for (; next < end; next++) {
    /* Most numbers are short and whole, and are read in the one pass that finds their end. */
    const char *const word = next;
    guint digits = 0;
    for (; next < end && (guint)(*next - '0') < 10; next++)
      digits = digits * 10 + (guint)(*next - '0');
    if (G_LIKELY(next < end && *next == ' ' && (gsize)(next - word - 1) < 9)) {
      append(list, digits);
      continue;
    }
    next = find_space(next, end);
    if (next == end) {
      carry(list, word, (gsize)(end - word));
      return;
    }
    if (next > word)
      append_word(list, input, xml, word, (gsize)(next - word));
  }
}
