/* What the planner asks when it starts after a crash or a kill. */
#pragma once

#include "window/window.h"

/* Offers to switch off the plugins under suspicion, then loads the others, then offers the unsaved
 * work. After a clean exit it only loads the plugins. */
void weber_recovery_begin(WeberApplication *application, WeberWindow *window);
