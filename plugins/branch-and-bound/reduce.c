/* The work at one node of the search tree: ascend, round, drop choices and shrink, for as long as
 * that promises to close the gap sooner than branching would. */
#include "search.h"

enum {
  /* The ascent goes on while this many more sweeps at its present rate would close the gap. */
  BRANCH_PATIENCE = 2,
  ROOT_PATIENCE_PER_NODE = 5,
  /* The first sweeps at the root say little about the later ones. */
  ROOT_WARM_UP = 3,
};

/* The weight of the latest sweep in the rate at the root, where momentum makes the gains uneven. */
#define SMOOTHING 0.3

/* The course of the ascent at one node of the search tree. */
typedef struct {
  gboolean root;
  double patience;
  guint sweeps;
  guint next_rounding;
  double latest; /* the bound of the latest sweep */
  double bound;  /* the best */
  double rate;   /* of the bound, for each sweep */
} Course;

static void try_rounding(Search *search, Network *network, Part *part) {
  double cost = network_round(network);
  if (cost < search_get_limit(search, part) && !search->space.stopped) {
    network_write_choices(network, search->placement);
    search_record(search, part, cost);
  }
}

static void sweep(Search *search, Network *network, const Part *part, Course *course) {
  if (search->iterations_left == 0) {
    search->space.stopped = TRUE;
    return;
  }
  search->iterations_left--;
  gboolean warm = course->root && course->sweeps >= 2;
  if (warm)
    network_extrapolate(network, course->latest);
  double bound = network_sweep(network, search_get_limit(search, part));
  if (warm)
    course->rate += SMOOTHING * (MAX(bound - course->bound, 0) - course->rate);
  else
    course->rate = bound - course->latest;
  course->sweeps++;
  course->latest = bound;
  course->bound = MAX(course->bound, bound);
}

static gboolean has_stalled(const Course *course, double gap) {
  if (course->root && course->sweeps <= ROOT_WARM_UP)
    return FALSE;
  if (gap == INFINITY)
    return course->sweeps >= (course->root ? 2 * ROOT_WARM_UP : 2);
  return course->rate * course->patience <= gap;
}

/* Rounds if that is due. Returns whether another sweep is worth making. */
static gboolean go_on(Search *search, Network *network, Part *part, Course *course) {
  double gap = search_get_limit(search, part) - course->latest;
  gboolean stalled = has_stalled(course, gap);
  if (stalled || (course->root && course->sweeps >= course->next_rounding)) {
    course->next_rounding = course->sweeps + 1 + course->sweeps / 4;
    try_rounding(search, network, part);
  }
  if (!stalled || search_get_limit(search, part) - course->latest < 0.9 * gap)
    return TRUE;
  return course->root && network_drop_dominated(network) > 0 && network_is_loose(network);
}

static gboolean is_open(const Search *search, const Part *part, const Course *course) {
  return course->bound < search_get_limit(search, part) && !search->space.stopped;
}

Network *search_reduce(Search *search, Network *network, Part *part, double *bound) {
  gboolean root = search->depth == 0;
  Course course = {
      .root = root,
      .patience = root ? (double)ROOT_PATIENCE_PER_NODE * network->n_nodes : BRANCH_PATIENCE,
      .latest = -INFINITY,
      .bound = *bound,
  };
  for (gboolean rising = TRUE; rising && is_open(search, part, &course);) {
    /* Components can take long, so the run has its first bound and placement before them. */
    gboolean opening = root && part == NULL && course.sweeps == 0;
    if (!opening && network_is_loose(network) &&
        (network = search_split(search, network, part)) == NULL)
      return NULL;
    if (network->n_nodes == 0) {
      if (network->constant < search_get_limit(search, part))
        search_record(search, part, network->constant);
      return NULL;
    }
    sweep(search, network, part, &course);
    if (!is_open(search, part, &course))
      return NULL;
    if (root && part == NULL)
      weber_context_offer_bound(search->space.context, course.bound);
    rising = go_on(search, network, part, &course);
  }
  *bound = course.bound;
  return is_open(search, part, &course) ? network : NULL;
}
