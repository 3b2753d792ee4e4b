/* Keeps track of which parts of a picture are taken, so that labels never overlap. */
#pragma once

#include "draw/rect.h"

typedef struct WeberRoom WeberRoom;

/* Lookups are quick inside `area`, and right everywhere. */
WeberRoom *weber_room_new(WeberRect area);
void weber_room_free(WeberRoom *room);

/* Takes `rect`, free or not, and returns the number of the claim. */
guint weber_room_take(WeberRoom *room, WeberRect rect);

/* Gives a claim another rectangle in place of the one it had. */
void weber_room_move(WeberRoom *room, guint claim, WeberRect rect);

/* Returns whether `rect` keeps `gap` away from every claim but `own`, which may be G_MAXUINT. */
gboolean weber_room_is_free(const WeberRoom *room, WeberRect rect, double gap, guint own);

/* Moves `rect` to a free spot within `limits` beside `mark`, whose claim is `own`, and returns
 * whether there was one. It claims nothing. */
gboolean weber_room_find_beside(const WeberRoom *room, WeberRect *rect, WeberRect mark,
                                WeberRect limits, guint own);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberRoom, weber_room_free)
