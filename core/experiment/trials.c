#include "experiment/trials.h"

#include "io/json.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_REASON_BYTES = 4096 };

typedef struct {
  guint job;
  pid_t child;
  int pipe;
  gint64 started;
  GByteArray *received;
} Trial;

struct WeberTrials {
  const WeberPlan *plan;
  GArray *active;
};

static WeberRecord blank_record(WeberEnd end, const char *reason) {
  return (WeberRecord){.end = end,
                       .cost = NAN,
                       .bound = NAN,
                       .epsilon = NAN,
                       .seconds = NAN,
                       .memory = NAN,
                       .objects = NAN,
                       .positions = NAN,
                       .edges = NAN,
                       .reason = reason};
}

static GVariant *pack(guint job, const WeberRecord *record, const char *placement) {
  g_autofree char *shortened = g_strndup(record->reason ? record->reason : "", MAX_REASON_BYTES);
  g_autofree char *reason = g_utf8_make_valid(shortened, -1);
  return g_variant_ref_sink(
      g_variant_new("(uuddddddddss)", job, record->end, record->cost, record->bound,
                    record->epsilon, round(record->seconds * 1e6) / 1e6, record->memory,
                    record->objects, record->positions, record->edges, reason, placement));
}

guint weber_outcome_unpack(GVariant *outcome, WeberRecord *record, const char **placement) {
  guint job = 0, end = 0;
  g_variant_get(outcome, "(uudddddddd&s&s)", &job, &end, &record->cost, &record->bound,
                &record->epsilon, &record->seconds, &record->memory, &record->objects,
                &record->positions, &record->edges, &record->reason, placement);
  record->end = end < WEBER_N_ENDS ? end : WEBER_END_FAILED;
  return job;
}

static void describe_placement(GString *json, const WeberJob *job, const WeberSite *site,
                               const WeberResult *result) {
  weber_json_open(json, NULL, '{');
  weber_json_text(json, "instance", job->instance->name);
  weber_json_text(json, "solver", job->solver->name);
  weber_json_whole(json, "seed", job->seed);
  weber_json_number(json, "cost", weber_result_get_cost(result));
  weber_json_placement(json, site, weber_result_get_placement(result, NULL));
  g_string_append(json, "}\n");
}

/* SIGALRM ends the child, whatever its solver is doing. */
static void set_alarm(double seconds) {
  const gint64 microseconds = (gint64)(fmin(seconds, G_MAXINT) * G_USEC_PER_SEC);
  const struct itimerval timer = {
      .it_value = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

static GVariant *perform(const WeberPlan *plan, guint index) {
  const WeberJob *job = weber_plan_job(plan, index);
  g_autoptr(GError) error = NULL;
  g_autoptr(WeberSite) site = weber_plan_instance_load(job->instance, &error);
  g_autoptr(WeberInstance) instance = site ? weber_instance_new(site, &error) : NULL;
  g_autoptr(WeberOptions) options = weber_plan_solver_options(job->solver, job->seed);
  g_autoptr(WeberRun) run =
      instance ? weber_run_new(job->solver->solver, instance, options, &error) : NULL;
  if (!run) {
    const WeberRecord failure = blank_record(WEBER_END_FAILED, error->message);
    return pack(index, &failure, "");
  }
  set_alarm(job->solver->limits.seconds + job->solver->limits.grace);
  g_autoptr(WeberResult) result = weber_run_execute(run);
  set_alarm(0);
  g_autofree char *reason = weber_result_explain(result, site);
  const WeberRecord record = {.end = (WeberEnd)weber_result_get_status(result),
                              .cost = weber_result_get_cost(result),
                              .bound = weber_result_get_bound(result),
                              .epsilon = weber_result_get_epsilon(result),
                              .seconds = weber_result_get_seconds(result),
                              .memory = (double)weber_result_get_peak_memory(result),
                              .objects = weber_instance_count_objects(instance),
                              .positions = weber_instance_count_positions(instance),
                              .edges = weber_instance_count_edges(instance),
                              .reason = reason};
  g_autoptr(GString) json = g_string_new(NULL);
  if (weber_result_get_placement(result, NULL))
    describe_placement(json, job, site, result);
  return pack(index, &record, json->str);
}

/* A signal to the whole group is the parent's to answer; a child that died of it would be recorded
 * as a crash. Open MPI's handlers for faults have no place in a child either. */
static void settle_signals(pid_t parent) {
  static const int ignored[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  static const int fatal[] = {SIGALRM, SIGSEGV, SIGABRT, SIGBUS, SIGFPE};
  for (gsize i = 0; i < G_N_ELEMENTS(ignored); i++)
    signal(ignored[i], SIG_IGN);
  for (gsize i = 0; i < G_N_ELEMENTS(fatal); i++)
    signal(fatal[i], SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, NULL);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent)
    _exit(EXIT_FAILURE);
}

G_NORETURN static void be_child(const WeberPlan *plan, guint job, int pipe, pid_t parent) {
  settle_signals(parent);
  GVariant *outcome = perform(plan, job);
  FILE *stream = fdopen(pipe, "w");
  const gboolean sent =
      stream && fwrite(g_variant_get_data(outcome), g_variant_get_size(outcome), 1, stream) == 1 &&
      fclose(stream) == 0;
  _exit(sent ? EXIT_SUCCESS : EXIT_FAILURE);
}

static gboolean fail_start(GError **error) {
  g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(errno), _("cannot start a run: %s"),
              g_strerror(errno));
  return FALSE;
}

gboolean weber_trials_start(WeberTrials *trials, guint job, GError **error) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return fail_start(error);
  fflush(NULL);
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child == 0)
    be_child(trials->plan, job, ends[1], parent);
  if (child < 0) {
    fail_start(error);
    close(ends[0]);
  } else {
    const Trial trial = {job, child, ends[0], g_get_monotonic_time(), g_byte_array_new()};
    g_array_append_val(trials->active, trial);
  }
  close(ends[1]);
  return child > 0;
}

static int reap(const Trial *trial) {
  int status = 0;
  close(trial->pipe);
  while (waitpid(trial->child, &status, 0) < 0 && errno == EINTR)
    ;
  return status;
}

static GVariant *conclude(const Trial *trial) {
  const int status = reap(trial);
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(trial->received);
  if (status == 0 && g_bytes_get_size(bytes) > 0)
    return g_variant_ref_sink(g_variant_new_from_bytes(WEBER_OUTCOME_TYPE, bytes, FALSE));
  const gboolean overran = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
  g_autofree char *reason =
      overran ? g_strdup(_("it did not stop at its time limit, and was ended"))
      : WIFSIGNALED(status)
          ? g_strdup_printf(_("its process died: %s"), g_strsignal(WTERMSIG(status)))
          : g_strdup_printf(_("its process exited with status %d"), WEXITSTATUS(status));
  WeberRecord record = blank_record(overran ? WEBER_END_OVERRAN : WEBER_END_CRASHED, reason);
  record.seconds = (double)(g_get_monotonic_time() - trial->started) / G_USEC_PER_SEC;
  return pack(trial->job, &record, "");
}

/* Returns whether more may come. */
static gboolean receive(const Trial *trial) {
  guint8 piece[1 << 16];
  const gssize size = read(trial->pipe, piece, sizeof piece);
  if (size > 0)
    g_byte_array_append(trial->received, piece, (guint)size);
  return size > 0 || (size < 0 && errno == EINTR);
}

GVariant *weber_trials_collect(WeberTrials *trials, int milliseconds) {
  const guint count = trials->active->len;
  g_autofree struct pollfd *watched = g_new0(struct pollfd, count + 1);
  for (guint i = 0; i < count; i++)
    watched[i] = (struct pollfd){g_array_index(trials->active, Trial, i).pipe, POLLIN, 0};
  poll(watched, count, milliseconds);
  for (guint i = 0; i < count; i++) {
    const Trial trial = g_array_index(trials->active, Trial, i);
    if (watched[i].revents && !receive(&trial)) {
      g_array_remove_index(trials->active, i);
      return conclude(&trial);
    }
  }
  return NULL;
}

guint weber_trials_count(const WeberTrials *trials) { return trials->active->len; }

WeberTrials *weber_trials_new(const WeberPlan *plan) {
  /* Inherited as ignored, it would hide how the children end. */
  signal(SIGCHLD, SIG_DFL);
  WeberTrials *trials = g_new(WeberTrials, 1);
  trials->plan = plan;
  trials->active = g_array_new(FALSE, FALSE, sizeof(Trial));
  return trials;
}

void weber_trials_free(WeberTrials *trials) {
  for (guint i = 0; i < trials->active->len; i++) {
    const Trial *trial = &g_array_index(trials->active, Trial, i);
    kill(trial->child, SIGKILL);
    reap(trial);
    g_byte_array_unref(trial->received);
  }
  g_array_unref(trials->active);
  g_free(trials);
}
