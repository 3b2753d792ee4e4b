#include "sheets/cell-text.h"

#include "sheets/vocabulary.h"

#include <string.h>

/* GLib normalises in quadratic time, and no name is longer than this. */
#define MAX_NORMALISED_BYTES 1024
#define MAX_COMPARED_CHARS 48
#define EXCERPT_CHARS 60

static gboolean is_invisible(gunichar c) {
  return c == 0xAD || c == 0x200B || c == 0x200E || c == 0x200F || c == 0x2060 || c == 0xFEFF ||
         c == 0xFFFE || c == 0xFFFF || (c >= 0x202A && c <= 0x202E);
}

static gboolean is_plain(const char *text, gsize length) {
  for (gsize i = 0; i < length; i++) {
    const guchar c = (guchar)text[i];
    if (c < ' ' || c > '~' || (c == ' ' && (i == 0 || i + 1 == length || text[i + 1] == ' ')))
      return FALSE;
  }
  return TRUE;
}

void weber_text_append_tidy(GString *out, const char *text, gsize length) {
  if (is_plain(text, length)) {
    g_string_append_len(out, text, (gssize)length);
    return;
  }
  const gsize start = out->len;
  gboolean gap = FALSE;
  gboolean has_marks = FALSE;
  for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
    const gunichar c = g_utf8_get_char(at);
    if (g_unichar_isspace(c) || g_unichar_iscntrl(c)) {
      gap = out->len > start;
    } else if (!is_invisible(c)) {
      if (gap)
        g_string_append_c(out, ' ');
      gap = FALSE;
      has_marks |= g_unichar_ismark(c);
      g_string_append_unichar(out, c);
    }
  }
  if (has_marks && out->len - start <= MAX_NORMALISED_BYTES) {
    g_autofree char *composed = g_utf8_normalize(out->str + start, -1, G_NORMALIZE_NFC);
    g_string_truncate(out, start);
    g_string_append(out, composed);
  }
}

static gboolean would_be_altered(const char *text) {
  const gsize length = strlen(text);
  if (length == 0)
    return FALSE;
  if ((text[0] == '[' && text[length - 1] == ']') || text[0] == '#' ||
      weber_words_match(WEBER_WORDS_TOTAL, text) != WEBER_MATCH_NONE)
    return TRUE;
  if (is_plain(text, length))
    return FALSE;
  g_autoptr(GString) tidy = g_string_sized_new(length);
  weber_text_append_tidy(tidy, text, length);
  return !g_str_equal(tidy->str, text);
}

gboolean weber_text_needs_guard(const char *text) {
  const char *bare = text + strspn(text, "'");
  return (*bare && strchr("=+-@", *bare)) || would_be_altered(bare);
}

gboolean weber_text_needs_typed_guard(const char *text) {
  return text[0] == '\'' || g_str_has_prefix(text, "=\"") ? weber_text_needs_guard(text)
                                                          : would_be_altered(text);
}

void weber_text_append_field(GString *out, const char *text, char delimiter) {
  /* A spreadsheet may split a file at any of these, and run what follows. */
  const gboolean quoted = strpbrk(text, delimiter == '\t' ? "\t\"\r\n" : ",;|\t\"\r\n") != NULL ||
                          g_str_has_suffix(text, " ");
  if (quoted)
    g_string_append_c(out, '"');
  if (weber_text_needs_guard(text))
    g_string_append_c(out, '\'');
  for (const char *at = text; *at; at++) {
    if (*at == '"')
      g_string_append_c(out, '"');
    g_string_append_c(out, *at);
  }
  if (quoted)
    g_string_append_c(out, '"');
}

static gunichar fold_variant(gunichar c) {
  if (c == 0x451)
    return 0x435; /* Russian is often typed without the dots on ё */
  if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212)
    return '-';
  if (c >= 0xFF01 && c <= 0xFF5E)
    return c - 0xFF01 + '!'; /* full-width forms */
  if (c == 0x2018 || c == 0x2019)
    return '\'';
  if (c == 0xAB || c == 0xBB || (c >= 0x201C && c <= 0x201E))
    return '"';
  return c;
}

char *weber_text_name_key(const char *text) {
  const gsize length = strlen(text);
  if (is_plain(text, length))
    return g_ascii_strdown(text, (gssize)length);
  g_autoptr(GString) tidy = g_string_sized_new(length);
  weber_text_append_tidy(tidy, text, length);
  g_autofree char *folded = g_utf8_casefold(tidy->str, (gssize)tidy->len);
  GString *key = g_string_sized_new(length);
  for (const char *at = folded; *at; at = g_utf8_next_char(at))
    g_string_append_unichar(key, fold_variant(g_utf8_get_char(at)));
  return g_string_free(key, FALSE);
}

char *weber_text_word_key(const char *text) {
  GString *key = g_string_new(NULL);
  gunichar previous = 0;
  for (const char *at = text; *at && key->len < MAX_NORMALISED_BYTES; at = g_utf8_next_char(at)) {
    const gunichar c = g_utf8_get_char(at);
    if (g_unichar_isalnum(c)) {
      const gboolean new_word =
          !g_unichar_isalnum(previous) ||
          (g_unichar_islower(previous) && (g_unichar_isupper(c) || g_unichar_isdigit(c)));
      if (new_word && key->len > 0)
        g_string_append_c(key, ' ');
      g_string_append_unichar(key, fold_variant(g_unichar_tolower(c)));
    }
    previous = c;
  }
  return g_string_free(key, FALSE);
}

char *weber_text_excerpt(const char *text) {
  const char *end = text;
  for (guint i = 0; i < EXCERPT_CHARS && *end; i++)
    end = g_utf8_next_char(end);
  return g_strdup_printf("%.*s%s", (int)(end - text), text, *end ? "…" : "");
}

static guint first_chars(const char *text, gunichar *chars) {
  guint count = 0;
  for (; *text && count < MAX_COMPARED_CHARS; text = g_utf8_next_char(text))
    chars[count++] = g_utf8_get_char(text);
  return count;
}

guint weber_text_distance(const char *key, const char *other) {
  gunichar a[MAX_COMPARED_CHARS];
  gunichar b[MAX_COMPARED_CHARS];
  const guint n = first_chars(key, a);
  const guint m = first_chars(other, b);
  guint edits[MAX_COMPARED_CHARS + 1][MAX_COMPARED_CHARS + 1];
  for (guint i = 0; i <= n; i++) {
    for (guint j = 0; j <= m; j++) {
      if (i == 0 || j == 0) {
        edits[i][j] = i + j;
        continue;
      }
      guint least = MIN(edits[i - 1][j], edits[i][j - 1]) + 1;
      least = MIN(least, edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        least = MIN(least, edits[i - 2][j - 2] + 1);
      edits[i][j] = least;
    }
  }
  return edits[n][m];
}
