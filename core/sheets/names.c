#include "sheets/names.h"

#include "sheets/cell-text.h"

/* Both tables hold an index plus one, and are filled only when an id does not do. */
struct WeberNames {
  const WeberSite *site;
  WeberKind kind;
  guint n_indexed;
  GHashTable *by_name; /* only of items whose name is not their id */
  GHashTable *by_key;
};

WeberNames *weber_names_new(const WeberSite *site, WeberKind kind) {
  WeberNames *names = g_new(WeberNames, 1);
  *names = (WeberNames){site, kind, 0, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
  return names;
}

void weber_names_free(WeberNames *names) {
  g_hash_table_unref(names->by_name);
  g_hash_table_unref(names->by_key);
  g_free(names);
}

static guint look_up(GHashTable *table, const char *key) {
  return GPOINTER_TO_UINT(g_hash_table_lookup(table, key)) - 1;
}

static void enter(GHashTable *table, char *key, guint index) {
  const guint holder = look_up(table, key);
  const guint entry = holder == WEBER_NONE || holder == index ? index : WEBER_NAMES_MANY;
  g_hash_table_insert(table, key, GUINT_TO_POINTER(entry + 1));
}

static void catch_up(WeberNames *names) {
  for (; names->n_indexed < weber_site_count(names->site, names->kind); names->n_indexed++) {
    const guint index = names->n_indexed;
    const char *id = weber_site_get_id(names->site, names->kind, index);
    const char *name = weber_site_get_name(names->site, names->kind, index);
    enter(names->by_key, weber_text_name_key(id), index);
    if (!g_str_equal(id, name)) {
      enter(names->by_name, g_strdup(name), index);
      enter(names->by_key, weber_text_name_key(name), index);
    }
  }
}

guint weber_names_find_exactly(WeberNames *names, const char *name) {
  catch_up(names);
  const guint named = look_up(names->by_name, name);
  const guint index = weber_site_find(names->site, names->kind, name);
  if (index == WEBER_NONE ||
      !g_str_equal(weber_site_get_name(names->site, names->kind, index), name))
    return named;
  return named == WEBER_NONE ? index : WEBER_NAMES_MANY;
}

guint weber_names_find(WeberNames *names, const char *text) {
  guint index = weber_site_find(names->site, names->kind, text);
  if (index == WEBER_NONE)
    index = weber_names_find_exactly(names, text);
  if (index != WEBER_NONE)
    return index;
  g_autofree char *key = weber_text_name_key(text);
  return look_up(names->by_key, key);
}

const char *weber_names_nearest(WeberNames *names, const char *text, guint *edits) {
  g_autofree char *wanted = weber_text_name_key(text);
  const char *nearest = NULL;
  *edits = G_MAXUINT;
  for (guint i = 0; *edits > 1 && i < weber_site_count(names->site, names->kind); i++) {
    const char *spellings[] = {weber_site_get_name(names->site, names->kind, i),
                               weber_site_get_id(names->site, names->kind, i)};
    for (int s = 0; s < (spellings[0] == spellings[1] ? 1 : 2); s++) {
      g_autofree char *key = weber_text_name_key(spellings[s]);
      const guint distance = weber_text_distance(wanted, key);
      if (distance < *edits) {
        *edits = distance;
        nearest = spellings[s];
      }
    }
  }
  return nearest;
}
