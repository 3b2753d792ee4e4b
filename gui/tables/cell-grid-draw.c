/* Drawing the cells that are in sight. */
#include "tables/cell-grid-private.h"

#include <math.h>

#define LINE_ALPHA 0.1F
#define DIM_ALPHA 0.55F

typedef struct {
  WeberCellGrid *grid;
  GtkSnapshot *snapshot;
  PangoLayout *plain, *bold;
  GdkRGBA ink, accent, warning;
  WeberRange range;
  guint first_row, end_row; /* of those in sight */
} Painter;

static GdkRGBA faded(GdkRGBA colour, float alpha) {
  colour.alpha *= alpha;
  return colour;
}

static graphene_rect_t bounds_of(GdkRectangle at) {
  return GRAPHENE_RECT_INIT((float)at.x, (float)at.y, (float)at.width, (float)at.height);
}

static void fill(const Painter *painter, GdkRectangle at, GdkRGBA colour) {
  graphene_rect_t bounds = bounds_of(at);
  gtk_snapshot_append_color(painter->snapshot, &colour, &bounds);
}

static void clip(const Painter *painter, GdkRectangle to) {
  graphene_rect_t bounds = bounds_of(to);
  gtk_snapshot_push_clip(painter->snapshot, &bounds);
}

static void outline(const Painter *painter, GdkRectangle at) {
  GdkRGBA line = faded(painter->ink, LINE_ALPHA);
  fill(painter, (GdkRectangle){at.x + at.width - 1, at.y, 1, at.height - 1}, line);
  fill(painter, (GdkRectangle){at.x, at.y + at.height - 1, at.width, 1}, line);
}

static void write_text(const Painter *painter, PangoLayout *layout, const char *text,
                       GdkRectangle at, gboolean to_right, GdkRGBA colour) {
  int height = 0;
  pango_layout_set_text(layout, text, -1);
  pango_layout_set_width(layout, MAX(at.width - 2 * WEBER_CELL_PADDING, 1) * PANGO_SCALE);
  pango_layout_set_alignment(layout, to_right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  pango_layout_get_pixel_size(layout, NULL, &height);
  const int top = at.y + (at.height - height) / 2;
  gtk_snapshot_save(painter->snapshot);
  gtk_snapshot_translate(painter->snapshot,
                         &GRAPHENE_POINT_INIT((float)(at.x + WEBER_CELL_PADDING), (float)top));
  gtk_snapshot_append_layout(painter->snapshot, layout, &colour);
  gtk_snapshot_restore(painter->snapshot);
}

static WeberForm form_of(const Painter *painter, guint column) {
  return weber_field_form(weber_sheet_get_field(painter->grid->sheet, column));
}

static void draw_cell(const Painter *painter, WeberAddress cell) {
  WeberSheet *sheet = painter->grid->sheet;
  const WeberRange range = painter->range;
  GdkRectangle at = weber_cell_grid_locate(painter->grid, cell);
  gboolean in_range = cell.row >= range.first.row && cell.row <= range.last.row &&
                      cell.column >= range.first.column && cell.column <= range.last.column;
  gboolean alone = range.first.row == range.last.row && range.first.column == range.last.column;
  if (in_range && !alone)
    fill(painter, at, faded(painter->accent, 0.22F));
  else if (weber_sheet_is_selected(sheet, cell.row))
    fill(painter, at, faded(painter->accent, 0.09F));
  outline(painter, at);

  WeberValue value = weber_sheet_get_value(sheet, cell);
  WeberForm form = form_of(painter, cell.column);
  GdkRGBA dim = faded(painter->ink, DIM_ALPHA);
  GdkRGBA colour = isinf(value.number)                ? painter->warning
                   : value.blank || value.number == 0 ? dim
                                                      : painter->ink;
  g_autofree char *text = weber_cell_grid_dup_text(painter->grid, cell);
  write_text(painter, painter->plain, text, at, form == WEBER_FORM_NUMBER, colour);
  if (in_range && alone && (form == WEBER_FORM_CHOICE || form == WEBER_FORM_TABLE))
    write_text(painter, painter->plain, form == WEBER_FORM_CHOICE ? "▾" : "▸", at, TRUE, dim);
}

static void draw_heading(const Painter *painter, guint column) {
  WeberSheet *sheet = painter->grid->sheet;
  GdkRectangle at = weber_cell_grid_locate(painter->grid, (WeberAddress){0, column});
  at.y = 0;
  gboolean descending = FALSE;
  gboolean sorted = weber_sheet_get_sorting(sheet, &descending) == column;
  gboolean current = weber_sheet_get_cursor(sheet).column == column;
  g_autofree char *heading = weber_sheet_dup_heading(sheet, column);
  g_autofree char *text = g_strconcat(heading, !sorted ? "" : descending ? " ↓" : " ↑", NULL);
  outline(painter, at);
  write_text(painter, painter->bold, text, at, form_of(painter, column) == WEBER_FORM_NUMBER,
             faded(painter->ink, current ? 1 : 0.7F));
}

/* Draws the columns from `first` that reach into `area`, and the cursor if it is on one of them. */
static void draw_columns(const Painter *painter, GdkRectangle area, guint first, guint last) {
  WeberCellGrid *self = painter->grid;
  last = MIN(last, weber_sheet_count_columns(self->sheet) - 1);
  clip(painter, area);
  for (guint column = first; column <= last; column++)
    draw_heading(painter, column);
  area.y += self->row_height;
  clip(painter, area);
  for (guint row = painter->first_row; row < painter->end_row; row++)
    for (guint column = first; column <= last; column++)
      draw_cell(painter, (WeberAddress){row, column});
  guint cursor = weber_sheet_get_cursor(self->sheet).column;
  if (cursor >= first && cursor <= last)
    gtk_widget_snapshot_child(GTK_WIDGET(self),
                              self->editing ? GTK_WIDGET(self->editor) : self->cursor,
                              painter->snapshot);
  gtk_snapshot_pop(painter->snapshot);
  gtk_snapshot_pop(painter->snapshot);
}

static void draw_row_numbers(const Painter *painter, GdkRectangle area) {
  WeberCellGrid *self = painter->grid;
  outline(painter, (GdkRectangle){0, 0, area.width, self->row_height});
  area.y += self->row_height;
  clip(painter, area);
  for (guint row = painter->first_row; row < painter->end_row; row++) {
    GdkRectangle at = weber_cell_grid_locate(self, (WeberAddress){row, 0});
    at = (GdkRectangle){0, at.y, area.width, at.height};
    gboolean spare = weber_sheet_get_item(self->sheet, row).index == WEBER_NONE;
    gboolean selected = weber_sheet_is_selected(self->sheet, row);
    g_autofree char *number = spare ? g_strdup("+") : g_strdup_printf("%u", row + 1);
    fill(painter, at, selected ? faded(painter->accent, 0.22F) : faded(painter->ink, 0.04F));
    outline(painter, at);
    at.x -= WEBER_CELL_PADDING;
    at.width += WEBER_CELL_PADDING;
    write_text(painter, painter->plain, number, at, TRUE,
               faded(painter->ink, selected ? 1 : DIM_ALPHA));
  }
  gtk_snapshot_pop(painter->snapshot);
}

static PangoLayout *make_layout(GtkWidget *widget, gboolean heading) {
  PangoLayout *layout = gtk_widget_create_pango_layout(widget, NULL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
  if (heading) {
    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    pango_attr_list_insert(attributes, pango_attr_scale_new(PANGO_SCALE_SMALL));
  }
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  return layout;
}

void weber_cell_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  WeberCellGrid *self = WEBER_CELL_GRID(widget);
  GtkStyleContext *style = gtk_widget_get_style_context(widget);
  g_autoptr(PangoLayout) plain = make_layout(widget, FALSE);
  g_autoptr(PangoLayout) bold = make_layout(widget, TRUE);
  Painter painter = {.grid = self, .snapshot = snapshot, .plain = plain, .bold = bold};
  gtk_style_context_get_color(style, &painter.ink);
  gtk_style_context_lookup_color(style, "accent_bg_color", &painter.accent);
  gtk_style_context_lookup_color(style, "error_color", &painter.warning);

  int width = gtk_widget_get_width(widget);
  int height = gtk_widget_get_height(widget);
  GdkRectangle names = weber_cell_grid_locate(self, (WeberAddress){0, 0});
  int fixed = names.x + names.width;
  WeberAddress first = weber_cell_grid_pick(self, fixed, self->row_height);
  WeberAddress last = weber_cell_grid_pick(self, MAX(width, fixed), MAX(height, self->row_height));
  painter.range = weber_sheet_get_range(self->sheet);
  painter.first_row = first.row;
  painter.end_row = MIN(last.row + 1, weber_sheet_count_rows(self->sheet));
  fill(&painter, (GdkRectangle){0, 0, width, self->row_height}, faded(painter.ink, 0.04F));
  draw_row_numbers(&painter, (GdkRectangle){0, 0, names.x, height});
  draw_columns(&painter, (GdkRectangle){names.x, 0, names.width, height}, 0, 0);
  draw_columns(&painter, (GdkRectangle){fixed, 0, MAX(width - fixed, 0), height}, first.column,
               last.column);
}
