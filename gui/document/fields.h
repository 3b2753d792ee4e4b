/* What can be said of an item, field by field, as the tables and the inspector show and edit it. */
#pragma once

#include "document/changes.h"
#include "sheets/names.h"
#include "sheets/vocabulary.h"

typedef enum {
  WEBER_FORM_TEXT,
  WEBER_FORM_NUMBER,
  WEBER_FORM_CHOICE,
  WEBER_FORM_FLAG,
  WEBER_FORM_TABLE, /* a link's costs, which have a table of their own */
} WeberForm;

/* Returns the fields of a kind, up to WEBER_COLUMN_NONE. */
const WeberColumn *weber_fields_of(const WeberSite *site, WeberKind kind);
WeberForm weber_field_form(WeberColumn field);

/* The label has the site's unit, if any, and the caller frees it. The hint may be NULL. */
char *weber_field_label(const WeberSite *site, WeberKind kind, WeberColumn field);
const char *weber_field_hint(WeberKind kind, WeberColumn field);

typedef struct {
  const char *text; /* NULL for a number; valid until the site changes */
  double number;    /* 1 or 0 for a flag; NaN for other text */
  gboolean blank;   /* nothing is set, and `text` says what holds then, such as "unlimited" */
} WeberValue;

WeberValue weber_field_get(const WeberSite *site, WeberItem item, WeberColumn field);

/* Returns the text to edit, with all the digits of a number. The caller frees it. */
char *weber_value_spell(WeberValue value);

/* Indexes of a site's names, each made when first needed. Start from all zeros. */
typedef struct {
  WeberNames *names[WEBER_KIND_SCENARIO];
} WeberLookup;

void weber_lookup_clear(WeberLookup *lookup);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WeberLookup, weber_lookup_clear)

/* Sets a field from text as people type it. Empty text gives the default, where there is one. On
 * failure nothing changes. */
gboolean weber_field_set(WeberSite *site, WeberItem item, WeberColumn field, const char *text,
                         WeberLookup *lookup, GError **error);

/* For WEBER_FORM_CHOICE: the texts to choose from, which the caller frees, and taking the nth. */
GStrv weber_field_choices(const WeberSite *site, WeberKind kind, WeberColumn field);
void weber_field_choose(WeberSite *site, WeberItem item, WeberColumn field, guint choice);

const char *weber_rule_label(WeberRule rule);

/* The names of all items of the kinds whose bits are set in `kinds`, and the nth of those items. */
GStrv weber_list_names(const WeberSite *site, guint kinds);
WeberItem weber_listed_item(const WeberSite *site, guint kinds, guint nth);
