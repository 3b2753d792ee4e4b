#include "kernel/schedule.h"

#include "kernel/host.h"

/* A table is cheap to compute again if it is then this many times smaller. */
#define CHEAP_FACTOR 8

/* Tables of this many bytes together are all kept: it is quicker. */
#define FEW_BYTES 262144

/* Counted in doubles, which hold any size that can be allocated exactly, and cannot overflow. */
typedef struct {
  double offset, bytes;
} Span;

typedef struct {
  guint checkpoint; /* the nearest one at or above the object */
  guint costly;     /* how many tables that are not cheap lie on the way there */
  guint next;       /* in the list of a checkpoint and the tables that are computed again for it */
  Span span;
} Entry;

typedef struct {
  const WeberElimination *plan;
  Entry *entries;
  GArray *holes; /* free spans, by offset; the last has no end */
  Schedule schedule;
} Scheduler;

static double table_bytes(const WeberElimination *plan, guint object, guint horizon) {
  const gsize cells = plan_count_cells(plan, &plan->nodes[object], horizon);
  return (double)host_align(cells * (plan->single_precision ? sizeof(float) : sizeof(double)));
}

static Span take_span(Scheduler *scheduler, double bytes) {
  GArray *holes = scheduler->holes;
  guint i = 0;
  while (g_array_index(holes, Span, i).bytes < bytes)
    i++;
  Span *hole = &g_array_index(holes, Span, i);
  const Span span = {hole->offset, bytes};
  *hole = (Span){hole->offset + bytes, hole->bytes - bytes};
  if (hole->bytes == 0)
    g_array_remove_index(holes, i);
  scheduler->schedule.bytes = MAX(scheduler->schedule.bytes, span.offset + bytes);
  return span;
}

static void return_span(Scheduler *scheduler, Span span) {
  GArray *holes = scheduler->holes;
  guint i = 0;
  while (i + 1 < holes->len && g_array_index(holes, Span, i).offset < span.offset)
    i++;
  const Span *before = i > 0 ? &g_array_index(holes, Span, i - 1) : NULL;
  if (before && before->offset + before->bytes == span.offset) {
    span = (Span){before->offset, before->bytes + span.bytes};
    g_array_remove_index(holes, --i);
  }
  Span *after = &g_array_index(holes, Span, i);
  if (span.offset + span.bytes == after->offset)
    *after = (Span){span.offset, span.bytes + after->bytes};
  else
    g_array_insert_val(holes, i, span);
}

/* From the roots down, leaves out the cheap tables, and `spacing` costly ones in a row. A negative
 * spacing keeps all. Returns whether a wider one would leave out more. */
static gboolean choose_checkpoints(Scheduler *scheduler, int spacing) {
  const WeberElimination *plan = scheduler->plan;
  gboolean can_thin = FALSE;
  for (guint rank = plan->length; rank-- > 0;) {
    const guint object = plan->sequence[rank];
    const Node *node = &plan->nodes[object];
    Entry *entry = &scheduler->entries[object];
    *entry = (Entry){.checkpoint = object, .next = WEBER_NONE};
    if (node->width == 0 || plan->nodes[plan_axes(plan, node)[0]].width == 0)
      continue;
    const Entry *parent = &scheduler->entries[plan_axes(plan, node)[0]];
    const gsize again = plan_count_cells(plan, node, plan->nodes[parent->checkpoint].rank);
    const guint costly =
        parent->costly + (again * CHEAP_FACTOR > plan_count_cells(plan, node, plan->length));
    if ((int)costly > spacing) {
      can_thin = TRUE;
      continue;
    }
    Entry *checkpoint = &scheduler->entries[parent->checkpoint];
    *entry = (Entry){.checkpoint = parent->checkpoint, .costly = costly, .next = checkpoint->next};
    checkpoint->next = object;
  }
  return can_thin;
}

static void add_computation(Scheduler *scheduler, guint object, guint horizon) {
  const Span span = take_span(scheduler, table_bytes(scheduler->plan, object, horizon));
  const Action action = {ACTION_COMPUTE, object, horizon, (gsize)MIN(span.offset, 0x1p62)};
  g_array_append_val(scheduler->schedule.actions, action);
  if (scheduler->plan->nodes[object].holder == object)
    scheduler->entries[object].span = span;
  else
    return_span(scheduler, span);
}

static void drop_children(Scheduler *scheduler, guint object, gboolean checkpoints_too) {
  const Node *nodes = scheduler->plan->nodes;
  for (guint child = nodes[object].first_table; child != WEBER_NONE;
       child = nodes[child].next_table)
    if (checkpoints_too || scheduler->entries[child].checkpoint != child)
      return_span(scheduler, scheduler->entries[child].span);
}

static void list_actions(Scheduler *scheduler) {
  const WeberElimination *plan = scheduler->plan;
  const Entry *entries = scheduler->entries;
  scheduler->schedule =
      (Schedule){g_array_sized_new(FALSE, FALSE, sizeof(Action), 2 * plan->length), 0};
  g_array_set_size(scheduler->holes, 1);
  g_array_index(scheduler->holes, Span, 0) = (Span){0, G_MAXDOUBLE};
  for (guint rank = 0; rank < plan->length; rank++) {
    const guint object = plan->sequence[rank];
    if (plan->nodes[object].width > 0)
      add_computation(scheduler, object, plan->length);
    drop_children(scheduler, object, FALSE);
  }
  for (guint rank = plan->length; rank-- > 0;) {
    const guint object = plan->sequence[rank];
    if (entries[object].checkpoint == object)
      for (guint below = entries[object].next; below != WEBER_NONE; below = entries[below].next)
        add_computation(scheduler, below, rank);
    const Action action = {ACTION_PLACE, object, rank, 0};
    g_array_append_val(scheduler->schedule.actions, action);
    drop_children(scheduler, object, TRUE);
  }
}

Schedule schedule_make(const WeberElimination *plan, double most_bytes) {
  g_autofree Entry *entries = g_new(Entry, plan->graph->n);
  g_autoptr(GArray) holes = g_array_new(FALSE, FALSE, sizeof(Span));
  Scheduler scheduler = {.plan = plan, .entries = entries, .holes = holes};
  double all_bytes = 0;
  for (guint rank = 0; rank < plan->length; rank++)
    all_bytes += table_bytes(plan, plan->sequence[rank], plan->length);

  Schedule best = {NULL, G_MAXDOUBLE};
  gboolean can_thin = TRUE;
  for (int spacing = all_bytes <= FEW_BYTES ? -1 : 0; can_thin; spacing += 1 + spacing / 3) {
    can_thin = choose_checkpoints(&scheduler, spacing);
    list_actions(&scheduler);
    const double bytes = scheduler.schedule.bytes;
    if (bytes < best.bytes) {
      schedule_clear(&best);
      best = scheduler.schedule;
    } else {
      schedule_clear(&scheduler.schedule);
    }
    /* Past the best spacing, what is computed again takes ever more room. */
    if (best.bytes <= most_bytes || bytes > 4 * best.bytes)
      break;
  }
  return best;
}

void schedule_clear(Schedule *schedule) { g_clear_pointer(&schedule->actions, g_array_unref); }
