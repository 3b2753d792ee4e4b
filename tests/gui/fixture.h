/* What the tests of the planner's document share. */
#pragma once

#include "document/document.h"
#include "support.h"

/* Runs the main loop until the condition holds. The test's time limit ends a wait in vain. */
#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  fixture_turn_loop()

void fixture_turn_loop(void);

/* Returns a document on `site`, which it takes. Its host has loaded no plugins. */
WeberDocument *fixture_document(WeberSite *site);

/* Waits for the document's worker, so that nothing outlives the test, and frees it. */
void fixture_close(WeberDocument *document);

typedef WeberDocument Opened;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Opened, fixture_close)

WeberSite *fixture_example(const char *name);

/* Returns a path in a folder that goes when the test ends. The caller frees it. */
char *fixture_path(const char *name);

/* A callback that stores a reference in the GAsyncResult * that `data` points to. */
void fixture_keep_result(GObject *source, GAsyncResult *result, gpointer data);
