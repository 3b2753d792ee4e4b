#include "document/edits.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DEFAULT_SPACING 10.0
#define DEFAULT_DEGREES 1.0
#define POSITIONS_IN_A_ROW 3

static WeberSite *copy_site(WeberDocument *document) {
  return weber_site_copy(weber_document_get_site(document));
}

static guint commit_new(WeberDocument *document, const char *name, WeberSite *site, WeberKind kind,
                        guint index) {
  weber_document_commit(document, name, site);
  weber_document_select(document, kind, index);
  return index;
}

static char *numbered_name(WeberKind kind, guint number) {
  switch (kind) {
  case WEBER_KIND_POSITION:
    return g_strdup_printf(_("Position %u"), number);
  case WEBER_KIND_OBJECT:
    return g_strdup_printf(_("Object %u"), number);
  case WEBER_KIND_CLIENT:
    return g_strdup_printf(_("Client %u"), number);
  case WEBER_KIND_JUNCTION:
    return g_strdup_printf(_("Junction %u"), number);
  default:
    return g_strdup_printf(_("Scenario %u"), number);
  }
}

guint weber_add_named(WeberSite *site, WeberKind kind) {
  guint index = WEBER_NONE;
  for (guint number = weber_site_count(site, kind) + 1; index == WEBER_NONE; number++) {
    g_autofree char *name = numbered_name(kind, number);
    index = weber_site_add(site, kind, name);
  }
  return index;
}

void weber_set_name(WeberSite *site, WeberKind kind, guint index, const char *name) {
  if (g_str_equal(weber_site_get_id(site, kind, index), weber_site_get_name(site, kind, index)))
    weber_site_set_id(site, kind, index, name);
  weber_site_set_name(site, kind, index, name);
}

typedef struct {
  double left, right, bottom, top;
  guint n_points;
} Extent;

static Extent measure_points(const WeberSite *site) {
  static const WeberKind kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT, WEBER_KIND_JUNCTION};
  Extent extent = {INFINITY, -INFINITY, INFINITY, -INFINITY, 0};
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++)
    for (guint i = 0; i < weber_site_count(site, kinds[k]); i++) {
      double x = weber_site_get_number(site, kinds[k], i, WEBER_FIELD_X);
      double y = weber_site_get_number(site, kinds[k], i, WEBER_FIELD_Y);
      if (!isnan(x) && !isnan(y))
        extent = (Extent){fmin(extent.left, x), fmax(extent.right, x), fmin(extent.bottom, y),
                          fmax(extent.top, y), extent.n_points + 1};
    }
  return extent;
}

static gboolean is_taken(const WeberSite *site, double x, double y, double reach) {
  static const WeberKind kinds[] = {WEBER_KIND_POSITION, WEBER_KIND_CLIENT};
  for (gsize k = 0; k < G_N_ELEMENTS(kinds); k++)
    for (guint i = 0; i < weber_site_count(site, kinds[k]); i++)
      if (fabs(weber_site_get_number(site, kinds[k], i, WEBER_FIELD_X) - x) < reach &&
          fabs(weber_site_get_number(site, kinds[k], i, WEBER_FIELD_Y) - y) < reach)
        return TRUE;
  return FALSE;
}

/* Finds the first free spot along the lowest row of points, or else begins a row below it. */
static void find_free_spot(const WeberSite *site, double *x, double *y) {
  Extent extent = measure_points(site);
  gboolean on_globe = weber_site_get_metric(site) == WEBER_METRIC_GEODESIC;
  if (extent.n_points == 0) {
    *x = *y = weber_site_get_metric(site) == WEBER_METRIC_MATRIX ? NAN : 0;
    return;
  }
  double span = fmax(extent.right - extent.left, extent.top - extent.bottom);
  double step = on_globe ? DEFAULT_DEGREES : DEFAULT_SPACING;
  if (span > 0 && isfinite(span))
    step = pow(10, round(log10(span / fmax(1, sqrt(extent.n_points) - 1))));
  double last = fmax(extent.right, extent.left + (POSITIONS_IN_A_ROW - 1) * step);
  *y = extent.bottom;
  for (guint column = 0; column <= extent.n_points; column++) {
    *x = extent.left + column * step;
    if (*x <= last && !is_taken(site, *x, *y, 0.9 * step))
      return;
  }
  *x = extent.left;
  *y = on_globe ? fmax(extent.bottom - step, -90) : extent.bottom - step;
}

static guint add_point(WeberSite *site, WeberKind kind, double x, double y) {
  if (isnan(x))
    find_free_spot(site, &x, &y);
  guint index = weber_add_named(site, kind);
  weber_site_set_number(site, kind, index, WEBER_FIELD_X, x);
  weber_site_set_number(site, kind, index, WEBER_FIELD_Y, y);
  return index;
}

guint weber_edit_add_point(WeberDocument *document, WeberKind kind, double x, double y) {
  WeberSite *site = copy_site(document);
  guint index = add_point(site, kind, x, y);
  const char *name = kind == WEBER_KIND_POSITION ? _("Add Position")
                     : kind == WEBER_KIND_CLIENT ? _("Add Client")
                                                 : _("Add Junction");
  return commit_new(document, name, site, kind, index);
}

static guint find_emptiest(const WeberSite *site) {
  guint m = weber_site_count(site, WEBER_KIND_POSITION);
  g_autofree double *loads = g_new0(double, m + 1);
  for (guint i = 0; i < weber_site_count(site, WEBER_KIND_OBJECT); i++)
    loads[MIN(weber_site_get_ref(site, WEBER_KIND_OBJECT, i, WEBER_REF_PLACED), m)] +=
        weber_site_get_number(site, WEBER_KIND_OBJECT, i, WEBER_FIELD_SIZE);
  guint best = WEBER_NONE;
  double best_room = -INFINITY;
  for (guint u = 0; u < m; u++) {
    double room =
        weber_site_get_number(site, WEBER_KIND_POSITION, u, WEBER_FIELD_CAPACITY) - loads[u];
    if (best == WEBER_NONE || room > best_room || (room == best_room && loads[u] < loads[best])) {
      best = u;
      best_room = room;
    }
  }
  return best;
}

static guint add_object(WeberSite *site, guint position) {
  if (position == WEBER_NONE)
    position = find_emptiest(site);
  guint index = weber_add_named(site, WEBER_KIND_OBJECT);
  weber_site_set_ref(site, WEBER_KIND_OBJECT, index, WEBER_REF_PLACED, position);
  return index;
}

guint weber_edit_add_object(WeberDocument *document, guint position) {
  WeberSite *site = copy_site(document);
  return commit_new(document, _("Add Object"), site, WEBER_KIND_OBJECT, add_object(site, position));
}

static const char *find_lack(const WeberSite *site, WeberKind kind) {
  guint n_objects = weber_site_count(site, WEBER_KIND_OBJECT);
  if (kind == WEBER_KIND_ROAD && weber_site_count(site, WEBER_KIND_POSITION) < 2)
    return _("Add two positions first");
  if (kind == WEBER_KIND_DEMAND && !(n_objects && weber_site_count(site, WEBER_KIND_CLIENT)))
    return _("Add an object and a client first");
  if ((kind == WEBER_KIND_LINK || kind == WEBER_KIND_RULE) && n_objects < 2)
    return _("Add two objects first");
  return NULL;
}

guint weber_add_item(WeberSite *site, WeberKind kind, GError **error) {
  const char *lack = find_lack(site, kind);
  if (lack) {
    g_set_error_literal(error, WEBER_ERROR, WEBER_ERROR_INVALID, lack);
    return WEBER_NONE;
  }
  switch (kind) {
  case WEBER_KIND_OBJECT:
    return add_object(site, WEBER_NONE);
  case WEBER_KIND_LINK:
    return weber_site_add_link(site, 0, 1, 1);
  case WEBER_KIND_DEMAND:
    return weber_site_add_demand(site, 0, 0, 1);
  case WEBER_KIND_RULE:
    return weber_site_add_rule(site, WEBER_RULE_APART, 0, 1, 0);
  case WEBER_KIND_ROAD:
    return weber_site_add_road(site, WEBER_KIND_POSITION, 0, WEBER_KIND_POSITION, 1);
  default:
    return add_point(site, kind, NAN, NAN);
  }
}

guint weber_edit_add_link(WeberDocument *document, guint from, guint to) {
  WeberSite *site = copy_site(document);
  guint index = weber_site_add_link(site, from, to, 1);
  return commit_new(document, _("Add Link"), site, WEBER_KIND_LINK, index);
}

guint weber_edit_add_demand(WeberDocument *document, guint object, guint client) {
  WeberSite *site = copy_site(document);
  guint index = weber_site_add_demand(site, object, client, 1);
  return commit_new(document, _("Add Demand"), site, WEBER_KIND_DEMAND, index);
}

guint weber_edit_add_rule(WeberDocument *document, guint from, guint to) {
  WeberSite *site = copy_site(document);
  guint index = weber_site_add_rule(site, WEBER_RULE_APART, from, to, 0);
  return commit_new(document, _("Add Rule"), site, WEBER_KIND_RULE, index);
}

guint weber_edit_add_road(WeberDocument *document, WeberItem from, WeberItem to) {
  WeberSite *site = copy_site(document);
  guint index = weber_site_add_road(site, from.kind, from.index, to.kind, to.index);
  if (index == 0 && weber_site_get_metric(site) == WEBER_METRIC_EUCLIDEAN) {
    weber_site_set_metric(site, WEBER_METRIC_NETWORK);
    weber_document_tell(document, _("Distances now follow the roads"));
  }
  return commit_new(document, _("Add Road"), site, WEBER_KIND_ROAD, index);
}

guint weber_edit_add_scenario(WeberDocument *document, const char *name, const guint *placement) {
  WeberSite *site = copy_site(document);
  guint index = weber_add_named(site, WEBER_KIND_SCENARIO);
  if (name)
    weber_set_name(site, WEBER_KIND_SCENARIO, index, name);
  gsize n = 0;
  g_autofree guint *placed = weber_site_get_placement(site, WEBER_NONE, &n);
  weber_site_set_placement(site, index, placement ? placement : placed, n);
  /* Where the objects first stand is, as a rule, where they stand today. */
  if (index == 0 && !placement) {
    weber_site_set_baseline(site, index);
    if (!name)
      weber_set_name(site, WEBER_KIND_SCENARIO, index, _("Today"));
  }
  return commit_new(document, _("Save Scenario"), site, WEBER_KIND_SCENARIO, index);
}

void weber_edit_rename(WeberDocument *document, WeberItem item, const char *name) {
  WeberSite *site = copy_site(document);
  if (*name)
    weber_set_name(site, item.kind, item.index, name);
  weber_document_commit(document, _("Rename"), site);
}

GArray *weber_selected_indices(WeberDocument *document, WeberKind kind) {
  guint n = 0;
  const WeberItem *items = weber_document_get_selection(document, &n);
  GArray *indices = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < n; i++)
    if (items[i].kind == kind)
      g_array_append_val(indices, items[i].index);
  return indices;
}

void weber_edit_delete_selection(WeberDocument *document) {
  WeberSite *site = copy_site(document);
  /* Later kinds refer to earlier ones, so removing them first keeps the other indices right. */
  for (int kind = WEBER_N_KINDS - 1; kind >= 0; kind--) {
    g_autoptr(GArray) indices = weber_selected_indices(document, kind);
    if (indices->len)
      weber_site_remove(site, kind, &g_array_index(indices, guint, 0), indices->len);
  }
  weber_document_set_selection(document, NULL, 0);
  weber_document_commit(document, _("Delete"), site);
}

static gboolean is_pinned(const WeberSite *site, guint object) {
  return weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN) != WEBER_NONE;
}

void weber_place_object(WeberSite *site, guint object, guint position) {
  weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED, position);
  if (is_pinned(site, object))
    weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN, position);
}

void weber_edit_move_objects(WeberDocument *document, const guint *objects, guint n_objects,
                             guint position) {
  WeberSite *site = copy_site(document);
  for (guint i = 0; i < n_objects; i++)
    weber_place_object(site, objects[i], position);
  weber_document_commit(document, n_objects == 1 ? _("Move Object") : _("Move Objects"), site);
}

void weber_edit_place(WeberDocument *document, const char *name, const guint *placement) {
  WeberSite *site = copy_site(document);
  weber_site_set_placement(site, WEBER_NONE, placement, weber_site_count(site, WEBER_KIND_OBJECT));
  weber_document_commit(document, name, site);
}

void weber_edit_use_scenario(WeberDocument *document, guint scenario) {
  g_autofree guint *placement =
      weber_site_get_placement(weber_document_get_site(document), scenario, NULL);
  weber_edit_place(document, _("Use Scenario"), placement);
}

void weber_edit_update_scenario(WeberDocument *document, guint scenario) {
  WeberSite *site = copy_site(document);
  gsize n = 0;
  g_autofree guint *placed = weber_site_get_placement(site, WEBER_NONE, &n);
  weber_site_set_placement(site, scenario, placed, n);
  weber_document_commit(document, _("Update Scenario"), site);
}

void weber_edit_set_baseline(WeberDocument *document, guint scenario) {
  WeberSite *site = copy_site(document);
  weber_site_set_baseline(site, scenario);
  weber_document_commit(document, _("Change Baseline"), site);
}

static void write_down_distances(WeberSite *site) {
  guint m = weber_site_count(site, WEBER_KIND_POSITION);
  for (guint u = 0; u < m; u++)
    if (weber_site_get_values(site, WEBER_KIND_POSITION, u, NULL))
      return;
  g_autoptr(WeberGeometry) geometry = m ? weber_geometry_new(site, NULL) : NULL;
  if (!geometry)
    return;
  g_autofree double *row = g_new(double, m);
  for (guint u = 0; u < m; u++) {
    for (guint v = 0; v < m; v++)
      row[v] = weber_geometry_distance(geometry, u, WEBER_KIND_POSITION, v);
    weber_site_set_values(site, WEBER_KIND_POSITION, u, row, m);
  }
  for (guint client = 0; client < weber_site_count(site, WEBER_KIND_CLIENT); client++) {
    for (guint u = 0; u < m; u++)
      row[u] = weber_geometry_distance(geometry, u, WEBER_KIND_CLIENT, client);
    weber_site_set_values(site, WEBER_KIND_CLIENT, client, row, m);
  }
}

void weber_edit_set_metric(WeberDocument *document, WeberMetric metric) {
  WeberSite *site = copy_site(document);
  if (metric == WEBER_METRIC_MATRIX && weber_site_get_metric(site) != metric)
    write_down_distances(site);
  weber_site_set_metric(site, metric);
  weber_document_commit(document, _("Change Distances"), site);
}

void weber_edit_toggle_pins(WeberDocument *document) {
  WeberSite *site = copy_site(document);
  g_autoptr(GArray) objects = weber_selected_indices(document, WEBER_KIND_OBJECT);
  gboolean pin = FALSE;
  for (guint i = 0; i < objects->len; i++)
    pin |= !is_pinned(site, g_array_index(objects, guint, i));
  for (guint i = 0; i < objects->len; i++) {
    guint object = g_array_index(objects, guint, i);
    guint placed = weber_site_get_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED);
    if (!pin || !is_pinned(site, object))
      weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PIN, pin ? placed : WEBER_NONE);
  }
  weber_document_commit(document, pin ? _("Pin") : _("Unpin"), site);
}
