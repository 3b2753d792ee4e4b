#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

void weber_alert(GtkWindow *parent, const char *heading, const char *body) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));
  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  adw_message_dialog_set_default_response(dialog, "close");
  gtk_window_present(GTK_WINDOW(dialog));
}

const char *weber_local_path(GtkWindow *parent, GFile *file) {
  const char *path = g_file_peek_path(file);
  if (!path)
    weber_alert(parent, _("The File Is Not on This Computer"),
                _("The planner opens and saves only files in local or mounted folders."));
  return path;
}

AdwActionRow *weber_action_row_new(const char *title, const char *subtitle) {
  AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);
  adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), title);
  adw_action_row_set_subtitle(row, subtitle ? subtitle : "");
  return row;
}

void weber_list_box_clear(GtkListBox *list) {
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
    gtk_list_box_remove(list, GTK_WIDGET(row));
}

GtkWidget *weber_name_new(const char *text) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                      PANGO_ELLIPSIZE_END, "max-width-chars", 1, "single-line-mode", TRUE, NULL);
}

GtkWidget *weber_figure_new(void) {
  const char *const classes[] = {"dim-label", "numeric", "caption", NULL};
  return g_object_new(GTK_TYPE_LABEL, "css-classes", classes, NULL);
}

void weber_label_show(GtkLabel *label, const char *text) {
  if (!g_str_equal(gtk_label_get_text(label), text ? text : ""))
    gtk_label_set_text(label, text);
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

void weber_widget_set_class(GtkWidget *widget, const char *name, gboolean set) {
  if (set)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}

void weber_widget_set_label(GtkWidget *widget, const char *label) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

/* The focus of a menu button goes to a toggle inside it, which has no tooltip of its own. */
static void label_buttons(GtkWidget *widget, const char *inherited) {
  const char *tooltip = gtk_widget_get_tooltip_text(widget);
  const char *label = tooltip ? tooltip : inherited;
  gboolean has_text = GTK_IS_BUTTON(widget) && gtk_button_get_label(GTK_BUTTON(widget));
  if (label && !has_text && (GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget))) {
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    weber_widget_set_label(widget, label);
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    label_buttons(child, GTK_IS_MENU_BUTTON(widget) ? label : NULL);
}

void weber_widget_label_buttons(GtkWidget *widget) { label_buttons(widget, NULL); }

void weber_widget_hide_other_pages(GtkWidget *page) {
  for (GtkWidget *child = gtk_widget_get_first_child(gtk_widget_get_parent(page)); child;
       child = gtk_widget_get_next_sibling(child))
    gtk_accessible_update_state(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_STATE_HIDDEN, child != page,
                                -1);
}
