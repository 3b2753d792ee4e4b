#include "common/command.h"
#include "ranks.h"

#include <glib/gi18n-lib.h>

gboolean ranks_join(WeberRanks *ranks) {
  *ranks = (WeberRanks){.size = 1};
  const char *size = g_getenv("OMPI_COMM_WORLD_SIZE");
  if (!size || g_str_equal(size, "1"))
    return TRUE;
  cli_say(_("this Weber was built without MPI; run it alone, with --jobs"));
  return FALSE;
}

gboolean ranks_agree(const WeberRanks *ranks, guint digest) { return TRUE; }

void ranks_leave(void) {}

void ranks_abort(const WeberRanks *ranks, int status) {}
