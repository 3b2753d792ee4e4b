/* What export and printing share. */
#pragma once

#include "exchange/exchange.h"
#include "report/findings.h"

/* The site of a document and its current results, on their way to another thread. */
typedef struct WeberReportInput WeberReportInput;
WeberReportInput *weber_report_input_new(WeberDocument *document);
void weber_report_input_free(gpointer input);

/* For a worker thread. */
WeberFindings *weber_report_input_examine(const WeberReportInput *input);
