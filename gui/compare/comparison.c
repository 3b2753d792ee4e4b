#include "compare/comparison.h"

#include "document/edits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define POLL_MILLISECONDS 150

struct _WeberComparison {
  GObject parent;
  WeberDocument *document;
  GPtrArray *entries;
  guint last_id;
  guint timer;
};

G_DEFINE_FINAL_TYPE(WeberComparison, weber_comparison, G_TYPE_OBJECT)

static void clear_contender(gpointer data) {
  WeberContender *contender = data;
  weber_solver_unref(contender->solver);
  weber_options_free(contender->options);
  g_free(contender->variant);
}

GArray *weber_contenders_new(void) {
  GArray *contenders = g_array_new(FALSE, FALSE, sizeof(WeberContender));
  g_array_set_clear_func(contenders, clear_contender);
  return contenders;
}

static void free_entry(gpointer data) {
  WeberEntry *entry = data;
  if (entry->run)
    weber_run_stop(entry->run);
  g_clear_pointer(&entry->run, weber_run_unref);
  weber_result_unref(entry->outcome.result);
  weber_site_free(entry->site);
  g_free(entry->title);
  g_free(entry);
}

static WeberEntry *entry_at(WeberComparison *self, guint index) {
  return g_ptr_array_index(self->entries, index);
}

static WeberEntry *find(WeberComparison *self, guint id) {
  for (guint i = 0; i < self->entries->len; i++)
    if (entry_at(self, i)->id == id)
      return entry_at(self, i);
  return NULL;
}

const WeberEntry *weber_comparison_find(WeberComparison *self, guint id) { return find(self, id); }

const GPtrArray *weber_comparison_get_entries(WeberComparison *self) { return self->entries; }

WeberDocument *weber_comparison_get_document(WeberComparison *self) { return self->document; }

gboolean weber_comparison_is_running(WeberComparison *self) { return self->timer != 0; }

/* The report takes the finished results from the document. */
static void publish(WeberComparison *self) {
  g_autoptr(GArray) outcomes = g_array_new(FALSE, FALSE, sizeof(WeberOutcome));
  for (guint i = 0; i < self->entries->len; i++)
    if (entry_at(self, i)->state == WEBER_RUN_DONE)
      g_array_append_val(outcomes, entry_at(self, i)->outcome);
  weber_document_set_comparison(self->document, (const WeberOutcome *)outcomes->data,
                                outcomes->len);
}

static void announce_entries(WeberComparison *self) {
  publish(self);
  g_signal_emit_by_name(self, "entries-changed");
  g_signal_emit_by_name(self, "changed");
}

/* Returns whether the run has just ended. */
static gboolean read_run(WeberEntry *entry) {
  WeberRunState before = entry->state;
  entry->state = weber_run_get_state(entry->run);
  entry->progress = weber_run_get_progress(entry->run);
  g_clear_pointer(&entry->outcome.result, weber_result_unref);
  entry->outcome.result = weber_run_get_result(entry->run);
  return entry->state == WEBER_RUN_DONE && before != WEBER_RUN_DONE;
}

/* Runs are kept until all are done, since a later one can still prove an earlier bound false. */
static gboolean poll_runs(gpointer data) {
  WeberComparison *self = data;
  gboolean done = TRUE;
  for (guint i = 0; i < self->entries->len; i++)
    done &=
        !entry_at(self, i)->run || weber_run_get_state(entry_at(self, i)->run) == WEBER_RUN_DONE;
  gboolean ended = FALSE;
  for (guint i = 0; i < self->entries->len; i++) {
    WeberEntry *entry = entry_at(self, i);
    if (entry->run && read_run(entry)) {
      ended = TRUE;
      weber_comparison_highlight(self, entry->id);
    }
    if (done)
      g_clear_pointer(&entry->run, weber_run_unref);
  }
  if (done)
    self->timer = 0;
  if (ended || done)
    publish(self);
  g_signal_emit_by_name(self, "changed");
  return !done;
}

static char *title_of(const WeberContender *contender) {
  const char *name = weber_solver_get_name(contender->solver);
  return *contender->variant ? g_strdup_printf("%s (%s)", name, contender->variant)
                             : g_strdup(name);
}

static void remove_superseded(WeberComparison *self, const WeberEntry *entry) {
  const char *solver = weber_result_get_solver(entry->outcome.result);
  for (guint i = self->entries->len; i-- > 0;) {
    const WeberEntry *old = entry_at(self, i);
    if (g_str_equal(weber_result_get_solver(old->outcome.result), solver) &&
        (g_str_equal(old->title, entry->title) || old->outcome.problem != entry->outcome.problem))
      g_ptr_array_remove_index(self->entries, i);
  }
}

static WeberRun *enter(WeberComparison *self, const WeberContender *contender) {
  g_autoptr(GError) error = NULL;
  WeberRun *run = weber_run_new(contender->solver, weber_document_get_instance(self->document),
                                contender->options, &error);
  if (!run) {
    weber_document_tell(self->document, error->message);
    return NULL;
  }
  WeberEntry *entry = g_new(WeberEntry, 1);
  *entry = (WeberEntry){.id = ++self->last_id,
                        .title = title_of(contender),
                        .site = weber_site_copy(weber_document_get_site(self->document)),
                        .outcome.problem = weber_document_get_problem(self->document),
                        .run = run};
  read_run(entry);
  remove_superseded(self, entry);
  g_ptr_array_add(self->entries, entry);
  weber_solver_host_watch(weber_document_get_host(self->document), contender->solver, run);
  return weber_run_ref(run);
}

void weber_comparison_start(WeberComparison *self, const GArray *contenders) {
  g_return_if_fail(!self->timer && weber_document_get_instance(self->document));
  g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)weber_run_unref);
  for (guint i = 0; i < contenders->len; i++) {
    WeberRun *run = enter(self, &g_array_index(contenders, WeberContender, i));
    if (run)
      g_ptr_array_add(runs, run);
  }
  if (runs->len == 0)
    return;
  weber_run_start_comparison((WeberRun *const *)runs->pdata, runs->len, 0);
  self->timer = g_timeout_add(POLL_MILLISECONDS, poll_runs, self);
  announce_entries(self);
}

static void stop_entry(WeberEntry *entry) {
  if (!entry || !entry->run || weber_run_get_state(entry->run) == WEBER_RUN_DONE)
    return;
  entry->stopped = TRUE;
  weber_run_stop(entry->run);
}

void weber_comparison_stop(WeberComparison *self, guint id) { stop_entry(find(self, id)); }

/* From the back, so that no waiting run starts in the room that a stopped one leaves. */
void weber_comparison_stop_all(WeberComparison *self) {
  for (guint i = self->entries->len; i-- > 0;)
    stop_entry(entry_at(self, i));
}

void weber_comparison_remove(WeberComparison *self, guint id) {
  if (g_ptr_array_remove(self->entries, find(self, id)))
    announce_entries(self);
}

void weber_comparison_clear(WeberComparison *self) {
  weber_comparison_stop_all(self);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_ptr_array_set_size(self->entries, 0);
  announce_entries(self);
}

gboolean weber_comparison_is_usable(WeberComparison *self, const WeberEntry *entry) {
  return entry && entry->state == WEBER_RUN_DONE &&
         weber_document_is_current(self->document, &entry->outcome) &&
         weber_result_get_placement(entry->outcome.result, NULL);
}

void weber_comparison_adopt(WeberComparison *self, guint id) {
  const WeberEntry *entry = find(self, id);
  if (!weber_comparison_is_usable(self, entry))
    return;
  weber_document_set_outcome(self->document, &entry->outcome);
  weber_edit_place(self->document, _("Use Result"),
                   weber_result_get_placement(entry->outcome.result, NULL));
  weber_comparison_highlight(self, id);
  g_autofree char *text =
      g_strdup_printf(_("The objects now stand as “%s” placed them"), entry->title);
  weber_document_tell(self->document, text);
}

void weber_comparison_save_scenario(WeberComparison *self, guint id) {
  const WeberEntry *entry = find(self, id);
  if (!weber_comparison_is_usable(self, entry))
    return;
  weber_edit_add_scenario(self->document, entry->title,
                          weber_result_get_placement(entry->outcome.result, NULL));
  g_autofree char *text = g_strdup_printf(_("Saved as the scenario “%s”"), entry->title);
  weber_document_tell(self->document, text);
}

void weber_comparison_highlight(WeberComparison *self, guint id) {
  const WeberEntry *entry = find(self, id);
  gsize n_edges = 0;
  if (!weber_comparison_is_usable(self, entry))
    return;
  const guint *edges = weber_result_get_subgraph(entry->outcome.result, &n_edges);
  if (n_edges == 0)
    return;
  g_autofree char *caption =
      g_strdup_printf(_("Bold links: the subgraph that “%s” solved exactly"), entry->title);
  weber_document_set_highlight(self->document, edges, n_edges, caption);
}

double weber_comparison_get_best(WeberComparison *self, const WeberEntry *entry) {
  double best = NAN;
  for (guint i = 0; i < self->entries->len; i++)
    if (entry_at(self, i)->outcome.problem == entry->outcome.problem)
      best = fmin(best, weber_result_get_cost(entry_at(self, i)->outcome.result));
  return best;
}

static void on_site_changed(WeberComparison *self, guint changes) {
  if (changes & WEBER_CHANGE_RESET)
    weber_comparison_clear(self);
  else if (changes & WEBER_CHANGE_PROBLEM)
    g_signal_emit_by_name(self, "changed");
}

WeberComparison *weber_comparison_new(WeberDocument *document) {
  WeberComparison *self = g_object_new(WEBER_TYPE_COMPARISON, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(on_site_changed), self,
                          G_CONNECT_SWAPPED);
  return self;
}

static void weber_comparison_dispose(GObject *object) {
  WeberComparison *self = WEBER_COMPARISON(object);
  weber_comparison_stop_all(self);
  g_clear_handle_id(&self->timer, g_source_remove);
  G_OBJECT_CLASS(weber_comparison_parent_class)->dispose(object);
}

static void weber_comparison_finalize(GObject *object) {
  WeberComparison *self = WEBER_COMPARISON(object);
  g_ptr_array_unref(self->entries);
  g_object_unref(self->document);
  G_OBJECT_CLASS(weber_comparison_parent_class)->finalize(object);
}

static void weber_comparison_class_init(WeberComparisonClass *class) {
  static const char *const signals[] = {"entries-changed", "changed"};
  G_OBJECT_CLASS(class)->dispose = weber_comparison_dispose;
  G_OBJECT_CLASS(class)->finalize = weber_comparison_finalize;
  for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
    g_signal_new(signals[i], WEBER_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void weber_comparison_init(WeberComparison *self) {
  self->entries = g_ptr_array_new_with_free_func(free_entry);
}
