#include "inspector/inspector.h"

#include "inspector/page.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

struct _WeberInspector {
  AdwBin parent_instance;
  WeberDocument *document;
  WeberPage *page; /* NULL while the inspector is out of sight */
  char *subject;   /* all that the page's choice of rows and their labels depend on */
  GtkLabel *title;
  GtkWidget *pin_button, *delete_button;
  GtkScrolledWindow *scroller;
  AdwBin *slot;
};

G_DEFINE_FINAL_TYPE(WeberInspector, weber_inspector, ADW_TYPE_BIN)

static const char *kind_title(WeberKind kind) {
  static const char *const titles[WEBER_N_KINDS] = {
      [WEBER_KIND_POSITION] = N_("Position"), [WEBER_KIND_OBJECT] = N_("Object"),
      [WEBER_KIND_CLIENT] = N_("Client"),     [WEBER_KIND_JUNCTION] = N_("Junction"),
      [WEBER_KIND_SCENARIO] = N_("Scenario"), [WEBER_KIND_LINK] = N_("Link"),
      [WEBER_KIND_DEMAND] = N_("Demand"),     [WEBER_KIND_RULE] = N_("Rule"),
      [WEBER_KIND_ROAD] = N_("Road"),
  };
  return _(titles[kind]);
}

static gboolean are_alike(const WeberItem *items, guint n) {
  for (guint i = 1; i < n; i++)
    if (items[i].kind != items[0].kind)
      return FALSE;
  return TRUE;
}

static char *describe_subject(WeberInspector *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n);
  if (n == 0)
    return g_strdup("");
  return g_strdup_printf("%u %d %u %u %d %s\n%s", n, are_alike(items, n), items->kind, items->index,
                         weber_site_get_metric(site),
                         weber_site_get_text(site, WEBER_TEXT_DISTANCE_UNIT),
                         weber_site_get_text(site, WEBER_TEXT_SIZE_UNIT));
}

static void fill_page(WeberInspector *self) {
  const WeberSite *site = weber_document_get_site(self->document);
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(self->document, &n);
  gboolean alike = n > 0 && are_alike(items, n);
  gboolean objects = alike && items->kind == WEBER_KIND_OBJECT;
  g_autofree char *several =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u Selected", "%u Selected", n), n);
  gtk_label_set_text(self->title, n == 0 ? _("Site") : n == 1 ? kind_title(items->kind) : several);
  gtk_widget_set_visible(self->pin_button, objects);
  gtk_widget_set_visible(self->delete_button, n > 0);
  if (n == 0)
    weber_page_add_site(self->page);
  else if (alike)
    weber_page_add_fields(self->page, site, items->kind, n > 1);
  else
    weber_page_put_hint(self->page, _("Select items of one kind to edit them together."));
  if (n == 1)
    weber_page_add_relations(self->page, items->kind);
  if (n == 2 && objects) {
    weber_page_put_heading(self->page, _("Between the Two"));
    weber_page_put_action(self->page, _("Add Link"), "win.add-link", NULL);
    weber_page_put_action(self->page, _("Add Rule"), "win.add-rule", NULL);
  }
}

static gboolean release_page(gpointer page) {
  g_object_unref(page);
  return G_SOURCE_REMOVE;
}

/* A page's own handler may be what ends it, so it is kept until that has returned. */
static void drop_page(WeberInspector *self) {
  g_clear_pointer(&self->subject, g_free);
  if (!self->page)
    return;
  g_idle_add(release_page, g_object_ref(g_steal_pointer(&self->page)));
  adw_bin_set_child(self->slot, NULL);
}

static void update(WeberInspector *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
    drop_page(self);
    return;
  }
  g_autofree char *subject = describe_subject(self);
  gboolean same = g_strcmp0(subject, self->subject) == 0;
  gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self->slot)) != NULL;
  if (!same) {
    if (had_focus)
      gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
    drop_page(self);
    self->subject = g_steal_pointer(&subject);
    self->page = weber_page_new(self->document);
    fill_page(self);
    adw_bin_set_child(self->slot, GTK_WIDGET(self->page));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
  }
  weber_page_update(self->page);
  if (!same && had_focus)
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
}

static gboolean grab_focus(GtkWidget *widget) {
  WeberInspector *self = WEBER_INSPECTOR(widget);
  if (self->page)
    weber_page_focus_entry(self->page);
  return self->page != NULL;
}

static void weber_inspector_dispose(GObject *object) {
  WeberInspector *self = WEBER_INSPECTOR(object);
  self->page = NULL;
  g_clear_pointer(&self->subject, g_free);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(weber_inspector_parent_class)->dispose(object);
}

static void weber_inspector_class_init(WeberInspectorClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = weber_inspector_dispose;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("inspector/inspector.ui"));
  gtk_widget_class_bind_template_child(widget_class, WeberInspector, title);
  gtk_widget_class_bind_template_child(widget_class, WeberInspector, pin_button);
  gtk_widget_class_bind_template_child(widget_class, WeberInspector, delete_button);
  gtk_widget_class_bind_template_child(widget_class, WeberInspector, scroller);
  gtk_widget_class_bind_template_child(widget_class, WeberInspector, slot);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void weber_inspector_init(WeberInspector *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *weber_inspector_new(WeberDocument *document) {
  static const char *const signals[] = {"changed", "computed", "selection-changed"};
  WeberInspector *self = g_object_new(WEBER_TYPE_INSPECTOR, NULL);
  self->document = g_object_ref(document);
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_connect_object(document, signals[i], G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
  return GTK_WIDGET(self);
}
