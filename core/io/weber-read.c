/* Reading the .weber format; schemas/weber-1.xsd describes it. The file streams into the site, so
 * an item must come before whatever names it. */
#include "base/numbers.h"
#include "base/site-limits.h"
#include "io/formats.h"
#include "io/number-list.h"
#include "io/weber-syntax.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>
#include <weber/geometry.h>

enum { MAX_SCENARIOS = 10000, MAX_TEXT_BYTES = 128 << 20 };

/* A position's distances, which wait until the number of positions is known. */
typedef struct {
  double *values;
  gsize count;
  guint line;
} Row;

typedef struct {
  WeberInput *input;
  WeberSite *site;
  WeberKind kind; /* of the item at hand */
  guint item;
  gboolean draft, metric_given, has_coordinates, has_cost;
  gboolean positions_done, objects_done;
  guint unlocated_line; /* of the first point that the metric cannot measure */
  GArray *rows;
  WeberNumberList numbers;
  guint numbers_line;
  double cells[WEBER_KIND_ROAD + 1]; /* the values that each kind holds */
  GHashTable *tables;                /* a table's id → the link that holds it */
  guint table_source;
  guint *placement;
  GString *text;
  GString *unspelt;
  double plan[4];
} Reader;

static const char *unspell(Reader *reader, const char *text) {
  if (!text || !strchr(text, '_'))
    return text;
  g_string_truncate(reader->unspelt, 0);
  while (*text) {
    const gunichar character = weber_read_spelt_character(text);
    if (character)
      g_string_append_unichar(reader->unspelt, character);
    else
      g_string_append_c(reader->unspelt, *text);
    text += character ? strlen("_x0000_") : 1;
  }
  return reader->unspelt->str;
}

static guint count(const Reader *reader, WeberKind kind) {
  return weber_site_count(reader->site, kind);
}

static gboolean check_limit(Reader *reader, WeberXml *xml, const char *what, double amount,
                            double limit) {
  return amount <= limit ||
         weber_input_check_limit(reader->input, weber_xml_get_line(xml), _(what), amount, limit);
}

/* Makes the next item of `kind` the one at hand, if the site has room for it. */
static gboolean begin_item(Reader *reader, WeberXml *xml, WeberKind kind) {
  static const struct {
    const char *plural;
    guint most;
  } limits[] = {
      [WEBER_KIND_POSITION] = {N_("positions"), WEBER_MAX_POSITIONS},
      [WEBER_KIND_OBJECT] = {N_("objects"), WEBER_MAX_OBJECTS},
      [WEBER_KIND_CLIENT] = {N_("clients"), WEBER_MAX_OBJECTS},
      [WEBER_KIND_JUNCTION] = {N_("junctions"), WEBER_MAX_OBJECTS},
      [WEBER_KIND_SCENARIO] = {N_("scenarios"), MAX_SCENARIOS},
      [WEBER_KIND_LINK] = {N_("links"), WEBER_MAX_LINKS},
      [WEBER_KIND_DEMAND] = {N_("demands"), WEBER_MAX_LINKS},
      [WEBER_KIND_RULE] = {N_("rules"), WEBER_MAX_OBJECTS},
      [WEBER_KIND_ROAD] = {N_("roads"), WEBER_MAX_OBJECTS},
  };
  reader->kind = kind;
  reader->item = count(reader, kind);
  return check_limit(reader, xml, limits[kind].plural, reader->item + 1, limits[kind].most);
}

static gboolean charge_cells(Reader *reader, WeberXml *xml, const char *what, double cells) {
  reader->cells[reader->kind] += cells;
  return check_limit(reader, xml, what, reader->cells[reader->kind], WEBER_MAX_CELLS);
}

static void read_fields(Reader *reader, WeberXml *xml) {
  for (const WeberAttribute *field = weber_kind_attributes(reader->kind); field->name; field++) {
    double value = 0;
    if (weber_xml_get_number(xml, field->name, &value) &&
        !weber_site_set_number(reader->site, reader->kind, reader->item, field->field, value))
      weber_xml_fail(xml,
                     isinf(value) ? _("the attribute “%s” must be finite, and is %s")
                                  : _("the attribute “%s” cannot be negative, and is %s"),
                     field->name, weber_exact_text(value).text);
  }
}

static gboolean add_named(Reader *reader, WeberXml *xml, WeberKind kind) {
  const char *id = unspell(reader, weber_xml_require(xml, "id"));
  if (!id || !begin_item(reader, xml, kind))
    return FALSE;
  if (!*id)
    return weber_xml_fail(xml, _("an id cannot be empty"));
  if (weber_site_add(reader->site, kind, id) == WEBER_NONE)
    return weber_xml_fail(xml, _("duplicate id: an earlier <%s> is also “%s”"),
                          weber_kind_words[kind], weber_excerpt(id, -1).text);
  const char *name = unspell(reader, weber_xml_get(xml, "name"));
  if (name)
    weber_site_set_name(reader->site, kind, reader->item, name);
  read_fields(reader, xml);
  return TRUE;
}

/* Returns the item that an attribute names, or WEBER_NONE. */
static guint find_item(Reader *reader, WeberXml *xml, const char *attribute, WeberKind kind) {
  const char *id = unspell(reader, weber_xml_require(xml, attribute));
  const guint item = id ? weber_site_find(reader->site, kind, id) : WEBER_NONE;
  if (id && item == WEBER_NONE)
    weber_xml_fail(xml, _("the attribute “%s” names “%s”, but no <%s> above has that id"),
                   attribute, weber_excerpt(id, -1).text, weber_kind_words[kind]);
  return item;
}

static void start_site(WeberXml *xml, void *data) {
  Reader *reader = data;
  double fixed_cost = 0;
  weber_xml_check_version(xml);
  reader->draft = weber_xml_get_boolean(xml, "draft");
  if (weber_xml_get_number(xml, "fixed-cost", &fixed_cost) && isinf(fixed_cost))
    weber_xml_fail(xml, _("the attribute “%s” must be finite, and is %s"), "fixed-cost", "inf");
  else
    weber_site_set_fixed_cost(reader->site, fixed_cost);
}

static void end_site(WeberXml *xml, void *data) {
  Reader *reader = data;
  if (reader->draft || !reader->unlocated_line)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(reader->site, &error);
  if (!geometry)
    weber_input_fail_at(reader->input, reader->unlocated_line, WEBER_ERROR_INVALID, "%s",
                        error->message);
}

static void collect_text(WeberXml *xml, const char *piece, gsize length, void *data) {
  Reader *reader = data;
  if (check_limit(reader, xml, N_("bytes of text"), (double)(reader->text->len + length),
                  MAX_TEXT_BYTES))
    g_string_append_len(reader->text, piece, (gssize)length);
}

static void end_text(WeberXml *xml, void *data) {
  Reader *reader = data;
  const gboolean title = g_str_equal(weber_xml_get_name(xml), "title");
  weber_site_set_text(reader->site, title ? WEBER_TEXT_TITLE : WEBER_TEXT_NOTES,
                      unspell(reader, reader->text->str));
  g_string_truncate(reader->text, 0);
}

static void start_units(WeberXml *xml, void *data) {
  Reader *reader = data;
  for (guint i = 0; weber_unit_words[i]; i++) {
    const char *unit = unspell(reader, weber_xml_get(xml, weber_unit_words[i]));
    if (unit)
      weber_site_set_text(reader->site, WEBER_TEXT_DISTANCE_UNIT + i, unit);
  }
}

static void start_positions(WeberXml *xml, void *data) {
  Reader *reader = data;
  const int metric = weber_xml_get_choice(xml, "metric", weber_metric_words, -1);
  reader->metric_given = metric >= 0;
  if (reader->metric_given)
    weber_site_set_metric(reader->site, (WeberMetric)metric);
}

static gboolean add_point(Reader *reader, WeberXml *xml, WeberKind kind) {
  if (!add_named(reader, xml, kind))
    return FALSE;
  const double x = weber_site_get_number(reader->site, kind, reader->item, WEBER_FIELD_X);
  const double y = weber_site_get_number(reader->site, kind, reader->item, WEBER_FIELD_Y);
  const gboolean on_globe = weber_site_get_metric(reader->site) == WEBER_METRIC_GEODESIC;
  reader->has_coordinates |= !isnan(x) || !isnan(y);
  if (!reader->unlocated_line && (isnan(x) || isnan(y) || (on_globe && fabs(y) > 90)))
    reader->unlocated_line = weber_xml_get_line(xml);
  return TRUE;
}

static void start_position(WeberXml *xml, void *data) {
  Reader *reader = data;
  const Row row = {.line = weber_xml_get_line(xml)};
  if (add_point(reader, xml, WEBER_KIND_POSITION))
    g_array_append_val(reader->rows, row);
}

static void start_client(WeberXml *xml, void *data) { add_point(data, xml, WEBER_KIND_CLIENT); }
static void start_junction(WeberXml *xml, void *data) { add_point(data, xml, WEBER_KIND_JUNCTION); }

static void begin_numbers(Reader *reader, WeberXml *xml, gsize capacity) {
  weber_number_list_start(&reader->numbers, capacity);
  reader->numbers_line = weber_xml_get_line(xml);
}

static void collect_numbers(WeberXml *xml, const char *piece, gsize length, void *data) {
  Reader *reader = data;
  weber_number_list_feed(&reader->numbers, reader->input, xml, piece, length);
}

static void start_row(WeberXml *xml, void *data) { begin_numbers(data, xml, WEBER_MAX_POSITIONS); }

static void end_row(WeberXml *xml, void *data) {
  Reader *reader = data;
  collect_numbers(xml, " ", 1, reader);
  const WeberNumberList *list = &reader->numbers;
  g_array_index(reader->rows, Row, reader->item) =
      (Row){g_memdup2(list->values, CLAMP(list->count, 1, list->capacity) * sizeof(double)),
            list->count, reader->numbers_line};
}

static gboolean check_count(Reader *reader, guint line, gsize found, gsize expected) {
  const gboolean square = reader->kind == WEBER_KIND_LINK;
  if (found != expected)
    weber_input_fail_at(
        reader->input, line, WEBER_ERROR_INVALID,
        square ? _("the count of numbers is %zu, but must be %zu: one for each pair of positions")
               : _("the count of numbers is %zu, but must be %zu: one for each position"),
        found, expected);
  return weber_input_ok(reader->input);
}

static void end_positions(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint m = reader->rows->len;
  gboolean has_rows = FALSE;
  for (guint position = 0; position < m; position++)
    has_rows |= g_array_index(reader->rows, Row, position).values != NULL;
  if (!reader->metric_given && m > 0 && (has_rows || !reader->has_coordinates))
    weber_site_set_metric(reader->site, WEBER_METRIC_MATRIX);
  for (guint position = 0; position < m && has_rows; position++) {
    Row *row = &g_array_index(reader->rows, Row, position);
    if (!row->values)
      weber_input_fail_at(reader->input, row->line, WEBER_ERROR_INVALID,
                          _("this position has no <distances>, while others have"));
    if (!check_count(reader, row->line, row->count, m))
      return;
    weber_site_set_values(reader->site, WEBER_KIND_POSITION, position, row->values, m);
    g_clear_pointer(&row->values, g_free);
  }
  reader->positions_done = TRUE;
}

static void need_positions(WeberXml *xml, void *data) {
  if (!((Reader *)data)->positions_done)
    weber_xml_fail(xml, _("<%s> must come before <%s>"), "positions", weber_xml_get_name(xml));
}

static void end_objects(WeberXml *xml, void *data) { ((Reader *)data)->objects_done = TRUE; }

static void need_objects(WeberXml *xml, void *data) {
  if (!((Reader *)data)->objects_done)
    weber_xml_fail(xml, _("<%s> must come before <%s>"), "objects", weber_xml_get_name(xml));
}

static void start_values(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint m = count(reader, WEBER_KIND_POSITION);
  if (reader->kind == WEBER_KIND_OBJECT || charge_cells(reader, xml, N_("distances"), m))
    begin_numbers(reader, xml, m);
}

static void end_values(WeberXml *xml, void *data) {
  Reader *reader = data;
  collect_numbers(xml, " ", 1, reader);
  const WeberNumberList *list = &reader->numbers;
  if (check_count(reader, reader->numbers_line, list->count, list->capacity) && list->count)
    weber_site_set_values(reader->site, reader->kind, reader->item, list->values, list->count);
}

static void read_position_ref(Reader *reader, WeberXml *xml, const char *attribute, WeberRef ref) {
  if (weber_xml_get(xml, attribute))
    weber_site_set_ref(reader->site, WEBER_KIND_OBJECT, reader->item, ref,
                       find_item(reader, xml, attribute, WEBER_KIND_POSITION));
}

static void start_object(WeberXml *xml, void *data) {
  Reader *reader = data;
  if (!add_named(reader, xml, WEBER_KIND_OBJECT))
    return;
  charge_cells(reader, xml, N_("placement costs"), count(reader, WEBER_KIND_POSITION));
  read_position_ref(reader, xml, "pin", WEBER_REF_PIN);
  read_position_ref(reader, xml, "placed", WEBER_REF_PLACED);
}

static void check_distances(Reader *reader, WeberXml *xml) {
  if (!reader->draft && weber_lacks_distances(reader->site, reader->kind, reader->item))
    weber_xml_fail(xml, reader->kind == WEBER_KIND_LINK
                            ? _("a weight needs distances; give the positions <distances>, or x "
                                "and y with another metric than “matrix”")
                            : _("the metric is a matrix, so this client needs <distances>"));
}

static void start_link(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint from = find_item(reader, xml, "from", WEBER_KIND_OBJECT);
  const guint to = find_item(reader, xml, "to", WEBER_KIND_OBJECT);
  if (!weber_input_ok(reader->input) || !begin_item(reader, xml, WEBER_KIND_LINK))
    return;
  weber_site_add_link(reader->site, from, to, 0);
  read_fields(reader, xml);
  check_distances(reader, xml);
  reader->has_cost = weber_xml_get(xml, "weight") != NULL;
}

static void end_link(WeberXml *xml, void *data) {
  if (!((Reader *)data)->has_cost)
    weber_xml_fail(xml, _("<link> needs a weight or <costs>"));
}

static void start_table(WeberXml *xml, void *data) {
  Reader *reader = data;
  const gsize m = count(reader, WEBER_KIND_POSITION);
  const char *ref = weber_xml_get(xml, "ref");
  const char *id = weber_xml_get(xml, "id");
  void *source = GUINT_TO_POINTER(WEBER_NONE);
  if (ref && !g_hash_table_lookup_extended(reader->tables, ref, NULL, &source))
    weber_xml_fail(xml, _("the attribute “%s” names “%s”, but no <%s> above has that id"), "ref",
                   weber_excerpt(ref, -1).text, "costs");
  if (id && !g_hash_table_insert(reader->tables, g_strdup(id), GUINT_TO_POINTER(reader->item)))
    weber_xml_fail(xml, _("duplicate id: an earlier <%s> is also “%s”"), "costs",
                   weber_excerpt(id, -1).text);
  reader->table_source = GPOINTER_TO_UINT(source);
  reader->has_cost = TRUE;
  if (ref || charge_cells(reader, xml, N_("table entries"), (double)(m * m)))
    begin_numbers(reader, xml, m * m);
}

static void end_table(WeberXml *xml, void *data) {
  Reader *reader = data;
  if (reader->table_source == WEBER_NONE)
    end_values(xml, reader);
  else if (reader->numbers.count || reader->numbers.n_carried)
    weber_xml_fail(xml, _("<costs> that refer to another table cannot hold numbers"));
  else
    weber_site_share_table(reader->site, reader->item, reader->table_source);
}

static void start_demand(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint object = find_item(reader, xml, "object", WEBER_KIND_OBJECT);
  const guint client = find_item(reader, xml, "client", WEBER_KIND_CLIENT);
  weber_xml_require(xml, "weight");
  if (!weber_input_ok(reader->input) || !begin_item(reader, xml, WEBER_KIND_DEMAND))
    return;
  weber_site_add_demand(reader->site, object, client, 0);
  read_fields(reader, xml);
  check_distances(reader, xml);
}

static void start_rule(WeberXml *xml, void *data) {
  Reader *reader = data;
  weber_xml_require(xml, "type");
  const int rule = weber_xml_get_choice(xml, "type", weber_rule_words, WEBER_RULE_APART);
  const guint from = find_item(reader, xml, "from", WEBER_KIND_OBJECT);
  const guint to = find_item(reader, xml, "to", WEBER_KIND_OBJECT);
  if (rule == WEBER_RULE_AT_LEAST || rule == WEBER_RULE_AT_MOST)
    weber_xml_require(xml, "distance");
  if (!weber_input_ok(reader->input) || !begin_item(reader, xml, WEBER_KIND_RULE))
    return;
  weber_site_add_rule(reader->site, (WeberRule)rule, from, to, 0);
  read_fields(reader, xml);
}

static guint find_road_end(Reader *reader, WeberXml *xml, const char *attribute,
                           const char *kind_attribute, WeberKind *kind) {
  static const char *const words[] = {"position", "client", "junction", NULL};
  static const WeberKind kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT, WEBER_KIND_JUNCTION};
  const int stated = weber_xml_get_choice(xml, kind_attribute, words, -1);
  const char *id = unspell(reader, weber_xml_require(xml, attribute));
  *kind = kinds[MAX(stated, 0)];
  const guint n_found = id && stated < 0 ? weber_find_road_end(reader->site, id, kind) : 1;
  if (n_found != 1)
    weber_xml_fail(xml,
                   n_found ? _("several kinds of point have the id “%s”; choose one with “%s-kind”")
                           : _("no position, client or junction above has the id “%s” that the "
                               "attribute “%s” names"),
                   weber_excerpt(id, -1).text, attribute);
  return find_item(reader, xml, attribute, *kind);
}

static void start_road(WeberXml *xml, void *data) {
  Reader *reader = data;
  WeberKind from_kind, to_kind;
  const guint from = find_road_end(reader, xml, "from", "from-kind", &from_kind);
  const guint to = find_road_end(reader, xml, "to", "to-kind", &to_kind);
  if (!weber_input_ok(reader->input) || !begin_item(reader, xml, WEBER_KIND_ROAD))
    return;
  weber_site_add_road(reader->site, from_kind, from, to_kind, to);
  weber_site_set_one_way(reader->site, reader->item, weber_xml_get_boolean(xml, "one-way"));
  read_fields(reader, xml);
}

static void start_scenario(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint n = count(reader, WEBER_KIND_OBJECT);
  if (!add_named(reader, xml, WEBER_KIND_SCENARIO) ||
      !charge_cells(reader, xml, N_("places in scenarios"), n))
    return;
  reader->placement = g_renew(guint, reader->placement, n + 1);
  for (guint object = 0; object < n; object++)
    reader->placement[object] = WEBER_NONE;
  if (!weber_xml_get_boolean(xml, "baseline"))
    return;
  if (weber_site_get_baseline(reader->site) != WEBER_NONE)
    weber_xml_fail(xml, _("an earlier scenario is already the baseline"));
  weber_site_set_baseline(reader->site, reader->item);
}

static void start_place(WeberXml *xml, void *data) {
  Reader *reader = data;
  const guint object = find_item(reader, xml, "object", WEBER_KIND_OBJECT);
  if (object == WEBER_NONE)
    return;
  if (reader->placement[object] != WEBER_NONE)
    weber_xml_fail(xml, _("“%s” is placed twice"),
                   weber_excerpt(weber_xml_get(xml, "object"), -1).text);
  reader->placement[object] = find_item(reader, xml, "position", WEBER_KIND_POSITION);
}

static void end_scenario(WeberXml *xml, void *data) {
  Reader *reader = data;
  weber_site_set_placement(reader->site, reader->item, reader->placement,
                           count(reader, WEBER_KIND_OBJECT));
}

static void start_plan(WeberXml *xml, void *data) {
  Reader *reader = data;
  static const char *const names[] = {"x", "y", "width", "height"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    double *value = &reader->plan[i];
    if (!weber_xml_require(xml, names[i]) || !weber_xml_get_number(xml, names[i], value))
      return;
    if (isinf(*value) || (i >= 2 && *value < 0))
      weber_xml_fail(xml,
                     isinf(*value) ? _("the attribute “%s” must be finite, and is %s")
                                   : _("the attribute “%s” cannot be negative, and is %s"),
                     names[i], weber_exact_text(*value).text);
  }
}

static void end_plan(WeberXml *xml, void *data) {
  Reader *reader = data;
  GString *text = reader->text;
  if (strspn(text->str, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/= \t\r\n") < text->len) {
    weber_xml_fail(xml, _("the picture in <plan> is not in Base64"));
    return;
  }
  gsize size = 0;
  guchar *bytes = g_base64_decode(text->str, &size);
  g_autoptr(GBytes) image = g_bytes_new_take(bytes, size);
  const double *plan = reader->plan;
  weber_site_set_plan(reader->site, image, plan[0], plan[1], plan[2], plan[3]);
  g_string_truncate(text, 0);
}

/* The most frequent elements come early, since the table is searched in order. */
static const WeberXmlElement elements[] = {
    {NULL, "weber", start_site, NULL, end_site, TRUE},
    {"links", "link", start_link, NULL, end_link, FALSE},
    {"link", "costs", start_table, collect_numbers, end_table, TRUE},
    {"objects", "object", start_object, NULL, NULL, FALSE},
    {"object", "costs", start_values, collect_numbers, end_values, TRUE},
    {"positions", "position", start_position, NULL, NULL, FALSE},
    {"position", "distances", start_row, collect_numbers, end_row, TRUE},
    {"clients", "client", start_client, NULL, NULL, FALSE},
    {"client", "distances", start_values, collect_numbers, end_values, TRUE},
    {"junctions", "junction", start_junction, NULL, NULL, FALSE},
    {"roads", "road", start_road, NULL, NULL, FALSE},
    {"demands", "demand", start_demand, NULL, NULL, FALSE},
    {"rules", "rule", start_rule, NULL, NULL, FALSE},
    {"scenarios", "scenario", start_scenario, NULL, end_scenario, FALSE},
    {"scenario", "place", start_place, NULL, NULL, FALSE},
    {"weber", "title", NULL, collect_text, end_text, TRUE},
    {"weber", "notes", NULL, collect_text, end_text, TRUE},
    {"weber", "units", start_units, NULL, NULL, TRUE},
    {"weber", "positions", start_positions, NULL, end_positions, TRUE},
    {"weber", "clients", need_positions, NULL, NULL, TRUE},
    {"weber", "junctions", need_positions, NULL, NULL, TRUE},
    {"weber", "roads", need_positions, NULL, NULL, TRUE},
    {"weber", "objects", need_positions, NULL, end_objects, TRUE},
    {"weber", "links", need_objects, NULL, NULL, TRUE},
    {"weber", "demands", need_objects, NULL, NULL, TRUE},
    {"weber", "rules", need_objects, NULL, NULL, TRUE},
    {"weber", "scenarios", need_objects, NULL, NULL, TRUE},
    {"weber", "plan", start_plan, collect_text, end_plan, TRUE},
};

static void clear_row(void *row) { g_free(((Row *)row)->values); }

void weber_read_weber(WeberInput *input, WeberSite *site) {
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
  g_autoptr(GHashTable) tables = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GString) unspelt = g_string_new(NULL);
  g_array_set_clear_func(rows, clear_row);
  Reader reader = {input, site, .rows = rows, .tables = tables, .text = text, .unspelt = unspelt};
  weber_xml_read(input, elements, G_N_ELEMENTS(elements), &reader);
  g_free(reader.numbers.values);
  g_free(reader.placement);
}
