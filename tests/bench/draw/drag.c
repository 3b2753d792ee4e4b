/* Times a frame of each drag on a full-screen map: the editor's answer to the pointer, the picture
 * if it asks for one, and the sketch over it. The planner paints pictures on another thread. */
#include "rig.h"
#include "sites.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 1400, HEIGHT = 900, FRAMES = 25 };

typedef enum { LIFT, CARRY, MOVE, PAN, N_DRAGS } Drag;

static void draw_frame(Rig *rig, WeberPoint pointer, cairo_t *screen, WeberLettering *lettering) {
  weber_editor_move(rig->editor, pointer);
  rig_paint(rig);
  WeberSketch sketch = weber_editor_get_sketch(rig->editor);
  cairo_set_source_surface(screen, rig->surface, 0, 0);
  cairo_paint(screen);
  weber_sketch_draw(&sketch, screen, rig->camera.viewport.area, lettering, weber_palette(FALSE));
}

/* Returns a point at which a press takes an item of `kind`. */
static WeberPoint find_grip(Rig *rig, WeberKind kind) {
  const GArray *targets = rig->camera.layout->targets;
  for (guint i = 0; i < targets->len; i++) {
    WeberRect rect = g_array_index(targets, WeberTarget, i).rect;
    WeberPoint point = {rect.x + rect.width / 2, rect.y + 2};
    WeberItem item = weber_camera_pick(&rig->camera, point, WEBER_ANY_KIND, 0);
    if (item.index != WEBER_NONE && item.kind == kind)
      return point;
  }
  return (WeberPoint){NAN, NAN};
}

/* Where the map shows no object, it is zoomed until it does, as its user would have to. */
static WeberPoint press(Rig *rig, Drag drag) {
  WeberKind kind = drag <= CARRY ? WEBER_KIND_OBJECT : WEBER_KIND_POSITION;
  WeberPoint grip;
  for (grip = find_grip(rig, kind); isnan(grip.x); grip = find_grip(rig, kind)) {
    weber_camera_zoom(&rig->camera, 1.2, weber_rect_centre(rig->camera.viewport.area));
    rig->stale = TRUE;
    rig_settle(rig);
  }
  weber_editor_set_tool(rig->editor, drag == PAN ? WEBER_TOOL_PAN : WEBER_TOOL_SELECT);
  weber_editor_press(rig->editor, grip, FALSE, 1);
  rig_settle(rig);
  return grip;
}

static int rising(const void *first, const void *second) {
  return (*(const double *)first > *(const double *)second) -
         (*(const double *)first < *(const double *)second);
}

/* Returns the median, in milliseconds. */
static double time_drag(const WeberSite *site, Drag drag) {
  g_autoptr(Rig) rig = rig_new(weber_site_copy(site), FALSE, WIDTH, HEIGHT);
  WeberLettering *lettering = weber_lettering_new_for_screen(NULL);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *screen = cairo_create(surface);
  double times[FRAMES];
  WeberPoint grip = {0, 0};
  for (guint frame = 0; frame < FRAMES; frame++) {
    if (frame == 0 || drag == LIFT) {
      weber_editor_cancel(rig->editor);
      rig_settle(rig);
      grip = press(rig, drag);
    }
    WeberPoint pointer = {grip.x + 80 * cos(frame * 0.3), grip.y + 80 * sin(frame * 0.3)};
    gint64 start = g_get_monotonic_time();
    draw_frame(rig, pointer, screen, lettering);
    times[frame] = (double)(g_get_monotonic_time() - start) / 1000;
    g_main_context_iteration(NULL, FALSE);
  }
  weber_editor_cancel(rig->editor);
  cairo_destroy(screen);
  cairo_surface_destroy(surface);
  weber_lettering_free(lettering);
  qsort(times, FRAMES, sizeof *times, rising);
  return times[FRAMES / 2];
}

int main(void) {
  static const char *const styles[] = {"points", "halls and roads", "distance matrix"};
  static const struct {
    guint scale;
    double target;
  } sizes[] = {{1, 16}, {10, 50}};
  gboolean met = TRUE;
  setvbuf(stdout, NULL, _IOLBF, 0);
  printf("Median ms a frame at %d × %d\n", WIDTH, HEIGHT);
  for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++) {
    guint scale = sizes[i].scale;
    printf("\n%u objects, %u positions, %u links\n", 200 * scale, 100 * scale, 1000 * scale);
    printf("%-16s %14s %14s %14s %14s %8s\n", "", "lift object", "carry object", "move position",
           "pan", "target");
    for (SitesStyle style = 0; style < SITES_N_STYLES; style++) {
      g_autoptr(WeberSite) site = sites_make(style, 200 * scale, 100 * scale, 1000 * scale);
      printf("%-16s", styles[style]);
      for (Drag drag = 0; drag < N_DRAGS; drag++) {
        double time = time_drag(site, drag);
        printf(" %14.1f", time);
        met &= time <= sizes[i].target;
      }
      printf(" %8.0f\n", sizes[i].target);
    }
  }
  return !met;
}
