/* What a site had before an import, and its tables no longer have. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>

#define NAMED_ITEMS 5U

static WeberTable table_of_kind(WeberKind kind) {
  static const WeberTable tables[] = {
      WEBER_TABLE_POSITIONS, WEBER_TABLE_OBJECTS,   WEBER_TABLE_CLIENTS,
      WEBER_TABLE_JUNCTIONS, WEBER_TABLE_SCENARIOS, WEBER_TABLE_LINKS,
      WEBER_TABLE_DEMANDS,   WEBER_TABLE_RULES,     WEBER_TABLE_ROADS};
  return tables[kind];
}

void weber_importer_settle_items(WeberImporter *importer, WeberKind kind) {
  if (importer->options->omitted == WEBER_OMITTED_KEEP)
    return;
  g_autoptr(GArray) omitted = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < weber_site_count(importer->base, kind); i++) {
    if (g_hash_table_contains(importer->listed[kind], GUINT_TO_POINTER(i + 1)))
      continue;
    if (omitted->len < NAMED_ITEMS) {
      g_autofree char *name = weber_text_excerpt(weber_site_get_name(importer->site, kind, i));
      g_string_append_printf(names, "%s“%s”", omitted->len ? ", " : "", name);
    }
    g_array_append_val(omitted, i);
  }
  const guint count = omitted->len;
  if (count == 0)
    return;
  g_string_append(names, count > NAMED_ITEMS ? ", …" : ".");
  const gboolean remove = importer->options->omitted == WEBER_OMITTED_REMOVE;
  weber_importer_note(
      importer,
      remove ? ngettext("%s: %u item is not in the table, and is removed: %s",
                        "%s: %u items are not in the table, and are removed: %s", count)
             : ngettext("%s: %u item is not in the table, and is kept: %s",
                        "%s: %u items are not in the table, and are kept: %s", count),
      weber_table_label(table_of_kind(kind)), count, names->str);
  if (remove) {
    weber_site_remove(importer->site, kind, (guint *)(void *)omitted->data, count);
    g_clear_pointer(&importer->names[kind], weber_names_free);
  }
}

static guint64 ends_of(const WeberSite *site, WeberKind kind, guint index, gboolean reversed) {
  guint64 ends = kind == WEBER_KIND_RULE ? weber_site_get_rule(site, index) : 0;
  for (int side = 0; side < 2; side++) {
    const WeberRef ref = side == reversed ? WEBER_REF_FROM : WEBER_REF_TO;
    ends = ends << 28 | (guint64)weber_site_get_ref_kind(site, kind, index, ref) << 25 |
           weber_site_get_ref(site, kind, index, ref);
  }
  return ends;
}

static int compare_relations(gconstpointer first, gconstpointer second) {
  const WeberRelation *a = first;
  const WeberRelation *b = second;
  return (a->ends > b->ends) - (a->ends < b->ends);
}

GArray *weber_relations_sort(const WeberSite *site, WeberKind kind, guint first, guint end) {
  GArray *relations = g_array_sized_new(FALSE, FALSE, sizeof(WeberRelation), end - first);
  for (guint i = first; i < end; i++) {
    const WeberRelation relation = {ends_of(site, kind, i, FALSE), i};
    g_array_append_val(relations, relation);
  }
  g_array_sort(relations, compare_relations);
  return relations;
}

guint weber_relations_find(const GArray *relations, const WeberSite *site, WeberKind kind,
                           guint index, gboolean reversed) {
  const guint64 ends = ends_of(site, kind, index, reversed);
  guint low = 0;
  for (guint high = relations->len; low < high;) {
    const guint middle = low + (high - low) / 2;
    if (g_array_index(relations, WeberRelation, middle).ends < ends)
      low = middle + 1;
    else
      high = middle;
  }
  return low < relations->len && g_array_index(relations, WeberRelation, low).ends == ends
             ? low
             : WEBER_NONE;
}

static void overwrite(WeberSite *site, WeberKind kind, guint old, guint new) {
  const WeberField field = kind == WEBER_KIND_LINK || kind == WEBER_KIND_DEMAND
                               ? WEBER_FIELD_WEIGHT
                               : WEBER_FIELD_DISTANCE;
  weber_site_set_number(site, kind, old, field, weber_site_get_number(site, kind, new, field));
  if (kind == WEBER_KIND_ROAD)
    weber_site_set_one_way(site, old, weber_site_get_one_way(site, new));
  if (kind == WEBER_KIND_LINK && weber_site_get_values(site, kind, new, NULL))
    weber_site_share_table(site, old, new);
}

void weber_importer_settle_relations(WeberImporter *importer, WeberKind kind, guint n_old) {
  if (n_old == 0)
    return;
  WeberSite *site = importer->site;
  const gboolean keep = importer->options->omitted == WEBER_OMITTED_KEEP;
  g_autoptr(GArray) old = weber_relations_sort(site, kind, 0, n_old);
  g_autoptr(GArray) surplus = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint *taken = g_new0(guint, n_old); /* at the first of each run of equal ends */
  guint n_matched = 0;
  for (guint new = n_old; new < weber_site_count(site, kind); new ++) {
    const guint run = weber_relations_find(old, site, kind, new, FALSE);
    const WeberRelation *first = run == WEBER_NONE ? NULL : &g_array_index(old, WeberRelation, run);
    if (!first || run + taken[run] >= n_old || first[taken[run]].ends != first->ends)
      continue;
    if (keep) {
      overwrite(site, kind, first[taken[run]].index, new);
      g_array_append_val(surplus, new);
    }
    taken[run]++;
    n_matched++;
  }
  for (guint i = 0; i < n_old && !keep; i++)
    g_array_append_val(surplus, i);
  weber_site_remove(site, kind, (guint *)(void *)surplus->data, surplus->len);
  if (!keep && n_matched < n_old)
    weber_importer_note(importer,
                        ngettext("%s: %u item is not in the table, and is removed.",
                                 "%s: %u items are not in the table, and are removed.",
                                 n_old - n_matched),
                        weber_table_label(table_of_kind(kind)), n_old - n_matched);
}
