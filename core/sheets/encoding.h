/* From the bytes of a text file to UTF-8. */
#pragma once

#include "sheets/grid.h"

/* Returns valid UTF-8 without NULs or a byte-order mark. `wanted` is an encoding, or NULL to
 * detect it. `origin` names the file, and gets the encoding and whether it is a guess. */
GBytes *weber_decode(GBytes *content, const char *wanted, WeberGridOrigin *origin, GError **error);
