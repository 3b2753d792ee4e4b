/* Writing JSON, the same in every locale. json-glib would load GIO at every start. */
#pragma once

#include <weber/site.h>

/* Each function appends a value to `json`, with the comma before it. `key` is NULL in an array and
 * at the top. */
void weber_json_open(GString *json, const char *key, char bracket);
void weber_json_close(GString *json, char bracket);

/* A NULL text, and a number that is not finite, are null. */
void weber_json_text(GString *json, const char *key, const char *text);
void weber_json_number(GString *json, const char *key, double number);
void weber_json_whole(GString *json, const char *key, guint64 number);
void weber_json_boolean(GString *json, const char *key, gboolean truth);

/* Appends the member "placement", which is null for NULL. */
void weber_json_placement(GString *json, const WeberSite *site, const guint *placement);
