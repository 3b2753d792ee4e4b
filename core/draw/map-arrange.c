/* Decides how much detail each position gets. All start as dots and grow in rounds, so that one
 * large card cannot take the room that its neighbours need for small ones. */
#include "draw/map-private.h"

#define LEAST_HALL_WIDTH 50.0
#define LEAST_HALL_HEIGHT 44.0
#define LEAST_CARD_WIDTH 44.0
#define CARD_GAP 5.0

/* Cards leave the rest of the picture to the flows. */
#define GREATEST_COVER 0.42

/* Positions just out of sight are arranged too, so that they slide in as they will stay. */
#define FRINGE 120.0

typedef struct {
  WeberScene *scene;
  GPtrArray *growing; /* the places in sight that are no halls, the fullest first */
  double cover;       /* the area that cards may still take */
} Arrangement;

static int fullest_first(gconstpointer first, gconstpointer second) {
  const WeberPlace *a = *(WeberPlace *const *)first;
  const WeberPlace *b = *(WeberPlace *const *)second;
  return (a->n_objects < b->n_objects) - (a->n_objects > b->n_objects);
}

static WeberRect dot_of(const WeberScene *scene, const WeberPlace *place) {
  return weber_rect_around(place->point, 2 * scene->dot_radius, 2 * scene->dot_radius);
}

/* A hall's content keeps to the part of it that is in sight and below the tray. */
static gboolean try_hall(WeberScene *scene, WeberPlace *place) {
  WeberRect free = scene->easel.area;
  WeberRect tray = scene->places[scene->atlas->n_positions].rect;
  free.y += tray.height;
  free.height -= tray.height + WEBER_FOOT_HEIGHT - 4;
  WeberRect rect = weber_rect_intersect(place->footprint, free);
  if (rect.width < LEAST_HALL_WIDTH || rect.height < LEAST_HALL_HEIGHT ||
      !weber_room_is_free(scene->easel.room, rect, -3, G_MAXUINT))
    return FALSE;
  place->form = WEBER_FORM_HALL;
  place->rect = rect;
  place->claim = weber_room_take(scene->easel.room, rect);
  return TRUE;
}

static void start_as_dots(Arrangement *arrangement) {
  WeberScene *scene = arrangement->scene;
  WeberRect sight = weber_rect_grow(scene->easel.area, FRINGE);
  for (guint p = 0; p < scene->atlas->n_positions; p++) {
    WeberPlace *place = &scene->places[p];
    place->rect = weber_rect_around(place->point, 0, 0);
    if (weber_rect_overlaps(sight, place->footprint) && !try_hall(scene, place))
      g_ptr_array_add(arrangement->growing, place);
  }
  g_ptr_array_sort(arrangement->growing, fullest_first);

  WeberRect content = weber_viewport_rect_to_screen(scene->viewport, scene->atlas->bounds);
  double spacing = sqrt(content.width * content.height / MAX(scene->atlas->n_positions, 1));
  scene->dot_radius = CLAMP(spacing / 6, 2, 5);
  for (guint i = 0; i < arrangement->growing->len; i++) {
    WeberPlace *place = arrangement->growing->pdata[i];
    place->form = WEBER_FORM_DOT;
    place->rect = dot_of(scene, place);
    place->claim = weber_room_take(scene->easel.room, place->rect);
  }
}

static gboolean find_spot(const WeberScene *scene, const WeberPlace *place, WeberRect *rect,
                          gboolean roaming) {
  static const WeberPoint shifts[] = {{0, 0},  {0.5, 0}, {-0.5, 0}, {0, 0.5}, {0, -0.5},
                                      {1, 0},  {-1, 0},  {0, 1},    {0, -1},  {1, 1},
                                      {-1, 1}, {1, -1},  {-1, -1}};
  const WeberEasel *easel = &scene->easel;
  WeberPoint reach = {MAX(rect->width / 2 - 8, 0), MAX(rect->height / 2 - 8, 0)};
  for (guint i = 0; i < (roaming ? G_N_ELEMENTS(shifts) : 1); i++) {
    WeberPoint centre = {place->point.x + shifts[i].x * reach.x,
                         place->point.y + shifts[i].y * reach.y};
    WeberRect spot = weber_rect_round(weber_rect_around(centre, rect->width, rect->height));
    if (weber_rect_encloses(easel->limits, spot) &&
        weber_room_is_free(easel->room, spot, roaming ? CARD_GAP : 1, place->claim)) {
      *rect = spot;
      return TRUE;
    }
  }
  return roaming && weber_room_find_beside(easel->room, rect, dot_of(scene, place), easel->limits,
                                           place->claim);
}

static gboolean grow(Arrangement *arrangement, WeberPlace *place, WeberForm form, double width,
                     double height) {
  WeberScene *scene = arrangement->scene;
  WeberRect rect = {0, 0, ceil(width), height};
  double more = width * height - place->rect.width * place->rect.height;
  if (!weber_rect_contains(scene->easel.area, place->point))
    more = 0;
  if (more > arrangement->cover || !find_spot(scene, place, &rect, form == WEBER_FORM_CARD))
    return FALSE;
  arrangement->cover -= more;
  place->form = form;
  place->rect = rect;
  /* A card that stands beside its dot must keep the dot's room as well. */
  weber_room_move(scene->easel.room, place->claim, weber_rect_union(rect, dot_of(scene, place)));
  return TRUE;
}

static void grow_bubble(Arrangement *arrangement, WeberPlace *place) {
  WeberScene *scene = arrangement->scene;
  if (place->n_objects == 0)
    return;
  if (place->n_objects == 1 &&
      grow(arrangement, place, WEBER_FORM_CHIP, weber_scene_chip_width(scene, place->objects[0]),
           WEBER_CHIP_HEIGHT))
    return;
  double width = weber_easel_count(&scene->easel, "", place->n_objects)->width + 8;
  grow(arrangement, place, WEBER_FORM_BUBBLE, MAX(width, WEBER_CHIP_HEIGHT), WEBER_CHIP_HEIGHT);
}

/* Returns a width at which the chips make a block somewhat wider than high. */
static double choose_width(WeberScene *scene, const WeberPlace *place, guint n_chips,
                           double least) {
  double total = 0;
  for (guint i = 0; i < n_chips; i++) {
    double width = weber_scene_chip_width(scene, place->objects[i]);
    least = MAX(least, width + (i + 1 == n_chips && n_chips < place->n_objects ? 44 : 0));
    total += width + WEBER_CHIP_GAP;
  }
  return MAX(least, sqrt(2.6 * total * WEBER_ROW_HEIGHT));
}

static void grow_card(Arrangement *arrangement, WeberPlace *place, guint n_chips) {
  WeberScene *scene = arrangement->scene;
  /* A count of one would take the room of the chip that it stands for. */
  n_chips = n_chips + 1 >= place->n_objects ? place->n_objects : n_chips;
  if (place->form == WEBER_FORM_CARD && place->n_chips == n_chips)
    return;
  WeberItem item = {WEBER_KIND_POSITION, (guint)(place - scene->places)};
  double width = weber_easel_name(&scene->easel, item, WEBER_FACE_STRONG, WEBER_CHIP_WIDEST)->width;
  width += 2 + (place->marks & WEBER_MARK_FAULT ? WEBER_SIGN_SIZE + 3 : 0);
  if (place->n_objects > 0 || !isnan(place->fill) || scene->easel.layout->prices)
    width = MAX(width, LEAST_CARD_WIDTH - 2 * WEBER_CARD_PADDING);
  double chip_width = choose_width(scene, place, n_chips, width);
  WeberRows rows = weber_scene_measure_chips(scene, place, n_chips, chip_width);
  double height = WEBER_CARD_HEAD + rows.rows * WEBER_ROW_HEIGHT + (rows.rows ? 2 : 0) +
                  (isnan(place->fill) ? 0 : WEBER_BAR_ROOM);
  if (grow(arrangement, place, WEBER_FORM_CARD, MAX(width, rows.width) + 2 * WEBER_CARD_PADDING,
           height)) {
    place->n_chips = n_chips;
    place->chip_width = chip_width;
  }
}

static void grow_cards(Arrangement *arrangement, guint n_chips, gboolean empty_too) {
  for (guint i = 0; i < arrangement->growing->len; i++) {
    WeberPlace *place = arrangement->growing->pdata[i];
    if (place->n_objects > 0 || empty_too)
      grow_card(arrangement, place, n_chips);
  }
}

static void visit_clients(WeberScene *scene, gboolean label) {
  WeberEasel *easel = &scene->easel;
  for (WeberItem client = {WEBER_KIND_CLIENT, 0}; client.index < scene->atlas->n_clients;
       client.index++) {
    WeberPoint point = scene->spots[weber_atlas_spot(scene->atlas, client)];
    WeberRect mark = weber_rect_around(point, WEBER_CLIENT_SIZE, WEBER_CLIENT_SIZE);
    if (!weber_rect_overlaps(mark, easel->area))
      continue;
    if (label)
      weber_easel_caption_beside(
          easel, weber_easel_name(easel, client, WEBER_FACE_SMALL, WEBER_CHIP_WIDEST), mark,
          easel->palette->client);
    else
      weber_room_take(easel->room, weber_rect_grow(mark, -2));
  }
}

void weber_scene_arrange(WeberScene *scene) {
  g_autoptr(GPtrArray) growing = g_ptr_array_new();
  Arrangement arrangement = {scene, growing,
                             GREATEST_COVER * scene->easel.area.width * scene->easel.area.height};
  start_as_dots(&arrangement);
  for (guint i = 0; i < growing->len; i++)
    grow_bubble(&arrangement, growing->pdata[i]);
  visit_clients(scene, FALSE);
  /* Among very many positions, a few cards would only hide the pattern of the rest. */
  gboolean crowded = arrangement.cover < growing->len * 900.0;
  if (!crowded) {
    grow_cards(&arrangement, 1, FALSE);
    grow_cards(&arrangement, 3, FALSE);
    grow_cards(&arrangement, 6, TRUE);
  }
  visit_clients(scene, TRUE);
  for (guint n_chips = 12; n_chips <= 96 && !crowded; n_chips *= 2)
    grow_cards(&arrangement, n_chips, FALSE);
}
