/* How a site is stored: one list of uniform items for each kind, copied when first written. */
#pragma once

#include "model/block.h"

#include <weber/site.h>

enum { N_KINDS = WEBER_KIND_ROAD + 1, N_TEXTS = WEBER_TEXT_SIZE_UNIT + 1 };

/* Where each field lives in Item.number. */
enum { SLOT_X, SLOT_Y, SLOT_WIDTH, SLOT_HEIGHT, SLOT_CAPACITY, N_SLOTS };
enum { SLOT_SIZE, SLOT_MOVE_PRICE, SLOT_MOVE_RATE };
enum { SLOT_WEIGHT };
enum { SLOT_DISTANCE };

/* Where each reference lives in Item.ref. */
enum { REF_FROM, REF_TO };
enum { REF_PLACED, REF_PIN };

typedef struct {
  Block *id;
  Block *name;
  Block *values; /* doubles; for a scenario the guint positions of the first objects */
  double number[N_SLOTS];
  guint ref[2];
  guint8 ref_kind[2];
  guint8 choice; /* a rule's WeberRule, or whether a road is one-way */
} Item;

typedef struct {
  atomic_uint refs;
  GArray *items;
  GHashTable *by_id;   /* id → index + 1 */
  gboolean had_values; /* spares a scan of the list for each position that is added */
} List;

struct WeberSite {
  List *lists[N_KINDS];
  Block *texts[N_TEXTS];
  WeberMetric metric;
  guint baseline;
  double fixed_cost;
  GBytes *plan;
  double plan_box[4];
};

static inline guint site_count(const WeberSite *site, WeberKind kind) {
  return site->lists[kind]->items->len;
}

static inline const Item *site_item(const WeberSite *site, WeberKind kind, guint index) {
  return &g_array_index(site->lists[kind]->items, Item, index);
}

static inline gboolean site_holds(const WeberSite *site, WeberKind kind, guint index) {
  return site && (guint)kind < N_KINDS && index < site_count(site, kind);
}

static inline gboolean kind_has_ids(WeberKind kind) { return kind <= WEBER_KIND_SCENARIO; }

/* Returns the value at `index` of an item's values, which are zeros when absent. */
static inline double item_value(const Item *item, gsize index) {
  return item->values ? item->values->data[index] : 0;
}

List *list_new(void);
void list_unref(List *list);

/* Return a list or an item that no other site shares. */
List *site_edit_list(WeberSite *site, WeberKind kind);
Item *site_edit_item(WeberSite *site, WeberKind kind, guint index);

/* Returns where a scenario puts an object; WEBER_NONE also if there is no such scenario. */
guint site_scenario_position(const WeberSite *site, guint scenario, guint object);
