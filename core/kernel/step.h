/* The arithmetic of an elimination, one object at a time. */
#pragma once

#include "kernel/contraction.h"
#include "kernel/plan.h"

typedef struct {
  const WeberElimination *plan;
  Crew crew;
  char **tables;    /* of each object */
  gsize *strides;   /* of the tables, beside the plan's axes; 0 for one that was placed already */
  guint *choices;   /* for each placed object, the index among its allowed positions */
  double *lines[2]; /* room for a number for each position */
  char *edge_cells; /* room for a line and the edges of one object, as tables */
  Term *terms;      /* and for their descriptions, with those of its children's tables */
} Workspace;

/* Computes an object's table, over the objects that are ranked up to `horizon`, and adds it to its
 * holder's. Returns FALSE if the run stopped. */
gboolean step_compute(Workspace *work, guint object, guint horizon);

/* Chooses an object's position, once all those above it have theirs. */
void step_place(Workspace *work, guint object);
