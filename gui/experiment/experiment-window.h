/* The tables and charts of an experiment's folder. */
#pragma once

#include <adwaita.h>

#define WEBER_TYPE_EXPERIMENT_WINDOW (weber_experiment_window_get_type())
G_DECLARE_FINAL_TYPE(WeberExperimentWindow, weber_experiment_window, WEBER, EXPERIMENT_WINDOW,
                     AdwWindow)

/* Shows `folder` in a window of its own, which follows an experiment that is still at work and
 * explains a folder that holds none. With NULL it asks for the folder first. */
void weber_experiment_open(GtkWindow *parent, const char *folder);
