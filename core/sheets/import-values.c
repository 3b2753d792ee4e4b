/* The tables that give an item a value for each position: distances and placement costs. */
#include "sheets/cell-text.h"
#include "sheets/importer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* What a table gives, with NaN for the rest. An item that it does not name has no row. */
typedef struct {
  WeberSite *site;
  GPtrArray *rows[WEBER_KIND_CLIENT + 1];
} Values;

static Values values_new(const WeberSource *source) {
  Values values = {.site = source->importer->site};
  for (gsize kind = 0; kind < G_N_ELEMENTS(values.rows); kind++)
    values.rows[kind] = g_ptr_array_new_with_free_func(g_free);
  return values;
}

static void values_clear(Values *values) {
  for (gsize kind = 0; kind < G_N_ELEMENTS(values->rows); kind++)
    g_ptr_array_unref(values->rows[kind]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Values, values_clear)

static guint count_positions(const Values *values) {
  return weber_site_count(values->site, WEBER_KIND_POSITION);
}

static double *find_row(const Values *values, WeberKind kind, guint index) {
  return index < values->rows[kind]->len ? values->rows[kind]->pdata[index] : NULL;
}

static double *make_row(Values *values, WeberKind kind, guint index) {
  GPtrArray *rows = values->rows[kind];
  if (index >= rows->len)
    g_ptr_array_set_size(rows, (int)index + 1);
  if (!rows->pdata[index]) {
    const guint m = count_positions(values);
    double *row = rows->pdata[index] = g_new(double, m + 1);
    for (guint i = 0; i < m; i++)
      row[i] = NAN;
  }
  return rows->pdata[index];
}

static void commit_row(Values *values, WeberKind kind, guint index) {
  weber_site_set_values(values->site, kind, index, find_row(values, kind, index),
                        count_positions(values));
  g_clear_pointer(&values->rows[kind]->pdata[index], g_free);
}

static gboolean store(const WeberSource *source, const WeberPair *pair, Values *values,
                      double value) {
  /* A client's row holds the distances from the positions, whichever way a table gives them. */
  const gboolean reversed = pair->second.kind == WEBER_KIND_CLIENT;
  const WeberEnd owner = reversed ? pair->second : pair->first;
  const WeberEnd position = reversed ? pair->first : pair->second;
  if (position.kind != WEBER_KIND_POSITION)
    return TRUE;
  double *slot = make_row(values, owner.kind, owner.index) + position.index;
  const gboolean backwards =
      owner.kind == WEBER_KIND_CLIENT && source->mapping->table == WEBER_TABLE_DISTANCES;
  if (!isnan(*slot) && *slot != value && !backwards)
    return weber_source_fail(source, pair->row, pair->value.column, WEBER_ERROR_INVALID,
                             _("An earlier row gives this pair another value."));
  if (isnan(*slot) || reversed)
    *slot = value;
  return TRUE;
}

static gboolean take_distance(const WeberSource *source, const WeberPair *pair, void *data) {
  WeberSpelling spelling;
  if (!weber_source_spell(source, pair->row, pair->value, &spelling))
    return FALSE;
  const gboolean diagonal =
      pair->first.kind == pair->second.kind && pair->first.index == pair->second.index;
  if (spelling.kind == WEBER_SPELLING_EMPTY)
    return weber_source_refuse(source, pair->row, pair->value);
  if (spelling.kind == WEBER_SPELLING_DASH ||
      (diagonal && spelling.kind == WEBER_SPELLING_FORBIDDEN))
    return TRUE;
  return store(source, pair, data,
               spelling.kind == WEBER_SPELLING_NUMBER ? spelling.value : INFINITY);
}

static double given_distance(const Values *values, guint from, guint to) {
  const double *row = find_row(values, WEBER_KIND_POSITION, from);
  return row ? row[to] : NAN;
}

/* A triangular chart may have zeros in its other half. */
static void clear_half_of_zeros(const WeberSource *source, Values *values) {
  const guint m = count_positions(values);
  gboolean mirrored = m < 3;
  gboolean has_zeros = FALSE;
  gboolean filled[2] = {FALSE, FALSE};
  for (guint from = 0; from < m && !mirrored; from++) {
    for (guint to = 0; to < m; to++) {
      const double distance = from == to ? NAN : given_distance(values, from, to);
      filled[from < to] |= distance > 0 || distance < 0;
      has_zeros |= distance == 0 && given_distance(values, to, from) > 0;
    }
    mirrored = filled[0] && filled[1];
  }
  if (mirrored || !has_zeros)
    return;
  for (guint from = 0; from < m; from++)
    for (guint to = 0; to < m; to++)
      if (from != to && !filled[from < to] && !isnan(given_distance(values, to, from)))
        make_row(values, WEBER_KIND_POSITION, from)[to] = NAN;
  weber_source_note(source, WEBER_NONE, WEBER_NONE,
                    _("One half of the chart holds only zeros, so it is read as the mirror image "
                      "of the other."));
}

static gboolean fail_distance(const WeberSource *source, WeberKind kind, guint index,
                              guint position) {
  const WeberSite *site = source->importer->site;
  g_autofree char *one = weber_text_excerpt(weber_site_get_name(site, kind, index));
  g_autofree char *other =
      weber_text_excerpt(weber_site_get_name(site, WEBER_KIND_POSITION, position));
  return weber_source_fail(source, WEBER_NONE, WEBER_NONE, WEBER_ERROR_INVALID,
                           _("No distance is given between “%s” and “%s”. Write x where no way "
                             "leads."),
                           one, other);
}

/* A distance that the table omits is its mirror image, or else what the site had. */
static gboolean complete_distances(const WeberSource *source, Values *values, WeberKind kind,
                                   guint index) {
  const WeberSite *base = source->importer->base;
  const double *old = weber_site_get_values(values->site, kind, index, NULL);
  const guint n_old = old ? weber_site_count(base, WEBER_KIND_POSITION) : 0;
  double *row = make_row(values, kind, index);
  for (guint to = 0; to < count_positions(values); to++) {
    if (isnan(row[to]) && kind == WEBER_KIND_POSITION)
      row[to] = to == index ? 0 : given_distance(values, to, index);
    if (isnan(row[to]) && to >= n_old)
      return fail_distance(source, kind, index, to);
  }
  return TRUE;
}

static gboolean commit_distances(const WeberSource *source, Values *values, WeberKind kind,
                                 gboolean all) {
  const guint count = weber_site_count(values->site, kind);
  for (guint i = 0; i < count; i++)
    if ((all || find_row(values, kind, i)) && !complete_distances(source, values, kind, i))
      return FALSE;
  for (guint i = 0; i < count; i++) {
    double *row = find_row(values, kind, i);
    const double *old = weber_site_get_values(values->site, kind, i, NULL);
    for (guint to = 0; row && to < count_positions(values); to++)
      row[to] = isnan(row[to]) ? old[to] : row[to];
    if (row)
      commit_row(values, kind, i);
  }
  return TRUE;
}

gboolean weber_import_distances(const WeberSource *source) {
  WeberImporter *importer = source->importer;
  g_auto(Values) values = values_new(source);
  if (!weber_source_read_pairs(source, WEBER_KIND_POSITION, WEBER_KIND_POSITION, take_distance,
                               &values))
    return FALSE;
  importer->derives[WEBER_KIND_POSITION] = FALSE;
  if (!importer->exported && source->mapping->chart)
    clear_half_of_zeros(source, &values);
  const gboolean all_clients =
      !importer->exported && !importer->given[WEBER_TABLE_CLIENT_DISTANCES];
  return commit_distances(source, &values, WEBER_KIND_POSITION, !importer->exported) &&
         commit_distances(source, &values, WEBER_KIND_CLIENT, all_clients);
}

gboolean weber_import_client_distances(const WeberSource *source) {
  WeberImporter *importer = source->importer;
  g_auto(Values) values = values_new(source);
  importer->derives[WEBER_KIND_CLIENT] = !importer->given[WEBER_TABLE_CLIENTS];
  const gboolean read = weber_source_read_pairs(source, WEBER_KIND_CLIENT, WEBER_KIND_POSITION,
                                                take_distance, &values);
  importer->derives[WEBER_KIND_CLIENT] = FALSE;
  return read && commit_distances(source, &values, WEBER_KIND_CLIENT, !importer->exported);
}

static double blank_cost(const WeberSource *source) {
  return source->importer->options->blank_costs == WEBER_BLANK_FORBIDDEN ? INFINITY : 0;
}

static gboolean take_cost(const WeberSource *source, const WeberPair *pair, void *data) {
  WeberSpelling spelling;
  if (!weber_source_spell(source, pair->row, pair->value, &spelling))
    return FALSE;
  if (spelling.kind == WEBER_SPELLING_EMPTY)
    return TRUE;
  if (spelling.kind == WEBER_SPELLING_DASH && !source->importer->options->blank_costs) {
    source->importer->log->question = WEBER_QUESTION_BLANK_COSTS;
    return weber_source_fail(source, pair->row, pair->value.column, WEBER_ERROR_AMBIGUOUS,
                             _("A dash can mean that the placement costs nothing, or that it is "
                               "forbidden."));
  }
  return store(source, pair, data,
               spelling.kind == WEBER_SPELLING_NUMBER ? spelling.value
               : spelling.kind == WEBER_SPELLING_DASH ? blank_cost(source)
                                                      : INFINITY);
}

typedef struct {
  guint count;
  guint object, position; /* of the first */
} Blanks;

/* `named` says for each position whether the table has any cost for it. */
static void complete_costs(const WeberSource *source, Values *values, guint object,
                           const gboolean *named, Blanks *blanks) {
  const double *old = weber_site_get_values(values->site, WEBER_KIND_OBJECT, object, NULL);
  double *row = find_row(values, WEBER_KIND_OBJECT, object);
  const gboolean keep = source->importer->options->omitted == WEBER_OMITTED_KEEP;
  if (!row && (old || keep))
    return;
  for (guint position = 0; position < count_positions(values); position++) {
    if (row && !isnan(row[position]))
      continue;
    const gboolean kept = old && (keep || !named[position]);
    if (row)
      row[position] = kept ? old[position] : blank_cost(source);
    if (!kept && blanks->count++ == 0)
      *blanks = (Blanks){1, object, position};
  }
  if (row)
    commit_row(values, WEBER_KIND_OBJECT, object);
}

gboolean weber_import_costs(const WeberSource *source) {
  const WeberImporter *importer = source->importer;
  g_auto(Values) values = values_new(source);
  if (!weber_source_read_pairs(source, WEBER_KIND_OBJECT, WEBER_KIND_POSITION, take_cost, &values))
    return FALSE;
  const guint n = weber_site_count(values.site, WEBER_KIND_OBJECT);
  g_autofree gboolean *named = g_new0(gboolean, count_positions(&values) + 1);
  for (guint object = 0; object < n; object++) {
    const double *row = find_row(&values, WEBER_KIND_OBJECT, object);
    for (guint position = 0; row && position < count_positions(&values); position++)
      named[position] |= !isnan(row[position]);
  }
  Blanks blanks = {0, 0, 0};
  for (guint object = 0; object < n; object++)
    complete_costs(source, &values, object, named, &blanks);
  if (blanks.count == 0 || importer->exported || importer->options->blank_costs)
    return TRUE;
  g_autofree char *object =
      weber_text_excerpt(weber_site_get_name(values.site, WEBER_KIND_OBJECT, blanks.object));
  g_autofree char *position =
      weber_text_excerpt(weber_site_get_name(values.site, WEBER_KIND_POSITION, blanks.position));
  weber_source_note(source, WEBER_NONE, WEBER_NONE,
                    ngettext("%u cost is not given, and is taken as 0: that of “%s” on “%s”.",
                             "%u costs are not given, and are taken as 0. The first is that of "
                             "“%s” on “%s”.",
                             blanks.count),
                    blanks.count, object, position);
  return TRUE;
}
