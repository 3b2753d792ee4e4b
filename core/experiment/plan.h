/* The plan of an experiment: instances × solvers × seeds. schemas/experiment-1.xsd describes its
 * file. */
#pragma once

#include <weber/weber.h>

#define WEBER_MAX_JOBS 1000000

typedef struct {
  char *name;     /* unique in the plan */
  char *series;   /* the instances that are summed up together */
  char *source;   /* a file's path, or the family to generate */
  char *format;   /* of a file, or NULL */
  char *settings; /* of the generator; NULL for a file */
  guint64 seed;   /* of the generator */
  double best;    /* the best known cost, or NaN */
  guint line;
} WeberPlanInstance;

typedef struct {
  double seconds; /* 0 for the solver's own limit */
  double grace;   /* how long a run may pass that before it is ended; 0 for the default */
  guint threads;
  guint64 bytes; /* 0 for the default */
} WeberPlanLimits;

/* A solver with one choice of parameters. */
typedef struct {
  char *name; /* unique in the plan */
  char *id;
  char *params; /* "name=value" between spaces */
  WeberPlanLimits limits;
  GArray *seeds;       /* guint64 */
  WeberSolver *solver; /* set by weber_plan_prepare() */
  guint line;
} WeberPlanSolver;

/* One run to do. */
typedef struct {
  const WeberPlanInstance *instance;
  const WeberPlanSolver *solver;
  guint64 seed;
} WeberJob;

typedef struct {
  char *path;
  GPtrArray *instances; /* WeberPlanInstance */
  GPtrArray *solvers;   /* WeberPlanSolver */
  GArray *jobs;         /* WeberJob; filled by weber_plan_prepare() */
} WeberPlan;

/* Reads a plan, and finds the files that it names. An error names the file, line and cause. */
WeberPlan *weber_plan_read(const char *path, GError **error);
WeberPlan *weber_plan_new(const char *path);
void weber_plan_free(WeberPlan *plan);

/* Finds the solvers and tries their parameters and the generator's settings, so that a slip shows
 * at once and not hours later. Then lists the jobs. */
gboolean weber_plan_prepare(WeberPlan *plan, WeberRegistry *registry, GError **error);

static inline const WeberJob *weber_plan_job(const WeberPlan *plan, guint index) {
  return &g_array_index(plan->jobs, WeberJob, index);
}

/* Returns a number, never 0, that two readings of a plan share if they list the same jobs. */
guint weber_plan_digest(const WeberPlan *plan);

WeberSite *weber_plan_instance_load(const WeberPlanInstance *instance, GError **error);
WeberOptions *weber_plan_solver_options(const WeberPlanSolver *solver, guint64 seed);

/* Returns the limits and parameters as one text, which changes whenever they do. */
char *weber_plan_solver_settings(const WeberPlanSolver *solver);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberPlan, weber_plan_free)
