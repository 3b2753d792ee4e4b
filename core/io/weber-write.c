/* Writing the .weber format. Whatever has its default value is left out. */
#include "base/numbers.h"
#include "io/formats.h"
#include "io/weber-syntax.h"

#include <math.h>
#include <string.h>
#include <weber/geometry.h>

typedef struct {
  guint uses;
  guint id; /* 0 until a shared table is written */
} Table;

typedef struct {
  const WeberSite *site;
  FILE *stream;
  gboolean has_distances;
  GHashTable *tables; /* a link's values → its Table */
  guint n_shared;
} Writer;

static void put(const Writer *writer, const char *text) { fputs_unlocked(text, writer->stream); }

static void put_escaped(const Writer *writer, const char *text, gboolean in_attribute) {
  for (const char *next; *text; text = next) {
    const gunichar character = g_utf8_get_char(text);
    next = g_utf8_next_char(text);
    /* An underscore before an x could also pair with the spelling of a later character. */
    if (weber_character_is_spelt(character) ||
        (character == '_' && *next == 'x' && strspn(next + 1, "0123456789abcdefABCDEF") == 4))
      fprintf(writer->stream, "_x%04X_", character);
    else if (character == '&')
      put(writer, "&amp;");
    else if (character == '<')
      put(writer, "&lt;");
    else if (character == '>')
      put(writer, "&gt;");
    else if (character == '"' && in_attribute)
      put(writer, "&quot;");
    else if (character == '\r' || (character < ' ' && in_attribute))
      fprintf(writer->stream, "&#%u;", character);
    else
      fwrite_unlocked(text, 1, (gsize)(next - text), writer->stream);
  }
}

static void put_attribute(const Writer *writer, const char *name, const char *value) {
  put(writer, " ");
  put(writer, name);
  put(writer, "=\"");
  put_escaped(writer, value, TRUE);
  put(writer, "\"");
}

static void put_number(const Writer *writer, const char *name, double value) {
  put_attribute(writer, name, weber_exact_text(value).text);
}

static void put_ref(const Writer *writer, WeberKind kind, guint item, WeberRef ref,
                    const char *name) {
  const guint target = weber_site_get_ref(writer->site, kind, item, ref);
  if (target == WEBER_NONE)
    return;
  const WeberKind target_kind = weber_site_get_ref_kind(writer->site, kind, item, ref);
  const char *id = weber_site_get_id(writer->site, target_kind, target);
  put_attribute(writer, name, id);
  WeberKind found;
  if (kind == WEBER_KIND_ROAD && weber_find_road_end(writer->site, id, &found) > 1)
    fprintf(writer->stream, " %s-kind=\"%s\"", name, weber_kind_words[target_kind]);
}

static gboolean needs_its_field(const WeberSite *site, WeberKind kind, guint item) {
  if (kind == WEBER_KIND_LINK)
    return !weber_site_get_values(site, kind, item, NULL);
  if (kind == WEBER_KIND_RULE)
    return weber_site_get_rule(site, item) <= WEBER_RULE_AT_MOST;
  return kind == WEBER_KIND_DEMAND;
}

static void put_fields(const Writer *writer, WeberKind kind, guint item) {
  for (const WeberAttribute *field = weber_kind_attributes(kind); field->name; field++) {
    const double value = weber_site_get_number(writer->site, kind, item, field->field);
    if (!isnan(value) && (value != field->absent || needs_its_field(writer->site, kind, item)))
      put_number(writer, field->name, value);
  }
}

static void put_attributes(const Writer *writer, WeberKind kind, guint item) {
  const WeberSite *site = writer->site;
  if (kind == WEBER_KIND_RULE)
    put_attribute(writer, "type", weber_rule_words[weber_site_get_rule(site, item)]);
  if (kind <= WEBER_KIND_SCENARIO) {
    const char *id = weber_site_get_id(site, kind, item);
    put_attribute(writer, "id", id);
    if (!g_str_equal(id, weber_site_get_name(site, kind, item)))
      put_attribute(writer, "name", weber_site_get_name(site, kind, item));
  } else {
    put_ref(writer, kind, item, WEBER_REF_FROM, kind == WEBER_KIND_DEMAND ? "object" : "from");
    put_ref(writer, kind, item, WEBER_REF_TO, kind == WEBER_KIND_DEMAND ? "client" : "to");
  }
  put_fields(writer, kind, item);
  if (kind == WEBER_KIND_OBJECT) {
    put_ref(writer, kind, item, WEBER_REF_PIN, "pin");
    put_ref(writer, kind, item, WEBER_REF_PLACED, "placed");
  }
  if (kind == WEBER_KIND_ROAD && weber_site_get_one_way(site, item))
    put_attribute(writer, "one-way", "true");
  if (kind == WEBER_KIND_SCENARIO && weber_site_get_baseline(site) == item)
    put_attribute(writer, "baseline", "true");
}

static void put_row(const Writer *writer, const double *values) {
  for (guint u = 0, m = weber_site_count(writer->site, WEBER_KIND_POSITION); u < m; u++) {
    if (u > 0)
      putc_unlocked(' ', writer->stream);
    put(writer, weber_exact_text(values ? values[u] : 0).text);
  }
}

static void put_table(Writer *writer, const double *values) {
  Table *table = g_hash_table_lookup(writer->tables, values);
  if (table->id) {
    fprintf(writer->stream, "><costs ref=\"t%u\"/>", table->id);
    return;
  }
  put(writer, "><costs");
  if (table->uses > 1) {
    table->id = ++writer->n_shared;
    fprintf(writer->stream, " id=\"t%u\"", table->id);
  }
  put(writer, ">");
  const gsize m = weber_site_count(writer->site, WEBER_KIND_POSITION);
  for (gsize u = 0; u < m; u++) {
    put(writer, "\n      ");
    put_row(writer, values + u * m);
  }
  put(writer, "\n    </costs>");
}

static void put_places(const Writer *writer, guint scenario) {
  gsize n = 0;
  g_autofree guint *placement = weber_site_get_placement(writer->site, scenario, &n);
  put(writer, ">\n");
  for (guint object = 0; object < n; object++) {
    if (placement[object] == WEBER_NONE)
      continue;
    put(writer, "      <place");
    put_attribute(writer, "object", weber_site_get_id(writer->site, WEBER_KIND_OBJECT, object));
    put_attribute(writer, "position",
                  weber_site_get_id(writer->site, WEBER_KIND_POSITION, placement[object]));
    put(writer, "/>\n");
  }
  put(writer, "    ");
}

/* Ends the start tag and writes what the item holds; returns FALSE if that is nothing. */
static gboolean put_content(Writer *writer, WeberKind kind, guint item) {
  if (kind == WEBER_KIND_SCENARIO) {
    put_places(writer, item);
    return TRUE;
  }
  if (kind > WEBER_KIND_CLIENT && kind != WEBER_KIND_LINK)
    return FALSE;
  const double *values = weber_site_get_values(writer->site, kind, item, NULL);
  if (!values && !(kind == WEBER_KIND_POSITION && writer->has_distances))
    return FALSE;
  if (kind == WEBER_KIND_LINK) {
    put_table(writer, values);
    return TRUE;
  }
  put(writer, kind == WEBER_KIND_OBJECT ? "><costs>" : "><distances>");
  put_row(writer, values);
  put(writer, kind == WEBER_KIND_OBJECT ? "</costs>" : "</distances>");
  return TRUE;
}

static void put_section(Writer *writer, WeberKind kind) {
  const guint count = weber_site_count(writer->site, kind);
  if (count == 0 && kind != WEBER_KIND_POSITION && kind != WEBER_KIND_OBJECT)
    return;
  const char *word = weber_kind_words[kind];
  fprintf(writer->stream, "  <%ss", word);
  if (kind == WEBER_KIND_POSITION)
    put_attribute(writer, "metric", weber_metric_words[weber_site_get_metric(writer->site)]);
  put(writer, ">\n");
  for (guint item = 0; item < count; item++) {
    put(writer, "    <");
    put(writer, word);
    put_attributes(writer, kind, item);
    if (put_content(writer, kind, item))
      fprintf(writer->stream, "</%s>\n", word);
    else
      put(writer, "/>\n");
  }
  fprintf(writer->stream, "  </%ss>\n", word);
}

static void put_text(const Writer *writer, const char *name, WeberText which) {
  const char *text = weber_site_get_text(writer->site, which);
  if (!*text)
    return;
  fprintf(writer->stream, "  <%s>", name);
  put_escaped(writer, text, FALSE);
  fprintf(writer->stream, "</%s>\n", name);
}

static void put_units(const Writer *writer) {
  gboolean begun = FALSE;
  for (guint i = 0; weber_unit_words[i]; i++) {
    const char *unit = weber_site_get_text(writer->site, WEBER_TEXT_DISTANCE_UNIT + i);
    if (!*unit)
      continue;
    put(writer, begun ? "" : "  <units");
    put_attribute(writer, weber_unit_words[i], unit);
    begun = TRUE;
  }
  put(writer, begun ? "/>\n" : "");
}

static void put_plan(const Writer *writer) {
  enum { LINE_BYTES = 72 };
  double x, y, width, height;
  GBytes *image = weber_site_get_plan(writer->site, &x, &y, &width, &height);
  if (!image)
    return;
  put(writer, "  <plan");
  put_number(writer, "x", x);
  put_number(writer, "y", y);
  put_number(writer, "width", width);
  put_number(writer, "height", height);
  put(writer, ">\n");
  gsize size = 0;
  const guchar *bytes = g_bytes_get_data(image, &size);
  for (gsize done = 0; done < size; done += LINE_BYTES) {
    g_autofree char *line = g_base64_encode(bytes + done, MIN(size - done, LINE_BYTES));
    fprintf(writer->stream, "    %s\n", line);
  }
  put(writer, "  </plan>\n");
}

static void survey(Writer *writer) {
  const WeberSite *site = writer->site;
  for (guint position = 0; position < weber_site_count(site, WEBER_KIND_POSITION); position++)
    writer->has_distances |= !!weber_site_get_values(site, WEBER_KIND_POSITION, position, NULL);
  for (guint link = 0; link < weber_site_count(site, WEBER_KIND_LINK); link++) {
    const double *values = weber_site_get_values(site, WEBER_KIND_LINK, link, NULL);
    if (!values)
      continue;
    if (!g_hash_table_contains(writer->tables, values))
      g_hash_table_insert(writer->tables, (void *)values, g_new0(Table, 1));
    ((Table *)g_hash_table_lookup(writer->tables, values))->uses++;
  }
}

static gboolean is_draft(const Writer *writer) {
  const WeberSite *site = writer->site;
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(site, NULL);
  gboolean draft = !geometry;
  for (guint i = 0; !writer->has_distances && i < weber_site_count(site, WEBER_KIND_LINK); i++)
    draft |= weber_lacks_distances(site, WEBER_KIND_LINK, i);
  for (guint i = 0; i < weber_site_count(site, WEBER_KIND_DEMAND); i++)
    draft |= weber_lacks_distances(site, WEBER_KIND_DEMAND, i);
  return draft;
}

gboolean weber_write_weber(const WeberSite *site, FILE *stream, GError **error) {
  static const WeberKind sections[] = {
      WEBER_KIND_POSITION, WEBER_KIND_CLIENT, WEBER_KIND_JUNCTION,
      WEBER_KIND_ROAD,     WEBER_KIND_OBJECT, WEBER_KIND_LINK,
      WEBER_KIND_DEMAND,   WEBER_KIND_RULE,   WEBER_KIND_SCENARIO,
  };
  g_autoptr(GHashTable) tables = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  Writer writer = {.site = site, .stream = stream, .tables = tables};
  survey(&writer);
  put(&writer, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<weber version=\"1\"");
  if (weber_site_get_fixed_cost(site) != 0)
    put_number(&writer, "fixed-cost", weber_site_get_fixed_cost(site));
  if (is_draft(&writer))
    put_attribute(&writer, "draft", "true");
  put(&writer, ">\n");
  put_text(&writer, "title", WEBER_TEXT_TITLE);
  put_text(&writer, "notes", WEBER_TEXT_NOTES);
  put_units(&writer);
  for (gsize i = 0; i < G_N_ELEMENTS(sections); i++)
    put_section(&writer, sections[i]);
  put_plan(&writer);
  put(&writer, "</weber>\n");
  return TRUE;
}
