/* The selection that all views share. */
#include "document/document-private.h"

static gpointer key_of(WeberItem item) {
  return GSIZE_TO_POINTER((gsize)item.index * WEBER_N_KINDS + item.kind + 1);
}

const WeberItem *weber_document_get_selection(WeberDocument *self, guint *n_items) {
  *n_items = self->selection->len;
  return *n_items ? &g_array_index(self->selection, WeberItem, 0) : NULL;
}

gboolean weber_document_is_selected(WeberDocument *self, WeberKind kind, guint index) {
  return g_hash_table_contains(self->selected, key_of((WeberItem){kind, index}));
}

/* Leaves out repeats and items that the site lacks. Returns whether the selection is another. */
static gboolean store_selection(WeberDocument *self, const WeberItem *items, guint n_items) {
  const WeberSite *site = weber_document_get_site(self);
  g_autoptr(GArray) old = self->selection;
  self->selection = g_array_sized_new(FALSE, FALSE, sizeof(WeberItem), n_items);
  g_hash_table_remove_all(self->selected);
  for (guint i = 0; i < n_items; i++)
    if (items[i].index < weber_site_count(site, items[i].kind) &&
        g_hash_table_add(self->selected, key_of(items[i])))
      g_array_append_val(self->selection, items[i]);
  return old->len != self->selection->len ||
         (old->len && memcmp(old->data, self->selection->data, old->len * sizeof *items) != 0);
}

void weber_document_set_selection(WeberDocument *self, const WeberItem *items, guint n_items) {
  if (store_selection(self, items, n_items))
    g_signal_emit_by_name(self, "selection-changed");
}

void weber_document_select(WeberDocument *self, WeberKind kind, guint index) {
  weber_document_set_selection(self, &(WeberItem){kind, index}, 1);
}

void weber_document_toggle_selected(WeberDocument *self, WeberKind kind, guint index) {
  WeberItem toggled = {kind, index};
  g_autofree WeberItem *items = g_new(WeberItem, self->selection->len + 1);
  guint n = 0;
  for (guint i = 0; i < self->selection->len; i++)
    if (!weber_item_equal(g_array_index(self->selection, WeberItem, i), toggled))
      items[n++] = g_array_index(self->selection, WeberItem, i);
  if (n == self->selection->len)
    items[n++] = toggled;
  weber_document_set_selection(self, items, n);
}

void weber_document_reveal_selection(WeberDocument *self) { g_signal_emit_by_name(self, "reveal"); }

static guint find_named(const WeberSite *before, const WeberSite *after, WeberItem item) {
  return weber_site_find(after, item.kind, weber_site_get_id(before, item.kind, item.index));
}

static guint find_again(const WeberSite *before, const WeberSite *after, WeberItem item) {
  guint count = weber_site_count(after, item.kind);
  if (count == weber_site_count(before, item.kind))
    return item.index;
  if (weber_kind_has_id(item.kind))
    return find_named(before, after, item);
  /* An item without an id is taken for the same while it joins the same two. */
  if (item.index >= count)
    return WEBER_NONE;
  for (WeberRef end = WEBER_REF_FROM; end <= WEBER_REF_TO; end++)
    if (find_named(before, after, weber_item_end(before, item, end)) !=
        weber_item_end(after, item, end).index)
      return WEBER_NONE;
  return item.index;
}

gboolean weber_document_carry_selection(WeberDocument *self, const WeberSite *before,
                                        WeberChange changes) {
  if (!(changes & WEBER_CHANGE_ITEMS))
    return FALSE;
  guint n = changes & WEBER_CHANGE_RESET ? 0 : self->selection->len;
  g_autofree WeberItem *items = g_new(WeberItem, n);
  for (guint i = 0; i < n; i++) {
    items[i] = g_array_index(self->selection, WeberItem, i);
    items[i].index = find_again(before, weber_document_get_site(self), items[i]);
  }
  return store_selection(self, items, n);
}
