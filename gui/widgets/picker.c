#include "widgets/picker.h"

#include "widgets/widgets.h"

struct _WeberPicker {
  GtkPopover parent_instance;
  GStrv names;
  GArray *matches; /* the choice on each row */
  WeberPicked picked;
  gpointer data;
  GtkWidget *search, *list, *nothing;
  GtkSingleSelection *selection;
  GtkStringList *rows;
};

G_DEFINE_FINAL_TYPE(WeberPicker, weber_picker, GTK_TYPE_POPOVER)

static void go_to(WeberPicker *self, guint row) {
  if (row >= self->matches->len)
    return;
  gtk_single_selection_set_selected(self->selection, row);
  gtk_widget_activate_action(self->list, "list.scroll-to-item", "u", row);
}

/* The whole name comes first, then names that start with the text, then those that hold it. */
static void find_matches(WeberPicker *self) {
  g_autofree char *text = g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);
  guint n = g_strv_length(self->names);
  g_autofree guint8 *ranks = g_new(guint8, n);
  for (guint i = 0; i < n; i++) {
    g_autofree char *name = g_utf8_casefold(self->names[i], -1);
    const char *found = strstr(name, text);
    ranks[i] = !found ? 3 : found != name ? 2 : !g_str_equal(name, text);
  }
  g_autoptr(GPtrArray) shown = g_ptr_array_new();
  guint n_old = self->matches->len;
  g_array_set_size(self->matches, 0);
  for (guint rank = 0; rank < 3; rank++)
    for (guint i = 0; i < n; i++)
      if (ranks[i] == rank) {
        g_array_append_val(self->matches, i);
        g_ptr_array_add(shown, self->names[i]);
      }
  g_ptr_array_add(shown, NULL);
  gtk_string_list_splice(self->rows, 0, n_old, (const char *const *)shown->pdata);
  gtk_widget_set_visible(self->nothing, self->matches->len == 0);
  go_to(self, 0);
}

static void pick(WeberPicker *self, guint row, gboolean tabbed) {
  if (row >= self->matches->len || !gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  g_autoptr(WeberPicker) kept = g_object_ref(self);
  gtk_popover_popdown(GTK_POPOVER(kept));
  self->picked(self->data, g_array_index(self->matches, guint, row), tabbed);
}

static void row_activated(WeberPicker *self, guint row) { pick(self, row, FALSE); }

static gboolean key_pressed(WeberPicker *self, guint key) {
  guint row = gtk_single_selection_get_selected(self->selection);
  if (key == GDK_KEY_Down || key == GDK_KEY_Up)
    go_to(self, key == GDK_KEY_Down ? row + 1 : row - 1);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_Tab)
    pick(self, row, key == GDK_KEY_Tab);
  else if (key == GDK_KEY_Escape)
    gtk_popover_popdown(GTK_POPOVER(self));
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void leave_parent(gpointer self) {
  if (gtk_widget_get_parent(self))
    gtk_widget_unparent(self);
}

static gboolean leave_when_idle(gpointer self) {
  leave_parent(self);
  return G_SOURCE_REMOVE;
}

static void closed(GtkPopover *popover) {
  GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(popover));
  if (parent && gtk_widget_get_mapped(parent))
    gtk_widget_grab_focus(parent);
  g_idle_add_full(G_PRIORITY_DEFAULT, leave_when_idle, g_object_ref(popover), g_object_unref);
}

static void site_changed(GtkPopover *self, WeberChange changes) {
  if (changes & WEBER_CHANGE_ITEMS)
    gtk_popover_popdown(self);
}

static void weber_picker_finalize(GObject *object) {
  WeberPicker *self = WEBER_PICKER(object);
  g_strfreev(self->names);
  g_array_unref(self->matches);
  G_OBJECT_CLASS(weber_picker_parent_class)->finalize(object);
}

static void weber_picker_class_init(WeberPickerClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_picker_finalize;
  GTK_POPOVER_CLASS(class)->closed = closed;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("widgets/picker.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberPicker, search);
  gtk_widget_class_bind_template_child(widget_class, WeberPicker, list);
  gtk_widget_class_bind_template_child(widget_class, WeberPicker, nothing);
  gtk_widget_class_bind_template_child(widget_class, WeberPicker, selection);
  gtk_widget_class_bind_template_child(widget_class, WeberPicker, rows);
  gtk_widget_class_bind_template_callback(widget_class, find_matches);
  gtk_widget_class_bind_template_callback(widget_class, row_activated);
  gtk_widget_class_bind_template_callback(widget_class, key_pressed);
}

static void weber_picker_init(WeberPicker *self) {
  self->matches = g_array_new(FALSE, FALSE, sizeof(guint));
  gtk_widget_init_template(GTK_WIDGET(self));
}

WeberPicker *weber_picker_show(GtkWidget *parent, WeberDocument *document, GStrv names,
                               WeberPicked picked, gpointer data) {
  WeberPicker *self = g_object_new(WEBER_TYPE_PICKER, NULL);
  self->names = names;
  self->picked = picked;
  self->data = data;
  gtk_widget_set_parent(GTK_WIDGET(self), parent);
  g_signal_connect_object(parent, "destroy", G_CALLBACK(leave_parent), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(parent, "unmap", G_CALLBACK(gtk_popover_popdown), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "changed", G_CALLBACK(site_changed), self, G_CONNECT_SWAPPED);
  find_matches(self);
  gtk_popover_popup(GTK_POPOVER(self));
  gtk_widget_grab_focus(self->search);
  return self;
}

void weber_picker_start_on(WeberPicker *self, const char *name) {
  guint row = 0;
  while (self->names[row] && !g_str_equal(self->names[row], name))
    row++;
  go_to(self, row);
}

void weber_picker_type(WeberPicker *self, const char *text) {
  gtk_editable_set_text(GTK_EDITABLE(self->search), text);
  gtk_editable_set_position(GTK_EDITABLE(self->search), -1);
}
