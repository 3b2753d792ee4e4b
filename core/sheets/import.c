/* The course of an import: all tables are surveyed, then read in an order in which each finds the
 * names that it refers to. */
#include "sheets/importer.h"
#include "sheets/recognise.h"

#include <glib/gi18n-lib.h>
#include <weber/geometry.h>

static const struct {
  WeberTableReader *read;
  gboolean lists; /* it has all items of `kind` */
  WeberKind kind;
} readers[WEBER_N_TABLES] = {
    [WEBER_TABLE_POSITIONS] = {weber_import_items, TRUE, WEBER_KIND_POSITION},
    [WEBER_TABLE_CLIENTS] = {weber_import_items, TRUE, WEBER_KIND_CLIENT},
    [WEBER_TABLE_JUNCTIONS] = {weber_import_items, TRUE, WEBER_KIND_JUNCTION},
    [WEBER_TABLE_DISTANCES] = {.read = weber_import_distances},
    [WEBER_TABLE_CLIENT_DISTANCES] = {.read = weber_import_client_distances},
    [WEBER_TABLE_OBJECTS] = {weber_import_items, TRUE, WEBER_KIND_OBJECT},
    [WEBER_TABLE_LINK_COSTS] = {.read = weber_import_link_costs},
    [WEBER_TABLE_LINKS] = {weber_import_links, TRUE, WEBER_KIND_LINK},
    [WEBER_TABLE_COSTS] = {.read = weber_import_costs},
    [WEBER_TABLE_DEMANDS] = {weber_import_demands, TRUE, WEBER_KIND_DEMAND},
    [WEBER_TABLE_RULES] = {weber_import_rules, TRUE, WEBER_KIND_RULE},
    [WEBER_TABLE_ROADS] = {weber_import_roads, TRUE, WEBER_KIND_ROAD},
    [WEBER_TABLE_PLACEMENT] = {.read = weber_import_placement},
    [WEBER_TABLE_SCENARIOS] = {.read = weber_import_scenarios},
    [WEBER_TABLE_SETTINGS] = {.read = weber_import_settings},
    [WEBER_TABLE_PLAN] = {.read = weber_import_plan},
};

void weber_import_log_clear(WeberImportLog *log) {
  g_clear_pointer(&log->notes, g_ptr_array_unref);
}

static void note_origin(const WeberSource *source) {
  const WeberGridOrigin *origin = weber_grid_origin(source->grid);
  if (source->mapping->table == WEBER_TABLE_NONE) {
    if (weber_grid_count_rows(source->grid) > 0 && !weber_grid_is_result(source->grid))
      weber_source_note(source, WEBER_NONE, WEBER_NONE, _("This table is not imported."));
    return;
  }
  if (origin->guessed)
    weber_source_note(source, WEBER_NONE, WEBER_NONE, _("The encoding is taken to be %s."),
                      origin->encoding);
  if (origin->hidden)
    weber_source_note(source, WEBER_NONE, WEBER_NONE, _("The sheet is hidden, but is imported."));
  if (origin->other_features)
    weber_source_note(source, WEBER_NONE, WEBER_NONE,
                      ngettext("%u feature is not a point, and is skipped.",
                               "%u features are not points, and are skipped.",
                               origin->other_features),
                      origin->other_features);
}

static gboolean open_sources(WeberImporter *importer, WeberSource *sources, guint n_sources) {
  WeberGridBudget budget = {0, 0};
  for (guint i = 0; i < n_sources; i++) {
    importer->log->mapping = i;
    note_origin(&sources[i]);
    if (sources[i].mapping->table &&
        (!weber_grid_charge(sources[i].grid, &budget, &importer->error) ||
         !weber_source_open(&sources[i])))
      return FALSE;
  }
  for (guint i = 0; i < n_sources; i++) {
    for (guint j = 0; j < n_sources; j++) {
      if (weber_grid_origin(sources[i].grid)->delimiter !=
          weber_grid_origin(sources[j].grid)->delimiter)
        continue;
      sources[i].siblings.marks |= sources[j].own.marks;
      sources[i].siblings.spaced |= sources[j].own.spaced;
    }
  }
  return TRUE;
}

static gboolean has_demands(const WeberMapping *mapping) {
  return mapping->table == WEBER_TABLE_CLIENTS &&
         (weber_mapping_has(mapping, WEBER_COLUMN_OBJECT) ||
          weber_mapping_has(mapping, WEBER_COLUMN_WEIGHT));
}

static gboolean read_table(WeberImporter *importer, WeberTable table, const WeberSource *sources,
                           guint n_sources) {
  const WeberKind kind = readers[table].kind;
  const guint n_old = weber_site_count(importer->site, kind);
  for (guint i = 0; i < n_sources; i++) {
    const WeberMapping *mapping = sources[i].mapping;
    importer->log->mapping = i;
    if (mapping->table == table && !readers[table].read(&sources[i]))
      return FALSE;
    if (table == WEBER_TABLE_DEMANDS && has_demands(mapping) &&
        !weber_import_client_demands(&sources[i]))
      return FALSE;
  }
  if (!readers[table].lists ||
      (!importer->given[table] && weber_site_count(importer->site, kind) == n_old))
    return TRUE;
  if (kind < WEBER_N_NAMED_KINDS)
    weber_importer_settle_items(importer, kind);
  else
    weber_importer_settle_relations(importer, kind, n_old);
  return TRUE;
}

static gboolean gives(const WeberSource *sources, guint n_sources, WeberTable table,
                      WeberColumn meaning) {
  for (guint i = 0; i < n_sources; i++)
    if (sources[i].mapping->table == table && weber_mapping_has(sources[i].mapping, meaning))
      return TRUE;
  return FALSE;
}

static void choose_metric(WeberImporter *importer, const WeberSource *sources, guint n_sources) {
  WeberSite *site = importer->site;
  const gboolean degrees = gives(sources, n_sources, WEBER_TABLE_POSITIONS, WEBER_COLUMN_LATITUDE);
  WeberMetric metric = weber_site_get_metric(site);
  if (importer->options->has_metric)
    metric = importer->options->metric;
  else if (importer->exported)
    return;
  else if (importer->given[WEBER_TABLE_DISTANCES])
    metric = WEBER_METRIC_MATRIX;
  else if (importer->given[WEBER_TABLE_ROADS])
    metric = WEBER_METRIC_NETWORK;
  else if (degrees && metric < WEBER_METRIC_GEODESIC)
    metric = WEBER_METRIC_GEODESIC;
  weber_site_set_metric(site, metric);
  if (metric == WEBER_METRIC_GEODESIC && !*weber_site_get_text(site, WEBER_TEXT_DISTANCE_UNIT))
    weber_site_set_text(site, WEBER_TEXT_DISTANCE_UNIT, "km");
  if (metric != WEBER_METRIC_GEODESIC && metric != WEBER_METRIC_MATRIX &&
      (degrees || gives(sources, n_sources, WEBER_TABLE_CLIENTS, WEBER_COLUMN_LATITUDE)))
    weber_importer_note(importer, _("Longitudes and latitudes are read as plain x and y, since the "
                                    "site's distances are not geographic."));
}

static gboolean has_gained(const WeberImporter *importer, WeberKind kind) {
  return weber_site_count(importer->site, kind) > g_hash_table_size(importer->listed[kind]) &&
         weber_site_count(importer->site, kind) > weber_site_count(importer->base, kind);
}

static void note_gaps(WeberImporter *importer) {
  const WeberSite *site = importer->site;
  g_autoptr(GError) obstacle = NULL;
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, &obstacle);
  if (!geometry)
    weber_importer_note(importer, _("The site cannot be solved yet: %s"), obstacle->message);
  if (weber_site_get_metric(site) == WEBER_METRIC_MATRIX && !importer->exported &&
      !importer->given[WEBER_TABLE_DISTANCES] &&
      (has_gained(importer, WEBER_KIND_POSITION) ||
       (has_gained(importer, WEBER_KIND_CLIENT) && !importer->given[WEBER_TABLE_CLIENT_DISTANCES])))
    weber_importer_note(importer, _("The site takes its distances from a table, and those of the "
                                    "new points are 0 until they are imported."));
  if (importer->muted_notes)
    g_ptr_array_add(importer->log->notes,
                    g_strdup_printf(ngettext("There is %u more note.", "There are %u more notes.",
                                             importer->muted_notes),
                                    importer->muted_notes));
}

static void run(WeberImporter *importer, WeberSource *sources, guint n_sources) {
  const gboolean merging = importer->options->omitted == WEBER_OMITTED_KEEP;
  gboolean any = FALSE;
  for (guint i = 0; i < n_sources; i++) {
    importer->given[sources[i].mapping->table] = TRUE;
    any |= sources[i].mapping->table != WEBER_TABLE_NONE;
  }
  if (!any) {
    importer->log->question = WEBER_QUESTION_TABLE;
    g_set_error(&importer->error, WEBER_ERROR, WEBER_ERROR_AMBIGUOUS,
                _("%s: No table is recognised by its name or its headings."),
                n_sources ? weber_grid_origin(sources[0].grid)->file : "");
    return;
  }
  importer->exported = importer->given[WEBER_TABLE_SETTINGS];
  importer->derives[WEBER_KIND_POSITION] =
      !importer->given[WEBER_TABLE_POSITIONS] &&
      weber_site_count(importer->base, WEBER_KIND_POSITION) == 0;
  importer->derives[WEBER_KIND_OBJECT] =
      !importer->given[WEBER_TABLE_OBJECTS] &&
      (weber_site_count(importer->base, WEBER_KIND_OBJECT) == 0 ||
       (importer->given[WEBER_TABLE_LINKS] && !merging));
  if (!open_sources(importer, sources, n_sources))
    return;
  for (WeberTable table = WEBER_TABLE_POSITIONS; table < WEBER_N_TABLES; table++)
    if (!read_table(importer, table, sources, n_sources))
      return;
  importer->log->mapping = WEBER_NONE;
  choose_metric(importer, sources, n_sources);
  note_gaps(importer);
}

static void free_link_table(gpointer data) {
  WeberLinkTable *table = data;
  g_free(table->costs);
  g_free(table);
}

WeberSite *weber_import(const WeberSite *base, const WeberMapping *mappings, guint n_mappings,
                        const WeberImportOptions *options, WeberImportLog *log, GError **error) {
  g_autoptr(WeberSite) empty = weber_site_new();
  g_autoptr(WeberSite) site = weber_site_copy(base ? base : empty);
  g_autoptr(GHashTable) link_tables =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_link_table);
  *log = (WeberImportLog){.notes = g_ptr_array_new_with_free_func(g_free), .mapping = WEBER_NONE};
  WeberImporter importer = {base ? base : empty, site, options, log, .link_tables = link_tables};
  for (guint kind = 0; kind < WEBER_N_NAMED_KINDS; kind++)
    importer.listed[kind] = g_hash_table_new(NULL, NULL);
  g_autofree WeberSource *sources = g_new(WeberSource, n_mappings + 1);
  for (guint i = 0; i < n_mappings; i++)
    sources[i] = (WeberSource){&importer, &mappings[i], .grid = mappings[i].grid};

  run(&importer, sources, n_mappings);

  for (guint i = 0; i < n_mappings; i++)
    weber_source_close(&sources[i]);
  for (guint kind = 0; kind < WEBER_N_NAMED_KINDS; kind++) {
    g_clear_pointer(&importer.names[kind], weber_names_free);
    g_hash_table_unref(importer.listed[kind]);
  }
  if (!importer.error)
    return g_steal_pointer(&site);
  g_propagate_error(error, importer.error);
  return NULL;
}

static char *describe_count(WeberKind kind, guint n) {
  switch (kind) {
  case WEBER_KIND_POSITION:
    return g_strdup_printf(ngettext("%u position", "%u positions", n), n);
  case WEBER_KIND_OBJECT:
    return g_strdup_printf(ngettext("%u object", "%u objects", n), n);
  case WEBER_KIND_CLIENT:
    return g_strdup_printf(ngettext("%u client", "%u clients", n), n);
  case WEBER_KIND_LINK:
    return g_strdup_printf(ngettext("%u link", "%u links", n), n);
  case WEBER_KIND_RULE:
    return g_strdup_printf(ngettext("%u rule", "%u rules", n), n);
  default:
    return NULL;
  }
}

char *weber_site_summary(const WeberSite *site) {
  GString *summary = g_string_new(NULL);
  for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_RULE; kind++) {
    const guint count = weber_site_count(site, kind);
    g_autofree char *part = describe_count(kind, count);
    if (part && (count > 0 || kind <= WEBER_KIND_OBJECT))
      g_string_append_printf(summary, "%s%s", summary->len ? ", " : "", part);
  }
  return g_string_free(summary, FALSE);
}
