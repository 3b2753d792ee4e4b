/* The report on a placement, for paper. */
#pragma once

#include "report/pages.h"

/* Returns finished pages, which may go to another thread. Fails if nothing is placed. */
WeberPages *weber_report_new(const WeberFindings *findings, GError **error);
