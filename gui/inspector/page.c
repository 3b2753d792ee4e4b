#include "inspector/page.h"

#include "widgets/widgets.h"

#define CONTROL_WIDTH 124

struct _WeberPage {
  GtkBox parent_instance;
  WeberDocument *document;
  GPtrArray *rows;
};

G_DEFINE_FINAL_TYPE(WeberPage, weber_page, GTK_TYPE_BOX)

static void weber_page_finalize(GObject *object) {
  WeberPage *self = WEBER_PAGE(object);
  g_ptr_array_unref(self->rows);
  g_object_unref(self->document);
  G_OBJECT_CLASS(weber_page_parent_class)->finalize(object);
}

static void weber_page_class_init(WeberPageClass *class) {
  G_OBJECT_CLASS(class)->finalize = weber_page_finalize;
}

static void weber_page_init(WeberPage *self) {
  self->rows = g_ptr_array_new_with_free_func(g_free);
  gtk_widget_add_css_class(GTK_WIDGET(self), "page");
}

WeberPage *weber_page_new(WeberDocument *document) {
  WeberPage *self =
      g_object_new(WEBER_TYPE_PAGE, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  self->document = g_object_ref(document);
  return self;
}

void weber_page_update(WeberPage *self) {
  for (guint i = 0; i < self->rows->len; i++) {
    WeberRow *row = self->rows->pdata[i];
    if (row->show)
      row->show(row);
  }
}

void weber_page_focus_entry(WeberPage *self) {
  for (guint i = 0; i < self->rows->len; i++) {
    const WeberRow *row = self->rows->pdata[i];
    if (WEBER_IS_VALUE_ENTRY(row->widget) && gtk_widget_grab_focus(row->widget))
      return;
  }
}

WeberRow *weber_page_add_row(WeberPage *self, WeberRowFunc show, guint detail) {
  WeberRow *row = g_new(WeberRow, 1);
  *row = (WeberRow){self->document, NULL, show, detail};
  g_ptr_array_add(self->rows, row);
  return row;
}

void weber_page_put(WeberPage *self, WeberRow *row, const char *label, GtkWidget *widget) {
  row->widget = widget;
  if (!label) {
    gtk_box_append(GTK_BOX(self), widget);
    return;
  }
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
  gtk_box_append(line, g_object_new(GTK_TYPE_LABEL, "label", label, "xalign", 0.0, "hexpand", TRUE,
                                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  gtk_box_append(line, widget);
  gtk_widget_add_css_class(GTK_WIDGET(line), "line");
  gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
  gtk_widget_set_hexpand(widget, FALSE);
  if (!GTK_IS_SWITCH(widget))
    gtk_widget_set_size_request(widget, CONTROL_WIDTH, -1);
  if (!GTK_IS_LABEL(widget))
    weber_widget_set_label(widget, label);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(line));
}

static void entry_activated(WeberValueEntry *entry) {
  if (weber_value_entry_finish(entry))
    gtk_editable_select_region(GTK_EDITABLE(entry), 0, -1);
}

void weber_page_put_entry(WeberPage *self, WeberRow *row, const char *label, WeberWrite write) {
  WeberValueEntry *entry = weber_value_entry_new(self->document, write, row);
  g_signal_connect(entry, "activate", G_CALLBACK(entry_activated), NULL);
  weber_page_put(self, row, label, GTK_WIDGET(entry));
}

static GtkWidget *make_button(const char *text) {
  GtkWidget *button = gtk_button_new_with_label(text);
  g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "wrap", TRUE, "justify",
               GTK_JUSTIFY_CENTER, NULL);
  return button;
}

void weber_page_put_button(WeberPage *self, WeberRow *row, const char *text, WeberRowFunc clicked) {
  weber_page_put(self, row, NULL, make_button(text));
  g_signal_connect_swapped(row->widget, "clicked", G_CALLBACK(clicked), row);
}

void weber_page_put_action(WeberPage *self, const char *text, const char *action,
                           const char *target) {
  GtkWidget *button = make_button(text);
  if (target)
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  gtk_box_append(GTK_BOX(self), button);
}

void weber_page_put_choice(WeberPage *self, WeberRow *row, const char *label,
                           WeberRowFunc clicked) {
  GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
  gtk_box_append(content, weber_name_new(""));
  gtk_box_append(content, gtk_image_new_from_icon_name("pan-down-symbolic"));
  weber_page_put(self, row, label, g_object_new(GTK_TYPE_BUTTON, "child", content, NULL));
  gtk_widget_add_css_class(row->widget, "choice");
  g_signal_connect_swapped(row->widget, "clicked", G_CALLBACK(clicked), row);
}

void weber_page_put_figure(WeberPage *self, WeberRow *row, const char *label) {
  weber_page_put(self, row, label,
                 g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, "wrap", TRUE, "wrap-mode",
                              PANGO_WRAP_WORD_CHAR, "justify", GTK_JUSTIFY_RIGHT, NULL));
  gtk_widget_add_css_class(row->widget, "numeric");
}

GtkBox *weber_page_put_heading(WeberPage *self, const char *text) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = weber_name_new(text);
  gtk_widget_add_css_class(label, "heading");
  gtk_widget_add_css_class(box, "section-heading");
  gtk_box_append(GTK_BOX(box), label);
  gtk_box_append(GTK_BOX(self), box);
  return GTK_BOX(box);
}

void weber_page_put_hint(WeberPage *self, const char *text) {
  const char *const classes[] = {"dim-label", "caption", NULL};
  gtk_box_append(GTK_BOX(self), g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap",
                                             TRUE, "css-classes", classes, NULL));
}

void weber_row_show_text(WeberRow *row, const char *text) {
  if (GTK_IS_LABEL(row->widget)) {
    weber_label_show(GTK_LABEL(row->widget), text);
    return;
  }
  GtkWidget *content = gtk_button_get_child(GTK_BUTTON(row->widget));
  weber_label_show(GTK_LABEL(gtk_widget_get_first_child(content)), text);
  gtk_widget_set_tooltip_text(content, text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row->widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text, -1);
}

const WeberSite *weber_row_get_site(const WeberRow *row) {
  return weber_document_get_site(row->document);
}

WeberItem weber_row_get_item(const WeberRow *row) {
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(row->document, &n);
  return n > 0 ? items[0] : WEBER_NO_ITEM;
}
