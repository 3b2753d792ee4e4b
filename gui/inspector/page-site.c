/* What a site says as a whole: its title, how it measures distance, its units and its notes. */
#include "inspector/page.h"

#include "document/edits.h"
#include "document/summary.h"
#include "sheets/clipboard.h"
#include "widgets/picker.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

static void show_text(WeberRow *row) {
  weber_value_entry_show(WEBER_VALUE_ENTRY(row->widget),
                         weber_site_get_text(weber_row_get_site(row), row->detail));
}

static gboolean write_text(gpointer data, WeberSite *site, const char *text, GError **error) {
  g_autofree char *bare = g_strstrip(g_strdup(text));
  weber_site_set_text(site, ((const WeberRow *)data)->detail, bare);
  return TRUE;
}

static GtkWidget *add_text(WeberPage *self, WeberText which, const char *label,
                           const char *example) {
  WeberRow *row = weber_page_add_row(self, show_text, which);
  weber_page_put_entry(self, row, label, write_text);
  gtk_entry_set_placeholder_text(GTK_ENTRY(row->widget), example);
  return row->widget;
}

static void show_metric(WeberRow *row) {
  weber_row_show_text(row, weber_metric_label(weber_site_get_metric(weber_row_get_site(row))));
}

static void metric_picked(gpointer data, guint metric, gboolean tabbed) {
  weber_edit_set_metric(((const WeberRow *)data)->document, metric);
}

static void choose_metric(WeberRow *row) {
  g_autoptr(GStrvBuilder) labels = g_strv_builder_new();
  for (WeberMetric metric = 0; metric <= WEBER_METRIC_MATRIX; metric++)
    g_strv_builder_add(labels, weber_metric_label(metric));
  weber_picker_start_on(
      weber_picker_show(row->widget, row->document, g_strv_builder_end(labels), metric_picked, row),
      weber_metric_label(weber_site_get_metric(weber_row_get_site(row))));
}

static void show_fixed_cost(WeberRow *row) {
  g_autofree char *text =
      weber_value_spell((WeberValue){.number = weber_site_get_fixed_cost(weber_row_get_site(row))});
  weber_value_entry_show(WEBER_VALUE_ENTRY(row->widget), text);
}

static gboolean write_fixed_cost(gpointer data, WeberSite *site, const char *text, GError **error) {
  double cost = 0;
  if (*text && !weber_parse_typed_number(text, &cost, error))
    return FALSE;
  if (cost > G_MAXDOUBLE) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, _("This must be a number"));
    return FALSE;
  }
  weber_site_set_fixed_cost(site, cost);
  return TRUE;
}

static GtkTextBuffer *buffer_of(const WeberRow *row) {
  return gtk_text_view_get_buffer(GTK_TEXT_VIEW(row->widget));
}

static char *dup_notes(const WeberRow *row) {
  char *text = NULL;
  g_object_get(buffer_of(row), "text", &text, NULL);
  return text;
}

static void notes_changed(WeberRow *row) {
  g_autofree char *text = dup_notes(row);
  WeberSite *site = weber_site_copy(weber_row_get_site(row));
  weber_site_set_text(site, WEBER_TEXT_NOTES, text);
  weber_document_commit_draft(row->document, _("Edit Notes"), site, row);
}

static void show_notes(WeberRow *row) {
  g_autofree char *shown = dup_notes(row);
  const char *notes = weber_site_get_text(weber_row_get_site(row), WEBER_TEXT_NOTES);
  g_signal_handlers_block_by_func(buffer_of(row), notes_changed, row);
  if (!g_str_equal(shown, notes))
    gtk_text_buffer_set_text(buffer_of(row), notes, -1);
  g_signal_handlers_unblock_by_func(buffer_of(row), notes_changed, row);
}

static void add_notes(WeberPage *self) {
  WeberRow *row = weber_page_add_row(self, show_notes, 0);
  row->widget =
      g_object_new(GTK_TYPE_TEXT_VIEW, "wrap-mode", GTK_WRAP_WORD_CHAR, "accepts-tab", FALSE,
                   "left-margin", 8, "right-margin", 8, "top-margin", 6, "bottom-margin", 6, NULL);
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", row->widget, "vexpand", TRUE,
                   "min-content-height", 100, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  gtk_widget_add_css_class(scroller, "notes");
  weber_widget_set_label(row->widget, _("Notes"));
  weber_page_put_heading(self, _("Notes"));
  gtk_box_append(GTK_BOX(self), scroller);
  g_signal_connect_swapped(buffer_of(row), "changed", G_CALLBACK(notes_changed), row);
}

void weber_page_add_site(WeberPage *self) {
  weber_widget_set_label(add_text(self, WEBER_TEXT_TITLE, NULL, _("Title")), _("Title"));
  weber_page_put_choice(self, weber_page_add_row(self, show_metric, 0), _("Distances"),
                        choose_metric);
  WeberRow *fixed = weber_page_add_row(self, show_fixed_cost, 0);
  weber_page_put_entry(self, fixed, _("Fixed cost"), write_fixed_cost);
  gtk_editable_set_alignment(GTK_EDITABLE(fixed->widget), 1);
  gtk_widget_set_tooltip_text(fixed->widget, _("Added to the cost of every placement"));
  weber_page_put_heading(self, _("Units"));
  add_text(self, WEBER_TEXT_DISTANCE_UNIT, _("Distance"), _("such as m"));
  add_text(self, WEBER_TEXT_SIZE_UNIT, _("Size"), _("such as m²"));
  add_text(self, WEBER_TEXT_COST_UNIT, _("Cost"), _("such as €"));
  add_notes(self);
}
