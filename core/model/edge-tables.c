#include "model/edge-tables.h"

#include <math.h>
#include <string.h>

struct TableSet {
  atomic_uint refs;
  gsize m;
  guint count;
  GHashTable *by_content; /* Block → Table, owning both */
  GHashTable *by_address; /* a site's Block → Table */
};

Spread spread_of(const double *values, gsize count) {
  Spread spread = {0};
  for (gsize i = 0; i < count; i++) {
    const double size = fabs(values[i]);
    const double finite = size < INFINITY ? size : 0;
    spread.infinite |= finite != size;
    spread.negative |= values[i] < 0;
    spread.largest = MAX(spread.largest, finite);
    /* Adding 2^52 rounds to a whole number, without a call to floor(). */
    spread.fractional |= (finite + 0x1p52) - 0x1p52 != finite;
  }
  return spread;
}

static guint hash_cells(gconstpointer key) {
  const Block *cells = key;
  guint64 hash = 0;
  for (gsize i = 0; i < cells->size / sizeof(double); i++) {
    guint64 bits;
    memcpy(&bits, &cells->data[i], sizeof bits);
    hash += (bits ^ (bits >> 32)) * ((i * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)) | 1);
  }
  return (guint)(hash ^ (hash >> 32));
}

static gboolean cells_equal(gconstpointer a, gconstpointer b) { return block_equal(a, b); }

TableSet *table_set_new(guint m) {
  TableSet *set = g_new0(TableSet, 1);
  atomic_init(&set->refs, 1);
  set->m = m;
  set->by_content =
      g_hash_table_new_full(hash_cells, cells_equal, (GDestroyNotify)block_unref, g_free);
  set->by_address = g_hash_table_new_full(NULL, NULL, (GDestroyNotify)block_unref, NULL);
  return set;
}

TableSet *table_set_ref(TableSet *set) {
  set->refs++;
  return set;
}

void table_set_unref(TableSet *set) {
  if (--set->refs > 0)
    return;
  g_hash_table_unref(set->by_address);
  g_hash_table_unref(set->by_content);
  g_free(set);
}

guint table_set_count(const TableSet *set) { return set->count; }

/* Returns NULL for a symmetric table. Works in tiles, since one side is read down its columns. */
static Block *transpose(const Block *cells, gsize m) {
  enum { TILE = 32 };
  gboolean symmetric = TRUE;
  for (gsize top = 0; top < m && symmetric; top += TILE)
    for (gsize column = top; column < m; column++)
      for (gsize row = top; row < MIN(top + TILE, m); row++)
        symmetric &= cells->data[row * m + column] == cells->data[column * m + row];
  if (symmetric)
    return NULL;
  Block *turned = block_new(NULL, cells->size);
  for (gsize top = 0; top < m; top += TILE)
    for (gsize column = 0; column < m; column++)
      for (gsize row = top; row < MIN(top + TILE, m); row++)
        turned->data[column * m + row] = cells->data[row * m + column];
  return turned;
}

static Table *insert(TableSet *set, Block *cells, Spread spread) {
  Table *table = g_new(Table, 1);
  *table = (Table){cells, table, spread};
  g_hash_table_insert(set->by_content, cells, table);
  return table;
}

static const Table *intern(TableSet *set, Block *cells) {
  Table *table = g_hash_table_lookup(set->by_content, cells);
  if (table)
    return table;
  set->count++;
  table = insert(set, block_ref(cells), spread_of(cells->data, set->m * set->m));
  Block *turned = transpose(cells, set->m);
  if (turned) {
    Table *twin = insert(set, turned, table->spread);
    twin->transposed = table;
    table->transposed = twin;
  }
  return table;
}

const Table *table_set_add(TableSet *set, Block *cells) {
  const Table *table = g_hash_table_lookup(set->by_address, cells);
  if (!table) {
    table = intern(set, cells);
    g_hash_table_insert(set->by_address, block_ref(cells), (gpointer)table);
  }
  return table;
}

const Table *table_set_sum(TableSet *set, const Table *a, const Table *b) {
  if (!a)
    return b;
  Block *cells = block_new(a->cells->data, a->cells->size);
  for (gsize i = 0; i < set->m * set->m; i++)
    cells->data[i] += b->cells->data[i];
  const Table *sum = intern(set, cells);
  block_unref(cells);
  return sum;
}
