/* The cell grid's life, its measures and its scrolling. */
#include "tables/cell-grid-private.h"

#include "base/numbers.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Widths are judged from the first rows, and in a chart from the first columns. */
#define SAMPLED_ROWS 40
#define SAMPLED_COLUMNS 12

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

G_DEFINE_FINAL_TYPE_WITH_CODE(WeberCellGrid, weber_cell_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

char *weber_cell_grid_dup_text(WeberCellGrid *self, WeberAddress cell) {
  WeberValue value = weber_sheet_get_value(self->sheet, cell);
  if (cell.column == 0 && weber_sheet_get_item(self->sheet, cell.row).index == WEBER_NONE)
    return g_strdup(_("New row…"));
  if (value.text)
    return g_strdup(value.text);
  if (!isinf(value.number))
    return g_strdup(weber_readable_text(value.number).text);
  gboolean cost = weber_sheet_get_field(self->sheet, cell.column) == WEBER_COLUMN_COST;
  return g_strdup(cost ? _("forbidden") : _("no way"));
}

static int text_width(PangoLayout *layout, char *text) {
  int width = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_pixel_size(layout, &width, NULL);
  g_free(text);
  return width;
}

static int measure_column(WeberCellGrid *self, PangoLayout *layout, guint column) {
  const int unit = self->row_height;
  WeberForm form = weber_field_form(weber_sheet_get_field(self->sheet, column));
  int least = form == WEBER_FORM_TEXT ? 5 * unit : form == WEBER_FORM_CHOICE ? 4 * unit : 2 * unit;
  /* A heading is bold, and has room for the mark of sorting. */
  int width = text_width(layout, weber_sheet_dup_heading(self->sheet, column)) + unit / 2;
  for (guint row = 0; row < MIN(weber_sheet_count_rows(self->sheet), SAMPLED_ROWS); row++) {
    int needed = text_width(layout, weber_cell_grid_dup_text(self, (WeberAddress){row, column}));
    width = MAX(width, needed + (form == WEBER_FORM_CHOICE ? unit / 2 : 0));
  }
  return CLAMP(width, least, 9 * unit) + 2 * WEBER_CELL_PADDING;
}

static void measure_columns(WeberCellGrid *self) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0");
  int line = 0;
  pango_layout_get_pixel_size(layout, NULL, &line);
  self->row_height = line + 14;
  guint n_columns = weber_sheet_count_columns(self->sheet);
  guint n_rows = MAX(weber_sheet_count_rows(self->sheet), 10);
  gboolean list = weber_table_is_list(weber_sheet_get_table(self->sheet));
  int uniform = 0;
  for (guint column = 1; !list && column < MIN(n_columns, SAMPLED_COLUMNS); column++) {
    int width = measure_column(self, layout, column);
    uniform = MAX(uniform, width);
  }
  int edge = text_width(layout, g_strdup_printf("%u", n_rows)) + 2 * WEBER_CELL_PADDING;
  g_array_set_size(self->edges, 0);
  g_array_append_val(self->edges, edge);
  for (guint column = 0; column < n_columns; column++) {
    edge += list || column == 0 ? measure_column(self, layout, column) : uniform;
    g_array_append_val(self->edges, edge);
  }
  self->measured = TRUE;
}

static int edge_of(WeberCellGrid *self, guint column) {
  if (!self->measured)
    measure_columns(self);
  return g_array_index(self->edges, int, MIN(column, self->edges->len - 1));
}

static int scrolled(WeberCellGrid *self, GtkOrientation way) {
  return self->adjustments[way] ? (int)gtk_adjustment_get_value(self->adjustments[way]) : 0;
}

GdkRectangle weber_cell_grid_locate(WeberCellGrid *self, WeberAddress cell) {
  int left = edge_of(self, cell.column);
  return (GdkRectangle){
      left - (cell.column ? scrolled(self, GTK_ORIENTATION_HORIZONTAL) : 0),
      (int)(cell.row + 1) * self->row_height - scrolled(self, GTK_ORIENTATION_VERTICAL),
      edge_of(self, cell.column + 1) - left,
      self->row_height,
  };
}

WeberAddress weber_cell_grid_pick(WeberCellGrid *self, double x, double y) {
  WeberAddress cell = {WEBER_NONE, WEBER_NONE};
  if (x >= edge_of(self, 1))
    x += scrolled(self, GTK_ORIENTATION_HORIZONTAL);
  for (guint column = 0; column < self->edges->len && x >= edge_of(self, column); column++)
    cell.column = column;
  if (y >= self->row_height) {
    guint row = (guint)((y + scrolled(self, GTK_ORIENTATION_VERTICAL)) / self->row_height) - 1;
    cell.row = MIN(row, weber_sheet_count_rows(self->sheet));
  }
  return cell;
}

static void redraw(gpointer self) {
  gtk_widget_queue_allocate(self);
  gtk_widget_queue_draw(self);
}

/* `from` and `to` bound the cursor, and `fixed` is how much of the page does not scroll. */
static void configure(WeberCellGrid *self, GtkOrientation way, int page, int extent, int fixed,
                      int from, int to) {
  GtkAdjustment *adjustment = self->adjustments[way];
  if (!adjustment)
    return;
  double value = gtk_adjustment_get_value(adjustment);
  if (self->revealing)
    value = fmin(fmax(value, to - page), from - fixed);
  g_signal_handlers_block_by_func(adjustment, redraw, self);
  gtk_adjustment_configure(adjustment, CLAMP(value, 0, MAX(extent - page, 0)), 0, MAX(extent, page),
                           self->row_height, MAX(page - fixed, 1), page);
  g_signal_handlers_unblock_by_func(adjustment, redraw, self);
}

static void place(GtkWidget *child, GdkRectangle at) {
  GtkRequisition least;
  if (!gtk_widget_should_layout(child))
    return;
  gtk_widget_get_preferred_size(child, &least, NULL);
  at.width = MAX(at.width, least.width);
  at.height = MAX(at.height, least.height);
  gtk_widget_size_allocate(child, &at, -1);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  WeberCellGrid *self = WEBER_CELL_GRID(widget);
  WeberAddress cell = weber_sheet_get_cursor(self->sheet);
  int fixed = edge_of(self, 1);
  int unit = self->row_height;
  configure(self, GTK_ORIENTATION_HORIZONTAL, width, edge_of(self, G_MAXUINT), fixed,
            edge_of(self, cell.column), edge_of(self, cell.column + 1));
  configure(self, GTK_ORIENTATION_VERTICAL, height,
            (int)(weber_sheet_count_rows(self->sheet) + 1) * unit, unit, (int)(cell.row + 1) * unit,
            (int)(cell.row + 2) * unit);
  self->revealing = FALSE;
  GdkRectangle at = weber_cell_grid_locate(self, cell);
  place(self->cursor, at);
  place(GTK_WIDGET(self->editor), at);
  gtk_popover_present(GTK_POPOVER(self->menu));
}

static void name_cursor(WeberCellGrid *self) {
  WeberAddress cell = weber_sheet_get_cursor(self->sheet);
  g_autofree char *heading = weber_sheet_dup_heading(self->sheet, cell.column);
  g_autofree char *row = weber_cell_grid_dup_text(self, (WeberAddress){cell.row, 0});
  g_autofree char *text = weber_cell_grid_dup_text(self, cell);
  /* Translators: for a screen reader, as in “Size: 400, in row 8, Welding”. */
  g_autofree char *name =
      g_strdup_printf(_("%s: %s, in row %u, %s"), heading, text, cell.row + 1, row);
  weber_widget_set_label(self->cursor, name);
  weber_widget_set_label(GTK_WIDGET(self->editor), heading);
}

/* Scroll bars may come or go, so the scrolled window must lay itself out too. */
void weber_cell_grid_remeasure(WeberCellGrid *self) {
  self->measured = FALSE;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void sheet_changed(WeberCellGrid *self) {
  if (!weber_value_entry_is_writing(self->editor)) {
    weber_cell_grid_close_editor(self);
    weber_cell_grid_remeasure(self);
  }
  weber_widget_set_label(GTK_WIDGET(self), weber_table_label(weber_sheet_get_table(self->sheet)));
  name_cursor(self);
  redraw(self);
}

static void cursor_moved(WeberCellGrid *self) {
  weber_cell_grid_close_editor(self);
  self->revealing = TRUE;
  self->run_start = WEBER_NONE;
  name_cursor(self);
  redraw(self);
}

static void system_setting_changed(GtkWidget *widget, GtkSystemSetting setting) {
  GTK_WIDGET_CLASS(weber_cell_grid_parent_class)->system_setting_changed(widget, setting);
  weber_cell_grid_remeasure(WEBER_CELL_GRID(widget));
}

static gboolean grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(WEBER_CELL_GRID(widget)->cursor);
}

static void set_adjustment(WeberCellGrid *self, GtkOrientation way, GtkAdjustment *adjustment) {
  if (self->adjustments[way])
    g_signal_handlers_disconnect_by_data(self->adjustments[way], self);
  g_set_object(&self->adjustments[way], adjustment);
  if (adjustment)
    g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(redraw), self);
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    set_adjustment(WEBER_CELL_GRID(object), id - PROP_HADJUSTMENT, g_value_get_object(value));
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec) {
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, WEBER_CELL_GRID(object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void weber_cell_grid_dispose(GObject *object) {
  WeberCellGrid *self = WEBER_CELL_GRID(object);
  self->editing = FALSE;
  g_signal_handlers_disconnect_by_data(self->sheet, self);
  set_adjustment(self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment(self, GTK_ORIENTATION_VERTICAL, NULL);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(weber_cell_grid_parent_class)->dispose(object);
}

static void weber_cell_grid_finalize(GObject *object) {
  WeberCellGrid *self = WEBER_CELL_GRID(object);
  g_object_unref(self->sheet);
  g_array_unref(self->edges);
  G_OBJECT_CLASS(weber_cell_grid_parent_class)->finalize(object);
}

static void weber_cell_grid_class_init(WeberCellGridClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = weber_cell_grid_dispose;
  object_class->finalize = weber_cell_grid_finalize;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = weber_cell_grid_snapshot;
  widget_class->grab_focus = grab_focus;
  widget_class->system_setting_changed = system_setting_changed;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name(widget_class, "cellgrid");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void weber_cell_grid_init(WeberCellGrid *self) {
  self->edges = g_array_new(FALSE, FALSE, sizeof(int));
  self->run_start = WEBER_NONE;
  self->cursor = g_object_new(ADW_TYPE_BIN, "css-name", "cursor", "accessible-role",
                              GTK_ACCESSIBLE_ROLE_GRID_CELL, "focusable", TRUE, NULL);
  gtk_widget_set_parent(self->cursor, GTK_WIDGET(self));
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_add_css_class(GTK_WIDGET(self), "view");
}

WeberCellGrid *weber_cell_grid_new(WeberSheet *sheet, GMenuModel *menu) {
  WeberCellGrid *self = g_object_new(WEBER_TYPE_CELL_GRID, NULL);
  self->sheet = g_object_ref(sheet);
  self->menu = gtk_popover_menu_new_from_model(menu);
  gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
  gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  weber_cell_grid_add_editor(self);
  weber_cell_grid_add_controllers(self);
  g_signal_connect_swapped(sheet, "changed", G_CALLBACK(sheet_changed), self);
  g_signal_connect_swapped(sheet, "moved", G_CALLBACK(cursor_moved), self);
  sheet_changed(self);
  return self;
}
