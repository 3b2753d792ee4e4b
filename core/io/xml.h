/* A strict, streaming XML reader that a table of elements drives.
 *
 * An element or attribute that nobody asks for is an error, so that a slip of the pen never passes
 * in silence, and nesting is only as deep as the table. No document type is read, hence no entity
 * is expanded, no other file opened and no network touched. */
#pragma once

#include "io/input.h"

typedef struct WeberXml WeberXml;

/* The functions are optional, get the reader's `data`, and stop it by failing. */
typedef struct {
  const char *parent; /* NULL for the root */
  const char *name;
  void (*start)(WeberXml *xml, void *data);
  void (*text)(WeberXml *xml, const char *piece, gsize length, void *data);
  void (*end)(WeberXml *xml, void *data);
  gboolean once; /* at most one in each parent */
} WeberXmlElement;

/* Reads all of `input`, which keeps any error. The first of at most 64 elements is the root. */
gboolean weber_xml_read(WeberInput *input, const WeberXmlElement *elements, gsize n_elements,
                        void *data);

/* The line and the name of the element at hand. */
guint weber_xml_get_line(const WeberXml *xml);
const char *weber_xml_get_name(const WeberXml *xml);

/* Records an error at the current line, and returns FALSE. */
gboolean weber_xml_fail(WeberXml *xml, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The rest is for `start` functions. This returns an attribute's text, or NULL if it is absent. */
const char *weber_xml_get(WeberXml *xml, const char *name);

/* Likewise, but fails if the attribute is absent. */
const char *weber_xml_require(WeberXml *xml, const char *name);

/* Returns whether the attribute is there and is a number or "inf"; fails if it is anything else. */
gboolean weber_xml_get_number(WeberXml *xml, const char *name, double *value);

/* Returns the index of the attribute among NULL-terminated `words`, or else `fallback`. */
int weber_xml_get_choice(WeberXml *xml, const char *name, const char *const *words, int fallback);
gboolean weber_xml_get_boolean(WeberXml *xml, const char *name);

/* Fails unless the attribute "version" is 1, and refuses a later one as such. */
gboolean weber_xml_check_version(WeberXml *xml);
