/* The objects of a position as rows of chips. */
#include "draw/map-private.h"

/* A shorter stub of a name says less than a count. */
#define NARROWEST_NAME 34.0

typedef struct {
  WeberScene *scene;
  const WeberPlace *place;
  double width;
  const WeberPoint *corner; /* NULL to measure without drawing */
  double x;
  WeberRows rows;
} Setter;

WeberColour weber_scene_colour(const WeberScene *scene, const WeberPlace *place) {
  guint position = (guint)(place - scene->places);
  if (scene->plain_chips || position == scene->atlas->n_positions)
    return scene->easel.palette->outline;
  return weber_palette_series(scene->easel.palette, position);
}

static const WeberLabel *chip_label(WeberScene *scene, guint object, double chip_width) {
  double padding = weber_chip_padding(scene->easel.marks[WEBER_KIND_OBJECT][object]);
  return weber_easel_name(&scene->easel, (WeberItem){WEBER_KIND_OBJECT, object}, WEBER_FACE_BODY,
                          MIN(chip_width, WEBER_CHIP_WIDEST) - padding);
}

double weber_scene_chip_width(WeberScene *scene, guint object) {
  return chip_label(scene, object, INFINITY)->width +
         weber_chip_padding(scene->easel.marks[WEBER_KIND_OBJECT][object]);
}

/* `object` is WEBER_NONE for the chip that counts the rest. */
static void set_chip(Setter *setter, guint object, const WeberLabel *label, WeberMark marks) {
  double width = label->width + weber_chip_padding(marks);
  if (setter->rows.rows == 0 || (setter->x > 0 && setter->x + width > setter->width)) {
    setter->rows.rows++;
    setter->x = 0;
  }
  double x = setter->x;
  setter->rows.width = MAX(setter->rows.width, x + width);
  setter->x += width + WEBER_CHIP_GAP;
  if (!setter->corner)
    return;

  WeberEasel *easel = &setter->scene->easel;
  WeberRect rect = {setter->corner->x + x,
                    setter->corner->y + (setter->rows.rows - 1) * WEBER_ROW_HEIGHT, width,
                    WEBER_CHIP_HEIGHT};
  WeberColour colour = object == WEBER_NONE ? easel->palette->grid
                                            : weber_scene_colour(setter->scene, setter->place);
  WeberColour ink;
  double start = weber_chip_paint(easel->cr, easel->palette, rect, marks, colour, &ink);
  weber_easel_caption(easel, label, start, rect.y + (rect.height - label->height) / 2, ink);
  if (object != WEBER_NONE) {
    weber_layout_add_target(easel->layout, (WeberItem){WEBER_KIND_OBJECT, object}, rect);
    easel->layout->anchors[object] = weber_rect_centre(rect);
  }
}

/* Marked objects come first, so the first hidden one tells which signs are due. */
static WeberMark marks_of_rest(const Setter *setter, guint n_chips) {
  const guint8 *marks = setter->scene->easel.marks[WEBER_KIND_OBJECT];
  const WeberPlace *place = setter->place;
  WeberMark rest = marks[place->objects[n_chips]] & (WEBER_MARK_FAULT | WEBER_MARK_CHANGED);
  for (guint i = n_chips; setter->corner && i < place->n_objects; i++)
    rest |= marks[place->objects[i]] & WEBER_MARK_SELECTED;
  return rest & WEBER_MARK_FAULT ? rest & ~WEBER_MARK_CHANGED : rest;
}

static WeberRows set_chips(Setter *setter, guint n_chips) {
  WeberScene *scene = setter->scene;
  const WeberPlace *place = setter->place;
  n_chips = MIN(n_chips, place->n_objects);
  guint n_hidden = place->n_objects - n_chips;
  const WeberLabel *rest = weber_easel_count(&scene->easel, n_chips ? "+" : "", n_hidden);
  WeberMark rest_marks = n_hidden ? marks_of_rest(setter, n_chips) : 0;
  for (guint i = 0; i < n_chips; i++) {
    guint object = place->objects[i];
    WeberMark marks = scene->easel.marks[WEBER_KIND_OBJECT][object];
    double width = setter->width;
    if (n_hidden && i + 1 == n_chips) {
      /* The last name gives way a little, so that the count needs no row of its own. */
      double beside = width - rest->width - weber_chip_padding(rest_marks) - WEBER_CHIP_GAP;
      width = beside - weber_chip_padding(marks) >= NARROWEST_NAME ? beside : width;
    }
    set_chip(setter, object, chip_label(scene, object, width), marks);
  }
  if (n_hidden)
    set_chip(setter, WEBER_NONE, rest, rest_marks);
  setter->rows.n_chips = n_chips;
  return setter->rows;
}

WeberRows weber_scene_measure_chips(WeberScene *scene, const WeberPlace *place, guint n_chips,
                                    double width) {
  return set_chips(&(Setter){.scene = scene, .place = place, .width = width}, n_chips);
}

guint weber_scene_fit_chips(WeberScene *scene, const WeberPlace *place, double width, guint rows) {
  guint most = (guint)MIN(place->n_objects, rows * width / weber_chip_padding(0));
  if (weber_scene_measure_chips(scene, place, most, width).rows <= rows)
    return most;
  guint fitting = 0;
  while (fitting + 1 < most) {
    guint middle = (fitting + most) / 2;
    if (weber_scene_measure_chips(scene, place, middle, width).rows <= rows)
      fitting = middle;
    else
      most = middle;
  }
  return fitting;
}

void weber_scene_paint_chips(WeberScene *scene, const WeberPlace *place, guint n_chips,
                             double width, WeberPoint corner) {
  set_chips(&(Setter){.scene = scene, .place = place, .width = width, .corner = &corner}, n_chips);
}
