#include "document/fields.h"

#include "document/edits.h"
#include "sheets/cell-text.h"
#include "sheets/clipboard.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define KIND(name) WEBER_KIND_BIT(WEBER_KIND_##name)
#define SPOTS (KIND(POSITION) | KIND(CLIENT) | KIND(JUNCTION))
#define N_RULES (WEBER_RULE_APART + 1)
#define FIELDS(...) ((const WeberColumn[]){__VA_ARGS__, WEBER_COLUMN_NONE})

static const WeberColumn *const on_plane[WEBER_N_KINDS] = {
    [WEBER_KIND_POSITION] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y,
                                   WEBER_COLUMN_CAPACITY, WEBER_COLUMN_WIDTH, WEBER_COLUMN_HEIGHT),
    [WEBER_KIND_OBJECT] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_SIZE, WEBER_COLUMN_POSITION,
                                 WEBER_COLUMN_PIN, WEBER_COLUMN_MOVE_PRICE, WEBER_COLUMN_MOVE_RATE),
    [WEBER_KIND_CLIENT] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y),
    [WEBER_KIND_JUNCTION] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y),
    [WEBER_KIND_SCENARIO] = FIELDS(WEBER_COLUMN_NAME),
    [WEBER_KIND_LINK] =
        FIELDS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_WEIGHT, WEBER_COLUMN_COST_TABLE),
    [WEBER_KIND_DEMAND] = FIELDS(WEBER_COLUMN_OBJECT, WEBER_COLUMN_CLIENT, WEBER_COLUMN_WEIGHT),
    [WEBER_KIND_RULE] =
        FIELDS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_RULE, WEBER_COLUMN_DISTANCE),
    [WEBER_KIND_ROAD] =
        FIELDS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_DISTANCE, WEBER_COLUMN_ONE_WAY),
};

static const WeberColumn *const on_globe[WEBER_N_KINDS] = {
    [WEBER_KIND_POSITION] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE,
                                   WEBER_COLUMN_CAPACITY),
    [WEBER_KIND_CLIENT] = FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE),
    [WEBER_KIND_JUNCTION] =
        FIELDS(WEBER_COLUMN_NAME, WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE),
};

static const struct {
  WeberField field;
  double initial;
  const char *blank; /* shown in place of the initial value */
} numbers[WEBER_N_COLUMNS] = {
    [WEBER_COLUMN_X] = {WEBER_FIELD_X, NAN, ""},
    [WEBER_COLUMN_Y] = {WEBER_FIELD_Y, NAN, ""},
    [WEBER_COLUMN_LONGITUDE] = {WEBER_FIELD_X, NAN, ""},
    [WEBER_COLUMN_LATITUDE] = {WEBER_FIELD_Y, NAN, ""},
    [WEBER_COLUMN_CAPACITY] = {WEBER_FIELD_CAPACITY, INFINITY, N_("unlimited")},
    [WEBER_COLUMN_WIDTH] = {WEBER_FIELD_WIDTH, 0, N_("automatic")},
    [WEBER_COLUMN_HEIGHT] = {WEBER_FIELD_HEIGHT, 0, N_("automatic")},
    [WEBER_COLUMN_SIZE] = {WEBER_FIELD_SIZE, 1, NULL},
    [WEBER_COLUMN_MOVE_PRICE] = {WEBER_FIELD_MOVE_PRICE, 0, NULL},
    [WEBER_COLUMN_MOVE_RATE] = {WEBER_FIELD_MOVE_RATE, 0, NULL},
    [WEBER_COLUMN_WEIGHT] = {WEBER_FIELD_WEIGHT, 0, NULL},
    [WEBER_COLUMN_DISTANCE] = {WEBER_FIELD_DISTANCE, NAN, N_("straight")},
};

const WeberColumn *weber_fields_of(const WeberSite *site, WeberKind kind) {
  gboolean geodesic = weber_site_get_metric(site) == WEBER_METRIC_GEODESIC;
  return geodesic && on_globe[kind] ? on_globe[kind] : on_plane[kind];
}

WeberForm weber_field_form(WeberColumn field) {
  switch (field) {
  case WEBER_COLUMN_NAME:
    return WEBER_FORM_TEXT;
  case WEBER_COLUMN_ONE_WAY:
    return WEBER_FORM_FLAG;
  case WEBER_COLUMN_COST_TABLE:
    return WEBER_FORM_TABLE;
  default:
    return field >= WEBER_COLUMN_X ? WEBER_FORM_NUMBER : WEBER_FORM_CHOICE;
  }
}

static const char *unit_of(const WeberSite *site, WeberColumn field) {
  switch (field) {
  case WEBER_COLUMN_X:
  case WEBER_COLUMN_Y:
  case WEBER_COLUMN_WIDTH:
  case WEBER_COLUMN_HEIGHT:
  case WEBER_COLUMN_DISTANCE:
    return weber_site_get_text(site, WEBER_TEXT_DISTANCE_UNIT);
  case WEBER_COLUMN_CAPACITY:
  case WEBER_COLUMN_SIZE:
    return weber_site_get_text(site, WEBER_TEXT_SIZE_UNIT);
  default:
    return "";
  }
}

char *weber_field_label(const WeberSite *site, WeberKind kind, WeberColumn field) {
  gboolean length = kind == WEBER_KIND_ROAD && field == WEBER_COLUMN_DISTANCE;
  const char *label = length                             ? _("Length")
                      : field == WEBER_COLUMN_MOVE_PRICE ? _("Move price")
                      : field == WEBER_COLUMN_MOVE_RATE  ? _("Move rate")
                                                         : weber_column_label(field);
  const char *unit = unit_of(site, field);
  return *unit ? g_strdup_printf("%s, %s", label, unit) : g_strdup(label);
}

const char *weber_field_hint(WeberKind kind, WeberColumn field) {
  switch (field) {
  case WEBER_COLUMN_CAPACITY:
    return _("The greatest total size of the objects that fit here");
  case WEBER_COLUMN_SIZE:
    return _("How much of a position’s capacity the object takes");
  case WEBER_COLUMN_WIDTH:
  case WEBER_COLUMN_HEIGHT:
    return _("As drawn on the map; it changes no cost");
  case WEBER_COLUMN_POSITION:
    return _("Where the object stands on the map");
  case WEBER_COLUMN_PIN:
    return _("The only position that Solve may give the object");
  case WEBER_COLUMN_MOVE_PRICE:
    return _("Paid if the object stands elsewhere than in the baseline scenario");
  case WEBER_COLUMN_MOVE_RATE:
    return _("Paid for each unit of distance from its place in the baseline scenario");
  case WEBER_COLUMN_WEIGHT:
    return _("The cost of each unit of distance between the two");
  case WEBER_COLUMN_COST_TABLE:
    return _("A cost for each pair of positions, on top of weight × distance");
  case WEBER_COLUMN_DISTANCE:
    return kind == WEBER_KIND_RULE ? _("For the rules “at least” and “at most”")
                                   : _("Leave it empty for the straight line");
  default:
    return NULL;
  }
}

const char *weber_rule_label(WeberRule rule) {
  static const char *const labels[N_RULES] = {N_("at least"), N_("at most"), N_("together"),
                                              N_("apart")};
  return _(labels[rule]);
}

static WeberRef ref_of(WeberColumn field) {
  switch (field) {
  case WEBER_COLUMN_POSITION:
    return WEBER_REF_PLACED;
  case WEBER_COLUMN_PIN:
    return WEBER_REF_PIN;
  case WEBER_COLUMN_FROM:
  case WEBER_COLUMN_OBJECT:
    return WEBER_REF_FROM;
  default:
    return WEBER_REF_TO;
  }
}

/* The bits of the kinds that a field can refer to. */
static guint targets_of(WeberKind kind, WeberColumn field) {
  if (kind == WEBER_KIND_ROAD)
    return SPOTS;
  if (kind == WEBER_KIND_OBJECT)
    return KIND(POSITION);
  return field == WEBER_COLUMN_CLIENT ? KIND(CLIENT) : KIND(OBJECT);
}

static WeberValue word(const char *text) { return (WeberValue){text, NAN, FALSE}; }
static WeberValue blank(const char *text) { return (WeberValue){text, NAN, TRUE}; }

static gboolean ignores_distance(const WeberSite *site, WeberItem item) {
  return item.kind == WEBER_KIND_RULE && weber_site_get_rule(site, item.index) > WEBER_RULE_AT_MOST;
}

static WeberValue get_number(const WeberSite *site, WeberItem item, WeberColumn field) {
  double number = weber_site_get_number(site, item.kind, item.index, numbers[field].field);
  const char *instead = numbers[field].blank;
  if (ignores_distance(site, item))
    return blank("");
  if (instead && (isnan(number) || number == numbers[field].initial))
    return blank(*instead ? _(instead) : "");
  return (WeberValue){NULL, number, FALSE};
}

WeberValue weber_field_get(const WeberSite *site, WeberItem item, WeberColumn field) {
  switch (weber_field_form(field)) {
  case WEBER_FORM_TEXT:
    return word(weber_site_get_name(site, item.kind, item.index));
  case WEBER_FORM_NUMBER:
    return get_number(site, item, field);
  case WEBER_FORM_FLAG:
    return weber_site_get_one_way(site, item.index) ? (WeberValue){_("yes"), 1, FALSE}
                                                    : (WeberValue){_("no"), 0, TRUE};
  case WEBER_FORM_TABLE:
    return weber_site_get_values(site, item.kind, item.index, NULL) ? word(_("yes"))
                                                                    : blank(_("none"));
  default:
    break;
  }
  if (field == WEBER_COLUMN_RULE)
    return word(weber_rule_label(weber_site_get_rule(site, item.index)));
  WeberItem target = weber_item_end(site, item, ref_of(field));
  return target.index == WEBER_NONE ? blank(_("none"))
                                    : word(weber_site_get_name(site, target.kind, target.index));
}

char *weber_value_spell(WeberValue value) {
  if (value.text)
    return g_strdup(value.blank ? "" : value.text);
  GString *cell = g_string_new(NULL);
  weber_clipboard_add_number(cell, value.number);
  return g_strchomp(g_string_free(cell, FALSE));
}

GStrv weber_list_names(const WeberSite *site, guint kinds) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (WeberKind kind = 0; weber_kind_has_id(kind); kind++)
    for (guint i = 0; (kinds & WEBER_KIND_BIT(kind)) && i < weber_site_count(site, kind); i++)
      g_strv_builder_add(names, weber_site_get_name(site, kind, i));
  return g_strv_builder_end(names);
}

WeberItem weber_listed_item(const WeberSite *site, guint kinds, guint nth) {
  for (WeberKind kind = 0; weber_kind_has_id(kind); kind++) {
    guint count = kinds & WEBER_KIND_BIT(kind) ? weber_site_count(site, kind) : 0;
    if (nth < count)
      return (WeberItem){kind, nth};
    nth -= count;
  }
  return WEBER_NO_ITEM;
}

/* An object's references may be empty, which is their first choice. */
GStrv weber_field_choices(const WeberSite *site, WeberKind kind, WeberColumn field) {
  g_autoptr(GStrvBuilder) choices = g_strv_builder_new();
  if (field == WEBER_COLUMN_RULE) {
    for (guint rule = 0; rule < N_RULES; rule++)
      g_strv_builder_add(choices, weber_rule_label(rule));
  } else {
    g_auto(GStrv) names = weber_list_names(site, targets_of(kind, field));
    if (kind == WEBER_KIND_OBJECT)
      g_strv_builder_add(choices, _("none"));
    g_strv_builder_addv(choices, (const char **)names);
  }
  return g_strv_builder_end(choices);
}

/* A site fixes the kinds of a road's ends, so this road and those after it are laid again. */
static void reroute(WeberSite *site, guint road, WeberRef end, WeberItem target) {
  g_autoptr(WeberSite) old = weber_site_copy(site);
  guint n = weber_site_count(site, WEBER_KIND_ROAD) - road;
  g_autofree guint *relaid = g_new(guint, n);
  for (guint i = 0; i < n; i++)
    relaid[i] = road + i;
  weber_site_remove(site, WEBER_KIND_ROAD, relaid, n);
  for (WeberItem item = {WEBER_KIND_ROAD, road}; item.index < road + n; item.index++) {
    WeberItem ends[] = {weber_item_end(old, item, WEBER_REF_FROM),
                        weber_item_end(old, item, WEBER_REF_TO)};
    if (item.index == road)
      ends[end == WEBER_REF_TO] = target;
    weber_site_add_road(site, ends[0].kind, ends[0].index, ends[1].kind, ends[1].index);
    weber_site_set_one_way(site, item.index, weber_site_get_one_way(old, item.index));
    weber_site_set_number(site, item.kind, item.index, WEBER_FIELD_DISTANCE,
                          weber_site_get_number(old, item.kind, item.index, WEBER_FIELD_DISTANCE));
  }
}

static void refer(WeberSite *site, WeberItem item, WeberRef ref, WeberItem target) {
  if (ref == WEBER_REF_PLACED)
    weber_place_object(site, item.index, target.index);
  else if (target.kind == weber_item_end(site, item, ref).kind)
    weber_site_set_ref(site, item.kind, item.index, ref, target.index);
  else
    reroute(site, item.index, ref, target);
  if (ref == WEBER_REF_PIN && target.index != WEBER_NONE)
    weber_place_object(site, item.index, target.index);
}

void weber_field_choose(WeberSite *site, WeberItem item, WeberColumn field, guint choice) {
  if (field == WEBER_COLUMN_RULE)
    weber_site_set_rule(site, item.index, choice);
  else if (item.kind == WEBER_KIND_OBJECT)
    refer(site, item, ref_of(field),
          (WeberItem){WEBER_KIND_POSITION, choice ? choice - 1 : WEBER_NONE});
  else
    refer(site, item, ref_of(field), weber_listed_item(site, targets_of(item.kind, field), choice));
}

void weber_lookup_clear(WeberLookup *lookup) {
  for (gsize i = 0; i < G_N_ELEMENTS(lookup->names); i++)
    g_clear_pointer(&lookup->names[i], weber_names_free);
}

static gboolean refuse(GError **error, const char *complaint) {
  g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, complaint);
  return FALSE;
}

static guint look_up(const WeberSite *site, WeberKind kind, const char *name, WeberLookup *lookup) {
  if (!lookup->names[kind])
    lookup->names[kind] = weber_names_new(site, kind);
  guint index = weber_names_find_exactly(lookup->names[kind], name);
  return index == WEBER_NONE ? weber_names_find(lookup->names[kind], name) : index;
}

static gboolean set_reference(WeberSite *site, WeberItem item, WeberColumn field, const char *text,
                              WeberLookup *lookup, GError **error) {
  if (!*text && item.kind != WEBER_KIND_OBJECT)
    return refuse(error, _("This cannot be empty"));
  guint kinds = targets_of(item.kind, field);
  WeberItem target = WEBER_NO_ITEM;
  for (WeberKind kind = 0; *text && kind < WEBER_KIND_SCENARIO && target.index == WEBER_NONE;
       kind++)
    if (kinds & WEBER_KIND_BIT(kind))
      target = (WeberItem){kind, look_up(site, kind, text, lookup)};
  if (!*text || target.index < WEBER_NAMES_MANY) {
    refer(site, item, ref_of(field), target);
    return TRUE;
  }
  g_autofree char *name = weber_text_excerpt(text);
  g_set_error(error, WEBER_ERROR, WEBER_ERROR_INVALID,
              target.index == WEBER_NAMES_MANY ? _("More than one item is named “%s”")
              : kinds == KIND(OBJECT)          ? _("No object is named “%s”")
              : kinds == KIND(CLIENT)          ? _("No client is named “%s”")
                                               : _("No position is named “%s”"),
              name);
  return FALSE;
}

static gboolean set_rule(WeberSite *site, guint index, const char *text, GError **error) {
  guint found = weber_term_find(WEBER_TERMS_RULE, text);
  for (guint rule = 0; rule < N_RULES; rule++)
    if (g_str_equal(text, weber_rule_label(rule)))
      found = rule;
  if (found == WEBER_NONE)
    return refuse(error, _("A rule is “at least”, “at most”, “together” or “apart”"));
  weber_site_set_rule(site, index, found);
  return TRUE;
}

static gboolean set_number(WeberSite *site, WeberItem item, WeberColumn field, const char *text,
                           GError **error) {
  double number = item.kind == WEBER_KIND_RULE ? 0 : numbers[field].initial;
  if (*text && !weber_parse_typed_number(text, &number, error))
    return FALSE;
  if (field == WEBER_COLUMN_LATITUDE && fabs(number) > 90)
    return refuse(error, _("A latitude lies between −90 and 90"));
  if (!weber_site_set_number(site, item.kind, item.index, numbers[field].field, number))
    return refuse(error, number < 0 ? _("This cannot be negative") : _("This must be a number"));
  /* Whoever gives a distance means a rule that has one. */
  if (number > 0 && ignores_distance(site, item))
    weber_site_set_rule(site, item.index, WEBER_RULE_AT_LEAST);
  return TRUE;
}

static gboolean set_flag(WeberSite *site, WeberItem item, WeberColumn field, const char *text,
                         GError **error) {
  gboolean yes = g_str_equal(text, _("yes")) ||
                 weber_words_match(WEBER_WORDS_YES, text) >= WEBER_MATCH_SYNONYM;
  if (!yes && *text && weber_words_match(WEBER_WORDS_NO, text) < WEBER_MATCH_SYNONYM)
    return refuse(error, _("This must be “yes” or “no”"));
  if (field == WEBER_COLUMN_ONE_WAY)
    weber_site_set_one_way(site, item.index, yes);
  else if (!yes)
    weber_site_set_values(site, item.kind, item.index, NULL, 0);
  else if (!weber_site_get_values(site, item.kind, item.index, NULL))
    return refuse(error, _("A link’s table is filled in under “Link costs”"));
  return TRUE;
}

gboolean weber_field_set(WeberSite *site, WeberItem item, WeberColumn field, const char *text,
                         WeberLookup *lookup, GError **error) {
  g_autofree char *bare = g_strstrip(g_strdup(text));
  switch (weber_field_form(field)) {
  case WEBER_FORM_TEXT:
    if (!*bare)
      return refuse(error, _("A name cannot be empty"));
    weber_set_name(site, item.kind, item.index, bare);
    return TRUE;
  case WEBER_FORM_NUMBER:
    return set_number(site, item, field, bare, error);
  case WEBER_FORM_CHOICE:
    return field == WEBER_COLUMN_RULE ? set_rule(site, item.index, bare, error)
                                      : set_reference(site, item, field, bare, lookup, error);
  default:
    return set_flag(site, item, field, bare, error);
  }
}
