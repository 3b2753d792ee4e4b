/* MPI's default handler ends the job on any error, so no call here needs a check. */
#include "ranks.h"

#include <mpi.h>

static void send_message(guint to, const void *message, gsize size) {
  MPI_Send(message, (int)size, MPI_BYTE, (int)to, 0, MPI_COMM_WORLD);
}

static GBytes *receive_message(guint *from) {
  int arrived = 0, size = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
  if (!arrived)
    return NULL;
  MPI_Get_count(&status, MPI_BYTE, &size);
  void *message = g_malloc((gsize)size);
  MPI_Recv(message, size, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  *from = (guint)status.MPI_SOURCE;
  return g_bytes_new_take(message, (gsize)size);
}

gboolean ranks_join(WeberRanks *ranks) {
  int rank = 0, size = 1;
  /* Without a launcher MPI_Init would start one, which takes a good part of a second. */
  if (g_getenv("OMPI_COMM_WORLD_SIZE") || g_getenv("PMIX_RANK") || g_getenv("PMI_RANK")) {
    /* The children only compute, and touch none of MPI's memory. */
    g_setenv("OMPI_MCA_mpi_warn_on_fork", "0", FALSE);
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
  }
  *ranks = (WeberRanks){(guint)rank, (guint)size, send_message, receive_message};
  return TRUE;
}

gboolean ranks_agree(const WeberRanks *ranks, guint digest) {
  guint extremes[] = {digest, ~digest};
  if (ranks->size > 1)
    MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_UNSIGNED, MPI_MAX, MPI_COMM_WORLD);
  return extremes[0] == ~extremes[1];
}

void ranks_leave(void) {
  int joined = 0;
  MPI_Initialized(&joined);
  if (joined)
    MPI_Finalize();
}

void ranks_abort(const WeberRanks *ranks, int status) {
  if (ranks->size > 1)
    MPI_Abort(MPI_COMM_WORLD, status);
}
