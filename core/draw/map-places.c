/* Paints positions in the forms that were chosen for them, and the objects that have none. */
#include "draw/map-private.h"

#include <glib/gi18n-lib.h>

#define CARD_RADIUS 8.0
#define HALL_RADIUS 4.0
#define PERCENT_ROOM 14.0
#define TRAY_PADDING 7.0
#define TRAY_ROWS 2

static guint position_of(const WeberScene *scene, const WeberPlace *place) {
  return (guint)(place - scene->places);
}

static const WeberMovePrice *price_of(const WeberScene *scene, const WeberPlace *place) {
  const WeberMovePrice *prices = scene->easel.layout->prices;
  return prices ? &prices[position_of(scene, place)] : NULL;
}

static gboolean is_origin(const WeberScene *scene, const WeberPlace *place) {
  return scene->placement[scene->easel.layout->lifted] == position_of(scene, place);
}

/* The surface, tinted by the price of moving here; `strength` is that of the extremes. */
static WeberColour tint_of(const WeberScene *scene, const WeberPlace *place, double strength) {
  const WeberPalette *palette = scene->easel.palette;
  const WeberMovePrice *price = price_of(scene, place);
  if (!price || price->change == 0 || price->obstacle == WEBER_OBSTACLE_FORBIDDEN)
    return palette->surface;
  gboolean saves = price->change < 0;
  double share = sqrt(fabs(price->change) / scene->greatest_change);
  /* A saving that cannot be had must not draw the eye. */
  strength *= price->obstacle ? 0.4 : 1;
  return weber_colour_mix(palette->surface, saves ? palette->good : palette->bad,
                          strength * (saves ? 0.3 + 0.7 * share : 0.1 + 0.9 * share));
}

static const WeberLabel *price_label(WeberScene *scene, const WeberPlace *place, double width) {
  const WeberMovePrice *price = price_of(scene, place);
  if (!price || is_origin(scene, place))
    return NULL;
  g_autofree char *change = weber_change_text(price->change);
  const char *text = price->obstacle ? weber_obstacle_describe(price->obstacle) : change;
  WeberFace face = price->obstacle ? WEBER_FACE_SMALL : WEBER_FACE_STRONG;
  const WeberLabel *label = weber_lettering_get(scene->easel.lettering, text, face, INFINITY);
  if (label->width > width)
    label = weber_lettering_get(scene->easel.lettering, text, WEBER_FACE_SMALL, INFINITY);
  return label->width <= width ? label : NULL;
}

static void paint_plate(WeberScene *scene, const WeberPlace *place, WeberRect rect, double radius,
                        double opacity) {
  const WeberPalette *palette = scene->easel.palette;
  const WeberMovePrice *price = price_of(scene, place);
  WeberColour outline = weber_colour_mix(palette->outline, weber_scene_colour(scene, place),
                                         place->n_objects ? 0.6 : 0);
  WeberMark marks = place->marks & (WEBER_MARK_SELECTED | WEBER_MARK_FAULT);
  weber_paint_plate(scene->easel.cr, rect, radius,
                    weber_colour_fade(tint_of(scene, place, 0.38), opacity),
                    weber_mark_colour(palette, marks, outline), marks ? 2 : 1);
  if (price && price->obstacle && !is_origin(scene, place))
    weber_paint_hatching(scene->easel.cr, weber_rect_grow(rect, -2),
                         weber_colour_fade(palette->text, 0.14));
}

void weber_scene_paint_footprints(WeberScene *scene) {
  WeberRect sight = weber_rect_grow(scene->easel.area, 20);
  for (guint p = 0; p < scene->atlas->n_positions; p++) {
    const WeberPlace *place = &scene->places[p];
    WeberRect rect = weber_rect_intersect(place->footprint, sight);
    if (rect.width < 3 || rect.height < 3)
      continue;
    paint_plate(scene, place, rect, HALL_RADIUS, place->form == WEBER_FORM_HALL ? 0.9 : 0.6);
    weber_layout_add_target(scene->easel.layout, (WeberItem){WEBER_KIND_POSITION, p}, rect);
  }
}

/* While an object is lifted, the price takes what it needs from the name. */
static void paint_head(WeberScene *scene, const WeberPlace *place, WeberRect inside,
                       gboolean with_price) {
  WeberEasel *easel = &scene->easel;
  double y = place->rect.y + 3;
  const WeberLabel *price = with_price ? price_label(scene, place, inside.width + 4) : NULL;
  if (price) {
    weber_easel_caption(easel, price, inside.x + MAX(inside.width - price->width, -2),
                        y + (16 - price->height) / 2, easel->palette->text);
    inside.width -= price->width + 5;
  }
  if (place->marks & WEBER_MARK_FAULT && inside.width > 2 * WEBER_SIGN_SIZE) {
    weber_paint_fault_sign(easel->cr, (WeberPoint){inside.x + WEBER_SIGN_SIZE / 2, y + 8},
                           easel->palette);
    inside.x += WEBER_SIGN_SIZE + 3;
    inside.width -= WEBER_SIGN_SIZE + 3;
  }
  if (price && inside.width < 22)
    return;
  WeberItem item = {WEBER_KIND_POSITION, position_of(scene, place)};
  gboolean quiet = place->n_objects == 0 || price;
  weber_easel_caption(easel, weber_easel_name(easel, item, WEBER_FACE_STRONG, inside.width - 1),
                      inside.x + 1, y, quiet ? easel->palette->dim_text : easel->palette->text);
}

static void paint_bar(WeberScene *scene, const WeberPlace *place, WeberRect bar) {
  const WeberPalette *palette = scene->easel.palette;
  if (isnan(place->fill) || bar.width < 10)
    return;
  weber_fill_rounded(scene->easel.cr, bar, bar.height / 2, weber_colour_fade(palette->text, 0.13));
  if (place->fill == 0)
    return;
  bar.width = MAX(bar.width * MIN(place->fill, 1), bar.height);
  weber_fill_rounded(scene->easel.cr, bar, bar.height / 2,
                     place->marks & WEBER_MARK_FAULT ? palette->bad
                                                     : weber_scene_colour(scene, place));
}

/* The bar with a figure beside it: the price if there is one, or else the share that is used. */
static void paint_foot(WeberScene *scene, const WeberPlace *place, WeberRect inside) {
  WeberEasel *easel = &scene->easel;
  const WeberLabel *label = price_label(scene, place, inside.width);
  WeberColour colour = easel->palette->text;
  if (!label && !isnan(place->fill)) {
    /* Translators: how full a position is. */
    g_autofree char *text = g_strdup_printf(_("%.0f%%"), MIN(place->fill * 100, 999));
    label = weber_lettering_get(easel->lettering, text, WEBER_FACE_SMALL, inside.width);
    colour = place->marks & WEBER_MARK_FAULT ? easel->palette->bad : easel->palette->dim_text;
  }
  if (!label)
    return;
  double middle = inside.y + inside.height - 5;
  weber_easel_caption(easel, label, inside.x + inside.width - label->width,
                      middle - label->height / 2, colour);
  paint_bar(scene, place,
            (WeberRect){inside.x, middle - WEBER_BAR_HEIGHT / 2,
                        inside.width - MAX(label->width, 24) - 5, WEBER_BAR_HEIGHT});
}

static void paint_slim_bar(WeberScene *scene, const WeberPlace *place, WeberRect inside) {
  paint_bar(scene, place,
            (WeberRect){inside.x, inside.y + inside.height - WEBER_BAR_HEIGHT + 1, inside.width,
                        WEBER_BAR_HEIGHT - 1});
}

static void paint_hall(WeberScene *scene, const WeberPlace *place) {
  WeberRect inside = weber_rect_grow(place->rect, -WEBER_CARD_PADDING);
  double spare = place->rect.height - WEBER_CARD_HEAD - 2;
  double bar = isnan(place->fill) ? 0 : WEBER_BAR_ROOM - 2;
  guint most_rows = (guint)MAX(1, (spare - bar) / WEBER_ROW_HEIGHT);
  guint n_chips = weber_scene_fit_chips(scene, place, inside.width, most_rows);
  spare -= weber_scene_measure_chips(scene, place, n_chips, inside.width).rows * WEBER_ROW_HEIGHT;
  gboolean has_foot = spare >= PERCENT_ROOM;
  paint_head(scene, place, inside, !has_foot);
  weber_scene_paint_chips(scene, place, n_chips, inside.width,
                          (WeberPoint){inside.x, place->rect.y + WEBER_CARD_HEAD});
  if (has_foot)
    paint_foot(scene, place, inside);
  else if (spare >= bar)
    paint_slim_bar(scene, place, inside);
}

static void paint_dot(WeberScene *scene, const WeberPlace *place, WeberMark marks) {
  const WeberPalette *palette = scene->easel.palette;
  WeberColour colour = place->n_objects ? weber_scene_colour(scene, place) : palette->outline;
  colour = weber_mark_colour(palette, marks, colour);
  WeberColour fill = price_of(scene, place) ? tint_of(scene, place, 1)
                     : place->n_objects     ? colour
                                            : palette->surface;
  /* What is broken or has changed differs in shape as well. */
  WeberMarker marker = marks & WEBER_MARK_FAULT     ? WEBER_MARKER_TRIANGLE
                       : marks & WEBER_MARK_CHANGED ? WEBER_MARKER_SQUARE
                                                    : WEBER_MARKER_CIRCLE;
  double rim = marks & WEBER_MARK_SELECTED ? 3 : 1.2;
  double size = 2 * scene->dot_radius - 1 + rim;
  if (marker == WEBER_MARKER_CIRCLE) {
    weber_paint_plate(scene->easel.cr, weber_rect_around(place->point, size, size), size, fill,
                      colour, rim);
    return;
  }
  weber_path_marker(scene->easel.cr, marker, place->point, scene->dot_radius - 0.5);
  weber_fill_and_stroke(scene->easel.cr, fill, colour, rim);
}

static void paint_card(WeberScene *scene, const WeberPlace *place) {
  cairo_t *cr = scene->easel.cr;
  if (!weber_rect_contains(place->rect, place->point)) {
    weber_paint_line(
        cr, place->point, weber_rect_centre(place->rect),
        place->n_objects ? weber_scene_colour(scene, place) : scene->easel.palette->outline, 1.5);
    paint_dot(scene, place, place->marks);
  }
  paint_plate(scene, place, place->rect, CARD_RADIUS, 1);
  WeberRect inside = weber_rect_grow(place->rect, -WEBER_CARD_PADDING);
  paint_head(scene, place, inside, TRUE);
  weber_scene_paint_chips(scene, place, place->n_chips, place->chip_width,
                          (WeberPoint){inside.x, place->rect.y + WEBER_CARD_HEAD});
  paint_slim_bar(scene, place, inside);
}

static void paint_bubble(WeberScene *scene, const WeberPlace *place, WeberMark marks) {
  WeberEasel *easel = &scene->easel;
  WeberColour colour = weber_mark_colour(easel->palette, marks, weber_scene_colour(scene, place));
  WeberColour fill = price_of(scene, place)
                         ? tint_of(scene, place, 0.55)
                         : weber_colour_mix(easel->palette->surface, colour, 0.22);
  double radius = marks & (WEBER_MARK_FAULT | WEBER_MARK_CHANGED) ? 2 : place->rect.height / 2;
  weber_paint_plate(easel->cr, place->rect, radius, fill, colour, marks ? 2 : 1);
  weber_easel_caption_centred(easel, weber_easel_count(easel, "", place->n_objects),
                              weber_rect_centre(place->rect), easel->palette->text);
}

static WeberMark marks_within(const WeberScene *scene, const WeberPlace *place) {
  WeberMark marks = place->marks;
  for (guint i = 0; i < place->n_objects; i++)
    marks |= scene->easel.marks[WEBER_KIND_OBJECT][place->objects[i]];
  return marks & (WEBER_MARK_SELECTED | WEBER_MARK_FAULT | WEBER_MARK_CHANGED);
}

static void paint_place(WeberScene *scene, const WeberPlace *place) {
  WeberItem item = {WEBER_KIND_POSITION, position_of(scene, place)};
  WeberRect rim = weber_rect_grow(place->rect, place->form == WEBER_FORM_CHIP ? 3 : 0);
  if (place->form != WEBER_FORM_HALL)
    weber_layout_add_target(scene->easel.layout, item, rim);
  if (place->form == WEBER_FORM_HALL) {
    paint_hall(scene, place);
  } else if (place->form == WEBER_FORM_CARD) {
    paint_card(scene, place);
  } else if (place->form == WEBER_FORM_CHIP) {
    if (place->marks || price_of(scene, place))
      weber_paint_plate(
          scene->easel.cr, rim, 7, tint_of(scene, place, 1),
          weber_mark_colour(scene->easel.palette, place->marks, tint_of(scene, place, 1)), 2);
    weber_scene_paint_chips(scene, place, 1, INFINITY, (WeberPoint){place->rect.x, place->rect.y});
  } else if (place->form == WEBER_FORM_BUBBLE) {
    paint_bubble(scene, place, marks_within(scene, place));
  } else {
    paint_dot(scene, place, marks_within(scene, place));
  }
}

void weber_scene_paint_places(WeberScene *scene) {
  WeberRect sight = weber_rect_grow(scene->easel.area, 20);
  /* Dots come after halls, within which they may lie. */
  for (int halls = TRUE; halls >= FALSE; halls--) {
    for (guint p = 0; p < scene->atlas->n_positions; p++) {
      const WeberPlace *place = &scene->places[p];
      if (place->form == WEBER_FORM_HIDDEN || (place->form == WEBER_FORM_HALL) != halls ||
          !weber_rect_overlaps(sight, place->rect))
        continue;
      paint_place(scene, place);
      const WeberMovePrice *price = price_of(scene, place);
      gboolean priced = price && !price->obstacle && place->form < WEBER_FORM_CARD &&
                        (price->change < 0 || scene->atlas->n_positions <= 150);
      const WeberLabel *label = priced ? price_label(scene, place, INFINITY) : NULL;
      if (label)
        weber_easel_caption_beside(&scene->easel, label, place->rect, scene->easel.palette->text);
    }
  }
}

static const WeberLabel *tray_title(WeberScene *scene) {
  return weber_lettering_get(scene->easel.lettering, _("Not placed"), WEBER_FACE_STRONG,
                             scene->easel.area.width / 3);
}

double weber_scene_arrange_tray(WeberScene *scene) {
  WeberPlace *tray = &scene->places[scene->atlas->n_positions];
  WeberRect area = scene->easel.area;
  tray->chip_width = area.width - tray_title(scene)->width - 4 * TRAY_PADDING;
  if (tray->n_objects == 0 || tray->chip_width < 60)
    return 0;
  tray->n_chips = weber_scene_fit_chips(scene, tray, tray->chip_width, TRAY_ROWS);
  guint rows = weber_scene_measure_chips(scene, tray, tray->n_chips, tray->chip_width).rows;
  tray->form = WEBER_FORM_CARD;
  tray->rect = (WeberRect){area.x, area.y, area.width,
                           rows * WEBER_ROW_HEIGHT - WEBER_CHIP_GAP + 2 * TRAY_PADDING};
  weber_room_take(scene->easel.room, tray->rect);
  return tray->rect.height;
}

void weber_scene_paint_tray(WeberScene *scene) {
  const WeberPlace *tray = &scene->places[scene->atlas->n_positions];
  WeberEasel *easel = &scene->easel;
  WeberRect rect = tray->rect;
  if (tray->form == WEBER_FORM_HIDDEN)
    return;
  weber_paint_plate(easel->cr, weber_rect_grow(rect, 1), 0, easel->palette->surface,
                    easel->palette->grid, 1);
  const WeberLabel *title = tray_title(scene);
  weber_easel_caption(easel, title, rect.x + 1.5 * TRAY_PADDING, rect.y + TRAY_PADDING + 1,
                      easel->palette->dim_text);
  weber_scene_paint_chips(
      scene, tray, tray->n_chips, tray->chip_width,
      (WeberPoint){rect.x + title->width + 3 * TRAY_PADDING, rect.y + TRAY_PADDING});
}
