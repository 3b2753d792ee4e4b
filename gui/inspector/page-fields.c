/* The fields of the selected items. An edit goes to all of them. */
#include "inspector/page.h"

#include "widgets/picker.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static WeberValue get_shared_value(const WeberRow *row) {
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(row->document, &n);
  WeberValue first = weber_field_get(weber_row_get_site(row), items[0], row->detail);
  for (guint i = 1; i < n; i++) {
    WeberValue value = weber_field_get(weber_row_get_site(row), items[i], row->detail);
    if (g_strcmp0(value.text, first.text) != 0 || (!value.text && value.number != first.number))
      return (WeberValue){_("various"), NAN, TRUE};
  }
  return first;
}

static void show_field(WeberRow *row) {
  WeberValue value = get_shared_value(row);
  if (GTK_IS_SWITCH(row->widget)) {
    g_signal_handlers_block_matched(row->widget, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, row);
    gtk_switch_set_active(GTK_SWITCH(row->widget), !value.blank);
    g_signal_handlers_unblock_matched(row->widget, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, row);
  } else if (GTK_IS_BUTTON(row->widget)) {
    weber_row_show_text(row, value.text);
  } else {
    g_autofree char *text = weber_value_spell(value);
    gtk_entry_set_placeholder_text(GTK_ENTRY(row->widget), value.blank ? value.text : "");
    weber_value_entry_show(WEBER_VALUE_ENTRY(row->widget), text);
  }
}

static gboolean write_field(gpointer data, WeberSite *site, const char *text, GError **error) {
  const WeberRow *row = data;
  g_auto(WeberLookup) lookup = {0};
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(row->document, &n);
  for (guint i = 0; i < n; i++)
    if (!weber_field_set(site, items[i], row->detail, text, &lookup, error))
      return FALSE;
  return TRUE;
}

static void switched(WeberRow *row) {
  WeberSite *site = weber_site_copy(weber_row_get_site(row));
  write_field(row, site, gtk_switch_get_active(GTK_SWITCH(row->widget)) ? "yes" : "no", NULL);
  weber_document_commit(row->document, _("Edit"), site);
}

static void picked(gpointer data, guint choice, gboolean tabbed) {
  const WeberRow *row = data;
  WeberSite *site = weber_site_copy(weber_row_get_site(row));
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(row->document, &n);
  for (guint i = 0; i < n; i++)
    weber_field_choose(site, items[i], row->detail, choice);
  weber_document_commit(row->document, _("Edit"), site);
}

static void choose(WeberRow *row) {
  GStrv choices =
      weber_field_choices(weber_row_get_site(row), weber_row_get_item(row).kind, row->detail);
  weber_picker_start_on(weber_picker_show(row->widget, row->document, choices, picked, row),
                        get_shared_value(row).text);
}

static void add_field(WeberPage *self, const WeberSite *site, WeberKind kind, WeberColumn field) {
  g_autofree char *label = weber_field_label(site, kind, field);
  WeberRow *row = weber_page_add_row(self, show_field, field);
  switch (weber_field_form(field)) {
  case WEBER_FORM_TEXT:
    weber_page_put_entry(self, row, NULL, write_field);
    weber_widget_set_label(row->widget, label);
    return;
  case WEBER_FORM_NUMBER:
    weber_page_put_entry(self, row, label, write_field);
    gtk_editable_set_alignment(GTK_EDITABLE(row->widget), 1);
    break;
  case WEBER_FORM_CHOICE:
    weber_page_put_choice(self, row, label, choose);
    break;
  default:
    weber_page_put(self, row, label, gtk_switch_new());
    g_signal_connect_swapped(row->widget, "notify::active", G_CALLBACK(switched), row);
  }
  gtk_widget_set_tooltip_text(gtk_widget_get_parent(row->widget), weber_field_hint(kind, field));
}

void weber_page_add_fields(WeberPage *self, const WeberSite *site, WeberKind kind,
                           gboolean several) {
  for (const WeberColumn *field = weber_fields_of(site, kind); *field; field++)
    if (*field != WEBER_COLUMN_COST_TABLE && !(several && *field == WEBER_COLUMN_NAME))
      add_field(self, site, kind, *field);
}
