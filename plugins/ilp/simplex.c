/* Nothing can interrupt GLPK while it loads, factorises or pivots, and it aborts on an error. So it
 * works in a forked process, which can be killed at any moment and takes its memory with it. That
 * process only reads the instance and calls GLPK, so no lock held at the fork matters to it. */
#include "simplex.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glpk.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#define BYTES_PER_COLUMN 400.0
#define BYTES_PER_ROW 900.0
#define BYTES_AT_LEAST 262144.0
#define SLOW_TO_FREE 1e8 /* bytes */
#define GLPK_MOST_COLUMNS 1e8

enum { POLL_MILLISECONDS = 10, REPLY_OUT_OF_MEMORY = -1, REPLY_BROKEN = -2, WORKER_SOCKET = 3 };

/* The forked process. GLPK counts rows and columns from 1. */

typedef struct {
  const Simplex *simplex;
  glp_prob *lp;
  double *ray;
  int failure;
} Worker;

static int swallow_output(void *data, const char *text) {
  Worker *worker = data;
  if (strstr(text, "memory"))
    worker->failure = REPLY_OUT_OF_MEMORY;
  return 1;
}

static void reply(int outcome) {
  if (send(WORKER_SOCKET, &outcome, sizeof outcome, MSG_NOSIGNAL) < 0)
    _exit(1);
}

static void report_error(void *data) {
  const Worker *worker = data;
  reply(worker->failure);
  _exit(1);
}

static void add_rows(glp_prob *lp, const Model *model) {
  const double *capacities = weber_instance_get_capacities(model->instance);
  glp_add_rows(lp, (int)model_count_rows(model));
  for (gsize row = 0; row < model_count_rows(model); row++)
    glp_set_row_bnds(lp, (int)row + 1, GLP_FX, row < model->n, row < model->n);
  for (gsize u = 0; u < model->m; u++)
    glp_set_row_bnds(lp, (int)model_capacity_row(model, u) + 1,
                     isinf(capacities[u]) ? GLP_FR : GLP_UP, 0, capacities[u]);
}

static void add_object_columns(glp_prob *lp, const Model *model, guint object) {
  const double *costs = weber_instance_get_costs(model->instance) + object * model->m;
  const guint *neighbours = NULL, *edges = NULL;
  const int degree =
      (int)weber_instance_get_neighbours(model->instance, object, &neighbours, &edges);
  int *rows = glp_alloc(degree + 3, sizeof *rows);
  double *factors = glp_alloc(degree + 3, sizeof *factors);
  double least = INFINITY;
  for (gsize u = 0; u < model->m; u++)
    least = MIN(least, costs[u]);
  for (gsize u = 0; u < model->m; u++) {
    rows[1] = (int)object + 1;
    factors[1] = 1;
    rows[2] = (int)model_capacity_row(model, u) + 1;
    factors[2] = weber_instance_get_sizes(model->instance)[object];
    for (int k = 0; k < degree; k++) {
      rows[k + 3] = (int)(model_edge_rows(model, edges[k], neighbours[k] < object) + u) + 1;
      factors[k + 3] = -1;
    }
    const int column = glp_add_cols(lp, 1);
    glp_set_mat_col(lp, column, degree + 2, rows, factors);
    /* A cost that all positions share would only use up digits. */
    glp_set_obj_coef(lp, column, isinf(costs[u]) ? 0 : costs[u] - least);
  }
  glp_free(rows);
  glp_free(factors);
}

static void add_edge_columns(glp_prob *lp, const Model *model, guint edge) {
  const double *costs = weber_instance_get_costs(model->instance);
  guint first = 0, second = 0;
  weber_instance_get_edge_ends(model->instance, edge, &first, &second);
  for (guint u = 0; u < model->m; u++)
    for (guint v = 0; v < model->m; v++) {
      const double cost = weber_instance_edge_cost(model->instance, edge, first, u, v);
      if (isinf(cost) || isinf(costs[first * model->m + u]) || isinf(costs[second * model->m + v]))
        continue;
      const int rows[] = {0, (int)(model_edge_rows(model, edge, 0) + u) + 1,
                          (int)(model_edge_rows(model, edge, 1) + v) + 1};
      const int column = glp_add_cols(lp, 1);
      glp_set_mat_col(lp, column, 2, rows, (const double[]){0, 1, 1});
      glp_set_obj_coef(lp, column, cost);
      /* The dual method needs a ceiling on what has a negative cost, to start from. */
      glp_set_col_bnds(lp, column, cost < 0 ? GLP_DB : GLP_LO, 0, 2);
    }
}

static void load_model(Worker *worker) {
  const Model *model = &worker->simplex->model;
  worker->lp = glp_create_prob();
  worker->ray = glp_alloc((int)model_count_rows(model) + 1, sizeof(double));
  add_rows(worker->lp, model);
  for (guint i = 0; i < model->n; i++)
    add_object_columns(worker->lp, model, i);
  for (guint edge = 0; edge < model->n_edges; edge++)
    add_edge_columns(worker->lp, model, edge);
}

/* The row of the inverse basis that belongs to the variable that cannot be made feasible. */
static SimplexOutcome write_ray(const Worker *worker) {
  const int n_rows = glp_get_num_rows(worker->lp);
  const int culprit = glp_get_unbnd_ray(worker->lp);
  if (culprit == 0 || (!glp_bf_exists(worker->lp) && glp_factorize(worker->lp) != 0))
    return SIMPLEX_STUCK;
  const int place = culprit <= n_rows ? glp_get_row_bind(worker->lp, culprit)
                                      : glp_get_col_bind(worker->lp, culprit - n_rows);
  if (place == 0)
    return SIMPLEX_STUCK;
  memset(worker->ray, 0, (n_rows + 1) * sizeof(double));
  worker->ray[place] = 1;
  glp_btran(worker->lp, worker->ray);
  memcpy(worker->simplex->prices, worker->ray + 1, n_rows * sizeof(double));
  return SIMPLEX_INFEASIBLE;
}

static SimplexOutcome pivot(const Worker *worker, int pivots) {
  const Simplex *simplex = worker->simplex;
  const int n_shares = (int)(simplex->model.n * simplex->model.m);
  const int n_rows = glp_get_num_rows(worker->lp);
  for (int k = 0; k < n_shares; k++)
    glp_set_col_bnds(worker->lp, k + 1, simplex->allowed[k] ? GLP_LO : GLP_FX, 0, 0);
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.it_lim = pivots;
  const int code = glp_simplex(worker->lp, &settings);
  memset(simplex->prices, 0, n_rows * sizeof(double));
  if (code != 0 && code != GLP_EITLIM) {
    glp_std_basis(worker->lp);
    return SIMPLEX_STUCK;
  }
  if (glp_get_status(worker->lp) == GLP_NOFEAS)
    return write_ray(worker);
  for (int k = 0; k < n_shares; k++)
    simplex->shares[k] = glp_get_col_prim(worker->lp, k + 1);
  for (int row = 0; row < n_rows; row++)
    simplex->prices[row] = glp_get_row_dual(worker->lp, row + 1);
  return code == 0 ? SIMPLEX_OPTIMAL : SIMPLEX_UNFINISHED;
}

/* Leaves the application's signal handlers and files alone, and does not outlive it. */
static void detach(int socket) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, NULL);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (dup2(socket, WORKER_SOCKET) < 0)
    _exit(1);
  closefrom(WORKER_SOCKET + 1);
}

G_GNUC_NORETURN static void serve(const Simplex *simplex, int socket, guint64 budget) {
  detach(socket);
  Worker worker = {.simplex = simplex, .failure = REPLY_BROKEN};
  glp_term_hook(swallow_output, &worker);
  glp_error_hook(report_error, &worker);
  glp_mem_limit((int)CLAMP(budget >> 20, 1, G_MAXINT));
  load_model(&worker);
  int pivots = 0;
  while (recv(WORKER_SOCKET, &pivots, sizeof pivots, MSG_WAITALL) == sizeof pivots)
    reply(pivot(&worker, pivots));
  _exit(0);
}

/* The run's side. */

double simplex_estimate(const Model *model) {
  const double m = (double)model->m;
  const double columns = m * ((double)model->n + m * (double)model->n_edges);
  const double rows = (double)model_count_rows(model);
  if (columns + rows > GLPK_MOST_COLUMNS)
    return INFINITY;
  return BYTES_AT_LEAST + BYTES_PER_COLUMN * columns + BYTES_PER_ROW * rows;
}

static gboolean share_arrays(Simplex *simplex) {
  const gsize cells = simplex->model.n * simplex->model.m;
  const gsize numbers = cells + model_count_rows(&simplex->model);
  simplex->shared_bytes = numbers * sizeof(double) + cells;
  double *memory =
      mmap(NULL, simplex->shared_bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
    return FALSE;
  simplex->shares = memory;
  simplex->prices = memory + cells;
  simplex->allowed = (guint8 *)(memory + numbers);
  return TRUE;
}

static int fork_worker(Simplex *simplex, guint64 budget) {
  int sockets[2];
  if (!share_arrays(simplex) || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) < 0)
    return errno;
  simplex->socket = sockets[0];
  simplex->process = fork();
  if (simplex->process == 0) {
    close(sockets[0]);
    serve(simplex, sockets[1], budget);
  }
  const int error = simplex->process < 0 ? errno : 0;
  close(sockets[1]);
  return error;
}

gboolean simplex_start(Simplex *simplex, WeberContext *context, const WeberInstance *instance) {
  *simplex = (Simplex){.model = model_of(instance), .context = context, .socket = -1};
  const guint64 budget = weber_context_get_memory_left(context);
  /* Never touched: it stands in the run's budget for what the other process takes. */
  simplex->reserve = weber_context_alloc(context, (gsize)simplex_estimate(&simplex->model), 1);
  if (!simplex->reserve)
    return FALSE;
  const int error = fork_worker(simplex, budget);
  if (error != 0)
    weber_context_fail(context, _("could not start a process for GLPK: %s"), g_strerror(error));
  return error == 0;
}

SimplexOutcome simplex_solve(Simplex *simplex, int pivots) {
  /* If the process has ended, its last reply or the hang-up says so below. */
  (void)send(simplex->socket, &pivots, sizeof pivots, MSG_NOSIGNAL);
  struct pollfd replied = {.fd = simplex->socket, .events = POLLIN};
  do {
    if (weber_context_should_stop(simplex->context))
      return SIMPLEX_ENDED;
  } while (poll(&replied, 1, POLL_MILLISECONDS) <= 0);
  int outcome = REPLY_BROKEN;
  if (recv(simplex->socket, &outcome, sizeof outcome, MSG_WAITALL) != sizeof outcome)
    outcome = REPLY_BROKEN;
  if (outcome == REPLY_OUT_OF_MEMORY)
    weber_context_decline(simplex->context, _("needs more memory than it may use"));
  else if (outcome == REPLY_BROKEN)
    weber_context_decline(simplex->context, _("GLPK broke down on the numbers of this site"));
  return outcome < 0 ? SIMPLEX_ENDED : (SimplexOutcome)outcome;
}

static void *reap(void *process) {
  while (waitpid(GPOINTER_TO_INT(process), NULL, 0) < 0 && errno == EINTR)
    continue;
  return NULL;
}

/* A process of some gigabytes takes tenths of a second to go, which the run does not wait for. */
static void end_worker(const Simplex *simplex) {
  void *process = GINT_TO_POINTER(simplex->process);
  pthread_t reaper;
  kill(simplex->process, SIGKILL);
  if (simplex_estimate(&simplex->model) > SLOW_TO_FREE &&
      pthread_create(&reaper, NULL, reap, process) == 0)
    pthread_detach(reaper);
  else
    reap(process);
}

void simplex_clear(Simplex *simplex) {
  if (simplex->process > 0)
    end_worker(simplex);
  if (simplex->socket >= 0)
    close(simplex->socket);
  if (simplex->shares)
    munmap(simplex->shares, simplex->shared_bytes);
  weber_context_free(simplex->context, simplex->reserve);
}
