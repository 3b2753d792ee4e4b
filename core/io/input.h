/* A text file read in pieces, as words or as bytes, that knows its line and keeps its first error.
 *
 * After an error every read returns nothing or zero, so a reader needs to check only where it
 * would otherwise loop or allocate. */
#pragma once

#include "io/number.h"

#include <weber/base.h>

typedef struct WeberInput WeberInput;

WeberInput *weber_input_open(const char *path, GError **error);
void weber_input_free(WeberInput *input);

/* Goes back to the start, past any byte-order mark. */
void weber_input_rewind(WeberInput *input);

/* Skips white space, and returns the next byte without taking it, or -1 at the end. */
int weber_input_peek(WeberInput *input);

/* Returns the next run of bytes between white space, which is not terminated and lasts until the
 * next read; NULL at the end. */
const char *weber_input_read_word(WeberInput *input, gsize *length);

/* Returns the next finite number. */
double weber_input_read_number(WeberInput *input);
void weber_input_read_numbers(WeberInput *input, double *values, gsize n_values);

/* Returns the next number, which must be whole and from `least` to `most`; `what` names it. */
gint64 weber_input_read_whole(WeberInput *input, const char *what, gint64 least, gint64 most);

/* Takes up to `size` bytes without counting their lines; returns how many, or 0 at the end. */
gsize weber_input_read_bytes(WeberInput *input, char *bytes, gsize size);

/* The line of the last word read, or of the byte that was peeked at. */
guint weber_input_get_line(const WeberInput *input);

/* These record "FILE:LINE: message" unless there is an error already, and return FALSE. */
gboolean weber_input_fail(WeberInput *input, WeberError code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
gboolean weber_input_fail_at(WeberInput *input, guint line, WeberError code, const char *format,
                             ...) G_GNUC_PRINTF(4, 5);

/* Fails with the reason why a word of that `kind` is not a finite number. */
gboolean weber_input_fail_number(WeberInput *input, guint line, WeberNumberKind kind,
                                 const char *word, gsize length);

/* Fails unless `count` is at most `limit`; `what` is a translated plural such as "objects". */
gboolean weber_input_check_limit(WeberInput *input, guint line, const char *what, double count,
                                 double limit);

gboolean weber_input_ok(const WeberInput *input);

/* Returns TRUE if all went well, and else hands the error over. */
gboolean weber_input_finish(WeberInput *input, GError **error);

/* Users' text as a message can quote it: shortened, valid UTF-8, without control characters. */
typedef struct {
  char text[256];
} WeberExcerpt;
WeberExcerpt weber_excerpt(const char *text, gssize length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberInput, weber_input_free)
