/* Naming one item of a site. */
#pragma once

#include <weber/site.h>

typedef struct {
  WeberKind kind;
  guint index;
} WeberItem;

#define WEBER_NO_ITEM ((WeberItem){WEBER_KIND_POSITION, WEBER_NONE})

static inline gboolean weber_item_equal(WeberItem item, WeberItem other) {
  return item.kind == other.kind && item.index == other.index;
}

/* Sets of kinds are sums of these. */
#define WEBER_KIND_BIT(kind) (1U << (kind))
