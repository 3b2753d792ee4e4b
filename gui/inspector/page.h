/* One page of the inspector: rows that each know how to show their part of the document. A page
 * lasts as long as the selection that it was made for. */
#pragma once

#include "document/fields.h"
#include "widgets/value-entry.h"

#include <adwaita.h>

#define WEBER_TYPE_PAGE (weber_page_get_type())
G_DECLARE_FINAL_TYPE(WeberPage, weber_page, WEBER, PAGE, GtkBox)

typedef struct WeberRow WeberRow;
typedef void (*WeberRowFunc)(WeberRow *row);

/* Belongs to its page. */
struct WeberRow {
  WeberDocument *document;
  GtkWidget *widget;
  WeberRowFunc show; /* may be NULL */
  guint detail;      /* tells the rows that share their functions apart */
};

WeberPage *weber_page_new(WeberDocument *document);
void weber_page_update(WeberPage *self);

/* Focuses the first entry with its text selected. */
void weber_page_focus_entry(WeberPage *self);

/* Makes a row, to be given a widget by one of the calls after it. */
WeberRow *weber_page_add_row(WeberPage *self, WeberRowFunc show, guint detail);

/* With a `label` the widget stands beside it, and without one it takes the width. */
void weber_page_put(WeberPage *self, WeberRow *row, const char *label, GtkWidget *widget);
void weber_page_put_entry(WeberPage *self, WeberRow *row, const char *label, WeberWrite write);
void weber_page_put_button(WeberPage *self, WeberRow *row, const char *text, WeberRowFunc clicked);

/* A button that shows a choice, and a label for a figure. Both take weber_row_show_text(). */
void weber_page_put_choice(WeberPage *self, WeberRow *row, const char *label, WeberRowFunc clicked);
void weber_page_put_figure(WeberPage *self, WeberRow *row, const char *label);

/* Returns the heading's box, which can take a button. */
GtkBox *weber_page_put_heading(WeberPage *self, const char *text);
void weber_page_put_hint(WeberPage *self, const char *text);

/* A button for an action of the window; `target` may be NULL. */
void weber_page_put_action(WeberPage *self, const char *text, const char *action,
                           const char *target);

void weber_row_show_text(WeberRow *row, const char *text);
const WeberSite *weber_row_get_site(const WeberRow *row);

/* Returns the first selected item. */
WeberItem weber_row_get_item(const WeberRow *row);

/* The parts that pages are made of. */

/* The site's own settings. */
void weber_page_add_site(WeberPage *self);

/* The fields of the selected items, which are all of `kind`. */
void weber_page_add_fields(WeberPage *self, const WeberSite *site, WeberKind kind,
                           gboolean several);

/* What the one selected item is tied to. */
void weber_page_add_relations(WeberPage *self, WeberKind kind);
void weber_page_add_best_move(WeberPage *self);
void weber_page_add_scenario(WeberPage *self);
