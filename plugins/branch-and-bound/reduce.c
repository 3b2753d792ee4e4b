/* The work at one node of the search tree: ascend, round, drop choices and shrink, for as long as
 * that promises to close the gap sooner than branching would. */
#include "search.h"

enum {
  /* The ascent goes on while this many more sweeps at its present rate would close the gap. */
  BRANCH_PATIENCE = 2,
  ROOT_PATIENCE_PER_NODE = 5,
  /* The first sweeps at the root say little about the later ones. */
  ROOT_WARM_UP = 3,
  /* Elimination is first tried after this many sweeps, and may take twice as long as they did. */
  FIRST_ELIMINATION = 32,
  /* The same once the ascent has stalled. A component apart gets no second chance. */
  STALLED_FACTOR = 8,
  APART_FACTOR = 100,
};

/* The weight of the latest sweep in the rate at the root, where momentum makes the gains uneven. */
#define SMOOTHING 0.3

/* The course of the ascent at one node of the search tree. */
typedef struct {
  gboolean root;
  gboolean eliminated;
  guint64 start; /* the work before it */
  double patience;
  guint sweeps;
  guint next_rounding;
  double latest; /* the bound of the latest sweep */
  double bound;  /* the best */
  double rate;   /* of the bound, for each sweep */
} Course;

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

static gboolean is_open(const Search *search, const Part *part, const Course *course) {
  return course->bound < search_get_limit(search, part) && !course->eliminated &&
         !search->space.stopped;
}

/* Rounds if that is due. Returns whether another sweep is worth making. */
static gboolean go_on(Search *search, Network *network, Part *part, Course *course) {
  double gap = search_get_limit(search, part) - course->latest;
  gboolean stalled = has_stalled(course, gap);
  if (stalled || (course->root && course->sweeps >= course->next_rounding)) {
    course->next_rounding = course->sweeps + 1 + course->sweeps / 4;
    search_keep_choices(search, network, part, network_round(network));
  }
  if (!stalled || search_get_limit(search, part) - course->latest < 0.9 * gap)
    return TRUE;
  return course->root && network_drop_dominated(network) > 0 && network_is_loose(network);
}

/* Deeper in the search, branching is faster than planning an elimination. */
static void try_elimination(Search *search, Network *network, Part *part, Course *course,
                            gboolean rising) {
  gboolean due =
      course->sweeps >= FIRST_ELIMINATION && (course->sweeps & (course->sweeps - 1)) == 0;
  if (!course->root || (rising && !due) || !is_open(search, part, course))
    return;
  double factor = rising ? 2 : part != NULL ? APART_FACTOR : STALLED_FACTOR;
  course->eliminated = search_eliminate(search, network, part,
                                        factor * (double)(search->space.work - course->start));
}

Network *search_reduce(Search *search, Network *network, Part *part, double *bound) {
  gboolean root = search->depth == 0;
  Course course = {
      .root = root,
      .start = search->space.work,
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
      search_keep_choices(search, network, part, network->constant);
      return NULL;
    }
    sweep(search, network, part, &course);
    if (!is_open(search, part, &course))
      return NULL;
    if (root && part == NULL)
      weber_context_offer_bound(search->space.context, course.bound);
    rising = go_on(search, network, part, &course);
    try_elimination(search, network, part, &course, rising);
  }
  *bound = course.bound;
  return is_open(search, part, &course) ? network : NULL;
}
