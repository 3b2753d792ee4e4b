/* What people edit and save. */
#pragma once

#include <weber/base.h>

G_BEGIN_DECLS

/**
 * WeberSite:
 *
 * Positions, objects, links and all else that a planner says about a problem.
 *
 * A site is a set of lists, one for each [enum@Kind], and an item is named by its kind and its
 * index from 0. Passing an index out of range or a value that a function rules out is a
 * programming error, so check users' input first.
 *
 * One site belongs to one thread at a time. [method@Site.copy] is cheap, and a copy may go to
 * another thread.
 */
typedef struct WeberSite WeberSite;

/**
 * WeberKind:
 * @WEBER_KIND_POSITION: a place for objects; has an id
 * @WEBER_KIND_OBJECT: a thing to place; has an id
 * @WEBER_KIND_CLIENT: a fixed point that objects serve; has an id
 * @WEBER_KIND_JUNCTION: a point where roads meet or bend; has an id
 * @WEBER_KIND_SCENARIO: a saved placement; has an id
 * @WEBER_KIND_LINK: a cost between two objects
 * @WEBER_KIND_DEMAND: a weighted link from an object to a client
 * @WEBER_KIND_RULE: a condition on the distance between two objects
 * @WEBER_KIND_ROAD: a way between two positions, clients or junctions
 */
typedef enum {
  WEBER_KIND_POSITION,
  WEBER_KIND_OBJECT,
  WEBER_KIND_CLIENT,
  WEBER_KIND_JUNCTION,
  WEBER_KIND_SCENARIO,
  WEBER_KIND_LINK,
  WEBER_KIND_DEMAND,
  WEBER_KIND_RULE,
  WEBER_KIND_ROAD,
} WeberKind;

/**
 * WeberMetric:
 * @WEBER_METRIC_EUCLIDEAN: straight lines; the metric of a new site
 * @WEBER_METRIC_MANHATTAN: along the axes
 * @WEBER_METRIC_GEODESIC: great circles in kilometres; x is longitude and y latitude, in degrees
 * @WEBER_METRIC_NETWORK: shortest paths over the roads. A position or client that no road touches
 *   joins the nearest end of a road by a straight line; without roads all lines are straight
 * @WEBER_METRIC_MATRIX: the values of each position and client
 */
typedef enum {
  WEBER_METRIC_EUCLIDEAN,
  WEBER_METRIC_MANHATTAN,
  WEBER_METRIC_GEODESIC,
  WEBER_METRIC_NETWORK,
  WEBER_METRIC_MATRIX,
} WeberMetric;

/**
 * WeberField:
 * @WEBER_FIELD_X: of a position, client or junction; NaN, the default, if it has none
 * @WEBER_FIELD_Y: likewise; y grows upwards
 * @WEBER_FIELD_WIDTH: of a position as drawn around its point; 0 by default, for automatic
 * @WEBER_FIELD_HEIGHT: likewise
 * @WEBER_FIELD_CAPACITY: of a position; not negative, and infinity by default
 * @WEBER_FIELD_SIZE: of an object; not negative, and 1 by default
 * @WEBER_FIELD_MOVE_PRICE: what an object pays to stand elsewhere than in the baseline
 * @WEBER_FIELD_MOVE_RATE: what it pays on top of that for each unit of distance moved
 * @WEBER_FIELD_WEIGHT: of a link or a demand; any finite number
 * @WEBER_FIELD_DISTANCE: of a rule, or the length of a road (NaN: the straight line); not negative
 */
typedef enum {
  WEBER_FIELD_X,
  WEBER_FIELD_Y,
  WEBER_FIELD_WIDTH,
  WEBER_FIELD_HEIGHT,
  WEBER_FIELD_CAPACITY,
  WEBER_FIELD_SIZE,
  WEBER_FIELD_MOVE_PRICE,
  WEBER_FIELD_MOVE_RATE,
  WEBER_FIELD_WEIGHT,
  WEBER_FIELD_DISTANCE,
} WeberField;

/**
 * WeberRef:
 * @WEBER_REF_FROM: the first object of a link or rule, the object of a demand, a road's start
 * @WEBER_REF_TO: the second object of a link or rule, the client of a demand, a road's end
 * @WEBER_REF_PLACED: the position on which the planner shows an object, or %WEBER_NONE; it has no
 *   effect on costs
 * @WEBER_REF_PIN: the only position that an object may take, or %WEBER_NONE
 */
typedef enum {
  WEBER_REF_FROM,
  WEBER_REF_TO,
  WEBER_REF_PLACED,
  WEBER_REF_PIN,
} WeberRef;

/**
 * WeberRule:
 * @WEBER_RULE_AT_LEAST: at least the rule's distance apart, in both directions
 * @WEBER_RULE_AT_MOST: at most the rule's distance apart, in both directions
 * @WEBER_RULE_TOGETHER: on one position
 * @WEBER_RULE_APART: on different positions
 */
typedef enum {
  WEBER_RULE_AT_LEAST,
  WEBER_RULE_AT_MOST,
  WEBER_RULE_TOGETHER,
  WEBER_RULE_APART,
} WeberRule;

/**
 * WeberText:
 * @WEBER_TEXT_TITLE: the site's name
 * @WEBER_TEXT_NOTES: free text about it
 * @WEBER_TEXT_DISTANCE_UNIT: such as "m"; units are labels and convert nothing
 * @WEBER_TEXT_COST_UNIT: such as "€ a week"
 * @WEBER_TEXT_SIZE_UNIT: such as "m²"
 */
typedef enum {
  WEBER_TEXT_TITLE,
  WEBER_TEXT_NOTES,
  WEBER_TEXT_DISTANCE_UNIT,
  WEBER_TEXT_COST_UNIT,
  WEBER_TEXT_SIZE_UNIT,
} WeberText;

WEBER_API GType weber_site_get_type(void);

/**
 * weber_site_new:
 *
 * Returns: (transfer full): an empty site
 */
WEBER_API WeberSite *weber_site_new(void);

/**
 * weber_site_copy:
 *
 * Takes constant time: the two sites share each list until one of them changes it.
 *
 * Returns: (transfer full): an independent site with the same content
 */
WEBER_API WeberSite *weber_site_copy(const WeberSite *site);

/**
 * weber_site_free: (skip)
 */
WEBER_API void weber_site_free(WeberSite *site);

/**
 * weber_site_equal:
 *
 * Returns: whether the two sites say exactly the same, in the same order
 */
WEBER_API gboolean weber_site_equal(const WeberSite *site, const WeberSite *other);

/**
 * weber_site_count:
 *
 * Returns: the number of items of @kind
 */
WEBER_API guint weber_site_count(const WeberSite *site, WeberKind kind);

/**
 * weber_site_add:
 * @kind: a kind that has ids
 * @id: any UTF-8 text that is not empty
 *
 * Appends an item with default fields. A new position adds a 0 to every item's values.
 *
 * Returns: its index, or %WEBER_NONE if another item of @kind has that id
 */
WEBER_API guint weber_site_add(WeberSite *site, WeberKind kind, const char *id);

/**
 * weber_site_add_link:
 *
 * Appends a link that costs @weight × the distance from @from to @to, plus its table if it is
 * given values. Several links may join one pair, and the two objects may be one.
 *
 * Returns: its index
 */
WEBER_API guint weber_site_add_link(WeberSite *site, guint from, guint to, double weight);

/**
 * weber_site_add_demand:
 *
 * Appends a demand that costs @weight × the distance from @object to @client.
 *
 * Returns: its index
 */
WEBER_API guint weber_site_add_demand(WeberSite *site, guint object, guint client, double weight);

/**
 * weber_site_add_rule:
 * @distance: not negative; only the rules "at least" and "at most" use it
 *
 * Returns: the index of the new rule between the objects @from and @to
 */
WEBER_API guint weber_site_add_rule(WeberSite *site, WeberRule rule, guint from, guint to,
                                    double distance);

/**
 * weber_site_add_road:
 *
 * Appends a straight two-way road. Each end is a position, a client or a junction.
 *
 * Returns: its index
 */
WEBER_API guint weber_site_add_road(WeberSite *site, WeberKind from_kind, guint from,
                                    WeberKind to_kind, guint to);

/**
 * weber_site_remove:
 * @indices: (array length=n_indices): the items to remove, in any order
 *
 * Removes the items with the links, demands, rules, roads and pins that name them. Later items
 * move up. Takes time in proportion to the site, however many items go.
 */
WEBER_API void weber_site_remove(WeberSite *site, WeberKind kind, const guint *indices,
                                 gsize n_indices);

/**
 * weber_site_find:
 *
 * Takes constant time.
 *
 * Returns: the index of the item with @id, or %WEBER_NONE
 */
WEBER_API guint weber_site_find(const WeberSite *site, WeberKind kind, const char *id);

/**
 * weber_site_get_id:
 *
 * Returns: the text by which files and JSON name the item
 */
WEBER_API const char *weber_site_get_id(const WeberSite *site, WeberKind kind, guint index);

/**
 * weber_site_set_id:
 *
 * Returns: %FALSE, with nothing changed, if another item of @kind has @id
 */
WEBER_API gboolean weber_site_set_id(WeberSite *site, WeberKind kind, guint index, const char *id);

/**
 * weber_site_get_name:
 *
 * Returns: the text that people see: the item's name if it has one, or else its id
 */
WEBER_API const char *weber_site_get_name(const WeberSite *site, WeberKind kind, guint index);

/**
 * weber_site_set_name:
 * @name: (nullable): the name, which need not be unique; %NULL or the id itself for none
 */
WEBER_API void weber_site_set_name(WeberSite *site, WeberKind kind, guint index, const char *name);

/**
 * weber_site_get_number:
 *
 * Returns: the value of a @field that items of @kind have
 */
WEBER_API double weber_site_get_number(const WeberSite *site, WeberKind kind, guint index,
                                       WeberField field);

/**
 * weber_site_set_number:
 *
 * Returns: %FALSE, with nothing changed, if @value is outside the range of @field
 */
WEBER_API gboolean weber_site_set_number(WeberSite *site, WeberKind kind, guint index,
                                         WeberField field, double value);

/**
 * weber_site_get_ref:
 *
 * Returns: the index of the item that this one refers to, or %WEBER_NONE
 */
WEBER_API guint weber_site_get_ref(const WeberSite *site, WeberKind kind, guint index,
                                   WeberRef ref);

/**
 * weber_site_get_ref_kind:
 *
 * Returns: the kind of the item that this one refers to; it varies only for the ends of a road
 */
WEBER_API WeberKind weber_site_get_ref_kind(const WeberSite *site, WeberKind kind, guint index,
                                            WeberRef ref);

/**
 * weber_site_set_ref:
 * @target: an item of the kind that @ref has now; %WEBER_NONE clears a pin or a placed position
 */
WEBER_API void weber_site_set_ref(WeberSite *site, WeberKind kind, guint index, WeberRef ref,
                                  guint target);

/**
 * weber_site_get_values:
 * @n_values: (out) (optional): how many there are
 *
 * With m positions, the values are: for an object its m placement costs; for a position its m
 * distances to the positions; for a client the m distances from them; for a link its m×m table,
 * a row for each position of the first object. Infinity forbids a cost, or says that no way leads.
 *
 * Returns: (array length=n_values) (nullable) (transfer none): the values until the next edit, or
 *   %NULL, which stands for zeros
 */
WEBER_API const double *weber_site_get_values(const WeberSite *site, WeberKind kind, guint index,
                                              gsize *n_values);

/**
 * weber_site_set_values:
 * @values: (array length=n_values) (nullable): all the values, each finite or plus infinity
 *
 * Copies @values to the item, or with %NULL takes its values away.
 */
WEBER_API void weber_site_set_values(WeberSite *site, WeberKind kind, guint index,
                                     const double *values, gsize n_values);

/**
 * weber_site_share_table:
 *
 * Gives @link the table of the link @source. The two hold it once, here and in an instance.
 */
WEBER_API void weber_site_share_table(WeberSite *site, guint link, guint source);

/**
 * weber_site_get_rule:
 *
 * Returns: what the rule at @index asks
 */
WEBER_API WeberRule weber_site_get_rule(const WeberSite *site, guint index);
WEBER_API void weber_site_set_rule(WeberSite *site, guint index, WeberRule rule);

/**
 * weber_site_get_one_way:
 *
 * Returns: whether @road leads only from its start to its end
 */
WEBER_API gboolean weber_site_get_one_way(const WeberSite *site, guint road);
WEBER_API void weber_site_set_one_way(WeberSite *site, guint road, gboolean one_way);

/**
 * weber_site_get_placement:
 * @scenario: a scenario, or %WEBER_NONE for the objects' %WEBER_REF_PLACED
 * @n_objects: (out) (optional): the length
 *
 * Returns: (array length=n_objects) (transfer full): each object's position, or %WEBER_NONE
 */
WEBER_API guint *weber_site_get_placement(const WeberSite *site, guint scenario, gsize *n_objects);

/**
 * weber_site_set_placement:
 * @scenario: a scenario, or %WEBER_NONE for the objects' %WEBER_REF_PLACED
 * @placement: (array length=n_objects): each object's position, or %WEBER_NONE
 */
WEBER_API void weber_site_set_placement(WeberSite *site, guint scenario, const guint *placement,
                                        gsize n_objects);

/**
 * weber_site_get_baseline:
 *
 * Returns: the scenario that says where objects stand today, or %WEBER_NONE. Savings and the
 *   price of moving count from it.
 */
WEBER_API guint weber_site_get_baseline(const WeberSite *site);
WEBER_API void weber_site_set_baseline(WeberSite *site, guint scenario);

WEBER_API WeberMetric weber_site_get_metric(const WeberSite *site);
WEBER_API void weber_site_set_metric(WeberSite *site, WeberMetric metric);

/**
 * weber_site_get_fixed_cost:
 *
 * Returns: a finite cost that every placement pays; 0 by default
 */
WEBER_API double weber_site_get_fixed_cost(const WeberSite *site);
WEBER_API void weber_site_set_fixed_cost(WeberSite *site, double cost);

/**
 * weber_site_get_text:
 *
 * Returns: the text, empty if it was never set
 */
WEBER_API const char *weber_site_get_text(const WeberSite *site, WeberText which);
WEBER_API void weber_site_set_text(WeberSite *site, WeberText which, const char *text);

/**
 * weber_site_get_plan:
 * @x: (out) (optional): the left edge, in the site's coordinates
 * @y: (out) (optional): the lower edge
 * @width: (out) (optional): the width
 * @height: (out) (optional): the height
 *
 * Returns: (transfer none) (nullable): the floor plan: the content of a PNG, JPEG or SVG file
 */
WEBER_API GBytes *weber_site_get_plan(const WeberSite *site, double *x, double *y, double *width,
                                      double *height);

/**
 * weber_site_set_plan:
 * @image: (nullable): the floor plan, or %NULL for none
 */
WEBER_API void weber_site_set_plan(WeberSite *site, GBytes *image, double x, double y, double width,
                                   double height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(WeberSite, weber_site_free)

G_END_DECLS
