/* The tables that let an exported site come back whole: placements, settings and the floor plan. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Reads a row's object and position into `placement`, where no object may have two. */
static gboolean read_place(const WeberSource *source, guint row, guint *placement) {
  const WeberCell place = weber_source_cell(source, row, WEBER_COLUMN_POSITION);
  const guint object = weber_source_refer(
      source, row, weber_source_cell(source, row, WEBER_COLUMN_OBJECT), WEBER_KIND_OBJECT);
  if (object == WEBER_NONE || !*place.text)
    return object != WEBER_NONE;
  const guint position = weber_source_refer(source, row, place, WEBER_KIND_POSITION);
  if (position == WEBER_NONE)
    return FALSE;
  if (placement[object] != WEBER_NONE && placement[object] != position)
    return weber_source_fail(source, row, place.column, WEBER_ERROR_INVALID,
                             _("An earlier row puts this object on another position."));
  placement[object] = position;
  return TRUE;
}

static guint *empty_placement(const WeberSite *site) {
  const gsize size = (weber_site_count(site, WEBER_KIND_OBJECT) + 1) * sizeof(guint);
  return memset(g_malloc(size), 0xFF, size);
}

gboolean weber_import_placement(const WeberSource *source) {
  WeberSite *site = source->importer->site;
  g_autofree guint *placement = empty_placement(site);
  source->importer->derives[WEBER_KIND_OBJECT] = FALSE;
  for (guint i = 0; i < source->rows->len; i++)
    if (!read_place(source, weber_source_row(source, i), placement))
      return FALSE;
  for (guint object = 0; object < weber_site_count(site, WEBER_KIND_OBJECT); object++)
    if (placement[object] != WEBER_NONE)
      weber_site_set_ref(site, WEBER_KIND_OBJECT, object, WEBER_REF_PLACED, placement[object]);
  return TRUE;
}

static guint find_scenario(const WeberSource *source, guint row) {
  WeberImporter *importer = source->importer;
  const WeberCell name = weber_source_cell(source, row, WEBER_COLUMN_NAME);
  const WeberCell id = weber_source_cell(source, row, WEBER_COLUMN_ID);
  const WeberCell key = *id.text ? id : name;
  if (!weber_source_check_name(source, row, key))
    return WEBER_NONE;
  guint scenario = weber_site_find(importer->site, WEBER_KIND_SCENARIO, key.text);
  if (scenario == WEBER_NONE && !*id.text)
    scenario =
        weber_names_find_exactly(weber_importer_names(importer, WEBER_KIND_SCENARIO), key.text);
  if (scenario < WEBER_NAMES_MANY)
    return scenario;
  if (!weber_source_check_room(source, row, WEBER_KIND_SCENARIO))
    return WEBER_NONE;
  scenario = weber_site_add(importer->site, WEBER_KIND_SCENARIO, key.text);
  weber_site_set_name(importer->site, WEBER_KIND_SCENARIO, scenario, name.text);
  return scenario;
}

gboolean weber_import_scenarios(const WeberSource *source) {
  WeberSite *site = source->importer->site;
  g_autoptr(GPtrArray) placements = g_ptr_array_new_with_free_func(g_free);
  source->importer->derives[WEBER_KIND_OBJECT] = FALSE;
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    const guint scenario = find_scenario(source, row);
    if (scenario == WEBER_NONE)
      return FALSE;
    g_ptr_array_set_size(placements, (int)MAX(placements->len, scenario + 1));
    if (!placements->pdata[scenario])
      placements->pdata[scenario] = empty_placement(site);
    const gboolean bare = !*weber_source_cell(source, row, WEBER_COLUMN_OBJECT).text &&
                          !*weber_source_cell(source, row, WEBER_COLUMN_POSITION).text;
    if (!bare && !read_place(source, row, placements->pdata[scenario]))
      return FALSE;
  }
  for (guint scenario = 0; scenario < placements->len; scenario++)
    if (placements->pdata[scenario])
      weber_site_set_placement(site, scenario, placements->pdata[scenario],
                               weber_site_count(site, WEBER_KIND_OBJECT));
  return TRUE;
}

static gboolean read_setting(const WeberSource *source, guint row, WeberSetting setting,
                             WeberCell value) {
  WeberImporter *importer = source->importer;
  if (setting == WEBER_SETTING_METRIC) {
    const guint metric = weber_term_find(WEBER_TERMS_METRIC, value.text);
    if (metric == WEBER_NONE)
      return weber_source_fail(source, row, value.column, WEBER_ERROR_INVALID,
                               _("The metric must be “euclidean”, “manhattan”, “geodesic”, "
                                 "“network” or “matrix”."));
    weber_site_set_metric(importer->site, metric);
    return TRUE;
  }
  if (setting == WEBER_SETTING_BASELINE) {
    const guint scenario = weber_source_refer(source, row, value, WEBER_KIND_SCENARIO);
    weber_site_set_baseline(importer->site, scenario);
    return scenario != WEBER_NONE;
  }
  double number = 0;
  if (!weber_source_number(source, row, value, &number))
    return FALSE;
  if (setting == WEBER_SETTING_FIXED_COST)
    weber_site_set_fixed_cost(importer->site, number);
  else
    importer->plan_box[setting - WEBER_SETTING_PLAN_X] = number;
  return TRUE;
}

gboolean weber_import_settings(const WeberSource *source) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < source->rows->len; i++) {
    const guint row = weber_source_row(source, i);
    const WeberCell name = weber_source_cell(source, row, WEBER_COLUMN_SETTING);
    const WeberCell value = weber_source_cell(source, row, WEBER_COLUMN_VALUE);
    const guint setting = weber_term_find(WEBER_TERMS_SETTING, name.text);
    if (setting == WEBER_NONE) {
      g_autofree char *excerpt = weber_text_excerpt(name.text);
      return weber_source_fail(source, row, name.column, WEBER_ERROR_UNSUPPORTED,
                               _("This version of Weber has no setting “%s”."), excerpt);
    }
    if (setting >= WEBER_SETTING_METRIC) {
      if (!read_setting(source, row, setting, value))
        return FALSE;
      continue;
    }
    /* A text that is too long for a cell goes on in the rows below. */
    g_string_append(text, value.text);
    const gboolean goes_on =
        i + 1 < source->rows->len &&
        g_str_equal(
            name.text,
            weber_source_cell(source, weber_source_row(source, i + 1), WEBER_COLUMN_SETTING).text);
    if (!goes_on) {
      weber_site_set_text(source->importer->site, (WeberText)setting, text->str);
      g_string_truncate(text, 0);
    }
  }
  return TRUE;
}

gboolean weber_import_plan(const WeberSource *source) {
  const double *box = source->importer->plan_box;
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < source->rows->len; i++)
    g_string_append(
        text, weber_source_cell(source, weber_source_row(source, i), WEBER_COLUMN_VALUE).text);
  if (text->len == 0)
    return TRUE;
  if (text->len % 4 != 0 || !source->importer->exported)
    return weber_source_fail(source, WEBER_NONE, WEBER_NONE, WEBER_ERROR_INVALID,
                             _("The floor plan is incomplete, or lacks the site's settings."));
  gsize size = 0;
  guchar *image = g_base64_decode(text->str, &size);
  g_autoptr(GBytes) plan = g_bytes_new_take(image, size);
  weber_site_set_plan(source->importer->site, plan, box[0], box[1], box[2], box[3]);
  return TRUE;
}
