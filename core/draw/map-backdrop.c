/* The grid, the lines of latitude and longitude, and the scale bar. */
#include "draw/map-private.h"

#include "base/numbers.h"
#include "draw/axis.h"

#include <glib/gi18n-lib.h>

#define MOST_LINES 1000
#define GRATICULE_SPACING 80.0

/* Lines at the multiples of a step: of x, or with `level` of y. */
typedef struct {
  gboolean level;
  double step;
  double first; /* in steps */
  guint count;
} Ruling;

static WeberPoint corner_coordinates(const WeberScene *scene, double across, double down) {
  WeberRect area = scene->easel.area;
  WeberPoint point = weber_viewport_to_plane(
      scene->viewport, (WeberPoint){area.x + across * area.width, area.y + down * area.height});
  return (WeberPoint){point.x, weber_atlas_unproject(scene->atlas, point).y};
}

static Ruling rule(const WeberScene *scene, gboolean level, double step) {
  WeberPoint least = corner_coordinates(scene, 0, 1);
  WeberPoint most = corner_coordinates(scene, 1, 0);
  double first = ceil((level ? least.y : least.x) / step);
  double count = floor((level ? most.y : most.x) / step) - first + 1;
  return (Ruling){level, step, first, count > 0 && count < MOST_LINES ? (guint)count : 0};
}

/* Returns a line as a rectangle one unit thick, on whole units. */
static WeberRect line_of(const WeberScene *scene, const Ruling *ruling, guint line) {
  double value = (ruling->first + line) * ruling->step;
  WeberPoint plane = {value, weber_atlas_project(scene->atlas, (WeberPoint){0, value}).y};
  WeberPoint point = weber_viewport_to_screen(scene->viewport, plane);
  WeberRect area = scene->easel.area;
  return ruling->level ? (WeberRect){area.x, floor(point.y), area.width, 1}
                       : (WeberRect){floor(point.x), area.y, 1, area.height};
}

static void paint_lines(WeberScene *scene, double step, double opacity) {
  for (int level = FALSE; level <= TRUE; level++) {
    Ruling ruling = rule(scene, level, step);
    for (guint line = 0; line < ruling.count; line++) {
      WeberRect rect = line_of(scene, &ruling, line);
      cairo_rectangle(scene->easel.cr, rect.x, rect.y, rect.width, rect.height);
    }
    weber_fill(scene->easel.cr, weber_colour_fade(scene->easel.palette->text, opacity));
  }
}

void weber_scene_paint_grid(WeberScene *scene) {
  double step = weber_viewport_grid_step(scene->viewport);
  paint_lines(scene, step, 0.03);
  paint_lines(scene, pow(10, floor(log10(step) + 1.4)), 0.035);
}

static double graticule_step(const WeberScene *scene) {
  double wanted = GRATICULE_SPACING / scene->viewport->scale;
  return wanted > 10 ? 30 : weber_round_step(wanted);
}

void weber_scene_paint_graticule(WeberScene *scene) {
  paint_lines(scene, graticule_step(scene), 0.07);
}

static char *degrees_text(double value, gboolean latitude) {
  double degrees = remainder(value, 360);
  WeberNumberText number = weber_readable_text(fabs(degrees));
  if (latitude)
    /* Translators: degrees of latitude, south and north. */
    return g_strdup_printf(degrees < 0 ? _("%s°S") : _("%s°N"), number.text);
  /* Translators: degrees of longitude, west and east. */
  return g_strdup_printf(degrees < 0 ? _("%s°W") : _("%s°E"), number.text);
}

void weber_scene_label_graticule(WeberScene *scene) {
  WeberEasel *easel = &scene->easel;
  double top = scene->places[scene->atlas->n_positions].rect.height;
  for (int level = FALSE; level <= TRUE; level++) {
    Ruling ruling = rule(scene, level, graticule_step(scene));
    for (guint line = 0; line < ruling.count; line++) {
      g_autofree char *text = degrees_text((ruling.first + line) * ruling.step, level);
      const WeberLabel *label = weber_lettering_get(easel->lettering, text, WEBER_FACE_SMALL, 200);
      WeberRect start = line_of(scene, &ruling, line);
      WeberRect rect = {start.x + 4, start.y + 2 + (level ? 0 : top), label->width, label->height};
      if (!weber_rect_encloses(easel->area, rect) ||
          !weber_room_is_free(easel->room, rect, 1, G_MAXUINT))
        continue;
      weber_room_take(easel->room, rect);
      weber_easel_caption(easel, label, rect.x, rect.y,
                          weber_colour_fade(easel->palette->dim_text, 0.8));
    }
  }
}

void weber_scene_paint_scale(WeberScene *scene) {
  WeberEasel *easel = &scene->easel;
  /* Where distances come from a table, coordinates only say where to draw. */
  if (weber_site_get_metric(easel->site) == WEBER_METRIC_MATRIX)
    return;
  double per_unit =
      weber_atlas_unit_length(scene->atlas, scene->viewport->centre) / scene->viewport->scale;
  double length = weber_round_step(MIN(50, easel->area.width / 12) * per_unit);
  const char *unit = scene->atlas->geographic
                         ? _("km")
                         : weber_site_get_text(easel->site, WEBER_TEXT_DISTANCE_UNIT);
  g_autofree char *text =
      g_strstrip(g_strconcat(weber_readable_text(length).text, " ", unit, NULL));
  const WeberLabel *label = weber_lettering_get(easel->lettering, text, WEBER_FACE_SMALL, 120);
  double middle = floor(easel->area.y + easel->area.height - WEBER_FOOT_HEIGHT / 2);
  double bar = round(length / per_unit);
  WeberRect rect = {floor(easel->foot_left) + 2, middle - label->height / 2, bar + 6 + label->width,
                    label->height};
  if (!weber_rect_encloses(easel->area, rect) ||
      !weber_room_is_free(easel->room, rect, 0, G_MAXUINT))
    return;
  weber_fill_rounded(easel->cr, weber_rect_grow(rect, 3), 5,
                     weber_colour_fade(easel->palette->background, 0.78));
  cairo_move_to(easel->cr, rect.x + 0.5, middle - 2.5);
  cairo_rel_line_to(easel->cr, 0, 5);
  cairo_rel_line_to(easel->cr, bar, 0);
  cairo_rel_line_to(easel->cr, 0, -5);
  weber_stroke(easel->cr, easel->palette->dim_text, 1);
  weber_easel_caption(easel, label, rect.x + bar + 6, rect.y, easel->palette->dim_text);
  weber_room_take(easel->room, rect);
  easel->foot_left = rect.x + rect.width + 14;
}
