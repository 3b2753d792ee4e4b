/* The window's commands, their keys, and when each applies. */
#include "window/window-private.h"

#include "app/settings.h"
#include "document/edits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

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

static void add_position(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_point(document_of(self), WEBER_KIND_POSITION, NAN, NAN);
  weber_document_reveal_selection(document_of(self));
}

static void add_client(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_point(document_of(self), WEBER_KIND_CLIENT, NAN, NAN);
  weber_document_reveal_selection(document_of(self));
}

static void add_object(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_object(document_of(self), WEBER_NONE);
  weber_document_reveal_selection(document_of(self));
}

static void add_scenario(GSimpleAction *action, GVariant *parameter, gpointer self) {
  weber_edit_add_scenario(document_of(self), NULL, NULL);
  weber_document_reveal_selection(document_of(self));
}

static void join(WeberDocument *document, guint (*add)(WeberDocument *, guint, guint)) {
  g_autoptr(GArray) objects = weber_selected_indices(document, WEBER_KIND_OBJECT);
  if (objects->len == 2)
    add(document, g_array_index(objects, guint, 0), g_array_index(objects, guint, 1));
  else
    weber_document_tell(document, _("Select two objects first, holding Ctrl for the second"));
}

static void add_link(GSimpleAction *action, GVariant *parameter, gpointer self) {
  join(document_of(self), weber_edit_add_link);
}

static void add_rule(GSimpleAction *action, GVariant *parameter, gpointer self) {
  join(document_of(self), weber_edit_add_rule);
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
  if (g_str_equal(name, "delete") || g_str_equal(name, "deselect") || g_str_equal(name, "pin"))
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
