#include "sheets/package.h"

#include "sheets/sheet-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <expat.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#define CHUNK_BYTES (64U << 10)
#define MAX_TAG_BYTES (1U << 20)

/* Expat keeps every name that it has met, so a part of ever new names must end early. */
#define MAX_NAMES 4096U

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

typedef struct {
  const WeberPackage *package;
  const WeberPartHandler *handler;
  void *data;
  XML_Parser parser;
  GHashTable *names;
  guint depth;
  gsize pending; /* bytes since the parser last finished anything */
  GError *error;
} Part;

gboolean weber_package_fail(const WeberPackage *package, const char *cause, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(cause ? cause : _("it ends too early"), -1);
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("%s: The workbook is damaged: %s."),
              package->name, g_strchomp(valid));
  return FALSE;
}

static const char *local_name(const char *name) {
  const char *colon = strchr(name, ':');
  return colon ? colon + 1 : name;
}

const char *weber_part_attribute(const char **attributes, const char *name) {
  for (; *attributes; attributes += 2)
    if (g_str_equal(local_name(attributes[0]), name) && !g_str_has_prefix(attributes[0], "xmlns"))
      return attributes[1];
  return "";
}

static void meet_name(Part *part, const char *name) {
  const gboolean short_name = !name[1];
  if (!short_name && !g_hash_table_contains(part->names, name))
    g_hash_table_add(part->names, g_strdup(name));
}

static void on_start(void *data, const char *name, const char **attributes) {
  Part *part = data;
  part->pending = 0;
  if (part->error)
    return;
  meet_name(part, name);
  for (const char **attribute = attributes; *attribute; attribute += 2)
    meet_name(part, *attribute);
  if (++part->depth > WEBER_MAX_SHEET_NESTING)
    g_set_error(&part->error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The content is nested deeper than the limit of %u levels."),
                part->package->name, WEBER_MAX_SHEET_NESTING);
  else if (g_hash_table_size(part->names) > MAX_NAMES || strlen(name) > 256)
    weber_package_fail(part->package, _("it is full of unknown elements"), &part->error);
  else
    part->handler->start(local_name(name), attributes, part->data, &part->error);
}

static void on_end(void *data, const char *name) {
  Part *part = data;
  part->pending = 0;
  part->depth--;
  if (!part->error && part->handler->end)
    part->handler->end(local_name(name), part->data, &part->error);
}

static void on_text(void *data, const char *text, int length) {
  Part *part = data;
  part->pending = 0;
  if (!part->error && part->handler->text)
    part->handler->text(text, (gsize)length, part->data, &part->error);
}

static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_internal_subset) {
  Part *part = data;
  if (!part->error)
    weber_package_fail(part->package, _("it declares a document type or entities"), &part->error);
  XML_StopParser(part->parser, XML_FALSE);
}

static gboolean charge(WeberPackage *package, gsize bytes, GError **error) {
  if (bytes <= WEBER_MAX_UNPACKED_BYTES - package->unpacked) {
    package->unpacked += bytes;
    return TRUE;
  }
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
              _("%s: The workbook unpacks to more than the limit of %u MiB."), package->name,
              WEBER_MAX_UNPACKED_BYTES >> 20);
  return FALSE;
}

/* Moves to the part, and charges the size that it promises. */
static gboolean find_part(WeberPackage *package, Archive *archive, const char *name, gsize *size,
                          GError **error) {
  struct archive_entry *entry = NULL;
  for (guint count = 0; count < WEBER_MAX_WORKBOOK_PARTS; count++) {
    const int status = archive_read_next_header(archive, &entry);
    if (status == ARCHIVE_EOF) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_UNSUPPORTED,
                  _("%s: The file is not an .xlsx workbook, since it has no part “%s”. Save it as "
                    ".xlsx or CSV."),
                  package->name, name);
      return FALSE;
    }
    if (status < ARCHIVE_WARN)
      return weber_package_fail(package, archive_error_string(archive), error);
    const char *path = archive_entry_pathname(entry);
    if (path && g_ascii_strcasecmp(path + (*path == '/'), name) == 0) {
      *size = (gsize)archive_entry_size(entry);
      return charge(package, *size, error);
    }
  }
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
              _("%s: The workbook has more parts than the limit of %u."), package->name,
              WEBER_MAX_WORKBOOK_PARTS);
  return FALSE;
}

static void parse_part(Part *part, Archive *archive, const char *name, gsize promised) {
  g_autofree char *chunk = g_malloc(CHUNK_BYTES);
  for (gssize size = 1; size > 0 && !part->error;) {
    size = archive_read_data(archive, chunk, CHUNK_BYTES);
    if (size < 0) {
      weber_package_fail(part->package, archive_error_string(archive), &part->error);
    } else if ((gsize)size > promised || part->pending > MAX_TAG_BYTES) {
      weber_package_fail(part->package, _("a part or a tag is too long"), &part->error);
    } else {
      promised -= (gsize)size;
      part->pending += (gsize)size;
      if (XML_Parse(part->parser, chunk, (int)size, size == 0) != XML_STATUS_OK && !part->error) {
        g_autofree char *cause =
            g_strdup_printf("%s: %s", name, XML_ErrorString(XML_GetErrorCode(part->parser)));
        weber_package_fail(part->package, cause, &part->error);
      }
    }
  }
}

gboolean weber_package_read(WeberPackage *package, const char *part,
                            const WeberPartHandler *handler, void *data, GError **error) {
  gsize size = 0;
  const void *content = g_bytes_get_data(package->content, &size);
  g_autoptr(Archive) archive = archive_read_new();
  archive_read_support_format_zip_seekable(archive);
  archive_read_set_options(archive, "zip:!mac-ext");
  if (archive_read_open_memory(archive, content, size) != ARCHIVE_OK)
    return weber_package_fail(package, NULL, error);
  if (!find_part(package, archive, part, &size, error))
    return FALSE;

  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Part reading = {package, handler, data, XML_ParserCreate(NULL), .names = names};
  XML_SetUserData(reading.parser, &reading);
  XML_SetElementHandler(reading.parser, on_start, on_end);
  XML_SetCharacterDataHandler(reading.parser, on_text);
  XML_SetStartDoctypeDeclHandler(reading.parser, on_doctype);
  parse_part(&reading, archive, part, size);
  XML_ParserFree(reading.parser);
  if (reading.error)
    g_propagate_error(error, reading.error);
  return !reading.error;
}
