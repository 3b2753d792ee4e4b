/* The main window: one document, and the views of it. */
#pragma once

#include "app/application.h"

#define WEBER_TYPE_WINDOW (weber_window_get_type())
G_DECLARE_FINAL_TYPE(WeberWindow, weber_window, WEBER, WINDOW, AdwApplicationWindow)

WeberWindow *weber_window_new(WeberApplication *application);
void weber_window_add_accelerators(GtkApplication *application);

/* Whether it shows the welcome page and is not opening anything. */
gboolean weber_window_is_vacant(WeberWindow *self);

/* Whether it has the file open, or is opening it. `path` may be NULL. */
gboolean weber_window_has_file(WeberWindow *self, const char *path);

/* Opens a site or an experiment's folder, or imports tables. Asks first about unsaved work. */
void weber_window_open(WeberWindow *self, GFile *const *files, guint n_files);

/* Presents the window with `left` in place of what it has. */
void weber_window_recover(WeberWindow *self, const WeberLeftSite *left);
