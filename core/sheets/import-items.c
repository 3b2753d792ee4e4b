/* The tables whose rows have names: positions, clients, junctions and objects. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  const WeberSource *source;
  WeberKind kind;
  gboolean has_ids;
  GStringChunk *numbers; /* the names of rows that have none */
  const char **ids;      /* this and the next two are for each row of data */
  guint *items;
  guint *firsts; /* the first row of the same item, which differs only for clients */
} Rows;

static WeberKind kind_of_table(WeberTable table) {
  return table == WEBER_TABLE_POSITIONS ? WEBER_KIND_POSITION
         : table == WEBER_TABLE_CLIENTS ? WEBER_KIND_CLIENT
         : table == WEBER_TABLE_OBJECTS ? WEBER_KIND_OBJECT
                                        : WEBER_KIND_JUNCTION;
}

static const char *name_of(const Rows *rows, guint nth) {
  const guint row = weber_source_row(rows->source, nth);
  const char *name = weber_source_cell(rows->source, row, WEBER_COLUMN_NAME).text;
  return *name ? name : rows->ids[nth];
}

static gboolean read_id(Rows *rows, guint nth) {
  const WeberSource *source = rows->source;
  const guint row = weber_source_row(source, nth);
  const WeberCell id = weber_source_cell(source, row, WEBER_COLUMN_ID);
  const WeberCell name = weber_source_cell(source, row, WEBER_COLUMN_NAME);
  const WeberCell cell = *id.text || name.column == WEBER_NONE ? id : name;
  if (cell.column == WEBER_NONE || (!*cell.text && weber_grid_origin(source->grid)->features)) {
    g_autofree char *number = g_strdup_printf("%u", nth + 1);
    rows->ids[nth] = g_string_chunk_insert(rows->numbers, number);
    if (cell.column != WEBER_NONE)
      weber_source_note(source, row, WEBER_NONE, _("There is no name, so it is taken as “%s”."),
                        number);
    else if (nth == 0)
      weber_source_note(source, WEBER_NONE, WEBER_NONE,
                        _("There are no names, so the rows are numbered."));
    return TRUE;
  }
  rows->ids[nth] = cell.text;
  return weber_source_check_name(source, row, cell) &&
         (!*name.text || weber_source_check_name(source, row, name));
}

static gboolean read_ids(Rows *rows) {
  const WeberSource *source = rows->source;
  const gboolean may_repeat = weber_mapping_has(source->mapping, WEBER_COLUMN_OBJECT);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < source->rows->len; i++) {
    if (!read_id(rows, i))
      return FALSE;
    const guint first = GPOINTER_TO_UINT(g_hash_table_lookup(seen, rows->ids[i])) - 1;
    rows->items[i] = WEBER_NONE;
    rows->firsts[i] = MIN(first, i);
    if (first == WEBER_NONE) {
      g_hash_table_insert(seen, (char *)rows->ids[i], GUINT_TO_POINTER(i + 1));
    } else if (!may_repeat) {
      g_autofree char *name = weber_text_excerpt(rows->ids[i]);
      return weber_source_fail(
          source, weber_source_row(source, i), WEBER_NONE, WEBER_ERROR_INVALID,
          _("“%s” is already in row %u."), name,
          weber_grid_row_number(source->grid, weber_source_row(source, first)));
    }
  }
  return TRUE;
}

typedef enum { BY_BOTH, BY_NAME, BY_ID, LOOSELY, N_SWEEPS } Sweep;

static guint find_old_item(const Rows *rows, guint nth, Sweep sweep) {
  WeberImporter *importer = rows->source->importer;
  WeberNames *names = weber_importer_names(importer, rows->kind);
  const char *name = name_of(rows, nth);
  if (sweep == BY_NAME)
    return weber_names_find_exactly(names, name);
  if (sweep == LOOSELY)
    return weber_names_find(names, name);
  const guint item = weber_site_find(importer->site, rows->kind, rows->ids[nth]);
  return item == WEBER_NONE || sweep == BY_ID ||
                 g_str_equal(weber_site_get_name(importer->site, rows->kind, item), name)
             ? item
             : WEBER_NONE;
}

/* The surest matches claim their items first. Names count for more than identifiers, which are
 * often row numbers that shift. */
static void match_old_items(Rows *rows) {
  const guint n_old = weber_site_count(rows->source->importer->site, rows->kind);
  g_autofree gboolean *claimed = g_new0(gboolean, n_old + 1);
  for (Sweep sweep = BY_BOTH; sweep < N_SWEEPS && n_old > 0; sweep++) {
    for (guint i = 0; i < rows->source->rows->len; i++) {
      const gboolean open = rows->items[i] == WEBER_NONE && rows->firsts[i] == i;
      const guint item = open ? find_old_item(rows, i, sweep) : WEBER_NONE;
      if (item < n_old && !claimed[item]) {
        claimed[item] = TRUE;
        rows->items[i] = item;
      }
    }
  }
}

/* Frees an id for a row, by giving its holder a spare one. The holder keeps its name. */
static void vacate_id(WeberSite *site, WeberKind kind, const char *id, guint for_item) {
  const guint holder = weber_site_find(site, kind, id);
  if (holder == WEBER_NONE || holder == for_item)
    return;
  g_autofree char *name = g_strdup(weber_site_get_name(site, kind, holder));
  for (guint suffix = 2; weber_site_find(site, kind, id) == holder; suffix++) {
    g_autofree char *spare = g_strdup_printf("%s~%u", id, suffix);
    weber_site_set_id(site, kind, holder, spare);
  }
  weber_site_set_name(site, kind, holder, name);
}

static gboolean place_item(Rows *rows, guint nth) {
  const WeberSource *source = rows->source;
  WeberSite *site = source->importer->site;
  guint *item = &rows->items[nth];
  if (*item == WEBER_NONE || rows->has_ids)
    vacate_id(site, rows->kind, rows->ids[nth], *item);
  if (*item == WEBER_NONE) {
    if (!weber_source_check_room(source, weber_source_row(source, nth), rows->kind))
      return FALSE;
    *item = weber_site_add(site, rows->kind, rows->ids[nth]);
  } else if (rows->has_ids) {
    weber_site_set_id(site, rows->kind, *item, rows->ids[nth]);
  }
  if (rows->has_ids && weber_mapping_has(source->mapping, WEBER_COLUMN_NAME))
    weber_site_set_name(site, rows->kind, *item, name_of(rows, nth));
  return TRUE;
}

static gboolean read_degrees(const Rows *rows, guint nth, WeberColumn meaning) {
  const WeberSource *source = rows->source;
  const guint row = weber_source_row(source, nth);
  const WeberCell cell = weber_source_cell(source, row, meaning);
  const gboolean latitude = meaning == WEBER_COLUMN_LATITUDE;
  double degrees = NAN;
  const gboolean angle = cell.type == WEBER_CELL_TEXT &&
                         weber_spell_cell(cell).kind == WEBER_SPELLING_TEXT &&
                         weber_spell_angle(cell.text, &degrees);
  if (!angle && !weber_source_number(source, row, cell, &degrees))
    return FALSE;
  if (fabs(degrees) > (latitude ? 90 : 360) && !source->importer->exported)
    return weber_source_fail(source, row, cell.column, WEBER_ERROR_INVALID,
                             latitude ? _("“%s” is no latitude in degrees.")
                                      : _("“%s” is no longitude in degrees."),
                             cell.text);
  return weber_site_set_number(source->importer->site, rows->kind, rows->items[nth],
                               latitude ? WEBER_FIELD_Y : WEBER_FIELD_X, degrees);
}

static gboolean read_fields(const Rows *rows, guint nth) {
  static const struct {
    WeberColumn meaning;
    WeberField field;
    double absent;
  } fields[] = {
      {WEBER_COLUMN_X, WEBER_FIELD_X, NAN},
      {WEBER_COLUMN_Y, WEBER_FIELD_Y, NAN},
      {WEBER_COLUMN_CAPACITY, WEBER_FIELD_CAPACITY, INFINITY},
      {WEBER_COLUMN_WIDTH, WEBER_FIELD_WIDTH, 0},
      {WEBER_COLUMN_HEIGHT, WEBER_FIELD_HEIGHT, 0},
      {WEBER_COLUMN_SIZE, WEBER_FIELD_SIZE, 1},
      {WEBER_COLUMN_MOVE_PRICE, WEBER_FIELD_MOVE_PRICE, 0},
      {WEBER_COLUMN_MOVE_RATE, WEBER_FIELD_MOVE_RATE, 0},
  };
  const WeberSource *source = rows->source;
  const guint row = weber_source_row(source, nth);
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    const WeberCell cell = weber_source_cell(source, row, fields[i].meaning);
    if (cell.column == WEBER_NONE)
      continue;
    if (!weber_source_set_field(source, row, cell, rows->kind, rows->items[nth], fields[i].field,
                                fields[i].absent))
      return FALSE;
    const gboolean blank = weber_spell_cell(cell).kind <= WEBER_SPELLING_DASH;
    if (blank && fields[i].field == WEBER_FIELD_SIZE)
      weber_source_note(source, row, cell.column, _("There is no size, so it is taken as 1."));
    if (blank && fields[i].field == WEBER_FIELD_CAPACITY)
      weber_source_note(source, row, cell.column,
                        _("There is no capacity, so it is taken as unlimited."));
  }
  return !weber_mapping_has(source->mapping, WEBER_COLUMN_LONGITUDE) ||
         (read_degrees(rows, nth, WEBER_COLUMN_LONGITUDE) &&
          read_degrees(rows, nth, WEBER_COLUMN_LATITUDE));
}

static double coordinate(const Rows *rows, guint nth, guint axis) {
  return weber_site_get_number(rows->source->importer->site, rows->kind, rows->items[nth],
                               WEBER_FIELD_X + axis);
}

static WeberCell coordinate_cell(const Rows *rows, guint nth, guint axis) {
  const WeberSource *source = rows->source;
  const gboolean planar = weber_mapping_has(source->mapping, WEBER_COLUMN_X);
  return weber_source_cell(source, weber_source_row(source, nth),
                           (planar ? WEBER_COLUMN_X : WEBER_COLUMN_LONGITUDE) + axis);
}

static gboolean check_coordinates(const Rows *rows, guint nth) {
  const WeberImporter *importer = rows->source->importer;
  if (importer->exported || importer->given[WEBER_TABLE_DISTANCES] ||
      weber_site_get_metric(importer->site) == WEBER_METRIC_MATRIX)
    return TRUE;
  for (guint axis = 0; axis < 2; axis++) {
    const WeberCell cell = coordinate_cell(rows, nth, axis);
    if (cell.column != WEBER_NONE && isnan(coordinate(rows, nth, axis)))
      return weber_source_refuse(rows->source, weber_source_row(rows->source, nth), cell);
  }
  return TRUE;
}

/* A client has a row for each object that serves it, and those rows must agree. */
static gboolean read_repeat(Rows *rows, guint nth) {
  const guint first = rows->firsts[nth];
  rows->items[nth] = rows->items[first];
  if (!*coordinate_cell(rows, nth, 0).text && !*coordinate_cell(rows, nth, 1).text)
    return TRUE;
  const double x = coordinate(rows, nth, 0);
  const double y = coordinate(rows, nth, 1);
  const WeberSource *source = rows->source;
  return read_fields(rows, nth) &&
         ((x == coordinate(rows, nth, 0) && y == coordinate(rows, nth, 1)) ||
          weber_source_fail(source, weber_source_row(source, nth), WEBER_NONE, WEBER_ERROR_INVALID,
                            _("The client has other coordinates in row %u."),
                            weber_grid_row_number(source->grid, weber_source_row(source, first))));
}

static gboolean read_position(const WeberSource *source, guint row, WeberColumn meaning,
                              guint today, guint *position) {
  WeberImporter *importer = source->importer;
  const WeberCell cell = weber_source_cell(source, row, meaning);
  const gboolean known =
      *cell.text && weber_names_find(weber_importer_names(importer, WEBER_KIND_POSITION),
                                     cell.text) != WEBER_NONE;
  *position = WEBER_NONE;
  if (!known && (!*cell.text || weber_spell_cell(cell).kind == WEBER_SPELLING_DASH ||
                 weber_words_match(WEBER_WORDS_NO, cell.text) == WEBER_MATCH_SYNONYM))
    return TRUE;
  /* "Pinned: yes" means where the object stands today. */
  if (!known && today != WEBER_NONE &&
      weber_words_match(WEBER_WORDS_YES, cell.text) == WEBER_MATCH_SYNONYM)
    *position = today;
  else
    *position = weber_source_refer(source, row, cell, WEBER_KIND_POSITION);
  return *position != WEBER_NONE;
}

static void set_baseline(WeberImporter *importer, const guint *today, gsize n) {
  WeberSite *site = importer->site;
  if (weber_site_get_baseline(site) == WEBER_NONE) {
    const char *name =
        importer->options->baseline_name ? importer->options->baseline_name : "Today";
    weber_site_add(site, WEBER_KIND_SCENARIO, name);
    weber_site_set_baseline(site, weber_site_find(site, WEBER_KIND_SCENARIO, name));
  }
  weber_site_set_placement(site, weber_site_get_baseline(site), today, n);
}

static gboolean read_places(const Rows *rows) {
  const WeberSource *source = rows->source;
  WeberSite *site = source->importer->site;
  const gboolean has_today = weber_mapping_has(source->mapping, WEBER_COLUMN_TODAY);
  const gboolean has_pins = weber_mapping_has(source->mapping, WEBER_COLUMN_PIN);
  gsize n = 0;
  g_autofree guint *today = weber_site_get_placement(site, weber_site_get_baseline(site), &n);
  gboolean any_today = FALSE;
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    const guint object = rows->items[i];
    guint pin = WEBER_NONE;
    if ((has_today &&
         !read_position(source, row, WEBER_COLUMN_TODAY, WEBER_NONE, &today[object])) ||
        (has_pins && !read_position(source, row, WEBER_COLUMN_PIN, today[object], &pin)))
      return FALSE;
    if (has_pins)
      weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN, pin);
    any_today |= has_today && today[object] != WEBER_NONE;
    if (has_today &&
        weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED) == WEBER_NONE)
      weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED, today[object]);
  }
  if (any_today)
    set_baseline(source->importer, today, n);
  return TRUE;
}

static void note_lookalikes(const Rows *rows) {
  const WeberSource *source = rows->source;
  g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < source->rows->len; i++) {
    if (rows->firsts[i] != i || g_hash_table_add(keys, weber_text_name_key(rows->ids[i])))
      continue;
    g_autofree char *name = weber_text_excerpt(rows->ids[i]);
    weber_source_note(source, weber_source_row(source, i), WEBER_NONE,
                      _("“%s” is taken as a name of its own, though only letter case sets it apart "
                        "from one above."),
                      name);
  }
}

static gboolean read_rows(Rows *rows) {
  const WeberSource *source = rows->source;
  WeberImporter *importer = source->importer;
  if (!read_ids(rows))
    return FALSE;
  match_old_items(rows);
  for (guint i = 0; i < source->rows->len; i++) {
    if (rows->firsts[i] != i
            ? !read_repeat(rows, i)
            : !place_item(rows, i) || !read_fields(rows, i) || !check_coordinates(rows, i))
      return FALSE;
    if (rows->items[i] < weber_site_count(importer->base, rows->kind))
      g_hash_table_add(importer->listed[rows->kind], GUINT_TO_POINTER(rows->items[i] + 1));
  }
  g_clear_pointer(&importer->names[rows->kind], weber_names_free);
  if (!importer->exported)
    note_lookalikes(rows);
  return rows->kind != WEBER_KIND_OBJECT || read_places(rows);
}

gboolean weber_import_items(const WeberSource *source) {
  const guint n_rows = source->rows->len;
  g_autoptr(GStringChunk) numbers = g_string_chunk_new(1024);
  g_autofree const char **ids = g_new(const char *, n_rows + 1);
  g_autofree guint *indices = g_new(guint, 2 * (gsize)n_rows + 1);
  Rows rows = {.source = source,
               .kind = kind_of_table(source->mapping->table),
               .has_ids = weber_mapping_has(source->mapping, WEBER_COLUMN_ID),
               .numbers = numbers,
               .ids = ids,
               .items = indices,
               .firsts = indices + n_rows};
  return read_rows(&rows);
}

gboolean weber_import_client_demands(const WeberSource *source) {
  WeberImporter *importer = source->importer;
  const gboolean has_objects = weber_mapping_has(source->mapping, WEBER_COLUMN_OBJECT);
  if (!has_objects && weber_site_count(importer->site, WEBER_KIND_OBJECT) != 1) {
    weber_source_note(source, WEBER_NONE, WEBER_NONE,
                      _("The weights are not read, since no column says which object serves each "
                        "client."));
    return TRUE;
  }
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    const WeberCell server = weber_source_cell(source, row, WEBER_COLUMN_OBJECT);
    const WeberCell weight = weber_source_cell(source, row, WEBER_COLUMN_WEIGHT);
    if (!*server.text && !*weight.text)
      continue;
    g_autofree char *number = g_strdup_printf("%u", i + 1);
    WeberCell name = weber_source_cell(source, row, WEBER_COLUMN_ID);
    name = *name.text ? name : weber_source_cell(source, row, WEBER_COLUMN_NAME);
    name = *name.text ? name : (WeberCell){WEBER_CELL_TEXT, WEBER_NONE, number};
    const guint object =
        has_objects ? weber_source_refer(source, row, server, WEBER_KIND_OBJECT) : 0;
    const guint client =
        object == WEBER_NONE ? object : weber_source_refer(source, row, name, WEBER_KIND_CLIENT);
    if (client == WEBER_NONE || !weber_source_check_room(source, row, WEBER_KIND_DEMAND) ||
        !weber_source_set_field(source, row, weight, WEBER_KIND_DEMAND,
                                weber_site_add_demand(importer->site, object, client, 1),
                                WEBER_FIELD_WEIGHT, weight.column == WEBER_NONE ? 1 : NAN))
      return FALSE;
  }
  return TRUE;
}
