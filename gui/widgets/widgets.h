/* Small helpers over GTK that take users' text as text, never as markup. */
#pragma once

#include <adwaita.h>

#define WEBER_UI(path) "/org/weber/Planner/" path

/* Shows a message with a Close button. */
void weber_alert(GtkWindow *parent, const char *heading, const char *body);

/* Returns the path of a file, or NULL after an alert if it has none. */
const char *weber_local_path(GtkWindow *parent, GFile *file);

/* `subtitle` may be NULL. */
AdwActionRow *weber_action_row_new(const char *title, const char *subtitle);
void weber_list_box_clear(GtkListBox *list);

/* The two ends of a line in a list: a name that gives way to its room, and a dim figure. */
GtkWidget *weber_name_new(const char *text);
GtkWidget *weber_figure_new(void);

/* Hides the label if `text` is NULL. */
void weber_label_show(GtkLabel *label, const char *text);
void weber_widget_set_class(GtkWidget *widget, const char *name, gboolean set);

/* Sets the name that a screen reader says. */
void weber_widget_set_label(GtkWidget *widget, const char *label);

/* Names every button under `widget` that shows only an icon after its tooltip, as GTK 4.8 does not.
 */
void weber_widget_label_buttons(GtkWidget *widget);

/* Tells screen readers that the other children of a stack are out of sight, as GTK 4.8 does not. */
void weber_widget_hide_other_pages(GtkWidget *page);
