/* The stage's actions, its context menu and renaming in place. */
#include "canvas/stage-private.h"

#include "document/edits.h"

#include <glib/gi18n-lib.h>

static const char *const tool_names[WEBER_N_TOOLS] = {
    [WEBER_TOOL_SELECT] = "select",     [WEBER_TOOL_PAN] = "pan",
    [WEBER_TOOL_OBJECT] = "object",     [WEBER_TOOL_LINK] = "link",
    [WEBER_TOOL_POSITION] = "position", [WEBER_TOOL_CLIENT] = "client",
    [WEBER_TOOL_ROAD] = "road",         [WEBER_TOOL_MEASURE] = "measure",
    [WEBER_TOOL_PLAN] = "plan",
};

static void choose_tool(GSimpleAction *action, GVariant *name, gpointer data) {
  WeberStage *self = data;
  for (WeberTool tool = 0; tool < WEBER_N_TOOLS; tool++)
    if (g_str_equal(tool_names[tool], g_variant_get_string(name, NULL)))
      weber_editor_set_tool(self->editor, tool);
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void follow_tool(WeberStage *self) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), "tool");
  g_simple_action_set_state(G_SIMPLE_ACTION(action),
                            g_variant_new_string(tool_names[weber_editor_get_tool(self->editor)]));
}

static void change_snap(GSimpleAction *action, GVariant *state, gpointer data) {
  g_simple_action_set_state(action, state);
  weber_editor_set_snap(WEBER_STAGE(data)->editor, g_variant_get_boolean(state));
}

static void zoom_in(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_canvas_zoom(WEBER_STAGE(data)->canvas, 1);
}

static void zoom_out(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_canvas_zoom(WEBER_STAGE(data)->canvas, -1);
}

static void fit(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_stage_fit(data);
}

static void arrange(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_editor_arrange(WEBER_STAGE(data)->editor);
}

static void select_all(GSimpleAction *action, GVariant *parameter, gpointer data) {
  weber_editor_select_all(WEBER_STAGE(data)->editor);
}

static void point_at(WeberStage *self, GtkPopover *popover, WeberItem item) {
  const WeberCamera *camera = weber_canvas_get_camera(self->canvas);
  WeberRect area = camera->viewport.area;
  WeberRect rect;
  if (!weber_camera_locate(camera, item, &rect) ||
      !weber_rect_contains(area, weber_rect_centre(rect)))
    rect = weber_rect_around(weber_rect_centre(area), 0, 0);
  rect = weber_rect_intersect(rect, area);
  gtk_popover_set_pointing_to(popover, &(GdkRectangle){(int)rect.x, (int)rect.y,
                                                       (int)rect.width + 1, (int)rect.height + 1});
}

static WeberItem last_selected(WeberStage *self) {
  guint n_items = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n_items);
  return n_items > 0 ? items[n_items - 1] : WEBER_NO_ITEM;
}

static void begin_rename(WeberStage *self) {
  WeberItem item = last_selected(self);
  if (item.index == WEBER_NONE || !weber_kind_has_id(item.kind))
    return;
  self->renamed = item;
  gtk_editable_set_text(
      self->rename_entry,
      weber_site_get_name(weber_document_get_site(self->document), item.kind, item.index));
  point_at(self, self->rename_popover, item);
  gtk_popover_popup(self->rename_popover);
  gtk_widget_grab_focus(GTK_WIDGET(self->rename_entry));
}

static void rename_selection(GSimpleAction *action, GVariant *parameter, gpointer data) {
  begin_rename(data);
}

static void finish_rename(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberStage *self = data;
  if (!gtk_widget_get_visible(GTK_WIDGET(self->rename_popover)))
    return;
  g_autofree char *name = g_strstrip(g_strdup(gtk_editable_get_text(self->rename_entry)));
  gtk_popover_popdown(self->rename_popover);
  weber_edit_rename(self->document, self->renamed, name);
}

static void on_rename_activate(WeberStage *self) { finish_rename(NULL, NULL, self); }

static void on_changed(WeberStage *self, guint changes) {
  if (changes & WEBER_CHANGE_ITEMS)
    gtk_popover_popdown(self->rename_popover);
}

static void add_object_here(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberItem item = last_selected(data);
  weber_edit_add_object(WEBER_STAGE(data)->document,
                        item.kind == WEBER_KIND_POSITION ? item.index : WEBER_NONE);
}

static void fill_item_menu(WeberStage *self, GMenu *menu) {
  const WeberSite *site = weber_document_get_site(self->document);
  guint n_items = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n_items);
  guint n_objects = 0;
  guint n_pinned = 0;
  for (guint i = 0; i < n_items; i++) {
    if (items[i].kind != WEBER_KIND_OBJECT)
      continue;
    n_objects++;
    n_pinned +=
        weber_site_get_ref(site, items[i].kind, items[i].index, WEBER_REF_PIN) != WEBER_NONE;
  }
  if (n_items == 1 && weber_kind_has_id(items->kind))
    g_menu_append(menu, _("_Rename…"), "stage.rename");
  if (n_objects > 0)
    g_menu_append(menu, n_pinned == n_objects ? _("Un_pin") : _("_Pin"), "win.pin");
  if (n_items == 1 && items->kind == WEBER_KIND_POSITION)
    g_menu_append(menu, _("Add _Object Here"), "stage.add-object");
  if (n_items == 2 && n_objects == 2) {
    g_menu_append(menu, _("Add _Link"), "win.add-link");
    g_menu_append(menu, _("Add R_ule"), "win.add-rule");
  }
  if (n_items > 0)
    g_menu_append(menu, _("_Delete"), "win.delete");
}

void weber_stage_show_menu(WeberStage *self, WeberPoint point) {
  g_autoptr(GMenu) of_items = g_menu_new();
  g_autoptr(GMenu) of_view = g_menu_new();
  g_autoptr(GMenu) menu = g_menu_new();
  fill_item_menu(self, of_items);
  g_menu_append(of_view, _("Select _All"), "stage.select-all");
  g_menu_append(of_view, _("Zoom to _Fit"), "stage.fit");
  g_menu_append_section(menu, NULL, G_MENU_MODEL(of_items));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(of_view));
  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), G_MENU_MODEL(menu));
  if (isnan(point.x))
    point_at(self, self->menu, last_selected(self));
  else
    gtk_popover_set_pointing_to(self->menu, &(GdkRectangle){(int)point.x, (int)point.y, 1, 1});
  gtk_popover_popup(self->menu);
}

static void return_focus(WeberStage *self) {
  if (!gtk_widget_get_visible(GTK_WIDGET(self->rename_popover)))
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

void weber_stage_add_actions(WeberStage *self) {
  static const GActionEntry entries[] = {
      {.name = "tool", .parameter_type = "s", .state = "'select'", .change_state = choose_tool},
      {.name = "snap", .state = "true", .change_state = change_snap},
      {.name = "zoom-in", .activate = zoom_in},
      {.name = "zoom-out", .activate = zoom_out},
      {.name = "fit", .activate = fit},
      {.name = "arrange", .activate = arrange},
      {.name = "select-all", .activate = select_all},
      {.name = "rename", .activate = rename_selection},
      {.name = "finish-rename", .activate = finish_rename},
      {.name = "add-object", .activate = add_object_here},
  };
  self->actions = g_simple_action_group_new();
  g_action_map_add_action_entries(G_ACTION_MAP(self->actions), entries, G_N_ELEMENTS(entries),
                                  self);
  g_signal_connect_swapped(self->editor, "tool-changed", G_CALLBACK(follow_tool), self);
  g_signal_connect_swapped(self->editor, "rename", G_CALLBACK(begin_rename), self);
  g_signal_connect_swapped(self->document, "changed", G_CALLBACK(on_changed), self);
  g_signal_connect_swapped(self->rename_entry, "activate", G_CALLBACK(on_rename_activate), self);
  g_signal_connect_swapped(self->rename_popover, "closed", G_CALLBACK(return_focus), self);
  g_signal_connect_swapped(self->menu, "closed", G_CALLBACK(return_focus), self);
}
