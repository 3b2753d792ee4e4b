/* Writing JSON, the same in every locale. json-glib would load GIO at every start. */
#pragma once

#include <glib.h>

/* Each function appends a value to `json`, with the comma before it. `key` is NULL in an array and
 * at the top. */
void cli_json_open(GString *json, const char *key, char bracket);
void cli_json_close(GString *json, char bracket);

/* A NULL text, and a number that is not finite, are null. */
void cli_json_text(GString *json, const char *key, const char *text);
void cli_json_number(GString *json, const char *key, double number);
void cli_json_whole(GString *json, const char *key, guint64 number);
void cli_json_boolean(GString *json, const char *key, gboolean truth);

/* Prints the document as a line on standard output. */
void cli_json_print(const GString *json);
