/* The points of a graph's objects once the user has had a hand in them. From then on edits leave
 * the other objects where they are. They are view state, and are not saved. */
#pragma once

#include "draw/layout.h"

/* Zeros leave the layout automatic. */
typedef struct {
  WeberSite *site; /* whose objects the points belong to, or NULL */
  WeberPoint *points;
} WeberNodes;

void weber_nodes_clear(WeberNodes *nodes);

/* Keeps the objects where `layout` shows them, unless they are kept already. */
void weber_nodes_keep(WeberNodes *nodes, const WeberLayout *layout);

/* Carries the points over to an edited site. New objects go beside those they are linked to. If
 * there are very many, the layout becomes automatic again. */
void weber_nodes_follow(WeberNodes *nodes, const WeberSite *site);
