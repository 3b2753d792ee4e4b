/* What there is to say about a placement: the facts behind every report, picture and export. */
#pragma once

#include <weber/weber.h>

/* A link or a demand. A figure that needs an object without a position is NaN. */
typedef struct {
  WeberKind kind;
  guint index;
  double weight, distance, cost;
  double distance_before; /* in the baseline */
} WeberTraffic;

/* Belongs to one thread at a time. */
typedef struct {
  WeberSite *site; /* a copy, with its objects where the findings place them */
  char *title;
  guint *placement;
  guint *before;               /* the baseline, or NULL */
  gboolean placed;             /* some object has a position, and there is an evaluation */
  GError *obstacle;            /* why the site has no distances, or NULL */
  WeberGeometry *geometry;     /* NULL with an obstacle */
  WeberEvaluation *evaluation; /* likewise */
  WeberEvaluation *baseline;   /* NULL unless the baseline places every object */
  GArray *traffic;             /* of WeberTraffic, the heaviest first */
  GPtrArray *results;          /* of WeberResult, the best first */
  const WeberResult *proof;    /* the one that proves the most, or NULL */
} WeberFindings;

/* `title` stands in where the site has none. A NULL `placement` means the objects' placed
 * positions. `results`, which may be NULL, are of runs on this site. Takes O(links × log links). */
WeberFindings *weber_findings_new(const WeberSite *site, const char *title, const guint *placement,
                                  const GPtrArray *results);
void weber_findings_free(WeberFindings *findings);

/* Returns a sentence on why nothing is `placed`, or NULL. */
const char *weber_findings_lack(const WeberFindings *findings);

/* Returns the WeberResult that did best, the earliest among equals, or NULL if there are none. */
const WeberResult *weber_best_result(const GPtrArray *results);

static inline double weber_findings_cost(const WeberFindings *findings) {
  return weber_evaluation_get_cost(findings->evaluation, WEBER_PART_TOTAL);
}

/* Returns a cost below which no placement is proven to lie, or NaN. */
double weber_findings_bound(const WeberFindings *findings);

/* Whether the baseline has the object on another position. */
gboolean weber_findings_moves(const WeberFindings *findings, guint object);

/* Returns the name of an end of a link or a demand. */
const char *weber_traffic_name(const WeberSite *site, const WeberTraffic *traffic, WeberRef end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberFindings, weber_findings_free)
