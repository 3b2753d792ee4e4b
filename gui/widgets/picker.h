/* A popover for choosing one of many names, by pointing or by typing a part of it. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_PICKER (weber_picker_get_type())
G_DECLARE_FINAL_TYPE(WeberPicker, weber_picker, WEBER, PICKER, GtkPopover)

/* `tabbed` says that the choice was made with the Tab key. */
typedef void (*WeberPicked)(gpointer data, guint choice, gboolean tabbed);

/* Pops up at `parent` with `names`, which it takes. It goes by itself: after a choice, with its
 * parent, or when items of `document` come or go. `data` must live as long as `parent`. */
WeberPicker *weber_picker_show(GtkWidget *parent, WeberDocument *document, GStrv names,
                               WeberPicked picked, gpointer data);

/* Starts on the first choice that has this name. */
void weber_picker_start_on(WeberPicker *self, const char *name);
void weber_picker_type(WeberPicker *self, const char *text);
