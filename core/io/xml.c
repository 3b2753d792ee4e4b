#include "io/xml.h"

#include <expat.h>
#include <glib/gi18n-lib.h>
#include <string.h>

enum { CHUNK_BYTES = 1 << 15, MAX_TAG_BYTES = 8 << 20, MAX_DEPTH = 8, MAX_ATTRIBUTES = 64 };

typedef struct {
  const WeberXmlElement *element;
  guint64 children; /* a bit for each element of the table that it has held */
} Level;

struct WeberXml {
  WeberInput *input;
  XML_Parser parser;
  const WeberXmlElement *elements;
  gsize n_elements;
  void *data;
  guint skipped_lines;
  guint depth;
  Level levels[MAX_DEPTH + 1]; /* the first stands for the document */
  const char **attributes;
  guint64 asked;    /* a bit for each attribute */
  gsize unconsumed; /* bytes given to the parser since it last finished anything */
};

guint weber_xml_get_line(const WeberXml *xml) {
  return xml->skipped_lines + (guint)XML_GetCurrentLineNumber(xml->parser);
}

const char *weber_xml_get_name(const WeberXml *xml) {
  return xml->levels[xml->depth].element->name;
}

gboolean weber_xml_fail(WeberXml *xml, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return weber_input_fail_at(xml->input, weber_xml_get_line(xml), WEBER_ERROR_INVALID, "%s",
                             message);
}

const char *weber_xml_get(WeberXml *xml, const char *name) {
  for (gsize i = 0; i < MAX_ATTRIBUTES && xml->attributes[2 * i]; i++) {
    if (*xml->attributes[2 * i] == *name && g_str_equal(xml->attributes[2 * i], name)) {
      xml->asked |= G_GUINT64_CONSTANT(1) << i;
      return xml->attributes[2 * i + 1];
    }
  }
  return NULL;
}

const char *weber_xml_require(WeberXml *xml, const char *name) {
  const char *text = weber_xml_get(xml, name);
  if (!text)
    weber_xml_fail(xml, _("<%s> needs the attribute “%s”"), weber_xml_get_name(xml), name);
  return text;
}

gboolean weber_xml_get_number(WeberXml *xml, const char *name, double *value) {
  const char *text = weber_xml_get(xml, name);
  if (!text)
    return FALSE;
  while (*text == ' ')
    text++;
  gsize length = strlen(text);
  while (length > 0 && text[length - 1] == ' ')
    length--;
  double number = 0;
  const WeberNumberKind kind = weber_parse_number(text, length, &number);
  if (kind > WEBER_NUMBER_INFINITY)
    return weber_input_fail_number(xml->input, weber_xml_get_line(xml), kind, text, length);
  *value = number;
  return TRUE;
}

int weber_xml_get_choice(WeberXml *xml, const char *name, const char *const *words, int fallback) {
  const char *text = weber_xml_get(xml, name);
  if (!text)
    return fallback;
  for (int i = 0; words[i]; i++) {
    if (g_str_equal(text, words[i]))
      return i;
  }
  g_autofree char *list = g_strjoinv(", ", (char **)words);
  weber_xml_fail(xml, _("the attribute “%s” cannot be “%s”; choose from %s"), name,
                 weber_excerpt(text, -1).text, list);
  return fallback;
}

gboolean weber_xml_get_boolean(WeberXml *xml, const char *name) {
  static const char *const words[] = {"false", "true", "0", "1", NULL};
  return weber_xml_get_choice(xml, name, words, 0) % 2;
}

gboolean weber_xml_check_version(WeberXml *xml) {
  const char *text = weber_xml_require(xml, "version");
  if (!text)
    return FALSE;
  const double version = g_ascii_strtod(text, NULL);
  if (version > 1)
    return weber_input_fail_at(xml->input, weber_xml_get_line(xml), WEBER_ERROR_UNSUPPORTED,
                               _("the file has format version %s, from a newer Weber; this one "
                                 "reads version 1"),
                               weber_excerpt(text, -1).text);
  return g_str_equal(text, "1") || g_str_equal(text, "1.0") ||
         weber_xml_fail(xml, _("“%s” is not a format version"), weber_excerpt(text, -1).text);
}

/* Notes that the parser got somewhere, and returns whether to go on. */
static gboolean proceed(WeberXml *xml) {
  xml->unconsumed = 0;
  return weber_input_ok(xml->input);
}

static const WeberXmlElement *find_element(WeberXml *xml, const char *name) {
  const char *parent = xml->depth ? weber_xml_get_name(xml) : NULL;
  for (gsize i = 0; i < xml->n_elements; i++) {
    const WeberXmlElement *element = &xml->elements[i];
    if (*element->name == *name && g_str_equal(element->name, name) &&
        g_strcmp0(element->parent, parent) == 0)
      return element;
  }
  if (parent)
    weber_xml_fail(xml, _("<%s> cannot hold <%s>"), parent, weber_excerpt(name, -1).text);
  else
    weber_xml_fail(xml, _("the document is <%s>, not <%s>"), weber_excerpt(name, -1).text,
                   xml->elements->name);
  return NULL;
}

static void check_attributes_were_asked(WeberXml *xml) {
  for (gsize i = 0; xml->attributes[2 * i]; i++) {
    const char *name = xml->attributes[2 * i];
    if (i < MAX_ATTRIBUTES && (xml->asked >> i & 1))
      continue;
    if (!g_str_has_prefix(name, "xml") && !g_str_has_prefix(name, "xsi:")) {
      weber_xml_fail(xml, _("<%s> has no attribute “%s”"), weber_xml_get_name(xml),
                     weber_excerpt(name, -1).text);
      return;
    }
  }
}

static void on_start(void *data, const char *name, const char **attributes) {
  WeberXml *xml = data;
  const WeberXmlElement *element = proceed(xml) ? find_element(xml, name) : NULL;
  if (!element)
    return;
  guint64 *siblings = &xml->levels[xml->depth].children;
  const guint64 bit = G_GUINT64_CONSTANT(1) << (element - xml->elements);
  if (element->once && (*siblings & bit)) {
    weber_xml_fail(xml, _("<%s> can hold only one <%s>"), element->parent, name);
    return;
  }
  *siblings |= bit;
  g_assert(xml->depth < MAX_DEPTH);
  xml->levels[++xml->depth] = (Level){element, 0};
  xml->attributes = attributes;
  xml->asked = 0;
  if (element->start)
    element->start(xml, xml->data);
  check_attributes_were_asked(xml);
}

static void on_end(void *data, const char *name) {
  WeberXml *xml = data;
  if (!proceed(xml))
    return;
  if (xml->levels[xml->depth].element->end)
    xml->levels[xml->depth].element->end(xml, xml->data);
  xml->depth--;
}

static void on_text(void *data, const char *text, int length) {
  WeberXml *xml = data;
  if (!proceed(xml))
    return;
  const WeberXmlElement *element = xml->levels[xml->depth].element;
  if (element->text) {
    element->text(xml, text, (gsize)length, xml->data);
    return;
  }
  const char *const end = text + length;
  while (text < end && weber_is_space(*text))
    text++;
  if (text < end)
    weber_xml_fail(xml, _("<%s> cannot hold the text “%s”"), element->name,
                   weber_excerpt(text, end - text).text);
}

static void on_other(void *data, const char *text, int length) { proceed(data); }

static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_internal_subset) {
  WeberXml *xml = data;
  if (!system_id && !public_id && !has_internal_subset)
    return;
  weber_xml_fail(xml, _("document types and entities are not allowed; remove <!DOCTYPE …>"));
  XML_StopParser(xml->parser, XML_FALSE);
}

static void explain_syntax_error(WeberXml *xml) {
  const enum XML_Error code = XML_GetErrorCode(xml->parser);
  const gboolean cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
  if (cut && xml->depth)
    weber_xml_fail(xml, _("the file ends before </%s>"), weber_xml_get_name(xml));
  else if (code == XML_ERROR_TAG_MISMATCH && xml->depth)
    weber_xml_fail(xml, _("the closing tag should be </%s>"), weber_xml_get_name(xml));
  else if (code == XML_ERROR_INVALID_TOKEN)
    weber_xml_fail(xml,
                   _("malformed XML in column %u; look for a missing quote, a bare & or <, or "
                     "text that is not in the encoding that the first line declares"),
                   (guint)XML_GetCurrentColumnNumber(xml->parser) + 1);
  else
    weber_xml_fail(xml, _("malformed XML: %s"), XML_ErrorString(code));
}

/* The parser starts an unfinished tag anew with each chunk, so chunks grow with the tag. */
static gboolean parse_chunk(WeberXml *xml) {
  if (xml->unconsumed > MAX_TAG_BYTES)
    return weber_input_fail_at(xml->input, weber_xml_get_line(xml), WEBER_ERROR_TOO_LARGE,
                               _("a tag or comment is longer than the limit of 8 MiB"));
  const gsize room = MAX(CHUNK_BYTES, xml->unconsumed);
  char *chunk = XML_GetBuffer(xml->parser, (int)room);
  const gsize size = chunk ? weber_input_read_bytes(xml->input, chunk, room) : 0;
  xml->unconsumed += size;
  if (!chunk || XML_ParseBuffer(xml->parser, (int)size, size == 0) != XML_STATUS_OK)
    explain_syntax_error(xml);
  return size > 0 && weber_input_ok(xml->input);
}

gboolean weber_xml_read(WeberInput *input, const WeberXmlElement *elements, gsize n_elements,
                        void *data) {
  /* XML allows nothing before its declaration, but pasted text often starts with an empty line. */
  if (weber_input_peek(input) < 0)
    return weber_input_fail(input, WEBER_ERROR_INVALID, _("the file is empty"));
  WeberXml xml = {.input = input,
                  .parser = XML_ParserCreate("UTF-8"),
                  .elements = elements,
                  .n_elements = n_elements,
                  .data = data,
                  .skipped_lines = weber_input_get_line(input) - 1};
  if (!xml.parser)
    return weber_input_fail(input, WEBER_ERROR_TOO_LARGE, _("there is not enough memory"));
  XML_SetUserData(xml.parser, &xml);
  XML_SetElementHandler(xml.parser, on_start, on_end);
  XML_SetCharacterDataHandler(xml.parser, on_text);
  XML_SetDefaultHandler(xml.parser, on_other);
  XML_SetStartDoctypeDeclHandler(xml.parser, on_doctype);
  while (parse_chunk(&xml))
    ;
  XML_ParserFree(xml.parser);
  return weber_input_ok(input);
}
