/* Text on its way into and out of a cell. */
#pragma once

#include <glib.h>

/* Appends valid UTF-8 without its stray parts: spaces, line breaks and control characters become
 * single spaces between words, invisible marks go, and accents join their letters. */
void weber_text_append_tidy(GString *out, const char *text, gsize length);

/* Whether a spreadsheet would run the text as a formula, or an import would not take it to the
 * letter. Such text is written after an apostrophe, which an import takes off again. */
gboolean weber_text_needs_guard(const char *text);

/* Likewise where cells are typed, as in a workbook, so that text cannot be run. */
gboolean weber_text_needs_typed_guard(const char *text);

/* Appends one field of delimited text, guarded and quoted as needed. */
void weber_text_append_field(GString *out, const char *text, char delimiter);

/* Returns what two spellings of a name share: no letter case, and one kind of dash and quote. */
char *weber_text_name_key(const char *text);

/* Returns the words of a heading in lower case, with single spaces and no punctuation. */
char *weber_text_word_key(const char *text);

/* Returns the start of a long text, for a message. */
char *weber_text_excerpt(const char *text);

/* The edits that turn one key into the other, with a swap as one. Long keys are cut short. */
guint weber_text_distance(const char *key, const char *other);
