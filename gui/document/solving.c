#include "document/solving.h"

#include "document/document-private.h"
#include "document/edits.h"
#include "document/summary.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define POLL_MILLISECONDS 80

struct _WeberSolving {
  GObject parent_instance;
  WeberDocument *document;
  char *solver;
  double seconds;
  guint poll; /* not 0 while active */
  guint64 problem;
  WeberRun *run; /* NULL while it waits for the plugins or the instance */
  WeberResult *result;
  gboolean stopping;
};

G_DEFINE_FINAL_TYPE(WeberSolving, weber_solving, G_TYPE_OBJECT)

static void release_run(WeberSolving *self) {
  g_clear_handle_id(&self->poll, g_source_remove);
  if (self->run)
    weber_run_stop(self->run);
  g_clear_pointer(&self->run, weber_run_unref);
  g_clear_pointer(&self->result, weber_result_unref);
  g_clear_pointer(&self->solver, g_free);
}

void weber_solving_abandon(WeberSolving *self) {
  release_run(self);
  weber_document_set_preview(self->document, NULL, NAN);
  g_signal_emit_by_name(self, "changed");
}

static void give_up(WeberSolving *self, const char *heading, const char *reason) {
  g_autofree char *sentence = weber_as_sentence(reason);
  weber_solving_abandon(self);
  g_signal_emit_by_name(self, "gave-up", heading, sentence);
}

/* A run starts from where the objects stand, so that its result is never worse. */
static WeberOptions *make_options(WeberSolving *self) {
  WeberOptions *options = weber_options_new();
  weber_options_set_time_limit(options, self->seconds);
  gsize n = 0;
  g_autofree guint *placed =
      weber_site_get_placement(weber_document_get_site(self->document), WEBER_NONE, &n);
  for (gsize i = 0; i < n; i++)
    if (placed[i] == WEBER_NONE)
      return options;
  weber_options_set_start(options, placed, n);
  return options;
}

static void launch(WeberSolving *self) {
  WeberSolverHost *host = weber_document_get_host(self->document);
  WeberRegistry *registry = weber_solver_host_get_registry(host);
  if (!registry || weber_document_is_computing(self->document))
    return;
  const WeberInstance *instance = weber_document_get_instance(self->document);
  if (!instance) {
    give_up(self, _("The Site Cannot Be Solved Yet"), weber_document_get_obstacle(self->document));
    return;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberOptions) options = make_options(self);
  WeberSolver *solver = weber_registry_find(registry, self->solver, &error);
  self->run = solver ? weber_run_new(solver, instance, options, &error) : NULL;
  if (!self->run) {
    give_up(self, _("The Solver Is Not Available"), error->message);
    return;
  }
  weber_solver_host_watch(host, solver, self->run);
  weber_run_start(self->run);
}

static const char *heading_for(WeberStatus status) {
  switch (status) {
  case WEBER_STATUS_INFEASIBLE:
    return _("No Placement Is Possible");
  case WEBER_STATUS_UNKNOWN:
    return _("No Placement Was Found");
  default:
    return _("The Site Could Not Be Solved");
  }
}

static void conclude(WeberSolving *self) {
  g_autoptr(WeberResult) result = weber_run_get_result(self->run);
  const guint *placement = weber_result_get_placement(result, NULL);
  weber_document_set_outcome(self->document, &(WeberOutcome){result, self->problem});
  if (placement) {
    g_autofree char *news =
        weber_describe_solution(weber_document_get_evaluation(self->document), result);
    release_run(self);
    weber_edit_place(self->document, _("Solve"), placement);
    weber_solving_abandon(self);
    weber_document_tell(self->document, news);
  } else if (self->stopping && weber_result_get_status(result) == WEBER_STATUS_UNKNOWN) {
    weber_solving_abandon(self);
    weber_document_tell(self->document, _("Stopped before any placement was found"));
  } else {
    g_autofree char *reason = weber_result_explain(result, weber_document_get_site(self->document));
    give_up(self, heading_for(weber_result_get_status(result)), reason);
  }
}

static void follow_run(WeberSolving *self) {
  g_autoptr(WeberResult) last = self->result;
  self->result = weber_run_get_result(self->run);
  const guint *placement = weber_result_get_placement(self->result, NULL);
  double cost = weber_result_get_cost(self->result);
  if (placement && (!last || weber_result_get_cost(last) != cost ||
                    !weber_document_get_preview(self->document, NULL)))
    weber_document_set_preview(self->document, placement, cost);
  g_signal_emit_by_name(self, "changed");
}

static gboolean poll_run(gpointer data) {
  WeberSolving *self = data;
  /* A result that came in during a gesture would be taken back with it. */
  if (self->document->in_gesture)
    return G_SOURCE_CONTINUE;
  if (!self->run)
    launch(self);
  else if (weber_run_get_state(self->run) == WEBER_RUN_DONE)
    conclude(self);
  else
    follow_run(self);
  return G_SOURCE_CONTINUE;
}

static void site_changed(WeberSolving *self, WeberChange changes) {
  if (!self->poll || self->problem == weber_document_get_problem(self->document))
    return;
  weber_solving_abandon(self);
  if (!(changes & WEBER_CHANGE_RESET))
    weber_document_tell(self->document, _("Solving stopped because the site changed"));
}

static void weber_solving_finalize(GObject *object) {
  WeberSolving *self = WEBER_SOLVING(object);
  release_run(self);
  g_object_unref(self->document);
  G_OBJECT_CLASS(weber_solving_parent_class)->finalize(object);
}

static void weber_solving_class_init(WeberSolvingClass *class) {
  GType type = G_TYPE_FROM_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = weber_solving_finalize;
  g_signal_new("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("gave-up", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_STRING, G_TYPE_STRING);
}

static void weber_solving_init(WeberSolving *self) {}

WeberSolving *weber_solving_new(WeberDocument *document) {
  WeberSolving *self = g_object_new(WEBER_TYPE_SOLVING, NULL);
  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(site_changed), self, G_CONNECT_SWAPPED);
  return self;
}

void weber_solving_start(WeberSolving *self, const char *solver, double seconds) {
  if (self->poll)
    return;
  const WeberSite *site = weber_document_get_site(self->document);
  if (!weber_site_count(site, WEBER_KIND_POSITION) || !weber_site_count(site, WEBER_KIND_OBJECT)) {
    weber_document_tell(self->document, _("Add positions and objects first"));
    return;
  }
  self->solver = g_strdup(solver);
  self->seconds = seconds;
  self->problem = weber_document_get_problem(self->document);
  self->stopping = FALSE;
  self->poll = g_timeout_add(POLL_MILLISECONDS, poll_run, self);
  g_signal_emit_by_name(self, "changed");
  launch(self);
}

void weber_solving_stop(WeberSolving *self) {
  if (!self->run) {
    weber_solving_abandon(self);
  } else if (self->stopping) {
    conclude(self);
  } else {
    self->stopping = TRUE;
    weber_run_stop(self->run);
  }
}

gboolean weber_solving_is_active(WeberSolving *self) { return self->poll != 0; }

double weber_solving_get_progress(WeberSolving *self) {
  return self->run ? weber_run_get_progress(self->run) : 0;
}

const WeberResult *weber_solving_get_result(WeberSolving *self) { return self->result; }
