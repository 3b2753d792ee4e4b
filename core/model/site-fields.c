/* Reading and changing what one item of a site says. */
#include "model/site-private.h"

#include <math.h>
#include <string.h>

const char *weber_site_get_id(const WeberSite *site, WeberKind kind, guint index) {
  g_return_val_if_fail(site_holds(site, kind, index) && kind_has_ids(kind), "");
  return block_text(site_item(site, kind, index)->id);
}

gboolean weber_site_set_id(WeberSite *site, WeberKind kind, guint index, const char *id) {
  g_return_val_if_fail(site_holds(site, kind, index) && kind_has_ids(kind) && id && *id, FALSE);
  const guint holder = weber_site_find(site, kind, id);
  if (holder != WEBER_NONE)
    return holder == index;
  Item *item = site_edit_item(site, kind, index);
  GHashTable *by_id = site->lists[kind]->by_id;
  g_hash_table_remove(by_id, item->id->data);
  block_take(&item->id, block_new_text(id));
  g_hash_table_insert(by_id, item->id->data, GUINT_TO_POINTER(index + 1));
  if (block_equal(item->id, item->name))
    block_take(&item->name, NULL);
  return TRUE;
}

const char *weber_site_get_name(const WeberSite *site, WeberKind kind, guint index) {
  g_return_val_if_fail(site_holds(site, kind, index) && kind_has_ids(kind), "");
  const Item *item = site_item(site, kind, index);
  return block_text(item->name ? item->name : item->id);
}

void weber_site_set_name(WeberSite *site, WeberKind kind, guint index, const char *name) {
  g_return_if_fail(site_holds(site, kind, index) && kind_has_ids(kind));
  const gboolean named = name && *name && strcmp(name, weber_site_get_id(site, kind, index)) != 0;
  Block *text = named ? block_new_text(name) : NULL;
  block_take(&site_edit_item(site, kind, index)->name, text);
}

#define KIND(name) (1U << WEBER_KIND_##name)

static const struct {
  guint kinds;
  guint slot;
  gboolean signed_value;
} fields[] = {
    [WEBER_FIELD_X] = {KIND(POSITION) | KIND(CLIENT) | KIND(JUNCTION), SLOT_X, TRUE},
    [WEBER_FIELD_Y] = {KIND(POSITION) | KIND(CLIENT) | KIND(JUNCTION), SLOT_Y, TRUE},
    [WEBER_FIELD_WIDTH] = {KIND(POSITION), SLOT_WIDTH, FALSE},
    [WEBER_FIELD_HEIGHT] = {KIND(POSITION), SLOT_HEIGHT, FALSE},
    [WEBER_FIELD_CAPACITY] = {KIND(POSITION), SLOT_CAPACITY, FALSE},
    [WEBER_FIELD_SIZE] = {KIND(OBJECT), SLOT_SIZE, FALSE},
    [WEBER_FIELD_MOVE_PRICE] = {KIND(OBJECT), SLOT_MOVE_PRICE, TRUE},
    [WEBER_FIELD_MOVE_RATE] = {KIND(OBJECT), SLOT_MOVE_RATE, TRUE},
    [WEBER_FIELD_WEIGHT] = {KIND(LINK) | KIND(DEMAND), SLOT_WEIGHT, TRUE},
    [WEBER_FIELD_DISTANCE] = {KIND(RULE) | KIND(ROAD), SLOT_DISTANCE, FALSE},
};

static gboolean has_field(WeberKind kind, WeberField field) {
  return (guint)field < G_N_ELEMENTS(fields) && (fields[field].kinds & (1U << kind));
}

static gboolean field_takes(WeberKind kind, WeberField field, double value) {
  if (isnan(value))
    return field == WEBER_FIELD_X || field == WEBER_FIELD_Y || kind == WEBER_KIND_ROAD;
  if (isinf(value) && field != WEBER_FIELD_CAPACITY)
    return FALSE;
  return value >= 0 || fields[field].signed_value;
}

double weber_site_get_number(const WeberSite *site, WeberKind kind, guint index, WeberField field) {
  g_return_val_if_fail(site_holds(site, kind, index) && has_field(kind, field), NAN);
  return site_item(site, kind, index)->number[fields[field].slot];
}

gboolean weber_site_set_number(WeberSite *site, WeberKind kind, guint index, WeberField field,
                               double value) {
  g_return_val_if_fail(site_holds(site, kind, index) && has_field(kind, field), FALSE);
  if (!field_takes(kind, field, value))
    return FALSE;
  site_edit_item(site, kind, index)->number[fields[field].slot] = value;
  return TRUE;
}

static gboolean has_ref(WeberKind kind, WeberRef ref) {
  if (ref == WEBER_REF_PLACED || ref == WEBER_REF_PIN)
    return kind == WEBER_KIND_OBJECT;
  return (ref == WEBER_REF_FROM || ref == WEBER_REF_TO) && !kind_has_ids(kind);
}

static guint ref_slot(WeberRef ref) { return ref == WEBER_REF_TO || ref == WEBER_REF_PIN; }

guint weber_site_get_ref(const WeberSite *site, WeberKind kind, guint index, WeberRef ref) {
  g_return_val_if_fail(site_holds(site, kind, index) && has_ref(kind, ref), WEBER_NONE);
  return site_item(site, kind, index)->ref[ref_slot(ref)];
}

WeberKind weber_site_get_ref_kind(const WeberSite *site, WeberKind kind, guint index,
                                  WeberRef ref) {
  g_return_val_if_fail(site_holds(site, kind, index) && has_ref(kind, ref), WEBER_KIND_POSITION);
  return site_item(site, kind, index)->ref_kind[ref_slot(ref)];
}

void weber_site_set_ref(WeberSite *site, WeberKind kind, guint index, WeberRef ref, guint target) {
  g_return_if_fail(site_holds(site, kind, index) && has_ref(kind, ref));
  g_return_if_fail(site_holds(site, weber_site_get_ref_kind(site, kind, index, ref), target) ||
                   (target == WEBER_NONE && kind == WEBER_KIND_OBJECT));
  if (site_item(site, kind, index)->ref[ref_slot(ref)] != target)
    site_edit_item(site, kind, index)->ref[ref_slot(ref)] = target;
}

static gboolean has_values(WeberKind kind) {
  return ((KIND(POSITION) | KIND(OBJECT) | KIND(CLIENT) | KIND(LINK)) & (1U << kind)) != 0;
}

const double *weber_site_get_values(const WeberSite *site, WeberKind kind, guint index,
                                    gsize *n_values) {
  g_return_val_if_fail(site_holds(site, kind, index) && has_values(kind), NULL);
  const Block *values = site_item(site, kind, index)->values;
  if (n_values)
    *n_values = values ? values->size / sizeof(double) : 0;
  return values ? values->data : NULL;
}

static gboolean values_are_costs(const double *values, gsize count) {
  gboolean valid = TRUE;
  for (gsize i = 0; i < count; i++)
    valid &= values[i] > -INFINITY;
  return valid;
}

static void take_values(WeberSite *site, WeberKind kind, guint index, Block *values) {
  block_take(&site_edit_item(site, kind, index)->values, values);
  site->lists[kind]->had_values |= values != NULL;
}

void weber_site_set_values(WeberSite *site, WeberKind kind, guint index, const double *values,
                           gsize n_values) {
  g_return_if_fail(site_holds(site, kind, index) && has_values(kind));
  const gsize m = site_count(site, WEBER_KIND_POSITION);
  g_return_if_fail(!values || n_values == (kind == WEBER_KIND_LINK ? m * m : m));
  g_return_if_fail(!values || values_are_costs(values, n_values));
  take_values(site, kind, index, values && m ? block_new(values, n_values * sizeof(double)) : NULL);
}

void weber_site_share_table(WeberSite *site, guint link, guint source) {
  g_return_if_fail(site_holds(site, WEBER_KIND_LINK, link));
  g_return_if_fail(site_holds(site, WEBER_KIND_LINK, source));
  take_values(site, WEBER_KIND_LINK, link,
              block_ref(site_item(site, WEBER_KIND_LINK, source)->values));
}

WeberRule weber_site_get_rule(const WeberSite *site, guint index) {
  g_return_val_if_fail(site_holds(site, WEBER_KIND_RULE, index), WEBER_RULE_APART);
  return site_item(site, WEBER_KIND_RULE, index)->choice;
}

void weber_site_set_rule(WeberSite *site, guint index, WeberRule rule) {
  g_return_if_fail(site_holds(site, WEBER_KIND_RULE, index) && (guint)rule <= WEBER_RULE_APART);
  site_edit_item(site, WEBER_KIND_RULE, index)->choice = rule;
}

gboolean weber_site_get_one_way(const WeberSite *site, guint road) {
  g_return_val_if_fail(site_holds(site, WEBER_KIND_ROAD, road), FALSE);
  return site_item(site, WEBER_KIND_ROAD, road)->choice;
}

void weber_site_set_one_way(WeberSite *site, guint road, gboolean one_way) {
  g_return_if_fail(site_holds(site, WEBER_KIND_ROAD, road));
  site_edit_item(site, WEBER_KIND_ROAD, road)->choice = one_way != FALSE;
}

guint site_scenario_position(const WeberSite *site, guint scenario, guint object) {
  const Block *stored =
      scenario == WEBER_NONE ? NULL : site_item(site, WEBER_KIND_SCENARIO, scenario)->values;
  if (!stored || object >= stored->size / sizeof(guint))
    return WEBER_NONE;
  return ((const guint *)(const void *)stored->data)[object];
}

guint *weber_site_get_placement(const WeberSite *site, guint scenario, gsize *n_objects) {
  g_return_val_if_fail(scenario == WEBER_NONE || site_holds(site, WEBER_KIND_SCENARIO, scenario),
                       NULL);
  const guint n = site_count(site, WEBER_KIND_OBJECT);
  guint *placement = g_new0(guint, MAX(n, 1));
  for (guint i = 0; i < n; i++)
    placement[i] = scenario == WEBER_NONE ? site_item(site, WEBER_KIND_OBJECT, i)->ref[REF_PLACED]
                                          : site_scenario_position(site, scenario, i);
  if (n_objects)
    *n_objects = n;
  return placement;
}

void weber_site_set_placement(WeberSite *site, guint scenario, const guint *placement,
                              gsize n_objects) {
  g_return_if_fail(scenario == WEBER_NONE || site_holds(site, WEBER_KIND_SCENARIO, scenario));
  g_return_if_fail(n_objects == site_count(site, WEBER_KIND_OBJECT));
  for (gsize i = 0; i < n_objects; i++)
    g_return_if_fail(placement[i] == WEBER_NONE ||
                     site_holds(site, WEBER_KIND_POSITION, placement[i]));
  if (scenario == WEBER_NONE) {
    for (guint i = 0; i < n_objects; i++)
      weber_site_set_ref(site, WEBER_KIND_OBJECT, i, WEBER_REF_PLACED, placement[i]);
    return;
  }
  /* Without its unplaced tail a scenario has one stored form, and a new object leaves it alone. */
  while (n_objects > 0 && placement[n_objects - 1] == WEBER_NONE)
    n_objects--;
  take_values(site, WEBER_KIND_SCENARIO, scenario,
              n_objects ? block_new(placement, n_objects * sizeof(guint)) : NULL);
}
