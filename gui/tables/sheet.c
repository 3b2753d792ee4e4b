#include "tables/sheet.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _WeberSheet {
  GObject parent_instance;
  WeberDocument *document;
  WeberTable table;
  GArray *order; /* the index of each row's item */
  guint sorted_by;
  gboolean descending;
  WeberAddress anchor, cursor;
  gboolean selecting;
  WeberGeometry *geometry;
  gboolean geometry_tried;
};

G_DEFINE_FINAL_TYPE(WeberSheet, weber_sheet, G_TYPE_OBJECT)

WeberKind weber_table_kind(WeberTable table) {
  switch (table) {
  case WEBER_TABLE_OBJECTS:
  case WEBER_TABLE_COSTS:
    return WEBER_KIND_OBJECT;
  case WEBER_TABLE_CLIENTS:
  case WEBER_TABLE_CLIENT_DISTANCES:
    return WEBER_KIND_CLIENT;
  case WEBER_TABLE_JUNCTIONS:
    return WEBER_KIND_JUNCTION;
  case WEBER_TABLE_LINKS:
    return WEBER_KIND_LINK;
  case WEBER_TABLE_DEMANDS:
    return WEBER_KIND_DEMAND;
  case WEBER_TABLE_RULES:
    return WEBER_KIND_RULE;
  case WEBER_TABLE_ROADS:
    return WEBER_KIND_ROAD;
  default:
    return WEBER_KIND_POSITION;
  }
}

static gboolean holds_distances(WeberTable table) {
  return table == WEBER_TABLE_DISTANCES || table == WEBER_TABLE_CLIENT_DISTANCES;
}

gboolean weber_table_is_list(WeberTable table) {
  return !holds_distances(table) && table != WEBER_TABLE_COSTS && table != WEBER_TABLE_LINK_COSTS;
}

static const WeberSite *site_of(WeberSheet *self) {
  return weber_document_get_site(self->document);
}

WeberDocument *weber_sheet_get_document(WeberSheet *self) { return self->document; }

WeberTable weber_sheet_get_table(WeberSheet *self) { return self->table; }

guint weber_sheet_get_link(WeberSheet *self) {
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n);
  return n == 1 && items->kind == WEBER_KIND_LINK ? items->index : WEBER_NONE;
}

guint weber_sheet_count_rows(WeberSheet *self) {
  if (weber_table_is_list(self->table))
    return self->order->len + 1;
  gboolean lacks_link =
      self->table == WEBER_TABLE_LINK_COSTS && weber_sheet_get_link(self) == WEBER_NONE;
  return lacks_link || weber_sheet_count_columns(self) == 1 ? 0 : self->order->len;
}

guint weber_sheet_count_columns(WeberSheet *self) {
  if (!weber_table_is_list(self->table))
    return 1 + weber_site_count(site_of(self), WEBER_KIND_POSITION);
  const WeberColumn *fields = weber_fields_of(site_of(self), weber_table_kind(self->table));
  guint n = 0;
  while (fields[n])
    n++;
  return n;
}

WeberItem weber_sheet_get_item(WeberSheet *self, guint row) {
  WeberKind kind = weber_table_kind(self->table);
  guint index = row < self->order->len ? g_array_index(self->order, guint, row) : WEBER_NONE;
  return (WeberItem){kind, index < weber_site_count(site_of(self), kind) ? index : WEBER_NONE};
}

gboolean weber_sheet_is_selected(WeberSheet *self, guint row) {
  WeberItem item = weber_sheet_get_item(self, row);
  return item.index != WEBER_NONE &&
         weber_document_is_selected(self->document, item.kind, item.index);
}

WeberColumn weber_sheet_get_field(WeberSheet *self, guint column) {
  if (weber_table_is_list(self->table))
    return weber_fields_of(site_of(self), weber_table_kind(self->table))[column];
  if (column == 0)
    return WEBER_COLUMN_NAME;
  return holds_distances(self->table) ? WEBER_COLUMN_DISTANCE : WEBER_COLUMN_COST;
}

char *weber_sheet_dup_heading(WeberSheet *self, guint column) {
  const WeberSite *site = site_of(self);
  WeberKind kind = weber_table_kind(self->table);
  if (weber_table_is_list(self->table))
    return weber_field_label(site, kind, weber_sheet_get_field(self, column));
  if (column > 0)
    return g_strdup(weber_site_get_name(site, WEBER_KIND_POSITION, column - 1));
  return g_strdup(weber_column_label(kind == WEBER_KIND_OBJECT   ? WEBER_COLUMN_OBJECT
                                     : kind == WEBER_KIND_CLIENT ? WEBER_COLUMN_CLIENT
                                                                 : WEBER_COLUMN_FROM));
}

gboolean weber_sheet_is_derived(WeberSheet *self) {
  return holds_distances(self->table) &&
         weber_site_get_metric(site_of(self)) != WEBER_METRIC_MATRIX;
}

static double derive_distance(WeberSheet *self, WeberItem item, guint position) {
  if (!self->geometry_tried)
    self->geometry = weber_geometry_new(site_of(self), NULL);
  self->geometry_tried = TRUE;
  if (!self->geometry)
    return NAN;
  return item.kind == WEBER_KIND_CLIENT
             ? weber_geometry_distance(self->geometry, position, item.kind, item.index)
             : weber_geometry_distance(self->geometry, item.index, item.kind, position);
}

static double get_chart_number(WeberSheet *self, WeberItem item, guint position) {
  if (weber_sheet_is_derived(self))
    return derive_distance(self, item, position);
  gsize at = position;
  if (self->table == WEBER_TABLE_LINK_COSTS) {
    at += (gsize)item.index * weber_site_count(site_of(self), WEBER_KIND_POSITION);
    item = (WeberItem){WEBER_KIND_LINK, weber_sheet_get_link(self)};
  }
  if (item.index == WEBER_NONE)
    return NAN;
  const double *values = weber_site_get_values(site_of(self), item.kind, item.index, NULL);
  return values ? values[at] : 0;
}

WeberValue weber_sheet_get_value(WeberSheet *self, WeberAddress cell) {
  WeberItem item = weber_sheet_get_item(self, cell.row);
  if (item.index == WEBER_NONE || cell.column >= weber_sheet_count_columns(self))
    return (WeberValue){"", NAN, TRUE};
  if (weber_table_is_list(self->table) || cell.column == 0)
    return weber_field_get(site_of(self), item, weber_sheet_get_field(self, cell.column));
  return (WeberValue){NULL, get_chart_number(self, item, cell.column - 1), FALSE};
}

typedef struct {
  gboolean blank;
  double number;
  char *text;
  guint index;
} Key;

/* Blanks go last in either direction. */
static int compare_keys(gconstpointer first, gconstpointer second, gpointer descending) {
  const Key *a = first;
  const Key *b = second;
  if (a->blank || b->blank)
    return a->blank - b->blank;
  int order =
      a->text ? strcmp(a->text, b->text) : (a->number > b->number) - (a->number < b->number);
  return descending ? -order : order;
}

static void sort_rows(WeberSheet *self) {
  guint n = self->order->len;
  g_autofree Key *keys = g_new(Key, n);
  for (guint i = 0; i < n; i++) {
    WeberValue value = weber_sheet_get_value(self, (WeberAddress){i, self->sorted_by});
    /* This key puts “Bay 9” before “Bay 10”. */
    g_autofree char *folded = value.text ? g_utf8_casefold(value.text, -1) : NULL;
    keys[i] = (Key){value.blank, value.number,
                    folded ? g_utf8_collate_key_for_filename(folded, -1) : NULL, i};
  }
  g_qsort_with_data(keys, (int)n, sizeof *keys, compare_keys, GINT_TO_POINTER(self->descending));
  for (guint i = 0; i < n; i++) {
    g_array_index(self->order, guint, i) = keys[i].index;
    g_free(keys[i].text);
  }
}

static WeberAddress bring_within(WeberSheet *self, WeberAddress cell) {
  guint n_rows = MAX(weber_sheet_count_rows(self), 1);
  guint n_columns = MAX(weber_sheet_count_columns(self), 1);
  return (WeberAddress){MIN(cell.row, n_rows - 1), MIN(cell.column, n_columns - 1)};
}

/* Puts the cursor on a selected item, unless it is on one. */
static void go_to_selection(WeberSheet *self) {
  if (weber_sheet_is_selected(self, self->cursor.row))
    return;
  for (guint row = 0; row < self->order->len; row++)
    if (weber_sheet_is_selected(self, row)) {
      self->cursor.row = row;
      break;
    }
  self->anchor = self->cursor;
}

static void lay_rows(WeberSheet *self) {
  guint n = weber_site_count(site_of(self), weber_table_kind(self->table));
  g_array_set_size(self->order, n);
  for (guint i = 0; i < n; i++)
    g_array_index(self->order, guint, i) = i;
  if (self->sorted_by < weber_sheet_count_columns(self))
    sort_rows(self);
  else
    self->sorted_by = WEBER_NONE;
  self->anchor = self->cursor = bring_within(self, self->cursor);
}

static void announce(WeberSheet *self) {
  g_signal_emit_by_name(self, "changed");
  g_signal_emit_by_name(self, "moved");
}

void weber_sheet_set_table(WeberSheet *self, WeberTable table) {
  self->table = table;
  self->sorted_by = WEBER_NONE;
  self->cursor = (WeberAddress){0, !weber_table_is_list(table)};
  lay_rows(self);
  go_to_selection(self);
  announce(self);
}

void weber_sheet_sort(WeberSheet *self, guint column) {
  gboolean again = column == self->sorted_by;
  self->sorted_by = again && self->descending ? WEBER_NONE : column;
  self->descending = again;
  self->cursor = (WeberAddress){0, column};
  lay_rows(self);
  weber_sheet_move(self, self->cursor, FALSE);
  g_signal_emit_by_name(self, "changed");
}

guint weber_sheet_get_sorting(WeberSheet *self, gboolean *descending) {
  *descending = self->descending;
  return self->sorted_by;
}

WeberAddress weber_sheet_get_cursor(WeberSheet *self) { return bring_within(self, self->cursor); }

WeberRange weber_sheet_get_range(WeberSheet *self) {
  WeberAddress a = bring_within(self, self->anchor);
  WeberAddress b = bring_within(self, self->cursor);
  return (WeberRange){{MIN(a.row, b.row), MIN(a.column, b.column)},
                      {MAX(a.row, b.row), MAX(a.column, b.column)}};
}

static void share_selection(WeberSheet *self) {
  WeberRange range = weber_sheet_get_range(self);
  guint n = range.last.row - range.first.row + 1;
  g_autofree WeberItem *items = g_new(WeberItem, n);
  for (guint i = 0; i < n; i++)
    items[i] = weber_sheet_get_item(self, range.first.row + i);
  self->selecting = TRUE;
  weber_document_set_selection(self->document, items, n);
  self->selecting = FALSE;
}

void weber_sheet_select(WeberSheet *self, WeberAddress anchor, WeberAddress cursor) {
  self->anchor = bring_within(self, anchor);
  self->cursor = bring_within(self, cursor);
  if (self->table != WEBER_TABLE_LINK_COSTS)
    share_selection(self);
  g_signal_emit_by_name(self, "moved");
}

void weber_sheet_move(WeberSheet *self, WeberAddress cursor, gboolean extend) {
  weber_sheet_select(self, extend ? self->anchor : cursor, cursor);
}

void weber_sheet_select_all(WeberSheet *self) {
  weber_sheet_select(self, (WeberAddress){MAX(self->order->len, 1) - 1, G_MAXUINT},
                     (WeberAddress){0, 0});
}

static void site_changed(WeberSheet *self, WeberChange changes) {
  if (changes & WEBER_CHANGE_PROBLEM) {
    g_clear_pointer(&self->geometry, weber_geometry_unref);
    self->geometry_tried = FALSE;
  }
  if (changes & WEBER_CHANGE_RESET) {
    weber_sheet_set_table(self, self->table);
    return;
  }
  if (changes & WEBER_CHANGE_ITEMS)
    lay_rows(self);
  g_signal_emit_by_name(self, "changed");
}

static void selection_changed(WeberSheet *self) {
  if (self->selecting)
    return;
  go_to_selection(self);
  if (self->table == WEBER_TABLE_LINK_COSTS)
    g_signal_emit_by_name(self, "changed");
  g_signal_emit_by_name(self, "moved");
}

static void weber_sheet_finalize(GObject *object) {
  WeberSheet *self = WEBER_SHEET(object);
  g_object_unref(self->document);
  g_array_unref(self->order);
  g_clear_pointer(&self->geometry, weber_geometry_unref);
  G_OBJECT_CLASS(weber_sheet_parent_class)->finalize(object);
}

static void weber_sheet_class_init(WeberSheetClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_sheet_finalize;
  g_signal_new("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("moved", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void weber_sheet_init(WeberSheet *self) {
  self->order = g_array_new(FALSE, FALSE, sizeof(guint));
}

WeberSheet *weber_sheet_new(WeberDocument *document) {
  WeberSheet *self = g_object_new(WEBER_TYPE_SHEET, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(site_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "selection-changed", G_CALLBACK(selection_changed), self,
                          G_CONNECT_SWAPPED);
  weber_sheet_set_table(self, WEBER_TABLE_OBJECTS);
  return self;
}
