#include "canvas/controls.h"

static gboolean show_briefly(GtkSpinButton *button) {
  g_autofree char *text = g_strdup_printf("%.12g", gtk_spin_button_get_value(button));
  gtk_editable_set_text(GTK_EDITABLE(button), text);
  return TRUE;
}

void weber_spin_button_show_briefly(GtkSpinButton *button) {
  g_signal_connect(button, "output", G_CALLBACK(show_briefly), NULL);
  show_briefly(button);
}

void weber_add_style_sheet(const char *resource) {
  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(style, resource);
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
