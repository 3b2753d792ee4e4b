#include "draw/easel.h"

#define CHIP_SIDE 6.0
#define SIGN_ADVANCE (WEBER_SIGN_SIZE + 2)
#define SIGN_MARKS (WEBER_MARK_FAULT | WEBER_MARK_CHANGED | WEBER_MARK_PINNED)

static void mark_items(WeberEasel *easel, const GArray *selection) {
  for (guint kind = 0; kind < G_N_ELEMENTS(easel->marks); kind++)
    easel->marks[kind] = g_new0(guint8, weber_site_count(easel->site, kind));
  for (guint i = 0; selection && i < selection->len; i++) {
    WeberItem item = g_array_index(selection, WeberItem, i);
    if (item.index < weber_site_count(easel->site, item.kind))
      easel->marks[item.kind][item.index] |= WEBER_MARK_SELECTED;
  }
  guint n_objects = weber_site_count(easel->site, WEBER_KIND_OBJECT);
  for (guint object = 0; object < n_objects; object++)
    if (weber_site_get_ref(easel->site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN) != WEBER_NONE)
      easel->marks[WEBER_KIND_OBJECT][object] |= WEBER_MARK_PINNED;
}

void weber_easel_begin(WeberEasel *easel, cairo_t *cr, WeberLettering *lettering,
                       const WeberSite *site, const WeberView *view, WeberRect bounds) {
  WeberRect area = view->viewport.area;
  *easel = (WeberEasel){
      .cr = cr,
      .palette = view->palette,
      .lettering = lettering,
      .site = site,
      .layout = weber_layout_new(site, &view->viewport, bounds),
      .area = area,
      /* Labels that kept inside the area would jump about at its edge while the picture moves. */
      .limits = weber_rect_grow(area, view->fit ? -3 : 1000),
      .room = weber_room_new(area),
      .captions = g_array_new(FALSE, FALSE, sizeof(WeberCaption)),
      .foot_left = area.x + 10,
      .foot_right = area.x + area.width - 10,
  };
  weber_lettering_trim(lettering);
  mark_items(easel, view->selection);
  cairo_save(cr);
  weber_begin_picture(cr, area);
  weber_set_colour(cr, view->palette->background);
  cairo_paint(cr);
}

WeberLayout *weber_easel_finish(WeberEasel *easel) {
  weber_captions_paint(easel->captions, easel->cr, easel->palette);
  cairo_restore(easel->cr);
  for (guint i = 0; i < easel->captions->len; i++)
    g_array_append_val(easel->layout->texts, g_array_index(easel->captions, WeberCaption, i).rect);
  for (guint kind = 0; kind < G_N_ELEMENTS(easel->marks); kind++)
    g_free(easel->marks[kind]);
  g_array_unref(easel->captions);
  weber_room_free(easel->room);
  return easel->layout;
}

const WeberLabel *weber_easel_name(WeberEasel *easel, WeberItem item, WeberFace face,
                                   double max_width) {
  return weber_lettering_get(
      easel->lettering, weber_site_get_name(easel->site, item.kind, item.index), face, max_width);
}

const WeberLabel *weber_easel_count(WeberEasel *easel, const char *prefix, guint count) {
  char text[24];
  g_snprintf(text, sizeof text, "%s%u", prefix, count);
  return weber_lettering_get(easel->lettering, text, WEBER_FACE_SMALL, INFINITY);
}

static void add_caption(WeberEasel *easel, const WeberLabel *label, double x, double y,
                        WeberColour colour, gboolean halo) {
  WeberCaption caption = {label, {x, y, label->width, label->height}, colour, halo};
  if (label->width > 0 && weber_rect_overlaps(caption.rect, easel->area))
    g_array_append_val(easel->captions, caption);
}

void weber_easel_caption(WeberEasel *easel, const WeberLabel *label, double x, double y,
                         WeberColour colour) {
  add_caption(easel, label, x, y, colour, FALSE);
}

void weber_easel_caption_centred(WeberEasel *easel, const WeberLabel *label, WeberPoint centre,
                                 WeberColour colour) {
  add_caption(easel, label, centre.x - label->width / 2, centre.y - label->height / 2, colour,
              FALSE);
}

gboolean weber_easel_caption_beside(WeberEasel *easel, const WeberLabel *label, WeberRect mark,
                                    WeberColour colour) {
  WeberRect rect = {0, 0, label->width + 2, label->height};
  if (!weber_room_find_beside(easel->room, &rect, mark, easel->limits, G_MAXUINT))
    return FALSE;
  weber_room_take(easel->room, rect);
  add_caption(easel, label, rect.x + 1, rect.y, colour, TRUE);
  return TRUE;
}

WeberPoint weber_easel_note(WeberEasel *easel, const char *text, double lead) {
  const WeberLabel *label = weber_lettering_get(easel->lettering, text, WEBER_FACE_SMALL, INFINITY);
  WeberRect rect = {easel->foot_right - label->width - lead,
                    easel->area.y + easel->area.height - (WEBER_FOOT_HEIGHT + label->height) / 2,
                    label->width + lead, label->height};
  if (rect.x < easel->foot_left || !weber_room_is_free(easel->room, rect, 0, G_MAXUINT))
    return (WeberPoint){NAN, NAN};
  easel->foot_right = rect.x - 14;
  weber_room_take(easel->room, rect);
  add_caption(easel, label, rect.x + lead, rect.y, easel->palette->dim_text, TRUE);
  return (WeberPoint){rect.x + lead / 2 - 2, rect.y + rect.height / 2};
}

double weber_chip_padding(WeberMark marks) {
  return 2 * CHIP_SIDE + SIGN_ADVANCE * __builtin_popcount(marks & SIGN_MARKS) -
         (marks & SIGN_MARKS ? 2 : 0);
}

WeberColour weber_mark_colour(const WeberPalette *palette, WeberMark marks, WeberColour plain) {
  if (marks & WEBER_MARK_SELECTED)
    return palette->accent;
  if (marks & WEBER_MARK_FAULT)
    return palette->bad;
  return marks & WEBER_MARK_CHANGED ? palette->warning : plain;
}

static double paint_signs(cairo_t *cr, const WeberPalette *palette, WeberRect rect, WeberMark marks,
                          WeberColour ink) {
  if (!(marks & SIGN_MARKS))
    return rect.x + CHIP_SIDE;
  WeberPoint sign = {rect.x + CHIP_SIDE - 2 + WEBER_SIGN_SIZE / 2, rect.y + rect.height / 2};
  if (marks & WEBER_MARK_FAULT) {
    weber_paint_fault_sign(cr, sign, palette);
    sign.x += SIGN_ADVANCE;
  }
  if (marks & WEBER_MARK_CHANGED) {
    weber_paint_moved_sign(cr, sign, ink);
    sign.x += SIGN_ADVANCE;
  }
  if (marks & WEBER_MARK_PINNED) {
    weber_paint_pin_sign(cr, sign, ink);
    sign.x += SIGN_ADVANCE;
  }
  return sign.x - WEBER_SIGN_SIZE / 2;
}

double weber_chip_paint(cairo_t *cr, const WeberPalette *palette, WeberRect rect, WeberMark marks,
                        WeberColour colour, WeberColour *ink) {
  const double radius = 5;
  colour = weber_mark_colour(palette, marks, colour);
  WeberColour fill = weber_colour_mix(palette->surface, colour, palette->dark ? 0.26 : 0.16);
  if (marks & WEBER_MARK_LIFTED) {
    *ink = weber_colour_fade(palette->dim_text, 0.7);
    weber_set_dashes(cr, 1);
    weber_paint_plate(cr, rect, radius, palette->surface, palette->dim_text, 1);
    weber_set_dashes(cr, 0);
  } else if (marks & WEBER_MARK_SELECTED) {
    *ink = palette->dark ? palette->background : palette->surface;
    weber_paint_plate(cr, rect, radius, colour, colour, 0);
  } else {
    gboolean strong = (marks & (WEBER_MARK_FAULT | WEBER_MARK_CHANGED)) != 0;
    *ink = palette->text;
    weber_paint_plate(cr, rect, radius, fill, weber_colour_mix(fill, colour, strong ? 1 : 0.55), 1);
  }
  return paint_signs(cr, palette, rect, marks, *ink);
}
