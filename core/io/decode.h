/* Opening any text file as UTF-8 that can be read twice. */
#pragma once

#include <glib.h>

#define WEBER_MAX_FILE_BYTES (G_GINT64_CONSTANT(1) << 30)

/* Returns a descriptor that can seek, or -1 with `error` set. A pipe, and text whose byte-order
 * mark or XML declaration names another encoding, go through an unnamed temporary file. Errors
 * call the file `name`. */
int weber_open_as_utf8(const char *path, const char *name, GError **error);
