/* What the files of the window share. */
#pragma once

#include "document/solving.h"
#include "window/window.h"

/* What to do once unsaved work is saved or given up. */
typedef void (*WeberSequel)(WeberWindow *self, const char *path);

struct _WeberWindow {
  AdwApplicationWindow parent_instance;
  WeberApplication *application;
  WeberDocument *document;
  WeberSolving *solving;
  gboolean closed;

  GCancellable *loading;
  char *loading_path; /* NULL unless a file is being opened */
  GtkNativeDialog *chooser;
  gboolean asking;
  WeberSequel sequel;
  char *sequel_path;

  AdwToastOverlay *toasts;
  AdwToast *toast;
  GtkStack *pages;
  AdwBin *welcome_slot, *sidebar_slot, *inspector_slot, *status_slot;
  AdwViewStack *views;
  AdwViewSwitcherTitle *switcher;
  GtkLabel *loading_label;
  GtkWidget *history_buttons, *undo_button, *redo_button, *solve_button;
  GtkWidget *editor_buttons;
  AdwButtonContent *solve_content;
  GMenu *recent_menu;
  GtkWidget *tables;
};

gboolean weber_window_is_editing(WeberWindow *self);
void weber_window_show_page(WeberWindow *self);
void weber_window_show_view(WeberWindow *self, const char *name);
void weber_window_update_panels(WeberWindow *self);
void weber_window_toast(WeberWindow *self, const char *message);

void weber_window_init_actions(WeberWindow *self);
void weber_window_update_actions(WeberWindow *self);
gboolean weber_window_get_toggle(WeberWindow *self, const char *action);

void weber_window_init_files(WeberWindow *self);

/* Runs `sequel` at once if all is saved, and otherwise after asking. */
void weber_window_leave_site(WeberWindow *self, WeberSequel sequel, const char *path);
