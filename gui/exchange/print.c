/* Printing the report, which is set on another thread. */
#include "exchange/exchange-private.h"
#include "report/report.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

static void set_pages(GTask *task, gpointer parent, gpointer input, GCancellable *cancellable) {
  g_autoptr(WeberFindings) findings = weber_report_input_examine(input);
  GError *error = NULL;
  WeberPages *pages = weber_report_new(findings, &error);
  if (pages)
    g_task_return_pointer(task, pages, (GDestroyNotify)weber_pages_free);
  else
    g_task_return_error(task, error);
}

static void draw_page(const WeberPages *pages, GtkPrintContext *context, int page) {
  weber_pages_paint(pages, (guint)page, gtk_print_context_get_cairo_context(context),
                    gtk_print_context_get_width(context), gtk_print_context_get_height(context));
}

static void printed(GtkWindow *parent, GtkPrintOperationResult result,
                    GtkPrintOperation *operation) {
  g_autoptr(GError) error = NULL;
  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error(operation, &error);
  if (error)
    weber_alert(parent, _("Could Not Print"), error->message);
}

static void pages_set(GObject *parent, GAsyncResult *result, gpointer data) {
  g_autofree char *title = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberPages) pages = g_task_propagate_pointer(G_TASK(result), &error);
  if (!gtk_widget_get_visible(GTK_WIDGET(parent)))
    return;
  if (!pages) {
    weber_alert(GTK_WINDOW(parent), _("Could Not Print"), error->message);
    return;
  }
  g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
  gtk_print_operation_set_job_name(operation, title);
  gtk_print_operation_set_n_pages(operation, (int)pages->sheets->len);
  gtk_print_operation_set_use_full_page(operation, TRUE);
  gtk_print_operation_set_allow_async(operation, TRUE);
  g_signal_connect_swapped(operation, "draw-page", G_CALLBACK(draw_page), pages);
  g_object_set_data_full(G_OBJECT(operation), "pages", g_steal_pointer(&pages),
                         (GDestroyNotify)weber_pages_free);
  g_signal_connect_object(operation, "done", G_CALLBACK(printed), parent, G_CONNECT_SWAPPED);
  gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW(parent),
                          NULL);
}

void weber_exchange_print(GtkWindow *parent, WeberDocument *document) {
  g_autoptr(GTask) task = g_task_new(parent, NULL, pages_set, weber_document_dup_title(document));
  g_task_set_task_data(task, weber_report_input_new(document), weber_report_input_free);
  g_task_run_in_thread(task, set_pages);
}
