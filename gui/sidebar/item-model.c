#include "sidebar/item-model.h"

struct _WeberItemModel {
  GObject parent_instance;
  WeberDocument *document;
  WeberKind kind;
  guint count; /* as last announced */
};

static GType get_item_type(GListModel *model) { return G_TYPE_OBJECT; }

static guint get_n_items(GListModel *model) { return WEBER_ITEM_MODEL(model)->count; }

static gpointer get_item(GListModel *model, guint position) {
  return position < get_n_items(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface) {
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static gboolean is_selected(GtkSelectionModel *model, guint position) {
  WeberItemModel *self = WEBER_ITEM_MODEL(model);
  return weber_document_is_selected(self->document, self->kind, position);
}

/* A plain click has a mask of all rows, and then lets go of the other kinds too. */
static gboolean set_selection(GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask) {
  WeberItemModel *self = WEBER_ITEM_MODEL(model);
  guint n = 0;
  const WeberItem *old = weber_document_get_selection(self->document, &n);
  g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  gboolean afresh = gtk_bitset_get_size(mask) >= self->count;
  for (guint i = 0; i < n && !afresh; i++)
    if (old[i].kind != self->kind || !gtk_bitset_contains(mask, old[i].index))
      g_array_append_val(items, old[i]);
  for (WeberItem item = {self->kind, 0}; item.index < self->count; item.index++)
    if (gtk_bitset_contains(mask, item.index) && gtk_bitset_contains(selected, item.index))
      g_array_append_val(items, item);
  weber_document_set_selection(self->document, (const WeberItem *)(gpointer)items->data,
                               items->len);
  weber_document_reveal_selection(self->document);
  return TRUE;
}

static void selection_model_init(GtkSelectionModelInterface *interface) {
  interface->is_selected = is_selected;
  interface->set_selection = set_selection;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(WeberItemModel, weber_item_model, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init)
                                  G_IMPLEMENT_INTERFACE(GTK_TYPE_SELECTION_MODEL,
                                                        selection_model_init))

static void site_changed(WeberItemModel *self) {
  guint before = self->count;
  self->count = weber_site_count(weber_document_get_site(self->document), self->kind);
  guint kept = MIN(before, self->count);
  if (before != self->count)
    g_list_model_items_changed(G_LIST_MODEL(self), kept, before - kept, self->count - kept);
}

static void selection_changed(WeberItemModel *self) {
  if (self->count > 0)
    gtk_selection_model_selection_changed(GTK_SELECTION_MODEL(self), 0, self->count);
}

static void weber_item_model_finalize(GObject *object) {
  g_object_unref(WEBER_ITEM_MODEL(object)->document);
  G_OBJECT_CLASS(weber_item_model_parent_class)->finalize(object);
}

static void weber_item_model_class_init(WeberItemModelClass *class) {
  G_OBJECT_CLASS(class)->finalize = weber_item_model_finalize;
}

static void weber_item_model_init(WeberItemModel *self) {}

GtkSelectionModel *weber_item_model_new(WeberDocument *document, WeberKind kind) {
  WeberItemModel *self = g_object_new(WEBER_TYPE_ITEM_MODEL, NULL);
  self->document = g_object_ref(document);
  self->kind = kind;
  g_signal_connect_object(document, "changed", G_CALLBACK(site_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "selection-changed", G_CALLBACK(selection_changed), self,
                          G_CONNECT_SWAPPED);
  site_changed(self);
  return GTK_SELECTION_MODEL(self);
}
