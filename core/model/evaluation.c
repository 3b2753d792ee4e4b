/* Costs a placement straight from the site, part by part, and names what it breaks. */
#include "base/numbers.h"
#include "model/terms.h"

#include <glib/gi18n-lib.h>
#include <weber/evaluation.h>

enum { N_PARTS = WEBER_PART_FIXED + 1 };

typedef struct {
  WeberKind kind;
  guint index;
  char *message;
} Fault;

struct WeberEvaluation {
  atomic_uint refs;
  double parts[N_PARTS];
  guint n_positions;
  double *loads;
  GArray *faults;
};

typedef struct {
  WeberEvaluation *evaluation;
  const WeberSite *site;
  WeberGeometry *geometry;
  const guint *placement;
} Survey;

G_DEFINE_BOXED_TYPE(WeberEvaluation, weber_evaluation, weber_evaluation_ref, weber_evaluation_unref)

G_GNUC_PRINTF(4, 5)
static void add_fault(const Survey *survey, WeberKind kind, guint index, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Fault fault = {kind, index, g_strdup_vprintf(format, arguments)};
  va_end(arguments);
  g_array_append_val(survey->evaluation->faults, fault);
}

/* Returns FALSE, and adds nothing, if the cost is a forbidden one. */
static gboolean add_cost(const Survey *survey, WeberPart part, double cost) {
  if (cost == INFINITY)
    return FALSE;
  survey->evaluation->parts[part] += cost;
  return TRUE;
}

static const char *object_name(const Survey *survey, guint object) {
  return weber_site_get_name(survey->site, WEBER_KIND_OBJECT, object);
}

static const char *position_name(const Survey *survey, guint position) {
  return weber_site_get_name(survey->site, WEBER_KIND_POSITION, position);
}

static void survey_object(const Survey *survey, guint index) {
  const Item *object = site_item(survey->site, WEBER_KIND_OBJECT, index);
  const guint position = survey->placement[index];
  const char *name = object_name(survey, index);
  if (position == WEBER_NONE) {
    add_fault(survey, WEBER_KIND_OBJECT, index, _("“%s” has no position"), name);
    return;
  }
  survey->evaluation->loads[position] += object->number[SLOT_SIZE];
  if (!add_cost(survey, WEBER_PART_PLACEMENT, item_value(object, position)))
    add_fault(survey, WEBER_KIND_OBJECT, index, _("“%s” is not allowed on “%s”"), name,
              position_name(survey, position));
  const guint pin = object->ref[REF_PIN];
  if (pin != WEBER_NONE && pin != position)
    add_fault(survey, WEBER_KIND_OBJECT, index, _("“%s” is pinned to “%s” but stands on “%s”"),
              name, position_name(survey, pin), position_name(survey, position));
  const guint today = site_scenario_position(survey->site, survey->site->baseline, index);
  if (!add_cost(survey, WEBER_PART_MOVING, moving_cost(survey->geometry, object, today, position)))
    add_fault(survey, WEBER_KIND_OBJECT, index, _("There is no way to move “%s” from “%s” to “%s”"),
              name, position_name(survey, today), position_name(survey, position));
}

static void survey_capacities(const Survey *survey) {
  const gboolean whole_sizes = sizes_are_whole(survey->site);
  for (guint p = 0; p < survey->evaluation->n_positions; p++) {
    const Item *position = site_item(survey->site, WEBER_KIND_POSITION, p);
    const double load = survey->evaluation->loads[p];
    if (load > usable_capacity(position, whole_sizes))
      add_fault(survey, WEBER_KIND_POSITION, p, _("“%s” holds %s, over its capacity of %s"),
                position_name(survey, p), weber_readable_text(load).text,
                weber_readable_text(position->number[SLOT_CAPACITY]).text);
  }
}

static void survey_link(const Survey *survey, guint index) {
  const Item *link = site_item(survey->site, WEBER_KIND_LINK, index);
  const guint u = survey->placement[link->ref[REF_FROM]];
  const guint v = survey->placement[link->ref[REF_TO]];
  if (u == WEBER_NONE || v == WEBER_NONE)
    return;
  const double weight = link->number[SLOT_WEIGHT];
  double cost = item_value(link, (gsize)u * survey->evaluation->n_positions + v);
  if (weight != 0)
    cost += weighted(weight, weber_geometry_distance(survey->geometry, u, WEBER_KIND_POSITION, v));
  if (!add_cost(survey, WEBER_PART_LINKS, cost))
    add_fault(survey, WEBER_KIND_LINK, index,
              _("The link from “%s” to “%s” cannot run from “%s” to “%s”"),
              object_name(survey, link->ref[REF_FROM]), object_name(survey, link->ref[REF_TO]),
              position_name(survey, u), position_name(survey, v));
}

static void survey_demand(const Survey *survey, guint index) {
  const Item *demand = site_item(survey->site, WEBER_KIND_DEMAND, index);
  const guint position = survey->placement[demand->ref[REF_FROM]];
  if (position == WEBER_NONE)
    return;
  const guint client = demand->ref[REF_TO];
  const double distance =
      weber_geometry_distance(survey->geometry, position, WEBER_KIND_CLIENT, client);
  if (!add_cost(survey, WEBER_PART_CLIENTS, weighted(demand->number[SLOT_WEIGHT], distance)))
    add_fault(survey, WEBER_KIND_DEMAND, index, _("No way leads from “%s” to its client “%s”"),
              object_name(survey, demand->ref[REF_FROM]),
              weber_site_get_name(survey->site, WEBER_KIND_CLIENT, client));
}

static void survey_rule(const Survey *survey, guint index) {
  const Item *rule = site_item(survey->site, WEBER_KIND_RULE, index);
  const guint u = survey->placement[rule->ref[REF_FROM]];
  const guint v = survey->placement[rule->ref[REF_TO]];
  if (u == WEBER_NONE || v == WEBER_NONE || rule_holds(survey->geometry, rule, u, v))
    return;
  const char *first = object_name(survey, rule->ref[REF_FROM]);
  const char *second = object_name(survey, rule->ref[REF_TO]);
  const WeberNumberText limit = weber_readable_text(rule->number[SLOT_DISTANCE]);
  const WeberKind kind = WEBER_KIND_RULE;
  switch (rule->choice) {
  case WEBER_RULE_AT_LEAST:
    add_fault(survey, kind, index, _("“%s” and “%s” must be at least %s apart"), first, second,
              limit.text);
    break;
  case WEBER_RULE_AT_MOST:
    add_fault(survey, kind, index, _("“%s” and “%s” must be at most %s apart"), first, second,
              limit.text);
    break;
  case WEBER_RULE_TOGETHER:
    add_fault(survey, kind, index, _("“%s” and “%s” must be on one position"), first, second);
    break;
  default:
    add_fault(survey, kind, index, _("“%s” and “%s” must be on different positions"), first,
              second);
  }
}

static void fault_clear(gpointer fault) { g_free(((Fault *)fault)->message); }

WeberEvaluation *weber_evaluation_new(const WeberSite *site, const guint *placement,
                                      gsize n_objects, GError **error) {
  g_return_val_if_fail(site && n_objects == site_count(site, WEBER_KIND_OBJECT), NULL);
  const guint m = site_count(site, WEBER_KIND_POSITION);
  for (gsize i = 0; i < n_objects; i++)
    g_return_val_if_fail(placement[i] < m || placement[i] == WEBER_NONE, NULL);
  g_autoptr(WeberGeometry) geometry = NULL;
  if (!geometry_new_if_needed(site, &geometry, error))
    return NULL;

  WeberEvaluation *evaluation = g_new0(WeberEvaluation, 1);
  atomic_init(&evaluation->refs, 1);
  evaluation->n_positions = m;
  evaluation->loads = g_new0(double, m);
  evaluation->faults = g_array_new(FALSE, FALSE, sizeof(Fault));
  g_array_set_clear_func(evaluation->faults, fault_clear);

  const Survey survey = {evaluation, site, geometry, placement};
  for (guint i = 0; i < n_objects; i++)
    survey_object(&survey, i);
  survey_capacities(&survey);
  for (guint i = 0; i < site_count(site, WEBER_KIND_RULE); i++)
    survey_rule(&survey, i);
  for (guint i = 0; i < site_count(site, WEBER_KIND_LINK); i++)
    survey_link(&survey, i);
  for (guint i = 0; i < site_count(site, WEBER_KIND_DEMAND); i++)
    survey_demand(&survey, i);
  evaluation->parts[WEBER_PART_FIXED] = site->fixed_cost;
  for (guint part = WEBER_PART_TOTAL + 1; part < N_PARTS; part++)
    evaluation->parts[WEBER_PART_TOTAL] += evaluation->parts[part];
  return evaluation;
}

WeberEvaluation *weber_evaluation_ref(WeberEvaluation *evaluation) {
  evaluation->refs++;
  return evaluation;
}

void weber_evaluation_unref(WeberEvaluation *evaluation) {
  if (!evaluation || --evaluation->refs > 0)
    return;
  g_array_unref(evaluation->faults);
  g_free(evaluation->loads);
  g_free(evaluation);
}

double weber_evaluation_get_cost(const WeberEvaluation *evaluation, WeberPart part) {
  g_return_val_if_fail((guint)part < N_PARTS, NAN);
  return evaluation->parts[part];
}

double weber_evaluation_get_load(const WeberEvaluation *evaluation, guint position) {
  g_return_val_if_fail(position < evaluation->n_positions, NAN);
  return evaluation->loads[position];
}

guint weber_evaluation_count_faults(const WeberEvaluation *evaluation) {
  return evaluation->faults->len;
}

const char *weber_evaluation_get_fault(const WeberEvaluation *evaluation, guint fault,
                                       WeberKind *kind, guint *index) {
  g_return_val_if_fail(fault < evaluation->faults->len, "");
  const Fault *found = &g_array_index(evaluation->faults, Fault, fault);
  if (kind)
    *kind = found->kind;
  if (index)
    *index = found->index;
  return found->message;
}
