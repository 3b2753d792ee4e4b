#include "canvas/describe.h"

#include "base/numbers.h"
#include "document/changes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_NAMES 12
#define MOST_FAULTS 3

static char *describe_object(const WeberSite *site, const guint *placement, guint object) {
  if (placement[object] == WEBER_NONE)
    return g_strdup(_("Not placed"));
  const char *position = weber_site_get_name(site, WEBER_KIND_POSITION, placement[object]);
  if (weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN) == placement[object])
    return g_strdup_printf(_("Pinned on %s"), position);
  return g_strdup_printf(_("On %s"), position);
}

static void describe_position(GPtrArray *lines, const WeberSite *site, const guint *placement,
                              guint position) {
  g_autoptr(GString) names = g_string_new(NULL);
  double load = 0;
  guint count = 0;
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++) {
    if (placement[object] != position)
      continue;
    load += weber_site_get_number(site, WEBER_KIND_OBJECT, object, WEBER_FIELD_SIZE);
    if (++count <= MOST_NAMES)
      g_string_append_printf(names, "%s%s", count > 1 ? ", " : "",
                             weber_site_get_name(site, WEBER_KIND_OBJECT, object));
  }
  g_string_append(names, count > MOST_NAMES ? "…" : "");
  g_ptr_array_add(lines, g_strdup(count > 0 ? names->str : _("No objects")));
  double capacity =
      weber_site_get_number(site, WEBER_KIND_POSITION, position, WEBER_FIELD_CAPACITY);
  if (isfinite(capacity))
    /* Translators: how much of a position's capacity is used. */
    g_ptr_array_add(lines, g_strdup_printf(_("Holds %s of %s"), weber_readable_text(load).text,
                                           weber_readable_text(capacity).text));
}

static gboolean concerns(const WeberSite *site, WeberItem fault, WeberItem item) {
  if (weber_item_equal(fault, item))
    return TRUE;
  return !weber_kind_has_id(fault.kind) &&
         (weber_item_equal(weber_item_end(site, fault, WEBER_REF_FROM), item) ||
          weber_item_equal(weber_item_end(site, fault, WEBER_REF_TO), item));
}

char *weber_item_details(const WeberLayout *layout, WeberItem item) {
  const WeberSite *site = layout->site;
  const WeberEvaluation *evaluation = layout->evaluation;
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
  if (item.kind == WEBER_KIND_OBJECT)
    g_ptr_array_add(lines, describe_object(site, layout->placement, item.index));
  if (item.kind == WEBER_KIND_POSITION)
    describe_position(lines, site, layout->placement, item.index);
  if (item.kind == WEBER_KIND_LINK) {
    double weight = weber_site_get_number(site, item.kind, item.index, WEBER_FIELD_WEIGHT);
    g_ptr_array_add(lines, g_strdup_printf(_("Weight %s"), weber_readable_text(weight).text));
  }
  guint n_faults = evaluation ? weber_evaluation_count_faults(evaluation) : 0;
  for (guint i = 0, told = 0; i < n_faults && told < MOST_FAULTS; i++) {
    WeberItem fault;
    const char *text = weber_evaluation_get_fault(evaluation, i, &fault.kind, &fault.index);
    if (concerns(site, fault, item)) {
      g_ptr_array_add(lines, g_strdup(text));
      told++;
    }
  }
  g_ptr_array_add(lines, NULL);
  return g_strjoinv("\n", (char **)lines->pdata);
}
