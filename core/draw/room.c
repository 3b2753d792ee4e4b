#include "draw/room.h"

#define CELLS 48 /* along each side */

typedef struct {
  guint claim;
  guint next; /* in the same cell; entry 0 ends a list */
} Entry;

struct WeberRoom {
  WeberRect area;
  GArray *claims; /* WeberRect */
  GArray *entries;
  guint heads[CELLS][CELLS];
};

typedef struct {
  guint left, right, top, bottom;
} Cells;

WeberRoom *weber_room_new(WeberRect area) {
  WeberRoom *room = g_new0(WeberRoom, 1);
  room->area = (WeberRect){area.x, area.y, MAX(area.width, 1), MAX(area.height, 1)};
  room->claims = g_array_new(FALSE, FALSE, sizeof(WeberRect));
  room->entries = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Entry)), 1);
  return room;
}

void weber_room_free(WeberRoom *room) {
  g_array_unref(room->claims);
  g_array_unref(room->entries);
  g_free(room);
}

static guint cell_of(double offset, double size) {
  double cell = offset / size * CELLS;
  return cell > 0 ? (guint)MIN(cell, CELLS - 1) : 0;
}

static Cells cells_of(const WeberRoom *room, WeberRect rect) {
  WeberRect area = room->area;
  return (Cells){
      cell_of(rect.x - area.x, area.width), cell_of(rect.x + rect.width - area.x, area.width),
      cell_of(rect.y - area.y, area.height), cell_of(rect.y + rect.height - area.y, area.height)};
}

guint weber_room_take(WeberRoom *room, WeberRect rect) {
  g_array_append_val(room->claims, rect);
  weber_room_move(room, room->claims->len - 1, rect);
  return room->claims->len - 1;
}

/* The old entries stay: they point to the new rectangle, and so do no harm. */
void weber_room_move(WeberRoom *room, guint claim, WeberRect rect) {
  g_array_index(room->claims, WeberRect, claim) = rect;
  Cells cells = cells_of(room, rect);
  for (guint row = cells.top; row <= cells.bottom; row++) {
    for (guint column = cells.left; column <= cells.right; column++) {
      Entry entry = {claim, room->heads[row][column]};
      room->heads[row][column] = room->entries->len;
      g_array_append_val(room->entries, entry);
    }
  }
}

gboolean weber_room_is_free(const WeberRoom *room, WeberRect rect, double gap, guint own) {
  rect = weber_rect_grow(rect, gap);
  Cells cells = cells_of(room, rect);
  const Entry *entries = (const Entry *)room->entries->data;
  for (guint row = cells.top; row <= cells.bottom; row++) {
    for (guint column = cells.left; column <= cells.right; column++) {
      for (guint e = room->heads[row][column]; e != 0; e = entries[e].next) {
        guint claim = entries[e].claim;
        if (claim != own &&
            weber_rect_overlaps(rect, g_array_index(room->claims, WeberRect, claim)))
          return FALSE;
      }
    }
  }
  return TRUE;
}

gboolean weber_room_find_beside(const WeberRoom *room, WeberRect *rect, WeberRect mark,
                                WeberRect limits, guint own) {
  static const WeberPoint sides[] = {{1, 0},   {-1, 0},   {0, 1},    {0, -1},
                                     {1, 0.8}, {-1, 0.8}, {1, -0.8}, {-1, -0.8},
                                     {0.7, 1}, {-0.7, 1}, {0.7, -1}, {-0.7, -1}};
  WeberPoint centre = weber_rect_centre(mark);
  double across = (mark.width + rect->width) / 2 + 3;
  double down = (mark.height + rect->height) / 2 + 3;
  for (guint i = 0; i < G_N_ELEMENTS(sides); i++) {
    WeberPoint middle = {centre.x + sides[i].x * across, centre.y + sides[i].y * down};
    WeberRect spot = weber_rect_round(weber_rect_around(middle, rect->width, rect->height));
    if (weber_rect_encloses(limits, spot) && weber_room_is_free(room, spot, 2, own)) {
      *rect = spot;
      return TRUE;
    }
  }
  return FALSE;
}
