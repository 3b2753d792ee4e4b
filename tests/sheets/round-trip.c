#include "round-trip.h"

#include "sheets/book.h"
#include "sheets/export.h"
#include "sheets/import.h"
#include "sheets/recognise.h"

#include <weber/format.h>

static gboolean export(const WeberSite *site, const char *path, GError **error) {
  g_autoptr(WeberWriter) writer =
      g_str_has_suffix(path, ".xlsx") ? weber_writer_new_workbook(path, error)
      : g_str_has_suffix(path, "/")
          ? weber_writer_new_folder(path)
          : weber_writer_new_delimited(path, g_str_has_suffix(path, ".tsv") ? '\t' : ',', error);
  if (writer)
    weber_export_tables(writer, site);
  return writer && writer->commit(writer, error);
}

static WeberSite *import(const char *path, GError **error) {
  g_autoptr(GPtrArray) grids = weber_book_load(path, NULL, error);
  g_autoptr(GArray) mappings = g_array_new(FALSE, FALSE, sizeof(WeberMapping));
  if (!grids || !weber_recognise_tables(mappings, grids, NULL, error))
    return NULL;
  g_auto(WeberImportLog) log;
  return weber_import(NULL, (WeberMapping *)(void *)mappings->data, mappings->len,
                      &(WeberImportOptions){.has_metric = FALSE}, &log, error);
}

gboolean survives_round_trip(const WeberSite *site, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) again = export(site, path, &error) ? import(path, &error) : NULL;
  if (again && weber_site_equal(site, again))
    return TRUE;
  g_printerr("%s: %s\n", path, error ? error->message : "the site has changed");
  weber_site_save(site, "/dev/stderr", "weber", NULL);
  if (again)
    weber_site_save(again, "/dev/stderr", "weber", NULL);
  return FALSE;
}

WeberSite *site_named(const char *name, const char *other) {
  WeberSite *site = weber_site_new();
  for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_SCENARIO; kind++) {
    weber_site_add(site, kind, name);
    weber_site_add(site, kind, other);
  }
  weber_site_set_name(site, WEBER_KIND_CLIENT, 0, other);
  for (guint i = 0; i < 2; i++) {
    for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_CLIENT; kind++)
      weber_site_set_values(site, kind, i, (double[]){1.234, 1.234 * i}, 2);
    weber_site_add_link(site, i, 1 - i, 2);
    weber_site_add_demand(site, i, i, 3);
    weber_site_add_rule(site, WEBER_RULE_AT_MOST, i, 1 - i, 4);
    weber_site_add_road(site, WEBER_KIND_JUNCTION, i, WEBER_KIND_POSITION, i);
    weber_site_set_ref(site, WEBER_KIND_OBJECT, i, WEBER_REF_PIN, 1 - i);
    weber_site_set_text(site, WEBER_TEXT_TITLE + i, i ? name : other);
  }
  weber_site_set_values(site, WEBER_KIND_LINK, 0, (double[]){1, 2, 1, 2}, 4);
  weber_site_set_placement(site, WEBER_NONE, (guint[]){0, 1}, 2);
  weber_site_set_placement(site, 0, (guint[]){1, 0}, 2);
  weber_site_set_baseline(site, 0);
  return site;
}
