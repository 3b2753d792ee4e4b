/* What the files that draw a map share. */
#pragma once

#include "draw/easel.h"
#include "draw/flows.h"
#include "draw/map.h"

/* How a position is shown, from the least detail to the most. */
typedef enum {
  WEBER_FORM_HIDDEN, /* out of sight */
  WEBER_FORM_DOT,
  WEBER_FORM_BUBBLE, /* the number of its objects */
  WEBER_FORM_CHIP,   /* its only object */
  WEBER_FORM_CARD,   /* its name, chips and fill bar, as large as they need */
  WEBER_FORM_HALL,   /* the same inside its footprint */
} WeberForm;

typedef struct {
  WeberForm form;
  WeberPoint point;
  WeberRect footprint;
  WeberRect rect;
  guint claim;
  guint *objects; /* marked ones first */
  guint n_objects;
  guint n_chips;     /* how many of them a card names */
  double chip_width; /* and how wide their rows may be */
  double fill;       /* load by capacity, or NaN without a capacity */
  WeberMark marks;   /* its own, and those of objects that it does not show */
} WeberPlace;

/* A map while it is being drawn. */
typedef struct {
  WeberEasel easel;
  const WeberAtlas *atlas;
  const WeberViewport *viewport;
  const guint *placement;
  WeberPlace *places; /* one for each position, and then one for the objects without */
  WeberPoint *spots;  /* on the screen */
  double dot_radius;
  gboolean plain_chips;   /* colour is needed for prices or differences */
  double greatest_change; /* of the prices, either way */
} WeberScene;

/* map-chips.c */

typedef struct {
  guint n_chips; /* the rest are counted in a last chip */
  guint rows;
  double width;
} WeberRows;

/* Sets the first objects of `place` in rows no wider than `width`. */
WeberRows weber_scene_measure_chips(WeberScene *scene, const WeberPlace *place, guint n_chips,
                                    double width);

/* Returns how many chips fit in that many rows. */
guint weber_scene_fit_chips(WeberScene *scene, const WeberPlace *place, double width, guint rows);
void weber_scene_paint_chips(WeberScene *scene, const WeberPlace *place, guint n_chips,
                             double width, WeberPoint corner);
double weber_scene_chip_width(WeberScene *scene, guint object);
WeberColour weber_scene_colour(const WeberScene *scene, const WeberPlace *place);

#define WEBER_CHIP_GAP 3.0
#define WEBER_ROW_HEIGHT (WEBER_CHIP_HEIGHT + WEBER_CHIP_GAP)

/* map-arrange.c */

#define WEBER_CARD_PADDING 5.0
#define WEBER_CARD_HEAD 22.0
#define WEBER_BAR_HEIGHT 4.0
#define WEBER_BAR_ROOM 7.0
#define WEBER_CLIENT_SIZE 12.0

/* Gives each position as much detail as there is room for, and labels the clients. */
void weber_scene_arrange(WeberScene *scene);

/* map-places.c */

void weber_scene_paint_footprints(WeberScene *scene);
void weber_scene_paint_places(WeberScene *scene);

/* Lays out the strip of objects without a position, and returns its height. */
double weber_scene_arrange_tray(WeberScene *scene);
void weber_scene_paint_tray(WeberScene *scene);

/* map-lines.c */

typedef struct {
  GArray *flows; /* the ones to draw, the heaviest first */
  double heaviest;
  double widest;
} WeberFlowChoice;

/* Picks as many flows in sight as can be told apart, and says so in a note. The widest line
 * stands for no less than `heaviest`. */
WeberFlowChoice weber_scene_choose_flows(WeberScene *scene, const GArray *flows, double heaviest);

/* `emphasised` may be NULL. Flows between halls that touch are drawn `above` them. */
void weber_scene_paint_flows(WeberScene *scene, const WeberFlowChoice *choice,
                             const GArray *emphasised, gboolean above);
void weber_scene_paint_roads(WeberScene *scene);
void weber_scene_paint_junctions(WeberScene *scene, gboolean all);
void weber_scene_paint_clients(WeberScene *scene);
void weber_scene_paint_rules(WeberScene *scene);

/* map-backdrop.c */

void weber_scene_paint_grid(WeberScene *scene);
void weber_scene_paint_graticule(WeberScene *scene);
void weber_scene_label_graticule(WeberScene *scene);
void weber_scene_paint_scale(WeberScene *scene);
