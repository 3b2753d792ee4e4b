/* The words of the .weber format, for its reader and its writer. */
#pragma once

#include <weber/site.h>

/* Indexed by WeberMetric, WeberRule and WeberKind, and ending in NULL. */
extern const char *const weber_metric_words[];
extern const char *const weber_rule_words[];
extern const char *const weber_kind_words[];

/* An optional attribute that holds a field. */
typedef struct {
  const char *name;
  WeberField field;
  double absent;
} WeberAttribute;

/* Returns the attributes of `kind`; the last has no name. */
const WeberAttribute *weber_kind_attributes(WeberKind kind);

/* The attributes of <units>, for the texts from WEBER_TEXT_DISTANCE_UNIT on; ending in NULL. */
extern const char *const weber_unit_words[];

/* Returns how many of the kinds that can end a road have an item with `id`, and one such kind. */
guint weber_find_road_end(const WeberSite *site, const char *id, WeberKind *kind);

/* Returns whether a link or a demand is weighted by distances that the site's matrix does not have.
 * They count as zeros, which only a draft may mean. */
gboolean weber_lacks_distances(const WeberSite *site, WeberKind kind, guint item);

/* XML has no way to write most control characters, so they are spelt as in Office Open XML:
 * "_x0001_". Text that merely looks like that gets its underscore spelt "_x005F_". */
gboolean weber_character_is_spelt(gunichar character);

/* Returns the character that the seven bytes at `text` spell, or 0. */
gunichar weber_read_spelt_character(const char *text);
