#include "sheets/recognise.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
  EVIDENCE_NONE,
  EVIDENCE_SHAPE, /* it is a chart, and only that is known */
  EVIDENCE_HEADINGS,
  EVIDENCE_NAME, /* plus how well the name matches */
} Evidence;

typedef struct {
  WeberMapping mapping;
  guint evidence;
} Candidate;

gboolean weber_grid_is_result(const WeberGrid *grid) {
  const char *sheet = weber_grid_origin(grid)->sheet;
  return sheet && weber_words_match(WEBER_WORDS_RESULT, sheet) != WEBER_MATCH_NONE;
}

static gboolean is_complete(const WeberMapping *mapping) {
  return mapping->heading_row != WEBER_NONE && !weber_mapping_find_missing(mapping);
}

static gboolean knows(const WeberMapping *mapping, WeberColumn meaning) {
  return weber_mapping_has(mapping, meaning) && !mapping->guessed[meaning];
}

static gboolean names_are_headed(const WeberMapping *mapping, WeberColumn as) {
  WeberMatch match = WEBER_MATCH_NONE;
  const WeberTable table = as == WEBER_COLUMN_CLIENT ? WEBER_TABLE_DEMANDS : WEBER_TABLE_COSTS;
  return weber_mapping_has(mapping, WEBER_COLUMN_NAME) &&
         weber_column_from_heading(
             table, weber_mapping_heading(mapping, mapping->columns[WEBER_COLUMN_NAME]), &match) ==
             as;
}

/* Whether a list has a column that sets its table apart from others with the same first columns. */
static gboolean is_typical(const WeberMapping *list) {
  const gboolean located =
      weber_mapping_has(list, WEBER_COLUMN_X) || weber_mapping_has(list, WEBER_COLUMN_LONGITUDE);
  switch (list->table) {
  case WEBER_TABLE_RULES:
    return (knows(list, WEBER_COLUMN_RULE) &&
            weber_grid_count_rows(list->grid) > list->heading_row + 1 &&
            weber_term_find(WEBER_TERMS_RULE, weber_grid_text(list->grid, list->heading_row + 1,
                                                              list->columns[WEBER_COLUMN_RULE])) !=
                WEBER_NONE) ||
           knows(list, WEBER_COLUMN_AT_LEAST) || knows(list, WEBER_COLUMN_AT_MOST);
  case WEBER_TABLE_LINKS:
    return knows(list, WEBER_COLUMN_WEIGHT);
  case WEBER_TABLE_CLIENTS:
    return located && (names_are_headed(list, WEBER_COLUMN_CLIENT) ||
                       (knows(list, WEBER_COLUMN_OBJECT) && knows(list, WEBER_COLUMN_WEIGHT)));
  case WEBER_TABLE_POSITIONS:
    return located ||
           (knows(list, WEBER_COLUMN_CAPACITY) &&
            (names_are_headed(list, WEBER_COLUMN_POSITION) ||
             !knows((WeberMapping[]){weber_mapping_guess(list->grid, WEBER_TABLE_OBJECTS)},
                    WEBER_COLUMN_SIZE)));
  case WEBER_TABLE_OBJECTS:
    return knows(list, WEBER_COLUMN_SIZE) || knows(list, WEBER_COLUMN_TODAY) ||
           knows(list, WEBER_COLUMN_PIN);
  default:
    return TRUE;
  }
}

static Candidate recognise_by_content(const WeberGrid *grid) {
  static const WeberTable tables[] = {
      WEBER_TABLE_RULES,   WEBER_TABLE_LINKS,     WEBER_TABLE_DISTANCES, WEBER_TABLE_COSTS,
      WEBER_TABLE_CLIENTS, WEBER_TABLE_POSITIONS, WEBER_TABLE_DEMANDS,   WEBER_TABLE_OBJECTS};
  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    const WeberMapping list = weber_mapping_guess(grid, tables[i]);
    if (!list.chart && is_complete(&list) && is_typical(&list))
      return (Candidate){list, EVIDENCE_HEADINGS};
  }
  const WeberMapping links = weber_mapping_guess(grid, WEBER_TABLE_LINKS);
  if (!links.chart && is_complete(&links))
    return (Candidate){links, EVIDENCE_HEADINGS};
  const WeberMapping chart = weber_mapping_guess(grid, WEBER_TABLE_COSTS);
  if (chart.chart)
    return (Candidate){chart, EVIDENCE_SHAPE};
  return (Candidate){weber_mapping_guess(grid, WEBER_TABLE_NONE), EVIDENCE_NONE};
}

static WeberTable table_of_names(const WeberGrid *grid, gboolean alone, WeberMatch *match) {
  const WeberGridOrigin *origin = weber_grid_origin(grid);
  WeberTable table = origin->sheet ? weber_table_from_name(origin->sheet, match) : WEBER_TABLE_NONE;
  if (!table && alone && !origin->pasted) {
    g_autofree char *stem = g_path_get_basename(origin->file);
    stem[strrchr(stem, '.') ? strrchr(stem, '.') - stem : 0] = '\0';
    table = weber_table_from_name(stem, match);
  }
  if (!table && weber_grid_count_rows(grid) > 1 && weber_grid_count_filled(grid, 0) == 1) {
    table = weber_table_from_name(weber_grid_filled(grid, 0, 0).text, match);
    *match = MIN(*match, WEBER_MATCH_PART);
  }
  return table;
}

static Candidate recognise(const WeberGrid *grid, gboolean alone) {
  if (weber_grid_count_rows(grid) == 0 || weber_grid_is_result(grid))
    return (Candidate){weber_mapping_guess(grid, WEBER_TABLE_NONE), EVIDENCE_NONE};
  WeberMatch match = WEBER_MATCH_NONE;
  const WeberTable table = table_of_names(grid, alone, &match);
  const Candidate named = {weber_mapping_guess(grid, table), EVIDENCE_NAME + match};
  if (table && is_complete(&named.mapping) && match > WEBER_MATCH_PART)
    return named;
  const Candidate found = recognise_by_content(grid);
  if (table && is_complete(&named.mapping) &&
      (found.evidence < EVIDENCE_HEADINGS || (!named.mapping.chart && is_typical(&named.mapping)) ||
       table == WEBER_TABLE_CLIENTS))
    return named;
  return match > WEBER_MATCH_PART && found.evidence < EVIDENCE_HEADINGS ? named : found;
}

static gboolean is_position(const char *name, const WeberSite *site, const GArray *mappings) {
  for (guint i = 0; site && i < weber_site_count(site, WEBER_KIND_POSITION); i++)
    if (g_str_equal(weber_site_get_name(site, WEBER_KIND_POSITION, i), name))
      return TRUE;
  for (guint i = 0; i < mappings->len; i++) {
    const WeberMapping *list = &g_array_index(mappings, WeberMapping, i);
    if (list->table == WEBER_TABLE_POSITIONS &&
        (weber_mapping_holds_name(list, list->columns[WEBER_COLUMN_NAME], name) ||
         weber_mapping_holds_name(list, list->columns[WEBER_COLUMN_ID], name)))
      return TRUE;
  }
  return FALSE;
}

/* A chart without a name is known by whose names stand along its sides. */
static WeberTable table_of_chart(const WeberMapping *chart, const WeberSite *site,
                                 const GArray *mappings) {
  const guint row = weber_mapping_first_row(chart);
  if (row >= weber_grid_count_rows(chart->grid))
    return WEBER_TABLE_NONE;
  const char *side = weber_grid_text(chart->grid, row, chart->label_column);
  const char *top = weber_mapping_heading(chart, chart->value_column);
  const gboolean side_is_position = is_position(side, site, mappings);
  const gboolean top_is_position = is_position(top, site, mappings);
  if (side_is_position || top_is_position)
    return side_is_position && top_is_position ? WEBER_TABLE_DISTANCES : WEBER_TABLE_COSTS;
  return weber_mapping_holds_name(chart, chart->label_column, top) ? WEBER_TABLE_LINKS
                                                                   : WEBER_TABLE_NONE;
}

static gboolean same_file(const WeberGrid *grid, const WeberGrid *other) {
  return g_str_equal(weber_grid_origin(grid)->file, weber_grid_origin(other)->file);
}

static gboolean is_alone(const GPtrArray *grids, guint index) {
  for (guint i = 0; i < grids->len; i++)
    if (i != index && weber_grid_count_rows(grids->pdata[i]) > 0 &&
        same_file(grids->pdata[i], grids->pdata[index]))
      return FALSE;
  return TRUE;
}

/* Takes the table from the weaker of two grids. Files that are both named for it both keep it. */
static gboolean settle(WeberMapping *first, guint first_rank, WeberMapping *second,
                       guint second_rank, GError **error) {
  const gboolean tied = first_rank == second_rank;
  if (!same_file(first->grid, second->grid) && MIN(first_rank, second_rank) / 2 > EVIDENCE_NAME)
    return TRUE;
  if (tied) {
    g_autofree char *place = weber_grid_place(first->grid, WEBER_NONE, WEBER_NONE);
    weber_grid_fail(second->grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_AMBIGUOUS,
                    _("This seems to be the table “%s”, but so does %s."),
                    weber_table_label(first->table), place);
  }
  WeberMapping *loser = first_rank < second_rank ? first : second;
  *loser = weber_mapping_guess(loser->grid, WEBER_TABLE_NONE);
  return !tied;
}

gboolean weber_recognise_tables(GArray *mappings, const GPtrArray *grids, const WeberSite *site,
                                GError **error) {
  const guint n_given = mappings->len;
  g_autofree guint *ranks = g_new0(guint, n_given + grids->len + 1);
  for (guint i = 0; i < grids->len; i++) {
    const Candidate candidate = recognise(grids->pdata[i], is_alone(grids, i));
    ranks[mappings->len] = 2 * candidate.evidence + !weber_grid_origin(grids->pdata[i])->hidden;
    g_array_append_val(mappings, candidate.mapping);
  }
  WeberMapping *all = (WeberMapping *)(void *)mappings->data;
  gboolean settled = TRUE;
  for (guint i = n_given; i < mappings->len; i++) {
    if (ranks[i] / 2 == EVIDENCE_SHAPE)
      all[i] = weber_mapping_guess(all[i].grid, table_of_chart(&all[i], site, mappings));
    for (guint other = 0; other < i && all[i].table; other++) {
      if (all[other].table == all[i].table && other < n_given)
        all[i] = weber_mapping_guess(all[i].grid, WEBER_TABLE_NONE);
      else if (all[other].table == all[i].table)
        settled &= settle(&all[other], ranks[other], &all[i], ranks[i], settled ? error : NULL);
    }
  }
  return settled;
}
