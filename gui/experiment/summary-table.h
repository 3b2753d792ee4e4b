/* An experiment's summary in a column view. */
#pragma once

#include "experiment/summary.h"

#include <gtk/gtk.h>

void weber_summary_table_set_up(GtkColumnView *view);

/* Copies what it shows. Rows that have not changed stay, and with them the scroll position. */
void weber_summary_table_show(GtkColumnView *view, const WeberSummary *summary);
