/* The document's life and signals, and what views show over the site. */
#include "document/document-private.h"

#include <math.h>

G_DEFINE_FINAL_TYPE(WeberDocument, weber_document, G_TYPE_OBJECT)

static void clear_outcome(gpointer outcome) {
  weber_result_unref(((WeberOutcome *)outcome)->result);
}

static GArray *copy_outcomes(const WeberOutcome *outcomes, guint n) {
  GArray *copy = g_array_new(FALSE, FALSE, sizeof(WeberOutcome));
  g_array_set_clear_func(copy, clear_outcome);
  for (guint i = 0; i < n; i++) {
    WeberOutcome outcome = {weber_result_ref(outcomes[i].result), outcomes[i].problem};
    g_array_append_val(copy, outcome);
  }
  return copy;
}

static void weber_document_finalize(GObject *object) {
  WeberDocument *self = WEBER_DOCUMENT(object);
  g_object_unref(self->host);
  g_ptr_array_unref(self->history);
  g_clear_pointer(&self->draft, weber_snapshot_free);
  g_array_unref(self->selection);
  g_hash_table_unref(self->selected);
  g_clear_pointer(&self->instance, weber_instance_unref);
  g_free(self->obstacle);
  g_clear_pointer(&self->evaluations, g_ptr_array_unref);
  g_free(self->placed);
  g_free(self->preview);
  g_array_unref(self->highlight);
  g_free(self->highlight_caption);
  g_array_unref(self->outcome);
  g_array_unref(self->comparison);
  g_free(self->origin);
  G_OBJECT_CLASS(weber_document_parent_class)->finalize(object);
}

static void weber_document_class_init(WeberDocumentClass *class) {
  static const char *const plain_signals[] = {
      "computed",         "selection-changed", "preview-changed", "highlight-changed",
      "outcomes-changed", "state-changed",     "reveal",
  };
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_document_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(plain_signals); i++)
    g_signal_new(plain_signals[i], type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_UINT);
  g_signal_new("message", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
}

static void weber_document_init(WeberDocument *self) {
  self->history = g_ptr_array_new_with_free_func(weber_snapshot_free);
  self->selection = g_array_new(FALSE, FALSE, sizeof(WeberItem));
  self->selected = g_hash_table_new(NULL, NULL);
  self->highlight = g_array_new(FALSE, FALSE, sizeof(guint));
  self->outcome = copy_outcomes(NULL, 0);
  self->comparison = copy_outcomes(NULL, 0);
}

WeberDocument *weber_document_new(WeberSolverHost *host) {
  WeberDocument *self = g_object_new(WEBER_TYPE_DOCUMENT, NULL);
  self->host = g_object_ref(host);
  weber_document_reset(self, weber_site_new(), NULL, FALSE, FALSE);
  return self;
}

WeberSolverHost *weber_document_get_host(WeberDocument *self) { return self->host; }

void weber_document_tell(WeberDocument *self, const char *message) {
  g_signal_emit_by_name(self, "message", message);
}

void weber_document_follow(WeberDocument *self, const WeberSite *before, WeberChange changes) {
  /* Everything is consistent before the first signal, since a handler may ask for anything. */
  gboolean ends_preview = (changes & WEBER_CHANGE_PROBLEM) && self->preview;
  gboolean ends_highlight = (changes & WEBER_CHANGE_PROBLEM) && self->highlight->len;
  gboolean reselected = weber_document_carry_selection(self, before, changes);
  g_clear_pointer(&self->placed, g_free);
  if (ends_preview)
    g_clear_pointer(&self->preview, g_free);
  if (ends_highlight)
    g_array_set_size(self->highlight, 0);
  if (changes & WEBER_CHANGE_RESET) {
    g_array_set_size(self->outcome, 0);
    g_array_set_size(self->comparison, 0);
  }
  weber_document_compute(self);

  g_signal_emit_by_name(self, "changed", (guint)changes);
  if (reselected)
    g_signal_emit_by_name(self, "selection-changed");
  if (ends_preview)
    g_signal_emit_by_name(self, "preview-changed");
  if (ends_highlight)
    g_signal_emit_by_name(self, "highlight-changed");
  if (changes & WEBER_CHANGE_RESET)
    g_signal_emit_by_name(self, "outcomes-changed");
  g_signal_emit_by_name(self, "state-changed");
}

void weber_document_set_preview(WeberDocument *self, const guint *placement, double cost) {
  if (!placement && !self->preview)
    return;
  guint n = weber_site_count(weber_document_get_site(self), WEBER_KIND_OBJECT);
  guint *copy = placement ? g_memdup2(placement, n * sizeof *placement) : NULL;
  g_free(self->preview);
  self->preview = copy;
  self->preview_cost = cost;
  g_signal_emit_by_name(self, "preview-changed");
}

gboolean weber_document_get_preview(WeberDocument *self, double *cost) {
  if (cost)
    *cost = self->preview ? self->preview_cost : NAN;
  return self->preview != NULL;
}

const guint *weber_document_get_shown_placement(WeberDocument *self) {
  if (self->preview)
    return self->preview;
  if (!self->placed)
    self->placed = weber_site_get_placement(weber_document_get_site(self), WEBER_NONE, NULL);
  return self->placed;
}

void weber_document_set_highlight(WeberDocument *self, const guint *edges, gsize n_edges,
                                  const char *caption) {
  g_array_set_size(self->highlight, 0);
  g_array_append_vals(self->highlight, edges, n_edges);
  g_free(self->highlight_caption);
  self->highlight_caption = g_strdup(caption);
  g_signal_emit_by_name(self, "highlight-changed");
}

const guint *weber_document_get_highlight(WeberDocument *self, gsize *n_edges,
                                          const char **caption) {
  *n_edges = self->highlight->len;
  if (caption)
    *caption = *n_edges ? self->highlight_caption : NULL;
  return *n_edges ? &g_array_index(self->highlight, guint, 0) : NULL;
}

gboolean weber_document_is_current(WeberDocument *self, const WeberOutcome *outcome) {
  return outcome && outcome->problem == weber_document_get_problem(self);
}

static void replace_outcomes(WeberDocument *self, GArray **kept, const WeberOutcome *outcomes,
                             guint n) {
  GArray *copy = copy_outcomes(outcomes, n);
  g_array_unref(*kept);
  *kept = copy;
  g_signal_emit_by_name(self, "outcomes-changed");
}

void weber_document_set_outcome(WeberDocument *self, const WeberOutcome *outcome) {
  replace_outcomes(self, &self->outcome, outcome, outcome ? 1 : 0);
}

const WeberOutcome *weber_document_get_outcome(WeberDocument *self) {
  return self->outcome->len ? &g_array_index(self->outcome, WeberOutcome, 0) : NULL;
}

void weber_document_set_comparison(WeberDocument *self, const WeberOutcome *outcomes, guint n) {
  replace_outcomes(self, &self->comparison, outcomes, n);
}

const WeberOutcome *weber_document_get_comparison(WeberDocument *self, guint *n) {
  *n = self->comparison->len;
  return *n ? &g_array_index(self->comparison, WeberOutcome, 0) : NULL;
}
