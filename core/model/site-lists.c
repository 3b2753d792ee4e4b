/* Adding items to a site and removing them, with all that follows for the other lists. */
#include "model/site-private.h"

#include <math.h>

static void item_clear(gpointer data) {
  const Item *item = data;
  block_unref(item->id);
  block_unref(item->name);
  block_unref(item->values);
}

List *list_new(void) {
  List *list = g_new0(List, 1);
  atomic_init(&list->refs, 1);
  list->items = g_array_new(FALSE, FALSE, sizeof(Item));
  g_array_set_clear_func(list->items, item_clear);
  list->by_id = g_hash_table_new(g_str_hash, g_str_equal);
  return list;
}

void list_unref(List *list) {
  if (--list->refs > 0)
    return;
  g_hash_table_unref(list->by_id);
  g_array_unref(list->items);
  g_free(list);
}

/* Takes over the item's blocks. */
static guint list_append(List *list, const Item *item) {
  g_array_append_vals(list->items, item, 1);
  if (item->id)
    g_hash_table_insert(list->by_id, item->id->data, GUINT_TO_POINTER(list->items->len));
  return list->items->len - 1;
}

/* Replaces a list by a copy without the items whose new index is WEBER_NONE. */
static void copy_list(WeberSite *site, WeberKind kind, const guint *new_index) {
  List *copy = list_new();
  copy->had_values = site->lists[kind]->had_values;
  for (guint i = 0; i < site_count(site, kind); i++) {
    if (new_index && new_index[i] == WEBER_NONE)
      continue;
    const Item *item = site_item(site, kind, i);
    block_ref(item->id);
    block_ref(item->name);
    block_ref(item->values);
    list_append(copy, item);
  }
  list_unref(site->lists[kind]);
  site->lists[kind] = copy;
}

List *site_edit_list(WeberSite *site, WeberKind kind) {
  if (site->lists[kind]->refs > 1)
    copy_list(site, kind, NULL);
  return site->lists[kind];
}

Item *site_edit_item(WeberSite *site, WeberKind kind, guint index) {
  return &g_array_index(site_edit_list(site, kind)->items, Item, index);
}

/* A change to the positions, as seen by whatever holds a value for each. */
typedef struct {
  guint old_count;
  guint new_count;
  const guint *new_index; /* NULL when all keep their places */
} Renumbering;

static guint renumber(const Renumbering *change, guint index) {
  return change->new_index && index != WEBER_NONE ? change->new_index[index] : index;
}

static Block *reshape(const Block *values, gboolean square, const Renumbering *change) {
  const gsize width = change->new_count;
  Block *reshaped = block_new(NULL, (square ? width : 1) * width * sizeof(double));
  for (guint row = 0; row < (square ? change->old_count : 1); row++) {
    const guint new_row = square ? renumber(change, row) : 0;
    for (guint column = 0; column < change->old_count && new_row != WEBER_NONE; column++)
      if (renumber(change, column) != WEBER_NONE)
        reshaped->data[new_row * width + renumber(change, column)] =
            values->data[(gsize)row * change->old_count + column];
  }
  return reshaped;
}

static void reshape_list(WeberSite *site, WeberKind kind, const Renumbering *change) {
  if (!site->lists[kind]->had_values)
    return;
  /* Values that were shared stay shared. */
  g_autoptr(GHashTable) done =
      g_hash_table_new_full(NULL, NULL, (GDestroyNotify)block_unref, (GDestroyNotify)block_unref);
  for (guint i = 0; i < site_count(site, kind); i++) {
    Block *values = site_item(site, kind, i)->values;
    if (!values)
      continue;
    Block *reshaped = g_hash_table_lookup(done, values);
    if (!reshaped && change->new_count > 0) {
      reshaped = reshape(values, kind == WEBER_KIND_LINK, change);
      g_hash_table_insert(done, block_ref(values), reshaped);
    }
    block_take(&site_edit_item(site, kind, i)->values, block_ref(reshaped));
  }
}

static void reshape_values(WeberSite *site, const Renumbering *change) {
  reshape_list(site, WEBER_KIND_POSITION, change);
  reshape_list(site, WEBER_KIND_OBJECT, change);
  reshape_list(site, WEBER_KIND_CLIENT, change);
  reshape_list(site, WEBER_KIND_LINK, change);
}

guint weber_site_count(const WeberSite *site, WeberKind kind) {
  g_return_val_if_fail(site && (guint)kind < N_KINDS, 0);
  return site_count(site, kind);
}

guint weber_site_find(const WeberSite *site, WeberKind kind, const char *id) {
  g_return_val_if_fail(site && (guint)kind < N_KINDS && id, WEBER_NONE);
  return GPOINTER_TO_UINT(g_hash_table_lookup(site->lists[kind]->by_id, id)) - 1;
}

guint weber_site_add(WeberSite *site, WeberKind kind, const char *id) {
  g_return_val_if_fail(site && kind_has_ids(kind) && id && *id, WEBER_NONE);
  if (weber_site_find(site, kind, id) != WEBER_NONE)
    return WEBER_NONE;
  Item item = {.id = block_new_text(id),
               .ref = {WEBER_NONE, WEBER_NONE},
               .ref_kind = {WEBER_KIND_POSITION, WEBER_KIND_POSITION}};
  if (kind == WEBER_KIND_OBJECT)
    item.number[SLOT_SIZE] = 1;
  else if (kind != WEBER_KIND_SCENARIO)
    item.number[SLOT_X] = item.number[SLOT_Y] = NAN;
  if (kind == WEBER_KIND_POSITION) {
    item.number[SLOT_CAPACITY] = INFINITY;
    const guint count = site_count(site, kind);
    reshape_values(site, &(Renumbering){count, count + 1, NULL});
  }
  return list_append(site_edit_list(site, kind), &item);
}

static guint add_between(WeberSite *site, WeberKind kind, WeberKind from_kind, guint from,
                         WeberKind to_kind, guint to, double number) {
  g_return_val_if_fail(site_holds(site, from_kind, from), WEBER_NONE);
  g_return_val_if_fail(site_holds(site, to_kind, to), WEBER_NONE);
  const Item item = {.number = {number}, .ref = {from, to}, .ref_kind = {from_kind, to_kind}};
  return list_append(site_edit_list(site, kind), &item);
}

guint weber_site_add_link(WeberSite *site, guint from, guint to, double weight) {
  g_return_val_if_fail(isfinite(weight), WEBER_NONE);
  return add_between(site, WEBER_KIND_LINK, WEBER_KIND_OBJECT, from, WEBER_KIND_OBJECT, to, weight);
}

guint weber_site_add_demand(WeberSite *site, guint object, guint client, double weight) {
  g_return_val_if_fail(isfinite(weight), WEBER_NONE);
  return add_between(site, WEBER_KIND_DEMAND, WEBER_KIND_OBJECT, object, WEBER_KIND_CLIENT, client,
                     weight);
}

guint weber_site_add_rule(WeberSite *site, WeberRule rule, guint from, guint to, double distance) {
  g_return_val_if_fail(isfinite(distance) && distance >= 0, WEBER_NONE);
  const guint index =
      add_between(site, WEBER_KIND_RULE, WEBER_KIND_OBJECT, from, WEBER_KIND_OBJECT, to, distance);
  if (index != WEBER_NONE)
    weber_site_set_rule(site, index, rule);
  return index;
}

static gboolean is_point(WeberKind kind) {
  return kind == WEBER_KIND_POSITION || kind == WEBER_KIND_CLIENT || kind == WEBER_KIND_JUNCTION;
}

guint weber_site_add_road(WeberSite *site, WeberKind from_kind, guint from, WeberKind to_kind,
                          guint to) {
  g_return_val_if_fail(is_point(from_kind) && is_point(to_kind), WEBER_NONE);
  return add_between(site, WEBER_KIND_ROAD, from_kind, from, to_kind, to, NAN);
}

/* Follows a renumbering of `target` in the list of `kind`. An object forgets a position that went;
 * anything else goes with the item that it names. */
static void renumber_refs(WeberSite *site, WeberKind kind, WeberKind target,
                          const Renumbering *change) {
  g_autofree guint *kept = NULL;
  for (guint i = 0; i < site_count(site, kind); i++) {
    for (guint end = 0; end < 2; end++) {
      const Item *item = site_item(site, kind, i);
      if (item->ref_kind[end] != target || renumber(change, item->ref[end]) == item->ref[end])
        continue;
      const guint new_ref = renumber(change, item->ref[end]);
      site_edit_item(site, kind, i)->ref[end] = new_ref;
      if (new_ref == WEBER_NONE && kind != WEBER_KIND_OBJECT) {
        kept = kept ? kept : g_new0(guint, site_count(site, kind));
        kept[i] = WEBER_NONE;
      }
    }
  }
  if (kept)
    copy_list(site, kind, kept);
}

static void renumber_scenarios(WeberSite *site, WeberKind target, const Renumbering *change) {
  const guint n = site_count(site, WEBER_KIND_OBJECT);
  g_autofree guint *placement = g_new(guint, n + 1);
  for (guint scenario = 0; scenario < site_count(site, WEBER_KIND_SCENARIO); scenario++) {
    if (target == WEBER_KIND_POSITION) {
      for (guint i = 0; i < n; i++)
        placement[i] = renumber(change, site_scenario_position(site, scenario, i));
    } else {
      for (guint i = 0; i < change->old_count; i++)
        if (renumber(change, i) != WEBER_NONE)
          placement[renumber(change, i)] = site_scenario_position(site, scenario, i);
    }
    weber_site_set_placement(site, scenario, placement, n);
  }
}

void weber_site_remove(WeberSite *site, WeberKind kind, const guint *indices, gsize n_indices) {
  for (gsize i = 0; i < n_indices; i++)
    g_return_if_fail(site_holds(site, kind, indices[i]));
  if (n_indices == 0)
    return;
  g_autofree guint *new_index = g_new0(guint, site_count(site, kind));
  Renumbering change = {site_count(site, kind), 0, new_index};
  for (gsize i = 0; i < n_indices; i++)
    new_index[indices[i]] = WEBER_NONE;
  for (guint i = 0; i < change.old_count; i++)
    if (new_index[i] != WEBER_NONE)
      new_index[i] = change.new_count++;

  copy_list(site, kind, new_index);
  for (guint other = 0; other < N_KINDS && kind_has_ids(kind); other++)
    renumber_refs(site, other, kind, &change);
  if (kind == WEBER_KIND_POSITION)
    reshape_values(site, &change);
  if (kind == WEBER_KIND_POSITION || kind == WEBER_KIND_OBJECT)
    renumber_scenarios(site, kind, &change);
  if (kind == WEBER_KIND_SCENARIO)
    site->baseline = renumber(&change, site->baseline);
}
