/* Cells that name an item of another table. */
#include "base/numbers.h"
#include "base/site-limits.h"
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Each search for a near name reads all names. */
#define MAX_SUGGESTIONS 20
#define MAX_SEARCHED_NAMES 20000

WeberNames *weber_importer_names(WeberImporter *importer, WeberKind kind) {
  if (!importer->names[kind])
    importer->names[kind] = weber_names_new(importer->site, kind);
  return importer->names[kind];
}

gboolean weber_source_check_room(const WeberSource *source, guint row, WeberKind kind) {
  const WeberImporter *importer = source->importer;
  const gboolean named = kind < WEBER_N_NAMED_KINDS;
  const guint limit = kind == WEBER_KIND_POSITION ? WEBER_MAX_POSITIONS
                      : named                     ? WEBER_MAX_OBJECTS
                                                  : WEBER_MAX_LINKS;
  /* The old links are still there while their replacements are read. */
  const guint replaced = named || importer->options->omitted == WEBER_OMITTED_KEEP
                             ? 0
                             : weber_site_count(importer->base, kind);
  if (weber_site_count(importer->site, kind) >= limit + replaced)
    return weber_source_fail(source, row, WEBER_NONE, WEBER_ERROR_TOO_LARGE,
                             _("The table has more items than the limit of %s."),
                             weber_readable_text(limit).text);
  if (!named || kind == WEBER_KIND_JUNCTION)
    return TRUE;
  const double objects = weber_site_count(importer->site, WEBER_KIND_OBJECT);
  const double positions = weber_site_count(importer->site, WEBER_KIND_POSITION);
  const double cells =
      (weber_site_count(importer->site, kind) + 1.0) *
      (kind == WEBER_KIND_POSITION || kind == WEBER_KIND_SCENARIO ? objects : positions);
  return cells <= WEBER_MAX_CELLS ||
         weber_source_fail(source, row, WEBER_NONE, WEBER_ERROR_TOO_LARGE,
                           _("The site would need a table of more numbers than the limit of %s."),
                           weber_readable_text(WEBER_MAX_CELLS).text);
}

static char *describe_unknown(WeberKind kind, const char *name) {
  switch (kind) {
  case WEBER_KIND_OBJECT:
    return g_strdup_printf(_("There is no object “%s”."), name);
  case WEBER_KIND_CLIENT:
    return g_strdup_printf(_("There is no client “%s”."), name);
  case WEBER_KIND_JUNCTION:
    return g_strdup_printf(_("There is no junction “%s”."), name);
  case WEBER_KIND_SCENARIO:
    return g_strdup_printf(_("There is no scenario “%s”."), name);
  default:
    return g_strdup_printf(_("There is no position “%s”."), name);
  }
}

static void fail_unknown(const WeberSource *source, guint row, WeberCell cell, WeberKind kind) {
  guint edits = 0;
  const char *nearest =
      weber_names_nearest(weber_importer_names(source->importer, kind), cell.text, &edits);
  g_autofree char *name = weber_text_excerpt(cell.text);
  g_autofree char *cause = describe_unknown(kind, name);
  g_autofree char *other = weber_text_excerpt(nearest ? nearest : "");
  g_autofree char *hint = g_strdup_printf(_("The nearest name is “%s”."), other);
  weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID, "%s%s%s", cause,
                    nearest ? " " : "", nearest ? hint : "");
}

/* "Lathe 2" and "Store B" are no slips of the pen for "Lathe 1" and "Store A". */
static gboolean ends_as_in_a_series(const char *name) {
  const char *word = strrchr(name, ' ');
  return strpbrk(name, "0123456789") || g_utf8_strlen(word ? word + 1 : name, -1) <= 3;
}

static const char *find_likely_original(WeberImporter *importer, WeberKind kind, const char *name) {
  if (ends_as_in_a_series(name) || weber_site_count(importer->site, kind) > MAX_SEARCHED_NAMES ||
      (weber_site_count(importer->site, kind) > 200 && importer->suggestions++ >= MAX_SUGGESTIONS))
    return NULL;
  guint edits = 0;
  const char *nearest = weber_names_nearest(weber_importer_names(importer, kind), name, &edits);
  return edits <= 1 && g_utf8_strlen(name, -1) > 4 ? nearest : NULL;
}

static guint derive(const WeberSource *source, guint row, WeberCell cell, WeberKind kind) {
  WeberImporter *importer = source->importer;
  const gboolean secondary = kind == WEBER_KIND_OBJECT && importer->given[WEBER_TABLE_LINKS] &&
                             source->mapping->table != WEBER_TABLE_LINKS;
  const char *original = find_likely_original(importer, kind, cell.text);
  if (original && secondary) {
    fail_unknown(source, row, cell, kind);
    return WEBER_NONE;
  }
  if (!weber_source_check_room(source, row, kind))
    return WEBER_NONE;
  if (original || secondary || weber_site_count(importer->base, kind) > 0) {
    g_autofree char *name = weber_text_excerpt(cell.text);
    if (original)
      weber_source_note(source, row, cell.column,
                        _("“%s” is taken as a new name, though it is much like “%s”."), name,
                        original);
    else
      weber_source_note(source, row, cell.column, _("“%s” is taken as a new name."), name);
  }
  return weber_site_add(importer->site, kind, cell.text);
}

guint weber_source_refer(const WeberSource *source, guint row, WeberCell cell, WeberKind kind) {
  if (!weber_source_check_name(source, row, cell))
    return WEBER_NONE;
  const guint index = weber_names_find(weber_importer_names(source->importer, kind), cell.text);
  if (index < WEBER_NAMES_MANY)
    return index;
  if (index == WEBER_NONE && source->importer->derives[kind])
    return derive(source, row, cell, kind);
  g_autofree char *name = weber_text_excerpt(cell.text);
  if (index == WEBER_NONE)
    fail_unknown(source, row, cell, kind);
  else
    weber_source_fail(
        source, row, cell.column, WEBER_ERROR_INVALID,
        _("Several items are named “%s”. Write the name exactly, or use identifiers."), name);
  return WEBER_NONE;
}
