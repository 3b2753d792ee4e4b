#include "building.h"

#include <string.h>

/* Up to this size a table is faster than the rows of a matrix that all edges share. */
enum { SMALL_TABLE = 64 };

/* The choices of a node that its heir takes over. */
typedef struct {
  const Node *node;
  const guint *choices; /* NULL for all, dropped or not, so that tables can be shared */
} Origin;

const Passes *passes_choose(void) {
#ifdef __x86_64__
  if (weber_kernel_get_path() >= WEBER_KERNEL_AVX2)
    return &passes_avx2;
#endif
  return &passes_plain;
}

double network_sweep(Network *network, double limit) {
  int rounding = set_rounding(FE_DOWNWARD);
  double bound = network->space->passes->sweep(network, limit);
  fesetround(rounding);
  return bound;
}

guint node_find_favourite(const Node *node) {
  guint favourite = WEBER_NONE;
  for (guint choice = 0; choice < node->size; choice++)
    if (node->costs[choice] < INFINITY &&
        (favourite == WEBER_NONE || node->beliefs[choice] < node->beliefs[favourite]))
      favourite = choice;
  return favourite;
}

void node_fix(Node *node, guint choice) {
  for (guint other = 0; other < node->size; other++)
    if (other != choice)
      node_drop(node, other);
}

void network_write_choices(const Network *network, guint *placement) {
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++)
    placement[node->object] = node->positions[node->choice];
}

Network *network_allocate(Workspace *space, guint n_nodes) {
  Network *network = workspace_new(space, Network, 1);
  Node *nodes = workspace_new(space, Node, n_nodes);
  if (space->stopped)
    return NULL;
  *network = (Network){.space = space, .n_nodes = n_nodes, .nodes = nodes};
  return network;
}

gboolean node_init(Node *node, Workspace *space, guint object, const guint *positions, guint size,
                   guint most_arcs) {
  guint width = pad_row(size);
  double *rows = workspace_take(space, 2 * sizeof(double) * width + sizeof(Arc) * most_arcs);
  if (rows == NULL)
    return FALSE;
  *node = (Node){.object = object,
                 .size = size,
                 .width = width,
                 .live = size,
                 .arcs = (Arc *)(rows + 2 * (gsize)width),
                 .positions = positions,
                 .costs = rows,
                 .beliefs = rows + width};
  for (gsize entry = 0; entry < 2 * (gsize)width; entry++)
    rows[entry] = INFINITY;
  return TRUE;
}

static gboolean deserves_table(const Workspace *space, const Node *node, const Arc *arc) {
  gsize entries = (gsize)node->width * arc->other->width;
  gboolean slow = arc->terms->count > 1;
  return space->n_positions < ROW_PADDING ||
         (entries <= space->largest_table && (slow || entries <= SMALL_TABLE));
}

/* Gives `arc` room for both its tables. Returns the first, and clears the padding of both. */
static double *allocate_tables(Workspace *space, const Node *node, Arc *arc, double **back) {
  gsize forth_entries = (gsize)node->size * arc->other->width;
  gsize entries = forth_entries + (gsize)arc->other->size * node->width;
  double *table = workspace_new(space, double, entries);
  if (table == NULL || !workspace_spend(space, 16 * entries))
    return NULL;
  memset(table, 0, entries * sizeof(double));
  arc->table = table;
  arc->back = *back = table + forth_entries;
  return table;
}

gboolean arc_tabulate(Workspace *space, const Node *node, Arc *arc) {
  if (!deserves_table(space, node, arc))
    return TRUE;
  const Node *other = arc->other;
  double *back = NULL;
  double *table = allocate_tables(space, node, arc, &back);
  for (gsize choice = 0; table != NULL && choice < node->size; choice++) {
    gsize row = (gsize)node->positions[choice] * space->n_positions;
    for (gsize column = 0; column < other->size; column++)
      table[choice * other->width + column] = back[column * node->width + choice] =
          terms_cost(arc->terms, row + other->positions[column]);
  }
  return table != NULL;
}

double *node_join(Node *node, Workspace *space, Arc arc) {
  guint width = MAX(node->width, arc.other->width);
  arc.message = workspace_new(space, double, width);
  if (arc.message == NULL)
    return NULL;
  memset(arc.message, 0, width * sizeof(double));
  node->arcs[node->n_arcs++] = arc;
  arc.other->arcs[arc.other->n_arcs++] = (Arc){node,           arc.message, arc.back,     arc.table,
                                               arc.back_terms, arc.terms,   arc.strength, arc.edge};
  arc.other->n_earlier++;
  return arc.message;
}

void node_set_shares(Node *node) {
  double earlier = 0;
  double later = 0;
  for (guint arc = 0; arc < node->n_earlier; arc++)
    earlier += node->arcs[arc].strength;
  for (guint arc = node->n_earlier; arc < node->n_arcs; arc++)
    later += node->arcs[arc].strength;
  /* A node that gave all to its weaker side would swing costs to and fro between the passes. */
  double mean = MAX((earlier + later) / 2, 1);
  node->shares[FALSE] = 1 / MAX(earlier, mean);
  node->shares[TRUE] = 1 / MAX(later, mean);
}

static G_GNUC_NO_INLINE double settle(Network *network, guint *placement) {
  long double constant = network->constant;
  for (Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    if (node->live == 0)
      return INFINITY;
    if (node->live > 1)
      continue;
    node->choice = node_find_favourite(node);
    placement[node->object] = node->positions[node->choice];
    constant += node->costs[node->choice];
    for (const Arc *arc = node->arcs; arc < node->arcs + node->n_earlier; arc++)
      if (arc->other->live == 1)
        constant += arc_cost(network->space, node, arc, node->choice, arc->other->choice);
  }
  return (double)constant;
}

double network_settle(Network *network, guint *placement) {
  int rounding = set_rounding(FE_DOWNWARD);
  double constant = settle(network, placement);
  fesetround(rounding);
  return constant;
}

static inline guint origin_choice(const Origin *origin, guint choice) {
  return origin->choices != NULL ? origin->choices[choice] : choice;
}

/* Returns the costs of `node` with those of its edges to settled nodes, in the scratch row. */
static const double *condition(Workspace *space, const Node *node, guint *n_open_arcs) {
  memcpy(space->row, node->costs, node->width * sizeof(double));
  *n_open_arcs = 0;
  for (const Arc *arc = node->arcs; arc < node->arcs + node->n_arcs; arc++) {
    if (arc->other->live == 1)
      arc_add_costs(space, node, arc, arc->other->choice, space->row);
    else
      ++*n_open_arcs;
  }
  return space->row;
}

static gboolean inherit_node(Workspace *space, Node *heir, Node *node, Origin *origin) {
  guint n_arcs = 0;
  const double *costs = condition(space, node, &n_arcs);
  guint live = 0;
  for (guint choice = 0; choice < node->size; choice++)
    live += costs[choice] < INFINITY;

  *origin = (Origin){node, NULL};
  guint size = node->size;
  const guint *positions = node->positions;
  if (live > 0 && pad_row(live) < node->width) {
    guint *kept = workspace_new(space, guint, 2 * (gsize)live);
    if (kept == NULL)
      return FALSE;
    size = 0;
    for (guint choice = 0; choice < node->size; choice++) {
      if (costs[choice] < INFINITY) {
        kept[size] = choice;
        kept[live + size++] = node->positions[choice];
      }
    }
    origin->choices = kept;
    positions = kept + live;
  }
  if (!node_init(heir, space, node->object, positions, size, n_arcs))
    return FALSE;
  for (guint choice = 0; choice < size; choice++)
    heir->costs[choice] = costs[origin_choice(origin, choice)];
  heir->live = live;
  node->heir = heir;
  return workspace_spend(space, (guint64)(node->n_arcs + 1) * (node->width + 256));
}

/* Cuts the tables of `arc`, which are still those of the former network, down to the new choices.
 */
static gboolean cut_tables(Workspace *space, const Node *heir, Arc *arc, const Origin *origin,
                           const Origin *other_origin) {
  const Node *other = arc->other;
  const double *former = arc->table;
  double *back = NULL;
  double *table = allocate_tables(space, heir, arc, &back);
  for (guint choice = 0; table != NULL && choice < heir->size; choice++) {
    const double *row = former + (gsize)origin_choice(origin, choice) * other_origin->node->width;
    for (gsize column = 0; column < other->size; column++)
      table[(gsize)choice * other->width + column] = back[column * heir->width + choice] =
          row[origin_choice(other_origin, column)];
  }
  return table != NULL;
}

static gboolean inherit_arc(Network *network, const Origin *origins, Node *heir,
                            const Arc *former) {
  Workspace *space = network->space;
  Arc arc = *former;
  arc.other = former->other->heir;
  const Origin *origin = &origins[heir - network->nodes];
  const Origin *other_origin = &origins[arc.other - network->nodes];
  if (origin->choices != NULL || other_origin->choices != NULL) {
    if (!(arc.table != NULL ? cut_tables(space, heir, &arc, origin, other_origin)
                            : arc_tabulate(space, heir, &arc)))
      return FALSE;
  }
  double *message = node_join(heir, space, arc);
  for (guint choice = 0; message != NULL && choice < heir->size; choice++)
    message[choice] = former->message[origin_choice(origin, choice)];
  return message != NULL;
}

static G_GNUC_NO_INLINE Network *extract(Workspace *space, Node *const *members, guint count) {
  gsize start = space->top.total;
  Network *network = network_allocate(space, count);
  Origin *origins = workspace_new(space, Origin, count);
  if (space->stopped)
    return NULL;
  for (guint member = 0; member < count; member++)
    if (!inherit_node(space, &network->nodes[member], members[member], &origins[member]))
      return NULL;
  for (guint member = 0; member < count; member++) {
    const Node *node = members[member];
    for (const Arc *arc = node->arcs + node->n_earlier; arc < node->arcs + node->n_arcs; arc++)
      if (arc->other->live != 1 && !inherit_arc(network, origins, node->heir, arc))
        return NULL;
    node_set_shares(node->heir);
    if (!workspace_spend(space, 4 * (guint64)node->n_arcs * node->width))
      return NULL;
  }
  network->bytes = space->top.total - start;
  return network;
}

Network *network_extract(const Network *network, Node *const *members, guint count) {
  int rounding = set_rounding(FE_DOWNWARD);
  Network *part = extract(network->space, members, count);
  fesetround(rounding);
  return part;
}

Network *network_shrink(Network *network, guint *placement) {
  Node **members = workspace_new(network->space, Node *, network->n_nodes);
  if (members == NULL)
    return NULL;
  double constant = network_settle(network, placement);
  guint count = 0;
  for (guint node = 0; constant < INFINITY && node < network->n_nodes; node++)
    if (network->nodes[node].live > 1)
      members[count++] = &network->nodes[node];
  Network *rest = network_extract(network, members, count);
  if (rest != NULL)
    rest->constant = constant;
  return rest;
}

gboolean network_can_shrink(const Network *network) {
  return 2 * network->bytes < workspace_count_spare(network->space);
}

gboolean network_is_loose(const Network *network) {
  guint64 held = 0;
  guint64 needed = 0;
  for (const Node *node = network->nodes; node < network->nodes + network->n_nodes; node++) {
    guint64 weight = node->n_arcs + 1;
    held += weight * (node->width + 4);
    needed += node->live > 1 ? weight * (pad_row(node->live) + 4) : 0;
  }
  return 10 * needed < 7 * held;
}
