#include "compare/side-by-side.h"

#include "canvas/canvas.h"
#include "compare/sides.h"
#include "document/summary.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
  GtkDropDown *chooser;
  GtkLabel *cost;
  WeberCanvas *canvas;
} Half;

struct _WeberSideBySide {
  GtkBox parent;
  Half halves[2];
  GtkLabel *count;
  GtkListView *list;
  GtkSingleSelection *selection;
  GtkStringList *titles, *lines;

  WeberComparison *comparison;
  GPtrArray *sides;
  GArray *differences;
  GArray *suggested; /* the ids of entries; NULL once the user has chosen */
  WeberSideKey keys[2];
  gboolean updating;
};

G_DEFINE_FINAL_TYPE(WeberSideBySide, weber_side_by_side, GTK_TYPE_BOX)

static const WeberSide *side_of(WeberSideBySide *self, guint half) {
  guint index = weber_sides_find(self->sides, self->keys[half]);
  return self->sides->pdata[index == WEBER_NONE ? 0 : index];
}

static void order_map(WeberSideBySide *self, WeberOrder *order, WeberCanvas *canvas) {
  guint half = canvas == self->halves[1].canvas;
  if (!self->sides)
    return;
  const WeberSide *side = side_of(self, half);
  order->site = weber_site_copy(side->site);
  order->placement =
      g_memdup2(side->placement, weber_site_count(side->site, WEBER_KIND_OBJECT) * sizeof(guint));
  order->other = weber_side_translate(side, side_of(self, !half));
  guint selected = gtk_single_selection_get_selected(self->selection);
  if (selected < self->differences->len) {
    WeberItem item = {WEBER_KIND_OBJECT,
                      g_array_index(self->differences, WeberDifference, selected).objects[half]};
    order->view.selection = g_array_append_val(g_array_new(FALSE, FALSE, sizeof item), item);
  }
}

static void refresh_maps(WeberSideBySide *self) {
  weber_canvas_refresh(self->halves[0].canvas);
  weber_canvas_refresh(self->halves[1].canvas);
}

static void move_together(WeberSideBySide *self, WeberCanvas *moved) {
  WeberCanvas *other = self->halves[moved == self->halves[0].canvas].canvas;
  const WeberCamera *leader = weber_canvas_get_camera(moved);
  WeberCamera *follower = weber_canvas_get_camera(other);
  if (!leader->layout)
    return;
  follower->framing = leader->framing;
  follower->viewport.centre = leader->viewport.centre;
  follower->viewport.scale = leader->viewport.scale;
  weber_canvas_refresh(other);
}

static void show_cost(WeberSideBySide *self, guint half) {
  const WeberSide *side = side_of(self, half);
  const WeberSide *left = side_of(self, 0);
  g_autofree char *cost = weber_describe_cost(side->site, side->cost);
  g_autofree char *change = weber_change_text(side->cost - left->cost);
  gboolean comparable = left->feasible && fabs(side->cost - left->cost) > 1e-9 * fabs(left->cost);
  g_autofree char *text = !side->feasible ? g_strdup_printf(_("%s, not feasible"), cost)
                          : comparable    ? g_strdup_printf("%s (%s)", cost, change)
                                          : g_strdup(cost);
  gtk_label_set_text(self->halves[half].cost, text);
}

static void replace_strings(GtkStringList *list, GStrvBuilder *builder) {
  g_auto(GStrv) strings = g_strv_builder_end(builder);
  guint n_old = g_list_model_get_n_items(G_LIST_MODEL(list));
  gboolean same = n_old == g_strv_length(strings);
  for (guint i = 0; i < n_old && same; i++)
    same = g_str_equal(gtk_string_list_get_string(list, i), strings[i]);
  if (!same)
    gtk_string_list_splice(list, 0, n_old, (const char *const *)strings);
}

static void show_sides(WeberSideBySide *self) {
  g_clear_pointer(&self->differences, g_array_unref);
  self->differences = weber_sides_differ(side_of(self, 0), side_of(self, 1));
  guint n = self->differences->len;
  g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
  for (guint i = 0; i < n; i++) {
    const WeberDifference *difference = &g_array_index(self->differences, WeberDifference, i);
    g_autofree char *line = g_markup_printf_escaped(
        "%s\n<span size='small' alpha='70%%'>%s → %s</span>", difference->name,
        difference->positions[0], difference->positions[1]);
    g_strv_builder_add(lines, line);
  }
  replace_strings(self->lines, lines);
  g_autofree char *count =
      g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u object differs", "%u objects differ", n), n);
  gtk_label_set_text(self->count, n > 0 ? count : _("No object differs"));
  show_cost(self, 0);
  show_cost(self, 1);
  refresh_maps(self);
}

static void update(WeberSideBySide *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  g_clear_pointer(&self->sides, g_ptr_array_unref);
  self->sides = weber_sides_list(self->comparison);
  if (self->suggested)
    weber_sides_suggest(self->sides, self->suggested, self->keys);
  g_autoptr(GStrvBuilder) titles = g_strv_builder_new();
  for (guint i = 0; i < self->sides->len; i++)
    g_strv_builder_add(titles, ((const WeberSide *)self->sides->pdata[i])->title);
  self->updating = TRUE;
  replace_strings(self->titles, titles);
  for (guint half = 0; half < 2; half++)
    gtk_drop_down_set_selected(self->halves[half].chooser,
                               weber_sides_find(self->sides, side_of(self, half)->key));
  self->updating = FALSE;
  show_sides(self);
}

static void on_chosen(WeberSideBySide *self, GParamSpec *spec, GtkDropDown *chooser) {
  guint index = gtk_drop_down_get_selected(chooser);
  if (self->updating || !self->sides || index >= self->sides->len)
    return;
  g_clear_pointer(&self->suggested, g_array_unref);
  self->keys[chooser == self->halves[1].chooser] = ((WeberSide *)self->sides->pdata[index])->key;
  show_sides(self);
}

static void on_site_changed(WeberSideBySide *self, guint changes) {
  for (guint half = 0; half < 2 && changes & WEBER_CHANGE_RESET; half++)
    weber_camera_reset(weber_canvas_get_camera(self->halves[half].canvas));
  update(self);
}

void weber_side_by_side_suggest(WeberSideBySide *self, GArray *ids) {
  g_clear_pointer(&self->suggested, g_array_unref);
  self->suggested = g_array_ref(ids);
  update(self);
}

void weber_side_by_side_open(WeberSideBySide *self, WeberComparison *comparison) {
  WeberDocument *document = weber_comparison_get_document(comparison);
  self->comparison = g_object_ref(comparison);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_site_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "computed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "outcomes-changed", G_CALLBACK(update), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
}

void weber_side_by_side_zoom(WeberSideBySide *self, int steps) {
  weber_canvas_zoom(self->halves[0].canvas, steps);
}

static void set_up_label(GtkListItemFactory *factory, GtkListItem *item, gpointer markup) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "use-markup", markup != NULL, NULL);
  GtkExpression *string = gtk_property_expression_new(
      GTK_TYPE_STRING_OBJECT, gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"),
      "string");
  gtk_expression_bind(string, label, "label", item);
  gtk_list_item_set_child(item, label);
}

static GtkListItemFactory *make_factory(gboolean markup) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(set_up_label), markup ? factory : NULL);
  return factory;
}

static void weber_side_by_side_finalize(GObject *object) {
  WeberSideBySide *self = WEBER_SIDE_BY_SIDE(object);
  g_clear_pointer(&self->sides, g_ptr_array_unref);
  g_clear_pointer(&self->differences, g_array_unref);
  g_clear_pointer(&self->suggested, g_array_unref);
  g_clear_object(&self->comparison);
  G_OBJECT_CLASS(weber_side_by_side_parent_class)->finalize(object);
}

static void bind_half(GtkWidgetClass *class, const char *prefix, gssize offset) {
  static const struct {
    const char *name;
    gssize offset;
  } children[] = {{"chooser", G_STRUCT_OFFSET(Half, chooser)},
                  {"cost", G_STRUCT_OFFSET(Half, cost)},
                  {"canvas", G_STRUCT_OFFSET(Half, canvas)}};
  for (gsize i = 0; i < G_N_ELEMENTS(children); i++) {
    g_autofree char *name = g_strconcat(prefix, children[i].name, NULL);
    gtk_widget_class_bind_template_child_full(class, name, FALSE, offset + children[i].offset);
  }
}

static void weber_side_by_side_class_init(WeberSideBySideClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_side_by_side_finalize;
  g_type_ensure(WEBER_TYPE_CANVAS);
  gtk_widget_class_set_template_from_resource(widget_class, WEBER_UI("side-by-side.ui"));
  bind_half(widget_class, "left_", G_STRUCT_OFFSET(WeberSideBySide, halves[0]));
  bind_half(widget_class, "right_", G_STRUCT_OFFSET(WeberSideBySide, halves[1]));
  gtk_widget_class_bind_template_child(widget_class, WeberSideBySide, count);
  gtk_widget_class_bind_template_child(widget_class, WeberSideBySide, list);
  gtk_widget_class_bind_template_child(widget_class, WeberSideBySide, selection);
  gtk_widget_class_bind_template_child(widget_class, WeberSideBySide, titles);
  gtk_widget_class_bind_template_child(widget_class, WeberSideBySide, lines);
  gtk_widget_class_bind_template_callback(widget_class, order_map);
  gtk_widget_class_bind_template_callback(widget_class, move_together);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
}

static void weber_side_by_side_init(WeberSideBySide *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkListItemFactory) of_lines = make_factory(TRUE);
  g_autoptr(GtkListItemFactory) of_titles = make_factory(FALSE);
  gtk_list_view_set_factory(self->list, of_lines);
  gtk_drop_down_set_factory(self->halves[0].chooser, of_titles);
  gtk_drop_down_set_factory(self->halves[1].chooser, of_titles);
  g_signal_connect_object(self->selection, "selection-changed", G_CALLBACK(refresh_maps), self,
                          G_CONNECT_SWAPPED);
  self->suggested = g_array_new(FALSE, FALSE, sizeof(guint));
}
