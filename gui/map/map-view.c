#include "map/map-view-private.h"

#include "canvas/controls.h"
#include "canvas/map-edits.h"
#include "draw/axis.h"
#include "widgets/widgets.h"

G_DEFINE_FINAL_TYPE(WeberMapView, weber_map_view, GTK_TYPE_BOX)

static void update(WeberMapView *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  gboolean has_plan = weber_site_get_plan(site, NULL, NULL, NULL, NULL) != NULL;
  gboolean flat = weber_site_get_metric(site) != WEBER_METRIC_GEODESIC;
  gboolean empty = !has_plan;
  for (WeberKind kind = WEBER_KIND_POSITION; kind <= WEBER_KIND_JUNCTION; kind++)
    empty &= weber_site_count(site, kind) == 0;
  gtk_widget_set_visible(self->empty_page, empty && weber_editor_get_tool(weber_stage_get_editor(
                                                        self->stage)) == WEBER_TOOL_SELECT);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "map.scale-plan", has_plan && flat);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "map.move-plan", has_plan);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "map.remove-plan", has_plan);
}

static guint whole_value(GtkSpinButton *button) {
  gtk_spin_button_update(button);
  return (guint)gtk_spin_button_get_value_as_int(button);
}

static double real_value(GtkSpinButton *button) {
  gtk_spin_button_update(button);
  return gtk_spin_button_get_value(button);
}

static void on_grid_shown(WeberMapView *self) {
  const WeberAtlas *atlas = weber_stage_get_atlas(self->stage);
  if (!atlas)
    return;
  double spacing = weber_round_step(atlas->bounds.width / 8);
  gtk_spin_button_set_value(self->across, spacing);
  gtk_spin_button_set_value(self->down, spacing);
}

static void add_grid(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberMapView *self = WEBER_MAP_VIEW(widget);
  const WeberAtlas *atlas = weber_stage_get_atlas(self->stage);
  WeberGrid grid = {whole_value(self->columns), whole_value(self->rows), real_value(self->across),
                    real_value(self->down),
                    gtk_check_button_get_active(self->limited) ? real_value(self->capacity)
                                                               : INFINITY};
  gtk_menu_button_popdown(self->grid_button);
  if (!atlas)
    return;
  weber_edit_add_grid(self->document, atlas, grid);
  weber_editor_set_tool(weber_stage_get_editor(self->stage), WEBER_TOOL_SELECT);
  weber_stage_fit(self->stage);
  gtk_widget_grab_focus(widget);
}

static void show_grid(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_menu_button_popup(WEBER_MAP_VIEW(widget)->grid_button);
}

static void choose_plan(GtkWidget *widget, const char *action, GVariant *parameter) {
  weber_map_view_choose_plan(WEBER_MAP_VIEW(widget));
}

static void scale_plan(GtkWidget *widget, const char *action, GVariant *parameter) {
  WEBER_MAP_VIEW(widget)->plan_is_new = FALSE;
  gtk_widget_activate_action(widget, "stage.tool", "s", "measure");
}

static void move_plan(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_activate_action(widget, "stage.tool", "s", "plan");
}

static void remove_plan(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberMapView *self = WEBER_MAP_VIEW(widget);
  weber_editor_set_tool(weber_stage_get_editor(self->stage), WEBER_TOOL_SELECT);
  weber_edit_remove_plan(self->document);
}

GtkWidget *weber_map_view_new(WeberDocument *document) {
  WeberMapView *self = g_object_new(WEBER_TYPE_MAP_VIEW, NULL);
  self->document = g_object_ref(document);
  weber_stage_open(self->stage, document, FALSE, GTK_WIDGET(self));
  WeberEditor *editor = weber_stage_get_editor(self->stage);
  g_signal_connect_swapped(document, "changed", G_CALLBACK(update), self);
  g_signal_connect_swapped(editor, "tool-changed", G_CALLBACK(update), self);
  g_signal_connect_swapped(editor, "measured", G_CALLBACK(weber_map_view_ask_length), self);
  update(self);
  return GTK_WIDGET(self);
}

static gboolean weber_map_view_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(WEBER_MAP_VIEW(widget)->stage));
}

static void weber_map_view_dispose(GObject *object) {
  WeberMapView *self = WEBER_MAP_VIEW(object);
  if (self->document)
    g_signal_handlers_disconnect_by_data(self->document, self);
  g_clear_object(&self->document);
  g_clear_object(&self->chooser);
  G_OBJECT_CLASS(weber_map_view_parent_class)->dispose(object);
}

static void weber_map_view_class_init(WeberMapViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_map_view_dispose;
  widget_class->grab_focus = weber_map_view_grab_focus;
  g_type_ensure(WEBER_TYPE_STAGE);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("map-view.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, stage);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, empty_page);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, grid_button);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, columns);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, rows);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, across);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, down);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, limited);
  gtk_widget_class_bind_template_child(widget_class, WeberMapView, capacity);
  gtk_widget_class_bind_template_callback(widget_class, on_grid_shown);
  gtk_widget_class_install_action(widget_class, "map.show-grid", NULL, show_grid);
  gtk_widget_class_install_action(widget_class, "map.add-grid", NULL, add_grid);
  gtk_widget_class_install_action(widget_class, "map.choose-plan", NULL, choose_plan);
  gtk_widget_class_install_action(widget_class, "map.scale-plan", NULL, scale_plan);
  gtk_widget_class_install_action(widget_class, "map.move-plan", NULL, move_plan);
  gtk_widget_class_install_action(widget_class, "map.remove-plan", NULL, remove_plan);
}

static void weber_map_view_init(WeberMapView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  weber_spin_button_show_briefly(self->across);
  weber_spin_button_show_briefly(self->down);
  weber_spin_button_show_briefly(self->capacity);
}
