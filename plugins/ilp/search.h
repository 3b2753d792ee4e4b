/* Depth-first branching on the x of the linear model. */
#pragma once

#include "simplex.h"

/* Returns the bytes that the search takes beside the model. */
double search_estimate(const Model *model);

/* Offers placements and bounds until the search is complete, the run stops, or `most_nodes` linear
 * programs are solved (0 for no limit). */
void search_run(WeberContext *context, const WeberInstance *instance, guint64 most_nodes);
