#include "compare/sides.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ELSEWHERE (WEBER_NONE - 1)

static void free_side(gpointer data) {
  WeberSide *side = data;
  weber_site_free(side->site);
  g_free(side->placement);
  g_free(side->title);
  g_free(side);
}

static void add_saved(GPtrArray *sides, WeberDocument *document, guint scenario) {
  const WeberSite *site = weber_document_get_site(document);
  gboolean current = scenario == WEBER_NONE;
  const WeberEvaluation *evaluation =
      current ? weber_document_get_evaluation(document)
              : weber_document_get_scenario_evaluation(document, scenario);
  WeberSide side = {
      .key = {current ? WEBER_SIDE_CURRENT : WEBER_SIDE_SCENARIO, scenario},
      .title = g_strdup(current ? _("Current placement")
                                : weber_site_get_name(site, WEBER_KIND_SCENARIO, scenario)),
      .site = weber_site_copy(site),
      .placement = weber_site_get_placement(site, scenario, NULL),
      .cost = evaluation ? weber_evaluation_get_cost(evaluation, WEBER_PART_TOTAL) : NAN,
      .feasible = !evaluation || weber_evaluation_count_faults(evaluation) == 0,
  };
  g_ptr_array_add(sides, g_memdup2(&side, sizeof side));
}

static void add_result(GPtrArray *sides, WeberDocument *document, const WeberEntry *entry) {
  gsize n_objects = 0;
  const guint *placement = weber_result_get_placement(entry->outcome.result, &n_objects);
  if (entry->state != WEBER_RUN_DONE || !placement)
    return;
  gboolean current = weber_document_is_current(document, &entry->outcome);
  WeberSide side = {
      .key = {WEBER_SIDE_RESULT, entry->id},
      .title =
          current ? g_strdup(entry->title) : g_strdup_printf(_("%s, out of date"), entry->title),
      .site = weber_site_copy(current ? weber_document_get_site(document) : entry->site),
      .placement = g_memdup2(placement, n_objects * sizeof *placement),
      .cost = weber_result_get_cost(entry->outcome.result),
      .feasible = TRUE,
  };
  g_ptr_array_add(sides, g_memdup2(&side, sizeof side));
}

GPtrArray *weber_sides_list(WeberComparison *comparison) {
  WeberDocument *document = weber_comparison_get_document(comparison);
  const GPtrArray *entries = weber_comparison_get_entries(comparison);
  GPtrArray *sides = g_ptr_array_new_with_free_func(free_side);
  add_saved(sides, document, WEBER_NONE);
  for (guint i = 0; i < weber_site_count(weber_document_get_site(document), WEBER_KIND_SCENARIO);
       i++)
    add_saved(sides, document, i);
  for (guint i = 0; i < entries->len; i++)
    add_result(sides, document, entries->pdata[i]);
  return sides;
}

guint weber_sides_find(const GPtrArray *sides, WeberSideKey key) {
  for (guint i = 0; i < sides->len; i++) {
    const WeberSide *side = sides->pdata[i];
    if (side->key.kind == key.kind && side->key.number == key.number)
      return i;
  }
  return WEBER_NONE;
}

static gboolean differs(const WeberSide *side, const WeberSide *other) {
  g_autoptr(GArray) differences = weber_sides_differ(side, other);
  return differences->len > 0;
}

/* Two equal maps would show nothing, so results that agree with `except` are passed over. */
static const WeberSide *find_best(const GPtrArray *sides, const WeberSide *except) {
  const WeberSide *best = NULL;
  for (guint i = 0; i < sides->len; i++) {
    const WeberSide *side = sides->pdata[i];
    if (side->key.kind == WEBER_SIDE_RESULT && (!best || side->cost < best->cost) &&
        (!except || differs(side, except)))
      best = side;
  }
  return best;
}

void weber_sides_suggest(const GPtrArray *sides, const GArray *ids, WeberSideKey keys[2]) {
  const WeberSide *current = sides->pdata[0];
  const WeberSide *chosen[2] = {NULL, NULL};
  for (guint i = 0; i < ids->len && !chosen[1]; i++) {
    guint index =
        weber_sides_find(sides, (WeberSideKey){WEBER_SIDE_RESULT, g_array_index(ids, guint, i)});
    if (index != WEBER_NONE)
      chosen[chosen[0] != NULL] = sides->pdata[index];
  }
  if (!chosen[0]) {
    chosen[0] = find_best(sides, NULL);
    chosen[1] = find_best(sides, chosen[0]);
  }
  guint baseline = weber_site_get_baseline(current->site);
  WeberSideKey before =
      baseline == WEBER_NONE ? current->key : (WeberSideKey){WEBER_SIDE_SCENARIO, baseline};
  keys[0] = chosen[1] ? chosen[0]->key : before;
  keys[1] = (chosen[1] ? chosen[1] : chosen[0] ? chosen[0] : current)->key;
}

static guint match(const WeberSide *from, const WeberSide *to, WeberKind kind, guint index) {
  return weber_site_find(to->site, kind, weber_site_get_id(from->site, kind, index));
}

guint *weber_side_translate(const WeberSide *side, const WeberSide *other) {
  guint n_objects = weber_site_count(side->site, WEBER_KIND_OBJECT);
  guint *placement = g_new(guint, n_objects);
  for (guint object = 0; object < n_objects; object++) {
    guint twin = match(side, other, WEBER_KIND_OBJECT, object);
    guint position = twin == WEBER_NONE ? ELSEWHERE : other->placement[twin];
    placement[object] = position >= ELSEWHERE
                            ? position
                            : MIN(match(other, side, WEBER_KIND_POSITION, position), ELSEWHERE);
  }
  return placement;
}

static const char *position_name(const WeberSide *side, guint object) {
  if (object == WEBER_NONE)
    return _("Not in the site");
  if (side->placement[object] == WEBER_NONE)
    return _("Not placed");
  return weber_site_get_name(side->site, WEBER_KIND_POSITION, side->placement[object]);
}

static void add_difference(GArray *list, const WeberSide *left, guint on_left,
                           const WeberSide *right, guint on_right) {
  WeberDifference difference = {{on_left, on_right},
                                on_left == WEBER_NONE
                                    ? weber_site_get_name(right->site, WEBER_KIND_OBJECT, on_right)
                                    : weber_site_get_name(left->site, WEBER_KIND_OBJECT, on_left),
                                {position_name(left, on_left), position_name(right, on_right)}};
  g_array_append_val(list, difference);
}

GArray *weber_sides_differ(const WeberSide *left, const WeberSide *right) {
  GArray *list = g_array_new(FALSE, FALSE, sizeof(WeberDifference));
  g_autofree guint *translated = weber_side_translate(left, right);
  for (guint object = 0; object < weber_site_count(left->site, WEBER_KIND_OBJECT); object++)
    if (translated[object] != left->placement[object])
      add_difference(list, left, object, right, match(left, right, WEBER_KIND_OBJECT, object));
  for (guint object = 0; object < weber_site_count(right->site, WEBER_KIND_OBJECT); object++)
    if (match(right, left, WEBER_KIND_OBJECT, object) == WEBER_NONE)
      add_difference(list, left, WEBER_NONE, right, object);
  return list;
}
