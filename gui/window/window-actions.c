/* The window's commands, their keys, and when each applies. */
#include "window/window-private.h"

#include "app/settings.h"
#include "document/edits.h"
#include "document/fields.h"
#include "tables/tables-view.h"
#include "widgets/picker.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FINDABLE                                                                                   \
  (WEBER_KIND_BIT(WEBER_KIND_POSITION) | WEBER_KIND_BIT(WEBER_KIND_OBJECT) |                       \
   WEBER_KIND_BIT(WEBER_KIND_CLIENT))

static const struct {
  const char *action;
  const char *keys[3];
} accelerators[] = {
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.import", {"<Control>i"}},
    {"win.export", {"<Control>e"}},
    {"win.print", {"<Control>p"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.solve", {"<Control>Return", "F5"}},
    {"win.add-position", {"<Control><Shift>p"}},
    {"win.add-object", {"<Control><Shift>o"}},
    {"win.add-client", {"<Control><Shift>k"}},
    {"win.add-link", {"<Control>l"}},
    {"win.add-rule", {"<Control>r"}},
    {"win.add-scenario", {"<Control>d"}},
    {"win.pin", {"<Control>k"}},
    {"win.find", {"<Control>f"}},
    {"win.site-settings", {"<Control>comma"}},
    {"win.show-panels", {"F9"}},
    {"win.show-view::map", {"<Alt>1"}},
    {"win.show-view::graph", {"<Alt>2"}},
    {"win.show-view::tables", {"<Alt>3"}},
    {"win.show-view::compare", {"<Alt>4"}},
};

void weber_window_add_accelerators(GtkApplication *application) {
  for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
    gtk_application_set_accels_for_action(application, accelerators[i].action,
                                          accelerators[i].keys);
}

static WeberDocument *document_of(gpointer window) { return WEBER_WINDOW(window)->document; }

static void undo(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_document_undo(document_of(self));
}

static void redo(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_document_redo(document_of(self));
}

static void solve(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberWindow *self = data;
  int seconds = g_settings_get_int(weber_application_get_settings(self->application), "time-limit");
  if (weber_solving_is_active(self->solving))
    weber_solving_stop(self->solving);
  else
    weber_solving_start(self->solving, "auto", seconds ? (double)seconds : INFINITY);
}

static void show_view(GSimpleAction *action, GVariant *name, gpointer self) {
  weber_window_show_view(self, g_variant_get_string(name, NULL));
}

static void show_panels(GSimpleAction *action, GVariant *state, gpointer self) {
  g_simple_action_set_state(action, state);
  weber_window_update_panels(self);
}

static void show_table(GSimpleAction *action, GVariant *id, gpointer data) {
  WeberWindow *self = data;
  weber_window_show_view(self, "tables");
  weber_tables_view_show(WEBER_TABLES_VIEW(self->tables), g_variant_get_string(id, NULL));
  gtk_widget_grab_focus(self->tables);
}

static void focus_inspector(WeberWindow *self) {
  g_action_group_change_action_state(G_ACTION_GROUP(self), "show-panels",
                                     g_variant_new_boolean(TRUE));
  if (!gtk_widget_get_visible(GTK_WIDGET(self->inspector_slot)))
    weber_window_show_view(self, "map");
  gtk_widget_grab_focus(adw_bin_get_child(self->inspector_slot));
}

static void rename_selection(GSimpleAction *action, GVariant *parameter, gpointer self) {
  focus_inspector(self);
}

static void site_settings(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_document_set_selection(document_of(self), NULL, 0);
  focus_inspector(self);
}

static void found(gpointer self, guint choice, gboolean tabbed) {
  WeberDocument *document = document_of(self);
  WeberItem item = weber_listed_item(weber_document_get_site(document), FINDABLE, choice);
  weber_document_set_selection(document, &item, 1);
  weber_document_reveal_selection(document);
  weber_window_show_view(self, adw_view_stack_get_visible_child_name(WEBER_WINDOW(self)->views));
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer data) {
  WeberWindow *self = data;
  GStrv names = weber_list_names(weber_document_get_site(self->document), FINDABLE);
  weber_picker_show(GTK_WIDGET(self->switcher), self->document, names, found, self);
}

/* Shows a new item, ready to be given its name or its weight. */
static void introduce(WeberWindow *self) {
  weber_document_reveal_selection(self->document);
  if (gtk_widget_get_visible(GTK_WIDGET(self->inspector_slot)))
    focus_inspector(self);
}

static void add_position(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_point(document_of(self), WEBER_KIND_POSITION, NAN, NAN);
  introduce(self);
}

static void add_client(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_point(document_of(self), WEBER_KIND_CLIENT, NAN, NAN);
  introduce(self);
}

static void add_object(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_object(document_of(self), WEBER_NONE);
  introduce(self);
}

static void add_scenario(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_scenario(document_of(self), NULL, NULL);
  introduce(self);
}

static void join(WeberWindow *self, guint (*add)(WeberDocument *, guint, guint)) {
  WeberDocument *document = self->document;
  g_autoptr(GArray) objects = weber_selected_indices(document, WEBER_KIND_OBJECT);
  if (objects->len != 2) {
    weber_document_tell(document, _("Select two objects first, holding Ctrl for the second"));
    return;
  }
  add(document, g_array_index(objects, guint, 0), g_array_index(objects, guint, 1));
  introduce(self);
}

static void add_link(GSimpleAction *action, GVariant *parameter, gpointer self) {
  join(self, weber_edit_add_link);
}

static void add_rule(GSimpleAction *action, GVariant *parameter, gpointer self) {
  join(self, weber_edit_add_rule);
}

static void delete_selection(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_delete_selection(document_of(self));
}

static void deselect(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_document_set_selection(document_of(self), NULL, 0);
}

static void pin(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_toggle_pins(document_of(self));
}

gboolean weber_window_get_toggle(WeberWindow *self, const char *action) {
  g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(self), action);
  return g_variant_get_boolean(state);
}

static const GActionEntry entries[] = {
    {.name = "undo", .activate = undo},
    {.name = "redo", .activate = redo},
    {.name = "solve", .activate = solve},
    {.name = "show-view", .activate = show_view, .parameter_type = "s"},
    {.name = "show-panels", .state = "true", .change_state = show_panels},
    {.name = "show-table", .activate = show_table, .parameter_type = "s"},
    {.name = "site-settings", .activate = site_settings},
    {.name = "find", .activate = find},
    {.name = "rename", .activate = rename_selection},
    {.name = "add-position", .activate = add_position},
    {.name = "add-object", .activate = add_object},
    {.name = "add-client", .activate = add_client},
    {.name = "add-link", .activate = add_link},
    {.name = "add-rule", .activate = add_rule},
    {.name = "add-scenario", .activate = add_scenario},
    {.name = "delete", .activate = delete_selection},
    {.name = "deselect", .activate = deselect},
    {.name = "pin", .activate = pin},
};

void weber_window_init_actions(WeberWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}

static void enable(WeberWindow *self, const char *name, gboolean enabled) {
  GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);
  g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static gboolean applies(WeberWindow *self, const char *name) {
  guint n_selected = 0;
  weber_document_get_selection(self->document, &n_selected);
  if (g_str_equal(name, "undo"))
    return weber_document_get_undo_name(self->document) != NULL;
  if (g_str_equal(name, "redo"))
    return weber_document_get_redo_name(self->document) != NULL;
  if (g_str_equal(name, "delete") || g_str_equal(name, "deselect") || g_str_equal(name, "pin") ||
      g_str_equal(name, "rename"))
    return n_selected > 0;
  return TRUE;
}

void weber_window_update_actions(WeberWindow *self) {
  gboolean editing = weber_window_is_editing(self);
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    enable(self, entries[i].name, editing && applies(self, entries[i].name));
  enable(self, "save", editing);
  enable(self, "save-as", editing);
  enable(self, "export", editing);
  enable(self, "print", editing);
}
