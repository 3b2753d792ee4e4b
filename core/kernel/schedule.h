/* When each table of an elimination is computed, and where it lies.
 *
 * The way back needs one line of every table. By then the objects above a table are placed, so a
 * table that ranges over one of them can be computed again at a small part of its cost. Only the
 * others are kept as checkpoints: on a k-chain one table in k, and on a cycle none of any size.
 * When memory is short, the checkpoints are thinned further, at the price of computing some tables
 * twice in full. */
#pragma once

#include "kernel/plan.h"

typedef enum {
  ACTION_COMPUTE, /* the object's table, at `offset`; add it to its holder's if that is another */
  ACTION_PLACE,   /* the object, from its children's tables */
} ActionKind;

typedef struct {
  ActionKind kind;
  guint object;
  guint horizon; /* the objects ranked above it are placed */
  gsize offset;  /* in bytes */
} Action;

typedef struct {
  GArray *actions;
  double bytes; /* of the memory in which the tables lie */
} Schedule;

/* Returns the quickest schedule within `most_bytes`, or else the smallest. */
Schedule schedule_make(const WeberElimination *plan, double most_bytes);
void schedule_clear(Schedule *schedule);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Schedule, schedule_clear)
