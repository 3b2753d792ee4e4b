/* What the Map, Graph and Compare views ask of GTK alike. */
#pragma once

#include <gtk/gtk.h>

/* Has a spin button show "20" and "0.25" rather than "20.000" and "0.250". */
void weber_spin_button_show_briefly(GtkSpinButton *button);

/* Adds the CSS of a resource to the default display. */
void weber_add_style_sheet(const char *resource);
