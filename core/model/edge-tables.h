/* The m×m tables of an instance: each distinct one is held once, beside its transpose. */
#pragma once

#include "model/block.h"

/* What a scan of some numbers finds. */
typedef struct {
  double largest; /* the greatest finite magnitude */
  gboolean fractional;
  gboolean negative;
  gboolean infinite;
} Spread;

Spread spread_of(const double *values, gsize count);

typedef struct Table Table;
struct Table {
  Block *cells;
  const Table *transposed; /* itself if it is symmetric */
  Spread spread;
};

/* Owns tables, and is shared by an instance and those derived from it. */
typedef struct TableSet TableSet;

TableSet *table_set_new(guint m);
TableSet *table_set_ref(TableSet *set);
void table_set_unref(TableSet *set);

/* Returns the set's table with these cells. The same block is scanned only once. */
const Table *table_set_add(TableSet *set, Block *cells);

/* Returns the sum of two tables, of which the first may be NULL. */
const Table *table_set_sum(TableSet *set, const Table *a, const Table *b);

/* Returns how many distinct tables were added, not counting transposes. */
guint table_set_count(const TableSet *set);
