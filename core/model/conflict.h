/* Simple proofs that an instance has no placement, in a form that can be told to a planner. */
#pragma once

#include <weber/instance.h>

typedef enum {
  CONFLICT_NONE,
  CONFLICT_NO_POSITION, /* `first` is allowed nowhere */
  CONFLICT_TOO_LARGE,   /* `first` is larger than every capacity */
  CONFLICT_TOTAL_SIZE,  /* all objects need more than all positions hold */
  CONFLICT_OVERFULL,    /* the objects that can only be on the position `first` overfill it */
  CONFLICT_PAIR,        /* the edge between `first` and `second` allows them nothing */
} ConflictKind;

typedef struct {
  ConflictKind kind;
  guint first, second;
  double needed, available;
} Conflict;

/* Takes O(objects + edges) unless much is forbidden. */
Conflict conflict_find(const WeberInstance *instance);

/* Returns the conflict in words, with the names in `site` unless that is NULL. */
char *conflict_describe(const Conflict *conflict, const WeberSite *site);
