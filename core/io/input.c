#include "io/input.h"

#include "base/numbers.h"
#include "io/decode.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_BYTES = 1 << 15, EXCERPT_CHARACTERS = 60, DOS_END_OF_FILE = 0x1a };

struct WeberInput {
  char *name;
  int descriptor;
  gint64 offset; /* of the first byte not yet in the buffer */
  gboolean drained;
  guint line;
  guint word_line;
  GError *error;
  char *next;
  char *end;
  char buffer[BUFFER_BYTES];
};

WeberInput *weber_input_open(const char *path, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  const int descriptor = weber_open_as_utf8(path, name, error);
  if (descriptor < 0)
    return NULL;
  WeberInput *input = g_new(WeberInput, 1);
  input->name = g_steal_pointer(&name);
  input->descriptor = descriptor;
  input->error = NULL;
  weber_input_rewind(input);
  return input;
}

void weber_input_free(WeberInput *input) {
  if (!input)
    return;
  close(input->descriptor);
  g_clear_error(&input->error);
  g_free(input->name);
  g_free(input);
}

static gsize read_on(WeberInput *input, char *bytes, gsize size) {
  gssize got = 0;
  do
    got = pread(input->descriptor, bytes, size, input->offset);
  while (got < 0 && errno == EINTR);
  if (got < 0 && !input->error)
    input->error = g_error_new(G_FILE_ERROR, g_file_error_from_errno(errno),
                               _("%s: cannot read the file: %s"), input->name, g_strerror(errno));
  input->drained = got <= 0;
  input->offset += MAX(got, 0);
  return (gsize)MAX(got, 0);
}

/* Makes sure that the buffer holds a whole word, and a byte more to see where it ends. */
static inline void refill(WeberInput *input) {
  while (G_UNLIKELY(input->end - input->next <= WEBER_MAX_WORD && !input->drained)) {
    const gsize kept = (gsize)(input->end - input->next);
    memmove(input->buffer, input->next, kept);
    input->next = input->buffer;
    input->end = input->buffer + kept + read_on(input, input->buffer + kept, BUFFER_BYTES - kept);
  }
}

void weber_input_rewind(WeberInput *input) {
  input->offset = 0;
  input->drained = FALSE;
  input->line = input->word_line = 1;
  input->next = input->end = input->buffer;
  refill(input);
  while (input->end - input->next >= 3 && memcmp(input->next, "\xef\xbb\xbf", 3) == 0)
    input->next += 3;
}

/* Returns the length of the white space at `at`. Numbers copied from a web page come with no-break
 * spaces, and old files end in Ctrl-Z. */
static inline guint space_at(const char *at, const char *end) {
  if (G_LIKELY(*at > ' '))
    return 0;
  if (weber_is_space(*at) || *at == DOS_END_OF_FILE)
    return 1;
  return at + 1 < end && memcmp(at, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

int weber_input_peek(WeberInput *input) {
  while (!input->error) {
    refill(input);
    const char *at = input->next;
    if (at == input->end)
      break;
    const guint space = space_at(at, input->end);
    if (!space) {
      input->word_line = input->line;
      return (guchar)*at;
    }
    input->line += *at == '\n' || (*at == '\r' && (at + 1 == input->end || at[1] != '\n'));
    input->next += space;
  }
  return -1;
}

const char *weber_input_read_word(WeberInput *input, gsize *length) {
  if (weber_input_peek(input) < 0)
    return NULL;
  char *word = input->next;
  char *after = word;
  while (after < input->end && !space_at(after, input->end))
    after++;
  input->next = after;
  *length = (gsize)(after - word);
  if (*length <= WEBER_MAX_WORD)
    return word;
  weber_input_fail(input, WEBER_ERROR_INVALID, _("“%s” is too long for a number or a name"),
                   weber_excerpt(word, (gssize)*length).text);
  return NULL;
}

double weber_input_read_number(WeberInput *input) {
  gsize length = 0;
  const char *word = weber_input_read_word(input, &length);
  if (!word)
    return weber_input_fail(input, WEBER_ERROR_INVALID,
                            _("the file ends where a number should follow"));
  double value = 0;
  const WeberNumberKind kind = weber_parse_number(word, length, &value);
  if (kind != WEBER_NUMBER_FINITE)
    return weber_input_fail_number(input, input->word_line, kind, word, length);
  return value;
}

void weber_input_read_numbers(WeberInput *input, double *values, gsize n_values) {
  for (gsize i = 0; i < n_values; i++)
    values[i] = weber_input_read_number(input);
}

gint64 weber_input_read_whole(WeberInput *input, const char *what, gint64 least, gint64 most) {
  const double value = weber_input_read_number(input);
  if (value == trunc(value) && value >= (double)least && value <= (double)most)
    return (gint64)value;
  /* Translators: the first %s is such as "the number of objects". */
  return weber_input_fail(input, WEBER_ERROR_INVALID,
                          _("%s must be a whole number from %s to %s, not %s"), what,
                          weber_exact_text((double)least).text, weber_exact_text((double)most).text,
                          weber_exact_text(value).text);
}

gsize weber_input_read_bytes(WeberInput *input, char *bytes, gsize size) {
  if (input->error)
    return 0;
  const gsize buffered = MIN(size, (gsize)(input->end - input->next));
  memcpy(bytes, input->next, buffered);
  input->next += buffered;
  return buffered ? buffered : read_on(input, bytes, size);
}

guint weber_input_get_line(const WeberInput *input) { return input->word_line; }

G_GNUC_PRINTF(4, 0)
static void record(WeberInput *input, guint line, WeberError code, const char *format,
                   va_list arguments) {
  if (input->error)
    return;
  input->error = g_error_new_valist(WEBER_ERROR, (int)code, format, arguments);
  g_prefix_error(&input->error, "%s:%u: ", input->name, line);
}

gboolean weber_input_fail(WeberInput *input, WeberError code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  record(input, input->word_line, code, format, arguments);
  va_end(arguments);
  return FALSE;
}

gboolean weber_input_fail_at(WeberInput *input, guint line, WeberError code, const char *format,
                             ...) {
  va_list arguments;
  va_start(arguments, format);
  record(input, line, code, format, arguments);
  va_end(arguments);
  return FALSE;
}

gboolean weber_input_fail_number(WeberInput *input, guint line, WeberNumberKind kind,
                                 const char *word, gsize length) {
  const WeberExcerpt quoted = weber_excerpt(word, (gssize)length);
  if (kind == WEBER_NUMBER_OVERFLOW)
    return weber_input_fail_at(input, line, WEBER_ERROR_INVALID, _("the number %s is too large"),
                               quoted.text);
  if (kind == WEBER_NUMBER_INFINITY)
    return weber_input_fail_at(input, line, WEBER_ERROR_INVALID,
                               _("“%s” stands where a finite number must"), quoted.text);
  if (memchr(word, ',', length))
    return weber_input_fail_at(
        input, line, WEBER_ERROR_INVALID,
        _("“%s” is not a number; put spaces between numbers, and a point before decimals"),
        quoted.text);
  return weber_input_fail_at(input, line, WEBER_ERROR_INVALID, _("“%s” is not a number"),
                             quoted.text);
}

gboolean weber_input_check_limit(WeberInput *input, guint line, const char *what, double count,
                                 double limit) {
  /* Translators: the first %s is such as "objects". */
  return count <= limit ||
         weber_input_fail_at(input, line, WEBER_ERROR_TOO_LARGE, _("too many %s: the limit is %s"),
                             what, weber_exact_text(limit).text);
}

gboolean weber_input_ok(const WeberInput *input) { return !input->error; }

gboolean weber_input_finish(WeberInput *input, GError **error) {
  if (input->error)
    g_propagate_error(error, g_error_copy(input->error));
  return !input->error;
}

WeberExcerpt weber_excerpt(const char *text, gssize length) {
  const char *const end = text + (length < 0 ? strlen(text) : (gsize)length);
  WeberExcerpt excerpt;
  char *out = excerpt.text;
  for (guint i = 0; text < end && i < EXCERPT_CHARACTERS; i++) {
    const gunichar character = g_utf8_get_char_validated(text, end - text);
    const gboolean valid = g_unichar_validate(character);
    out += g_unichar_to_utf8(valid && !g_unichar_iscntrl(character) ? character : 0xfffd, out);
    text = valid ? g_utf8_next_char(text) : text + 1;
  }
  g_stpcpy(out, text < end ? "…" : "");
  return excerpt;
}
