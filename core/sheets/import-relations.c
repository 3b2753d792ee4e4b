/* The tables whose rows join two items: links, demands, rules and roads. */
#include "base/numbers.h"
#include "base/site-limits.h"
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static WeberLinkTable *make_link_table(const WeberSource *source, guint row, const char *label) {
  WeberImporter *importer = source->importer;
  WeberLinkTable *table = g_hash_table_lookup(importer->link_tables, label);
  if (table)
    return table;
  const gsize m = weber_site_count(importer->site, WEBER_KIND_POSITION);
  if ((g_hash_table_size(importer->link_tables) + 1.0) * (double)(m * m) > WEBER_MAX_CELLS) {
    weber_source_fail(source, row, WEBER_NONE, WEBER_ERROR_TOO_LARGE,
                      _("The site would need a table of more numbers than the limit of %s."),
                      weber_readable_text(WEBER_MAX_CELLS).text);
    return NULL;
  }
  table = g_new(WeberLinkTable, 1);
  *table = (WeberLinkTable){g_new0(double, m *m), WEBER_NONE};
  g_hash_table_insert(importer->link_tables, g_strdup(label), table);
  return table;
}

static gboolean read_link_costs(const WeberSource *source, guint row, const guint *positions) {
  const WeberCell label = weber_source_cell(source, row, WEBER_COLUMN_COST_TABLE);
  const guint from = weber_source_refer(
      source, row, weber_source_cell(source, row, WEBER_COLUMN_POSITION), WEBER_KIND_POSITION);
  const WeberLinkTable *table = from != WEBER_NONE && weber_source_check_name(source, row, label)
                                    ? make_link_table(source, row, label.text)
                                    : NULL;
  const gsize m = weber_site_count(source->importer->site, WEBER_KIND_POSITION);
  for (guint i = 0; table && i < source->columns->len; i++) {
    const guint column = g_array_index(source->columns, guint, i);
    const WeberCell cell = weber_grid_cell(source->grid, row, column);
    WeberSpelling spelling;
    if (!weber_source_spell(source, row, cell, &spelling))
      return FALSE;
    if (spelling.kind <= WEBER_SPELLING_DASH)
      return weber_source_refuse(source, row, cell);
    table->costs[from * m + positions[i]] =
        spelling.kind == WEBER_SPELLING_NUMBER ? spelling.value : INFINITY;
  }
  return table != NULL;
}

gboolean weber_import_link_costs(const WeberSource *source) {
  const guint heading = source->mapping->heading_row;
  if (heading == WEBER_NONE)
    return weber_source_fail(source, WEBER_NONE, WEBER_NONE, WEBER_ERROR_INVALID,
                             _("A chart needs a row of headings."));
  source->importer->derives[WEBER_KIND_POSITION] = FALSE;
  g_autofree guint *positions = g_new(guint, source->columns->len + 1);
  for (guint i = 0; i < source->columns->len; i++) {
    const guint column = g_array_index(source->columns, guint, i);
    positions[i] = weber_source_refer(
        source, heading, weber_grid_cell(source->grid, heading, column), WEBER_KIND_POSITION);
    if (positions[i] == WEBER_NONE)
      return FALSE;
  }
  for (guint i = 0; i < source->rows->len; i++)
    if (!read_link_costs(source, weber_source_row(source, i), positions))
      return FALSE;
  return TRUE;
}

static gboolean attach_table(const WeberSource *source, guint row, guint link) {
  WeberSite *site = source->importer->site;
  const WeberCell label = weber_source_cell(source, row, WEBER_COLUMN_COST_TABLE);
  if (!*label.text)
    return TRUE;
  WeberLinkTable *table = g_hash_table_lookup(source->importer->link_tables, label.text);
  if (!table) {
    g_autofree char *name = weber_text_excerpt(label.text);
    return weber_source_fail(source, row, label.column, WEBER_ERROR_INVALID,
                             _("There is no cost table “%s”."), name);
  }
  const gsize m = weber_site_count(site, WEBER_KIND_POSITION);
  if (table->link == WEBER_NONE) {
    weber_site_set_values(site, WEBER_KIND_LINK, link, table->costs, m * m);
    g_clear_pointer(&table->costs, g_free);
    table->link = link;
  } else {
    weber_site_share_table(site, link, table->link);
  }
  return TRUE;
}

/* Takes a link or a demand. In a chart, zeros and dashes are no flows. */
static gboolean take_flow(const WeberSource *source, const WeberPair *pair, void *data) {
  WeberSite *site = source->importer->site;
  const gboolean link = pair->second.kind == WEBER_KIND_OBJECT;
  WeberSpelling weight = {.kind = WEBER_SPELLING_NUMBER, .value = 1};
  if (pair->value.column != WEBER_NONE &&
      !weber_source_spell(source, pair->row, pair->value, &weight))
    return FALSE;
  const gboolean crossed_out = weight.kind == WEBER_SPELLING_FORBIDDEN && link &&
                               source->mapping->chart && pair->first.index == pair->second.index;
  if (weight.kind != WEBER_SPELLING_NUMBER && weight.kind != WEBER_SPELLING_DASH && !crossed_out)
    return weber_source_refuse(source, pair->row, pair->value);
  const double value = weight.kind == WEBER_SPELLING_NUMBER ? weight.value : 0;
  if (value == 0 && source->mapping->chart)
    return TRUE;
  if (!weber_source_check_room(source, pair->row, link ? WEBER_KIND_LINK : WEBER_KIND_DEMAND))
    return FALSE;
  if (!link)
    return weber_site_add_demand(site, pair->first.index, pair->second.index, value) != WEBER_NONE;
  return attach_table(source, pair->row,
                      weber_site_add_link(site, pair->first.index, pair->second.index, value));
}

static double weight_of(const WeberSite *site, guint link) {
  return weber_site_get_number(site, WEBER_KIND_LINK, link, WEBER_FIELD_WEIGHT);
}

/* Returns the later link of each pair if every link from `first` on has its mirror image. */
static GArray *find_mirror_images(const WeberSite *site, guint first) {
  const guint end = weber_site_count(site, WEBER_KIND_LINK);
  g_autoptr(GArray) sorted = weber_relations_sort(site, WEBER_KIND_LINK, first, end);
  g_autoptr(GArray) images = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint link = first; link < end; link++) {
    const guint place = weber_relations_find(sorted, site, WEBER_KIND_LINK, link, TRUE);
    const guint image =
        place == WEBER_NONE ? WEBER_NONE : g_array_index(sorted, WeberRelation, place).index;
    if (image == WEBER_NONE || weight_of(site, image) != weight_of(site, link))
      return NULL;
    if (image < link)
      g_array_append_val(images, link);
  }
  return images->len > 0 ? g_steal_pointer(&images) : NULL;
}

static gboolean settle_symmetry(const WeberSource *source, guint first) {
  WeberImporter *importer = source->importer;
  g_autoptr(GArray) images = importer->options->symmetric == WEBER_SYMMETRIC_BOTH
                                 ? NULL
                                 : find_mirror_images(importer->site, first);
  if (!images)
    return TRUE;
  if (importer->options->symmetric == WEBER_SYMMETRIC_ASK) {
    importer->log->question = WEBER_QUESTION_SYMMETRIC;
    return weber_source_fail(source, WEBER_NONE, WEBER_NONE, WEBER_ERROR_AMBIGUOUS,
                             _("The chart is symmetric. It may show each flow twice, or equal "
                               "flows there and back, which cost twice as much."));
  }
  weber_site_remove(importer->site, WEBER_KIND_LINK, (guint *)(void *)images->data, images->len);
  return TRUE;
}

static void note_repeats(const WeberSource *source, guint first) {
  const WeberSite *site = source->importer->site;
  g_autoptr(GArray) sorted =
      weber_relations_sort(site, WEBER_KIND_LINK, first, weber_site_count(site, WEBER_KIND_LINK));
  guint count = 0;
  guint earliest = WEBER_NONE;
  for (guint i = 1; i < sorted->len; i++) {
    const WeberRelation *link = &g_array_index(sorted, WeberRelation, i);
    if (link->ends == link[-1].ends) {
      count++;
      earliest = MIN(earliest, link->index);
    }
  }
  if (count > 0)
    weber_source_note(source, weber_source_row(source, earliest - first), WEBER_NONE,
                      ngettext("%u row repeats an earlier pair, and their weights add up.",
                               "%u rows, from this one on, repeat an earlier pair, and their "
                               "weights add up.",
                               count),
                      count);
}

static gboolean read_flows(const WeberSource *source, WeberKind second) {
  if (!source->mapping->chart && !weber_mapping_has(source->mapping, WEBER_COLUMN_WEIGHT))
    weber_source_note(source, WEBER_NONE, WEBER_NONE,
                      _("There is no column of weights, so each is taken as 1."));
  return weber_source_read_pairs(source, WEBER_KIND_OBJECT, second, take_flow, NULL);
}

gboolean weber_import_links(const WeberSource *source) {
  const guint first = weber_site_count(source->importer->site, WEBER_KIND_LINK);
  if (!read_flows(source, WEBER_KIND_OBJECT))
    return FALSE;
  if (source->mapping->chart)
    return settle_symmetry(source, first);
  if (!source->importer->exported)
    note_repeats(source, first);
  return TRUE;
}

gboolean weber_import_demands(const WeberSource *source) {
  return read_flows(source, WEBER_KIND_CLIENT);
}

static gboolean add_rule(const WeberSource *source, const WeberPair *pair, WeberRule rule,
                         WeberCell distance) {
  const gboolean measured = rule == WEBER_RULE_AT_LEAST || rule == WEBER_RULE_AT_MOST;
  return weber_source_check_room(source, pair->row, WEBER_KIND_RULE) &&
         weber_source_set_field(source, pair->row, distance, WEBER_KIND_RULE,
                                weber_site_add_rule(source->importer->site, rule, pair->first.index,
                                                    pair->second.index, 0),
                                WEBER_FIELD_DISTANCE, measured ? NAN : 0);
}

static gboolean take_rule(const WeberSource *source, const WeberPair *pair, void *data) {
  gboolean bounded = FALSE;
  for (WeberRule rule = WEBER_RULE_AT_LEAST; rule <= WEBER_RULE_AT_MOST; rule++) {
    const WeberCell cell = weber_source_cell(source, pair->row, WEBER_COLUMN_AT_LEAST + rule);
    if (!*cell.text || weber_spell_cell(cell).kind == WEBER_SPELLING_DASH)
      continue;
    bounded = TRUE;
    if (!add_rule(source, pair, rule, cell))
      return FALSE;
  }
  const guint rule = weber_term_find(WEBER_TERMS_RULE, pair->value.text);
  if (bounded && (!*pair->value.text || rule <= WEBER_RULE_AT_MOST))
    return TRUE;
  if (rule == WEBER_NONE)
    return weber_source_fail(source, pair->row, pair->value.column, WEBER_ERROR_INVALID,
                             _("The rule must be “at least”, “at most”, “together” or “apart”."));
  return add_rule(source, pair, rule, weber_source_cell(source, pair->row, WEBER_COLUMN_DISTANCE));
}

gboolean weber_import_rules(const WeberSource *source) {
  return weber_source_read_pairs(source, WEBER_KIND_OBJECT, WEBER_KIND_OBJECT, take_rule, NULL);
}

static gboolean find_road_end(const WeberSource *source, guint row, guint side, WeberEnd *end) {
  static const WeberKind kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_JUNCTION, WEBER_KIND_CLIENT};
  const WeberCell name = weber_source_cell(source, row, WEBER_COLUMN_FROM + side);
  const WeberCell told = weber_source_cell(source, row, WEBER_COLUMN_FROM_KIND + side);
  guint kind = weber_term_find(WEBER_TERMS_KIND, told.text);
  if (*told.text && (kind == WEBER_NONE || kind == WEBER_KIND_OBJECT))
    return weber_source_fail(source, row, told.column, WEBER_ERROR_INVALID,
                             _("A road ends at a “position”, a “junction” or a “client”."));
  for (gsize i = 0; i < G_N_ELEMENTS(kinds) && kind == WEBER_NONE; i++)
    if (weber_names_find(weber_importer_names(source->importer, kinds[i]), name.text) != WEBER_NONE)
      kind = kinds[i];
  end->kind = kind == WEBER_NONE ? WEBER_KIND_POSITION : kind;
  end->index = weber_source_refer(source, row, name, end->kind);
  return end->index != WEBER_NONE;
}

static gboolean read_road(const WeberSource *source, guint row) {
  WeberSite *site = source->importer->site;
  WeberEnd from = {0};
  WeberEnd to = {0};
  if (!find_road_end(source, row, 0, &from) || !find_road_end(source, row, 1, &to) ||
      !weber_source_check_room(source, row, WEBER_KIND_ROAD))
    return FALSE;
  const guint road = weber_site_add_road(site, from.kind, from.index, to.kind, to.index);
  const WeberCell one_way = weber_source_cell(source, row, WEBER_COLUMN_ONE_WAY);
  if (weber_words_match(WEBER_WORDS_YES, one_way.text) == WEBER_MATCH_SYNONYM)
    weber_site_set_one_way(site, road, TRUE);
  else if (*one_way.text && weber_words_match(WEBER_WORDS_NO, one_way.text) != WEBER_MATCH_SYNONYM)
    return weber_source_fail(source, row, one_way.column, WEBER_ERROR_INVALID,
                             _("The cell must say “yes” or “no”."));
  return weber_source_set_field(source, row, weber_source_cell(source, row, WEBER_COLUMN_DISTANCE),
                                WEBER_KIND_ROAD, road, WEBER_FIELD_DISTANCE, NAN);
}

gboolean weber_import_roads(const WeberSource *source) {
  for (guint i = 0; i < source->rows->len; i++)
    if (!read_road(source, weber_source_row(source, i)))
      return FALSE;
  return TRUE;
}
