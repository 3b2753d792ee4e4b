/* Compiling and evaluating on a worker thread. One job runs at a time, and the edits made meanwhile
 * are all caught up with by the next. */
#include "document/document-private.h"

typedef struct {
  WeberSite *site;
  guint64 revision;
  guint64 problem;
  gboolean compile;
  WeberInstance *instance;
  char *obstacle;
  GPtrArray *evaluations;
} Job;

static void job_free(gpointer data) {
  Job *job = data;
  weber_site_free(job->site);
  g_clear_pointer(&job->instance, weber_instance_unref);
  g_free(job->obstacle);
  g_clear_pointer(&job->evaluations, g_ptr_array_unref);
  g_free(job);
}

static GPtrArray *evaluate_all(const WeberSite *site) {
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)weber_evaluation_unref);
  for (guint i = 0; i <= weber_site_count(site, WEBER_KIND_SCENARIO); i++) {
    gsize n = 0;
    g_autofree guint *placement = weber_site_get_placement(site, i ? i - 1 : WEBER_NONE, &n);
    WeberEvaluation *evaluation = weber_evaluation_new(site, placement, n, NULL);
    if (!evaluation)
      return NULL;
    g_ptr_array_add(all, evaluation);
  }
  return g_steal_pointer(&all);
}

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  Job *job = data;
  if (job->compile) {
    g_autoptr(GError) error = NULL;
    job->instance = weber_instance_new(job->site, &error);
    job->obstacle = error ? g_strdup(error->message) : NULL;
  }
  job->evaluations = evaluate_all(job->site);
  g_task_return_boolean(task, TRUE);
}

static void take_job(GObject *source, GAsyncResult *result, gpointer data) {
  WeberDocument *self = WEBER_DOCUMENT(source);
  Job *job = g_task_get_task_data(G_TASK(result));
  self->worker_busy = FALSE;
  if (job->compile && job->problem == weber_document_get_problem(self)) {
    g_clear_pointer(&self->instance, weber_instance_unref);
    g_free(self->obstacle);
    self->instance = g_steal_pointer(&job->instance);
    self->obstacle = g_steal_pointer(&job->obstacle);
    self->compiled_problem = job->problem;
  }
  if (job->revision != self->revision) {
    weber_document_compute(self);
    return;
  }
  g_clear_pointer(&self->evaluations, g_ptr_array_unref);
  self->evaluations = g_steal_pointer(&job->evaluations);
  self->computed_revision = job->revision;
  g_signal_emit_by_name(self, "computed");
}

static gboolean is_compiled(WeberDocument *self) {
  return self->compiled_problem == weber_document_get_problem(self);
}

void weber_document_compute(WeberDocument *self) {
  if (self->worker_busy)
    return;
  self->worker_busy = TRUE;
  Job *job = g_new0(Job, 1);
  job->site = weber_site_copy(weber_document_get_site(self));
  job->revision = self->revision;
  job->problem = weber_document_get_problem(self);
  /* An obstacle names items, so it is worded again after any change. */
  job->compile = !is_compiled(self) || !self->instance;
  g_autoptr(GTask) task = g_task_new(self, NULL, take_job, NULL);
  g_task_set_task_data(task, job, job_free);
  g_task_run_in_thread(task, work);
}

gboolean weber_document_is_computing(WeberDocument *self) {
  return self->computed_revision != self->revision;
}

WeberInstance *weber_document_get_instance(WeberDocument *self) {
  return is_compiled(self) ? self->instance : NULL;
}

const char *weber_document_get_obstacle(WeberDocument *self) {
  return is_compiled(self) ? self->obstacle : NULL;
}

static WeberEvaluation *evaluation_at(WeberDocument *self, guint index) {
  if (weber_document_is_computing(self) || !self->evaluations)
    return NULL;
  return g_ptr_array_index(self->evaluations, index);
}

WeberEvaluation *weber_document_get_evaluation(WeberDocument *self) {
  return evaluation_at(self, 0);
}

WeberEvaluation *weber_document_get_scenario_evaluation(WeberDocument *self, guint scenario) {
  guint n = weber_site_count(weber_document_get_site(self), WEBER_KIND_SCENARIO);
  return scenario < n ? evaluation_at(self, scenario + 1) : NULL;
}

WeberEvaluation *weber_document_get_baseline_evaluation(WeberDocument *self) {
  guint baseline = weber_site_get_baseline(weber_document_get_site(self));
  return weber_document_get_scenario_evaluation(self, baseline);
}
