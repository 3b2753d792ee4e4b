/* What tests in every folder share. */
#pragma once

#include "check/sample.h"

#include <weber/weber.h>

/* Adds a test under the name of its function. */
#define SUPPORT_ADD(folder, function) support_add(folder "/" #function, function)
void support_add(const char *path, GTestFunc function);

/* g_test_run() for G_TEST_OPTION_ISOLATE_DIRS, under which GLib leaks the names of its folders on
 * purpose. Leaks are then looked for only inside the tests. */
int support_run_isolated(void);

/* Returns the registry of the solvers that were built. */
WeberRegistry *support_registry(void);

/* Compiles a site that must compile. */
WeberInstance *support_compile(const WeberSite *site);

/* Returns a site of objects "o0"… and positions "p0"…, the positions 1 apart on a line. */
WeberSite *support_site(guint n_objects, guint n_positions);

/* Returns default options with parameters such as "k=2 iterations=100"; NULL for none. */
WeberOptions *support_options(const char *params);

/* Runs a built solver to its end. `options` may be NULL. */
WeberResult *support_solve(const char *solver, const WeberInstance *instance,
                           const WeberOptions *options);

/* Returns the path of a public instance such as "wcsp/warehouse.wcsp". When the folder that
 * WEBER_INSTANCES names (../shared/instances by default) is absent, skips the test and returns
 * NULL. */
char *support_instance_path(const char *name);

typedef enum {
  SUPPORT_EXPECT_VALID = 0,          /* nothing that it says is wrong; always checked */
  SUPPORT_EXPECT_ACCEPTS = 1 << 0,   /* it never declines */
  SUPPORT_EXPECT_PLACEMENT = 1 << 1, /* unless it declines, it finds a placement if one exists */
  SUPPORT_EXPECT_PROOF = 1 << 2,     /* unless it declines, it ends optimal or infeasible */
} SupportExpect;

/* Holds a solver against enumeration on the sample sites of seeds 0 to n_sites - 1, and names the
 * seed of a failure. At least one site must be accepted. */
void support_check_solver(const char *solver, const char *params, WeberSampleFeatures features,
                          guint n_sites, SupportExpect expect);
