#include "window/welcome.h"

#include "app/settings.h"
#include "document/document.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _WeberWelcome {
  AdwBin parent_instance;
  GtkListBox *examples, *recent;
  GtkWidget *recent_group;
};

G_DEFINE_FINAL_TYPE(WeberWelcome, weber_welcome, ADW_TYPE_BIN)

static const struct {
  const char *file, *title, *about;
} examples[] = {
    {"factory.weber", N_("Factory"), N_("Shops on a floor plan, with aisles and a fire gap")},
    {"supply-chain.weber", N_("Supply Chain"), N_("Plants and depots that serve a region")},
    {"cluster.weber", N_("Computing Cluster"), N_("Tasks that exchange data on mixed machines")},
};

static AdwActionRow *add_file(GtkListBox *list, const char *path, const char *title,
                              const char *subtitle) {
  AdwActionRow *row = weber_action_row_new(title, subtitle);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "^ay", path);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-path");
  adw_action_row_add_suffix(row, gtk_image_new_from_icon_name("go-next-symbolic"));
  gtk_list_box_append(list, GTK_WIDGET(row));
  return row;
}

static void list_recent(WeberWelcome *self, const char *key, GSettings *settings) {
  g_auto(GStrv) paths = weber_settings_get_paths(settings, key);
  weber_list_box_clear(self->recent);
  for (gsize i = 0; paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename(paths[i]);
    g_autofree char *folder = g_path_get_dirname(paths[i]);
    g_autofree char *shown = weber_shown_path(folder);
    g_object_set(add_file(self->recent, paths[i], name, shown), "title-lines", 1, "subtitle-lines",
                 1, NULL);
  }
  gtk_widget_set_visible(self->recent_group, paths[0] != NULL);
}

static void weber_welcome_class_init(WeberWelcomeClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("window/welcome.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberWelcome, examples);
  gtk_widget_class_bind_template_child(widget_class, WeberWelcome, recent);
  gtk_widget_class_bind_template_child(widget_class, WeberWelcome, recent_group);
}

static void weber_welcome_init(WeberWelcome *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autofree char *folder = weber_examples_folder();
  for (gsize i = 0; i < G_N_ELEMENTS(examples); i++) {
    g_autofree char *path = g_build_filename(folder, examples[i].file, NULL);
    add_file(self->examples, path, _(examples[i].title), _(examples[i].about));
  }
}

GtkWidget *weber_welcome_new(GSettings *settings) {
  WeberWelcome *self = g_object_new(WEBER_TYPE_WELCOME, NULL);
  g_signal_connect_object(settings, "changed::recent-files", G_CALLBACK(list_recent), self,
                          G_CONNECT_SWAPPED);
  list_recent(self, "recent-files", settings);
  return GTK_WIDGET(self);
}
