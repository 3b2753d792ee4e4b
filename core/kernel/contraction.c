/* Running a contraction block by block. A *slice* is one value of the axes that are neither rows
 * nor columns: one matrix product. */
#include "kernel/contraction.h"

#include "kernel/host.h"

#include <stdatomic.h>
#include <weber/kernel.h>

/* A task is a run of blocks. It should be short enough to stop promptly and to share the work out
 * evenly, and long enough to reuse panels and to look ahead. */
#define TASK_STEPS 8e6
#define MOST_TASK_CELLS 2e5
#define LEAST_TASKS_PER_WORKER 16

/* A band of slices takes a part of a second-level cache. Small slices stay there anyway. */
#define BAND_BYTES 4e5
#define LEAST_BANDED_BYTES 8e3
#define MOST_BAND 16

/* Packing waits for the memory, and a cell of it takes as long as this many steps of a product. */
#define STEPS_PER_PACKED_CELL 8

/* The terms that add up to the left matrix, or to the right one. */
typedef struct {
  gsize length, block_length, n_blocks;
  guint n_terms;
  const Term **terms;
  Source *sources; /* at the first block of the first slice */
  gsize *offsets;  /* what the sources point to */
} Side;

typedef struct {
  const Contraction *contraction;
  const Crew *crew;
  char *result;
  Side sides[2];
  guint n_outer;
  guint outer[MOST_AXES]; /* the axes of a slice, the fastest first */
  guint block_depth;
  guint band; /* see slice_of_turn(); 1 for the plain order */
  gsize n_blocks, blocks_per_task, tasks_per_region;
  guint n_regions;
  atomic_bool stopped;
} Job;

gsize contraction_panel_bytes(gsize depth, gsize cells, gsize cell_size) {
  return host_align(MIN(depth, BLOCK_SIDE) * panel_stride(MIN(cells, BLOCK_SIDE)) * cell_size);
}

static gsize divide_up(gsize count, gsize divisor) { return (count + divisor - 1) / divisor; }

/* Lists the offsets of a term along some axes in `room`, unless a stride describes them. */
static Source describe_source(const Contraction *contraction, const Term *term, Axes axes,
                              gsize *room) {
  Source source = {term->cells, term->depth_stride, 0, NULL};
  gboolean even = TRUE;
  gsize count = 1;
  for (guint axis = contraction->n_axes; axis-- > 0;) {
    if (!axes_have(axes, axis))
      continue;
    if (count == 1)
      source.stride = term->strides[axis];
    even &= term->strides[axis] == count * source.stride;
    count *= contraction->sizes[axis];
  }
  if (even)
    return source;

  room[0] = 0;
  count = 1;
  for (guint axis = contraction->n_axes; axis-- > 0;) {
    if (!axes_have(axes, axis))
      continue;
    for (gsize i = count; i < count * contraction->sizes[axis]; i++)
      room[i] = room[i - count] + term->strides[axis];
    count *= contraction->sizes[axis];
  }
  return (Source){term->cells, term->depth_stride, 0, room};
}

static gboolean is_scattered(const Source *source) { return source->offsets || source->stride > 1; }

/* Terms that vary with neither rows nor columns go to the left. */
static void side_init(Side *side, const Contraction *contraction, gboolean right) {
  const Axes axes = right ? contraction->columns : contraction->rows;
  side->length = contraction_count(contraction, axes);
  side->n_blocks = divide_up(side->length, BLOCK_SIDE);
  side->block_length = MIN(panel_stride(divide_up(side->length, side->n_blocks)), side->length);
  side->terms = g_new(const Term *, contraction->n_terms);
  side->sources = g_new(Source, contraction->n_terms);
  side->offsets = g_new(gsize, contraction->n_terms * side->block_length);
  guint n_plain = 0;
  for (guint i = 0; i < contraction->n_terms; i++) {
    const Term *term = &contraction->terms[i];
    if (((term_axes(term, contraction->n_axes) & contraction->columns) != 0) != right)
      continue;
    const Source source =
        describe_source(contraction, term, axes, side->offsets + i * side->block_length);
    /* Packing takes the plain sources at the front in one pass. */
    const guint last = side->n_terms++;
    const guint slot = is_scattered(&source) ? last : n_plain++;
    if (slot != last) {
      side->terms[last] = side->terms[slot];
      side->sources[last] = side->sources[slot];
    }
    side->terms[slot] = term;
    side->sources[slot] = source;
  }
}

static void side_clear(Side *side) {
  g_free(side->terms);
  g_free(side->sources);
  g_free(side->offsets);
}

/* A block of the result, and a part of the depth. */
typedef struct {
  gsize turn, slice;
  gsize first[2]; /* row and column */
  guint level;
  guint values[MOST_AXES]; /* of the slice's axes */
} Cursor;

/* A product of one row reads as many cells as it takes steps, so it waits for the memory unless
 * they are cached. Its slices take turns in bands of the second axis: what varies with that stays
 * in the cache, and what varies with the first is fetched once for the whole band. */
static gsize slice_of_turn(const Job *job, gsize turn) {
  const gsize width = job->contraction->sizes[job->outer[0]];
  const gsize height = job->contraction->sizes[job->outer[1]];
  const gsize in_plane = turn % (width * height);
  const gsize in_band = in_plane % (width * job->band);
  const gsize band = MIN(job->band, height - (in_plane - in_band) / width);
  return turn - in_band + in_band % band * width + in_band / band;
}

static void cursor_take_turn(Cursor *cursor, const Job *job, gsize turn) {
  cursor->turn = turn;
  cursor->slice = job->band > 1 ? slice_of_turn(job, turn) : turn;
  gsize rest = cursor->slice;
  for (guint i = 0; i < job->n_outer; i++) {
    cursor->values[i] = (guint)(rest % job->contraction->sizes[job->outer[i]]);
    rest /= job->contraction->sizes[job->outer[i]];
  }
}

static void cursor_seek(Cursor *cursor, const Job *job, gsize block) {
  for (guint s = 0; s < 2; s++) {
    cursor->first[s] = block % job->sides[s].n_blocks * job->sides[s].block_length;
    block /= job->sides[s].n_blocks;
  }
  cursor->level = 0;
  cursor_take_turn(cursor, job, block);
}

/* Returns whether it has moved on to another block. After the last one it starts again. */
static gboolean cursor_advance(Cursor *cursor, const Job *job) {
  if ((cursor->level += job->block_depth) < job->contraction->depth)
    return FALSE;
  cursor->level = 0;
  for (guint s = 0; s < 2; s++) {
    if ((cursor->first[s] += job->sides[s].block_length) < job->sides[s].length)
      return TRUE;
    cursor->first[s] = 0;
  }
  cursor_take_turn(cursor, job, cursor->turn + 1);
  return TRUE;
}

/* A worker's panel, and the sources that it holds or is to hold next. */
typedef struct {
  char *cells;
  Source *sources;
  gboolean stale;
} Panel;

/* Points a panel's sources at the cursor. If a run of cells in a table that varies with the slice
 * is among the new ones, notes it in `ahead`. */
static void aim(Panel *panel, const Job *job, guint s, const Cursor *cursor, Lookahead *ahead) {
  const Side *side = &job->sides[s];
  const gsize cell_size = job->crew->loops->cell_size;
  for (guint t = 0; t < side->n_terms; t++) {
    const Source *source = &side->sources[t];
    gsize offset = cursor->level * source->depth_stride + cursor->first[s] * source->stride;
    for (guint i = 0; i < job->n_outer; i++)
      offset += cursor->values[i] * side->terms[t]->strides[job->outer[i]];
    const char *cells = (const char *)source->cells + offset * cell_size;
    if (panel->sources[t].cells == cells)
      continue;
    panel->sources[t].cells = cells;
    panel->stale = TRUE;
    if (source->stride == 1 && !ahead->start)
      *ahead = (Lookahead){cells, source->depth_stride * cell_size,
                           (side->block_length - 1) * cell_size + HOST_ALIGNMENT};
  }
}

static Block pack_block(const Job *job, const Cursor *cursor, Panel panels[2]) {
  const Loops *loops = job->crew->loops;
  const guint depth = MIN(job->block_depth, job->contraction->depth - cursor->level);
  guint lengths[2];
  for (guint s = 0; s < 2; s++) {
    const Side *side = &job->sides[s];
    lengths[s] = (guint)MIN(side->block_length, side->length - cursor->first[s]);
    if (panels[s].stale)
      loops->pack(panels[s].cells, depth, lengths[s], panels[s].sources, side->n_terms);
    panels[s].stale = FALSE;
  }
  const gsize row = cursor->slice * job->sides[0].length + cursor->first[0];
  const gsize stride = job->sides[1].length;
  return (Block){.left = panels[0].cells,
                 .right = panels[1].cells,
                 .rows = lengths[0],
                 .columns = lengths[1],
                 .depth = depth,
                 .product = job->result + (row * stride + cursor->first[1]) * loops->cell_size,
                 .product_stride = stride,
                 .continues = cursor->level > 0};
}

static void run_task(guint task, guint worker, gpointer data) {
  Job *job = data;
  const Crew *crew = job->crew;
  if (job->stopped || (task > 0 && host_should_stop(crew->context))) {
    job->stopped = TRUE;
    return;
  }
  /* Tasks that run at once lie far apart, so that they do not all wait for one fresh huge page. */
  const gsize first = (task % job->n_regions * job->tasks_per_region + task / job->n_regions) *
                      job->blocks_per_task;
  if (first >= job->n_blocks)
    return;
  Cursor cursor;
  cursor_seek(&cursor, job, first);
  Panel panels[2];
  for (guint s = 0; s < 2; s++) {
    const Side *side = &job->sides[s];
    panels[s] = (Panel){crew->panels + (2 * worker + s) * crew->panel_bytes,
                        g_memdup2(side->sources, side->n_terms * sizeof(Source)), TRUE};
    aim(&panels[s], job, s, &cursor, &(Lookahead){0});
  }
  for (gsize left = MIN(job->blocks_per_task, job->n_blocks - first); left > 0;) {
    Block block = pack_block(job, &cursor, panels);
    left -= cursor_advance(&cursor, job);
    for (guint s = 0; s < 2; s++)
      aim(&panels[s], job, s, &cursor, &block.ahead);
    crew->loops->multiply(&block);
  }
  g_free(panels[0].sources);
  g_free(panels[1].sources);
}

gboolean contraction_run(const Contraction *contraction, const Crew *crew, void *result) {
  Job job = {.contraction = contraction, .crew = crew, .result = result};
  side_init(&job.sides[0], contraction, FALSE);
  side_init(&job.sides[1], contraction, TRUE);
  const Axes outer = ~(contraction->rows | contraction->columns);
  for (guint axis = contraction->n_axes; axis-- > 0;)
    if (axes_have(outer, axis))
      job.outer[job.n_outer++] = axis;
  const gsize depth = contraction->depth;
  job.block_depth = (guint)divide_up(depth, divide_up(depth, BLOCK_SIDE));
  job.n_blocks =
      contraction_count(contraction, outer) * job.sides[0].n_blocks * job.sides[1].n_blocks;

  const double rows = (double)job.sides[0].block_length;
  const double columns = (double)job.sides[1].block_length;
  const double block_steps = rows * columns * (double)depth;
  const double packed_cells = (rows + columns) * (double)depth;
  const double slice_bytes = (double)(job.sides[1].length * depth * crew->loops->cell_size);
  const gboolean streams =
      !contraction->rows && job.n_outer >= 2 && slice_bytes >= LEAST_BANDED_BYTES;
  job.band = streams ? (guint)CLAMP(BAND_BYTES / slice_bytes, 1, MOST_BAND) : 1;
  const gboolean shared =
      crew->n_workers > 1 &&
      (block_steps + STEPS_PER_PACKED_CELL * packed_cells) * (double)job.n_blocks >=
          LEAST_SHARED_STEPS;
  job.blocks_per_task = 1 + (gsize)MIN(TASK_STEPS / block_steps, MOST_TASK_CELLS / packed_cells);
  if (shared)
    job.blocks_per_task =
        MIN(job.blocks_per_task, divide_up(job.n_blocks, LEAST_TASKS_PER_WORKER * crew->n_workers));
  job.n_regions = shared ? crew->n_workers : 1;
  job.tasks_per_region = divide_up(job.n_blocks, job.blocks_per_task * job.n_regions);
  const guint n_tasks = (guint)job.tasks_per_region * job.n_regions;
  if (shared)
    weber_context_parallel(crew->context, n_tasks, run_task, &job);
  for (guint task = 0; task < n_tasks && !shared && !job.stopped; task++)
    run_task(task, 0, &job);
  side_clear(&job.sides[0]);
  side_clear(&job.sides[1]);
  return !job.stopped;
}

gboolean weber_kernel_multiply(WeberContext *context, double *product, const double *left,
                               const double *right, guint rows, guint depth, guint columns) {
  g_return_val_if_fail(rows > 0 && depth > 0 && columns > 0, FALSE);
  Term terms[] = {{left, 1, {depth, 0}}, {right, columns, {0, 1}}};
  const Contraction contraction = {depth, 2, {rows, columns}, terms, 2, 1 << 0, 1 << 1};
  Crew crew = {context, loops_choose(FALSE), host_threads(context), NULL,
               contraction_panel_bytes(depth, MAX(rows, columns), sizeof(double))};
  crew.panels = host_alloc(context, 2 * crew.panel_bytes * crew.n_workers);
  const gboolean done = crew.panels && contraction_run(&contraction, &crew, product);
  host_free(context, crew.panels);
  return done;
}
