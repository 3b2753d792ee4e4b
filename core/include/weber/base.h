/* What every other header needs: export marks, the absent index and the error domain. */
#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

#ifndef __GI_SCANNER__
#define WEBER_API __attribute__((visibility("default")))
#else
#define WEBER_API
#endif

/**
 * WEBER_NONE: (value 4294967295) (type guint)
 *
 * The index that stands for no object, no position or no other item.
 */
#define WEBER_NONE G_MAXUINT

/**
 * WeberError:
 * @WEBER_ERROR_INVALID: the data is malformed or contradicts itself
 * @WEBER_ERROR_UNSUPPORTED: the data is well formed, but says what this version cannot take
 * @WEBER_ERROR_AMBIGUOUS: the data has two readings, and the caller must choose
 * @WEBER_ERROR_TOO_LARGE: the data is past a stated limit, or does not fit in memory
 * @WEBER_ERROR_USAGE: an unknown solver, format or parameter, or a value out of range
 *
 * Codes of the `WEBER_ERROR` domain. Failures of the file system come as `G_FILE_ERROR`.
 */
typedef enum {
  WEBER_ERROR_INVALID,
  WEBER_ERROR_UNSUPPORTED,
  WEBER_ERROR_AMBIGUOUS,
  WEBER_ERROR_TOO_LARGE,
  WEBER_ERROR_USAGE,
} WeberError;

#define WEBER_ERROR (weber_error_quark())
WEBER_API GQuark weber_error_quark(void);

/**
 * weber_version:
 *
 * Returns: the version of the library that is running, such as "1.0.0"
 */
WEBER_API const char *weber_version(void);

G_END_DECLS
