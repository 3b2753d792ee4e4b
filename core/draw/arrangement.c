#include "draw/arrangement.h"

#include "draw/embedding.h"
#include "draw/untangle.h"

/* Labels are wider than high, and so are windows. */
#define STRETCH 1.45
#define GAP 0.62

/* A denser graph would come out as a shapeless ball, so only its heavy links shape it. */
#define MOST_LINKS_PER_OBJECT 4
#define KEPT_DEGREE 2

typedef struct {
  guint from, to;
  double weight;
} Tie;

typedef struct {
  guint n_objects;
  guint *starts;
  guint *near;
} Graph;

typedef struct {
  guint first, count;
  WeberRect box;
} Part;

static int heaviest_first(gconstpointer first, gconstpointer second) {
  const Tie *a = first;
  const Tie *b = second;
  return (a->weight < b->weight) - (a->weight > b->weight);
}

static guint find_root(guint *parents, guint object) {
  while (parents[object] != object)
    object = parents[object] = parents[parents[object]];
  return object;
}

/* Keeps the heaviest spanning forest and each object's heaviest links. */
static void thin_out(GArray *ties, guint n_objects) {
  g_autofree guint *parents = g_new(guint, n_objects);
  g_autofree guint *degrees = g_new0(guint, n_objects);
  for (guint object = 0; object < n_objects; object++)
    parents[object] = object;
  g_array_sort(ties, heaviest_first);
  guint kept = 0;
  for (guint i = 0; i < ties->len; i++) {
    Tie tie = g_array_index(ties, Tie, i);
    guint from_root = find_root(parents, tie.from);
    guint to_root = find_root(parents, tie.to);
    if (from_root == to_root && MIN(degrees[tie.from], degrees[tie.to]) >= KEPT_DEGREE)
      continue;
    parents[from_root] = to_root;
    degrees[tie.from]++;
    degrees[tie.to]++;
    g_array_index(ties, Tie, kept++) = tie;
  }
  g_array_set_size(ties, kept);
}

static GArray *list_ties(const WeberSite *site) {
  static const WeberKind kinds[] = {WEBER_KIND_LINK, WEBER_KIND_RULE};
  GArray *ties = g_array_new(FALSE, FALSE, sizeof(Tie));
  for (guint k = 0; k < G_N_ELEMENTS(kinds); k++) {
    for (guint i = 0; i < weber_site_count(site, kinds[k]); i++) {
      Tie tie = {weber_site_get_ref(site, kinds[k], i, WEBER_REF_FROM),
                 weber_site_get_ref(site, kinds[k], i, WEBER_REF_TO), 0};
      if (kinds[k] == WEBER_KIND_LINK)
        tie.weight = fabs(weber_site_get_number(site, kinds[k], i, WEBER_FIELD_WEIGHT));
      if (tie.from != tie.to)
        g_array_append_val(ties, tie);
    }
  }
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  if (ties->len > MOST_LINKS_PER_OBJECT * n_objects)
    thin_out(ties, n_objects);
  return ties;
}

static Graph graph_new(const GArray *ties, guint n_objects) {
  Graph graph = {n_objects, g_new0(guint, n_objects + 2), g_new(guint, 2 * ties->len + 1)};
  const Tie *tie = (const Tie *)ties->data;
  for (guint i = 0; i < ties->len; i++) {
    graph.starts[tie[i].from + 2]++;
    graph.starts[tie[i].to + 2]++;
  }
  for (guint object = 0; object < n_objects; object++)
    graph.starts[object + 2] += graph.starts[object + 1];
  for (guint i = 0; i < ties->len; i++) {
    graph.near[graph.starts[tie[i].from + 1]++] = tie[i].to;
    graph.near[graph.starts[tie[i].to + 1]++] = tie[i].from;
  }
  return graph;
}

/* Breadth first from `from` over the objects whose `steps` are negative. Returns how many it
 * reached, which it lists in `queue`. */
static guint search(const Graph *graph, guint from, double *steps, guint *queue) {
  guint length = 0;
  steps[queue[length++] = from] = 0;
  for (guint head = 0; head < length; head++) {
    guint object = queue[head];
    for (guint e = graph->starts[object]; e < graph->starts[object + 1]; e++)
      if (steps[graph->near[e]] < 0)
        steps[queue[length++] = graph->near[e]] = steps[object] + 1;
  }
  return length;
}

static void measure_steps(guint from, double *row, gconstpointer data) {
  const Graph *graph = data;
  g_autofree guint *queue = g_new(guint, graph->n_objects);
  for (guint object = 0; object < graph->n_objects; object++)
    row[object] = -1;
  search(graph, from, row, queue);
}

/* `members` are the part's objects, and `ranks` their places in that list. */
static WeberRect arrange_part(const Graph *whole, const guint *members, guint count, guint *ranks,
                              WeberPoint *points) {
  guint n_ends = 0;
  for (guint i = 0; i < count; i++) {
    ranks[members[i]] = i;
    n_ends += whole->starts[members[i] + 1] - whole->starts[members[i]];
  }
  g_autofree guint *starts = g_new0(guint, count + 1);
  g_autofree guint *near = g_new(guint, n_ends);
  for (guint i = 0, end = 0; i < count; i++) {
    for (guint e = whole->starts[members[i]]; e < whole->starts[members[i] + 1]; e++)
      near[end++] = ranks[whole->near[e]];
    starts[i + 1] = end;
  }
  Graph part = {count, starts, near};
  weber_embed(&(WeberDistances){count, measure_steps, &part, starts, near}, points);
  /* A bushy graph is only a few links across, whatever its size. */
  WeberRect box = weber_rect_of_points(points, count);
  double growth = MAX(1, 1.25 * GAP * sqrt(count / ((box.width + 1) * (box.height + 1))));
  for (guint i = 0; i < count; i++)
    points[i] = (WeberPoint){points[i].x * growth, points[i].y * growth};
  weber_spread(points, count, GAP);
  weber_untangle(points, count, starts, near);
  return weber_rect_of_points(points, count);
}

static int tallest_first(gconstpointer first, gconstpointer second) {
  const Part *a = first;
  const Part *b = second;
  return (a->box.height < b->box.height) - (a->box.height > b->box.height);
}

/* Sets the parts in rows, like words. */
static void shelve(GArray *parts, WeberPoint *points) {
  g_array_sort(parts, tallest_first);
  double area = 0;
  double width = 0;
  for (guint i = 0; i < parts->len; i++) {
    WeberRect box = g_array_index(parts, Part, i).box;
    area += (box.width + 1) * (box.height + 1);
    width = MAX(width, box.width);
  }
  width = MAX(width, sqrt(area) - 0.5);
  WeberPoint pen = {0, 0};
  double row_height = 0;
  for (guint i = 0; i < parts->len; i++) {
    const Part *part = &g_array_index(parts, Part, i);
    if (pen.x + part->box.width > width)
      pen = (WeberPoint){0, pen.y - row_height - 0.8};
    row_height = pen.x == 0 ? part->box.height : row_height;
    for (WeberPoint *p = &points[part->first]; p < &points[part->first + part->count]; p++)
      *p = (WeberPoint){(pen.x + p->x - part->box.x) * STRETCH, pen.y - (p->y - part->box.y)};
    pen.x += part->box.width + 1;
  }
}

WeberPoint *weber_arrange_graph(const WeberSite *site) {
  guint n = weber_site_count(site, WEBER_KIND_OBJECT);
  g_autoptr(GArray) ties = list_ties(site);
  Graph graph = graph_new(ties, n);
  g_autoptr(GArray) parts = g_array_new(FALSE, FALSE, sizeof(Part));
  g_autofree double *steps = g_new(double, n);
  g_autofree guint *order = g_new(guint, n);
  g_autofree guint *ranks = g_new(guint, n);
  g_autofree WeberPoint *ordered = g_new(WeberPoint, n);
  for (guint object = 0; object < n; object++)
    steps[object] = -1;
  for (guint object = 0, done = 0; object < n; object++) {
    if (steps[object] >= 0)
      continue;
    Part part = {.first = done, .count = search(&graph, object, steps, &order[done])};
    part.box = arrange_part(&graph, &order[done], part.count, ranks, &ordered[done]);
    g_array_append_val(parts, part);
    done += part.count;
  }
  shelve(parts, ordered);
  WeberPoint *points = g_new(WeberPoint, n);
  for (guint i = 0; i < n; i++)
    points[order[i]] = ordered[i];
  g_free(graph.starts);
  g_free(graph.near);
  return points;
}

void weber_arrangement_stretch(WeberPoint *points, guint n_points, WeberRect area) {
  const double most = 1.9;
  WeberRect box = weber_rect_of_points(points, n_points);
  double wider = area.width / MAX(area.height, 1) * MAX(box.height, 1) / MAX(box.width, 1);
  for (guint i = 0; i < n_points; i++) {
    points[i].x *= CLAMP(wider, 1, most);
    points[i].y *= CLAMP(1 / wider, 1, most);
  }
}
