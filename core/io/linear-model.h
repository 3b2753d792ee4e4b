/* The integer program that the LP and MPS writers spell out: model (1.48)–(1.53) of Shangin's
 * dissertation (2015), plus capacities. All numbers in names count from 1.
 *
 *   x_I_U    binary: object I stands on position U
 *   y_E_U_V  edge E has its first object on U and its second on V
 *   one_I    Σ_U x_I_U = 1
 *   from_E_U Σ_V y_E_U_V - x_first_U = 0
 *   to_E_V   Σ_U y_E_U_V - x_second_V = 0
 *   room_U   Σ_I size_I · x_I_U ≤ capacity_U
 *
 * A forbidden y is left out. A forbidden x is fixed at 0, so that no row is ever empty. */
#pragma once

#include <weber/instance.h>

typedef struct {
  const WeberSite *site;
  WeberInstance *instance;
  guint n, m, n_edges;
} WeberLinearModel;

/* Fails if the site does not compile, or its model would be too large to write. */
gboolean weber_linear_model_init(WeberLinearModel *model, const WeberSite *site, GError **error);
void weber_linear_model_clear(WeberLinearModel *model);

/* The cost of a variable, or infinity if it is forbidden. */
double weber_linear_model_x(const WeberLinearModel *model, guint object, guint u);
double weber_linear_model_y(const WeberLinearModel *model, guint edge, guint u, guint v);

/* The right side of room_U, or infinity if there is no such row. */
double weber_linear_model_room(const WeberLinearModel *model, guint u);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(WeberLinearModel, weber_linear_model_clear)
