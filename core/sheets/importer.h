/* What the parts of an import share. Functions that return FALSE or WEBER_NONE for a failure have
 * left its error in the importer. */
#pragma once

#include "sheets/import.h"
#include "sheets/names.h"

#define WEBER_N_NAMED_KINDS (WEBER_KIND_SCENARIO + 1)

typedef struct {
  const WeberSite *base;
  WeberSite *site;
  const WeberImportOptions *options;
  WeberImportLog *log;
  GError *error;
  gboolean given[WEBER_N_TABLES];
  gboolean exported; /* the tables are Weber's own, and are taken to the letter */
  gboolean derives[WEBER_N_NAMED_KINDS]; /* an unknown name makes a new item */
  WeberNames *names[WEBER_N_NAMED_KINDS];
  GHashTable *listed[WEBER_N_NAMED_KINDS]; /* one plus the index of each old item in a table */
  guint suggestions;                       /* how often the nearest name was sought */
  GHashTable *link_tables;                 /* from a label to its WeberLinkTable */
  double plan_box[4];
  guint muted_notes;
  const WeberGrid *doubted; /* the last whose decimal mark was noted */
} WeberImporter;

/* What the numbers of a column or a table show of their spelling. */
typedef struct {
  WeberDecimal marks;
  gboolean spaced;
  guint unit;
} WeberClues;

/* One table on its way in. */
typedef struct {
  WeberImporter *importer;
  const WeberMapping *mapping;
  const WeberGrid *grid;
  GArray *rows;        /* of guint: those with data */
  GArray *columns;     /* of guint: those of a chart with data, or those of a list with numbers */
  WeberClues *clues;   /* for each column of the grid */
  WeberClues own;      /* of the whole table */
  WeberClues siblings; /* of the tables that were saved in the same way */
} WeberSource;

static inline guint weber_source_row(const WeberSource *source, guint nth) {
  return g_array_index(source->rows, guint, nth);
}

/* body.c */

/* Sorts the rows and columns into data and the rest, of which it leaves notes. */
gboolean weber_source_open(WeberSource *source);
void weber_source_close(WeberSource *source);

/* source.c */

gboolean weber_source_fail(const WeberSource *source, guint row, guint column, WeberError code,
                           const char *format, ...) G_GNUC_PRINTF(5, 6);
void weber_source_note(const WeberSource *source, guint row, guint column, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void weber_importer_note(WeberImporter *importer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Returns an empty cell if the list lacks the column. */
WeberCell weber_source_cell(const WeberSource *source, guint row, WeberColumn meaning);

/* Fails on an empty cell, a failed formula and a date. */
gboolean weber_source_check_name(const WeberSource *source, guint row, WeberCell cell);

/* Gives a number, or one of the kinds from WEBER_SPELLING_EMPTY to WEBER_SPELLING_UNLIMITED. */
gboolean weber_source_spell(const WeberSource *source, guint row, WeberCell cell,
                            WeberSpelling *spelling);

/* Fails for a cell that was spelled, but holds what its column cannot. */
gboolean weber_source_refuse(const WeberSource *source, guint row, WeberCell cell);

/* Reads a finite number. An empty cell or a dash leaves `value` alone. */
gboolean weber_source_number(const WeberSource *source, guint row, WeberCell cell, double *value);

/* Sets a field to the cell's number, or to `absent` if it is empty or a dash. */
gboolean weber_source_set_field(const WeberSource *source, guint row, WeberCell cell,
                                WeberKind kind, guint index, WeberField field, double absent);

/* references.c */

WeberNames *weber_importer_names(WeberImporter *importer, WeberKind kind);

/* Fails if one more item of `kind` would pass a limit. */
gboolean weber_source_check_room(const WeberSource *source, guint row, WeberKind kind);

/* Returns the item that a cell names, which may be derived from it. */
guint weber_source_refer(const WeberSource *source, guint row, WeberCell cell, WeberKind kind);

/* pairs.c */

typedef struct {
  WeberKind kind;
  guint index;
} WeberEnd;

/* A row of a list, or a cell of a chart that is not empty. */
typedef struct {
  WeberEnd first, second;
  guint row;
  WeberCell value;
} WeberPair;

typedef gboolean (*WeberPairFunc)(const WeberSource *source, const WeberPair *pair, void *data);

/* Calls `take` for each pair of items of the two kinds, once all names are known. A chart may lie
 * either way round. Distances may name clients in place of positions. */
gboolean weber_source_read_pairs(const WeberSource *source, WeberKind first, WeberKind second,
                                 WeberPairFunc take, void *data);

/* The readers of tables. */

typedef struct {
  double *costs;
  guint link; /* the first that took it, or WEBER_NONE */
} WeberLinkTable;

typedef gboolean WeberTableReader(const WeberSource *source);
WeberTableReader weber_import_items, weber_import_client_demands, weber_import_distances,
    weber_import_client_distances, weber_import_costs, weber_import_link_costs, weber_import_links,
    weber_import_demands, weber_import_rules, weber_import_roads, weber_import_placement,
    weber_import_scenarios, weber_import_settings, weber_import_plan;

/* omitted.c */

/* Deals with the items of the base that the tables of `kind` did not have. */
void weber_importer_settle_items(WeberImporter *importer, WeberKind kind);

/* Deals with the first `n_old` links, demands, rules or roads, now that new ones follow them. */
void weber_importer_settle_relations(WeberImporter *importer, WeberKind kind, guint n_old);

/* The links, demands, rules or roads of a site in a range, sorted by what they join. */
typedef struct {
  guint64 ends;
  guint index;
} WeberRelation;

GArray *weber_relations_sort(const WeberSite *site, WeberKind kind, guint first, guint end);

/* Returns the place in `relations` of the first that joins the same as `index`, or WEBER_NONE. */
guint weber_relations_find(const GArray *relations, const WeberSite *site, WeberKind kind,
                           guint index, gboolean reversed);
