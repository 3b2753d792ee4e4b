/* The plugin interface of version 1, without its comments. Never edit it: a plugin that was built
 * from these declarations has to work with every later libweber. */
#pragma once

#include <glib-object.h>

#define WEBER_API __attribute__((visibility("default")))

typedef struct WeberSite WeberSite;

typedef struct WeberInstance WeberInstance;
typedef enum {
  WEBER_TRAIT_WHOLE = 1 << 0,
  WEBER_TRAIT_CAPACITIES = 1 << 1,
  WEBER_TRAIT_FORBIDDEN_PLACEMENTS = 1 << 2,
  WEBER_TRAIT_FORBIDDEN_PAIRS = 1 << 3,
  WEBER_TRAIT_TABLES = 1 << 4,
  WEBER_TRAIT_NEGATIVE_EDGES = 1 << 5,
  WEBER_TRAIT_ASYMMETRIC = 1 << 6,
} WeberTrait;
WEBER_API GType weber_instance_get_type(void);
WEBER_API WeberInstance *weber_instance_new(const WeberSite *site, GError **error);
WEBER_API WeberInstance *weber_instance_derive(const WeberInstance *instance, const double *costs,
                                               const guint *edges, guint n_edges,
                                               gboolean keep_capacities);
WEBER_API WeberInstance *weber_instance_ref(const WeberInstance *instance);
WEBER_API void weber_instance_unref(WeberInstance *instance);
WEBER_API guint weber_instance_count_objects(const WeberInstance *instance);
WEBER_API guint weber_instance_count_positions(const WeberInstance *instance);
WEBER_API guint weber_instance_count_edges(const WeberInstance *instance);
WEBER_API gboolean weber_instance_has(const WeberInstance *instance, WeberTrait traits);
WEBER_API const double *weber_instance_get_costs(const WeberInstance *instance);
WEBER_API const double *weber_instance_get_distances(const WeberInstance *instance,
                                                     gboolean transposed);
WEBER_API const double *weber_instance_get_sizes(const WeberInstance *instance);
WEBER_API const double *weber_instance_get_capacities(const WeberInstance *instance);
WEBER_API guint weber_instance_get_neighbours(const WeberInstance *instance, guint object,
                                              const guint **neighbours, const guint **edges);
WEBER_API void weber_instance_get_edge_ends(const WeberInstance *instance, guint edge, guint *first,
                                            guint *second);
WEBER_API const double *weber_instance_get_edge_terms(const WeberInstance *instance, guint edge,
                                                      guint object, double *weight,
                                                      double *back_weight);
WEBER_API double weber_instance_edge_cost(const WeberInstance *instance, guint edge, guint object,
                                          guint position, guint other);
WEBER_API double weber_instance_cost(const WeberInstance *instance, const guint *placement,
                                     gsize n_objects);

typedef struct WeberOptions WeberOptions;
WEBER_API GType weber_options_get_type(void);
WEBER_API WeberOptions *weber_options_new(void);
WEBER_API WeberOptions *weber_options_copy(const WeberOptions *options);
WEBER_API void weber_options_free(WeberOptions *options);
WEBER_API void weber_options_set_time_limit(WeberOptions *options, double seconds);
WEBER_API void weber_options_set_threads(WeberOptions *options, guint threads);
WEBER_API void weber_options_set_memory_limit(WeberOptions *options, guint64 bytes);
WEBER_API void weber_options_set_seed(WeberOptions *options, guint64 seed);
WEBER_API void weber_options_set_target(WeberOptions *options, double cost);
WEBER_API void weber_options_set_start(WeberOptions *options, const guint *placement,
                                       gsize n_objects);
WEBER_API void weber_options_set_param(WeberOptions *options, const char *name, const char *value);

typedef struct WeberResult WeberResult;
typedef enum {
  WEBER_STATUS_OPTIMAL,
  WEBER_STATUS_FEASIBLE,
  WEBER_STATUS_INFEASIBLE,
  WEBER_STATUS_UNKNOWN,
  WEBER_STATUS_DECLINED,
  WEBER_STATUS_FAILED,
} WeberStatus;
WEBER_API const char *weber_status_to_string(WeberStatus status);
WEBER_API GType weber_result_get_type(void);
WEBER_API WeberResult *weber_result_ref(WeberResult *result);
WEBER_API void weber_result_unref(WeberResult *result);
WEBER_API WeberStatus weber_result_get_status(const WeberResult *result);
WEBER_API char *weber_result_explain(const WeberResult *result, const WeberSite *site);
WEBER_API const guint *weber_result_get_placement(const WeberResult *result, gsize *n_objects);
WEBER_API double weber_result_get_cost(const WeberResult *result);
WEBER_API double weber_result_get_bound(const WeberResult *result);
WEBER_API double weber_result_get_epsilon(const WeberResult *result);
WEBER_API double weber_result_get_seconds(const WeberResult *result);
WEBER_API guint64 weber_result_get_peak_memory(const WeberResult *result);
WEBER_API const char *weber_result_get_solver(const WeberResult *result);
WEBER_API guint64 weber_result_get_seed(const WeberResult *result);
WEBER_API const char *const *weber_result_get_params(const WeberResult *result);
WEBER_API guint weber_result_count_trace(const WeberResult *result);
WEBER_API void weber_result_get_trace(const WeberResult *result, guint point, double *seconds,
                                      double *cost, double *bound);
WEBER_API const guint *weber_result_get_subgraph(const WeberResult *result, gsize *n_edges);

#define WEBER_PLUGIN_ABI 1
typedef struct WeberContext WeberContext;
typedef enum {
  WEBER_PARAM_INTEGER,
  WEBER_PARAM_REAL,
  WEBER_PARAM_BOOLEAN,
  WEBER_PARAM_CHOICE,
} WeberParamType;
typedef struct {
  const char *name;
  const char *label;
  const char *help;
  WeberParamType type;
  double initial;
  double minimum;
  double maximum;
  const char *const *choices;
} WeberParam;
typedef struct {
  guint32 abi;
  guint32 size;
  guint32 param_size;
  const char *id;
  const char *name;
  const char *summary;
  const char *domain;
  const WeberParam *params;
  guint n_params;
  double time_limit;
  void (*check)(WeberContext *context, const WeberInstance *instance);
  void (*solve)(WeberContext *context, const WeberInstance *instance);
} WeberPlugin;
WEBER_API const WeberPlugin *weber_plugin_describe(void);
#define WEBER_PLUGIN_HEAD                                                                          \
  .abi = WEBER_PLUGIN_ABI, .size = sizeof(WeberPlugin), .param_size = sizeof(WeberParam)
#define WEBER_PLUGIN(...)                                                                          \
  const WeberPlugin *weber_plugin_describe(void) {                                                 \
    static const WeberPlugin description = {WEBER_PLUGIN_HEAD, __VA_ARGS__};                       \
    return &description;                                                                           \
  }
WEBER_API double weber_context_get_param(const WeberContext *context, const char *name);
WEBER_API const guint *weber_context_get_start(const WeberContext *context);
WEBER_API guint64 weber_context_get_seed(const WeberContext *context);
WEBER_API guint weber_context_get_threads(const WeberContext *context);
WEBER_API guint64 weber_context_get_memory_left(const WeberContext *context);
WEBER_API double weber_context_get_time_left(const WeberContext *context);
WEBER_API gboolean weber_context_should_stop(const WeberContext *context);
WEBER_API void weber_context_decline(WeberContext *context, const char *format, ...)
    G_GNUC_PRINTF(2, 3);
WEBER_API void weber_context_estimate(WeberContext *context, double bytes, double steps);
WEBER_API void weber_context_set_state(WeberContext *context, gpointer state,
                                       GDestroyNotify destroy);
WEBER_API gpointer weber_context_get_state(const WeberContext *context);
WEBER_API gboolean weber_context_offer(WeberContext *context, const guint *placement, double cost);
WEBER_API void weber_context_offer_bound(WeberContext *context, double bound);
WEBER_API void weber_context_offer_subgraph(WeberContext *context, const guint *edges,
                                            guint n_edges);
WEBER_API void weber_context_set_progress(WeberContext *context, double fraction);
WEBER_API void weber_context_fail(WeberContext *context, const char *format, ...)
    G_GNUC_PRINTF(2, 3);
WEBER_API double weber_context_get_best(WeberContext *context, guint *placement);
WEBER_API double weber_context_get_bound(const WeberContext *context);
WEBER_API double weber_context_get_cutoff(const WeberContext *context);
WEBER_API gpointer weber_context_alloc(WeberContext *context, gsize count, gsize size);
WEBER_API void weber_context_free(WeberContext *context, gpointer memory);
typedef void (*WeberTaskFunc)(guint task, guint worker, gpointer data);
WEBER_API void weber_context_parallel(WeberContext *context, guint n_tasks, WeberTaskFunc func,
                                      gpointer data);
WEBER_API WeberResult *weber_context_run_child(WeberContext *context, const char *solver,
                                               const WeberInstance *instance,
                                               const WeberOptions *options);
WEBER_API void weber_context_stop_children(WeberContext *context);
