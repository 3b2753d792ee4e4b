/* Orders in which edges are short.
 *
 * Cuthill–McKee lines a component up breadth first, low degrees first. From an end of a k-chain,
 * which is where its degree is least, that gives the chain itself. On a chain with edges missing it
 * can be twice too wide, so narrow components get a search that places one object after another and
 * backs up when a neighbour cannot be placed in time (after Saxe, 1980). */
#include "graph/adjacency.h"

#include <string.h>
#include <weber/graph.h>
#include <weber/random.h>

/* How many times Cuthill–McKee starts again from where it ended. */
#define SWEEPS 3

/* The search is for bands up to this wide, and may take so many steps in all. */
#define WIDEST_SEARCH 16
#define EFFORT 12000000

/* It picks among the next objects of a breadth-first order: this many for each unit of width. */
#define CHOICES_PER_WIDTH 16

#define DEAD_ENDS 16384

typedef struct {
  const Adjacency *graph;
  guint *places; /* of each object within its component's line, or WEBER_NONE */
  guint *line;   /* room for a component */
  gint64 effort; /* what is left of it */
} Lining;

static int compare_degrees(gconstpointer one, gconstpointer other, gpointer graph) {
  return (int)adjacency_degree(graph, *(const guint *)one) -
         (int)adjacency_degree(graph, *(const guint *)other);
}

static void forget_places(Lining *lining, const guint *line, guint size) {
  for (guint i = 0; i < size; i++)
    lining->places[line[i]] = WEBER_NONE;
}

/* Lines up the component of `start`, and returns its size. */
static guint sweep(Lining *lining, guint start, guint *line) {
  const Adjacency *graph = lining->graph;
  guint size = 1;
  line[0] = start;
  lining->places[start] = 0;
  for (guint place = 0; place < size; place++) {
    const guint first_new = size;
    for (guint i = graph->starts[line[place]]; i < graph->starts[line[place] + 1]; i++) {
      if (lining->places[graph->neighbours[i]] == WEBER_NONE) {
        lining->places[graph->neighbours[i]] = size;
        line[size++] = graph->neighbours[i];
      }
    }
    g_qsort_with_data(line + first_new, (int)(size - first_new), sizeof(guint), compare_degrees,
                      (gpointer)graph);
  }
  forget_places(lining, line, size);
  return size;
}

static guint measure(Lining *lining, const guint *line, guint size) {
  const Adjacency *graph = lining->graph;
  guint width = 0;
  for (guint place = 0; place < size; place++) {
    lining->places[line[place]] = place;
    for (guint i = graph->starts[line[place]]; i < graph->starts[line[place] + 1]; i++)
      if (lining->places[graph->neighbours[i]] != WEBER_NONE)
        width = MAX(width, place - lining->places[graph->neighbours[i]]);
  }
  forget_places(lining, line, size);
  return width;
}

/* Takes `lining->line` as the best if it is narrower. */
static void keep_narrower(Lining *lining, guint *best, guint size, guint *width) {
  const guint found = measure(lining, lining->line, size);
  if (found < *width) {
    *width = found;
    memcpy(best, lining->line, size * sizeof(guint));
  }
}

static int compare_numbers(const void *one, const void *other) {
  return (int)*(const guint *)one - (int)*(const guint *)other;
}

static guint line_up_component(Lining *lining, guint *best, guint size) {
  guint start = best[0];
  for (guint i = 1; i < size; i++)
    if (adjacency_degree(lining->graph, best[i]) < adjacency_degree(lining->graph, start))
      start = best[i];
  /* People often number a chain along its length. */
  qsort(best, size, sizeof(guint), compare_numbers);
  guint width = measure(lining, best, size);
  for (guint i = 0; i < SWEEPS && width > 1; i++) {
    sweep(lining, start, lining->line);
    keep_narrower(lining, best, size, &width);
    start = lining->line[size - 1];
  }
  return width;
}

typedef struct {
  guint tried;    /* where in the guide to look for the next choice */
  guint choices;  /* how many have been tried */
  guint settled;  /* the guide's objects before this one are all placed */
  guint due;      /* no choice may put this object off, unless it is WEBER_NONE */
  guint64 placed; /* a hash of the set of placed objects */
  guint64 state;  /* and of the deadlines of their neighbours */
} Level;

typedef struct {
  Lining *lining;
  const guint *guide;
  guint size, width;
  Level *levels;
  guint64 *dead_ends; /* a cache of the states that led nowhere */
} Search;

/* Checks that the neighbours of the objects before `next` can all be placed in time. */
static gboolean open_level(Search *search, guint next) {
  const Adjacency *graph = search->lining->graph;
  const guint *places = search->lining->places;
  const guint *line = search->lining->line;
  Level *level = &search->levels[next];
  *level = (Level){.settled = level[-1].settled,
                   .due = WEBER_NONE,
                   .placed = level[-1].placed ^ weber_random_new(line[next - 1], 0)};
  level->state = level->placed;
  guint waiting[WIDEST_SEARCH];
  guint n_waiting = 0;
  for (guint place = next - MIN(next, search->width); place < next; place++) {
    const guint room = place + search->width + 1 - next;
    search->lining->effort -= adjacency_degree(graph, line[place]);
    for (guint i = graph->starts[line[place]]; i < graph->starts[line[place] + 1]; i++) {
      const guint other = graph->neighbours[i];
      gboolean known = places[other] != WEBER_NONE;
      for (guint j = 0; j < n_waiting && !known; j++)
        known = waiting[j] == other;
      if (known)
        continue;
      if (n_waiting == room)
        return FALSE;
      waiting[n_waiting++] = other;
      level->state ^= weber_random_new(other, room);
      if (room == 1)
        level->due = other;
    }
  }
  while (level->settled < search->size && places[search->guide[level->settled]] != WEBER_NONE)
    level->settled++;
  level->tried = level->settled;
  return search->dead_ends[level->state % DEAD_ENDS] != level->state;
}

static guint next_choice(const Search *search, Level *level) {
  if (level->due != WEBER_NONE)
    return level->choices++ == 0 ? level->due : WEBER_NONE;
  while (level->tried < search->size && level->choices < CHOICES_PER_WIDTH * search->width) {
    const guint object = search->guide[level->tried++];
    if (search->lining->places[object] == WEBER_NONE) {
      level->choices++;
      return object;
    }
  }
  return WEBER_NONE;
}

/* Looks for a line within `width`, and leaves it in `lining->line`. */
static gboolean search_line(Lining *lining, const guint *guide, guint size, guint width) {
  g_autofree Level *levels = g_new(Level, size + 1);
  g_autofree guint64 *dead_ends = g_new0(guint64, DEAD_ENDS);
  Search search = {lining, guide, size, width, levels, dead_ends};
  levels[0] = (Level){.due = WEBER_NONE};
  lining->effort -= DEAD_ENDS / 16;
  guint next = 0;
  while (next < size && lining->effort > 0) {
    const guint object = next_choice(&search, &levels[next]);
    if (object != WEBER_NONE) {
      lining->line[next] = object;
      lining->places[object] = next;
      if (open_level(&search, next + 1))
        next++;
      else
        lining->places[object] = WEBER_NONE;
    } else if (next > 0) {
      dead_ends[levels[next].state % DEAD_ENDS] = levels[next].state;
      lining->places[lining->line[--next]] = WEBER_NONE;
    } else {
      break;
    }
  }
  forget_places(lining, lining->line, next);
  return next == size;
}

/* An object with d neighbours needs a width of d/2, and a band holds only so many edges. */
static guint least_width(const Adjacency *graph, const guint *line, guint size) {
  guint width = 0;
  guint64 ends = 0;
  for (guint i = 0; i < size; i++) {
    width = MAX(width, (adjacency_degree(graph, line[i]) + 1) / 2);
    ends += adjacency_degree(graph, line[i]);
  }
  while ((guint64)width * (2 * size - width - 1) < ends)
    width++;
  return width;
}

/* Tries the widths from the least upwards: the narrower the band, the sooner a search in it ends.
 */
static guint tighten(Lining *lining, guint *best, guint size, guint width, guint good_enough) {
  if (width <= MAX(good_enough, 1) || width > 2 * WIDEST_SEARCH)
    return width;
  /* The last sweep began at a far end, which the narrowest one need not have. */
  g_autofree guint *guide = g_memdup2(lining->line, size * sizeof(guint));
  for (guint wanted = MAX(least_width(lining->graph, best, size), good_enough);
       wanted < width && wanted <= WIDEST_SEARCH && lining->effort > 0; wanted++) {
    const gint64 reserve = lining->effort / 2;
    lining->effort -= reserve;
    if (search_line(lining, guide, size, wanted))
      keep_narrower(lining, best, size, &width);
    lining->effort += reserve;
  }
  return width;
}

static guint line_up(const Adjacency *graph, gint64 effort, guint *order) {
  g_autofree guint *places = g_new(guint, graph->n);
  g_autofree guint *line = g_new(guint, graph->n);
  g_autofree guint8 *done = g_new0(guint8, graph->n);
  for (guint object = 0; object < graph->n; object++)
    places[object] = WEBER_NONE;
  Lining lining = {graph, places, line, effort};
  guint widest = 0;
  for (guint object = 0; object < graph->n; object++) {
    if (done[object])
      continue;
    const guint size = sweep(&lining, object, order);
    const guint width =
        tighten(&lining, order, size, line_up_component(&lining, order, size), widest);
    widest = MAX(widest, width);
    for (guint i = 0; i < size; i++)
      done[*order++] = TRUE;
  }
  return widest;
}

guint order_breadth_first(const Adjacency *graph, guint *order) { return line_up(graph, 0, order); }

guint weber_graph_find_bandwidth(const WeberInstance *instance, guint *order) {
  g_autoptr(Adjacency) graph = adjacency_new(instance, NULL, 0, NULL);
  g_autofree guint *unwanted = order ? NULL : g_new(guint, graph->n);
  return line_up(graph, EFFORT, order ? order : unwanted);
}
