/* Items of a picture in words, for tooltips and screen readers. No widgets. */
#pragma once

#include "draw/layout.h"

/* Returns lines of plain text that say where the item is or what it holds, and what it breaks. */
char *weber_item_details(const WeberLayout *layout, WeberItem item);
