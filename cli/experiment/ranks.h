/* The other processes of an MPI job: ranks-mpi.c, or ranks-none.c in a build without MPI. */
#pragma once

#include "experiment/conduct.h"

/* Joins the job if a launcher such as mpirun started this process; else it is a job of one.
 * Returns FALSE, having said why, if it cannot take part. */
gboolean ranks_join(WeberRanks *ranks);

/* Every rank calls it. Returns whether all gave the same `digest`. */
gboolean ranks_agree(const WeberRanks *ranks, guint digest);

/* Every rank calls it last. */
void ranks_leave(void);

/* Ends all ranks at once, if there are others. */
void ranks_abort(const WeberRanks *ranks, int status);
