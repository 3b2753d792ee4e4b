#include "json-read.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum { MAX_DEPTH = 16 };

typedef struct {
  WeberInput *input;
  const char *next;
  guint line;
  CliPlaceFunc place;
  void *data;
} Parser;

static gboolean fail(Parser *parser) {
  if (!*parser->next)
    return weber_input_fail_at(parser->input, parser->line, WEBER_ERROR_INVALID,
                               _("the JSON ends too early"));
  return weber_input_fail_at(parser->input, parser->line, WEBER_ERROR_INVALID,
                             _("malformed JSON at “%s”"), weber_excerpt(parser->next, -1).text);
}

static char peek(Parser *parser) {
  for (; weber_is_space(*parser->next); parser->next++)
    parser->line += *parser->next == '\n';
  return *parser->next;
}

static gboolean take(Parser *parser, char wanted) {
  const gboolean found = peek(parser) == wanted;
  parser->next += found;
  return found;
}

/* Returns the code unit of a "\uXXXX" that comes next, or 0. */
static gunichar read_code_unit(Parser *parser) {
  if (strncmp(parser->next, "\\u", 2) != 0)
    return 0;
  gunichar unit = 0;
  for (guint i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit(parser->next[i]))
      return 0;
    unit = unit * 16 + (gunichar)g_ascii_xdigit_value(parser->next[i]);
  }
  parser->next += 6;
  return unit;
}

static gunichar read_escape(Parser *parser) {
  static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
  const char *letter = parser->next[1] ? strchr(letters, parser->next[1]) : NULL;
  if (letter) {
    parser->next += 2;
    return (gunichar)meanings[letter - letters];
  }
  const gunichar high = read_code_unit(parser);
  if (high < 0xd800 || high > 0xdfff)
    return high;
  const gunichar low = read_code_unit(parser);
  return high < 0xdc00 && low >> 10 == 0x37 ? 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff)) : 0;
}

/* Returns a string's content or a bare word, or NULL after failing. */
static char *read_scalar(Parser *parser) {
  if (!take(parser, '"')) {
    const gsize length = strspn(parser->next, G_CSET_DIGITS G_CSET_a_2_z "E+-.");
    parser->next += length;
    return length || fail(parser) ? g_strndup(parser->next - length, length) : NULL;
  }
  g_autoptr(GString) text = g_string_new(NULL);
  while (*parser->next != '"') {
    if ((guchar)*parser->next >= ' ' && *parser->next != '\\') {
      g_string_append_c(text, *parser->next++);
      continue;
    }
    const gunichar escaped = *parser->next == '\\' ? read_escape(parser) : 0;
    if (!escaped) {
      fail(parser);
      return NULL;
    }
    g_string_append_unichar(text, escaped);
  }
  parser->next++;
  return g_string_free(g_steal_pointer(&text), FALSE);
}

static char *read_value(Parser *parser, guint depth, gboolean in_placement);

static void read_array(Parser *parser, guint depth, gboolean in_placement) {
  if (take(parser, ']'))
    return;
  do {
    g_autofree char *position = read_value(parser, depth, in_placement);
    if (position && in_placement)
      parser->place(NULL, position, parser->line, parser->data);
  } while (weber_input_ok(parser->input) && take(parser, ','));
  if (!take(parser, ']'))
    fail(parser);
}

static void read_object(Parser *parser, guint depth, gboolean in_placement) {
  g_autofree char *object = NULL;
  g_autofree char *position = NULL;
  if (take(parser, '}'))
    return;
  do {
    g_autofree char *key = read_scalar(parser);
    if (!key || !take(parser, ':')) {
      fail(parser);
      return;
    }
    char *value = read_value(parser, depth, g_str_equal(key, "placement"));
    if (!object && g_str_equal(key, "object"))
      object = value;
    else if (!position && g_str_equal(key, "position"))
      position = value;
    else
      g_free(value);
  } while (weber_input_ok(parser->input) && take(parser, ','));
  if (!take(parser, '}'))
    fail(parser);
  else if (in_placement && object && position)
    parser->place(object, position, parser->line, parser->data);
}

/* Returns the text of a scalar, and NULL for anything else. */
static char *read_value(Parser *parser, guint depth, gboolean in_placement) {
  if (!weber_input_check_limit(parser->input, parser->line, _("levels of nesting"), depth,
                               MAX_DEPTH))
    return NULL;
  if (take(parser, '['))
    read_array(parser, depth + 1, in_placement);
  else if (take(parser, '{'))
    read_object(parser, depth + 1, in_placement);
  else
    return read_scalar(parser);
  return NULL;
}

void cli_json_read_placement(WeberInput *input, const char *text, CliPlaceFunc place, void *data) {
  Parser parser = {input, text, 1, place, data};
  g_free(read_value(&parser, 0, TRUE));
  if (peek(&parser))
    fail(&parser);
}
