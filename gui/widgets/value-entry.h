/* An entry for one value of a site. The site follows each key, and the typing makes one step of the
 * history. Text that the site cannot take is marked, and leaves the site as it was. */
#pragma once

#include "document/document.h"

#include <gtk/gtk.h>

#define WEBER_TYPE_VALUE_ENTRY (weber_value_entry_get_type())
G_DECLARE_FINAL_TYPE(WeberValueEntry, weber_value_entry, WEBER, VALUE_ENTRY, GtkEntry)

/* Writes `text` to `site`, a copy of the document's. */
typedef gboolean (*WeberWrite)(gpointer data, WeberSite *site, const char *text, GError **error);

WeberValueEntry *weber_value_entry_new(WeberDocument *document, WeberWrite write, gpointer data);

/* Shows what the site says, unless that is the echo of the typing. */
void weber_value_entry_show(WeberValueEntry *self, const char *text);

/* Whether the document is changing because of this entry. */
gboolean weber_value_entry_is_writing(WeberValueEntry *self);

/* Ends the step. If the text is wrong, tells the user why and returns FALSE. */
gboolean weber_value_entry_finish(WeberValueEntry *self);

/* Takes back what was typed, and returns whether there was any. */
gboolean weber_value_entry_cancel(WeberValueEntry *self);
