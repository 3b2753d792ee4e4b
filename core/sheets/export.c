#include "sheets/export.h"

#include "sheets/names.h"
#include "sheets/vocabulary.h"

#include <math.h>

/* Long texts go in pieces that a cell of a workbook holds even if every character is escaped. */
#define PIECE_CHARS 4000

typedef struct {
  WeberWriter *writer;
  const WeberSite *site;
  WeberNames *names[WEBER_KIND_SCENARIO + 1];
  GHashTable *link_tables; /* from the values of a link to their number from 1 */
} Exporter;

static guint count(const Exporter *self, WeberKind kind) {
  return weber_site_count(self->site, kind);
}

static gboolean begin(const Exporter *self, WeberTable table, gboolean empty) {
  return self->writer->begin(self->writer, weber_table_sheet_name(table), empty);
}

static void put_text(const Exporter *self, const char *text) {
  self->writer->text(self->writer, text);
}

static void put_number(const Exporter *self, double value, const char *infinity) {
  if (isfinite(value))
    self->writer->number(self->writer, value);
  else
    put_text(self, isnan(value) ? "" : infinity);
}

static void end_row(const Exporter *self) { self->writer->end_row(self->writer); }

/* An item goes by its name, unless that would be taken for another. */
static const char *label_of(const Exporter *self, WeberKind kind, guint index) {
  if (index == WEBER_NONE)
    return "";
  const char *name = weber_site_get_name(self->site, kind, index);
  return weber_names_find(self->names[kind], name) == index
             ? name
             : weber_site_get_id(self->site, kind, index);
}

static void put_ref(const Exporter *self, WeberKind kind, guint index, WeberRef ref) {
  put_text(self, label_of(self, weber_site_get_ref_kind(self->site, kind, index, ref),
                          weber_site_get_ref(self->site, kind, index, ref)));
}

static const struct {
  WeberField field;
  double absent;
} fields[WEBER_N_COLUMNS] = {
    [WEBER_COLUMN_X] = {WEBER_FIELD_X, NAN},
    [WEBER_COLUMN_Y] = {WEBER_FIELD_Y, NAN},
    [WEBER_COLUMN_LONGITUDE] = {WEBER_FIELD_X, NAN},
    [WEBER_COLUMN_LATITUDE] = {WEBER_FIELD_Y, NAN},
    [WEBER_COLUMN_CAPACITY] = {WEBER_FIELD_CAPACITY, INFINITY},
    [WEBER_COLUMN_WIDTH] = {WEBER_FIELD_WIDTH, 0},
    [WEBER_COLUMN_HEIGHT] = {WEBER_FIELD_HEIGHT, 0},
    [WEBER_COLUMN_SIZE] = {WEBER_FIELD_SIZE, 1},
    [WEBER_COLUMN_MOVE_PRICE] = {WEBER_FIELD_MOVE_PRICE, 0},
    [WEBER_COLUMN_MOVE_RATE] = {WEBER_FIELD_MOVE_RATE, 0},
    [WEBER_COLUMN_WEIGHT] = {WEBER_FIELD_WEIGHT, NAN},
    [WEBER_COLUMN_DISTANCE] = {WEBER_FIELD_DISTANCE, NAN},
};

static void put_table_label(const Exporter *self, const double *values) {
  g_autofree char *label =
      g_strdup_printf("table %u", GPOINTER_TO_UINT(g_hash_table_lookup(self->link_tables, values)));
  put_text(self, values ? label : "");
}

static void put_cell(const Exporter *self, WeberKind kind, guint index, WeberColumn column) {
  const WeberSite *site = self->site;
  switch (column) {
  case WEBER_COLUMN_NAME:
    put_text(self, weber_site_get_name(site, kind, index));
    break;
  case WEBER_COLUMN_ID:
    put_text(self, weber_site_get_id(site, kind, index));
    break;
  case WEBER_COLUMN_FROM:
  case WEBER_COLUMN_OBJECT:
    put_ref(self, kind, index, WEBER_REF_FROM);
    break;
  case WEBER_COLUMN_TO:
  case WEBER_COLUMN_CLIENT:
    put_ref(self, kind, index, WEBER_REF_TO);
    break;
  case WEBER_COLUMN_PIN:
    put_ref(self, kind, index, WEBER_REF_PIN);
    break;
  case WEBER_COLUMN_RULE:
    put_text(self, weber_term_text(WEBER_TERMS_RULE, weber_site_get_rule(site, index)).text);
    break;
  case WEBER_COLUMN_COST_TABLE:
    put_table_label(self, weber_site_get_values(site, kind, index, NULL));
    break;
  case WEBER_COLUMN_FROM_KIND:
  case WEBER_COLUMN_TO_KIND: {
    const WeberRef ref = column == WEBER_COLUMN_FROM_KIND ? WEBER_REF_FROM : WEBER_REF_TO;
    const WeberKind end = weber_site_get_ref_kind(site, kind, index, ref);
    put_text(self, weber_term_text(WEBER_TERMS_KIND, end).text);
    break;
  }
  case WEBER_COLUMN_ONE_WAY:
    put_text(self, weber_site_get_one_way(site, index) ? "yes" : "no");
    break;
  default:
    put_number(self, weber_site_get_number(site, kind, index, fields[column].field), "unlimited");
  }
}

static gboolean is_set(const Exporter *self, WeberKind kind, guint index, WeberColumn column) {
  if (column == WEBER_COLUMN_ID)
    return !g_str_equal(weber_site_get_id(self->site, kind, index),
                        weber_site_get_name(self->site, kind, index));
  if (column == WEBER_COLUMN_PIN)
    return weber_site_get_ref(self->site, kind, index, WEBER_REF_PIN) != WEBER_NONE;
  const double value = weber_site_get_number(self->site, kind, index, fields[column].field);
  return !isnan(value) && value != fields[column].absent;
}

static gboolean any_set(const Exporter *self, WeberKind kind, WeberColumn column) {
  for (guint i = 0; i < count(self, kind); i++)
    if (is_set(self, kind, i, column))
      return TRUE;
  return FALSE;
}

/* The columns that a planner would expect to fill in are there even if nothing is set. */
static gboolean needs_column(const Exporter *self, WeberKind kind, WeberColumn column) {
  const gboolean geodesic = weber_site_get_metric(self->site) == WEBER_METRIC_GEODESIC;
  switch (column) {
  case WEBER_COLUMN_X:
  case WEBER_COLUMN_Y:
    return !geodesic;
  case WEBER_COLUMN_LONGITUDE:
  case WEBER_COLUMN_LATITUDE:
    return geodesic;
  case WEBER_COLUMN_WIDTH:
  case WEBER_COLUMN_HEIGHT:
    return any_set(self, kind, WEBER_COLUMN_WIDTH) || any_set(self, kind, WEBER_COLUMN_HEIGHT);
  case WEBER_COLUMN_ID:
  case WEBER_COLUMN_PIN:
  case WEBER_COLUMN_MOVE_PRICE:
  case WEBER_COLUMN_MOVE_RATE:
    return any_set(self, kind, column);
  case WEBER_COLUMN_COST_TABLE:
    return g_hash_table_size(self->link_tables) > 0;
  case WEBER_COLUMN_OBJECT:
  case WEBER_COLUMN_WEIGHT:
    return kind != WEBER_KIND_CLIENT;
  case WEBER_COLUMN_TODAY:
  case WEBER_COLUMN_AT_LEAST:
  case WEBER_COLUMN_AT_MOST:
    return FALSE;
  default:
    return TRUE;
  }
}

static void write_list(const Exporter *self, WeberTable table, WeberKind kind) {
  if (!begin(self, table, count(self, kind) == 0 && kind > WEBER_KIND_OBJECT))
    return;
  WeberColumn columns[WEBER_N_COLUMNS];
  guint n_columns = 0;
  for (const WeberColumn *column = weber_table_columns(table, NULL); *column; column++) {
    if (needs_column(self, kind, *column)) {
      columns[n_columns++] = *column;
      put_text(self, weber_column_heading(*column));
    }
  }
  end_row(self);
  for (guint index = 0; index < count(self, kind); index++) {
    for (guint i = 0; i < n_columns; i++)
      put_cell(self, kind, index, columns[i]);
    end_row(self);
  }
}

static void end_with_positions(const Exporter *self) {
  for (guint position = 0; position < count(self, WEBER_KIND_POSITION); position++)
    put_text(self, label_of(self, WEBER_KIND_POSITION, position));
  end_row(self);
}

static void end_with_values(const Exporter *self, const double *values, const char *infinity) {
  for (guint position = 0; position < count(self, WEBER_KIND_POSITION); position++)
    put_number(self, values[position], infinity);
  end_row(self);
}

static void write_chart(const Exporter *self, WeberTable table, WeberKind kind) {
  gboolean empty = TRUE;
  for (guint i = 0; i < count(self, kind) && empty; i++)
    empty = !weber_site_get_values(self->site, kind, i, NULL);
  if (!begin(self, table, empty))
    return;
  g_autofree char *corner = weber_table_corner(table);
  put_text(self, corner);
  end_with_positions(self);
  for (guint i = 0; i < count(self, kind); i++) {
    const double *values = weber_site_get_values(self->site, kind, i, NULL);
    if (values) {
      put_text(self, label_of(self, kind, i));
      end_with_values(self, values, kind == WEBER_KIND_OBJECT ? "forbidden" : "inf");
    }
  }
}

static void put_headings(const Exporter *self, WeberTable table) {
  guint n_required = 0;
  const WeberColumn *columns = weber_table_columns(table, &n_required);
  for (guint i = 0; i < n_required; i++)
    put_text(self, weber_column_heading(columns[i]));
}

static void write_link_costs(const Exporter *self, const GPtrArray *tables) {
  if (!begin(self, WEBER_TABLE_LINK_COSTS, tables->len == 0))
    return;
  put_headings(self, WEBER_TABLE_LINK_COSTS);
  end_with_positions(self);
  const gsize m = count(self, WEBER_KIND_POSITION);
  for (guint i = 0; i < tables->len; i++) {
    const double *values = tables->pdata[i];
    for (guint from = 0; from < m; from++) {
      put_table_label(self, values);
      put_text(self, label_of(self, WEBER_KIND_POSITION, from));
      end_with_values(self, values + from * m, "forbidden");
    }
  }
}

static void put_place(const Exporter *self, guint object, guint position, guint scenario) {
  if (scenario != WEBER_NONE)
    put_cell(self, WEBER_KIND_SCENARIO, scenario, WEBER_COLUMN_NAME);
  put_text(self, label_of(self, WEBER_KIND_OBJECT, object));
  put_text(self, label_of(self, WEBER_KIND_POSITION, position));
  if (scenario != WEBER_NONE)
    put_cell(self, WEBER_KIND_SCENARIO, scenario, WEBER_COLUMN_ID);
  end_row(self);
}

/* Returns how many objects have a position. With `write`, each gets a row. */
static guint list_places(const Exporter *self, guint scenario, gboolean write) {
  g_autofree guint *placement = weber_site_get_placement(self->site, scenario, NULL);
  guint n_placed = 0;
  for (guint object = 0; object < count(self, WEBER_KIND_OBJECT); object++) {
    n_placed += placement[object] != WEBER_NONE;
    if (write && placement[object] != WEBER_NONE)
      put_place(self, object, placement[object], scenario);
  }
  return n_placed;
}

static void write_placements(const Exporter *self) {
  if (begin(self, WEBER_TABLE_PLACEMENT, list_places(self, WEBER_NONE, FALSE) == 0)) {
    put_headings(self, WEBER_TABLE_PLACEMENT);
    end_row(self);
    list_places(self, WEBER_NONE, TRUE);
  }
  if (!begin(self, WEBER_TABLE_SCENARIOS, count(self, WEBER_KIND_SCENARIO) == 0))
    return;
  put_headings(self, WEBER_TABLE_SCENARIOS);
  put_text(self, weber_column_heading(WEBER_COLUMN_ID));
  end_row(self);
  for (guint scenario = 0; scenario < count(self, WEBER_KIND_SCENARIO); scenario++)
    if (list_places(self, scenario, TRUE) == 0)
      put_place(self, WEBER_NONE, WEBER_NONE, scenario);
}

/* Each piece has a row, which starts with `label` unless that is NULL. */
static void put_pieces(const Exporter *self, const char *label, const char *text) {
  while (*text) {
    const char *end = text;
    for (guint i = 0; i < PIECE_CHARS && *end; i++)
      end = g_utf8_next_char(end);
    g_autofree char *piece = g_strndup(text, (gsize)(end - text));
    if (label)
      put_text(self, label);
    put_text(self, piece);
    end_row(self);
    text = end;
  }
}

static void put_setting(const Exporter *self, WeberSetting setting, const char *text) {
  put_pieces(self, weber_term_text(WEBER_TERMS_SETTING, setting).text, text);
}

static void put_number_setting(const Exporter *self, WeberSetting setting, double value) {
  put_text(self, weber_term_text(WEBER_TERMS_SETTING, setting).text);
  put_number(self, value, "");
  end_row(self);
}

static void write_settings(const Exporter *self) {
  const WeberSite *site = self->site;
  if (!begin(self, WEBER_TABLE_SETTINGS, FALSE))
    return;
  put_headings(self, WEBER_TABLE_SETTINGS);
  end_row(self);
  for (WeberSetting setting = WEBER_SETTING_TITLE; setting < WEBER_SETTING_METRIC; setting++)
    put_setting(self, setting, weber_site_get_text(site, (WeberText)setting));
  put_setting(self, WEBER_SETTING_METRIC,
              weber_term_text(WEBER_TERMS_METRIC, weber_site_get_metric(site)).text);
  put_setting(self, WEBER_SETTING_BASELINE,
              label_of(self, WEBER_KIND_SCENARIO, weber_site_get_baseline(site)));
  put_number_setting(self, WEBER_SETTING_FIXED_COST, weber_site_get_fixed_cost(site));
  double box[4];
  if (weber_site_get_plan(site, &box[0], &box[1], &box[2], &box[3]))
    for (guint i = 0; i < G_N_ELEMENTS(box); i++)
      put_number_setting(self, WEBER_SETTING_PLAN_X + i, box[i]);
}

static void write_plan(const Exporter *self) {
  GBytes *plan = weber_site_get_plan(self->site, NULL, NULL, NULL, NULL);
  if (!begin(self, WEBER_TABLE_PLAN, !plan))
    return;
  put_headings(self, WEBER_TABLE_PLAN);
  end_row(self);
  g_autofree char *text =
      plan ? g_base64_encode(g_bytes_get_data(plan, NULL), g_bytes_get_size(plan)) : NULL;
  put_pieces(self, NULL, text ? text : "");
}

void weber_export_tables(WeberWriter *writer, const WeberSite *site) {
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) tables = g_ptr_array_new();
  for (guint link = 0; link < weber_site_count(site, WEBER_KIND_LINK); link++) {
    void *values = (void *)weber_site_get_values(site, WEBER_KIND_LINK, link, NULL);
    if (values && !g_hash_table_contains(numbers, values)) {
      g_ptr_array_add(tables, values);
      g_hash_table_insert(numbers, values, GUINT_TO_POINTER(tables->len));
    }
  }
  Exporter self = {writer, site, .link_tables = numbers};
  for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_SCENARIO; kind++)
    self.names[kind] = weber_names_new(site, kind);

  write_list(&self, WEBER_TABLE_POSITIONS, WEBER_KIND_POSITION);
  write_list(&self, WEBER_TABLE_OBJECTS, WEBER_KIND_OBJECT);
  write_list(&self, WEBER_TABLE_LINKS, WEBER_KIND_LINK);
  write_chart(&self, WEBER_TABLE_COSTS, WEBER_KIND_OBJECT);
  write_chart(&self, WEBER_TABLE_DISTANCES, WEBER_KIND_POSITION);
  write_list(&self, WEBER_TABLE_CLIENTS, WEBER_KIND_CLIENT);
  write_list(&self, WEBER_TABLE_DEMANDS, WEBER_KIND_DEMAND);
  write_chart(&self, WEBER_TABLE_CLIENT_DISTANCES, WEBER_KIND_CLIENT);
  write_list(&self, WEBER_TABLE_RULES, WEBER_KIND_RULE);
  write_link_costs(&self, tables);
  write_list(&self, WEBER_TABLE_JUNCTIONS, WEBER_KIND_JUNCTION);
  write_list(&self, WEBER_TABLE_ROADS, WEBER_KIND_ROAD);
  write_placements(&self);
  write_settings(&self);
  write_plan(&self);

  for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_SCENARIO; kind++)
    weber_names_free(self.names[kind]);
}
