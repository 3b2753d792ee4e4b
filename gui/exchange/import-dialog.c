/* The import dialog. After every choice a worker tries the whole import on a copy of the draft, so
 * the dialog always says what Import will do, or what stands in its way. */
#include "exchange/exchange.h"
#include "exchange/import-sheet.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define WEBER_TYPE_IMPORT_DIALOG (weber_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(WeberImportDialog, weber_import_dialog, WEBER, IMPORT_DIALOG, AdwWindow)

struct _WeberImportDialog {
  AdwWindow parent_instance;
  WeberDocument *document;
  WeberDraft *draft;
  guint selected;
  gboolean working;
  gboolean stale;   /* the draft has changed since the worker copied it */
  gboolean listing; /* the list changes, and not by the user's hand */
  GtkNativeDialog *chooser;
  GtkDropDown *asked; /* the option that would get the import further, or NULL */

  GtkStack *pages;
  GtkListBox *sheets;
  WeberImportSheet *sheet;
  GtkCheckButton *update_site;
  GtkDropDown *decimal, *symmetric, *blank_costs, *omitted, *metric;
  GtkImage *sign;
  GtkLabel *verdict, *notes;
  GtkButton *first_answer, *second_answer;
  GtkWidget *answers, *notes_scroller, *import_button, *options_button, *spinner;
};

G_DEFINE_FINAL_TYPE(WeberImportDialog, weber_import_dialog, ADW_TYPE_WINDOW)

static void refresh(WeberImportDialog *self);

static AdwActionRow *row_new(const WeberDraftSheet *sheet, gboolean faulty) {
  const char *name = sheet->grid ? weber_grid_origin(sheet->grid)->sheet : NULL;
  g_autofree char *file = sheet->path ? g_filename_display_basename(sheet->path) : NULL;
  AdwActionRow *row = weber_action_row_new(name   ? name
                                           : file ? file
                                                  : _("Pasted cells"),
                                           sheet->grid    ? weber_table_label(sheet->mapping.table)
                                           : sheet->error ? _("Cannot be read")
                                                          : _("Reading…"));
  adw_action_row_set_title_lines(row, 1);
  if (faulty) {
    GtkWidget *sign = gtk_image_new_from_icon_name("dialog-warning-symbolic");
    gtk_widget_add_css_class(sign, "warning");
    adw_action_row_add_suffix(row, sign);
  }
  return row;
}

static void show_sheets(WeberImportDialog *self) {
  const WeberDraft *draft = self->draft;
  const guint n = draft->sheets->len;
  gtk_stack_set_visible_child_name(self->pages, n ? "sheets" : "empty");
  weber_widget_hide_other_pages(gtk_stack_get_visible_child(self->pages));
  gtk_widget_set_visible(self->options_button, n > 0);
  self->listing = TRUE;
  weber_list_box_clear(self->sheets);
  for (guint i = 0; i < n; i++) {
    const gboolean faulty = !self->working && draft->error && draft->log.mapping == i;
    gtk_list_box_append(self->sheets, GTK_WIDGET(row_new(weber_draft_sheet(draft, i), faulty)));
  }
  if (n > 0) {
    self->selected = MIN(self->selected, n - 1);
    gtk_list_box_select_row(self->sheets,
                            gtk_list_box_get_row_at_index(self->sheets, (int)self->selected));
    weber_import_sheet_show(self->sheet, weber_draft_sheet(draft, self->selected));
  }
  self->listing = FALSE;
}

static void sheet_selected(WeberImportDialog *self, GtkListBoxRow *row) {
  if (self->listing || !row)
    return;
  self->selected = (guint)gtk_list_box_row_get_index(row);
  weber_import_sheet_show(self->sheet, weber_draft_sheet(self->draft, self->selected));
}

/* Messages name files by their whole paths, where the dialog needs only their names. */
static void shorten_paths(GString *text, const WeberDraft *draft) {
  for (guint i = 0; i < draft->sheets->len; i++) {
    const char *path = weber_draft_sheet(draft, i)->path;
    if (path) {
      g_autofree char *whole = g_filename_display_name(path);
      g_autofree char *name = g_filename_display_basename(path);
      g_string_replace(text, whole, name, 0);
    }
  }
}

static void show_question(WeberImportDialog *self) {
  const WeberQuestion question = self->draft->log.question;
  self->asked = question == WEBER_QUESTION_DECIMAL       ? self->decimal
                : question == WEBER_QUESTION_SYMMETRIC   ? self->symmetric
                : question == WEBER_QUESTION_BLANK_COSTS ? self->blank_costs
                                                         : NULL;
  gtk_widget_set_visible(self->answers, self->asked != NULL);
  if (self->asked) {
    GtkStringList *choices = GTK_STRING_LIST(gtk_drop_down_get_model(self->asked));
    gtk_button_set_label(self->first_answer, gtk_string_list_get_string(choices, 1));
    gtk_button_set_label(self->second_answer, gtk_string_list_get_string(choices, 2));
  }
}

static void answered(WeberImportDialog *self, GtkButton *button) {
  if (self->asked)
    gtk_drop_down_set_selected(self->asked, button == self->first_answer ? 1 : 2);
}

static void show_outcome(WeberImportDialog *self) {
  const WeberDraft *draft = self->draft;
  g_autoptr(GString) verdict = g_string_new(draft->error ? draft->error->message : NULL);
  if (draft->site) {
    g_autofree char *summary = weber_site_summary(draft->site);
    g_string_printf(verdict, _("The site will have %s."), summary);
  }
  shorten_paths(verdict, draft);
  if (draft->log.question == WEBER_QUESTION_COLUMN || draft->log.question == WEBER_QUESTION_TABLE)
    g_string_append_printf(verdict, " %s", _("Choose it above the cells."));
  gtk_label_set_text(self->verdict, verdict->str);
  gtk_image_set_from_icon_name(self->sign,
                               draft->site ? "emblem-ok-symbolic" : "dialog-warning-symbolic");
  weber_widget_set_class(GTK_WIDGET(self->sign), "success", draft->site != NULL);
  weber_widget_set_class(GTK_WIDGET(self->sign), "warning", draft->site == NULL);
  g_autoptr(GString) notes = g_string_new(NULL);
  for (guint i = 0; draft->log.notes && i < draft->log.notes->len; i++)
    g_string_append_printf(notes, "%s%s", i ? "\n" : "", (char *)draft->log.notes->pdata[i]);
  shorten_paths(notes, draft);
  gtk_label_set_text(self->notes, notes->str);
  gtk_widget_set_visible(self->notes_scroller, notes->len > 0);
  show_question(self);
}

static void show_state(WeberImportDialog *self) {
  gtk_widget_set_visible(self->spinner, self->working);
  gtk_widget_set_sensitive(self->import_button, !self->working && self->draft->site);
  show_sheets(self);
}

static void settle(GTask *task, gpointer source, gpointer draft, GCancellable *cancellable) {
  weber_draft_settle(draft);
  g_task_return_pointer(task, draft, (GDestroyNotify)weber_draft_free);
}

static void settled(GObject *source, GAsyncResult *result, gpointer data) {
  WeberImportDialog *self = WEBER_IMPORT_DIALOG(source);
  g_autoptr(WeberDraft) draft = g_task_propagate_pointer(G_TASK(result), NULL);
  self->working = FALSE;
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  if (self->stale) {
    refresh(self);
    return;
  }
  /* A fault in what has just been read is shown at once, but the user's own place is kept. */
  const gboolean fresh =
      self->draft->sheets->len > 0 && !weber_draft_sheet(self->draft, self->selected)->grid;
  if (fresh && draft->error && draft->log.mapping < draft->sheets->len)
    self->selected = draft->log.mapping;
  weber_draft_free(self->draft);
  self->draft = g_steal_pointer(&draft);
  show_state(self);
  show_outcome(self);
}

static void refresh(WeberImportDialog *self) {
  self->stale = self->working;
  if (!self->working) {
    WeberDraft *draft = weber_draft_copy(self->draft);
    const guint metric = gtk_drop_down_get_selected(self->metric);
    draft->options = (WeberImportOptions){gtk_drop_down_get_selected(self->decimal),
                                          gtk_drop_down_get_selected(self->symmetric),
                                          gtk_drop_down_get_selected(self->blank_costs),
                                          gtk_drop_down_get_selected(self->omitted),
                                          metric > 0,
                                          MAX(metric, 1) - 1,
                                          _("Today")};
    if (gtk_check_button_get_active(self->update_site))
      draft->base = weber_site_copy(weber_document_get_site(self->document));
    g_autoptr(GTask) task = g_task_new(self, NULL, settled, NULL);
    g_task_set_task_data(task, draft, NULL);
    g_task_run_in_thread(task, settle);
    self->working = TRUE;
  }
  show_state(self);
}

static void option_chosen(WeberImportDialog *self) {
  if (gtk_widget_get_visible(GTK_WIDGET(self)))
    refresh(self);
}

static void remapped(WeberImportDialog *self) {
  weber_draft_sheet(self->draft, self->selected)->mapping =
      weber_import_sheet_get_mapping(self->sheet);
  refresh(self);
}

static void recoded(WeberImportDialog *self) {
  const guint source = weber_draft_sheet(self->draft, self->selected)->source;
  weber_draft_reread(self->draft, self->selected, weber_import_sheet_get_text_options(self->sheet));
  for (self->selected = 0; weber_draft_sheet(self->draft, self->selected)->source != source;)
    self->selected++;
  refresh(self);
}

static void remove_file(WeberImportDialog *self) {
  weber_draft_remove(self->draft, self->selected);
  refresh(self);
}

static void add_file(WeberImportDialog *self, GFile *file) {
  const char *path = weber_local_path(GTK_WINDOW(self), file);
  if (path)
    weber_draft_add(self->draft, path, NULL, WEBER_TABLE_NONE);
}

static void add_cells(WeberImportDialog *self, const char *cells, WeberTable table) {
  self->selected = self->draft->sheets->len;
  weber_draft_add(self->draft, NULL, cells, table);
  refresh(self);
}

static void files_chosen(WeberImportDialog *self, int response) {
  g_autoptr(GtkNativeDialog) chooser = g_steal_pointer(&self->chooser);
  if (response != GTK_RESPONSE_ACCEPT)
    return;
  g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
  self->selected = self->draft->sheets->len;
  for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
    g_autoptr(GFile) file = g_list_model_get_item(files, i);
    add_file(self, file);
  }
  refresh(self);
}

static gboolean files_dropped(WeberImportDialog *self, const GValue *value) {
  self->selected = self->draft->sheets->len;
  for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
    add_file(self, link->data);
  refresh(self);
  return TRUE;
}

static void choose_files(GtkWidget *widget, const char *action, GVariant *parameter) {
  WeberImportDialog *self = WEBER_IMPORT_DIALOG(widget);
  if (self->chooser)
    return;
  self->chooser = GTK_NATIVE_DIALOG(gtk_file_chooser_native_new(
      _("Choose Tables"), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL));
  gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(self->chooser), TRUE);
  gtk_native_dialog_set_modal(self->chooser, TRUE);
  g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(files_chosen), self);
  gtk_native_dialog_show(self->chooser);
}

static void pasted(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(WeberImportDialog) self = data;
  g_autofree char *cells = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  if (!gtk_widget_get_visible(GTK_WIDGET(self)))
    return;
  if (cells && *cells)
    add_cells(self, cells, WEBER_TABLE_NONE);
  else
    weber_alert(GTK_WINDOW(self), _("Nothing to Paste"),
                _("Copy the cells of a table in a spreadsheet first, with their headings."));
}

static void paste(GtkWidget *widget, const char *action, GVariant *parameter) {
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(widget), NULL, pasted,
                                g_object_ref(widget));
}

static void import(WeberImportDialog *self) {
  if (self->working || !self->draft->site)
    return;
  g_autoptr(WeberDocument) document = g_object_ref(self->document);
  WeberSite *site = g_steal_pointer(&self->draft->site);
  g_autofree char *summary = weber_site_summary(site);
  g_autofree char *message = g_strdup_printf(_("The site now has %s"), summary);
  gtk_window_destroy(GTK_WINDOW(self));
  weber_document_commit(document, _("Import Tables"), site);
  weber_document_tell(document, message);
}

static void dispose(GObject *object) {
  WEBER_IMPORT_DIALOG(object)->listing = TRUE;
  G_OBJECT_CLASS(weber_import_dialog_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  WeberImportDialog *self = WEBER_IMPORT_DIALOG(object);
  weber_draft_free(self->draft);
  g_clear_object(&self->chooser);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(weber_import_dialog_parent_class)->finalize(object);
}

static void weber_import_dialog_class_init(WeberImportDialogClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_type_ensure(WEBER_TYPE_IMPORT_SHEET);
  gtk_widget_class_set_template_from_resource(widget, WEBER_UI("exchange/import-dialog.ui"));
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, pages);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, sheets);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, sheet);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, update_site);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, decimal);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, symmetric);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, blank_costs);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, omitted);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, metric);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, sign);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, verdict);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, notes);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, first_answer);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, second_answer);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, answers);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, notes_scroller);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, import_button);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, options_button);
  gtk_widget_class_bind_template_child(widget, WeberImportDialog, spinner);
  gtk_widget_class_bind_template_callback(widget, sheet_selected);
  gtk_widget_class_bind_template_callback(widget, answered);
  gtk_widget_class_bind_template_callback(widget, option_chosen);
  gtk_widget_class_bind_template_callback(widget, remapped);
  gtk_widget_class_bind_template_callback(widget, recoded);
  gtk_widget_class_bind_template_callback(widget, remove_file);
  gtk_widget_class_bind_template_callback(widget, import);
  gtk_widget_class_install_action(widget, "import.choose", NULL, choose_files);
  gtk_widget_class_install_action(widget, "import.paste", NULL, paste);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_o, GDK_CONTROL_MASK, "import.choose", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_v, GDK_CONTROL_MASK, "import.paste", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void weber_import_dialog_init(WeberImportDialog *self) {
  self->draft = weber_draft_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  weber_widget_label_buttons(GTK_WIDGET(self));
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(files_dropped), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

static WeberImportDialog *present(GtkWindow *parent, WeberDocument *document) {
  WeberImportDialog *self = g_object_new(WEBER_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  self->document = g_object_ref(document);
  g_autoptr(WeberSite) empty = weber_site_new();
  gtk_widget_set_visible(GTK_WIDGET(self->update_site),
                         !weber_site_equal(weber_document_get_site(document), empty));
  /* A solver may end while the dialog is open. */
  g_signal_connect_object(document, "changed", G_CALLBACK(option_chosen), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

void weber_exchange_import(GtkWindow *parent, WeberDocument *document, GFile *const *files,
                           guint n_files) {
  WeberImportDialog *self = present(parent, document);
  for (guint i = 0; i < n_files; i++)
    add_file(self, files[i]);
  refresh(self);
  gtk_widget_child_focus(GTK_WIDGET(self->pages), GTK_DIR_TAB_FORWARD);
}

void weber_exchange_import_cells(GtkWindow *parent, WeberDocument *document, const char *cells,
                                 WeberTable table) {
  WeberImportDialog *self = present(parent, document);
  /* A few pasted rows are not the whole of their table. */
  gtk_drop_down_set_selected(self->omitted, WEBER_OMITTED_KEEP);
  add_cells(self, cells, table);
}
