#include "report/listings.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NO_UNIT WEBER_TEXT_TITLE

typedef struct {
  const char *heading;
  WeberFigureKind kind;
  WeberText unit;
  gboolean omitted;
} Column;

typedef struct {
  WeberListing *listing;
  const WeberFindings *findings;
  guint most;
  gboolean translated;
  guint sources[WEBER_LISTING_COLUMNS]; /* where in a full row each column is */
} Builder;

static const char *say(const Builder *self, const char *text) {
  return self->translated ? _(text) : text;
}

static WeberFigure text(const char *words) { return (WeberFigure){words, NAN}; }

static WeberFigure number(double value) { return (WeberFigure){"", value}; }

static WeberFigure name(const Builder *self, WeberKind kind, guint index) {
  return text(index == WEBER_NONE ? "" : weber_site_get_name(self->findings->site, kind, index));
}

static void set_columns(Builder *self, const Column *columns, guint n_columns) {
  WeberListing *listing = self->listing;
  for (guint i = 0; i < n_columns; i++) {
    if (columns[i].omitted)
      continue;
    const char *unit = columns[i].unit == NO_UNIT
                           ? ""
                           : weber_site_get_text(self->findings->site, columns[i].unit);
    listing->headings[listing->n_columns] =
        g_strconcat(say(self, columns[i].heading), *unit ? ", " : "", unit, NULL);
    listing->kinds[listing->n_columns] = columns[i].kind;
    self->sources[listing->n_columns++] = i;
  }
}

static void add_row(const Builder *self, const WeberFigure *row) {
  WeberListing *listing = self->listing;
  if (!self->findings->placed)
    return;
  if (listing->n_rows == self->most) {
    listing->n_omitted++;
    return;
  }
  for (guint column = 0; column < listing->n_columns; column++)
    g_array_append_val(listing->figures, row[self->sources[column]]);
  listing->n_rows++;
}

static void list_costs(Builder *self) {
  static const struct {
    WeberPart part;
    const char *label;
  } parts[] = {{WEBER_PART_PLACEMENT, N_("Placement costs")}, {WEBER_PART_LINKS, N_("Links")},
               {WEBER_PART_CLIENTS, N_("Clients")},           {WEBER_PART_MOVING, N_("Moving")},
               {WEBER_PART_FIXED, N_("Fixed cost")},          {WEBER_PART_TOTAL, N_("Total")}};
  const WeberEvaluation *baseline = self->findings->baseline;
  const Column columns[] = {
      {.heading = N_("Part")},
      {N_("Baseline"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, !baseline},
      {N_("Cost"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, FALSE},
      {N_("Saving"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, !baseline},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  self->listing->has_total = TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS(parts) && self->findings->placed; i++) {
    const double cost = weber_evaluation_get_cost(self->findings->evaluation, parts[i].part);
    const double before = baseline ? weber_evaluation_get_cost(baseline, parts[i].part) : 0;
    if (cost != 0 || before != 0 || parts[i].part == WEBER_PART_TOTAL)
      add_row(self, (WeberFigure[]){text(say(self, parts[i].label)), number(before), number(cost),
                                    number(before - cost)});
  }
}

static double object_field(const Builder *self, guint object, WeberField field) {
  return weber_site_get_number(self->findings->site, WEBER_KIND_OBJECT, object, field);
}

static void list_moves(Builder *self) {
  const WeberFindings *findings = self->findings;
  const gboolean priced =
      findings->placed && weber_evaluation_get_cost(findings->evaluation, WEBER_PART_MOVING) != 0;
  const Column columns[] = {
      {.heading = N_("Object")},
      {.heading = N_("From")},
      {.heading = N_("To")},
      {N_("Distance"), WEBER_FIGURE_NUMBER, WEBER_TEXT_DISTANCE_UNIT, FALSE},
      {N_("Price of moving"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, !priced},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  for (guint object = 0; object < weber_site_count(findings->site, WEBER_KIND_OBJECT); object++) {
    if (!findings->placed || !weber_findings_moves(findings, object))
      continue;
    const guint from = findings->before[object];
    const guint to = findings->placement[object];
    const double distance =
        weber_geometry_distance(findings->geometry, from, WEBER_KIND_POSITION, to);
    const double rate = object_field(self, object, WEBER_FIELD_MOVE_RATE);
    const double price =
        object_field(self, object, WEBER_FIELD_MOVE_PRICE) + (rate == 0 ? 0 : rate * distance);
    add_row(self, (WeberFigure[]){
                      name(self, WEBER_KIND_OBJECT, object), name(self, WEBER_KIND_POSITION, from),
                      name(self, WEBER_KIND_POSITION, to), number(distance), number(price)});
  }
}

static double capacity_of(const WeberSite *site, guint position) {
  return weber_site_get_number(site, WEBER_KIND_POSITION, position, WEBER_FIELD_CAPACITY);
}

static void list_loads(Builder *self) {
  const WeberFindings *findings = self->findings;
  const guint m = weber_site_count(findings->site, WEBER_KIND_POSITION);
  gboolean limited = FALSE;
  for (guint position = 0; position < m; position++)
    limited |= isfinite(capacity_of(findings->site, position));
  const Column columns[] = {
      {.heading = N_("Position")},
      {N_("Objects"), WEBER_FIGURE_NUMBER, NO_UNIT, FALSE},
      {N_("Load"), WEBER_FIGURE_NUMBER, WEBER_TEXT_SIZE_UNIT, FALSE},
      {N_("Capacity"), WEBER_FIGURE_NUMBER, WEBER_TEXT_SIZE_UNIT, !limited},
      {N_("Used"), WEBER_FIGURE_SHARE, NO_UNIT, !limited},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  g_autofree guint *counts = g_new0(guint, m + 1);
  for (guint object = 0; object < weber_site_count(findings->site, WEBER_KIND_OBJECT); object++)
    counts[MIN(findings->placement[object], m)]++;
  for (guint position = 0; position < m && findings->placed; position++) {
    const double load = weber_evaluation_get_load(findings->evaluation, position);
    const double capacity = capacity_of(findings->site, position);
    add_row(self, (WeberFigure[]){name(self, WEBER_KIND_POSITION, position),
                                  number(counts[position]), number(load), number(capacity),
                                  number(isfinite(capacity) ? load / capacity : NAN)});
  }
}

static void list_flows(Builder *self) {
  const WeberFindings *findings = self->findings;
  const gboolean weighted =
      findings->traffic->len == 0 || g_array_index(findings->traffic, WeberTraffic, 0).weight != 0;
  const Column columns[] = {
      {.heading = N_("From")},
      {.heading = N_("To")},
      {N_("Weight"), WEBER_FIGURE_NUMBER, NO_UNIT, !weighted},
      {N_("Baseline distance"), WEBER_FIGURE_NUMBER, WEBER_TEXT_DISTANCE_UNIT,
       !weighted || !findings->before},
      {N_("Distance"), WEBER_FIGURE_NUMBER, WEBER_TEXT_DISTANCE_UNIT, !weighted},
      {N_("Cost"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, FALSE},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < findings->traffic->len; i++) {
    const WeberTraffic *traffic = &g_array_index(findings->traffic, WeberTraffic, i);
    add_row(self, (WeberFigure[]){text(weber_traffic_name(findings->site, traffic, WEBER_REF_FROM)),
                                  text(weber_traffic_name(findings->site, traffic, WEBER_REF_TO)),
                                  number(traffic->weight), number(traffic->distance_before),
                                  number(traffic->distance), number(traffic->cost)});
  }
}

static void list_solvers(Builder *self) {
  static const char *const outcomes[] = {
      [WEBER_STATUS_OPTIMAL] = N_("proven optimal"),
      [WEBER_STATUS_FEASIBLE] = N_("found a placement"),
      [WEBER_STATUS_INFEASIBLE] = N_("no placement exists"),
      [WEBER_STATUS_UNKNOWN] = N_("found no placement"),
      [WEBER_STATUS_FAILED] = N_("failed"),
  };
  const Column columns[] = {
      {.heading = N_("Solver")},
      {.heading = N_("Outcome")},
      {N_("Cost"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, FALSE},
      {N_("Bound"), WEBER_FIGURE_NUMBER, WEBER_TEXT_COST_UNIT, FALSE},
      {N_("Cost / bound"), WEBER_FIGURE_RATIO, NO_UNIT, FALSE},
      {N_("Seconds"), WEBER_FIGURE_NUMBER, NO_UNIT, FALSE},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  for (guint i = 0; i < self->findings->results->len; i++) {
    const WeberResult *result = self->findings->results->pdata[i];
    const WeberStatus status = weber_result_get_status(result);
    if (status != WEBER_STATUS_DECLINED)
      add_row(self, (WeberFigure[]){text(weber_result_get_solver(result)),
                                    text(say(self, outcomes[status])),
                                    number(weber_result_get_cost(result)),
                                    number(weber_result_get_bound(result)),
                                    number(weber_result_get_epsilon(result)),
                                    number(ceil(weber_result_get_seconds(result) * 1000) / 1000)});
  }
}

static void list_places(Builder *self) {
  const WeberFindings *findings = self->findings;
  const Column columns[] = {
      {.heading = N_("Object")},
      {.heading = N_("Position")},
      {N_("Size"), WEBER_FIGURE_NUMBER, WEBER_TEXT_SIZE_UNIT, FALSE},
  };
  set_columns(self, columns, G_N_ELEMENTS(columns));
  for (guint object = 0; object < weber_site_count(findings->site, WEBER_KIND_OBJECT); object++)
    add_row(self, (WeberFigure[]){name(self, WEBER_KIND_OBJECT, object),
                                  name(self, WEBER_KIND_POSITION, findings->placement[object]),
                                  number(object_field(self, object, WEBER_FIELD_SIZE))});
}

WeberListing *weber_listing_new(const WeberFindings *findings, WeberListingKind kind, guint most,
                                gboolean translated) {
  static const struct {
    const char *sheet;
    void (*list)(Builder *self);
  } kinds[] = {
      [WEBER_LISTING_COSTS] = {"Result costs", list_costs},
      [WEBER_LISTING_MOVES] = {"Result moves", list_moves},
      [WEBER_LISTING_LOADS] = {"Result loads", list_loads},
      [WEBER_LISTING_FLOWS] = {"Result flows", list_flows},
      [WEBER_LISTING_SOLVERS] = {"Result solvers", list_solvers},
      [WEBER_LISTING_PLACES] = {"Result places", list_places},
  };
  WeberListing *listing = g_new0(WeberListing, 1);
  listing->sheet = kinds[kind].sheet;
  listing->figures = g_array_new(FALSE, FALSE, sizeof(WeberFigure));
  kinds[kind].list(&(Builder){listing, findings, most, .translated = translated});
  return listing;
}

void weber_listing_free(WeberListing *listing) {
  for (guint column = 0; column < listing->n_columns; column++)
    g_free(listing->headings[column]);
  g_array_unref(listing->figures);
  g_free(listing);
}
