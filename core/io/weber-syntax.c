#include "io/weber-syntax.h"

#include <math.h>

const char *const weber_metric_words[] = {"euclidean", "manhattan", "geodesic",
                                          "network",   "matrix",    NULL};
const char *const weber_rule_words[] = {"at-least", "at-most", "together", "apart", NULL};
const char *const weber_kind_words[] = {"position", "object", "client", "junction", "scenario",
                                        "link",     "demand", "rule",   "road",     NULL};
const char *const weber_unit_words[] = {"distance", "cost", "size", NULL};

const WeberAttribute *weber_kind_attributes(WeberKind kind) {
  static const WeberAttribute attributes[WEBER_KIND_ROAD + 1][6] = {
      [WEBER_KIND_POSITION] = {{"x", WEBER_FIELD_X, NAN},
                               {"y", WEBER_FIELD_Y, NAN},
                               {"width", WEBER_FIELD_WIDTH, 0},
                               {"height", WEBER_FIELD_HEIGHT, 0},
                               {"capacity", WEBER_FIELD_CAPACITY, INFINITY}},
      [WEBER_KIND_OBJECT] = {{"size", WEBER_FIELD_SIZE, 1},
                             {"move-price", WEBER_FIELD_MOVE_PRICE, 0},
                             {"move-rate", WEBER_FIELD_MOVE_RATE, 0}},
      [WEBER_KIND_CLIENT] = {{"x", WEBER_FIELD_X, NAN}, {"y", WEBER_FIELD_Y, NAN}},
      [WEBER_KIND_JUNCTION] = {{"x", WEBER_FIELD_X, NAN}, {"y", WEBER_FIELD_Y, NAN}},
      [WEBER_KIND_LINK] = {{"weight", WEBER_FIELD_WEIGHT, 0}},
      [WEBER_KIND_DEMAND] = {{"weight", WEBER_FIELD_WEIGHT, 0}},
      [WEBER_KIND_RULE] = {{"distance", WEBER_FIELD_DISTANCE, 0}},
      [WEBER_KIND_ROAD] = {{"length", WEBER_FIELD_DISTANCE, NAN}},
  };
  return attributes[kind];
}

guint weber_find_road_end(const WeberSite *site, const char *id, WeberKind *kind) {
  static const WeberKind kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT, WEBER_KIND_JUNCTION};
  guint count = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    if (weber_site_find(site, kinds[i], id) != WEBER_NONE) {
      *kind = kinds[i];
      count++;
    }
  }
  return count;
}

gboolean weber_lacks_distances(const WeberSite *site, WeberKind kind, guint item) {
  const guint m = weber_site_count(site, WEBER_KIND_POSITION);
  if (weber_site_get_metric(site) != WEBER_METRIC_MATRIX || m < 2 ||
      weber_site_get_number(site, kind, item, WEBER_FIELD_WEIGHT) == 0)
    return FALSE;
  if (kind == WEBER_KIND_LINK)
    return !weber_site_get_values(site, WEBER_KIND_POSITION, 0, NULL);
  const guint client = weber_site_get_ref(site, kind, item, WEBER_REF_TO);
  return !weber_site_get_values(site, WEBER_KIND_CLIENT, client, NULL);
}

gboolean weber_character_is_spelt(gunichar character) {
  if (character == '\t' || character == '\n' || character == '\r')
    return FALSE;
  return (character > 0 && character < ' ') || character == 0xfffe || character == 0xffff;
}

gunichar weber_read_spelt_character(const char *text) {
  if (text[0] != '_' || text[1] != 'x')
    return 0;
  gunichar character = 0;
  for (guint i = 2; i < 6; i++) {
    if (!g_ascii_isxdigit(text[i]))
      return 0;
    character = character * 16 + (gunichar)g_ascii_xdigit_value(text[i]);
  }
  return text[6] == '_' && (character == '_' || weber_character_is_spelt(character)) ? character
                                                                                     : 0;
}
