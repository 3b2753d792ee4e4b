#include "widgets/value-entry.h"

#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _WeberValueEntry {
  GtkEntry parent_instance;
  WeberDocument *document;
  WeberWrite write;
  gpointer data;
  char *said; /* by the site */
  char *complaint;
  gboolean showing, writing, typed;
};

G_DEFINE_FINAL_TYPE(WeberValueEntry, weber_value_entry, GTK_TYPE_ENTRY)

static void complain(WeberValueEntry *self, const char *complaint) {
  if (g_strcmp0(complaint, self->complaint) == 0)
    return;
  g_free(self->complaint);
  self->complaint = g_strdup(complaint);
  weber_widget_set_class(GTK_WIDGET(self), "error", complaint != NULL);
  gtk_entry_set_icon_from_icon_name(GTK_ENTRY(self), GTK_ENTRY_ICON_PRIMARY,
                                    complaint ? "dialog-warning-symbolic" : NULL);
  if (complaint)
    gtk_entry_set_icon_tooltip_text(GTK_ENTRY(self), GTK_ENTRY_ICON_PRIMARY, complaint);
  /* GTK 4.8 keeps the room of an icon that is gone. */
  for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_IMAGE(child))
      gtk_widget_set_visible(child, complaint != NULL);
}

static void show_said(WeberValueEntry *self) {
  self->showing = TRUE;
  if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->said))
    gtk_editable_set_text(GTK_EDITABLE(self), self->said);
  self->showing = self->typed = FALSE;
  complain(self, NULL);
}

void weber_value_entry_show(WeberValueEntry *self, const char *text) {
  gboolean same = g_str_equal(text, self->said);
  g_free(self->said);
  self->said = g_strdup(text);
  if (!self->writing && !(same && self->typed))
    show_said(self);
}

gboolean weber_value_entry_is_writing(WeberValueEntry *self) { return self->writing; }

static WeberSite *copy_base(WeberValueEntry *self) {
  return weber_site_copy(weber_document_get_draft_base(self->document, self));
}

static void commit(WeberValueEntry *self, WeberSite *site) {
  self->writing = TRUE;
  weber_document_commit_draft(self->document, _("Edit"), site, self);
  self->writing = FALSE;
}

static void text_changed(WeberValueEntry *self) {
  if (self->showing)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = copy_base(self);
  gboolean taken = self->write(self->data, site, gtk_editable_get_text(GTK_EDITABLE(self)), &error);
  self->typed = TRUE;
  complain(self, taken ? NULL : error->message);
  commit(self, taken ? g_steal_pointer(&site) : copy_base(self));
}

gboolean weber_value_entry_finish(WeberValueEntry *self) {
  weber_document_end_draft(self->document, self);
  if (self->complaint)
    weber_document_tell(self->document, self->complaint);
  else
    self->typed = FALSE;
  return !self->complaint;
}

gboolean weber_value_entry_cancel(WeberValueEntry *self) {
  gboolean typed = self->typed;
  if (typed)
    commit(self, copy_base(self));
  show_said(self);
  return typed;
}

/* The focus also leaves with the window's, and comes back with it to the same typing. */
static void focus_left(WeberValueEntry *self) {
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  if (!self->typed || (root && !gtk_window_is_active(GTK_WINDOW(root))))
    return;
  weber_value_entry_finish(self);
  show_said(self);
}

static gboolean escape(GtkWidget *widget, GVariant *arguments, gpointer data) {
  return weber_value_entry_cancel(WEBER_VALUE_ENTRY(widget));
}

static void weber_value_entry_finalize(GObject *object) {
  WeberValueEntry *self = WEBER_VALUE_ENTRY(object);
  weber_document_end_draft(self->document, self);
  g_object_unref(self->document);
  g_free(self->said);
  g_free(self->complaint);
  G_OBJECT_CLASS(weber_value_entry_parent_class)->finalize(object);
}

static void weber_value_entry_class_init(WeberValueEntryClass *class) {
  G_OBJECT_CLASS(class)->finalize = weber_value_entry_finalize;
  gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, escape, NULL);
}

static void weber_value_entry_init(WeberValueEntry *self) {
  GtkEventController *focus = gtk_event_controller_focus_new();
  self->said = g_strdup("");
  gtk_editable_set_width_chars(GTK_EDITABLE(self), 1);
  gtk_editable_set_max_width_chars(GTK_EDITABLE(self), 1);
  g_signal_connect(self, "changed", G_CALLBACK(text_changed), NULL);
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(focus_left), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}

WeberValueEntry *weber_value_entry_new(WeberDocument *document, WeberWrite write, gpointer data) {
  WeberValueEntry *self = g_object_new(WEBER_TYPE_VALUE_ENTRY, "truncate-multiline", TRUE, NULL);
  self->document = g_object_ref(document);
  self->write = write;
  self->data = data;
  return self;
}
