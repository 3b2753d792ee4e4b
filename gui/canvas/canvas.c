#include "canvas/canvas-private.h"

#include "canvas/describe.h"
#include "document/summary.h"
#include "draw/sketch.h"

#include <adwaita.h>

#define TOOLTIP_REACH 3.0

G_DEFINE_FINAL_TYPE(WeberCanvas, weber_canvas, GTK_TYPE_WIDGET)

typedef struct {
  WeberPainter *painter;
  WeberOrder *order;
  WeberLayout *layout;
  cairo_surface_t *surface;
} Job;

static const WeberPalette *current_palette(void) {
  return weber_palette(adw_style_manager_get_dark(adw_style_manager_get_default()));
}

static const char *font_family(WeberCanvas *self) {
  PangoContext *context = gtk_widget_get_pango_context(GTK_WIDGET(self));
  return pango_font_description_get_family(pango_context_get_font_description(context));
}

static void paint(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Job *job = data;
  job->layout = weber_painter_paint(job->painter, job->order, &job->surface);
  g_task_return_boolean(task, TRUE);
}

/* Takes `surface` over. */
static GdkTexture *wrap_surface(cairo_surface_t *surface) {
  int height = cairo_image_surface_get_height(surface);
  gsize stride = cairo_image_surface_get_stride(surface);
  g_autoptr(GBytes) bytes =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(surface), height * stride,
                                 (GDestroyNotify)cairo_surface_destroy, surface);
  if (height == 0 || stride == 0)
    return NULL;
  return gdk_memory_texture_new(cairo_image_surface_get_width(surface), height, GDK_MEMORY_DEFAULT,
                                bytes, stride);
}

static void take_picture(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberCanvas) self = data;
  g_autofree Job *job = g_task_get_task_data(G_TASK(result));
  weber_order_free(job->order);
  g_clear_object(&self->texture);
  self->texture = wrap_surface(job->surface);
  self->painting = FALSE;
  weber_camera_adopt(&self->camera, job->layout);
  if (!self->marker)
    return;
  gtk_widget_queue_draw(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "painted");
  if (self->wanted)
    weber_canvas_refresh(self);
}

static void order_picture(WeberCanvas *self) {
  if (self->camera.viewport.area.width < 1 || self->camera.viewport.area.height < 1)
    return;
  g_autoptr(WeberOrder) order = weber_order_new();
  order->view.viewport = self->camera.viewport;
  order->view.fit = self->camera.framing == WEBER_FRAMING_FIT;
  order->view.palette = current_palette();
  order->density = gtk_widget_get_scale_factor(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "order", order);
  self->wanted = FALSE;
  if (!order->site)
    return;
  if (!self->painter)
    self->painter = weber_painter_new(font_family(self));
  Job *job = g_new(Job, 1);
  *job = (Job){.painter = self->painter, .order = g_steal_pointer(&order)};
  self->painting = TRUE;
  /* The widget is not the task's source, whose last reference a worker might drop. */
  g_autoptr(GTask) task = g_task_new(NULL, NULL, take_picture, g_object_ref(self));
  g_task_set_task_data(task, job, NULL);
  g_task_run_in_thread(task, paint);
}

static gboolean on_idle(gpointer data) {
  WeberCanvas *self = data;
  self->idle = 0;
  order_picture(self);
  return G_SOURCE_REMOVE;
}

void weber_canvas_refresh(WeberCanvas *self) {
  self->wanted = TRUE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (!self->painting && !self->idle && gtk_widget_get_mapped(GTK_WIDGET(self)))
    self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_idle, self, NULL);
}

WeberCamera *weber_canvas_get_camera(WeberCanvas *self) { return &self->camera; }

void weber_canvas_mark(WeberCanvas *self, WeberItem item, const char *remark) {
  WeberRect rect;
  gboolean shown = weber_camera_locate(&self->camera, item, &rect);
  gtk_widget_set_visible(self->marker, shown);
  g_autofree char *title = shown ? weber_describe_item(self->camera.layout->site, item) : NULL;
  g_autofree char *details = shown ? weber_item_details(self->camera.layout, item) : NULL;
  g_autofree char *text = shown ? g_strjoin("\n", title, details, remark, NULL) : g_strdup("");
  if (shown) {
    rect = weber_rect_round(rect);
    self->marked = (GtkAllocation){(int)rect.x, (int)rect.y, (int)rect.width, (int)rect.height};
    gtk_widget_size_allocate(self->marker, &self->marked, -1);
  }
  if (g_strcmp0(text, self->mark_text) == 0)
    return;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->marker), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 shown ? title : "", -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                 -1);
  g_free(self->mark_text);
  self->mark_text = g_steal_pointer(&text);
}

static graphene_rect_t to_graphene(WeberRect rect) {
  return GRAPHENE_RECT_INIT((float)rect.x, (float)rect.y, (float)rect.width, (float)rect.height);
}

static GdkRGBA to_rgba(WeberColour colour) {
  return (GdkRGBA){(float)colour.red, (float)colour.green, (float)colour.blue, (float)colour.alpha};
}

static void snapshot_sketch(WeberCanvas *self, GtkSnapshot *snapshot, const graphene_rect_t *area) {
  WeberSketch sketch = {0};
  g_signal_emit_by_name(self, "sketch", &sketch);
  if (weber_sketch_is_empty(&sketch))
    return;
  if (!self->lettering)
    self->lettering = weber_lettering_new_for_screen(font_family(self));
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, area);
  weber_sketch_draw(&sketch, cr, self->camera.viewport.area, self->lettering, current_palette());
  cairo_destroy(cr);
}

static void snapshot_focus(GtkSnapshot *snapshot, const graphene_rect_t *area) {
  GdkRGBA accent = to_rgba(weber_colour_fade(current_palette()->accent, 0.5));
  GskRoundedRect outline;
  gsk_rounded_rect_init_from_rect(&outline, area, 0);
  gtk_snapshot_append_border(snapshot, &outline, (float[]){2, 2, 2, 2},
                             (GdkRGBA[]){accent, accent, accent, accent});
}

static void weber_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  WeberCanvas *self = WEBER_CANVAS(widget);
  graphene_rect_t area = to_graphene(self->camera.viewport.area);
  GdkRGBA background = to_rgba(current_palette()->background);
  gtk_snapshot_append_color(snapshot, &background, &area);
  if (self->texture && self->camera.layout) {
    graphene_rect_t place = to_graphene(
        weber_camera_rect_from_picture(&self->camera, self->camera.layout->viewport.area));
    gtk_snapshot_append_texture(snapshot, self->texture, &place);
    snapshot_sketch(self, snapshot, &area);
  }
  /* A marked item shows where the keys act. */
  if (gtk_widget_has_visible_focus(widget) && !gtk_widget_get_visible(self->marker))
    snapshot_focus(snapshot, &area);
}

static void weber_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  WeberCanvas *self = WEBER_CANVAS(widget);
  if (gtk_widget_get_visible(self->marker))
    gtk_widget_size_allocate(self->marker, &self->marked, -1);
  if (width == self->camera.viewport.area.width && height == self->camera.viewport.area.height)
    return;
  weber_camera_resize(&self->camera, width, height);
  weber_canvas_refresh(self);
}

static gboolean is_button_held(GtkWidget *widget) {
  GdkSeat *seat = gdk_display_get_default_seat(gtk_widget_get_display(widget));
  GdkModifierType state = 0;
  gdk_surface_get_device_position(gtk_native_get_surface(gtk_widget_get_native(widget)),
                                  gdk_seat_get_pointer(seat), NULL, NULL, &state);
  return (state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK)) != 0;
}

static gboolean weber_canvas_query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keys,
                                           GtkTooltip *tooltip) {
  const WeberCamera *camera = &WEBER_CANVAS(widget)->camera;
  WeberItem item = weber_camera_pick(camera, (WeberPoint){x, y}, WEBER_ANY_KIND, TOOLTIP_REACH);
  if (by_keys || item.index == WEBER_NONE || camera->layout->lifted != WEBER_NONE ||
      is_button_held(widget))
    return FALSE;
  g_autofree char *title = weber_describe_item(camera->layout->site, item);
  g_autofree char *details = weber_item_details(camera->layout, item);
  g_autofree char *markup =
      g_markup_printf_escaped("<b>%s</b>%s%s", title, *details ? "\n" : "", details);
  gtk_tooltip_set_markup(tooltip, markup);
  /* The tooltip goes as soon as the pointer moves on. */
  gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){x - 8, y - 8, 16, 16});
  return TRUE;
}

static void weber_canvas_map(GtkWidget *widget) {
  GTK_WIDGET_CLASS(weber_canvas_parent_class)->map(widget);
  if (WEBER_CANVAS(widget)->wanted)
    weber_canvas_refresh(WEBER_CANVAS(widget));
}

static void weber_canvas_dispose(GObject *object) {
  WeberCanvas *self = WEBER_CANVAS(object);
  g_clear_handle_id(&self->idle, g_source_remove);
  g_clear_pointer(&self->marker, gtk_widget_unparent);
  G_OBJECT_CLASS(weber_canvas_parent_class)->dispose(object);
}

static void weber_canvas_finalize(GObject *object) {
  WeberCanvas *self = WEBER_CANVAS(object);
  weber_camera_reset(&self->camera);
  g_clear_pointer(&self->painter, weber_painter_free);
  g_clear_pointer(&self->lettering, weber_lettering_free);
  g_clear_object(&self->texture);
  g_free(self->mark_text);
  G_OBJECT_CLASS(weber_canvas_parent_class)->finalize(object);
}

static void add_signal(const char *name, guint n_pointers) {
  g_signal_new(name, WEBER_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               n_pointers, G_TYPE_POINTER);
}

static void weber_canvas_class_init(WeberCanvasClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_canvas_dispose;
  G_OBJECT_CLASS(class)->finalize = weber_canvas_finalize;
  widget_class->snapshot = weber_canvas_snapshot;
  widget_class->size_allocate = weber_canvas_size_allocate;
  widget_class->query_tooltip = weber_canvas_query_tooltip;
  widget_class->map = weber_canvas_map;
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  weber_canvas_add_bindings(widget_class);
  add_signal("order", 1);
  add_signal("sketch", 1);
  add_signal("painted", 0);
  add_signal("moved", 0);
}

static void weber_canvas_init(WeberCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_widget_set_has_tooltip(widget, TRUE);
  gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
  self->marker = g_object_new(ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                              "can-target", FALSE, "visible", FALSE, NULL);
  gtk_widget_set_parent(self->marker, widget);
  weber_canvas_add_controllers(self);
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(weber_canvas_refresh), NULL);
  g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                          G_CALLBACK(weber_canvas_refresh), self, G_CONNECT_SWAPPED);
}
