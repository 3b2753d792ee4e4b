#include "canvas/stage-private.h"

#include "canvas/controls.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(WeberStage, weber_stage, ADW_TYPE_BIN)

static void fill_sketch(WeberEditor *editor, WeberSketch *sketch) {
  *sketch = weber_editor_get_sketch(editor);
}

static void follow_sketch(WeberStage *self) {
  GtkWidget *canvas = GTK_WIDGET(self->canvas);
  const char *hint = weber_editor_get_hint(self->editor);
  const char *shape = weber_editor_get_cursor(self->editor);
  GdkCursor *cursor = gtk_widget_get_cursor(canvas);
  if (!cursor || g_strcmp0(gdk_cursor_get_name(cursor), shape) != 0)
    gtk_widget_set_cursor_from_name(canvas, shape);
  if (hint && !g_str_equal(hint, gtk_label_get_label(GTK_LABEL(self->hint))))
    gtk_label_set_label(GTK_LABEL(self->hint), hint);
  gtk_widget_set_visible(self->hint, hint != NULL);
  gtk_widget_set_has_tooltip(canvas, weber_editor_get_tool(self->editor) == WEBER_TOOL_SELECT);
  weber_canvas_mark(self->canvas, weber_editor_get_focus(self->editor),
                    weber_editor_get_sketch(self->editor).remark);
  gtk_widget_queue_draw(canvas);
}

void weber_stage_open(WeberStage *self, WeberDocument *document, gboolean graph, GtkWidget *view) {
  WeberEditor *editor = weber_editor_new(document, weber_canvas_get_camera(self->canvas), graph);
  self->document = g_object_ref(document);
  self->editor = editor;
  self->graph = graph;
  g_signal_connect_object(self->canvas, "order", G_CALLBACK(weber_editor_order), editor,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->canvas, "sketch", G_CALLBACK(fill_sketch), editor,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->canvas, "painted", G_CALLBACK(weber_editor_follow_picture), editor,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(self->canvas, "unmap", G_CALLBACK(weber_editor_cancel), editor,
                          G_CONNECT_SWAPPED);
  g_signal_connect_swapped(editor, "picture-changed", G_CALLBACK(weber_canvas_refresh),
                           self->canvas);
  g_signal_connect_swapped(editor, "sketch-changed", G_CALLBACK(follow_sketch), self);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 graph ? _("Graph") : _("Map"), -1);
  weber_stage_add_actions(self);
  weber_stage_add_controllers(self);
  gtk_widget_insert_action_group(view, "stage", G_ACTION_GROUP(self->actions));
}

WeberEditor *weber_stage_get_editor(WeberStage *self) { return self->editor; }

const WeberAtlas *weber_stage_get_atlas(WeberStage *self) {
  const WeberLayout *layout = weber_canvas_get_camera(self->canvas)->layout;
  return layout ? layout->atlas : NULL;
}

void weber_stage_fit(WeberStage *self) { weber_canvas_zoom(self->canvas, 0); }

static gboolean weber_stage_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(WEBER_STAGE(widget)->canvas));
}

static void weber_stage_dispose(GObject *object) {
  WeberStage *self = WEBER_STAGE(object);
  if (self->editor) {
    g_signal_handlers_disconnect_by_data(self->document, self);
    g_object_run_dispose(G_OBJECT(self->editor));
    gtk_widget_unparent(GTK_WIDGET(self->menu));
    gtk_widget_unparent(GTK_WIDGET(self->rename_popover));
    adw_bin_set_child(ADW_BIN(self), NULL);
  }
  g_clear_object(&self->editor);
  g_clear_object(&self->actions);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(weber_stage_parent_class)->dispose(object);
}

static void weber_stage_class_init(WeberStageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_stage_dispose;
  widget_class->grab_focus = weber_stage_grab_focus;
  g_type_ensure(WEBER_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("stage.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberStage, canvas);
  gtk_widget_class_bind_template_child(widget_class, WeberStage, hint);
  gtk_widget_class_bind_template_child(widget_class, WeberStage, menu);
  gtk_widget_class_bind_template_child(widget_class, WeberStage, rename_popover);
  gtk_widget_class_bind_template_child(widget_class, WeberStage, rename_entry);
  weber_add_style_sheet(WEBER_UI("stage.css"));
}

static void weber_stage_init(WeberStage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_parent(GTK_WIDGET(self->menu), GTK_WIDGET(self));
  gtk_widget_set_parent(GTK_WIDGET(self->rename_popover), GTK_WIDGET(self));
  weber_canvas_yield_pointer(self->canvas);
}
