#include "sheets/encoding.h"

#include "sheets/sheet-limits.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <uchardet.h>

#define SAMPLE_BYTES (64U << 10)

/* With fewer letters outside ASCII than this, uchardet names a code page almost at random. */
#define ENOUGH_LETTERS 400

static const char *marked_encoding(const char *data, gsize size, gsize *mark_size) {
  static const struct {
    const char *mark;
    gsize size;
    const char *encoding;
  } marks[] = {
      {"\xEF\xBB\xBF", 3, "UTF-8"},    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
      {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
      {"\xFE\xFF", 2, "UTF-16BE"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
    if (size >= marks[i].size && memcmp(data, marks[i].mark, marks[i].size) == 0) {
      *mark_size = marks[i].size;
      return marks[i].encoding;
    }
  }
  return NULL;
}

/* Digits, separators and line ends put a zero byte on one side of each UTF-16 unit. */
static const char *unmarked_utf16(const char *data, gsize size) {
  gsize zeros[2] = {0, 0};
  const gsize length = MIN(size, SAMPLE_BYTES);
  for (gsize i = 0; i < length; i++)
    zeros[i % 2] += data[i] == '\0';
  if (size % 2 || (zeros[0] + zeros[1]) * 40 < length)
    return NULL;
  if (zeros[1] > 8 * zeros[0])
    return "UTF-16LE";
  return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

/* Returns the lines that are not plain ASCII, since only they tell code pages apart. */
static GString *sample_lines(const char *data, gsize size) {
  GString *sample = g_string_new(NULL);
  gsize taken = 0;
  for (gsize i = 0; i < size && sample->len < SAMPLE_BYTES; i++) {
    if (i < taken || (guchar)data[i] < 0x80)
      continue;
    gsize start = i;
    while (start > taken && i - start < 200 && data[start - 1] != '\n')
      start--;
    for (taken = i; taken < size && taken - i < 2000 && data[taken] != '\n';)
      taken++;
    g_string_append_len(sample, data + start, (gssize)(taken - start));
    g_string_append_c(sample, '\n');
  }
  return sample;
}

static gboolean is_damaged_utf8(const GString *sample) {
  gsize good = 0;
  gsize bad = 0;
  for (const char *at = sample->str, *end = at + sample->len; at < end;) {
    const gboolean valid = (gint32)g_utf8_get_char_validated(at, end - at) >= 0;
    good += valid && (guchar)*at >= 0x80;
    bad += !valid;
    at = valid ? g_utf8_next_char(at) : at + 1;
  }
  return good > 2 * bad + 2;
}

static guint oddity(gunichar before, gunichar previous, gunichar c) {
  if (c < 0x80 && previous < 0x80)
    return 0;
  if (!g_unichar_isalpha(c)) {
    if (g_unichar_isdigit(c))
      return previous >= 0x80 && g_unichar_isalpha(previous) && g_unichar_isdigit(before) ? 8 : 0;
    return c < 0x80 || g_utf8_strchr("\u00A0–—«»„“”‘’№°²³€£×·…", -1, c) ? 0 : 8;
  }
  const GUnicodeScript script = g_unichar_get_script(c);
  const gboolean rare = script == G_UNICODE_SCRIPT_CYRILLIC && (c < 0x410 || c > 0x44F) &&
                        !g_utf8_strchr("ёЁіІїЇєЄ", -1, c);
  if (rare)
    return 4;
  if (!g_unichar_isalpha(previous))
    return 0;
  if (script != g_unichar_get_script(previous) ||
      (g_unichar_isupper(c) && g_unichar_islower(previous)))
    return 8;
  if (script == G_UNICODE_SCRIPT_LATIN && c >= 0x80 && previous >= 0x80)
    return before >= 0x80 ? 8 : 2;
  return c >= 0x80 && g_unichar_isupper(c);
}

/* Returns how unlike words the sample is in an encoding: signs among letters, capitals after small
 * letters, two alphabets in one word. */
static guint oddities(const GString *sample, const char *encoding) {
  gsize used = 0;
  g_autofree char *text =
      g_convert(sample->str, (gssize)sample->len, "UTF-8", encoding, &used, NULL, NULL);
  if (!text || !g_utf8_validate(text, -1, NULL))
    return G_MAXUINT;
  guint sum = 0;
  gunichar before = 0;
  gunichar previous = 0;
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    const gunichar c = g_utf8_get_char(at);
    sum += oddity(before, previous, c);
    before = previous;
    previous = c;
  }
  return sum;
}

/* A word counts once: a table that repeats a few names says no more than they do. */
static gsize count_letters(const GString *sample) {
  g_autoptr(GHashTable) words = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  gsize count = 0;
  for (const char *at = sample->str; *at;) {
    gsize length = 0;
    while ((guchar)at[length] >= 0x80)
      length++;
    if (length > 0 && g_hash_table_add(words, g_strndup(at, length)))
      count += length;
    at += MAX(length, 1);
  }
  return count;
}

static char *guess_code_page(const GString *sample) {
  uchardet_t detector = uchardet_new();
  uchardet_handle_data(detector, sample->str, sample->len);
  uchardet_data_end(detector);
  g_autofree char *detected = g_strdup(uchardet_get_charset(detector));
  uchardet_delete(detector);

  /* Of equally likely readings the earliest wins. */
  const char *const candidates[] = {
      count_letters(sample) >= ENOUGH_LETTERS && !g_str_has_prefix(detected, "MAC") ? detected : "",
      "WINDOWS-1251",
      "WINDOWS-1252",
      "CP866",
      "KOI8-R",
      detected,
      "WINDOWS-1250",
      "MAC-CYRILLIC",
      "MACINTOSH",
      "CP850",
  };
  const char *best = "ISO-8859-1";
  guint least = G_MAXUINT;
  for (gsize i = 0; i < G_N_ELEMENTS(candidates); i++) {
    const guint count = *candidates[i] ? oddities(sample, candidates[i]) : G_MAXUINT;
    if (count < least) {
      least = count;
      best = candidates[i];
    }
  }
  return g_strdup(best);
}

static char *detect(const char *data, gsize size, gboolean *guessed) {
  const char *utf16 = unmarked_utf16(data, size);
  if (utf16)
    return g_strdup(utf16);
  if (g_utf8_validate_len(data, size, NULL) || memchr(data, '\0', size))
    return g_strdup("UTF-8");
  g_autoptr(GString) sample = sample_lines(data, size);
  if (is_damaged_utf8(sample))
    return g_strdup("UTF-8");
  *guessed = TRUE;
  return guess_code_page(sample);
}

static gboolean fail_after(const char *text, gsize length, gboolean binary,
                           const WeberGridOrigin *origin, GError **error) {
  guint line = 1;
  for (gsize i = 0; i < length; i++)
    line += text[i] == '\n';
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
              binary ? _("%s, line %u: The file holds binary data, not text in the encoding %s.")
                     : _("%s, line %u: The text is not valid in the encoding %s."),
              origin->file, line, origin->encoding);
  return FALSE;
}

static gboolean convert(GIConv converter, GBytes *content, const WeberGridOrigin *origin,
                        GString *out, GError **error) {
  gsize left = 0;
  char *next = (char *)g_bytes_get_data(content, &left);
  while (left > 0) {
    char chunk[16384];
    char *end = chunk;
    gsize room = sizeof chunk;
    const gboolean failed =
        g_iconv(converter, &next, &left, &end, &room) == (gsize)-1 && errno != E2BIG;
    if (out->len + (gsize)(end - chunk) >= WEBER_MAX_SHEET_FILE_BYTES) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                  _("%s: The text is larger than the limit of %u MiB."), origin->file,
                  WEBER_MAX_SHEET_FILE_BYTES >> 20);
      return FALSE;
    }
    g_string_append_len(out, chunk, end - chunk);
    if (failed)
      return fail_after(out->str, out->len, FALSE, origin, error);
  }
  return TRUE;
}

static GBytes *to_utf8(GBytes *content, const WeberGridOrigin *origin, GError **error) {
  if (g_ascii_strcasecmp(origin->encoding, "UTF-8") == 0)
    return g_bytes_ref(content);
  GIConv converter = g_iconv_open("UTF-8", origin->encoding);
  if ((gintptr)converter == -1) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_USAGE, _("There is no encoding named “%s”."),
                origin->encoding);
    return NULL;
  }
  g_autoptr(GString) text = g_string_new(NULL);
  const gboolean converted = convert(converter, content, origin, text, error);
  g_iconv_close(converter);
  return converted ? g_string_free_to_bytes(g_steal_pointer(&text)) : NULL;
}

GBytes *weber_decode(GBytes *content, const char *wanted, WeberGridOrigin *origin, GError **error) {
  gsize size = 0;
  const char *data = g_bytes_get_data(content, &size);
  if (size == 0)
    return g_bytes_new_static("", 0);
  /* A mark is surer than a choice, which may be meant for the other files of an import. */
  gsize mark_size = 0;
  const char *marked = marked_encoding(data, size, &mark_size);
  origin->encoding =
      marked || wanted ? g_strdup(marked ? marked : wanted) : detect(data, size, &origin->guessed);
  g_autoptr(GBytes) body = g_bytes_new_from_bytes(content, mark_size, size - mark_size);
  g_autoptr(GBytes) decoded = to_utf8(body, origin, error);
  if (!decoded)
    return NULL;
  const char *text = g_bytes_get_data(decoded, &size);
  const char *end = NULL;
  if (size > 0 && !g_utf8_validate_len(text, size, &end)) {
    fail_after(text, (gsize)(end - text), *end == '\0', origin, error);
    return NULL;
  }
  return g_steal_pointer(&decoded);
}
