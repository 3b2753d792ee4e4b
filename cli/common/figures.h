/* Figures for a terminal, in the user's locale. An absent one is a dash. */
#pragma once

#include "base/numbers.h"

/* Twelve digits and no grouping, so that costs can be compared, copied and searched for. */
WeberNumberText cli_cost_text(double cost);

/* A ratio such as ε. It reads "1" only if it is exactly 1. */
WeberNumberText cli_ratio_text(double ratio);
WeberNumberText cli_share_text(double share);
WeberNumberText cli_time_text(double seconds);
WeberNumberText cli_bytes_text(double bytes);
