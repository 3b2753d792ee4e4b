/* Immutable bytes that sites and instances share between threads.
 *
 * GBytes would do, but ThreadSanitizer cannot see the atomics inside GLib, and it costs a second
 * allocation for each of a site's million names. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

typedef struct {
  atomic_uint refs;
  gsize size;
  double data[];
} Block;

/* Copies `size` bytes from `data`, or zeroes them if it is NULL. */
Block *block_new(const void *data, gsize size);
Block *block_new_text(const char *text);

/* These take NULL. */
Block *block_ref(Block *block);
void block_unref(Block *block);
gboolean block_equal(const Block *a, const Block *b);

/* Puts `block` in `slot`, and drops what was there. */
void block_take(Block **slot, Block *block);

static inline const char *block_text(const Block *block) { return (const char *)block->data; }
