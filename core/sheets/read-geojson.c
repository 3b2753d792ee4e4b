/* The points of a GeoJSON file as rows, under a heading made of their properties. Points whose
 * "kind" is "position" or "client", as in an export, go to grids named for those tables. */
#include "base/numbers.h"
#include "sheets/book.h"
#include "sheets/sheet-limits.h"
#include "sheets/vocabulary.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>
#include <string.h>

#define MAX_PROPERTIES 256U
#define MAX_WHOLE_DIGITS 18

typedef struct {
  guint number;
  JsonArray *coordinates;
  JsonObject *properties; /* or NULL */
  JsonNode *id;           /* or NULL */
} Point;

static gboolean fail_at(const char *name, guint line, WeberError code, const char *cause,
                        GError **error) {
  g_set_error(error, WEBER_ERROR, (int)code, _("%s, line %u: %s"), name, line, cause);
  return FALSE;
}

static gunichar escaped_unit(const char *at) {
  if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4)
    return 0;
  const char digits[] = {at[2], at[3], at[4], at[5], '\0'};
  return (gunichar)g_ascii_strtoull(digits, NULL, 16);
}

/* Copies a string with its quotes. Returns where it ends, or NULL if it is malformed. */
static const char *copy_string(const char *start, GString *out) {
  const char *at = start + 1;
  while (*at != '"') {
    const gunichar unit = escaped_unit(at);
    if ((unit & 0xFC00) == 0xD800 && (escaped_unit(at + 6) & 0xFC00) == 0xDC00)
      at += 12;
    else if (unit && g_unichar_validate(unit))
      at += 6;
    else if (at[0] == '\\' && at[1] && strchr("\"\\/bfnrt", at[1]))
      at += 2;
    else if (*at == '\\' || *at == '\0')
      return NULL;
    else
      at++;
  }
  g_string_append_len(out, start, at + 1 - start);
  return at + 1;
}

/* Copies a number. One that is too long for an integer is made a fraction. */
static const char *copy_number(const char *start, GString *out) {
  const gsize digits = strspn(start, "0123456789");
  const gsize length = strspn(start, "0123456789.eE+-");
  g_string_append_len(out, start, (gssize)length);
  if (digits == length && digits > MAX_WHOLE_DIGITS)
    g_string_append(out, ".0");
  return start + length;
}

/* JSON-GLib recurses without a limit, takes 200 bytes for a value, wraps long integers round, keeps
 * only one of several documents and aborts on half a surrogate pair. Returns a copy of the text
 * that is safe from all that. */
static GString *screen(const char *text, const char *name, GError **error) {
  g_autoptr(GString) out = g_string_new(NULL);
  guint line = 1;
  guint depth = 0;
  guint values = 0;
  for (const char *at = text; *at;) {
    const gboolean inside = depth > 0 || g_ascii_isspace(*at) || (values == 0 && strchr("{[", *at));
    if (inside && (*at == '"' || g_ascii_isdigit(*at))) {
      at = *at == '"' ? copy_string(at, out) : copy_number(at, out);
    } else if (inside && (strchr("{}[],:- \t\r\n", *at) || g_ascii_isalpha(*at))) {
      line += *at == '\n';
      depth += (*at == '{' || *at == '[') - (depth > 0 && (*at == '}' || *at == ']'));
      values += *at == ',' || *at == '{' || *at == '[';
      g_string_append_c(out, *at++);
    } else {
      at = NULL;
    }
    if (!at) {
      fail_at(name, line, WEBER_ERROR_INVALID, _("The text is not valid JSON."), error);
      return NULL;
    }
    if (depth > WEBER_MAX_SHEET_NESTING) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                  _("%s: The content is nested deeper than the limit of %u levels."), name,
                  WEBER_MAX_SHEET_NESTING);
      return NULL;
    }
    if (values > WEBER_MAX_GEOJSON_VALUES) {
      g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                  _("%s: The file has more values than the limit of %s."), name,
                  weber_readable_text(WEBER_MAX_GEOJSON_VALUES).text);
      return NULL;
    }
  }
  return g_steal_pointer(&out);
}

static JsonNode *member(JsonObject *object, const char *name) {
  return object ? json_object_get_member(object, name) : NULL;
}

static JsonObject *as_object(JsonNode *node) {
  return node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static JsonArray *as_array(JsonNode *node) {
  return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static const char *as_text(JsonNode *node) {
  return node && json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : "";
}

static gboolean is_scalar(JsonNode *node) { return node && JSON_NODE_HOLDS_VALUE(node); }

/* Returns the coordinates of a point, also of one that is alone in a MultiPoint, or NULL. */
static JsonArray *point_coordinates(JsonObject *geometry) {
  const char *type = as_text(member(geometry, "type"));
  JsonArray *array = as_array(member(geometry, "coordinates"));
  if (array && g_str_equal(type, "MultiPoint") && json_array_get_length(array) == 1)
    array = as_array(json_array_get_element(array, 0));
  else if (!g_str_equal(type, "Point"))
    return NULL;
  return array && json_array_get_length(array) >= 2 ? array : NULL;
}

typedef struct {
  WeberGrid *grid;
  WeberGridBudget *budget;
  guint column;
  GError *error;
} Rows;

static void add_text(Rows *rows, WeberCellType type, const char *text) {
  if (!rows->error)
    weber_grid_add_cell(rows->grid, rows->column++, type, text, strlen(text), rows->budget,
                        &rows->error);
}

static void add_node(Rows *rows, JsonNode *node) {
  const GType type = is_scalar(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
  char whole[24];
  if (type == G_TYPE_INT64) {
    g_snprintf(whole, sizeof whole, "%" G_GINT64_FORMAT, json_node_get_int(node));
    add_text(rows, WEBER_CELL_NUMBER, whole);
  } else if (type == G_TYPE_DOUBLE) {
    add_text(rows, WEBER_CELL_NUMBER, weber_exact_text(json_node_get_double(node)).text);
  } else if (type == G_TYPE_BOOLEAN) {
    add_text(rows, WEBER_CELL_TEXT, json_node_get_boolean(node) ? "true" : "false");
  } else {
    add_text(rows, WEBER_CELL_TEXT, as_text(node));
  }
}

static void begin_row(Rows *rows, guint number) {
  rows->column = 0;
  if (!rows->error)
    weber_grid_begin_row(rows->grid, number, &rows->error);
}

/* Returns the names of the properties that have plain values, but for copies of the coordinates. */
static GPtrArray *list_properties(const GArray *points, gboolean *named) {
  GPtrArray *keys = g_ptr_array_new();
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < points->len; i++) {
    JsonObject *properties = g_array_index(points, Point, i).properties;
    g_autoptr(GList) members = properties ? json_object_get_members(properties) : NULL;
    for (const GList *key = members; key && keys->len <= MAX_PROPERTIES; key = key->next) {
      if (!is_scalar(member(properties, key->data)) || !g_hash_table_add(seen, key->data))
        continue;
      WeberMatch match = WEBER_MATCH_NONE;
      const WeberColumn column =
          weber_column_from_heading(WEBER_TABLE_JUNCTIONS, key->data, &match);
      *named |= column == WEBER_COLUMN_NAME || column == WEBER_COLUMN_ID;
      if (column < WEBER_COLUMN_X || match < WEBER_MATCH_SYNONYM)
        g_ptr_array_add(keys, key->data);
    }
  }
  return keys;
}

static gboolean fill_grid(Rows *rows, const GArray *points, gboolean projected, GError **error) {
  gboolean named = FALSE;
  g_autoptr(GPtrArray) keys = list_properties(points, &named);
  if (keys->len > MAX_PROPERTIES)
    return weber_grid_fail(rows->grid, WEBER_NONE, WEBER_NONE, error, WEBER_ERROR_TOO_LARGE,
                           _("The points have more properties than the limit of %u."),
                           MAX_PROPERTIES);
  const gboolean by_id = !named && is_scalar(g_array_index(points, Point, 0).id);
  begin_row(rows, 0);
  for (guint key = 0; key < keys->len; key++)
    add_text(rows, WEBER_CELL_TEXT, keys->pdata[key]);
  add_text(rows, WEBER_CELL_TEXT, projected ? "x" : "longitude");
  add_text(rows, WEBER_CELL_TEXT, projected ? "y" : "latitude");
  add_text(rows, WEBER_CELL_TEXT, by_id ? "id" : "");
  for (guint i = 0; i < points->len && !rows->error; i++) {
    const Point *point = &g_array_index(points, Point, i);
    begin_row(rows, point->number);
    for (guint key = 0; key < keys->len; key++)
      add_node(rows, member(point->properties, keys->pdata[key]));
    add_node(rows, json_array_get_element(point->coordinates, 0));
    add_node(rows, json_array_get_element(point->coordinates, 1));
    add_node(rows, by_id ? point->id : NULL);
  }
  if (rows->error)
    g_propagate_error(error, rows->error);
  return !rows->error;
}

/* Files from before RFC 7946 may name a projection, and then hold lengths in place of degrees. */
static gboolean is_projected(JsonObject *root) {
  JsonObject *crs = as_object(member(as_object(member(root, "crs")), "properties"));
  const char *name = as_text(member(crs, "name"));
  return *name && !g_str_has_suffix(name, "CRS84") && !g_str_has_suffix(name, ":4326") &&
         !g_str_has_suffix(name, ":4258") && !g_str_has_suffix(name, ":4269");
}

/* Appends the points whose table is `table`, and returns how many features are no points. */
static guint gather_points(JsonNode *root, WeberTable table, GArray *points) {
  JsonArray *features = as_array(member(as_object(root), "features"));
  guint others = 0;
  for (guint i = 0; i < (features ? json_array_get_length(features) : 1); i++) {
    JsonObject *feature = as_object(features ? json_array_get_element(features, i) : root);
    JsonObject *geometry = as_object(member(feature, "geometry"));
    const Point point = {i + 1, point_coordinates(geometry ? geometry : feature),
                         as_object(member(feature, "properties")), member(feature, "id")};
    const char *kind = as_text(member(point.properties, "kind"));
    const WeberTable own = g_str_equal(kind, "position") ? WEBER_TABLE_POSITIONS
                           : g_str_equal(kind, "client") ? WEBER_TABLE_CLIENTS
                                                         : WEBER_TABLE_NONE;
    others += !point.coordinates;
    if (point.coordinates && own == table)
      g_array_append_val(points, point);
  }
  return others;
}

static gboolean read_points(JsonNode *root, const char *name, GPtrArray *grids, GError **error) {
  WeberGridBudget budget = {0, 0};
  const guint first = grids->len;
  for (WeberTable table = WEBER_TABLE_NONE; table <= WEBER_TABLE_CLIENTS; table++) {
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    const guint others = gather_points(root, table, points);
    if (points->len == 0)
      continue;
    const char *sheet = table ? weber_table_sheet_name(table) : NULL;
    Rows rows = {.grid = weber_book_add_grid(grids, name, sheet, error), .budget = &budget};
    if (!rows.grid)
      return FALSE;
    WeberGridOrigin *origin = weber_grid_edit_origin(rows.grid);
    origin->features = TRUE;
    origin->other_features = grids->len == first + 1 ? others : 0;
    if (!fill_grid(&rows, points, is_projected(as_object(root)), error))
      return FALSE;
  }
  if (grids->len == first)
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("%s: The file holds no GeoJSON points."),
                name);
  return grids->len > first;
}

static void note_line(JsonParser *parser, const GError *error, guint *line) {
  *line = json_parser_get_current_line(parser);
}

gboolean weber_read_geojson(GBytes *utf8, const char *name, GPtrArray *grids, GError **error) {
  if (g_bytes_get_size(utf8) > WEBER_MAX_GEOJSON_BYTES) {
    g_set_error(error, WEBER_ERROR, WEBER_ERROR_TOO_LARGE,
                _("%s: The file is larger than the limit of %u MiB."), name,
                WEBER_MAX_GEOJSON_BYTES >> 20);
    return FALSE;
  }
  const gsize size = g_bytes_get_size(utf8);
  g_autofree char *text = g_strndup(size ? g_bytes_get_data(utf8, NULL) : "", size);
  g_autoptr(GString) safe = screen(text, name, error);
  if (!safe)
    return FALSE;
  g_autoptr(JsonParser) parser = json_parser_new();
  g_autoptr(GError) failure = NULL;
  guint line = 1;
  g_signal_connect(parser, "error", G_CALLBACK(note_line), &line);
  if (!json_parser_load_from_data(parser, safe->str, (gssize)safe->len, &failure) ||
      !json_parser_get_root(parser))
    return fail_at(name, line, WEBER_ERROR_INVALID, _("The text is not valid JSON."), error);
  return read_points(json_parser_get_root(parser), name, grids, error);
}
