#include "io/json.h"

#include "base/numbers.h"

#include <math.h>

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

void weber_json_open(GString *json, const char *key, char bracket) {
  g_string_append_c(begin_value(json, key), bracket);
}

void weber_json_close(GString *json, char bracket) { g_string_append_c(json, bracket); }

void weber_json_text(GString *json, const char *key, const char *text) {
  if (text)
    append_quoted(begin_value(json, key), text);
  else
    g_string_append(begin_value(json, key), "null");
}

void weber_json_number(GString *json, const char *key, double number) {
  g_string_append(begin_value(json, key),
                  isfinite(number) ? weber_exact_text(number).text : "null");
}

void weber_json_whole(GString *json, const char *key, guint64 number) {
  g_string_append_printf(begin_value(json, key), "%" G_GUINT64_FORMAT, number);
}

void weber_json_boolean(GString *json, const char *key, gboolean truth) {
  g_string_append(begin_value(json, key), truth ? "true" : "false");
}

void weber_json_placement(GString *json, const WeberSite *site, const guint *placement) {
  if (!placement) {
    weber_json_text(json, "placement", NULL);
    return;
  }
  weber_json_open(json, "placement", '[');
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++) {
    const guint position = placement[object];
    weber_json_open(json, NULL, '{');
    weber_json_text(json, "object", weber_site_get_id(site, WEBER_KIND_OBJECT, object));
    weber_json_text(
        json, "position",
        position == WEBER_NONE ? NULL : weber_site_get_id(site, WEBER_KIND_POSITION, position));
    weber_json_close(json, '}');
  }
  weber_json_close(json, ']');
}
