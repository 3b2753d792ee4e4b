/* The best other position for an object, with all else staying where it is. */
#include "inspector/page.h"

#include "document/edits.h"
#include "draw/move-costs.h"
#include "widgets/widgets.h"

#include <glib/gi18n-lib.h>

typedef struct {
  WeberSite *site;
  guint64 revision;
  guint object;
  guint position; /* WEBER_NONE if no other will do */
  WeberMovePrice price;
} Move;

static void move_free(gpointer data) {
  Move *move = data;
  weber_site_free(move->site);
  g_free(move);
}

static void find_move(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Move *move = data;
  g_autoptr(WeberGeometry) geometry = weber_geometry_new(move->site, NULL);
  g_autofree guint *placed = weber_site_get_placement(move->site, WEBER_NONE, NULL);
  g_autofree WeberMovePrice *prices =
      geometry ? weber_price_moves(move->site, geometry, placed, move->object, TRUE) : NULL;
  for (guint u = 0; prices && u < weber_site_count(move->site, WEBER_KIND_POSITION); u++)
    if (u != placed[move->object] && !prices[u].obstacle &&
        (move->position == WEBER_NONE || prices[u].change < move->price.change)) {
      move->position = u;
      move->price = prices[u];
    }
  g_task_return_boolean(task, TRUE);
}

/* The row's button keeps the last move found. The row's detail says that a search is at work. */
static const Move *get_current_move(const WeberRow *row) {
  const Move *move = g_object_get_data(G_OBJECT(row->widget), "move");
  return move && move->revision == weber_document_get_revision(row->document) ? move : NULL;
}

static char *describe_move(const Move *move) {
  if (move->position == WEBER_NONE)
    return g_strdup(_("No other position can take it"));
  const char *position = weber_site_get_name(move->site, WEBER_KIND_POSITION, move->position);
  g_autofree char *change = weber_change_text(move->price.change);
  if (move->price.partner == WEBER_NONE)
    /* Translators: a position and the change of cost, as in “Move to North 3: +310”. */
    return g_strdup_printf(_("Move to %s: %s"), position, change);
  /* Translators: an object and the change of cost, as in “Swap with Welding: +310”. */
  return g_strdup_printf(_("Swap with %s: %s"),
                         weber_site_get_name(move->site, WEBER_KIND_OBJECT, move->price.partner),
                         change);
}

static void show_move(WeberRow *row);

static void move_found(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWidget) button = data;
  Move *move = g_task_get_task_data(G_TASK(result));
  g_object_set_data_full(G_OBJECT(button), "move", move, move_free);
  /* The row went with its page if the button is no longer in a window. */
  if (!gtk_widget_get_root(button))
    return;
  WeberRow *row = g_object_get_data(G_OBJECT(button), "row");
  row->detail = FALSE;
  if (gtk_widget_get_mapped(button))
    show_move(row);
}

static void show_move(WeberRow *row) {
  const Move *found = get_current_move(row);
  if (found) {
    g_autofree char *text = describe_move(found);
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(row->widget))), text);
    weber_widget_set_label(row->widget, text);
    gtk_widget_set_sensitive(row->widget, found->position != WEBER_NONE);
  } else if (!row->detail) {
    Move *move = g_new(Move, 1);
    *move = (Move){.site = weber_site_copy(weber_row_get_site(row)),
                   .revision = weber_document_get_revision(row->document),
                   .object = weber_row_get_item(row).index,
                   .position = WEBER_NONE};
    g_autoptr(GTask) task = g_task_new(NULL, NULL, move_found, g_object_ref(row->widget));
    row->detail = TRUE;
    g_task_set_task_data(task, move, NULL);
    g_task_run_in_thread(task, find_move);
  }
}

static void make_move(WeberRow *row) {
  const Move *move = get_current_move(row);
  if (!move || move->position == WEBER_NONE)
    return;
  WeberSite *site = weber_site_copy(move->site);
  if (move->price.partner != WEBER_NONE)
    weber_place_object(site, move->price.partner,
                       weber_site_get_ref(site, WEBER_KIND_OBJECT, move->object, WEBER_REF_PLACED));
  weber_place_object(site, move->object, move->position);
  weber_document_commit(row->document, _("Move Object"), site);
}

void weber_page_add_best_move(WeberPage *self) {
  WeberRow *row = weber_page_add_row(self, show_move, FALSE);
  weber_page_put_heading(self, _("Best Other Position"));
  weber_page_put_button(self, row, "…", make_move);
  gtk_widget_set_tooltip_text(row->widget,
                              _("How the cost would change, with all else staying where it is"));
  g_object_set_data(G_OBJECT(row->widget), "row", row);
}
