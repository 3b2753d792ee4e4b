/* Reading the placement out of JSON. json-glib would load GIO at every start. */
#pragma once

#include "io/input.h"

/* Gets a position with its object, or with NULL where positions are listed in objects' order. */
typedef void (*CliPlaceFunc)(const char *object, const char *position, guint line, void *data);

/* Takes a result as "weber solve --json" prints it, or its "placement" alone. `text` is all of
 * `input`, which keeps any error. */
void cli_json_read_placement(WeberInput *input, const char *text, CliPlaceFunc place, void *data);
