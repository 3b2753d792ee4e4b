/* Naming the items of a site, and telling how two sites differ. */
#pragma once

#include "draw/item.h"

#define WEBER_N_KINDS (WEBER_KIND_ROAD + 1)

typedef enum {
  WEBER_CHANGE_ITEMS = 1 << 0,     /* items came or went, so indices may mean other items */
  WEBER_CHANGE_PROBLEM = 1 << 1,   /* anything that costs or feasibility depend on */
  WEBER_CHANGE_PLACEMENT = 1 << 2, /* where objects are placed */
  WEBER_CHANGE_OTHER = 1 << 3,     /* names, drawn sizes, texts, scenarios or the floor plan */
  WEBER_CHANGE_RESET = 1 << 4,     /* another site altogether; comes with all of the above */
  WEBER_CHANGE_ALL = (1 << 5) - 1,
} WeberChange;

static inline gboolean weber_kind_has_id(WeberKind kind) { return kind <= WEBER_KIND_SCENARIO; }

/* Returns one end of a link, demand, rule or road. */
WeberItem weber_item_end(const WeberSite *site, WeberItem item, WeberRef end);

/* Returns 0 for equal sites. With ITEMS or PROBLEM, OTHER is always set too. */
WeberChange weber_find_changes(const WeberSite *before, const WeberSite *after);
