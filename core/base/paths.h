/* Finding the project's own files, whether it is installed or runs from its build folder. */
#pragma once

#include <glib.h>

/* Returns `built` under the build folder if libweber was loaded from one, and else `installed`.
 * The caller frees it. */
char *weber_locate(const char *built, const char *installed);
