#include "exchange/import-sheet.h"

#include "sheets/cell-text.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define SHOWN_ROWS 30U
#define SHOWN_LIST_COLUMNS 60U
#define SHOWN_CHART_COLUMNS 16U
#define CELL_CHARS 24

static const struct {
  const char *id, *label;
} encodings[] = {
    {NULL, N_("Detected")},
    {"UTF-8", N_("Unicode (UTF-8)")},
    {"UTF-16LE", N_("Unicode (UTF-16)")},
    {"WINDOWS-1251", N_("Cyrillic (Windows)")},
    {"CP866", N_("Cyrillic (DOS)")},
    {"KOI8-R", N_("Cyrillic (KOI8-R)")},
    {"WINDOWS-1252", N_("Western (Windows)")},
    {"CP850", N_("Western (DOS)")},
    {"MACINTOSH", N_("Western (Mac)")},
    {"WINDOWS-1250", N_("Central European")},
    {"WINDOWS-1257", N_("Baltic")},
    {"WINDOWS-1253", N_("Greek")},
    {"WINDOWS-1254", N_("Turkish")},
    {"WINDOWS-1255", N_("Hebrew")},
    {"WINDOWS-1256", N_("Arabic")},
    {"CP932", N_("Japanese")},
    {"GB18030", N_("Simplified Chinese")},
    {"BIG5", N_("Traditional Chinese")},
    {"CP949", N_("Korean")},
};

/* In the order of the drop-down. */
static const char delimiters[] = {0, ',', ';', '\t', '|'};

struct _WeberImportSheet {
  GtkBox parent_instance;
  WeberGrid *grid;
  WeberMapping mapping;
  gboolean showing; /* the widgets change, and not by the user's hand */

  GtkDropDown *table, *layout, *heading, *encoding, *delimiter;
  GtkWidget *table_box, *layout_box, *heading_box, *text_row, *delimiter_box;
  GtkViewport *viewport;
  GtkLabel *extent;
  GPtrArray *meanings; /* the drop-down above each column */
};

G_DEFINE_FINAL_TYPE(WeberImportSheet, weber_import_sheet, GTK_TYPE_BOX)

static guint count_shown_columns(const WeberImportSheet *self) {
  const gboolean list = self->mapping.table && !self->mapping.chart;
  return MIN(weber_grid_count_columns(self->grid), list ? SHOWN_LIST_COLUMNS : SHOWN_CHART_COLUMNS);
}

static void show_meanings(WeberImportSheet *self) {
  const WeberColumn *offered = weber_table_columns(self->mapping.table, NULL);
  for (guint column = 0; column < self->meanings->len; column++) {
    const WeberColumn meaning = weber_mapping_meaning(&self->mapping, column);
    guint place = 0;
    while (offered[place] != meaning)
      place++;
    gtk_drop_down_set_selected(self->meanings->pdata[column], meaning ? place + 1 : 0);
    weber_widget_set_class(self->meanings->pdata[column], "dim-label", !meaning);
  }
}

static void meaning_chosen(WeberImportSheet *self, GParamSpec *spec, GtkDropDown *chooser) {
  guint column = 0;
  if (self->showing || !g_ptr_array_find(self->meanings, chooser, &column))
    return;
  const guint place = gtk_drop_down_get_selected(chooser);
  const WeberColumn *offered = weber_table_columns(self->mapping.table, NULL);
  weber_mapping_assign(&self->mapping, place ? offered[place - 1] : WEBER_COLUMN_NONE, column);
  self->showing = TRUE;
  show_meanings(self);
  self->showing = FALSE;
  g_signal_emit_by_name(self, "remapped");
}

static void add_meanings(WeberImportSheet *self, GtkGrid *cells) {
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  gtk_string_list_append(labels, weber_column_label(WEBER_COLUMN_NONE));
  for (const WeberColumn *meaning = weber_table_columns(self->mapping.table, NULL); *meaning;
       meaning++)
    gtk_string_list_append(labels, weber_column_label(*meaning));
  for (guint column = 0; column < count_shown_columns(self); column++) {
    GtkWidget *chooser =
        g_object_new(GTK_TYPE_DROP_DOWN, "model", labels, "margin-bottom", 4, NULL);
    g_autofree char *name = g_strdup_printf(_("Column %s"), weber_column_letters(column).text);
    gtk_widget_set_tooltip_text(chooser, name);
    weber_widget_set_label(chooser, name);
    g_signal_connect_swapped(chooser, "notify::selected", G_CALLBACK(meaning_chosen), self);
    gtk_grid_attach(cells, chooser, (int)column + 1, 0, 1, 1);
    g_ptr_array_add(self->meanings, chooser);
  }
  show_meanings(self);
}

static GtkWidget *add_label(GtkGrid *cells, const char *text, guint left, guint row) {
  g_autofree char *excerpt = weber_text_excerpt(text);
  const int chars = (int)MIN(g_utf8_strlen(excerpt, -1), CELL_CHARS);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", excerpt, "xalign", left ? 0.0 : 1.0,
                                  "single-line-mode", TRUE, "margin-start", 10, NULL);
  if (chars == CELL_CHARS)
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", chars, "max-width-chars",
                 chars, NULL);
  gtk_grid_attach(cells, label, (int)left, (int)row + 1, 1, 1);
  return label;
}

static void add_row(const WeberImportSheet *self, GtkGrid *cells, guint row) {
  const WeberMapping *mapping = &self->mapping;
  g_autofree char *number = g_strdup_printf("%u", weber_grid_row_number(self->grid, row));
  gtk_widget_add_css_class(add_label(cells, number, 0, row), "dim-label");
  for (guint i = 0; i < weber_grid_count_filled(self->grid, row); i++) {
    const WeberCell cell = weber_grid_filled(self->grid, row, i);
    if (cell.column >= count_shown_columns(self))
      break;
    GtkWidget *label = add_label(cells, cell.text, cell.column + 1, row);
    const gboolean skipped = !mapping->table || row + 1 < weber_mapping_first_row(mapping);
    const gboolean heads =
        row == mapping->heading_row || (mapping->chart && cell.column == mapping->label_column);
    if (skipped || heads)
      gtk_widget_add_css_class(label, skipped ? "dim-label" : "heading");
  }
}

static void show_cells(WeberImportSheet *self) {
  GtkGrid *cells = g_object_new(GTK_TYPE_GRID, "row-spacing", 5, "column-spacing", 6, "margin-top",
                                8, "margin-bottom", 8, "margin-end", 12, NULL);
  const guint n_rows = self->grid ? weber_grid_count_rows(self->grid) : 0;
  g_ptr_array_set_size(self->meanings, 0);
  if (n_rows > 0 && self->mapping.table && !self->mapping.chart)
    add_meanings(self, cells);
  for (guint row = 0; row < MIN(n_rows, SHOWN_ROWS); row++)
    add_row(self, cells, row);
  gtk_viewport_set_child(self->viewport, GTK_WIDGET(cells));
  const guint n_columns = self->grid ? weber_grid_count_columns(self->grid) : 0;
  g_autofree char *extent =
      g_strdup_printf(_("Only the start is shown. Rows: %u. Columns: %u."), n_rows, n_columns);
  const gboolean cut = n_rows > SHOWN_ROWS || (self->grid && n_columns > count_shown_columns(self));
  weber_label_show(self->extent, cut ? extent : NULL);
}

static void offer_heading_rows(WeberImportSheet *self) {
  g_autoptr(GtkStringList) rows = gtk_string_list_new((const char *[]){_("No headings"), NULL});
  for (guint row = 0; self->grid && row < MIN(weber_grid_count_rows(self->grid), SHOWN_ROWS); row++)
    gtk_string_list_take(rows,
                         g_strdup_printf(_("Row %u"), weber_grid_row_number(self->grid, row)));
  gtk_drop_down_set_model(self->heading, G_LIST_MODEL(rows));
}

static void show_mapping(WeberImportSheet *self) {
  const WeberMapping *mapping = &self->mapping;
  self->showing = TRUE;
  gtk_drop_down_set_selected(self->table, mapping->table);
  gtk_drop_down_set_selected(self->layout, mapping->chart);
  gtk_drop_down_set_selected(self->heading, self->grid ? weber_mapping_first_row(mapping) : 0);
  gtk_widget_set_sensitive(self->table_box, self->grid != NULL);
  gtk_widget_set_visible(self->layout_box, self->grid && weber_table_may_be_chart(mapping->table));
  gtk_widget_set_visible(self->heading_box, self->grid && mapping->table);
  show_cells(self);
  self->showing = FALSE;
}

static void mapping_chosen(WeberImportSheet *self, GParamSpec *spec, GtkDropDown *chooser) {
  const guint choice = gtk_drop_down_get_selected(chooser);
  if (self->showing || !self->grid)
    return;
  if (chooser == self->table)
    self->mapping = weber_mapping_guess(self->grid, choice);
  else if (chooser == self->layout)
    weber_mapping_set_chart(&self->mapping, choice == 1);
  else
    weber_mapping_set_heading_row(&self->mapping, choice == 0 ? WEBER_NONE : choice - 1);
  show_mapping(self);
  g_signal_emit_by_name(self, "remapped");
}

static void text_option_chosen(WeberImportSheet *self) {
  if (!self->showing)
    g_signal_emit_by_name(self, "recoded");
}

static void show_text_options(WeberImportSheet *self, const WeberDraftSheet *sheet) {
  const WeberGridOrigin *origin = sheet->grid ? weber_grid_origin(sheet->grid) : NULL;
  const gboolean text = sheet->path && (!origin || origin->encoding);
  gtk_widget_set_visible(self->text_row, text);
  gtk_widget_set_visible(self->delimiter_box, text && (!origin || origin->delimiter));
  /* What was detected is shown as the choice, if it is among those offered. */
  const char *encoding = sheet->text.encoding || !origin ? sheet->text.encoding : origin->encoding;
  guint place = G_N_ELEMENTS(encodings) - 1;
  while (place > 0 && g_strcmp0(encodings[place].id, encoding) != 0)
    place--;
  gtk_drop_down_set_selected(self->encoding, place);
  const char *delimiter = memchr(delimiters, sheet->text.delimiter, sizeof delimiters);
  gtk_drop_down_set_selected(self->delimiter, (guint)(delimiter - delimiters));
}

void weber_import_sheet_show(WeberImportSheet *self, const WeberDraftSheet *sheet) {
  /* The same grid is already shown as the user has mapped it. */
  if (sheet->grid && sheet->grid == self->grid)
    return;
  g_clear_pointer(&self->grid, weber_grid_unref);
  self->grid = sheet->grid ? weber_grid_ref(sheet->grid) : NULL;
  self->mapping = sheet->mapping;
  self->showing = TRUE;
  show_text_options(self, sheet);
  offer_heading_rows(self);
  show_mapping(self);
}

WeberMapping weber_import_sheet_get_mapping(WeberImportSheet *self) { return self->mapping; }

WeberTextOptions weber_import_sheet_get_text_options(WeberImportSheet *self) {
  return (WeberTextOptions){encodings[gtk_drop_down_get_selected(self->encoding)].id,
                            delimiters[gtk_drop_down_get_selected(self->delimiter)]};
}

static void finalize(GObject *object) {
  WeberImportSheet *self = WEBER_IMPORT_SHEET(object);
  g_clear_pointer(&self->grid, weber_grid_unref);
  g_ptr_array_unref(self->meanings);
  G_OBJECT_CLASS(weber_import_sheet_parent_class)->finalize(object);
}

static void weber_import_sheet_class_init(WeberImportSheetClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("remapped", WEBER_TYPE_IMPORT_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  g_signal_new("recoded", WEBER_TYPE_IMPORT_SHEET, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget, WEBER_UI("exchange/import-sheet.ui"));
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, table);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, layout);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, heading);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, encoding);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, delimiter);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, table_box);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, layout_box);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, heading_box);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, text_row);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, delimiter_box);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, viewport);
  gtk_widget_class_bind_template_child(widget, WeberImportSheet, extent);
  gtk_widget_class_bind_template_callback(widget, mapping_chosen);
  gtk_widget_class_bind_template_callback(widget, text_option_chosen);
}

static void weber_import_sheet_init(WeberImportSheet *self) {
  self->showing = TRUE;
  self->meanings = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GtkStringList) tables = gtk_string_list_new(NULL);
  for (WeberTable table = WEBER_TABLE_NONE; table < WEBER_N_TABLES; table++)
    gtk_string_list_append(tables, weber_table_label(table));
  gtk_drop_down_set_model(self->table, G_LIST_MODEL(tables));
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++)
    gtk_string_list_append(labels, _(encodings[i].label));
  gtk_drop_down_set_model(self->encoding, G_LIST_MODEL(labels));
}
