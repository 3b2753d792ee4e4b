/* The Solve button without the button: runs a solver on a document, previews its best placement so
 * far, and commits the last one as a step. An edit that changes the problem ends the run.
 *
 * Signals: `changed` when it starts, ends or makes progress; `gave-up (const char *heading,
 * const char *reason)` when it ends without a placement. */
#pragma once

#include "document/document.h"

#define WEBER_TYPE_SOLVING (weber_solving_get_type())
G_DECLARE_FINAL_TYPE(WeberSolving, weber_solving, WEBER, SOLVING, GObject)

WeberSolving *weber_solving_new(WeberDocument *document);

/* Waits for the plugins and the instance where it must. `seconds` may be infinite. */
void weber_solving_start(WeberSolving *self, const char *solver, double seconds);

/* Ends the run and keeps its best placement. Asked again, it gives up waiting for the solver. */
void weber_solving_stop(WeberSolving *self);

/* Ends the run at once and keeps nothing. */
void weber_solving_abandon(WeberSolving *self);

gboolean weber_solving_is_active(WeberSolving *self);
double weber_solving_get_progress(WeberSolving *self);

/* Returns the state of the run so far, or NULL. */
const WeberResult *weber_solving_get_result(WeberSolving *self);
