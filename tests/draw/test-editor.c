#include "canvas/map-edits.h"
#include "document/edits.h"
#include "rig.h"
#include "sites.h"
#include "support.h"

#include <string.h>

#define POSITION WEBER_KIND_POSITION
#define OBJECT WEBER_KIND_OBJECT

static const WeberPoint right = {1, 0};

/* Six halls in two rows, 30 by 24 apart, with object i in hall i. */
static Rig *open_halls(gboolean graph) {
  WeberSite *site = sites_make(SITES_HALLS, 4, 6, 0);
  weber_site_set_placement(site, WEBER_NONE, (const guint[]){0, 1, 2, 3}, 4);
  weber_site_add_link(site, 0, 1, 2);
  weber_site_add_link(site, 0, 2, 5);
  return rig_new(site, graph, 800, 500);
}

static guint count(Rig *rig, WeberKind kind) { return weber_site_count(rig_site(rig), kind); }

static guint place_of(Rig *rig, guint object) {
  return weber_site_get_ref(rig_site(rig), OBJECT, object, WEBER_REF_PLACED);
}

static double number(Rig *rig, guint position, WeberField field) {
  return weber_site_get_number(rig_site(rig), POSITION, position, field);
}

static double cost(Rig *rig) {
  return weber_evaluation_get_cost(weber_document_get_evaluation(rig->document), WEBER_PART_TOTAL);
}

static void check_one_step_from(Rig *rig, const WeberSite *before) {
  g_assert_false(weber_site_equal(rig_site(rig), before));
  weber_document_undo(rig->document);
  g_assert_true(weber_site_equal(rig_site(rig), before));
}

static void drag(Rig *rig, WeberPoint from, WeberPoint to) {
  rig_drag(rig, from, to);
  rig_release(rig, to);
}

static void the_total_follows_a_carried_object(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  g_autoptr(WeberSite) before = weber_site_copy(rig_site(rig));
  double shown = 0;
  g_assert_cmpfloat(cost(rig), ==, 2 * 30 + 5 * 60);
  rig_drag(rig, rig_find(rig, OBJECT, 0), rig_find(rig, POSITION, 5));
  g_assert_true(weber_document_get_preview(rig->document, &shown));
  g_assert_cmpfloat(shown, ==, 2 * 54 + 5 * 24);
  g_assert_true(weber_site_equal(rig_site(rig), before));
  rig_release(rig, rig_find(rig, POSITION, 5));
  g_assert_false(weber_document_get_preview(rig->document, NULL));
  g_assert_cmpfloat(cost(rig), ==, shown);
  check_one_step_from(rig, before);
}

static void a_drop_on_a_full_position_swaps(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  WeberSite *site = weber_site_copy(rig_site(rig));
  weber_site_set_number(site, POSITION, 1, WEBER_FIELD_CAPACITY, 1);
  weber_document_commit(rig->document, "Narrow", site);
  rig_settle(rig);
  drag(rig, rig_find(rig, OBJECT, 0), rig_find(rig, POSITION, 1));
  g_assert_cmpuint(place_of(rig, 0), ==, 1);
  g_assert_cmpuint(place_of(rig, 1), ==, 0);
}

static void escape_takes_back_any_drag(void) {
  for (WeberTool tool = 0; tool < WEBER_N_TOOLS; tool++) {
    for (WeberKind kind = POSITION; kind <= OBJECT; kind++) {
      g_autoptr(Rig) rig = open_halls(FALSE);
      g_autoptr(WeberSite) before = weber_site_copy(rig_site(rig));
      weber_editor_set_tool(rig->editor, tool);
      rig_drag(rig, rig_find(rig, kind, 0), rig_find(rig, OBJECT, 3));
      weber_editor_escape(rig->editor);
      rig_release(rig, rig_find(rig, OBJECT, 3));
      g_assert_true(weber_site_equal(rig_site(rig), before));
      g_assert_null(weber_document_get_undo_name(rig->document));
    }
  }
}

static void banded_positions_move_together_and_snap(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  g_autoptr(WeberSite) before = weber_site_copy(rig_site(rig));
  weber_editor_set_snap(rig->editor, TRUE);
  drag(rig, rig_at(rig, -14, -11), rig_at(rig, 44, 11));
  for (guint i = 0; i < 6; i++)
    g_assert_cmpint(weber_document_is_selected(rig->document, POSITION, i), ==, i < 2);
  drag(rig, rig_at(rig, 0, 0), rig_at(rig, 10.2, -9.9));
  g_assert_cmpfloat(number(rig, 0, WEBER_FIELD_X), ==, 10);
  g_assert_cmpfloat(number(rig, 1, WEBER_FIELD_X), ==, 40);
  g_assert_cmpfloat(number(rig, 1, WEBER_FIELD_Y), ==, -10);
  g_assert_cmpfloat(number(rig, 2, WEBER_FIELD_X), ==, 60);
  check_one_step_from(rig, before);
}

static void a_corner_resizes_a_hall(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  weber_editor_set_snap(rig->editor, TRUE);
  rig_click(rig, rig_at(rig, 0, 0));
  drag(rig, rig_at(rig, 12, 9), rig_at(rig, 0, 0));
  g_assert_cmpfloat(number(rig, 0, WEBER_FIELD_WIDTH), ==, 12);
  g_assert_cmpfloat(number(rig, 0, WEBER_FIELD_HEIGHT), ==, 9);
  g_assert_cmpfloat(number(rig, 0, WEBER_FIELD_X), ==, -6);
}

static void the_tools_build_a_site_from_nothing(void) {
  g_autoptr(Rig) rig = rig_new(weber_site_new(), FALSE, 800, 500);
  const WeberPoint points[] = {{200, 200}, {600, 200}};
  weber_editor_set_snap(rig->editor, FALSE);
  for (guint i = 0; i < 2; i++) {
    weber_editor_set_tool(rig->editor, WEBER_TOOL_POSITION);
    rig_click(rig, points[i]);
    weber_editor_set_tool(rig->editor, WEBER_TOOL_OBJECT);
    rig_click(rig, points[i]);
    g_assert_cmpuint(place_of(rig, i), ==, i);
  }
  weber_editor_set_tool(rig->editor, WEBER_TOOL_CLIENT);
  rig_click(rig, (WeberPoint){400, 400});
  weber_editor_set_tool(rig->editor, WEBER_TOOL_LINK);
  for (guint again = 0; again < 2; again++)
    drag(rig, rig_find(rig, OBJECT, 0), rig_find(rig, OBJECT, 1));
  g_assert_cmpuint(count(rig, WEBER_KIND_LINK), ==, 1);
  g_assert_cmpfloat_with_epsilon(cost(rig) * rig->camera.viewport.scale, 400, 1);
  rig_click(rig, rig_find(rig, WEBER_KIND_CLIENT, 0));
  rig_click(rig, rig_find(rig, OBJECT, 1));
  g_assert_cmpuint(weber_site_get_ref(rig_site(rig), WEBER_KIND_DEMAND, 0, WEBER_REF_FROM), ==, 1);
}

static void a_road_that_ends_on_another_forks_it(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  guint n_roads = count(rig, WEBER_KIND_ROAD);
  weber_editor_set_tool(rig->editor, WEBER_TOOL_ROAD);
  rig_click(rig, rig_at(rig, 15, 12));
  rig_click(rig, rig_at(rig, 15, 0));
  g_assert_cmpuint(count(rig, WEBER_KIND_JUNCTION), ==, 2);
  g_assert_cmpuint(count(rig, WEBER_KIND_ROAD), ==, n_roads + 2);
  g_assert_cmpfloat_with_epsilon(cost(rig), 2 * 30 + 5 * 60, 1e-9);
}

static void a_grid_is_one_step(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  g_autoptr(WeberSite) before = weber_site_copy(rig_site(rig));
  weber_edit_add_grid(rig->document, rig->camera.layout->atlas, (WeberGrid){4, 3, 10, 20, 7});
  g_assert_cmpuint(count(rig, POSITION), ==, 6 + 12);
  g_assert_cmpfloat(number(rig, 7, WEBER_FIELD_X) - number(rig, 6, WEBER_FIELD_X), ==, 10);
  g_assert_cmpfloat(number(rig, 6, WEBER_FIELD_Y) - number(rig, 10, WEBER_FIELD_Y), ==, 20);
  g_assert_cmpfloat(number(rig, 6, WEBER_FIELD_Y), <, -9);
  g_assert_cmpfloat(number(rig, 17, WEBER_FIELD_CAPACITY), ==, 7);
  check_one_step_from(rig, before);
}

static void scaling_the_plan_can_take_the_positions_along(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  g_autoptr(GBytes) image = g_bytes_new_static("any", 3);
  double before = 0;
  double after = 0;
  weber_edit_set_plan(rig->document, rig->camera.layout->atlas, image, 2);
  weber_site_get_plan(rig_site(rig), NULL, NULL, &before, NULL);
  weber_edit_scale_plan(rig->document, (WeberPoint){0, 0}, 2, FALSE);
  g_assert_cmpfloat(number(rig, 1, WEBER_FIELD_X), ==, 30);
  weber_edit_scale_plan(rig->document, (WeberPoint){0, 0}, 3, TRUE);
  g_assert_cmpfloat(number(rig, 1, WEBER_FIELD_X), ==, 90);
  weber_site_get_plan(rig_site(rig), NULL, NULL, &after, NULL);
  g_assert_cmpfloat_with_epsilon(after, 6 * before, 1e-3);
}

static void moving_a_position_of_a_matrix_keeps_the_distances(void) {
  g_autoptr(Rig) rig = rig_new(sites_make(SITES_MATRIX, 4, 5, 6), FALSE, 800, 500);
  double before = cost(rig);
  WeberPoint other = rig->camera.layout->atlas->points[1];
  weber_document_select(rig->document, POSITION, 0);
  weber_editor_nudge(rig->editor, right);
  rig_settle(rig);
  g_assert_cmpfloat(cost(rig), ==, before);
  g_assert_cmpfloat_with_epsilon(number(rig, 1, WEBER_FIELD_X), other.x, 0.1);
}

static void keys_move_an_object(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  weber_document_select(rig->document, OBJECT, 0);
  weber_editor_step(rig->editor, right);
  g_assert_true(weber_document_is_selected(rig->document, OBJECT, 1));
  weber_editor_activate(rig->editor);
  rig_settle(rig);
  weber_editor_step(rig->editor, right);
  weber_editor_activate(rig->editor);
  g_assert_cmpuint(place_of(rig, 1), ==, 2);
}

static void the_camera_zooms_around_the_pointer_and_reveals(void) {
  g_autoptr(Rig) rig = open_halls(FALSE);
  WeberPoint fixed = rig_at(rig, 0, 0);
  weber_camera_zoom(&rig->camera, 4, fixed);
  g_assert_cmpfloat(weber_point_distance(rig_at(rig, 0, 0), fixed), <, 1e-6);
  /* The picture is still the old one. */
  g_assert_cmpuint(weber_camera_pick(&rig->camera, rig_at(rig, 60, 24), WEBER_ANY_KIND, 0).index,
                   ==, 5);
  weber_document_select(rig->document, POSITION, 5);
  rig_settle(rig);
  g_assert_false(weber_rect_contains(rig->camera.viewport.area, rig_at(rig, 60, 24)));
  weber_document_reveal_selection(rig->document);
  rig_settle(rig);
  g_assert_true(weber_rect_contains(rig->camera.viewport.area, rig_at(rig, 60, 24)));
}

static void a_graph_keeps_still_while_it_is_edited(void) {
  g_autoptr(Rig) rig = open_halls(TRUE);
  const WeberPoint goal = {30, 30};
  drag(rig, rig_find(rig, OBJECT, 3), goal);
  g_assert_null(weber_document_get_undo_name(rig->document));
  WeberPoint first = rig_find(rig, OBJECT, 0);
  weber_editor_set_tool(rig->editor, WEBER_TOOL_LINK);
  drag(rig, first, goal);
  g_assert_cmpuint(weber_site_get_ref(rig_site(rig), WEBER_KIND_LINK, 2, WEBER_REF_TO), ==, 3);
  g_assert_cmpfloat(weber_point_distance(rig_find(rig, OBJECT, 0), first), <, 1);
}

static void large_networks_are_routed_again_after_a_drag(void) {
  g_autoptr(Rig) rig = rig_new(sites_make(SITES_HALLS, 30, 100, 60), FALSE, 800, 500);
  drag(rig, rig_at(rig, 30, 24), rig_at(rig, 75, 60));
  g_assert_cmpfloat(number(rig, 13, WEBER_FIELD_X), >, 70);
  g_assert_cmpfloat(weber_evaluation_get_cost(rig->camera.layout->evaluation, WEBER_PART_TOTAL), ==,
                    cost(rig));
}

static void act_at_random(Rig *rig, GRand *random) {
  static const WeberPoint ways[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
  static void (*const keys[])(WeberEditor *) = {weber_editor_activate, weber_editor_activate,
                                                weber_editor_escape, weber_editor_leave,
                                                weber_editor_select_all};
  static void (*const commands[])(WeberDocument *) = {
      weber_document_undo, weber_document_undo, weber_document_redo, weber_edit_delete_selection,
      weber_edit_toggle_pins};
  WeberPoint point = {g_rand_double_range(random, 0, 800), g_rand_double_range(random, 0, 500)};
  const GArray *targets = rig->camera.layout->targets;
  guint any = g_rand_int(random);
  if (targets->len > 0 && g_rand_boolean(random))
    point = weber_rect_centre(g_array_index(targets, WeberTarget, any % targets->len).rect);
  int choice = g_rand_int_range(random, 0, 20);
  if (choice < 4)
    weber_editor_press(rig->editor, point, any % 5 == 0, 1 + (any % 7 == 0));
  else if (choice < 8)
    weber_editor_move(rig->editor, point);
  else if (choice < 11)
    weber_editor_release(rig->editor, point);
  else if (choice < 13)
    weber_editor_set_tool(rig->editor, any % 3 ? any % WEBER_N_TOOLS : WEBER_TOOL_SELECT);
  else if (choice < 15)
    (any % 3 ? weber_editor_step : weber_editor_nudge)(rig->editor, ways[any % 4]);
  else if (choice < 16)
    weber_editor_cycle(rig->editor, any % 2 == 0);
  else if (choice < 18)
    keys[any % G_N_ELEMENTS(keys)](rig->editor);
  else
    commands[any % G_N_ELEMENTS(commands)](rig->document);
}

/* Pictures come late, as they do from another thread. */
static void any_input_can_be_undone(void) {
  for (guint seed = 0; seed < (g_test_slow() ? 2000 : 40); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(WeberSite) before = sites_make(seed % SITES_N_STYLES, 6, 5, 8);
    g_autoptr(Rig) rig = rig_new(weber_site_copy(before), seed % 4 == 0, 800, 500);
    for (guint step = 0; step < 200; step++) {
      act_at_random(rig, random);
      weber_editor_get_sketch(rig->editor);
      weber_editor_get_cursor(rig->editor);
      weber_editor_get_focus(rig->editor);
      if (g_rand_int_range(random, 0, 4) == 0)
        rig_settle(rig);
    }
    weber_editor_cancel(rig->editor);
    while (weber_document_get_undo_name(rig->document))
      weber_document_undo(rig->document);
    g_assert_true(weber_site_equal(rig_site(rig), before));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  SUPPORT_ADD("/editor", the_total_follows_a_carried_object);
  SUPPORT_ADD("/editor", a_drop_on_a_full_position_swaps);
  SUPPORT_ADD("/editor", escape_takes_back_any_drag);
  SUPPORT_ADD("/editor", banded_positions_move_together_and_snap);
  SUPPORT_ADD("/editor", a_corner_resizes_a_hall);
  SUPPORT_ADD("/editor", the_tools_build_a_site_from_nothing);
  SUPPORT_ADD("/editor", a_road_that_ends_on_another_forks_it);
  SUPPORT_ADD("/editor", a_grid_is_one_step);
  SUPPORT_ADD("/editor", scaling_the_plan_can_take_the_positions_along);
  SUPPORT_ADD("/editor", moving_a_position_of_a_matrix_keeps_the_distances);
  SUPPORT_ADD("/editor", keys_move_an_object);
  SUPPORT_ADD("/editor", the_camera_zooms_around_the_pointer_and_reveals);
  SUPPORT_ADD("/editor", a_graph_keeps_still_while_it_is_edited);
  SUPPORT_ADD("/editor", large_networks_are_routed_again_after_a_drag);
  SUPPORT_ADD("/editor", any_input_can_be_undone);
  return g_test_run();
}
