/* The process: its windows, settings, solvers and session. */
#pragma once

#include "document/session.h"

#include <adwaita.h>

#define WEBER_TYPE_APPLICATION (weber_application_get_type())
G_DECLARE_FINAL_TYPE(WeberApplication, weber_application, WEBER, APPLICATION, AdwApplication)

WeberApplication *weber_application_new(void);
GSettings *weber_application_get_settings(WeberApplication *self);
WeberSession *weber_application_get_session(WeberApplication *self);
WeberSolverHost *weber_application_get_host(WeberApplication *self);

/* Loads the plugins that are not switched off. */
void weber_application_load_plugins(WeberApplication *self);
