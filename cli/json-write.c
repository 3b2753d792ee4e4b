#include "json-write.h"

#include "base/numbers.h"

#include <math.h>
#include <stdio.h>

static void append_quoted(GString *json, const char *text) {
  g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
  g_string_append_c(json, '"');
  for (const char *at = mended ? mended : text; *at; at++) {
    if (*at == '"' || *at == '\\')
      g_string_append_c(json, '\\');
    if ((guchar)*at < ' ')
      g_string_append_printf(json, "\\u%04x", *at);
    else
      g_string_append_c(json, *at);
  }
  g_string_append_c(json, '"');
}

static GString *begin_value(GString *json, const char *key) {
  if (json->len > 0 && json->str[json->len - 1] != '{' && json->str[json->len - 1] != '[')
    g_string_append(json, ", ");
  if (key) {
    append_quoted(json, key);
    g_string_append(json, ": ");
  }
  return json;
}

void cli_json_open(GString *json, const char *key, char bracket) {
  g_string_append_c(begin_value(json, key), bracket);
}

void cli_json_close(GString *json, char bracket) { g_string_append_c(json, bracket); }

void cli_json_text(GString *json, const char *key, const char *text) {
  if (text)
    append_quoted(begin_value(json, key), text);
  else
    g_string_append(begin_value(json, key), "null");
}

void cli_json_number(GString *json, const char *key, double number) {
  g_string_append(begin_value(json, key),
                  isfinite(number) ? weber_exact_text(number).text : "null");
}

void cli_json_whole(GString *json, const char *key, guint64 number) {
  g_string_append_printf(begin_value(json, key), "%" G_GUINT64_FORMAT, number);
}

void cli_json_boolean(GString *json, const char *key, gboolean truth) {
  g_string_append(begin_value(json, key), truth ? "true" : "false");
}

void cli_json_print(const GString *json) { puts(json->str); }
