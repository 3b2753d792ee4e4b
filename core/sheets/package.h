/* The XML parts of a zip package, streamed within the limits on size and nesting. No document type
 * is read, so no entity is expanded, no other file opened and no network touched. */
#pragma once

#include <weber/base.h>

typedef struct {
  GBytes *content;
  const char *name; /* for messages */
  gsize unpacked;   /* so far */
} WeberPackage;

/* Names come without their prefixes. A function stops the reading by setting `error`. */
typedef struct {
  void (*start)(const char *name, const char **attributes, void *data, GError **error);
  void (*end)(const char *name, void *data, GError **error);
  void (*text)(const char *text, gsize length, void *data, GError **error);
} WeberPartHandler;

/* Fails with WEBER_ERROR_UNSUPPORTED if there is no such part. Only `start` is required. */
gboolean weber_package_read(WeberPackage *package, const char *part,
                            const WeberPartHandler *handler, void *data, GError **error);

/* Returns the attribute of that name under any prefix, or "". */
const char *weber_part_attribute(const char **attributes, const char *name);

/* Says that the package is damaged, and returns FALSE. */
gboolean weber_package_fail(const WeberPackage *package, const char *cause, GError **error);
