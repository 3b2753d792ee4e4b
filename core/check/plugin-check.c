#include "check/plugin-check.h"

#include "check/trials.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* No case is given more than 2.1 s, so a child that is silent for this long hangs. */
#define SILENCE_SECONDS 5

/* What a child tells its parent. It is short enough for a pipe to carry in one piece. */
typedef struct {
  gboolean final;
  TrialCase drawn;
  guint tried;
  char solver[128];
  char finding[1024];
} Message;

typedef struct {
  const char *title;
  char *(*run)(Trial *trial); /* NULL only loads the module */
} Check;

static const Check checks[] = {
    {N_("the module loads"), NULL},
    {N_("placements, bounds and claims of optimality hold against enumeration"), trial_answers},
    {N_("it stops when told to"), trial_cancellation},
    {N_("a seed repeats its result"), trial_repeatability},
    {N_("two runs at once leave each other alone"), trial_two_at_once},
};

static void tell(int channel, const Message *message) {
  if (write(channel, message, sizeof *message) != sizeof *message)
    _exit(1);
}

static void announce(const Trial *trial, TrialCase drawn) {
  Message message = {.drawn = drawn};
  g_strlcpy(message.solver, weber_solver_get_id(trial->solver), sizeof message.solver);
  tell(trial->channel, &message);
}

G_GNUC_NORETURN static void be_child(const Check *check, const char *module, double patience,
                                     int channel) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  GError *error = NULL;
  Trial trial = {weber_registry_load(weber_registry_new(NULL), module, &error), patience, announce,
                 channel, 0};
  const char *finding = error ? error->message : check->run ? check->run(&trial) : NULL;
  if (!finding && check->run == trial_answers && trial.tried == 0)
    finding = _("the solver declined every site, so nothing could be checked");
  Message last = {.final = TRUE, .tried = check->run ? trial.tried : WEBER_NONE};
  g_strlcpy(last.finding, finding ? finding : "", sizeof last.finding);
  tell(channel, &last);
  _exit(0);
}

typedef enum { HEARD, CLOSED, SILENT } Hearing;

static Hearing hear(int channel, double seconds, Message *message) {
  struct pollfd watch = {.fd = channel, .events = POLLIN};
  int ready;
  do
    ready = poll(&watch, 1, (int)MIN(seconds * 1000, G_MAXINT));
  while (ready < 0 && errno == EINTR);
  if (ready == 0)
    return SILENT;
  return read(channel, message, sizeof *message) == sizeof *message ? HEARD : CLOSED;
}

static char *describe_death(int status) {
  if (WIFSIGNALED(status))
    return g_strdup_printf(_("the plugin crashed: %s"), g_strsignal(WTERMSIG(status)));
  return g_strdup_printf(_("the plugin ended the process, with status %d"), WEXITSTATUS(status));
}

static void watch_child(pid_t child, int channel, double patience, WeberVerdict *verdict) {
  const double seconds = SILENCE_SECONDS * patience;
  gboolean announced = FALSE;
  TrialCase drawn = {0};
  Message message;
  Hearing hearing;
  while ((hearing = hear(channel, seconds, &message)) == HEARD && !message.final) {
    announced = TRUE;
    drawn = message.drawn;
    g_strlcpy(verdict->solver, message.solver, sizeof verdict->solver);
  }
  /* A child that is already dying keeps its own status. */
  kill(child, SIGKILL);
  int status = 0;
  waitpid(child, &status, 0);

  if (hearing == SILENT) {
    verdict->finding = g_strdup_printf(
        _("the plugin hangs: it was still at work after %g s, far past its time limit"), seconds);
  } else if (hearing == CLOSED) {
    verdict->finding = describe_death(status);
  } else {
    verdict->tried = message.tried;
    verdict->finding = *message.finding ? g_utf8_make_valid(message.finding, -1) : NULL;
  }
  if (verdict->finding && announced) {
    verdict->site = trial_case_site(drawn);
    verdict->seed = drawn.seed;
    verdict->threads = drawn.threads;
  }
}

static void run_check(const Check *check, const char *module, double patience,
                      WeberVerdict *verdict) {
  int channel[2] = {-1, -1};
  fflush(NULL);
  const pid_t child = pipe(channel) == 0 ? fork() : -1;
  if (child == 0)
    be_child(check, module, patience, channel[1]);
  if (child < 0)
    verdict->finding = g_strdup_printf(_("no process could be started: %s"), g_strerror(errno));
  close(channel[1]);
  if (child > 0)
    watch_child(child, channel[0], patience, verdict);
  close(channel[0]);
}

gboolean weber_check_plugin(const char *module, double patience, WeberVerdictFunc report,
                            gpointer data) {
  gboolean passed = TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(checks) && passed; i++) {
    WeberVerdict verdict = {.title = _(checks[i].title)};
    run_check(&checks[i], module, patience, &verdict);
    report(&verdict, data);
    passed = verdict.finding == NULL;
    g_free(verdict.finding);
    weber_site_free(verdict.site);
  }
  return passed;
}
